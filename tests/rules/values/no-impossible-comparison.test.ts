import { expect, it } from 'vitest';
import { fix, lint } from '../../support/lint';
import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const always = (reason: string, result: boolean) => `${reason}, so this comparison is always ${result}.`;
const signed = (subject: string, result: boolean) =>
  always(`\`${subject}\` is a signed 32-bit value, which is negative when bit 31 is set`, result);

/** A test of the sign of `size`, and the test that is offered in its place. */
function sizeTest(code: string, at: string, size: string, result: boolean, filename?: string) {
  const meant = result ? '> 0' : '=== 0';
  const suggestions: [string, string][] = [[`Test \`${meant}\` instead.`, code.replace(at, `${size} ${meant}`)]];
  return { code, filename, errors: [{ at, message: always(`\`${size}\` is never negative`, result), suggestions }] };
}

const script = (code: string) => ({ code, filename: 'script.js' });
const LAST = 'Compare with the last index, which is one less.';

suite('no-impossible-comparison', {
  valid: [
    // Open comparisons
    '(names: string[]) => names.length > 0',
    '(word: number) => (word & 0x80000000) < 0',
    '(word: number) => (word & 0xf0) === 0x30',
    '(names?: string[]) => names?.length! > -1',
    '(data: Buffer) => data.readUInt32BE(0) === 0xfeedface',
    // Lengths and sizes that are not built in
    '(track: { length: number }) => track.length < 0',
    ...[
      '(opts) => opts.length === -1',
      '({ size, unit }) => size < 0',
      '(entry) => entry.size === -1 || { size: -1 }',
      '(entry) => { entry.length = -1; return () => entry.length < 0; }',
      'class Box { constructor(n) { this.size = n; } isUnset() { return this.size < 0; } }',
      "(value) => typeof value.length === 'number' && value.length >= 0",
      '(xs) => xs?.length >= 0',
      '(xs) => { const n = xs?.length; return n >= 0; }',
      // The length of a curve has a fraction.
      '(path) => path.length > 0 && path.length < 1',
      'const MOST = -1; (xs) => MOST >= 0 && xs.length > MOST',
      'const count = () => list?.length; () => count() >= 0',
      'const count = () => (list ? list.length : -1); () => count() >= 0',
      // A helper may check its input.
      'const isBad = (n) => n < 0; (xs) => isBad(xs.length)',
      // Two reads from a stream, by a method or by a getter.
      '(stream) => { const a = stream.getUint16(), b = stream.getUint16(); return a === 1 && b === 0; }',
      '(stream) => { const a = stream.uint16, b = stream.uint16; return a === 1 && b === 0; }',
      '(stream) => stream.getUint16() === -1',
    ].map(script),
    // Constants that the author may tune
    'const LEAST = 0; export const f = (name: string) => name.length < LEAST;',
    'const LEVEL = 0; export const isLoud = LEVEL > 2;',
    'const TOP = 255; export const f = (data: Uint8Array) => data[0] > TOP;',
    // Ranges that are spelled out
    '(data: Uint8Array) => { const c = data[0]; return c >= 0 && c <= 31; }',
    '(data: Uint8Array) => { const c = data[0]; return c < 32 || c > 255; }',
    '(data: Uint8Array) => { const c = data[0]; if (c <= 0x7f) return 1; if (c <= 0xff) return 2; }',
    '(names: string[]) => { if (names.length > 0) return 1; else if (names.length === 0) return 2; }',
    '(send: () => boolean) => { for (let i = 0; i < 2; i++) { if (send()) return; if (i === 1) throw new Error(); } }',
    // Both readings of one word
    '(data: Buffer) => { const v = data.readInt32LE(0); return v === -1 || v === 0xffffffff; }',
    '(data: Int8Array) => { const v = data[0]; return v !== -1 && v !== 0xff; }',
    '(data: Buffer) => { switch (data.readInt32LE(0)) { case -1: case 0xffffffff: return true; } }',
    // A declaration may be checked
    'type uint16 = number; export function f(port: uint16) { if (port > 65535) throw new RangeError(); }',
    // A call may change what was tested
    '(queue: number[], drain: () => void) => { if (queue.length === 0) return; drain(); return queue.length === 0; }',
    // Other rules own these
    '(word: number) => (word & 0xffffffff) === 0xfeedface',
    '(total: bigint) => total === 1',
    {
      code: 'export function f(get) { const slot = get(); if (slot.byteLength < 0) slot.byteLength = 0; }',
      filename: 'script.js',
    },
    '(x: number) => x >= 0 || x < 0',
    '(x: number) => x > 0 && x < 100',
    '(x: number, next: () => number) => x < 0 && (x = next()) > 5 && x > 100',
    'const SOFT = 9, HARD = 5; (n: number) => (n > HARD ? 2 : n > SOFT ? 1 : 0)',
    { code: '(s) => { if (s > 70) return 2; if (s > 50) return 1; }', filename: 'script.js' },
    '(x: number) => { if (x > 50) x = x / 2; if (x > 70) return 1; }',
    'export function f() { const ANY = 2, SRGB = 13, BT709 = 1; let primaries = ANY, transfer = ANY; return primaries === BT709 && transfer === SRGB; }',
    {
      code: 'export function f(file) { if (!file || !(file.byteLength >= 0)) throw new Error(); }',
      filename: 'script.js',
    },
    { code: 'export function f({ size }) { if (size < 0) throw new Error(); }', filename: 'script.js' },
  ],
  invalid: [
    ...[
      [
        '(xs?: string[]) => (xs?.length ?? 0) < 0',
        '(xs?.length ?? 0) < 0',
        'xs?.length ?? 0',
        '(xs?.length ?? 0) === 0',
      ],
      [
        '(xs: string[]) => xs.length /* all */ < 0',
        'xs.length /* all */ < 0',
        'xs.length',
        'xs.length === 0 /* all */',
      ],
    ].map(([code, at, size, meant]) => ({
      code,
      errors: [
        {
          at,
          message: always(`\`${size}\` is never negative`, false),
          suggestions: [['Test `=== 0` instead.', code.replace(at, meant)]] as [string, string][],
        },
      ],
    })),
    {
      code: '(xs: string[]) => { switch (xs.length) { case -1: return 0; } }',
      errors: [
        {
          at: '-1',
          message: '`xs.length` is never negative, so this case never matches.',
          suggestions: [['Test `=== 0` instead.', '(xs: string[]) => { switch (xs.length) { case 0: return 0; } }']],
        },
      ],
    },
    // The test for 0 would be dead too.
    {
      code: '(xs: string[]) => { switch (xs.length) { case 0: return 0; case -1: return 1; } }',
      errors: [{ at: '-1', message: '`xs.length` is never negative, so this case never matches.' }],
    },
    {
      code: '(xs: string[]) => xs.length === 0 || xs.length < 0',
      errors: [{ at: 'xs.length < 0', message: always('`xs.length` is never negative', false) }],
    },
    {
      code: '(pair: [number, number]) => pair.length < 0',
      errors: [{ at: 'pair.length < 0', message: always('`pair.length` is never negative', false) }],
    },
    sizeTest('const xs = [1, 2, 3]; xs.length < 0', 'xs.length < 0', 'xs.length', false),
    {
      code: '(x: number) => { if (x < 0 && x > 100) throw new RangeError(); }',
      errors: [
        {
          at: 'x > 100',
          message: 'No value passes both `x < 0` and `x > 100`, so this condition never holds.',
          suggestions: [
            ['Join the tests with `||`.', '(x: number) => { if (x < 0 || x > 100) throw new RangeError(); }'],
          ],
        },
      ],
    },
    {
      code: '(status: number) => status >= 200 || status < 300',
      errors: [
        {
          at: 'status < 300',
          message: 'Every number passes `status >= 200` or `status < 300`, so this condition always holds.',
          suggestions: [['Join the tests with `&&`.', '(status: number) => status >= 200 && status < 300']],
        },
      ],
    },
    {
      code: 'const LEAST = 18, MOST = 65; (age: number) => age < LEAST && age > MOST',
      errors: [
        {
          at: 'age > MOST',
          message: 'No value passes both `age < LEAST` and `age > MOST`, so this condition never holds.',
          suggestions: [
            ['Join the tests with `||`.', 'const LEAST = 18, MOST = 65; (age: number) => age < LEAST || age > MOST'],
          ],
        },
      ],
    },
    {
      code: '(xs: string[], i: number) => i < 0 && i >= xs.length',
      errors: [
        {
          at: 'i >= xs.length',
          message: 'No value passes both `i < 0` and `i >= xs.length`, so this condition never holds.',
          suggestions: [['Join the tests with `||`.', '(xs: string[], i: number) => i < 0 || i >= xs.length']],
        },
      ],
    },
    {
      code: '(age) => age < 18 && age > 65',
      filename: 'script.js',
      errors: [
        {
          at: 'age > 65',
          message: 'No value passes both `age < 18` and `age > 65`, so this condition never holds.',
          suggestions: [['Join the tests with `||`.', '(age) => age < 18 || age > 65']],
        },
      ],
    },
    {
      code: "(s) => (s > 50 ? 'C' : s > 70 ? 'B' : 'F')",
      filename: 'script.js',
      errors: [{ at: 's > 70', message: 'An earlier test of `s` settles it: this comparison is always false.' }],
    },
    {
      code: "(s) => { if (s > 50) return 'C'; if (s > 70) return 'B'; }",
      filename: 'script.js',
      errors: [{ at: 's > 70', message: 'An earlier test of `s` settles it: this comparison is always false.' }],
    },
    {
      code: '(xs: string[]) => xs.map((_, i) => i === xs.length)',
      errors: [
        {
          at: 'i === xs.length',
          message: 'The index that a callback is given is below the length, so this comparison is always false.',
          suggestions: [[LAST, '(xs: string[]) => xs.map((_, i) => i === xs.length - 1)']],
        },
      ],
    },
    {
      code: '(b: Buffer) => { if (b.readInt32BE(0) === 0xcafebabe) throw new Error(); }',
      errors: [
        {
          at: 'b.readInt32BE(0) === 0xcafebabe',
          message:
            '`b.readInt32BE(0)` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
          suggestions: [
            [
              'Read the bits as unsigned with `>>> 0`.',
              '(b: Buffer) => { if ((b.readInt32BE(0) >>> 0) === 0xcafebabe) throw new Error(); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => { if (b.readInt32BE(0) !== 0xcafebabe) throw new Error(); }',
      errors: [
        {
          at: 'b.readInt32BE(0) !== 0xcafebabe',
          message:
            '`b.readInt32BE(0)` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always true.',
        },
      ],
      output: '(b: Buffer) => { if ((b.readInt32BE(0) >>> 0) !== 0xcafebabe) throw new Error(); }',
    },
    {
      code: '(n: number) => (n | 0) === 3000000000',
      errors: [
        {
          at: '(n | 0) === 3000000000',
          message:
            '`n | 0` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
          suggestions: [['Read the bits as unsigned with `>>> 0`.', '(n: number) => ((n | 0) >>> 0) === 3000000000']],
        },
      ],
    },
    {
      code: '(b: Buffer) => (b.readInt32BE(0) === 0xcafebabe ? 1 : b.readUInt32BE(0) === 0xcafebabe ? 2 : 0)',
      errors: [
        {
          at: 'b.readInt32BE(0) === 0xcafebabe',
          message:
            '`b.readInt32BE(0)` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
          suggestions: [
            [
              'Read the bits as unsigned with `>>> 0`.',
              '(b: Buffer) => ((b.readInt32BE(0) >>> 0) === 0xcafebabe ? 1 : b.readUInt32BE(0) === 0xcafebabe ? 2 : 0)',
            ],
          ],
        },
      ],
    },
    {
      code: '(n: number) => { const v = n | 0; if (v < -(2 ** 31) || v >= 2 ** 31) throw new RangeError(); }',
      errors: [
        {
          at: 'v < -(2 ** 31)',
          message: '`v` is between -2147483648 and 2147483647, so this comparison is always false.',
        },
        {
          at: 'v >= 2 ** 31',
          message:
            '`v` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
        },
      ],
    },
    {
      code: '(xs: Int32Array) => xs.filter((x) => x < 4e9)',
      errors: [
        {
          at: 'x < 4e9',
          message:
            '`x` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always true.',
        },
      ],
    },
    {
      code: "(b: Buffer) => { const v = b.readInt32BE(0); return v === 0xcafebabe ? 'class' : v; }",
      errors: [
        {
          at: 'v === 0xcafebabe',
          message:
            '`v` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
          suggestions: [
            [
              'Read the bits as unsigned with `>>> 0`.',
              "(b: Buffer) => { const v = b.readInt32BE(0); return (v >>> 0) === 0xcafebabe ? 'class' : v; }",
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Int8Array) => b[0] === 0x80000000',
      errors: [
        { at: 'b[0] === 0x80000000', message: '`b[0]` is between -128 and 127, so this comparison is always false.' },
      ],
    },
    sizeTest('(xs: number[]) => { const at = xs.length; return at === -1; }', 'at === -1', 'at', false),
    ...['i++', 'i--'].map((step) => ({
      code: `(xs: number[]) => { for (let i = xs.length; i < 0; ${step}) xs.pop(); }`,
      errors: [{ at: 'i < 0', message: always('`i` is never negative', false) }],
    })),
    // Lengths and searches
    sizeTest(
      '(names: string[]) => { if (names.length < 0) throw new Error(); }',
      'names.length < 0',
      'names.length',
      false,
    ),
    sizeTest('(seen: Set<string>) => -1 < seen.size', '-1 < seen.size', 'seen.size', true),
    sizeTest('({ length }: string[]) => length < 0', 'length < 0', 'length', false),
    sizeTest('(xs: string[]) => xs.length >= 0 && xs.length < 9', 'xs.length >= 0', 'xs.length', true),
    sizeTest('(xs: string[]) => xs.length < 0 || xs.length >= 9', 'xs.length < 0', 'xs.length', false),
    sizeTest(
      '(x: string) => { const xs = []; xs.push(x); return xs.length >= 0; }',
      'xs.length >= 0',
      'xs.length',
      true,
    ),
    sizeTest("import { all } from 'missing'; all.length !== -1;", 'all.length !== -1', 'all.length', true),
    sizeTest("import type { All } from 'missing'; (all: All) => all.size < 0;", 'all.size < 0', 'all.size', false),
    sizeTest('function f(o) { const n = Object.keys(o).length; return n >= 0; }', 'n >= 0', 'n', true, 'script.js'),
    ...['this.buffer.length', 'readText().length', 'cache.size', 'reply.body.byteLength'].map((size) =>
      sizeTest(`function f(cache, reply) { return ${size} >= 0; }`, `${size} >= 0`, size, true, 'script.js'),
    ),
    sizeTest(
      '(options) => options.length < 0 || options[0]',
      'options.length < 0',
      'options.length',
      false,
      'script.js',
    ),
    {
      code: '(xs: number[]) => { const offset = -1; return offset < xs.length; }',
      errors: [{ at: 'offset < xs.length', message: always('`xs.length` is never negative', true) }],
    },
    sizeTest(
      'class Queue { count() { return this.items.length; } isBusy() { return this.count() >= 0; } }',
      'this.count() >= 0',
      'this.count()',
      true,
      'script.js',
    ),
    // A guard to spare, after a clamp
    ...['const n = Math.max(1, x);', 'let n = x | 0; if (n < 1) n = 1;'].map((clamp) => ({
      code: `(x: number) => { ${clamp} return n <= 0; }`,
      latent: true,
      errors: [
        {
          at: 'n <= 0',
          message: always(clamp.includes('|') ? '`n` is between 1 and 2147483647' : '`n` is at least 1', false),
        },
      ],
    })),
    {
      code: "(line: string) => line.indexOf(':') < -1",
      errors: [
        {
          at: "line.indexOf(':') < -1",
          message: always("`line.indexOf(':')` is at least -1", false),
          suggestions: [['Test `=== -1` instead.', "(line: string) => line.indexOf(':') === -1"]],
        },
      ],
    },
    sizeTest(
      "import { readdirSync } from 'node:fs'; readdirSync('.').length === -1;",
      "readdirSync('.').length === -1",
      "readdirSync('.').length",
      false,
    ),
    {
      code: '(line: string) => line.length === 2.5',
      errors: [{ at: 'line.length === 2.5', message: always('`line.length` is a whole number', false) }],
    },
    // Bytes and words
    {
      code: 'const END = -1; export const f = (data: Uint8Array) => data[0] !== END;',
      errors: [
        {
          at: 'data[0] !== END',
          message: always('`data[0]` is between 0 and 255', true),
          suggestions: [
            [
              'Compare with the same bits read as unsigned.',
              'const END = -1; export const f = (data: Uint8Array) => data[0] !== (END & 0xff);',
            ],
          ],
        },
      ],
    },
    {
      code: '(data: Int8Array) => data[0] > 200',
      errors: [
        {
          at: 'data[0] > 200',
          message: always('`data[0]` is between -128 and 127', false),
          suggestions: [['Read the bits as unsigned with `& 0xff`.', '(data: Int8Array) => (data[0] & 0xff) > 200']],
        },
      ],
    },
    {
      code: '(data: Uint8Array) => { const c = data[0]; return c < 0 || c > 255; }',
      errors: [{ at: 'c < 0', message: always('`c` is between 0 and 255', false) }],
    },
    {
      code: '(big: bigint) => BigInt.asUintN(64, big) < 0n',
      errors: [
        {
          at: 'BigInt.asUintN(64, big) < 0n',
          message: always('`BigInt.asUintN(64, big)` is between 0 and 2^64 - 1', false),
        },
      ],
    },
    {
      code: '(a: number, b: number) => (a & 7) > (b & 7) + 8',
      errors: [
        {
          at: '(a & 7) > (b & 7) + 8',
          message: always('`a & 7` is between 0 and 7 and `(b & 7) + 8` is between 8 and 15', false),
        },
      ],
    },
    {
      code: '(data: Buffer) => data.readUInt32BE(0) === -1',
      errors: [
        {
          at: 'data.readUInt32BE(0) === -1',
          message: always('`data.readUInt32BE(0)` is never negative', false),
          suggestions: [
            ['Compare with the same bits read as unsigned.', '(data: Buffer) => data.readUInt32BE(0) === (-1 >>> 0)'],
          ],
        },
      ],
    },
    {
      code: '(mode: number) => { switch (mode & 3) { case 0: return 1; case 4: return 2; } }',
      errors: [{ at: '4', message: '`mode & 3` is between 0 and 3, so this case never matches.' }],
    },
    // Masks
    {
      code: '(mode: number) => (mode & 0xf0) === 0x0f',
      errors: [
        { at: '(mode & 0xf0) === 0x0f', message: always('`mode & 0xf0` cannot have the bits of `0x0f`', false) },
      ],
    },
    {
      code: '(mode: number) => (mode & 8) !== 1',
      errors: [
        {
          at: '(mode & 8) !== 1',
          message: always('`mode & 8` cannot have the bits of `1`', true),
          suggestions: [['Test `=== 0` instead.', '(mode: number) => (mode & 8) === 0']],
        },
      ],
    },
    // Bit 31
    {
      code: '(data: Buffer) => data.readInt32BE(0) === 0xfeedface',
      errors: [{ at: 'data.readInt32BE(0) === 0xfeedface', message: signed('data.readInt32BE(0)', false) }],
      output: '(data: Buffer) => (data.readInt32BE(0) >>> 0) === 0xfeedface',
    },
    {
      code: '(word: number) => 0 < (word & (1 << 31))',
      errors: [
        {
          at: '0 < (word & (1 << 31))',
          message:
            '`word & (1 << 31)` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
          suggestions: [['Test `!== 0` instead.', '(word: number) => (word & (1 << 31)) !== 0']],
        },
      ],
    },
    {
      code: '(word: number) => { const top = word & 0x80000000; return top <= 0; }',
      errors: [
        {
          at: 'top <= 0',
          message:
            '`top` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always true.',
          suggestions: [
            ['Test `=== 0` instead.', '(word: number) => { const top = word & 0x80000000; return top === 0; }'],
          ],
        },
      ],
    },
    {
      code: '(word: number) => (word & 0x80000000) >= 1',
      errors: [
        {
          at: '(word & 0x80000000) >= 1',
          message:
            '`word & 0x80000000` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
          suggestions: [
            ['Read the bits as unsigned with `>>> 0`.', '(word: number) => ((word & 0x80000000) >>> 0) >= 1'],
          ],
        },
      ],
    },
    {
      code: '(word: number) => (word & 0x80000000) /* set */ > 0',
      errors: [
        {
          at: '(word & 0x80000000) /* set */ > 0',
          message:
            '`word & 0x80000000` is a signed 32-bit value, which is negative when bit 31 is set, so this comparison is always false.',
          suggestions: [['Test `!== 0` instead.', '(word: number) => (word & 0x80000000) !== 0 /* set */']],
        },
      ],
    },
    {
      code: '(word: number) => { switch (word | 0) { case -2: return 1; case 0xfeedface: return 2; } }',
      errors: [
        {
          at: '0xfeedface',
          message:
            '`word | 0` is a signed 32-bit value, which is negative when bit 31 is set, so this case never matches.',
          suggestions: [
            [
              'Compare with the same bits read as signed.',
              '(word: number) => { switch (word | 0) { case -2: return 1; case 0xfeedface | 0: return 2; } }',
            ],
          ],
        },
      ],
    },
    {
      code: '(word: number) => (word | 0) > 0x7fffffff',
      errors: [
        {
          at: '(word | 0) > 0x7fffffff',
          message: signed('word | 0', false),
          suggestions: [
            ['Read the bits as unsigned with `>>> 0`.', '(word: number) => ((word | 0) >>> 0) > 0x7fffffff'],
          ],
        },
      ],
    },
    // Making these tests work would take 2^32 off a word that is signed already
    {
      code: '(word: number) => { let v = word | 0; if (v >= 0x80000000) v -= 0x100000000; return v; }',
      errors: [{ at: 'v >= 0x80000000', message: signed('v', false) }],
    },
    {
      code: '(word: number) => { const v = word | 0; return v > 0x7fffffff ? v - 2 ** 32 : v; }',
      errors: [{ at: 'v > 0x7fffffff', message: signed('v', false) }],
    },
    // Earlier tests
    {
      code: '(n: number) => n < 0 && n > 10',
      errors: [
        {
          at: 'n > 10',
          message: 'No value passes both `n < 0` and `n > 10`, so this condition never holds.',
          suggestions: [['Join the tests with `||`.', '(n: number) => n < 0 || n > 10']],
        },
      ],
    },
    {
      code: '(n: number) => n !== 1 || n !== 2',
      errors: [
        {
          at: 'n !== 2',
          message: 'Every number passes `n !== 1` or `n !== 2`, so this condition always holds.',
          suggestions: [['Join the tests with `&&`.', '(n: number) => n !== 1 && n !== 2']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (i === xs.length) return i; }',
      errors: [
        {
          at: 'i === xs.length',
          message: 'An earlier test of `i` settles it: this comparison is always false.',
          suggestions: [
            [LAST, '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (i === xs.length - 1) return i; }'],
          ],
        },
      ],
    },
    // Declared ranges, on which no repair rests
    {
      code: 'type uint32 = number; export const f = (word: uint32) => word === -1;',
      errors: [
        { at: 'word === -1', message: always('`word` is declared as `uint32`, which is never negative', false) },
      ],
    },
    {
      code: 'type int32 = number; export const f = (word: int32) => word === 0xfeedface;',
      errors: [
        {
          at: 'word === 0xfeedface',
          message: always('`word` is declared as `int32`, which is between -2147483648 and 2147483647', false),
        },
      ],
    },
    ...['ArrayLike<number>', 'ArrayLike<string> | string'].map((type) =>
      sizeTest(`(d: ${type}) => d.length < 0`, 'd.length < 0', 'd.length', false),
    ),
    sizeTest('(d: ArrayBufferView | ArrayBuffer) => d.byteLength < 0', 'd.byteLength < 0', 'd.byteLength', false),
    sizeTest('import type { Stats } from "node:fs"; (d: Stats) => d.size >= 0', 'd.size >= 0', 'd.size', true),
    sizeTest('(params) => params.length < 0', 'params.length < 0', 'params.length', false, 'script.js'),
    sizeTest(
      'class A { xs: string[] = []; get length() { return this.xs.length; } isEmpty() { return this.length < 0; } }',
      'this.length < 0',
      'this.length',
      false,
    ),
    sizeTest('(s: string) => Buffer.byteLength(s) >= 0', 'Buffer.byteLength(s) >= 0', 'Buffer.byteLength(s)', true),
    sizeTest(
      '(xs: string[]) => { let found = 0; for (const x of xs) if (x) found++; return found >= 0; }',
      'found >= 0',
      'found',
      true,
    ),
    marked('(flags: number) => «(flags | 4) !== 0»', always('`flags | 4` cannot have the bits of `0`', true), {
      repair: ['Test the bits with `&`.', '(flags & 4) !== 0'],
    }),
    marked(
      '(c: number) => c !== 32 || «c !== 9» || c !== 10',
      'Every number passes `c !== 32` or `c !== 9`, so this condition always holds.',
      { repair: ['Join the tests with `&&`.', 'c !== 32 && c !== 9 && c !== 10', 'c !== 32 || c !== 9 || c !== 10'] },
    ),
    marked(
      '(b: Buffer) => { const ip = b.readInt32BE(0); return «ip >= 0xc0a80000» && ip <= 0xc0a8ffff; }',
      signed('ip', false),
      {
        repair: [
          'Read the bits as unsigned with `>>> 0`.',
          '(ip >>> 0) >= 0xc0a80000 && (ip >>> 0) <=',
          'ip >= 0xc0a80000 && ip <=',
        ],
      },
    ),
    // A 0 that is given after a test of another value is no clamp.
    marked(
      '(b: Uint8Array, at: number) => { const byte = at < 0 ? 0 : b[at]; return «byte > 255»; }',
      always('`byte` is between 0 and 255', false),
    ),
    // Nor is the smaller of two values that have no other limit.
    marked(
      '(b: Uint8Array) => «Math.min(b[0], b[1]) > 255»',
      always('`Math.min(b[0], b[1])` is between 0 and 255', false),
    ),
    marked(
      '(b: Uint8Array) => { let word = 0; for (const byte of b) { word = (word << 8) | byte; if (word < 0) break; } return «word === 0xffffffff»; }',
      signed('word', false),
      {
        repair: ['Read the bits as unsigned with `>>> 0`.', '(word >>> 0) === 0xffffffff'],
      },
    ),
    // A choice of sizes
    sizeTest(
      '(xs: string[], ys: string[]) => { const most = Math.max(xs.length, ys.length); return most < 0; }',
      'most < 0',
      'most',
      false,
    ),
    sizeTest(
      '(xs: string[], isOn: boolean) => { const n = isOn ? xs.length : 0; return n >= 0; }',
      'n >= 0',
      'n',
      true,
    ),
  ],
  // "Always" takes a proof, and other code can change what is stored.
  asWritten: ['range', 'ranges', 'declared', 'bits', 'whole', 'signed', 'index', 'guard', 'neither', 'either'],
  runs: [
    { code: '(flags: number) => (flags | 4) !== 0', right: [[4]], wrong: [[3], false] },
    { code: '(n: number) => n !== 1 || n !== 2 || n !== 3', right: [[5]], wrong: [[2], false] },
    {
      code: '(n: number) => { const w = n | 0; return w >= 0xc0000000 && w <= 0xdfffffff; }',
      right: [[1], [0xf0000000]],
      wrong: [[0xc0000001], true],
    },
    {
      code: '(xs: string[], ys: string[]) => xs.length + ys.length < 0',
      right: [[['a'], []]],
      wrong: [[[], []], true],
    },
    { code: '(xs: string[]) => xs.length < 0', right: [[['a']]], wrong: [[[]], true] },
    { code: '(xs: string[]) => xs.length >= 0', right: [[['a']]], wrong: [[[]], false] },
    {
      code: '(xs: string[]) => xs.map((_, i) => i === xs.length)',
      right: [[[]]],
      wrong: [[['a', 'b']], [false, true]],
    },
    { code: '(n: number) => new Int8Array([n])[0] === 0xff', right: [[1], [0xfe]], wrong: [[0xff], true] },
    { code: '(n: number) => new Uint8Array([n])[0] === -1', right: [[1], [0xfe]], wrong: [[-1], true] },
    { code: '(n: number) => n !== 1 || n !== 2', right: [[0]], wrong: [[1], false] },
    { code: '(x: number) => x < 0 && x > 100', right: [[0], [100]], wrong: [[101], true] },
    {
      code: '(n: number) => (n | 0) === 0xfeedface',
      right: [[0], [1], [0x7fffffff], [-2]],
      wrong: [[0xfeedface], true],
    },
    {
      code: '(n: number) => (n & 0x80000000) > 0',
      right: [[0], [1], [0x7fffffff]],
      wrong: [[0x80000001], true],
    },
    {
      code: '(n: number) => (n & 0xff000000) === 0xfe000000',
      right: [[0], [1], [0x7fffffff], [-2]],
      wrong: [[0xfe001234], true],
    },
    {
      code: "(n: number) => { switch (n | 0) { case -2: return 'end'; case 0xfeedface: return 'magic'; } return 'data'; }",
      right: [[0], [1], [0x7fffffff], [-2]],
      wrong: [[0xfeedface], 'magic'],
    },
    {
      code: '(n: number) => (n >>> 0) === -1',
      right: [[0], [1], [0x7fffffff], [-2]],
      wrong: [[0xffffffff], true],
    },
    {
      code: '(n: number) => (n & 8) === 1',
      right: [[0], [7]],
      wrong: [[9], true],
    },
    {
      code: "(s: string) => s.indexOf('x') < -1",
      right: [['x'], ['ax']],
      wrong: [['a'], true],
    },
  ],
});

it('repairs thirty reports in one run with `unsafeFix`', () => {
  const rules = { 'numeric-safety/no-impossible-comparison': ['warn', { unsafeFix: true }] } as never;
  const thirty = (tests: string[]) =>
    Array.from({ length: 30 }, (_, at) => `(xs: string[], n: number) => ${tests[at % tests.length]};`).join('\n');
  const code = thirty(['xs.length < 0', '-1 < xs.length', '(n & 8) === 1', 'n < 0 && n > 9', '(n & 0x80000000) > 0']);
  expect(lint(code)).toHaveLength(30);
  expect(fix(code, { rules })).toBe(
    thirty(['xs.length === 0', 'xs.length > 0', '(n & 8) !== 0', 'n < 0 || n > 9', '(n & 0x80000000) !== 0']),
  );
});
