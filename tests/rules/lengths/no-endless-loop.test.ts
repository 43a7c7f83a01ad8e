import { suite } from '../../support/suite';

suite('no-endless-loop', {
  valid: [
    '(values: number[], times: number[], use: (at: number) => void) => { for (let j = 0; j !== values.length / times.length; j++) use(j); }',
    // The counter lands on the bound
    '(xs: number[]) => { for (let i = 0; i !== xs.length; i++) use(i); }',
    '(n: number) => { while (n--) use(n); }',
    'for (let i = 0; i !== 9; i += 3) use(i);',
    'for (let x = 0; x !== 1; x += 0.25) use(x);',
    '(n: number) => { for (let i = 0; i !== n * 2; i += 2) use(i); }',

    // Guards
    '(xs: number[]) => { if (!xs.length) return; for (let i = 1; i !== xs.length; i++) use(i); }',
    '(xs: number[]) => { if (xs.length % 2) return; for (let i = 0; i !== xs.length; i += 2) use(i); }',

    // Something else ends the loop
    '(n: number) => { for (let i = n; i > 0; i++) i -= 2; }',
    '(xs: number[]) => { for (let i = 0; i !== xs.length; i += 2) { if (i >= xs.length) break; use(i); } }',
    'let i = 0; do { if (done(i)) break; } while (++i);',

    // Other rules own these
    '(xs: number[]) => { for (let i = 0; i !== xs.length - 1; i++) use(i); }',
    'for (let i = 10; i !== 0; i++) use(i);',

    // Searches that move on
    "(s: string) => { for (let i = s.indexOf('a'); i >= 0; i = s.indexOf('a', i + 1)) use(i); }",
    "(s: string) => { for (let i = s.lastIndexOf('a'); i > 0; i = s.lastIndexOf('a', i - 1)) use(i); }",
    "(s: string) => { let i = 0; while ((i = s.indexOf('aa', i)) !== -1) s = s.replace('aa', 'a'); }",
    '(xs: number[]) => { let i = 0; while ((i = xs.indexOf(0, i)) !== -1) xs.splice(i, 1); }',
    '(xs: number[]) => { for (let i = xs.length - 1; i >= 0; i--) use(i); }',
    '(xs: number[]) => { for (let i = 3; i > xs.length; i++) xs.push(1, 2); }',
    '(n: number, by: number) => { for (let i = n; i > 0; i += by) use(i); }',
    '(xs: number[]) => { const step = Math.max(1, Math.floor(xs.length / 9)); for (let i = 0; i < xs.length; i += step) use(i); }',
    '(xs: number[]) => { for (let i = 0; i < xs.length; i += xs.length) use(i); }',
    "(o: { text: string }) => { let i = 0; while ((i = o.text.indexOf('a', i)) !== -1) cut(o, i); }",
  ],
  invalid: [
    {
      code: '(xs: number[]) => { for (let i = 0; i < xs.length; i += xs.length >> 3) use(i); }',
      errors: [
        {
          at: 'xs.length >> 3',
          message: '`xs.length >> 3` is 0 when `xs` is short, and a step of 0 never ends the loop.',
        },
      ],
    },
    {
      code: "(o: { text: string }) => { const { text } = o; let i = 0; while ((i = text.indexOf('a', i)) !== -1) use(i); }",
      errors: [
        { at: 'i', nth: 5, message: '`indexOf` goes on from the last match itself, and so finds it again for ever.' },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i > xs.length; i++) use(i); }',
      errors: [
        {
          at: 'i > xs.length',
          message: '`i++` moves the counter away from its bound, so this loop never runs or never ends.',
        },
      ],
    },
    {
      code: '(xs: number[]) => { for (let i = xs.length - 1; i >= 0; i++) use(i); }',
      errors: [
        {
          at: 'i >= 0',
          message: '`i++` moves the counter away from its bound, so this loop never runs or never ends.',
        },
      ],
    },
    {
      code: '(xs: number[]) => { const step = Math.floor(xs.length / 9); for (let i = 0; i < xs.length; i += step) use(i); }',
      errors: [{ at: 'step', nth: 1, message: '`step` is 0 when `xs` is short, and a step of 0 never ends the loop.' }],
    },
    {
      code: '(s: string, part: string) => { for (let i = 0; i < s.length; i += part.length) use(i); }',
      latent: true,
      errors: [
        { at: 'part.length', message: '`part.length` is 0 when `part` is empty, and a step of 0 never ends the loop.' },
      ],
    },
    {
      code: '(n: number, size: number) => { for (let i = 0; i < n; i += size) use(i); }',
      strict: true,
      errors: [{ at: 'size', nth: 1, message: '`size` can be 0, and a step of 0 never ends the loop.' }],
    },
    {
      code: '(xs: number[]) => { for (let i = 1; i !== xs.length; i++) use(i); }',
      errors: [
        {
          at: 'i !== xs.length',
          message: '`xs.length` is 0 when `xs` is empty, so the counter starts past the value that ends the loop.',
          suggestions: [
            [
              'End the loop once the counter has passed the bound.',
              '(xs: number[]) => { for (let i = 1; i < xs.length; i++) use(i); }',
            ],
          ],
        },
      ],
    },
    {
      code: 'function f(xs) { var n = xs.length; while (--n) use(n) }',
      filename: 'script.js',
      errors: [
        {
          at: '--n',
          message: '`xs.length` is 0 when `xs` is empty, so the counter starts past the value that ends the loop.',
          suggestions: [
            [
              'End the loop once the counter has passed the bound.',
              'function f(xs) { var n = xs.length; while (--n > 0) use(n) }',
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { let i = 0; do use(i); while (xs.length != ++i); }',
      errors: [
        {
          at: 'xs.length != ++i',
          message: '`xs.length` is 0 when `xs` is empty, so the counter starts past the value that ends the loop.',
          suggestions: [
            [
              'End the loop once the counter has passed the bound.',
              '(xs: number[]) => { let i = 0; do use(i); while (xs.length > ++i); }',
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string) => { let i = s.indexOf('a'); while (i--) use(i); }",
      latent: true,
      errors: [
        {
          at: 'i--',
          message:
            "`s.indexOf('a')` is -1 when it finds nothing, so the counter starts past the value that ends the loop.",
          suggestions: [
            [
              'End the loop once the counter has passed the bound.',
              "(s: string) => { let i = s.indexOf('a'); while (i-- > 0) use(i); }",
            ],
          ],
        },
      ],
    },
    {
      code: '(xs: number[]) => { let n = xs.length / 2; while (n--) use(n); }',
      errors: [
        {
          at: 'n--',
          message:
            '`xs.length / 2` is 0.5 when `xs` has length 1, and whole steps then never meet the value that ends the loop.',
          suggestions: [
            [
              'End the loop once the counter has passed the bound.',
              '(xs: number[]) => { let n = xs.length / 2; while (n-- > 0) use(n); }',
            ],
          ],
        },
      ],
    },
    {
      code: 'for (let i = 0; i !== 10; i += 3) use(i);',
      errors: [
        {
          at: 'i !== 10',
          message: 'With steps of 3, the counter jumps over the value that ends the loop.',
          suggestions: [
            ['End the loop once the counter has passed the bound.', 'for (let i = 0; i < 10; i += 3) use(i);'],
          ],
        },
      ],
    },
    {
      code: 'for (let x = 0; x !== 1; x += 0.1) use(x);',
      errors: [{ at: 'x !== 1', message: 'With steps of 0.1, the counter jumps over the value that ends the loop.' }],
    },
    {
      code: '(xs: number[]) => { for (let i = 0; i !== xs.length; i += 2) use(i); }',
      errors: [
        {
          at: 'i !== xs.length',
          message: 'With steps of 2, the counter can jump over the value that ends the loop.',
          suggestions: [
            [
              'End the loop once the counter has passed the bound.',
              '(xs: number[]) => { for (let i = 0; i < xs.length; i += 2) use(i); }',
            ],
          ],
        },
      ],
    },
    {
      code: '(n: number) => { while (n) n -= 2; }',
      errors: [
        {
          at: 'n',
          nth: 2,
          message: 'With steps of -2, the counter can jump over the value that ends the loop.',
          suggestions: [
            ['End the loop once the counter has passed the bound.', '(n: number) => { while (n > 0) n -= 2; }'],
          ],
        },
      ],
    },
    {
      code: "(s: string) => { let i = 0; while ((i = s.indexOf('a', i)) !== -1) use(i); }",
      errors: [
        { at: 'i', nth: 5, message: '`indexOf` goes on from the last match itself, and so finds it again for ever.' },
      ],
    },
    {
      code: "(s: ReturnType<() => string>) => { for (let i = s.length; i >= 0; i = s.lastIndexOf('a', i - 1)) use(i); }",
      needsTypes: true,
      errors: [
        {
          at: 'i - 1',
          message: '`lastIndexOf` takes a negative position for 0, and so finds a match at the start again for ever.',
        },
      ],
    },
    {
      code: '(out: number[], n: number, spare?: number[]) => { let left = n / 2; if (!spare) left = n / 4; while (left--) out[0]++; }',
      errors: [
        {
          at: 'left--',
          message:
            '`left` (from `n / 4`) can have a fraction, and whole steps then never meet the value that ends the loop.',
          suggestions: [
            [
              'End the loop once the counter has passed the bound.',
              '(out: number[], n: number, spare?: number[]) => { let left = n / 2; if (!spare) left = n / 4; while (left-- > 0) out[0]++; }',
            ],
          ],
        },
      ],
    },
  ],
  asWritten: ['away'],
  runs: [
    {
      code: '(xs: number[]) => { let n = 0; for (let i = 0; i !== xs.length; i += 2) n++; return n; }',
      right: [[[]], [[1, 2]]],
      wrong: [[[1, 2, 3]], 2],
    },
  ],
});
