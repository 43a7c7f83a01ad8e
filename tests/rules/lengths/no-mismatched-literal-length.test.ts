import { marked } from '../../support/marked';
import { suite } from '../../support/suite';

suite('no-mismatched-literal-length', {
  valid: [
    // The numbers agree
    "(s: string) => s.startsWith('data:') && s.slice(5)",
    "(s: string) => s.endsWith('.json') && s.slice(0, -5)",
    "(s: string) => s.slice(0, 4) === 'http'",
    "(s: string) => s.length === 3 && s === 'abc'",

    // A separator is skipped
    "(s: string) => s.startsWith('Bearer') && s.slice(7)",
    "(s: string) => s.startsWith('data:') && s.slice(6)",
    "(s: string) => s.startsWith('data-') && s[5].toUpperCase() + s.slice(6)",
    "(s: string) => s.startsWith('name=') && s.slice(6, -1)",

    // What is kept begins the rest
    "(s: string) => s.startsWith('./') && s.slice(1)",
    "(s: string) => s.startsWith('--no-') && s.slice(2)",
    "(s: string) => s.startsWith('/api/') && s.slice(4)",
    "(s: string) => s.startsWith('file:///') && s.slice(7)",
    "(s: string) => s.startsWith('/search?') && s.slice(7)",
    "(s: string) => s.startsWith('0x0') && s.slice(2)",
    "(s: string) => s.startsWith('Bearer ') && s.slice(6).trim()",
    "(s: string) => s.startsWith('node:') && s.slice(0, 4)",
    "(s: string) => s.startsWith('https:') && 'wss' + s.slice(5)",
    "(s: string) => s.endsWith('.json') && s.slice(0, -4) + 'yaml'",
    "(s: string) => s.endsWith('.d.ts') && s.slice(0, -3)",
    "(s: string) => s.endsWith('sses') && s.slice(0, -2)",

    // Another test, or another text
    "(s: string) => (s.startsWith('http://') || s.startsWith('https://')) && s.slice(7)",
    "(s: string) => !s.startsWith('data:') && s.slice(4)",
    "(s: string, t: string) => s.startsWith('data:') && t.slice(4)",
    "(words: string[]) => words.slice(0, 1) == 'abc'",

    // A longer slice tells that the text ends
    "(s: string) => s.slice(0, 2) === '//' || s.slice(0, 2) === '/'",
    "(s: string) => s.slice(0, 2) === ''",
    "(s: string) => { const two = s.slice(0, 2); return two === '/'; }",
    {
      code: "(path: ReturnType<() => { slice(from: number, to: number): string }>) => path.slice(0, 1) === 'usr'",
      needsTypes: true,
    },
    "(s: string) => (s.startsWith('var(--') ? s.slice(4) : s)",
    "(s: string) => (s.startsWith('weak ') ? s.substr(5, 1).toUpperCase() + s.substr(6) : s)",
  ],
  invalid: [
    {
      code: "(u?: string) => (u?.startsWith('Bearer ') ? u.substring(6) : u)",
      errors: [
        {
          at: '6',
          message: "`'Bearer '` has 7 characters, but this cuts off 6.",
          suggestions: [
            [
              "Use `'Bearer '.length`.",
              "(u?: string) => (u?.startsWith('Bearer ') ? u.substring('Bearer '.length) : u)",
            ],
          ],
        },
      ],
    },
    // Cuts
    {
      code: "(s: string) => s.startsWith('data:') && s.slice(4)",
      errors: [
        {
          at: '4',
          message: "`'data:'` has 5 characters, but this cuts off 4.",
          suggestions: [["Use `'data:'.length`.", "(s: string) => s.startsWith('data:') && s.slice('data:'.length)"]],
        },
      ],
    },
    {
      code: "(s: string) => s.startsWith('https://') && s.slice(7)",
      errors: [
        {
          at: '7',
          message: "`'https://'` has 8 characters, but this cuts off 7.",
          suggestions: [
            ["Use `'https://'.length`.", "(s: string) => s.startsWith('https://') && s.slice('https://'.length)"],
          ],
        },
      ],
    },
    {
      code: "(s: string) => s.startsWith('--port=') && s.slice(8)",
      errors: [
        {
          at: '8',
          message: "`'--port='` has 7 characters, but this cuts off 8.",
          suggestions: [
            ["Use `'--port='.length`.", "(s: string) => s.startsWith('--port=') && s.slice('--port='.length)"],
          ],
        },
      ],
    },
    {
      code: "function f(s) { if (s.indexOf('file:') !== 0) return; return s.substring(4) }",
      filename: 'script.js',
      errors: [
        {
          at: '4',
          message: "`'file:'` has 5 characters, but this cuts off 4.",
          suggestions: [
            [
              "Use `'file:'.length`.",
              "function f(s) { if (s.indexOf('file:') !== 0) return; return s.substring('file:'.length) }",
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string) => s.toLowerCase().slice(0, 6) === 'basic ' && s.substr(5)",
      errors: [
        {
          at: '5',
          message: "`'basic '` has 6 characters, but this cuts off 5.",
          suggestions: [
            [
              "Use `'basic '.length`.",
              "(s: string) => s.toLowerCase().slice(0, 6) === 'basic ' && s.substr('basic '.length)",
            ],
          ],
        },
      ],
    },
    {
      code: "const PREFIX = 'user_', SKIP = 4; (s: string) => s.startsWith(PREFIX) && s.slice(SKIP);",
      errors: [
        {
          at: 'SKIP',
          nth: 1,
          message: '`PREFIX` has 5 characters, but this cuts off 4.',
          suggestions: [
            [
              'Use `PREFIX.length`.',
              "const PREFIX = 'user_', SKIP = 4; (s: string) => s.startsWith(PREFIX) && s.slice(PREFIX.length);",
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string) => { const i = s.indexOf('token='); return i >= 0 && s.slice(i + 5); }",
      errors: [
        {
          at: 'i + 5',
          message: "`'token='` has 6 characters, but this cuts off 5.",
          suggestions: [
            [
              "Use `'token='.length`.",
              "(s: string) => { const i = s.indexOf('token='); return i >= 0 && s.slice(i + 'token='.length); }",
            ],
          ],
        },
      ],
    },
    {
      code: "(s: string) => s.endsWith('.json') && s.slice(0, -4)",
      errors: [
        {
          at: '-4',
          message: "`'.json'` has 5 characters, but this cuts off 4.",
          suggestions: [["Use `'.json'.length`.", "(s: string) => s.endsWith('.json') && s.slice(0, -'.json'.length)"]],
        },
      ],
    },
    {
      code: "(s: string) => s.endsWith('.js') && s.substring(0, s.length - 4)",
      errors: [
        {
          at: 's.length - 4',
          message: "`'.js'` has 3 characters, but this cuts off 4.",
          suggestions: [
            ["Use `'.js'.length`.", "(s: string) => s.endsWith('.js') && s.substring(0, s.length - '.js'.length)"],
          ],
        },
      ],
    },

    // Comparisons
    {
      code: "(s: string) => s.slice(0, 3) === 'http'",
      errors: [
        {
          at: "s.slice(0, 3) === 'http'",
          message: "`'http'` has 4 characters, but it is compared with a slice of 3.",
          suggestions: [["Use `'http'.length`.", "(s: string) => s.slice(0, 'http'.length) === 'http'"]],
        },
      ],
    },
    {
      code: "(s: string) => '.json' !== s.slice(-4).toLowerCase()",
      errors: [
        {
          at: "'.json' !== s.slice(-4).toLowerCase()",
          message: "`'.json'` has 5 characters, but it is compared with a slice of 4.",
          suggestions: [["Use `'.json'.length`.", "(s: string) => '.json' !== s.slice(-'.json'.length).toLowerCase()"]],
        },
      ],
    },
    {
      code: "(s: string, i: number) => s.slice(i, i + 3) === '<!--'",
      errors: [
        {
          at: "s.slice(i, i + 3) === '<!--'",
          message: "`'<!--'` has 4 characters, but it is compared with a slice of 3.",
          suggestions: [["Use `'<!--'.length`.", "(s: string, i: number) => s.slice(i, i + '<!--'.length) === '<!--'"]],
        },
      ],
    },
    {
      code: "(s: string) => s.slice(1, 3) === '#'",
      errors: [
        { at: "s.slice(1, 3) === '#'", message: "`'#'` has 1 character, but it is compared with a slice of 2." },
      ],
    },
    {
      code: "(s: string) => s.charAt(0) === '\\\\n'",
      errors: [
        { at: "s.charAt(0) === '\\\\n'", message: "`'\\\\n'` has 2 characters, but it is compared with a slice of 1." },
      ],
    },
    {
      code: "(s: string) => s.length === 2 && s === 'abc'",
      errors: [
        {
          at: "s === 'abc'",
          message: "`'abc'` has 3 characters, but the length is tested to be 2, so they are never equal.",
          suggestions: [["Use `'abc'.length`.", "(s: string) => s.length === 'abc'.length && s === 'abc'"]],
        },
      ],
    },
    {
      code: "(s: string) => 2 !== s.length || s !== 'abc'",
      errors: [
        {
          at: "s !== 'abc'",
          message: "`'abc'` has 3 characters, but the length is tested to be 2, so they are never equal.",
          suggestions: [["Use `'abc'.length`.", "(s: string) => 'abc'.length !== s.length || s !== 'abc'"]],
        },
      ],
    },
    marked(
      "(s: string) => { const i = s.indexOf('token='); return i >= 0 && s.slice(«5 + i»); }",
      "`'token='` has 6 characters, but this cuts off 5.",
      { repair: ["Use `'token='.length`.", "'token='.length + i"] },
    ),
  ],
  asWritten: ['cut', 'slice', 'tested'],
  runs: [
    {
      code: "(s: string) => (s.startsWith('Bearer ') ? s.slice(6) : '')",
      right: [['Basic x']],
      wrong: [['Bearer x'], 'x'],
    },
  ],
});
