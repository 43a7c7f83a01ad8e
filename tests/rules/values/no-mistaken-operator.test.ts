import { suite } from '../../support/suite';

type Suggestion = [description: string, text: string];

/** A report on `at`, whose suggestions each put other text in that place. */
function reports(code: string, at: string, message: string, ...edits: Suggestion[]) {
  const suggestions = edits.map(([description, text]): Suggestion => [description, code.replace(at, text)]);
  return { code, errors: [{ at, message, suggestions }] };
}

const power = (code: string, at: string, value?: number) =>
  reports(code, at, `\`^\` is exclusive or, not a power${value === undefined ? '' : `: \`${at}\` is ${value}`}.`, [
    'Use `**`.',
    at.replaceAll('^', '**'),
  ]);
const precedence = (inner: string, outer: string, operand: string) =>
  `\`${inner}\` binds tighter than \`${outer}\`, so \`${operand}\` is computed first.`;
const booleans = (operator: string) => `\`${operator}\` on booleans gives 0 or 1, and always evaluates both sides.`;
const PARSE_INT = '`parseInt` reads a number as text, so it gives 1 for 1e21 and 5 for 0.0000005.';

suite('no-mistaken-operator', {
  valid: [
    '(x: number) => [x ^ 2, 0x2 ^ x, 2 ^ 0xff, 3 ^ 5, (2 ^ x) & 3, (x * 2) ^ 1]',
    '(hash: number, byte: number) => hash * 2 ^ byte',
    '(Math: { sqrt(x: number): number }, x: number) => Math.sqrt(x ^ 2)',
    '(flags: number) => (flags & 4) !== 0',
    // A comparison that is used as 0 or 1.
    '(a: number, b: number, carry: number) => [a > b | 0, a > b & 1, carry | a < b, carry & (a < b)]',
    { code: '(item, count) => item.ok & count > 0', filename: 'script.js' },
    '(a: number, b: number) => (a > 0) ^ (b > 0)',
    '(a: number, b: number) => ((a > 0) & (b > 0)) * 5',
    '(first: () => boolean, second: () => boolean) => (first() | second() ? 1 : 0)',
    "(s: string) => (~s.indexOf('x') ? 1 : 0)",
    // Sums that are counts.
    '(a: number, i: number) => [a << 8 + i * 2, 1 << 8 + a, a >> 8 + a]',
    '(s: string, x: number) => [parseInt(s), parseInt(x.toFixed(1)), parseInt(String(1 / x), 16)]',
    '(x: number) => parseInt((1 / x).toString(16))',
    '(x: number) => parseInt(x)',
    '(x: number) => parseInt(x.toString())',
    '(x: number, parseInt: (n: number) => number) => parseInt(1 / x)',
    // A count over a small constant never prints with an exponent.
    '(date: Date) => parseInt(String(date.getTime() / 1000), 10)',
    '(y: number) => parseInt((y * 16) as any) / 16',
    '(rounds: number) => parseInt((1000 / rounds) as any)',
    '(seconds: number) => parseInt(seconds as unknown as string)',
  ],
  invalid: [
    {
      code: '(b: Uint8Array) => b[0] << 16 + b[1] << 8',
      errors: [{ at: 'b[0] << 16 + b[1]', message: '`+` binds tighter than `<<`, so `16 + b[1]` is computed first.' }],
    },
    {
      code: '(x: number) => ~~x === x',
      errors: [
        {
          at: '~~x === x',
          message: 'This tests for an integer of 32 bits: it fails for 2147483648 and any larger one.',
          suggestions: [['Use `Number.isInteger`.', '(x: number) => Number.isInteger(x)']],
        },
      ],
    },
    power('const most = 2 ^ 31 - 1;', '2 ^ 31 - 1', 28),
    power('const small = 10 ^ -3;', '10 ^ -3', -9),
    power('const size = 1024 ^ 3;', '1024 ^ 3', 1027),
    power('const unit = 10n ^ 18n;', '10n ^ 18n', 24),
    power('(n: number) => 2 ^ /* bits */ (n - 1)', '2 ^ /* bits */ (n - 1)'),
    power('(n: number) => n * 10 ^ 6', 'n * 10 ^ 6'),
    power('(n: number) => n ^ 0.5', 'n ^ 0.5'),
    { ...power('(n, coin) => n / 10 ^ coin.decimals', 'n / 10 ^ coin.decimals'), filename: 'script.js' },
    power('(x: number, y: number) => Math.sqrt(x ^ 2 + y ^ 2)', 'x ^ 2 + y ^ 2'),
    // `-2 ** 31` does not parse.
    reports('const least = -2 ^ 31;', '-2 ^ 31', '`^` is exclusive or, not a power: `-2 ^ 31` is -31.'),
    reports('(x: number) => x & 4 !== 0', 'x & 4 !== 0', precedence('!==', '&', '4 !== 0'), [
      'Apply `&` first.',
      '(x & 4) !== 0',
    ]),
    reports('(x: number) => 0 == x & 4', '0 == x & 4', precedence('==', '&', '0 == x'), [
      'Apply `&` first.',
      '0 == (x & 4)',
    ]),
    {
      ...reports('(x, mask) => x & mask == mask', 'x & mask == mask', precedence('==', '&', 'mask == mask'), [
        'Apply `&` first.',
        '(x & mask) == mask',
      ]),
      filename: 'script.js',
    },
    reports('(x: number) => !x & 4', '!x & 4', precedence('!', '&', '!x'), ['Apply `&` first.', '!(x & 4)']),
    {
      code: '(a: number, b: number) => a << 8 + b',
      errors: [
        {
          at: 'a << 8 + b',
          message: '`+` binds tighter than `<<`, so `8 + b` is computed first.',
          suggestions: [['Apply `<<` first.', '(a: number, b: number) => (a << 8) + b']],
        },
      ],
    },
    reports('(a: number) => { if (a < 0 | a > 9 | a === 5) return; }', 'a < 0 | a > 9 | a === 5', booleans('|'), [
      'Use `||`.',
      'a < 0 || a > 9 || a === 5',
    ]),
    {
      ...reports(
        'declare const state: ReturnType<() => { on: boolean; up: boolean }>; if (state.on & state.up) throw new Error();',
        'state.on & state.up',
        booleans('&'),
        ['Use `&&`.', 'state.on && state.up'],
      ),
      needsTypes: true,
    },
    reports(
      "(s: string) => { if (~s.includes('x')) return; }",
      "~s.includes('x')",
      '`~` of a boolean is -1 or -2, and both are truthy.',
      ['Use `!`.', "!s.includes('x')"],
    ),
    ...['parseInt(x / y)', 'parseInt((x / y) as any, 10)', 'Number.parseInt(String(x / y))'].map((call) => ({
      ...reports(`(x: number, y: number) => ${call}`, call, PARSE_INT, ['Use `Math.trunc`.', 'Math.trunc(x / y)']),
      latent: true,
    })),
    ...['x / 1e9', 'Math.random() / 2', 'Math.random() * x'].map((value) => ({
      ...reports(`(x: number) => parseInt(${value})`, `parseInt(${value})`, PARSE_INT, [
        'Use `Math.trunc`.',
        `Math.trunc(${value})`,
      ]),
      latent: true,
    })),
    {
      ...reports('(x: number) => parseInt(x / 2)', 'parseInt(x / 2)', PARSE_INT, [
        'Use `Math.trunc`.',
        'Math.trunc(x / 2)',
      ]),
      strict: true,
    },
  ],
  asWritten: ['xor', 'precedence', 'booleans', 'integer', 'parseInt'],
  runs: [
    { code: '(x: number) => ~~x === x', right: [[1], [1.5], [NaN]], wrong: [[2 ** 31], true] },
    {
      code: '() => 2 ^ 16',
      right: [],
      wrong: [[], 65536],
    },
    {
      code: '(a: number, b: number) => a << 8 + b',
      right: [[1, 0]],
      wrong: [[1, 2], 258],
    },
    {
      code: '(x: number, y: number) => parseInt(String(x / y))',
      right: [
        [7, 2],
        [-7, 2],
      ],
      wrong: [[5, 1e7], 0],
    },
    {
      code: "(a: number, b: number) => (a < 0 | b < 0 ? 'no' : 'yes')",
      right: [
        [1, 1],
        [-1, 1],
        [1, -1],
      ],
    },
  ],
});
