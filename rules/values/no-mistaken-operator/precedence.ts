import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { isBitOperation } from '../../../src/analysis/bit-operations';
import { suggests } from '../../../src/platform/conventions';
import { isNamedConstant, wordsOf } from '../../../src/platform/names';
import { lastName, type Node } from '../../../src/syntax/syntax';
import { highest, isBoolean, isNumber } from '../../../src/values/questions';

type Binary = TSESTree.BinaryExpression;

export const isTruthValue = (analysis: Analysis, node: Node): boolean =>
  node.type !== 'Literal' && !isBitOperation(node) && isBoolean(analysis.rangeOf(node));

/**
 * Was the bit operator meant to be applied before the comparison beside it, as in `flags & MASK !== 0`?
 * `a > b | 0` and `carry | low < x` use the comparison as 0 or 1 on purpose.
 */
export function isMaskTest(analysis: Analysis, operation: Binary, comparison: Binary): boolean {
  const isOnRight = comparison === operation.right;
  const other = isOnRight ? operation.left : operation.right;
  const isMask = (node: Node): boolean =>
    analysis.constantOf(node) !== undefined ||
    isBitOperation(node) ||
    isNamedConstant(node) ||
    suggests(wordsOf(lastName(node)).join(' '), 'mask');
  const isChain = other.type === 'BinaryExpression' && isBitOperation(other) && isTruthValue(analysis, other.right);
  if (isChain || isTruthValue(analysis, other)) return false;
  const constant = analysis.constantOf(other);
  if (constant === 0 || constant === 1)
    return constant === 1 && isOnRight && analysis.constantOf(comparison.right) === 0;
  if (!isOnRight)
    return isMask(other) || (analysis.constantOf(comparison.left) !== undefined && operation.operator === '&');
  return isMask(comparison.left) || (operation.operator === '&' && isNumber(analysis.rangeOf(other)));
}

/** In `high << 8 + low`, the count is a whole number of nibbles and the addend a value, not a part of the count. */
export function isPacking(analysis: Analysis, shift: Binary, sum: Binary): boolean {
  const count = sum.left.type === 'Literal' ? sum.left.value : undefined;
  if (typeof count !== 'number' || count < 4 || count % 4 !== 0 || shift.left.type === 'Literal') return false;
  const isCount = /^(?:Literal|BinaryExpression)$/.test(sum.right.type);
  return !isCount && highest(analysis.likelyRangeOf(sum)) >= 32;
}
