import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const DEFAULT_FOR_NAN = 'Use the default for NaN.';
const TEST_NAN = 'Test for NaN instead.';
const REJECT_NAN = 'Treat NaN as out of range.';

suite('no-unchecked-nan', {
  valid: [
    'export function f(req, balance: number) { const amount = Number(req.body.amount); if (balance < amount) throw new Error(); return amount; }',
    '(text: string) => Math.max(0, parseInt(text, 10))',
    '(event) => Math.min(1, parseInt(event.target.value, 10) / 100)',
    '(text: string) => parseInt(text, 10) || 8080',
    '(text?: string) => Number(text ?? 8080)',
    'export function f(text?: string) { const n = text ? Number(text) : undefined; return n ?? 1; }',
    "export function f(text: string) { const n = Number(text); return typeof n === 'number' && !Number.isNaN(n); }",
    "export function f(value: unknown) { const n = typeof value === 'string' ? Number(value) : value; return typeof n === 'number'; }",
    'export function f() { const count = Number(process.env.WORKERS); if (!(count >= 1 && count <= 64)) throw new Error(); return count; }',
    'export function f() { const count = Number(process.env.WORKERS); if (!Number.isInteger(count) || count < 1 || count > 64) throw new Error(); return count; }',
    'export function f() { const count = Number(process.env.WORKERS); if (!count || count < 1 || count > 64) throw new Error(); return count; }',
    'export function f(req) { const { page } = req.query; if (!/^\\d+$/.test(page)) return; const n = Number(page); if (n < 1) throw new Error(); return n; }',
    'export function f(req) { if (isNaN(req.query.page)) return; const n = Number(req.query.page); if (n < 1) throw new Error(); return n; }',
    '(req) => Math.max(1, parseInt(req.query.page, 10) || 1)',
    '(req) => Math.max(1, parseInt(req.query.page, 10)) || 1',
    "export function f(req) { const size = Number(req.headers['content-length']); if (size > 1e6) throw new Error(); }",
    'export function f(req) { const n = Number(req.query.n); if (n >= 1 && n <= 5) return n; return 1; }',
    'export function f(req) { const n = Number(req.query.n); if (n > 0) return n; return 1; }',
    'export function f(size: number) { if (size < 1 || size > 200) throw new Error(); return size; }',
    'export function f(id: bigint) { const n = Number(id % 10n); if (n < 1 || n > 5) throw new Error(); return n; }',
    '(text: string) => text.replace(/(\\d+)/g, (_, digits) => String(Math.min(9, parseInt(digits, 10))))',
    'export function f(text: string) { try { return parseInt(text.trim(), 10); } catch { return 0; } }',
    "export function f(Number: (text: string) => number | undefined) { return Number('1') ?? 0; }",
    'export class A { size?: number; set(text: string) { this.size = Number(text); } get() { return this.size ?? 1; } }',
    'const or = (n?: number) => n ?? 1; export const f = (text: string) => or(Number(text)) + or();',
    'export function f(req) { const size = parseInt(req.query.size, 10); assertValid(size); if (size < 1) throw new Error(); return size; }',
    '(req) => { const n = Number(req.query.n); return n > 0 ? Math.min(n, 100) : 10; }',
    '(req) => { const n = Number(req.query.n); return Number.isFinite(n) ? Math.min(n, 100) : 10; }',
    '(req) => Math.max(0, +new Date(req.query.at))',
    "(req) => Math.min(100, Number(req.query.all === 'yes'))",
    '(req) => Math.min(100, Number(req.body.items.length))',
    "const parse = (text) => Number(text); export const f = (parser?: { parse: typeof parse }) => parser?.parse('1') ?? 0;",
    'export function f(texts: string[]) { let last; for (const text of texts) { if (last !== undefined) use(last); last = Number(text); } }',
    'let cached; export function f(text: string) { if (cached === undefined) cached = Number(text); return cached; }',
    'export function f(options, text: string) { options.size ??= Number(text); return options.size; }',
    'export function f(state, text?: string) { if (text) state.size = Number(text); return state.size ?? 1; }',
    'function read(s: string): number | undefined { if (!s) return; return parseInt(s, 10); } export const has = (s: string) => read(s) === undefined;',
    'export function f(text: string) { const tab = parseInt(text, 10); if (tab <= 0) return; show(tab); }',
    'class A { #set(width: number | undefined) { if (width !== undefined) use(width); } measure(text: string) { this.#set(Number(text)); } }',
    'function overlap(id: number) { if (id < 9) return { both: null }; const all = { both: id }; return all; } export const clear = (all) => { all.both = 0; }; export const f = (text: string) => overlap(Number(text)).both === null;',
  ],
  invalid: [
    marked(
      '(text: string) => «Math.max(0, parseInt(text, 10))»',
      '`parseInt(text, 10)` is NaN for text that is not a number, and `Math.max` hands NaN on.',
      { strict: true },
    ),
    marked(
      '(req) => «Math.max(1, +req.query.page)»',
      '`+req.query.page` is NaN for text that is not a number (it is read from the request), and `Math.max` hands NaN on.',
      { latent: true, filename: 'script.js' },
    ),
    marked(
      '(text: string) => «parseInt(text, 10) ?? 8080»',
      '`parseInt(text, 10)` gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
      { repair: [DEFAULT_FOR_NAN, 'Number.isNaN(parseInt(text, 10)) ? 8080 : parseInt(text, 10)'] },
    ),
    marked(
      '(text: string) => «parseFloat(text) ?? 0»',
      '`parseFloat(text)` gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
      { repair: [DEFAULT_FOR_NAN, 'parseFloat(text) || 0'] },
    ),
    marked(
      'export function f(text: string) { const port = Number(text); return «port ?? 80»; }',
      '`Number(text)` gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
      { repair: [DEFAULT_FOR_NAN, 'Number.isNaN(port) ? 80 : port'] },
    ),
    marked(
      'const toPort = (text) => +text; export const f = (options) => «toPort(options.port) ?? 80»;',
      '`+text` gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
    ),
    marked(
      '(text: string) => «Number(text) * 1000 ?? 500»',
      '`Number(text)` gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
    ),
    marked(
      "(text: string) => «typeof Number(text) === 'number'»",
      '`Number(text)` gives NaN when it fails, and the type of NaN is `number`, so this test cannot tell.',
      { repair: [TEST_NAN, '!Number.isNaN(Number(text))'] },
    ),
    marked(
      "export function f(text: string) { const n = parseInt(text, 10); if («typeof n !== 'number'») return 1; return n; }",
      '`parseInt(text, 10)` gives NaN when it fails, and the type of NaN is `number`, so this test cannot tell.',
      { repair: [TEST_NAN, 'Number.isNaN(n)'] },
    ),
    marked(
      'export function f(text: string) { const n = parseInt(text, 10); return «n === undefined» ? 1 : n; }',
      '`parseInt(text, 10)` gives NaN when it fails, never `null` or `undefined`, so this test cannot tell.',
      { repair: [TEST_NAN, 'Number.isNaN(n)'] },
    ),
    marked(
      'export function f(text: string) { try { return «parseInt(text, 10)»; } catch { return 0; } }',
      '`parseInt(text, 10)` gives NaN when it fails and does not throw, so the `catch` does not run.',
    ),
    marked(
      "export function f() { const count = Number(process.env.WORKERS); if («count < 1 || count > 64») throw new RangeError('1 to 64'); return count; }",
      '`Number(process.env.WORKERS)` is NaN for text that is not a number (it is read from the environment), and NaN passes this check.',
      { repair: [REJECT_NAN, 'Number.isNaN(count) || count < 1 || count > 64'] },
    ),
    marked(
      'export function f(req, res) { const amount = parseFloat(req.body.amount); if («amount <= 0») return res.status(400).end(); pay(amount); }',
      '`parseFloat(req.body.amount)` is NaN for text that is not a number (it is read from the request), and NaN passes this check.',
      { repair: [REJECT_NAN, 'Number.isNaN(amount) || amount <= 0'] },
    ),
    marked(
      'export function f(req) { let page = parseInt(req.query.page, 10); if («page < 1») page = 1; return page; }',
      '`parseInt(req.query.page, 10)` is NaN for text that is not a number (it is read from the request), and NaN passes this check.',
      { latent: true, repair: [REJECT_NAN, 'Number.isNaN(page) || page < 1'] },
    ),
    marked(
      '(req) => Math.min(100, «Math.max(1, parseInt(req.query.limit, 10))»)',
      '`parseInt(req.query.limit, 10)` is NaN for text that is not a number (it is read from the request), and `Math.max` hands NaN on.',
      { latent: true },
    ),
    marked(
      "export function f(url: URL) { const page = Number(url.searchParams.get('page')); return «page < 1» ? 1 : page; }",
      "`Number(url.searchParams.get('page'))` is NaN for text that is not a number (it is read from the URL), and NaN passes this check.",
      { latent: true, repair: [REJECT_NAN, '(Number.isNaN(page) || page < 1)'] },
    ),
    marked(
      "function check(port) { if («port < 0 || port > 65535») { console.error('bad'); process.exit(1); } return port; } export const f = () => check(parseInt(process.argv[2], 10));",
      '`parseInt(process.argv[2], 10)` is NaN for text that is not a number (it is read from the command line), and NaN passes this check.',
      { repair: [REJECT_NAN, 'Number.isNaN(port) || port < 0 || port > 65535'] },
    ),
    marked(
      '() => «+process.env.PORT ?? 3000»',
      '`+process.env.PORT` gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
      { repair: [DEFAULT_FOR_NAN, 'Number.isNaN(+process.env.PORT) ? 3000 : +process.env.PORT'] },
    ),
    marked(
      'export function f(text: string) { let size = Number.parseInt(text, 10); «size ??= 10»; return size; }',
      '`Number.parseInt(text, 10)` gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
    ),
    marked(
      '(req) => «Math.min(Number(req.query.limit ?? 20), 100)»',
      '`Number(req.query.limit ?? 20)` is NaN for text that is not a number (it is read from the request), and `Math.min` hands NaN on.',
      { latent: true },
    ),
    marked(
      'export function f(req) { const size = parseInt(req.query.size, 10); if («size < 1») throw new Error(); if (size > 9) throw new Error(); return size; }',
      '`parseInt(req.query.size, 10)` is NaN for text that is not a number (it is read from the request), and NaN passes this check.',
      { repair: [REJECT_NAN, 'Number.isNaN(size) || size < 1'] },
    ),
    marked(
      "export function f() { const retries = parseInt(getInput('retries'), 10); if («retries < 0 || retries > 9») throw new Error(); return retries; }",
      "`parseInt(getInput('retries'), 10)` is NaN for text that is not a number, and NaN passes this check.",
      { latent: true, repair: [REJECT_NAN, 'Number.isNaN(retries) || retries < 0 || retries > 9'] },
    ),
    marked(
      'export function f(text: string) { const n = parseInt(text, 10); if («n < 0 || n > 255») return false; return true; }',
      '`parseInt(text, 10)` is NaN for text that is not a number, and NaN passes this check.',
      { latent: true, repair: [REJECT_NAN, 'Number.isNaN(n) || n < 0 || n > 255'] },
    ),
    marked(
      '() => «Math.max(1, Number(process.env.JOBS))»',
      '`Number(process.env.JOBS)` is NaN for text that is not a number (it is read from the environment), and `Math.max` hands NaN on.',
      { latent: true },
    ),
  ],
  asWritten: ['typeOf', 'neverThrows'],
  runs: [
    { code: '(text: string) => parseInt(text, 10) ?? 8080', right: [['0'], ['443']], wrong: [['http'], 8080] },
    { code: '(text: string) => parseFloat(text) ?? 0', right: [['0'], ['1.5']], wrong: [[''], 0] },
    {
      code: "(text: string) => typeof Number(text) === 'number'",
      right: [['0'], ['Infinity']],
      wrong: [['ten'], false],
    },
    {
      code: '(text: string) => { const n = Number(text); return n == null ? 1 : n; }',
      right: [['0'], ['7']],
      wrong: [['ten'], 1],
    },
    {
      code: '(req) => { const n = Number(req.query.n); if (n < 1 || n > 64) throw new RangeError(); return n; }',
      right: ['0', '1', '64', '65'].map((n) => [{ query: { n } }]),
      wrong: [[{ query: {} }], { thrown: 'RangeError' }],
    },
    {
      code: '(req) => { let page = parseInt(req.query.page, 10); if (page < 1) page = 1; return page; }',
      right: ['-4', '3'].map((page) => [{ query: { page } }]),
      wrong: [[{ query: { page: 'last' } }], 1],
    },
  ],
});
