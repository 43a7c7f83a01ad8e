import { suite } from '../../support/suite';
import { withSafeNumber } from './safe-number';

const EXAMPLE = '9007199254740993n becomes 9007199254740992';
const lossy = (bigint: string) =>
  `\`${bigint}\` is a bigint that may not fit in 53 bits, and a number rounds it: ${EXAMPLE}.`;
const each = (list: string) =>
  `The bigints in \`${list}\` may not fit in 53 bits, and a number rounds them: ${EXAMPLE}.`;
const roundTrip = (bigint: string) =>
  `\`${bigint}\` goes through a number and back, which rounds it past 53 bits: ${EXAMPLE}n.`;
const CHECK = 'Convert it with a function that throws outside the safe range.';
const COMPUTE = 'Compute with the bigints themselves, which keeps every digit.';
const PRINT = 'Print the bigint itself, with all its digits.';

suite('no-lossy-bigint-to-number', {
  valid: [
    {
      code: '(memory: { read(at: number, n: number): void }, offset: bigint, length: bigint) => memory.read(Number(offset), Number(length))',
      latent: true,
    },
    '(x: bigint, bytes: number) => { const word = BigInt.asUintN(bytes * 8, x); return bytes === 8 ? word : Number(word); }',
    {
      code: 'declare function trap(): never; (x: bigint) => { if (x > 1000n) trap(); return Number(x); }',
      needsTypes: true,
    },
    // Bigints that fit
    '(id: bigint) => Number(id & 0xffffn)',
    '(id: bigint) => Number(id > 100n ? 100n : id)',
    '(id: bigint, buckets: number) => Number(id % BigInt(buckets))',
    '(n: number) => Number(BigInt(n))',
    'Number(2n ** 64n)',
    '(b: Buffer) => Number(b.readBigUInt64LE() >> 32n)',
    '(id: bigint) => (id <= Number.MAX_SAFE_INTEGER ? Number(id) : id)',
    '(id: bigint) => { if (id >> 53n) throw new RangeError(); return Number(id); }',
    '(ids: bigint[]) => ids.map((id) => id & 0xffn).map(Number)',
    // A declared maximum is enough
    'interface Row { /** @maximum 1e6 */ count: bigint } export const f = (row: Row) => Number(row.count);',
    '/** @maximum 1e6 */ type Count = bigint; export const f = (counts: Count[]) => counts.map(Number);',
    // Numbers that are checked or clamped afterwards
    '(id: bigint) => { const n = Number(id); return Number.isSafeInteger(n) ? n : id; }',
    '(id: bigint) => { const n = Number(id); return BigInt(n) === id ? n : undefined; }',
    '(id: bigint) => { const n = Number(id); if (n > 255) return 255; return n; }',
    '(id: bigint, most: number) => { const n = Number(id); if (n > most) throw new RangeError(); return n; }',
    '(id: bigint) => Math.min(Number(id), 100)',
    // Approximations, signs and positions
    '(wei: bigint) => Number(wei) / 1e18',
    '(ns: bigint) => { const s = Math.floor(Number(ns) / 1e9); return [s, BigInt(s)]; }',
    '(ns: bigint) => Number(ns) * 1e-9',
    '(id: bigint) => Number(id) === 0',
    '(id: bigint) => Math.log2(Number(id))',
    '(ids: bigint[]) => ids.toSorted((a, b) => Number(b - a))',
    '(gas: bigint) => BigInt(Math.floor(Number(gas) * 1.1))',
    '(done: bigint, all: bigint) => Number((done * 100n) / all)',
    '(at: bigint, names: string[]) => names[Number(at)]',

    '(ms: bigint) => new Date(Number(ms))',
    // A lost fraction is `no-bigint-misuse`'s
    '(a: bigint, b: bigint) => Number(a / b).toFixed(2)',
    '(a: bigint, b: bigint) => Number(a / b) * 100',
    // No bigint, or no conversion
    '(id: bigint | number) => id as number',
    { code: 'function f(id) { return Number(id) + 0 * Number(1n); }', filename: 'script.js' },
    '(id: bigint, parseInt: (text: string) => bigint) => parseInt(id.toString())',
    // Bytes, elements and seconds stay far below 2^53.
    { code: '(group: { num_rows: bigint }) => Number(group.num_rows)', latent: true },
    { code: '(v: DataView) => ({ byteCount: Number(v.getBigUint64(0)) })', latent: true },
    { code: '(raw: bigint) => { const expirySecs = Number(raw); return expirySecs; }', latent: true },
    // A mask that is not known
    '(n: bigint, size: number) => Number(n & BigInt(size - 1))',
    'declare function putU32(word: number): void; (x: bigint) => putU32(Number(x >> 32n));',
    // A float is an approximation.
    '(v: DataView, x: bigint) => v.setFloat64(0, Number(x))',
    '(x: bigint) => Number(x >> 32n)',
    '(nanos: bigint) => Number(nanos / 1_000_000n)',
    '(x: bigint, at: bigint, mask: bigint) => Number((x >> at) & mask)',
    '(x: bigint, at: bigint, out: Uint8Array) => { out[0] |= Number(x >> at); }',
    '(reader: { loadUint(bits: number): bigint }) => Number(reader.loadUint(5))',
    '(b: Buffer, x: bigint) => b.writeUInt32BE(Number(x), 0)',
    { code: '(maxBodySize: bigint) => [Number(maxBodySize)]', latent: true },
    { code: '(stats: { errorCount: bigint }) => [Number(stats.errorCount)]', latent: true },
    "(v: number | bigint) => { if (typeof v === 'bigint') v = Number(v); if (v < 0 || v > 255) throw new Error(`${v} is no byte`); return [v]; }",
    '(nanos: bigint) => { const n = Number(nanos); return Number.isFinite(n) ? n / 1e3 : 0; }',
    { code: '(context: { slot: bigint }) => [Number(context.slot)]', latent: true },
    // Both ends are tested, the read is unsigned, or nothing shows a negative value.
    '(v: DataView) => { const x = v.getBigInt64(0); return x > 2n ** 52n || x < -(2n ** 52n) ? x : Number(x); }',
    '(v: DataView) => { const x = v.getBigUint64(0); return x > 2n ** 52n ? x : Number(x); }',
    '(x: bigint) => (x > 2n ** 52n ? x : Number(x))',
    "import assert from 'node:assert'; export function f(id: bigint) { assert.strictEqual(BigInt(Number(id)), id); }",
    '(x: bigint) => x - BigInt(Number(x))',
    '(id: bigint) => { const n = Number(id); if (`${n}` !== `${id}`) throw new RangeError(); return n; }',
    '(v: DataView) => { const big = v.getBigInt64(0); if (big > 9007199254740991n) return big; const n = Number(big); return Number.isSafeInteger(n) ? n : big; }',
    '(ids: bigint[], isUp: boolean) => ids.sort(isUp ? (a, b) => Number(a - b) : (a, b) => Number(b - a))',
    '(ids: bigint[]) => { if (ids.some((id) => id > 99n || id < 0n)) throw new Error(); return ids.map(Number); }',
    '(a: bigint) => Math.sqrt(Number(a))',
    '(wei: bigint) => (Number(wei) / 1e18).toFixed(4)',
    '(cents: bigint) => (Number(cents) / 100).toFixed(2)',
    '(units: bigint, places: number, shown: number) => (Number(units) / 10 ** places).toFixed(shown)',
    '(halvings: number) => Number(5_000_000_000n >> BigInt(halvings))',
    { code: '(startBlock: bigint) => Number(startBlock)', latent: true },
    '(micros: bigint) => Number(micros / 1000n)',
    '(n: bigint) => { if (n >> 53n !== 0n) throw new RangeError(); return Number(n); }',
    '(n: number) => (Number.isInteger(n) ? Number(BigInt(n) >> 32n) : 0)',
  ],
  invalid: [
    {
      code: '(id: bigint) => parseInt(id.toString() /* digits */, 10)',
      errors: [
        {
          at: 'parseInt(id.toString() /* digits */, 10)',
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => toSafeNumber(id) /* digits */')]],
        },
      ],
    },
    {
      code: 'const HEX = 16; (id: bigint) => parseInt(id.toString(HEX), HEX)',
      errors: [
        {
          at: 'parseInt(id.toString(HEX), HEX)',
          message: lossy('id'),
          suggestions: [
            [CHECK, withSafeNumber('const HEX = 16; (id: bigint) => toSafeNumber(parseInt(id.toString(HEX), HEX))')],
          ],
        },
      ],
    },
    {
      code: '(wei: bigint) => (Number(wei) / 1e18).toFixed(18)',
      errors: [
        {
          at: 'Number(wei)',
          message: lossy('wei'),
          suggestions: [[CHECK, withSafeNumber('(wei: bigint) => (toSafeNumber(wei) / 1e18).toFixed(18)')]],
        },
      ],
    },
    {
      code: '(units: bigint, places: number) => (Number(units) / 10 ** places).toFixed(places)',
      errors: [
        {
          at: 'Number(units)',
          message: lossy('units'),
          suggestions: [
            [
              CHECK,
              withSafeNumber('(units: bigint, places: number) => (toSafeNumber(units) / 10 ** places).toFixed(places)'),
            ],
          ],
        },
      ],
    },
    {
      code: '(pending: Promise<bigint>) => pending.then(Number)',
      errors: [
        {
          at: 'Number',
          message: each('pending'),
          suggestions: [[CHECK, withSafeNumber('(pending: Promise<bigint>) => pending.then(toSafeNumber)')]],
        },
      ],
    },
    {
      code: '(ids: bigint[]) => ids.sort((a, b) => Number(a) - Number(b))',
      errors: [
        {
          at: 'Number(a)',
          message: lossy('a'),
          suggestions: [
            [COMPUTE, '(ids: bigint[]) => ids.sort((a, b) => Number(a - b))'],
            [CHECK, withSafeNumber('(ids: bigint[]) => ids.sort((a, b) => toSafeNumber(a) - Number(b))')],
          ],
        },
        {
          at: 'Number(b)',
          message: lossy('b'),
          suggestions: [
            [COMPUTE, '(ids: bigint[]) => ids.sort((a, b) => Number(a - b))'],
            [CHECK, withSafeNumber('(ids: bigint[]) => ids.sort((a, b) => Number(a) - toSafeNumber(b))')],
          ],
        },
      ],
    },
    {
      code: '(a: bigint) => BigInt(Math.floor(Math.sqrt(Number(a))))',
      errors: [
        {
          at: 'Number(a)',
          message: roundTrip('a'),
          suggestions: [[CHECK, withSafeNumber('(a: bigint) => BigInt(Math.floor(Math.sqrt(toSafeNumber(a))))')]],
        },
      ],
    },
    {
      code: 'const MAX_INT64 = 0x7fffffffffffffffn; export const limit = Number(MAX_INT64);',
      errors: [{ at: 'Number(MAX_INT64)', message: 'A number cannot hold 2^63 - 1: this is 2^63.' }],
    },
    {
      code: 'export const size = Number(12345678901234567891n);',
      errors: [
        {
          at: 'Number(12345678901234567891n)',
          message: 'A number cannot hold 12345678901234567891: this is 12345678901234567168.',
        },
      ],
    },
    // Who takes either kind has asked for a number.
    {
      code: "(id: bigint | number) => (typeof id === 'bigint' ? Number(id) : id)",
      latent: true,
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [
            [CHECK, withSafeNumber("(id: bigint | number) => (typeof id === 'bigint' ? toSafeNumber(id) : id)")],
          ],
        },
      ],
    },
    // Routes
    {
      code: '(id: bigint | number) => Number(id)',
      latent: true,
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint | number) => toSafeNumber(id)')]],
        },
      ],
    },
    {
      code: '(id: bigint) => parseInt(id.toString(), 10)',
      errors: [
        {
          at: 'parseInt(id.toString(), 10)',
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => toSafeNumber(id)')]],
        },
      ],
    },
    {
      code: '(id: bigint) => +`${id}`',
      errors: [
        {
          at: '+`${id}`',
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => toSafeNumber(id)')]],
        },
      ],
    },
    {
      code: '(id: bigint) => { const text = String(id); return Number.parseFloat(text); }',
      errors: [
        {
          at: 'Number.parseFloat(text)',
          message: lossy('id'),
          suggestions: [
            [
              CHECK,
              withSafeNumber(
                '(id: bigint) => { const text = String(id); return toSafeNumber(Number.parseFloat(text)); }',
              ),
            ],
          ],
        },
      ],
    },
    {
      code: 'export function f(text) { return Number(BigInt(text)) }',
      filename: 'script.js',
      errors: [
        {
          at: 'Number(BigInt(text))',
          message: lossy('BigInt(text)'),
          suggestions: [
            [CHECK, withSafeNumber('export function f(text) { return toSafeNumber(BigInt(text)) }', 'script.js')],
          ],
        },
      ],
    },
    {
      code: "import { statSync } from 'node:fs'; export const f = () => Number(statSync('.', { bigint: true }).ino);",
      needsTypes: true,
      errors: [
        {
          at: "Number(statSync('.', { bigint: true }).ino)",
          message: lossy("statSync('.', { bigint: true }).ino"),
          suggestions: [
            [
              CHECK,
              withSafeNumber(
                "import { statSync } from 'node:fs'; export const f = () => toSafeNumber(statSync('.', { bigint: true }).ino);",
              ),
            ],
          ],
        },
      ],
    },
    {
      code: 'Number(9007199254740993n).toFixed()',
      errors: [{ at: 'Number(9007199254740993n)', message: 'A number cannot hold 9007199254740993: this is 2^53.' }],
    },
    {
      code: '(ids: bigint[]) => ids.map(Number)',
      errors: [
        {
          at: 'Number',
          message: each('ids'),
          suggestions: [[CHECK, withSafeNumber('(ids: bigint[]) => ids.map(toSafeNumber)')]],
        },
      ],
    },
    {
      code: '(ids: BigUint64Array) => Array.from(ids, Number)',
      errors: [
        {
          at: 'Number',
          message: each('ids'),
          suggestions: [[CHECK, withSafeNumber('(ids: BigUint64Array) => Array.from(ids, toSafeNumber)')]],
        },
      ],
    },
    {
      code: '(id: bigint) => [id, 1n].map(Number)',
      errors: [
        {
          at: 'Number',
          message: each('[id, 1n]'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => [id, 1n].map(toSafeNumber)')]],
        },
      ],
    },
    // Checks that do not help
    {
      code: '(id: bigint) => { if (id < 0n) throw new RangeError(); return Number(id); }',
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [
            [
              CHECK,
              withSafeNumber('(id: bigint) => { if (id < 0n) throw new RangeError(); return toSafeNumber(id); }'),
            ],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => { const n = Number(id); if (n < 0) throw new RangeError(); return n; }',
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [
            [
              CHECK,
              withSafeNumber(
                '(id: bigint) => { const n = toSafeNumber(id); if (n < 0) throw new RangeError(); return n; }',
              ),
            ],
          ],
        },
      ],
    },
    {
      code: '(id: bigint, by: bigint) => Number(id % BigInt(by))',
      strict: true,
      errors: [
        {
          at: 'Number(id % BigInt(by))',
          message: lossy('id % BigInt(by)'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint, by: bigint) => toSafeNumber(id % BigInt(by))')]],
        },
      ],
    },
    {
      code: '1n; (id: bigint) => Number(id) % 10',
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [
            [COMPUTE, '1n; (id: bigint) => Number(id % 10n)'],
            [CHECK, withSafeNumber('1n; (id: bigint) => toSafeNumber(id) % 10')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => (id < 100n ? Number(id) : 0)',
      strict: true,
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => (id < 100n ? toSafeNumber(id) : 0)')]],
        },
      ],
    },
    {
      code: '(byteOffset: bigint) => Number(byteOffset)',
      latent: true,
      errors: [
        {
          at: 'Number(byteOffset)',
          message: lossy('byteOffset'),
          suggestions: [[CHECK, withSafeNumber('(byteOffset: bigint) => toSafeNumber(byteOffset)')]],
        },
      ],
    },
    // Declared ranges
    {
      code: 'type u64 = bigint; export const f = (id: u64) => Number(id);',
      errors: [
        {
          at: 'Number(id)',
          message:
            '`id` is declared as `u64`, which goes past 53 bits, and a number rounds it: 9007199254740993n becomes 9007199254740992.',
          suggestions: [[CHECK, withSafeNumber('type u64 = bigint; export const f = (id: u64) => toSafeNumber(id);')]],
        },
      ],
    },
    {
      code: 'interface Row { /** @minimum 0 */ id: bigint } export const f = (row: Row) => Number(row.id);',
      errors: [
        {
          at: 'Number(row.id)',
          message: lossy('row.id'),
          suggestions: [
            [
              CHECK,
              withSafeNumber(
                'interface Row { /** @minimum 0 */ id: bigint } export const f = (row: Row) => toSafeNumber(row.id);',
              ),
            ],
          ],
        },
      ],
    },
    // Printing
    {
      code: '(id: bigint) => `#${Number(id)}`',
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [
            [PRINT, '(id: bigint) => `#${id}`'],
            [CHECK, withSafeNumber('(id: bigint) => `#${toSafeNumber(id)}`')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => Number(id + 1n).toString(16)',
      errors: [
        {
          at: 'Number(id + 1n)',
          message: lossy('id + 1n'),
          suggestions: [
            [PRINT, '(id: bigint) => (id + 1n).toString(16)'],
            [CHECK, withSafeNumber('(id: bigint) => toSafeNumber(id + 1n).toString(16)')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => String(Number(id.toString(2)))',
      errors: [
        {
          at: 'Number(id.toString(2))',
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => String(toSafeNumber(id.toString(2)))')]],
        },
      ],
    },
    // Round trips
    {
      code: '(id: bigint) => BigInt(Number(id + 1n)) * 2n',
      errors: [
        {
          at: 'Number(id + 1n)',
          message: roundTrip('id + 1n'),
          suggestions: [
            [COMPUTE, '(id: bigint) => (id + 1n) * 2n'],
            [CHECK, withSafeNumber('(id: bigint) => BigInt(toSafeNumber(id + 1n)) * 2n')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => BigInt(Math.floor(Number(id)))',
      errors: [
        {
          at: 'Number(id)',
          message: roundTrip('id'),
          suggestions: [
            [COMPUTE, '(id: bigint) => id'],
            [CHECK, withSafeNumber('(id: bigint) => BigInt(Math.floor(toSafeNumber(id)))')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => BigInt(parseInt(id.toString(16), 16))',
      errors: [
        {
          at: 'parseInt(id.toString(16), 16)',
          message: roundTrip('id'),
          suggestions: [
            [COMPUTE, '(id: bigint) => id'],
            [CHECK, withSafeNumber('(id: bigint) => BigInt(toSafeNumber(id))')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint | string) => BigInt(Number(id))',
      errors: [
        {
          at: 'Number(id)',
          message: roundTrip('id'),
          suggestions: [
            [COMPUTE, '(id: bigint | string) => BigInt(id)'],
            [CHECK, withSafeNumber('(id: bigint | string) => BigInt(toSafeNumber(id))')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => BigInt(parseInt(id.toString(2)))',
      errors: [
        {
          at: 'parseInt(id.toString(2))',
          message: roundTrip('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => BigInt(toSafeNumber(parseInt(id.toString(2))))')]],
        },
      ],
    },
    {
      code: '(id: bigint | null) => BigInt(Number(id))',
      errors: [
        {
          at: 'Number(id)',
          message: roundTrip('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint | null) => BigInt(toSafeNumber(id))')]],
        },
      ],
    },
    {
      code: '(id: bigint) => { const n = Number(id); return BigInt(n); }',
      errors: [
        {
          at: 'Number(id)',
          message: roundTrip('id'),
          suggestions: [
            [COMPUTE, '(id: bigint) => { const n = id; return BigInt(n); }'],
            [CHECK, withSafeNumber('(id: bigint) => { const n = toSafeNumber(id); return BigInt(n); }')],
          ],
        },
      ],
    },
    {
      code: '(ns: bigint) => BigInt(Math.floor(Number(ns) / 1000)) + 1n',
      errors: [
        {
          at: 'Number(ns)',
          message: roundTrip('ns'),
          suggestions: [
            [COMPUTE, '(ns: bigint) => (ns / 1000n) + 1n'],
            [CHECK, withSafeNumber('(ns: bigint) => BigInt(Math.floor(toSafeNumber(ns) / 1000)) + 1n')],
          ],
        },
      ],
    },
    {
      code: '(id: bigint) => BigInt(/* exact */ Number(id))',
      errors: [
        {
          at: 'Number(id)',
          message: roundTrip('id'),
          suggestions: [
            [COMPUTE, '(id: bigint) => id /* exact */'],
            [CHECK, withSafeNumber('(id: bigint) => BigInt(/* exact */ toSafeNumber(id))')],
          ],
        },
      ],
    },
    {
      code: '(x: bigint) => Number(x >> 8n)',
      errors: [
        {
          at: 'Number(x >> 8n)',
          message: lossy('x >> 8n'),
          suggestions: [[CHECK, withSafeNumber('(x: bigint) => toSafeNumber(x >> 8n)')]],
        },
      ],
    },
    {
      code: '(x: bigint) => Number(BigInt.asUintN(128, x) >> 32n)',
      errors: [
        {
          at: 'Number(BigInt.asUintN(128, x) >> 32n)',
          message: lossy('BigInt.asUintN(128, x) >> 32n'),
          suggestions: [[CHECK, withSafeNumber('(x: bigint) => toSafeNumber(BigInt.asUintN(128, x) >> 32n)')]],
        },
      ],
    },
    {
      code: '(x: bigint) => Number(x >> 32n)',
      strict: true,
      errors: [
        {
          at: 'Number(x >> 32n)',
          message: lossy('x >> 32n'),
          suggestions: [[CHECK, withSafeNumber('(x: bigint) => toSafeNumber(x >> 32n)')]],
        },
      ],
    },
    {
      code: '(id: bigint) => [Number(id), Number(id)]',
      errors: [
        {
          at: 'Number(id)',
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => [toSafeNumber(id), Number(id)]')]],
        },
        {
          at: 'Number(id)',
          nth: 1,
          message: lossy('id'),
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => [Number(id), toSafeNumber(id)]')]],
        },
      ],
    },
    {
      code: '(swap: { amountMax: bigint }) => Number(swap.amountMax)',
      errors: [
        {
          at: 'Number(swap.amountMax)',
          message: lossy('swap.amountMax'),
          suggestions: [[CHECK, withSafeNumber('(swap: { amountMax: bigint }) => toSafeNumber(swap.amountMax)')]],
        },
      ],
    },
    // Arithmetic between two casts
    {
      code: '(a: bigint, b: bigint) => BigInt(Number(a) + Number(b))',
      errors: [
        {
          at: 'Number(a)',
          message: roundTrip('a'),
          suggestions: [
            [COMPUTE, '(a: bigint, b: bigint) => a + b'],
            [CHECK, withSafeNumber('(a: bigint, b: bigint) => BigInt(toSafeNumber(a) + Number(b))')],
          ],
        },
        {
          at: 'Number(b)',
          message: roundTrip('b'),
          suggestions: [
            [COMPUTE, '(a: bigint, b: bigint) => a + b'],
            [CHECK, withSafeNumber('(a: bigint, b: bigint) => BigInt(Number(a) + toSafeNumber(b))')],
          ],
        },
      ],
    },
    {
      code: '(a: bigint, b: bigint) => Number(a) === Number(b)',
      errors: [
        {
          at: 'Number(a)',
          message: lossy('a'),
          suggestions: [
            [COMPUTE, '(a: bigint, b: bigint) => a === b'],
            [CHECK, withSafeNumber('(a: bigint, b: bigint) => toSafeNumber(a) === Number(b)')],
          ],
        },
        {
          at: 'Number(b)',
          message: lossy('b'),
          suggestions: [
            [COMPUTE, '(a: bigint, b: bigint) => a === b'],
            [CHECK, withSafeNumber('(a: bigint, b: bigint) => Number(a) === toSafeNumber(b)')],
          ],
        },
      ],
    },
    {
      code: '(a: bigint, b: bigint) => Number(a) * Number(b)',
      errors: [
        {
          at: 'Number(a)',
          message: lossy('a'),
          suggestions: [
            [COMPUTE, withSafeNumber('(a: bigint, b: bigint) => toSafeNumber(a * b)')],
            [CHECK, withSafeNumber('(a: bigint, b: bigint) => toSafeNumber(a) * Number(b)')],
          ],
        },
        {
          at: 'Number(b)',
          message: lossy('b'),
          suggestions: [
            [COMPUTE, withSafeNumber('(a: bigint, b: bigint) => toSafeNumber(a * b)')],
            [CHECK, withSafeNumber('(a: bigint, b: bigint) => Number(a) * toSafeNumber(b)')],
          ],
        },
      ],
    },
    {
      code: '(a: bigint, share: number) => BigInt(Math.floor(Number(a) + share))',
      errors: [
        {
          at: 'Number(a)',
          message: roundTrip('a'),
          suggestions: [
            [CHECK, withSafeNumber('(a: bigint, share: number) => BigInt(Math.floor(toSafeNumber(a) + share))')],
          ],
        },
      ],
    },
    // Assertions
    {
      code: '(id: bigint) => id as unknown as number',
      errors: [
        {
          at: 'id as unknown as number',
          message: 'A type assertion converts nothing. `id` is still a bigint, and throws when it meets a number.',
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => toSafeNumber(id)')]],
        },
      ],
    },
    {
      code: '(id: bigint) => <number>(<any>id) + 1',
      errors: [
        {
          at: '<number>(<any>id)',
          message: 'A type assertion converts nothing. `id` is still a bigint, and throws when it meets a number.',
          suggestions: [[CHECK, withSafeNumber('(id: bigint) => toSafeNumber(id) + 1')]],
        },
      ],
    },
    // A signed read that is tested at one end
    {
      code: '(v: DataView) => { const x = v.getBigInt64(0); if (x <= 2n ** 52n) return Number(x); return x; }',
      latent: true,
      errors: [
        {
          at: 'Number(x)',
          message: '`x` is tested only at its upper end, and a number also rounds it below -2^53.',
          suggestions: [
            [
              CHECK,
              withSafeNumber(
                '(v: DataView) => { const x = v.getBigInt64(0); if (x <= 2n ** 52n) return toSafeNumber(x); return x; }',
              ),
            ],
          ],
        },
      ],
    },
  ],
  asWritten: ['each'],
  runs: [
    { code: '(id: bigint) => Number(id) & 0xff', right: [[0x1234n]], wrong: [[2n ** 60n + 7n], 7] },
    {
      code: 'export const f = (id: bigint | number | undefined) => [Number(id)];',
      right: [[0n], [1.5], [undefined], [2n ** 53n - 1n], [1n - 2n ** 53n]],
      wrong: [[2n ** 53n + 1n], { thrown: 'RangeError' }],
    },
    {
      code: '(a: bigint, b: bigint) => BigInt(Number(a) * Number(b) - 1)',
      right: [[2n, -3n]],
      wrong: [[2n ** 53n + 1n, 2n], 2n ** 54n + 1n],
    },
    {
      code: '(id: bigint) => BigInt(Number(id + 1n)) * 2n',
      right: [[0n], [-5n], [2n ** 53n - 1n]],
      wrong: [[2n ** 53n], 2n ** 54n + 2n],
    },
    {
      code: '(id: bigint) => BigInt(parseInt(id.toString(16), 16))',
      right: [[0n], [255n], [-255n]],
      wrong: [[2n ** 53n + 1n], 2n ** 53n + 1n],
    },
    {
      code: '(id: bigint) => `#${Number(id)}`',
      right: [[0n], [-5n]],
      wrong: [[2n ** 53n + 1n], '#9007199254740993'],
    },
  ],
});
