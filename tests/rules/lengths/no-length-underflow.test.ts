import { expect, it } from 'vitest';
import { fix, lint } from '../../support/lint';
import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const CLAMP = 'Use 0 instead of a negative value.';
const GUARD = 'Check the length first, and throw if it does not fit.';
const THROW = "throw new RangeError('Unexpected length');";
const KEEP_SIGN = 'Let the value stay negative.';
const ORDERED = 'End the loop once the counter has passed the bound.';
const ENDLESS =
  '`xs.length - 1` is -1 when `xs` is empty, so the counter starts past the end and this test never stops the loop.';

suite('no-length-underflow', {
  valid: [
    // Places where a negative number does no harm
    '(xs: number[]) => { let n = 0; for (let i = 0; i < xs.length - 2; i++) n += xs[i]; return n; }',
    '(xs: number[]) => { let n = 0; for (let i = xs.length - 1; i !== -1; i--) n += xs[i]; return n; }',
    '(xs: number[]) => { let n = 0; for (let i = xs.length - 5; i < xs.length; i++) n += xs[i] ?? 0; return n; }',
    '(s: string) => s.padEnd(10 - s.length)',
    '(s: string) => Array.from({ length: 10 - s.length })',
    '(xs: number[]) => xs.slice(xs.length - 2)',
    '(xs: number[], most: number) => xs.splice(0, xs.length - most)',
    // Guards
    '(xs: number[]) => { if (xs.length) xs.length--; }',
    '(xs: number[]) => { while (xs.length > 3) xs.length -= 2; }',
    '(xs: number[]) => { xs.push(1); xs.length -= 1; }',
    "import assert from 'node:assert'; export function f(xs: number[]) { assert(xs.length >= 2); xs.length -= 2; }",
    '(b: Buffer) => b.length >= 8 && b.readDoubleBE(b.length - 8)',
    '(b: Buffer) => { switch (b.length) { case 8: return b.readInt32LE(b.length - 4); } }',
    "(s: string, width: number) => { const gap = width - s.length; return gap > 0 ? ' '.repeat(gap) : ''; }",
    "(a: string, b: string) => ' '.repeat(Math.max(a.length, b.length) - a.length)",
    "(s: string) => '='.repeat(4 - (s.length % 4))",
    '(xs: [number, ...number[]]) => new Array(xs.length - 1)',
    '(xs: number[]) => { let n = 0; for (let i = 0; i !== xs.length - 1; i++) { if (i >= xs.length) break; n++; } return n; }',
    '(b: Buffer) => { try { return b.readInt16LE(b.length - 2); } catch { return 0; } }',
    // A counter that starts past a plain length is `no-endless-loop`'s
    '(xs: number[]) => { let n = 0; for (let i = 1; i !== xs.length; i++) n++; return n; }',
    // A size above -1 is cut to 0.
    '(s: string) => (s.length < 2 ? undefined : new Uint8Array((s.length * 3) / 4 - 2))',
    // A stored length that others are taken off may be the longest of them.
    {
      code: "(cells: string[]) => { const widths: number[] = []; cells.forEach((cell, i) => { widths[i % 2] = cell.length; }); return cells.map((cell, i) => ' '.repeat(widths[i % 2] - cell.length)); }",
      latent: true,
    },
    // Two lists of one object are kept in step.
    'class List { items: number[] = []; gone: number[] = []; rest() { return new Array(this.items.length - this.gone.length); } }',
    // A step of unknown sign may count down.
    '(xs: number[], step: number) => { for (let i = xs.length - 1; ; i += step) { console.log(xs[i] * 2); } }',
    '(b: Buffer) => b.readUInt8(4) + b.readUInt16LE(b.length - 2)',
    { code: 'export function f(state) { state.length -= state.written; }', filename: 'script.js' },
    'function scan(xs: number[], i: number, by: number) { let sum = 0; for (const end = by > 0 ? xs.length : -1; i != end; i += by) sum += xs[i]; return sum; } export const last = (xs: number[]) => scan(xs, xs.length - 1, -1) + scan(xs, 0, 1);',
    '(data: number[], mark: number[], skips: boolean) => { let sum = 0; for (let i = 0; i < data.length; i++) { if (skips) i += mark.length - 1; while (i < data.length && data[i] > 0) sum += data[i++]; } return sum; }',
    'export function f(keys: string[], then: (go: () => void) => void) { const next = (at: number): void => { const n = Math.min(9, keys.length - at); void keys.slice(at, at + n); then(() => next(keys.indexOf(String(at)) >>> 0)); }; then(next as () => void); next(0); }',
    '(xs: number[]) => (xs.length - 16) >>> 31',
    '(b: Uint8Array) => new Uint8Array((b.length - 1) / 2)',
    { code: "export const f = (s: string) => s.slice(s.length - 4); f('long enough');", latent: true },
    "(name: string) => (name.toLowerCase().endsWith('.milk') ? name.slice(0, name.length - 5) : name)",
    "(s?: string) => (s && s.length >= 4 ? '*'.repeat((s?.length ?? 0) - 4) : '')",
    "const clip = (s: string, most: number) => (s.length > most ? s.slice(0, most - 3) + '...' : s); export const title = (s: string) => clip(s, 40);",
    "(s: string, most: number) => (most >= 3 && s.length > most ? s.slice(0, most - 3) + '...' : s)",
    "() => '-'.repeat(Math.max(0, process.stdout.columns - 40))",
    "(text: string) => text.replace(/\\n>+/g, (match) => '-'.repeat(match.length - 1))",
    "(rows: string[]) => { const w = rows.reduce((m, r) => Math.max(m, r.length), 0); return rows.map((r) => ' '.repeat(w - r.length)); }",
    'export function f(data: Uint8Array) { const skipped = []; for (let i = 1; i < data.length; i++) if (data[i] === 3) skipped.push(i); return new Uint8Array(data.length - skipped.length); }',
    'export class A { pos = 0; constructor(private view: DataView) {} skip(text: string) { this.pos += text.length; } int16() { this.pos += 2; return this.view.getInt16(this.pos - 2); } }',
    'export function f(b: Buffer) { if (b.length === 0 || b.length % 16 !== 0) throw new Error(); return b.readUInt8(b.length - 16); }',
    "(line: string) => ' '.repeat(line.length - line.replace(/^ +/, '').length)",
  ],
  invalid: [
    {
      code: "() => '-'.repeat(process.stdout.columns - 40)",
      errors: [
        {
          at: 'process.stdout.columns - 40',
          message:
            '`process.stdout.columns - 40` is negative when `process.stdout.columns` is below 40 (the input is read from the terminal), and `repeat` throws a RangeError on a negative count.',
          suggestions: [[CLAMP, "() => '-'.repeat(Math.max(0, process.stdout.columns - 40))"]],
        },
      ],
    },
    {
      code: "(s: string, most: number) => (s.length > most ? s.slice(0, most - 3) + '...' : s)",
      latent: true,
      errors: [
        {
          at: 'most - 3',
          message:
            '`most - 3` is negative when `most` is below 3, and `slice` counts a negative position from the end.',
          suggestions: [
            [CLAMP, "(s: string, most: number) => (s.length > most ? s.slice(0, Math.max(0, most - 3)) + '...' : s)"],
          ],
        },
      ],
    },
    {
      code: "export const clip = (s: string, most: number) => (s.length > most ? s.slice(0, most - 3) + '...' : s); export const initial = (s: string) => clip(s, 1);",
      latent: true,
      errors: [
        {
          at: 'most - 3',
          message:
            '`most - 3` is negative when `most` is below 3 (`clip` is called that way on line 1), and `slice` counts a negative position from the end.',
          suggestions: [
            [
              CLAMP,
              "export const clip = (s: string, most: number) => (s.length > most ? s.slice(0, Math.max(0, most - 3)) + '...' : s); export const initial = (s: string) => clip(s, 1);",
            ],
          ],
        },
      ],
    },
    {
      code: 'declare function header(b: Buffer): object; export const f = (b: Buffer) => [header(b), b.readUInt32LE(b.length - 4)];',
      errors: [
        {
          at: 'b.length - 4',
          message:
            '`b.length - 4` is -4 when `b` is empty, and `readUInt32LE` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `declare function header(b: Buffer): object; export const f = (b: Buffer) => { if (b.length < 4) ${THROW} return [header(b), b.readUInt32LE(b.length - 4)]; };`,
            ],
          ],
        },
      ],
    },
    {
      code: "declare function load(): Promise<string>; async () => '*'.repeat((await load()).length - 4)",
      errors: [
        {
          at: '(await load()).length - 4',
          message:
            '`(await load()).length - 4` is -4 when `await load()` is empty, and `repeat` throws a RangeError on a negative count.',
          suggestions: [
            [
              CLAMP,
              "declare function load(): Promise<string>; async () => '*'.repeat(Math.max(0, (await load()).length - 4))",
            ],
          ],
        },
      ],
    },
    {
      code: "(s?: string) => '*'.repeat((s?.length ?? 0) - 4)",
      errors: [
        {
          at: '(s?.length ?? 0) - 4',
          message:
            '`(s?.length ?? 0) - 4` can be -4 (the input can be `0` on line 1), and `repeat` throws a RangeError on a negative count.',
          suggestions: [[CLAMP, "(s?: string) => '*'.repeat(Math.max(0, (s?.length ?? 0) - 4))"]],
        },
      ],
    },
    {
      code: "(s: string, width: number) => ' '.repeat(Math.ceil((width - s.length) / 2))",
      errors: [
        {
          at: 'Math.ceil((width - s.length) / 2)',
          message:
            '`Math.ceil((width - s.length) / 2)` can be negative when `s.length` exceeds `width`, and `repeat` throws a RangeError on a negative count.',
          suggestions: [
            [CLAMP, "(s: string, width: number) => ' '.repeat(Math.max(0, Math.ceil((width - s.length) / 2)))"],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], k: number) => { let sum = 0; for (let i = xs.length - k; i < xs.length; i++) sum += xs[i]; return sum; }',
      errors: [
        {
          at: 'xs.length - k',
          message:
            '`xs.length - k` is negative when `k` exceeds `xs.length`, so the loop reads before the start of `xs`.',
          suggestions: [
            [
              CLAMP,
              '(xs: number[], k: number) => { let sum = 0; for (let i = Math.max(0, xs.length - k); i < xs.length; i++) sum += xs[i]; return sum; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: string[]) => { const out = []; for (const x of xs) if (x) out.push(x); return new Array(out.length - 1); }',
      errors: [
        {
          at: 'out.length - 1',
          message:
            '`out.length - 1` is -1 when `out` is empty, and `new Array` throws a RangeError on a negative size.',
          suggestions: [
            [
              CLAMP,
              '(xs: string[]) => { const out = []; for (const x of xs) if (x) out.push(x); return new Array(Math.max(0, out.length - 1)); }',
            ],
          ],
        },
      ],
    },
    {
      code: 'const Bytes = Uint8Array; (s: string) => new Bytes(s.length - 2)',
      errors: [
        {
          at: 's.length - 2',
          message:
            '`s.length - 2` is -2 when `s` is empty, and `new Uint8Array` throws a RangeError on a negative size.',
          suggestions: [[CLAMP, 'const Bytes = Uint8Array; (s: string) => new Bytes(Math.max(0, s.length - 2))']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { let n = 0; all: for (const k of [1]) for (let i = 0; i !== xs.length - 1; i++) if ((n += k) > 3) continue all; return n; }',
      errors: [
        {
          at: 'i !== xs.length - 1',
          message: ENDLESS,
          suggestions: [
            [
              ORDERED,
              '(xs: number[]) => { let n = 0; all: for (const k of [1]) for (let i = 0; i < xs.length - 1; i++) if ((n += k) > 3) continue all; return n; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], from: { next: number }) => { let n = 0; for (let i = 0; i !== xs.length - 1; i++) n += from.next; return n; }',
      errors: [
        {
          at: 'i !== xs.length - 1',
          message: ENDLESS,
          suggestions: [
            [
              ORDERED,
              '(xs: number[], from: { next: number }) => { let n = 0; for (let i = 0; i < xs.length - 1; i++) n += from.next; return n; }',
            ],
          ],
        },
      ],
    },
    {
      code: "import { readFileSync } from 'node:fs'; const b = readFileSync('f'); b.subarray(0, b.length - 16);",
      errors: [
        {
          at: 'b.length - 16',
          message:
            '`b.length - 16` is -1 when `b` has length 15 (it is read from a file), and `subarray` counts a negative position from the end.',
          suggestions: [
            [
              CLAMP,
              "import { readFileSync } from 'node:fs'; const b = readFileSync('f'); b.subarray(0, Math.max(0, b.length - 16));",
            ],
          ],
        },
      ],
    },
    {
      code: 'export async function f(url: string) { const body = await (await fetch(url)).text(); return body.slice(body.length - 8); }',
      errors: [
        {
          at: 'body.length - 8',
          message:
            '`body.length - 8` is -1 when `body` has length 7 (it is read from the response), and `slice` counts a negative position from the end.',
          suggestions: [
            [
              CLAMP,
              'export async function f(url: string) { const body = await (await fetch(url)).text(); return body.slice(Math.max(0, body.length - 8)); }',
            ],
          ],
        },
      ],
    },
    {
      code: "export const last = (s: string) => s.slice(s.length - 4); last('abc');",
      errors: [
        {
          at: 's.length - 4',
          message:
            '`s.length - 4` is -1 when `s` has length 3 (`last` is called that way on line 1), and `slice` counts a negative position from the end.',
          suggestions: [[CLAMP, "export const last = (s: string) => s.slice(Math.max(0, s.length - 4)); last('abc');"]],
        },
      ],
    },
    {
      code: "export function f(s = '') { return s.slice(s.length - 4); }",
      errors: [
        {
          at: 's.length - 4',
          message:
            "`s.length - 4` is -1 when `s` has length 3 (it can be `''` on line 1), and `slice` counts a negative position from the end.",
          suggestions: [[CLAMP, "export function f(s = '') { return s.slice(Math.max(0, s.length - 4)); }"]],
        },
      ],
    },
    {
      code: "declare function useState<T>(x: T): [T]; export function Card() { const [card] = useState(''); return '*'.repeat(card.length - 4); }",
      errors: [
        {
          at: 'card.length - 4',
          message:
            "`card.length - 4` is -4 when `card` is empty (it starts as `''` on line 1), and `repeat` throws a RangeError on a negative count.",
          suggestions: [
            [
              CLAMP,
              "declare function useState<T>(x: T): [T]; export function Card() { const [card] = useState(''); return '*'.repeat(Math.max(0, card.length - 4)); }",
            ],
          ],
        },
      ],
    },
    {
      code: "export const pad = (s: string, n: number) => ' '.repeat(n - s.length); pad('abc', 2);",
      errors: [
        {
          at: 'n - s.length',
          message:
            '`n - s.length` is negative when `s.length` exceeds `n` (`pad` is called that way on line 1), and `repeat` throws a RangeError on a negative count.',
          suggestions: [
            [
              CLAMP,
              "export const pad = (s: string, n: number) => ' '.repeat(Math.max(0, n - s.length)); pad('abc', 2);",
            ],
          ],
        },
      ],
    },
    {
      code: "(title: string) => '-'.repeat(process.stdout.columns - title.length)",
      errors: [
        {
          at: 'process.stdout.columns - title.length',
          message:
            '`process.stdout.columns - title.length` is negative when `title.length` exceeds `process.stdout.columns` (the input is read from the terminal), and `repeat` throws a RangeError on a negative count.',
          suggestions: [[CLAMP, "(title: string) => '-'.repeat(Math.max(0, process.stdout.columns - title.length))"]],
        },
      ],
    },
    {
      code: '(b: ArrayBuffer) => new Uint8Array(b, 44, b.byteLength - 44)',
      errors: [
        {
          at: 'b.byteLength - 44',
          message:
            '`b.byteLength - 44` is -44 when `b` is empty, and `new Uint8Array` throws a RangeError on a negative size.',
          suggestions: [
            [
              GUARD,
              `(b: ArrayBuffer) => { if (b.byteLength < 44) ${THROW} return new Uint8Array(b, 44, b.byteLength - 44); }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => [b.readInt32LE(b.length - 4), Buffer.alloc(b.length - 4), Buffer.alloc(8 - b.length)]',
      errors: [
        {
          at: 'b.length - 4',
          message:
            '`b.length - 4` is -4 when `b` is empty, and `readInt32LE` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => { if (b.length < 4) ${THROW} return [b.readInt32LE(b.length - 4), Buffer.alloc(b.length - 4), Buffer.alloc(8 - b.length)]; }`,
            ],
          ],
        },
        {
          at: '8 - b.length',
          message:
            '`8 - b.length` is negative when `b.length` exceeds `8`, and `Buffer.alloc` throws a RangeError on a negative size.',
          suggestions: [
            [
              CLAMP,
              '(b: Buffer) => [b.readInt32LE(b.length - 4), Buffer.alloc(b.length - 4), Buffer.alloc(Math.max(0, 8 - b.length))]',
            ],
          ],
        },
      ],
    },
    // Built-ins that throw
    {
      code: "(s: string, width: number) => '.'.repeat(width - s.length)",
      errors: [
        {
          at: 'width - s.length',
          message:
            '`width - s.length` is negative when `s.length` exceeds `width`, and `repeat` throws a RangeError on a negative count.',
          suggestions: [[CLAMP, "(s: string, width: number) => '.'.repeat(Math.max(0, width - s.length))"]],
        },
      ],
    },
    {
      code: 'function f(data) { return new Uint8Array(data.length - 16); }',
      filename: 'script.js',
      errors: [
        {
          at: 'data.length - 16',
          message:
            '`data.length - 16` is -16 when `data` is empty, and `new Uint8Array` throws a RangeError on a negative size.',
          suggestions: [[CLAMP, 'function f(data) { return new Uint8Array(Math.max(0, data.length - 16)); }']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { const gaps = xs.length - 1; return new Array(gaps); }',
      errors: [
        {
          at: 'gaps',
          nth: 1,
          message:
            '`gaps` (from `xs.length - 1`) is -1 when `xs` is empty, and `new Array` throws a RangeError on a negative size.',
          suggestions: [
            [CLAMP, '(xs: number[]) => { const gaps = xs.length - 1; return new Array(Math.max(0, gaps)); }'],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => { const at = b.length - 2; return b.readUInt8(at) + b.readInt8(at); }',
      errors: [
        {
          at: 'at',
          nth: 1,
          message:
            '`at` (from `b.length - 2`) is -2 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => { const at = b.length - 2; if (at < 0) ${THROW} return b.readUInt8(at) + b.readInt8(at); }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(view: DataView) => view.getUint16(view.byteLength - 2)',
      errors: [
        {
          at: 'view.byteLength - 2',
          message:
            '`view.byteLength - 2` is -2 when `view` is empty, and `getUint16` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(view: DataView) => { if (view.byteLength < 2) ${THROW} return view.getUint16(view.byteLength - 2); }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer, other: Buffer) => (other.length < 2 ? 0 : b.readInt16LE(b.length - 2))',
      errors: [
        {
          at: 'b.length - 2',
          message:
            '`b.length - 2` is -2 when `b` is empty, and `readInt16LE` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer, other: Buffer) => (other.length < 2 ? 0 : b.readInt16LE(((n) => { if (n < 0) ${THROW} return n; })(b.length - 2)))`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => (b.length > 0 ? b.readInt16LE(b.length - 2) : 0)',
      errors: [
        {
          at: 'b.length - 2',
          message:
            '`b.length - 2` is -1 when `b` has length 1 (`b.length > 0` on line 1 lets that through), and `readInt16LE` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => (b.length > 0 ? b.readInt16LE(((n) => { if (n < 0) ${THROW} return n; })(b.length - 2)) : 0)`,
            ],
          ],
        },
      ],
    },
    {
      code: 'type Source = ReturnType<() => Uint8Array>; export const f = (links: Source) => links.set([0], links.length - 1);',
      needsTypes: true,
      errors: [
        {
          at: 'links.length - 1',
          message:
            '`links.length - 1` is -1 when `links` is empty, and `set` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `type Source = ReturnType<() => Uint8Array>; export const f = (links: Source) => { if (links.length < 1) ${THROW} return links.set([0], links.length - 1); };`,
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], Math: unknown) => new Array(xs.length - 1)',
      errors: [
        {
          at: 'xs.length - 1',
          message: '`xs.length - 1` is -1 when `xs` is empty, and `new Array` throws a RangeError on a negative size.',
          suggestions: [[CLAMP, '(xs: number[], Math: unknown) => new Array(globalThis.Math.max(0, xs.length - 1))']],
        },
      ],
    },
    {
      code: '(b: Buffer) => { try { return b.readInt16LE(b.length - 2); } catch { return 0; } }',
      strict: true,
      errors: [
        {
          at: 'b.length - 2',
          message:
            '`b.length - 2` is -2 when `b` is empty, and `readInt16LE` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => { try { if (b.length < 2) ${THROW} return b.readInt16LE(b.length - 2); } catch { return 0; } }`,
            ],
          ],
        },
      ],
    },
    // Where a guard goes
    {
      code: 'function f(b: Buffer, isLast: boolean) {\n  if (isLast) {\n    // The checksum\n    const sum = b.readUInt32LE(b.length - 4)\n    return sum\n  }\n}',
      errors: [
        {
          at: 'b.length - 4',
          message:
            '`b.length - 4` is -4 when `b` is empty, and `readUInt32LE` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `function f(b: Buffer, isLast: boolean) {\n  if (isLast) {\n    if (b.length < 4) ${THROW}\n    // The checksum\n    const sum = b.readUInt32LE(b.length - 4)\n    return sum\n  }\n}`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer, isLast: boolean) => { if (isLast) return b.readUInt8(b.length - 1); else return 0; }',
      errors: [
        {
          at: 'b.length - 1',
          message: '`b.length - 1` is -1 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer, isLast: boolean) => { if (isLast) { if (b.length < 1) ${THROW} return b.readUInt8(b.length - 1); } else return 0; }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer, kind: number) => { switch (kind) { case 1: return b.readUInt8(b.length - 1); } }',
      errors: [
        {
          at: 'b.length - 1',
          message: '`b.length - 1` is -1 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer, kind: number) => { switch (kind) { case 1: if (b.length < 1) ${THROW} return b.readUInt8(b.length - 1); } }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => /* parts */ ({ sum: b.readUInt8(b.length - 1) })',
      errors: [
        {
          at: 'b.length - 1',
          message: '`b.length - 1` is -1 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => /* parts */ { if (b.length < 1) ${THROW} return ({ sum: b.readUInt8(b.length - 1) }); }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => { const size = b.length, sum = b.readUInt8(size - 1); return sum; }',
      errors: [
        {
          at: 'size - 1',
          message: '`size - 1` is -1 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => { const size = b.length, sum = b.readUInt8(((n) => { if (n < 0) ${THROW} return n; })(size - 1)); return sum; }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer, next: () => Buffer) => { while (b.readUInt8(b.length - 1)) next(); }',
      errors: [
        {
          at: 'b.length - 1',
          message: '`b.length - 1` is -1 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer, next: () => Buffer) => { while (b.readUInt8(((n) => { if (n < 0) ${THROW} return n; })(b.length - 1))) next(); }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer, sum = b.readUInt8(b.length - 1)) => sum',
      errors: [
        {
          at: 'b.length - 1',
          message: '`b.length - 1` is -1 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [GUARD, `(b: Buffer, sum = b.readUInt8(((n) => { if (n < 0) ${THROW} return n; })(b.length - 1))) => sum`],
          ],
        },
      ],
    },
    {
      code: '(out: Uint8Array, key: Uint8Array) => { out.set(key, 32 - key.length); }',
      errors: [
        {
          at: '32 - key.length',
          message:
            '`32 - key.length` is negative when `key.length` exceeds `32`, and `set` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(out: Uint8Array, key: Uint8Array) => { if (key.length > 32) ${THROW} out.set(key, 32 - key.length); }`,
            ],
          ],
        },
      ],
    },
    // Positions that count from the end
    {
      code: '(b: Uint8Array) => b.subarray(0, b.length - 16)',
      latent: true,
      errors: [
        {
          at: 'b.length - 16',
          message:
            '`b.length - 16` is -1 when `b` has length 15, and `subarray` counts a negative position from the end.',
          suggestions: [[CLAMP, '(b: Uint8Array) => b.subarray(0, Math.max(0, b.length - 16))']],
        },
      ],
    },
    {
      code: '(s: string) => s.slice(s.length - 4)',
      latent: true,
      errors: [
        {
          at: 's.length - 4',
          message: '`s.length - 4` is -1 when `s` has length 3, and `slice` counts a negative position from the end.',
          suggestions: [[CLAMP, '(s: string) => s.slice(Math.max(0, s.length - 4))']],
        },
      ],
    },
    // Setting a length
    {
      code: '(xs: number[]) => { xs.length = xs.length - 3; }',
      errors: [
        {
          at: 'xs.length - 3',
          message: '`xs.length - 3` is -3 when `xs` is empty, and setting a negative length throws a RangeError.',
          suggestions: [[CLAMP, '(xs: number[]) => { xs.length = Math.max(0, xs.length - 3); }']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { xs.length -= 3; }',
      errors: [
        {
          at: 'xs.length -= 3',
          message: '`xs.length -= 3` is -3 when `xs` is empty, and setting a negative length throws a RangeError.',
          suggestions: [[CLAMP, '(xs: number[]) => { xs.length = Math.max(0, xs.length - 3); }']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { xs.length--; }',
      errors: [
        {
          at: 'xs.length--',
          message: '`xs.length--` is -1 when `xs` is empty, and setting a negative length throws a RangeError.',
          suggestions: [[CLAMP, '(xs: number[]) => { xs.length = Math.max(0, xs.length - 1); }']],
        },
      ],
    },
    {
      code: '(xs: number[]) => xs.length--',
      errors: [
        {
          at: 'xs.length--',
          message: '`xs.length--` is -1 when `xs` is empty, and setting a negative length throws a RangeError.',
          suggestions: [[CLAMP, '(xs: number[]) => xs.length && xs.length--']],
        },
      ],
    },
    {
      code: '(list: () => number[]) => { list().length -= 2; }',
      errors: [
        {
          at: 'list().length -= 2',
          message:
            '`list().length -= 2` is -2 when `list()` is empty, and setting a negative length throws a RangeError.',
          suggestions: [[CLAMP, '(list: () => number[]) => { list().splice(-2); }']],
        },
      ],
    },
    // Unsigned shifts
    {
      code: '(xs: number[]) => (xs.length - 1) >>> 1',
      errors: [
        {
          at: 'xs.length - 1',
          message: '`xs.length - 1` is -1 when `xs` is empty, and `>>>` turns that into a huge number.',
          suggestions: [[KEEP_SIGN, '(xs: number[]) => (xs.length - 1) >> 1']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i < (xs.length - 2) >>> 0; i++) use(xs[i]); }',
      errors: [
        {
          at: 'xs.length - 2',
          message: '`xs.length - 2` is -2 when `xs` is empty, and `>>>` turns that into a huge number.',
          suggestions: [[KEEP_SIGN, '(xs: number[]) => { for (let i = 0; i < (xs.length - 2); i++) use(xs[i]); }']],
        },
      ],
    },
    {
      code: '(xs: number[]) => new Array((xs.length - 1) >>> 1)',
      errors: [
        {
          at: 'xs.length - 1',
          message: '`xs.length - 1` is -1 when `xs` is empty, and `>>>` turns that into a huge number.',
          suggestions: [[CLAMP, '(xs: number[]) => new Array((Math.max(0, xs.length - 1)) >>> 1)']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { let last = xs.length - 1; last >>>= 1; return last; }',
      errors: [
        {
          at: 'last',
          nth: 1,
          message: '`last` (from `xs.length - 1`) is -1 when `xs` is empty, and `>>>` turns that into a huge number.',
          suggestions: [[KEEP_SIGN, '(xs: number[]) => { let last = xs.length - 1; last >>= 1; return last; }']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = (xs.length - 4) >>> 0; i < xs.length; i++) use(xs[i]); }',
      errors: [
        {
          at: 'xs.length - 4',
          message: '`xs.length - 4` is -4 when `xs` is empty, and `>>>` turns that into a huge number.',
          suggestions: [
            [
              CLAMP,
              '(xs: number[]) => { for (let i = (Math.max(0, xs.length - 4)) >>> 0; i < xs.length; i++) use(xs[i]); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { let i = (xs.length - 1) >>> 0; while (i--) use(xs[i]); }',
      errors: [
        {
          at: 'xs.length - 1',
          message: '`xs.length - 1` is -1 when `xs` is empty, and `>>>` turns that into a huge number.',
          suggestions: [
            [CLAMP, '(xs: number[]) => { let i = (Math.max(0, xs.length - 1)) >>> 0; while (i--) use(xs[i]); }'],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => b.readUInt8((b.length - 1) >>> 1)',
      errors: [
        {
          at: 'b.length - 1',
          message: '`b.length - 1` is -1 when `b` is empty, and `>>>` turns that into a huge number.',
          suggestions: [
            [GUARD, `(b: Buffer) => { if (b.length < 1) ${THROW} return b.readUInt8((b.length - 1) >>> 1); }`],
          ],
        },
      ],
    },
    // Loops that start below 0
    {
      code: '(xs: number[]) => { let n = 0; const from = xs.length - 5; for (let i = from; i < xs.length; i++) n += xs[i]; return n; }',
      errors: [
        {
          at: 'xs.length - 5',
          message: '`xs.length - 5` is -5 when `xs` is empty, so the loop reads before the start of `xs`.',
          suggestions: [
            [
              CLAMP,
              '(xs: number[]) => { let n = 0; const from = Math.max(0, xs.length - 5); for (let i = from; i < xs.length; i++) n += xs[i]; return n; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(s: string) => { let n = 0; for (let i = s.length - 4; i < s.length; i++) n += s.charCodeAt(i); return n; }',
      errors: [
        {
          at: 's.length - 4',
          message: '`s.length - 4` is -4 when `s` is empty, so the loop reads before the start of `s`.',
          suggestions: [
            [
              CLAMP,
              '(s: string) => { let n = 0; for (let i = Math.max(0, s.length - 4); i < s.length; i++) n += s.charCodeAt(i); return n; }',
            ],
          ],
        },
      ],
    },
    // Loops that have to land on their bound
    {
      code: '(xs: number[]) => { let i = 0; while (i != xs.length - 1) i++; return i; }',
      errors: [{ at: 'i != xs.length - 1', message: ENDLESS }],
      output: '(xs: number[]) => { let i = 0; while (i < xs.length - 1) i++; return i; }',
    },
    {
      code: '(xs: number[]) => { for (let i = 0; xs.length - 1 !== /* last */ i; ++i) xs[i] = 0; }',
      errors: [{ at: 'xs.length - 1 !== /* last */ i', message: ENDLESS }],
      output: '(xs: number[]) => { for (let i = 0; xs.length - 1 > /* last */ i; ++i) xs[i] = 0; }',
    },
    {
      code: '(xs: number[]) => { for (let i = xs.length - 1; i !== 0; i--) xs[i] = 0; }',
      errors: [{ at: 'i !== 0', message: ENDLESS }],
      output: '(xs: number[]) => { for (let i = xs.length - 1; i > 0; i--) xs[i] = 0; }',
    },
    {
      code: '(xs: number[]) => { let left = xs.length - 1; while (left--) xs[left] = 0; }',
      errors: [{ at: 'left--', message: ENDLESS }],
      output: '(xs: number[]) => { let left = xs.length - 1; while (left-- > 0) xs[left] = 0; }',
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i !== xs.length - 1; i++) if (xs[i] > xs[i + 1]) return false; return true; }',
      errors: [
        {
          at: 'i !== xs.length - 1',
          message: ENDLESS,
          suggestions: [
            [
              ORDERED,
              '(xs: number[]) => { for (let i = 0; i < xs.length - 1; i++) if (xs[i] > xs[i + 1]) return false; return true; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i !== xs.length - 1; i++) switch (xs[i]) { case 1: break; } }',
      errors: [
        {
          at: 'i !== xs.length - 1',
          message: ENDLESS,
          suggestions: [
            [
              ORDERED,
              '(xs: number[]) => { for (let i = 0; i < xs.length - 1; i++) switch (xs[i]) { case 1: break; } }',
            ],
          ],
        },
      ],
    },
    // No autofix where the old loop may have ended well, or `<` changes where it ends
    {
      code: "(xs: number[], isLate: () => boolean) => { for (let i = 0; i !== xs.length - 1; i++) if (isLate()) return 'late'; return 'done'; }",
      errors: [
        {
          at: 'i !== xs.length - 1',
          message: ENDLESS,
          suggestions: [
            [
              ORDERED,
              "(xs: number[], isLate: () => boolean) => { for (let i = 0; i < xs.length - 1; i++) if (isLate()) return 'late'; return 'done'; }",
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i !== xs.length - 1; i += 2) xs[i] = 0; }',
      errors: [
        {
          at: 'i !== xs.length - 1',
          message: ENDLESS,
          suggestions: [[ORDERED, '(xs: number[]) => { for (let i = 0; i < xs.length - 1; i += 2) xs[i] = 0; }']],
        },
      ],
    },
    {
      code: '(b: Buffer) => b.readUInt8(b.length - 2) + b.readUInt8(b.length - 1)',
      errors: [
        {
          at: 'b.length - 2',
          message: '`b.length - 2` is -2 when `b` is empty, and `readUInt8` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => { if (b.length < 2) ${THROW} return b.readUInt8(b.length - 2) + b.readUInt8(b.length - 1); }`,
            ],
          ],
        },
      ],
    },
    {
      code: '(b: Buffer) => b.readUInt8(0) + b.readUInt32LE(b.length - 4)',
      errors: [
        {
          at: 'b.length - 4',
          message:
            '`b.length - 4` is -3 when `b` has length 1, and `readUInt32LE` throws a RangeError on a negative offset.',
          suggestions: [
            [
              GUARD,
              `(b: Buffer) => { if (b.length < 4) ${THROW} return b.readUInt8(0) + b.readUInt32LE(b.length - 4); }`,
            ],
          ],
        },
      ],
    },
    {
      code: 'class A { stack: number[] = []; leave() { this.stack.length = this.stack.length - 1; } }',
      errors: [
        {
          at: 'this.stack.length - 1',
          message:
            '`this.stack.length - 1` is -1 when `this.stack` is empty (it starts as `[]` on line 1), and setting a negative length throws a RangeError.',
          suggestions: [
            [
              CLAMP,
              'class A { stack: number[] = []; leave() { this.stack.length = Math.max(0, this.stack.length - 1); } }',
            ],
          ],
        },
      ],
    },
    // An option with a default
    {
      code: "(s: string, { width = 8 } = {}) => '.'.repeat(width - s.length)",
      errors: [
        {
          at: 'width - s.length',
          message:
            '`width - s.length` is negative when `s.length` exceeds `width`, and `repeat` throws a RangeError on a negative count.',
          suggestions: [[CLAMP, "(s: string, { width = 8 } = {}) => '.'.repeat(Math.max(0, width - s.length))"]],
        },
      ],
    },
    // Sizes that are not spelled `length`
    marked(
      '(r: { readUint16(): number }) => new Uint8Array(«r.readUint16() - 2»)',
      '`r.readUint16() - 2` is negative when `r.readUint16()` is below 2, and `new Uint8Array` throws a RangeError on a negative size.',
      { latent: true, repair: [CLAMP, 'Math.max(0, r.readUint16() - 2)'] },
    ),
    marked(
      '(s: string) => Buffer.alloc(«16 - Buffer.byteLength(s)»)',
      '`16 - Buffer.byteLength(s)` is negative when `Buffer.byteLength(s)` exceeds `16`, and `Buffer.alloc` throws a RangeError on a negative size.',
      { repair: [CLAMP, 'Math.max(0, 16 - Buffer.byteLength(s))'] },
    ),
    // A read that a check has made safe says nothing about a longer one.
    marked(
      '(b: Buffer) => { if (b.length < 2) throw new Error(); return b.readUInt16LE(b.length - 2) + b.readUInt32LE(«b.length - 8»); }',
      '`b.length - 8` is -6 when `b` has length 2, and `readUInt32LE` throws a RangeError on a negative offset.',
      { repair: [GUARD, `if (b.length < 8) ${THROW} return`, 'return'] },
    ),
  ],
  runs: [
    {
      code: '(rows: number[][], n: number) => { let at = 0; rows[at++].length -= n; return rows; }',
      right: [
        [[[7, 8]], 0],
        [[[7, 8]], 1],
      ],
      wrong: [[[[7]], 2], [[]]],
    },
    {
      code: '(xs: number[]) => { let n = 0; for (let i = 0; i < (xs.length - 2) >>> 0; i++) n++; return n; }',
      right: [[[7, 8]], [[7, 8, 9]]],
      wrong: [[[7]], 0],
    },
    {
      code: '(b: Buffer) => b.readUInt16BE(b.length - 2)',
      right: [[Buffer.of(1, 2)], [Buffer.of(1, 2, 3)], [Buffer.of(1)]],
    },
    {
      code: '(b: Buffer, hasSum: boolean) => (hasSum ? b.readUInt16BE(b.length - 2) : 0)',
      right: [
        [Buffer.of(1, 2), true],
        [Buffer.of(), false],
        [Buffer.of(), true],
      ],
    },
    { code: '(xs: number[]) => [xs.length--, xs]', right: [[[7, 8]]], wrong: [[[]], [0, []]] },
    {
      code: '(xs: number[]) => { let sum = 0; for (let i = 0; i !== xs.length - 1; i++) sum += xs[i]; return sum; }',
      right: [[[7]], [[7, 8]], [[-9, -8, -7]]],
      wrong: [[[]], 0],
    },
    {
      code: '(xs: number[]) => { let sum = 0; let left = xs.length - 1; while (left--) sum += xs[left]; return sum; }',
      right: [[[7]], [[7, 8]], [[-9, -8, -7]]],
      wrong: [[[]], 0],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; xs.length - 1 != i; i++) if (xs[i] > xs[i + 1]) return false; return true; }',
      right: [[[7]], [[7, 8]], [[-9, -8, -7]]],
      wrong: [[[]], true],
    },
    {
      code: "(s: string) => s + '.'.repeat(3 - s.length)",
      right: [[''], ['abc']],
      wrong: [['abcd'], 'abcd'],
    },
    {
      code: '(s: string) => s.slice(s.length - 3)',
      right: [[''], ['abc'], ['abcd']],
      wrong: [['ab'], 'ab'],
    },
  ],
});

it('repairs thirty reports in one run with `unsafeFix`', () => {
  const rules = { 'numeric-safety/no-length-underflow': ['warn', { unsafeFix: true }] } as never;
  const harms = [
    'return b.readUInt32LE(b.length - 4);',
    'return kind > 0 && b.readUInt32LE(b.length - 4);',
    'return Buffer.alloc(b.length - 4);',
    'return (b.length - 4) >>> 0;',
    'for (let i = 0; i !== b.length - 4; i++) if (b[i]) return i; break;',
  ];
  const cases = Array.from({ length: 30 }, (_, at) => `case ${at}: ${harms[at % harms.length]}`);
  const code = `export function f(b: Buffer, kind: number) { switch (kind) { ${cases.join('\n')} } }`;
  expect(lint(code, { rules })).toHaveLength(30);
  expect(lint(fix(code, { rules }), { rules })).toEqual([]);
});

it('writes one guard for the reads that follow it', () => {
  const rules = { 'numeric-safety/no-length-underflow': ['warn', { unsafeFix: true }] } as never;
  const reads = 'use(b.readInt8(b.length - 2)); use(b.readUInt16LE(b.length - 2));';
  expect(fix(`(b: Buffer) => { ${reads} }`, { rules })).toBe(`(b: Buffer) => { if (b.length < 2) ${THROW} ${reads} }`);
});
