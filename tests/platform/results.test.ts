import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Length } from '../../src/platform/builtin';
import { exactly } from '../../src/values/value';
import { assertHolds, attempt, runs, THROWS } from '../values/arbitraries';
import { argumentsOf, contents, isOfType, sizeOf, SUBJECTS } from './calls';

const isIndex = (value: unknown, limit: number): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= limit;

/** For each kind of `length`: does a result of `size` fit a receiver of `whole`, and the arguments? */
const LENGTHS: Record<Length, (size: number, whole: number, args: readonly unknown[]) => boolean> = {
  argument: (size, _, [first]) => size === (typeof first === 'number' ? first : sizeOf(first)),
  receiver: (size, whole) => size === whole,
  atLeastReceiver: (size, whole) => size >= whole,
  atMostReceiver: (size, whole) => size <= whole,
  range: (size, whole, [start = 0, end = whole]) =>
    isIndex(end, whole) && isIndex(start, end) ? size === end - start : size <= whole,
  count: (size, whole, [start, count]) =>
    isIndex(start, whole) && isIndex(count, whole - start) ? size === count : size <= whole,
  one: (size, whole, [at]) => (isIndex(at, whole - 1) ? size === 1 : size <= 1),
  atLeastArgument: (size, whole, [width, filler]) =>
    size >= whole && (filler === '' || !(size < Math.trunc(Number(width)))),
  nonEmpty: (size, whole, [separator, limit]) => size > 0 || limit !== undefined || (whole === 0 && separator === ''),
};

it.each(SUBJECTS.map((subject) => [subject.title, subject] as const))('%s gives what its row says', (_, subject) => {
  const { returns, type, elementType, length } = subject.row;
  let returned = 0;
  fc.assert(
    fc.property(contents, argumentsOf(subject), (elements, args) => {
      const receiver = subject.receiver(elements);
      const before = subject.receiver(elements) as Iterable<unknown>;
      const result = attempt(() => subject.call(receiver, args));
      if (result === THROWS) return;
      returned++;
      if (returns)
        assertHolds(typeof returns === 'function' ? returns(args.map(exactly)) : returns, result, before, args);
      if (type === 'element')
        expect([undefined, ...(typeof before === 'string' ? before.split('') : before)]).toContain(result);
      // Where `returns` has `undefined`, the type is that of the other results.
      else if (type && !(returns && result === undefined))
        expect(isOfType(result, type === 'receiver' ? (subject.on ?? '') : type)).toBe(true);
      if (elementType) expect((result as unknown[]).filter((each) => !isOfType(each, elementType))).toEqual([]);
      if (length) expect(LENGTHS[length](sizeOf(result), before === undefined ? 0 : sizeOf(before), args)).toBe(true);
    }),
    { ...runs(30), unbiased: true },
  );
  expect(returned).toBeGreaterThan(0);
});

it('knows the results that are unlike their receivers', () => {
  const rowOf = (title: string) => SUBJECTS.find((subject) => subject.title === title)?.row;
  expect(['ß'.toUpperCase().length, rowOf('string#toUpperCase')?.length]).toEqual([2, 'atLeastReceiver']);
  expect(rowOf('Buffer#toSorted')?.type).toBe(Buffer.alloc(1).toSorted().constructor.name);
});

it.each(
  SUBJECTS.filter(({ row, on }) => on && row.yields === 'limit').map((subject) => [subject.title, subject] as const),
)('%s reaches both ends of its range', (_, subject) => {
  const patterns = [0, 0xff].flatMap((rest) =>
    [0, 1, 3, 7]
      .map((at) => Array.from({ length: 8 }, (_, index) => (index === at ? rest ^ 0x80 : rest)))
      .concat([Array(8).fill(rest)]),
  );
  const results = patterns.map((bytes) => subject.call(subject.receiver(bytes), [0]));
  const { returns } = subject.row;
  const range = typeof returns === 'object' ? (returns.numbers ?? returns.bigints) : undefined;
  expect(results).toEqual(expect.arrayContaining([range?.min, range?.max]));
});
