import { Also, ANY_NUMBER, integers, orAlso, word, type Value } from '../values/value';
import {
  CLAMPED_COUNT,
  CLAMPED_POSITION,
  COUNT,
  OFFSET,
  POSITION,
  POSITION_OR_MISS,
  SIZE,
  TIME,
  type Builtin,
  type Requirement,
  type Row,
} from './builtin';
import { TYPED_ARRAYS } from './classes';
import { LISTS, SEQUENCES } from './containers';
import { TIME_RANGE } from './globals';

interface Method extends Builtin {
  /** The types that have the method. */
  readonly on: readonly string[];
  /**
   * How far the name alone is trusted on a receiver without a type: a `certain` name is all but never reused with
   * another meaning, and a `likely` one is enough for evidence.
   */
  readonly byName: 'certain' | 'likely' | 'never';
}

function methods(on: readonly string[], byName: Method['byName'], names: string, row: Row): Method[] {
  return names.split(' ').map((name) => ({ ...row, name, on, byName }));
}

/** The numbers of bytes that `readUIntBE`, `writeUIntBE` and their kin take. */
export const WIDTHS = [1, 2, 3, 4, 5, 6];

const STRING = ['string'];
const ARRAY = ['Array'];
const BUFFER = ['Buffer'];
const DATE = ['Date'];

const reads = (returns: Value): Row => ({
  returns,
  type: returns.bigints ? 'bigint' : 'number',
  yields: returns === ANY_NUMBER ? undefined : 'limit',
  takes: [OFFSET],
});
const stores = (accepts: Value, otherwise: Requirement['otherwise']): Requirement | undefined =>
  accepts === ANY_NUMBER ? undefined : { role: 'word', accepts, otherwise };

/** Each word that a DataView or Buffer reads and writes, as DataView and as Buffer spell it. */
const WORDS: readonly (readonly [string, string, Value])[] = [
  ...[8, 16, 32].flatMap((bits) => [
    [`Int${bits}`, `Int${bits}`, word(bits, true)] as const,
    [`Uint${bits}`, `UInt${bits} Uint${bits}`, word(bits, false)] as const,
  ]),
  ['BigInt64', 'BigInt64', word(64, true)],
  ['BigUint64', 'BigUInt64 BigUint64', word(64, false)],
  ['Float32', 'Float', ANY_NUMBER],
  ['Float64', 'Double', ANY_NUMBER],
];

const bufferNames = (verb: string, words: string): string =>
  words.replace(/\S+/g, (name) => (name.endsWith('8') ? verb + name : `${verb}${name}LE ${verb}${name}BE`));

const ACCESSORS = WORDS.flatMap(([viewWord, bufferWords, range]) => [
  ...methods(['DataView'], 'certain', `get${viewWord}`, reads(range)),
  ...methods(['DataView'], 'certain', `set${viewWord}`, { takes: [OFFSET, stores(range, 'wraps')] }),
  ...methods(BUFFER, 'likely', bufferNames('read', bufferWords), reads(range)),
  ...methods(BUFFER, 'likely', bufferNames('write', bufferWords), {
    returns: SIZE,
    takes: [stores(range, 'throws'), OFFSET],
  }),
]);

/** Durations and date pickers reuse most of the local names, and nothing reuses those with UTC. */
function datePart(names: string, min: number, max: number, byName: Method['byName'] = 'never'): Method[] {
  const row: Row = { returns: orAlso(integers(min, max), Also.NaN), type: 'number' };
  return [
    ...methods(DATE, byName, names.replace(/\S+/g, 'get$&'), row),
    ...methods(DATE, 'certain', names.replace(/\S+/g, 'getUTC$&'), row),
  ];
}

const MISS: Row = { returns: POSITION_OR_MISS, type: 'number', yields: 'miss' };

const ALL: readonly Method[] = [
  ...ACCESSORS,
  ...methods(BUFFER, 'likely', bufferNames('read', 'Int'), { returns: word(48, true), takes: [OFFSET] }),
  ...methods(BUFFER, 'likely', bufferNames('read', 'UInt Uint'), { returns: word(48, false), takes: [OFFSET] }),
  ...methods(BUFFER, 'likely', bufferNames('write', 'UInt Uint'), {
    takes: [stores(word(48, false), 'throws'), OFFSET],
    widthAt: 2,
  }),
  ...methods(BUFFER, 'likely', bufferNames('write', 'Int'), {
    takes: [stores(word(48, true), 'throws'), OFFSET],
    widthAt: 2,
  }),
  ...methods(BUFFER, 'never', 'copy', { takes: [undefined, OFFSET, OFFSET, OFFSET] }),
  ...methods(BUFFER, 'never', 'write', { takes: [undefined, OFFSET] }),
  ...methods(BUFFER, 'never', 'fill', { type: 'receiver', length: 'receiver', takes: [undefined, OFFSET, OFFSET] }),
  ...methods(BUFFER, 'never', 'toString', { type: 'string', takes: [undefined, CLAMPED_POSITION, CLAMPED_POSITION] }),
  ...methods(BUFFER, 'never', 'toSorted toReversed', { type: 'Uint8Array', length: 'receiver' }),

  ...methods(SEQUENCES, 'certain', 'indexOf lastIndexOf', MISS),
  ...methods(LISTS, 'certain', 'findIndex findLastIndex', MISS),
  ...methods(STRING, 'never', 'search', MISS),
  ...methods(SEQUENCES, 'likely', 'includes', { type: 'boolean' }),
  ...methods([...SEQUENCES, 'ArrayBuffer'], 'likely', 'slice', {
    type: 'receiver',
    length: 'range',
    takes: [POSITION, POSITION],
  }),
  ...methods(SEQUENCES, 'never', 'at', { type: 'element', takes: [POSITION] }),
  // A negative position counts from the end only as far as the array goes, and throws beyond that.
  ...methods(ARRAY, 'never', 'with', { type: 'receiver', length: 'receiver' }),
  ...methods([...STRING, ...ARRAY], 'likely', 'concat', { type: 'receiver', length: 'atLeastReceiver' }),

  ...methods(TYPED_ARRAYS, 'likely', 'subarray', { type: 'receiver', length: 'range', takes: [POSITION, POSITION] }),
  ...methods(TYPED_ARRAYS, 'never', 'set', { takes: [undefined, OFFSET] }),
  ...methods(TYPED_ARRAYS, 'never', 'map', { type: 'receiver', length: 'receiver' }),
  ...methods(ARRAY, 'likely', 'map', { type: 'Array', length: 'receiver' }),
  ...methods(LISTS, 'likely', 'filter', { type: 'receiver', length: 'atMostReceiver' }),
  ...methods(LISTS, 'likely', 'sort toSorted reverse toReversed', { type: 'receiver', length: 'receiver' }),
  ...methods(LISTS, 'likely', 'fill', { type: 'receiver', length: 'receiver', takes: [undefined, POSITION, POSITION] }),
  ...methods(LISTS, 'likely', 'copyWithin', {
    type: 'receiver',
    length: 'receiver',
    takes: [POSITION, POSITION, POSITION],
  }),
  ...methods(LISTS, 'likely', 'join', { type: 'string' }),
  ...methods(LISTS, 'likely', 'some every', { type: 'boolean' }),
  ...methods(LISTS, 'never', 'find findLast', { type: 'element' }),
  ...methods(ARRAY, 'likely', 'splice toSpliced', { type: 'receiver', takes: [POSITION, CLAMPED_COUNT] }),
  ...methods(ARRAY, 'never', 'pop shift', { type: 'element' }),
  ...methods(ARRAY, 'never', 'push unshift', { returns: SIZE, type: 'number' }),
  ...methods(ARRAY, 'never', 'flat flatMap', { type: 'Array' }),

  ...methods(STRING, 'certain', 'charCodeAt', {
    returns: orAlso(word(16, false), Also.NaN),
    type: 'number',
    yields: 'character',
  }),
  ...methods(STRING, 'certain', 'codePointAt', {
    returns: orAlso(integers(0, 0x10ffff), Also.Undefined),
    yields: 'character',
  }),
  ...methods(STRING, 'likely', 'repeat', { type: 'string', takes: [COUNT] }),
  ...methods(STRING, 'certain', 'substring', {
    type: 'string',
    length: 'range',
    takes: [CLAMPED_POSITION, CLAMPED_POSITION],
  }),
  ...methods(STRING, 'certain', 'substr', { type: 'string', length: 'count', takes: [POSITION, CLAMPED_COUNT] }),
  ...methods(STRING, 'certain', 'padStart padEnd', {
    type: 'string',
    length: 'atLeastArgument',
    takes: [CLAMPED_COUNT],
  }),
  // The capital of 'ß' is 'SS'.
  ...methods(STRING, 'certain', 'toLowerCase toUpperCase', { type: 'string', length: 'atLeastReceiver' }),
  ...methods(STRING, 'likely', 'trim trimStart trimEnd', { type: 'string', length: 'atMostReceiver' }),
  ...methods(STRING, 'likely', 'charAt', { type: 'string', length: 'one' }),
  ...methods(STRING, 'likely', 'replace replaceAll normalize', { type: 'string' }),
  ...methods(STRING, 'likely', 'startsWith endsWith', { type: 'boolean' }),
  ...methods(STRING, 'likely', 'split', { type: 'Array', elementType: 'string', length: 'nonEmpty' }),

  ...methods(['number', 'bigint'], 'never', 'toString', { type: 'string', length: 'nonEmpty' }),
  ...methods(['number'], 'certain', 'toFixed toPrecision toExponential', { type: 'string', length: 'nonEmpty' }),
  ...methods([...SEQUENCES, 'Date', 'object'], 'certain', 'toString', { type: 'string' }),

  ...methods(DATE, 'likely', 'getTime', { returns: orAlso(TIME_RANGE, Also.NaN), type: 'number', yields: 'clock' }),
  ...methods(DATE, 'never', 'valueOf', { returns: orAlso(TIME_RANGE, Also.NaN), type: 'number', yields: 'clock' }),
  ...methods(DATE, 'likely', 'setTime', { takes: [TIME] }),
  ...methods(DATE, 'never', 'setFullYear setMonth setDate setHours setMinutes setSeconds setMilliseconds', {
    returns: orAlso(TIME_RANGE, Also.NaN),
    type: 'number',
    yields: 'clock',
  }),
  ...datePart('Month', 0, 11, 'certain'),
  ...datePart('Date', 1, 31),
  ...datePart('Day', 0, 6),
  ...datePart('Hours', 0, 23),
  ...datePart('Minutes Seconds', 0, 59),
  ...datePart('Milliseconds', 0, 999, 'likely'),

  ...methods(['TextEncoder'], 'never', 'encode', { type: 'Uint8Array' }),
  ...methods(['Map', 'Set'], 'never', 'has', { type: 'boolean' }),
  ...methods([...LISTS, 'Map', 'Set'], 'never', 'keys values entries forEach', {}),
];

/** The rows for each method name. The first that fits the receiver applies. */
export const METHODS = new Map<string | undefined, Method[]>();
for (const method of ALL) METHODS.set(method.name, [...(METHODS.get(method.name) ?? []), method]);

/** The array methods that call back with an element and its index, and where the element is among the parameters. */
export const ITERATORS: ReadonlyMap<string | undefined, number> = new Map([
  ...'forEach map filter some every find findLast findIndex findLastIndex flatMap'
    .split(' ')
    .map((name) => [name, 0] as const),
  ['reduce', 1],
  ['reduceRight', 1],
]);
