import fc from 'fast-check';
import { Also, bigints, exactly, join, numbers, valueOf, type Value } from '../../src/values/value';

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

/** For a longer search: `FUZZ_SEED=7 FUZZ_SCALE=50 npx vitest run tests/values --testTimeout 0`. */
export const runs = (count: number): { seed: number; numRuns: number } => ({ seed: SEED, numRuns: count * SCALE });

const FLAGS: Record<string, number> = { undefined: Also.Undefined, boolean: Also.Boolean, string: Also.String };

/** Is the sample in the set? Written without the code under test. */
export function holds({ numbers: x, bigints: p, also }: Value, sample: unknown): boolean {
  if (typeof sample === 'bigint') return !!p && p.min <= sample && sample <= p.max && (sample & ~p.bits) === 0n;
  if (typeof sample !== 'number')
    return (also & (sample === null ? Also.Null : (FLAGS[typeof sample] ?? Also.Object))) > 0;
  if (Number.isNaN(sample)) return (also & Also.NaN) > 0;
  return (
    !!x &&
    x.min <= sample &&
    sample <= x.max &&
    (x.fractional || Math.floor(sample) === sample) &&
    (sample & x.zeros) === 0 &&
    (~sample & x.ones) === 0
  );
}

/** A set as text, such as `0..255 | undefined`. A `~` marks numbers that may be fractional. */
export function show({ numbers: x, bigints: p, also }: Value): string {
  if (also === 63 && x?.min === -Infinity && x.max === Infinity && p) return 'anything';
  const span = (min: unknown, max: unknown, suffix: string): string =>
    [...new Set([min, max])].map((bound) => String(bound) + suffix).join('..');
  const parts = [
    x && span(x.min, x.max, '') + (x.fractional && x.min !== x.max ? '~' : ''),
    p && span(p.min, p.max, 'n'),
    ...Object.entries(Also).map(([name, flag]) => also & flag && (name === 'NaN' ? name : name.toLowerCase())),
  ];
  return (
    parts
      .filter(Boolean)
      .join(' | ')
      .replace(/-Infinityn..Infinityn/, 'bigint')
      .replace(/-Infinity..Infinity~ \| NaN/, 'number') || 'nothing'
  );
}

const around = (powers: number[]): bigint[] =>
  powers.flatMap((power) => [-1n, 0n, 1n].flatMap((step) => [2n ** BigInt(power) + step, step - 2n ** BigInt(power)]));

export const EDGE_NUMBERS = [
  ...[0, 0.5, 1.5, 0.1, 1 - 2 ** -53, 2 ** 31 - 0.5, 2 ** 31 + 0.5, 2 ** 32 - 0.5, 2 ** 53 + 2].flatMap((x) => [x, -x]),
  ...[Number.MIN_VALUE, Number.MAX_VALUE, Infinity, 1e21].flatMap((x) => [x, -x]),
  ...[1, 5, 8, 16, 31, 32, 53].flatMap((power) => [-1, 0, 1].flatMap((step) => [2 ** power + step, step - 2 ** power])),
];

export const anyNumber = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...EDGE_NUMBERS) },
  { weight: 4, arbitrary: fc.integer({ min: -9, max: 40 }) },
  { weight: 1, arbitrary: fc.integer({ min: -40, max: 40 }).map((x) => x / 4) },
  { weight: 1, arbitrary: fc.integer() },
  { weight: 1, arbitrary: fc.double({ noNaN: true }) },
);

export const smallBigint = fc.bigInt({ min: -9n, max: 70n });

export const anyBigint = fc.oneof(
  { weight: 4, arbitrary: smallBigint },
  { weight: 4, arbitrary: fc.constantFrom(0n, ...around([1, 8, 31, 32, 53, 63, 64, 1023, 1024, 1025, 2100])) },
  { weight: 1, arbitrary: fc.bigInt() },
);

const anyOther = fc.constantFrom<unknown>(
  NaN,
  undefined,
  null,
  true,
  false,
  '',
  '0',
  '-1.5',
  '7',
  'x',
  [],
  [3],
  Object(2n),
);

/** A set, and some of the values in it. */
export interface Sampled {
  readonly value: Value;
  readonly members: readonly unknown[];
}

const few = <T>(item: fc.Arbitrary<T>): fc.Arbitrary<T[]> => fc.array(item, { minLength: 1, maxLength: 3 });
const hull = (members: readonly unknown[]): Sampled => ({ value: members.map(exactly).reduce(join), members });

/** Bounds alone, without the bits that a join of constants keeps, and with members from the inside. */
const interval = fc.tuple(few(anyNumber), fc.boolean()).map(([ends, mayBeFractional]): Sampled => {
  const [min, max] = [Math.min(...ends), Math.max(...ends)];
  const fractional = mayBeFractional || ends.some((end) => end !== Math.floor(end));
  const inside = [min + 1, max - 1, min / 2 + max / 2, 0, -0, 1, -1].filter((x) => x >= min && x <= max);
  return {
    value: valueOf(numbers(min, max, fractional)),
    members: [...ends, ...inside.filter((x) => fractional || x === Math.floor(x))],
  };
});

export const numberSets = fc.oneof(few(anyNumber).map(hull), interval);

export function bigintSetsOf(item: fc.Arbitrary<bigint>): fc.Arbitrary<Sampled> {
  const open = fc.tuple(few(item), fc.boolean(), fc.boolean()).map(([ends, hasFloor, hasCeiling]): Sampled => {
    const min = hasFloor ? ends.reduce((a, b) => (a < b ? a : b)) : -Infinity;
    const max = hasCeiling ? ends.reduce((a, b) => (a > b ? a : b)) : Infinity;
    const inside = [0n, 1n, -1n, ...ends.map((end) => end + 1n)].filter((x) => x >= min && x <= max);
    return { value: valueOf(undefined, bigints(min, max)), members: [...ends, ...inside] };
  });
  return fc.oneof(few(item).map(hull), open);
}

/** Sets of one kind, and mixtures of kinds. */
export function setsWith(bigintSets: fc.Arbitrary<Sampled>): fc.Arbitrary<Sampled> {
  const mixed = few(fc.oneof(numberSets, bigintSets, few(anyOther).map(hull))).map((parts) => ({
    value: parts.map((part) => part.value).reduce(join),
    members: parts.flatMap((part) => part.members),
  }));
  return fc.oneof(numberSets, bigintSets, mixed);
}

export const bigintSets = bigintSetsOf(anyBigint);
export const anySets = setsWith(bigintSets);

/** Compiles one of the tests' own expressions, so that the engine is the oracle. */
export const engine = (expression: string): ((a?: unknown, b?: unknown) => unknown) =>
  new Function('a', 'b', `return ${expression}`) as (a?: unknown, b?: unknown) => unknown;

export const THROWS = Symbol('throws');

export function attempt(run: () => unknown): unknown {
  // Most of the cost of an error is its stack.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return run();
  } catch {
    return THROWS;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function assertHolds(value: Value, sample: unknown, ...inputs: unknown[]): void {
  if (sample !== THROWS && !holds(value, sample))
    throw new Error(`${fc.stringify(sample)}, from ${fc.stringify(inputs)}, is not in ${show(value)}`);
}
