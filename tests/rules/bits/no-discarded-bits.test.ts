import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const all = (field: string, bits: string, by: string) =>
  `\`${field}\` holds only the bits ${bits}, and \`${by}\` discards all of them.`;
const some = (field: string, bits: string, by: string, lost: string) =>
  `\`${field}\` keeps the bits ${bits}, and \`${by}\` discards ${lost} of them.`;
const truthy = (subject: string) => `\`${subject}\` always has a bit set, so this test is always true.`;
const shiftBy = (count: number) => `Shift by ${count}, which is where the bits start.`;

suite('no-discarded-bits', {
  valid: [
    '(n: number) => (n & 0xc0) >> 6',
    '(n: number) => (n & 0x0f) << 28',
    // A mask of whole bytes, or of the digits of a varint, only says how wide the value is.
    '(n: number) => (n & 0xff) >> 4',
    '(n: number) => (n & 0xfe) >>> 2',
    '(n: number) => (n & 0x7f) << 28',
    // A field whose ends are cut off in turn
    '(n: number) => (n & 0x3f) >> 2',
    // Placeholders
    '(n: number) => (n | (0 << 9)) & 0xff',
    'const NONE = 0; (n: number) => NONE & n',
    // Constants that are taken apart, cleared or tested
    'const PORT = 0x100; export const bytes = [PORT >> 16, PORT & 0xff];',
    'const [READ, WRITE] = [1, 2]; export const without = WRITE & ~WRITE, other = (READ | WRITE) & ~WRITE;',
    'const ENABLED = 5, TRACE = 2; if (ENABLED & TRACE) console.trace();',
    // A value that is taken apart
    '(n: number) => { const size = n & 0xffff; return [size >> 24, size >> 16, size >> 8, size & 255]; }',
    '(a: number, b: number) => { const word = (a << 8) | (b & 0xff); return word >> 8; }',
    '(n: number) => (n < 256 ? n >> 8 : 0)',
    '(a: number, b: number) => ((a & 0xff) + (b & 0xff)) >> 8',
    // Tests that can go either way
    '(a: number, b: number) => (a | b ? 1 : 0)',
    '(s: string) => (~s.indexOf("x") ? 1 : 0)',
    '(n: number) => n | 1',
    // Bigints have room.
    '(n: bigint) => (n & 0xff00n) << 24n',
    // The body or the signature outweighs the name.
    'const out: number[] = []; function writeUint8(n: number) { out.push(n & 255, n >> 8); } (n: number) => writeUint8(n | (1 << 8));',
    '(bb: { writeInt16(offset: number, value: number): void }, page: number) => bb.writeInt16(page << 16, 1)',
    // Other rules own these.
    '(n: number) => (n & 0x0d) >> 3 === 5',
    '(n: number) => (n & 0xff) >> 32',
    '(on: boolean) => (~on ? 1 : 0)',
    '(word: number) => { const pair = word & 0x7f7f; return [pair >>> 8, pair & 0xff]; }',
    '(x: bigint) => [(x & 0xff00n) >> 8n, (x & 0xffn) >> 4n]',
    '(n: number) => new Uint8Array([(n & 0xff00) >> 8, n & 0xff])',
  ],
  invalid: [
    marked('(n: number) => «(n & 0x10) >> 7»', all('n & 0x10', '0x10', '>> 7'), {
      repair: [shiftBy(4), '(n & 0x10) >> 4'],
    }),
    marked('(n: number) => { const flag = n & 0x10; return «flag >>> 7»; }', all('n & 0x10', '0x10', '>>> 7'), {
      repair: [shiftBy(4), 'flag >>> 4'],
    }),
    marked('(n: number) => «(n & 0xff00) << 24»', all('n & 0xff00', '0xff00', '<< 24')),
    marked('(n: number) => «(n << 8) & 0xff»', all('n << 8', '0xffffff00', '& 0xff')),
    marked(
      '(n: number) => { const kind = n & 0x0f; return «kind & 0x80» ? 0 : kind; }',
      all('n & 0x0f', '0xf', '& 0x80'),
    ),
    marked('(a: number, b: number) => «(a | (b << 16)) & 0xffff»', all('b << 16', '0xffff0000', '& 0xffff')),
    marked('(b: Uint8Array) => «b[0] & 0x8000»', all('b[0]', '0xff', '& 0x8000')),
    marked('(w: { readUint8(): number }) => «w.readUint8() >> 8»', all('w.readUint8()', '0xff', '>> 8')),
    marked('(n: number) => «(n & 0xd) >> 3»', some('n & 0xd', '0xd', '>> 3', '0x5')),
    marked('(n: number) => «(n & 0x70) >> 5»', some('n & 0x70', '0x70', '>> 5', '0x10'), {
      repair: [shiftBy(4), '(n & 0x70) >> 4'],
    }),
    marked('(n: number) => «(n & 0x0e) << 29»', some('n & 0x0e', '0xe', '<< 29', '0x8')),
    // Writes
    marked('(out: Uint8Array, n: number) => { out[0] = «n & 0xff00»; }', all('n & 0xff00', '0xff00', 'Uint8Array')),
    marked(
      '(v: DataView, a: number, b: number) => v.setUint16(0, «a | (b << 16)»)',
      all('b << 16', '0xffff0000', 'setUint16'),
    ),
    marked(
      '(w: { writeUint16(value: number): void }, n: number) => w.writeUint16(«n + (15 << 24)»)',
      all('15 << 24', '0xf000000', 'writeUint16'),
    ),
    marked(
      'const FILE = 0x8000; export const mode = «0o644 & FILE»;',
      '`0o644` and `FILE` have no bit in common, so `&` gives 0.',
      {
        repair: ['Use `|`.', '0o644 | FILE'],
      },
    ),
    marked('(n: number) => («n | 4» ? 1 : 0)', truthy('n | 4'), { repair: ['Use `&`.', 'n & 4'] }),
    marked('(n: number, on: boolean) => { if (on && «~(n & 4)») return 1; }', truthy('~(n & 4)')),
    marked(
      '(a: number, b: number) => «((a & 0xff) << 8) & (b & 0xff)»',
      '`(a & 0xff) << 8` and `b & 0xff` have no bit in common, so `&` gives 0.',
      { repair: ['Use `|`.', '((a & 0xff) << 8) | (b & 0xff)'] },
    ),
    marked(
      'const READ = 1, WRITE = 2; (mode: number) => mode & («READ & WRITE»)',
      '`READ` and `WRITE` have no bit in common, so `&` gives 0.',
      { repair: ['Use `|`.', 'READ | WRITE'] },
    ),
    ...['Boolean(«x | 4»)', '[x].filter((x) => «x | 4»)'].map((test) =>
      marked(`(x: number) => ${test}`, truthy('x | 4'), { repair: ['Use `&`.', 'x & 4'] }),
    ),
    marked(
      '(x: bigint) => «(x & 0xff00n) >> 16n»',
      '`>> 16n` discards all the bits of `x & 0xff00n`, so the result is always 0.',
    ),
    marked('(n: number) => new Uint8Array([«n & 0xff00», n & 0xff])', all('n & 0xff00', '0xff00', 'Uint8Array')),
    marked('(n: number) => Buffer.from([«n & 0xff00», n & 0xff])', all('n & 0xff00', '0xff00', 'Buffer')),
  ],
  asWritten: [
    'disjoint',
    '(x: number) => Boolean(x | 4)',
    '(v: DataView, a: number, b: number) => v.setUint16(0, a | (b << 16))',
    '(w: { writeUint16(value: number): void }, n: number) => w.writeUint16(n + (15 << 24))',
  ],
  runs: [
    { code: '(n: number) => (n & 0x10) >> 7', right: [[0], [0xef]], wrong: [[0x10], 1] },
    { code: '(n: number) => (n | 4 ? 1 : 0)', right: [[4], [7]], wrong: [[3], 0] },
  ],
});
