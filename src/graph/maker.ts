import type { Node, Variable } from '../syntax/syntax';
import { BUDGETS } from './budgets';
import { Environment } from './environment';
import type { Graphs } from './graphs';
import type { Alias, Call, Constant, Fields, Graph, Guard, Merge, Nest, Site, Term, This } from './terms';

export class OverBudget extends Error {}

type OfKind<K extends Term['kind']> = Extract<Term, { kind: K }>;
type Draft<K extends Term['kind']> = { -readonly [F in keyof OfKind<K>]: OfKind<K>[F] };

/** The kinds of term that have no operands. */
type Leaf = Exclude<
  Term,
  { kind: 'cell' | 'member' | 'item' | 'alias' | 'unary' | 'binary' | 'merge' | 'call' | 'template' }
>;

function depthAbove(operands: readonly Term[], least = 0): number {
  let depth = least;
  for (const operand of operands) if (operand.depth >= depth) depth = operand.depth + 1;
  return depth;
}

/** Every term has every field, so that the engine sees one shape of object and compiles the analysis once. */
export function blankTerm(
  kind: Term['kind'],
  id: number,
  node: Node,
  graph: Graph,
  order: number,
  depth: number,
  guard?: Guard,
  nest?: Nest,
): Term {
  const none = undefined;
  // prettier-ignore
  const term: unknown = {
    kind, id, node, graph, order, depth, guard, nest,
    value: none, variable: none, name: none, index: none, over: none, owner: none, isStatic: none, epoch: none,
    written: none, object: none, key: none, extent: none, iterable: none, inner: none, reason: none, operator: none,
    operand: none, left: none, right: none, inputs: none, loop: none, logic: none, callee: none, args: none,
    spread: none, isNew: none, applied: none, settled: none, elements: none, spreads: none, count: none,
    properties: none, isComplete: none, parts: none, fixedLength: none, definition: none,
  };
  return term as Term;
}

/** Makes the terms of one graph, each at the point that the walk has reached. */
export class Maker {
  readonly env = new Environment();
  guard: Guard | undefined;
  epoch: number;
  nest: Nest | undefined;

  constructor(
    readonly graphs: Graphs,
    readonly graph: Graph,
  ) {
    this.epoch = graph.epoch;
  }

  private draft<K extends Term['kind']>(kind: K, node: Node, depth: number): Draft<K> {
    const { graph, guard, nest } = this;
    const order = graph.terms.length;
    if (order + this.env.work > BUDGETS.buildSteps) throw new OverBudget();
    const term = blankTerm(kind, this.graphs.nextId(), node, graph, order, depth, guard, nest);
    graph.terms.push(term);
    return term as Draft<K>;
  }

  leaf(node: Node, fields: Fields<Leaf>): Term {
    return Object.assign(this.draft(fields.kind, node, 0), fields);
  }

  constant(node: Node, value: Constant['value']): Term {
    const term = this.draft('constant', node, 0);
    term.value = value;
    return term;
  }

  unknown(node: Node, variable?: Variable): Term {
    const term = this.draft('unknown', node, 0);
    term.variable = variable;
    return term;
  }

  self(node: Node, owner: This['owner'], isStatic: boolean): Term {
    const term = this.draft('this', node, 0);
    term.owner = owner;
    term.isStatic = isStatic;
    return term;
  }

  cell(node: Node, variable: Variable, written: Term | undefined): Term {
    const term = this.draft('cell', node, written ? written.depth + 1 : 0);
    term.variable = variable;
    term.epoch = this.epoch;
    term.written = written;
    return term;
  }

  member(node: Node, object: Term, key: string | undefined, index?: Term, written?: Term, extent?: Term): Term {
    const term = this.draft('member', node, Math.max(object.depth, index?.depth ?? 0, written?.depth ?? 0) + 1);
    term.object = object;
    term.key = key;
    term.index = index;
    term.epoch = this.epoch;
    term.written = written;
    term.extent = extent;
    return term;
  }

  item(node: Node, iterable: Term): Term {
    const term = this.draft('item', node, iterable.depth + 1);
    term.iterable = iterable;
    return term;
  }

  alias(node: Node, reason: Alias['reason'], inner: Term): Term {
    const term = this.draft('alias', node, inner.depth + 1);
    term.reason = reason;
    term.inner = inner;
    return term;
  }

  unary(node: Node, operator: string, operand: Term): Term {
    const term = this.draft('unary', node, operand.depth + 1);
    term.operator = operator;
    term.operand = operand;
    return term;
  }

  binary(node: Node, left: Term, operator: string, right: Term): Term {
    const term = this.draft('binary', node, Math.max(left.depth, right.depth) + 1);
    term.left = left;
    term.operator = operator;
    term.right = right;
    return term;
  }

  merge(node: Node, inputs: Site[], loop?: Node, logic?: Merge['logic']): Merge {
    let deepest = -1;
    for (const input of inputs) deepest = Math.max(deepest, input.term.depth);
    const term = this.draft('merge', node, deepest + 1);
    term.inputs = inputs;
    term.loop = loop;
    term.logic = logic;
    return term;
  }

  call(node: Node, callee: Term, args: readonly Term[], spread: Term | undefined, applied?: Call): Call {
    const term = this.draft('call', node, depthAbove(args, Math.max(callee.depth, spread?.depth ?? 0) + 1));
    term.callee = callee;
    term.args = args;
    term.spread = spread;
    term.applied = applied;
    term.epoch = this.epoch;
    term.isNew = node.type === 'NewExpression';
    return term;
  }

  template(node: Node, parts: readonly Term[], fixedLength: number): Term {
    const term = this.draft('template', node, depthAbove(parts));
    term.parts = parts;
    term.fixedLength = fixedLength;
    return term;
  }
}
