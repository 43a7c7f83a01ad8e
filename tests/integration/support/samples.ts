import type { Files } from './project';

/** A warning under `recommended`, at 1:32. */
export const ANOTHER_WARNING = 'export const inOrder = (xs) => xs.map(Number).sort();\n';

/** A warning under `recommended`, at 1:37. */
export const A_WARNING = 'export const rule = (s) => s.repeat(s.length - 2);\n';

export const CLEAN = 'export const isEmpty = (xs) => [...xs].length === 0;\n';

/** Plain JavaScript that each rule reports without types. */
export const BY_RULE: Record<string, string> = {
  'no-bigint-misuse': 'export const next = (id) => BigInt(id) + 1;',
  'no-discarded-bits': 'export const flag = (octet) => (octet & 0x10) >> 7;',
  'no-endless-loop': 'export function odd(visit) {\n  for (let i = 0; i !== 9; i += 2) visit(i);\n}',
  'no-impossible-comparison': 'export const isNegative = (word) => (word & 0x80000000) > 0;',
  'no-inexact-decimal': 'export const cents = (price) => Math.floor(price * 100);',
  'no-int32-truncation': 'export const now = () => Date.now() | 0;',
  'no-invalid-sort': 'export const ordered = [10, 9, 1].sort();',
  'no-length-underflow': "export const pad = (text) => ' '.repeat(8 - String(text).length);",
  'no-lossy-bigint-to-number': 'export const id = (text) => Number(BigInt(text));',
  'no-lossy-number-to-bigint': 'export const largest = BigInt(2 ** 64 - 1);',
  'no-misleading-mask': 'export const hex = (word) => (word & 0xffffffff).toString(16);',
  'no-mismatched-literal-length': "export const isBearer = (header) => String(header).slice(0, 6) === 'Bearer ';",
  'no-mistaken-date-field': 'export const christmas = (year) => new Date(year, 12, 25);',
  'no-mistaken-limit': 'export const opacity = (x) => Math.max(1, Math.min(0, x));',
  'no-mistaken-operator': 'export const limit = 2 ^ 32;',
  'no-negative-remainder': 'export const previous = (ring) => [...ring].map((_, i, all) => all[(i - 1) % all.length]);',
  'no-number-as-text': 'export const withFee = (price) => price.toFixed(2) + 1;',
  'no-negative-zero-slice': 'export const strip = (text, end) => String(text).slice(0, -(end % 4));',
  'no-out-of-bounds-index':
    'export function sum(text) {\n  const bytes = Buffer.from(text);\n  let total = 0;\n  for (let i = 0; i <= bytes.length; i++) total += bytes[i];\n  return total;\n}',
  'no-out-of-range-argument': 'export const shortId = () => Date.now().toString(62);',
  'no-out-of-range-store': 'export const bytes = new Uint8Array(1);\nbytes[0] = 300;',
  'no-range-violation': '/** @maximum 65535 */\nexport const port = 70000;',
  'no-shift-overflow': 'export const terabyte = 1 << 40;',
  'no-sign-mismatch':
    'export function hex(text) {\n  const b = Buffer.from(text);\n  return ((b[0] << 24) | b[1]).toString(16);\n}',
  'no-size-unit-mismatch': "export const headers = (body) => ({ 'Content-Length': JSON.stringify(body).length });",
  'no-time-unit-mismatch': 'export const bootTime = () => Date.now() - process.uptime();',
  'no-timer-overflow': 'export const monthly = (run) => setInterval(run, 30 * 86_400_000);',
  'no-unbounded-spread':
    'export const text = async (reply) => String.fromCharCode(...new Uint8Array(await reply.arrayBuffer()));',
  'no-unchecked-empty': 'export const widest = (rows) => Math.max(...(rows ?? [])) + 1;',
  'no-unchecked-index-of': "export const has = (text) => (String(text).indexOf('x') ? 'yes' : 'no');",
  'no-unchecked-nan': 'export const port = (text) => Number(text) ?? 8080;',
  'no-unsafe-integer': 'export const scramble = (key) => ((key ^ (key >>> 16)) * 0x45d9f3b) >>> 0;',
};

/** One file for each rule. */
export const EVERY_RULE: Files = Object.fromEntries(
  Object.entries(BY_RULE).map(([rule, code]) => [`src/${rule}.js`, `${code}\n`]),
);

export interface Autofix {
  readonly rule: string;
  readonly before: string;
  readonly after: string;
}

const autofix = (rule: string, template: string, before: string, after: string): Autofix => ({
  rule,
  before: `${template.replace('…', before)}\n`,
  after: `${template.replace('…', after)}\n`,
});

/** TypeScript for each kind of autofix. */
export const AUTOFIXES: Record<string, Autofix> = {
  'mixed-operands': autofix('no-bigint-misuse', 'export const next = (id: bigint) => id + …;', '1', '1n'),
  'signed-word': autofix(
    'no-impossible-comparison',
    'export const isMagic = (high: number, low: number) => … === 0xfeedface;',
    '((high << 16) | low)',
    '(((high << 16) | low) >>> 0)',
  ),
  'loop-bound': autofix(
    'no-length-underflow',
    'export function pairs(values: number[], steps: number[]) {\n  for (let index = 0; index … values.length - 1; index++) steps.push(values[index + 1] - values[index]);\n}',
    '!==',
    '<',
  ),
  'rounded-literal': autofix(
    'no-lossy-number-to-bigint',
    'export const largest = …;',
    'BigInt(0xffffffffffffffff)',
    '0xffffffffffffffffn',
  ),
  'rounded-exponent': autofix(
    'no-lossy-number-to-bigint',
    'export const unit = …;',
    'BigInt(1e27)',
    `1${'0'.repeat(27)}n`,
  ),
  'rounded-power': autofix(
    'no-lossy-number-to-bigint',
    'export const largest = …;',
    'BigInt(2 ** 64 - 1)',
    '2n ** 64n - 1n',
  ),
  'rounded-product': autofix(
    'no-lossy-number-to-bigint',
    'export const nanoseconds = () => …;',
    'BigInt(Date.now() * 1_000_000)',
    'BigInt(Date.now()) * 1_000_000n',
  ),
  'mask-for-unsigned': autofix(
    'no-misleading-mask',
    'export const write = (out: Buffer, word: number) => out.writeUInt32LE(word …);',
    '& 0xffffffff',
    '>>> 0',
  ),
  'redundant-mask': autofix(
    'no-misleading-mask',
    'export const unsigned = (word: number) => … >>> 0;',
    '(word & 0xffffffff)',
    'word',
  ),
  'signed-write': autofix(
    'no-sign-mismatch',
    'export const write = (out: Buffer, bytes: Uint8Array) => out.writeUInt32LE(…);',
    'bytes[0] << 24',
    '(bytes[0] << 24) >>> 0',
  ),
};
