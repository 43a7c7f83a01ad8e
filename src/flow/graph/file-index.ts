import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import {
  enclosing,
  functionName,
  isFunction,
  isWritten,
  keyName,
  lastName,
  operationOf,
  unwrap,
  type CallNode,
  type Node,
  type Variable,
} from '../../syntax';
import { BUDGETS } from '../budgets';
import type { Nodes } from '../nodes';
import { rootOf } from './variables';

const GROWS = new Set<string | undefined>(['push', 'unshift']);

/** The call adds its arguments to an array. */
export const isGrowth = (name: string | undefined): boolean => GROWS.has(name);

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

const NOTED = [
  'MemberExpression',
  'CallExpression',
  'FunctionDeclaration',
  'NewExpression',
  'Property',
  'MethodDefinition',
  'PropertyDefinition',
  'ThrowStatement',
  'Literal',
  'WithStatement',
];

/** Where each name is read, written and called. */
export class FileIndex {
  readonly variables = new Map<Node, Variable>();
  /** Property accesses by name, split into reads and writes. */
  readonly reads = new Map<string, TSESTree.MemberExpression[]>();
  readonly writes = new Map<string, TSESTree.MemberExpression[]>();
  readonly constructions: CallNode[] = [];
  /** The function declarations of each function, and of the file. */
  readonly functionsOf = new Map<Node, TSESTree.FunctionDeclaration[]>();
  /** The names that a class or an object literal defines, and those among them that are getters. */
  readonly definedKeys = new Set<string>();
  readonly getters = new Set<string>();
  /** The names of the functions that have a `throw`. */
  readonly throwers = new Set<string | undefined>();
  hasBigintLiteral = false;
  /** `eval` or `with` can write any variable. */
  hasDynamicScope = false;
  /** The written variables, written properties and `push` calls, in source order. */
  private readonly changes: Node[] = [];

  private readonly readLists = new Map<Variable | string, readonly Node[]>();

  constructor(
    private readonly source: TSESLint.SourceCode,
    nodes: Nodes,
  ) {
    for (const scope of source.scopeManager?.scopes ?? []) {
      for (const variable of scope.variables) for (const id of variable.identifiers) this.variables.set(id, variable);
      for (const reference of scope.references) {
        if (!reference.resolved) continue;
        this.variables.set(reference.identifier, reference.resolved);
        if (reference.isWrite()) this.changes.push(reference.identifier);
      }
    }
    for (const node of nodes.of(NOTED)) this.note(node);
    this.changes.sort((a, b) => a.range[0] - b.range[0]);
  }

  private note(node: Node): void {
    switch (node.type) {
      case 'MemberExpression': {
        const key = keyName(node.property, node.computed);
        if (key === undefined) break;
        const written = isWritten(node);
        append(written ? this.writes : this.reads, key, node);
        if (written) this.changes.push(node);
        break;
      }
      case 'CallExpression': {
        const name = lastName(node.callee);
        if (isGrowth(name)) this.changes.push(node);
        else if (name === 'eval' && unwrap(node.callee).type === 'Identifier') this.hasDynamicScope = true;
        break;
      }
      case 'FunctionDeclaration':
        append(this.functionsOf, rootOf(node), node);
        break;
      case 'NewExpression':
        this.constructions.push(node);
        break;
      case 'Property':
      case 'MethodDefinition':
      case 'PropertyDefinition': {
        const key = keyName(node.key, node.computed);
        if (key === undefined || node.parent.type === 'ObjectPattern') break;
        this.definedKeys.add(key);
        if ('kind' in node && node.kind === 'get') this.getters.add(key);
        break;
      }
      case 'ThrowStatement': {
        const thrower = enclosing(node, isFunction);
        const name = thrower && functionName(thrower);
        if (name !== undefined) this.throwers.add(name);
        break;
      }
      case 'Literal':
        if (typeof node.value === 'bigint') this.hasBigintLiteral = true;
        break;
      case 'WithStatement':
        this.hasDynamicScope = true;
        break;
      default:
    }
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
      const all = [
        ...(this.reads.get(key) ?? []),
        ...(this.writes.get(key) ?? []).filter((write) => operationOf(write.parent)),
      ];
      reads = all.slice(0, BUDGETS.uses).filter((read) => this.source.getText(read.object) === object);
      this.readLists.set(`${object}.${key}`, reads);
    }
    return reads;
  }

  changesWithin([start, end]: readonly [number, number]): Node[] {
    return this.changes.slice(this.firstChangeFrom(start), this.firstChangeFrom(end));
  }

  private firstChangeFrom(position: number): number {
    let [low, high] = [0, this.changes.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.changes[middle]?.range[0] ?? Infinity) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
