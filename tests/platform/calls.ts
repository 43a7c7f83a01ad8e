import fc from 'fast-check';
import type { Builtin } from '../../src/platform/builtin';
import { GLOBAL_FUNCTIONS } from '../../src/platform/globals';
import { METHODS } from '../../src/platform/methods';
import { TYPED_ARRAYS } from '../../src/platform/classes';
import { anyBigint, anyNumber } from '../values/arbitraries';

type Callable = ((...args: unknown[]) => unknown) & (new (...args: unknown[]) => unknown);

export const lookUp = (path: string): unknown =>
  path.split('.').reduce<unknown>((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], globalThis);

/** Node 20 has no `Float16Array`. */
export const isMissing = (name: string): boolean => name.includes('Float16Array') && !lookUp('Float16Array');

export function make(type: string, elements: readonly number[]): unknown {
  const { from } = lookUp(type) as { from(this: unknown, items: unknown[]): unknown };
  return from.call(lookUp(type), type.startsWith('Big') ? elements.map(BigInt) : [...elements]);
}

const OTHER_RECEIVERS: Record<string, (elements: readonly number[]) => unknown> = {
  string: (elements) => String.fromCharCode(...elements),
  number: ([first = 0]) => first / 4,
  bigint: ([first = 0]) => BigInt(first),
  object: () => ({}),
  Date: ([first = NaN, second = 0]) => new Date(first * 86_400_000 * 31 + second * 1_234_567),
  DataView: (elements) => new DataView(Uint8Array.from(elements).buffer),
  ArrayBuffer: (elements) => Uint8Array.from(elements).buffer,
  Map: (elements) => new Map(elements.entries()),
  Set: (elements) => new Set(elements),
  TextEncoder: () => new TextEncoder(),
};

/** One row of a table, on one type of receiver. */
export interface Subject {
  readonly title: string;
  readonly row: Builtin;
  readonly on?: string;
  receiver(elements: readonly number[]): unknown;
  call(receiver: unknown, args: readonly unknown[]): unknown;
}

const globals = [...GLOBAL_FUNCTIONS.values()].map((row): Subject => {
  const path = row.name.replace('new ', '');
  return {
    title: row.name,
    row,
    receiver: () => undefined,
    call: (_, args) =>
      path === row.name
        ? (lookUp(path) as Callable).apply(lookUp(path.replace(/\.?\w+$/, '')), [...args])
        : new (lookUp(path) as Callable)(...args),
  };
});

// The first row that fits a receiver is the one that applies.
const methods = [...METHODS.values()].flatMap((rows) =>
  rows.flatMap((row) =>
    row.on
      .filter((on) => rows.find((each) => each.on.includes(on)) === row)
      .map((on): Subject => ({
        title: `${on}#${row.name}`,
        row,
        on,
        receiver: (elements) => OTHER_RECEIVERS[on]?.(elements) ?? make(on, elements),
        call: (receiver, args) =>
          ((receiver as Record<string, Callable>)[row.name] as Callable).apply(receiver, [...args]),
      })),
  ),
);

export const SUBJECTS = [...globals, ...methods].filter(({ title }) => !isMissing(title));

export function isOfType(value: unknown, type: string): boolean {
  if (type === 'ArrayBuffer' && value instanceof SharedArrayBuffer) return true;
  return /^[a-z]/.test(type) ? typeof value === type : value instanceof (lookUp(type) as Callable);
}

export const sizeOf = (value: unknown): number =>
  (value as { length?: number }).length ?? (value as ArrayBuffer).byteLength;

export const contents = fc.array(
  fc.oneof(fc.constantFrom(0, 32, 127, 128, 255, -1, 0xdf, 0x130, 0xdbff, 0xdfff), fc.integer({ min: -300, max: 300 })),
  { maxLength: 14, size: 'max' },
);

const small = fc.integer({ min: -3, max: 9 });
const offset = fc.nat(3);
const text = fc.constantFrom('', ' ', '7', '-1.5', 'ff', '1e999', 'é', 'YQ==', '2020-02-03');
const callback = fc.constantFrom<unknown>(
  (x: unknown) => x,
  (x: unknown) => (x as number) > 9,
);
const loose = fc.oneof(small, small, text, fc.constantFrom(NaN, undefined, null, true, 0.5, -Infinity));
const list = fc.array(fc.nat(9));

/** Arguments that the built-in often accepts, and that never make it allocate much. */
export function argumentsOf({ row: { name, isPure }, on }: Subject): fc.Arbitrary<unknown[]> {
  const isBig = `${on}${name}`.includes('Big');
  const element: fc.Arbitrary<unknown> = isBig ? fc.bigInt(0n, 99n) : fc.nat(99);
  const elements = fc.array(element);
  if (name.startsWith('BigInt.')) return fc.tuple(fc.nat(70), anyBigint);
  if (isPure || /^(?:new )?Date|^setTime/.test(name))
    return fc.array(fc.oneof(anyNumber, anyNumber, loose), { maxLength: 3 });
  if (/^(?:map|flatMap|filter|some|every|forEach|find.*)$/.test(name))
    return fc.tuple(isBig && name === 'map' ? fc.constant(BigInt) : callback);
  if (/^read/.test(name)) return fc.tuple(offset, fc.integer({ min: 1, max: 6 }));
  if (/^write./.test(name)) return fc.tuple(element, offset, fc.integer({ min: 1, max: 6 }));
  if (on === 'DataView') return fc.tuple(offset, element);
  if (name.endsWith('.of')) return elements;
  if (name.endsWith('.from')) return fc.tuple(elements);
  if (name === 'fill') return fc.tuple(element, offset);
  if (name === 'set') return fc.tuple(fc.array(element, { maxLength: 2 }), offset);
  if (name === 'copy')
    return fc.tuple(
      list.map((bytes) => Buffer.from(bytes)),
      offset,
    );
  if (name === 'Buffer.concat') return fc.tuple(fc.array(list.map((bytes) => Buffer.from(bytes))));
  if (name === 'new DataView') return fc.tuple(fc.nat(9).map((size) => new ArrayBuffer(size)));
  if (/^(?:write|Buffer.byteLength|atob)$/.test(name)) return fc.tuple(text);
  if (/^(?:sort|toSorted|toString|normalize|new (?:Map|Set|Blob)|process.*)$/.test(name)) return fc.constant([]);
  if (TYPED_ARRAYS.includes(name.replace('new ', ''))) return fc.tuple(fc.oneof(small, elements));
  if (/Array|alloc/.test(name)) return fc.tuple(small);
  return fc.array(loose, { maxLength: 2 });
}
