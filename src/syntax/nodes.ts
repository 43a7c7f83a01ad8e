import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { keyName, lastName, type CallNode, type FunctionNode, type Node } from './syntax';

type Child = Node | (Node | null)[] | null | undefined;

export function childrenOf(source: TSESLint.SourceCode, node: Node): Node[] {
  const children = (source.visitorKeys[node.type] ?? []).flatMap(
    (key) => (node as unknown as Record<string, Child>)[key],
  );
  return children.filter((child): child is Node => typeof child?.type === 'string');
}

export type Listing = 'types' | 'operators' | 'unaries' | 'calls' | 'members';

function list(listing: Map<string, number[]>, key: string | undefined, place: number): void {
  if (key === undefined) return;
  const places = listing.get(key);
  if (places) places.push(place);
  else listing.set(key, [place]);
}

/**
 * The nodes of a file by what they spell, from one walk that serves all rules and the analysis. A rule that is about
 * `%` or `indexOf` then never sees another operator or call. Names and types are left out.
 */
export class Nodes {
  /** From the outside in, and in the order of the source. The listings below hold places in this list. */
  readonly all: Node[] = [];
  readonly types = new Map<string, number[]>();
  /** `a + b` and `a += b` are both under `+`, and `a = b` is under `=`. */
  readonly operators = new Map<string, number[]>();
  /** Unary operators, `++` and `--`. */
  readonly unaries = new Map<string, number[]>();
  /** Calls and `new`, by the last name of the callee, and by that of the built-in that it is an alias of. */
  readonly calls = new Map<string, number[]>();
  /** `a.key` and `a['key']` by the key, and any other `a[index]` under `[]`. */
  readonly members = new Map<string, number[]>();

  private readonly aliases = new Map<string, string>();
  private patterns: Map<string | undefined, Node[]> | undefined;

  constructor(source: TSESLint.SourceCode) {
    const { visitorKeys } = source;
    const pending: (Node | null | undefined)[] = [source.ast];
    while (pending.length > 0) {
      const node = pending.pop();
      const type = node?.type;
      if (!node || !type || isInert(type)) continue;
      this.note(node, this.all.push(node) - 1);
      const keys = visitorKeys[type] ?? [];
      for (let at = keys.length - 1; at >= 0; at--) {
        const child = (node as unknown as Record<string, Child>)[keys[at] as string];
        if (!Array.isArray(child)) pending.push(child);
        else for (let index = child.length - 1; index >= 0; index--) pending.push(child[index]);
      }
    }
    for (const [alias, name] of this.aliases) {
      const places =
        this.calls.get(alias)?.filter((place) => (this.all[place] as CallNode).callee.type === 'Identifier') ?? [];
      if (places.length > 0)
        this.calls.set(
          name,
          [...(this.calls.get(name) ?? []), ...places].sort((a, b) => a - b),
        );
    }
  }

  /** `const Bytes = Uint8Array`, `const most = Math.max` and `const { max: most } = Math`. */
  private noteAliases({ id, init: value }: TSESTree.VariableDeclarator): void {
    const init = value && firstChoiceOf(value);
    const owner = init?.type === 'MemberExpression' ? init.object : init;
    if (!init || owner?.type !== 'Identifier' || !(owner.name in globalThis)) return;
    const note = (alias: Node, name: string | undefined): void => {
      if (alias.type === 'Identifier' && name !== undefined && name !== alias.name) this.aliases.set(alias.name, name);
    };
    note(id, lastName(init));
    for (const part of id.type === 'ObjectPattern' ? id.properties : [])
      if (part.type === 'Property') note(part.value, keyName(part.key, part.computed));
  }

  /** The last name of the callee, or of the built-in that a variable of that name is set to. Scopes are not told apart. */
  calledName({ callee }: CallNode): string | undefined {
    return (
      (callee.type === 'Identifier' ? this.aliases.get(callee.name) : undefined) ?? lastName(firstChoiceOf(callee))
    );
  }

  private note(node: Node, place: number): void {
    list(this.types, node.type, place);
    switch (node.type) {
      case 'MemberExpression':
        return list(this.members, keyName(node.property, node.computed) ?? ANY_ELEMENT, place);
      case 'CallExpression':
      case 'NewExpression':
        return list(this.calls, lastName(firstChoiceOf(node.callee)), place);
      case 'VariableDeclarator':
        return this.noteAliases(node);
      case 'BinaryExpression':
        return list(this.operators, node.operator, place);
      case 'AssignmentExpression':
        return list(this.operators, node.operator === '=' ? '=' : node.operator.slice(0, -1), place);
      case 'UnaryExpression':
      case 'UpdateExpression':
        return list(this.unaries, node.operator, place);
      default:
    }
  }

  private at(places: readonly number[] | undefined): Node[] {
    return places ? places.map((place) => this.all[place] as Node) : [];
  }

  ofType<T extends `${Node['type']}`>(type: T): Extract<Node, { type: T }>[] {
    return this.at(this.types.get(type)) as Extract<Node, { type: T }>[];
  }

  callsOf(name: string): CallNode[] {
    return this.at(this.calls.get(name)) as CallNode[];
  }

  get functions(): FunctionNode[] {
    return [
      ...this.ofType('FunctionDeclaration'),
      ...this.ofType('FunctionExpression'),
      ...this.ofType('ArrowFunctionExpression'),
    ];
  }

  /** The targets that a property of this name is taken apart into. */
  destructured(key: string): readonly Node[] {
    if (!this.patterns) {
      this.patterns = new Map();
      for (const part of this.ofType('ObjectPattern').flatMap(({ properties }) => properties)) {
        if (part.type !== 'Property') continue;
        const name = keyName(part.key, part.computed);
        if (!this.patterns.get(name)?.push(part.value)) this.patterns.set(name, [part.value]);
      }
    }
    return this.patterns.get(key) ?? [];
  }

  /** Those under any of the keys of a listing. */
  under(listing: Listing, keys: readonly (string | undefined)[]): Node[] {
    return keys.flatMap((key = '') => this.at(this[listing].get(key)));
  }

  /** Those under one key of a listing that start within the offsets. */
  within(listing: Listing, key: string, start: number, end: number): Node[] {
    const places = this[listing].get(key);
    if (!places) return [];
    const from = (offset: number): number =>
      firstWhere(places, (place) => (this.all[place] as Node).range[0] >= offset);
    return this.at(places.slice(from(start), from(end)));
  }

  membersOf(key: string): TSESTree.MemberExpression[] {
    return this.at(this.members.get(key)) as TSESTree.MemberExpression[];
  }
}

/** A choice such as `wide ? Uint32Array : Uint16Array` is mostly between built-ins of one kind, so it goes by the first. */
const firstChoiceOf = (node: Node): Node => (node.type === 'ConditionalExpression' ? node.consequent : node);

export const ANY_ELEMENT = '[]';

/** Syntax with nothing in it that runs. */
const isInert = (type: string): boolean =>
  type === 'Identifier' ||
  type === 'TSTypeAnnotation' ||
  type === 'TypeAnnotation' ||
  type === 'TSInterfaceDeclaration' ||
  type === 'TSTypeAliasDeclaration' ||
  type === 'ImportDeclaration';

/** The first index at which the test holds, in a list where it holds from some element on. */
export function firstWhere<T>(list: readonly T[], test: (each: T) => boolean): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(list[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}
