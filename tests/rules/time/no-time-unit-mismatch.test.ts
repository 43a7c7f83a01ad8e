import { suite } from '../../support/suite';

const [S, MS] = ['seconds', 'milliseconds'];

/** `repair` is the part that is converted, the unit that it is converted to, and what it becomes. */
function mismatch(code: string, at: string, message: string, repair?: [string, string, string]) {
  const [part, unit, text] = repair ?? [];
  const suggestions: [string, string][] = part
    ? [[`Convert \`${part}\` to ${unit}.`, code.replace(at, () => at.replace(part, text!))]]
    : [];
  return { code, errors: [{ at, message, suggestions }] };
}

const passed = (code: string, at: string, [from, taker, to]: string[], repaired?: string) =>
  mismatch(
    code,
    at,
    `\`${at}\` is in ${from}, but \`${taker}\` takes ${to}.`,
    repaired ? [at, to, repaired] : undefined,
  );

const mixed = (head: string, [left, operator, right]: string[], units: string[], repair?: [string, string, string]) =>
  mismatch(
    `${head} ${left} ${operator} ${right}`,
    `${left} ${operator} ${right}`,
    `\`${left}\` is in ${units[0]}, but \`${right}\` is in ${units[1]}.`,
    repair,
  );

suite('no-time-unit-mismatch', {
  valid: [
    '() => Math.trunc(Date.now())',
    '() => [Date.now() + 60 * 60 * 1000, Date.now() / 1000 + 60 * 60, Date.now() / 1000 + 1000, Date.now() + 500 * 60]',
    '() => new Date(Math.floor(Date.now() / 1000) * 1000)',
    '(grant: { expires_in: number }) => Date.now() + grant.expires_in * 1000',
    '(claims: { exp: number }) => claims.exp < Date.now() / 1000',
    '() => { const [whole, nanos] = process.hrtime(); return [whole * 1e3 + nanos / 1e6, whole * 1e9 + nanos]; }',
    '(start: number) => { let age = Date.now() - start; age /= 1000; return age > 3600; }',
    '(start: number) => (Date.now() - start) / 1000 / 60 > 24 * 60',
    '(micros: number, ms: number) => [new Date(micros / 1000), performance.now() * 1000 + ms * 1000]',
    "() => 'up ' + process.uptime() + Date.now()",
    '(run: () => void) => setTimeout(run, 3600)',
    'const FRAME = 60; (run: () => void) => setTimeout(run, 3 * FRAME)',
    "import { SECOND } from './units'; () => Date.now() + 60 * 60 * SECOND",
    "import fs from 'node:fs'; (name: string) => fs.utimesSync(name, new Date(), Date.now() / 1000)",
    '(date: Date) => new Date(60 * 60, 1)',
    '(start: number) => [Date.now() - start > 1000 * 86_400_000, Date.now() / 1000 > 1_728_000_000]',
    "import { second } from './units'; () => Date.now() + 24 * 60 * 60 * second",
    // Another thing of the same name
    '(entry: { exp: number }) => entry.exp < Date.now()',
    'const payload = { exp: Date.now() + 5 }; (token: typeof payload) => token.exp < Date.now()',
    { code: '(player, run) => setTimeout(run, player.getTime() * 1000)', filename: 'script.js' },
    // Names alone
    '(startMs: number, waitSeconds: number) => [Date.now(), startMs + waitSeconds]',
    "import { TEN_SECONDS, seconds } from './units'; () => [Date.now() + TEN_SECONDS, Date.now() + seconds(10)]",
    // Either unit is allowed for.
    'const toDate = (at: number) => (at < 1e12 ? new Date(at * 1000) : new Date(at)); toDate(Date.now() / 1000);',
    'const toMs = (at: number) => (at < 1e12 ? at * 1000 : at); new Date(toMs(Date.now()));',
    "import type { AnimationMixer } from 'three'; (mixer: AnimationMixer) => mixer.setTime(performance.now() / 1000)",
    "(reply: Response) => new Date(reply.headers.get('retry-after') ?? '0').getTime() - Date.now()",
    '(at: Date) => [Math.floor(performance.now()), Math.floor(at.getTime() / 1000), Math.round(Date.now()) / 1000]',
  ],
  invalid: [
    {
      code: "async function again(g: () => void) { const r = await fetch('/'); setTimeout(g, Number(r.headers.get('Retry-After')) + 250); }",
      errors: [
        {
          at: "Number(r.headers.get('Retry-After')) + 250",
          message:
            "`Number(r.headers.get('Retry-After')) + 250` has a part that is in seconds, but `setTimeout` takes milliseconds.",
        },
      ],
    },
    {
      code: "async function again(g: () => void) { const r = await fetch('/'); setTimeout(g, Math.max(1000, Number(r.headers.get('Retry-After')))); }",
      errors: [
        {
          at: "Math.max(1000, Number(r.headers.get('Retry-After')))",
          message:
            '`Math.max(1000, Number(r.headers.get(…)))` has a part that is in seconds, but `setTimeout` takes milliseconds.',
        },
      ],
    },
    mixed('() =>', ['Date.now()', '+', '24 * 60 * 60'], [MS, S], ['24 * 60 * 60', MS, '24 * 60 * 60 * 1000']),
    mixed(
      '() =>',
      ['Date.now()', '-', 'process.uptime()'],
      [MS, S],
      ['process.uptime()', MS, 'process.uptime() * 1000'],
    ),
    mixed(
      '(grant: { expires_in: number }) =>',
      ['Date.now()', '+', 'grant.expires_in'],
      [MS, S],
      ['grant.expires_in', MS, 'grant.expires_in * 1000'],
    ),
    mixed(
      '(hours: number) =>',
      ['Date.now() / 1000', '+', 'hours * 3600 * 1000'],
      [S, MS],
      ['hours * 3600 * 1000', S, 'hours * 3600'],
    ),
    mixed(
      '(claims: { exp: number }) =>',
      ['claims.exp', '<', 'Date.now()'],
      [S, MS],
      ['claims.exp', MS, 'claims.exp * 1000'],
    ),
    mixed('(start: number) =>', ['Date.now() - start', '>', '86400'], [MS, S], ['86400', MS, '86400 * 1000']),
    mixed('(n: number) =>', ['Date.now()', '-', 'n * 86400'], [MS, S], ['n * 86400', MS, 'n * 86400 * 1000']),
    mixed(
      "const data = JSON.parse(Buffer.from(part, 'base64').toString()); () =>",
      ['Date.now()', '>=', 'data.exp'],
      [MS, S],
      ['data.exp', MS, 'data.exp * 1000'],
    ),
    mixed('(at: Date) =>', ['at.getTime()', '-', 'Date.now() / 1000'], [MS, S]),
    mixed('const pair = process.hrtime(); () =>', ['pair[0] * 1000', '+', 'pair[1] / 1000'], [MS, 'microseconds']),
    mismatch(
      'const now = () => Math.floor(Date.now() / 1000);\n(ttl: number) => now() + ttl * 1000',
      'now() + ttl * 1000',
      '`now()` is in seconds (from `Date.now()` on line 1), but `ttl * 1000` is in milliseconds.',
      ['ttl * 1000', S, 'ttl'],
    ),
    {
      ...mismatch(
        'class Lease { constructor() { this.start = Date.now() / 1000; } isOld() { return new Date() > this.start; } }',
        'new Date() > this.start',
        '`new Date()` is in milliseconds, but `this.start` is in seconds (from `Date.now()` on line 1).',
        ['this.start', MS, 'this.start * 1000'],
      ),
      filename: 'script.js',
    },
    {
      ...mixed('(ttl) =>', ['Date.now() / 1000', '+', 'ttl * 1000'], [S, MS], ['ttl * 1000', S, 'ttl * 1000 / 1000']),
      filename: 'script.js',
    },
    passed('() => new Date(Date.now() * 1000)', 'Date.now() * 1000', ['microseconds', 'Date', MS], 'Date.now()'),
    passed(
      '(text: string) => new Date(jwtDecode(text).exp)',
      'jwtDecode(text).exp',
      [S, 'Date', MS],
      'jwtDecode(text).exp * 1000',
    ),
    passed('(run: () => void) => setInterval(run, 5 * 60)', '5 * 60', [S, 'setInterval', MS], '5 * 60 * 1000'),
    {
      code: "const later = (run: () => void, ms: number) => setTimeout(run, ms);\n(reply: Response) => [later(alert, 5 * 60_000), later(alert, Number(reply.headers.get('Retry-After')))]",
      errors: [
        {
          at: 'ms',
          nth: 1,
          message:
            "`ms` is in seconds (from `reply.headers.get('Retry-After')` on line 2), but `setTimeout` takes milliseconds.",
        },
      ],
    },
    passed(
      "import { utimesSync } from 'node:fs'; utimesSync('a', 0, Date.now())",
      'Date.now()',
      [MS, 'utimesSync', S],
      'Math.floor(Date.now() / 1000)',
    ),
    passed(
      "import jwt from 'jsonwebtoken'; jwt.sign({}, 'k', { expiresIn: 3600 * 1000 })",
      '3600 * 1000',
      [MS, 'expiresIn', S],
      '3600',
    ),
    passed('() => `id=1; Max-Age=${86_400_000}`', '86_400_000', [MS, 'Max-Age', S], '86_400_000 / 1000'),
    passed("() => 'public, max-age=' + 600_000", '600_000', [MS, 'max-age', S], '600_000 / 1000'),
    {
      ...mismatch(
        '(ttlSeconds: number) => Date.now() + ttlSeconds',
        'Date.now() + ttlSeconds',
        '`Date.now()` is in milliseconds, but `ttlSeconds` is named as seconds.',
      ),
      latent: true,
    },
    passed('(at: Date) => at.setTime(Date.now() / 1000)', 'Date.now() / 1000', [S, 'at.setTime', MS], 'Date.now()'),
    passed('() => AbortSignal.timeout(5 * 60)', '5 * 60', [S, 'AbortSignal.timeout', MS], '5 * 60 * 1000'),
    mixed('(n: number) =>', ['Date.now()', '+', 'n * 60 * 60'], [MS, S], ['n * 60 * 60', MS, 'n * 60 * 60 * 1000']),
    mismatch(
      '() => Math.floor(Date.now()) + 60 * 60',
      'Date.now()',
      '`Date.now()` is a whole number of milliseconds, so rounding it does nothing. Seconds need a division by 1000.',
      ['Date.now()', S, 'Date.now() / 1000'],
    ),
    {
      code: "import { job } from './job'; export const start = (run) => setTimeout(run, job.pause * 1000);\nexport const again = (run) => setTimeout(run, job.pause);",
      filename: 'script.js',
      errors: [
        {
          at: 'job.pause',
          nth: 1,
          message:
            '`job.pause` is in seconds (from `job.pause * 1000` on line 1), but `setTimeout` takes milliseconds.',
          suggestions: [
            [
              'Convert `job.pause` to milliseconds.',
              "import { job } from './job'; export const start = (run) => setTimeout(run, job.pause * 1000);\nexport const again = (run) => setTimeout(run, job.pause * 1000);",
            ],
          ],
        },
      ],
    },
  ],
  runs: [
    {
      code: '(at: Date, claims: { exp: number }) => claims.exp < at.getTime()',
      right: [[new Date(5000), { exp: 4 }]],
      wrong: [[new Date(5000), { exp: 6 }], false],
    },
    { code: '(at: Date) => at.getTime() / 1000 + 60 * 1000', right: [], wrong: [[new Date(5000)], 65] },
    {
      code: '(claims: { exp: number }) => new Date(claims.exp).getUTCFullYear()',
      right: [[{ exp: 0 }]],
      wrong: [[{ exp: 1_900_000_000 }], 2030],
    },
  ],
});
