import { INT32, INT32_MAX, INT32_MIN, join, NOTHING, numbers, valueOf, type Numbers, type Value } from './value';

function fromBits(zeros: number, ones: number, min = INT32_MIN, max = INT32_MAX): Value {
  const open = ~(zeros | ones);
  const low = ones | (open & INT32_MIN);
  const high = ones | (open & INT32_MAX);
  return valueOf(numbers(Math.max(low, min), Math.min(high, max), false, zeros, ones));
}

/** What a bit operator sees of its operand. */
export function toInt32(x: Numbers): Numbers {
  const fits = x.min >= INT32_MIN && x.max <= INT32_MAX;
  if (fits && !x.fractional) return x;
  const word = fits ? fromBits(x.zeros, x.ones, Math.trunc(x.min), Math.trunc(x.max)) : fromBits(x.zeros, x.ones);
  // Contradictory bits only occur in code that cannot run.
  return word.numbers ?? toInt32(INT32.numbers ?? x);
}

export function and(x: Numbers, y: Numbers): Value {
  const max = Math.min(x.min >= 0 ? x.max : INT32_MAX, y.min >= 0 ? y.max : INT32_MAX);
  return fromBits(x.zeros | y.zeros, x.ones & y.ones, INT32_MIN, max);
}

const isZero = (x: Numbers): boolean => x.zeros === -1;

export function or(x: Numbers, y: Numbers): Value {
  if (isZero(x) || isZero(y)) return valueOf(isZero(x) ? y : x);
  return fromBits(x.zeros & y.zeros, x.ones | y.ones);
}

export function xor(x: Numbers, y: Numbers): Value {
  return fromBits((x.zeros & y.zeros) | (x.ones & y.ones), (x.zeros & y.ones) | (x.ones & y.zeros));
}

export function not(x: Numbers): Value {
  return fromBits(x.ones, x.zeros, ~x.max, ~x.min);
}

/** Joins a shift over every count that `y` can be. JavaScript takes the count modulo 32. */
function overCounts(y: Numbers, shift: (count: number) => Value): Value {
  if (y.min === y.max) return shift(y.min & 31);
  const isPlain = y.min >= 0 && y.max <= 31;
  let result = NOTHING;
  for (let count = isPlain ? y.min : 0; count <= (isPlain ? y.max : 31); count++) {
    if ((count & y.zeros) === 0 && (~count & y.ones & 31) === 0) result = join(result, shift(count));
  }
  return result;
}

export function shiftLeft(x: Numbers, y: Numbers): Value {
  return overCounts(y, (count) => {
    const zeros = ~(~x.zeros << count);
    const min = x.min * 2 ** count;
    const max = x.max * 2 ** count;
    const fits = min >= INT32_MIN && max <= INT32_MAX;
    return fits ? fromBits(zeros, x.ones << count, min, max) : fromBits(zeros, x.ones << count);
  });
}

export function shiftRight(x: Numbers, y: Numbers): Value {
  return overCounts(y, (count) => fromBits(x.zeros >> count, x.ones >> count, x.min >> count, x.max >> count));
}

export function shiftRightUnsigned(x: Numbers, y: Numbers): Value {
  const isOneSign = x.min >= 0 || x.max < 0;
  const min = isOneSign ? x.min : x.ones;
  const max = isOneSign ? x.max : ~x.zeros;
  return overCounts(y, (count) =>
    valueOf(numbers(min >>> count, max >>> count, false, ~(~x.zeros >>> count), (x.ones >>> count) | 0)),
  );
}
