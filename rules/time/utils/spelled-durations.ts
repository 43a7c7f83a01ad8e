import { suggests } from '../../../src/platform/conventions';
import { MILLISECONDS, SECONDS } from '../../../src/platform/time';

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Is it a number of seconds that people choose: whole minutes up to an hour, whole hours up to a day, whole days? */
const isRound = (seconds: number): boolean =>
  seconds > 0 && seconds % (seconds <= HOUR ? MINUTE : seconds <= DAY ? HOUR : DAY) === 0;

/** The unit of a bare number that is hardly anything but a duration, as 3600 and 300000 are. */
export function unitOfLiteral(value: number): number | undefined {
  // Twenty days in milliseconds are also a time of this century in seconds.
  if (value > 3650 * DAY * MILLISECONDS || (value > 1.3e9 && value < 2.2e9)) return undefined;
  if (isRound(value / MILLISECONDS)) return MILLISECONDS;
  return value >= HOUR && isRound(value) && (value === HOUR || value >= DAY) ? SECONDS : undefined;
}

/** A count of minutes, hours or days. Any larger factor, such as 500, may be a part of a second. */
const isCount = (size: number): boolean => size > 0 && (size < 100 || size === 180 || Math.floor(size) === 365);

/**
 * The unit of a product, from its constant factors and the names of the others. Milliseconds show in the factors that
 * are there. Seconds show only in the lack of a 1000, so every factor must be accounted for.
 */
export function unitOfFactors(
  sizes: readonly number[],
  counts: readonly string[],
): { unit: number; basis: 'spelling' | 'thousands' } | undefined {
  const thousands = sizes.filter((size) => size === MILLISECONDS || unitOfLiteral(size) === MILLISECONDS);
  const sixties = sizes.filter((size) => size === MINUTE).length;
  const hasHours = sixties > 1 || sizes.some((size) => unitOfLiteral(size) === SECONDS);
  if (thousands.length > 0) {
    const rest = sizes.filter((size) => !thousands.includes(size));
    const isPlain = rest.every((size) => size < MILLISECONDS || unitOfLiteral(size) === SECONDS);
    const isDuration = sixties > 0 || hasHours || thousands.some((size) => size > MILLISECONDS);
    if (!isPlain || thousands.length > 2) return undefined;
    // With a second 1000, it may be a thousand hours or days.
    const mayBeCount = thousands.length > 1 && (hasHours || thousands.some((size) => size >= HOUR * MILLISECONDS));
    return isDuration && counts.length <= 1 && !mayBeCount
      ? { unit: MILLISECONDS ** thousands.length, basis: 'spelling' }
      : { unit: MILLISECONDS, basis: 'thousands' };
  }
  const hasDays = hasHours && (sizes.includes(24) || sizes.includes(DAY));
  const isCounted = (words: string): boolean =>
    suggests(words, 'minuteCount') ||
    (hasHours && suggests(words, 'hourOrDayCount')) ||
    (hasDays && !suggests(words, 'timeUnit'));
  const isAccounted =
    sizes.every((size) => isCount(size) || unitOfLiteral(size) === SECONDS) && counts.every(isCounted);
  // 24 * 60 is a day in minutes.
  return isAccounted && (hasHours || (sixties === 1 && !sizes.includes(24)))
    ? { unit: SECONDS, basis: 'spelling' }
    : undefined;
}
