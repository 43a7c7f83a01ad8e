import { describe, expect, it } from 'vitest';
import { decisionOf } from '../../src/analysis/comparisons';
import { show } from '../values/arbitraries';
import { marked } from '../support/analyse';

/** Each row is a file, and the range of each expression that is marked in it. */
function ranges(title: string, rows: [string, ...string[]][], filename?: string): void {
  describe(title, () => {
    for (const [code, ...expected] of rows) {
      it(code, () => {
        const { analysis, marks } = marked(code, filename);
        expect(marks.map((node) => show(analysis.rangeOf(node)))).toEqual(expected);
      });
    }
  });
}

/** A function in which `n` is a byte, and nothing is known of `x` and `y`. */
const fn = (body: string): string => `function f(x, y) { let n = x & 255; ${body} }`;

const SIZE = '0..9007199254740991';
const LENGTH = '0..4294967295';

ranges('branches', [
  [fn('if (n < 10) «n»; else «n»; «n»;'), '0..9', '10..255', '0..255'],
  [fn('if (n > 99) return; if (!n) throw y; «n»;'), '1..99'],
  [fn('if (n > 99) n = 99; «n»;'), '0..99'],
  [fn('if (n > 3 && n < 9) «n»; if (n === 1 || n === 4) «n»;'), '4..8', '1..4'],
  [fn('«n > 9 ? 9 : n»; «n || 300»; «n && 3»;'), '0..9', '1..300', '0..3'],
  [fn('const m = y ? n : null; «m»; «m ?? -1»;'), '0..255 | null', '-1..255'],
  [fn('const twice = n * 2; if (n < 5) «twice»;'), '0..8'],
  [fn('if (typeof y === "number" && !(y < 0)) «y»;'), '0..Infinity~ | NaN'],
  [fn('if (Number.isInteger(y) && Math.abs(y) < 4) «y»;'), '-3..3'],
  [fn('const at = y ? n : -1; if (~at) «at»; else «at»;'), '0..255', '-1'],
  [fn('if (toString(n) && valueOf(n)) «n»;'), '0..255'],
  [fn('if ((n + 1) / 0 > 0) «(n + 1) / -0»;'), 'number'],
]);

ranges('optional chains', [
  [fn('const list = y ? [] : undefined; «list?.length»; «list?.length ?? 0»;'), `${LENGTH} | undefined`, LENGTH],
  [fn('n = 1; y?.g(n = 2); «n»;'), 'anything'],
  [fn('y?.[n < 1n + 1 ? n && 1 : 2]; «n»;'), '0..255'],
]);

ranges('switch', [
  [fn('switch (n) { case 1: «n»; case 4: «n»; break; case 0: return; default: «n»; }'), '1', '1..4', '1..255'],
  [fn('let m = 0; switch (n) { case 1: m = 5; case 2: m++; } «m»;'), '0..6'],
  [fn('let m = 0; switch (n) { default: m = 7; case 2: m++; } «m»;'), '1..8'],
]);

ranges('loops', [
  [fn('for (let i = 0; i < 10; i++) «i»;'), '0..9'],
  [fn('let i = n; while (i > 0) i--; «i»;'), '0'],
  [fn('let i = 0; do «i»; while (++i < 4);'), '0..3'],
  [fn('let m = 0; while (y()) m = (m + 1) & 7; «m»;'), '0..7'],
  [fn('let m = 0; while (y()) m++; «m»;'), '0..Infinity'],
  [fn('let m = 0; a: for (;;) { for (;;) { m = 1; if (y()) break a; m = 2; continue a; } } «m»;'), '1'],
  [fn('let m = 0; for (const k of y) { «m»; m = 5; if (k) continue; m = 1; }'), '0..5'],
  [fn('let m = 1; a: { if (y) break a; m = 2; } «m»;'), '1..2'],
]);

ranges('exceptions', [
  [fn('let m = 1; try { m = 2; y(); m = 3; «m»; } catch { «m»; }'), '3', '1..3'],
  [fn('let m = 1; try { if (n > 9) throw y; m = 2; } finally { «m»; «n»; } «m»; «n»;'), '1..2', '0..255', '2', '0..9'],
  [fn('let m = 1; a: try { break a; } finally { m = 2; } «m»;'), '1..2'],
]);

ranges('assignments', [
  [fn('let a = 1, b = 2; [a, b] = [b, a]; «a»; «b»;'), '2', '1'],
  [fn('const { a, b = 4 } = { a: n, b: y ? 2 : undefined }; «a»; «b»;'), '0..255', '2..4'],
  [fn('n += 1; n *= 2; «n»; «n++»; «--n»;'), '2..512', '2..512', '2..512'],
  [fn('n ||= 300; «n»; n &&= 2; «n»;'), '1..300', '2'],
  [fn('let m; «m»; if (y) m = 1; m ??= 3; «m»;'), 'undefined', '1..3'],
  [fn('if (y) { var m = 1; } «m»;'), '1 | undefined'],
  [fn('let i = 0, m; [y[i++] = (m = «i»)] = x;'), '1'],
  [fn('let m = 1; eval(y); «m»;'), 'anything'],
]);

ranges('closures and module variables', [
  [fn('const m = n; if (m < 9) return () => «m»;'), '0..8'],
  [fn('let m = 1; y(() => «m»); m = 2; «m»;'), '1..2', '2'],
  [fn('let m = 1; y(() => { m = 5; }); if (m < 2) { «m»; y(); «m»; }'), '1', '1..5'],
  ['let m = 0; const g = () => { m = 5; }; async function f() { if (m < 1) { await 0; «m»; } }', '0..5'],
  ['let m = 0; const g = () => { m = 5; }; function* f() { if (m < 1) { yield; «m»; } }', '0..5'],
  ['let m = 0; const g = () => { m = 5; }; function f(y) { if (m < 1) y(...y, «m»); }', '0..5'],
  ['let m = 0; const o = { get next() { return (m = 5); } }; function f() { if (m < 1) { o.next; «m»; } }', '0..5'],
  ['const BITS = 4; export const mask = () => «(1 << BITS) - 1»;', '15'],
  ['start(); var BITS = 4; function f() { return «BITS»; } f();', '4'],
  ['var f = function () { return «BITS»; }; var BITS = 4; f();', '4'],
  ['f(); var BITS = 4; function f() { return «BITS»; }', '4 | undefined'],
  ['g(); var BITS = 4; function g() { f(); } function f() { return «BITS»; }', '4 | undefined'],
  ['var BITS = (() => («BITS», 4))();', '4 | undefined'],
  ['function f(x) { if (x) return g; var m = 4; function g() { return «m»; } }', '4 | undefined'],
]);

ranges(
  'sloppy mode',
  [
    ['function f(n) { if (n === 1) { arguments[0] = 2; «n»; } }', 'anything'],
    ['function f(n) { if (n === 1) { [].shift.call(arguments); «n»; } }', 'anything'],
    ['function f(n) { if (n === 1) { g(arguments[1], arguments.length); «n»; } }', '1'],
    ['function f(n) { "use strict"; if (n === 1) { arguments[0] = 2; «n»; } }', '1'],
  ],
  'file.cjs',
);

ranges('arrays and other objects', [
  [fn('const a = [], b = a; if (a.length > 2) { «a.length»; b.pop(); «a.length»; }'), '3..4294967295', LENGTH],
  [fn('const a = [], b = a; if (a.length === 0) { b[0] = 1; «a.length»; }'), LENGTH],
  [fn('if (y.k === 1) { Math.abs(n); «y.k»; x.k = 2; «y.k»; }'), '1', 'anything'],
  [fn('const a = [null]; a[0] = 5; «a[0]»;'), 'anything'],
  [fn('const a = [1]; y(a); for (const k of a) «k»; «a.pop()»;'), 'anything', 'anything'],
  [fn('const a = { k: "" }; a.k = 5; «a.k»;'), 'anything'],
  [fn('const d = new Date(); if (d - n > 9) { d.setTime(0); «d - n»; }'), 'number'],
  ['let a = []; function f(x) { a = 5; x(); «a»; }', '5 | object'],
  ['let a = ""; function f(x) { a = x; x(); «a»; }', 'anything'],
  ['const s = "abc"; «s[9]»;', 'undefined | string'],
  ['«JSON.stringify(undefined)»;', 'undefined | string'],
]);

ranges('typed arrays', [
  [
    fn('const a = new Int8Array(4); «a[n]»; «a.length»; for (const k of a) «k»;'),
    '-128..127 | undefined',
    SIZE,
    '-128..127',
  ],
  [fn('new Uint16Array(4).forEach((k, i) => [«k», «i»]);'), '0..65535', SIZE],
  [fn('«new DataView(y).getUint8(0)»;'), '0..255'],
  [fn('let a = new Uint8Array(9); while (y()) { «a[0]»; a = a.subarray(1); }'), '0..255 | undefined'],
  [fn('let a = new Uint8Array(9); while (y()) { «a[0]»; a = new Uint32Array(9); }'), 'anything'],
  ['let a = new Uint8Array(1); function grow() { a = new Uint8Array(9); } () => «a[0]»;', '0..255 | undefined'],
  ['let a = new Uint8Array(1); function grow() { a = new Uint32Array(9); } () => «a[0]»;', 'anything'],
  ['class A { #a = new Uint8Array(1); f() { «this.#a[0]»; } }', '0..255 | undefined'],
  ['class A { #a = new Uint8Array(1); f(x) { «this.#a[0]»; this.#a = x; } }', 'anything'],
  [fn('const a = new Uint8Array(999), key = "length"; «a[key]»;'), 'anything'],
  [fn('new Uint8Array(4).forEach((...all) => «all»);'), 'anything'],
  [fn('new Uint8Array(4).forEach(function g(k) { if («k» < 300) g(300); });'), 'anything'],
]);

ranges('functions', [
  ['const low = (x) => x & 15; «low(y) + 1»;', '1..16'],
  ['function sign(x) { if (x < 0) return -1; if (x > 0) return 1; } «sign(y)»;', '-1..1 | undefined'],
  ['function f(x) { return x ? f(x - 1) & 3 : 9; } «f(y)»;', '0..9'],
  ['function f(x) { return «x»; } f(1);', 'anything'],
  ['function f() { return 1; } f = g; «f()»;', 'anything'],
  ['async function f() { return 1; } «f()»;', 'object'],
]);

ranges('classes', [
  ['class A { #n = 0; set(x) { this.#n = x & 7; } get() { return «this.#n»; } }', '0..7'],
  ['class A { #n; constructor() { this.#n = 1; } get() { return «this.#n»; } }', '1 | undefined'],
  ['class A { n = 0; get() { return «this.n»; } }', 'anything'],
  [
    'class A { static #n = 2; #m() { return 3; } m() { return 4; } f() { «A.#n»; «this.#m()»; «this.m()»; } }',
    '2',
    '3',
    'anything',
  ],
  ['class A { #n = 1; f() { return «new B().#n»; } } class B extends A { #n = 2; }', '1'],
  ['class A { #n = 1; f(other) { return «other.#n»; } }', '1'],
  ['class A { #a = null; f() { «this.#a»; this.#a = []; } }', 'null | object'],
]);

ranges('tables', [
  ['const T = [1, 2, 8]; «T[1]»; «T[x & 3]»; for (const k of T) «k»;', '2', '1..8 | undefined', 'number'],
  ['const T = { a: 1, b: 2 }; «T.b»;', '2'],
  ['export const T = Object.freeze({ a: 1 }); «T.a»;', '1'],
  ['export const T = { a: 1 }; «T.a»;', 'anything'],
  ['const T = { a: 1 }; g(T); «T.a»;', 'anything'],
  ['const T = { a: 1 }; eval(x); «T.a»;', 'anything'],
  ['const T = [1, 2]; «T[""]»; «T["1.0"]»;', 'anything', 'anything'],
  ['const T = { a: 1, at() { this.a++; } }; T.at(); «T.a»;', 'anything'],
  ['const T = { a: 1, get next() { return this.a++; } }; T.next; «T.a»;', 'anything'],
  ['const T = { a: 1, bump() { this.a++; } }; T.bump``; «T.a»;', 'anything'],
  ['const T = { __proto__: [9], a: 1 }; «T[x & 1]»;', 'anything'],
]);

ranges('assertions', [
  [`import assert from 'node:assert'; ${fn('assert(n < 9); assert.ok(n > 2); «n»;')}`, '3..8'],
  [`import assert from './checks'; ${fn('assert(n < 9); «n»;')}`, '0..255'],
  [fn('console.assert(n < 9); «n»;'), '0..255'],
]);

ranges('shadowed globals', [
  ['«Math.clz32(x)»; «Number.MAX_SAFE_INTEGER»; «globalThis.Math.sign(5)»;', '0..32', '9007199254740991', '1'],
  [
    'function f(Math, undefined, Infinity) { «Math.clz32(1)»; «undefined»; «Infinity»; }',
    'anything',
    'anything',
    'anything',
  ],
  ['import { Uint8Array } from "x"; «new Uint8Array(1)[0]»;', 'anything'],
]);

ranges(
  'TypeScript',
  [
    ['enum E { A, B = 4, C, D = B << 2 } «E.A»; «E.C»; «E.D»;', '0', '5', '16'],
    ['declare enum E { A } «E.A»;', 'anything'],
    [fn('«n as number»; «n!»; «n satisfies number»; «y as bigint»;'), '0..255', '0..255', '0..255', 'bigint'],
    [fn('(n as any) = 1; «n»; n!++; «n»;'), '1', '2'],
    ['function f(a: number, b: bigint, c?: string) { «a»; «b»; «c»; }', 'number', 'bigint', 'undefined | string'],
    ['function f(a: Uint8Array, s: string) { «a[0]!»; «s.charCodeAt(0)»; }', '0..255 | undefined', '0..65535 | NaN'],
    ['function f(a: bigint[]) { for (const k of a) «k»; }', 'bigint'],
    ['export const T = { a: [3, 4] } as const; «T.a[1]»;', '4'],
    ['class A { private n = 1; readonly m = 2; f() { «this.n»; «this.m»; } }', 'anything', 'anything'],
    ['class A { #n = 1; f() { «this.#n»; (this.#n as unknown as number) = 2; } }', '1..2'],
  ],
  'file.ts',
);

it('knows constants', () => {
  const { analysis, marks } = marked('const K = 2 ** 4; let m = 1; m++; «K - 1»; «m»; «1n << 64n»; «x & 1»;');
  expect(marks.map((node) => analysis.constantOf(node))).toEqual([15, 2, 2n ** 64n, undefined]);
});

it.each([
  [fn('«n < 0»; «n <= 255»; «n < 255»;'), [false, true, undefined]],
  [fn('const m = y | 0; if (n < m) «n === m»;'), [false]],
  [fn('const m = +y; if (!(n < m)) «n >= m»;'), [undefined]],
  [fn('const a = []; if (a.length > 0) { «a.length === 0»; y(a); «a.length === 0»; }'), [false, undefined]],
  [fn('const slots = [null]; y(slots); «(slots[0] ?? n) > 255»;'), [undefined]],
])('judges the comparisons of %s', (code, expected) => {
  const { analysis, marks } = marked(code);
  expect(marks.map((node) => decisionOf(analysis, node)?.result)).toEqual(expected);
});

ranges('names that only look the same', [
  ['class A { #m() { return 1; } f() { return «new B().#m()»; } } class B extends A { #m() { return 2; } }', '1'],
  [
    fn('if (new Boolean(n > 9)) «n»; if (y.Boolean(n > 9)) «n»; if (Boolean(n > 9)) «n»;'),
    '0..255',
    '0..255',
    '10..255',
  ],
  [fn('if (Array.isArray(y.k)) { «y.k.length»; y.reset(); «y.k.length»; }'), LENGTH, 'anything'],
  ['let a = []; function g() { a = { length: -1 }; } () => «a.length»;', 'anything'],
]);

ranges(
  'constants of a class',
  [
    ['class C { static readonly A = 4; private readonly b = 5; f() { «C.A»; «this.b»; } }', '4', '5'],
    [
      'class C { static readonly A: number = 4; readonly b: number = 5; static f() { «this.A»; } g() { «this.b»; } }',
      'number',
      'number',
    ],
  ],
  'file.ts',
);

ranges('open ends', [
  [fn('const m = +y; if (m >= 0 && m < 4) «Math.floor(m)»;'), '0..3'],
  [fn('const m = +y; if (m > 0 && m <= 4) «Math.ceil(m)»;'), '1..4'],
  [fn('«Math.trunc(+y % 2)»;'), '-1..1 | NaN'],
  [fn('switch (true) { case n > 9: «n»; break; case n > 3 && n < 6: «n»; }'), '10..255', '4..5'],
]);

ranges('short functions, for each call', [
  ['const half = (x) => x >> 1; «half(y & 15)»; «half(y & 3)»;', '0..7', '0..1'],
  ['function clamp(x, top) { return x > top ? top : x; } «clamp(y & 255, 9)»;', '0..9'],
  ['const same = (x) => x; const twice = (x) => same(x) + same(1); «twice(y & 1)»;', '1..2'],
  ['const second = (x, y) => y; «second(1, ...y)»;', 'anything'],
]);

ranges('built-ins in other spellings', [
  ['«new Uint8Array(y).at(-1)»; «new Buffer(4)[0]»;', '0..255 | undefined', '0..255 | undefined'],
  ["const Bytes = typeof Uint8Array === 'undefined' ? Array : Uint8Array; «new Bytes(2)[0]»;", '0..255 | undefined'],
  ['const Bytes = y ? Array : Uint8Array; «new Bytes(2)[0]»;', 'anything'],
  ['const clz = Math.clz32 || y, lib = { clz }; «clz(x)»; «lib.clz(x)»;', '0..32', 'anything'],
  ['const lib = { Bytes: Uint8Array }; «new lib.Bytes(2)[0]»;', '0..255 | undefined'],
  ['({ rows() {}, first() { «this.rows.indexOf(x)»; } });', '-1..9007199254740991'],
  ['for (const key in y) «key»;', 'string'],
  ['«Date.UTC(1970, 0, 2)»;', '86400000'],
]);

ranges('methods without a type', [
  [fn('«y.getMonth()»; «x.getUTCDay()»;'), '0..11 | NaN', '0..6 | NaN'],
  [fn('«y.getSeconds()»; «x.getSeconds()»; x.getFullYear();'), 'anything', '0..59 | NaN'],
  ['(startDate) => «startDate.getDate()»;', '1..31 | NaN'],
  [fn('«y.readInt8(0)»; «y.readInt8()»;'), '-128..127', 'anything'],
  [fn('«y.getUint16(0)»; «y.getUint16()»;'), '0..65535', 'number'],
  [fn('«y.filter(x).length»;'), SIZE],
]);

ranges(
  'callbacks',
  [
    ['(p: Promise<bigint>) => p.then((id) => «id»);', 'bigint'],
    ['(texts: string[]) => texts.map(BigInt).forEach((id) => «id»);', 'bigint'],
  ],
  'file.ts',
);

it.each([
  [fn('const d = new Date(); d.getDay() < 2 && «d.getDay() > 4»;'), [false]],
  [fn('const d = new Date(); d.getDay() < 2 && d.setDate(n) && «d.getDay() > 4»;'), [undefined]],
  [fn('const a = y.getUint16(), b = y.getUint16(); a === 1 && «b === 0»;'), [undefined]],
  [fn('y.getUint16(0) === 1 && «y.getUint16(0) === 0»;'), [undefined]],
  [fn('const v = new DataView(y); v.getUint16(0) === 1 && «v.getUint16(0) === 0»;'), [false]],
  ['class A { #n = g() | 0; get() { return this.#n; } f() { this.get() < 2 && «this.get() > 4»; } }', [undefined]],
  [fn('Math.abs(y) < 2 && «Math.abs(y) > 4»;'), [false]],
  ['let m = 0; const get = () => m++ & 7; () => get() < 2 && «get() > 4»;', [undefined]],
  [fn('const a = [1, y]; a.map((_, i) => [«i === a.length», y(), «i === a.length»]);'), [false, undefined]],
  [fn('const a = [1, y]; a.find((_, i) => «i === a.length»);'), [undefined]],
  [fn('x.forEach((_, i) => «i === x.length»);'), [undefined]],
])('tells the same value twice in %s', (code, expected) => {
  const { analysis, marks } = marked(code);
  expect(marks.map((node) => decisionOf(analysis, node)?.result)).toEqual(expected);
});
