import { clip } from './comparisons';
import { applyUnary, toNumeric } from './operators';
import { constantOf, highest, isWithin, lowest } from './questions';
import {
  Also,
  ANY_BIGINT,
  ANY_NUMBER,
  BIGINT_BITS,
  bigintsBetween,
  join,
  NOTHING,
  numbers,
  only,
  valueOf,
  word,
  type Value,
} from './value';

/** How a built-in function maps the values of its arguments to the values of its result. */
export type Transfer = (args: readonly Value[]) => Value;

const MISSING = only(Also.Undefined);
const toNumber = (value = MISSING): Value => applyUnary('+', value);

/** For a function that never decreases as its argument grows. */
export function monotonic(apply: (x: number) => number, isWhole: boolean): Transfer {
  return ([argument]) => {
    const { numbers: x, also } = toNumber(argument);
    return valueOf(x && numbers(apply(x.min), apply(x.max), !isWhole), undefined, also);
  };
}

export const absolute: Transfer = ([argument]) => {
  const { numbers: x, also } = toNumber(argument);
  return valueOf(x && numbers(Math.max(0, x.min, -x.max), Math.max(-x.min, x.max), x.fractional), undefined, also);
};

/** For `Math.min` and `Math.max`. */
export function extreme(pick: (...values: number[]) => number): Transfer {
  return (args) =>
    args
      .map(toNumber)
      .reduce(
        ({ numbers: x, also }, { numbers: y, also: more }) =>
          valueOf(
            x && y && numbers(pick(x.min, y.min), pick(x.max, y.max), x.fractional || y.fractional),
            undefined,
            also | more,
          ),
        valueOf(numbers(pick(), pick())),
      );
}

export const convertToNumber: Transfer = ([argument]) => {
  if (!argument) return ANY_NUMBER;
  const { numbers: x, bigints: p, also } = toNumeric(argument);
  const converted = p ? clip(valueOf(numbers(-Infinity, Infinity)), p.min, p.max) : NOTHING;
  return join(valueOf(x, undefined, also), converted);
};

export const convertToBigint: Transfer = ([argument = MISSING]) => {
  if (argument.also & (Also.String | Also.Object)) return ANY_BIGINT;
  const value = toNumeric(argument);
  return (value.numbers ?? value.bigints) ? clip(ANY_BIGINT, lowest(value), highest(value)) : NOTHING;
};

/** For `BigInt.asIntN` and `BigInt.asUintN`. */
export function wrapBigint(signed: boolean): Transfer {
  return ([width, argument = ANY_BIGINT]) => {
    const bits = toNumber(width).numbers?.max ?? 0;
    if (bits > BIGINT_BITS) return signed ? ANY_BIGINT : bigintsBetween(0n, Infinity);
    const range = word(Math.max(1, Math.floor(bits)), signed, true);
    const isKept =
      bits >= 1 && constantOf(width ?? MISSING) === bits && argument.also === 0 && isWithin(argument, range);
    return isKept ? valueOf(undefined, argument.bigints) : range;
  };
}
