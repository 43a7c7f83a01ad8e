import { suite } from '../../support/suite';

const IMUL = 'Multiply modulo 2^32 with `Math.imul`. This changes the results that were rounded.';
const BIGINT = 'Write it as a bigint, which compares exactly with numbers and bigints.';
const INT64_MAX = 'A number cannot hold 9223372036854775807: this is 9223372036854775808.';
const assembled = (high: string) =>
  `This puts a 64-bit value together in a number, which rounds it once \`${high}\` reaches 2^53.`;

/** A report on `at`. Its suggestion, if it has one, puts other text in that place. */
function reports(code: string, at: string, message: string, suggestion?: [description: string, text: string]) {
  const suggestions: [string, string][] = suggestion ? [[suggestion[0], code.replace(at, suggestion[1])]] : [];
  return { code, errors: [{ at, message, suggestions }] };
}

const product = (code: string, at: string, imul?: string) =>
  reports(
    code,
    at,
    `\`${at}\` can pass 2^53, where a number rounds off the low bits that are used next.`,
    imul ? [IMUL, imul] : undefined,
  );

suite('no-unsafe-integer', {
  valid: [
    // Products that stay exact, or whose low bits are not used.
    '(x: number) => (x * 48271) % 2147483647',
    '(x: number) => ((x & 0xffff) * 0x85ebca6b) >>> 0',
    '(x: number) => (x * 0x85ebca6b) / 2',
    '(x: number) => (x * 123456789) % 1',
    '(x: bigint) => (x * 0x85ebca6bn) & 0xffffn',
    '(a: number, b: number) => (a * b) % 1000000007',
    '(s: string) => { let h = 0; for (const c of s) h = (h * 31 + c.charCodeAt(0)) | 0; return h; }',
    '(s: string) => [...s].reduce((h, c) => (h * 31 + c.charCodeAt(0)) | 0, 0) >>> 0',
    '(digits: number[]) => { let n = 0; for (const d of digits) n = n * 85 + d; return n >>> 24; }',
    // Wide values that fit or are checked, and times that need not be exact.
    'function readId(h: number, l: number) { return (h & 0x1fffff) * 2 ** 32 + l; }',
    'function readId(h: number, l: number) { if (h > 0x1fffff) throw new Error(); return h * 2 ** 32 + l; }',
    'function readId(h: number, l: number) { const n = h * 2 ** 32 + l; if (!Number.isSafeInteger(n)) throw new Error(); return n; }',
    'function readId(b: Uint8Array) { let v = 0; for (let i = 0; i < 6; i++) v = v * 256 + b[i]; return v; }',
    'Date.now() * 1e6',
    'String(Date.now() * 1e6)',
    '(micros: number) => Date.now() * 1000 + micros',
    // Constants that are exact, or are magnitudes.
    'const limits = [2 ** 63, 2 ** 53 - 1, 18446744073709551616, 1e25, 602214076000000000000000];',
    '(x: number) => x / 18446744073709551615',
    // Other rules own these.
    'BigInt(2 ** 64 - 1)',
    '(x: number) => x & 0xffffffffffffffff',
    '(x: bigint) => x === 9223372036854775807',
    'function readId(h: number, l: number) { return (h * 2 ** 32 + l) >> 1; }',
    // A product of two samples is meant to fit, and a test bounds a value of any type.
    '(a: Int32Array, b: Int32Array, out: Int32Array) => { out[0] = a[0] * b[0]; }',
    "(high, low) => (high <= 0x1fffff ? String(high * 2 ** 32 + low) : '')",
    // The low half of the product is computed apart.
    '(k: number) => ((k * 0xcc9e2d51) & 0xffff0000) | ((k * 0x2d51) & 0xffff)',
    '(n: number) => n >= -9223372036854776000',
    { code: 'export const id = (b) => String((b[0] | (b[1] << 8)) + b[4] * 0x100000000);', filename: 'script.js' },
    { code: 'export const id = (b) => String(b[7] + (b[3] + (b[2] << 8)) * 0x100000000);', filename: 'script.js' },
    '(b: number[]) => String(b[0] + b[1] * 2 ** 8 + b[4] * 2 ** 32 + b[5] * 2 ** 40)',
    '(start: [number, number]) => { const t = process.hrtime(start); return t[0] * 1e9 + t[1]; }',
    '(b: Uint8Array) => { let v = 0; for (let i = 0; i < 6; i++) v = v * 256 + b[i]; return v; }',
    '(s: string) => { const n = Number(s); return Number.isNaN(n) || !Number.isSafeInteger(n) ? s : n; }',
    '(s: string) => (!isNaN(Number(s)) && String(Number(s)) === s ? Number(s) : s)',
    "(v: unknown) => { if (typeof v === 'number') return v; if (typeof v === 'string' && !isNaN(+v)) return +v; }",
    '(s: string) => (isNaN(Number(s)) ? 0 : Number(s))',
    '(s: string) => (s.length < 10 && !isNaN(+s) ? +s : s)',
    'function readId(v: DataView) { const hi = v.getUint32(0); if (hi >>> 21) throw new RangeError(); return hi * 2 ** 32 + v.getUint32(4); }',
  ],
  invalid: [
    {
      code: '(s: string) => (isNaN(+s) ? s : +s)',
      latent: true,
      errors: [
        {
          at: '+s',
          nth: 1,
          message: 'Any text that looks like a number is made one here, so a long id in `s` loses its last digits.',
        },
      ],
    },
    {
      code: 'function cast(s: string) { const n = Number(s); if (Number.isFinite(n)) return n; return s; }',
      latent: true,
      errors: [
        {
          at: 'Number(s)',
          message: 'Any text that looks like a number is made one here, so a long id in `s` loses its last digits.',
        },
      ],
    },
    {
      code: 'export const nanos = (t: [number, number]) => t[0] * 1e9 + t[1];',
      latent: true,
      errors: [
        {
          at: 't[0] * 1e9',
          message: '`t[0] * 1e9` passes 2^53 after 104 days, and a number then rounds off its last digits.',
        },
      ],
    },
    {
      code: '(b: Uint8Array) => { let v = 0; for (let i = 0; i < 8; i++) v = v * 256 + b[i]; return v; }',
      latent: true,
      errors: [
        {
          at: 'v * 256 + b[i]',
          message: 'This puts a 64-bit value together in a number, which rounds it once `v * 256` reaches 2^53.',
        },
      ],
    },
    {
      code: '(b: Uint8Array) => { let v = 0; for (const x of b) v = v * 256 + x; return v; }',
      latent: true,
      errors: [
        {
          at: 'v * 256 + x',
          message: 'This puts a 64-bit value together in a number, which rounds it once `v * 256` reaches 2^53.',
        },
      ],
    },
    // The products of one hash are one mistake, and are mended together.
    {
      code: '(h: number) => { h *= 0x85ebca6b; h ^= h >>> 13; h *= 0xc2b2ae35; return h >>> 0; }',
      errors: [
        {
          at: 'h *= 0xc2b2ae35',
          message: '`h *= 0xc2b2ae35` can pass 2^53, where a number rounds off the low bits that are used next.',
          suggestions: [
            [
              IMUL,
              '(h: number) => { h = Math.imul(h, 0x85ebca6b); h ^= h >>> 13; h = Math.imul(h, 0xc2b2ae35); return h >>> 0; }',
            ],
          ],
        },
      ],
    },
    { ...product('(x: number) => (x * 2654435761) >>> 0', 'x * 2654435761', 'Math.imul(x, 2654435761)'), latent: true },
    {
      ...product('(h, c) => { h ^= c; h *= 16777619; return h >>> 0 }', 'h *= 16777619', 'h = Math.imul(h, 16777619)'),
      filename: 'script.js',
    },
    // `Math.imul` would give another remainder.
    { ...product('(x: number) => (x * 1103515245 + 12345) % 2 ** 31', 'x * 1103515245'), latent: true },
    product('const P = 1000000007; (a: number, b: number) => ((a % P) * (b % P)) % P;', '(a % P) * (b % P)'),
    {
      ...product(
        'declare const state: ReturnType<() => { words: Uint32Array }>; (state.words[0] * state.words[1]) | 0;',
        'state.words[0] * state.words[1]',
        'Math.imul(state.words[0], state.words[1])',
      ),
      needsTypes: true,
    },
    {
      ...reports('(h: number, l: number) => h * 2 ** 32 + l', 'h * 2 ** 32 + l', assembled('h * 2 ** 32')),
      latent: true,
    },
    {
      ...reports('(b: Uint8Array) => b[0] * 2 ** 56 + b[7]', 'b[0] * 2 ** 56 + b[7]', assembled('b[0] * 2 ** 56')),
      latent: true,
    },
    ...[
      { code: '(Date.now() * 1e6) % 1e9' },
      { code: '(nanos: number) => Date.now() * 1e6 + nanos' },
      { code: 'Date.now() * 1e6', strict: true },
    ].map(({ code, strict }) => ({
      ...reports(code, 'Date.now() * 1e6', '`Date.now() * 1e6` is past 2^53, so a number rounds off its last digits.'),
      strict,
    })),
    reports('const most = 0x7fffffffffffffff;', '0x7fffffffffffffff', INT64_MAX),
    reports('const most = Math.pow(2, 63) - 1;', 'Math.pow(2, 63) - 1', INT64_MAX),
    reports(
      'const below = -(2 ** 63) - 1;',
      '-(2 ** 63) - 1',
      'A number cannot hold -9223372036854775809: this is -9223372036854775808.',
    ),
    reports('(x: bigint) => x > 0n && x <= 2 ** 63 - 1', '2 ** 63 - 1', INT64_MAX, [BIGINT, '9223372036854775807n']),
  ],
  asWritten: ['assembled', 'constant', 'growing'],
  runs: [
    {
      code: '(h: number) => ((h ^ (h >>> 16)) * 0x85ebca6b) >>> 0',
      right: [[0], [1], [1000]],
      wrong: [[0x7fff0000], Number((0x7fff7fffn * 0x85ebca6bn) % 2n ** 32n)],
    },
    {
      code: '(n: bigint) => n <= 2 ** 63 - 1',
      right: [[0n], [2n ** 63n - 1n], [2n ** 64n]],
      wrong: [[2n ** 63n], false],
    },
  ],
});
