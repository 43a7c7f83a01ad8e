import { Also, covers, exactly, greater, lesser, NULLISH, valueOf, type Numeric, type Value } from './value';

export const isNothing = (value: Value): boolean => !value.numbers && !value.bigints && value.also === 0;

/** A number, if it is anything but `null` or `undefined`. */
export const isNumber = (value: Value): boolean =>
  !!value.numbers && !value.bigints && (value.also & ~(Also.NaN | NULLISH)) === 0;

/** A bigint, if it is anything but `null` or `undefined`. */
export const isBigint = (value: Value): boolean => !!value.bigints && !value.numbers && (value.also & ~NULLISH) === 0;

/** A bigint, or of a type that names bigint among others. */
export const isStatedBigint = (value: Value): boolean => value.bigints?.stated === true;

export const isBoolean = (value: Value): boolean => !value.numbers && !value.bigints && value.also === Also.Boolean;

export const isString = (value: Value): boolean =>
  !value.numbers && !value.bigints && (value.also & ~NULLISH) === Also.String;

export const mayBe = (value: Value, sample: unknown): boolean => covers(value, exactly(sample));

/** The one number or bigint that the value is. */
export function constantOf({ numbers, bigints, also }: Value): Numeric | undefined {
  const part = numbers ?? bigints;
  return part && also === 0 && !(numbers && bigints) && part.min === part.max ? part.min : undefined;
}

export const lowest = ({ numbers, bigints }: Value): Numeric =>
  lesser<Numeric>(numbers?.min ?? Infinity, bigints?.min ?? Infinity);

export const highest = ({ numbers, bigints }: Value): Numeric =>
  greater<Numeric>(numbers?.max ?? -Infinity, bigints?.max ?? -Infinity);

export const mayBeNegative = (value: Value): boolean => lowest(value) < 0;

export const mayBeFractional = (value: Value): boolean => value.numbers?.fractional === true;

/** Do the numbers and bigints of `value` all lie between the bounds of `range`? */
export const isWithin = (value: Value, range: Value): boolean =>
  lowest(value) >= lowest(range) && highest(value) <= highest(range);

/** Does the sample lie between the bounds, whatever its kind? */
export const isBetweenBounds = (sample: Numeric, range: Value): boolean =>
  sample >= lowest(range) && sample <= highest(range);

/** Up to 2^53, a double holds every integer. */
export const isExactInteger = (sample: Numeric): boolean => sample >= -(2 ** 53) && sample <= 2 ** 53;

export const fitsInDouble = (value: Value): boolean => lowest(value) >= -(2 ** 53) && highest(value) <= 2 ** 53;

/** Does a bit operator keep every bit of the sample, read as signed or as unsigned? */
export const fitsIn32Bits = (sample: Numeric): boolean => sample >= -(2 ** 31) && sample < 2 ** 32;

/** Is it a 32-bit word that a signed operator would turn negative? */
export const needsBit31 = (sample: Numeric | undefined): boolean =>
  typeof sample === 'number' && Number.isInteger(sample) && sample >= 2 ** 31 && sample < 2 ** 32;

export const bigintPart = (value: Value): Value => valueOf(undefined, value.bigints);
export const numberPart = (value: Value): Value => valueOf(value.numbers);

export const isPowerOfTwo = (sample: Numeric | undefined): boolean =>
  sample !== undefined &&
  sample > 0 &&
  (typeof sample === 'bigint' || Number.isInteger(sample)) &&
  (BigInt(sample) & (BigInt(sample) - 1n)) === 0n;

/** The `n` of a mask `2 ** n - 1`. */
export function maskWidth(sample: Numeric | undefined): number | undefined {
  const isWhole = typeof sample === 'bigint' || Number.isSafeInteger(sample);
  return sample !== undefined && isWhole && sample > 0 && isPowerOfTwo(BigInt(sample) + 1n)
    ? sample.toString(2).length
    : undefined;
}

/** The number of bits in the smallest customary word that holds a range of non-negative values. */
export const wordWidth = (value: Value): number | undefined =>
  [8, 16, 32, 64, 128, 256].find((bits) => highest(value) < 2n ** BigInt(bits));

export const bitsIn = (word: Value): number => Math.round(Math.log2(Number(highest(word)) - Number(lowest(word)) + 1));
