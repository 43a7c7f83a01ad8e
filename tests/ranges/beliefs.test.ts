import { expect, it } from 'vitest';
import { Relations } from '../../src/ranges/relations/relations';
import { marked } from '../support/analyse';
import { show } from '../values/arbitraries';
import { INSIDE } from '../../src/analysis/inside';

// What most likely holds, beside what is proven.
it.each([
  ['(n: number) => [16, 24].includes(n) && «n»;', '16..24', 'number'],
  ['const SIZES = new Set([1, 2]); (n: number) => SIZES.has(n) && «n»;', '1..2', 'number'],
  ['const seen = [1]; (n: number) => (seen.includes(n) ? «n» : seen.push(n));', 'number', 'number'],
  ['(n: bigint) => (n < 0n ? -n : n) <= 9n && «n»;', '-9n..9n', 'bigint'],
  ['(n: number) => ~~n === n && «n»;', '-2147483648..2147483647', '-2147483648..2147483647'],
  ['const xs = []; xs.push(3, 5); for (const x of xs) «x»;', '3..5', 'number'],
  ['const xs = [1]; xs[f()] = 4; xs.map((x) => «x»);', '1..4', 'number'],
  ["const bits = new Map([['a', 8]]); bits.set('b', 16); «bits.get(f())»;", '8..16', 'anything'],
  ['const xs = [1]; f(xs); «xs[0]»;', 'number', 'number'],
  ['(xs: number[]) => «xs.map((x) => x & 3).at(-1)»;', '0..3', 'anything'],
  ['async function low(x: number) { return x & 3; } low(f()).then((n) => «n»);', '0..3', 'anything'],
  ['const [n] = useState(0); «n»;', 'anything', 'anything'],
  ['const n = ref(0); «n.value»;', 'anything', 'anything'],
])('%s', (code, likely, proven) => {
  const { analysis, marks } = marked(code, 'file.ts');
  expect([analysis.likelyRangeOf(marks[0]!), analysis.rangeOf(marks[0]!)].map(show)).toEqual([likely, proven]);
});

it.each([
  ["(x: string) => ['left', 'right'].includes(x) && «x»;", 5],
  ["(x: string) => { if (x.length > 6) x = x.slice(0, 4) + '..'; «x»; }", 6],
  ["(x) => { if (x.length > 6) x = x.slice(0, 5) + '..'; «x»; }", 7],
  ['(x: string) => «x.length > 6 ? `${x.substring(0, 5)}~` : x»;', 6],
  ['(x: string, n: number) => «x.slice(0, 5) + n»;', Infinity],
])('the length in %s is at most %d', (code, most) => {
  const { analysis, marks } = marked(code, 'file.ts');
  const { term, guard } = analysis[INSIDE].siteOf(marks[0]!)!;
  const relations = new Relations(analysis[INSIDE].file, analysis[INSIDE].file.likelySame, [guard]);
  expect(relations.highest(relations.sizeOf(term))).toBe(most);
});
