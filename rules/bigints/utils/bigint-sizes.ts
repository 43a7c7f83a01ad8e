import type { Analysis } from '../../../src/analysis/analysis';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import { Path } from '../../../src/evidence/path';
import type { Witness } from '../../../src/evidence/witness';
import { globalName, resolve, type Guard, type Site, type Term } from '../../../src/graph/terms';
import { testsIn } from '../../../src/program/conditions';
import { lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import {
  bigintPart,
  constantOf,
  fitsInDouble,
  highest,
  isBigint,
  isExactInteger,
  isNumber,
  isStatedBigint,
} from '../../../src/values/questions';
import type { Value } from '../../../src/values/value';

/** Does the upper end fit in 53 bits? Authors bound only that end of a count. */
export const hasSafeTop = (range: Value): boolean => highest(range) > 0 && isExactInteger(highest(range));

/** Is it a bigint that nothing shows to fit in a number? */
export function mayExceedDouble(analysis: Analysis, node: Node): boolean {
  const likely = analysis.likelyRangeOf(node);
  return isStatedBigint(likely) && !fitsInDouble(bigintPart(likely)) && !isExactConstant(analysis, node);
}

/** Does a test, or the way in which it is made, most likely keep the bigint small all the same? */
export function isLikelyBounded(analysis: Analysis, node: Node): boolean {
  const site = analysis.siteOf(node);
  if (!site || hasSafeTop(bigintPart(analysis.likelyRangeOf(node))) || isBoundedByUnknown(analysis, node)) return true;
  const term = resolve(site.term);
  return (
    isElapsedTime(term) ||
    wasNumber(analysis, term) ||
    isShiftedFromSmall(analysis, term) ||
    hasOpenWidth(analysis, term) ||
    isCutByNumber(analysis, term) ||
    hasHighBitsTested(analysis, site)
  );
}

/** A power of two, for one, is a double however large it is. */
function isExactConstant(analysis: Analysis, node: Node): boolean {
  const constant = analysis.constantOf(node);
  const rounded = Number(constant);
  return Number.isFinite(rounded) && BigInt(rounded) === constant;
}

/** 2^53 nanoseconds are 104 days. */
function isElapsedTime(term: Term): boolean {
  const isClock = (part: Term): boolean => globalName(resolve(part)) === 'process.hrtime.bigint';
  const elapsed = term.kind === 'binary' && term.operator === '/' ? resolve(term.left) : term;
  return elapsed.kind === 'binary' && elapsed.operator === '-' && (isClock(elapsed.left) || isClock(elapsed.right));
}

/** What was a number goes back to the same one. */
function wasNumber(analysis: Analysis, term: Term): boolean {
  const [argument] = term.kind === 'call' && globalName(term) === 'BigInt' ? term.args : [];
  return argument !== undefined && isNumber(analysis.file.belief.rangeOf(argument));
}

/** Only a negative count, which nobody means, makes `>>` give more than it is given. */
const isShiftedFromSmall = ({ file }: Analysis, term: Term): boolean =>
  term.kind === 'binary' && term.operator === '>>' && fitsInDouble(bigintPart(file.belief.rangeOf(term.left)));

/** In `BigInt.asUintN(bits, x)` the author knows `bits`, and may have tested it. */
function hasOpenWidth({ file }: Analysis, term: Term): boolean {
  const [bits] = term.kind === 'call' && globalName(term)?.startsWith('BigInt.as') ? term.args : [];
  return bits !== undefined && constantOf(file.belief.rangeOf(bits)) === undefined;
}

/** A remainder or a masked value is at most its divisor or mask, which most likely fits if it was a number. */
function isCutByNumber(analysis: Analysis, term: Term): boolean {
  const divisor =
    term.kind === 'binary' && (term.operator === '%' || term.operator === '&') ? resolve(term.right) : undefined;
  const [argument] = divisor?.kind === 'call' && globalName(divisor) === 'BigInt' ? divisor.args : [];
  return argument !== undefined && !isStatedBigint(analysis.file.belief.rangeOf(argument));
}

/** Is there a test such as `x >> 53n === 0n`? */
function hasHighBitsTested({ file }: Analysis, { term, guard }: Site): boolean {
  const { doubts, identities, conditions } = Path.at(file, guard);
  const isShift = (part: Term): boolean => part.kind === 'binary' && part.operator === '>>';
  return (
    doubts.masked.has(identities.of(resolve(term))) &&
    [...testsIn(conditions)].some(
      ({ term: test }) => isShift(test) || (test.kind === 'binary' && isShift(resolve(test.left))),
    )
  );
}

/** Is the same bigint handed on whole where the last test goes the other way? Then the number is one form of two. */
export function hasExactAlternative(analysis: Analysis, conversion: Node, bigint: Node): boolean {
  const { likelySame } = analysis.file;
  const site = analysis.siteOf(bigint);
  const choice = site?.guard;
  const graph = analysis.siteOf(conversion)?.term.graph;
  if (!site || !graph || choice?.kind !== 'test') return false;
  const isOtherWay = (guard: Guard | undefined): boolean =>
    guard?.kind === 'test' && guard.term === choice.term && guard.outcome !== choice.outcome;
  return [...graph.sites].some(
    ([node, other]) =>
      isOtherWay(other.guard) &&
      likelySame.same(other.term, site.term) &&
      isHandedOn(node) &&
      mayExceedDouble(analysis, node) &&
      !isLikelyBounded(analysis, node),
  );
}

/** Does a test choose between the number and the bigint by the upper end alone, though a signed read goes as far down? */
export function lacksLowerLimit(analysis: Analysis, conversion: Node, bigint: Node): boolean {
  const likely = bigintPart(analysis.likelyRangeOf(bigint));
  if (fitsInDouble(likely) || !hasSafeTop(likely)) return false;
  const isTooLow = ({ value }: Witness): boolean => value < 0 && !isExactInteger(value);
  return (
    analysis.witness(bigint, ['limit'], isTooLow) !== undefined && hasExactAlternative(analysis, conversion, bigint)
  );
}

/** Is the value, or its text, a result as it is? */
function isHandedOn(value: Node): boolean {
  const { parent } = rewrap(value);
  if (parent?.type === 'MemberExpression') return lastName(parent) === 'toString' && isHandedOn(parent.parent);
  if (parent?.type === 'ConditionalExpression') return parent.test !== rewrap(value);
  if (parent?.type === 'Property') return isHandedOn(parent.parent);
  return parent?.type === 'ReturnStatement';
}

/** Is it a bigint for certain, and never anything else? */
export function isAlwaysBigint(analysis: Analysis, node: Node): boolean {
  const range = analysis.rangeOf(node);
  return isBigint(range) && range.also === 0;
}
