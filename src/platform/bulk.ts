/** Each argument of a call takes a slot of the stack. With the usual stack, V8 runs out at about 120,000. */
export const TOO_MANY_ARGUMENTS = 2 ** 17;

/** The built-ins that take any number of arguments. Those that take `codes` are spread over nothing but bulk data. */
export const VARIADICS: ReadonlyMap<string | undefined, 'codes' | 'numbers' | 'elements'> = new Map([
  ['fromCharCode', 'codes'],
  ['fromCodePoint', 'codes'],
  ['max', 'numbers'],
  ['min', 'numbers'],
  ['hypot', 'numbers'],
  ['push', 'elements'],
  ['unshift', 'elements'],
  ['splice', 'elements'],
  ['of', 'elements'],
]);

/** The calls and properties that give all of a file, a body, a recording or a picture. */
export const WHOLE_READS: readonly (string | undefined)[] = [
  ...['readFile', 'readFileSync', 'readTextFile', 'readTextFileSync', 'execSync', 'execFileSync'],
  ...['responseText', 'getChannelData', 'getImageData'],
];

/** The methods of a `Response` or a `Blob` that promise all of it. */
export const WHOLE_BODIES: readonly (string | undefined)[] = ['arrayBuffer', 'bytes', 'text'];

const sizedBy = (place: number, names: string): [string, number][] => names.split(' ').map((name) => [name, place]);

/** The calls whose result grows with one argument, and the place of that argument. */
export const SIZED_BY_ARGUMENT: ReadonlyMap<string | undefined, number> = new Map([
  ...sizedBy(0, 'Array.from Buffer.from Buffer.concat JSON.stringify String encode decode atob btoa'),
  ...sizedBy(0, 'encodeURIComponent unescape Object.values'),
  ...sizedBy(0, 'gzip gunzip deflate inflate deflateRaw inflateRaw gzipSync gunzipSync deflateSync inflateSync'),
  ...sizedBy(2, 'encrypt decrypt'),
]);

/** The methods whose result grows with their receiver. */
export const SIZED_BY_RECEIVER: readonly (string | undefined)[] = [
  ...['map', 'filter', 'flat', 'flatMap', 'concat', 'sort', 'toSorted', 'reverse', 'toReversed', 'fill', 'values'],
  ...['toString', 'trim', 'replace', 'replaceAll', 'split', 'slice', 'subarray'],
];
