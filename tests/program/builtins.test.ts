import { describe, expect, it } from 'vitest';
import type { Call, Merge } from '../../src/graph/terms';
import { isClampLimit } from '../../src/program/clamps';
import { analyse, marked } from '../support/analyse';
import { lint } from '../support/lint';
import { INSIDE } from '../../src/analysis/inside';

const count = (code: string) => lint(code, { filename: 'script.js' }).length;

describe('no report contradicts the engine', () => {
  it('a typed array reads an offset only after a buffer', () => {
    expect(new Uint16Array(...([[7], -2] as unknown as [number[]]))).toEqual(Uint16Array.of(7));
    expect(() => new Uint16Array(new ArrayBuffer(2), -2)).toThrow(RangeError);
    const made = (source: string) => `new Uint16Array(${source}, process.argv[2].length - 2);`;
    expect(lint(made('[7]'), { config: 'strict' })).toEqual([]);
    expect(lint(made('new ArrayBuffer(2)'), { config: 'strict' })).toHaveLength(1);
  });

  it('`with` throws where `at` would count from the end', () => {
    expect(() => [7].with(-3, 0)).toThrow(RangeError);
    expect(count('[7].with(process.argv[2].length - 3, 0);')).toBe(0);
  });

  it('a mapped Buffer has memory of its own', () => {
    expect(Buffer.from('abc').map((byte) => byte).buffer.byteLength).toBe(3);
    expect(count("send(Buffer.from('abc').map((byte) => byte).buffer);")).toBe(0);
    expect(count("send(Buffer.from('abc').buffer);")).toBe(1);
  });

  it("a Buffer's `toString` takes a start of 0n", () => {
    expect(Buffer.from('a').toString('utf8', 0n as never)).toBe('a');
    expect(count("Buffer.from('a').toString('utf8', 0n);")).toBe(0);
  });
});

it('lists a call of an alias under the name of the built-in too', () => {
  const { nodes } = analyse('const Bytes = Uint8Array, { max: most } = Math; new Bytes(1); most(1); other.most(1);')
    .analysis[INSIDE].file;
  const listed = ['Uint8Array', 'max'].map((name) => nodes.callsOf(name).map((call) => nodes.calledName(call)));
  expect(listed).toEqual([['Uint8Array'], ['max']]);
});

it('gives a built-in that is passed as a callback its call', () => {
  const { analysis, marks } = marked(
    '(ids: bigint[], p: Promise<bigint>) => [«ids.map(Number)», «Array.from(ids, Number)», «p.then(Number)»];',
    'file.ts',
  );
  const given = marks.map((node) => (analysis[INSIDE].termOf(node) as Call).applied!.args[0]!);
  expect(given.map((term) => analysis[INSIDE].file.typing.of(term)?.names)).toEqual([
    ['bigint'],
    ['bigint'],
    ['bigint'],
  ]);
});

it.each([
  ['if (x > 9) x = 9;', [true, false]],
  ['if (x > 9) x = 0;', [false, false]],
  ['if (x === 9) x = 9;', [false, false]],
])('tells the limit of a clamp in `%s`', (code, expected) => {
  const { analysis, marks } = marked(`(x) => { ${code} «x»; };`);
  const merge = analysis[INSIDE].termOf(marks[0]!) as Merge;
  expect(merge.inputs.map((input) => isClampLimit(analysis[INSIDE].file, merge, input))).toEqual(expected);
});

describe.each([false, true])('a method is known by its name (with type information: %s)', (typed) => {
  const count = (code: string) => lint(`import { type List, load } from 'missing'; ${code}`, { typed }).length;

  it.each([
    ['(names: any) => names.map((name: string) => name.length).sort();', 1],
    ['load().map((name: string) => name.length).sort();', 1],
    ["(names: List['all']) => names.map((name: string) => name.length).sort();", 1],
    ['load().readInt32BE(0) === 0xfeedface;', 1],
    ['(names: List) => names.map((name: string) => name.length).sort();', 0],
    ['(names: List) => names.filter(Boolean).map((name: string) => name.length).sort();', 0],
    ['(bytes: List) => bytes.writeUint8(300, 1);', 0],
  ])('unless a type is written: %s', (code, expected) => {
    expect(count(code)).toBe(expected);
  });
});

it.each([
  ['console.assert(xs.length > 0);', 1],
  ['assert(xs.length > 0);', 0],
])('`%s` guards only if it throws', (guard, expected) => {
  expect(lint(`export const f = (xs: number[]) => { ${guard} return new Array(xs.length - 1); };`)).toHaveLength(
    expected,
  );
});
