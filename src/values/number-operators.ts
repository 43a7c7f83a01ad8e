import { justBelow } from './neighbours';
import { Also, ANY_NUMBER, exactly, numbers, valueOf, type Numbers, type Value } from './value';

// Rounding is monotonic, so computing on the bounds in doubles bounds the result in doubles.

const holdsZero = (x: Numbers): boolean => x.min <= 0 && x.max >= 0;
const isUnbounded = (x: Numbers): boolean => x.min === -Infinity || x.max === Infinity;
const magnitude = (x: Numbers): number => Math.max(-x.min, x.max);

function result(min: number, max: number, fractional: boolean, nan: boolean): Value {
  const range = numbers(Number.isNaN(min) ? -Infinity : min, Number.isNaN(max) ? Infinity : max, fractional);
  return valueOf(range, undefined, nan ? Also.NaN : 0);
}

export function negate(x: Numbers): Numbers {
  return numbers(-x.max, -x.min, x.fractional) ?? x;
}

export function add(x: Numbers, y: Numbers): Value {
  const nan = (x.max === Infinity && y.min === -Infinity) || (x.min === -Infinity && y.max === Infinity);
  return result(x.min + y.min, x.max + y.max, x.fractional || y.fractional, nan);
}

export function multiply(x: Numbers, y: Numbers): Value {
  const corners = [x.min * y.min || 0, x.min * y.max || 0, x.max * y.min || 0, x.max * y.max || 0];
  const nan = (holdsZero(x) && isUnbounded(y)) || (holdsZero(y) && isUnbounded(x));
  return result(Math.min(...corners), Math.max(...corners), x.fractional || y.fractional, nan);
}

export function divide(x: Numbers, y: Numbers): Value {
  // A zero may be -0, so the sign of a division by it is open.
  if (holdsZero(y)) return ANY_NUMBER;
  const corners = [x.min / y.min, x.min / y.max, x.max / y.min, x.max / y.max];
  return result(Math.min(...corners), Math.max(...corners), true, isUnbounded(x) && isUnbounded(y));
}

export function remainder(x: Numbers, y: Numbers): Value {
  if (x.min === x.max && y.min === y.max) return exactly(x.min % y.min);
  const fractional = x.fractional || y.fractional;
  const limit = Math.max(0, fractional ? justBelow(magnitude(y)) : magnitude(y) - 1);
  const min = Math.max(Math.min(x.min, 0), -limit);
  return result(min, Math.min(Math.max(x.max, 0), limit), fractional, holdsZero(y) || isUnbounded(x));
}

export function power(x: Numbers, y: Numbers): Value {
  if (x.min === x.max && y.min === y.max && (x.min !== 0 || y.min >= 0)) return exactly(x.min ** y.min);
  const isWhole = !x.fractional && !y.fractional && y.min >= 0;
  const nan = isUnbounded(y) && x.min <= 1;
  if (x.min < 0 || (x.min === 0 && y.min < 0)) return result(-Infinity, Infinity, !isWhole, nan || y.fractional);
  // `**` is exact on integers that a double holds, and only approximate beyond.
  const top = Math.max(1, x.max) ** y.max;
  const max = isWhole && top <= 2 ** 53 ? top : Infinity;
  return result(x.min >= 1 && y.min >= 0 ? 1 : 0, max, !isWhole, nan);
}
