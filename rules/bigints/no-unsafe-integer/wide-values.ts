import type { Analysis } from '../../../src/analysis/analysis';
import { growthOf, isBoundedByUnknown } from '../../../src/analysis/bounds';
import { operationOf, type OperationNode } from '../../../src/syntax/syntax';
import { highest, isExactInteger, isPowerOfTwo } from '../../../src/values/questions';
import { mayBeInexact, scaleOf } from './low-bits';

/** Is the product the top of a 64-bit value: `high * 2 ** 32`, `byte * 2 ** 56`, or `value * 256` in a loop over bytes? */
export function isTopOfLong(analysis: Analysis, product: OperationNode): boolean {
  const { scale, other } = scaleOf(analysis, product);
  if (typeof scale !== 'number' || !isPowerOfTwo(scale)) return false;
  const growth = growthOf(analysis, product);
  if (growth) return growth.bits > 53 && (growth.rounds < Infinity || scale === 256);
  if (scale !== 2 ** 32 && scale !== 2 ** 56) return false;
  // A test of the upper end alone shows that the author has seen to it.
  const most = highest(analysis.likelyRangeOf(product));
  if (most <= 0 || isExactInteger(most) || isBoundedByUnknown(analysis, other)) return false;
  // An element of a plain list may well be a byte.
  return scale === 2 ** 56 || most < Infinity || !analysis.trace(other)?.has((part) => part.list !== undefined);
}

/** Is it a time in units so small that a double no longer holds each of them? */
export function isInexactTime(analysis: Analysis, product: OperationNode): boolean {
  const { scale } = scaleOf(analysis, product);
  if (typeof scale !== 'number' || scale < 1000 || isPowerOfTwo(scale)) return false;
  return analysis.witness(product, ['clock'], ({ value }) => !isExactInteger(value)) !== undefined;
}

/** Is it `time.seconds * 1e9 + time.nanos` of a pair that is passed in? A double holds 104 days of nanoseconds. */
export function joinsNanoseconds(analysis: Analysis, product: OperationNode): boolean {
  const sum = operationOf(product.parent);
  const { scale, other } = scaleOf(analysis, product);
  if (sum?.operator !== '+' || scale !== 1e9) return false;
  const [pair, again] = [other, sum.left === product ? sum.right : sum.left].map(
    (node) => analysis.trace(node)?.read?.object,
  );
  return pair !== undefined && pair.same(again) && pair.isChosenOutside && mayBeInexact(analysis, product);
}
