import type { TSESTree } from '@typescript-eslint/utils';
import { strip, type Binary, type Guard, type Term } from '../graph/terms';
import { ANY_INTEGER } from '../ranges/narrowest';
import type { Outlooks } from '../ranges/outlooks';
import type { Ranges } from '../ranges/ranges';
import type { Node } from '../syntax/syntax';
import { decide, isComparison, isEquality, isOrdering, mirror, opposite, type Comparison } from '../values/comparisons';
import { applyBinary } from '../values/operators';
import { constantOf, isWithin, mayBeFractional, mayBeNegative, needsBit31 } from '../values/questions';
import { Also, covers, exactly, INT32, INT32_MAX, type Numeric, type Value } from '../values/value';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

/** A comparison that always gives one result, turned so that the constant, if there is one, is on the right. */
export interface Decision {
  readonly result: boolean;
  readonly operator: Comparison;
  readonly isMirrored: boolean;
  /** The ranges that decide it, narrowed by earlier tests only where it takes those. */
  readonly subject: Value;
  readonly other: Value;
  readonly constant: Numeric | undefined;
  /** What decides it: the operands alone, a range that is declared, or an earlier test. */
  readonly basis: 'range' | 'declaration' | 'guard';
  /** The subject is a signed 32-bit word for certain, and `>>> 0` would leave the result open. */
  readonly isDecidedBySign: boolean;
  /** What settles it is not written: that a callback's index is below the length. */
  readonly isImplied?: boolean;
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
  file: Outlooks,
  operator: Comparison,
  { left, right }: Binary,
  guard: Guard | undefined,
): boolean | undefined {
  const { sameForSure: ids, proof } = file;
  for (const earlier of guard ? file.sureTests.to(left, guard) : []) {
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

/** `subject <operator> limit`, a comparison that has certainly given `outcome`. */
export interface EarlierTest {
  readonly node: TSESTree.BinaryExpression;
  readonly operator: Comparison;
  readonly limit: Node;
  readonly outcome: boolean;
}

/** The comparisons that have been made of this very value on every way to it. */
export function earlierTestsOf({ [INSIDE]: { file } }: Analysis, subject: Node): EarlierTest[] {
  const site = file.graphs.siteOf(subject);
  if (!site?.guard) return [];
  return file.sureTests.to(site.term, site.guard).flatMap((test) => {
    if (test.kind !== 'test' || !test.isSure || test.term.kind !== 'binary') return [];
    const { outcome, term } = test;
    const { node, operator } = term;
    if (node.type !== 'BinaryExpression' || !isComparison(operator)) return [];
    const isSubject = (side: Term): boolean => file.sameForSure.same(side, site.term);
    if (isSubject(term.left)) return { node, operator, limit: node.right, outcome };
    return isSubject(term.right) ? { node, operator: mirror(operator), limit: node.left, outcome } : [];
  });
}

/** Is one side a constant, or are both computed, or both tested before? Two other values are taken to be free. */
function isWorthJudging(analysis: Analysis, { left, right, guard }: Binary): boolean {
  if (analysis[INSIDE].file.constants.has(right) || analysis[INSIDE].file.constants.has(left)) return true;
  const hasTests = (side: Term): boolean =>
    guard !== undefined && analysis[INSIDE].file.sureTests.to(side, guard).length > 0;
  return (strip(left).kind === 'binary' && strip(right).kind === 'binary') || (hasTests(left) && hasTests(right));
}

/** Rules most comparisons out without a look at a type. What is open for a narrow range is open for a wider one. */
function mayHaveOneResult(analysis: Analysis, operator: Comparison, comparison: Binary): boolean {
  const { file } = analysis[INSIDE];
  const { left, right, guard } = comparison;
  const isFixedRight = analysis[INSIDE].file.constants.has(right);
  // An ordering that only a declaration decides checks that declaration, and is not reported.
  if (!isOrdering(operator) && file.typing.mayHaveRanges) return true;
  if (byEarlierTest(file, operator, comparison, guard) !== undefined) return true;
  const subject = file.narrowest.refined({ term: isFixedRight ? left : right, guard });
  if (covers(subject, ANY_INTEGER)) return false;
  const other = file.narrowest.refined({ term: isFixedRight ? right : left, guard });
  if (!subject.numbers || !other.numbers) return true;
  return decide(isFixedRight ? operator : mirror(operator), subject, other) !== undefined;
}

/** `1n === 1` is decided by the kinds and not by the ranges, which is `no-bigint-misuse`'s. */
function areComparable(operator: Comparison, a: Value, b: Value): boolean {
  if (operator !== '===' && operator !== '!==') return hasNumeric(a) && hasNumeric(b);
  return Boolean(a.numbers && b.numbers) || Boolean(a.bigints && b.bigints);
}

const isSignedWord = (value: Value): boolean =>
  isWithin(value, INT32) &&
  mayBeNegative(value) &&
  !mayBeFractional(value) &&
  !value.bigints &&
  (value.also & ~Also.Undefined) === 0;

export const keepsOnlyBit31 = (value: Value): boolean => value.numbers?.zeros === INT32_MAX && value.also === 0;

const asksForBit31 = (subject: Value, constant: Numeric | undefined): boolean =>
  constant !== undefined && (needsBit31(constant) || constant === INT32_MAX || keepsOnlyBit31(subject));

/** A sentinel or a pattern of bits is wrong whatever its name; a limit is the author's to tune. */
function survivesTuning(operator: Comparison, subject: Value, constant: Numeric | undefined): boolean {
  if (constant === undefined || constantOf(subject) !== undefined) return false;
  if (isWithin(subject, INT32) && mayBeNegative(subject) && needsBit31(constant))
    return decide(operator, subject, exactly(constant)) !== undefined;
  return !isOrdering(operator) && decide(operator, subject, exactly(constant)) === !isEquality(operator);
}

/** The result of a comparison or a `case`, if it is the same for every input and every tuning of named constants. */
export function decisionOf(analysis: Analysis, node: Node): Decision | undefined {
  const { file } = analysis[INSIDE];
  const term = analysis[INSIDE].siteOf(node)?.term;
  if (term?.kind !== 'binary' || !isComparison(term.operator)) return undefined;
  const { operator: written } = term;
  if (!isWorthJudging(analysis, term)) return undefined;
  if (!analysis.firstLook(() => mayHaveOneResult(analysis, written, term))) return undefined;
  const { guard, left, right } = term;
  const [a, b] = [file.claim.refined({ term: left, guard }), file.claim.refined({ term: right, guard })];
  const related = byEarlierTest(file, term.operator, term, guard);
  const result = decide(term.operator, a, b) ?? related;
  if (result === undefined || !areComparable(term.operator, a, b)) return undefined;
  const [fixedLeft, fixedRight] = [constantOf(file.claim.rangeOf(left)), constantOf(file.claim.rangeOf(right))];
  if (fixedLeft !== undefined && fixedRight !== undefined) return undefined;
  const isMirrored = fixedLeft !== undefined;
  const operator = isMirrored ? mirror(term.operator) : term.operator;
  const [subjectTerm, otherTerm] = isMirrored ? [right, left] : [left, right];
  const constant = fixedLeft ?? fixedRight;

  const isUntuned = related !== undefined || judge(file.untuned, term.operator, term, guard) !== undefined;
  if (!isUntuned && !survivesTuning(operator, file.untuned.rangeOf(subjectTerm), constant)) return undefined;
  const needsGuard = judge(file.claim, term.operator, term, undefined) === undefined;
  let basis: Decision['basis'] = needsGuard ? 'guard' : 'range';
  if (related === undefined && judge(file.proof, term.operator, term, guard) === undefined) basis = 'declaration';

  const deciding = (side: Term): Value => file.claim.refined({ term: side, guard: needsGuard ? guard : undefined });
  const other = deciding(otherTerm);
  const proven = file.proof.refined({ term: subjectTerm, guard });
  return {
    result,
    operator,
    isMirrored,
    subject: deciding(subjectTerm),
    other,
    constant,
    basis,
    isDecidedBySign:
      basis === 'range' &&
      isSignedWord(proven) &&
      asksForBit31(proven, constant) &&
      decide(operator, applyBinary('>>>', proven, exactly(0)), other) === undefined,
    isImplied:
      related !== undefined &&
      guard !== undefined &&
      file.sureTests.to(left, guard).some((each) => each.kind === 'test' && each.isImplied),
  };
}
