import type { Analysis, Use } from '../../../src/analysis/analysis';
import { isCertainBigint, isCertainly } from '../../../src/analysis/certainty';
import { isCall, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { isComparison, mirror } from '../../../src/values/comparisons';
import { fitsInDouble, maskWidth, numberPart } from '../../../src/values/questions';
import { spelledInteger } from '../../../src/values/samples';
import type { Misspelling } from '../constants';

const DECIMAL_PLACES = 30n;

/** For a decimal that is scaled to a whole number: `1.1 * 1e18` is 1100000000000000128. */
export function misscaledDecimal(analysis: Analysis, node: Node): Misspelling | undefined {
  const product = analysis.trace(node)?.operation;
  const value = analysis.constantOf(node);
  if (product?.operator !== '*' || typeof value !== 'number' || !Number.isInteger(value)) return undefined;
  // A number prints as the shortest decimal that gives it, which is the one that the author wrote.
  const [left, right] = [product.left, product.right].map((factor) => {
    if (factor?.node.type !== 'Literal') return undefined;
    const [digits, exponent = '0'] = String(factor.constant).split('e');
    return spelledInteger(`${digits}e${BigInt(exponent) + DECIMAL_PLACES}`);
  });
  const unit = 10n ** (2n * DECIMAL_PLACES);
  if (left === undefined || right === undefined || (left * right) % unit !== 0n) return undefined;
  const intended = (left * right) / unit;
  return BigInt(value) === intended ? undefined : { intended, actual: BigInt(value) };
}

/** Is it what JavaScript prints for a double? Then its digits may stand for that double, not for themselves. */
function isPrintedDouble(literal: string): boolean {
  const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  const digits = /^0[box]/i.test(literal) ? '' : digitsOf(literal);
  return digits.length > 15 && digits === digitsOf(String(Number(literal.replaceAll('_', ''))));
}

/** Do the digits of a constant state its value? A name may be tuned, and `1 << 31` may be meant to be negative. */
export function hasOneReading(analysis: Analysis, node: Node): boolean {
  return analysis.source.getTokens(node).every(({ type, value }) => {
    if (type === 'Numeric') return !isPrintedDouble(value);
    return type === 'Identifier' ? value === 'Math' || value === 'pow' : value !== '<<';
  });
}

/** Is it the clock times a literal? Every operand is then a whole number for certain. */
export function isClockProduct(analysis: Analysis, outer: Node): boolean {
  const node = unwrap(outer);
  if (node.type === 'Literal') return typeof node.value === 'number' && Number.isSafeInteger(node.value);
  if (node.type === 'BinaryExpression')
    return node.operator === '*' && [node.left, node.right].every((side) => isClockProduct(analysis, side));
  if (node.type !== 'CallExpression') return false;
  const date = lastName(node.callee) === 'getTime' ? receiverOf(node) : undefined;
  return date ? isCertainly(analysis, date, 'Date') : analysis.globalOf(node.callee) === 'Date.now';
}

/**
 * May other code rely on the rounding, by comparing the bigint or by correcting it? Only the highest value of a word, as
 * the inclusive limit of a bigint, has one reading there.
 */
export function mayRelyOnRounding(analysis: Analysis, call: Node, intended?: bigint): boolean {
  const isOnes = maskWidth(intended) !== undefined;
  // Two numbers that are rounded alike cancel, as in `BigInt(amount) / BigInt(1e24)`.
  const mayBeRounded = (node: Node): boolean => {
    const source = analysis.sourceOf(node);
    const [given] = isCall(source) && analysis.globalOf(source.callee) === 'BigInt' ? source.arguments : [];
    return given !== undefined && !fitsInDouble(numberPart(analysis.rangeOf(given)));
  };
  const relies = (use: Use): boolean => {
    // A constant that is printed shows its digits, and one in a table or a `case` may be matched with rounded numbers.
    const isListed = /^(?:ArrayExpression|Property|SwitchCase)$/.test(use.parent.type) || use.role === 'argument';
    if (use.role !== 'operand')
      return intended !== undefined && !isOnes && (isListed || use.role === 'printed' || use.role === 'object');
    if (use.operator !== '*' && mayBeRounded(use.other)) return true;
    if (!isComparison(use.operator)) return /^[-+]$/.test(use.operator) && analysis.constantOf(use.other) !== undefined;
    const isInclusive = ['>=', '<'].includes(use.isLeft ? use.operator : mirror(use.operator));
    return !isOnes || !isInclusive || !isCertainBigint(analysis, use.other) || isCall(analysis.sourceOf(use.other));
  };
  return analysis.usesOf(call).some(relies);
}
