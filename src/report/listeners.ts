import type { TSESTree } from '@typescript-eslint/utils';
import { ANY_ELEMENT, type Listing, type Nodes } from '../syntax/nodes';
import type { CallNode, Node, OperationNode } from '../syntax/syntax';

/** What a rule does at the nodes under some keys of one listing. */
export interface Listener {
  readonly listing: Listing;
  readonly keys: readonly string[];
  readonly check: (node: Node) => unknown;
}

const listener = (listing: Listener['listing'], keys: readonly string[], check: (node: never) => unknown): Listener =>
  ({ listing, keys, check }) as Listener;

export const onNode = <T extends `${Node['type']}`>(
  types: readonly T[],
  check: (node: Extract<Node, { type: T }>) => unknown,
): Listener => listener('types', types, check);

/** `a % b` and `a %= b` alike. */
export const onOperation = (operators: readonly string[], check: (node: OperationNode) => unknown): Listener =>
  listener('operators', operators, check);

/** `a % b`, and not `a %= b`. */
export const onBinary = (operators: readonly string[], check: (node: TSESTree.BinaryExpression) => unknown): Listener =>
  onOperation(operators, (node) => node.type === 'BinaryExpression' && check(node));

/** A plain `a = b`. */
export const onAssignment = (check: (node: TSESTree.AssignmentExpression) => unknown): Listener =>
  listener('operators', ['='], check);

export const onUnary = (operator: '~' | '+', check: (node: TSESTree.UnaryExpression) => unknown): Listener =>
  listener('unaries', [operator], check);

/** By the last name of the callee: `max` for `Math.max(a, b)`. */
export const onCallOrNew = (names: readonly string[], check: (node: CallNode) => unknown): Listener =>
  listener('calls', names, check);

export const onCall = (names: readonly string[], check: (node: TSESTree.CallExpression) => unknown): Listener =>
  onCallOrNew(names, (node) => node.type === 'CallExpression' && check(node));

export const onProperty = (key: string, check: (node: TSESTree.MemberExpression) => unknown): Listener =>
  listener('members', [key], check);

/** `a[index]`, unless the index is a string literal. */
export const onElement = (check: (node: TSESTree.MemberExpression) => unknown): Listener =>
  onProperty(ANY_ELEMENT, check);

/** Calls the listeners with their nodes, from the outside in and in the order of the source. */
export function notify(nodes: Nodes, listeners: readonly Listener[]): void {
  const count = listeners.length;
  if (count === 0) return;
  // A turn is a node's place and a listener's, in one number that sorts by the first.
  const turns: number[] = [];
  let lists = 0;
  for (let at = 0; at < count; at++) {
    const { listing, keys } = listeners[at] as Listener;
    const placesOf = nodes[listing];
    for (const key of keys) {
      const places = placesOf.get(key);
      if (!places) continue;
      lists++;
      for (const place of places) turns.push(place * count + at);
    }
  }
  for (const turn of lists > 1 ? new Float64Array(turns).sort() : turns) {
    const listener = listeners[turn % count] as Listener;
    const node = nodes.all[Math.floor(turn / count)] as Node;
    listener.check(node);
  }
}
