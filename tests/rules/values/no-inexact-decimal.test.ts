import { suite } from '../../support/suite';

const TIDY = 'Round to 15 digits first, which removes the error.';
const CANNOT = 'A double cannot hold most decimals:';
const DOWN = `${CANNOT} \`0.29 * 100\` is 28.999999999999996, which becomes 28 instead of 29.`;
const NOT_WHOLE = `${CANNOT} \`0.07 * 100\` is 7.000000000000001, which this test takes for a fraction.`;

/** `product` is the part that the suggestion rounds. */
function inexact(code: string, at: string, message: string, product?: string) {
  const repaired = product && code.replace(product, `Number((${product}).toPrecision(15))`);
  const suggestions: [string, string][] = repaired ? [[TIDY, repaired]] : [];
  return { code, errors: [{ at, message, suggestions }] };
}

const cut = (head: string, at: string, product: string, message = DOWN) =>
  inexact(`${head} ${at}`, at, message, product);

suite('no-inexact-decimal', {
  valid: [
    '(price: number) => [Math.round(price * 100), Math.floor(price * 100 + 0.5), Math.floor(price * 8)]',
    '(progress: number, text: string) => [Math.floor(progress * 100), Math.floor(Math.random() * 100)]',
    '(amount: number, total: number) => Math.floor((amount / total) * 100)',
    '(amount: number) => Math.floor((amount + Number.EPSILON) * 100)',
    '(sats: number) => Math.floor(sats * 1000)',
    '(text: string) => { const price = parseInt(text, 10); return Math.floor(price * 100); }',
    '(x: number) => [x % 0.25 === 0, x % 1 === 0, x % 0.1 < 1e-9, x - (x % 0.1), Number.isInteger(x * 2)]',
    '(a: number, b: number) => [a + b === 0.3, a === 0.1, 0.5 + 0.25 === 0.75]',
    '(show: () => void) => { for (let t = 0; t < 2; t += 0.25) if (t === 1) show(); }',
    '(show: () => void) => { for (let t = 0; t <= 1; t += 0.1) if (t === 0.2) show(); }',
    'class Dial { level = 0; up() { this.level += 0.1; if (this.level > 1) this.level = 1; return this.level === 1; } }',
    'class Dial { level = 0; up() { this.level = Math.min(1, this.level + 0.1); return this.level === 1; } }',
    '(price: number) => { if (!Number.isInteger(price)) throw new Error(); return Math.trunc(price * 100); }',
  ],
  invalid: [
    {
      code: '(text: string) => Math.floor(parseFloat(text) * 1e8)',
      latent: true,
      errors: [
        {
          at: 'Math.floor(parseFloat(text) * 1e8)',
          message:
            'A double cannot hold most decimals: `3e-8 * 100000000` is 2.9999999999999996, which becomes 2 instead of 3.',
        },
      ],
    },
    cut('(text: string) =>', 'Math.floor(parseFloat(text) * 100)', 'parseFloat(text) * 100'),
    cut(
      '(line: { price: number; count: number }) =>',
      'Math.trunc(line.price * line.count * 100)',
      'line.price * line.count * 100',
    ),
    cut('(amount: number, places: number) =>', 'Math.floor(amount * 10 ** places)', 'amount * 10 ** places'),
    cut('const CENTS = 100; (fee: number) =>', 'Math.floor(CENTS * fee)', 'CENTS * fee'),
    cut('const toCents = (value: number) =>', 'Math.floor(value * 100)', 'value * 100'),
    inexact(
      '(value: number) => ({ unit_amount: Math.floor(value * 100) })',
      'Math.floor(value * 100)',
      DOWN,
      'value * 100',
    ),
    { ...inexact('(x: number) => Math.floor(x * 100) / 100', 'Math.floor(x * 100)', DOWN, 'x * 100'), latent: true },
    {
      code: '(fee: number) => { fee *= 100; return Math.floor(fee); }',
      errors: [
        {
          at: 'Math.floor(fee)',
          message: DOWN,
          suggestions: [[TIDY, '(fee: number) => { fee *= 100; return Math.floor(Number(fee.toPrecision(15))); }']],
        },
      ],
    },
    cut('(cost: number) =>', '~~(cost * 100)', 'cost * 100'),
    cut('(cost: number) =>', '(cost * 100) | 0', 'cost * 100'),
    { ...cut('(price) =>', 'parseInt(price * 100)', 'price * 100'), filename: 'script.js' },
    cut(
      '(tax: number) =>',
      'Math.ceil(tax * 100)',
      'tax * 100',
      `${CANNOT} \`0.07 * 100\` is 7.000000000000001, which becomes 8 instead of 7.`,
    ),
    cut(
      '(price: number) =>',
      'Math.floor(price / 0.1)',
      'price / 0.1',
      `${CANNOT} \`0.3 / 0.1\` is 2.9999999999999996, which becomes 2 instead of 3.`,
    ),
    {
      ...cut(
        '(text: string) =>',
        'Math.floor(Number(text) * 1000)',
        'Number(text) * 1000',
        `${CANNOT} \`1.001 * 1000\` is 1000.9999999999999, which becomes 1000 instead of 1001.`,
      ),
      latent: true,
    },
    inexact('(x: number) => Number.isInteger(x * 100)', 'Number.isInteger(x * 100)', NOT_WHOLE, 'x * 100'),
    inexact('(x: number) => (x * 100) % 1 !== 0', '(x * 100) % 1', NOT_WHOLE, 'x * 100'),
    inexact('(x: number) => Math.round(x * 100) === x * 100', 'Math.round(x * 100) === x * 100', NOT_WHOLE),
    {
      code: 'const fits = (x: number, step: number) => !(x % step); (x: number) => fits(x, 0.1)',
      errors: [
        {
          at: 'x % step',
          message:
            'A double cannot hold 0.1, so multiples of it leave a remainder: `0.3 % 0.1` is 0.09999999999999998.',
          suggestions: [
            [
              TIDY,
              'const fits = (x: number, step: number) => !(Number((x / step).toPrecision(15)) % 1); (x: number) => fits(x, 0.1)',
            ],
          ],
        },
      ],
    },
    inexact(
      'const rate = 0.1; () => rate + 0.2 === 0.3',
      'rate + 0.2 === 0.3',
      `${CANNOT} \`rate + 0.2\` is 0.30000000000000004 and not 0.3.`,
    ),
    inexact(
      '(done: () => void) => { let left = 1; setInterval(() => { left -= 0.1; if (left === 0) done(); }, 50); }',
      'left === 0',
      'A double cannot hold 0.1, so such steps take `left` to 1.3877787807814457e-16 and not to 0.',
    ),
    inexact(
      'class Dial { level = 0; up() { this.level = this.level + 0.1; return this.level === 1; } }',
      'this.level === 1',
      'A double cannot hold 0.1, so such steps take `this.level` to 0.9999999999999999 and not to 1.',
    ),
    ...[
      ['t <= 1', '0.05', '1.0000000000000002', 'too seldom'],
      ['t < 1', '0.1', '0.9999999999999999', 'too often'],
    ].map(([test, step, actual, how]) => ({
      ...inexact(
        `(draw: (t: number) => void) => { for (let t = 0; ${test}; t += ${step}) draw(t); }`,
        test,
        `Steps of ${step} take \`t\` to ${actual} and not to 1, so the loop runs once ${how}.`,
      ),
      latent: true,
    })),
  ],
  runs: [
    {
      code: '(price: number) => Math.floor(price * 100)',
      right: [[0], [1.239], [-2.5], [123456789.5], [NaN], [Infinity]],
      wrong: [[19.9], 1990],
    },
    { code: '(x: number) => Number.isInteger(x * 100)', right: [[1.5], [1.005], [1e-9]], wrong: [[1.1], true] },
    { code: '(x: number) => x % 0.01 === 0', right: [[0], [0.02], [0.015], [NaN]], wrong: [[19.99], true] },
  ],
});
