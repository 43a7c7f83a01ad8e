import { describe, expect, it } from 'vitest';
import { lint, type LintOptions } from '../support/lint';

const underflows = (code: string, options: LintOptions = {}) =>
  lint(code, { config: 'strict', ...options }).filter(({ ruleId }) => ruleId!.endsWith('no-length-underflow')).length;

/** Throws for a text of fewer than 3 characters. */
const cut = (text: string) => `'-'.repeat(${text}.length - 3)`;
/** Throws for a text of more than 6. */
const pad = (text: string) => `' '.repeat(6 - ${text}.length)`;

/** In each row, `#` stands for a guard that is enough, and then for one that is not. */
function guards(title: string, rows: [code: string, enough: string, weak: string][], options?: LintOptions): void {
  describe(title, () => {
    it.each(rows)('%s, with %s', (code, enough, weak) => {
      expect([enough, weak].map((guard) => underflows(code.replace('#', guard), options))).toEqual([0, 1]);
    });
  });
}

const onList = (body: string) => `export function f(xs: string[], ys: string[]) { ${body} }`;
const MAPPED = `return xs.map((x) => ${cut('x')});`;

guards('facts about elements', [
  [onList(`return xs.filter((w) => w.length > #).map((x) => ${cut('x')});`), '2', '1'],
  [
    onList(
      `const ok = (w: string) => { if (w.length < #) return false; return true; }; xs.filter(ok).forEach((x) => ${cut('x')});`,
    ),
    '3',
    '2',
  ],
  [onList(`if (!#.every((w) => w.length >= 3)) return; ${MAPPED}`), 'xs', 'ys'],
  [onList(`if (xs.#((w) => w.length < 3)) throw 0; ${MAPPED}`), 'some', 'every'],
  [onList(`if (xs.findIndex((w) => w.length < 3) # -1) return; ${MAPPED}`), '!==', '==='],
  [onList(`if (xs.every((w) => w.length > #)) for (let i = 0; i < xs.length; i++) ${cut('xs[i]')};`), '2', '1'],
  [onList(`const x = xs.find((w) => w.length > #); if (x !== undefined) ${cut('x')};`), '2', '1'],
  [`(rows: { id: string }[]) => rows.filter(({ id }) => id.length > #).map((row) => ${cut('row.id')});`, '2', '1'],
]);

const onText = (body: string, head = '') => `${head} export function f(x: string, n: number) { ${body} }`;

guards('calls that never return', [
  [onText(`x.length > 2 || stop(); return ${cut('x')};`, 'function stop() { # }'), 'throw 0;', 'return 0;'],
  [
    onText(`const c = x[2] ?? stop('too short'); return ${cut('x')};`, 'declare function stop(why: string): #;'),
    'never',
    'string',
  ],
  [
    onText(`const m = x.length > 2 ? n : #('too short'); return ${cut('x')};`, "import { fail, translate } from 'a';"),
    'fail',
    'translate',
  ],
]);

guards('calls whose result is thrown away', [
  [onText(`#(x); return ${cut('x')};`, "import { Name, logger } from 'a';"), 'Name.parse', 'logger.verbose'],
  [onText(`#(x); return ${cut('x')};`, "import { longEnough, sendMail } from 'a';"), 'longEnough', 'sendMail'],
  [onText(`# longEnough(x); return ${cut('x')};`, "import { longEnough } from 'a';"), '', 'const y ='],
]);

guards('tests in other spellings', [
  [onText(`switch (true) { case x.length < #: return ''; default: return ${cut('x')}; }`), '3', '2'],
  [onText(`if ([#, 8].includes(x.length)) return ${cut('x')};`), '4', '2'],
  [onText(`if (SIZES.indexOf(x.length) < 0) return; return ${cut('x')};`, 'const SIZES = [#, 8];'), '4', '2'],
]);

for (const typed of [true, false]) {
  guards(
    `lengths in types, ${typed ? 'with' : 'without'} the checker`,
    [
      [`(x: 'low' | '#') => ${pad('x')};`, 'medium', 'highest'],
      [`(x: \`#\${string}\`) => ${cut('x')};`, 'id-', 'id'],
      [`(x: [1, ...number[], #]) => ${cut('x')};`, '2, 3', '2'],
      ["(x: number[] & { #: number }) => '-'.repeat(x.length - 1);", '0', 'total'],
    ],
    { typed },
  );
}

guards(
  'lengths in types that only the checker knows',
  [
    [`(row: Pick<{ x: 'low' | '#' }, 'x'>) => ${pad('row.x')};`, 'medium', 'highest'],
    [`(row: Pick<{ x: \`#\${string}\` }, 'x'>) => ${cut('row.x')};`, 'id-', 'id'],
  ],
  { typed: true },
);
