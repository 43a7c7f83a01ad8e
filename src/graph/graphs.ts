import type { TSESLint } from '@typescript-eslint/utils';
import { ITERATORS } from '../platform/methods';
import { does } from '../platform/traits';
import type { Nodes } from '../syntax/nodes';
import { isFunction, rewrap, type FunctionNode, type Node, type Variable } from '../syntax/syntax';
import { FileIndex } from './file-index';
import { Hoisting } from './hoisting';
import { OverBudget } from './maker';
import { readThis } from './names';
import { assign } from './patterns';
import { execute, returnValue } from './statements';
import { calleeName, receiverTerm, type Call, type Graph, type Parameter, type Site, type Term } from './terms';
import { homeOf, rootOf, storageOf, type Storage } from './variables';
import { Walk } from './walk';

/** The graphs of one file. Each is built when it is first asked for. */
export class Graphs {
  readonly index: FileIndex;
  readonly hoisting: Hoisting = new Hoisting(this);
  /** The term of each variable that is given a value once. */
  readonly fixed = new Map<Variable, Term>();

  /** The epochs that begin with a call which may change nothing, with that call and the epoch before it. */
  readonly afterLooks = new Map<number, { call: Call; before: number }>();
  private readonly graphs = new Map<Node, Graph>();
  private readonly inLoop = new Set<Node>();
  private readonly storages = new Map<Variable, Storage>();
  private readonly captured = new Map<Variable, boolean>();
  /** Questions come in runs about one function. */
  private latest: Graph | undefined;
  private ids = 0;

  constructor(
    readonly source: TSESLint.SourceCode,
    nodes: Nodes,
    /** A JSDoc comment may give a variable a type or a range. */
    readonly hasTypedComments: boolean,
    private readonly hasTemplate: boolean,
  ) {
    this.index = new FileIndex(source, nodes);
  }

  nextId(): number {
    return ++this.ids;
  }

  storage(variable: Variable): Storage {
    let storage = this.storages.get(variable);
    if (!storage)
      this.storages.set(variable, (storage = storageOf(variable, this.index.hasDynamicScope, this.hasTemplate)));
    return storage;
  }

  isCaptured(variable: Variable): boolean {
    let captured = this.captured.get(variable);
    if (captured === undefined) {
      captured = variable.references.some(({ from }) => from.variableScope !== variable.scope.variableScope);
      this.captured.set(variable, captured);
    }
    return captured;
  }

  /** Does a write to this name concern the graph, and not only a function inside it? */
  isWrittenIn(id: Node, graph: Graph): boolean {
    const variable = this.index.variables.get(id);
    return variable !== undefined && (homeOf(variable) === graph.root || rootOf(id) === graph.root);
  }

  /** The value of an expression. There is none in code that cannot be reached, or past a budget. */
  siteOf(node: Node): Site | undefined {
    return this.latest?.sites.get(node) ?? (this.latest = this.of(rootOf(node))).sites.get(node);
  }

  of(root: Node): Graph {
    const known = this.graphs.get(root);
    if (known) return known;
    // A function starts from the state in which it was created, so those around it are built first.
    const around: Node[] = [];
    for (let outer = root; outer.parent && !this.graphs.has((outer = rootOf(outer)));) around.push(outer);
    for (const outer of around.reverse()) this.build(outer);
    return this.build(root);
  }

  private build(root: Node): Graph {
    const graph: Graph = {
      root,
      epoch: this.nextId(),
      terms: [],
      sites: new Map(),
      returns: [],
      stores: [],
      leftovers: [],
      handovers: [],
      isComplete: true,
    };
    this.graphs.set(root, graph);
    const walk = new Walk(this, graph);
    try {
      if (isFunction(root)) this.walkFunction(walk, root);
      else if (root.type === 'PropertyDefinition' || root.type === 'AccessorProperty')
        returnValue(walk, root, root.value);
      else execute(walk, root);
      if (walk.isReachable) returnValue(walk, root, null);
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      graph.isComplete = false;
      graph.sites.clear();
      // An open loop's merges lack inputs, so nothing computed from them holds.
      for (const [variable, term] of this.fixed) if (term.graph === graph) this.fixed.delete(variable);
      for (const list of [graph.returns, graph.stores, graph.leftovers]) list.length = 0;
    }
    return graph;
  }

  private walkFunction(walk: Walk, node: FunctionNode): void {
    const outer = rootOf(node);
    const creation = this.siteOf(node);
    walk.guard = creation?.guard;
    walk.isInLoop = this.inLoop.has(outer) || creation?.term.nest !== undefined;
    if (walk.isInLoop) this.inLoop.add(node);

    const callback = rewrap(node);
    const { parent } = callback;
    const call =
      parent?.type === 'CallExpression' && parent.arguments[0] === callback ? this.siteOf(parent)?.term : undefined;
    const inner = call?.kind === 'call' ? call : undefined;
    const elementAt = inner && ITERATORS.get(calleeName(inner));
    // A callback that names itself can be called with anything.
    const isReused = node.id && this.index.variables.get(node.id)?.references.length;
    const isComparator = inner !== undefined && does(calleeName(inner), 'sorts');
    const array = inner && (elementAt !== undefined || isComparator) && !isReused ? receiverTerm(inner) : undefined;
    const promise = inner && calleeName(inner) === 'then' && !isReused ? receiverTerm(inner) : undefined;
    if (array) walk.pass('iterating', array);

    const parameters = node.params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
    for (const [index, declared] of parameters.entries()) {
      const pattern = declared.type === 'TSParameterProperty' ? declared.parameter : declared;
      const name = pattern.type === 'AssignmentPattern' ? pattern.left : pattern;
      const role = (['element', isComparator ? 'element' : 'index'] as const)[index - (elementAt ?? 0)];
      const over: Parameter['over'] = array && role && pattern.type !== 'RestElement' ? { array, role } : undefined;
      const settled =
        promise && index === 0 && pattern.type !== 'RestElement' ? walk.alias(name, 'awaited', promise) : undefined;
      const term = walk.leaf(name, { kind: 'parameter', index, over, settled });
      if (over?.role === 'element' && !isComparator) walk.visit(term);
      assign(walk, pattern, term);
      if (declared !== pattern && name.type === 'Identifier') {
        walk.store(walk.place(readThis(walk, name), name.name, name), walk.graph.sites.get(name)?.term ?? term);
      }
    }
    if (node.body.type === 'BlockStatement') execute(walk, node.body);
    else returnValue(walk, node, node.body);
  }
}
