export const TYPED_ARRAYS = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float16Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
  'Buffer',
];

const OTHER_CLASSES = ['Array', 'Map', 'Set', 'DataView', 'ArrayBuffer', 'Date', 'RegExp', 'TextEncoder', 'Blob'];

const DOM_LISTS = ['NodeList', 'NodeListOf', 'HTMLCollection', 'HTMLCollectionOf', 'FileList', 'DOMTokenList'];

/** The built-in classes that the tables know, by each name that a type can give them. */
export const BUILTIN_CLASSES: ReadonlyMap<string, string> = new Map([
  ...[...TYPED_ARRAYS, ...OTHER_CLASSES].map((name) => [name, name] as const),
  ...[...DOM_LISTS, 'IArguments'].map((name) => [name, 'List'] as const),
  ['ReadonlyArray', 'Array'],
  ['RegExpMatchArray', 'Array'],
  ['RegExpExecArray', 'Array'],
  ['TemplateStringsArray', 'Array'],
  ['ReadonlyMap', 'Map'],
  ['ReadonlySet', 'Set'],
  ['SharedArrayBuffer', 'ArrayBuffer'],
  ['ArrayBufferLike', 'ArrayBuffer'],
  ['File', 'Blob'],
  ['Function', 'function'],
]);
