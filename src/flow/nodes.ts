import type { TSESLint } from '@typescript-eslint/utils';
import type { Node } from '../syntax';

export function childrenOf(source: TSESLint.SourceCode, node: Node, into: Node[] = []): Node[] {
  for (const key of source.visitorKeys[node.type] ?? []) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    if (!Array.isArray(child)) {
      if (child) into.push(child);
    } else for (const each of child) if (each) into.push(each);
  }
  return into;
}

/** Syntax with nothing in it that runs. */
const INERT = new Set(['TSTypeAnnotation', 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'ImportDeclaration']);

/** The nodes of a file by their type, from one walk that serves all rules and the analysis. */
export class Nodes {
  private readonly all: Node[] = [];
  private readonly positions = new Map<string, number[]>();

  constructor(source: TSESLint.SourceCode) {
    const pending: Node[] = [source.ast];
    const children: Node[] = [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const { type } = node;
      if (type === 'Identifier' || INERT.has(type)) continue;
      const position = this.all.push(node) - 1;
      if (!this.positions.get(type)?.push(position)) this.positions.set(type, [position]);
      childrenOf(source, node, children);
      for (let child = children.pop(); child; child = children.pop()) pending.push(child);
    }
  }

  /** The nodes of these types, from the outside in and in the order of the source. Names are left out. */
  of(types: readonly string[]): Node[] {
    const lists = types.map((type) => this.positions.get(type)).filter((list) => list !== undefined);
    const positions = lists.length > 1 ? new Uint32Array(([] as number[]).concat(...lists)).sort() : (lists[0] ?? []);
    const nodes: Node[] = [];
    for (const position of positions) nodes.push(this.all[position] as Node);
    return nodes;
  }
}
