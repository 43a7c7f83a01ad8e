import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { STATE_HOLDERS } from '../platform/state';
import { TRAIT_MEMBERS } from '../platform/traits';
import { firstWhere, type Nodes } from '../syntax/nodes';
import {
  enclosing,
  functionName,
  isFunction,
  isWritten,
  keyName,
  lastName,
  operationOf,
  unwrap,
  type Node,
  type Variable,
} from '../syntax/syntax';
import { BUDGETS } from './budgets';
import { Objects } from './objects';
import { rootOf } from './variables';

interface Accesses {
  readonly reads: TSESTree.MemberExpression[];
  readonly writes: TSESTree.MemberExpression[];
}

/** Where each name is read, written and called. */
export class FileIndex {
  readonly variables = new Map<Node, Variable>();
  /** The names that classes and object literals define, each with how often, and those among them that are getters or methods. */
  readonly definedKeys = new Map<string, number>();
  readonly getters = new Set<string>();
  readonly methods = new Set<string>();
  /** The names of the fields that are private or `readonly` with a value, whose every value may be known. */
  readonly fixedKeys = new Set<string | undefined>();
  /** The names of the functions that have a `throw`. */
  readonly throwers = new Set<string | undefined>();
  /** `eval` or `with` can write any variable. */
  readonly hasDynamicScope: boolean;
  readonly objects: Objects;
  private readonly accesses = new Map<string, Accesses>();
  private readonly writtenNames: Node[] = [];
  private declaredKeys: ReadonlySet<string | undefined> | undefined;
  private sortedChanges: Node[] | undefined;
  private functions: Map<Node, TSESTree.FunctionDeclaration[]> | undefined;
  private readonly readLists = new Map<Variable | string, readonly Node[]>();

  constructor(
    private readonly source: TSESLint.SourceCode,
    private readonly nodes: Nodes,
  ) {
    this.objects = new Objects(source, nodes, this);
    for (const scope of source.scopeManager?.scopes ?? []) this.noteScope(scope);
    for (const type of ['Property', 'MethodDefinition', 'PropertyDefinition'] as const)
      for (const node of nodes.ofType(type)) this.noteDefinition(node);
    for (const node of nodes.ofType('ThrowStatement')) {
      const thrower = enclosing(node, isFunction);
      const name = thrower && functionName(thrower);
      if (name !== undefined) this.throwers.add(name);
    }
    for (const {
      arguments: [, key, descriptor],
    } of nodes.callsOf('defineProperty')) {
      const name = key && keyName(key, true);
      const isGetter =
        descriptor?.type === 'ObjectExpression' &&
        descriptor.properties.some((each) => each.type === 'Property' && keyName(each.key, each.computed) === 'get');
      if (isGetter && name !== undefined) this.getters.add(name);
    }
    this.hasDynamicScope =
      nodes.types.has('WithStatement') ||
      nodes.callsOf('eval').some(({ callee }) => unwrap(callee).type === 'Identifier');
  }

  private noteScope({ variables, references }: TSESLint.Scope.Scope): void {
    for (const variable of variables) for (const id of variable.identifiers) this.variables.set(id, variable);
    for (const reference of references) {
      const { identifier, resolved } = reference;
      if (!resolved) continue;
      this.variables.set(identifier, resolved);
      if (reference.isWrite()) this.writtenNames.push(identifier);
    }
  }

  private noteDefinition(node: TSESTree.Property | TSESTree.MethodDefinition | TSESTree.PropertyDefinition): void {
    const key = keyName(node.key, node.computed);
    if (key === undefined || node.parent.type === 'ObjectPattern') return;
    this.definedKeys.set(key, (this.definedKeys.get(key) ?? 0) + 1);
    if (node.type === 'PropertyDefinition' && (key.startsWith('#') || (node.readonly && node.value)))
      this.fixedKeys.add(key);
    if (node.type !== 'PropertyDefinition' && node.kind === 'get') this.getters.add(key);
    else if (node.type === 'MethodDefinition') this.methods.add(key);
  }

  /** The reads and the writes of a property, of any object. */
  accessesOf(key: string): Accesses {
    let accesses = this.accesses.get(key);
    if (!accesses) {
      this.accesses.set(key, (accesses = { reads: [], writes: [] }));
      for (const node of this.nodes.membersOf(key)) (isWritten(node) ? accesses.writes : accesses.reads).push(node);
    }
    return accesses;
  }

  /** Can anything in the file have given a property of this name its value? */
  isStored(key: string): boolean {
    const { nodes } = this;
    this.declaredKeys ??= new Set([
      ...nodes.ofType('TSEnumMember').map(({ id }) => keyName(id, false)),
      ...nodes
        .ofType('TSParameterProperty')
        .map(({ parameter }) => lastName('left' in parameter ? parameter.left : parameter)),
      ...STATE_HOLDERS.values(),
    ]);
    return this.definedKeys.has(key) || this.declaredKeys.has(key) || this.isAssigned(key);
  }

  isAssigned(key: string): boolean {
    return this.accessesOf(key).writes.length > 0;
  }

  /** The function declarations of a function, or of the file. */
  functionsOf(root: Node): readonly TSESTree.FunctionDeclaration[] {
    if (!this.functions) {
      this.functions = new Map();
      for (const node of this.nodes.ofType('FunctionDeclaration')) {
        const home = rootOf(node);
        if (!this.functions.get(home)?.push(node)) this.functions.set(home, [node]);
      }
    }
    return this.functions.get(root) ?? [];
  }

  get hasBigintLiteral(): boolean {
    return this.nodes.ofType('Literal').some(({ value }) => typeof value === 'bigint');
  }

  /** The written variables, written properties and `push` calls, in source order. */
  private get changes(): readonly Node[] {
    const { nodes } = this;
    return (this.sortedChanges ??= this.writtenNames
      .concat(
        nodes.ofType('MemberExpression').filter((node) => isWritten(node) && lastName(node) !== undefined),
        TRAIT_MEMBERS.grows.flatMap((name) => nodes.callsOf(name).filter(({ type }) => type === 'CallExpression')),
      )
      .sort((a, b) => a.range[0] - b.range[0]));
  }

  /** The first reads of a variable. One more than the budget shows that it has run out. */
  readsOf(variable: Variable): readonly Node[] {
    let reads = this.readLists.get(variable);
    if (!reads) {
      reads = variable.references.filter((each) => each.isRead()).map(({ identifier }) => identifier);
      this.readLists.set(variable, (reads = reads.slice(0, BUDGETS.uses + 1)));
    }
    return reads;
  }

  /** The first reads of a property that are spelled like `target`, those of compound assignments included. */
  readsLike(target: TSESTree.MemberExpression, key: string): readonly Node[] {
    const object = this.source.getText(target.object);
    let reads = this.readLists.get(`${object}.${key}`);
    if (!reads) {
      const accesses = this.accessesOf(key);
      const all = accesses.reads.concat(accesses.writes.filter((write) => operationOf(write.parent)));
      reads = all.slice(0, BUDGETS.uses).filter((read) => this.source.getText(read.object) === object);
      this.readLists.set(`${object}.${key}`, reads);
    }
    return reads;
  }

  changesWithin([start, end]: readonly [number, number]): Node[] {
    const from = (offset: number): number => firstWhere(this.changes, ({ range }) => range[0] >= offset);
    return this.changes.slice(from(start), from(end));
  }
}
