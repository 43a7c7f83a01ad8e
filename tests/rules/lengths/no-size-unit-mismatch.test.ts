import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

suite('no-size-unit-mismatch', {
  valid: [
    {
      code: 'class Id { buffer = new Uint8Array(16); } function copy(input: Uint8Array | Id) { return input instanceof Id ? new Uint8Array(input.buffer) : input; } export const f = (bytes: Uint8Array) => copy(bytes.subarray(1));',
      strict: true,
    },
    // Lengths that are in bytes
    "(b: Buffer) => ({ 'Content-Length': b.length })",
    "(s: string) => ({ 'Content-Length': encodeURIComponent(s).length })",
    "(n: number) => ({ 'Content-Length': `n=${n}`.length })",
    "(query: URLSearchParams) => ({ 'Content-Length': query.toString().length })",
    "(body: string | Buffer) => { if (typeof body === 'string') body = Buffer.from(body); return { 'Content-Length': body.length }; }",
    "function head(body: string | Buffer) { if (typeof body === 'string') body = Buffer.from(body); return { 'Content-Length': body.length }; } export const send = (data: string | Buffer) => head(data);",
    '(s: string) => ({ contentLength: s.length })',
    "(s: string) => { const b = Buffer.alloc(s.length); b.write(s, 'latin1'); return b; }",
    '(s: string) => { const b = new Uint8Array(s.length * 3); new TextEncoder().encodeInto(s, b); return b; }',
    '(s: string) => { const b = new Uint8Array(s.length); for (let i = 0; i < s.length; i++) b[i] = s.charCodeAt(i); return b; }',
    "(s: string, b: Buffer) => { b.writeUInt8(s.length); b.write(s, 1, 'ascii'); }",

    // Matching units
    '(b: Buffer) => new Uint16Array(b.buffer, b.byteOffset, b.length / 2)',
    '(a: Float32Array) => new Uint8Array(a.length)',
    '(a: Uint8Array) => { for (let i = 0; i < a.byteLength; i++) use(a[i]); }',

    // Views that cover their buffer, or whose offset is minded
    { code: '(a: Uint8Array) => new DataView(a.buffer)', latent: true },
    'new DataView(Buffer.alloc(8).buffer);',
    '(whole: ArrayBuffer) => Buffer.from(whole).buffer',
    'class Sink { bytes = Buffer.alloc(8); view() { return new DataView(this.bytes.buffer); } }',
    '(b: Buffer) => { const { byteOffset } = b; return new DataView(b.buffer, byteOffset); }',
    '(b: Buffer) => b.buffer.slice(b.byteOffset, b.byteOffset + b.length)',
    '(b: Buffer) => post(b, [b.buffer])',

    // Counts
    '(xs: number[]) => { const half = xs.length >> 1; return xs.splice(half, half); }',
    '(s: string) => { const from = s.length - 2; return s.substr(from, s.length); }',
    '(s: string, start: number, endLength: number) => s.substr(start, endLength)',

    // Functions whose parameters are counted on purpose
    '(options: { done: (error?: Error) => void }) => options.done.length',
    '(table: { keys: string[] }) => table.keys.length',
    "function tagged(label: string) { const out = new Uint8Array(label.length); out.set(new TextEncoder().encode(label)); return out; } export const f = () => tagged('key');",
    {
      code: "export function put(kind, value) { const out = Buffer.alloc(99); if (kind === 1) out.write(value, 2, 'utf-8'); else { out.writeInt16LE(value.length, 0); value.copy(out, 2); } return out; }",
      filename: 'script.js',
    },
    "import { readFile } from 'node:fs/promises'; export const load = async () => new DataView((await readFile('f')).buffer);",
    "(s: string) => { const a = s.indexOf('('), b = s.indexOf(')'); return a < 0 || b < a ? '' : s.substr(a + 1, b - a - 1); }",
    // Buffers that are not from Node's pool
    "import { randomBytes } from 'node:crypto'; export const f = () => new DataView(randomBytes(8).buffer);",
    "new DataView(Deno.readFileSync('f').buffer)",
    'new Float32Array(Buffer.allocUnsafe(4096).buffer)',
    '(load: () => Buffer) => new DataView(load().buffer)',
    // A library's writer
    "import type { Builder } from 'flatbuffers'; export const f = (s: string, out: Builder) => { out.writeInt32(s.length); out.writeInt8(s.length); return Buffer.from(s); };",
    '() => new DataView(Buffer.from(new Uint8Array(65536)).buffer)',
    '(head: Buffer) => new DataView(Buffer.concat([head, Buffer.alloc(1 << 20)]).buffer)',
    '(parts: Buffer[]) => new DataView(Buffer.concat(parts, 65536).buffer)',
  ],
  invalid: [
    {
      code: "(s: string) => { const a = s.indexOf('('), b = s.indexOf(')'); return a < 0 || b < 0 ? '' : s.substr(a + 1, b); }",
      errors: [
        {
          at: 'b',
          nth: 3,
          message: '`b` is an end position, but `substr` takes a count.',
          suggestions: [
            [
              'Pass the distance from the start.',
              "(s: string) => { const a = s.indexOf('('), b = s.indexOf(')'); return a < 0 || b < 0 ? '' : s.substr(a + 1, b - (a + 1)); }",
            ],
          ],
        },
      ],
    },
    {
      code: "new DataView(readFileSync('f').buffer)",
      filename: 'script.js',
      errors: [
        {
          at: "readFileSync('f').buffer",
          message:
            "Node cuts small Buffers out of one shared pool, and `readFileSync('f').buffer` is then all of that pool, not the bytes of `readFileSync('f')`.",
        },
      ],
    },
    {
      code: '(b: Buffer) => new Uint32Array(b.buffer)',
      latent: true,
      errors: [
        {
          at: 'b.buffer',
          message: '`b` may cover only part of its buffer, and `b.buffer` is all of it, from byte 0.',
        },
      ],
    },
    // Characters as bytes
    {
      code: "(s: string) => ({ 'content-length': String(s.length) })",
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but `Content-Length` counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `TextEncoder`.',
              "(s: string) => ({ 'content-length': String(new TextEncoder().encode(s).length) })",
            ],
          ],
        },
      ],
    },
    {
      code: "import http from 'node:http'\nexport function send(res, data) { const s = JSON.stringify(data); res.setHeader('Content-Length', s.length) }",
      filename: 'script.js',
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but `Content-Length` counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `Buffer.byteLength`.',
              "import http from 'node:http'\nexport function send(res, data) { const s = JSON.stringify(data); res.setHeader('Content-Length', Buffer.byteLength(s)) }",
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string | Buffer, headers: Headers) => { headers['Content-Length'] = s ? s.length : 0; }",
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but `Content-Length` counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `Buffer.byteLength`.',
              "(s: string | Buffer, headers: Headers) => { headers['Content-Length'] = s ? Buffer.byteLength(s) : 0; }",
            ],
          ],
        },
      ],
    },
    {
      code: "(s?: string) => [['Content-Length', s?.length ?? 0]]",
      errors: [
        {
          at: 's?.length',
          message: '`s?.length` counts UTF-16 units, but `Content-Length` counts bytes: "é" is one unit and two bytes.',
        },
      ],
    },
    {
      code: '(s: string) => `Content-Length: ${s.length}\\r\\n\\r\\n${s}`',
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but `Content-Length` counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `TextEncoder`.',
              '(s: string) => `Content-Length: ${new TextEncoder().encode(s).length}\\r\\n\\r\\n${s}`',
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string) => 'Content-Length: ' + s.length + '\\r\\n'",
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but `Content-Length` counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `TextEncoder`.',
              "(s: string) => 'Content-Length: ' + new TextEncoder().encode(s).length + '\\r\\n'",
            ],
          ],
        },
      ],
    },
    {
      code: '(s: ReturnType<() => string>) => ({ ContentLength: s.length })',
      needsTypes: true,
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but `Content-Length` counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `TextEncoder`.',
              '(s: ReturnType<() => string>) => ({ ContentLength: new TextEncoder().encode(s).length })',
            ],
          ],
        },
      ],
    },
    {
      code: '(s: string) => { const b = Buffer.alloc(4 + s.length); b.write(s, 4); return b; }',
      errors: [
        {
          at: 's.length',
          message:
            '`s.length` counts UTF-16 units, but the buffer that it sizes counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `Buffer.byteLength`.',
              '(s: string) => { const b = Buffer.alloc(4 + Buffer.byteLength(s)); b.write(s, 4); return b; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(s: string) => { const b = new Uint8Array(s.length); b.set(new TextEncoder().encode(s)); return b; }',
      errors: [
        {
          at: 's.length',
          message:
            '`s.length` counts UTF-16 units, but the buffer that it sizes counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `TextEncoder`.',
              '(s: string) => { const b = new Uint8Array(new TextEncoder().encode(s).length); b.set(new TextEncoder().encode(s)); return b; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(s: string) => { const n = s.length; const b = Buffer.alloc(n); b.write(s, 0, n); return b; }',
      errors: [
        {
          at: 'n',
          nth: 5,
          message:
            '`s.length` counts UTF-16 units, but the buffer that it sizes counts bytes: "é" is one unit and two bytes.',
        },
      ],
    },
    {
      code: '(s: string, b: Buffer) => b.write(s, 0, s.length)',
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but `write` counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `Buffer.byteLength`.',
              '(s: string, b: Buffer) => b.write(s, 0, Buffer.byteLength(s))',
            ],
          ],
        },
      ],
    },
    {
      code: '(s: string, head: Buffer) => { head.writeUInt32BE(s.length); return [head, Buffer.from(s)]; }',
      errors: [
        {
          at: 's.length',
          message: '`s.length` counts UTF-16 units, but a length prefix counts bytes: "é" is one unit and two bytes.',
          suggestions: [
            [
              'Count the bytes with `Buffer.byteLength`.',
              '(s: string, head: Buffer) => { head.writeUInt32BE(Buffer.byteLength(s)); return [head, Buffer.from(s)]; }',
            ],
          ],
        },
      ],
    },

    // Elements and bytes
    {
      code: '(a: Float32Array) => new Uint8Array(a.buffer, a.byteOffset, a.length)',
      errors: [
        {
          at: 'a.length',
          message: '`a.length` counts elements of 4 bytes, but `new Uint8Array` counts bytes.',
          suggestions: [['Count bytes.', '(a: Float32Array) => new Uint8Array(a.buffer, a.byteOffset, a.byteLength)']],
        },
      ],
    },
    {
      code: '(b: Buffer) => new Uint16Array(b.buffer, b.byteOffset, b.length)',
      errors: [
        {
          at: 'b.length',
          message: '`b.length` counts bytes, but `new Uint16Array` counts elements of 2 bytes.',
          suggestions: [
            ['Count elements of 2 bytes.', '(b: Buffer) => new Uint16Array(b.buffer, b.byteOffset, b.byteLength / 2)'],
          ],
        },
      ],
    },

    // A buffer without its offset
    {
      code: '(a: Uint8Array) => new DataView(a.subarray(4).buffer)',
      errors: [
        {
          at: 'a.subarray(4).buffer',
          message:
            '`a.subarray(4)` may cover only part of its buffer, and `a.subarray(4).buffer` is all of it, from byte 0.',
        },
      ],
    },
    {
      code: '(b: Buffer) => new Blob([b.buffer])',
      latent: true,
      errors: [
        {
          at: 'b.buffer',
          message: '`b` may cover only part of its buffer, and `b.buffer` is all of it, from byte 0.',
        },
      ],
    },
    {
      code: '(a: Uint8Array) => new DataView(a.buffer)',
      strict: true,
      errors: [
        {
          at: 'a.buffer',
          message: '`a` may cover only part of its buffer, and `a.buffer` is all of it, from byte 0.',
          suggestions: [
            [
              'Pass the offset and the length of the view.',
              '(a: Uint8Array) => new DataView(a.buffer, a.byteOffset, a.byteLength)',
            ],
          ],
        },
      ],
    },

    // An end as a count
    {
      code: '(xs: number[], i: number) => xs.splice(i, i + 1)',
      errors: [
        {
          at: 'i + 1',
          message: '`i + 1` is an end position, but `splice` takes a count.',
          suggestions: [['Pass the distance from the start.', '(xs: number[], i: number) => xs.splice(i, 1)']],
        },
      ],
    },
    {
      code: '(whole: ArrayBuffer, at: number) => new DataView(whole, at, at + 8)',
      errors: [
        {
          at: 'at + 8',
          message: '`at + 8` is an end position, but `new DataView` takes a count.',
          suggestions: [
            ['Pass the distance from the start.', '(whole: ArrayBuffer, at: number) => new DataView(whole, at, 8)'],
          ],
        },
      ],
    },

    // A method's length
    {
      code: '(m: Map<string, number>) => m.keys.length',
      errors: [
        {
          at: 'm.keys.length',
          message: '`m.keys` is a method, so its `length` is the number of its parameters.',
          suggestions: [['Read `size`.', '(m: Map<string, number>) => m.size']],
        },
      ],
    },
    {
      code: '(s: string) => s.trim.length > 0',
      errors: [
        {
          at: 's.trim.length',
          message: '`s.trim` is a method, so its `length` is the number of its parameters.',
          suggestions: [['Read the length of what the method gives.', '(s: string) => s.trim().length > 0']],
        },
      ],
    },
    {
      code: 'use(Object.keys.length);',
      errors: [
        {
          at: 'Object.keys.length',
          message: '`Object.keys` is a method, so its `length` is the number of its parameters.',
        },
      ],
    },
    ...['Buffer.from(s)', 'Buffer.concat([head, head])', 'Buffer.allocUnsafe(4095)'].map((made) =>
      marked(
        `const bytesOf = (b: Buffer) => new Blob([«b.buffer»]); export const f = (s: string, head: Buffer) => bytesOf(${made});`,
        'Node cuts small Buffers out of one shared pool, and `b.buffer` is then all of that pool, not the bytes of `b`.',
      ),
    ),
    marked(
      '(b: Buffer) => new Blob([«b.slice(4).buffer»])',
      '`b.slice(4)` may cover only part of its buffer, and `b.slice(4).buffer` is all of it, from byte 0.',
    ),
  ],
  asWritten: ['endAsCount'],
  runs: [
    {
      code: "(s: string) => ({ 'Content-Length': s.length })",
      right: [[''], ['abc']],
      wrong: [['é'], { 'Content-Length': 2 }],
    },
    {
      code: '(a: Float32Array) => new Uint8Array(a.buffer, a.byteOffset, a.length).length',
      right: [[new Float32Array(0)]],
      wrong: [[new Float32Array(2)], 8],
    },
    {
      code: '(a: Uint8Array) => new DataView(a.buffer).getUint8(0)',
      right: [[Uint8Array.of(1, 2)]],
      wrong: [[Uint8Array.of(1, 2).subarray(1)], 2],
    },
    {
      code: '(xs: number[], i: number) => xs.splice(i, i + 1)',
      right: [[[1, 2, 3], 0]],
      wrong: [[[1, 2, 3], 1], [2]],
    },
    {
      code: '(s: string) => s.trim.length',
      right: [[' ']],
      wrong: [[' ab '], 2],
    },
    {
      code: '(m: Map<number, number>) => m.keys.length',
      right: [[new Map()]],
      wrong: [[new Map([[1, 2]])], 1],
    },
  ],
});
