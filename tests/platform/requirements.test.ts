import { describe, expect, it } from 'vitest';
import type { Requirement } from '../../src/platform/builtin';
import { does } from '../../src/platform/traits';
import { highest, lowest } from '../../src/values/questions';
import { attempt, THROWS } from '../values/arbitraries';
import { SUBJECTS, type Subject } from './calls';

const SIZE = 16;
const ELEMENTS = Array.from({ length: SIZE }, (_, index) => 65 + index);

/** Arguments that the built-in accepts, and with which each of them matters. */
function usual({ row: { name, takes = [] }, on = '' }: Subject, index: number): unknown[] {
  const value = `${on}${name}`.includes('Big') ? 1n : 1;
  const bytes = Uint8Array.from(ELEMENTS);
  if (name === 'Buffer.concat') return [[bytes], 4];
  if (/^(?:new |Buffer.from)/.test(name) && index > 0) return [bytes.buffer, 8, 1];
  if (name === 'copy') return [Buffer.alloc(SIZE), 1, 2, 9];
  if (name === 'set') return [[value], 1];
  if (name === 'write') return ['a', 1];
  if (name === 'toString') return ['latin1', 2, SIZE];
  if (name === 'fill') return [value, 2, SIZE];
  if (name === 'copyWithin') return [0, 2, SIZE];
  if (/^(?:slice|subarray|substring|substr|splice|toSpliced)$/.test(name)) return [2, SIZE];
  if (name.startsWith('read')) return [1, 6];
  if (name.startsWith('write')) return [value, 1, 6];
  return on === 'DataView' ? [1, value] : takes.slice(0, index + 1).map(() => 2);
}

/** The result of a call with one argument replaced, and what the call leaves in its receiver and arguments. */
function outcome(subject: Subject, index: number, argument: unknown): unknown {
  const receiver = subject.receiver(ELEMENTS);
  const args = usual(subject, index).with(index, argument);
  const result = attempt(() => subject.call(receiver, args));
  const open = (value: unknown): unknown =>
    value instanceof DataView
      ? new Uint8Array(value.buffer)
      : value instanceof ArrayBuffer
        ? new Uint8Array(value)
        : value;
  return result === THROWS ? THROWS : [result, receiver, ...args.toSpliced(index, 1)].map(open);
}

function checkWord(run: (argument: unknown) => unknown, { accepts, otherwise }: Requirement): void {
  const [min, max] = [lowest(accepts), highest(accepts)];
  const step = (bound: number | bigint, by: number): unknown =>
    typeof bound === 'bigint' ? bound + BigInt(by) : bound + by;
  expect([run(min), run(max)]).not.toContain(THROWS);
  expect(run(min)).not.toEqual(run(max));
  const expected = { throws: [THROWS, THROWS], wraps: [run(max), run(min)], clamps: [run(min), run(max)] };
  expect([run(step(min, -1)), run(step(max, 1))]).toEqual(expected[otherwise]);
}

function checkExtent(run: (argument: unknown) => unknown, { role, accepts, otherwise }: Requirement): void {
  expect(lowest(accepts)).toBe(0);
  expect(run(0)).not.toBe(THROWS);
  if (otherwise === 'throws') return expect(run(-3)).toBe(THROWS);
  if (otherwise === 'clamps') return expect(run(-3)).toEqual(run(0));
  // A negative time counts back from 1970, and a negative position from the end.
  if (role === 'time') return expect(run(-3)).toContainEqual(new Date('1969-12-31T23:59:59.997Z'));
  expect(run(-3)).toEqual(run(SIZE - 3));
  expect(run(-3)).not.toEqual(run(0));
}

describe('each requirement is what the engine does', () => {
  for (const subject of SUBJECTS) {
    for (const [index, requirement] of subject.row.takes?.entries() ?? []) {
      if (!requirement) continue;
      it(`${subject.title} ${requirement.otherwise} on a bad argument ${index + 1}`, () => {
        const check = requirement.role === 'word' ? checkWord : checkExtent;
        check((argument) => outcome(subject, index, argument), requirement);
      });
    }
  }
});

describe('a built-in that takes a number throws on a bigint, unless it is listed as taking any value', () => {
  for (const subject of SUBJECTS.filter(({ row }) => row.takes && !does(row.name, 'takesAnyValue'))) {
    it(subject.title, () => {
      const places = [...subject.row.takes!.entries()].filter(([, each]) => each && !each.accepts.bigints);
      expect(places.filter(([index]) => [0n, 1n].some((big) => outcome(subject, index, big) !== THROWS))).toEqual([]);
    });
  }
});
