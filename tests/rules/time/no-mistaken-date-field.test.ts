import { suite } from '../../support/suite';

const ADD = 'Add 1 to the month.';
const TAKE = 'Take 1 off the month.';
const THIRTEENTH = 'Months count from 0, so month 12 is January of the next year.';
const SPILLS = 'The date spills over if the new month lacks its day: 31 January, set to February, is in March.';

function mistaken(code: string, at: string, message: string, suggestion?: string, repaired?: string) {
  const suggestions: [string, string][] = suggestion ? [[suggestion, code.replace(at, repaired!)]] : [];
  return { code, errors: [{ at, message, suggestions }] };
}

const fromZero = (code: string, repaired?: string) =>
  mistaken(
    code,
    'd.getMonth()',
    '`d.getMonth()` counts from 0, so January is printed as 0 and December as 11.',
    repaired && ADD,
    repaired,
  );

const weekday = (code: string) =>
  mistaken(
    code,
    'd.getDay()',
    '`d.getDay()` is the day of the week, from 0 to 6, and not the day of the month.',
    'Use `getDate`.',
    'd.getDate()',
  );

const parsed = (at: string) =>
  `\`${at}\` is a month from a string, where January is 1. A date counts from 0, so it is a month late.`;

const spills = (head: string, at: string) => ({ ...mistaken(head + at, at, SPILLS), latent: true });

suite('no-mistaken-date-field', {
  valid: [
    "(d: Date) => d.getMonth() + 1 + '/' + d.getDate()",
    '(d: Date) => { let month = d.getMonth(); month++; return `${d.getFullYear()}-${month}`; }',
    "const two = (n: number) => (n < 10 ? '0' + n : n); (d: Date) => `${two(d.getMonth() + 1)}.${two(d.getDate())}`",
    '(d: Date) => [d.getFullYear() * 12 + d.getMonth(), d.getFullYear() + d.getMonth() + d.getDate()]',
    '(d: Date, names: string[]) => `${names[d.getDay()]}, ${names[d.getMonth()]} ${d.getFullYear()}`',
    '(d: Date) => `months.${d.getMonth()}`',
    "(d: Date) => [d.getFullYear(), d.getMonth()].map((n, at) => String(n + at).padStart(2, '0')).join('-')",
    '(d: { getMonth(): number; getDate(): number }) => `${d.getMonth()}/${d.getDate()}`',
    '(d: Date, week: number) => `${d.getFullYear()}-W${week}-${d.getDay()}`',
    // Any numbering will do.
    '(d: Date, seen: Set<string>) => seen.has(`${d.getFullYear()}-${d.getMonth()}`)',
    // Weekdays that are meant
    '(d: Date) => [d.setDate(1 - d.getDay()), d.setDate(d.getDay() + d.getDate())]',
    '(a: Date, b: Date) => a.getDay() === b.getDay() && a.getHours() === b.getHours()',
    // Months that are counted from 0
    "(text: string) => { const [y, m, d] = text.split('-').map(Number); return new Date(y, m - 1, d); }",
    "(text: string) => { const [y, m] = text.split('-').map(Number); return [new Date(y, m, 0), new Date(y, m - 1), new Date(y, m)]; }",
    "(text: string) => { const p = text.split('-').map(Number); p[1]--; return new Date(p[0], p[1], p[2]); }",
    '(y: number, m: number) => [new Date(y, 12, 0), new Date(y, 11, 31), new Date(y, 1, 29), new Date(y, m, 31)]',
    // The day is seen to.
    '(d: Date) => { d.setDate(1); d.setMonth(d.getMonth() + 1); }',
    '(d: Date) => [d.setMonth(d.getMonth() + 1, 1), d.setMonth(d.getMonth() + 12)]',
    '(y: number, m: number) => { const d = new Date(y, m, 15); d.setMonth(d.getMonth() - 1); }',
    '(d: Date) => { const day = d.getDate(); d.setMonth(d.getMonth() + 1); if (d.getDate() !== day) d.setDate(0); }',
    '() => new Date().setMonth(0)',
    "import type { Jalali } from 'calendars'; (d: Jalali) => `${d.getMonth()}/${d.getDate()}`",
    "(text: string) => { const [y, m, d] = text.split('-').map((part, at) => (at === 1 ? +part - 1 : +part)); return new Date(y, m, d); }",
  ],
  invalid: [
    {
      code: '(d?: Date) => `${d?.getDate()}/${d?.getMonth()}/${d?.getFullYear()}`',
      errors: [
        {
          at: 'd?.getMonth()',
          message: '`d?.getMonth()` counts from 0, so January is printed as 0 and December as 11.',
        },
      ],
    },
    {
      code: "(d: Date) => d.getFullYear() + '-' + (d.getMonth() < 10 ? '0' : '') + d.getMonth()",
      errors: [
        {
          at: 'd.getMonth()',
          nth: 1,
          message: '`d.getMonth()` counts from 0, so January is printed as 0 and December as 11.',
        },
      ],
    },
    fromZero('(d: Date) => `${d.getDate()}.${d.getMonth()}.`', 'd.getMonth() + 1'),
    { ...fromZero("(d) => d.getFullYear() + '-' + d.getMonth()", '(d.getMonth() + 1)'), filename: 'script.js' },
    fromZero("(d: Date) => String(d.getMonth()).padStart(2, '0')", 'd.getMonth() + 1'),
    fromZero("(d: Date) => [d.getFullYear(), d.getMonth()].map((n) => pad(n)).join('-')", 'd.getMonth() + 1'),
    fromZero('(d: Date) => { const m = d.getMonth(); return `${d.getFullYear()}-${m}`; }', 'd.getMonth() + 1'),
    fromZero('(d: Date, names: string[]) => { const m = d.getMonth(); return [names[m], `${d.getFullYear()}-${m}`]; }'),
    fromZero(
      "(d: Date) => { const m = ('0' + d.getMonth()).slice(-2); return `${d.getFullYear()}-${m}`; }",
      '(d.getMonth() + 1)',
    ),
    fromZero(
      'const show = (y: number, m: number) => `${m}/${y}`; (d: Date) => show(d.getFullYear(), d.getMonth())',
      'd.getMonth() + 1',
    ),
    {
      code: "(d: Date) => d.getDate() + '/' + d.getMonth() + 1",
      errors: [
        {
          at: 'd.getMonth()',
          message: 'The 1 is appended to the text instead of added to `d.getMonth()`, so December is printed as 111.',
          suggestions: [[ADD, "(d: Date) => d.getDate() + '/' + (d.getMonth() + 1)"]],
        },
      ],
    },
    weekday('(d: Date) => `${d.getDay()}.${d.getMonth() + 1}.`'),
    weekday('(d: Date, names: string[]) => `${names[d.getMonth()]} ${d.getDay()}`'),
    weekday('(d: Date, days: number) => d.setDate(d.getDay() - days)'),
    weekday('(d: Date) => new Date(d.getFullYear(), d.getMonth(), d.getDay())'),
    mistaken(
      '(a: Date, b: Date) => a.getMonth() === b.getMonth() && a.getDay() === b.getDay()',
      'a.getDay() === b.getDay()',
      '`a.getDay()` is the day of the week, from 0 to 6, and not the day of the month.',
      'Use `getDate`.',
      'a.getDate() === b.getDate()',
    ),
    {
      ...mistaken(
        '(d) => `${d.getMonth() + 1}/${d.getYear()}`',
        'd.getYear()',
        '`d.getYear()` counts from 1900, so it is 130 in 2030.',
        'Use `getFullYear`.',
        'd.getFullYear()',
      ),
      filename: 'script.js',
    },
    mistaken('(y: number) => Date.UTC(y, 12, 25)', '12', THIRTEENTH, TAKE, '11'),
    { ...mistaken('(y: number) => new Date(y, 12, 1)', '12', THIRTEENTH), latent: true },
    mistaken(
      '(y: number) => new Date(y, 10, 31)',
      '10',
      'Months count from 0, so month 10 is November, which has no day 31.',
      TAKE,
      '9',
    ),
    mistaken(
      "(text: string) => { const p = text.split('-').map(Number); return new Date(p[0], p[1], p[2]); }",
      'p[1]',
      parsed('p[1]'),
      TAKE,
      'p[1] - 1',
    ),
    mistaken(
      '(text: string) => { const p = /(\\d+)-(\\d+)-(\\d+)/.exec(text)!; return Date.UTC(+p[1], Number(p[2]), +p[3]); }',
      'Number(p[2])',
      parsed('Number(p[2])'),
      TAKE,
      'Number(p[2]) - 1',
    ),
    mistaken(
      '(text: string) => new Date(+text.slice(0, 4), Number(text.slice(4, 6)), +text.slice(6))',
      'Number(text.slice(4, 6))',
      parsed('Number(text.slice(4, 6))'),
      TAKE,
      'Number(text.slice(4, 6)) - 1',
    ),
    mistaken(
      '(a: Date, b: Date) => { const months = a.getMonth() - b.getMonth(); return months < 0 || (months === 0 && a.getDay() < b.getDay()); }',
      'a.getDay() < b.getDay()',
      '`a.getDay()` is the day of the week, from 0 to 6, and not the day of the month.',
      'Use `getDate`.',
      'a.getDate() < b.getDate()',
    ),
    spills('(d: Date, months: number) => ', 'd.setUTCMonth(d.getUTCMonth() + months)'),
    spills('(d: Date) => ', 'new Date(d.getFullYear(), d.getMonth() - 1, d.getDate())'),
    spills('(month: number) => ', 'new Date().setMonth(month)'),
  ],
  runs: [
    { code: '(d: Date) => `${d.getDate()}.${d.getMonth()}.`', right: [], wrong: [[new Date(2030, 0, 5)], '5.1.'] },
    { code: "(d: Date) => d.getDate() + '/' + d.getMonth() + 1", right: [], wrong: [[new Date(2030, 11, 5)], '5/12'] },
    {
      code: '(a: Date, b: Date) => a.getMonth() === b.getMonth() && a.getDay() === b.getDay()',
      right: [
        [new Date(2030, 0, 5), new Date(2030, 0, 5, 12)],
        [new Date(2030, 0, 5), new Date(2030, 0, 6)],
      ],
      wrong: [[new Date(2030, 0, 5), new Date(2030, 0, 12)], false],
    },
    {
      code: "(text: string) => { const [y, m, d] = text.split('-').map(Number); return new Date(y, m, d); }",
      right: [],
      wrong: [['2030-01-05'], new Date(2030, 0, 5)],
    },
  ],
});
