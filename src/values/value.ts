export type Numeric = number | bigint;

/** The numbers that a value can be, NaN aside. -0 counts as 0, and the infinities count as whole. */
export interface Numbers {
  readonly min: number;
  readonly max: number;
  readonly fractional: boolean;
  /** The bits of the 32-bit form (`x | 0`) that are always clear. */
  readonly zeros: number;
  /** The bits of the 32-bit form that are always set. */
  readonly ones: number;
}

/** The bigints that a value can be. A bound is a bigint, or an infinite number where there is none. */
export interface BigInts {
  readonly min: Numeric;
  readonly max: Numeric;
  /** The bits that can be set. */
  readonly bits: bigint;
  /** The code says "bigint" (a type, a literal), as opposed to merely not excluding one. */
  readonly stated: boolean;
}

/** Everything else that a value can be, as flags. */
export const Also = { NaN: 1, Undefined: 2, Null: 4, Boolean: 8, String: 16, Object: 32 } as const;
export const NULLISH = Also.Undefined | Also.Null;

/** A set of JavaScript values. Every operation on it errs toward a larger set. */
export interface Value {
  readonly numbers: Numbers | undefined;
  readonly bigints: BigInts | undefined;
  readonly also: number;
}

export const INT32_MIN = -(2 ** 31);
export const INT32_MAX = 2 ** 31 - 1;
export const UINT32_MAX = 2 ** 32 - 1;

/** Bigint bounds past this many bits are given up, so that no input makes the analysis compute a huge one. */
export const BIGINT_BITS = 1024;
const BIGINT_LIMIT = 1n << BigInt(BIGINT_BITS);

export function numbers(min: number, max: number, fractional = false, zeros = 0, ones = 0): Numbers | undefined {
  // Adding 0 turns -0 into 0.
  const low = (fractional ? min : Math.ceil(min)) + 0;
  const high = (fractional ? max : Math.floor(max)) + 0;
  if (!(low <= high)) return undefined;
  if (low === high) return { min: low, max: high, fractional: low !== Math.floor(low), zeros: ~low, ones: low | 0 };
  // Between two bounds of one sign, the bits above their highest difference are fixed.
  const isOneSign = (low >= 0 && high <= UINT32_MAX) || (low >= INT32_MIN && high <= -1);
  const same = Math.clz32(low ^ high);
  const fixed = isOneSign && same > 0 ? -1 << (32 - same) : 0;
  return { min: low, max: high, fractional, zeros: zeros | (~low & fixed), ones: ones | (low & fixed) };
}

export function bigints(min: Numeric, max: Numeric, stated = true, bits = -1n): BigInts | undefined {
  if (min > max) return undefined;
  const low = min < -BIGINT_LIMIT ? -Infinity : min > BIGINT_LIMIT ? BIGINT_LIMIT : min;
  const high = max > BIGINT_LIMIT ? Infinity : max < -BIGINT_LIMIT ? -BIGINT_LIMIT : max;
  return { min: low, max: high, bits: low === high && typeof low === 'bigint' ? low : bits, stated };
}

export function valueOf(numberPart: Numbers | undefined, bigintPart?: BigInts, also = 0): Value {
  return { numbers: numberPart, bigints: bigintPart, also };
}

export const integers = (min: number, max: number): Value => valueOf(numbers(min, max));
export const bigintsBetween = (min: Numeric, max: Numeric): Value => valueOf(undefined, bigints(min, max));
export const only = (also: number): Value => valueOf(undefined, undefined, also);
export const orAlso = (value: Value, also: number): Value => valueOf(value.numbers, value.bigints, value.also | also);

export const NOTHING = only(0);
export const ANY_NUMBER = valueOf(numbers(-Infinity, Infinity, true), undefined, Also.NaN);
export const ANY_BIGINT = bigintsBetween(-Infinity, Infinity);
export const ANYTHING = valueOf(ANY_NUMBER.numbers, bigints(-Infinity, Infinity, false), 63);
export const INT32 = integers(INT32_MIN, INT32_MAX);
export const UINT32 = integers(0, UINT32_MAX);

/** The integers of a machine word: numbers up to 53 bits, unless bigints are asked for. */
export function word(bits: number, signed: boolean, big = bits > 53): Value {
  const size = 1n << BigInt(signed ? bits - 1 : bits);
  const min = signed ? -size : 0n;
  // eslint-disable-next-line numeric-safety/no-lossy-bigint-to-number -- Only words of up to 53 bits are numbers.
  return big ? bigintsBetween(min, size - 1n) : integers(Number(min), Number(size - 1n));
}

export function exactly(constant: unknown): Value {
  switch (typeof constant) {
    case 'number':
      return Number.isNaN(constant) ? only(Also.NaN) : valueOf(numbers(constant, constant, true));
    case 'bigint':
      return bigintsBetween(constant, constant);
    case 'string':
      return only(Also.String);
    case 'boolean':
      return only(Also.Boolean);
    case 'undefined':
      return only(Also.Undefined);
    default:
      return only(constant === null ? Also.Null : Also.Object);
  }
}

export const lesser = <T extends Numeric>(a: T, b: T): T => (a < b ? a : b);
export const greater = <T extends Numeric>(a: T, b: T): T => (a > b ? a : b);

export function join(a: Value, b: Value): Value {
  if (a === b) return a;
  const { numbers: x, bigints: p } = a;
  const { numbers: y, bigints: q } = b;
  return valueOf(
    x && y
      ? numbers(
          Math.min(x.min, y.min),
          Math.max(x.max, y.max),
          x.fractional || y.fractional,
          x.zeros & y.zeros,
          x.ones & y.ones,
        )
      : (x ?? y),
    p && q ? bigints(lesser(p.min, q.min), greater(p.max, q.max), p.stated || q.stated, p.bits | q.bits) : (p ?? q),
    a.also | b.also,
  );
}

export function intersect(a: Value, b: Value): Value {
  if (a === b || b === ANYTHING) return a;
  const { numbers: x, bigints: p } = a;
  const { numbers: y, bigints: q } = b;
  return valueOf(
    x &&
      y &&
      numbers(
        Math.max(x.min, y.min),
        Math.min(x.max, y.max),
        x.fractional && y.fractional,
        x.zeros | y.zeros,
        x.ones | y.ones,
      ),
    p && q && bigints(greater(p.min, q.min), lesser(p.max, q.max), p.stated || q.stated, p.bits & q.bits),
    a.also & b.also,
  );
}

/** Is every value of `inner` a value of `outer`? */
export function covers(outer: Value, inner: Value): boolean {
  const { numbers: x, bigints: p } = outer;
  const { numbers: y, bigints: q } = inner;
  return (
    (inner.also & ~outer.also) === 0 &&
    (!y ||
      (!!x &&
        x.min <= y.min &&
        x.max >= y.max &&
        (x.fractional || !y.fractional) &&
        (x.zeros & ~y.zeros) === 0 &&
        (x.ones & ~y.ones) === 0)) &&
    (!q || (!!p && p.min <= q.min && p.max >= q.max && (q.bits & ~p.bits) === 0n))
  );
}

const FLOORS = [0, -1, INT32_MIN];
const CEILINGS = [INT32_MAX, UINT32_MAX];

/** Joins, and moves each bound that grew to the next landmark, so that a loop settles in a few rounds. */
export function widen(before: Value, after: Value): Value {
  const joined = join(before, after);
  const { numbers: x, bigints: p } = before;
  const { numbers: y, bigints: q } = joined;
  return valueOf(
    x && y && !covers(valueOf(x), valueOf(y))
      ? numbers(
          y.min < x.min ? (FLOORS.find((floor) => floor <= y.min) ?? -Infinity) : y.min,
          y.max > x.max ? (CEILINGS.find((ceiling) => ceiling >= y.max) ?? Infinity) : y.max,
          y.fractional,
        )
      : y,
    p && q
      ? bigints(q.min < p.min ? (q.min >= 0 ? 0n : -Infinity) : q.min, q.max > p.max ? Infinity : q.max, q.stated)
      : q,
    joined.also,
  );
}
