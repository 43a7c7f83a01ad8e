import type { Analysis } from '../../../src/analysis/analysis';
import { operationOf, type Node } from '../../../src/syntax/syntax';

/** A number prints with an exponent below 1 / this. */
const FINEST_PLAIN = 1e6;

/**
 * Is it a count over or times a small constant, such as `bits / 8`, or a constant over a count? That is 0 or large
 * enough to print without an exponent, so `parseInt` does truncate it.
 */
export function isCoarseQuotient(analysis: Analysis, node: Node): boolean {
  const { operator, left, right } = operationOf(analysis.sourceOf(node)) ?? {};
  if (!left || !right) return false;
  const isWhole = (part: Node): boolean => !analysis.fractionAt(part);
  const isSmall = (part: Node): boolean => Math.abs(Number(analysis.constantOf(part))) <= FINEST_PLAIN;
  if (operator === '/') return isWhole(left) && (isSmall(right) || (isSmall(left) && isWhole(right)));
  return operator === '*' && isWhole(left) && isWhole(right) && (isSmall(left) || isSmall(right));
}
