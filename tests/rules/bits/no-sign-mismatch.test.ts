import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const UNSIGNED = 'Read the bits as unsigned with `>>> 0`.';
const ZERO_FILL = 'Shift zeros in with `>>>`.';
const PRINTED = 'and is then printed with a minus sign.';
const RETURNED = 'but the name of the function promises an unsigned result.';
const EXTENDS = 'and `>>` reads bit 31 as a sign, so the result can be negative.';
const THROWS = 'and `writeUInt32BE` throws a RangeError on a negative value.';

/** A report whose one suggestion turns the text `from` into `to`. */
function suggests(code: string, at: string | [string, number], message: string, [from, to]: [string, string]) {
  const [text, nth] = typeof at === 'string' ? [at, 0] : at;
  const description = to.includes('>>> 0') ? UNSIGNED : ZERO_FILL;
  const suggestions: [string, string][] = [[description, code.replace(from, to)]];
  return { code, errors: [{ at: text, nth, message, suggestions }] };
}

suite('no-sign-mismatch', {
  valid: [
    // The value is made unsigned, stays in bit operations, or goes to a store that wraps.
    '(b: Uint8Array) => (((b[0] << 24) | b[1]) >>> 0).toString(16)',
    '(b: Uint8Array) => (((b[0] & 0x7f) << 24) | b[1]).toString(16)',
    '(b: Uint8Array) => (((b[0] << 24) | b[1]) & 0xffff).toString(16)',
    '(b: Uint8Array, out: Uint32Array) => { out[0] = (b[0] << 24) | b[1]; }',
    '(b: Uint8Array) => BigInt.asUintN(32, BigInt(b[0] << 24))',
    // The author knows of the sign.
    '(b: Uint8Array) => Math.abs(b[0] << 24).toString(16)',
    '(b: Uint8Array) => { const n = b[0] << 24; if (n < 0) throw new Error(); return new Uint8Array(n); }',
    '(b: Uint8Array, low: number) => (b[0] << 24) * 2 ** 32 + (low >>> 0)',
    // Nothing shows that bit 31 is in use.
    '(x: number) => (x & ~7).toString(16)',
    '(b: Uint8Array) => new Int32Array(1 << b[0])',
    // Loops that stop short of bit 31.
    'function readUint(b: Uint8Array) { let v = 0; for (let i = 0; i < 3; i++) v = (v << 8) | b[i]; return v; }',
    'function readUint(b: Uint8Array, at: number) { let v = 0; for (let i = at; i <= at + 2; i++) v = (v << 8) | b[i]; return v; }',
    'function readUint(b: Uint8Array) { let v = 0, n = 2; while (n--) v = (v << 8) | b[n]; return v; }',
    'function readUint(b: Uint8Array) { let v = 0; for (let i = 0; i < 4; i++) v = (v << 7) | (b[i] & 127); return v; }',
    'function readUint(b: Uint8Array) { let v = b[0] & 127; for (let i = 1; i < 4; i++) v = (v << 8) | b[i]; return v; }',
    'function readUint(b: Uint8Array) { let v = 0; for (const x of b.subarray(0, 2)) v = (v << 8) + x; return v; }',
    'function readUint(b: Uint8Array) { let v = 0; for (let i = 0; i < b.length; i++) { if (i >= 3) break; v = (v << 8) | b[i]; } return v; }',
    'function readUint(b: Uint8Array) { let v = 0; for (const x of b) { v = (v << 8) | x; if (v > 65535) throw new Error(); } return v; }',
    'function readUint(b: Uint8Array) { let v = 0; for (const x of b) v = ((v << 8) | x) >>> 0; return v; }',
    '(r: number, g: number, b: number) => [r, g, b].reduce((v, x) => (v << 8) | x, 0).toString(16)',
    'function read(b: Uint8Array, n: number) { let v = 0; for (let i = 0; i < n; i++) v = (v << 8) | b[i]; return v; } (b: Uint8Array) => b.slice(read(b, 2));',
    // `>>` where the copies of the sign are wanted, or make no difference.
    '(x: number) => (x << 1) ^ (x >> 31)',
    '(x: number) => (x << 9) | ((x >> 23) & 0x1ff)',
    '(v: DataView) => (v.getUint32(0) >> 16) & 0xffff',
    '(v: DataView) => (v.getUint32(0) >> 24 ? 1 : 0)',
    '(n: number) => { let bits = 0; while (n > 0) { bits++; n >>= 1; } return bits; }',
    '(b: Uint8Array, t: Uint16Array) => { let c = 0xffff; for (const x of b) c = t[(c ^ x) & 255] ^ (c >> 8); return c; }',
    // Other rules own these.
    '(x: number) => (x & 0xffffffff).toString(16)',
    '(b: Uint8Array) => b[0] << 24 === 0xff000000',
    '(v: DataView) => (v.getUint32(0) * 2 ** 32 + v.getUint32(4)) >> 1',
    // A negative word is turned away, or is not meant as a word.
    '(b: Uint8Array) => { const size = (b[0] << 24) | b[1]; if (size < 128) throw new Error(); return size; }',
    '(b: Uint8Array) => b[0] << 24 > 0.5',
    // Nothing shows that bit 31 is in use, or a mask may drop its copies.
    '(v: DataView, at: number, mask: number) => (v.getUint32(0) >> at) & mask',
    // The copies of the sign are shifted out again, or the value has a sign.
    '(v: DataView, y: number) => ((v.getUint32(0) >> 16) + y) << 16',
    '(v: DataView, isNegative: boolean) => { const n = v.getUint32(0); return (isNegative ? -n : n) >> 1; }',
    '(x: bigint, out: number[]) => { let low = Number(x & 0xffffffffn); low = low >> 8; out[0] = low & 0xff; low = low >> 8; out[1] = low & 0xff; }',
    '(view: DataView) => { const hash = view.getUint32(0); return (((hash >> 16) ^ hash) >>> 0) & 0xffff; }',
    '(out: number[]) => { for (let i = 0, v = 1; i < 255; i++) { out[i] = v; v = (v * 2) ^ (v >= 128 ? 0x11d : 0); } }',
    '(x: number) => Math.imul(x, 69069) / 2 ** 31',
    'function readInt64(v: DataView) { return (BigInt(v.getInt32(4)) << 32n) + BigInt(v.getUint32(0)); }',
    'function readUint64(v: DataView) { return (BigInt(v.getUint32(4)) << 32n) + BigInt(v.getUint32(0)); }',
    'function readUint31(b: Uint8Array) { if (b[0] & 0x80) throw new Error(); return b[0] << 24; }',
    '(n: number) => (n << 16) >> 16',
    // The body or the signature of a reader outweighs its name.
    'class Wire { n = 0; readUint32() { return this.n & 0xffff; } } (w: Wire) => w.readUint32() >> 12',
    'interface Wire { readUint32(): bigint } (w: Wire) => w.readUint32() >> 12n',
    '(v: DataView) => (BigInt(v.getInt32(0)) << 32n) | BigInt(v.getUint32(4))',
    '(v: DataView) => { const low = v.getInt32(4); return low < 0 ? 0 : v.getInt32(0) * 2 ** 32 + low; }',
  ],
  invalid: [
    {
      code: '(t: number, attempt: (run: () => void) => boolean) => { function write() { Buffer.alloc(4).writeUInt32BE(t << 24); } return attempt(() => write()); }',
      errors: [
        {
          at: 't << 24',
          message:
            '`t << 24` can be negative (`<<` returns a signed 32-bit value), and `writeUInt32BE` throws a RangeError on a negative value.',
          suggestions: [
            [
              UNSIGNED,
              '(t: number, attempt: (run: () => void) => boolean) => { function write() { Buffer.alloc(4).writeUInt32BE((t << 24) >>> 0); } return attempt(() => write()); }',
            ],
          ],
        },
      ],
    },
    {
      code: 'const whole = (x: number) => x >>> 0; export const top = (half: number) => whole(half / 2) >> 3;',
      latent: true,
      errors: [
        {
          at: 'whole(half / 2) >> 3',
          message:
            '`whole(half / 2)` can be 4294967295 (from `x >>> 0`), and `>>` reads bit 31 as a sign, so the result can be negative.',
          suggestions: [
            [
              ZERO_FILL,
              'const whole = (x: number) => x >>> 0; export const top = (half: number) => whole(half / 2) >>> 3;',
            ],
          ],
        },
      ],
    },
    {
      code: 'const join = (a: number, b: number) => a | b; (c: boolean) => { let m = join(0, 1); if (c) m = join(m, 1 << 31); return m.toString(16); }',
      errors: [
        {
          at: 'm',
          nth: 5,
          message: '`m` can be negative (`|` returns a signed 32-bit value), and is then printed with a minus sign.',
          suggestions: [
            [
              UNSIGNED,
              'const join = (a: number, b: number) => (a | b) >>> 0; (c: boolean) => { let m = join(0, 1); if (c) m = join(m, 1 << 31); return m.toString(16); }',
            ],
          ],
        },
      ],
    },
    {
      code: 'type Io = { word(v: DataView): number; hex(v: DataView): string }; export const Io: Io = { word: (v) => v.getUint8(0) << 24, hex: (v) => Io.word(v).toString(16) };',
      errors: [
        {
          at: 'Io.word(v)',
          message:
            '`Io.word(v)` can be negative (`<<` returns a signed 32-bit value), and is then printed with a minus sign.',
          suggestions: [
            [
              UNSIGNED,
              'type Io = { word(v: DataView): number; hex(v: DataView): string }; export const Io: Io = { word: (v) => (v.getUint8(0) << 24) >>> 0, hex: (v) => Io.word(v).toString(16) };',
            ],
          ],
        },
      ],
    },
    {
      code: 'export function readInt64(v: DataView) { const high = v.getUint32(4); return (BigInt(high) << 32n) + BigInt(v.getUint32(0)); }',
      errors: [
        {
          at: 'BigInt(high) << 32n',
          message:
            '`BigInt(high)` is never negative, so neither is the result, though the name of the function promises a signed one.',
        },
      ],
    },
    {
      code: 'function Uint32() {} Uint32.prototype.toNumber = function (b) { return (b[0] << 24) | b[1]; };',
      filename: 'script.js',
      errors: [
        {
          at: '(b[0] << 24) | b[1]',
          message:
            '`(b[0] << 24) | b[1]` can be negative (`<<` returns a signed 32-bit value), but the name of the function promises an unsigned result.',
          suggestions: [
            [
              UNSIGNED,
              'function Uint32() {} Uint32.prototype.toNumber = function (b) { return ((b[0] << 24) | b[1]) >>> 0; };',
            ],
          ],
        },
      ],
    },
    {
      code: 'export class A { put(n: number) { Buffer.alloc(4).writeUInt32BE(n << 24); } } export function fits(a: { put(n: number): void }) { try { a.put(200); } catch { return false; } }',
      errors: [
        {
          at: 'n << 24',
          message:
            '`n << 24` can be negative (`<<` returns a signed 32-bit value), and `writeUInt32BE` throws a RangeError on a negative value.',
          suggestions: [
            [
              UNSIGNED,
              'export class A { put(n: number) { Buffer.alloc(4).writeUInt32BE((n << 24) >>> 0); } } export function fits(a: { put(n: number): void }) { try { a.put(200); } catch { return false; } }',
            ],
          ],
        },
      ],
    },
    suggests(
      '(b: Uint8Array) => ((b[0] << 24) | b[1]).toString(16)',
      '(b[0] << 24) | b[1]',
      `\`(b[0] << 24) | b[1]\` can be negative (\`<<\` returns a signed 32-bit value), ${PRINTED}`,
      ['(b[0] << 24) | b[1]', '((b[0] << 24) | b[1]) >>> 0'],
    ),
    suggests(
      '(a: number, b: number, v: DataView) => Math.imul(a, b) === v.getUint32(0)',
      'Math.imul(a, b)',
      '`Math.imul(a, b)` can be negative (`Math.imul` returns a signed 32-bit value), and `v.getUint32(0)` is unsigned, so the same bits compare as different numbers.',
      ['Math.imul(a, b)', '(Math.imul(a, b) >>> 0)'],
    ),
    {
      latent: true,
      ...suggests(
        '(b: Uint8Array) => { const size = b[0] << 24; return size > b.length; }',
        ['size', 1],
        '`size` can be negative (`<<` returns a signed 32-bit value), and then counts as less than `b.length`.',
        ['size >', '(size >>> 0) >'],
      ),
    },
    suggests(
      '(high: number, b: Uint8Array) => high * 2 ** 32 + (b[0] << 24)',
      'b[0] << 24',
      '`b[0] << 24` can be negative (`<<` returns a signed 32-bit value), which makes the wider number that is built from it wrong.',
      ['b[0] << 24', '(b[0] << 24) >>> 0'],
    ),
    // A scaled value is repaired before it is scaled.
    suggests(
      '(b: Uint8Array) => { const seconds = b[0] << 24; return new Date(seconds * 1000); }',
      'seconds * 1000',
      '`seconds * 1000` can be negative (`<<` returns a signed 32-bit value), which gives a date before 1970.',
      ['b[0] << 24', '(b[0] << 24) >>> 0'],
    ),
    suggests(
      '(b: Uint8Array) => BigInt(b[0] << 24)',
      'b[0] << 24',
      '`b[0] << 24` can be negative (`<<` returns a signed 32-bit value), and the bigint made from it is negative too.',
      ['b[0] << 24', '(b[0] << 24) >>> 0'],
    ),
    // A helper is reported once, and repaired for all its callers.
    suggests(
      'const top = (b: Uint8Array) => b[0] << 24; (b: Uint8Array) => [top(b).toString(16), top(b).toString(2)];',
      'top(b)',
      `\`top(b)\` can be negative (\`<<\` returns a signed 32-bit value), ${PRINTED}`,
      ['b[0] << 24', '(b[0] << 24) >>> 0'],
    ),
    ...[
      'for (let i = 0; i < 4; i++) v = (v << 8) | b[i];',
      'for (let i = 3; i >= 0; i--) v = (v << 8) | b[i];',
      'for (let i = 0; i < n; i++) v = (v << 8) | b[i];',
      'for (const x of b) v = (v << 8) | x;',
    ].map((loop) => {
      const code = `function readUint(b: Uint8Array, n: number) { let v = 0; ${loop} return v; }`;
      const message = `\`v\` can be negative (\`<<\` returns a signed 32-bit value), ${RETURNED}`;
      return suggests(code, ['v', 3], message, ['return v', 'return v >>> 0']);
    }),
    suggests(
      'function readUint(b: Uint8Array) { let v = 0; for (let i = 0; i < 4; i++) v |= b[i] << (8 * i); return v; }',
      ['v', 2],
      `\`v\` can be negative (\`<<\` returns a signed 32-bit value), ${RETURNED}`,
      ['return v', 'return v >>> 0'],
    ),
    {
      ...suggests(
        'const toUint = (parts) => parts.reduce((n, p) => (n << 8) + p, 0)',
        'parts.reduce((n, p) => (n << 8) + p, 0)',
        `\`parts.reduce((n, p) => (n << 8) + p, 0)\` can be negative (\`<<\` returns a signed 32-bit value), ${RETURNED}`,
        [', 0)', ', 0) >>> 0'],
      ),
      filename: 'script.js',
    },
    ...['(b[0] /* top */ << 24) | b[1]', '((n & 0xff) << 24) | (n & 0xffff)', 'n & 0xffffff00'].map((word) => ({
      code: `(n: number, b: Uint8Array, out: Buffer) => out.writeUInt32BE(${word})`,
      errors: [
        {
          at: word,
          message: `\`${word}\` can be negative (\`${word.includes('|') ? '<<' : '&'}\` returns a signed 32-bit value), ${THROWS}`,
        },
      ],
      output: `(n: number, b: Uint8Array, out: Buffer) => out.writeUInt32BE((${word}) >>> 0)`,
    })),
    // The writer is all that rejects an operand that does not fit its field.
    marked(
      '(n: number, out: Buffer) => out.writeUInt32BE(«n << 24»)',
      `\`n << 24\` can be negative (\`<<\` returns a signed 32-bit value), ${THROWS}`,
      {
        repair: [UNSIGNED, '(n << 24) >>> 0'],
      },
    ),
    marked(
      '(n: number, b: Uint8Array, out: Buffer) => out.writeUInt32BE(«(b[0] << 24) | n»)',
      `\`(b[0] << 24) | n\` can be negative (\`<<\` returns a signed 32-bit value), ${THROWS}`,
      { repair: [UNSIGNED, '((b[0] << 24) | n) >>> 0'] },
    ),
    // `>>> 0` would also silence the RangeError for an `other` that is out of range.
    suggests(
      '(x: number, other: number, out: Buffer) => { const word = x ? x << 24 : other; out.writeUInt32BE(word); }',
      ['word', 1],
      `\`word\` can be negative (\`<<\` returns a signed 32-bit value), ${THROWS}`,
      ['(word)', '(word >>> 0)'],
    ),
    {
      ...suggests(
        'declare const table: ReturnType<() => () => Uint32Array>; (x: number) => x << 24 === table()[0];',
        'x << 24',
        '`x << 24` can be negative (`<<` returns a signed 32-bit value), and `table()[0]` is unsigned, so the same bits compare as different numbers.',
        ['x << 24', '((x << 24) >>> 0)'],
      ),
      needsTypes: true,
    },
    suggests(
      '(x: number, n: number) => (x << n) | (x >> (32 - n))',
      'x >> (32 - n)',
      '`>>` fills the top with copies of bit 31, so this rotation sets bits that it should not.',
      ['>>', '>>>'],
    ),
    marked(
      '(n: number) => { let bits = 0; while (n !== 0) { bits += n & 1; «n >>= 1»; } return bits; }',
      '`>>` keeps the sign, so if bit 31 of `n` is set the loop never shifts it down to 0.',
      { latent: true, repair: [ZERO_FILL, 'n >>>= 1'] },
    ),
    marked('(cells: Uint32Array) => «cells[0] >> 24»', `\`cells[0]\` can be 4294967295, ${EXTENDS}`, {
      latent: true,
      repair: [ZERO_FILL, 'cells[0] >>> 24'],
    }),
    marked(
      '(n: number) => «(n & 0xffff0000) >> 16»',
      `\`n & 0xffff0000\` can be negative (\`&\` returns a signed 32-bit value), ${EXTENDS}`,
      {
        latent: true,
        repair: [ZERO_FILL, '(n & 0xffff0000) >>> 16'],
      },
    ),
    // A project's own reader gives what its name states, also where its body shows nothing.
    ...[
      'interface Wire { readUint32(): number }',
      'class Wire { next!: () => number; readUint32() { return this.next(); } }',
    ].map((wire) =>
      marked(`${wire} (w: Wire) => «w.readUint32() >> 12»`, `\`w.readUint32()\` can be 4294967295, ${EXTENDS}`, {
        latent: true,
        repair: [ZERO_FILL, 'w.readUint32() >>> 12'],
      }),
    ),
    suggests(
      '(c: number) => { for (let k = 0; k < 8; k++) c = c & 1 ? 0xedb88320 ^ (c >> 1) : c >> 1; return c; }',
      'c >> 1',
      '`>>` fills the top with copies of bit 31, where a CRC needs zeros.',
      ['>> 1) : c >> 1', '>>> 1) : c >>> 1'],
    ),
    suggests(
      '(b: Uint8Array, t: Int32Array) => { let c = -1; for (const x of b) c = t[(c ^ x) & 255] ^ (c >> 8); return c; }',
      'c >> 8',
      '`>>` fills the top with copies of bit 31, where a CRC needs zeros.',
      ['>>', '>>>'],
    ),
    {
      ...suggests(
        '(b: Buffer) => b.readUIntBE(0, 4) >> 24',
        'b.readUIntBE(0, 4) >> 24',
        '`b.readUIntBE(0, 4)` can be 4294967295, and `>>` reads bit 31 as a sign, so the result can be negative.',
        ['>>', '>>>'],
      ),
      latent: true,
    },
    suggests(
      '(s: string, t: Int32Array) => { let c = -1; for (const _ of s) { c = t[c & 255] ^ (c >> 8); c = t[c & 127] ^ (c >> 8); } return c; }',
      'c >> 8',
      '`>>` fills the top with copies of bit 31, where a CRC needs zeros.',
      ['>> 8); c = t[c & 127] ^ (c >> 8', '>>> 8); c = t[c & 127] ^ (c >>> 8'],
    ),
    // A fraction from 0 to 1
    ...['/ 4294967296', '/ 0xffffffff', '* 2 ** -32'].map((scaling) =>
      suggests(
        `(x: number) => Math.imul(x, 69069) ${scaling}`,
        'Math.imul(x, 69069)',
        '`Math.imul(x, 69069)` can be negative (`Math.imul` returns a signed 32-bit value), and the fraction that is made from it is then below 0.',
        ['Math.imul(x, 69069)', '(Math.imul(x, 69069) >>> 0)'],
      ),
    ),
    marked(
      '(view: DataView, words: any) => { words[15] = «view.getUint32(0) >> 29»; }',
      `\`view.getUint32(0)\` can be 4294967295, ${EXTENDS}`,
      {
        latent: true,
        repair: [ZERO_FILL, 'view.getUint32(0) >>> 29'],
      },
    ),
    marked(
      'function getUint32(flags: number) { return «flags | 0x80000000»; }',
      `\`flags | 0x80000000\` can be negative (\`|\` returns a signed 32-bit value), ${RETURNED}`,
      {
        latent: true,
        repair: [UNSIGNED, '(flags | 0x80000000) >>> 0'],
      },
    ),
    marked(
      '(b: Uint8Array) => b.slice(«b[0] << 24»)',
      '`b[0] << 24` can be negative (`<<` returns a signed 32-bit value), which is no size or position for `slice`.',
      { latent: true, repair: [UNSIGNED, '(b[0] << 24) >>> 0'] },
    ),
    marked(
      'class Header { magic = 0; read(b: Buffer) { this.magic = b.readInt32BE(0); } isJava() { return «this.magic» === 0xcafebabe; } }',
      '`this.magic` can be -2147483648 (from `b.readInt32BE(0)`), and `0xcafebabe` is unsigned, so the same bits compare as different numbers.',
      { repair: [UNSIGNED, 'b.readInt32BE(0) >>> 0', 'b.readInt32BE(0)'] },
    ),
    ...['v.getInt32(0) * 2 ** 32 + («v.getInt32(4)»)', '(BigInt(v.getInt32(0)) << 32n) | BigInt(«v.getInt32(4)»)'].map(
      (long) =>
        marked(
          `(v: DataView) => ${long}`,
          '`v.getInt32(4)` can be -2147483648, which makes the wider number that is built from it wrong.',
          { repair: [UNSIGNED, 'v.getInt32(4) >>> 0'] },
        ),
    ),
  ],
  asWritten: ['rotation'],
  runs: [
    {
      code: "(bytes: Uint8Array) => { const b = Buffer.alloc(4); b.writeUInt32BE((bytes[0] << 24) | bytes[1]); return b.toString('hex'); }",
      right: [[Uint8Array.of(0, 1)], [Uint8Array.of(0x7f, 0xff)]],
      wrong: [[Uint8Array.of(0x80, 1)], '80000001'],
    },
    {
      code: '(b: Uint8Array) => (b[0] << 24).toString(16)',
      right: [[Uint8Array.of(0x7f)]],
      wrong: [[Uint8Array.of(0x80)], '80000000'],
    },
    {
      code: '(n: number) => (n << 4) | (n >> 28)',
      right: [[1], [0x7fffffff]],
      wrong: [[0x80000000], 8],
    },
  ],
});
