import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  absolute,
  convertToBigint,
  convertToNumber,
  extreme,
  monotonic,
  wrapBigint,
  type Transfer,
} from '../../src/values/functions';
import {
  ANY_BIGINT,
  ANY_NUMBER,
  bigintsBetween as big,
  exactly,
  integers,
  numbers,
  valueOf,
  type Value,
} from '../../src/values/value';
import { anySets, assertHolds, attempt, engine, runs, show } from './arbitraries';

it.each<[string, Transfer]>([
  ['Math.floor(a)', monotonic(Math.floor, true)],
  ['Math.round(a)', monotonic(Math.round, true)],
  ['Math.fround(a)', monotonic(Math.fround, false)],
  ['Math.abs(a)', absolute],
  ['Math.min(a, b)', extreme(Math.min)],
  ['Math.max(a, b)', extreme(Math.max)],
  ['Number(a)', convertToNumber],
  ['BigInt(a)', convertToBigint],
])('covers %s', (expression, transfer) => {
  const compute = engine(expression);
  fc.assert(
    fc.property(anySets, anySets, (a, b) => {
      const result = transfer([a.value, b.value]);
      for (const x of a.members)
        for (const y of b.members)
          assertHolds(
            result,
            attempt(() => compute(x, y)),
            x,
            y,
          );
    }),
    runs(300),
  );
});

it.each([true, false])('covers a bigint wrapped to a width (signed: %s)', (signed) => {
  const compute = engine(signed ? 'BigInt.asIntN(a, b)' : 'BigInt.asUintN(a, b)');
  const width = fc.constantFrom<unknown>(0, -0.5, 0.5, 1, 2.5, 8, 32, 64, 1024, 1025, 3000, NaN, undefined, true, '9');
  fc.assert(
    fc.property(width, anySets, (bits, { value, members }) => {
      const result = wrapBigint(signed)([exactly(bits), value]);
      for (const x of members)
        assertHolds(
          result,
          attempt(() => compute(bits, x)),
          bits,
          x,
        );
    }),
    runs(500),
  );
});

it.each<[Transfer, Value[], string]>([
  [monotonic(Math.floor, true), [valueOf(numbers(-0.5, 2.5, true))], '-1..2'],
  [absolute, [integers(-7, 3)], '0..7'],
  [extreme(Math.max), [exactly(0), ANY_NUMBER], '0..Infinity~ | NaN'],
  [extreme(Math.min), [], 'Infinity'],
  [convertToNumber, [big(0n, 255n)], '0..255'],
  [convertToBigint, [integers(0, 255)], '0n..255n'],
  [wrapBigint(true), [exactly(8), ANY_BIGINT], '-128n..127n'],
  [wrapBigint(false), [exactly(8), big(1n, 5n)], '1n..5n'],
])('precision %#', (transfer, args, expected) => {
  expect(show(transfer(args))).toBe(expected);
});
