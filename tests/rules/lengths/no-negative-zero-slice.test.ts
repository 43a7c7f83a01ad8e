import { suite } from '../../support/suite';

suite('no-negative-zero-slice', {
  valid: [
    // No evidence of a 0
    { code: '(xs: number[], n: number) => xs.slice(-n)', latent: true },
    '(xs: number[], n: number) => xs.slice(-Math.max(1, n))',
    "(s: string) => s.slice(0, -'.ts'.length)",
    "(s: string) => ['.ts', '.js'].map((end) => s.slice(0, -end.length))",
    {
      code: 'class Pad { constructor(private token: string) {} cut(s: string) { return s.slice(-this.token.length); } }',
      latent: true,
    },

    // Guards
    { code: '(xs: number[], n: number) => (n > 0 ? xs.slice(-n) : [])', strict: true },
    '(xs: number[], tail: number[]) => { const n = tail.length; if (!n) return xs; return xs.slice(0, -n); }',
    '(s: string, end: string) => (end && s.endsWith(end) ? s.slice(0, -end.length) : s)',
    '(xs: number[], tail: number[]) => xs.slice(0, -tail.length || undefined)',
    '(xs: number[], tail: number[]) => xs.splice(-tail.length, tail.length)',
    '(xs: number[], shift = 0) => (shift <= 0 ? xs.slice(-shift) : xs)',

    // Not a position
    '(s: string, end: string) => s.substring(-end.length)',
    {
      code: 'declare const make: () => Promise<{ slice(n: number): void }>; async (tail: number[]) => (await make()).slice(-tail.length);',
      needsTypes: true,
    },
    {
      code: '(xs: number[], more: number[], limit: number) => (more.length > limit ? more : xs.slice(-limit))',
      latent: true,
    },
  ],
  invalid: [
    {
      code: '({ xs, n }: { xs: number[]; n: number }) => xs.slice(-n)',
      latent: true,
      errors: [
        {
          at: '-n',
          message: '`n` can be 0, and -0 is the start, so `slice` takes everything instead of nothing.',
          suggestions: [
            ['Use the end for a count of 0.', '({ xs, n }: { xs: number[]; n: number }) => xs.slice(-n || Infinity)'],
          ],
        },
      ],
    },
    {
      code: '(a, n) => a.slice(-n)',
      filename: 'script.js',
      latent: true,
      errors: [
        {
          at: '-n',
          message: '`n` can be 0, and -0 is the start, so `slice` takes everything instead of nothing.',
          suggestions: [['Use the end for a count of 0.', '(a, n) => a.slice(-n || Infinity)']],
        },
      ],
    },
    {
      code: '(xs: number[], tail: number[]) => xs.slice(0, -tail.length)',
      latent: true,
      errors: [
        {
          at: '-tail.length',
          message:
            '`tail.length` is 0 when `tail` is empty, and -0 is the start, so `slice` gives nothing instead of running to the end.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              '(xs: number[], tail: number[]) => xs.slice(0, -tail.length || undefined)',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], tail: number[]) => xs.slice(0, -1 * tail.length)',
      latent: true,
      errors: [
        {
          at: '-1 * tail.length',
          message:
            '`tail.length` is 0 when `tail` is empty, and -0 is the start, so `slice` gives nothing instead of running to the end.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              '(xs: number[], tail: number[]) => xs.slice(0, -1 * tail.length || undefined)',
            ],
          ],
        },
      ],
    },
    {
      code: 'function f(s, tail) { return s.endsWith(tail) ? s.slice(0, -(/* all */ tail.length)) : s }',
      latent: true,
      filename: 'script.js',
      errors: [
        {
          at: '-(/* all */ tail.length)',
          message:
            '`tail.length` is 0 when `tail` is empty, and -0 is the start, so `slice` gives nothing instead of running to the end.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              'function f(s, tail) { return s.endsWith(tail) ? s.slice(0, -(/* all */ tail.length) || undefined) : s }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], tail: number[]) => { const from = -tail.length; return xs.slice(from); }',
      latent: true,
      errors: [
        {
          at: 'from',
          nth: 1,
          message:
            '`tail.length` is 0 when `tail` is empty, and -0 is the start, so `slice` takes everything instead of nothing.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              '(xs: number[], tail: number[]) => { const from = -tail.length; return xs.slice(from || Infinity); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], tail: number[]) => xs.splice(-tail.length, 0, 1)',
      latent: true,
      errors: [
        {
          at: '-tail.length',
          message:
            '`tail.length` is 0 when `tail` is empty, and -0 is the start, so `splice` begins there instead of at the end.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              '(xs: number[], tail: number[]) => xs.splice(-tail.length || Infinity, 0, 1)',
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Uint8Array, n: number) => b.subarray(-(n % 4))',
      errors: [
        {
          at: '-(n % 4)',
          message: '`n % 4` can be 0, and -0 is the start, so `subarray` takes everything instead of nothing.',
          suggestions: [
            ['Use the end for a count of 0.', '(b: Uint8Array, n: number) => b.subarray(-(n % 4) || Infinity)'],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], n: number) => xs.slice(-(n - 1))',
      latent: true,
      errors: [
        {
          at: '-(n - 1)',
          message: '`n - 1` can be 0, and -0 is the start, so `slice` takes everything instead of nothing.',
          suggestions: [
            ['Use the end for a count of 0.', '(xs: number[], n: number) => xs.slice(-(n - 1) || Infinity)'],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], n = 0) => xs.slice(0, -n)',
      errors: [
        {
          at: '-n',
          message:
            '`n` can be 0 (from `0`), and -0 is the start, so `slice` gives nothing instead of running to the end.',
          suggestions: [['Use the end for a count of 0.', '(xs: number[], n = 0) => xs.slice(0, -n || undefined)']],
        },
      ],
    },
    {
      code: '(xs: number[], n: number) => { if (n < 0) throw new RangeError(); return xs.slice(-n); }',
      errors: [
        {
          at: '-n',
          message: '`n` can be 0, and -0 is the start, so `slice` takes everything instead of nothing.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              '(xs: number[], n: number) => { if (n < 0) throw new RangeError(); return xs.slice(-n || Infinity); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let n = 0; n < 3; n++) use(xs.slice(-n)); }',
      errors: [
        {
          at: '-n',
          message:
            '`n` is 0 in the first round of the loop, and -0 is the start, so `slice` takes everything instead of nothing.',
          suggestions: [
            [
              'Use the end for a count of 0.',
              '(xs: number[]) => { for (let n = 0; n < 3; n++) use(xs.slice(-n || Infinity)); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], n: number) => xs.slice(-n)',
      strict: true,
      errors: [
        {
          at: '-n',
          message: '`n` can be 0, and -0 is the start, so `slice` takes everything instead of nothing.',
          suggestions: [['Use the end for a count of 0.', '(xs: number[], n: number) => xs.slice(-n || Infinity)']],
        },
      ],
    },
  ],
  runs: [
    {
      code: '(xs: number[], n: number) => xs.slice(-n)',
      right: [
        [[7, 8], 1],
        [[7, 8], 3],
      ],
      wrong: [[[7, 8], 0], []],
    },
    {
      code: '(xs: number[], n: number) => xs.slice(0, -n)',
      right: [[[7, 8], 1]],
      wrong: [
        [[7, 8], 0],
        [7, 8],
      ],
    },
  ],
});
