import { roundsToWhole } from '../../builtins/globals';
import { describedAs, isNamedConstant } from '../../names';
import { guardsThrow, lastName, operationOf, rewrap, type FunctionNode, type Node } from '../../syntax';
import { isComparison, isOrdering } from '../../values/comparisons';
import { highest, isExactInteger, isNumber } from '../../values/questions';
import type { Analysis, Use } from '../analysis';
import { isSmallEnough } from './bigint-sizes';
import { isBoundedByUnknown, powerOf } from './exactness';
import { demandOn, passedTo } from './requirements';

/** Does the use round the value to a whole number, which leaves an integer as it is? */
export const isRounding = (analysis: Analysis, use: Use): boolean => roundsToWhole(passedTo(analysis, use));

function isComparator(from: FunctionNode): boolean {
  const { parent } = rewrap(from);
  const isPassed = parent?.type === 'CallExpression' && /^(?:sort|toSorted)$/.test(lastName(parent.callee) ?? '');
  return isPassed || /\b(?:compar\w*|cmp|sort\w*|sign|ascending|descending)\b/.test(describedAs(from));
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

/** Are the leading digits of a number, or its sign, enough for the use? */
export function isApproximate(analysis: Analysis, use: Use): boolean {
  switch (use.role) {
    case 'tested':
      return true;
    case 'operand':
      return isApproximateOperation(analysis, use.operator, use.other);
    case 'object':
      return /^to(?:Precision|Exponential)$/.test(use.key ?? '');
    case 'returned':
      return !use.isPublic || isComparator(use.from);
    case 'index':
      // A constant table has no key that large.
      return analysis.typeNameOf(use.member.object) !== 'object' || isNamedConstant(use.member.object);
    default: {
      if (use.role === 'argument' && /^(?:set|write)(?:Float|Double)/.test(lastName(use.call.callee) ?? ''))
        return true;
      if (use.role === 'stored' && analysis.typeNameOf(use.target.object)?.startsWith('Float')) return true;
      // No size or position is that large, rounded or not.
      const role = demandOn(analysis, use)?.role;
      if (role !== undefined) return role !== 'word';
      return /isFinite$|^Math\.(?:sign|log\w*|sqrt|cbrt|pow|exp)$/.test(passedTo(analysis, use) ?? '');
    }
  }
}

/** Does a test or a clamp on the way keep the numbers that were rounded from this use? */
export function isBoundedAt(analysis: Analysis, use: Use, isStrict: boolean): boolean {
  const range = analysis.likelyRangeOf(use.node);
  // 2^53 itself is what 2^53 + 1 rounds to.
  if (isNumber(range) && isSmallEnough(range, isStrict) && highest(range) < 2 ** 53) return true;
  return !isStrict && use.names.length > 0 && isBoundedByUnknown(analysis, use.node);
}

const CHECKS = /safe|^(?:assert|check|validate|ensure)/i;

/** Does the use find out whether the number was rounded? */
export function checksExactness(analysis: Analysis, use: Use): boolean {
  if (use.role === 'operand') return isOrdering(use.operator) && /SAFE/.test(analysis.file.source.getText(use.other));
  if (use.role !== 'argument') return false;
  if (passedTo(analysis, use) !== 'BigInt') return CHECKS.test(lastName(use.call.callee) ?? '');
  const uses = analysis.usesOf(use.call);
  return uses.length > 0 && uses.every((back) => back.role === 'operand' && isComparison(back.operator));
}

/** Is the use a test that throws on a number above a limit that fits? */
export function rejectsLarge(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'operand' || !use.operator.startsWith(use.isLeft ? '>' : '<') || !isOrdering(use.operator))
    return false;
  const limit = analysis.constantOf(use.other);
  return limit !== undefined && limit > 0 && limit < 2 ** 53 && guardsThrow(use.parent);
}

/** Is the list tested with `every` or `some` for numbers that were rounded? */
export function hasElementsChecked(analysis: Analysis, list: Node): boolean {
  return analysis.usesOf(list).some((use) => {
    const test = use.role === 'object' && /^(?:every|some)$/.test(use.key ?? '') ? use.call?.arguments[0] : undefined;
    return test !== undefined && /safe/i.test(analysis.file.source.getText(test));
  });
}

/** The uses of an integer, followed through the arithmetic whose result is as exact as it is. */
export function integerUsesOf(analysis: Analysis, node: Node): readonly Use[] {
  return analysis.usesOf(node, (use) => {
    if (use.role === 'operand') return /^[-+*]$/.test(use.operator) && !isApproximate(analysis, use);
    if (use.role === 'unary') return use.operator === '-';
    return isRounding(analysis, use) || /^Math\.(?:abs|min|max)$/.test(passedTo(analysis, use) ?? '');
  });
}

/** Is the number made a bigint again, as it is or after a division that bigints would do exactly? */
export function returnsToBigint(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'operand' || use.operator !== '/' || !use.isLeft) return passedTo(analysis, use) === 'BigInt';
  // A quotient that is given a name is wanted as a number too.
  const results = analysis.usesOf(use.parent, (next) => isRounding(analysis, next));
  return results.some((result) => result.names.length === 0 && passedTo(analysis, result) === 'BigInt');
}
