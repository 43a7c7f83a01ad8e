import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

const TEXT_ONLY = 'Pass only the text.';
const CONVERT = 'Convert the text with `Number`.';

suite('no-number-as-text', {
  valid: [
    "() => document.getElementById('area').value + document.getElementById('line').value",
    "(price: number) => price.toFixed(2) + ' EUR'",
    '(price: number, unit: string) => price.toFixed(2) + unit',
    "(price: number, count: number) => 'at ' + price.toFixed(2) + count",
    '(price: number) => +price.toFixed(2) + 1',
    '(price) => price.toFixed(2) > 10',
    '(a: string, b: string) => a > b',
    "(c: string) => /\\d/.test(c) || (c >= '0' && c <= '9')",
    '(index: number) => process.env.PREFIX + index',
    "(name: string, index: number) => name.split('.')[0] + index",
    "export function f(text: string) { const [whole, fraction] = text.split('.'); return Number(whole + fraction); }",
    "export function f(version, other) { const a = version.split('.').map(Number); const b = other.split('.').map(Number); return a[0] > b[0]; }",
    "export function f(version, other) { const a = version.split('.'); const b = other.split('.'); for (let i = 0; i < 3; i++) { a[i] = +a[i]; b[i] = +b[i]; } return a[0] > b[0]; }",
    '(req) => req.query.from > req.query.to',
    '(a: string, b: string) => /(\\d{4})/.exec(a)[1] > /(\\d{4})/.exec(b)[1]',
    'export function f(a: string, b: string) { if (!/^\\d+$/.test(a) || !/^\\d+$/.test(b)) return false; return a.length === b.length ? a > b : a.length > b.length; }',
    'export function f(a: string, b: string) { if (isNaN(Number(a)) && isNaN(Number(b))) return a > b; return false; }',
    'export function f(a: number, b: number) { return isFinite(a) && isFinite(b) && a > b; }',
    'export function f(a, b) { return isFinite(a) && isFinite(b) && a > b; }',
    'export function f(req) { req.query.page = Number(req.query.page); return req.query.page + 1; }',
    "(apiVersion: string) => apiVersion >= '2020-08-27'",
    '(texts: string[]) => texts.map(parseFloat)',
    "import R from 'ramda'; export const f = R.map(parseInt);",
    "import * as maths from './maths'; export const f = (x: number) => maths.toFixed(x, 2) + 1;",
    '(text: { map(to: (text: string) => number): number }) => text.map(parseInt)',
    'export function f(event) { let value = event.target.value; value = Number(value); return value + 1; }',
    "export function f(req) { const { page = 1 } = req.query; return typeof page === 'number' ? page + 1 : 2; }",
    "export function f(text: string) { let all = ''; for (const part of text.split(',')) all += part; return all; }",
    "(id: string) => id.split('-')[0] + Math.floor(Math.random() * 100)",
    "(text: string, count: number) => text.split('\\n').map((line, index) => index + line)",
    '(event) => event.target.value + Date.now()',
    '(navigator) => navigator.userAgent.match(/Chrome\\/(\\d+)/)[1] >= 90',
    "(day: string) => day >= '2020.01.05'",
    "(time: string) => time.split(':')[0] < '12'",
    '(a: string, b: string) => (isNaN(Number(a)) || isNaN(Number(b)) ? a > b : Number(a) > Number(b))',
    "import type { ChartDataset } from 'chart.js'; (dataset: ChartDataset<'line'>) => dataset.order + 1",
    "import type { TooltipItem } from 'chart.js'; (item: TooltipItem<'line'>) => item.dataset.order + 1",
    "import type { FastifyRequest } from 'fastify'; (req: FastifyRequest<{ Querystring: { page: number } }>) => req.query.page + 1",
    "import type { List } from 'immutable'; (texts: List<string>) => texts.map(parseInt)",
  ],
  invalid: [
    {
      code: '(a: number, b: number) => (a.toFixed(2) + b.toFixed(2)).padStart(9)',
      errors: [
        {
          at: 'a.toFixed(2) + b.toFixed(2)',
          message: "`a.toFixed(2)` is text, so `+` joins the digits: '5' + 1 is '51'.",
        },
      ],
    },
    {
      code: '(a: number, b: number): string => a.toFixed(2) + b.toFixed(2)',
      errors: [
        {
          at: 'a.toFixed(2) + b.toFixed(2)',
          message: "`a.toFixed(2)` is text, so `+` joins the digits: '5' + 1 is '51'.",
        },
      ],
    },
    marked(
      '(req) => «req.query.from > req.query.to»',
      "`req.query.from` and `req.query.to` are compared as text, where '10' comes before '9'.",
      { strict: true },
    ),
    marked(
      '(version, other) => «version.split(".")[0] > other.split(".")[0]»',
      '`version.split(".")[0]` and `other.split(".")[0]` are compared as text, where \'10\' comes before \'9\'.',
      { filename: 'script.js' },
    ),
    marked(
      "export function f(saved: string) { if («saved < '0.41.2'») first(); if (saved < '0.56.0') second(); }",
      "`saved` and `'0.41.2'` are compared as text, where '1.10.0' comes before '1.9.0'.",
      { latent: true },
    ),
    marked(
      '(texts: string[]) => texts.map(«parseInt»)',
      "`map` passes each index to `parseInt` as the radix, so ['10', '10', '10'] gives [10, NaN, 2].",
      { repair: [TEXT_ONLY, '(text) => parseInt(text)'] },
    ),
    marked(
      '(texts: any) => texts.map(«parseInt»)',
      "`map` passes each index to `parseInt` as the radix, so ['10', '10', '10'] gives [10, NaN, 2].",
      { repair: [TEXT_ONLY, '(text: string) => parseInt(text)'] },
    ),
    marked(
      "(text) => Array.from(text.split(','), «Number.parseInt»)",
      "`Array.from` passes each index to `parseInt` as the radix, so ['10', '10', '10'] gives [10, NaN, 2].",
      { repair: [TEXT_ONLY, '(text) => Number.parseInt(text)'] },
    ),
    marked(
      '(a: number, b: number) => «a.toFixed(2) > b.toFixed(2)»',
      "`a.toFixed(2)` and `b.toFixed(2)` are compared as text, where '10' comes before '9'.",
      { repair: [CONVERT, 'Number(a.toFixed(2)) > Number(b.toFixed(2))'] },
    ),
    marked(
      '(price: number) => «price.toFixed(2) + 1»',
      "`price.toFixed(2)` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Number(price.toFixed(2)) + 1'] },
    ),
    marked(
      '(a: number, b: number) => «a.toFixed(2) + b.toFixed(2)»',
      "`a.toFixed(2)` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Number(a.toFixed(2)) + Number(b.toFixed(2))'] },
    ),
    marked(
      'export function f(prices) { let total = 0; for (const price of prices) «total += price.toFixed(2)»; return total; }',
      "`price.toFixed(2)` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'total += Number(price.toFixed(2))'] },
    ),
    marked(
      '(prices) => prices.reduce((sum, price) => «sum + price.toFixed(2)», 0)',
      "`price.toFixed(2)` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'sum + Number(price.toFixed(2))'] },
    ),
    marked(
      "() => «(process.env.PORT ?? '3000') + 1»",
      "`process.env.PORT ?? '3000'` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, "(Number(process.env.PORT ?? '3000')) + 1"] },
    ),
    marked(
      'const port = process.env.PORT || 3000; export const f = (workers: string[]) => «port + workers.length»;',
      "`port` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Number(port) + workers.length'] },
    ),
    marked(
      '() => new Date(«Date.now() + process.env.SESSION_LIFE»)',
      "`process.env.SESSION_LIFE` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Date.now() + Number(process.env.SESSION_LIFE)'] },
    ),
    marked('(req) => «req.query.page + 1»', "`req.query.page` is text, so `+` joins the digits: '5' + 1 is '51'.", {
      repair: [CONVERT, 'Number(req.query.page) + 1'],
    }),
    marked(
      '(event) => «event.target.value + 1»',
      "`event.target.value` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Number(event.target.value) + 1'] },
    ),
    marked(
      "export function f(time: string) { const [hours, minutes] = time.split(':'); return «hours * 60 + minutes»; }",
      "`minutes` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'hours * 60 + Number(minutes)'] },
    ),
    marked(
      "export function f(version: string) { const [major, minor, patch] = version.split('.'); return `${major}.${minor}.${«patch + 1»}`; }",
      "`patch` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Number(patch) + 1'] },
    ),
    marked(
      "export function isNewer(version, other) { const a = version.split('.'); const b = other.split('.'); for (let i = 0; i < 3; i++) { if («a[i] > b[i]») return true; if (a[i] < b[i]) return false; } return false; }",
      "`a[i]` and `b[i]` are compared as text, where '10' comes before '9'.",
    ),
    marked(
      "() => «process.versions.node.split('.')[0] >= '8'»",
      "`process.versions.node.split('.')[0]` and `'8'` are compared as text, where '10' comes before '9'.",
    ),
    marked(
      "() => «process.version < 'v18'»",
      "`process.version` and `'v18'` are compared as text, where '1.10.0' comes before '1.9.0'.",
      { latent: true },
    ),
    marked(
      "(release: string) => «release >= '1.10.0'»",
      "`release` and `'1.10.0'` are compared as text, where '1.10.0' comes before '1.9.0'.",
      { latent: true },
    ),
    marked(
      'export function f(a: string, b: string) { const x = /(\\d+)px/.exec(a); const y = b.match(/(?<size>\\d+)px/); return «x[1] > y.groups.size»; }',
      "`x[1]` and `y.groups.size` are compared as text, where '10' comes before '9'.",
      { repair: [CONVERT, 'Number(x[1]) > Number(y.groups.size)'] },
    ),
    marked(
      '(name: string) => name.replace(/-(\\d+)$/, (_, count) => `-${«count + 1»}`)',
      "`count` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Number(count) + 1'] },
    ),
    marked(
      'export function f(a: string, b: string) { if (isNaN(Number(a)) || isNaN(Number(b))) return false; return «a > b»; }',
      "`a` and `b` are compared as text, where '10' comes before '9'.",
      { repair: [CONVERT, 'Number(a) > Number(b)'] },
    ),
    marked(
      "() => «process.env.RETRIES > '5'»",
      "`process.env.RETRIES` and `'5'` are compared as text, where '10' comes before '9'.",
      { repair: [CONVERT, "Number(process.env.RETRIES) > Number('5')"] },
    ),
    marked(
      'const money = (n) => n.toFixed(2); export const f = (a, b) => «money(a) >= money(b)»;',
      "`money(a)` and `money(b)` are compared as text, where '10' comes before '9'.",
      { repair: [CONVERT, 'Number(money(a)) >= Number(money(b))'] },
    ),
    marked(
      'export function f(req) { const { page = 1, size = 10 } = req.query; return «(page - 1) * size + size»; }',
      "`size` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, '(page - 1) * size + Number(size)'] },
    ),
    marked(
      "export function f() { const visits = localStorage.getItem('visits') || 0; return «visits + 1»; }",
      "`visits` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'Number(visits) + 1'] },
    ),
    marked(
      'export function f(row) { let total = 0; for (const cell of row) «total += cell.dataset.price»; return total; }',
      "`cell.dataset.price` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'total += Number(cell.dataset.price)'] },
    ),
    marked(
      "export function f(text: string) { let total = 0; for (const part of text.split(',')) «total += part»; return total; }",
      "`part` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'total += Number(part)'] },
    ),
    marked(
      "export class Cart { tax = '0'; set(net: number) { this.tax = (net * 0.2).toFixed(2); } gross(price: number) { return «price + this.tax»; } }",
      "`this.tax` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { repair: [CONVERT, 'price + Number(this.tax)'] },
    ),
    marked(
      "(navigator) => «navigator.userAgent.match(/Chrome\\/(\\d+)/)[1] >= '90'»",
      "`navigator.userAgent.match(/Chrome\\/(\\d+)/)[1]` and `'90'` are compared as text, where '10' comes before '9'.",
      { repair: [CONVERT, "Number(navigator.userAgent.match(/Chrome\\/(\\d+)/)[1]) >= Number('90')"] },
    ),
    marked(
      "(a: string, b: string) => { const [x] = a.split('.'); const [y] = b.split('.'); const majorIsNewer = «x > y»; return majorIsNewer; }",
      "`x` and `y` are compared as text, where '10' comes before '9'.",
    ),
    marked(
      "const LEAST = '2.10.0'; export const f = (found: string) => «found < LEAST»;",
      "`found` and `LEAST` are compared as text, where '1.10.0' comes before '1.9.0'.",
      { latent: true },
    ),
    marked(
      '(latestVersion: string, currentVersion: string) => «latestVersion > currentVersion»',
      "`latestVersion` and `currentVersion` are compared as text, where '1.10.0' comes before '1.9.0'.",
      { latent: true },
    ),
    marked(
      '() => «Date.now() + process.env.TOKEN_TTL»',
      "`process.env.TOKEN_TTL` is text, so `+` joins the digits: '5' + 1 is '51'.",
      { strict: true, repair: [CONVERT, 'Date.now() + Number(process.env.TOKEN_TTL)'] },
    ),
  ],
  asWritten: ['radix'],
  runs: [
    { code: '(texts: any) => texts.map(parseInt)', right: [[['7px']]], wrong: [[['10', '10']], [10, 10]] },
    {
      code: '(texts: string[]) => texts.map(parseInt)',
      right: [[[]], [['0x10']], [['7px']]],
      wrong: [[['10', '10', '10']], [10, 10, 10]],
    },
    {
      code: '(a: number, b: number) => a.toFixed(2) > b.toFixed(2)',
      right: [
        [2, 1],
        [1.001, 1],
        [1, 2],
      ],
      wrong: [[10, 9], true],
    },
    { code: '(price: number) => price.toFixed(2) + 1', right: [], wrong: [[1.5], 2.5] },
    {
      code: '(prices: number[]) => { let total = 0; for (const price of prices) total += price.toFixed(2); return total; }',
      right: [[[]]],
      wrong: [[[1, 2.5]], 3.5],
    },
  ],
});
