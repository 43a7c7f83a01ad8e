import type { Analysis } from '../../../src/analysis/analysis';
import { rangeDeclaredFor } from '../../../src/analysis/declared-ranges';
import type { Cause, Witness } from '../../../src/analysis/findings';
import type { Node } from '../../../src/syntax/syntax';
import { allowedBy, type DeclaredRange } from '../../../src/types/declared-range';
import {
  highest,
  isBetweenBounds,
  isNothing,
  isWithin,
  mayBe,
  mayBeFractional,
  numberPart,
} from '../../../src/values/questions';
import { Also, intersect, valueOf } from '../../../src/values/value';

const CAUSES: readonly Cause[] = [
  'constant',
  'bound',
  'limit',
  'signed',
  'clock',
  'assembled',
  'fraction',
  'miss',
  'short',
  'underflow',
];

/** A value outside the range that reaches the expression. */
export function violationOf(analysis: Analysis, value: Node, range: DeclaredRange): Witness | undefined {
  const allowed = allowedBy(range);
  return analysis.witness(value, CAUSES, (found) => {
    if (mayBe(allowed, found.value) || (found.cause === 'fraction' && !range.integer)) return false;
    const source = found.cause === 'bound' ? rangeDeclaredFor(analysis.originOf(found).value) : undefined;
    if (!source || isBetweenBounds(found.value, allowedBy(source))) return true;
    // A step past the end of a range, as in `count + 1`, is possible for every counter and likely for none. The sum
    // or product of two bytes, though, outgrows a byte for everyday values.
    const outgrows = highest(allowedBy(source)) < 2 ** 16 && found.value > 1.5 * Number(highest(allowed));
    return (
      outgrows ||
      (isNothing(intersect(numberPart(analysis.likelyRangeOf(value)), allowed)) && typeof found.value === 'number')
    );
  });
}

/** Is the expression a number or a bigint that is not shown to be in the range? */
export function isUnproven(analysis: Analysis, value: Node, range: DeclaredRange): boolean {
  const likely = analysis.likelyRangeOf(value);
  const numeric = valueOf(likely.numbers, likely.bigints);
  if (isNothing(numeric)) return false;
  return (
    (likely.also & Also.Object) !== 0 ||
    !isWithin(numeric, allowedBy(range)) ||
    (range.integer === true && mayBeFractional(numeric))
  );
}
