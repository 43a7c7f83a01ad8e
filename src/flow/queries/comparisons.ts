import { SIZES } from '../../builtins/containers';
import { METHODS } from '../../builtins/methods';
import { contains, type Node } from '../../syntax';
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
import {
  constantOf,
  isBetweenBounds,
  isNothing,
  isWithin,
  mayBeFractional,
  mayBeNegative,
  needsBit31,
} from '../../values/questions';
import {
  Also,
  exactly,
  INT32,
  INT32_MAX,
  integers,
  UINT32,
  UINT32_MAX,
  type Numeric,
  type Value,
} from '../../values/value';
import type { Analysis } from '../analysis';
import { globalBuiltin } from '../builtin-uses';
import { testsIn } from '../conditions';
import type { File } from '../file';
import { calleeName, strip, type Binary, type Guard, type Term } from '../graph/terms';
import type { Ranges } from '../ranges/ranges';
import { isOrdinaryLoopTest } from './counted-loops';

/** A comparison that always gives one result, turned so that the constant, if there is one, is on the right. */
export interface Verdict {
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

function partsOf(test: Term): readonly Term[] {
  if (test.kind === 'binary') return [test.left, test.right];
  return test.kind === 'call' ? test.args : [test];
}

function isTested({ conditions, likelySame }: File, subject: Term, guard: Guard | undefined): boolean {
  for (const { term } of testsIn(conditions.along(guard))) {
    if (partsOf(term).some((part) => likelySame.same(part, subject))) return true;
  }
  return false;
}

const ANY_INTEGER = integers(-Infinity, Infinity);
/** What the elements of every typed array have in common. */
const ANY_ELEMENT = integers(0, 127);

/** For a value that only its type can bound: a range that is within that of every numeric type that it may have. */
function narrowestByType({ callees, graphs }: File, term: Term): Value | undefined {
  switch (term.kind) {
    case 'parameter':
      return term.over ? undefined : ANY_INTEGER;
    case 'member': {
      if (SIZES.has(term.key)) return UINT32;
      const isTable = /^(?:object|array|class|unknown|global)$/.test(strip(term.object).kind);
      if (isTable || term.key?.startsWith('#') || graphs.index.getters.has(term.key ?? '')) return undefined;
      return term.index ? ANY_ELEMENT : ANY_INTEGER;
    }
    case 'call':
      return globalBuiltin(term) || METHODS.has(calleeName(term)) || callees.of(term)?.isSure ? undefined : ANY_INTEGER;
    default:
      return undefined;
  }
}

/** Rules most comparisons out without a look at a type. What is open for a narrow range is open for a wider one. */
function mayBeDecided(analysis: Analysis, operator: Comparison, { left, right, guard }: Binary): boolean {
  const { file } = analysis;
  const isFixedRight = analysis.mayBeConstant(right);
  if (!isFixedRight && !analysis.mayBeConstant(left)) {
    const isComputed = (side: Term): boolean => strip(side).kind === 'binary';
    const areTested = guard !== undefined && [left, right].every((side) => file.sureTests.to(side, guard).length > 0);
    return areTested || (isComputed(left) && isComputed(right));
  }
  const [subject, fixed] = isFixedRight ? [left, right] : [right, left];
  const narrowest = narrowestByType(file, strip(subject));
  // An ordering that only a declaration decides checks that declaration, and is not reported.
  if (!narrowest || (file.typing.mayHaveRanges && !isOrdering(operator))) return true;
  const range = file.claim.narrow(subject, narrowest, guard);
  if (range === ANY_INTEGER) return false;
  const other = file.claim.rangeOf(fixed);
  return (
    isNothing(range) ||
    other.bigints !== undefined ||
    decide(isFixedRight ? operator : mirror(operator), range, other) !== undefined
  );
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

const keepsOnlyBit31 = (value: Value): boolean => value.numbers?.zeros === INT32_MAX && value.also === 0;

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
export function verdictOf(analysis: Analysis, node: Node): Verdict | undefined {
  const { file } = analysis;
  const term = isOrdinaryLoopTest(node) ? undefined : analysis.siteOf(node)?.term;
  if (term?.kind !== 'binary' || !isComparison(term.operator)) return undefined;
  if (!mayBeDecided(analysis, term.operator, term)) return undefined;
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
  let basis: Verdict['basis'] = needsGuard ? 'guard' : 'range';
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
    isRepeated: isTested(file, subjectTerm, guard),
  };
}

/** Is the subject 0 or else negative, as a word is that keeps only bit 31? */
export const isSignBitOnly = ({ subject }: Verdict): boolean => keepsOnlyBit31(subject);

/** Do the bounds allow the constant, so that only its bits or its fraction rule it out? */
export const isBetweenEnds = ({ subject, constant, operator }: Verdict): boolean =>
  constant !== undefined && !isOrdering(operator) && isBetweenBounds(constant, subject);

/** Is an unsigned 32-bit word tested for a constant that is the signed reading of one? */
export const meetsSignedConstant = ({ subject, constant, operator }: Verdict): boolean =>
  !isOrdering(operator) &&
  subject.numbers?.max === UINT32_MAX &&
  typeof constant === 'number' &&
  Number.isInteger(constant) &&
  constant < 0 &&
  isBetweenBounds(constant, INT32);

/** Are the constants the signed and the unsigned reading of one word, as -1 and 0xff are? */
export const areSameWord = (a: Numeric | undefined, b: Numeric | undefined): boolean =>
  typeof a === 'number' &&
  typeof b === 'number' &&
  Math.min(a, b) < 0 &&
  [2 ** 8, 2 ** 16, 2 ** 32].includes(Math.abs(a - b));

/** Does the code in `scope` take 2^32 off a value, as it does to turn an unsigned word into a signed one? */
export function convertsToSigned(analysis: Analysis, test: Node, scope: Node): boolean {
  const terms = analysis.siteOf(test)?.term.graph.terms ?? [];
  return terms.some((term) => {
    if (term.kind !== 'binary' || term.operator !== '-' || !contains(scope, term.node)) return false;
    const amount = constantOf(analysis.file.belief.rangeOf(term.right));
    return amount !== undefined && amount >= 2 ** 31;
  });
}
