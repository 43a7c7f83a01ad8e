import fc from 'fast-check';

export interface Program {
  shape: string;
  /** Some setting of this shape is on the list of autofixes. */
  isFixable: boolean;
  /** A module that exports `f`, a function of one argument. */
  code: string;
  inputs: unknown[];
  /** Does the source state the result for this input, so that a fix may correct it? */
  isStated: (input: unknown) => boolean;
}

const MAGIC = 0xcafebabe;
const WORDS = [0, 1, -1, -2, 0x7fffffff, 0x80000000, MAGIC, MAGIC | 0, 2 ** 32 + 5, 1.5];
const BIGINTS = [0n, 1n, -5n, 2n ** 53n + 1n, 2n ** 63n];
const LISTS = [[], [7], [7, 8], [9, 8, 7]];

const WORD = 'x: number';
const pick = <T>(...choices: T[]) => fc.constantFrom(...choices);
const never = () => false;

/** The body of a function of `x`, around one shape that a rule reports. */
interface Body extends Omit<Program, 'code'> {
  parameter: string;
  text: string;
}

const signedWords = pick('x & 0xffffffff', 'x ^ 0xffffffff', '(x << 24) | 1', 'x | 0');

/** What else is done with the word `v`: nothing, or something that depends on its sign. */
const otherUses = pick(
  ...Array.from({ length: 4 }, () => ['', 'r']),
  ['', '[r, v]'],
  ['if (v === -2) return "end";', 'r'],
  ['const isLow = v < 5;', '[r, isLow]'],
  ['const box = { v };', '[r, box]'],
  ['', 'r ? v - 2 ** 32 : 0'],
  ['if (v < 0) throw new Error();', 'r'],
);

const writes = fc.tuple(signedWords, otherUses, fc.boolean()).map(([word, [before, result], isInline]): Body => ({
  shape: 'write',
  isFixable: true,
  parameter: WORD,
  text: `const b = Buffer.alloc(4); const v = ${isInline ? 'x | 0' : word}; ${before} b.writeUInt32BE(${isInline ? word : 'v'}); const r = b[0]; return ${result};`,
  inputs: WORDS,
  isStated: never,
}));

const tests = fc
  .tuple(signedWords, otherUses, pick('=== 0xcafebabe', '!== 0xcafebabe', '=== 0xffffffff', '>= 2 ** 31', '< 4e9'))
  .map(([word, [before, result], test]): Body => {
    const isMagic = test.endsWith('cafebabe');
    const isAlone = before === '' && result === 'r';
    return {
      shape: isMagic ? 'magic number' : 'other test of a word',
      isFixable: isMagic,
      parameter: WORD,
      text: `const v = ${word}; ${before} const r = v ${test}; return ${result};`,
      inputs: WORDS,
      isStated: (x) => isMagic && isAlone && Number(x) >>> 0 === MAGIC,
    };
  });

const idleMasks = pick('0xffffffff', '2 ** 32 - 1', '(x > 5 ? 0xff : 0xffffffff)').map((mask): Body => ({
  shape: 'idle mask',
  isFixable: true,
  parameter: WORD,
  text: `return (x & ${mask}) >>> 0;`,
  inputs: WORDS,
  isStated: never,
}));

const loops = fc
  .tuple(
    pick('for (let i = 0; i !== x.length - 1; i++)', 'for (let i = x.length - 1; i; i--)'),
    pick(
      'n += 1;',
      'x[i] = n++;',
      'x[i + 1] = n++;',
      '{ n++; x.push(1, 2); }',
      '{ if (x[i] === undefined) return "short"; n++; }',
      '{ if (++n > 5) break; }',
      '{ if (x[i] === undefined) throw new Error(); }',
      'n += stopAtEnd(x[i]);',
      'n += x[i].toFixed().length;',
      '{ if (++n > 5) continue all; }',
      '{ const all = x; all[i + 1] = 0; n++; }',
    ),
  )
  .map(([head, body]): Body => ({
    shape: 'loop',
    isFixable: true,
    parameter: 'x: number[]',
    text: `const stopAtEnd = (e?: number) => { if (e === undefined) throw new Error(); return e; }; let n = 0; all: for (const once of [1]) ${head} ${body} return [n, x];`,
    inputs: LISTS,
    isStated: never,
  }));

const bigints = pick<[string, string, boolean]>(
  ['mix', 'return x + 1;', true],
  ['mix', 'const y = x > 0n ? x : 7; return y * 2;', true],
  ['mix', 'return (Number(x) as unknown as bigint) + 1;', true],
  ['equality', 'return x === 0;', false],
  ['round trip', 'return BigInt(Number(x)) === x;', false],
  ['round trip', 'const near = BigInt(Number(x)); return [near, x - near];', false],
  ['printed double', 'return x < BigInt(9223372036854776000) && x >= BigInt(9223372036854776000) / 2n;', false],
).map(([shape, text, isFixable]): Body => ({
  shape,
  isFixable,
  parameter: 'x: bigint',
  text,
  inputs: BIGINTS,
  isStated: never,
}));

const literals = pick('0x7fffffffffffffff', '2 ** 63 - 1').map((limit): Body => ({
  shape: 'literal',
  isFixable: true,
  parameter: 'x: bigint',
  text: `return x <= BigInt(${limit});`,
  inputs: BIGINTS,
  isStated: (x) => x === 2n ** 63n,
}));

/** Ways to make a module of a parameter and a body. */
const SETTINGS: ((parameter: string, text: string) => string)[] = [
  (p, text) => `export function f(${p}) { ${text} }`,
  (p, text) => `export const f = (${p}) => { if (x === undefined) return 'none'; ${text} };`,
  (p, text) => `function g(${p}) { ${text} }\nexport const f = (${p}) => [g(x)];`,
  (p, text) => `export function f(${p}) { try { ${text} } catch { return 'caught'; } }`,
  (p, text) =>
    `export function f(${p}) { let out = 'failed'; try { out = (() => { ${text} })(); } finally { return out; } }`,
  (p, text) =>
    `function g(${p}) { ${text} }\nconst h = (${p}) => g(x);\nexport function f(${p}) { try { return h(x); } catch { return 'caught'; } }`,
  (p, text) =>
    `const attempt = (run) => { try { return run(); } catch { return 'caught'; } };\nexport const f = (${p}) => attempt(() => { ${text} });`,
  (p, text) =>
    `function g(${p}) { ${text} }\nconst safely = (run, x) => { try { return run(x); } catch { return 'caught'; } };\nexport const f = (${p}) => safely(g, x);`,
  (p, text) =>
    `class A { g(${p}) { ${text} } }\nconst a = new A();\nexport function f(${p}) { try { return a.g(x); } catch { return 'caught'; } }`,
  (p, text) =>
    `class B { fits(${p}) { try { return this.g(x); } catch { return 'caught'; } } }\nclass A extends B { g(${p}) { ${text} } }\nexport const f = (${p}) => new A().fits(x);`,
  (p, text) =>
    `const ways = { g(${p}) { ${text} } };\nexport function f(${p}) { for (const way of Object.values(ways)) try { return way(x); } catch { return 'caught'; } }`,
];

export const programs: fc.Arbitrary<Program> = fc
  .tuple(fc.oneof(writes, tests, idleMasks, loops, bigints, literals), pick(...SETTINGS))
  .map(([{ parameter, text, ...rest }, setting]) => ({ ...rest, code: setting(parameter, text) }));
