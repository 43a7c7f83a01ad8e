import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { ELEMENTS, SIZES, sizeRange } from '../../src/platform/containers';
import { GLOBAL_CONSTANTS, MODULES } from '../../src/platform/globals';
import { ITERATORS } from '../../src/platform/methods';
import { highest, lowest } from '../../src/values/questions';
import { EDGE_NUMBERS, engine, holds } from '../values/arbitraries';
import { isMissing, lookUp, make } from './calls';

it.each([...ELEMENTS].filter(([name = '']) => !isMissing(name)))(
  '%s holds what its row says',
  (name = '', { values, bytes, store }) => {
    const array = make(name, [0]) as { 0: unknown; byteLength: number };
    const stored = (value: number | bigint): unknown => {
      array[0] = values.bigints ? value : Number(value);
      return array[0];
    };
    expect(array.byteLength).toBe(bytes);
    const samples = values.bigints ? EDGE_NUMBERS.filter(Number.isInteger).map(BigInt) : [NaN, ...EDGE_NUMBERS];
    expect(samples.map(stored).filter((value) => !holds(values, value))).toEqual([]);
    const [min, max] = [lowest(values), highest(values)];
    expect([stored(min), stored(max)]).toEqual([min, max]);
    const beyond = store && [stored(BigInt(min) - 1n), stored(BigInt(max) + 1n)];
    expect(beyond).toEqual(store && (store.otherwise === 'wraps' ? [max, min] : [min, max]));
    expect(store?.accepts).toBe(name.startsWith('Float') ? undefined : values);
  },
);

const INSTANCES: Record<string, unknown> = {
  string: 'ab',
  List: engine('arguments')(1),
  function: Math.max,
  DataView: new DataView(new ArrayBuffer(2)),
  ArrayBuffer: new ArrayBuffer(2),
  Map: new Map(),
  Set: new Set(),
  Blob: new Blob([]),
};

it.each([...SIZES])('each type that is said to have a %s has one', (key = '', types) => {
  const lacking = types.filter((type) => {
    if (isMissing(type)) return false;
    const instance = (INSTANCES[type] ?? make(type, [1, 2])) as Record<string, unknown>;
    return !holds(sizeRange([type]), instance[key]);
  });
  expect(lacking).toEqual([]);
});

it('bounds the length of an array where the engine does', () => {
  const longest = Number(highest(sizeRange(['Array'])));
  expect(new Array(longest)).toHaveLength(longest);
  expect(() => new Array(longest + 1)).toThrow(RangeError);
});

it('has the value of each constant', () => {
  const constants = [...GLOBAL_CONSTANTS].filter(([name]) => !isMissing(name));
  expect(constants.map(([name]) => [name, lookUp(name)])).toEqual(constants);
});

it.each([...ITERATORS])('%s passes the element at %i, and then its index', (name = '', position) => {
  const passed: unknown[][] = [];
  Reflect.apply(Reflect.get([], name), ['only'], [(...args: unknown[]) => passed.push(args), 'initial']);
  expect(passed.map((args) => args.slice(position, position + 2))).toEqual([['only', 0]]);
});

it.each([...MODULES])('node:%s stands for %s', (name, global) => {
  const exported = createRequire(import.meta.url)(`node:${name}`);
  if (global === 'assert') expect(() => exported(0, 'no')).toThrow('no');
  else if (global === 'process') expect(exported.pid).toBe(process.pid);
  else expect(exported.Buffer ?? exported.performance).toBe(name === 'buffer' ? Buffer : performance);
});
