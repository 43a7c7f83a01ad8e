import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import type { Amount } from '../../../src/analysis/facts';
import { METHODS } from '../../../src/platform/methods';
import { does } from '../../../src/platform/traits';
import { lastName, receiverOf, type CallNode, type Node } from '../../../src/syntax/syntax';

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
  return (
    isFound(to) && (isFound(from) || (!!searchStart && facts.valueOf(searchStart).minus(from).constant !== undefined))
  );
}

/** Is it a built-in method, whose `length` counts its parameters? */
export function isMethod(analysis: Analysis, node: TSESTree.MemberExpression): boolean {
  if (!METHODS.has(lastName(node))) return false;
  const global = analysis.globalOf(node);
  if (global !== undefined) return does(global, 'listsEntries');
  const isOfBuiltin = analysis.typeNamesOf(node.object).some((name) => name !== 'object');
  return isOfBuiltin && analysis.typeNameOf(node) === 'function';
}
