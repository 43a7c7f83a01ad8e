import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  ANYTHING,
  bigintsBetween,
  covers,
  exactly,
  integers,
  intersect,
  join,
  NOTHING,
  widen,
  word,
} from '../../src/values/value';
import { anySets, assertHolds, holds, runs, show } from './arbitraries';

it.each([join, widen])('%o keeps the values of both sets', (unite) => {
  fc.assert(
    fc.property(anySets, anySets, (a, b) => {
      const both = unite(a.value, b.value);
      for (const x of [...a.members, ...b.members]) assertHolds(both, x);
      return covers(both, a.value) && covers(both, b.value) && covers(ANYTHING, both);
    }),
    runs(1000),
  );
});

it('intersects without losing a value that both sets have', () => {
  fc.assert(
    fc.property(anySets, anySets, anySets, (a, b, shared) => {
      const [first, second] = [join(a.value, shared.value), join(b.value, shared.value)];
      for (const x of shared.members) assertHolds(intersect(first, second), x);
      for (const x of a.members) if (holds(b.value, x)) assertHolds(intersect(a.value, b.value), x);
    }),
    runs(1000),
  );
});

it('covers a set only with all of its values', () => {
  fc.assert(
    fc.property(anySets, anySets, (a, b) => !covers(a.value, b.value) || b.members.every((x) => holds(a.value, x))),
    runs(2000),
  );
});

it('settles a growing range in a few widenings', () => {
  const steps = [exactly(0)];
  for (const next of [1, 2 ** 31, 2 ** 32, -1, -2, -(2 ** 32)])
    steps.push(widen(steps.at(-1) ?? NOTHING, exactly(next)));
  expect(steps.map(show)).toEqual([
    '0',
    '0..2147483647',
    '0..4294967295',
    '0..Infinity',
    '-1..Infinity',
    '-2147483648..Infinity',
    '-Infinity..Infinity',
  ]);
});

it('gives up no more than it must', () => {
  expect(show(join(integers(0, 3), exactly(9n)))).toBe('0..3 | 9n');
  expect(holds(join(exactly(0), exactly(8)), 4)).toBe(false);
  expect(show(intersect(integers(0, 9), integers(5, 20)))).toBe('5..9');
  expect(show(intersect(integers(0, 9), bigintsBetween(0n, 9n)))).toBe('nothing');
  expect(covers(integers(0, 9), integers(2, 3))).toBe(true);
  expect(covers(integers(0, 9), exactly(0.5))).toBe(false);
  expect(show(word(8, true))).toBe('-128..127');
  expect(show(word(64, false))).toBe('0n..18446744073709551615n');
});
