import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import type { Amount } from '../../../src/analysis/facts';
import { suggests } from '../../../src/platform/conventions';
import { METHODS } from '../../../src/platform/methods';
import { wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { keyName, lastName, receiverOf, type CallNode, type Node } from '../../../src/syntax/syntax';

/** Is `end`, which the call takes for a count, a position: `start` plus something, or a place that was searched for? */
export function isEndOf(analysis: Analysis, call: CallNode, start: Node, end: Node): boolean {
  const [first, second, whole] = [start, end, receiverOf(call)].map((node) => node && analysis.trace(node));
  if (!first || !second) return false;
  const facts = analysis.factsAt();
  const [from, to] = [facts.valueOf(first), facts.valueOf(second)];
  // A count that is too large takes the rest, just as an end at the length would.
  if (from.constant !== undefined || (whole && (to.minus(facts.lengthOf(whole)).constant ?? -1) >= 0)) return false;

  const count = to.minus(from);
  if (count.parts.length === to.parts.length - from.parts.length) return (count.constant ?? 1) > 0;
  const isFound = ({ parts: [part, other] }: Amount): boolean =>
    !other && part?.factor === 1 && part.value.builtin?.yields === 'miss' && !!whole?.same(part.value.call?.receiver);
  const searchStart = second.call?.args[1];
  if (isFound(to))
    return isFound(from) || (!!searchStart && facts.valueOf(searchStart).minus(from).constant !== undefined);
  const ends = (node: Node): string => wordsOf(lastName(node)).at(-1) ?? '';
  return second.isParameter && suggests(ends(start), 'start') && suggests(ends(end), 'end');
}

/** The file's classes, by the names of their methods that take nothing. */
export function classesByMethod({ nodes }: Analysis): Map<string | undefined, Node[]> {
  const classes = new Map<string | undefined, Node[]>();
  for (const { kind, value, key, computed, parent } of nodes.ofType('MethodDefinition')) {
    const name = kind === 'method' && value.params.length === 0 ? keyName(key, computed) : undefined;
    if (name !== undefined && !classes.get(name)?.push(parent.parent)) classes.set(name, [parent.parent]);
  }
  return classes;
}

/**
 * Is it a method, whose `length` counts its parameters, and not a function that is held in a property? `classes` are
 * those of the file that have a method of its name.
 */
export function isMethod(analysis: Analysis, node: TSESTree.MemberExpression, classes: readonly Node[] = []): boolean {
  const key = lastName(node);
  if (classes.length === 0 && !METHODS.has(key)) return false;
  const global = analysis.globalOf(node);
  if (global !== undefined) return does(global, 'listsEntries');
  const type = analysis.typeOf(node.object);
  if (type?.owner) return classes.includes(type.owner);
  const isOfBuiltin = type?.names.some((name) => name !== 'object') === true;
  return METHODS.has(key) && isOfBuiltin && analysis.typeNameOf(node) === 'function';
}
