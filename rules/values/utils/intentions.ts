import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { isBitOperation } from '../../../src/analysis/bit-operations';
import { demandOn, readsBitsOnly } from '../../../src/analysis/demands';
import { BUDGETS } from '../../../src/graph/budgets';
import { suggests } from '../../../src/platform/conventions';
import { describedAs, isNamedConstant, wordsOf } from '../../../src/platform/names';
import type { Use } from '../../../src/program/uses';
import { contains, enclosing, isFunction, lastName, operationOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { highest, isBoolean, isNumber, lowest } from '../../../src/values/questions';

type Binary = TSESTree.BinaryExpression;
/** Gives the node back if it is an operation that no parentheses set apart. */
type Bare = (node: Node) => Binary | undefined;

/** Bases whose powers are everyday sizes, with the largest exponent that one is. */
const UNITS = new Map([
  [16, 16],
  [256, 8],
  [1000, 6],
  [1024, 6],
]);

const wordsIn = (node: Node): string => wordsOf(lastName(node)).join(' ');

/** The value of a literal that is written in decimal. Bit patterns are written in other bases. */
function decimalOf(node: Node): number | undefined {
  return node.type === 'Literal' && /^(?:[1-9]\d*n?|0|\d*\.\d+)$/.test(node.raw) ? parseFloat(node.raw) : undefined;
}

const withoutSign = (node: Node): Node =>
  node.type === 'UnaryExpression' && node.operator === '-' ? node.argument : node;

/** The operand that stands next to the operator in the text, such as the `10` of `n * 10 ^ 6`. */
function adjacent(operand: Node, side: 'left' | 'right', bare: Bare): Node {
  let nearest = operand;
  for (let inner = bare(nearest); inner && !isBitOperation(inner); inner = bare(nearest)) nearest = inner[side];
  return nearest;
}

/** Is the `^` written as a power is: `2 ^ n`, `size * 10 ^ 6`, `1024 ^ 3`, `x ^ 0.5`? */
export function looksLikePower(xor: Binary, bare: Bare): boolean {
  const [before, after] = [adjacent(xor.left, 'right', bare), adjacent(xor.right, 'left', bare)];
  const [base, exponent] = [decimalOf(withoutSign(before)), decimalOf(withoutSign(after))];
  const isRadix = base === 2 || base === 10;
  if (exponent === undefined) {
    const isAmongBits = isBitOperation(after) || isBitOperation(xor.parent) || suggests(wordsIn(after), 'mask');
    // `hash * 2 ^ byte` mixes bits, and nobody mixes them with 10.
    return (base === 10 || (base === 2 && before === xor.left)) && after.type !== 'Literal' && !isAmongBits;
  }
  if (!Number.isInteger(exponent)) return true;
  // `i * 2 ^ 1` is the sibling of a node in a tree.
  if (exponent < 2) return isRadix && before === xor.left;
  return isRadix || exponent <= (UNITS.get(base ?? 0) ?? 0);
}

/** The `^` of each `x ^ 2` in a sum such as `dx ^ 2 + dy ^ 2`. */
export function squaresIn(sum: Node, bare: Bare, depth = 0): Binary[] {
  if (sum.type !== 'BinaryExpression' || depth > 8) return [];
  const isSquare =
    sum.operator === '^' && decimalOf(adjacent(sum.right, 'left', bare)) === 2 && !looksLikePower(sum, bare);
  const [left, right] = [squaresIn(sum.left, bare, depth + 1), squaresIn(sum.right, bare, depth + 1)];
  return isSquare ? [...left, sum, ...right] : [...left, ...right];
}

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
    suggests(wordsIn(node), 'mask');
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
  const isCount = /^(?:Literal|BinaryExpression)$/.test(sum.right.type) || suggests(wordsIn(sum.right), 'shiftCount');
  return !isCount && highest(analysis.likelyRangeOf(sum)) >= 32;
}

/** A number prints with an exponent below 1 / this. */
const FINEST_PLAIN = 1e6;

/**
 * Is it a count over or times a small constant, such as `bits / 8 + 1`, or a constant over a count? That is 0 or large
 * enough to print without an exponent, so `parseInt` does truncate it.
 */
export function isCoarseQuotient(analysis: Analysis, node: Node): boolean {
  const { operator, left, right } = operationOf(analysis.sourceOf(node)) ?? {};
  if (!left || !right) return false;
  const isWhole = (part: Node): boolean => !analysis.fractionAt(part);
  const isSmall = (part: Node): boolean => Math.abs(Number(analysis.constantOf(part))) <= FINEST_PLAIN;
  if (operator === '/') return isWhole(left) && (isSmall(right) || (isSmall(left) && isWhole(right)));
  // A random id that is scaled this far is as good as never below a millionth.
  if (operator === '*' && analysis.builtinOf(left)?.name === 'Math.random')
    return Number(analysis.constantOf(right)) >= FINEST_PLAIN;
  if (operator === '*') return isWhole(left) && isWhole(right) && (isSmall(left) || isSmall(right));
  const isQuotient = (part: Node): boolean =>
    operationOf(analysis.sourceOf(part))?.operator === '/' && isCoarseQuotient(analysis, part);
  return (
    (operator === '+' || operator === '-') &&
    ((isQuotient(left) && isWhole(right)) || (isWhole(left) && isQuotient(right)))
  );
}

/** In `high << 8 | low + 3`: can the sum carry into the bits of the shifted operand? */
export function spillsInto(analysis: Analysis, sum: Node, packed: Node): boolean {
  const operation = operationOf(packed);
  const shift = operation?.operator === '|' ? operationOf(operation.right) : operation;
  const count = shift?.operator === '<<' ? analysis.constantOf(shift.right) : undefined;
  const { left, right } = operationOf(sum) ?? {};
  if (typeof count !== 'number' || !left || !right || analysis.constantOf(right) === undefined) return false;
  const fits = (node: Node): boolean =>
    lowest(analysis.likelyRangeOf(node)) >= 0 && highest(analysis.likelyRangeOf(node)) < 2 ** count;
  return !fits(sum);
}

/** Is a test for a 32-bit integer what is wanted: by a name, by a bound, or because the value goes on as bits or a position? */
export function meansInt32(analysis: Analysis, test: Node, subject: Node): boolean {
  const words = `${describedAs(enclosing(test, isFunction))} ${wordsIn(subject)}`;

  const isNarrowUse = (use: Use): boolean =>
    !contains(test, use.node) &&
    (use.role === 'index' ||
      readsBitsOnly(analysis, use) ||
      demandOn(analysis, use) !== undefined ||
      (use.role === 'operand' && isOrdering(use.operator) && highest(analysis.likelyRangeOf(use.other)) > 0));
  const references = analysis.file.graphs.index.variables.get(unwrap(subject))?.references ?? [];
  return (
    suggests(words, 'signedWord') ||
    suggests(words, 'counted') ||
    references.slice(0, BUDGETS.fanIn).some(({ identifier }) => analysis.usesOf(identifier).some(isNarrowUse))
  );
}
