import { absolute, convertToBigint, convertToNumber, extreme, monotonic, wrapBigint } from '../values/functions';
import { applyBinary } from '../values/operators';
import { constantOf } from '../values/questions';
import {
  Also,
  ANY_NUMBER,
  bigintsBetween,
  exactly,
  INT32,
  integers,
  numbers,
  only,
  orAlso,
  valueOf,
  type Value,
} from '../values/value';
import { ALLOCATION, CLAMPED_COUNT, OFFSET, SIZE, TIME, type Builtin, type Row } from './builtin';
import { TYPED_ARRAYS } from './classes';
import { ELEMENTS } from './containers';

const between = (min: number, max: number, also = 0): Value => valueOf(numbers(min, max, true), undefined, also);
const pure = (returns: Row['returns']): Row => ({ returns, isPure: true, type: 'number' });
const rounding = (round: (x: number) => number): Row => pure(monotonic(round, true));
const each = (names: string, row: Row): [string, Row][] => names.split(' ').map((name) => [name, row]);

export const TIME_RANGE = integers(-8.64e15, 8.64e15);
const INTEGER_OR_NAN = orAlso(integers(-Infinity, Infinity), Also.NaN);

function timeOf(parts: readonly Value[]): Value {
  const [year, ...rest] = parts.map(constantOf);
  const isFixed = typeof year === 'number' && rest.every((part) => typeof part === 'number');
  return isFixed ? exactly(Date.UTC(year, ...rest)) : orAlso(TIME_RANGE, Also.NaN);
}

const ROWS: readonly (readonly [string, Row])[] = [
  ['Math.floor', rounding(Math.floor)],
  ['Math.ceil', rounding(Math.ceil)],
  ['Math.round', rounding(Math.round)],
  ['Math.trunc', rounding(Math.trunc)],
  ['Math.sign', rounding(Math.sign)],
  ['Math.fround', pure(monotonic(Math.fround, false))],
  ['Math.abs', pure(absolute)],
  ['Math.min', pure(extreme(Math.min))],
  ['Math.max', pure(extreme(Math.max))],
  [
    'Math.pow',
    pure(([base = ANY_NUMBER, exponent = ANY_NUMBER]) =>
      applyBinary('**', convertToNumber([base]), convertToNumber([exponent])),
    ),
  ],
  ['Math.imul', { ...pure(INT32), yields: 'hash' }],
  ['Math.clz32', pure(integers(0, 32))],
  ['Math.random', { returns: between(0, 1 - 2 ** -53), type: 'number', yields: 'fraction' }],
  ...each('Math.sin Math.cos Math.tanh', { ...pure(between(-1, 1, Also.NaN)), yields: 'limit' }),
  ...each('Math.sqrt Math.exp Math.hypot', pure(between(0, Infinity, Also.NaN))),
  ...each(
    'Math.log Math.log2 Math.log10 Math.log1p Math.expm1 Math.cbrt Math.tan Math.sinh Math.cosh',
    pure(ANY_NUMBER),
  ),
  ...each('Math.asin Math.acos Math.atan Math.atan2 Math.asinh Math.acosh Math.atanh', pure(ANY_NUMBER)),

  ['Number', pure(convertToNumber)],
  ...each('parseInt Number.parseInt', { returns: INTEGER_OR_NAN, type: 'number' }),
  ...each('parseFloat Number.parseFloat', { returns: ANY_NUMBER, type: 'number' }),
  ...each('isNaN isFinite Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger', {
    type: 'boolean',
    isPure: true,
  }),
  ...each('Boolean Array.isArray Buffer.isBuffer ArrayBuffer.isView', { type: 'boolean', isPure: true }),
  ['BigInt', { returns: convertToBigint, type: 'bigint', isPure: true }],
  ['BigInt.asIntN', { returns: wrapBigint(true), type: 'bigint', isPure: true }],
  ['BigInt.asUintN', { returns: wrapBigint(false), type: 'bigint', isPure: true }],

  ['Date.now', { returns: TIME_RANGE, type: 'number', yields: 'clock' }],
  ['Date.parse', { returns: orAlso(TIME_RANGE, Also.NaN), type: 'number', yields: 'clock' }],
  ['Date.UTC', { returns: timeOf, type: 'number', yields: 'clock' }],
  ['new Date', { type: 'Date', takes: [TIME] }],
  ...each('performance.now process.uptime', { returns: between(0, Infinity), type: 'number', yields: 'fraction' }),
  ['process.hrtime', { type: 'Array', elements: SIZE }],
  ['process.hrtime.bigint', { returns: bigintsBetween(0n, 2n ** 64n - 1n), type: 'bigint' }],

  ...each('String String.fromCharCode String.fromCodePoint', { type: 'string' }),
  ['JSON.stringify', { returns: only(Also.String | Also.Undefined), type: 'string' }],
  ...each('encodeURI encodeURIComponent decodeURI decodeURIComponent atob btoa', { type: 'string' }),
  ...each('Array new_Array', { type: 'Array', takes: [ALLOCATION], length: 'argument' }),
  ['Array.from', { type: 'Array', length: 'argument' }],
  ['Object.keys', { type: 'Array', elementType: 'string' }],
  ...each('Array.of Object.values Object.entries', { type: 'Array' }),
  ...['Map', 'Set', 'RegExp', 'TextEncoder', 'Blob'].map((type) => [`new ${type}`, { type }] as const),

  ...each('new_ArrayBuffer new_SharedArrayBuffer', { type: 'ArrayBuffer', takes: [ALLOCATION], length: 'argument' }),
  ['new DataView', { type: 'DataView', takes: [undefined, OFFSET, ALLOCATION] }],
  ...TYPED_ARRAYS.filter((type) => type !== 'Buffer').flatMap((type): [string, Row][] => [
    [`new ${type}`, { type, takes: [ALLOCATION, OFFSET, ALLOCATION], isViewOfBuffer: true, length: 'argument' }],
    [`${type}.from`, { type, length: 'argument' }],
    [`${type}.of`, { type }],
  ]),
  ...each('Buffer.alloc Buffer.allocUnsafe Buffer.allocUnsafeSlow', {
    type: 'Buffer',
    takes: [ALLOCATION],
    length: 'argument',
  }),
  ['Buffer.from', { type: 'Buffer', takes: [undefined, OFFSET, CLAMPED_COUNT], isViewOfBuffer: true }],
  ...each('Buffer new_Buffer', { type: 'Buffer', takes: [ALLOCATION], length: 'argument' }),
  ['Buffer.concat', { type: 'Buffer', takes: [undefined, ALLOCATION] }],
  ['Buffer.byteLength', { returns: SIZE, type: 'number' }],
];

/** Global functions by their dotted name, and constructors as `new Name`. */
export const GLOBAL_FUNCTIONS: ReadonlyMap<string, Builtin> = new Map(
  ROWS.map(([key, row]) => {
    const name = key.replace('_', ' ');
    return [name, { ...row, name }];
  }),
);

export const GLOBAL_CONSTANTS: ReadonlyMap<string, number | undefined> = new Map([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ...Object.entries({ Number, Math }).flatMap(([owner, object]) =>
    Object.entries(Object.getOwnPropertyDescriptors(object))
      .filter(([, { value }]) => typeof value === 'number')
      .filter(([key]) => key !== 'length')
      .map(([key, { value }]): [string, number] => [`${owner}.${key}`, value as number]),
  ),
  ...[...ELEMENTS].map(([name, { bytes }]): [string, number] => [`${name}.BYTES_PER_ELEMENT`, bytes]),
]);

/** The globals whose properties the tables name. */
export const NAMESPACES: ReadonlySet<string> = new Set([
  ...[...GLOBAL_FUNCTIONS.keys()].filter((name) => name.includes('.')).map((name) => name.replace(/\.\w+$/, '')),
  'assert',
  'console',
]);

export const GLOBAL_OBJECTS: ReadonlySet<string> = new Set(['globalThis', 'window', 'self', 'global']);

/** Node's modules that export a global, and the global that importing the whole module stands for. */
export const MODULES: ReadonlyMap<string, string> = new Map([
  ['buffer', 'globalThis'],

  ['perf_hooks', 'globalThis'],
  ['process', 'process'],
  ['assert', 'assert'],
  ['assert/strict', 'assert'],
]);

/** The packages that give Node's `Buffer` to browsers and to old versions of Node. */
const BUFFER_PACKAGES: ReadonlySet<string> = new Set(['buffer/', 'safe-buffer', 'safer-buffer']);

/** The global that a module stands for. */
export const moduleGlobal = (source = ''): string | undefined =>
  MODULES.get(BUFFER_PACKAGES.has(source) ? 'buffer' : source.replace(/^node:/, ''));
