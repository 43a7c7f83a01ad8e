import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const TRUNC = 'Drop the fraction with `Math.trunc`, which keeps the high bits.';
const DIVIDE = 'Divide by a power of two, which keeps the high bits.';
const NOW = '`Date.now()` is a time since 1970';
const truncates = (value: string, operator: string) =>
  `${value}, which needs more than 32 bits, and \`${operator}\` keeps only the low 32.`;

/** A report on `at`. Its suggestion, if it has one, puts other text in that place. */
function reports(code: string, at: string, message: string, suggestion?: [description: string, text: string]) {
  const suggestions: [string, string][] = suggestion ? [[suggestion[0], code.replace(at, suggestion[1])]] : [];
  return { code, errors: [{ at, message, suggestions }] };
}

suite('no-int32-truncation', {
  valid: [
    { code: 'const magic = 0xfeedface | 0;', strict: true },
    '(x: number) => x | 0',
    '(Date.now() / 1000) | 0',
    '(start: number) => (Date.now() - start) | 0',
    '(Date.now() % 1000) | 0',
    '(b: Buffer) => b.readUIntBE(0, 3) >> 8',
    '(b: Buffer, size: number) => b.readUIntBE(0, size) >> 8',
    '(list: number[]) => (list.length > 0 ? 0xe0 | list.length : 0)',
    'const size = 1 << 30, top = 1 << 31, mask = 0xff << 28;',
    // Only the low bits are wanted.
    'Date.now() >>> 0',
    'Date.now() & 0xfff',
    '(Date.now() >> 8) & 0xff',
    // Other rules own these.
    'Date.now() >> 32',
    '(v: DataView) => Number(v.getBigUint64(0)) >> 3',
    'BigInt(4 << 30)',
    { code: '(b: Uint8Array) => (b[0] / 3) | 0', strict: true },
    { code: '(a: number, b: number) => (Math.imul(a, b) + 1) | 0', strict: true },
    '(n: number) => (Number.isSafeInteger(n) && n >= 0 ? n >> 1 : 0)',
    '(stats: { size: number }) => stats.size >> 1',
    "const FLAGS = { a: 1, b: 2 ** 30 }; (n: number, key: 'a' | 'b') => n & FLAGS[key]",
    "const FLAGS = { a: 1, b: 0x400000000 }; (key: 'a' | 'b') => FLAGS[key] & 1",
    'performance.now() | 0',
  ],
  invalid: [
    {
      code: '(file: Blob) => file.size >> 10',
      errors: [
        {
          at: 'file.size >> 10',
          message:
            '`file.size` can be the size of a large file, which needs more than 32 bits, and `>>` keeps only the low 32.',
          suggestions: [[DIVIDE, '(file: Blob) => Math.floor(file.size / 2 ** 10)']],
        },
      ],
    },
    {
      code: '(event) => [event.loaded >> 10, event.total]',
      filename: 'script.js',
      errors: [
        {
          at: 'event.loaded >> 10',
          message:
            '`event.loaded` can be the size of a large file, which needs more than 32 bits, and `>>` keeps only the low 32.',
          suggestions: [[DIVIDE, '(event) => [Math.floor(event.loaded / 2 ** 10) || 0, event.total]']],
        },
      ],
    },
    {
      code: "statSync('f').size | 0",
      filename: 'script.js',
      errors: [
        {
          at: "statSync('f').size | 0",
          message:
            "`statSync('f').size` can be the size of a large file, which needs more than 32 bits, and `| 0` keeps only the low 32.",
          suggestions: [[TRUNC, "Math.trunc(statSync('f').size) || 0"]],
        },
      ],
    },
    {
      code: 'function nextId(out: DataView) { out.setUint32(0, Date.now() >>> 16); }',
      errors: [
        {
          at: 'Date.now() >>> 16',
          message: '`Date.now()` is a time since 1970, which needs more than 32 bits, and `>>>` keeps only the low 32.',
          suggestions: [
            [DIVIDE, 'function nextId(out: DataView) { out.setUint32(0, Math.floor(Date.now() / 2 ** 16)); }'],
          ],
        },
      ],
    },
    {
      code: "const FLAGS = { a: 1, b: 0x400000000 }; (n: number, key: 'a' | 'b') => n & FLAGS[key]",
      errors: [
        {
          at: 'n & FLAGS[key]',
          message:
            '`FLAGS[key]` can be 17179869184 (from `0x400000000`), which needs more than 32 bits, and `&` keeps only the low 32.',
        },
      ],
    },
    reports('Date.now() | 0', 'Date.now() | 0', truncates(NOW, '| 0'), [TRUNC, 'Math.trunc(Date.now())']),
    {
      code: '(date) => ~~date.getTime()',
      filename: 'script.js',
      errors: [
        {
          at: '~~date.getTime()',
          message:
            '`date.getTime()` is a time since 1970, which needs more than 32 bits, and `~~` keeps only the low 32.',
          suggestions: [[TRUNC, '(date) => Math.trunc(date.getTime()) || 0']],
        },
      ],
    },
    reports(
      '() => { let time = Date.now(); time |= 0; return time; }',
      'time |= 0',
      truncates('`time` is a time since 1970 (from `Date.now()`)', '| 0'),
      [TRUNC, 'time = Math.trunc(time)'],
    ),
    reports('Date.now() >> 1', 'Date.now() >> 1', truncates(NOW, '>>'), [DIVIDE, 'Math.floor(Date.now() / 2)']),
    reports('const nextId = (n: number) => (Date.now() << 12) | n;', 'Date.now() << 12', truncates(NOW, '<<')),
    reports(
      '(b: Buffer) => b.readUIntBE(0, 6) >>> 8',
      'b.readUIntBE(0, 6) >>> 8',
      truncates('`b.readUIntBE(0, 6)` can be 2^48 - 1', '>>>'),
      [DIVIDE, 'Math.floor(b.readUIntBE(0, 6) / 2 ** 8)'],
    ),
    {
      code: '(h: number, l: number) => { const sum = h * 2 ** 32 + l; return sum >> 4; }',
      errors: [
        {
          at: 'sum >> 4',
          message:
            '`sum` is a 64-bit value (from `h * 2 ** 32 + l`), which needs more than 32 bits, and `>>` keeps only the low 32.',
          suggestions: [
            [
              DIVIDE,
              '(h: number, l: number) => { const sum = h * 2 ** 32 + l; return Math.floor(sum / 2 ** 4) || 0; }',
            ],
          ],
        },
      ],
    },
    {
      code: 'declare const when: ReturnType<() => { at: Date }>; when.at.valueOf() | 0;',
      needsTypes: true,
      errors: [
        {
          at: 'when.at.valueOf() | 0',
          message:
            '`when.at.valueOf()` is a time since 1970, which needs more than 32 bits, and `| 0` keeps only the low 32.',
          suggestions: [
            [TRUNC, 'declare const when: ReturnType<() => { at: Date }>; Math.trunc(when.at.valueOf()) || 0;'],
          ],
        },
      ],
    },
    reports(
      '(words: Uint32Array) => (words[0] << 16) | words[1]',
      'words[0] << 16',
      '`words[0]` is a whole 32-bit word, and `<<` drops the bits that it moves past bit 31.',
    ),
    reports(
      'const limit = 4 << 30;',
      '4 << 30',
      '`4 << 30` is 0, because `<<` drops the bits that it moves past bit 31.',
      ['Multiply by a power of two, which keeps the high bits.', '4 * 2 ** 30'],
    ),
    {
      code: '(total: number) => ~~total',
      strict: true,
      errors: [
        {
          at: '~~total',
          message: '`total` is not known to fit in 32 bits, and `~~` keeps only the low 32.',
          suggestions: [[TRUNC, '(total: number) => Math.trunc(total) || 0']],
        },
      ],
    },
    ...['time.mtimeMs', 'time.epochMilliseconds'].map((clock) =>
      marked(`(time) => «${clock} | 0»`, truncates(`\`${clock}\` is a time since 1970`, '| 0'), {
        filename: 'script.js',
        repair: [TRUNC, `Math.trunc(${clock}) || 0`],
      }),
    ),
    marked(
      'function varint(b: Uint8Array, high: number) { return b[0] < 128 ? b[0] : high * 2 ** 32 + b[1]; } (b: Uint8Array, n: number) => «varint(b, n) | 7»;',
      truncates('`varint(b, n)` is a 64-bit value (from `high * 2 ** 32 + b[1]`)', '|'),
      { latent: true },
    ),
  ],
  runs: [
    {
      code: '(at: Date) => (at.getTime() / 10) | 0',
      right: [[new Date(1234)], [new Date(-1234)], [new Date(NaN)]],
      wrong: [[new Date(1e12)], 1e11],
    },
    {
      code: '(at: Date) => at.getTime() >> 1',
      right: [[new Date(1235)], [new Date(-1235)]],
      wrong: [[new Date(1e12)], 5e11],
    },
    {
      code: '() => 4 << 30',
      right: [],
      wrong: [[], 2 ** 32],
    },
  ],
});
