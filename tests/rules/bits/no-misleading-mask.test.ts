import { expect, it } from 'vitest';
import { fix, lint } from '../../support/lint';
import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const and = (mask: string) =>
  `Masking with \`${mask}\` does not make a number unsigned: the result is signed, and negative when bit 31 is set.`;
const XOR = 'Flipping the bits with `0xffffffff` gives a signed result, as `~` does: for 0 it is -1, not 4294967295.';
const REDUNDANT = 'Masking with `0xffffffff` changes nothing here: `>>> 0` keeps the same 32 bits.';
const UNSIGNED = 'Make the result unsigned with `>>> 0`.';
const SIGNED = 'Keep the result signed, which another use needs, and leave the mask out.';
const BIGINTS = 'Apply the mask to a bigint, which keeps the high bits and throws on NaN.';
const remainder = (bits: number) => `Keep the low ${bits} bits with \`%\`, which leaves a negative number negative.`;
const wide = (mask: string, operator: string) =>
  `The mask \`${mask}\` has more than 32 bits, and \`${operator}\` sees only the low 32 bits of each operand.`;

suite('no-misleading-mask', {
  valid: [
    'const canary = 0xdeadbeefcafe; (canary & 0xffffff) === 0xefcafe',
    // Other masks
    '(n: number) => n & 0x7fffffff',
    '(n: number) => n & -1',
    '(n: bigint) => n & BigInt(0xffffffff)',
    '(n: bigint) => n ^ 0xffffffffffffffffn',
    // A bigint with a number is `no-bigint-misuse`'s
    '(n: bigint) => n & 0xffffffffff',
    // Results that are only read as bits
    '(n: number, out: Uint32Array) => { out[0] = n & 0xffffffff; }',
    '(n: number, view: DataView) => view.setUint32(0, n & 0xffffffff)',
    '(n: number) => (n & 0xffffffff) >>> 8',
    '(n: number, off: number) => n & (off ^ 0xffffffff)',
    '(n: number) => (n ^ 0xffffffff) >>> 0',
    '(xs: number[]) => { let h = 0; for (const x of xs) h = (h * 33 + x) & 0xffffffff; return h >>> 0; }',
    '(n: number) => (n & 0xffffffff) === 0',
    '(a: number, b: number) => (a & 0xffffffff) === (b & 0xffffffff)',
    {
      code: 'type Words = ReturnType<() => Uint32Array>; export function f(n: number, out: Words) { out[0] = n & 0xffffffff; }',
      needsTypes: true,
    },
    // Results that are known to be signed
    '(n: number, b: Buffer) => b.writeInt32BE(n & 0xffffffff)',
    '(n: number) => Math.abs(n & 0xffffffff)',
    '(n: number) => { const v = n & 0xffffffff; return v < 0 ? v + 2 ** 32 : v; }',
    'export function toInt32(n: number) { return n & 0xffffffff; }',
    // Results that are never negative
    '(b: Uint8Array) => b[0] & 0xffffffff',
    // The signed result is meant, or only its bits are read.
    'class Sum { private h = 0; add(x: number) { this.h = (this.h + x) & 0xffffffff; } get bits() { return this.h >>> 0; } }',
    "function hex(x: unknown) { return typeof x === 'number' ? (x >>> 0).toString(16) : ''; } (x: number) => hex(x & 0xffffffff);",
    {
      code: 'export class A { seed(n) { this.h = n & 0xffffffff; } mix(k) { return (this.h ^ k) >>> 0; } }',
      filename: 'script.js',
    },
    '(x: number) => (x & 0xffffffff) > 0xffffffff',
    'export function f(w: number[], k: number) { w[0] = (w[0] + k) & 0xffffffff; return [w[0] & 255, w[0] >>> 24]; }',
    '(word: number) => word / 0xffffffff',
    '(hash: number) => hash % 0xffffffff',
    // Without the mask, its constant would be unused.
    'const ALL = 0xffffffff; export const f = (a: number, b: number) => ((a & ALL) >>> 0) + ((b & ALL) >>> 0);',
    { code: '(x) => (/** @type {number} */ (x) & 0xffffffff) >>> 0', filename: 'script.js' },
  ],
  invalid: [
    {
      code: 'const M = 0xdeadbeef; export const isSigned = () => (M & 0xffffffff) !== M;',
      errors: [
        {
          at: 'M & 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, 'const M = 0xdeadbeef; export const isSigned = () => (M) !== M;']],
        },
      ],
    },
    {
      code: '(n: number) => [n % 0xffffffff, Math.floor(n / 0xffffffff)]',
      errors: [
        {
          at: 'n % 0xffffffff',
          message: '`0xffffffff` is 2^32 - 1, and a word holds 2^32 values, so `%` by it does not split off a word.',
          suggestions: [['Use `2 ** 32`.', '(n: number) => [n % 2 ** 32, Math.floor(n / 2 ** 32)]']],
        },
      ],
    },
    {
      code: '() => Date.now() & 0xffffffffffff',
      errors: [
        {
          at: 'Date.now() & 0xffffffffffff',
          message:
            'The mask `0xffffffffffff` has more than 32 bits, and `&` sees only the low 32 bits of each operand.',
          suggestions: [[remainder(48), '() => Date.now() % 2 ** 48']],
        },
      ],
    },
    {
      code: '(b: Buffer, n: number) => { try { b.writeUInt32BE(n & 0xffffffff); return true; } catch { return false; } }',
      errors: [
        {
          at: 'n & 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [
            [
              UNSIGNED,
              '(b: Buffer, n: number) => { try { b.writeUInt32BE(n >>> 0); return true; } catch { return false; } }',
            ],
          ],
        },
      ],
    },
    {
      code: 'export const f = (out, n) => out.writeUInt32BE(n & 0xffffffff);',
      filename: 'script.js',
      errors: [
        {
          at: 'n & 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, 'export const f = (out, n) => out.writeUInt32BE(n >>> 0);']],
        },
      ],
    },
    // Spellings
    {
      code: '(n: number) => 0xffffffff & n',
      errors: [
        {
          at: '0xffffffff & n',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, '(n: number) => n >>> 0']],
        },
      ],
    },
    {
      code: '(n: number) => n & 4_294_967_295',
      errors: [
        {
          at: 'n & 4_294_967_295',
          message:
            'Masking with `4_294_967_295` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, '(n: number) => n >>> 0']],
        },
      ],
    },
    {
      code: '(n: number) => n & (Math.pow(2, 32) - 1)',
      errors: [
        {
          at: 'n & (Math.pow(2, 32) - 1)',
          message:
            'Masking with `Math.pow(2, 32) - 1` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, '(n: number) => n >>> 0']],
        },
      ],
    },
    {
      code: '(n: number) => n & (-1 >>> 0)',
      errors: [
        {
          at: 'n & (-1 >>> 0)',
          message:
            'Masking with `-1 >>> 0` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, '(n: number) => n >>> 0']],
        },
      ],
    },
    {
      code: 'enum Mask { Word = 0xffffffff } export const f = (n: number) => n & Mask.Word;',
      errors: [
        {
          at: 'n & Mask.Word',
          message:
            'Masking with `Mask.Word` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [
            [UNSIGNED, 'enum Mask { Word = 0xffffffff } export const f = (n: number) => (n & Mask.Word) >>> 0;'],
          ],
        },
      ],
    },
    {
      code: 'export function f(a, b) { return (a + b) & 0xffffffff }',
      filename: 'script.js',
      errors: [
        {
          at: '(a + b) & 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, 'export function f(a, b) { return (a + b) >>> 0 }']],
        },
      ],
    },
    {
      code: '(cells: number[], next: () => number) => { cells[next()] &= 0xffffffff; }',
      errors: [
        {
          at: 'cells[next()] &= 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, '(cells: number[], next: () => number) => { cells[next()] >>>= 0; }']],
        },
      ],
    },
    {
      code: '(n: number) => String(n ^ 0xffffffff)',
      errors: [
        {
          at: 'n ^ 0xffffffff',
          message: XOR,
          suggestions: [[UNSIGNED, '(n: number) => String((n ^ 0xffffffff) >>> 0)']],
        },
      ],
    },
    {
      code: '(n: number) => { n ^= 0xffffffff; return n; }',
      errors: [
        {
          at: 'n ^= 0xffffffff',
          message: XOR,
          suggestions: [[UNSIGNED, '(n: number) => { n = (n ^ 0xffffffff) >>> 0; return n; }']],
        },
      ],
    },
    {
      code: '(n: number) => (n & 0xffffffff) >>> 8',
      strict: true,
      errors: [
        {
          at: 'n & 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, '(n: number) => (n >>> 0) >>> 8']],
        },
      ],
    },
    // Uses that show that unsigned is meant
    {
      code: '(n: number, b: Buffer) => b.writeUInt32LE((n + 1) & 0xffffffff)',
      errors: [{ at: '(n + 1) & 0xffffffff', message: and('0xffffffff') }],
      output: '(n: number, b: Buffer) => b.writeUInt32LE((n + 1) >>> 0)',
    },
    {
      code: '(n: number, b: Buffer) => { n &= 0xffffffff; b.writeUInt32LE(n); return n & 15; }',
      errors: [
        {
          at: 'n &= 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [[UNSIGNED, '(n: number, b: Buffer) => { n >>>= 0; b.writeUInt32LE(n); return n & 15; }']],
        },
      ],
    },
    {
      code: '(n: number, b: Buffer) => b.writeUInt32LE((n >>> 0) & 0xffffffff)',
      errors: [{ at: '(n >>> 0) & 0xffffffff', message: and('0xffffffff') }],
      output: '(n: number, b: Buffer) => b.writeUInt32LE(n >>> 0)',
    },
    {
      code: '(n: number, b: Buffer) => b.writeUInt32LE((n >>> 1) ^ 0xffffffff)',
      errors: [{ at: '(n >>> 1) ^ 0xffffffff', message: XOR }],
      output: '(n: number, b: Buffer) => b.writeUInt32LE(((n >>> 1) ^ 0xffffffff) >>> 0)',
    },
    {
      code: '(n: number) => (n & 0xffffffff) === 0xfeedface',
      errors: [{ at: 'n & 0xffffffff', message: and('0xffffffff') }],
      output: '(n: number) => (n >>> 0) === 0xfeedface',
    },
    {
      code: '(n: number) => { switch (n & 0xffffffff) { case 1: return 1; case 0xfeedface: return 2; } }',
      errors: [
        {
          at: 'n & 0xffffffff',
          message:
            'Masking with `0xffffffff` does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
          suggestions: [
            [UNSIGNED, '(n: number) => { switch (n >>> 0) { case 1: return 1; case 0xfeedface: return 2; } }'],
          ],
        },
      ],
    },
    // Masks that change nothing
    {
      code: '(n: number) => ((n * 3) & 0xffffffff) >>> 0',
      errors: [{ at: '(n * 3) & 0xffffffff', message: REDUNDANT }],
      output: '(n: number) => (n * 3) >>> 0',
    },
    {
      code: '(n: number) => ((0xffffffff & n) as number) >>> 0',
      errors: [{ at: '0xffffffff & n', message: REDUNDANT }],
      output: '(n: number) => n >>> 0',
    },
    {
      code: 'export const f = (key: string) => ({ red: 0xff << 24 }[key]! & 0xffffffff) >>> 0;',
      errors: [{ at: '{ red: 0xff << 24 }[key]! & 0xffffffff', message: REDUNDANT }],
      output: 'export const f = (key: string) => ({ red: 0xff << 24 }[key]! >>> 0);',
    },
    // Comments stay.
    {
      code: '(n: number) => (n & 0xffffffff /* word */) >>> 0',
      errors: [{ at: 'n & 0xffffffff', message: REDUNDANT }],
      output: '(n: number) => n >>> 0 /* word */',
    },
    marked('(n: number) => «n & /* word */ 0xffffffff»', and('0xffffffff'), {
      repair: [UNSIGNED, 'n >>> 0 /* word */'],
    }),
    // A named mask goes only if its constant has another use.
    {
      code: 'const ALL = 0xffffffff; export const f = (b: Buffer, n: number) => b.writeUInt32BE(n & ALL);',
      errors: [{ at: 'n & ALL', message: and('ALL') }],
      output: 'const ALL = 0xffffffff; export const f = (b: Buffer, n: number) => b.writeUInt32BE((n & ALL) >>> 0);',
    },
    {
      code: 'export const ALL = 0xffffffff; export const f = (n: number) => (n & ALL) >>> 0;',
      errors: [{ at: 'n & ALL', message: REDUNDANT.replace('0xffffffff', 'ALL') }],
      output: 'export const ALL = 0xffffffff; export const f = (n: number) => n >>> 0;',
    },
    // The writer may be all that rejects a bad `n`.
    marked('(n: number, b: Buffer) => b.writeUInt32LE(«n ^ 0xffffffff»)', XOR, {
      repair: [UNSIGNED, '(n ^ 0xffffffff) >>> 0'],
    }),
    // Another use needs the sign.
    ...['b.writeUInt32LE(v); b.writeInt32LE(v, 4);', 'if (v !== -1) b.writeUInt32LE(v);'].map((uses) =>
      marked(`(n: number, b: Buffer) => { const v = «n & 0xffffffff»; ${uses} }`, and('0xffffffff'), {
        repair: [SIGNED, 'n | 0'],
      }),
    ),
    // Masks wider than 32 bits. The `1n` shows that bigint literals compile.
    {
      code: '1n; (n: number) => n & 0xffffffffffff',
      errors: [
        {
          at: 'n & 0xffffffffffff',
          message: wide('0xffffffffffff', '&'),
          suggestions: [
            [BIGINTS, '1n; (n: number) => Number(BigInt(Math.trunc(n)) & 0xffffffffffffn)'],
            [remainder(48), '1n; (n: number) => Math.trunc(n) % 2 ** 48'],
          ],
        },
      ],
    },
    marked('1n; (n: number) => «n & 0x100000000»', wide('0x100000000', '&'), {
      repair: [BIGINTS, 'Number(BigInt(Math.trunc(n)) & 0x100000000n)'],
    }),
    marked('1n; (n: number) => «n ^ 0xffffffffff»', wide('0xffffffffff', '^'), {
      repair: [BIGINTS, 'Number(BigInt.asIntN(54, BigInt(Math.trunc(n)) ^ 0xffffffffffn))'],
    }),
    marked(
      'const masks = { all: 0xffffffff } as const; export const ALL = masks.all; export const f = (n: number) => («n & ALL») >>> 0;',
      REDUNDANT.replace('0xffffffff', 'ALL'),
      { repair: ['Leave the mask out.', 'n', '(n & ALL)'] },
    ),
    marked('1n; (s: number) => «(s * 0x5deece66d + 11) & 0xffffffffffff»', wide('0xffffffffffff', '&'), {
      repair: [BIGINTS, 'Number((BigInt(Math.trunc(s)) * 0x5deece66dn + 11n) & 0xffffffffffffn)'],
    }),
    marked('1n; (t: number) => («t & 0xffff00000000») >>> 16', wide('0xffff00000000', '&'), {
      repair: [BIGINTS, 'Number((BigInt(Math.trunc(t)) & 0xffff00000000n) >> 16n)', '(t & 0xffff00000000) >>> 16'],
    }),
  ],
  asWritten: ['modulus'],
  runs: [
    {
      code: '(s: number) => (s * 0x5deece66d + 11) & 0xffffffffffff',
      right: [[0]],
      wrong: [[123456789012], 241480628048527],
    },
    {
      code: '(h: number, l: number) => ((h << 8) | l) & 0xffffffffff',
      right: [[1, 2]],
      wrong: [[0x12345678, 0x9a], 0x123456789a],
    },
    { code: '(t: number) => (t & 0xffff00000000) >>> 16', right: [[5]], wrong: [[0x123400000000], 0x12340000] },
    {
      code: '(n: number) => [n % 0xffffffff, Math.floor(n / 0xffffffff)]',
      right: [[0], [0xfffffffe]],
      wrong: [[2 ** 32], [0, 1]],
    },
    {
      code: "(n: number) => { const b = Buffer.alloc(4); b.writeUInt32BE((n + 1) & 0xffffffff); return b.toString('hex'); }",
      right: [[0], [0x7ffffffe], [0xffffffff]],
      wrong: [[0x7fffffff], '80000000'],
    },
    {
      code: '(n: number) => ((n >>> 0) & 0xffffffff) === 0xfeedface',
      right: [[0], [1], [0x7fffffff], [-2]],
      wrong: [[0xfeedface], true],
    },
    {
      code: '(n: number) => ((n - 2) & 0xffffffff) >>> 0',
      right: [[0], [0xfeedface], [-1.5], [NaN]],
    },
    {
      code: '(n: number) => (n & 0xffffffff).toString(16)',
      right: [[0], [0x7fffffff]],
      wrong: [[-1], 'ffffffff'],
    },
    {
      code: '(n: number) => (n >= 0 ? n & 0xffffffffffff : 0)',
      right: [[0], [1.5], [0x7fffffff]],
      wrong: [[2 ** 48 + 2 ** 40], 2 ** 40],
    },
    { code: '(n: number) => n & 0xff00000000', right: [[0], [1.5]], wrong: [[-1], 0xff00000000] },
    { code: '(n: number) => n ^ 0x100000000', right: [], wrong: [[2 ** 40 + 1], 2 ** 40 + 2 ** 32 + 1] },
    {
      code: '(n: number) => { const v = n & 0xffffffff; return v === -1 ? "none" : String(v); }',
      right: [[0], [0xffffffff], [0x80000000]],
    },
    {
      code: 'const masks = { all: 0xffffffff } as const; export const ALL = masks.all; export const f = (n: number) => (n & ALL) >>> 0;',
      right: [[0], [1.5], [-2]],
    },
  ],
});

it('reports a field that is stepped in the same words once', () => {
  const step = '{ this.id = (this.id + 1) & 0xffffffff; }';
  const code = `class A { id = 0;\n a() ${step}\n b() ${step} }`;
  expect(lint(code).map(({ line }) => line)).toEqual([2]);
  expect(lint(code, { config: 'strict' }).map(({ line }) => line)).toEqual([2]);
});

it('repairs thirty reports in one run with `unsafeFix`', () => {
  const steps = [
    'this.id = (this.id + 1) & 0xffffffff',
    'use(n & MASK)',
    'use(n ^ 0xffffffff)',
    'use(n & 0xffffffffff)',
  ];
  const methods = Array.from({ length: 32 }, (_, at) => `m${at}(n: number) { ${steps[at % steps.length]}; }`);
  const code = `const MASK = 0xffffffff; export class A { id = 0;\n${methods.join('\n')} }`;
  const fixed = fix(code, { rules: { 'numeric-safety/no-misleading-mask': ['warn', { unsafeFix: true }] } });
  expect(lint(code).length).toBeGreaterThan(20);
  expect(lint(fixed)).toEqual([]);
});
