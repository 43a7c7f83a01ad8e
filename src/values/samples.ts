import { applyBinary, applyUnary } from './operators';
import { constantOf, highest, lowest } from './questions';
import { exactly, type Numeric, type Value } from './value';

/** The result of one operation on known operands; none where it throws, is NaN or is too large to compute. */
export function compute(operator: string, left: Numeric, right: Numeric): Numeric | undefined {
  const result = constantOf(applyBinary(operator, exactly(left), exactly(right)));
  return result === Infinity || result === -Infinity ? undefined : result;
}

export function computeUnary(operator: string, operand: Numeric): Numeric | undefined {
  return constantOf(applyUnary(operator, exactly(operand)));
}

/** The integer that a numeric literal spells, before it is rounded to a double. */
export function spelledInteger(text: string): bigint | undefined {
  const digits = text.replaceAll('_', '');
  if (/^0[box]/i.test(digits)) return BigInt(digits);
  const match = /^(?!0\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?$/i.exec(digits);
  if (!match) return undefined;
  const [, whole = '', fraction = '', exponent = '0'] = match;
  const shift = BigInt(exponent) - BigInt(fraction.length);
  const mantissa = BigInt(whole + fraction);
  if (shift >= 0n) return mantissa * 10n ** shift;
  return mantissa % 10n ** -shift === 0n ? mantissa / 10n ** -shift : undefined;
}

/** What a wrapping store keeps of a sample, for a word whose values are `range`. */
export function wrapInto(sample: Numeric, range: Value): bigint {
  const [min, max] = [BigInt(lowest(range)), BigInt(highest(range))];
  const size = max - min + 1n;
  const offset = (BigInt(typeof sample === 'number' ? Math.trunc(sample) : sample) - min) % size;
  return min + (offset < 0n ? offset + size : offset);
}
