// Generated TypeScript that grows in one direction. Each input is correct code that makes the rules ask (index reads,
// bit operators, guards, lengths), and ends in one bug that is found only if the analysis gets that far.

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

const step = (i) => `
  const at${i} = offset + ${i % 7};
  if (at${i} >= 0 && at${i} + 1 < bytes.length) {
    const word = (bytes[at${i}] << 8) | bytes[at${i} + 1];
    if ((word & 0x8000) !== 0) sum = (sum + (word >>> ${(i % 15) + 1})) | 0;
  }
  if (bytes.length >= ${(i % 5) + 1}) sum ^= bytes[bytes.length - ${(i % 5) + 1}];`;

const longFunction = (n) => `
export function read(bytes: Uint8Array, offset: number) {
  let sum = 0;
  ${repeat(n, step)}
  return sum === 0xffffffff;
}`;

const manyFunctions = (n) =>
  repeat(
    n,
    (i) => `
export function read${i}(bytes: Uint8Array, offset: number) {
  let sum = 0;
  ${step(i)}
  return sum === ${i === n - 1 ? '0xffffffff' : i % 128};
}`,
  );

const helperChain = (n) => `
function helper0(bytes: Uint8Array, at: number) {
  return at & 0xff;
}
${repeat(
  n,
  (i) => `
function helper${i + 1}(bytes: Uint8Array, at: number) {
  if (at < 0 || at >= bytes.length) return 0;
  const rest = helper${i}(bytes, at + 1);
  return rest > 127 ? bytes[at] : (bytes[at] ^ (rest << 1)) & 0xff;
}`,
)}
export const isEnd = (bytes: Uint8Array) => helper${n}(bytes, 0) === -1;`;

const nestedLoops = (n) => `
export function fold(bytes: Uint8Array) {
  let sum = 0;
  const i0 = 0;
  ${repeat(
    n,
    (i) => `
  for (let i${i + 1} = i${i}; i${i + 1} < bytes.length - 1; i${i + 1}++) {
    if (bytes[i${i + 1}] > 127) continue;
    sum = (sum + (bytes[i${i + 1} + 1] << ${i % 8})) | 0;
    if (sum < 0) break;`,
  )}
  ${'}'.repeat(n)}
  return sum === 0xffffffff;
}`;

const table = (n) => `
const TABLE = new Uint16Array([
${repeat(n, (i) => `${(i * 40503) % 65536},`)}
]);
export function checksum(bytes: Uint8Array) {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) sum = (sum >>> 8) ^ TABLE[((sum ^ bytes[i]) >>> 0) % TABLE.length];
  return TABLE[sum & 0xff] === -1;
}`;

/** `size` is the smaller of the two sizes that are compared. */
export const SHAPES = {
  'long-function': { size: 200, unit: 'steps', generate: longFunction },
  'many-functions': { size: 200, unit: 'functions', generate: manyFunctions },
  'helper-chain': { size: 200, unit: 'helpers', generate: helperChain },
  'nested-loops': { size: 10, unit: 'levels', generate: nestedLoops },
  table: { size: 10_000, unit: 'entries', generate: table },
};
