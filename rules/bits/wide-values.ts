import type { Analysis } from '../../src/analysis/analysis';
import { isBitOperation } from '../../src/analysis/bit-operations';
import type { Witness } from '../../src/analysis/findings';
import { unwrap, type Node } from '../../src/syntax/syntax';
import { fitsIn32Bits, highest, isExactInteger, isStatedBigint } from '../../src/values/questions';

/** Is the origin itself wider than 32 bits? Sums and products of words that pass 32 bits are wrapped on purpose. */
function startsWide(analysis: Analysis, found: Witness): boolean {
  const { cause, route } = found;
  if (cause === 'clock' || cause === 'bytes' || cause === 'assembled') return true;
  if (cause === 'constant' && route !== 'always') return false;
  const { builtin, range } = analysis.originOf(found).value;
  if (builtin?.name === 'Math.random') return true;
  // A bigint that a number cannot hold is `no-lossy-bigint-to-number`'s.
  if (isStatedBigint(range) && !isExactInteger(highest(range))) return false;
  return !fitsIn32Bits(highest(range)) && highest(range) < Infinity;
}

/** A number that is known to need more than 32 bits. */
export function wideValueOf(analysis: Analysis, node: Node): Witness | undefined {
  const isNarrowLiteral = node.type === 'Literal' && typeof node.value === 'number' && fitsIn32Bits(node.value);
  if (isNarrowLiteral || isBitOperation(unwrap(node))) return undefined;
  const isWide = (found: Witness): boolean =>
    typeof found.value === 'number' && !fitsIn32Bits(found.value) && startsWide(analysis, found);
  return analysis.witness(node, ['clock', 'assembled', 'bytes', 'wide'], isWide);
}
