import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const ARITHMETIC = 'Multiply by a power of two, which keeps the high bits.';
const constant = (count: number, actual: number) =>
  `A number is shifted by its count modulo 32, so a shift by ${count} is a shift by ${actual}.`;
const reaches = (value: string, actual: number) =>
  `${value}, and a number is shifted by its count modulo 32, so that is a shift by ${actual}.`;
const clamped = (count: string) =>
  `The limit is applied after the shift, which turns negative or starts over as \`${count}\` grows.`;
const ZERO_WIDTH = 'The count is 32 when `bits` is 0, and a shift by 32 is a shift by 0, so no bit moves.';

/** A report on `at`. Its suggestion, if it has one, puts `to` in the place of `from`. */
function reports(code: string, at: string, message: string, to?: string, from = at, description = ARITHMETIC) {
  const suggestions: [string, string][] = to ? [[description, code.replace(from, to)]] : [];
  return { code, errors: [{ at, message, suggestions }] };
}

suite('no-shift-overflow', {
  valid: [
    { code: '(stack) => { const [a, b] = stack.pop(2); return a > 256 ? 0 : b >> a; }', filename: 'script.js' },
    '(entry: number) => { const bits = (entry >>> 16) & 0xff; return (1 << bits) - 1; }',
    '(x: number) => x << 31',
    '(x: bigint) => x << 40n',
    '(n: number) => 1 << n',
    '(n: number) => (n < 32 ? 1 << n : 2 ** n)',
    '(n: number, high: number) => { n &= 63; return n < 32 ? high >>> n : high >>> (n - 32); }',
    '(x: number, out: number[]) => { for (let i = 0; i < 4; i++) out.push(x >>> (8 * i)); }',
    '(bits: number) => (bits === 0 ? 0 : -1 << (32 - bits))',
    // Counts that wrap on purpose.
    '(x: number, n: number) => (x << n) | (x >>> -n)',
    '(words: Uint32Array) => { for (let i = 0; i < 128; i++) words[i >> 5] |= 1 << i; }',
    // Varints that stop at 32 bits, or go on with arithmetic.
    '(next: () => number) => { let v = 0, s = 0; do { v |= next() << s; s += 7; } while (s < 35); return v; }',
    '(next: () => number) => { let v = 0, s = 0; for (;;) { v |= next() << s; s += 7; if (s > 35) return v; } }',
    '(next: () => number) => { let v = 0, s = 0; do { v += s < 28 ? next() << s : next() * 2 ** s; s += 7; } while (s < 64); return v; }',
    // A clamp that is not of a growing count.
    '(tries: number) => Math.min(1 << Math.min(tries, 20), 5000)',
    // `no-bigint-misuse` owns the mix.
    '(x: bigint) => x << 32',
    { code: '(n: number) => 1 << (n & 31)', strict: true },
    { code: '(x: number, n: number) => (x << n) | (x >>> (32 - n))', strict: true },
    '(n: number) => 0x80 << (24 - ((n * 8) % 32))',
    '(x: number, n: number) => x << ((n * 20) % 40)',
    '(w: number[], n: number) => { for (let i = 0; i < n; i += 2) w[i] |= 1 << (25 - (i % 8) * 4); }',
    '(x: number, n: number) => (n < 32 ? x >>> (n & 63) : 0)',
    'const read = (v: string) => +v; export const f = (x: number, s: string) => (read(s) < 32 ? x >>> (read(s) & 63) : 0);',
    'function read(v: string) { return +v; } export const f = (x: number, s: string) => (read(s) < 32 ? x >>> (read(s) & 63) : 0);',
    'const part = (h: number, by: number) => h >>> by; function go(h: number, by: number): number { return by > 32 ? 0 : part(h, by) + go(h, by + 5); } export const f = (h: number) => go(h, 0);',
    'const BY: number[] = []; export function f(x: number, i: number) { const by = BY[i]; return by < 32 ? 0 : x >>> (64 - by); }',
    '(n: number) => { if (n < 2 || n > 512) return 0; return 1 << (7 - (8 * Math.ceil(n / 8) - n)); }',
    'function regroup(data: number[], from: number, to: number) { let bits = 0; const out: number[] = []; for (const word of data) { bits += from; while (bits >= to) { bits -= to; out.push(word >> bits); } } return out; } export const bytes = (data: number[]) => regroup(data, 5, 8);',
  ],
  invalid: [
    {
      code: '(o?: { tries: number }) => Math.min(30000, 1000 << o?.tries!)',
      errors: [
        {
          at: '1000 << o?.tries!',
          message: 'The limit is applied after the shift, which turns negative or starts over as `o?.tries!` grows.',
        },
      ],
      latent: true,
    },
    {
      code: '(text: string) => { const bits = Number(text); return -1 << (32 - bits); }',
      errors: [
        {
          at: '-1 << (32 - bits)',
          message: ZERO_WIDTH,
          suggestions: [
            [
              'Give 0 when the width is 0.',
              '(text: string) => { const bits = Number(text); return bits === 0 ? 0 : -1 << (32 - bits); }',
            ],
          ],
        },
      ],
      latent: true,
    },
    reports('const flags = { last: 1 << 32 };', '1 << 32', constant(32, 0), '2 ** 32'),
    {
      code: '(x: number) => (x >>> 40) & 255',
      errors: [
        {
          at: 'x >>> 40',
          message: 'A number is shifted by its count modulo 32, so a shift by 40 is a shift by 8.',
          suggestions: [
            ['Divide by a power of two, which keeps the high bits.', '(x: number) => (Math.floor(x / 2 ** 40)) & 255'],
          ],
        },
      ],
    },
    {
      code: '(x: number) => { x >>= 32; return x; }',
      errors: [
        {
          at: 'x >>= 32',
          message: 'A number is shifted by its count modulo 32, so a shift by 32 is a shift by 0.',
          suggestions: [
            [
              'Divide by a power of two, which keeps the high bits.',
              '(x: number) => { x = Math.floor(x / 2 ** 32); return x; }',
            ],
          ],
        },
      ],
    },
    reports('(x: number) => { x <<= 32; return x; }', 'x <<= 32', constant(32, 0), 'x *= 2 ** 32'),
    reports('(x: number) => x << -1', 'x << -1', constant(-1, 31)),
    reports('(x: number) => x >> /* high */ 32', 'x >> /* high */ 32', constant(32, 0)),
    reports(
      '(h: number, l: number) => (h << 32) | l',
      'h << 32',
      constant(32, 0),
      'h * 2 ** 32 + (l >>> 0)',
      '(h << 32) | l',
    ),
    {
      ...reports('(h, l) => l | h << 32', 'h << 32', constant(32, 0), '(l >>> 0) + h * 2 ** 32', 'l | h << 32'),
      filename: 'script.js',
    },
    // One report for the expression, and no product that the next `|` would cut down again.
    reports('(b: Uint8Array) => (b[0] << 40) | (b[1] << 32) | b[2]', 'b[0] << 40', constant(40, 8)),
    {
      code: '(x: number, out: number[]) => { for (let i = 0; i < 8; i++) out.push(x >> (8 * i)); }',
      errors: [
        {
          at: 'x >> (8 * i)',
          message: '`8 * i` can be 56, and a number is shifted by its count modulo 32, so that is a shift by 24.',
          suggestions: [
            [
              'Divide by a power of two, which keeps the high bits.',
              '(x: number, out: number[]) => { for (let i = 0; i < 8; i++) out.push(Math.floor(x / 2 ** (8 * i))); }',
            ],
          ],
        },
      ],
      latent: true,
    },
    {
      ...reports(
        '(n: number) => { if (n > 32) throw new Error(); return (1 << n) - 1; }',
        '1 << n',
        reaches('`n` can be 32', 0),
        '2 ** n',
      ),
      latent: true,
    },
    ...['do { v |= next() << s; s += 7; } while (s < 64);', 'for (;;) { v |= next() << s; s += 7; if (s > 63) break; }']
      .map((loop) =>
        reports(
          `(next: () => number) => { let v = 0, s = 0; ${loop} return v; }`,
          'next() << s',
          reaches('`s` can be 63', 31),
        ),
      )
      .map((each) => ({ ...each, latent: true })),
    {
      code: "import { WORD_BITS } from './library/constants'; (x: number) => x >>> WORD_BITS;",
      needsTypes: true,
      errors: [
        {
          at: 'x >>> WORD_BITS',
          message: 'A number is shifted by its count modulo 32, so a shift by 32 is a shift by 0.',
          suggestions: [
            [
              'Divide by a power of two, which keeps the high bits.',
              "import { WORD_BITS } from './library/constants'; (x: number) => Math.floor(x / 2 ** WORD_BITS);",
            ],
          ],
        },
      ],
    },
    {
      ...reports(
        '(bits: number) => -1 << (32 - bits)',
        '-1 << (32 - bits)',
        ZERO_WIDTH,
        'bits === 0 ? 0 : -1 << (32 - bits)',
        undefined,
        'Give 0 when the width is 0.',
      ),
      latent: true,
    },
    // The width has changed by the time of the shift.
    {
      ...reports(
        '(bits: number) => { const rest = 32 - bits; bits = 1; return -1 << rest; }',
        '-1 << rest',
        ZERO_WIDTH,
      ),
      latent: true,
    },
    { ...reports('(n: number) => Math.min(500 * (1 << n), 9000)', '1 << n', clamped('n'), '2 ** n'), latent: true },
    {
      ...reports(
        '(n: number) => 1 << n',
        '1 << n',
        '`n` is not known to stay below 32, and a number is shifted by its count modulo 32.',
      ),
      strict: true,
    },
    {
      ...reports(
        '(x: number, n: number) => x << ((n * 8) % 64)',
        'x << ((n * 8) % 64)',
        reaches('`(n * 8) % 64` can be 56', 24),
        'x * 2 ** ((n * 8) % 64)',
      ),
      latent: true,
    },
    ...['private', 'public'].map((access) =>
      marked(
        `export class Window { top = 0; ${access} slide(by: number) { return by > 0 && by <= 32 ? («1 << by») >>> 0 : 0; } take(n: number) { return this.slide(n - this.top); } }`,
        reaches('`by` can be 32', 0),
        { latent: true },
      ),
    ),
  ],
  runs: [
    {
      code: '(high: number, low: number) => (high << 32) | low',
      right: [
        [0, 0],
        [0, 7],
      ],
      wrong: [[1, 2], 2 ** 32 + 2],
    },
    {
      code: '(n: number) => n >>> 32',
      right: [[0]],
      wrong: [[2 ** 33], 2],
    },
    {
      code: '(bits: number) => -1 << (32 - bits)',
      right: [[1], [24], [32]],
      wrong: [[0], 0],
    },
  ],
});
