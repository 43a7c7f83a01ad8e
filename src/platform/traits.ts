/** What built-ins do, beside what they take and give. A global goes by its dotted name, and a method by its own. */
const TRAITS = {
  rounds: 'Math.floor Math.ceil Math.round Math.trunc',
  picksExtreme: 'Math.min Math.max',
  dropsSign: 'Math.abs Math.sign',
  keepsSign: 'Number Math.floor Math.ceil Math.round Math.trunc',
  /** Its result is as exact an integer as its arguments. */
  keepsDigits: 'Math.abs Math.min Math.max',
  /** The leading digits of its argument are enough. */
  approximates:
    'isFinite Number.isFinite Math.sign Math.log Math.log2 Math.log10 Math.log1p Math.sqrt Math.cbrt Math.pow Math.exp',
  readsLowBits: 'Math.imul Math.clz32 String.fromCharCode',
  wrapsBigint: 'BigInt.asIntN BigInt.asUintN',
  converts: 'Number parseInt parseFloat Number.parseInt Number.parseFloat',
  parses: 'parseInt parseFloat Number.parseInt Number.parseFloat',
  parsesFraction: 'parseFloat Number.parseFloat',
  tellsNaN: 'isNaN isFinite Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger',
  /** It is false for every bigint. */
  rejectsBigint: 'Number.isFinite Number.isInteger Number.isSafeInteger',
  /** It does not throw on every bigint in the place of a number. */
  takesAnyValue: 'Array new_Array fill write Buffer.from toString',
  /** It gives a boolean for any value, `undefined` too. */
  testsValue: 'Boolean Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger isNaN isFinite',
  makesConstant: 'BigInt Math.pow',
  /** It gives another result each time, whatever else the code does. */
  changesEachCall: 'Math.random Date.now pop shift next',
  /** It changes nothing and calls nothing back, so that a second call gives the same. */
  onlyLooks:
    'getTime getFullYear getMonth getDate getDay getHours getMinutes getSeconds getMilliseconds getUTCFullYear getUTCMonth getUTCDate getUTCDay getUTCHours getUTCMinutes getUTCSeconds getUTCMilliseconds charCodeAt codePointAt indexOf lastIndexOf at getInt8 getUint8 getInt16 getUint16 getInt32 getUint32',
  /** Only a date has a method of this name. */
  marksDate: 'getFullYear getUTCFullYear getMonth getTimezoneOffset toISOString toLocaleDateString',
  /** It certainly throws on a falsy value. */
  asserts: 'assert assert.ok assert.strict',
  grows: 'push unshift',
  overwrites: 'splice fill',
  rearranges: 'shift unshift splice sort reverse fill copyWithin',
  /** It neither changes its array nor hands it to a callback. */
  onlyReads: 'indexOf lastIndexOf includes join slice at concat',
  sorts: 'sort toSorted',
  reorders: 'sort toSorted reverse toReversed slice',
  keepsElements: 'filter slice sort toSorted reverse toReversed split match exec',
  keepsLength: 'fill map sort toSorted reverse toReversed slice',
  listsEntries: 'keys values entries Object.keys Object.values Object.entries',
  /** Its result is as short, or as long, as the input makes it. */
  followsInput:
    'filter slice subarray substring substr trim trimStart trimEnd trimLeft trimRight toLowerCase toUpperCase normalize decodeURI decodeURIComponent split concat join replace replaceAll toString toFixed flat flatMap String Object.keys Object.values Object.entries Array.from Buffer.from JSON.stringify encode',
  /** Its result is no longer than its receiver. */
  shortens: 'filter subarray substring substr trim trimStart trimEnd',
  takesLogarithm: 'Math.log Math.log2 Math.log10',

  /** Its result has the same number of digits for every date in use. */
  givesFixedWidth: 'getFullYear getUTCFullYear',
  startsEmpty: 'Array Map Set',
  decodes: 'JSON.parse atob',
  reduces: 'reduce reduceRight',
  takesPredicate: 'filter some every find findLast findIndex findLastIndex',
  /** It does not call back for an index that the array no longer has. */
  skipsHoles: 'forEach map filter some every flatMap reduce reduceRight',
  searches:
    'includes startsWith endsWith some has find findLast indexOf lastIndexOf findIndex findLastIndex search match split',
  findsPosition: 'indexOf lastIndexOf',
  searchesBackward: 'lastIndexOf findLastIndex',
  /** Its result is truthy only if the receiver has an element. */
  findsElement: 'at find findLast some includes has pop shift trim trimStart trimEnd join',
  findsAffix: 'startsWith endsWith',
  matches: 'exec match matchAll',
  /** It calls its second argument with each match and its groups. */
  replaces: 'replace replaceAll',
  /** It gives an element or a part of its receiver. */
  picks: 'find findLast at reduce charAt slice substring substr trim',
  readsElement: 'at charAt charCodeAt codePointAt',
  indexesFromEnd: 'at with',
  copiesPart: 'slice substring substr subarray toString at',
  changesCase: 'toLowerCase toUpperCase',
  printsRoughly: 'toPrecision toExponential',
  storesFloat: 'setFloat32 setFloat64 writeFloatLE writeFloatBE writeDoubleLE writeDoubleBE',
  readsGivenWidth: 'readIntLE readIntBE readUIntLE readUIntBE readUintLE readUintBE',
  /** The parts of a date that count from 0, unlike the day of the month. */
  countsFromZero:
    'getMonth getDay getHours getMinutes getSeconds getUTCMonth getUTCDay getUTCHours getUTCMinutes getUTCSeconds',
} as const;

export type Trait = keyof typeof TRAITS;

export const TRAIT_MEMBERS = Object.fromEntries(
  Object.entries(TRAITS).map(([trait, names]) => [trait, names.split(' ').map((name) => name.replace('_', ' '))]),
) as Readonly<Record<Trait, string[]>>;

const SETS = Object.fromEntries(
  Object.entries(TRAIT_MEMBERS).map(([trait, names]) => [trait, new Set(names)]),
) as Readonly<Record<Trait, Set<string | undefined>>>;

/** Does the built-in of this name have the trait? */
export const does = (name: string | undefined, trait: Trait): boolean => SETS[trait].has(name);
