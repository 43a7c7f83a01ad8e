import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import plugin from '../../../src/index';
import { fix, PROJECT } from '../../support/lint';
import { marked } from '../../support/marked';
import { suite } from '../../support/suite';
import { withSafeNumber } from './safe-number';

const constant = (number: string, actual: string, intended: string) =>
  `\`${number}\` is computed as a number first, so this is ${actual}n, not ${intended}n.`;
const product = (number: string) => `\`${number}\` can pass 2^53, so it is rounded before it becomes a bigint.`;
const parsed = (number: string) => `\`${number}\` rounds a long number to 53 bits before it becomes a bigint.`;
const wrapped = (number: string) => `\`${number}\` is cut to 32 bits before it becomes a bigint.`;
const COMPUTE = 'Compute with bigints, which keeps every digit.';
const SCALE = 'Round to 9 decimal places, and scale the rest of the way with bigints.';
const PARSE = 'Let `BigInt` read the text. It throws on anything but an integer.';
const CHECK = 'Throw if the number is outside the safe range.';
const TRUNCATE = 'Make it whole with `Math.trunc`.';
const ROUND = 'Make it whole with `Math.round`.';

// A case whose repair has a literal holds one already, so that the repair is the same with types and without.

suite('no-lossy-number-to-bigint', {
  valid: [
    '(bits: number) => { let bytes = bits / 8; if (bytes > Math.trunc(bytes)) bytes = Math.trunc(bytes) + 1; return BigInt(bytes); }',
    // Numbers that are exact
    'BigInt(1e22)',
    'BigInt(2 ** 100)',
    'BigInt(0.25 * 1e18)',
    '(bits: number) => BigInt(2 ** bits)',
    '() => BigInt(Date.now() * 1000)',
    '(n: number) => BigInt(1 << (n & 15))',
    '(n: number) => BigInt(n >>> 0)',
    { code: '(a: number, b: number) => BigInt(a * b)', latent: true },
    '(high: number) => BigInt(high | 0) << 32n',
    // Texts that are short, checked, or were numbers
    '(s: string) => BigInt(parseInt(s.slice(0, 8), 16))',
    '(s: string) => (s.length > 10 ? 0n : BigInt(parseInt(s)))',
    '(s: string) => (/^\\d{1,5}$/.test(s) ? BigInt(parseInt(s)) : 0n)',
    '(s: string) => { const n = Number(s); return Number.isSafeInteger(n) ? BigInt(n) : 0n; }',
    "(s: string) => s.split(':').reduce((all, group) => (all << 16n) + BigInt(parseInt(group, 16)), 0n)",
    '(s: string, most: number) => BigInt(Math.min(Number(s), most))',
    '(n: number) => BigInt(parseInt(String(n)))',
    '(n: number) => BigInt(parseInt(n.toFixed(0)))',
    // Fractions that are ruled out or expected
    { code: '(price: number) => BigInt(Math.round(price * 1e18))', latent: true },
    '(n: number) => (n % 2 === 0 ? BigInt(n / 2) : 0n)',
    '(n: number) => { const half = n / 2; return Number.isInteger(half) ? BigInt(half) : 0n; }',
    '(n: number) => { try { return BigInt(n / 2); } catch { return 0n; } }',
    { code: '(n: number) => BigInt(Math.floor(n))', strict: true },
    // Other rules own these
    'BigInt(1 << 40)',
    '() => BigInt(Date.now() | 0)',
    '(id: bigint) => BigInt(parseInt(id.toString()))',
    // Another `BigInt`
    '(BigInt: (n: number) => string) => BigInt(1e27)',
    // What also serves as a number is small.
    '(w: number, d: number) => { const size = 2 ** w; return [BigInt(size - 1), d >= size / 2]; }',
    { code: 'export const f = (date) => BigInt(date.getMilliseconds() * 1000000);', filename: 'script.js' },
    '(log: number) => { const n = 1 << log; return [new Uint16Array(n), BigInt(n)]; }',
    { code: '(bytes: number) => BigInt((bytes / 2) * 8)', latent: true },
    '(s: string) => (/^\\d+$/.test(s) && s.length < 10 ? BigInt(parseInt(s)) : 0n)',
    '(s: string) => (/^\\s*\\d{1,9}$/.test(s) ? BigInt(parseInt(s)) : 0n)',
    '(x: number) => BigInt(Number(x.toFixed(0)))',
    'BigInt(Date.UTC(2030, 5, 1) / 1000)',
    '(price: number) => BigInt(Math.round(price * 100))',
    '(text: string) => { const n = Number(text); if (!Number.isSafeInteger(n)) throw new Error(); return BigInt(n); }',
    '(bytes: number) => BigInt(bytes * 8)',
  ],
  invalid: [
    {
      code: '(s: string) => BigInt(parseFloat(s))',
      errors: [
        { at: 'parseFloat(s)', message: parsed('parseFloat(s)'), suggestions: [[PARSE, '(s: string) => BigInt(s)']] },
      ],
    },
    // No edit leaves a constant unused.
    {
      code: 'const RADIX = 10; (s: string) => BigInt(parseInt(s, RADIX))',
      errors: [
        {
          at: 'parseInt(s, RADIX)',
          message: parsed('parseInt(s, RADIX)'),
          suggestions: [
            [CHECK, withSafeNumber('const RADIX = 10; (s: string) => BigInt(toSafeNumber(parseInt(s, RADIX)))')],
          ],
        },
      ],
    },
    {
      code: 'const MOST: number = 2 ** 64 - 1; BigInt(MOST)',
      errors: [{ at: 'MOST', nth: 1, message: constant('MOST', '18446744073709551616', '18446744073709551615') }],
    },
    {
      code: "const one = 1n; const names = new Map([[BigInt(1e30), 'none']]); (x: number) => names.get(BigInt(x))",
      errors: [
        {
          at: '1e30',
          message:
            '`1e30` is computed as a number first, so this is 1000000000000000019884624838656n, not 1000000000000000000000000000000n.',
          suggestions: [
            [
              COMPUTE,
              "const one = 1n; const names = new Map([[1000000000000000000000000000000n, 'none']]); (x: number) => names.get(BigInt(x))",
            ],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; export const text = `stored as ${BigInt(1e23)}`;',
      errors: [
        {
          at: '1e23',
          message:
            '`1e23` is computed as a number first, so this is 99999999999999991611392n, not 100000000000000000000000n.',
          suggestions: [[COMPUTE, 'const one = 1n; export const text = `stored as ${100000000000000000000000n}`;']],
        },
      ],
    },
    {
      code: 'const one = 1n; (x: bigint) => { switch (x) { case BigInt(1e30): return 1; } }',
      errors: [
        {
          at: '1e30',
          message:
            '`1e30` is computed as a number first, so this is 1000000000000000019884624838656n, not 1000000000000000000000000000000n.',
          suggestions: [
            [
              COMPUTE,
              'const one = 1n; (x: bigint) => { switch (x) { case 1000000000000000000000000000000n: return 1; } }',
            ],
          ],
        },
      ],
    },
    {
      code: 'export const id = (text) => BigInt(+text);',
      filename: 'script.js',
      errors: [
        {
          at: '+text',
          message: parsed('+text'),
          suggestions: [
            [PARSE, 'export const id = (text) => BigInt(text);'],
            [CHECK, withSafeNumber('export const id = (text) => BigInt(toSafeNumber(text));', 'script.js')],
          ],
        },
      ],
    },
    {
      code: 'const ONE = BigInt(1e24); export const whole = (x: number) => BigInt(x) / ONE + 0n;',
      errors: [
        {
          at: '1e24',
          message:
            '`1e24` is computed as a number first, so this is 999999999999999983222784n, not 1000000000000000000000000n.',
          suggestions: [
            [
              COMPUTE,
              'const ONE = 1000000000000000000000000n; export const whole = (x: number) => BigInt(x) / ONE + 0n;',
            ],
          ],
        },
      ],
    },
    {
      code: '(price: number) => BigInt(price * 100)',
      errors: [
        {
          at: 'price * 100',
          message: '`price * 100` can have a fraction, and `BigInt` throws a RangeError on anything but an integer.',
          suggestions: [[ROUND, '(price: number) => BigInt(Math.round(price * 100))']],
        },
      ],
    },
    {
      code: 'const one = 1n; (ether: number) => BigInt(Math.round(ether * 1e18))',
      latent: true,
      errors: [
        {
          at: 'Math.round(ether * 1e18)',
          message: product('Math.round(ether * 1e18)'),
          suggestions: [
            [SCALE, "const one = 1n; (ether: number) => BigInt(ether.toFixed(9).replace('.', '')) * 1000000000n"],
          ],
        },
      ],
    },
    {
      code: '(text) => BigInt(Number(text))',
      filename: 'script.js',
      errors: [
        {
          at: 'Number(text)',
          message: parsed('Number(text)'),
          suggestions: [
            [PARSE, '(text) => BigInt(text)'],
            [CHECK, withSafeNumber('(text) => BigInt(toSafeNumber(text))', 'script.js')],
          ],
        },
      ],
    },
    {
      code: '(text: string | string[]) => BigInt(Number(text))',
      errors: [
        {
          at: 'Number(text)',
          message: parsed('Number(text)'),
          suggestions: [
            [PARSE, '(text: string | string[]) => BigInt(String(text))'],
            [CHECK, withSafeNumber('(text: string | string[]) => BigInt(toSafeNumber(text))')],
          ],
        },
      ],
    },
    {
      code: 'const parse = (s: string) => Number(s); (text: string) => BigInt(parse(text))',
      errors: [
        {
          at: 'parse(text)',
          message: parsed('Number(s)'),
          suggestions: [
            [
              CHECK,
              withSafeNumber('const parse = (s: string) => toSafeNumber(s); (text: string) => BigInt(parse(text))'),
            ],
          ],
        },
      ],
    },
    {
      code: '(text: string) => { const n = Number(text); if (!Number.isInteger(n)) throw new Error(); return BigInt(n); }',
      errors: [
        {
          at: 'n',
          nth: 8,
          message: parsed('Number(text)'),
          suggestions: [
            [
              CHECK,
              withSafeNumber(
                '(text: string) => { const n = toSafeNumber(text); if (!Number.isInteger(n)) throw new Error(); return BigInt(n); }',
              ),
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string) => s.split(',').map(Number).map(BigInt)",
      errors: [
        {
          at: 'BigInt',
          message: '`Number` rounds each long number in the list to 53 bits before it becomes a bigint.',
          suggestions: [[CHECK, withSafeNumber("(s: string) => s.split(',').map(toSafeNumber).map(BigInt)")]],
        },
      ],
    },
    {
      code: "BigInt(statSync('f').mtimeMs)",
      filename: 'script.js',
      errors: [
        {
          at: "statSync('f').mtimeMs",
          message:
            "`statSync('f').mtimeMs` can have a fraction, and `BigInt` throws a RangeError on anything but an integer.",
          suggestions: [
            [TRUNCATE, "BigInt(Math.trunc(statSync('f').mtimeMs))"],
            [ROUND, "BigInt(Math.round(statSync('f').mtimeMs))"],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; (x: number) => BigInt(x) <= BigInt(1e30)',
      errors: [
        {
          at: '1e30',
          message:
            '`1e30` is computed as a number first, so this is 1000000000000000019884624838656n, not 1000000000000000000000000000000n.',
          suggestions: [[COMPUTE, 'const one = 1n; (x: number) => BigInt(x) <= 1000000000000000000000000000000n']],
        },
      ],
    },
    {
      code: 'BigInt(0xffffffffffffffff) - 1n',
      errors: [
        {
          at: '0xffffffffffffffff',
          message:
            '`0xffffffffffffffff` is computed as a number first, so this is 18446744073709551616n, not 18446744073709551615n.',
          suggestions: [[COMPUTE, '0xffffffffffffffffn - 1n']],
        },
      ],
    },
    {
      code: 'const one = 1n; BigInt(18446744073709552000)',
      errors: [
        {
          at: '18446744073709552000',
          message:
            '`18446744073709552000` is computed as a number first, so this is 18446744073709551616n, not 18446744073709552000n.',
          suggestions: [[COMPUTE, 'const one = 1n; 18446744073709552000n']],
        },
      ],
    },
    {
      code: 'const one = 1n; (ether: number) => BigInt(ether * 1e18)',
      errors: [
        {
          at: 'ether * 1e18',
          message:
            '`ether * 1e18` is rounded to 53 bits if it is large, and makes `BigInt` throw if it keeps a fraction.',
          suggestions: [
            [SCALE, "const one = 1n; (ether: number) => BigInt(ether.toFixed(9).replace('.', '')) * 1000000000n"],
          ],
        },
      ],
    },
    {
      code: '(x: number) => BigInt(x * 1e6)',
      errors: [
        {
          at: 'x * 1e6',
          message: '`x * 1e6` can have a fraction, and `BigInt` throws a RangeError on anything but an integer.',
          suggestions: [[ROUND, '(x: number) => BigInt(Math.round(x * 1e6))']],
        },
      ],
    },
    // Constants
    {
      code: 'const one = 1n; BigInt(9_007_199_254_740_993)',
      errors: [
        {
          at: '9_007_199_254_740_993',
          message: constant('9_007_199_254_740_993', '9007199254740992', '9007199254740993'),
        },
      ],
      output: 'const one = 1n; 9_007_199_254_740_993n',
    },
    {
      code: 'const one = 1n; BigInt(-0x7fffffffffffffff)',
      errors: [
        {
          at: '-0x7fffffffffffffff',
          message: constant('-0x7fffffffffffffff', '-9223372036854775808', '-9223372036854775807'),
        },
      ],
      output: 'const one = 1n; -0x7fffffffffffffffn',
    },
    {
      code: 'const one = 1n; BigInt(1e23)',
      errors: [{ at: '1e23', message: constant('1e23', '99999999999999991611392', '100000000000000000000000') }],
      output: 'const one = 1n; 100000000000000000000000n',
    },
    {
      code: 'const one = 1n; BigInt(1.1 * 1e18)',
      errors: [{ at: '1.1 * 1e18', message: constant('1.1 * 1e18', '1100000000000000128', '1100000000000000000') }],
      output: 'const one = 1n; 1100000000000000000n',
    },
    {
      code: 'const one = 1n; one * BigInt(Math.pow(2, 63) - 1)',
      errors: [
        {
          at: 'Math.pow(2, 63) - 1',
          message: constant('Math.pow(2, 63) - 1', '9223372036854775808', '9223372036854775807'),
        },
      ],
      output: 'const one = 1n; one * (2n ** 63n - 1n)',
    },
    {
      code: 'const one = 1n; const BITS = 63; export const top = BigInt(2 ** BITS - 1)',
      errors: [
        {
          at: '2 ** BITS - 1',
          message:
            '`2 ** BITS - 1` is computed as a number first, so this is 9223372036854775808n, not 9223372036854775807n.',
          suggestions: [[COMPUTE, 'const one = 1n; const BITS = 63; export const top = 2n ** BigInt(BITS) - 1n']],
        },
      ],
    },
    {
      code: 'const one = 1n\nBigInt(2 ** 63 - 1).toString()',
      filename: 'script.js',
      errors: [{ at: '2 ** 63 - 1', message: constant('2 ** 63 - 1', '9223372036854775808', '9223372036854775807') }],
      output: 'const one = 1n\n;(2n ** 63n - 1n).toString()',
    },
    {
      code: 'const one = 1n; BigInt(1 << 31)',
      errors: [
        {
          at: '1 << 31',
          message: constant('1 << 31', '-2147483648', '2147483648'),
          suggestions: [[COMPUTE, 'const one = 1n; 1n << 31n']],
        },
      ],
    },
    {
      code: 'const one = 1n; BigInt(/* top */ 0x7fffffffffffffff)',
      errors: [
        {
          at: '0x7fffffffffffffff',
          message:
            '`0x7fffffffffffffff` is computed as a number first, so this is 9223372036854775808n, not 9223372036854775807n.',
          suggestions: [[COMPUTE, 'const one = 1n; 0x7fffffffffffffffn /* top */']],
        },
      ],
    },
    {
      code: 'const one = 1n; const TOP = 0x7fffffffffffffff; BigInt(TOP)',
      errors: [
        {
          at: 'TOP',
          nth: 1,
          message: '`TOP` is computed as a number first, so this is 9223372036854775808n, not 9223372036854775807n.',
          suggestions: [[COMPUTE, 'const one = 1n; const TOP = 0x7fffffffffffffffn; BigInt(TOP)']],
        },
      ],
    },
    {
      code: '(isWide: boolean) => BigInt(isWide ? 0x7fffffffffffffff : 0x7fffffff)',
      errors: [
        {
          at: 'isWide ? 0x7fffffffffffffff : 0x7fffffff',
          message:
            '`0x7fffffffffffffff` is computed as a number first, so this is 9223372036854775808n, not 9223372036854775807n.',
        },
      ],
    },
    // Products and powers
    {
      code: 'const one = 1n; (at: Date) => BigInt(at.getTime() * 1e6)',
      errors: [{ at: 'at.getTime() * 1e6', message: product('at.getTime() * 1e6') }],
      output: 'const one = 1n; (at: Date) => BigInt(at.getTime()) * 1000000n',
    },
    {
      code: '(words: Uint32Array) => BigInt(words[0] * words[1])',
      errors: [
        {
          at: 'words[0] * words[1]',
          message: '`words[0] * words[1]` can pass 2^53, so it is rounded before it becomes a bigint.',
          suggestions: [[COMPUTE, '(words: Uint32Array) => BigInt(words[0]) * BigInt(words[1])']],
        },
      ],
    },
    {
      code: 'const one = 1n; (digits: string) => BigInt(10 ** digits.length)',
      errors: [
        {
          at: '10 ** digits.length',
          message: '`10 ** digits.length` can pass 2^53, so it is rounded before it becomes a bigint.',
          suggestions: [[COMPUTE, 'const one = 1n; (digits: string) => 10n ** BigInt(digits.length)']],
        },
      ],
    },
    {
      code: 'type Words = ReturnType<() => Uint32Array>; (w: Words) => BigInt(w[0] * w[1])',
      needsTypes: true,
      errors: [
        {
          at: 'w[0] * w[1]',
          message: '`w[0] * w[1]` can pass 2^53, so it is rounded before it becomes a bigint.',
          suggestions: [
            [COMPUTE, 'type Words = ReturnType<() => Uint32Array>; (w: Words) => BigInt(w[0]) * BigInt(w[1])'],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; () => { const ns = Date.now() * 1e6; return BigInt(ns); }',
      errors: [
        {
          at: 'ns',
          nth: 3,
          message: product('Date.now() * 1e6'),
          suggestions: [
            [COMPUTE, 'const one = 1n; () => { const ns = BigInt(Date.now()) * 1000000n; return BigInt(ns); }'],
          ],
        },
      ],
    },
    // No autofix where an operand may have a fraction, or an exponent may be negative
    {
      code: 'const one = 1n; (more: number) => BigInt(Date.now() * 1e6 + more)',
      errors: [
        {
          at: 'Date.now() * 1e6 + more',
          message: product('Date.now() * 1e6 + more'),
          suggestions: [[COMPUTE, 'const one = 1n; (more: number) => BigInt(Date.now()) * 1000000n + BigInt(more)']],
        },
      ],
    },
    {
      code: 'const one = 1n; (n: number) => BigInt(10 ** Math.round(n))',
      errors: [
        {
          at: '10 ** Math.round(n)',
          message: product('10 ** Math.round(n)'),
          suggestions: [[COMPUTE, 'const one = 1n; (n: number) => 10n ** BigInt(Math.round(n))']],
        },
      ],
    },
    {
      code: 'type uint32 = number; const one = 1n; (n: uint32) => BigInt(n * 1e18)',
      errors: [
        {
          at: 'n * 1e18',
          message: product('n * 1e18'),
          suggestions: [
            [COMPUTE, 'type uint32 = number; const one = 1n; (n: uint32) => BigInt(n) * 1000000000000000000n'],
          ],
        },
      ],
    },
    // Parsing
    {
      code: '(s: string) => BigInt(Number(s))',
      errors: [
        {
          at: 'Number(s)',
          message: parsed('Number(s)'),
          suggestions: [
            [PARSE, '(s: string) => BigInt(s)'],
            [CHECK, withSafeNumber('(s: string) => BigInt(toSafeNumber(s))')],
          ],
        },
      ],
    },
    {
      code: '(s: string) => BigInt(+s)',
      errors: [
        {
          at: '+s',
          message: parsed('+s'),
          suggestions: [
            [PARSE, '(s: string) => BigInt(s)'],
            [CHECK, withSafeNumber('(s: string) => BigInt(toSafeNumber(s))')],
          ],
        },
      ],
    },
    {
      code: 'function f(s) { return BigInt(parseInt(s, 10)) }',
      filename: 'script.js',
      errors: [
        {
          at: 'parseInt(s, 10)',
          message: parsed('parseInt(s, 10)'),
          suggestions: [
            [PARSE, 'function f(s) { return BigInt(s) }'],
            [CHECK, withSafeNumber('function f(s) { return BigInt(toSafeNumber(parseInt(s, 10))) }', 'script.js')],
          ],
        },
      ],
    },
    {
      code: '(a: string, b: string) => BigInt(Number.parseInt(a + b, 16))',
      errors: [
        {
          at: 'Number.parseInt(a + b, 16)',
          message: parsed('Number.parseInt(a + b, 16)'),
          suggestions: [
            [PARSE, "(a: string, b: string) => BigInt('0x' + (a + b).replace(/^0x/i, ''))"],
            [CHECK, withSafeNumber('(a: string, b: string) => BigInt(toSafeNumber(Number.parseInt(a + b, 16)))')],
          ],
        },
      ],
    },
    {
      code: '(s: string) => BigInt(parseInt(s, 2))',
      errors: [
        {
          at: 'parseInt(s, 2)',
          message: parsed('parseInt(s, 2)'),
          suggestions: [
            [PARSE, "(s: string) => BigInt('0b' + s)"],
            [CHECK, withSafeNumber('(s: string) => BigInt(toSafeNumber(parseInt(s, 2)))')],
          ],
        },
      ],
    },
    {
      code: '(s: string) => BigInt(parseInt(s, 8))',
      errors: [
        {
          at: 'parseInt(s, 8)',
          message: parsed('parseInt(s, 8)'),
          suggestions: [
            [PARSE, "(s: string) => BigInt('0o' + s)"],
            [CHECK, withSafeNumber('(s: string) => BigInt(toSafeNumber(parseInt(s, 8)))')],
          ],
        },
      ],
    },
    {
      code: '(s: string) => (/^\\d+$/.test(s) ? BigInt(parseInt(s)) : 0n)',
      errors: [
        {
          at: 'parseInt(s)',
          message: parsed('parseInt(s)'),
          suggestions: [
            [PARSE, '(s: string) => (/^\\d+$/.test(s) ? BigInt(s) : 0n)'],
            [CHECK, withSafeNumber('(s: string) => (/^\\d+$/.test(s) ? BigInt(toSafeNumber(parseInt(s))) : 0n)')],
          ],
        },
      ],
    },
    {
      code: '(s: string) => (/^[0-9]{1,9}$/.test(s) ? BigInt(parseInt(s)) : 0n)',
      strict: true,
      errors: [
        {
          at: 'parseInt(s)',
          message: parsed('parseInt(s)'),
          suggestions: [
            [PARSE, '(s: string) => (/^[0-9]{1,9}$/.test(s) ? BigInt(s) : 0n)'],
            [CHECK, withSafeNumber('(s: string) => (/^[0-9]{1,9}$/.test(s) ? BigInt(toSafeNumber(parseInt(s))) : 0n)')],
          ],
        },
      ],
    },
    // Only a check where `BigInt` cannot take the text
    {
      code: '(s: string) => BigInt(parseInt(s, 36))',
      errors: [
        {
          at: 'parseInt(s, 36)',
          message: parsed('parseInt(s, 36)'),
          suggestions: [[CHECK, withSafeNumber('(s: string) => BigInt(toSafeNumber(parseInt(s, 36)))')]],
        },
      ],
    },
    {
      code: '(s: string, radix: number) => BigInt(parseInt(s, radix))',
      errors: [
        {
          at: 'parseInt(s, radix)',
          message: parsed('parseInt(s, radix)'),
          suggestions: [
            [CHECK, withSafeNumber('(s: string, radix: number) => BigInt(toSafeNumber(parseInt(s, radix)))')],
          ],
        },
      ],
    },
    {
      code: '(s?: string) => BigInt(Number(s))',
      errors: [
        {
          at: 'Number(s)',
          message: parsed('Number(s)'),
          suggestions: [[CHECK, withSafeNumber('(s?: string) => BigInt(toSafeNumber(s))')]],
        },
      ],
    },
    // A parse that is further back
    {
      code: '(s: string) => BigInt(Math.round(Number(s)))',
      errors: [
        {
          at: 'Math.round(Number(s))',
          message: parsed('Number(s)'),
          suggestions: [[CHECK, withSafeNumber('(s: string) => BigInt(Math.round(toSafeNumber(s)))')]],
        },
      ],
    },
    {
      code: '(s: string) => BigInt(`${Math.round(Number(s))}`)',
      errors: [
        {
          at: '`${Math.round(Number(s))}`',
          message: parsed('Number(s)'),
          suggestions: [[CHECK, withSafeNumber('(s: string) => BigInt(`${Math.round(toSafeNumber(s))}`)')]],
        },
      ],
    },
    {
      code: '(s: string) => BigInt(Number(s) || 0)',
      errors: [
        {
          at: 'Number(s) || 0',
          message: parsed('Number(s)'),
          suggestions: [[CHECK, withSafeNumber('(s: string) => BigInt(toSafeNumber(s) || 0)')]],
        },
      ],
    },
    {
      code: '(s: string) => { const row = { id: Number(s) }; return BigInt(row.id + 1); }',
      errors: [
        {
          at: 'row.id + 1',
          message: parsed('Number(s)'),
          suggestions: [
            [
              CHECK,
              withSafeNumber('(s: string) => { const row = { id: toSafeNumber(s) }; return BigInt(row.id + 1); }'),
            ],
          ],
        },
      ],
    },
    {
      code: '(s: string) => { const id = Number(s); return BigInt(id); }',
      errors: [
        {
          at: 'id',
          nth: 1,
          message: parsed('Number(s)'),
          suggestions: [
            [PARSE, '(s: string) => { const id = BigInt(s); return BigInt(id); }'],
            [CHECK, withSafeNumber('(s: string) => { const id = toSafeNumber(s); return BigInt(id); }')],
          ],
        },
      ],
    },
    // Factors
    {
      code: '(rate: number) => BigInt(rate * 100_000)',
      errors: [
        {
          at: 'rate * 100_000',
          message: '`rate * 100_000` can have a fraction, and `BigInt` throws a RangeError on anything but an integer.',
          suggestions: [[ROUND, '(rate: number) => BigInt(Math.round(rate * 100_000))']],
        },
      ],
    },
    {
      code: '(amount: number, rate: number) => BigInt(amount * rate)',
      latent: true,
      errors: [
        {
          at: 'amount * rate',
          message: '`amount * rate` is not known to be an integer, and `BigInt` throws a RangeError on a fraction.',
          suggestions: [[ROUND, '(amount: number, rate: number) => BigInt(Math.round(amount * rate))']],
        },
      ],
    },
    {
      code: '(size: number) => BigInt(Math.log2(size))',
      latent: true,
      errors: [
        {
          at: 'Math.log2(size)',
          message: '`Math.log2(size)` is not known to be an integer, and `BigInt` throws a RangeError on a fraction.',
          suggestions: [
            [TRUNCATE, '(size: number) => BigInt(Math.trunc(Math.log2(size)))'],
            [ROUND, '(size: number) => BigInt(Math.round(Math.log2(size)))'],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; (amount: number, places: number) => BigInt(amount * 10 ** places)',
      errors: [
        {
          at: 'amount * 10 ** places',
          message:
            '`amount * 10 ** places` is rounded to 53 bits if it is large, and makes `BigInt` throw if it keeps a fraction.',
          suggestions: [
            [
              SCALE,
              "const one = 1n; (amount: number, places: number) => (BigInt(amount.toFixed(9).replace('.', '')) * (10n ** BigInt(places))) / 1000000000n",
            ],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; (ether: number) => { const wei = ether * 1e18; return [wei, BigInt(wei)]; }',
      errors: [
        {
          at: 'wei',
          nth: 2,
          message:
            '`ether * 1e18` is rounded to 53 bits if it is large, and makes `BigInt` throw if it keeps a fraction.',
          suggestions: [
            [
              SCALE,
              'const one = 1n; (ether: number) => { const wei = ether * 1e18; return [wei, BigInt(Math.round(wei / 1e9)) * 1000000000n]; }',
            ],
          ],
        },
      ],
    },
    // Wrapping
    {
      code: 'const one = 1n; (n: number) => { let bit = 1 << n; return BigInt(bit); }',
      errors: [
        {
          at: 'bit',
          nth: 1,
          message: wrapped('1 << n'),
          suggestions: [[COMPUTE, 'const one = 1n; (n: number) => { let bit = 1n << BigInt(n); return BigInt(bit); }']],
        },
      ],
    },
    {
      code: 'const one = 1n; (bits: number) => BigInt((1 << bits) - 1)',
      errors: [
        {
          at: '(1 << bits) - 1',
          message: wrapped('(1 << bits) - 1'),
          suggestions: [[COMPUTE, 'const one = 1n; (bits: number) => (1n << BigInt(bits)) - 1n']],
        },
      ],
    },
    {
      code: '(n: number) => BigInt(~~n)',
      errors: [
        { at: '~~n', message: wrapped('~~n'), suggestions: [[TRUNCATE, '(n: number) => BigInt(Math.trunc(n))']] },
      ],
    },
    // Fractions
    {
      code: '() => BigInt(Date.now() / 1000)',
      errors: [
        {
          at: 'Date.now() / 1000',
          message:
            '`Date.now() / 1000` can have a fraction, and `BigInt` throws a RangeError on anything but an integer.',
          suggestions: [
            [TRUNCATE, '() => BigInt(Math.trunc(Date.now() / 1000))'],
            [ROUND, '() => BigInt(Math.round(Date.now() / 1000))'],
          ],
        },
      ],
    },
    {
      code: '(hex: string) => BigInt(hex.length / 2)',
      errors: [
        {
          at: 'hex.length / 2',
          message:
            '`hex.length / 2` is 0.5 when `hex` has length 1, and `BigInt` throws a RangeError on anything but an integer.',
          suggestions: [
            [TRUNCATE, '(hex: string) => BigInt(Math.trunc(hex.length / 2))'],
            [ROUND, '(hex: string) => BigInt(Math.round(hex.length / 2))'],
          ],
        },
      ],
    },
    {
      code: '(price: number, Math: unknown) => BigInt(price * 1.5)',
      errors: [
        {
          at: 'price * 1.5',
          message: '`price * 1.5` can have a fraction, and `BigInt` throws a RangeError on anything but an integer.',
        },
      ],
    },
    {
      code: '(count: number) => BigInt(count)',
      strict: true,
      errors: [
        {
          at: 'count',
          nth: 1,
          message: '`count` is not known to be an integer, and `BigInt` throws a RangeError on a fraction.',
          suggestions: [
            [TRUNCATE, '(count: number) => BigInt(Math.trunc(count))'],
            [ROUND, '(count: number) => BigInt(Math.round(count))'],
          ],
        },
      ],
    },
    // A pattern that leaves the number of digits open
    {
      code: 'const HEX = /^[0-9a-f]{2,}$/; (s: string) => (HEX.test(s) ? BigInt(parseInt(s, 16)) : 0n)',
      errors: [
        {
          at: 'parseInt(s, 16)',
          message: parsed('parseInt(s, 16)'),
          suggestions: [
            [
              PARSE,
              "const HEX = /^[0-9a-f]{2,}$/; (s: string) => (HEX.test(s) ? BigInt('0x' + s.replace(/^0x/i, '')) : 0n)",
            ],
            [
              CHECK,
              withSafeNumber(
                'const HEX = /^[0-9a-f]{2,}$/; (s: string) => (HEX.test(s) ? BigInt(toSafeNumber(parseInt(s, 16))) : 0n)',
              ),
            ],
          ],
        },
      ],
    },
    ...['100', '1000', '1e5', '1e6'].map((scale) =>
      marked(
        `(rate: number) => BigInt(«rate * ${scale}»)`,
        `\`rate * ${scale}\` can have a fraction, and \`BigInt\` throws a RangeError on anything but an integer.`,
        { repair: [ROUND, `Math.round(rate * ${scale})`] },
      ),
    ),
    ...['(«ether * 1e18»).toString()', 'String(«ether * 1e18»)'].map((text) =>
      marked(
        `const one = 1n; (ether: number) => BigInt(${text})`,
        '`ether * 1e18` is rounded to 53 bits if it is large, and makes `BigInt` throw if it keeps a fraction.',
        {
          repair: [
            SCALE,
            "BigInt(ether.toFixed(9).replace('.', '')) * 1000000000n",
            `BigInt(${text.replace(/[«»]/g, '')})`,
          ],
        },
      ),
    ),
    marked(
      'const one = 1n; (ether: number) => BigInt((«ether * 1e18»).toFixed(0))',
      '`ether * 1e18` can pass 2^53, so it is rounded before it becomes a bigint.',
      {
        latent: true,
        repair: [SCALE, "BigInt(ether.toFixed(9).replace('.', '')) * 1000000000n", 'BigInt((ether * 1e18).toFixed(0))'],
      },
    ),
  ],
  asWritten: ['mapped'],
  runs: [
    {
      code: '(amount: number, places: number) => BigInt(amount * 10 ** places)',
      right: [
        [12345678901, 6],
        [Number.MAX_SAFE_INTEGER, 0],
      ],
      wrong: [[1.1, 18], 1100000000000000000n],
    },
    {
      code: '(high: number, low: number) => BigInt(high * 2 ** 32 + low)',
      right: [
        [0, 1],
        [7, 0xffffffff],
      ],
      wrong: [[2 ** 30, 1], 2n ** 62n + 1n],
    },
    {
      code: '(ether: number) => { const wei = ether * 1e18; return wei > 0 ? BigInt(wei) : 0n; }',
      right: [[0], [0.25]],
      wrong: [[1.1], 11n * 10n ** 17n],
    },
    {
      code: 'export const f = (s: string) => BigInt(Number(s) || 0);',
      right: [['12'], ['none'], ['9007199254740991']],
      wrong: [['9007199254740993'], { thrown: 'RangeError' }],
    },
    {
      code: '(s: string) => BigInt(parseInt(s, 16))',
      right: [['ff'], ['0xff']],
      wrong: [['20000000000001'], 2n ** 53n + 1n],
    },
    {
      code: '(ether: number) => BigInt(ether * 1e18)',
      right: [[0], [2], [0.25]],
      wrong: [[1.1], 11n * 10n ** 17n],
    },
    {
      code: '(amount: number, places: number) => BigInt(amount * 10 ** places)',
      right: [
        [2, 0],
        [0.25, 18],
      ],
      wrong: [[1.1, 2], 110n],
    },
    {
      code: '(id: bigint) => id <= BigInt(0x7fffffffffffffff)',
      right: [[0n], [2n ** 63n - 1n], [2n ** 64n]],
      wrong: [[2n ** 63n], false],
    },
    {
      code: '(count: bigint) => count * BigInt(1.1 * 1e18)',
      right: [[0n]],
      wrong: [[1n], 11n * 10n ** 17n],
    },
    {
      code: '(at: Date) => BigInt(at.getTime() * 1e6)',
      right: [[new Date(0)], [new Date(-1234)], [new Date(NaN)]],
      wrong: [[new Date(1_700_000_000_123)], 1_700_000_000_123_000_000n],
    },
    {
      code: '(digits: string) => BigInt(10 ** digits.length) - 1n',
      right: [[''], ['123']],
      wrong: [['1'.repeat(30)], 10n ** 30n - 1n],
    },
    {
      code: '(n: number) => BigInt(1 << n)',
      right: [[0], [30]],
      wrong: [[40], 2n ** 40n],
    },
    {
      code: '(s: string) => (/^[0-9a-f]+$/.test(s) ? BigInt(parseInt(s, 16)) : 0n)',
      right: [['ff'], ['0xff'], ['']],
      wrong: [['20000000000001'], 2n ** 53n + 1n],
    },
    {
      code: '(n: number) => BigInt(n / 2)',
      right: [[4], [-4]],
      wrong: [[5], 2n],
    },
    {
      code: '(n: number) => BigInt(n * 1e6)',
      right: [[4], [0.5]],
      wrong: [[1.001], 1001000n],
    },
  ],
});

describe('bigint literals in fixes', () => {
  /** The code after `--fix`, in a project that compiles to the target. */
  function fixFor(target: ts.ScriptTarget, code: string) {
    const filename = path.join(PROJECT, 'file.ts');
    const options = { target, noLib: true, types: [] };
    const host = ts.createCompilerHost(options);
    host.getSourceFile = (name) => ts.createSourceFile(name, code, target, true);
    const parserOptions = { programs: [ts.createProgram([filename], options, host)] };
    const config = [plugin.configs.recommended, { files: ['**/*.ts'], languageOptions: { parser, parserOptions } }];
    const [message] = new Linter({ cwd: PROJECT }).verify(code, config, filename);
    const { range, text } = message.fix!;
    return code.slice(0, range[0]) + text + code.slice(range[1]);
  }

  const cases = [
    ['BigInt(0x7fff_ffff_ffff_ffff)', '0x7fff_ffff_ffff_ffffn', "BigInt('0x7fffffffffffffff')"],
    ['BigInt(-0x7fffffffffffffff)', '-0x7fffffffffffffffn', "-BigInt('0x7fffffffffffffff')"],
    ['BigInt(2 ** 63 - 1)', '2n ** 63n - 1n', "BigInt('9223372036854775807')"],
    ['BigInt(Date.now() * 1e6)', 'BigInt(Date.now()) * 1000000n', 'BigInt(Date.now()) * BigInt(1000000)'],
  ];

  it.each(cases)('are written for %s from ES2020 on', (code, withLiterals) => {
    expect(fixFor(ts.ScriptTarget.ES2020, code)).toBe(withLiterals);
  });

  it.each(cases)('are not written for %s below ES2020, or for an unknown target', (code, _, withCalls) => {
    expect(fixFor(ts.ScriptTarget.ES2019, code)).toBe(withCalls);
    expect(fix(code)).toBe(withCalls);
  });

  it.each(cases)('are written for %s in a file that has one', (code, withLiterals) => {
    expect(fix(`0n; ${code}`)).toBe(`0n; ${withLiterals}`);
  });

  it('leaves a power of a name as it is where `**` may not compile', () => {
    const code = 'const BITS = 63; BigInt(2 ** BITS - 1)';
    expect(fix(code)).toBe(code);
  });
});
