import type { Analysis } from '../../../src/analysis/analysis';
import { isBitOperation, truncatedBy } from '../../../src/analysis/bit-operations';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import { isAddition, passedTo } from '../../../src/analysis/demands';
import { badCountOf, isOpenCount } from '../../../src/analysis/shift-counts';
import type { Witness } from '../../../src/evidence/witness';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import { isCall, operationOf, type Node } from '../../../src/syntax/syntax';
import {
  fitsInDouble,
  highest,
  isExactInteger,
  isNumber,
  isPowerOfTwo,
  isStatedBigint,
  isWithin,
  mayBe,
  mayBeFractional,
  mayBeNegative,
} from '../../../src/values/questions';
import { INT32 } from '../../../src/values/value';

/** The base and the exponent of `a ** b` or `Math.pow(a, b)`. */
export function powerOf(analysis: Analysis, node: Node): readonly [Node, Node] | undefined {
  if (node.type === 'BinaryExpression') return node.operator === '**' ? [node.left, node.right] : undefined;
  const [base, exponent] =
    node.type === 'CallExpression' && analysis.globalOf(node.callee) === 'Math.pow' ? node.arguments : [];
  return base && exponent && [base, exponent];
}

/** The `x` of `x + 1` or `x - 1`, with any constant. */
export function offsetBy(analysis: Analysis, node: Node): Node | undefined {
  const isSum = node.type === 'BinaryExpression' && /^[-+]$/.test(node.operator);
  return isSum && analysis.constantOf(node.right) !== undefined ? node.left : undefined;
}

/** A power that is given a name and also serves as a number is known to be one that fits. */
export const servesAsNumber = (analysis: Analysis, power: Node): boolean =>
  analysis.usesOf(power, isAddition).some((use) => use.names.length > 0 && passedTo(analysis, use) !== 'BigInt');

/** Does a power with an open exponent get rounded? Powers of two never do, and powers of ten up to 10^22 do not. */
function isRoundedPower(analysis: Analysis, node: Node, isInSum = false): boolean {
  const source = analysis.sourceOf(node);
  const offset = isInSum ? undefined : offsetBy(analysis, source);
  if (offset) return isRoundedPower(analysis, offset, true);
  const [base, exponent] = powerOf(analysis, source) ?? [];
  const radix = base && analysis.constantOf(base);
  if (
    typeof radix !== 'number' ||
    !Number.isInteger(radix) ||
    radix < 2 ||
    !exponent ||
    analysis.constantOf(exponent) !== undefined
  )
    return false;
  if ((isPowerOfTwo(radix) && !isInSum) || isBoundedByUnknown(analysis, exponent)) return false;
  if (servesAsNumber(analysis, source)) return false;
  const most = highest(analysis.likelyRangeOf(exponent));
  return radix === 10 && !isInSum ? most > 22 : !isExactInteger(radix ** Number(most));
}

/** Is the bigint one narrow field of a wider value, as in `total << 8n | field` or `field << 8n`? */
export function isPackedField(analysis: Analysis, bigint: Node): boolean {
  const makesNarrowRoom = (node: Node): boolean => {
    const operation = operationOf(analysis.sourceOf(node));
    const amount = operation && analysis.constantOf(operation.right);
    if (amount === undefined) return false;
    return operation?.operator === '<<' ? amount <= 53 : operation?.operator === '*' && isExactInteger(amount);
  };
  return analysis.usesOf(bigint).some((use) => {
    if (use.role !== 'operand') return false;
    return use.operator === '<<' || (/^[+|]$/.test(use.operator) && makesNarrowRoom(use.other));
  });
}

/** Is the bigint an exponent or a shift count? No bigint has 2^53 bits. */
export function countsBits(analysis: Analysis, bigint: Node): boolean {
  const isCount = (use: Use): boolean => use.role === 'operand' && !use.isLeft && /^(?:\*\*|<<|>>)$/.test(use.operator);
  return analysis.usesOf(bigint, isAddition).some(isCount);
}

/** Can an integer product be too large for a double to hold its low bits? */
export function productMayBeInexact(analysis: Analysis, product: Node): boolean {
  const range = analysis.likelyRangeOf(product);
  return range.numbers !== undefined && !isStatedBigint(range) && !fitsInDouble({ ...range, bigints: undefined });
}

/** Is it a number without a fraction for certain? `undefined` and NaN pass: `BigInt` throws on them wherever it is put. */
export function isWholeNumber(analysis: Analysis, node: Node): boolean {
  const range = analysis.rangeOf(node);
  return isNumber(range) && !mayBe(range, null) && !mayBeFractional(range);
}

export const isNeverNegative = (analysis: Analysis, node: Node): boolean => !mayBeNegative(analysis.rangeOf(node));

/** From here up, a power of ten leaves too few bits for an everyday amount. */
const HUGE_SCALE = 1e12;

/** Is it a product that is most likely past 2^53, where rounding it to a whole number mends nothing? */
export function hasHugeScale(analysis: Analysis, node: Node): boolean {
  const { operator, left, right } = operationOf(analysis.sourceOf(node)) ?? {};
  const isHuge = (factor: Node | undefined): boolean =>
    factor !== undefined &&
    Number(analysis.constantOf(factor) ?? (powerOf(analysis, analysis.sourceOf(factor)) && Infinity)) >= HUGE_SCALE;
  return operator === '*' && (isHuge(left) || isHuge(right));
}

/** Is it an open-ended integer times a constant such as `1e18`? */
function isScaledPastDouble(analysis: Analysis, node: Node): boolean {
  const product = analysis.sourceOf(node);
  if (product.type !== 'BinaryExpression' || product.operator !== '*') return false;
  const scale = analysis.constantOf(product.right) ?? analysis.constantOf(product.left);
  const range = analysis.likelyRangeOf(node);
  return (
    typeof scale === 'number' &&
    scale >= HUGE_SCALE &&
    !isPowerOfTwo(scale) &&
    !mayBeFractional(range) &&
    productMayBeInexact(analysis, node)
  );
}

export const likelyFitsInDouble = (analysis: Analysis, node: Node): boolean =>
  fitsInDouble(analysis.likelyRangeOf(node));

/** Does something in the code take the number past 2^53, where it is rounded? */
export function isRoundedInteger(analysis: Analysis, node: Node): boolean {
  const isTooLarge = ({ value, origin }: Witness): boolean =>
    typeof value === 'number' && !isExactInteger(value) && !isStatedBigint(analysis.rangeOf(origin.node));
  return (
    analysis.witness(node, ['clock', 'assembled', 'limit'], isTooLarge) !== undefined ||
    isRoundedPower(analysis, node) ||
    isScaledPastDouble(analysis, node)
  );
}

/** A number that is cut to 32 bits though it may need more: `1 << n` or `x | 0`. */
export function wrappedOperand(
  analysis: Analysis,
  node: Node,
): { operand: Node; isShift: boolean; isOverflow: boolean } | undefined {
  const operand = truncatedBy(analysis, node);
  if (operand) {
    const isWord = isBitOperation(analysis.sourceOf(operand));
    const isDeliberate =
      isWord ||
      analysis.witness(operand, ['limit', 'clock']) !== undefined ||
      isWithin(analysis.likelyRangeOf(operand), INT32);
    return isDeliberate ? undefined : { operand, isShift: false, isOverflow: false };
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '<<' || isStatedBigint(analysis.rangeOf(node)))
    return undefined;
  const isOverflow = badCountOf(analysis, node, node.right) !== undefined;
  const isOpen = analysis.constantOf(node.right) === undefined && isOpenCount(analysis, node.right);
  return isOverflow || isOpen ? { operand: node.left, isShift: true, isOverflow } : undefined;
}

/** Is it `Math.round(amount * 1e18)`? That is whole, and its last digits are noise. */
export function isRoundedDecimal(analysis: Analysis, node: Node): boolean {
  const [product] = isCall(node) && does(analysis.globalOf(node.callee), 'rounds') ? node.arguments : [];
  return (
    product !== undefined &&
    hasHugeScale(analysis, product) &&
    analysis.constantOf(product) === undefined &&
    productMayBeInexact(analysis, product)
  );
}
