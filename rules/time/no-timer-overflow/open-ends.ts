import { convertedBy, factorsOf } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { DAY, LONGEST_DELAY, TOKEN_CLAIMS } from '../../../src/platform/time';
import { lastName } from '../../../src/syntax/syntax';
import { highest } from '../../../src/values/questions';
import { isDate } from '../timers';

/** Why a delay has no upper end: it is Infinity, the distance to a date, or a count of days that overflows from `least` on. */
interface OpenEnd {
  readonly kind: 'infinite' | 'distance' | 'count';
  readonly origin: Traced;
  readonly least?: number;
}

/** Does a test keep the value down? One against an unknown limit, or by an unknown function, is trusted to. */
export function isLimited(value: Traced, limit = LONGEST_DELAY): boolean {
  const { facts } = value;
  if (highest(value.range) <= limit || facts.hasChecked(value)) return true;
  return facts.tests.length > 0 && facts.valueOf(value).highest({ goal: limit }) <= limit;
}

/** Is it computed from the present time, as a deadline and the next midnight are? */
const followsNow = (value: Traced): boolean =>
  value.follow(({ call, operation }, deeper): true[] => {
    if (call?.args.length === 0 && /^Date(?:\.now)?$/.test(call.global ?? '')) return [true];
    const operands = [operation?.left, operation?.right, call?.receiver, ...(call?.args ?? [])];
    return operands.flatMap((each) => (each ? deeper(each) : []));
  }).length > 0;

/** Is it the time of a date, or one that is named as a date's? */
const isTimeOfDate = (value: Traced): boolean =>
  value.follow((source, deeper): true[] => {
    const { call, operation } = source;
    // A time plus an interval is how a throttle finds its next turn.
    const inner = operation?.right && operation.operator !== '+' ? operation.left : convertedBy(source);
    if (inner) return deeper(inner);
    const name = source.read?.key ?? lastName(source.node);
    const isNamed = TOKEN_CLAIMS.has(name) || suggests(wordsOf(name).join(' '), 'futureDate');
    return isNamed || isDate(source) || /^(?:getTime$|Date\.)/.test(call?.name ?? '') ? [true] : [];
  }).length > 0;

function countOfDays(product: Traced): OpenEnd[] {
  const factors = factorsOf(product);
  const [count, other] = factors.filter(({ constant }) => constant === undefined);
  const scale = factors.reduce((all, { constant = 1 }) => all * Number(constant), 1);
  const least = Math.ceil(LONGEST_DELAY / scale);
  const isOpen = count && !other && scale >= DAY && count.isInput(true) && !isLimited(count, least - 1);
  return isOpen ? [{ kind: 'count', origin: count, least }] : [];
}

export const openEndsOf = (delay: Traced): OpenEnd[] =>
  delay.follow((source, deeper): OpenEnd[] => {
    const { call, operation } = source;
    if (source.constant === Infinity) return [{ kind: 'infinite', origin: source }];
    if (call?.global === 'Math.max') return call.args.flatMap(deeper);
    const inner = convertedBy(source);
    if (inner) return deeper(inner);
    const { operator, left, right } = operation ?? {};
    if (!left || !right || isLimited(source)) return [];
    if (operator === '+') return [left, right].flatMap(deeper);
    if (operator === '*') return [...[left, right].flatMap(deeper), ...countOfDays(source)];
    if (operator !== '-') return [];
    const isDistance = followsNow(right) && isTimeOfDate(left) && !followsNow(left);
    return isDistance ? [{ kind: 'distance', origin: source }] : deeper(left);
  });
