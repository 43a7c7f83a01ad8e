import { justAbove, justBelow } from './neighbours';
import { constantOf, highest, isNothing, lowest } from './questions';
import {
  Also,
  bigints,
  greater,
  intersect,
  lesser,
  NULLISH,
  numbers,
  valueOf,
  type Numeric,
  type Value,
} from './value';

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=' | '===' | '!==';

const MIRRORED = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  '==': '==',
  '!=': '!=',
  '===': '===',
  '!==': '!==',
} as const;
const NEGATED = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
  '===': '!==',
  '!==': '===',
} as const;

export const COMPARISONS = Object.keys(MIRRORED);
export const EQUALITIES = ['===', '!==', '==', '!='];

export const isComparison = (operator: string): operator is Comparison => Object.hasOwn(MIRRORED, operator);
export const isOrdering = (operator: string): boolean =>
  operator === '<' || operator === '>' || operator === '<=' || operator === '>=';
export const isEquality = (operator: string): boolean => operator === '===' || operator === '==';
export const isInequality = (operator: string): boolean => operator === '!==' || operator === '!=';

/** The operator that says the same with the operands swapped. */
export const mirror = (operator: Comparison): Comparison => MIRRORED[operator];

/** The operator that says the opposite, NaN aside. */
export const opposite = (operator: Comparison): Comparison => NEGATED[operator];

/** The kinds that a comparison converts to some number. */
const CONVERTED = Also.Null | Also.Boolean | Also.String | Also.Object;
const UNORDERED = Also.NaN | Also.Undefined;

function mayEqual(a: Value, b: Value, isStrict: boolean): boolean {
  if (!isStrict) {
    if ((a.also | b.also) & CONVERTED) return true;
    const mixesKinds = (a.numbers && b.bigints) ?? (a.bigints && b.numbers);
    if (mixesKinds && lowest(a) <= highest(b) && lowest(b) <= highest(a)) return true;
  }
  const common = intersect(a, b);
  if (common.bigints ?? common.also & ~Also.NaN) {
    if (!common.bigints || common.also & ~Also.NaN) return true;
    const only = [a, b].map((side) => constantOf(valueOf(undefined, side.bigints))).find((x) => x !== undefined);
    if (typeof only !== 'bigint' || (only & ~((a.bigints?.bits ?? 0n) & (b.bigints?.bits ?? 0n))) === 0n) return true;
  }
  const { numbers: x } = a;
  const { numbers: y } = b;
  return !!x && !!y && !!common.numbers && ((x.zeros & y.ones) | (x.ones & y.zeros)) === 0;
}

/** The result of the comparison, if every pair of values gives the same. */
export function decide(operator: Comparison, a: Value, b: Value): boolean | undefined {
  if (isNothing(a) || isNothing(b)) return undefined;
  if (operator === '>' || operator === '>=') return decide(mirror(operator), b, a);
  if (operator === '<' || operator === '<=') {
    if ((a.also | b.also) & CONVERTED) return undefined;
    if (operator === '<' ? lowest(a) >= highest(b) : lowest(a) > highest(b)) return false;
    if ((a.also | b.also) & UNORDERED) return undefined;
    return (operator === '<' ? highest(a) < lowest(b) : highest(a) <= lowest(b)) ? true : undefined;
  }
  const constant = constantOf(a);
  if (constant !== undefined && constant === constantOf(b)) return isEquality(operator);
  return mayEqual(a, b, operator.length === 3) ? undefined : !isEquality(operator);
}

function toBigintBound(bound: Numeric, round: (x: number) => number, step: bigint): Numeric {
  if (typeof bound === 'bigint') return bound + step;
  if (!Number.isFinite(bound)) return bound;
  return BigInt(round(bound)) + (Number.isInteger(bound) ? step : 0n);
}

/** Keeps the numbers and bigints from `min` to `max`; a strict bound leaves out the bound itself. */
export function clip(value: Value, min: Numeric, max: Numeric, isStrict = false): Value {
  const { numbers: x, bigints: p } = value;
  const tighten = isStrict && x?.fractional === false;
  const [low, high] = [Number(min), Number(max)];
  return valueOf(
    x &&
      numbers(
        Math.max(x.min, tighten && Number.isSafeInteger(low) ? low + 1 : low),
        Math.min(x.max, tighten && Number.isSafeInteger(high) ? high - 1 : high),
        x.fractional,
        x.zeros,
        x.ones,
      ),
    p &&
      bigints(
        greater(p.min, toBigintBound(min, Math.ceil, isStrict ? 1n : 0n)),
        lesser(p.max, toBigintBound(max, Math.floor, isStrict ? -1n : 0n)),
        p.stated,
        p.bits,
      ),
    value.also,
  );
}

export const without = (value: Value, also: number): Value => valueOf(value.numbers, value.bigints, value.also & ~also);

/** Takes the bounds themselves from numbers with fractions, which then end at the next double. */
function withoutEnds(value: Value, min: Numeric, max: Numeric): Value {
  const { numbers: x } = value;
  if (!x?.fractional) return value;
  const open = numbers(
    x.min === min ? justAbove(min) : x.min,
    x.max === max ? justBelow(max) : x.max,
    true,
    x.zeros,
    x.ones,
  );
  return valueOf(open, value.bigints, value.also);
}

/** Takes one value off the ends of a range. A hole in the middle cannot be told. */
function exclude(value: Value, constant: Numeric): Value {
  const part = typeof constant === 'number' ? valueOf(value.numbers) : valueOf(undefined, value.bigints);
  let rest = part;
  if (constantOf(part) === constant) rest = valueOf(undefined);
  else if (lowest(part) === constant) rest = clip(part, constant, Infinity, true);
  else if (highest(part) === constant) rest = clip(part, -Infinity, constant, true);
  return typeof constant === 'number'
    ? valueOf(rest.numbers, value.bigints, value.also)
    : valueOf(value.numbers, rest.bigints, value.also);
}

export function whenTruthy(value: Value): Value {
  return exclude(exclude(without(value, Also.NaN | NULLISH), 0), 0n);
}

export const whenFalsy = (value: Value): Value => clip(value, 0, 0);

const isNullish = (value: Value): boolean => !value.numbers && !value.bigints && (value.also & ~NULLISH) === 0;

/** What is left of `value` once `value <operator> other` has given `outcome`. */
export function narrow(value: Value, operator: Comparison, other: Value, outcome: boolean): Value {
  const holding = outcome ? operator : opposite(operator);
  if (isOrdering(operator)) {
    // A comparison with NaN fails either way round, so a failure says nothing if the other side can be NaN.
    if (other.also & (outcome ? CONVERTED : CONVERTED | UNORDERED)) return outcome ? without(value, UNORDERED) : value;
    const ordered = outcome ? without(value, UNORDERED) : value;
    const isStrict = holding.length === 1;
    const [min, max] = holding.startsWith('<') ? [-Infinity, highest(other)] : [lowest(other), Infinity];
    const clipped = clip(ordered, min, max, isStrict);
    return isStrict ? withoutEnds(clipped, min, max) : clipped;
  }
  if (holding === '===') return without(intersect(value, other), Also.NaN);
  if (holding === '==') {
    if (isNullish(other)) return valueOf(undefined, undefined, value.also & NULLISH);
    if (other.also & ~Also.NaN) return value;
    return clip(without(value, Also.NaN | NULLISH), lowest(other), highest(other));
  }
  if (isNullish(other)) {
    if (holding === '!=') return without(value, other.also ? NULLISH : 0);
    return other.also === NULLISH ? value : without(value, other.also);
  }
  const constant = constantOf(other);
  return constant === undefined ? value : exclude(value, constant);
}

const TYPEOF: Readonly<Record<string, number | undefined>> = {
  number: Also.NaN,
  undefined: Also.Undefined,
  boolean: Also.Boolean,
  string: Also.String,
  object: Also.Object | Also.Null,
  function: Also.Object,
  symbol: Also.Object,
};

/** What is left of `value` once `typeof value === name` has given `outcome`. */
export function narrowByTypeof(value: Value, name: string, outcome: boolean): Value {
  const also = TYPEOF[name] ?? 0;
  const { numbers: x, bigints: p } = value;
  if (outcome) {
    return valueOf(
      name === 'number' ? x : undefined,
      name === 'bigint' && p ? { ...p, stated: true } : undefined,
      value.also & also,
    );
  }
  return valueOf(
    name === 'number' ? undefined : x,
    name === 'bigint' ? undefined : p,
    value.also & ~(also & ~Also.Object),
  );
}
