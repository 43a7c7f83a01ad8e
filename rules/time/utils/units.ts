import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, termsAround, traced, Tracer, type Traced } from '../../../src/analysis/tracer';
import { BUDGETS } from '../../../src/graph/budgets';
import { globalName, resolve, stringOf, type Binary, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { MILLISECONDS, SECONDS, UNIT_NAMES, type TimeSource } from '../../../src/platform/time';
import { does } from '../../../src/platform/traits';
import { lastName, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { nameOf } from './callees';
import { unitOfFactors, unitOfLiteral } from './spelled-durations';
import { isDateObject, timeSourceOf } from './time-sources';

/** The unit of a time, and what shows it. */
export interface Time extends TimeSource {
  readonly origin: Term;
  /** Some branch or operand shows no unit, as the default of `retryAfter || 1000` does not. */
  readonly isPartial?: boolean;
  /**
   * - `source`: a clock or a protocol gives it.
   * - `date`: it is a `Date`, which converts to milliseconds.
   * - `spelling`: it is written as a duration, such as `60 * 60`.
   * - `thousands`: it is something times 1000, and so at least not in seconds.
   * - `name`: only its name says so.
   */
  readonly basis: 'source' | 'date' | 'spelling' | 'thousands' | 'name';
}

const FIRMNESS: readonly Time['basis'][] = ['source', 'date', 'spelling', 'thousands', 'name'];
const byFirmness = (a: Time, b: Time): number => FIRMNESS.indexOf(a.basis) - FIRMNESS.indexOf(b.basis);

/** Stands for a value whose parts are in different units. */
const MIXED = 'mixed';
type Reading = Time | typeof MIXED | undefined;

export const differsFrom = ({ unit, basis }: Time, other: number): boolean =>
  basis === 'thousands' ? other === SECONDS : unit !== other;

function agreed(readings: readonly Reading[]): Reading {
  const times = readings.filter((each) => typeof each === 'object').sort(byFirmness);
  const [first] = times;
  if (readings.includes(MIXED) || (first && times.some((each) => differsFrom(each, first.unit)))) return MIXED;
  return first && (times.length < readings.length || times.some(({ isPartial }) => isPartial))
    ? { ...first, isPartial: true }
    : first;
}

/** A factor that leads to no unit, as a half or a sixtieth does, leaves the unit unknown. */
function scaled(time: Reading, factor: number | undefined): Reading {
  if (typeof time !== 'object') return time;
  const unit = Number((time.unit * (factor ?? NaN)).toPrecision(12));
  return UNIT_NAMES.has(unit) && time.basis !== 'thousands' ? { ...time, unit } : undefined;
}

function byName(term: Term): Time | undefined {
  // `seconds(10)` and `addSeconds(date, 10)` name what they take.
  if (term.kind === 'call' && term.args.length > 0) return undefined;
  const words = wordsOf(nameOf(term)).join(' ');
  const unit = suggests(words, 'inSeconds') ? SECONDS : suggests(words, 'inMilliseconds') ? MILLISECONDS : undefined;
  return unit === undefined || suggests(words, 'conversion')
    ? undefined
    : { unit, isClock: false, origin: term, basis: 'name' };
}

function isText(outer: Term, depth = 0): boolean {
  const term = resolve(outer);
  if (term.kind !== 'binary') return term.kind === 'template' || stringOf(term) !== undefined;
  return (
    term.operator === '+' &&
    depth < BUDGETS.termDepth &&
    (stringOf(term.right) !== undefined || isText(term.left, depth + 1))
  );
}

class Units {
  constructor(private readonly tracer: Tracer) {}

  of(value: Traced): Reading {
    // What other code may store in a field or pass is taken to be like the rest.
    const readingsOf = (source: Traced): Reading[] =>
      [this.ofSource(source)].filter((time) => time ?? !/^(?:member|parameter|cell)$/.test(source.term.kind));
    return agreed(this.tracer.read(value, readingsOf));
  }

  private ofSource(source: Traced): Reading {
    const { term } = source;
    const inner = (operand: Term | undefined): Reading => operand && this.of(partOf(source, operand));
    if (term.kind === 'binary') return this.ofOperation(source, term);
    if (term.kind === 'unary') return /^[-+~]$/.test(term.operator) ? asNumber(inner(term.operand)) : undefined;
    if (term.kind === 'constant') {
      const unit = typeof term.value === 'number' ? unitOfLiteral(term.value) : undefined;
      return unit === undefined ? undefined : { unit, isClock: false, origin: term, basis: 'spelling' };
    }
    const name = globalName(term);
    if (term.kind === 'call' && does(name, 'picksExtreme')) return asNumber(agreed(term.args.map(inner)));
    if (
      term.kind === 'call' &&
      (does(name, 'rounds') || does(name, 'converts') || /^(?:BigInt|Math\.abs)$/.test(name ?? ''))
    )
      return asNumber(inner(term.args[0]));
    if (isDateObject(this.tracer.analysis, term))
      return { unit: MILLISECONDS, isClock: true, origin: term, basis: 'date' };
    const row = timeSourceOf(this.tracer, source);
    return row ? { ...row, origin: term, basis: 'source' } : byName(term);
  }

  private ofOperation(source: Traced, term: Binary): Reading {
    const [left, right] = [partOf(source, term.left), partOf(source, term.right)];
    switch (term.operator) {
      case '+':
      case '-': {
        if (isText(term.left) || isText(term.right)) return undefined;
        const sides = [this.of(left), this.of(right)];
        // Only a like time can be taken from a clock.
        const isElapsed = term.operator === '-' && typeof sides[0] === 'object' && sides[0].isClock && !sides[1];
        const time = asNumber(isElapsed ? sides[0] : agreed(sides));
        const clocks = sides.map((side) => typeof side === 'object' && side.isClock);
        // What is taken from a clock may be another, unless it is known for a duration.
        const isClock = term.operator === '+' ? clocks.includes(true) : clocks[0] === true && !!sides[1] && !clocks[1];
        return typeof time === 'object' ? { ...time, isClock } : time;
      }
      case '*':
        return this.ofProduct(source, term);
      case '/': {
        const time = asNumber(this.of(left));
        return time && scaled(time, 1 / (this.tracer.numberOf(right) ?? NaN));
      }
      case '|':
      case '>>>':
        return this.tracer.numberOf(right) === 0 ? asNumber(this.of(left)) : undefined;
      default:
        return undefined;
    }
  }

  private ofProduct(product: Traced, origin: Term): Reading {
    const factors = this.tracer.factorsOf(product).map((factor) => ({ factor, size: this.tracer.numberOf(factor) }));
    if (factors.length < 2) return undefined;
    const sizes = factors.flatMap(({ size }) => size ?? []);
    const counts = factors.flatMap(({ factor, size }) => (size === undefined ? [factor] : []));
    const time = counts.map((count) => this.of(count)).find((each) => each !== undefined);
    if (time) return scaled(asNumber(time), counts.length === 1 ? sizes.reduce((a, b) => a * b, 1) : undefined);
    // A constant that happens to be 60, such as a frame rate, is no minute.
    const isChance = ({ term }: Traced): boolean =>
      term.kind === 'alias' && !suggests(wordsOf(lastName(term.node)).join(' '), 'sixty');
    if (!sizes.some((size) => size > 60) && factors.some(({ factor, size }) => size === 60 && isChance(factor)))
      return undefined;
    const spelled = unitOfFactors(
      sizes,
      counts.map(({ term }) => wordsOf(nameOf(resolve(term))).join(' ')),
    );
    return spelled && { ...spelled, isClock: false, origin };
  }
}

const asNumber = (time: Reading): Reading =>
  typeof time === 'object' && time.basis === 'date' ? { ...time, basis: 'source' } : time;

/** The unit of the expression, if all that shows one agrees. */
export function timeOf(analysis: Analysis, node: Node): Time | undefined {
  const tracer = new Tracer(analysis);
  const value = tracer.at(node);
  const time = value && new Units(tracer).of(value);
  return time === MIXED || tracer.isSpent ? undefined : time;
}

/** No duration is this long in seconds, so a test against it tells the unit of a timestamp. */
const LEAST_TIMESTAMP = 1e9;

/** Does the function allow for either unit: does it convert the value on another branch, or test its magnitude? */
export function isConvertedElsewhere(analysis: Analysis, node: Node): boolean {
  const site = analysis.siteOf(node);
  if (!site?.guard) return false;
  const { likelySame } = analysis.file;
  return termsAround(analysis.siteOf(node.parent ?? node)?.term ?? site.term).some((term) => {
    if (term.kind !== 'binary' || !likelySame.same(term.left, site.term)) return false;
    const size = new Tracer(analysis).numberOf(traced(term.right)) ?? 0;
    if (isOrdering(term.operator)) return size >= LEAST_TIMESTAMP;
    return (
      /^[*/]$/.test(term.operator) &&
      size === MILLISECONDS &&
      term.guard !== site.guard &&
      resolve(site.term).kind === 'parameter'
    );
  });
}
