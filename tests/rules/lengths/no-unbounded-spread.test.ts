import vm from 'node:vm';
import { expect, it } from 'vitest';
import { lint } from '../../support/lint';
import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const CONVERT_EACH = 'Convert the codes one at a time.';
const PUSH_EACH = 'Push the elements one at a time.';
const REDUCE = 'Compare the elements one at a time with `reduce`.';

/** More arguments than the stack of any thread holds. */
const MANY = 2 ** 20;

suite('no-unbounded-spread', {
  valid: [
    '(head, body) => Math.max(0, ...new Uint8Array(head + body))',
    { code: '(widths: number[], bytes: Uint8Array) => Math.max(0, ...widths)', strict: true },
    '(text: string) => String.fromCharCode(...sha256(text))',
    '(stream) => String.fromCharCode(...stream.read(4))',
    '(widths: number[], bytes: Uint8Array) => Math.max(0, ...widths)',
    '(data: Uint8Array) => String.fromCharCode(...data.subarray(0, 4))',
    '(data: Uint8Array, start: number, end: number) => String.fromCharCode(...data.slice(start, end))',
    '(data: Uint8Array) => String.fromCharCode(...data.slice(-4))',
    '(data: ArrayBuffer, at: number, size: number) => String.fromCharCode(...new Uint8Array(data, at, size))',
    '() => String.fromCharCode(...crypto.getRandomValues(new Uint8Array(12)))',
    "async (data) => String.fromCharCode(...new Uint8Array(await crypto.subtle.digest('SHA-256', data)))",
    "(bytes: Uint8Array) => (bytes.length < 8192 ? String.fromCharCode(...bytes) : '')",
    'export function f(bytes: Uint8Array, limit: number) { if (bytes.length > limit) throw new Error(); return String.fromCharCode(...bytes); }',
    'export function f(data: ArrayBuffer) { if (data.byteLength > 4096) throw new Error(); return String.fromCharCode(...new Uint8Array(data)); }',
    '(publicKey: Uint8Array) => String.fromCharCode(...publicKey)',
    '(...codes: number[]) => String.fromCharCode(...codes)',
    'const show = (bytes: Uint8Array) => String.fromCharCode(...bytes); export const f = () => show(new Uint8Array(16));',
    'async (file: Blob) => String.fromCharCode(...new Uint8Array(await file.slice(0, 4).arrayBuffer()))',
    'async (reply: Response, bytes: Uint8Array) => Math.max(0, ...(await reply.json()).map((row) => row.id))',
    '(context) => Math.max(0, ...context.getImageData(0, 0, 1, 1).data)',
    'export function f(bytes: Uint8Array) { try { return String.fromCharCode(...bytes); } catch { return slowly(bytes); } }',
    'export function f(size: number) { const bytes = new Uint8Array(size); return String.fromCharCode(...bytes); }',
    'export function f(all: Uint8Array[], more: Uint8Array[]) { all.push(...more); }',
    'async (file: Blob) => { const bytes = new Uint8Array(await file.arrayBuffer()); return String.fromCharCode(...bytes.slice(0, 8)); }',
    "async (file: Blob) => { const bytes = new Uint8Array(await file.arrayBuffer()); let text = ''; for (let i = 0; i < bytes.length; i += 0x8000) text += String.fromCharCode.apply(null, bytes.subarray(i, i + 0x8000)); return text; }",
    'async (file: Blob, at: number) => { const bytes = new Uint8Array(await file.arrayBuffer()); return String.fromCharCode(...bytes.subarray(at).subarray(0, 4)); }',
    "import fs from 'node:fs'; export const f = (all: string[]) => { all.push(...JSON.parse(fs.readFileSync('a.json', 'utf8'))); };",
  ],
  invalid: [
    marked(
      '(key: Uint8Array) => Math.max(0, ...«key»)',
      'Nothing limits the length of `key`, and `Math.max` overflows the stack at about 120,000 arguments.',
      { strict: true },
    ),
    marked(
      '(bytes) => String.fromCharCode.apply(null, «bytes»)',
      'Nothing limits the length of `bytes`, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      { latent: true, filename: 'script.js' },
    ),
    marked(
      'async (reply: Response) => String.fromCharCode(...«new Uint8Array(await reply.arrayBuffer())»)',
      '`new Uint8Array(await reply.arrayBuffer())` is as long as all that is read, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        repair: [
          CONVERT_EACH,
          "Array.from(new Uint8Array(await reply.arrayBuffer()), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...new Uint8Array(await reply.arrayBuffer()))',
        ],
      },
    ),
    marked(
      "import fs from 'node:fs'; export const f = (name: string) => Math.max(0, ...«fs.readFileSync(name)»);",
      '`fs.readFileSync(name)` is as long as all that is read, and `Math.max` overflows the stack at about 120,000 arguments.',
    ),
    marked(
      "import { readFile } from 'node:fs/promises'; export async function f(name: string, out: number[]) { const data = await readFile(name); out.push(...«data»); }",
      '`data` grows with all that `readFile(name)` gives, and `push` overflows the stack at about 120,000 arguments.',
      { repair: [PUSH_EACH, 'for (const item of data) out.push(item);', 'out.push(...data);'] },
    ),
    marked(
      'function encode(bytes) { return btoa(String.fromCharCode.apply(null, «bytes»)); } export const f = async (file) => encode(new Uint8Array(await file.arrayBuffer()));',
      '`bytes` grows with all that `file.arrayBuffer()` gives, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
    ),
    marked(
      '(audio) => Math.max(0, ...«audio.getChannelData(0).map(Math.abs)»)',
      '`audio.getChannelData(0).map(Math.abs)` is as long as all that is read, and `Math.max` overflows the stack at about 120,000 arguments.',
    ),
    marked(
      '(context, w, h) => Math.min(...«context.getImageData(0, 0, w, h).data»)',
      '`context.getImageData(0, 0, w, h).data` is as long as all that is read, and `Math.min` overflows the stack at about 120,000 arguments.',
    ),
    marked(
      'export function f(reader) { reader.onload = (e) => send(String.fromCharCode(...«new Uint8Array(e.target.result)»)); }',
      '`new Uint8Array(e.target.result)` is as long as all that is read, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        repair: [
          CONVERT_EACH,
          "Array.from(new Uint8Array(e.target.result), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...new Uint8Array(e.target.result))',
        ],
      },
    ),
    marked(
      "export function f(bytes: Uint8Array) { let text = ''; for (let i = 0; i < bytes.length; i += 0x100000) text += String.fromCharCode(...«bytes.subarray(i, i + 0x100000)»); return text; }",
      '`bytes.subarray(i, i + 0x100000)` can have 1048576 elements, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        repair: [
          CONVERT_EACH,
          "Array.from(bytes.subarray(i, i + 0x100000), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...bytes.subarray(i, i + 0x100000))',
        ],
      },
    ),
    marked(
      'async (url) => { const buffer = await (await fetch(url)).arrayBuffer(); return btoa(String.fromCharCode.apply(null, «Array.from(new Uint8Array(buffer))»)); }',
      '`Array.from(new Uint8Array(buffer))` grows with all that `(await fetch(url)).arrayBuffer()` gives, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        repair: [
          CONVERT_EACH,
          "Array.from(Array.from(new Uint8Array(buffer)), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode.apply(null, Array.from(new Uint8Array(buffer)))',
        ],
      },
    ),
    marked(
      '(url) => fetch(url).then((reply) => reply.arrayBuffer()).then((buffer) => String.fromCharCode(...«new Uint8Array(buffer)»))',
      '`new Uint8Array(buffer)` grows with all that `reply.arrayBuffer()` gives, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        repair: [
          CONVERT_EACH,
          "Array.from(new Uint8Array(buffer), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...new Uint8Array(buffer))',
        ],
      },
    ),
    marked(
      'export function f(file) { const reader = new FileReader(); reader.onload = () => send(String.fromCharCode(...«new Uint8Array(reader.result)»)); }',
      '`new Uint8Array(reader.result)` is as long as all that is read, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        repair: [
          CONVERT_EACH,
          "Array.from(new Uint8Array(reader.result), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...new Uint8Array(reader.result))',
        ],
      },
    ),
    marked(
      'async (report) => btoa(String.fromCharCode(...(«await report.save()»)))',
      'Nothing limits the length of `await report.save()`, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        latent: true,
        repair: [
          CONVERT_EACH,
          "Array.from(await report.save(), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...(await report.save()))',
        ],
      },
    ),
    marked(
      '(data: ArrayBuffer) => btoa(String.fromCharCode(...«new Uint8Array(data)»))',
      'Nothing limits the length of `new Uint8Array(data)`, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        latent: true,
        repair: [
          CONVERT_EACH,
          "Array.from(new Uint8Array(data), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...new Uint8Array(data))',
        ],
      },
    ),
    marked(
      '(bytes: Uint8Array) => String.fromCharCode.apply(null, «bytes as any»)',
      'Nothing limits the length of `bytes as any`, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        latent: true,
        repair: [
          CONVERT_EACH,
          "Array.from(bytes, (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode.apply(null, bytes as any)',
        ],
      },
    ),
    marked(
      '(text: string) => btoa(String.fromCharCode(...«new TextEncoder().encode(text)»))',
      'Nothing limits the length of `new TextEncoder().encode(text)`, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        latent: true,
        repair: [
          CONVERT_EACH,
          "Array.from(new TextEncoder().encode(text), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...new TextEncoder().encode(text))',
        ],
      },
    ),
    marked(
      '(samples: Float32Array) => (samples.length > 0 ? Math.max(...«samples») : 0)',
      'Nothing limits the length of `samples`, and `Math.max` overflows the stack at about 120,000 arguments.',
      { latent: true, repair: [REDUCE, 'samples.reduce((a, b) => Math.max(a, b), -Infinity)', 'Math.max(...samples)'] },
    ),
    marked(
      'export function f(bytes: Uint8Array) { const out: number[] = [0]; out.push(...«bytes»); return out; }',
      'Nothing limits the length of `bytes`, and `push` overflows the stack at about 120,000 arguments.',
      { latent: true, repair: [PUSH_EACH, 'for (const item of bytes) out.push(item);', 'out.push(...bytes);'] },
    ),
    marked(
      '(bytes) => Reflect.apply(String.fromCharCode, null, «Array.from(bytes)»)',
      'Nothing limits the length of `Array.from(bytes)`, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        latent: true,
        repair: [
          CONVERT_EACH,
          "Array.from(Array.from(bytes), (code) => String.fromCharCode(code)).join('')",
          'Reflect.apply(String.fromCharCode, null, Array.from(bytes))',
        ],
      },
    ),
    marked(
      'async (key, iv, data) => String.fromCharCode(...«new Uint8Array(await crypto.subtle.encrypt({ iv }, key, data))»)',
      'Nothing limits the length of `new Uint8Array(await encrypt(…))`, and `String.fromCharCode` overflows the stack at about 120,000 arguments.',
      {
        latent: true,
        repair: [
          CONVERT_EACH,
          "Array.from(new Uint8Array(await crypto.subtle.encrypt({ iv }, key, data)), (code) => String.fromCharCode(code)).join('')",
          'String.fromCharCode(...new Uint8Array(await crypto.subtle.encrypt({ iv }, key, data)))',
        ],
      },
    ),
    marked(
      "import fs from 'node:fs'; export function f(all: string[], name: string) { all.push(...«fs.readFileSync(name, 'utf8').split('\\n')»); }",
      "`fs.readFileSync(name, 'utf8').split('\\n')` is as long as all that is read, and `push` overflows the stack at about 120,000 arguments.",
      {
        latent: true,
        repair: [
          PUSH_EACH,
          "for (const item of fs.readFileSync(name, 'utf8').split('\\n')) all.push(item);",
          "all.push(...fs.readFileSync(name, 'utf8').split('\\n'));",
        ],
      },
    ),
  ],
  asWritten: [
    "export function f(bytes: Uint8Array) { let text = ''; for (let i = 0; i < bytes.length; i += 0x100000) text += String.fromCharCode(...bytes.subarray(i, i + 0x100000)); return text; }",
  ],
  runs: [
    {
      code: '(bytes: Uint8Array) => String.fromCharCode(...bytes)',
      right: [[new Uint8Array()], [Uint8Array.of(0, 65, 255)]],
      wrong: [[new Uint8Array(MANY).fill(65)], 'A'.repeat(MANY)],
    },
    {
      code: '(bytes: Uint8Array) => String.fromCharCode.apply(null, bytes as any)',
      right: [[Uint8Array.of(72, 105)]],
      wrong: [[new Uint8Array(MANY).fill(65)], 'A'.repeat(MANY)],
    },
    {
      code: '(samples: Float32Array) => (samples.length > 0 ? Math.max(...samples) : 0)',
      right: [[Float32Array.of(-3, -2)], [Float32Array.of(1, NaN)]],
      wrong: [[new Float32Array(MANY).fill(-1)], -1],
    },
    {
      code: '(bytes: Uint8Array) => { const out = [7]; out.push(...bytes); return out.length; }',
      right: [[new Uint8Array()], [Uint8Array.of(1, 2)]],
    },
  ],
});

// The suite's runs stop a loop after a few thousand rounds.
it('pushes any number of elements after the repair', () => {
  const code = `const out = []; out.push(...new Uint8Array(${MANY})); out.length;`;
  const { range, text } = lint(code)[0].suggestions![0].fix;
  expect(() => vm.runInNewContext(code)).toThrow('call stack');
  expect(vm.runInNewContext(code.slice(0, range[0]) + text + code.slice(range[1]))).toBe(MANY);
});
