import type { Analysis, Use } from '../../src/analysis/analysis';
import { mayBeCaught } from '../../src/analysis/catching';
import { isCertainly, isCertainWord } from '../../src/analysis/certainty';
import { demandOn } from '../../src/analysis/demands';
import { operationOf, receiverOf, unwrap, type Node } from '../../src/syntax/syntax';
import { isWithin, mayBeFractional, mayBeNegative } from '../../src/values/questions';
import { integers, UINT32 } from '../../src/values/value';

/** Is it proven to be a whole number of at most this many bits? A read past the end of an array counts as 0. */
function fitsIn(analysis: Analysis, node: Node, bits: number): boolean {
  const range = analysis.rangeOf(node);
  return range.numbers !== undefined && !mayBeFractional(range) && isWithin(range, integers(0, 2 ** bits - 1));
}

/** Is bit 31 a bit of the word, and never the sign of a bad input? Each operand fits its field, or is masked to fit. */
function packsValidFields(analysis: Analysis, node: Node): boolean {
  const operation = operationOf(isCertainWord(analysis, node) ? analysis.sourceOf(node) : unwrap(node));
  if (!operation || !/^(?:[&|^]|<<)$/.test(operation.operator)) return fitsIn(analysis, node, 32);
  const { operator, left, right } = operation;
  if (operator === '<<') return fitsIn(analysis, left, 32 - Number(analysis.constantOf(right)));
  const sides = [left, right];
  if (operator === '&') return sides.some((side) => Number(analysis.constantOf(side)) >= 0);
  const [a = -1, b = -1] = sides.map((side) => ~(analysis.rangeOf(side).numbers?.zeros ?? 0));
  return (operator === '^' || (a & b) === 0) && sides.every((side) => packsValidFields(analysis, side));
}

/** Is the use a `Buffer` writer that certainly throws on just the valid words that `>>> 0` changes, and is not caught? */
export function throwsOnValidWord(analysis: Analysis, use: Use): boolean {
  const demand = demandOn(analysis, use);
  const buffer = use.role === 'argument' ? receiverOf(use.call) : undefined;
  if (!buffer || demand?.role !== 'word' || mayBeNegative(demand.accepts) || !isWithin(UINT32, demand.accepts))
    return false;
  return (
    isCertainly(analysis, buffer, 'Buffer') &&
    !analysis.assigns(demand.by) &&
    isCertainWord(analysis, use.node) &&
    packsValidFields(analysis, use.node) &&
    !mayBeCaught(analysis, use.node)
  );
}
