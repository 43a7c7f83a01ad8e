import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const CODE_POINT = 'Use `String.fromCodePoint`.';
const AT_LEAST = 'Clamp it at 0 with `Math.max`.';
const AT_MOST = 'Clamp it at 255 with `Math.min`.';

suite('no-out-of-range-argument', {
  valid: [
    '(x: number, digits: number) => x.toFixed(digits)',
    '(x: number) => x.toFixed(100) + x.toString(36) + x.toFixed(2.5)',
    '(text: string) => parseInt(text, 0)',
    "import Big from 'big.js'; export const f = (x: Big) => x.toFixed(200) + new Big(1).toString(64);",
    '(xs: string[]) => new Array(Math.ceil(xs.length / 2))',
    '(hex: string) => new Uint8Array(hex.length / 2)',
    'export function f(hex: string) { if (hex.length % 2) throw new Error(); return new Array(hex.length / 2); }',
    '() => new Array(-1, 0.5)',
    '(xs: string[]) => new Array(xs.length - 1)',
    "(text: string) => ' '.repeat(text.indexOf(':'))",
    "export function f(s: string) { const code = s.codePointAt(0) ?? 0; return code > 0xffff ? '?' : String.fromCharCode(code); }",
    '(word: number) => String.fromCharCode(word >>> 16, word & 0xffff, word)',
    '(code: number) => String.fromCharCode(0xd800 + ((code - 0x10000) >> 10))',
    '(s: string) => s.replace(/%([\\da-f]{2})/g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)))',
    '(s: string) => s.replace(/&#(\\d+);/g, (all, code) => (Number(code) > 0x10ffff ? all : String.fromCodePoint(Number(code))))',
    '(s: string) => s.replace(/&#(\\d+);/g, (all, code) => { try { return String.fromCodePoint(Number(code)); } catch { return all; } })',
    '(x: number) => x.toFixed(Math.max(0, 2 - Math.floor(Math.log10(x))))',
    "(x: number) => (x < 1 ? x.toFixed(2 - Math.floor(Math.log10(x))) : '')",
    '(b: ArrayBuffer) => [new Uint32Array(b, 8), new Uint8Array(b, 3), new Uint16Array([1], 1)]',
    '(bytes: Uint8Array) => (bytes.byteOffset % 4 ? null : new Float32Array(bytes.buffer, bytes.byteOffset, 1))',
    "import { randomInt } from 'node:crypto'; export const f = (xs: string[]) => (xs.length ? randomInt(xs.length) : randomInt(-5, 0));",
    "import { randomInt } from './dice'; export const f = () => randomInt(0, 0);",
    '(errors: string[]) => process.exit(errors.length > 0 ? 1 : 0)',
    '() => process.exit(-1)',
    'export function f(x: number, sizes: number[]) { let digits = -1; for (const size of sizes) digits = size; return x.toFixed(digits); }',
    "(x: number) => x.toLocaleString('en', { minimumFractionDigits: x > 9 ? 0 : 2, maximumFractionDigits: x > 9 ? 0 : 2 })",
    "(x: number, digits: number) => (digits < 0 ? '' : x.toFixed(digits))",
    "(x: number, digits: number) => (digits > -5 ? x.toFixed(Math.abs(digits)) : '')",
    'const show = (x: number, digits = -1) => (digits === -1 ? String(x) : x.toFixed(digits)); export const f = (x: number) => show(x) + show(x, 2);',
    'const show = (x: number, digits = 0) => (digits ? x.toPrecision(digits) : String(x)); export const f = (x: number) => show(x, 0);',
    "export function f(text: string) { let out = ''; for (const c of text) { const code = c.codePointAt(0)!; if (code < 128) out += String.fromCharCode(code); } return out; }",
    '(bytes: Uint8Array) => String.fromCodePoint(bytes[0]) + bytes[1].toString(16)',
    "(color) => color.toString('hex') + color.toString(true)",
    '(digits: string) => parseInt(digits, 16.5)',
    '(x: number) => process.exit(x + 1)',
    '(s: string) => s.replace(/&#(\\d+);/g, (all, digits) => { const code = parseInt(digits, 10); return code > 0xffff ? all : String.fromCharCode(code); })',
  ],
  invalid: [
    marked(
      '(x: number) => { try { return x.toFixed(«101»); } catch { return 0; } }',
      'The value is 101, and `toFixed` throws a RangeError on anything but 0 to 100.',
      { strict: true },
    ),
    marked(
      '(id) => id.toString(«62»)',
      'The value is 62, and `toString` throws a RangeError on anything but 2 to 36.',
      { filename: 'script.js' },
    ),
    marked(
      '(x: number) => x.toFixed(«101»)',
      'The value is 101, and `toFixed` throws a RangeError on anything but 0 to 100.',
    ),
    marked(
      '(x) => x.toPrecision(«0»)',
      'The value is 0, and `toPrecision` throws a RangeError on anything but 1 to 100.',
    ),
    marked(
      'const round = (x, digits) => x.toFixed(«digits»); export const f = (x) => round(x, -2);',
      '`digits` can be -2 (from `-2`), and `toFixed` throws a RangeError on anything but 0 to 100.',
    ),
    marked(
      '(x: number, digits: number) => x.toPrecision(«Math.max(0, digits)»)',
      '`Math.max(0, digits)` can be 0, and `toPrecision` throws a RangeError on anything but 1 to 100.',
    ),
    marked(
      'const BASE = 62; export const f = (x: number) => x.toString(«BASE»);',
      '`BASE` is 62 (from `62`), and `toString` throws a RangeError on anything but 2 to 36.',
    ),
    marked(
      '() => Date.now().toString(«64»)',
      'The value is 64, and `toString` throws a RangeError on anything but 2 to 36.',
    ),
    marked(
      '(text: string) => parseInt(text, «64»)',
      'The value is 64, and `parseInt` gives NaN for any radix but 2 to 36.',
    ),
    marked(
      '() => String.fromCodePoint(«0x110000»)',
      'The value is 1114112, and `String.fromCodePoint` throws a RangeError on anything but an integer from 0 to 1114111.',
    ),
    marked(
      '() => String.fromCharCode(«0x1f600»)',
      'The value is 128512, and `String.fromCharCode` keeps only 16 bits, so it gives another character.',
      { repair: [CODE_POINT, 'fromCodePoint(0x1f600', 'fromCharCode(0x1f600'] },
    ),
    marked(
      '(s: string) => String.fromCharCode(«s.codePointAt(0) ?? 0»)',
      '`s.codePointAt(0)` is above 65535 for an emoji, and `String.fromCharCode` keeps only 16 bits, so it gives another character.',
      { repair: [CODE_POINT, 'fromCodePoint(s.codePointAt(0) ?? 0', 'fromCharCode(s.codePointAt(0) ?? 0'] },
    ),
    marked(
      '(c: string) => String.fromCharCode(«127397 + c.charCodeAt(0)»)',
      '`127397 + c.charCodeAt(0)` counts from 127397, and `String.fromCharCode` keeps only 16 bits, so it gives another character.',
    ),
    marked(
      '(s: string) => s.replace(/&#(\\d+);/g, (_, code) => String.fromCharCode(«parseInt(code, 10)»))',
      '`parseInt(code, 10)` can have any number of digits, and `String.fromCharCode` keeps only 16 bits, so it gives another character.',
    ),
    marked(
      '(s: string) => s.replace(/&#(\\d+);/g, (_, code) => String.fromCharCode(«code»))',
      '`code` can have any number of digits, and `String.fromCharCode` keeps only 16 bits, so it gives another character.',
    ),
    marked(
      '() => new Array(«Math.random() * 10»)',
      '`Math.random() * 10` (from `Math.random()`) can have a fraction, and `Array` throws a RangeError on anything but an integer from 0 to 2^32 - 1.',
    ),
    marked(
      '() => Array(«-1»)',
      'The value is -1, and `Array` throws a RangeError on anything but an integer from 0 to 2^32 - 1.',
    ),
    marked(
      "() => '-'.repeat(«Infinity»)",
      '`Infinity` is not finite, and `repeat` throws a RangeError on anything but a finite number from 0 up.',
    ),
    marked(
      '(b: ArrayBuffer) => new Uint32Array(b, «2»)',
      'The value is 2, and `Uint32Array` throws a RangeError unless that is a multiple of 4.',
    ),
    marked(
      '(b: Buffer) => b.readUIntBE(0, «8»)',
      'The value is 8, and `readUIntBE` throws a RangeError on anything but an integer from 1 to 6.',
    ),
    marked(
      '(b, n) => b.writeIntLE(n, 0, «8»)',
      'The value is 8, and `writeIntLE` throws a RangeError on anything but an integer from 1 to 6.',
    ),
    marked(
      "import crypto from 'node:crypto'; export const f = () => crypto.randomInt(«Number.MAX_SAFE_INTEGER»);",
      '`Number.MAX_SAFE_INTEGER` is 2^53 - 1, and `crypto.randomInt` throws a RangeError on anything but an integer from 1 to 2^48 - 1.',
    ),
    marked(
      "() => new Intl.NumberFormat('en', { maximumSignificantDigits: «0» })",
      'The value is 0, and `maximumSignificantDigits` throws a RangeError on anything but 1 to 21.',
    ),
    marked(
      "(x: number) => x.toLocaleString('en', { minimumFractionDigits: «2», maximumFractionDigits: 0 })",
      'The value is 2, and `toLocaleString` throws a RangeError when `minimumFractionDigits` is above `maximumFractionDigits`.',
    ),
    marked(
      "(x: number) => x.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: «x > 99 ? 0 : 2» })",
      '`x > 99 ? 0 : 2` can be 0, and `toLocaleString` throws a RangeError when `minimumFractionDigits` is above `maximumFractionDigits`.',
    ),
    marked(
      '() => process.exit(«256»)',
      'The value is 256, and an exit status keeps only 8 bits, so 256 means success.',
    ),
    marked(
      '(x: number, digits = 0) => x.toPrecision(«digits»)',
      '`digits` can be 0 (from `0`), and `toPrecision` throws a RangeError on anything but 1 to 100.',
    ),
    marked(
      '(s: string) => s.replace(/&#(x?)([0-9a-f]+);/gi, (_, x, digits) => String.fromCharCode(«parseInt(digits, x ? 16 : 10)»))',
      '`parseInt(digits, x ? 16 : 10)` can have any number of digits, and `String.fromCharCode` keeps only 16 bits, so it gives another character.',
    ),
    marked(
      'export function f(key: Uint8Array) { const words = key.length / 8; return [new Array(«words»), new Array(words)]; }',
      '`words` (from `key.length / 8`) is 0.125 when `key` has length 1, and `Array` throws a RangeError on anything but an integer from 0 to 2^32 - 1.',
      { latent: true },
    ),
    marked(
      '(xs: string[]) => new Array(«xs.length / 2»)',
      '`xs.length / 2` is 0.5 when `xs` has length 1, and `Array` throws a RangeError on anything but an integer from 0 to 2^32 - 1.',
      { latent: true },
    ),
    marked(
      '(total: number, size: number) => [...Array(«total / size»).keys()]',
      '`total / size` can have a fraction, and `Array` throws a RangeError on anything but an integer from 0 to 2^32 - 1.',
      { latent: true },
    ),
    marked(
      'export function f(xs: string[]) { xs.length = «xs.length / 2»; }',
      '`xs.length / 2` is 0.5 when `xs` has length 1, and `length` throws a RangeError on anything but an integer from 0 to 2^32 - 1.',
      { latent: true },
    ),
    marked(
      '(s: string) => s.replace(/&#x([\\da-f]+);/g, (_, hex) => String.fromCodePoint(«parseInt(hex, 16)»))',
      '`parseInt(hex, 16)` can have any number of digits, and `String.fromCodePoint` throws a RangeError on anything but an integer from 0 to 1114111.',
      { latent: true },
    ),
    marked(
      'const wide = String.fromCodePoint || fallback; export const f = (s: string) => s.replace(/&#\\d+;/g, (ref) => wide(«parseInt(ref.slice(2, -1), 10)»));',
      '`parseInt(ref.slice(2, -1), 10)` can have any number of digits, and `String.fromCodePoint` throws a RangeError on anything but an integer from 0 to 1114111.',
      { latent: true },
    ),
    marked(
      '(x: number) => x.toFixed(«2 - Math.floor(Math.log10(Math.abs(x)))»)',
      '`Math.log10(Math.abs(x))` has no limit, and `toFixed` throws a RangeError on anything but 0 to 100.',
      { latent: true, repair: [AT_LEAST, 'Math.max(0, 2 - Math.floor(Math.log10(Math.abs(x))))'] },
    ),
    marked(
      '(bytes: Uint8Array) => new Float32Array(bytes.buffer, «bytes.byteOffset», bytes.length >> 2)',
      '`bytes.byteOffset` can be any number, and `Float32Array` throws a RangeError unless that is a multiple of 4.',
      { latent: true },
    ),
    marked(
      "import { randomInt } from 'node:crypto'; export const f = (xs: string[]) => randomInt(«xs.length»);",
      '`xs.length` is 0 when `xs` is empty, and `crypto.randomInt` throws a RangeError on anything but an integer from 1 to 2^48 - 1.',
      { latent: true },
    ),
    marked(
      '(errors: string[]) => process.exit(«errors.length»)',
      '`errors.length` can be 256, and an exit status keeps only 8 bits, so 256 means success.',
      { latent: true, repair: [AT_MOST, 'Math.min(255, errors.length)'] },
    ),
    marked(
      'export function f(checks) { let failed = 0; for (const check of checks) if (!check()) failed++; process.exitCode = «failed»; }',
      '`failed` can be 256, and an exit status keeps only 8 bits, so 256 means success.',
      { latent: true, repair: [AT_MOST, 'Math.min(255, failed)'] },
    ),
    marked(
      '() => process.exit(«404»)',
      'The value is 404, and an exit status keeps only 8 bits, so 256 means success.',
      { latent: true },
    ),
    marked(
      "(indents: number[]) => { let least = Infinity; for (const n of indents) if (n < least) least = n; return ' '.repeat(«least»); }",
      '`least` can be Infinity, and `repeat` throws a RangeError on anything but a finite number from 0 up.',
      { latent: true },
    ),
  ],
  runs: [
    {
      code: '(s: string) => String.fromCharCode(s.codePointAt(0) ?? 0)',
      right: [[''], ['ab'], ['é']],
      wrong: [['😀'], '😀'],
    },
    {
      code: '(x: number) => x.toFixed(2 - Math.floor(Math.log10(Math.abs(x))))',
      right: [[0.01234], [123.4]],
      wrong: [[12345], '12345'],
    },
    {
      code: '(errors: string[]) => { const { exitCode } = process; process.exitCode = errors.length; const status = process.exitCode % 256; process.exitCode = exitCode; return status; }',
      right: [[[]], [['a', 'b']]],
      wrong: [[new Array(256).fill('a')], 255],
    },
  ],
});
