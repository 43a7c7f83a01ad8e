import type { Node } from '../../syntax';
import {
  decide,
  isComparison,
  isEquality,
  isOrdering,
  mirror,
  opposite,
  type Comparison,
} from '../../values/comparisons';
import { applyBinary } from '../../values/operators';
import { constantOf, highest, isWithin, lowest, mayBeNegative, needsBit31 } from '../../values/questions';
import { Also, exactly, INT32, type Numeric, type Value } from '../../values/value';
import type { Analysis } from '../analysis';
import { testsIn } from '../conditions';
import type { File } from '../file';
import { strip, type Binary, type Guard, type Term } from '../graph/terms';
import type { Ranges } from '../ranges/ranges';

/** A comparison that always gives one result, turned so that the constant, if there is one, is on the right. */
export interface Verdict {
  readonly result: boolean;
  readonly operator: Comparison;
  readonly isMirrored: boolean;
  readonly subject: Value;
  readonly other: Value;
  readonly constant: Numeric | undefined;
  /** What decides it: the operands alone, a range that is declared, or an earlier test. */
  readonly basis: 'range' | 'declaration' | 'guard';
  /** A signed 32-bit value meets a constant that only an unsigned one can be, and `>>> 0` leaves the result open. */
  readonly wantsUnsigned: boolean;
  /** The subject has been compared before on this path. */
  readonly isRepeated: boolean;
}

const hasNumeric = (value: Value): boolean => value.numbers !== undefined || value.bigints !== undefined;

function judge(
  ranges: Ranges,
  operator: Comparison,
  { left, right }: Binary,
  guard: Guard | undefined,
): boolean | undefined {
  return decide(operator, ranges.refined({ term: left, guard }), ranges.refined({ term: right, guard }));
}

/** Which of less, equal and greater each operator allows. */
const ORDERS: Readonly<Record<Comparison, number>> = {
  '<': 1,
  '<=': 3,
  '==': 2,
  '===': 2,
  '>=': 6,
  '>': 4,
  '!=': 5,
  '!==': 5,
};

/** Is the result settled by an earlier test of the same two numbers, as `i === xs.length` is by `i < xs.length`? */
function byEarlierTest(
  file: File,
  operator: Comparison,
  { left, right }: Binary,
  guard: Guard | undefined,
): boolean | undefined {
  const { sameForSure: ids, proof } = file;
  for (const earlier of file.conditions.along(guard)) {
    if (
      earlier.kind !== 'test' ||
      !earlier.isSure ||
      earlier.term.kind !== 'binary' ||
      !isComparison(earlier.term.operator)
    )
      continue;
    const { term } = earlier;
    const isStraight = ids.same(term.left, left) && ids.same(term.right, right);
    if (!isStraight && !(ids.same(term.left, right) && ids.same(term.right, left))) continue;
    const sides = [proof.rangeOf(left), proof.rangeOf(right)];
    if (!sides.every((side) => side.also === 0 && !side.bigints)) return undefined;
    const made = isStraight ? earlier.term.operator : mirror(earlier.term.operator);
    const known = ORDERS[earlier.outcome ? made : opposite(made)];
    if ((known & ORDERS[operator]) === 0) return false;
    if ((known & ~ORDERS[operator]) === 0) return true;
  }
  return undefined;
}

function isTested({ conditions, likelySame }: File, subject: Term, guard: Guard | undefined): boolean {
  for (const { term } of testsIn(conditions.along(guard))) {
    const parts = term.kind === 'binary' ? [term.left, term.right] : term.kind === 'call' ? term.args : [term];
    if (parts.some((part) => likelySame.same(part, subject))) return true;
  }
  return false;
}

/** Can anything bound the term? Most operands of comparisons are plainly unknown, and need no look at their types. */
function mayBeBounded(file: File, outer: Term, guard: Guard | undefined): boolean {
  const term = strip(outer);
  if (file.typing.mayHaveRanges) return true;
  if (term.kind === 'constant') return typeof term.value === 'number' || typeof term.value === 'bigint';
  const isKeyed = term.kind === 'member' && term.key !== undefined && !/^#|ength$|^size$|^byteOffset$/.test(term.key);
  const isLeaf =
    (term.kind === 'parameter' && !term.over) ||
    (isKeyed && !/^(?:object|array|class|unknown|global)$/.test(strip(term.object).kind));
  return !isLeaf || isTested(file, term, guard);
}

/** A sentinel or a pattern of bits is wrong whatever its name; a limit is the author's to tune. */
function survivesTuning(operator: Comparison, subject: Value, constant: Numeric | undefined): boolean {
  if (constant === undefined || constantOf(subject) !== undefined) return false;
  if (isWithin(subject, INT32) && mayBeNegative(subject) && needsBit31(constant))
    return decide(operator, subject, exactly(constant)) !== undefined;
  return !isOrdering(operator) && decide(operator, subject, exactly(constant)) === !isEquality(operator);
}

/** The result of a comparison or a `case`, if it is the same for every input and every tuning of named constants. */
export function verdictOf(analysis: Analysis, node: Node): Verdict | undefined {
  const { file } = analysis;
  const term = analysis.siteOf(node)?.term;
  if (term?.kind !== 'binary' || !isComparison(term.operator)) return undefined;
  const { guard, left, right } = term;
  if (!mayBeBounded(file, left, guard) || !mayBeBounded(file, right, guard)) {
    const related = isTested(file, left, guard) && isTested(file, right, guard);
    if (!related) return undefined;
  }
  const [a, b] = [file.claim.refined({ term: left, guard }), file.claim.refined({ term: right, guard })];
  const related = byEarlierTest(file, term.operator, term, guard);
  const result = decide(term.operator, a, b) ?? related;
  const sharesKind =
    (a.numbers && b.numbers) ??
    (a.bigints && b.bigints) ??
    (term.operator.length < 3 && hasNumeric(a) && hasNumeric(b));
  const [fixedLeft, fixedRight] = [constantOf(file.claim.rangeOf(left)), constantOf(file.claim.rangeOf(right))];
  if (result === undefined || !sharesKind || (fixedLeft !== undefined && fixedRight !== undefined)) return undefined;
  const isMirrored = fixedLeft !== undefined;
  const operator = isMirrored ? mirror(term.operator) : term.operator;
  const [subjectTerm, constant] = isMirrored ? [right, fixedLeft] : [left, fixedRight];
  const [subject, other] = isMirrored ? [b, a] : [a, b];

  const unguarded = judge(file.claim, term.operator, term, undefined);
  const isUntuned = related !== undefined || judge(file.untuned, term.operator, term, guard) !== undefined;
  if (!isUntuned && !survivesTuning(operator, file.untuned.rangeOf(subjectTerm), constant)) return undefined;
  let basis: Verdict['basis'] = unguarded === undefined ? 'guard' : 'range';
  if (related === undefined && judge(file.proof, term.operator, term, guard) === undefined) basis = 'declaration';

  const isSigned =
    basis === 'range' && isWithin(subject, INT32) && mayBeNegative(subject) && (subject.also & ~Also.Undefined) === 0;
  const wantsUnsigned =
    isSigned && needsBit31(constant) && decide(operator, applyBinary('>>>', subject, exactly(0)), other) === undefined;
  return {
    result,
    operator,
    isMirrored,
    subject,
    other,
    constant,
    basis,
    wantsUnsigned,
    isRepeated: isTested(file, subjectTerm, guard),
  };
}

/** Is the subject 0 or else negative, as a word is that keeps only bit 31? */
export const isSignBitOnly = ({ subject }: Verdict): boolean =>
  subject.numbers?.zeros === 0x7fffffff && subject.also === 0;

/** Do the bounds allow the constant, so that only the bits rule it out? */
export const failsByBits = ({ subject, constant, operator }: Verdict): boolean =>
  constant !== undefined && !isOrdering(operator) && constant >= lowest(subject) && constant <= highest(subject);
