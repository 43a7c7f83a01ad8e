import { suite } from '../../support/suite';

const REPLACER = "(_key, value) => (typeof value === 'bigint' ? value.toString() : value)";
const WITH_REPLACER = 'Write bigints as strings, with a replacer.';
const throws = (bigint: string, by: string) => `\`${bigint}\` is a bigint, and \`${by}\` throws a TypeError on one.`;
const mixed = (number: string, operator: string) =>
  `\`x\` is a bigint and \`${number}\` a number, and \`${operator}\` throws a TypeError on the mix.`;
const inferred = (bigint: string, number: string, operator: string) =>
  `\`${bigint}\` is used as a bigint and \`${number}\` is a number, and \`${operator}\` throws a TypeError on the mix.`;
const division = (user: string) => `Dividing bigints drops the fraction, which \`${user}\` then needs.`;
const convert = (number: string) => `Convert \`${number}\` to a bigint.`;

/** Code with the bigints `x` and `y` and the number `n`. The literal shows that others may be written. */
const within = (body: string) => `const zero = 0n; (x: bigint, y: bigint, n: number, v: DataView) => ${body}`;
/** Bigints that fit in a number, so that converting them is no mistake of its own. */
const withSmall = (body: string) =>
  `(v: DataView) => { const a = BigInt(v.getUint32(0)), b = BigInt(v.getUint8(4)) + 1n; ${body} }`;

/** A report on the last `at`. Its suggestion, if it has one, turns the text `from` into `to`. */
function reports(code: string, at: string, message: string, edit?: [description: string, from: string, to: string]) {
  const suggestions: [string, string][] = edit ? [[edit[0], code.replace(edit[1], () => edit[2])]] : [];
  return { code, errors: [{ at, nth: code.split(at).length - 2, message, suggestions }] };
}

const fixes = (before: string, message: string, after: string) => ({
  ...reports(within(before), before, message),
  output: within(after),
});

suite('no-bigint-misuse', {
  valid: [
    within("[x + y, x * BigInt(n), x < n, x == 0, 'id' + x, -x]"),
    '(x: bigint | number) => [x === 0, typeof x === "bigint" ? x * 2n : x * 2]',
    { code: '(x, y) => [x + 1, Math.abs(y), 1n]', filename: 'script.js' },
    { code: '(x, isBig) => (isBig(x) ? x * 2n : x * 2)', filename: 'script.js' },
    { code: "(x) => { if (typeof x === 'bigint') return x & 1n; return x & 1; }", filename: 'script.js' },
    { code: '(label, n) => [label + BigInt(n), label + 1]', filename: 'script.js' },
    {
      code: "const sizes = new Map([['a', 1n]]); sizes.set('b', 2); export const f = () => sizes.get('b') === 2;",
      filename: 'script.js',
    },
    within('{ switch (x) { case 0: case 0n: return; } }'),
    within('[new Array(x), [y].fill(x), v.setBigUint64(0, x)]'),
    within('JSON.stringify({ x }, (key, value) => String(value))'),
    within('JSON.stringify([{ id: String(x) }, { x, toJSON: () => 1 }])'),
    'BigInt.prototype.toJSON = function () { return String(this); }; JSON.stringify(1n);',
    // Quotients that are meant to be whole.
    within('[((x + y - 1n) / y) * 100n, Math.ceil(Number((x + y - 1n) / y))]'),
    within('[(x * 100n) / y, (x / 1000n) * 1000n, (x / y) * y]'),
    "import { SECOND } from './units'; (x: bigint) => (x / SECOND) * 1000n;",
    withSmall('return [Math.floor(Number(a / b)), Number(a / b).toFixed(0), Number(a / 100n) * 100];'),
    withSmall('return (Number((a * 10000n) / b) / 100).toFixed(2);'),
    within('[~x, x & ~v.getBigUint64(0), BigInt.asUintN(64, ~v.getBigUint64(0))]'),
    '(v: DataView) => ~v.getBigUint64(0)',
    '(v: DataView) => { const n = v.getBigUint64(0); return n & 1n ? ~(n >> 1n) : n >> 1n; }',
    '(row: { id?: bigint }) => { delete row.id; return JSON.stringify(row); }',
    "(row: { id?: bigint }) => ('id' in row ? '' : JSON.stringify(row))",
    "(row: { id?: bigint }) => (row.id === undefined ? JSON.stringify(row) : '')",
    '(row: { id: bigint }) => (row.id as unknown as number) + 1',
    '(v: DataView) => Math.floor(Number(BigInt(v.getUint32(0)) / 1000n))',
    '(n: bigint) => Array(n)',
    { code: '(user, time) => user.name + BigInt(time) + 1', filename: 'script.js' },
  ],
  invalid: [
    {
      code: '(check: (run: () => unknown) => void) => { const id = 5n; const act = () => id + 1; check(act); }',
      errors: [
        {
          at: 'id + 1',
          message: '`id` is a bigint and `1` a number, and `+` throws a TypeError on the mix.',
          suggestions: [
            [
              'Convert `1` to a bigint.',
              '(check: (run: () => unknown) => void) => { const id = 5n; const act = () => id + 1n; check(act); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(v: DataView) => Math.floor(Number(BigInt(v.getInt32(0)) / 1000n))',
      errors: [
        {
          at: 'BigInt(v.getInt32(0)) / 1000n',
          message:
            'Dividing bigints drops the fraction, which `Math.floor(Number(BigInt(getInt32(…)) / 1000n))` then needs.',
          suggestions: [
            [
              'Divide as numbers, which keeps the fraction.',
              '(v: DataView) => Math.floor(Number(BigInt(v.getInt32(0))) / Number(1000n))',
            ],
          ],
        },
      ],
    },
    {
      code: "(row: { id: bigint }) => (row.id > 0n ? JSON.stringify(row) : '')",
      errors: [
        {
          at: 'row',
          nth: 2,
          message: '`row` has a bigint at `.id`, and `JSON.stringify` throws a TypeError on one.',
          suggestions: [
            [
              WITH_REPLACER,
              "(row: { id: bigint }) => (row.id > 0n ? JSON.stringify(row, (_key, value) => (typeof value === 'bigint' ? value.toString() : value)) : '')",
            ],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; (id: bigint) => { try { return id + 1; } catch { return 0; } }',
      errors: [
        {
          at: 'id + 1',
          message: '`id` is a bigint and `1` a number, and `+` throws a TypeError on the mix.',
          suggestions: [
            [
              'Convert `1` to a bigint.',
              'const one = 1n; (id: bigint) => { try { return id + 1n; } catch { return 0; } }',
            ],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; (id: unknown) => (id as bigint) + 1',
      errors: [
        {
          at: '(id as bigint) + 1',
          message: '`id as bigint` is a bigint and `1` a number, and `+` throws a TypeError on the mix.',
          suggestions: [['Convert `1` to a bigint.', 'const one = 1n; (id: unknown) => (id as bigint) + 1n']],
        },
      ],
    },
    {
      code: 'const one = 1n; /** @param {bigint} id */ export const f = (id) => id + 1;',
      filename: 'script.js',
      errors: [
        {
          at: 'id + 1',
          message: '`id` is a bigint and `1` a number, and `+` throws a TypeError on the mix.',
          suggestions: [
            ['Convert `1` to a bigint.', 'const one = 1n; /** @param {bigint} id */ export const f = (id) => id + 1n;'],
          ],
        },
      ],
    },
    {
      code: 'const one = 1n; (id: bigint, n: number) => id === n',
      errors: [{ at: 'id === n', message: '`id` is a bigint and `n` a number, and `===` never finds those equal.' }],
    },
    fixes('x + 1', mixed('1', '+'), 'x + 1n'),
    fixes('x <<= 0x10', mixed('0x10', '<<'), 'x <<= 0x10n'),
    {
      code: 'const zero = 0n; (x: bigint, y: bigint, n: number, v: DataView) => x === -1',
      errors: [
        {
          at: 'x === -1',
          message: '`x` is a bigint and `-1` a number, and `===` never finds those equal.',
          suggestions: [
            [
              'Convert `-1` to a bigint.',
              'const zero = 0n; (x: bigint, y: bigint, n: number, v: DataView) => x === -1n',
            ],
          ],
        },
      ],
    },
    {
      code: 'const zero = 0n; (x: bigint, y: bigint, n: number, v: DataView) => x !== 9223372036854775807',
      errors: [
        {
          at: 'x !== 9223372036854775807',
          message: '`x` is a bigint and `9223372036854775807` a number, and `!==` never finds those equal.',
          suggestions: [
            [
              'Convert `9223372036854775807` to a bigint.',
              'const zero = 0n; (x: bigint, y: bigint, n: number, v: DataView) => x !== 9223372036854775807n',
            ],
          ],
        },
      ],
    },
    {
      ...reports('(text) => { const x = BigInt(text); return x * 2 || 0n }', 'x * 2', mixed('2', '*')),
      output: '(text) => { const x = BigInt(text); return x * 2n || 0n }',
      filename: 'script.js',
    },
    // A value without a type is a bigint by what else is done with it, or by how it starts.
    {
      ...reports('(v) => [v >> 32n, v & 0xff]', 'v & 0xff', inferred('v', '0xff', '&'), [
        convert('0xff'),
        '0xff',
        '0xffn',
      ]),
      filename: 'script.js',
    },
    {
      ...reports('(n) => n % 2 === 0n || n / 3n', 'n % 2', inferred('n', '2', '%'), [convert('2'), '% 2', '% 2n']),
      filename: 'script.js',
    },
    reports(
      '(ends: any[]) => { let last: any = -1n; for (const end of ends) { if (end > last + 1) return; last = end; } }',
      'last + 1',
      inferred('last', '1', '+'),
      [convert('1'), '+ 1', '+ 1n'],
    ),
    // The author must say whether the fraction, or a number, is wanted.
    reports(within('x / 2'), 'x / 2', mixed('2', '/'), [convert('2'), '/ 2', '/ 2n']),
    reports(within('x | 0'), 'x | 0', mixed('0', '|'), [convert('0'), '| 0', '| 0n']),
    reports(within('x * n'), 'x * n', mixed('n', '*'), [convert('n'), '* n', '* BigInt(n)']),
    // `BigInt` throws on a fraction, and cannot be assigned to.
    reports(within('x * 1.5'), 'x * 1.5', mixed('1.5', '*')),
    reports(within('x * (n / 3)'), 'x * (n / 3)', mixed('n / 3', '*')),
    reports(within('n += x'), 'n += x', mixed('n', '+')),
    reports(within('x >>> 1n'), 'x >>> 1n', throws('x', '>>>')),
    reports(within('+x'), '+x', throws('x', '+')),
    reports(within('Math.abs(x)'), 'x', throws('x', 'Math.abs')),
    reports(within('new Date(x)'), 'x', throws('x', 'new Date')),
    reports(within('v.setUint32(0, x)'), 'x', throws('x', 'setUint32')),
    reports(within('{ new Uint8Array(1)[0] = x & 255n; }'), 'x & 255n', throws('x & 255n', 'Uint8Array')),
    reports(within('Number.isInteger(x)'), 'x', '`x` is a bigint, and `Number.isInteger` is false for every bigint.'),
    reports(
      within('v.setBigUint64(0, 5)'),
      '5',
      '`5` is a number, and `setBigUint64` throws a TypeError on one: it takes a bigint.',
      [convert('5'), '5', '5n'],
    ),
    reports(within('JSON.stringify(x)'), 'x', throws('x', 'JSON.stringify'), [
      WITH_REPLACER,
      '(x)',
      `(x, ${REPLACER})`,
    ]),
    reports(
      within('JSON.stringify({ ids: [x] }, null, 2)'),
      '{ ids: [x] }',
      'This object has a bigint at `.ids[0]`, and `JSON.stringify` throws a TypeError on one.',
      [WITH_REPLACER, 'null', REPLACER],
    ),
    {
      ...reports(
        'declare const row: ReturnType<() => { id: bigint }>; JSON.stringify(row);',
        'row',
        '`row` has a bigint at `.id`, and `JSON.stringify` throws a TypeError on one.',
        [WITH_REPLACER, '(row)', `(row, ${REPLACER})`],
      ),
      needsTypes: true,
    },
    reports(within('(x / y) * 100n'), 'x / y', division('(x / y) * 100n'), [
      'Multiply before dividing.',
      '(x / y) * 100n',
      '(x * 100n) / y',
    ]),
    reports(withSmall('return Math.ceil(Number(a / b));'), 'a / b', division('Math.ceil(Number(a / b))'), [
      'Divide as numbers, which keeps the fraction.',
      'Number(a / b)',
      'Number(a) / Number(b)',
    ]),
    reports(withSmall('const q = a / b; return Number(q).toFixed(2);'), 'a / b', division('Number(q).toFixed(2)')),
    reports(
      within('(~v.getBigUint64(0)).toString(16)'),
      '~v.getBigUint64(0)',
      'A bigint has no width, so `~` of `v.getBigUint64(0)` is negative, not the word with its bits flipped.',
      ['Keep 64 bits with `BigInt.asUintN`.', '~v.getBigUint64(0)', 'BigInt.asUintN(64, ~v.getBigUint64(0))'],
    ),
    ...['{ switch (x % 2) { case 0: return; } }', '[0, 1].includes(x % 2)', 'new Map().get(x % 2)'].map((body) =>
      reports(within(body), 'x % 2', mixed('2', '%'), [convert('2'), 'x % 2', 'x % 2n']),
    ),
  ],
  runs: [
    {
      code: '(id: bigint, isNext: boolean) => (isNext ? id + 1 : id)',
      right: [[5n, false]],
      wrong: [[2n ** 53n, true], 2n ** 53n + 1n],
    },
    {
      code: '(id: bigint) => id === 0',
      right: [[1n], [-1n]],
      wrong: [[0n], true],
    },
    {
      code: '(row: { id: bigint | null }) => JSON.stringify(row)',
      right: [[{ id: null }]],
      wrong: [[{ id: 5n }], '{"id":"5"}'],
    },
    {
      code: '(part: bigint, whole: bigint) => (part / whole) * 100n',
      right: [
        [4n, 2n],
        [0n, 3n],
      ],
      wrong: [[1n, 4n], 25n],
    },
    {
      code: '(a: bigint, b: bigint) => Number(a / b).toFixed(2)',
      right: [[4n, 2n]],
      wrong: [[1n, 4n], '0.25'],
    },
    {
      code: '(v: DataView) => (~v.getBigUint64(0)).toString(16)',
      right: [],
      wrong: [[new DataView(new ArrayBuffer(8))], 'f'.repeat(16)],
    },
  ],
});
