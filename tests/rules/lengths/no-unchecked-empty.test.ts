import { suite } from '../../support/suite';

suite('no-unchecked-empty', {
  valid: [
    '(xs: number[]) => { if (xs.length === 0) return 0; let sum = 0; for (const x of xs) sum += x; return 1 / ((1 / xs.length) * sum); }',
    'class Pool { workers: object[] = []; next = 0; run(n: number) { for (let i = 0; i < n; i++) this.workers.push({}); this.next = (this.next + 1) % this.workers.length; } }',
    // Guards
    '(xs: number[], total: number) => (xs.length ? total / xs.length : 0)',
    '(xs: number[], total: number) => total / (xs.length || 1)',
    '(xs: number[], total: number) => { if (xs[0] === undefined) return 0; return total / xs.length; }',
    '(xs: number[], total: number) => { const n = xs.length; return n > 1 ? total / (n - 1) : 0; }',
    '(xs: [number, ...number[]]) => Math.max(...xs)',
    '(xs: number[]) => Math.max(0, ...xs)',
    "(s: string) => Math.max(...s.split(',').map(Number))",

    // An empty list throws first
    { code: '(xs: number[]) => xs.reduce((a, b) => a + b) / xs.length', latent: true },
    '(rows: number[][]) => rows[0].map((_, j) => Math.max(...rows.map((row) => row[j])))',

    // The result is checked, or never used for an empty list
    '(xs: number[], total: number) => total / xs.length || 0',
    '(xs: number[], total: number) => ~~(total / xs.length)',
    '(xs: number[], total: number) => { const mean = total / xs.length; return xs.length ? mean : 0; }',
    '(xs: number[], total: number) => { const mean = total / xs.length; return xs.map((x) => x - mean); }',
    '(xs: string[]) => { const width = Math.max(...xs.map((x) => x.length)) + 2; return xs.map((x) => x.padEnd(width)); }',
    '(xs: number[]) => { const most = Math.max(...xs); return most === -Infinity ? 0 : most; }',
    '(xs: number[]) => xs.indexOf(Math.max(...xs))',
    '(xs: number[]) => Math.max(...xs) > 10',

    // Remainders that are an index, or no cursor
    '(xs: number[], i: number) => xs[(i + 1) % xs.length]',
    '(xs: number[], i: number) => xs.at((i - 1) % xs.length)',
    '(xs: number[], i: number) => (((i - 1) % xs.length) + xs.length) % xs.length',
    '(shards: string[], hash: number) => hash % shards.length',

    // The sign is no-negative-remainder's
    '(xs: number[], i: number) => select((i - 1) % xs.length)',

    // Lists that the caller is trusted to fill
    {
      code: 'class Ring { i = 0; constructor(private xs: string[]) {} next() { this.i = (this.i + 1) % this.xs.length; } }',
      latent: true,
    },
    '(...xs: number[]) => Math.max(...xs)',
    '(xs: number[], Math: Stats) => Math.max(...xs)',
    // Another object keeps the list filled, or the constructor replaces the empty one.
    {
      code: 'class Ruler { constructor(private page: { lines: string[] }) {} step(height: number) { return height / this.page.lines.length; } }',
      latent: true,
    },
    {
      code: 'class Ring { private slots: number[] = []; at = 0; constructor(size: number) { this.slots = new Array(size); } next() { this.at = (this.at + 1) % this.slots.length; } }',
      latent: true,
    },
    '(alphabet: string, carry: number, digit: number) => ((carry + digit) % alphabet.length) >>> 0',
    {
      code: 'export class A { constructor(n) { this.xs = []; this.xs = new Array(n); } step() { this.at = (this.at + 1) % this.xs.length; } }',
      latent: true,
      filename: 'script.js',
    },
    'const table: number[] = []; for (let i = 0; i < 9; i++) table.push(i); export const top = () => Math.max(...table) + 1;',
    '(xs: number[], x: number) => { xs.push(x); return Math.max(...xs) + 1; }',
    '(xs: number[]) => xs.reduce((a, b) => a + b, 0)',
    "import type { List } from 'immutable'; (xs: List<number>) => xs.reduce((a, b) => a + b)",
    '(xs: number[]) => xs.length > 0 && xs.reduce((a, b) => a + b)',
    '(xs: { id: number }[]) => xs[xs.length - 1]?.id',
    '(t: number) => { const out = []; for (let i = 0; i < 4; i++) out.push(i); return t / out.length; }',
    '(xs: number[], t: number) => { if (!xs.length) return 0; const out = []; for (const x of xs) out.push(x); return t / out.length; }',
    '(xs: number[], least: number) => { const most = Math.max(...xs); return Math.max(most, least); }',
    '(user: { names?: string[] }) => (user.names ?? []).length > 0 && (user.names ?? []).reduce((a, b) => a + b)',
    {
      code: 'export function progress(done, options = {}) { return done / options.length; }',
      filename: 'script.js',
      latent: true,
    },
    {
      code: "import { common } from './fields'; const widest = (xs: number[]) => Math.max(...xs) + 2; export const width = (isLong: boolean) => widest([...common(), ...(isLong ? [9] : [])]);",
      latent: true,
    },
    'export function f(xs: { id: number }[]) { for (let i = xs.length - 1; i >= 0; i--) use(xs[i].id); }',
    'export function f(xs: { id: number }[]) { for (let i = xs.length - 1; i > 0; --i) use(xs[i].id); }',
    'export function f(xs: { id: number }[]) { let i = xs.length - 1; while (i !== -1 && xs[i].id > 3) i--; return i; }',
  ],
  invalid: [
    {
      code: 'class Menu { at = 0; hits?: string[]; count() { return this.hits ? this.hits.length : 0; } move(isUp: boolean) { const n = this.count(); this.at = (this.at + (isUp ? -1 : 1) + n) % n; } }',
      latent: true,
      errors: [
        {
          at: 'n',
          nth: 10,
          message: '`n` (from `this.hits.length`) can be 0 when `this.hits` is empty, and `%` by 0 gives NaN.',
          suggestions: [
            [
              'Divide by 1 instead of 0.',
              'class Menu { at = 0; hits?: string[]; count() { return this.hits ? this.hits.length : 0; } move(isUp: boolean) { const n = this.count(); this.at = (this.at + (isUp ? -1 : 1) + n) % (n || 1); } }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], start: number) => { const first = Math.min(...xs); return Math.max(first, start); }',
      latent: true,
      errors: [
        {
          at: 'Math.min(...xs)',
          message: '`Math.min` gives Infinity when `xs` is empty.',
          suggestions: [
            [
              'Give 0 for an empty list.',
              '(xs: number[], start: number) => { const first = xs.length ? Math.min(...xs) : 0; return Math.max(first, start); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => xs.reduce((a, b) => a + b)',
      latent: true,
      errors: [
        {
          at: 'xs.reduce((a, b) => a + b)',
          message: '`reduce` without a first value throws a TypeError when `xs` is empty.',
        },
      ],
    },
    {
      code: '(xs: { id: number }[]) => xs[xs.length - 1].id',
      latent: true,
      errors: [
        {
          at: 'xs[xs.length - 1]',
          message:
            '`xs[xs.length - 1]` is `undefined` when `xs` is empty, and reading a property of that throws a TypeError.',
        },
      ],
    },
    {
      code: '(xs: number[], t: number) => { const odd = []; for (const x of xs) if (x % 2) odd.push(x); return t / odd.length; }',
      latent: true,
      errors: [
        {
          at: 'odd.length',
          message: '`odd.length` is 0 when `odd` is empty, and dividing by 0 gives NaN or Infinity.',
          suggestions: [
            [
              'Divide by 1 instead of 0.',
              '(xs: number[], t: number) => { const odd = []; for (const x of xs) if (x % 2) odd.push(x); return t / (odd.length || 1); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(o: { xs?: number[] }) => Math.max(...(o.xs ?? [])) + 1',
      errors: [
        {
          at: 'Math.max(...(o.xs ?? []))',
          message: '`Math.max` gives -Infinity when `o.xs ?? []` is empty (it can be `[]` on line 1).',
        },
      ],
    },
    {
      code: 'export async function f(reply: Response, total: number) { const { rows } = await reply.json(); return total / rows.length; }',
      latent: true,
      errors: [
        {
          at: 'rows.length',
          message:
            '`rows.length` is 0 when `rows` is empty (it is read from the response), and dividing by 0 gives NaN or Infinity.',
          suggestions: [
            [
              'Divide by 1 instead of 0.',
              'export async function f(reply: Response, total: number) { const { rows } = await reply.json(); return total / (rows.length || 1); }',
            ],
          ],
        },
      ],
    },
    {
      code: "(xs: number[], total: number) => { const mean = total / xs.length; return [mean, xs.length === 0 ? 'none' : 'some']; }",
      latent: true,
      errors: [
        {
          at: 'xs.length',
          message:
            '`xs.length` is 0 when `xs` is empty (`xs.length === 0` on line 1 expects that), and dividing by 0 gives NaN or Infinity.',
          suggestions: [
            [
              'Divide by 1 instead of 0.',
              "(xs: number[], total: number) => { const mean = total / (xs.length || 1); return [mean, xs.length === 0 ? 'none' : 'some']; }",
            ],
          ],
        },
      ],
    },
    {
      code: '(ps: { x: number; y: number }[]) => [Math.min(...ps.map((p) => p.x)), Math.max(...ps.map((p) => p.y))]',
      latent: true,
      errors: [
        {
          at: 'Math.min(...ps.map((p) => p.x))',
          message: '`Math.min` gives Infinity when `ps.map((p) => p.x)` is empty.',
        },
      ],
    },
    {
      code: '(xs: number[], a: number) => [a / xs.length, a / (xs.length - 1)]',
      latent: true,
      errors: [
        {
          at: 'xs.length',
          message: '`xs.length` is 0 when `xs` is empty, and dividing by 0 gives NaN or Infinity.',
          suggestions: [
            ['Divide by 1 instead of 0.', '(xs: number[], a: number) => [a / (xs.length || 1), a / (xs.length - 1)]'],
          ],
        },
        {
          at: 'xs.length - 1',
          message: '`xs.length - 1` is 0 when `xs` has length 1, and dividing by 0 gives NaN or Infinity.',
          suggestions: [
            ['Divide by 1 instead of 0.', '(xs: number[], a: number) => [a / xs.length, a / (xs.length - 1 || 1)]'],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], total: number) => total / xs.length',
      latent: true,
      errors: [
        {
          at: 'xs.length',
          message: '`xs.length` is 0 when `xs` is empty, and dividing by 0 gives NaN or Infinity.',
          suggestions: [['Divide by 1 instead of 0.', '(xs: number[], total: number) => total / (xs.length || 1)']],
        },
      ],
    },
    {
      code: 'function mean(xs) { let sum = 0; for (const x of xs) sum += x; sum /= xs.length; return sum }',
      filename: 'script.js',
      latent: true,
      errors: [
        {
          at: 'xs.length',
          message: '`xs.length` is 0 when `xs` is empty, and dividing by 0 gives NaN or Infinity.',
          suggestions: [
            [
              'Divide by 1 instead of 0.',
              'function mean(xs) { let sum = 0; for (const x of xs) sum += x; sum /= xs.length || 1; return sum }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => xs.map((_, i) => i / (xs.length - 1))',
      latent: true,
      errors: [
        {
          at: 'xs.length - 1',
          message: '`xs.length - 1` is 0 when `xs` has length 1, and dividing by 0 gives NaN or Infinity.',
          suggestions: [['Divide by 1 instead of 0.', '(xs: number[]) => xs.map((_, i) => i / (xs.length - 1 || 1))']],
        },
      ],
    },
    {
      code: '(xs: number[], total: bigint) => total / BigInt(xs.length)',
      latent: true,
      errors: [
        {
          at: 'BigInt(xs.length)',
          message: '`BigInt(xs.length)` is 0 when `xs` is empty, and dividing a bigint by 0 throws a RangeError.',
        },
      ],
    },
    {
      code: 'class Menu { i = 0; items: string[] = []; next() { this.i = (this.i + 1) % this.items.length; } }',
      latent: true,
      errors: [
        {
          at: 'this.items.length',
          message:
            '`this.items.length` is 0 when `this.items` is empty (it starts as `[]` on line 1), and `%` by 0 gives NaN.',
          suggestions: [
            [
              'Divide by 1 instead of 0.',
              'class Menu { i = 0; items: string[] = []; next() { this.i = (this.i + 1) % (this.items.length || 1); } }',
            ],
          ],
        },
      ],
    },
    {
      code: '(seen: ReturnType<() => Set<string>>, total: number) => total / seen.size',
      needsTypes: true,
      latent: true,
      errors: [
        {
          at: 'seen.size',
          message: '`seen.size` is 0 when `seen` is empty, and dividing by 0 gives NaN or Infinity.',
          suggestions: [
            [
              'Divide by 1 instead of 0.',
              '(seen: ReturnType<() => Set<string>>, total: number) => total / (seen.size || 1)',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => Math.max(...xs) + 1',
      latent: true,
      errors: [
        {
          at: 'Math.max(...xs)',
          message: '`Math.max` gives -Infinity when `xs` is empty.',
          suggestions: [['Give 0 for an empty list.', '(xs: number[]) => (xs.length ? Math.max(...xs) : 0) + 1']],
        },
      ],
    },
    {
      code: '(xs: number[]) => Math.max(...xs) || 0',
      latent: true,
      errors: [
        {
          at: 'Math.max(...xs)',
          message: '`Math.max` gives -Infinity when `xs` is empty.',
          suggestions: [['Give 0 for an empty list.', '(xs: number[]) => (xs.length ? Math.max(...xs) : 0) || 0']],
        },
      ],
    },
    {
      code: '(xs: number[]) => Math.min.apply(null, xs)',
      latent: true,
      errors: [
        {
          at: 'Math.min.apply(null, xs)',
          message: '`Math.min` gives Infinity when `xs` is empty.',
          suggestions: [['Give 0 for an empty list.', '(xs: number[]) => xs.length ? Math.min.apply(null, xs) : 0']],
        },
      ],
    },
    {
      code: '(xs: number[], ys: number[]) => Math.min(...xs, ...ys)',
      latent: true,
      errors: [{ at: 'Math.min(...xs, ...ys)', message: '`Math.min` gives Infinity when `xs` and `ys` are empty.' }],
    },
    {
      code: '(total: number) => total / load().length',
      strict: true,
      errors: [
        {
          at: 'load().length',
          message: '`load().length` is 0 when `load()` is empty, and dividing by 0 gives NaN or Infinity.',
          suggestions: [['Divide by 1 instead of 0.', '(total: number) => total / (load().length || 1)']],
        },
      ],
    },
    {
      code: '(xs) => [Math.min(...xs), Math.max(...xs)]',
      filename: 'script.js',
      latent: true,
      errors: [{ at: 'Math.min(...xs)', message: '`Math.min` gives Infinity when `xs` is empty.' }],
    },
  ],
  runs: [
    {
      code: '(xs: number[]) => xs.reduce((a, b) => a + b, 0) / xs.length',
      right: [[[7]], [[7, 8]], [[-9, -8, -7]]],
      wrong: [[[]], 0],
    },
    {
      code: '(xs: number[]) => Math.max(...xs) + 1',
      right: [[[7]], [[7, 8]], [[-9, -8, -7]]],
      wrong: [[[]], 1],
    },
  ],
});
