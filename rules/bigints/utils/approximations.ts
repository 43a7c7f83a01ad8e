import type { Analysis } from '../../../src/analysis/analysis';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import { demandOn, passedTo, rejects } from '../../../src/analysis/demands';
import { printedBy } from '../../../src/analysis/printing';
import { suggests } from '../../../src/platform/conventions';
import { describedAs, isNamedConstant } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import {
  enclosing,
  isCall,
  isFunction,
  lastName,
  operationOf,
  receiverOf,
  rewrap,
  type FunctionNode,
  type Node,
} from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { fitsInDouble, highest, isExactInteger, isNumber, isStatedBigint } from '../../../src/values/questions';
import { hasSafeTop } from './bigint-sizes';
import { powerOf } from './exactness';

/** Does the use round the value to a whole number, which leaves an integer as it is? */
export const isRounding = (analysis: Analysis, use: Use): boolean => does(passedTo(analysis, use), 'rounds');

function isComparator(from: FunctionNode): boolean {
  let { parent } = rewrap(from);
  while (parent?.type === 'ConditionalExpression' || parent?.type === 'LogicalExpression')
    parent = rewrap(parent).parent;
  const isPassed = parent?.type === 'CallExpression' && does(lastName(parent.callee), 'sorts');
  return isPassed || suggests(describedAs(from), 'comparator');
}

const isInComparator = (node: Node): boolean => {
  const from = enclosing(node, isFunction);
  return from !== undefined && isComparator(from);
};

/** Is it `Number(x)` of a bigint? */
function isConvertedBigint(analysis: Analysis, node: Node): boolean {
  const [argument] = isCall(node) && analysis.globalOf(node.callee) === 'Number' ? node.arguments : [];
  return argument !== undefined && isStatedBigint(analysis.rangeOf(argument));
}

function isApproximateOperation(analysis: Analysis, operator: string, other: Node): boolean {
  if (isOrdering(operator) || operator === '/' || operator === '**') return true;
  if (isComparison(operator))
    return isExactInteger(analysis.constantOf(other) ?? Infinity) || analysis.measuredBy(other) !== undefined;
  // The whole part of a quotient is joined to its fraction.
  if (operator === '+') return operationOf(analysis.sourceOf(other))?.operator === '/';
  // A significand times `2 ** exponent` makes a float.
  const [base, exponent] = powerOf(analysis, analysis.sourceOf(other)) ?? [];
  const makesFloat = base && exponent && analysis.constantOf(base) === 2 && analysis.constantOf(exponent) === undefined;
  return operator === '*' && (analysis.fractionAt(other) !== undefined || makesFloat === true);
}

/** An amount with this many places passes 2^53 at a few million whole units. */
const MANY_PLACES = 9;

/** Is it divided by a power of ten and then printed with all of those places, as if each were exact? */
function isShownInFull(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'operand' || use.operator !== '/' || !use.isLeft) return false;
  const [base, exponent] = powerOf(analysis, analysis.sourceOf(use.other)) ?? [];
  const scale = analysis.constantOf(use.other);
  const term =
    scale === undefined && base && exponent && analysis.constantOf(base) === 10 ? analysis.termOf(exponent) : undefined;
  if (!term && !(Number(scale) >= 10 ** MANY_PLACES)) return false;
  const given =
    term?.kind === 'parameter'
      ? analysis.file.callees.callersOf(term.graph.root).calls.map(({ args }) => args[term.index])
      : [];
  const isAll = (places: Node): boolean => {
    if (!term) return 10 ** Number(analysis.constantOf(places)) >= Number(scale);
    const shown = analysis.termOf(places);
    return (
      shown !== undefined &&
      analysis.constantOf(places) === undefined &&
      [term, ...given].some((each) => each && analysis.file.likelySame.same(each, shown))
    );
  };
  return analysis
    .usesOf(use.parent, (next) => next.role === 'operand' && next.operator === '*')
    .some((next) => next.role === 'object' && next.key === 'toFixed' && next.call?.arguments.some(isAll));
}

/** Are the leading digits of a number, or its sign, enough for the use? */
export function isApproximate(analysis: Analysis, use: Use): boolean {
  switch (use.role) {
    case 'tested':
      return true;
    case 'operand':
      return isApproximateOperation(analysis, use.operator, use.other) && !isShownInFull(analysis, use);
    case 'object':
      return does(use.key, 'printsRoughly');
    case 'returned':
      return !use.isPublic || isComparator(use.from);
    case 'index':
      // A constant table has no key that large.
      return analysis.typeNameOf(use.member.object) !== 'object' || isNamedConstant(use.member.object);
    default: {
      if (use.role === 'argument' && does(lastName(use.call.callee), 'storesFloat')) return true;
      if (use.role === 'stored' && analysis.typeNameOf(use.target.object)?.startsWith('Float')) return true;
      // No size or position is that large, rounded or not.
      const role = demandOn(analysis, use)?.role;
      if (role !== undefined) return role !== 'word';
      return does(passedTo(analysis, use), 'approximates');
    }
  }
}

/** Does a test or a clamp on the way keep the numbers that were rounded from this use? */
export function isBoundedAt(analysis: Analysis, use: Use): boolean {
  const range = analysis.likelyRangeOf(use.node);
  // 2^53 itself is what 2^53 + 1 rounds to.
  return isNumber(range) && fitsInDouble(range) && highest(range) < 2 ** 53;
}

/** The same, where only the upper end is tested, or the limit is not known. */
export function isLikelyBoundedAt(analysis: Analysis, use: Use): boolean {
  const range = analysis.likelyRangeOf(use.node);
  if (isNumber(range) && hasSafeTop(range) && highest(range) < 2 ** 53) return true;
  return use.names.length > 0 && isBoundedByUnknown(analysis, use.node);
}

/** Does the use find out whether the number was rounded? */
export function checksExactness(analysis: Analysis, use: Use, bigint: Node): boolean {
  if (use.role === 'operand')
    return isOrdering(use.operator) && suggests(analysis.file.source.getText(use.other), 'safeLimit');
  const isConverted =
    passedTo(analysis, use) === 'BigInt' ||
    printedBy(analysis, use.role === 'object' ? (use.call ?? use.parent) : use.parent) !== undefined;
  if (!isConverted) {
    const names = use.role === 'argument' ? [use.call.callee, receiverOf(use.call)] : [];
    return names.some((name) => suggests(name && lastName(name), 'exactnessCheck'));
  }
  // What comes back is set beside the bigint itself, to find or to measure the loss.
  const isOriginal = (node: Node): boolean => analysis.same(printedBy(analysis, node) ?? node, bigint);
  const meetsOriginal = (back: Use): boolean =>
    back.role === 'operand'
      ? isOriginal(back.other) || (isComparison(back.operator) && passedTo(analysis, use) === 'BigInt')
      : back.role === 'argument' && back.call.arguments.some(isOriginal);
  const uses = analysis.usesOf(use.role === 'object' ? (use.call ?? use.parent) : use.parent);
  return uses.some(meetsOriginal);
}

/** Is the use a test that throws on a number above a limit that fits? */
export function rejectsLarge(analysis: Analysis, use: Use): boolean {
  const limit = use.role === 'operand' && rejects(use, '>') ? analysis.constantOf(use.other) : undefined;
  return limit !== undefined && limit > 0 && limit < 2 ** 53;
}

/** Is the list tested with `every` or `some` for numbers that were rounded? */
export function hasElementsChecked(analysis: Analysis, list: Node): boolean {
  return analysis.usesOf(list).some((use) => {
    const test = use.role === 'object' && does(use.key, 'testsElements') ? use.call?.arguments[0] : undefined;
    return test !== undefined && suggests(analysis.file.source.getText(test), 'safe');
  });
}

/** The uses of an integer, followed through the arithmetic whose result is as exact as it is. */
export function integerUsesOf(analysis: Analysis, node: Node): readonly Use[] {
  return analysis.usesOf(node, (use) => {
    // Two that are rounded alike have a difference of 0, so that not even its sign is right.
    if (
      use.role === 'operand' &&
      use.operator === '-' &&
      isInComparator(use.parent) &&
      isConvertedBigint(analysis, use.other)
    )
      return false;
    if (use.role === 'operand') return /^[-+*]$/.test(use.operator) && !isApproximate(analysis, use);
    if (use.role === 'unary') return use.operator === '-';
    return isRounding(analysis, use) || does(passedTo(analysis, use), 'keepsDigits');
  });
}

/** Is the number made a bigint again, as it is or after a division, a power or a root? */
export function returnsToBigint(analysis: Analysis, use: Use): boolean {
  const isComputed =
    use.role === 'operand'
      ? use.isLeft && /^(?:\/|\*\*)$/.test(use.operator)
      : /^Math\.(?:sqrt|cbrt|pow)$/.test(passedTo(analysis, use) ?? '');
  if (!isComputed) return passedTo(analysis, use) === 'BigInt';
  // A quotient that is given a name is wanted as a number too.
  const results = analysis.usesOf(use.parent, (next) => isRounding(analysis, next));
  return results.some((result) => result.names.length === 0 && passedTo(analysis, result) === 'BigInt');
}
