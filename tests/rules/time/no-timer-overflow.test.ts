import { suite } from '../../support/suite';

const OVERFLOWS = 'A delay above 2^31 - 1 ms (24.8 days) overflows, and the timer can fire at once.';
const TIMESTAMP = 'not a delay. It overflows the timer, which can fire at once.';
const NEVER = 'Infinity, and the timer then fires at once instead of never.';

const long = (code: string, at: string, value: string, nth = 0) => ({
  code,
  errors: [{ at, nth, message: `${value}. ${OVERFLOWS}` }],
});

const far = (code: string, at: string, nth = 0) => ({
  code,
  latent: true,
  errors: [
    {
      at,
      nth,
      message: `\`${at}\` overflows the timer for a date more than 24.8 days away, and it can then fire at once.`,
    },
  ],
});

suite('no-timer-overflow', {
  valid: [
    '(run: () => void) => [setTimeout(run, 2 ** 31 - 1), setInterval(run, 24 * 86_400_000), setTimeout(run)]',
    '(run: () => void, wait: number) => setTimeout(run, wait)',
    '(run: () => void) => setTimeout(run, 1000 - (Date.now() % 1000))',
    '(run: () => void, start: number) => setTimeout(run, 500 - (Date.now() - start))',
    // No timer
    '(socket: { setTimeout(ms: number): void }) => socket.setTimeout(2 ** 32)',
    "import { setTimeout } from 'long-timeout'; (run: () => void) => setTimeout(run, 2 ** 32)",
    "import { setTimeout } from 'node:timers/promises'; setTimeout(5, 2 ** 32)",
    // The size is seen to.
    { code: '(run: () => void, wait = Infinity) => wait !== Infinity && setTimeout(run, wait)', strict: true },
    '(run: () => void, wait = Infinity) => Number.isFinite(wait) && setTimeout(run, wait)',
    '(run: () => void, due: Date, most: number) => setTimeout(run, Math.min(due.getTime() - Date.now(), most))',
    '(run: () => void, due: Date, most: number) => { const wait = +due - Date.now(); if (wait < most) setTimeout(run, wait); }',
    '(run: () => void, due: Date, most: number) => { let wait = +due - Date.now(); if (wait > most) wait = most; setTimeout(run, wait); }',
    '(run: () => void, days: number) => days < 20 && setTimeout(run, days * 86_400_000)',
    // The date is near.
    '(run: () => void) => { const next = new Date(); next.setHours(24, 0, 0, 0); setTimeout(run, next.getTime() - Date.now()); }',
    '(run: () => void) => { const due = new Date(Date.now() + 5000); return () => setTimeout(run, due.getTime() - Date.now()); }',
    '(run: () => void, last: Date, pause: number) => setTimeout(run, last.getTime() + pause - Date.now())',
    '(run: () => void, deadline: number) => setTimeout(run, deadline - Date.now())',
    "(run: () => void, unit: string) => { let wait = 5; if (unit === 'second') wait *= 1000; if (unit === 'hour') wait *= 3_600_000; setTimeout(run, wait); }",
  ],
  invalid: [
    {
      code: '(f: () => void) => setTimeout(f, new Date().setHours(24, 0, 0, 0))',
      errors: [
        {
          at: 'new Date().setHours(24, 0, 0, 0)',
          message:
            '`new Date().setHours(24, 0, 0, 0)` is a time since 1970, not a delay. It overflows the timer, which can fire at once.',
        },
      ],
    },
    long(
      '(run: () => void) => window.setInterval(run, 2592000000)',
      '2592000000',
      'The value is 2592000000, which is 30 days',
    ),
    long(
      'const DAY = 864e5; (run: () => void) => setTimeout(run, 365 * DAY)',
      '365 * DAY',
      '`365 * DAY` is 31536000000, which is 365 days',
    ),
    long(
      '(run: () => void) => setTimeout(run, Number.MAX_SAFE_INTEGER)',
      'Number.MAX_SAFE_INTEGER',
      '`Number.MAX_SAFE_INTEGER` is 2^53 - 1',
    ),
    long(
      'class Job { private readonly every = 30 * 864e5; start(run: () => void) { setInterval(run, this.every); } }',
      'this.every',
      '`this.every` is 2592000000 (from `30 * 864e5`), which is 30 days',
    ),
    {
      ...long(
        'const later = (run, ms) => setTimeout(run, ms); export const start = (run) => later(run, 2 ** 32);',
        'ms',
        '`ms` can be 4294967296 (from `2 ** 32`), which is 49.7 days',
        1,
      ),
      filename: 'script.js',
    },
    ...[
      "import { setTimeout as sleep } from 'node:timers/promises';",
      "const { setTimeout: sleep } = require('timers/promises');",
      "import { promisify } from 'node:util'; const sleep = promisify(setTimeout);",
    ].map((head) => long(`${head} sleep(2 ** 32);`, '2 ** 32', '`2 ** 32` is 4294967296, which is 49.7 days')),
    {
      code: '(run: () => void) => setTimeout(run, Infinity)',
      errors: [{ at: 'Infinity', message: `The delay is ${NEVER}` }],
    },
    {
      code: '(run: () => void, limit?: number) => { const wait = limit ?? Infinity; if (wait > 0) setTimeout(run, wait); }',
      errors: [{ at: 'wait', nth: 2, message: `\`wait\` can be ${NEVER}` }],
    },
    {
      code: '(run: () => void) => setTimeout(run, Date.now() + 250)',
      errors: [
        {
          at: 'Date.now() + 250',
          message: `\`Date.now() + 250\` is a time since 1970 (from \`Date.now()\`), ${TIMESTAMP}`,
          suggestions: [['Wait for `250`, without the present time.', '(run: () => void) => setTimeout(run, 250)']],
        },
      ],
    },
    {
      code: '(run: () => void, due: Date) => setTimeout(run, due.getTime())',
      errors: [{ at: 'due.getTime()', message: `\`due.getTime()\` is a time since 1970, ${TIMESTAMP}` }],
    },
    {
      code: '(run, text) => setTimeout(run, new Date(text))',
      filename: 'script.js',
      errors: [{ at: 'new Date(text)', message: `\`new Date(text)\` is a date, ${TIMESTAMP}` }],
    },
    long(
      '(run: () => void, wait: number) => setTimeout(run, Math.min(wait, 2 ** 31))',
      'Math.min(wait, 2 ** 31)',
      '`Math.min(wait, 2 ** 31)` can be 2147483648, which is 24.9 days',
    ),
    far('(run: () => void, due: Date) => setTimeout(run, +due - Date.now())', '+due - Date.now()'),
    far(
      '(run: () => void, text: string) => setTimeout(run, Math.max(0, Date.parse(text) - Date.now()))',
      'Math.max(0, Date.parse(text) - Date.now())',
    ),
    far(
      '(run: () => void, token: { exp: number }) => { const now = Date.now() / 1000; setTimeout(run, (token.exp - now) * 1000); }',
      '(token.exp - now) * 1000',
    ),
    {
      ...far(
        '(run, job) => { const wait = job.expiresAt - new Date(); if (wait > 0) setTimeout(run, wait); }',
        'wait',
        2,
      ),
      filename: 'script.js',
    },
    {
      code: '(run: () => void, days: number) => setTimeout(run, days * 24 * 3600 * 1000)',
      latent: true,
      errors: [
        {
          at: 'days * 24 * 3600 * 1000',
          message:
            '`days * 24 * 3600 * 1000` overflows the timer when `days` is 25 or more, and it can then fire at once.',
        },
      ],
    },
    long('() => AbortSignal.timeout(2 ** 31)', '2 ** 31', '`2 ** 31` is 2147483648, which is 24.9 days'),
  ],
  runs: [
    {
      code: '() => { const timer = setTimeout(() => {}, Date.now() + 250); const { _idleTimeout } = timer; clearTimeout(timer); return _idleTimeout; }',
      right: [],
      wrong: [[], 250],
    },
  ],
});
