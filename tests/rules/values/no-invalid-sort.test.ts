import { suite } from '../../support/suite';

const ASCENDING = 'Sort by value, smallest first.';
const BOOLEAN = 'This comparator gives a boolean, which is never negative, so the array is not put in order.';
const NEVER_NEGATIVE = 'This comparator never gives a negative number, so the array is not put in order.';

function asText(head: string, call: string, { kind = 'number', method = 'sort', comparator = '(a, b) => a - b' } = {}) {
  const repaired = call.replace(/\((?:undefined)?\)$/, `(${comparator})`);
  const suggestions: [string, string][] = [[ASCENDING, head + repaired]];
  const message = `Without a comparator, \`${method}\` orders ${kind}s as text, so 10 comes before 9.`;
  return { code: head + call, errors: [{ at: call, message, suggestions }] };
}

function cannotOrder(comparator: string, message: string, repaired?: string, element = 'number') {
  const sorting = (text: string) => `(xs: ${element}[]) => xs.sort(${text})`;
  const suggestions: [string, string][] = repaired ? [['Give -1, 0 or 1.', sorting(repaired)]] : [];
  return { code: sorting(comparator), errors: [{ at: comparator, message, suggestions }] };
}

suite('no-invalid-sort', {
  valid: [
    '(levels: (1 | 2 | 3)[]) => levels.sort()',
    '(xs: string[], ys: (number | string)[], zs: Int32Array) => [xs.sort(), ys.sort(), zs.sort()]',
    { code: '(xs) => xs.sort()', filename: 'script.js' },
    '(list: { sort(compare: () => boolean): void }) => list.sort(() => true)',
    '(m: Map<string, number>) => [...m.keys()].sort()',
    "import type { List } from 'missing'; (xs: List<string>) => xs.map((x: string) => x.length).sort();",
    // It may be a typed array.
    { code: '(xs) => xs.sort()[0] * 2', filename: 'script.js' },
    // The order as text will do.
    '[3, 1, 2].sort()',
    '(dates: Date[]) => dates.map((date: Date) => date.getDay()).sort()',
    ...[
      '(a, b) => a - b',
      '(a, b) => (a > b ? 1 : -1)',
      '(a, b) => (a < b ? -1 : 0)',
      '(a, b) => a > b || -1',
      '(a, b) => +(a > b) - +(a < b)',
      '(a, b) => compare(a, b)',
      '() => 1',
    ].map((comparator) => `(xs: number[]) => xs.sort(${comparator})`),
    '(xs: bigint[]) => xs.sort((a, b) => Number(a - b))',
    "(a: number, b: number) => [a, b].sort().join('-')",
    '(ds: Date[]) => ds.map((d) => d.getFullYear()).sort()',
    { code: '(names) => { const all = names.slice().sort(); return all[0] + all[1]; }', filename: 'script.js' },
    '(ds: Date[]) => [...new Set(ds.map((d) => d.getDay()))].sort()',
    '(ds: Date[]) => Array.from(new Set(ds.map((d) => d.getFullYear()))).sort()',
  ],
  invalid: [
    {
      code: '// @ts-check\n(xs) => { const all = xs.slice().sort(); return (all[0] + all[1]) / 2; }',
      filename: 'script.js',
      errors: [
        {
          at: 'xs.slice().sort()',
          message: 'Without a comparator, `sort` orders numbers as text, so 10 comes before 9.',
          suggestions: [
            [
              ASCENDING,
              '// @ts-check\n(xs) => { const all = xs.slice().sort((/** @type {number} */ a, /** @type {number} */ b) => a - b); return (all[0] + all[1]) / 2; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(a: number[]) => { const x = a.toSorted(); return x[0] === x[1]; }',
      errors: [
        {
          at: 'a.toSorted()',
          message: 'Without a comparator, `toSorted` orders numbers as text, so 10 comes before 9.',
          suggestions: [
            [ASCENDING, '(a: number[]) => { const x = a.toSorted((a, b) => a - b); return x[0] === x[1]; }'],
          ],
        },
      ],
    },
    {
      code: '(xs: any) => { const all = xs.slice().sort(); return (all[0] + all[1]) / 2; }',
      errors: [
        {
          at: 'xs.slice().sort()',
          message: 'Without a comparator, `sort` orders numbers as text, so 10 comes before 9.',
          suggestions: [
            [
              ASCENDING,
              '(xs: any) => { const all = xs.slice().sort((a: number, b: number) => a - b); return (all[0] + all[1]) / 2; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs) => { const all = xs.slice().sort(); return (all[0] + all[1]) / 2; }',
      filename: 'script.js',
      errors: [
        {
          at: 'xs.slice().sort()',
          message: 'Without a comparator, `sort` orders numbers as text, so 10 comes before 9.',
          suggestions: [
            [ASCENDING, '(xs) => { const all = xs.slice().sort((a, b) => a - b); return (all[0] + all[1]) / 2; }'],
          ],
        },
      ],
    },
    {
      code: '(xs: (number | undefined)[]) => xs.sort()',
      errors: [
        {
          at: 'xs.sort()',
          message: 'Without a comparator, `sort` orders numbers as text, so 10 comes before 9.',
          suggestions: [[ASCENDING, '(xs: (number | undefined)[]) => xs.sort((a, b) => Number(a) - Number(b))']],
        },
      ],
    },
    asText('', '[10, 9].sort()'),
    asText('(xs: number[]) => ', 'xs.sort(undefined)'),
    asText('(xs: readonly number[]) => ', 'xs.toSorted()', { method: 'toSorted' }),
    asText('(xs: bigint[]) => ', 'xs.sort()', { kind: 'bigint', comparator: '(a, b) => (a < b ? -1 : a > b ? 1 : 0)' }),
    asText('declare const n: number; const xs: number[] = []; xs.push(n); xs.push(2); ', 'xs.sort()'),
    { ...asText('(xs) => ', 'xs.map(Number).sort()'), filename: 'script.js' },
    asText('(xs: string[]) => ', 'xs.map((x) => parseInt(x, 10)).sort()'),
    asText('(m: Map<number, string>) => ', 'Array.from(m.keys()).sort()'),
    asText('const m = new Map<string, number>(); ', '[...m.values()].sort()'),
    asText('(xs: number[]) => ', '[...new Set(xs)].sort()'),
    ...[
      asText('const xs = []; for (const s of lines) xs.push(s.indexOf(":") * 2); ', 'xs.sort()'),
      asText('const seen = new Set(); seen.add(parseInt(line)); ', 'Array.from(seen).sort()'),
      asText('(hand) => ', 'hand.filter((points) => points <= 21).sort()'),
      asText('const xs = [...all]; for (const x of xs) wait(x * 1000); ', 'xs.sort()'),
    ].map((each) => ({ ...each, filename: 'script.js' })),
    cannotOrder('(a, b) => a > b', BOOLEAN, '(a, b) => a > b ? 1 : a < b ? -1 : 0'),
    cannotOrder(
      'function (a, b) { return a <= b; }',
      BOOLEAN,
      'function (a, b) { return a < b ? 1 : a > b ? -1 : 0; }',
    ),
    cannotOrder('(a, b): boolean => a > b', BOOLEAN),
    cannotOrder('(a, b) => rank(a) > rank(b)', BOOLEAN),
    cannotOrder('(a, b) => (a > b ? 1 : 0)', NEVER_NEGATIVE, '(a, b) => (a > b ? 1 : a < b ? -1 : 0)'),
    cannotOrder('(a, b) => (a === b ? 0 : a > b)', NEVER_NEGATIVE),
    cannotOrder('(a, b) => { if (a > b) return 1; }', NEVER_NEGATIVE),
    {
      ...cannotOrder(
        '(a, b) => b - a',
        'This comparator gives a bigint, and `sort` throws a TypeError on one.',
        '(a, b) => b > a ? 1 : b < a ? -1 : 0',
        'bigint',
      ),
    },
    // Its other callers may want the boolean.
    {
      code: 'const isAfter = (a: number, b: number) => a > b; (xs: number[]) => xs.sort(isAfter);',
      errors: [{ at: 'isAfter', nth: 1, message: BOOLEAN }],
    },
  ],
  asWritten: ['asText'],
  runs: [
    {
      code: '(xs: any) => { const all = xs.slice().sort(); return (all[0] + all[1]) / 2; }',
      right: [[[3, 1, 2]]],
      wrong: [[[100, 10, 9]], 9.5],
    },
    {
      code: '(xs: number[]) => xs.sort()',
      right: [[[2, 1]]],
      wrong: [[[10, 9]], [9, 10]],
    },
    {
      code: '(xs: (number | undefined)[]) => xs.sort()',
      right: [[[undefined, 2, 1]]],
      wrong: [[[10, 9]], [9, 10]],
    },
    {
      code: '(xs: bigint[]) => xs.sort((a: bigint, b: bigint) => a - b)',
      right: [[[1n]]],
      wrong: [[[2n, 1n]], [1n, 2n]],
    },
  ],
});
