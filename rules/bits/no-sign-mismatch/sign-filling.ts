import type { Analysis } from '../../../src/analysis/analysis';
import { isRotating } from '../../../src/analysis/bit-operations';
import { testsSign } from '../../../src/analysis/demands';
import { INPUT, type Witness } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { isLoop, operationOf, rewrap, unwrap, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { isInequality } from '../../../src/values/comparisons';
import { isStatedBigint, mayBeNegative, needsBit31 } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';
import { dropsShiftedInBits } from '../kept-bits';
import { wideValueOf } from '../wide-values';

/** Why a `>>`, which fills the top with copies of bit 31, should be a `>>>`. */
type SignFilling = Finding &
  ({ readonly kind: 'rotation' | 'untilZero' | 'checksum' } | { readonly kind: 'extends'; readonly found: Witness });

/** Is it the right shift of a rotation whose counts add up to 32, so that all the bits come round? */
function rotatesWholeWord(analysis: Analysis, shift: OperationNode): boolean {
  const halves = isRotating(analysis, shift) ? analysis.trace(shift.parent)?.operation : undefined;
  const [up, down] = [halves?.left.operation?.right, halves?.right?.operation?.right];
  if (!up || !down) return false;
  const facts = analysis.factsAt();
  return facts.valueOf(up).plus(facts.valueOf(down)).constant === 32;
}

/** A step of a CRC: the shifted register meets a 32-bit polynomial, or started with all its bits set. */
function isChecksumStep(analysis: Analysis, shift: OperationNode): boolean {
  const side = rewrap(shift);
  const xor = side.parent && operationOf(side.parent);
  if (xor?.operator !== '^' || analysis.trace(shift.left)?.isParameter) return false;
  const other = xor.left === side ? xor.right : xor.left;
  if (needsBit31(analysis.constantOf(other))) return true;
  const isAllOnes = ({ value, loop }: Witness): boolean => loop !== undefined && (value === -1 || value === 0xffffffff);
  return (
    analysis.trace(other)?.read !== undefined && analysis.witness(shift.left, ['constant'], isAllOnes) !== undefined
  );
}

/** Has the value been shifted left, so that bit 31 may be in use? */
const wasShiftedUp = (value: Traced): boolean =>
  (value.choices ?? [value]).some((choice) => choice.has((part) => part.operation?.operator === '<<', 1));

/** Is this the `x >>= n` of a loop that runs until `x` is 0, where `x` may start with bit 31 set? */
function shiftedUntilZero(analysis: Analysis, shift: OperationNode): Finding | undefined {
  const [subject, result] = [analysis.trace(shift.left), analysis.trace(shift)];
  const counter = subject?.counter;
  const test = counter && isLoop(counter.loop) && counter.loop.test && unwrap(counter.loop.test);
  if (!subject || !counter || !test || !counter.next.every((next) => next.same(result))) return undefined;
  const comparison = test.type === 'BinaryExpression' && analysis.constantOf(test.right) === 0 ? test : undefined;
  const tested = analysis.trace(comparison?.left ?? test);
  if (!subject.same(tested) && !tested?.same(result)) return undefined;
  const setsTopBit = ({ value }: Witness): boolean => value < 0 || needsBit31(value);
  const hasTopBit = analysis.witnessAtStart(subject, ['signed', 'limit'], setsTopBit) !== undefined;
  const { start } = counter;
  // With `> 0` a negative number ends the loop, which is wrong only if bit 31 was meant as a digit.
  if (comparison && !isInequality(comparison.operator))
    return comparison.operator === '>' && (hasTopBit || wasShiftedUp(start)) ? {} : undefined;
  if (hasTopBit) return {};
  return start.isInput() && !start.facts.hasChecked(start) && mayBeNegative(start.range)
    ? { ground: INPUT }
    : undefined;
}

/** A word with bit 31 in use that is read as unsigned, or cut out by a mask, so that its top field has no sign. */
function unsignedWordOf(analysis: Analysis, shift: OperationNode): Witness | undefined {
  const isUnsigned = (found: Witness): boolean =>
    found.cause === 'signed'
      ? operationOf(found.origin.node)?.operator === '&' && analysis.sourceOf(shift.left) === found.origin.node
      : needsBit31(found.value) && analysis.isUnchanged(found);
  const found = analysis.witness(shift.left, ['limit', 'bound', 'constant', 'signed'], isUnsigned);
  // A value that does not fit in a word at all is `no-int32-truncation`'s.
  if (!found || wideValueOf(analysis, shift.left)) return undefined;
  // A value that is negative on another path needs its sign kept.
  if (analysis.witness(shift.left, ['limit', 'bound'], ({ value }) => value < 0)) return undefined;
  const uses = analysis.usesOf(shift);
  const isOnlyTested = uses.length > 0 && uses.every(({ role }) => role === 'tested');
  return isOnlyTested || uses.some((use) => testsSign(analysis, use)) ? undefined : found;
}

export function signFillingOf(analysis: Analysis, judge: Judge, shift: OperationNode): SignFilling | undefined {
  const bits = analysis.constantOf(shift.right);
  // A count that is out of range is `no-shift-overflow`'s.
  if (typeof bits === 'bigint' || (bits !== undefined && (bits <= 0 || bits >= 32))) return undefined;
  if (!analysis.mayBeNegative(shift) || isStatedBigint(analysis.rangeOf(shift))) return undefined;
  if (rotatesWholeWord(analysis, shift)) return { kind: 'rotation' };
  const stuck = shiftedUntilZero(analysis, shift);
  if (stuck) return { ...stuck, kind: 'untilZero' };
  const isChecksum = (bits === 1 || bits === 8) && isChecksumStep(analysis, shift);
  // `x >> 31` spreads the sign on purpose.
  if ((!isChecksum && !judge.takesLatent) || bits === 31 || dropsShiftedInBits(analysis, shift, shift.right))
    return undefined;
  if (isChecksum) return { kind: 'checksum' };
  const found = unsignedWordOf(analysis, shift);
  return found && { kind: 'extends', found, ground: INPUT };
}

/** The places in its function that shift the same variable by the same count, itself included. */
export function sameShiftsAs(analysis: Analysis, shift: OperationNode): Node[] {
  const variable = analysis.variableOf(shift.left);
  const isTwin = (other: OperationNode): boolean =>
    variable !== undefined && analysis.variableOf(other.left) === variable && analysis.same(other.right, shift.right);
  return (analysis.nodes.under('operators', ['>>']) as OperationNode[]).filter(
    (other) => other === shift || isTwin(other),
  );
}
