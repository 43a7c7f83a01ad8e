import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decide, narrow, narrowByTypeof, whenFalsy, whenTruthy, type Comparison } from '../../src/values/comparisons';
import { applyBinary } from '../../src/values/operators';
import {
  Also,
  ANY_BIGINT,
  ANY_NUMBER,
  ANYTHING,
  bigintsBetween as big,
  exactly,
  integers,
  orAlso,
  type Value,
} from '../../src/values/value';
import { anySets, assertHolds, engine, runs, show } from './arbitraries';

const COMPARISONS: Comparison[] = ['<', '<=', '>', '>=', '==', '!=', '===', '!=='];

// Independent sets seldom share a value, so half of the pairs compare a set with one of its own members.
const pairs = fc.oneof(
  fc.tuple(anySets, anySets),
  fc.tuple(anySets, fc.nat(), fc.boolean()).map(([set, pick, swapsKind]) => {
    let member = set.members[pick % set.members.length];

    if (swapsKind && typeof member === 'bigint') member = Number(member);
    else if (swapsKind && Number.isInteger(member)) member = BigInt(member as number);
    return [set, { value: exactly(member), members: [member] }] as const;
  }),
);

describe.each(COMPARISONS)('a %s b', (operator) => {
  const compare = engine(`a ${operator} b`);

  it('is decided only as the engine decides it', () => {
    let decided = 0;
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const result = decide(operator, a.value, b.value);
        if (result === undefined) return true;
        decided++;
        return a.members.every((x) => b.members.every((y) => compare(x, y) === result));
      }),
      runs(500),
    );
    expect(decided).toBeGreaterThan(50);
  });

  it('keeps every value that gives the outcome', () => {
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        for (const x of a.members)
          for (const y of b.members) assertHolds(narrow(a.value, operator, b.value, compare(x, y) === true), x, y);
      }),
      runs(500),
    );
  });
});

it('keeps every value under its truth and its `typeof`', () => {
  const names = ['number', 'bigint', 'string', 'boolean', 'undefined', 'object', 'function', 'symbol', 'constructor'];
  fc.assert(
    fc.property(anySets, ({ value, members }) => {
      for (const x of members) {
        assertHolds(x ? whenTruthy(value) : whenFalsy(value), x);
        for (const name of names) assertHolds(narrowByTypeof(value, name, typeof x === name), x, name);
      }
    }),
    runs(1000),
  );
  for (const x of [Symbol(), Math.max])
    for (const name of names) assertHolds(narrowByTypeof(ANYTHING, name, typeof x === name), x, name);
});

describe('precision', () => {
  const BYTE = integers(0, 255);

  it.each<[Value, Comparison, Value, boolean | undefined]>([
    [BYTE, '<', exactly(0), false],
    [BYTE, '<=', exactly(255), true],
    [BYTE, '<', exactly(255), undefined],
    [orAlso(BYTE, Also.Undefined), '>', exactly(255), false],
    [orAlso(BYTE, Also.Undefined), '>=', exactly(0), undefined],
    [BYTE, '===', exactly(0.5), false],
    [BYTE, '===', exactly(1n), false],
    [BYTE, '==', exactly(1n), undefined],
    [applyBinary('&', BYTE, exactly(6)), '!==', exactly(1), true],
    [applyBinary('&', ANY_BIGINT, exactly(6n)), '===', exactly(1n), false],
    [exactly(2n ** 53n + 1n), '>', exactly(2 ** 53), true],
  ])('decide %#', (a, operator, b, expected) => {
    expect(decide(operator, a, b)).toBe(expected);
  });

  it.each<[Value, Comparison, Value, boolean, string]>([
    [BYTE, '<', exactly(10), true, '0..9'],
    [BYTE, '<', exactly(10), false, '10..255'],
    [BYTE, '<', orAlso(exactly(10), Also.NaN), false, '0..255'],
    [ANY_NUMBER, '>=', exactly(0), true, '0..Infinity~'],
    [ANY_NUMBER, '<', exactly(0), false, '0..Infinity~ | NaN'],
    [BYTE, '!==', exactly(0), true, '1..255'],
    [ANYTHING, '===', BYTE, true, '0..255'],
    [orAlso(BYTE, Also.Undefined), '==', exactly(null), false, '0..255'],
    [big(0n, 9n), '>', exactly(2.5), true, '3n..9n'],
  ])('narrow %#', (value, operator, other, outcome, expected) => {
    expect(show(narrow(value, operator, other, outcome))).toBe(expected);
  });

  it('narrows by truth and by `typeof`', () => {
    expect(show(whenTruthy(orAlso(BYTE, Also.NaN | Also.Null)))).toBe('1..255');
    expect(show(whenFalsy(ANY_NUMBER))).toBe('0 | NaN');
    expect(show(narrowByTypeof(ANYTHING, 'bigint', true))).toBe('bigint');
    expect(show(narrowByTypeof(orAlso(BYTE, Also.String), 'number', false))).toBe('string');
  });
});
