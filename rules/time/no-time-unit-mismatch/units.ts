import type { Analysis } from '../../../src/analysis/analysis';
import { convertedBy, factorsOf } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { MILLISECONDS, SECONDS, UNIT_NAMES, type TimeSource } from '../../../src/platform/time';
import { does } from '../../../src/platform/traits';
import { contains, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { isString } from '../../../src/values/questions';
import { unitOfFactors, unitOfLiteral, wordsFor } from './durations';
import { convertedProperties, timeSourceOf } from './sources';

/**
 * What shows a unit, the firmest first:
 * - `source`: a clock or a protocol gives it.
 * - `spelling`: it is written as a duration such as `60 * 60`, or converted elsewhere.
 * - `thousands`: it is something times 1000, and so at least not in seconds.
 * - `name`: only its name says so.
 */
const BASES = ['source', 'spelling', 'thousands', 'name'] as const;

export interface Time extends TimeSource {
  readonly origin: Node;
  readonly basis: (typeof BASES)[number];
  /** Some branch or operand shows no unit, as the default of `retryAfter || 1000` does not. */
  readonly isPartial?: boolean;
}

/** `mixed` stands for a value whose parts are in different units. */
type Reading = Time | 'mixed' | undefined;

/** No duration is this long in seconds. */
const LEAST_TIMESTAMP = 1e9;

export const differsFrom = ({ unit, basis }: Time, other: number): boolean =>
  basis === 'thousands' ? other === SECONDS : unit !== other;

const duration = (unit: number | undefined, origin: Node, basis: Time['basis']): Time | undefined =>
  unit === undefined ? undefined : { unit, isClock: false, origin, basis };

function agreed(readings: readonly Reading[]): Reading {
  const times = readings.filter((each) => typeof each === 'object');
  const [first] = times.sort((a, b) => BASES.indexOf(a.basis) - BASES.indexOf(b.basis));
  if (readings.includes('mixed') || (first && times.some((each) => differsFrom(each, first.unit)))) return 'mixed';
  return first && { ...first, isPartial: times.length < readings.length || times.some(({ isPartial }) => isPartial) };
}

/** The number that arithmetic makes of a time. A factor that leads to no unit, as a half does, leaves it unknown. */
function scaled(time: Reading, factor = 1): Reading {
  if (typeof time !== 'object') return time;
  const unit = Number((time.unit * factor).toPrecision(12));
  const isKnown = UNIT_NAMES.has(unit) && (factor === 1 || time.basis !== 'thousands');
  return isKnown ? { ...time, unit, mayBeDate: false } : undefined;
}

function byName(value: Traced): Time | undefined {
  const words = wordsFor(value);
  // `seconds(10)` and `addSeconds(date, 10)` name what they take.
  if (value.call?.args.length || suggests(words, 'conversion')) return undefined;
  const unit = suggests(words, 'inSeconds') ? SECONDS : suggests(words, 'inMilliseconds') ? MILLISECONDS : undefined;
  return duration(unit, value.node, 'name');
}

/** Has a test such as `at < 1e12` told its unit by its size? Then the code allows for either. */
const isToldBySize = ({ facts }: Traced): boolean =>
  facts.tests.some(
    ({ value: { operation } }) =>
      operation && isOrdering(operation.operator) && Number(operation.right?.constant) >= LEAST_TIMESTAMP,
  );

type Read = (value: Traced) => Reading;

function ofSum(operator: string, left: Traced, right: Traced, read: Read): Reading {
  const sides = [read(left), read(right)];
  if (!sides.some(Boolean) || isString(left.range) || isString(right.range)) return undefined;
  const [fromClock, withClock] = sides.map((side) => typeof side === 'object' && side.isClock);
  // What is taken from a clock is another reading of it, unless it is known for a duration.
  const isElapsed = operator === '-' && fromClock && (!sides[1] || withClock);
  const time = scaled(isElapsed && !sides[1] ? sides[0] : agreed(sides));
  return typeof time === 'object'
    ? { ...time, isClock: !isElapsed && (fromClock || (operator === '+' && withClock)) === true }
    : time;
}

function ofProduct(product: Traced, read: Read): Reading {
  const factors = factorsOf(product);
  const sizes = factors.flatMap(({ constant }) => (constant === undefined ? [] : Number(constant)));
  const counts = factors.filter(({ constant }) => constant === undefined);
  const time = counts.map(read).find((each) => each !== undefined);
  if (time) return scaled(time, counts.length === 1 ? sizes.reduce((a, b) => a * b, 1) : NaN);
  // A constant that happens to be 60, such as a frame rate, is no minute.
  if (
    sizes.filter((size) => size >= 60).length === 1 &&
    factors.some((each) => each.constant === 60 && !contains(product.node, each.node))
  )
    return undefined;
  const unit = unitOfFactors(sizes, counts);
  return duration(unit, product.node, unit === MILLISECONDS ? 'thousands' : 'spelling');
}

function ofSource(analysis: Analysis, source: Traced, read: Read): Reading {
  const { call, operation, node } = source;
  const inner = convertedBy(source);
  if (inner) return scaled(read(inner));
  if (call && does(call.global, 'picksExtreme')) return scaled(agreed(call.args.map(read)));
  if (!operation) {
    if (node.type === 'Literal') return duration(unitOfLiteral(Number(node.value)), node, 'spelling');
    const row = timeSourceOf(analysis, source);
    return row ? { ...row, origin: node, basis: 'source' } : byName(source);
  }
  const { operator, left, right } = operation;
  if (!right) return /^[-~]$/.test(operator) ? scaled(read(left)) : undefined;
  if (operator === '+' || operator === '-') return ofSum(operator, left, right, read);
  if (operator === '*') return ofProduct(source, read);
  if (operator === '/') return scaled(read(left), 1 / Number(right.constant));
  return (operator === '|' || operator === '>>>') && right.constant === 0 ? scaled(read(left)) : undefined;
}

/** Tells the unit of a value, if all that shows one agrees. */
export function unitsIn(analysis: Analysis): (value: Traced | undefined) => Time | undefined {
  let converted: Map<string, Node> | undefined;

  function byUse({ read, node }: Traced): Time | undefined {
    const product = read && (converted ??= convertedProperties(analysis)).get(analysis.source.getText(node));
    return product && duration(SECONDS, product, 'spelling');
  }

  return (value) => {
    const readings = value?.follow<Reading>((source, deeper) => {
      const time = ofSource(analysis, source, (part) => agreed(deeper(part)) ?? byUse(part));
      if (time && isToldBySize(source)) return ['mixed'];
      // What other code may store in a field or pass is taken to be like the rest.
      return !time && (source.read || source.isParameter) ? [] : [time];
    });
    const time = value && readings && (agreed(readings) ?? byUse(value));
    return time === 'mixed' ? undefined : time;
  };
}
