import { describe, expect, it } from 'vitest';
import { lint } from '../support/lint';

/** Each row is code, and the rule that its evidence reaches, if any. */
function evidence(title: string, rows: [code: string, rule?: string][]): void {
  describe.each([true, false])(`${title} (types: %s)`, (typed) => {
    it.each(rows.map(([code, rule]) => ({ code, rule })))('$code', ({ code, rule }) => {
      expect(lint(code, { typed, config: 'defensive' }).map(({ ruleId }) => ruleId)).toEqual(
        rule ? [`numeric-safety/${rule}`] : [],
      );
    });
  });
}

const WORD = '(b[0] << 24) | b[1]';
const SIGN = 'no-sign-mismatch';
const UNDERFLOW = 'no-length-underflow';

evidence('evidence crosses', [
  [`const word = (b: Uint8Array) => ${WORD}; export const f = (b: Uint8Array) => word(b).toString(16);`, SIGN],
  [`const hex = (n: number) => n.toString(16); export const f = (b: Uint8Array) => hex(${WORD});`, SIGN],
  [`export class A { #n = 0; set(b: Uint8Array) { this.#n = ${WORD}; } hex() { return this.#n.toString(16); } }`, SIGN],
  [
    `let last = 0; export const set = (b: Uint8Array) => { last = ${WORD}; }; export const hex = () => last.toString(16);`,
    SIGN,
  ],
  [
    'const split = (ms: number) => ({ seconds: ms / 1000 }); export const f = (ms: number) => BigInt(split(ms).seconds);',
    'no-lossy-number-to-bigint',
  ],
  ['const SHIFTS = [0, 16, 32]; export const f = (x: number) => x << SHIFTS[2];', 'no-shift-overflow'],
  ['const body = (b: Buffer) => b.length - 4; export const f = (b: Buffer) => Buffer.alloc(body(b));', UNDERFLOW],
  [
    'export class A { constructor(private b: Buffer) {} get size() { return this.b.length; } f() { return Buffer.alloc(this.size - 4); } }',
    UNDERFLOW,
  ],
  [
    'function down(b: Uint8Array, n: number): number { return n ? down(b, n - 1) : b[0] << 24; } export const f = (b: Uint8Array) => down(b, 3).toString(16);',
    SIGN,
  ],
  // The test that ends a loop is of a later round than the one that made the value.
  [
    'export function f(s: string) { let h = 0; for (let i = 0; i < s.length; i++) h = (31 * h + s.charCodeAt(i)) | 0; return h.toString(16); }',
    SIGN,
  ],
  // `b << 16` being 0 is no `| 0`.
  [
    'const pack = (a: number, b: number) => (a << 24) | (b << 16); export const f = () => pack(255, 0).toString(16);',
    SIGN,
  ],
]);

evidence('evidence stops', [
  [`const readInt32 = (b: Uint8Array) => ${WORD}; export const f = (b: Uint8Array) => readInt32(b).toString(16);`],
  [
    'export class A { at = 0; seek(s: string) { this.at = s.indexOf("x"); if (this.at < 0) this.at = 0; } f(s: string) { return s.slice(this.at); } }',
  ],
  [
    'const tail = (b: Buffer) => b.readUInt32LE(b.length - 4); export const f = (b: Buffer) => b.length >= 8 && tail(b);',
  ],
  ['const body = (b: Buffer) => b.length - 4; export const f = (b: Buffer) => b.length >= 4 && Buffer.alloc(body(b));'],
  [
    'export function f(x: number) { const halves = new Uint32Array([x & 0xffff, x >>> 16]); return (halves[0] * halves[1]) >>> 0; }',
  ],
  [
    'export class R { left = 0; fill() { this.left = 32; } read(w: number, n: number) { return w >>> (32 - Math.min(this.left, n)); } }',
  ],
  ['export const f = () => { const [s, n] = process.hrtime(); return BigInt(s * 1e9 + n); };'],
  ['export function f(n: number, out: bigint[]) { for (let i = 0; i < n; i += 2) out.push(BigInt(i / 2)); }'],
  ['export const f = (s: string, end: string) => s.slice(0, -end.length - 1);'],
  ['export const f = (widths: (8 | 16)[], x: number) => widths.map((width) => x << width);'],
]);

evidence('lengths are related', [
  ['export const f = (xs: number[]) => xs.slice(1).map((x, i) => xs[i + 1] - x);'],
  ['export const f = (o: Record<string, number>) => (Object.keys(o).length ? Math.max(...Object.values(o)) : 0);'],
  ['export const f = (m: Map<string, number>) => Math.max(...m.values());', 'no-unchecked-empty'],
  [
    'export function f(xs: number[], w: number) { if (xs.length === 1) xs = [xs[0], xs[0]]; return w / (xs.length - 1); }',
  ],
  ["export const f = (b: Uint8Array) => '0'.repeat(8 - b[0].toString(2).length);"],
  ["export const f = (b: Uint8Array) => '0'.repeat(7 - b[0].toString(2).length);", UNDERFLOW],
  [`const DIGITS = '${'x'.repeat(62)}'; export const f = () => DIGITS[Math.floor(Math.random() * 62)];`],
  [
    `const DIGITS = '${'x'.repeat(62)}'; export const f = () => DIGITS[Math.round(Math.random() * 62)];`,
    'no-out-of-bounds-index',
  ],
  ["export const f = (s: string, width: number) => Array(width - s.length + 1).join(' ');", UNDERFLOW],
]);

evidence('origins', [
  [
    'export function f(s: string, xs: string[]) { let h = 0; for (const c of s) h = c.charCodeAt(0) + ((h << 5) - h); return xs[h % xs.length]; }',
    'no-negative-remainder',
  ],
  ['export const f = (date: Date) => +date | 0;', 'no-int32-truncation'],
  ['export function f(set: number) { for (let i = 0; i < 32; i++) if ((set & (1 << i)) > 0) return i; }', SIGN],
  ['export const f = (xs: number[]) => xs.with(xs.indexOf(1), 2);', 'no-unchecked-index-of'],
  ['enum Flag { Top = 1 << 31 } export const f = (x: number) => (x & Flag.Top) > 0;', 'no-impossible-comparison'],
  ['export class A { private readonly least = 0; f(xs: number[]) { return xs.length < this.least; } }'],
]);

evidence('a sum is read in any order, and a size in any form', [
  ["(w: number, p: number, s: string) => ' '.repeat(w - s.length + p)", UNDERFLOW],
  ["(w: number, p: number, s: string) => ' '.repeat(-s.length + w + p)", UNDERFLOW],
  ['() => { const xs: number[] = []; return new Array(xs.length - 1); }', UNDERFLOW],
  ['() => { const xs: number[] = []; xs.push(1); return new Array(xs.length - 1); }'],
  ['(xs: number[]) => { let n = 0; for (const x of xs) if (x) n++; return new Array(n - 1); }', UNDERFLOW],
  ['(view: DataView) => new Uint8Array(view.getUint32(0) - 8)', UNDERFLOW],
  ["(s: string) => { const at = s.indexOf(':'); return at < 0 ? '' : ' '.repeat(at - 1); }", UNDERFLOW],
  ['(n: number) => [new Array(n), new Array(n - 1)]', UNDERFLOW],
  ['(n: number) => new Array(n - 1)'],
  ['(part: { size: number }) => new Uint8Array(part.size - 4)', UNDERFLOW],
  [
    "const pad = (w: number, n: number) => ' '.repeat(w - n); export const f = (w: number, s: string) => pad(w, s.length);",
    UNDERFLOW,
  ],
  ['declare const xs: number[]; export const gaps = new Array(xs.length - 1);', UNDERFLOW],
]);

evidence('a guard counts on either side of a store', [
  ['(xs: number[]) => { const box = [xs.length]; return new Array(box[0] - 1); }', UNDERFLOW],
  ['(xs: number[]) => { if (!xs.length) return; const box = [xs.length]; return new Array(box[0] - 1); }'],
  ['(xs: number[]) => { const box = [xs.length]; if (box[0] < 1) return; return new Array(box[0] - 1); }'],
  [
    '(xs: number[]) => { const box = { a: { n: xs.length } }; if (box.a.n < 1) return; return new Array(xs.length - 1); }',
  ],
  [
    'export class A { gaps: number[] = []; add(xs: number[]) { this.gaps.push(xs.length - 1); } make(i: number) { return new Array(this.gaps[i]); } }',
    UNDERFLOW,
  ],
  [
    'export class A { gaps: number[] = []; add(xs: number[]) { if (xs.length) this.gaps.push(xs.length - 1); } make(i: number) { return new Array(this.gaps[i]); } }',
  ],
  [
    'const grow = (n: number) => new Array(n); const keep = (n: number) => n; export const f = (xs: number[], on: boolean) => (on ? grow : keep)(xs.length - 1);',
    UNDERFLOW,
  ],
]);

evidence('the matches in a text are fewer than its characters', [
  ['(s: string) => new Array(s.length - 2 * (s.match(/=[0-9A-F]{2}/g) || []).length)'],
]);

evidence('a value is followed', [
  [
    '(timers: { time: number; run(): void }[]) => { for (const timer of timers) { const left = timer.time; timer.time = Date.now(); setTimeout(timer.run, left); } }',
  ],
  [
    "(s: string) => { let left = 0; const set = () => { left = 8 - s.length; }; set(); return ' '.repeat(left); }",
    UNDERFLOW,
  ],
  ["(s: string) => { let left = 0; const set = () => { left = 8 - s.length; }; return [' '.repeat(left), set]; }"],
  ['(xs: number[], wide: boolean) => new (wide ? Uint32Array : Uint16Array)(xs.length - 1)', UNDERFLOW],
  [
    '(xs: number[], fast: boolean) => { const make = fast ? Buffer.allocUnsafe : Buffer.alloc; return make(xs.length - 1); }',
    UNDERFLOW,
  ],
  ['(xs: number[], fast: boolean) => (fast ? Buffer.alloc : String)(xs.length - 1)'],
  [
    'export class A { words: number[] = []; add(b: Uint8Array) { this.words.push(b[0] << 24); } hex() { return this.words.map((w) => w.toString(16)); } }',
    SIGN,
  ],
  [
    'const words = new Map(); export const add = (k: string, b: Uint8Array) => { words.set(k, b[0] << 24); }; export const hex = (k: string) => words.get(k).toString(16);',
    SIGN,
  ],
]);
