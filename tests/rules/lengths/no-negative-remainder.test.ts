import { suite } from '../../support/suite';

suite('no-negative-remainder', {
  valid: [
    // Not negative
    '(xs: number[], i: number) => xs[i % xs.length]',
    '(xs: number[], i: number) => xs[(i - 1 + xs.length) % xs.length]',
    '(xs: number[], i: number) => (i > 0 ? xs[(i - 1) % xs.length] : 0)',
    '(xs: number[]) => { for (let i = 1; i < 9; i++) use(xs[(i - 1) % 3]); }',
    '(xs: number[], d: Date) => xs[(d.getDate() - 1) % 7]',
    '(xs: number[], h: number) => xs[(Math.imul(h, 31) >>> 0) % xs.length]',

    // Repaired or allowed for
    '(xs: number[], i: number) => xs[(((i - 1) % xs.length) + xs.length) % xs.length]',
    '(xs: number[], i: number) => { let j = (i - 1) % xs.length; if (j < 0) j += xs.length; return xs[j]; }',
    '(xs: number[], i: number) => xs[Math.abs((i - 1) % xs.length)]',
    '(xs: number[], i: number) => xs.at((i - 1) % xs.length)',

    // The sign makes no difference
    '(a: number, b: number) => (a - b) % 2 === 0',
    '(n: number) => n % 2 === 1',
    '(byTurn: Record<number, string>, i: number) => byTurn[(i - 1) % 4]',
    {
      code: 'declare const load: () => Promise<Record<number, string>>; async (i: number) => (await load())[(i - 1) % 4];',
      needsTypes: true,
    },

    // The mask is no-misleading-mask's
    '(xs: number[], h: number) => xs[(h & 0xffffffff) % xs.length]',
    '(xs: number[]) => (xs.length - 1) % 2 === 1',
    {
      code: "const digitOf = (c: string) => 'ABC'.indexOf(c); export const f = (names: string[], c: string) => names[digitOf(c) % 43];",
      latent: true,
    },
    {
      code: "const SIDES = ['top', 'left']; export const f = (side: string, by: number) => SIDES[(SIDES.indexOf(side) + by) % SIDES.length];",
      latent: true,
    },
    "(s: string) => s.indexOf('=') % 4 === 3",
  ],
  invalid: [
    {
      code: '(s: string, tints: string[]) => {\n let hash = 0;\n for (const c of s) hash = (hash << 5) - hash + c.charCodeAt(0);\n return tints[hash % tints.length];\n}',
      errors: [
        {
          at: 'hash % tints.length',
          message:
            '`hash` can be negative (`<<` on line 3 returns a signed 32-bit value), and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(s: string, tints: string[]) => {\n let hash = 0;\n for (const c of s) hash = (hash << 5) - hash + c.charCodeAt(0);\n return tints[((hash % tints.length) + tints.length) % tints.length];\n}',
            ],
          ],
        },
      ],
    },
    {
      code: '(sides: string[], at: number, turns: number) => sides[(at - turns + 8) % 4]',
      latent: true,
      errors: [
        {
          at: '(at - turns + 8) % 4',
          message:
            '`at - turns + 8` is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(sides: string[], at: number, turns: number) => sides[(((at - turns + 8) % 4) + 4) % 4]',
            ],
          ],
        },
      ],
    },
    {
      code: '(n: number) => setIndex((i: number) => (i - 1) % n)',
      errors: [
        {
          at: '(i - 1) % n',
          message:
            '`i - 1` is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(n: number) => setIndex((i: number) => (((i - 1) % n) + n) % n)',
            ],
          ],
        },
      ],
    },
    {
      code: '(a: string[], b: string[], i: number) => select((i - 1) % (a.length + b.length))',
      errors: [
        {
          at: '(i - 1) % (a.length + b.length)',
          message:
            '`i - 1` is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(a: string[], b: string[], i: number) => select((((i - 1) % (a.length + b.length)) + (a.length + b.length)) % (a.length + b.length))',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => xs[(i - 1) % xs.length]',
      errors: [
        {
          at: '(i - 1) % xs.length',
          message:
            '`i - 1` is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(xs: number[], i: number) => xs[(((i - 1) % xs.length) + xs.length) % xs.length]',
            ],
          ],
        },
      ],
    },
    {
      code: 'function back(xs, i) { select((i - 1) % xs.length) }',
      filename: 'script.js',
      errors: [
        {
          at: '(i - 1) % xs.length',
          message:
            '`i - 1` is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              'function back(xs, i) { select((((i - 1) % xs.length) + xs.length) % xs.length) }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => ({ selected: (i - 1) % xs.length })',
      errors: [
        {
          at: '(i - 1) % xs.length',
          message:
            '`i - 1` is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(xs: number[], i: number) => ({ selected: (((i - 1) % xs.length) + xs.length) % xs.length })',
            ],
          ],
        },
      ],
    },
    {
      code: '(abc: string, i: number, key: number) => abc.charAt((i - key) % 26)',
      errors: [
        {
          at: '(i - key) % 26',
          message:
            '`i - key` is negative when `key` exceeds `i`, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(abc: string, i: number, key: number) => abc.charAt((((i - key) % 26) + 26) % 26)',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => { i--; i %= xs.length; return xs[i]; }',
      errors: [
        {
          at: 'i %= xs.length',
          message:
            '`i` (from `i--`) is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(xs: number[], i: number) => { i--; i = ((i % xs.length) + xs.length) % xs.length; return xs[i]; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => xs[(i - 1) % count()]',
      errors: [
        {
          at: '(i - 1) % count()',
          message:
            '`i - 1` is negative after a step back from 0, and `%` keeps the sign, so the index can be negative.',
        },
      ],
    },
    {
      code: '(xs: number[], h: number) => xs[Math.imul(h, 31) % xs.length]',
      errors: [
        {
          at: 'Math.imul(h, 31) % xs.length',
          message:
            '`Math.imul(h, 31)` can be negative (`Math.imul` returns a signed 32-bit value), and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(xs: number[], h: number) => xs[((Math.imul(h, 31) % xs.length) + xs.length) % xs.length]',
            ],
          ],
        },
      ],
    },
    {
      code: '(a: number, b: number) => (a - b) % 2 === 1',
      errors: [
        {
          at: '(a - b) % 2',
          message:
            '`a - b` is negative when `b` exceeds `a`, and `%` keeps the sign, so the remainder is then never `1`.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(a: number, b: number) => ((((a - b) % 2) + 2) % 2) === 1',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => xs[i % xs.length]',
      strict: true,
      errors: [
        {
          at: 'i % xs.length',
          message: '`i` is not known to be at least 0, and `%` keeps the sign, so the index can be negative.',
          suggestions: [
            [
              'Add the divisor, so that the remainder is never negative.',
              '(xs: number[], i: number) => xs[((i % xs.length) + xs.length) % xs.length]',
            ],
          ],
        },
      ],
    },
  ],
  runs: [
    {
      code: '(xs: number[], i: number) => xs[(i - 1) % xs.length]',
      right: [
        [[7, 8], 1],
        [[7, 8], 4],
      ],
      wrong: [[[7, 8], 0], 8],
    },
  ],
});
