import { ANY_NUMBER, UINT32, word, type Value } from '../values/value';
import { SIZE, type Requirement } from './builtin';
import { TYPED_ARRAYS } from './classes';

interface Element {
  readonly values: Value;
  readonly bytes: number;
  /** What a store does with a value outside `values`. A float only rounds. */
  readonly store?: Requirement;
}

function integer(bits: number, signed: boolean, otherwise: 'wraps' | 'clamps' = 'wraps'): Element {
  const values = word(bits, signed);
  return { values, bytes: bits / 8, store: { role: 'word', accepts: values, otherwise } };
}

/** The elements of each typed array. */
export const ELEMENTS: ReadonlyMap<string | undefined, Element> = new Map([
  ['Int8Array', integer(8, true)],
  ['Uint8Array', integer(8, false)],
  ['Buffer', integer(8, false)],
  ['Uint8ClampedArray', integer(8, false, 'clamps')],
  ['Int16Array', integer(16, true)],
  ['Uint16Array', integer(16, false)],
  ['Int32Array', integer(32, true)],
  ['Uint32Array', integer(32, false)],
  ['BigInt64Array', integer(64, true)],
  ['BigUint64Array', integer(64, false)],
  ['Float16Array', { values: ANY_NUMBER, bytes: 2 }],
  ['Float32Array', { values: ANY_NUMBER, bytes: 4 }],
  ['Float64Array', { values: ANY_NUMBER, bytes: 8 }],
]);

export const VIEWS = [...TYPED_ARRAYS, 'DataView'];
export const LISTS = ['Array', ...TYPED_ARRAYS];
export const SEQUENCES = ['string', ...LISTS];

/** The properties that count something, and the types that have them. */
export const SIZES: ReadonlyMap<string | undefined, readonly string[]> = new Map([
  ['length', [...SEQUENCES, 'List', 'function']],
  ['byteLength', [...VIEWS, 'ArrayBuffer']],
  ['byteOffset', VIEWS],
  ['size', ['Map', 'Set', 'Blob']],
]);

export const sizeRange = (typeNames: readonly string[]): Value =>
  typeNames.length === 1 && typeNames[0] === 'Array' ? UINT32 : SIZE;
