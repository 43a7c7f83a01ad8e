import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

suite('no-out-of-bounds-index', {
  valid: [
    // In range
    '(xs: number[]) => { for (let i = 0; i < xs.length; i++) use(xs[i]); }',
    '(xs: number[]) => { for (let i = 1; i <= xs.length; i++) use(xs[i - 1]); }',
    '(xs: number[]) => { for (let i = 0; i <= xs.length - 1; i++) use(xs[i]); }',
    '(xs: number[]) => { let i = xs.length; while (i--) use(xs[i]); }',
    '(xs: number[]) => { for (let i = 0; i < xs.length; i += 2) use(xs[i + 1] - xs[i]); }',
    '(xs: number[]) => xs.slice(1).map((x, i) => xs[i + 1] - x)',
    '(xs: number[], i: number) => xs[Math.min(i, xs.length - 1)]',
    '(xs: number[], i: number) => { if (i >= xs.length) i = 0; return xs[i]; }',
    '(xs: number[]) => xs[Math.round(Math.random() * (xs.length - 1))]',
    "() => { const digits = 'abcdefg'; return digits.charAt(Math.floor(Math.random() * digits.length)); }",
    '(xs: number[]) => xs.at(-1)',
    '(byCode: Record<number, string>) => byCode[-1]',

    // The array has grown, or the element is written
    '(xs: number[]) => { const n = xs.length; xs.push(1); return xs[n]; }',
    '(xs: number[]) => { xs[xs.length] = 1; }',
    '(xs: number[], i: number) => { if (i > xs.length) return; xs.splice(i, 0, 1); return xs[i]; }',
    '(xs: number[]) => { if (xs.length === 1) { fill(xs); return xs[1]; } }',
    '(xs: number[][]) => { xs.push([]); for (let i = 0; i < xs.length; i++) { if (odd()) { xs.unshift([]); i++; } if (more()) use(xs[i][0]); } }',

    // Guards
    '(xs: number[]) => { for (let i = 0; i <= xs.length; i++) if (i !== xs.length) use(xs[i]); }',
    '(xs: number[], i: number) => { const at = Math.min(i, xs.length); return at < xs.length ? xs[at] : 0; }',
    '(xs: number[], i: number) => { if (i > xs.length || !isValid(i)) return; return xs[i]; }',

    // The missing element is expected
    '(xs: number[]) => xs[xs.length]?.toFixed()',
    "(s: string) => { for (let i = 0; i <= s.length; i++) { const c = s[i]; if (c === ',' || i === s.length) emit(i); } }",
    "(s: string, i: number) => (i > s.length ? false : s[i] === 'x')",
    '(path: string, root: string) => path.startsWith(root) && isSeparator(path[root.length])',

    // Neighbours that are only looked at, or that the data announces
    '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (xs[i] > xs[i + 1]) swap(i); }',
    '(xs: number[]) => { for (let i = 0; i < xs.length; i++) { const before = xs[i - 1]; if (i > 0) use(xs[i] - before); } }',
    "(args: string[]) => { for (let i = 0; i < args.length; i++) if (args[i] === '-o') use(args[i + 1].trim()); }",

    // Exact divisions
    '(xs: number[]) => (xs.length % 2 ? 0 : xs[xs.length / 2])',
    '(xs: number[], out: number[]) => { for (let i = 0; i < xs.length; i += 2) use(out[i / 2]); }',
    '(words: Uint32Array, offset: number) => words[offset / 4]',
    '(xs: number[], d: number, k: number) => xs[(d - k) / 2]',
    '(s: string) => s.charAt(Math.random() * s.length)',
    {
      code: 'const table = () => new Map<number, string>() as unknown as Record<number, string>; table()[-1];',
      needsTypes: true,
    },
    // The last round is tested for.
    '(b: Uint8Array) => { for (let i = 0; i <= b.byteLength; i++) if (b[i] === 71 || i === b.byteLength) return i; }',
    // A share of a table that is added to a position marks off a plane.
    '(map: number[], pixel: Uint8Array) => map[pixel[0] + map.length / 3]',
    '(xs: number[]) => { let sum = 0; for (let i = 0; i < xs.length; i += 3) for (let j = 0; j < 3; j++) sum += xs[i + j]; return sum; }',
    '(rows: number[][]) => { const last = rows.length - 1; rows[last + 1] = []; return rows[last + 1].concat(1); }',
    '(stack: { id: number }[], id: number) => { let i = stack.length; while (--i > 0 && stack[i].id !== id); return stack[i].id; }',
    {
      code: "const messages = require('./messages'); const say = (code) => messages[code].trim(); exports.f = () => say(-2);",
      filename: 'script.js',
    },
    'const digit = (xs: number[], at: number) => xs[at] + 1; export const f = (xs: number[], s: string) => digit(xs, parseFloat(s));',
    '(rows: number[][], extra: boolean) => { let n = rows.length; if (extra) { rows.unshift([]); n = rows.length; } let sum = 0; for (let i = 0; i < n; i++) sum += rows[i].length; return sum; }',
    '(parts: string[], all: string[]) => { let at = -1; for (const part of parts) { if (part < "a" && at !== all.length) all[at] += part; else at = all.push(part) - 1; } }',
    'const ORIGIN: [number, number, number] = [0, 0, 0]; export const f = (point: [number, number, number] = ORIGIN) => (point.length < 3 ? [point[0], point[1], 0] : point)',
    '(cells: number[], i: number) => cells[i * Math.sqrt(cells.length) + 1] + cells[Math.sqrt(cells.length)]',
    'const read = (xs: number[], i: number) => xs[i] + 1; export const f = (xs: number[], byteOffset: number) => read(xs, byteOffset / 2);',
    // An array that is sized by the same share
    '(words: string[]) => { const size = (words.length / 3) * 4; const bytes = new Uint8Array(size + 1); return bytes[size]; }',
    // The odd length is allowed for.
    '(xs: number[]) => (xs.length % 2 ? xs[(xs.length - 1) / 2] : xs[xs.length / 2])',
    '(xs: number[]) => { const half = xs.length / 2; return xs.length % 2 === 1 ? xs[half - 0.5] : xs[half]; }',
    '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (xs[i] < 0) xs.splice(i--, 1); }',
    '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (xs[i] < 0) { xs.splice(i, 1); i--; } }',
    '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (xs[i] < 0) { xs.splice(i, 1); break; } }',
    '(xs: number[]) => { for (let i = xs.length - 1; i >= 0; i--) if (xs[i] < 0) xs.splice(i, 1); }',
    '(b: Uint8Array, need: number) => { while (need > b.length) b = new Uint8Array(b.length * 2); return b; }',
    '(b: Uint8Array, need: number) => { if (need > b.length) b = new Uint8Array(Math.max(need, b.length * 2)); return b; }',
    'class A { b = new Uint8Array(8); at = 0; put() { if (this.at + 4 > this.b.length) this.b = new Uint8Array(this.b.length * 2); } }',
    "(units: string[], n: number) => (n === 0 ? '' : units[Math.floor(Math.log2(n) / 10)])",
    '(xs: number[][]) => (xs.length > 15 ? 0 : xs[Math.floor(xs.length * 0.33)][0])',
    '(groups: string[], later: (run: () => void) => void) => groups.forEach((_, i) => later(() => { groups.splice(i, 1); }))',
    "import { hash } from './hash'; const COLORS = ['a', 'b', 'c']; export const pick = (s: string) => COLORS[Math.abs(hash(s) % 3)].length;",
    // Both ends are checked, or the callers are in sight.
    '(xs: number[], i: number) => (i >= 0 && i < xs.length ? xs[i] : 0)',
    '(xs: number[], i: number) => (i < xs.length ? (xs[i] ?? 0) : 0)',
    'const at = (xs: number[], i: number) => (i < xs.length ? xs[i] : 0); export const f = (xs: number[]) => at(xs, 2);',
    '(xs: number[], at: number) => xs[at + xs.length / 2]',
    '(units: string[], n: number, least: number) => { const size = Math.abs(n); return size < least ? "" : units[Math.floor(Math.log10(size))]; }',
    "import type { Clock } from './clock'; (c: Clock, names: string[]) => names[c.getMonth() - 1]",
  ],
  invalid: [
    {
      code: '(s: string) => { for (let i = 0; i <= s.length; i++) use(s.charAt(i)); }',
      latent: true,
      errors: [
        {
          at: 'i',
          nth: 4,
          message: '`i` can reach the length of `s`, and there is no element there.',
          suggestions: [
            [
              'Leave the length out, with `<`.',
              '(s: string) => { for (let i = 0; i < s.length; i++) use(s.charAt(i)); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (xs[i] < 0) xs.splice(i, 1); }',
      latent: true,
      errors: [
        { at: 'xs.splice(i, 1)', message: 'This moves the next element to `i`, and the loop then steps over it.' },
      ],
    },
    {
      code: '(xs: number[]) => xs.forEach((x, i) => { if (x < 0) xs.splice(i, 1); })',
      latent: true,
      errors: [
        { at: 'xs.splice(i, 1)', message: 'This moves the next element to `i`, and the loop then steps over it.' },
      ],
    },
    {
      code: '(b: Uint8Array, need: number) => { if (need > b.length) b = new Uint8Array(b.length * 2); return b; }',
      errors: [
        {
          at: 'b.length * 2',
          message: '`b.length * 2` is still too small when `need` is larger than that, as the buffer grows only once.',
        },
      ],
    },
    {
      code: '(units: string[], n: number) => units[Math.floor(Math.log2(n) / 10)]',
      errors: [
        {
          at: 'Math.floor(Math.log2(n) / 10)',
          message: '`Math.log2(n)` is -Infinity for 0, and there is no element at that index.',
        },
      ],
    },
    // Past the end
    {
      code: '(xs: number[]) => xs[xs.length]',
      errors: [
        {
          at: 'xs.length',
          message: '`xs.length` is past the last element of `xs`, so this reads nothing.',
          suggestions: [['Use the index of the last element.', '(xs: number[]) => xs[xs.length - 1]']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { const n = xs.length; return xs[n]!; }',
      errors: [
        {
          at: 'n',
          nth: 5,
          message: '`n` is past the last element of `xs`, so this reads nothing.',
          suggestions: [
            ['Use the index of the last element.', '(xs: number[]) => { const n = xs.length; return xs[n - 1]!; }'],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => xs[xs.length + 1]',
      errors: [
        { at: 'xs.length + 1', message: '`xs.length + 1` is past the last element of `xs`, so this reads nothing.' },
      ],
    },
    {
      code: "(s: string) => s.charAt(s.length) === '/'",
      errors: [
        {
          at: 's.length',
          message: '`s.length` is past the last element of `s`, so this reads nothing.',
          suggestions: [['Use the index of the last element.', "(s: string) => s.charAt(s.length - 1) === '/'"]],
        },
      ],
    },
    {
      code: "const SIZES = ['s', 'm']; use(SIZES[2]);",
      errors: [{ at: '2', message: '`2` is past the last element of `SIZES`, so this reads nothing.' }],
    },
    {
      code: '(xs: number[]) => (xs.length === 2 ? xs[2] : 0)',
      errors: [{ at: '2', nth: 1, message: '`2` is past the last element of `xs`, so this reads nothing.' }],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i <= xs.length; i++) use(xs[i], xs[i] * 2); }',
      errors: [
        {
          at: 'i',
          nth: 3,
          message: '`i` can reach the length of `xs`, and there is no element there.',
          suggestions: [
            [
              'Leave the length out, with `<`.',
              '(xs: number[]) => { for (let i = 0; i < xs.length; i++) use(xs[i], xs[i] * 2); }',
            ],
          ],
        },
      ],
    },
    {
      code: 'function f(xs) { for (var i = 0, n = xs.length; n >= /* all */ i; ++i) use(xs[i]) }',
      filename: 'script.js',
      errors: [
        {
          at: 'i',
          nth: 4,
          message: '`i` can reach the length of `xs`, and there is no element there.',
          suggestions: [
            [
              'Leave the length out, with `>`.',
              'function f(xs) { for (var i = 0, n = xs.length; n > /* all */ i; ++i) use(xs[i]) }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i < xs.length + 1; i++) use(xs[i]); }',
      errors: [{ at: 'i', nth: 3, message: '`i` can reach the length of `xs`, and there is no element there.' }],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i <= xs.length; i++) xs[i] += 1; }',
      errors: [
        {
          at: 'i',
          nth: 3,
          message: '`i` can reach the length of `xs`, and there is no element there.',
          suggestions: [
            [
              'Leave the length out, with `<`.',
              '(xs: number[]) => { for (let i = 0; i < xs.length; i++) xs[i] += 1; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = xs.length; i > 0; i--) use(xs[i]); }',
      errors: [
        {
          at: 'i',
          nth: 3,
          message: '`i` can reach the length of `xs`, and there is no element there.',
          suggestions: [
            [
              'Use the index of the last element.',
              '(xs: number[]) => { for (let i = xs.length - 1; i > 0; i--) use(xs[i]); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { const n = xs.length; for (let i = n; i > 0; i--) use(xs[i], n); }',
      errors: [{ at: 'i', nth: 3, message: '`i` can reach the length of `xs`, and there is no element there.' }],
    },
    {
      code: '(xs: number[], i: number) => { if (i > xs.length) throw new RangeError(); return xs[i]; }',
      errors: [
        {
          at: 'i',
          nth: 3,
          message: '`i` can reach the length of `xs`, and there is no element there.',
          suggestions: [
            [
              'Leave the length out, with `>=`.',
              '(xs: number[], i: number) => { if (i >= xs.length) throw new RangeError(); return xs[i]; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => { if (i > xs.length) i = 0; return xs[i]; }',
      errors: [
        {
          at: 'i',
          nth: 4,
          message: '`i` can reach the length of `xs`, and there is no element there.',
          suggestions: [
            [
              'Leave the length out, with `>=`.',
              '(xs: number[], i: number) => { if (i >= xs.length) i = 0; return xs[i]; }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: string[]) => (xs.length < 2 ? xs : xs[2].trim())',
      errors: [
        {
          at: '2',
          nth: 1,
          message: '`2` can reach the length of `xs`, and there is no element there.',
          suggestions: [['Leave the length out, with `<=`.', '(xs: string[]) => (xs.length <= 2 ? xs : xs[2].trim())']],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => xs[Math.min(i, xs.length)]',
      errors: [
        {
          at: 'Math.min(i, xs.length)',
          message: '`Math.min(i, xs.length)` can reach the length of `xs`, and there is no element there.',
          suggestions: [
            ['Use the index of the last element.', '(xs: number[], i: number) => xs[Math.min(i, xs.length - 1)]'],
          ],
        },
      ],
    },
    {
      code: '(xs: number[], i: number) => xs[i % (xs.length + 1)]',
      errors: [
        {
          at: 'i % (xs.length + 1)',
          message: '`i % (xs.length + 1)` can reach the length of `xs`, and there is no element there.',
        },
      ],
    },
    {
      code: '(s: string) => s.charAt(Math.round(Math.random() * s.length))',
      errors: [
        {
          at: 'Math.round(Math.random() * s.length)',
          message: '`Math.round(Math.random() * s.length)` can reach the length of `s`, and there is no element there.',
        },
      ],
    },
    {
      code: '(xs: number[]) => xs[Math.floor(Math.random() * xs.length) + 1]',
      errors: [
        {
          at: 'Math.floor(Math.random() * xs.length) + 1',
          message:
            '`Math.floor(Math.random() * xs.length) + 1` can reach the length of `xs`, and there is no element there.',
        },
      ],
    },
    {
      code: '(xs: number[]) => xs.map((x, i) => xs[i + 1] - x)',
      errors: [{ at: 'i + 1', message: '`i + 1` can reach the length of `xs`, and there is no element there.' }],
    },

    // Negative
    {
      code: '(xs: number[]) => xs[-1]',
      errors: [
        {
          at: '-1',
          message: 'The value is -1, and there is no element at a negative index.',
          suggestions: [['Count from the end.', '(xs: number[]) => xs[xs.length - 1]']],
        },
      ],
    },
    {
      code: '(load: () => number[]) => load()[-1]',
      errors: [{ at: '-1', message: 'The value is -1, and there is no element at a negative index.' }],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i < xs.length; i++) use(xs[i] - xs[i - 1]); }',
      errors: [
        {
          at: 'i - 1',
          message: '`i - 1` is -1 in the first round of the loop, and there is no element at a negative index.',
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = xs.length; i >= 0; i--) use(xs[i - 1] * 2); }',
      errors: [{ at: 'i - 1', message: '`i - 1` is -1 when `i` is 0, and there is no element at a negative index.' }],
    },
    {
      code: '(names: string[], d: Date) => names[d.getMonth() - 1]',
      errors: [
        {
          at: 'd.getMonth() - 1',
          message: '`d.getMonth() - 1` is -1 when `d.getMonth()` is 0, and there is no element at a negative index.',
        },
      ],
    },
    {
      code: '(xs: number[], q: number) => xs[Math.ceil(q * xs.length) - 1]',
      latent: true,
      errors: [
        {
          at: 'Math.ceil(q * xs.length) - 1',
          message: '`Math.ceil(q * xs.length) - 1` is -1 when `q` is 0, and there is no element at a negative index.',
          suggestions: [
            [
              'Read the first element instead.',
              '(xs: number[], q: number) => xs[Math.max(0, Math.ceil(q * xs.length) - 1)]',
            ],
          ],
        },
      ],
    },

    // Fractional
    {
      code: '(xs: number[]) => xs[xs.length / 2]',
      errors: [
        {
          at: 'xs.length / 2',
          message: '`xs.length / 2` is 0.5 when `xs` has length 1, and there is no element at a fractional index.',
          suggestions: [['Round it down with `Math.floor`.', '(xs: number[]) => xs[Math.floor(xs.length / 2)]']],
        },
      ],
    },
    {
      code: '(xs: number[]) => xs[xs.length * 0.95]',
      errors: [
        {
          at: 'xs.length * 0.95',
          message: '`xs.length * 0.95` can have a fraction, and there is no element at a fractional index.',
          suggestions: [['Round it down with `Math.floor`.', '(xs: number[]) => xs[Math.floor(xs.length * 0.95)]']],
        },
      ],
    },
    {
      code: '(xs: number[], lo: number, hi: number) => xs[(lo + hi) / 2]',
      errors: [
        {
          at: '(lo + hi) / 2',
          message: '`(lo + hi) / 2` can have a fraction, and there is no element at a fractional index.',
          suggestions: [
            [
              'Round it down with `Math.floor`.',
              '(xs: number[], lo: number, hi: number) => xs[Math.floor((lo + hi) / 2)]',
            ],
          ],
        },
      ],
    },

    // Strict
    {
      code: '(xs: number[]) => xs[xs.length]?.toFixed()',
      strict: true,
      errors: [
        {
          at: 'xs.length',
          message: '`xs.length` is past the last element of `xs`, so this reads nothing.',
          suggestions: [['Use the index of the last element.', '(xs: number[]) => xs[xs.length - 1]?.toFixed()']],
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i < xs.length; i++) if (xs[i] > xs[i + 1]) swap(i); }',
      strict: true,
      errors: [{ at: 'i + 1', message: '`i + 1` can reach the length of `xs`, and there is no element there.' }],
    },
    {
      code: '(words: Uint32Array, offset: number) => words[offset / 4]',
      strict: true,
      errors: [
        {
          at: 'offset / 4',
          message: '`offset / 4` can have a fraction, and there is no element at a fractional index.',
          suggestions: [
            [
              'Round it down with `Math.floor`.',
              '(words: Uint32Array, offset: number) => words[Math.floor(offset / 4)]',
            ],
          ],
        },
      ],
    },
    // A test that finds a remainder makes no division exact.
    ...['xs.length % 2', 'xs.length % 2 === 1', 'xs.length % 2 !== 0', 'xs.length & 1'].map((isOdd) => ({
      code: `(xs: number[]) => (${isOdd} ? xs[xs.length / 2] : 0)`,
      errors: [
        {
          at: 'xs.length / 2',
          message: '`xs.length / 2` is 0.5 when `xs` has length 1, and there is no element at a fractional index.',
          suggestions: [
            ['Round it down with `Math.floor`.', `(xs: number[]) => (${isOdd} ? xs[Math.floor(xs.length / 2)] : 0)`],
          ],
        },
      ],
    })),
    // A share of a list that is not empty, and of a sorted copy
    ...['if (!xs.length) return 0; const all = xs;', 'const all = xs.slice().sort((a, b) => a - b);'].map((start) => ({
      code: `(xs: number[]) => { ${start} return all[all.length * 0.95]; }`,
      errors: [
        {
          at: 'all.length * 0.95',
          message: '`all.length * 0.95` can have a fraction, and there is no element at a fractional index.',
          suggestions: [
            [
              'Round it down with `Math.floor`.',
              `(xs: number[]) => { ${start} return all[Math.floor(all.length * 0.95)]; }`,
            ],
          ],
        },
      ],
    })),
    // A loop to the length, whatever its body does with the element
    ...[
      'use(xs[«i»] ?? 0);',
      'if (xs[«i»] === 1) return i;',
      'xs[«i»] = 0;',
      '{ use(i); use(xs[«i»]); }',
      'if (i < limit) use(xs[«i»]);',
      'if (isWanted(xs, i)) use(xs[«i»]);',
    ].map((body) =>
      marked(
        `(xs: number[], limit: number) => { for (let i = 0; i <= xs.length; i++) ${body} }`,
        '`i` can reach the length of `xs`, and there is no element there.',
        { repair: ['Leave the length out, with `<`.', 'i < xs.length', 'i <= xs.length'] },
      ),
    ),
    // A check that only an unsigned index would pass
    marked(
      '(xs: string[], i: number) => { if (i < xs.length) return xs[«i»]; throw new RangeError(); }',
      '`i < xs.length` lets a negative `i` through, and there is no element at a negative index.',
      { latent: true, repair: ['Check for a negative index too.', 'i >= 0 && i < xs.length', 'i < xs.length'] },
    ),
    marked(
      '(xs: string[], i: number, isStrict: boolean) => { if (!isStrict || xs.length <= i) throw new RangeError(); return xs[«i»]; }',
      '`xs.length <= i` lets a negative `i` through, and there is no element at a negative index.',
      { latent: true, repair: ['Check for a negative index too.', '(i < 0 || xs.length <= i)', 'xs.length <= i'] },
    ),
    marked(
      '(xs: number[], at: number, span: number) => xs[«at - span / 2»]',
      '`at - span / 2` (from `span / 2`) can have a fraction, and there is no element at a fractional index.',
      { repair: ['Round it down with `Math.floor`.', 'Math.floor(at - span / 2)'] },
    ),
    marked(
      '(all: string[]) => { const runs: string[] = []; for (const each of all) if (runs[«runs.length»] !== each) runs.push(each); }',
      '`runs.length` is past the last element of `runs`, so this reads nothing.',
      { repair: ['Use the index of the last element.', 'runs.length - 1'] },
    ),
    marked(
      '(xs: number[], i: number) => { if (i > xs.length - 1) throw new Error(); return xs[«i»]; }',
      '`i > xs.length - 1` lets a negative `i` through, and there is no element at a negative index.',
      { latent: true, repair: ['Check for a negative index too.', 'i < 0 || i > xs.length - 1', 'i > xs.length - 1'] },
    ),
  ],
  asWritten: [
    '(xs: number[]) => xs.map((x, i) => xs[i + 1] - x)',
    '(xs: number[]) => { for (let i = 0; i < xs.length; i++) use(xs[i] - xs[i - 1]); }',
    'skips',
    'grown',
  ],
  runs: [
    {
      code: '(xs: number[], i: number) => (i < xs.length ? xs[i] : 0)',
      right: [
        [[7], 0],
        [[7], 1],
      ],
      wrong: [[[7], -1], 0],
    },
    {
      code: '(xs: number[]) => { let sum = 0; for (let i = 0; i <= xs.length; i++) sum += xs[i]; return sum; }',
      right: [],
      wrong: [[[1, 2]], 3],
    },
    {
      code: '(xs: number[]) => xs[xs.length]',
      right: [[[]]],
      wrong: [[[1, 2]], 2],
    },
    {
      code: '(xs: number[]) => xs[-1]',
      right: [[[]]],
      wrong: [[[1, 2]], 2],
    },
    {
      code: '(xs: number[], q: number) => xs[Math.ceil(q * xs.length) - 1]',
      right: [
        [[1, 2], 0.5],
        [[1, 2], 1],
      ],
      wrong: [[[1, 2], 0], 1],
    },
    {
      code: '(xs: number[]) => xs[xs.length / 2]',
      right: [[[1, 2]]],
      wrong: [[[1, 2, 3]], 2],
    },
  ],
});
