import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const wraps = (value: string, by: string, range: string, stored: string | number) =>
  `${value}, but \`${by}\` holds values from ${range}, so it stores ${stored}.`;
const throws = (value: string, by: string, range: string) =>
  `${value}, and \`${by}\` throws a RangeError on a value outside ${range}.`;
const sameBits = (bits: number) => `Write the same ${bits} bits, read with the sign that the writer takes.`;
const BYTE = '0 to 255';
const INT16 = '-32768 to 32767';
const UINT32 = '0 to 4294967295';

/** A report on `at`. Its suggestion, if it has one, puts other text in that place. */
function reports(code: string, at: string, message: string, suggestion?: [description: string, text: string]) {
  const suggestions: [string, string][] = suggestion ? [[suggestion[0], code.replace(at, suggestion[1])]] : [];
  return { code, errors: [{ at, message, suggestions }] };
}

suite('no-out-of-range-store', {
  valid: [
    "import { Packet } from './packet'; const packet = new Packet(); packet.writeInt8(0xfe);",
    '(a: Uint8Array, x: number) => { a[0] = x; }',
    '(a: number[]) => { a[0] = -1; }',
    '(a: Uint8ClampedArray) => { a[0] = 300; }',
    '(a: Uint8Array) => { a[0] = Math.random() * 256; }',
    '(a: Uint32Array) => { a[0] = Date.now() / 1000; }',
    '(a: Int16Array, x: number) => { a[0] = Math.sin(x) * 32767; }',
    "(a: Uint8Array, s: string) => { a[0] = s.indexOf('x') + 1; }",
    '(b: Buffer, x: number) => b.writeUInt8(x & 0xff)',
    '(b: Buffer, x: number) => b.writeInt32BE(x >>> 8)',
    // Wrapping that is meant.
    '(a: Uint8Array) => { a[0] = a[1] + 1; }',
    '(a: Uint8Array) => { for (let i = 0; i < 512; i++) a[i] = i; }',
    '(a: Uint8Array) => { const port = 8080; a[0] = port >> 8; a[1] = port; }',
    '(v: DataView) => { const now = Date.now(); v.setUint32(0, now / 2 ** 32); v.setUint32(4, now); }',
    '(a: Int32Array) => { a[0] = 0x9e3779b9; }',
    '(a: Uint32Array) => { a[0] = ~0; }',
    '(v: DataView) => v.setUint32(0, -1)',
    'new Uint8Array([-119, 80]); new Int32Array([0x9e3779b9]); new Float32Array([1e6]);',
    // Other rules own these.
    '(b: Buffer, x: number) => b.writeUInt32BE(x << 24)',
    '(b: Buffer, x: number) => b.writeUInt32BE(x & 0xffffffff)',
    '(a: BigUint64Array) => { a[0] = -1; }',
    // A signed field is put in a Buffer as its bits.
    'class Address { chain = -1; bytes() { const out = Buffer.alloc(1); out[0] = this.chain; return out; } }',
    { code: 'export function f(out) { out.writeInt8(0xfc); }', filename: 'script.js' },
    '(b: Buffer, n: number) => b.writeUInt16LE(n >>> 0, 0)',
    '(xs: Float32Array, out: Int16Array) => { for (let i = 0; i < xs.length; i++) { const s = Math.max(-1, Math.min(1, xs[i])); out[i] = s * (s < 0 ? 0x8000 : 0x7fff); } }',
    '(v: number, out: Int16Array) => { if (v < 1) out[0] = Math.max(-1, Math.min(1, v)) * 0x8000; }',
    // The signature or the body of a writer outweighs its name.
    '(bb: { writeInt8(offset: number, value: number): void }) => bb.writeInt8(1024, 1)',
    'const out: number[] = []; function writeUint8(n: number) { out.push(n & 255, n >> 8); } writeUint8(8080);',
    '(wire: { writeUint8(value: number): void }) => wire.writeUint8(-1)',
  ],
  invalid: [
    {
      code: '(xs: Float32Array, out: Int16Array) => { for (let i = 0; i < xs.length; i++) out[i] = Math.max(-1, Math.min(1, xs[i])) * 0x8000; }',
      errors: [
        {
          at: 'Math.max(-1, Math.min(1, xs[i])) * 0x8000',
          message:
            '`Math.max(-1, Math.min(1, xs[i])) * 0x8000` can be 32768, but `Int16Array` holds values from -32768 to 32767, so it stores -32768.',
          suggestions: [
            [
              'Clamp it at 32767 with `Math.min`.',
              '(xs: Float32Array, out: Int16Array) => { for (let i = 0; i < xs.length; i++) out[i] = Math.min(32767, Math.max(-1, Math.min(1, xs[i])) * 0x8000); }',
            ],
          ],
        },
      ],
      latent: true,
    },
    {
      code: '(out: Uint8Array, x: number) => { if (x > 1) x = 1; out[0] = (x + 1) * 128; }',
      errors: [
        {
          at: '(x + 1) * 128',
          message:
            '`(x + 1) * 128` can be 256 (from `if (x > 1) x = 1;`), but `Uint8Array` holds values from 0 to 255, so it stores 0.',
          suggestions: [
            [
              'Clamp it at 255 with `Math.min`.',
              '(out: Uint8Array, x: number) => { if (x > 1) x = 1; out[0] = Math.min(255, (x + 1) * 128); }',
            ],
          ],
        },
      ],
      latent: true,
    },
    reports(
      '(b: Buffer) => b.writeUIntBE(0x1000000, 0, 3)',
      '0x1000000',
      throws('The value is 16777216', 'writeUIntBE', '0 to 16777215'),
    ),
    {
      code: 'new Uint16Array(4).fill(-1)',
      errors: [
        { at: '-1', message: 'The value is -1, but `Uint16Array` holds values from 0 to 65535, so it stores 65535.' },
      ],
    },
    {
      ...reports(
        'new Uint32Array(4).fill(Number.POSITIVE_INFINITY)',
        'Number.POSITIVE_INFINITY',
        wraps('The value is Infinity', 'Uint32Array', UINT32, 0),
      ),
      filename: 'script.js',
    },
    reports('new Uint8Array([1, 256, 512])', '256', wraps('The value is 256', 'Uint8Array', BYTE, 0)),
    {
      ...reports(
        "(a: Uint8Array, s: string) => { a[0] = s.indexOf('x'); }",
        "s.indexOf('x')",
        wraps("`s.indexOf('x')` is -1 when it finds nothing", 'Uint8Array', BYTE, 255),
      ),
      latent: true,
    },
    {
      ...reports(
        '(a: Int16Array, x: number) => { a[0] = Math.sin(x) * 32768; }',
        'Math.sin(x) * 32768',
        wraps('`Math.sin(x) * 32768` can be 32768', 'Int16Array', INT16, -32768),
        ['Clamp it at 32767 with `Math.min`.', 'Math.min(32767, Math.sin(x) * 32768)'],
      ),
      latent: true,
    },
    ...['Math.min(256, x)', 'x > 256 ? 256 : x']
      .map((clamp) =>
        reports(
          `(a: Uint8Array, x: number) => { a[0] = ${clamp}; }`,
          clamp,
          wraps(`\`${clamp}\` can be 256`, 'Uint8Array', BYTE, 0),
        ),
      )
      .map((each) => ({ ...each, latent: true })),
    marked(
      '(a: Uint8Array) => { for (let k = 0; k <= 256; k++) a[0] = «k»; }',
      wraps('`k` can be 256', 'Uint8Array', BYTE, 0),
      {
        latent: true,
        repair: ['Clamp it at 255 with `Math.min`.', 'Math.min(255, k)'],
      },
    ),
    marked(
      '(wire: { writeUint8(value: number): void }) => wire.writeUint8(«8080»)',
      'The value is 8080, but by its name `writeUint8` takes values from 0 to 255.',
    ),
    reports(
      '(v: DataView) => v.setUint32(0, Date.now())',
      'Date.now()',
      wraps('`Date.now()` is a time since 1970', 'setUint32', UINT32, 'only the low bits'),
    ),
    {
      ...reports(
        'declare const image: ReturnType<() => { pixels: Uint8Array }>; image.pixels[0] = 300;',
        '300',
        wraps('The value is 300', 'Uint8Array', BYTE, 44),
      ),
      needsTypes: true,
    },
    reports('(b: Buffer) => b.writeUInt8(256)', '256', throws('The value is 256', 'writeUInt8', BYTE)),
    {
      ...reports(
        '(b: Buffer, v: DataView) => b.writeInt32LE(v.getUint32(0))',
        'v.getUint32(0)',
        throws('`v.getUint32(0)` can be 4294967295', 'writeInt32LE', '-2147483648 to 2147483647'),
        [sameBits(32), 'v.getUint32(0) | 0'],
      ),
      latent: true,
    },
    {
      ...reports(
        '(b: Buffer, v: DataView) => b.writeUInt32LE(v.getInt32(0))',
        'v.getInt32(0)',
        throws('`v.getInt32(0)` can be -2147483648', 'writeUInt32LE', UINT32),
        [sameBits(32), 'v.getInt32(0) >>> 0'],
      ),
      latent: true,
    },
    {
      ...reports(
        '(b: Buffer, v: DataView) => b.writeUInt8(v.getInt8(0))',
        'v.getInt8(0)',
        throws('`v.getInt8(0)` can be -128', 'writeUInt8', BYTE),
        [sameBits(8), 'v.getInt8(0) & 0xff'],
      ),
      latent: true,
    },
    // A clamp would change half of all the values.
    {
      ...reports(
        '(b: Buffer, x: number) => b.writeInt16BE(x & 0xffff)',
        'x & 0xffff',
        throws('`x & 0xffff` can be 65535', 'writeInt16BE', INT16),
        [sameBits(16), '((x & 0xffff) << 16) >> 16'],
      ),
      latent: true,
    },
  ],
  asWritten: ['new Uint32Array(4).fill(Number.POSITIVE_INFINITY)'],
  runs: [
    {
      code: '(x: number) => { const out = new Int16Array(1); out[0] = Math.sin(x) * 32768; return out[0]; }',
      right: [[0], [1], [-Math.PI / 2]],
      wrong: [[Math.PI / 2], 32767],
    },
    {
      code: "(n: number) => { const b = Buffer.alloc(4); b.writeInt32BE(n >>> 0); return b.toString('hex'); }",
      right: [[0], [0x7fffffff]],
      wrong: [[0x80000001], '80000001'],
    },
  ],
});
