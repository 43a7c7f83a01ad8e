import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

suite('no-unchecked-index-of', {
  valid: [
    'const times = (a: number, b: number) => (a && b ? 1 : 0); (xs: number[], x: number) => times(xs.indexOf(x), 3)',
    // Guards
    '(xs: string[], x: string) => { const i = xs.indexOf(x); if (i !== -1) xs.splice(i, 1); }',
    '(xs: string[], x: string) => { const i = xs.indexOf(x); if (~i) xs.splice(i, 1); }',
    '(xs: string[], x: string) => { const i = xs.indexOf(x); if (i + 1) xs.splice(i, 1); }',
    '(xs: string[], x: string) => { const i = xs.indexOf(x); if (i < 0) throw new Error(); xs.splice(i, 1); }',
    '(xs: string[], x: string) => { if (xs.includes(x)) xs.splice(xs.indexOf(x), 1); }',
    "(s: string) => { let i = s.indexOf(':'); if (i === -1) i = s.length; return s.slice(0, i); }",
    "(s: string) => { const i = s.indexOf(':'); const head = s.slice(0, i); return i < 0 ? s : head; }",
    "(s: string) => (/:/.test(s) ? s.slice(0, s.indexOf(':')) : s)",
    "(s: string) => (s.split(':').length > 1 ? s.slice(0, s.indexOf(':')) : s)",
    "(s: string) => (s.trim().endsWith(',') ? s.slice(0, s.lastIndexOf(',')) : s)",

    // The element is known to be there
    '(xs: string[]) => { for (const x of [...xs]) xs.splice(xs.indexOf(x), 1); }',
    '(xs: string[]) => { for (const x of select(xs)) xs.splice(xs.indexOf(x), 1); }',
    { code: '(xs: string[], x: string) => { xs.push(x); return () => xs.splice(xs.indexOf(x), 1); }', latent: true },
    { code: '(node: Tree) => node.parent.children.splice(node.parent.children.indexOf(node), 1)', latent: true },
    {
      code: "(s: string) => { const [pair] = /\\w+=\\w+/.exec(s)!; return pair.slice(0, pair.indexOf('=')); }",
      latent: true,
    },

    // A miss does no harm
    "(s: string) => s.slice(s.lastIndexOf('/') + 1)",
    "(s: string) => s.substring(s.indexOf('<'))",
    "(s: string) => s.substring(0, s.lastIndexOf('/'))",
    "(s: string) => s.substring(0, s.lastIndexOf('.')) || s",
    '(xs: string[], x: string) => xs.splice(xs.indexOf(x) >>> 0, 1)',
    '(xs: string[], x: string) => xs[xs.indexOf(x)]',
    '(xs: string[], x: string) => { delete xs[xs.indexOf(x)]; }',
    '(digits: string, c: string, n: number) => (n << 4) | digits.indexOf(c)',

    // Tests that mean what they say
    "(s: string) => s.indexOf('a') !== 0",
    "(s: string) => s.lastIndexOf('.') > 0",
    "(xs: string[], x: string) => { const i = xs.indexOf(x); if (!i) return 'first'; return i < 0 ? 'none' : 'later'; }",
    "(xs: string[], x: string) => (xs.indexOf(x) > 0 ? 'later' : xs.indexOf(x) === 0)",
    '(xs: string[], x: string) => { const i = xs.indexOf(x); if (i > 0) { xs.splice(i, 1); xs.unshift(x); } }',
    '(xs: string[], x: string) => { const i = xs.indexOf(x); return i > 0 ? xs[i - 1] : x; }',
    '(xs: string[]) => xs.map((x) => xs.indexOf(x) !== 0)',
    '(xs: string[] | undefined, x: string) => xs?.indexOf(x) ?? -1',
    { code: 'function has(list, x) { return list.indexOf(x) !== undefined }', filename: 'script.js' },
    '(index: { search(query: string): string[] }) => index.search("a") || []',
    {
      code: "declare function render(): string; export const f = () => { const text = render(); return text.slice(0, text.indexOf(':')); };",
      latent: true,
    },
    {
      code: "const head = (s: string) => s.slice(0, s.indexOf(':')); declare function render(): string; export const f = () => head(render());",
      latent: true,
    },
    '(keys: string[], seen: boolean[], key: string) => { seen[keys.indexOf(key)] = true; }',
    {
      code: 'declare function best(): object; export const f = (all: object[]) => { all.splice(all.indexOf(best()), 1); };',
      latent: true,
    },
    {
      code: 'class A { all: object[] = []; add(x: object) { this.all.push(x); return () => this._drop(x); } _drop(x: object) { this.all.splice(this.all.indexOf(x), 1); } }',
      latent: true,
    },
    {
      code: '(all: object[], x: object, done: Promise<void>) => { done.then(() => all.splice(all.indexOf(x), 1)); all.push(x); }',
      latent: true,
    },
    {
      code: '(x: object, all?: object[]) => { let list = all; if (!list) list = []; list.push(x); return () => list.splice(list.indexOf(x), 1); }',
      latent: true,
    },
    {
      code: '(node: { parent?: { children: object[] } }) => { const all = node.parent?.children ?? []; all.splice(all.indexOf(node), 1); }',
      latent: true,
    },
    {
      code: 'class A { children: object[] = []; drop(child: { parent: A }) { if (child.parent === this) this.children.splice(this.children.indexOf(child), 1); } }',
      latent: true,
    },
    "(lines: string[]) => lines.filter((line) => line.includes(',')).map((line) => line.slice(0, line.indexOf(',')))",
    "(field: Buffer) => field.toString('utf8', field.indexOf(0) + 1)",
    "(s: string) => (s[0] === '/' ? s.slice(0, s.lastIndexOf('/')) : s)",
    '(s: string, end: string) => s.length >= end.length && s.lastIndexOf(end) === s.length - end.length',
    "(s: `${string}:${string}`) => s.slice(0, s.indexOf(':'))",
    {
      code: "export function f(uri = '') { return uri.includes('@') ? uri.slice(uri.indexOf('://') + 3) : ''; }",
      latent: true,
    },
    '(xs: string[], x: string) => { const i = xs.indexOf(x); return i >= 0 && i < xs.length; }',
  ],
  invalid: [
    {
      code: "(u?: { roles: string[] }) => (u?.roles.indexOf('admin') ? 'allow' : 'deny')",
      errors: [
        {
          at: "u?.roles.indexOf('admin')",
          message: '`indexOf` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
        },
      ],
    },
    {
      code: "(a?: string[]) => { const i = a?.findIndex((s) => s === 'x'); return i ? 'some' : 'none'; }",
      errors: [
        {
          at: 'i',
          nth: 3,
          message: '`findIndex` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
        },
      ],
    },
    {
      code: "import { readFileSync } from 'node:fs'; const line = readFileSync('f', 'utf8'); export const key = line.slice(0, line.indexOf(':'));",
      latent: true,
      errors: [
        {
          at: "line.indexOf(':')",
          message:
            "`line.indexOf(':')` is -1 when it finds nothing, and `slice` counts a negative position from the end.",
        },
      ],
    },
    {
      code: "(url: string) => (!url.indexOf('file:') ? 1 : 2)",
      latent: true,
      errors: [
        {
          at: "url.indexOf('file:')",
          message: '`indexOf` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
          suggestions: [
            ['Test whether it is missing, with `=== -1`.', "(url: string) => (url.indexOf('file:') === -1 ? 1 : 2)"],
            ['Test whether it is at the start, with `=== 0`.', "(url: string) => (url.indexOf('file:') === 0 ? 1 : 2)"],
          ],
        },
      ],
    },
    {
      code: '(s: string, end: string) => s.lastIndexOf(end) === s.length - end.length',
      errors: [
        {
          at: 's.lastIndexOf(end) === s.length - end.length',
          message: 'For a text that is one character too short both sides are -1, so this takes a miss for a suffix.',
        },
      ],
    },
    {
      code: "const [, , arg] = process.argv; export const key = arg.slice(0, arg.indexOf('='));",
      latent: true,
      errors: [
        {
          at: "arg.indexOf('=')",
          message:
            "`arg.indexOf('=')` is -1 when it finds nothing, and `slice` counts a negative position from the end.",
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => { const i = xs.indexOf(x); xs.splice(i, 1); return i !== -1; }',
      latent: true,
      errors: [
        {
          at: 'i',
          nth: 5,
          message:
            '`i` is -1 when `xs.indexOf(x)` finds nothing, and `splice` counts a negative position from the end.',
          suggestions: [
            [
              'Do this only when the search finds something.',
              '(xs: string[], x: string) => { const i = xs.indexOf(x); if (i !== -1) xs.splice(i, 1); return i !== -1; }',
            ],
          ],
        },
      ],
    },
    {
      code: "(xs: string[], x: string) => { const i = xs.indexOf(x); xs.splice(i, 0, 'new'); }",
      latent: true,
      errors: [
        {
          at: 'i',
          nth: 5,
          message:
            '`i` is -1 when `xs.indexOf(x)` finds nothing, and `splice` counts a negative position from the end.',
        },
      ],
    },
    // The miss as a position
    {
      code: '(xs: string[], x: string) => xs.splice(xs.indexOf(x), 1)',
      latent: true,
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`xs.indexOf(x)` is -1 when it finds nothing, and `splice` counts a negative position from the end.',
        },
      ],
    },
    {
      code: 'function drop(xs, x) {\n  const i = xs.indexOf(x)\n  xs.splice(i, 1)\n}',
      latent: true,
      filename: 'script.js',
      errors: [
        {
          at: 'i',
          nth: 4,
          message:
            '`i` is -1 when `xs.indexOf(x)` on line 2 finds nothing, and `splice` counts a negative position from the end.',
          suggestions: [
            [
              'Do this only when the search finds something.',
              'function drop(xs, x) {\n  const i = xs.indexOf(x)\n  if (i !== -1) xs.splice(i, 1)\n}',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => { const i = xs.indexOf(x); if (x) xs.splice(i, 1); else clear(); }',
      latent: true,
      errors: [
        {
          at: 'i',
          nth: 6,
          message:
            '`i` is -1 when `xs.indexOf(x)` finds nothing, and `splice` counts a negative position from the end.',
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => { if (!xs.includes(x)) xs.splice(xs.indexOf(x), 1); }',
      latent: true,
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`xs.indexOf(x)` is -1 when it finds nothing, and `splice` counts a negative position from the end.',
        },
      ],
    },
    {
      code: "(xs: string[], x: string) => xs.with(xs.indexOf(x), '')",
      latent: true,
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`xs.indexOf(x)` is -1 when it finds nothing, and `with` counts a negative position from the end.',
        },
      ],
    },
    {
      code: "(s: string) => s.slice(0, s.indexOf(':'))",
      latent: true,
      errors: [
        {
          at: "s.indexOf(':')",
          message: "`s.indexOf(':')` is -1 when it finds nothing, and `slice` counts a negative position from the end.",
        },
      ],
    },
    {
      code: "(s: string) => s.substring(s.lastIndexOf('.'))",
      latent: true,
      errors: [
        {
          at: "s.lastIndexOf('.')",
          message: "`s.lastIndexOf('.')` is -1 when it finds nothing, and `substring` takes that for a real position.",
        },
      ],
    },
    {
      code: "(s: string) => s.slice(s.indexOf('=>') + 2)",
      latent: true,
      errors: [
        {
          at: "s.indexOf('=>') + 2",
          message:
            "`s.indexOf('=>') + 2` is 1 when `s.indexOf('=>')` finds nothing, and `slice` takes that for a real position.",
        },
      ],
    },
    {
      code: "(xs: string[], x: string) => { xs[xs.indexOf(x)] = ''; }",
      latent: true,
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`xs.indexOf(x)` is -1 when it finds nothing, and that is taken for the index of an element.',
        },
      ],
    },
    {
      code: '(url: ReturnType<() => { href: string }>) => url.href.slice(0, url.href.search(/#/))',
      latent: true,
      needsTypes: true,
      errors: [
        {
          at: 'url.href.search(/#/)',
          message:
            '`url.href.search(/#/)` is -1 when it finds nothing, and `slice` counts a negative position from the end.',
        },
      ],
    },

    // Wrong tests
    {
      code: '(xs: string[], x: string) => { if (xs.indexOf(x)) found(); }',
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`indexOf` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
          suggestions: [
            [
              'Test whether it is found, with `!== -1`.',
              '(xs: string[], x: string) => { if (xs.indexOf(x) !== -1) found(); }',
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string) => (s.indexOf('a') ? 1 : 0)",
      errors: [
        {
          at: "s.indexOf('a')",
          message: '`indexOf` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
          suggestions: [
            ['Test whether it is found, with `!== -1`.', "(s: string) => (s.indexOf('a') !== -1 ? 1 : 0)"],
            ['Test whether it is not at the start, with `!== 0`.', "(s: string) => (s.indexOf('a') !== 0 ? 1 : 0)"],
          ],
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => !xs.indexOf(x)',
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`indexOf` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
          suggestions: [
            ['Test whether it is missing, with `=== -1`.', '(xs: string[], x: string) => xs.indexOf(x) === -1'],
            ['Test whether it is at the start, with `=== 0`.', '(xs: string[], x: string) => xs.indexOf(x) === 0'],
          ],
        },
      ],
    },
    {
      code: '(xs: string[], ys: string[]) => ys.filter((x) => xs.indexOf(x))',
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`indexOf` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
          suggestions: [
            [
              'Test whether it is found, with `!== -1`.',
              '(xs: string[], ys: string[]) => ys.filter((x) => xs.indexOf(x) !== -1)',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => xs.indexOf(x) || 0',
      errors: [
        {
          at: 'xs.indexOf(x)',
          message: '`indexOf` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => xs.indexOf(x) ?? 0',
      errors: [{ at: 'xs.indexOf(x)', message: '`indexOf` gives -1 for a miss, never `undefined` or `null`.' }],
    },
    {
      code: '(xs: string[], x: string) => xs.indexOf(x) === undefined',
      errors: [
        {
          at: 'xs.indexOf(x) === undefined',
          message: '`indexOf` gives -1 for a miss, never `undefined` or `null`.',
          suggestions: [
            ['Test whether it is missing, with `=== -1`.', '(xs: string[], x: string) => xs.indexOf(x) === -1'],
          ],
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => xs.indexOf(x) > 0',
      errors: [
        {
          at: 'xs.indexOf(x) > 0',
          message: '`indexOf` gives 0 for a match at the start, and this test takes that for a miss.',
          suggestions: [
            ['Test whether it is found, with `!== -1`.', '(xs: string[], x: string) => xs.indexOf(x) !== -1'],
          ],
        },
      ],
    },
    {
      code: '(s: string) => 1 > s.search(/x/)',
      latent: true,
      errors: [
        {
          at: '1 > s.search(/x/)',
          message: '`search` gives 0 for a match at the start, and this test takes that for a miss.',
          suggestions: [['Test whether it is missing, with `=== -1`.', '(s: string) => s.search(/x/) === -1']],
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => { const i = xs.indexOf(x); if (i > 0) xs.splice(i, 1); }',
      errors: [
        {
          at: 'i > 0',
          message: '`indexOf` gives 0 for a match at the start, and this test takes that for a miss.',
          suggestions: [
            [
              'Test whether it is found, with `!== -1`.',
              '(xs: string[], x: string) => { const i = xs.indexOf(x); if (i !== -1) xs.splice(i, 1); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: string[], x: string) => xs.indexOf(x) !== 0',
      errors: [
        {
          at: 'xs.indexOf(x) !== 0',
          message: '`indexOf` gives -1 for a miss, and this test takes that for a match.',
          suggestions: [
            ['Test whether it is found, with `!== -1`.', '(xs: string[], x: string) => xs.indexOf(x) !== -1'],
          ],
        },
      ],
    },

    // Strict
    {
      code: '(digits: string, c: string, n: number) => (n << 4) | digits.indexOf(c)',
      strict: true,
      errors: [
        {
          at: 'digits.indexOf(c)',
          message:
            '`digits.indexOf(c)` is -1 when it finds nothing, and `|` computes with it as if it were a position.',
        },
      ],
    },
    {
      code: "(s: string) => s.indexOf('@') > 0",
      latent: true,
      errors: [
        {
          at: "s.indexOf('@') > 0",
          message: '`indexOf` gives 0 for a match at the start, and this test takes that for a miss.',
          suggestions: [['Test whether it is found, with `!== -1`.', "(s: string) => s.indexOf('@') !== -1"]],
        },
      ],
    },
    {
      code: "declare function render(): string; export const f = () => { const s = render(); return s.slice(0, s.indexOf(':')); };",
      latent: true,
      errors: [
        {
          at: "s.indexOf(':')",
          message: "`s.indexOf(':')` is -1 when it finds nothing, and `slice` counts a negative position from the end.",
        },
      ],
    },
    {
      code: "(response: { text(): string }) => response.text().split('\\n').map((line) => line.slice(0, line.indexOf(':')))",
      latent: true,
      errors: [
        {
          at: "line.indexOf(':')",
          message:
            "`line.indexOf(':')` is -1 when it finds nothing, and `slice` counts a negative position from the end.",
        },
      ],
    },
    // A field that fills its width has no terminator.
    {
      code: "(field: Buffer) => field.toString('utf8', 0, field.indexOf(0))",
      latent: true,
      errors: [
        {
          at: 'field.indexOf(0)',
          message: '`field.indexOf(0)` is -1 when it finds nothing, and `toString` takes that for a real position.',
        },
      ],
    },
    // Whatever is searched has a first position.
    ...['known.indexOf(x)', 'known.findIndex((each) => each === x)', 'known.all().indexOf(x)'].map((search) =>
      marked(
        `(known, x) => «${search} > 0»`,
        `\`${/\w*ndex\w*/.exec(search)![0]}\` gives 0 for a match at the start, and this test takes that for a miss.`,
        { filename: 'script.js', repair: ['Test whether it is found, with `!== -1`.', `${search} !== -1`] },
      ),
    ),
    marked(
      '(xs: string[], x: string) => { const i = xs.indexOf(x); if («i < xs.length») return xs[i].trim(); }',
      '`indexOf` gives -1 for a miss, and this test takes that for a match.',
      { repair: ['Test for -1 too.', 'i !== -1 && i < xs.length'] },
    ),
    marked(
      '(xs: string[], x: string) => «xs.indexOf(x) >= xs.length»',
      '`indexOf` gives -1 for a miss, and this test takes that for a match.',
      { repair: ['Test whether it is missing, with `=== -1`.', 'xs.indexOf(x) === -1'] },
    ),
    marked(
      '(all: string[], some: string[], x: string) => all.includes(x) && «some.indexOf(x) > 0»',
      '`indexOf` gives 0 for a match at the start, and this test takes that for a miss.',
      { repair: ['Test whether it is found, with `!== -1`.', 'some.indexOf(x) !== -1'] },
    ),
    marked(
      "(xs: string[], x: string) => { const i = xs.indexOf(x); xs.splice(«i», 1, 'new'); }",
      '`i` is -1 when `xs.indexOf(x)` finds nothing, and `splice` counts a negative position from the end.',
      {
        latent: true,
        repair: ['Do this only when the search finds something.', 'if (i !== -1) xs.splice', 'xs.splice'],
      },
    ),
  ],
  asWritten: ["(s: string) => s.slice(s.indexOf('=>') + 2)", 'nullish', 'skipsFirst', 'admitsMiss'],
  runs: [
    {
      code: '(xs: number[], x: number) => { const at = xs.indexOf(x); return at < xs.length; }',
      right: [[[7, 8], 7]],
      wrong: [[[7, 8], 9], false],
    },
    {
      code: '(xs: number[], x: number) => xs.indexOf(x) > 0',
      right: [
        [[7, 8], 8],
        [[7, 8], 9],
      ],
      wrong: [[[7, 8], 7], true],
    },
    {
      code: '(xs: number[], x: number) => { const at = xs.indexOf(x); xs.splice(at, 1); return xs; }',
      right: [
        [[7, 8], 7],
        [[7, 8], 8],
      ],
      wrong: [
        [[7, 8], 9],
        [7, 8],
      ],
    },
  ],
});
