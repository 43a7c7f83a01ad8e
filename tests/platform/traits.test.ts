import assert from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { TRAIT_MEMBERS, type Trait } from '../../src/platform/traits';
import { attempt, THROWS } from '../values/arbitraries';
import { lookUp } from './calls';

type Callable = (...args: unknown[]) => unknown;

const RECEIVERS: readonly (() => unknown)[] = [
  () => [3, 1, 2],
  () => ' aB',
  () => Buffer.from([3, 1, 2, 0, 0, 0, 0, 0]),
  () => new DataView(new ArrayBuffer(8)),
  () => 1.5,
  () => new Date(Date.UTC(2023, 0, 1)),
  () => /a/,
  () => new Set([3]),
  () => [3, 1].values(),
  () => new TextEncoder(),
  () => Array,
];

const methodOf = (receiver: unknown, name: string) => (receiver as Record<string, Callable | undefined>)[name];
const globalOf = (name: string) =>
  (name.startsWith('assert') ? (methodOf(assert, name.slice(7)) ?? assert) : lookUp(name.replace('new ', ''))) as
    Callable | undefined;

/** The first of the receivers that has the method. */
const receiverFor = (name: string) => RECEIVERS.map((make) => make()).find((each) => methodOf(each, name));

const on = (receiver: unknown, name: string, ...args: unknown[]) => methodOf(receiver, name)!.apply(receiver, args);
const method = (name: string, ...args: unknown[]) => on(receiverFor(name), name, ...args);
const call = (name: string, ...args: unknown[]) => globalOf(name)!(...args);

/** What an array holds after the call. */
function after(name: string, ...args: unknown[]): number[] {
  const array = [3, 1, 2];
  on(array, name, ...args);
  return array;
}

const SAMPLES = [-7.5, -2, 0.25, 3, 2 ** 40 + 0.5];

/** For each trait that a call can show: whether the member has it. */
const CHECKS: Partial<Record<Trait, (name: string) => boolean>> = {
  rounds: (name) => SAMPLES.every((x) => Number.isInteger(call(name, x)) && Math.abs(Number(call(name, x)) - x) < 1),
  picksExtreme: (name) => [1, 9].includes(call(name, 5, 1, 9) as number),
  keepsSign: (name) => SAMPLES.every((x) => Number(call(name, x)) * x >= 0),
  keepsDigits: (name) => call(name, 2 ** 53 - 1) === 2 ** 53 - 1,
  readsLowBits: (name) => call(name, 2 ** 32 + 65, 1) === call(name, 65, 1),
  wrapsBigint: (name) => call(name, 8, 257n) === 1n,
  converts: (name) => call(name, '12') === 12,
  parses: (name) => call(name, '12px') === 12,
  parsesFraction: (name) => call(name, '1.5') === 1.5,
  tellsNaN: (name) => call(name, NaN) !== call(name, 1),
  rejectsBigint: (name) => call(name, 1n) === false && call(name, 1) === true,
  testsValue: (name) => typeof call(name, undefined) === 'boolean',
  onlyLooks: (name) => {
    const receiver = receiverFor(name);
    const before = structuredClone(receiver);
    return on(receiver, name, 1) === on(receiver, name, 1) && isDeepStrictEqual(receiver, before);
  },
  asserts: (name) => attempt(() => call(name, 0)) === THROWS && attempt(() => call(name, 1)) !== THROWS,
  grows: (name) => after(name, 7, 8).length === 5,
  overwrites: (name) => after(name, 0)[0] !== 3,
  rearranges: (name) => after(name, ...(name === 'sort' ? [] : [0, 1])).join() !== '3,1,2',
  onlyReads: (name) => after(name, 1).join() === '3,1,2',
  sorts: (name) => String(method(name)) === '1,2,3',
  reorders: (name) => String((method(name) as number[]).toSorted((a, b) => a - b)) === '1,2,3',
  keepsLength: (name) => (method(name, ...(name === 'map' ? [String] : [])) as unknown[]).length === 3,
  listsEntries: (name) => [...((name.includes('.') ? call(name, [3, 1, 2]) : method(name)) as unknown[])].length === 3,
  reduces: (name) => attempt(() => on([], name, Math.max)) === THROWS,
  takesPredicate: (name) => String(method(name, () => true)) !== String(method(name, () => false)),
  skipsHoles: (name) => {
    const array = [1, 2, 3];
    let calls = 0;
    const visit = () => {
      array.length = 0;
      calls++;
      return name === 'every';
    };
    on(array, name, visit, 0);
    return calls === 1;
  },
  findsPosition: (name) => method(name, 1) === 1 && method(name, 9) === -1,
  searchesBackward: (name) => on([1, 1], name, name.startsWith('find') ? Boolean : 1) === 1,
  findsElement: (name) =>
    !on(
      [[], '', new Set()].find((empty) => methodOf(empty, name)),
      name,
      () => true,
    ),
  findsAffix: (name) => on('aba', name, 'a') === true && on('aba', name, 'b') === false,
  readsElement: (name) => on('ab', name, 1) === on('b', name, 0),
  indexesFromEnd: (name) => String(method(name, -1, 9)) === String(method(name, 2, 9)),
  changesCase: (name) => ['ab', 'AB'].includes(on('aB', name) as string),
  printsRoughly: (name) => Number(on(123456, name, 2)) !== 123456,
  storesFloat: (name) => {
    const bytes = Buffer.alloc(8);
    const isView = name.startsWith('set');
    const target = isView ? new DataView(bytes.buffer) : bytes;
    on(target, name, ...(isView ? [0, 0.5] : [0.5, 0]));
    return on(target, name.replace('set', 'get').replace('write', 'read'), 0) === 0.5;
  },
  readsGivenWidth: (name) => method(name, 0, 1) === 3 && method(name, 0, 2) !== 3,
  // The first of January 2023 was a Sunday.
  countsFromZero: (name) => on(name.includes('UTC') ? receiverFor(name) : new Date(2023, 0, 1), name) === 0,
};

describe.each(Object.entries(TRAIT_MEMBERS))('%s', (trait, names) => {
  it('names only what the engine has', () => {
    expect(names.filter((name) => typeof globalOf(name) !== 'function' && receiverFor(name) === undefined)).toEqual([]);
  });

  const check = CHECKS[trait as Trait];
  if (check) it('is what each member does', () => expect(names.filter((name) => !check(name))).toEqual([]));
});
