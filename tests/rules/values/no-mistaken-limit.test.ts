import { suite } from '../../support/suite';

const SMALLEST = '`Number.MIN_VALUE` is the smallest positive number, so this';
const START = `${SMALLEST} maximum is wrong when no value is above 0.`;

const reaches = (code: string, at: string, subject: string, limit = 60) => ({
  code,
  errors: [
    {
      at,
      message: `\`${subject}\` rounds up to ${limit} just before the next whole unit, and nothing carries it over, as in the time "1:60".`,
    },
  ],
});

function swapped(code: string, at: string, result: string, repaired?: string) {
  const suggestions: [string, string][] = repaired ? [['Swap the two ends.', code.replace(at, repaired)]] : [];
  const message = `The ends of this clamp are swapped, so it gives ${result} whatever the value.`;
  return { code, errors: [{ at, message, suggestions }] };
}

function smallest(code: string, message = START, canRepair = true) {
  const repaired = code.replace('Number.MIN_VALUE', '-Number.MAX_VALUE');
  const suggestions: [string, string][] = canRepair
    ? [['Use `-Number.MAX_VALUE`, the lowest finite number.', repaired]]
    : [];
  return { code, errors: [{ at: 'Number.MIN_VALUE', message, suggestions }] };
}

suite('no-mistaken-limit', {
  valid: [
    '(time: number) => { const s = Math.round(time); return [Math.floor(s / 60), Math.round(s % 60)]; }',
    '(ms: number) => [Math.floor(ms / 60000), ((ms % 60000) / 1000).toFixed(3)]',
    '(s: number) => [Math.floor(s / 60), Math.round(s % 60) % 60]',
    '(s: number) => { const rest = Math.round(s % 60); return rest === 60 ? [Math.floor(s / 60) + 1, 0] : [Math.floor(s / 60), rest]; }',
    '(s: number) => Math.floor(s / 60) * 60 + Math.min(59, Math.round(s % 60))',
    '(hue: number) => Math.round(hue % 360)',
    '(s: number) => (s % 60 === 0 ? `${Math.round(s / 60)} min` : `${s} s`)',
    '(x: number) => [Math.max(0, Math.min(1, x)), Math.min(Math.max(x, -5), 5), Math.min(3, Math.max(x, 3))]',
    '(x: number, y: number) => [Math.max(0, Math.max(x, y)), Math.min(0, Math.max(x, y))]',
    '(x: number, minWidth: number, maxHeight: number) => Math.min(minWidth, Math.max(maxHeight, x))',
    '(x: number, xs: string[]) => Math.max(0, Math.min(xs.length - 1, x))',
    'const clamp = (x: number, lo: number, hi: number) => Math.min(hi, Math.max(lo, x)); (x: number) => clamp(x, 0, 1)',
    '(x: number) => [1 / (x || Number.MIN_VALUE), Math.abs(x) < Number.MIN_VALUE]',
    '(x: number) => { x = Math.max(x, Number.MIN_VALUE); return Math.log(x); }',
    '(xs: string[]) => { let most = Number.MIN_VALUE; for (const x of xs) most = Math.max(most, x.length); return most; }',
    '(Number: { MIN_VALUE: number }, xs: number[]) => xs.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE)',
    '(x: number, outMin: number, outMax: number) => (outMin < outMax ? x : Math.max(Math.min(x, outMin), outMax))',
  ],
  invalid: [
    {
      code: '(v: number) => Math.min(Math.max(v, 255 /* most */), 0 /* least */)',
      errors: [
        {
          at: 'Math.min(Math.max(v, 255 /* most */), 0 /* least */)',
          message: 'The ends of this clamp are swapped, so it gives `0` whatever the value.',
        },
      ],
    },
    reaches('(s: number) => `${Math.floor(s / 60)}:${Math.round(s % 60)}`', 'Math.round(s % 60)', 's % 60'),
    reaches(
      '(ms: number) => [(ms / 60000) | 0, ((ms % 60000) / 1000).toFixed(1)]',
      '((ms % 60000) / 1000).toFixed(1)',
      '(ms % 60000) / 1000',
    ),
    reaches(
      '(h: number) => [Math.trunc(h), Math.round((h - Math.trunc(h)) * 60)]',
      'Math.round((h - Math.trunc(h)) * 60)',
      '(h - Math.trunc(h)) * 60',
    ),
    reaches(
      '(s: number) => { const m = Math.floor(s / 60); s -= m * 60; return [m, Math.ceil(s)]; }',
      'Math.ceil(s)',
      's',
    ),
    {
      ...reaches(
        'const FOOT = 12; (x) => { const rest = x % FOOT; return [~~(x / FOOT), Math.round(rest)]; }',
        'Math.round(rest)',
        'rest',
        12,
      ),
      filename: 'script.js',
    },
    {
      ...reaches(
        '(x: number) => [Math.floor(x), Math.round((x % 1) * 100)]',
        'Math.round((x % 1) * 100)',
        '(x % 1) * 100',
        100,
      ),
      latent: true,
    },
    swapped(
      '(x: number) => Math.max(Math.min(x, -1), 1)',
      'Math.max(Math.min(x, -1), 1)',
      '`1`',
      'Math.max(Math.min(x, 1), -1)',
    ),
    swapped(
      '(x: number, minX: number, maxX: number) => Math.min(minX, Math.max(maxX, x))',
      'Math.min(minX, Math.max(maxX, x))',
      '`minX`',
      'Math.min(maxX, Math.max(minX, x))',
    ),
    swapped(
      '(at: number, xs: string[]) => Math.min(0, Math.max(xs.length - 1, at))',
      'Math.min(0, Math.max(xs.length - 1, at))',
      '`0`',
      'Math.min(xs.length - 1, Math.max(0, at))',
    ),
    swapped('(x: number) => { x = Math.max(x, 255); x = Math.min(x, 0); return x; }', 'Math.min(x, 0)', '`0`'),
    {
      code: '(x: number) => Math.min(100, Math.min(0, x))',
      errors: [
        {
          at: 'Math.min(100, Math.min(0, x))',
          message: 'Both limits are given to `Math.min`, so 100 has no effect and one side is left open.',
        },
      ],
    },
    smallest('(xs: number[]) => xs.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE)'),
    smallest(
      '(xs: number[]) => { let top = Number.MIN_VALUE; xs.forEach((x) => { if (x > top) top = x; }); return top; }',
    ),
    reaches('(s: number) => [(s - (s % 60)) / 60, Math.round(s % 60)]', 'Math.round(s % 60)', 's % 60'),
    {
      code: "(s: number) => `${Math.round(s / 60)}:${String(s % 60).padStart(2, '0')}`",
      errors: [
        {
          at: 'Math.round(s / 60)',
          message:
            '`s / 60` is rounded up from one half, and `s % 60` shows that part again, as in "2:30" for 90 seconds.',
        },
      ],
    },
    smallest('(xs: number[]) => Math.max(Number.MIN_VALUE, ...xs)'),
    smallest('class Peak { top = Number.MIN_VALUE; add(x: number) { this.top = Math.max(this.top, x); } }'),
    smallest('() => ({ minX: Number.MAX_VALUE, maxX: Number.MIN_VALUE })'),
    smallest('() => [Number.MAX_VALUE, Number.MIN_VALUE]'),
    smallest(
      '(xs: number[]) => { let top = Number.MIN_VALUE; for (const x of xs) top = top < x ? x : top; return top === Number.MIN_VALUE ? null : top; }',
      START,
      false,
    ),
    {
      ...smallest(
        '(x: number, min = Number.MIN_VALUE, max = Number.MAX_VALUE) => x >= min && x <= max',
        `${SMALLEST} lower bound shuts out 0 and all negative numbers.`,
      ),
      latent: true,
    },
  ],
  asWritten: ['swapped', 'start'],
  runs: [
    { code: '(x: number) => Math.min(0, Math.max(100, x))', right: [[-5], [0]], wrong: [[42], 42] },
    {
      code: '(xs: number[]) => xs.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE)',
      right: [[[1, 7, -3]]],
      wrong: [[[-4, -2]], -2],
    },
  ],
});
