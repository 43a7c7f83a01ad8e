import vm from 'node:vm';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import plugin from '../src/index';
import { fix, lint } from './support/lint';

interface Case {
  kind: string;
  /** A function. The body of a loop in it calls `tick()`, which throws once the fuel is spent. */
  code: string;
  /** Arguments on which the code is right already. */
  right: unknown[][];
  /** Arguments on which it is wrong, and the right result. Absent for a fix that only tidies. */
  wrong?: [unknown[], unknown];
}

const FUEL = 1000;
const NOW = 1_700_000_000_123;
const WORDS = [[0], [1], [0x7fffffff], [2 ** 32 + 5]];
const LISTS = [[[7]], [[7, 8]], [[9, 8, 7, 6]]];

const CASES: Record<string, Case[]> = {
  'no-impossible-comparison': [
    {
      kind: 'a signed word against an unsigned constant',
      code: '(n: number) => (n & 0xff000000) === 0xfe000000',
      right: [...WORDS, [0xff000000]],
      wrong: [[0xfe001234], true],
    },
    {
      kind: 'a signed word ordered against an unsigned constant',
      code: '(n: number) => (n | 0) < 0xe0000000',
      right: [...WORDS, [0xdfffffff]],
      wrong: [[0xe0000000], false],
    },
    {
      kind: 'bit 31 tested with `> 0`',
      code: '(n: number) => (n & 0x80000000) > 0',
      right: WORDS,
      wrong: [[0x80000001], true],
    },
    {
      kind: 'bit 31 tested with `<= 0`',
      code: '(n: number) => 0 >= (n & 0x80000000)',
      right: WORDS,
      wrong: [[0x80000001], false],
    },
    {
      kind: 'bit 31 tested with `>= 1`',
      code: '(n: number) => (n & 0x80000000) >= 1',
      right: WORDS,
      wrong: [[0x80000001], true],
    },
    {
      kind: 'an unsigned `case` beside a signed one',
      code: "(n: number) => { switch (n | 0) { case -2: return 'end'; case 0xfeedface: return 'magic'; } return 'data'; }",
      right: [...WORDS, [-2]],
      wrong: [[0xfeedface], 'magic'],
    },
  ],
  'no-length-underflow': [
    {
      kind: 'a loop up to its bound',
      code: '(xs: number[]) => { let sum = 0; for (let i = 0; i !== xs.length - 1; i++) { tick(); sum += xs[i]; } return sum; }',
      right: LISTS,
      wrong: [[[]], 0],
    },
    {
      kind: 'a loop with the bound on the left, and an early return',
      code: '(xs: number[]) => { for (let i = 0; xs.length - 1 != i; i++) { tick(); if (xs[i] > xs[i + 1]) return false; } return true; }',
      right: LISTS,
      wrong: [[[]], true],
    },
    {
      kind: 'a loop down to 0',
      code: '(xs: number[]) => { let sum = 0; for (let i = xs.length - 1; i; i--) { tick(); sum += xs[i]; } return sum; }',
      right: LISTS,
      wrong: [[[]], 0],
    },
    {
      kind: 'a countdown in the test',
      code: '(xs: number[]) => { let sum = 0; let left = xs.length - 1; while (left--) { tick(); sum += xs[left]; } return sum; }',
      right: LISTS,
      wrong: [[[]], 0],
    },
  ],
  'no-misleading-mask': [
    {
      kind: 'a mask before an unsigned write',
      code: '(n: number) => { const b = Buffer.alloc(4); b.writeUInt32BE((n + 1) & 0xffffffff); return b.toString("hex"); }',
      right: [[0], [0x7ffffffe], [0xffffffff]],
      wrong: [[0x7fffffff], '80000000'],
    },
    {
      kind: 'a compound mask whose result is also read as bits',
      code: '(n: number) => { n &= 0xffffffff; return [n === 0xfeedface, n & 15]; }',
      right: [...WORDS, [-1]],
      wrong: [[0xfeedface], [true, 14]],
    },
    {
      kind: 'a mask that undoes `>>> 0`',
      code: '(n: number) => ((n >>> 0) & 0xffffffff) === 0xfeedface',
      right: [...WORDS, [-1]],
      wrong: [[0xfeedface], true],
    },
    {
      kind: 'flipped bits before an unsigned write',
      code: '(n: number) => { const b = Buffer.alloc(4); b.writeUInt32BE(n ^ 0xffffffff); return b.toString("hex"); }',
      right: [[-1], [0x80000000]],
      wrong: [[1], 'fffffffe'],
    },
    {
      kind: 'a mask that changes nothing',
      code: '(n: number) => ((n - 2) & 0xffffffff) >>> 0',
      right: [...WORDS, [0xfeedface], [-1.5], [NaN]],
    },
  ],
  'no-lossy-bigint-to-number': [
    {
      kind: 'a round trip',
      code: '(id: bigint) => BigInt(Number(id + 1n)) * 2n',
      right: [[0n], [-5n], [2n ** 53n - 1n]],
      wrong: [[2n ** 53n], 2n ** 54n + 2n],
    },
    {
      kind: 'a round trip through rounding',
      code: '(id: bigint) => BigInt(Math.floor(Number(id / 2n)))',
      right: [[0n], [7n], [-7n]],
      wrong: [[2n ** 54n + 2n], 2n ** 53n + 1n],
    },
    {
      kind: 'a round trip through text',
      code: '(id: bigint) => BigInt(parseInt(id.toString(16), 16))',
      right: [[0n], [255n], [-255n]],
      wrong: [[2n ** 53n + 1n], 2n ** 53n + 1n],
    },
  ],
  'no-lossy-number-to-bigint': [
    {
      kind: 'a literal, as a call',
      code: '(id: bigint) => id <= BigInt(0x7fffffffffffffff)',
      right: [[0n], [2n ** 63n - 1n], [2n ** 64n]],
      wrong: [[2n ** 63n], false],
    },
    {
      kind: 'a power, with literals',
      code: '(id: bigint) => id > 0n && id <= BigInt(Math.pow(2, 63) - 1)',
      right: [[0n], [2n ** 63n - 1n], [2n ** 64n]],
      wrong: [[2n ** 63n], false],
    },
    {
      kind: 'a scaled decimal',
      code: '(count: bigint) => count * BigInt(1.1 * 1e18)',
      right: [[0n]],
      wrong: [[1n], 11n * 10n ** 17n],
    },
    {
      kind: 'a product',
      code: '(at: Date) => BigInt(at.getTime() * 1e6)',
      right: [[new Date(0)], [new Date(-1234)], [new Date(NaN)]],
      wrong: [[new Date(NOW)], BigInt(NOW) * 1_000_000n],
    },
    {
      kind: 'a power with an open exponent',
      code: '(digits: string) => BigInt(10 ** digits.length) - 1n',
      right: [[''], ['123'], ['1'.repeat(15)]],
      wrong: [['1'.repeat(30)], 10n ** 30n - 1n],
    },
  ],
  'no-sign-mismatch': [
    {
      kind: 'a signed word before an unsigned write',
      code: '(bytes: Uint8Array) => { const b = Buffer.alloc(4); b.writeUInt32BE((bytes[0] << 24) | bytes[1]); return b.toString("hex"); }',
      right: [[Uint8Array.of(0, 1)], [Uint8Array.of(0x7f, 0xff)]],
      wrong: [[Uint8Array.of(0x80, 1)], '80000001'],
    },
  ],
  'no-bigint-misuse': [
    {
      kind: 'a number in bigint arithmetic',
      code: '(id: bigint, isNext: boolean) => (isNext ? id + 1 : id)',
      right: [[5n, false]],
      wrong: [[2n ** 53n, true], 2n ** 53n + 1n],
    },
    {
      kind: 'a number in a test for equality',
      code: '(id: bigint) => id === 0',
      right: [[1n], [-1n]],
      wrong: [[0n], true],
    },
  ],
};

/** What the function returns, or the name of the error that it throws. */
function run(code: string, args: unknown[]): unknown {
  let fuel = FUEL;
  const tick = () => {
    if (--fuel < 0) throw new Error('Out of fuel');
  };
  const script = ts.transpile(`const subject = ${code};`, { target: ts.ScriptTarget.ES2022 });
  const create = vm.compileFunction(`${script} return subject;`, ['tick']);
  const subject = create(tick) as (...args: unknown[]) => unknown;
  try {
    return subject(...args);
  } catch (error) {
    return { thrown: (error as Error).name };
  }
}

it('covers every rule that has an autofix', () => {
  const fixable = Object.keys(plugin.rules).filter((name) => plugin.rules[name].meta?.fixable);
  expect(Object.keys(CASES).sort()).toEqual(fixable.sort());
});

describe.each(Object.entries(CASES))('%s', (rule, cases) => {
  describe.each([true, false])('with types: %s', (typed) => {
    it.each(cases)('fixes $kind', ({ code, right, wrong }) => {
      expect(lint(code, { typed }).map(({ ruleId }) => ruleId)).toEqual([`numeric-safety/${rule}`]);
      const fixed = fix(code, { typed });
      expect(lint(fixed, { typed })).toEqual([]);

      for (const args of right) expect(run(fixed, args)).toEqual(run(code, args));
      if (!wrong) return;
      const [args, expected] = wrong;
      expect(run(code, args)).not.toEqual(expected);
      expect(run(fixed, args)).toEqual(expected);
    });
  });
});
