import { describe, expect, it } from 'vitest';
import { fix, lint } from './support/lint';

const rulesOn = (code: string, options = {}) => lint(code, options).map(({ ruleId }) => ruleId!.split('/')[1]);

describe.each([true, false])('a range declared in the same file (types: %s)', (typed) => {
  const TYPES =
    'type uint32 = number; type u64 = bigint; type u32 = bigint; /** @minimum 1 @maximum 65535 */ type Port = number;\n';
  const messagesOn = (code: string) => lint(TYPES + code, { typed }).map(({ message }) => message);

  it.each([
    '(row: { /** @maximum 1e6 */ count: bigint }) => Number(row.count);',
    '(n: u32) => Number(n);',
    '(ns: u32[]) => ns.map(Number);',
    '(xs: number[], n: Port) => xs.slice(-(n % 70000 || n));',
    '(xs: number[], n: Port) => xs.slice(-(n - 0));',
    '(port: Port) => { if (port > 65535) throw new RangeError(); };',
    '(port: Port) => { if (port === 0) throw new RangeError(); };',
    '(word: uint32) => word >= 0;',
  ])('keeps quiet: %s', (code) => {
    expect(messagesOn(code)).toEqual([]);
  });

  it('says why a conversion loses digits', () => {
    expect(messagesOn('(id: u64) => Number(id);')).toEqual([expect.stringContaining('`id` is declared as `u64`')]);
  });

  it('makes a comparison impossible', () => {
    expect(messagesOn('declare function nextWord(): uint32; nextWord() === -1;')).toEqual([
      expect.stringMatching(/^`nextWord\(\)` is declared as `uint32`.*always false\.$/),
    ]);
  });

  it('is evidence for the other rules', () => {
    expect(
      rulesOn(`${TYPES}type u8 = number; (word: uint32, by: u8) => [word >> 24, 1 << by];`, {
        typed,
        config: 'defensive',
      }),
    ).toEqual(['no-sign-mismatch', 'no-shift-overflow']);
  });

  it('is no ground for an autofix', () => {
    const code = 'type int32 = number; (word: int32) => word === 0xcafebabe;';
    expect(rulesOn(code, { typed })).toEqual(['no-impossible-comparison']);
    expect(fix(code, { typed })).toBe(code);
  });
});

describe('a declaration in another file', () => {
  const IMPORTS = "import { nextWord, percentile, type Row, type Server } from './library';\n";

  it.each([
    ['(row: Row) => Number(row.count);', []],
    ['({ count }: Row) => Number(count);', []],
    ['(rows: Row[]) => rows.map((row) => Number(row.count));', []],
    ['(row: Row) => Number(row.id);', ['no-lossy-bigint-to-number']],
    ['(row: Row) => row.bytes[0] === -1;', ['no-impossible-comparison']],
    ['(server: Server) => server.word === -1;', ['no-impossible-comparison']],
    ['async () => (await nextWord()) === -1;', ['no-impossible-comparison']],
    ['() => percentile() === 100;', ['no-impossible-comparison']],
    ['(server: Server) => server.port > 65535;', []],
  ])('is used with types, and not needed without: %s', (code, rules) => {
    expect(rulesOn(IMPORTS + code, { typed: true })).toEqual(rules);
    expect(rulesOn(IMPORTS + code)).toEqual([]);
  });
});

describe('a constant in another file', () => {
  const IMPORTS =
    "import * as all from './library/constants'; import { ALL_ONES, Flag, LIMIT, OPTIONS, SHIFTS, TOP_BIT, tunable, WORD_BITS } from './library/constants';\n";

  it.each([
    ['(x: number) => String(x & ALL_ONES);', ['no-misleading-mask']],
    ['(x: number) => (x & TOP_BIT) > 0;', ['no-impossible-comparison']],
    ['(x: number) => (x & Flag.Top) > 0;', ['no-impossible-comparison']],
    ['(x: number) => (x & Flag.Write) === Flag.Read;', ['no-impossible-comparison']],
    ['(x: number) => x << WORD_BITS;', ['no-shift-overflow']],
    ['(x: number) => x << all.WORD_BITS;', ['no-shift-overflow']],
    ['(x: number) => x << SHIFTS.high;', ['no-shift-overflow']],
    ['(x: bigint) => Number(x % LIMIT);', []],
    ['(x: number) => x << tunable;', []],
    ['(x: number) => x << OPTIONS.shift;', []],
  ])('is read with types, unless it can be written: %s', (code, rules) => {
    expect(rulesOn(IMPORTS + code, { typed: true })).toEqual(rules);
  });
});

describe('a malformed setting', () => {
  it.each([
    ['on', '', 'an object'],
    [{ range: {} }, '.range', 'one of the keys `ranges` and `customaryNames`'],
    [{ customaryNames: 'no' }, '.customaryNames', '`true` or `false`'],
    [{ ranges: [] }, '.ranges', 'an object that maps type names to ranges'],
    [
      { ranges: { Port: 'port' } },
      '.ranges.Port',
      "a name such as 'u32', or an object with `minimum`, `maximum` or `integer`",
    ],
    [{ ranges: { Port: { max: 1 } } }, '.ranges.Port.max', 'one of the keys `minimum`, `maximum` and `integer`'],
    [{ ranges: { Port: { maximum: 'many' } } }, '.ranges.Port.maximum', 'a number up to 2^53, or a string of digits'],
    [{ ranges: { Id: { maximum: 2 ** 64 } } }, '.ranges.Id.maximum', 'a number up to 2^53, or a string of digits'],
    [
      { ranges: { Id: { maximum: 2n ** 60n } } },
      '.ranges.Id.maximum',
      "the string '1152921504606846976', since `eslint --cache` cannot store a bigint",
    ],
    [{ ranges: { Port: { integer: 1 } } }, '.ranges.Port.integer', '`true` or `false`'],
    [{ ranges: { Port: { minimum: 2, maximum: 1 } } }, '.ranges.Port.minimum', 'a number that is not above `maximum`'],
  ])('names its key and what was expected: %o', (given, key, expected) => {
    expect(lint('export {};', { settings: { 'numeric-safety': given } })).toMatchObject([
      {
        ruleId: 'numeric-safety/no-range-violation',
        line: 1,
        column: 1,
        message: `\`settings['numeric-safety']${key}\` must be ${expected}.`,
      },
    ]);
  });

  it('leaves the other entries and rules working', () => {
    const settings = { 'numeric-safety': { ranges: { Bad: 5, Slot: 'u8' } } };
    expect(rulesOn('type Slot = number; (slot: Slot) => slot === -1;', { settings })).toEqual([
      'no-range-violation',
      'no-impossible-comparison',
    ]);
  });
});
