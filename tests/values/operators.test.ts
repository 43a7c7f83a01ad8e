import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyBinary, applyUnary } from '../../src/values/operators';
import {
  Also,
  ANY_BIGINT,
  ANY_NUMBER,
  ANYTHING,
  bigintsBetween as big,
  exactly,
  integers,
  only,
  orAlso,
  type Value,
} from '../../src/values/value';
import {
  anySets,
  assertHolds,
  attempt,
  bigintSets,
  bigintSetsOf,
  engine,
  numberSets,
  runs,
  setsWith,
  show,
  smallBigint,
  type Sampled,
} from './arbitraries';

const BINARY = ['+', '-', '*', '/', '%', '**', '&', '|', '^', '<<', '>>', '>>>'];

describe.each(BINARY)('a %s b covers the result', (operator) => {
  const compute = engine(`a ${operator} b`);
  const check = (left: fc.Arbitrary<Sampled>, right: fc.Arbitrary<Sampled>, count: number): void =>
    fc.assert(
      fc.property(left, right, (a, b) => {
        const result = applyBinary(operator, a.value, b.value);
        for (const x of a.members)
          for (const y of b.members)
            assertHolds(
              result,
              attempt(() => compute(x, y)),
              x,
              y,
            );
      }),
      runs(count),
    );
  // The engine would spend minutes on a huge exponent or count.
  const counts = /\*\*|<<|>>/.test(operator) ? bigintSetsOf(smallBigint) : bigintSets;

  it('on numbers', () => check(numberSets, numberSets, 600));
  if (operator !== '>>>') it('on bigints', () => check(bigintSets, counts, 300));
  it('on values of any kind', () => check(anySets, setsWith(counts), 150));
});

it.each([
  ['+', '+a'],
  ['-', '-a'],
  ['~', '~a'],
  ['!', '!a'],
  ['++', '++a'],
  ['--', '--a'],
  ['numeric', 'a++'],
  ['typeof', 'typeof a'],
  ['void', 'void a'],
])('unary %s covers %s', (operator, expression) => {
  const compute = engine(expression);
  fc.assert(
    fc.property(anySets, ({ value, members }) => {
      for (const x of members)
        assertHolds(
          applyUnary(operator, value),
          attempt(() => compute(x)),
          x,
        );
    }),
    runs(300),
  );
});

describe('precision', () => {
  const BYTE = integers(0, 255);
  it.each<[Value, string, Value, string]>([
    [BYTE, '+', integers(1, 2), '1..257'],
    [BYTE, '-', BYTE, '-255..255'],
    [integers(-2, 3), '*', integers(-5, 4), '-15..12'],
    [BYTE, '/', exactly(2), '0..127.5~'],
    [BYTE, '/', BYTE, 'number'],
    [BYTE, '%', exactly(10), '0..9'],
    [integers(-99, 99), '%', integers(0, 10), '-9..9 | NaN'],
    [exactly(2), '**', integers(0, 8), '1..256'],
    [exactly(NaN), '**', exactly(0), '1 | NaN'],
    [ANYTHING, '&', exactly(0xff), '0..255'],
    [ANY_NUMBER, '&', exactly(0xffffffff), '-2147483648..2147483647'],
    [BYTE, '|', exactly(0x100), '256..511'],
    [BYTE, '^', BYTE, '0..255'],
    [BYTE, '<<', exactly(8), '0..65280'],
    [BYTE, '<<', exactly(24), '-2147483648..2130706432'],
    [exactly(1), '<<', exactly(32), '1'],
    [ANY_NUMBER, '>>', exactly(24), '-128..127'],
    [ANYTHING, '>>>', exactly(0), '0..4294967295'],
    [exactly(-1), '>>>', exactly(28), '15'],
    [orAlso(BYTE, Also.Undefined), '+', exactly(1), '1..256 | NaN'],
    [only(Also.Null), '+', only(Also.Boolean), '0..1'],
    [only(Also.String), '+', BYTE, 'string'],
    [exactly(1n), '+', exactly(1), 'nothing'],
    [exactly(2n ** 64n), '-', exactly(1n), '18446744073709551615n'],
    [big(-2n, 3n), '*', big(-5n, 4n), '-15n..12n'],
    [big(-7n, 9n), '/', exactly(2n), '-3n..4n'],
    [ANY_BIGINT, '%', exactly(10n), '-9n..9n'],
    [ANY_BIGINT, '&', exactly(255n), '0n..255n'],
    [big(0n, 200n), '|', big(0n, 3n), '0n..255n'],
    [exactly(1n), '<<', big(0n, 8n), '1n..256n'],
    [big(0n, 255n), '>>', exactly(4n), '0n..15n'],
    [big(0n, 2n), '**', exactly(10n ** 30n), '0n..Infinityn'],
    [big(0n, 1n), '<<', exactly(10n ** 30n), '0n..Infinityn'],
    [big(-5n, 5n), '>>', exactly(10n ** 30n), '-1n..0n'],
    [ANY_BIGINT, '>>>', exactly(1n), 'nothing'],
  ])('binary %#', (left, operator, right, expected) => {
    expect(show(applyBinary(operator, left, right))).toBe(expected);
  });

  it.each<[string, Value, string]>([
    ['-', BYTE, '-255..0'],
    ['~', BYTE, '-256..-1'],
    ['~', big(0n, 255n), '-256n..-1n'],
    ['+', only(Also.Undefined), 'NaN'],
    ['+', ANY_BIGINT, 'nothing'],
    ['++', BYTE, '1..256'],
    ['--', big(0n, 1n), '-1n..0n'],
  ])('unary %#', (operator, operand, expected) => {
    expect(show(applyUnary(operator, operand))).toBe(expected);
  });
});
