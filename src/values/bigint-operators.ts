import { BIGINT_BITS, bigints, greater, lesser, type BigInts, type Numeric } from './value';

type Operator = (x: BigInts, y: BigInts) => BigInts | undefined;

const ANY = bigints(-Infinity, Infinity);
const magnitude = (x: BigInts): Numeric => greater(-x.min, x.max);
const sign = (x: Numeric): number => (x > 0 ? 1 : x < 0 ? -1 : 0);

const bitLength = (x: bigint): number => (x === 0n ? 0 : (x < 0n ? -x : x).toString(2).length);

function plus(a: Numeric, b: Numeric): Numeric {
  if (typeof a === 'number') return a;
  return typeof b === 'number' ? b : a + b;
}

function times(a: Numeric, b: Numeric): Numeric {
  if (typeof a === 'bigint' && typeof b === 'bigint') return a * b;
  return sign(a) * sign(b) === 0 ? 0n : sign(a) * sign(b) * Infinity;
}

function over(a: Numeric, b: Numeric): Numeric {
  if (typeof b === 'number') return 0n;
  return typeof a === 'number' ? a * sign(b) : a / b;
}

/** `base ** exponent` for operands from 0 up, or Infinity where that is too large to compute. */
function raise(base: Numeric, exponent: Numeric): Numeric {
  if (exponent === 0n || base === 1n) return 1n;
  if (base === 0n) return 0n;
  if (typeof base === 'number' || typeof exponent === 'number') return Infinity;
  return BigInt(bitLength(base) - 1) * exponent > BIGINT_BITS ? Infinity : base ** exponent;
}

function corners(x: BigInts, y: BigInts, apply: (a: Numeric, b: Numeric) => Numeric): BigInts | undefined {
  const all = [apply(x.min, y.min), apply(x.min, y.max), apply(x.max, y.min), apply(x.max, y.max)];
  return bigints(all.reduce(lesser), all.reduce(greater));
}

export const negate = (x: BigInts): BigInts | undefined => bigints(-x.max, -x.min);
export const not = (x: BigInts): BigInts | undefined => bigints(plus(-x.max, -1n), plus(-x.min, -1n));

const multiply: Operator = (x, y) => corners(x, y, times);

const power: Operator = (x, y) => {
  const top = raise(greater(magnitude(x), 1n), greater(y.max, 0n));
  if (x.min < 0) return bigints(-top, top);
  return bigints(x.min >= 1 ? raise(x.min, greater(y.min, 0n)) : 0n, top);
};

const powersOfTwo = (y: BigInts): BigInts | undefined => bigints(raise(2n, y.min), raise(2n, y.max));

function shiftDown(a: Numeric, count: Numeric): Numeric {
  if (typeof a === 'number') return a;
  return a >> (typeof count === 'number' || count > 2 * BIGINT_BITS ? BigInt(2 * BIGINT_BITS) : count);
}

/** `|` and `^` set no bit above their operands' highest. */
function combine(x: BigInts, y: BigInts, apply: (a: bigint, b: bigint) => bigint): BigInts | undefined {
  if (x.min === x.max && y.min === y.max) return bigints(apply(x.bits, y.bits), apply(x.bits, y.bits));
  const top = greater(magnitude(x), magnitude(y));
  const size = typeof top === 'number' ? top : 1n << BigInt(bitLength(top));
  return bigints(x.min >= 0 && y.min >= 0 ? 0n : -size, plus(size, -1n), true, x.bits | y.bits);
}

export const BIGINT_OPERATORS: Readonly<Record<string, Operator | undefined>> = {
  '+': (x, y) => bigints(plus(x.min, y.min), plus(x.max, y.max)),
  '-': (x, y) => bigints(plus(x.min, -y.max), plus(x.max, -y.min)),
  '*': multiply,
  '/': (x, y) => {
    if (y.min > 0 || y.max < 0) return corners(x, y, over);
    return bigints(x.min >= 0 && y.min >= 0 ? 0n : -magnitude(x), magnitude(x));
  },
  '%': (x, y) => {
    if (x.min === x.max && y.min === y.max && y.bits !== 0n) return bigints(x.bits % y.bits, x.bits % y.bits);
    const limit = plus(magnitude(y), -1n);
    return bigints(greater(lesser(x.min, 0n), -limit), lesser(greater(x.max, 0n), limit));
  },
  '**': power,
  '<<': (x, y) => {
    const factor = y.min >= 0 ? powersOfTwo(y) : bigints(0n, raise(2n, greater(y.max, 0n)));
    const shifted = factor && multiply(x, factor);
    // A negative count shifts right, which rounds down to -1 at most.
    return shifted && y.min < 0 && x.min < 0 ? bigints(lesser(shifted.min, x.min), shifted.max) : shifted;
  },
  '>>': (x, y) => {
    if (y.min >= 0) return corners(x, y, shiftDown);
    return x.min >= 0 ? bigints(0n, Infinity) : ANY;
  },
  '&': (x, y) => {
    if (x.min === x.max && y.min === y.max) return bigints(x.bits & y.bits, x.bits & y.bits);
    if (x.min < 0 && y.min < 0) return combine(x, y, (a, b) => a & b);
    return bigints(0n, lesser(x.min >= 0 ? x.max : Infinity, y.min >= 0 ? y.max : Infinity), true, x.bits & y.bits);
  },
  '|': (x, y) => combine(x, y, (a, b) => a | b),
  '^': (x, y) => combine(x, y, (a, b) => a ^ b),
};
