import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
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

/** The words of the name that a value is read by. */
export const wordsFor = ({ nameSteps }: Traced): string => wordsOf(nameSteps.at(-1)).join(' ');

/** A count of minutes, hours or days. Any larger factor, such as 500, may be a part of a second. */
const isCount = (size: number): boolean => size > 0 && (size < 100 || Math.floor(size) === 365);

/**
 * The unit of a product of constants and unknown counts. A factor of 1000 shows that it is milliseconds or finer.
 * Seconds show only in the lack of one, so no other factor may stand for it.
 */
export function unitOfFactors(sizes: readonly number[], counts: readonly Traced[]): number | undefined {
  if (sizes.some((size) => size === MILLISECONDS || unitOfLiteral(size) === MILLISECONDS)) return MILLISECONDS;
  if (!sizes.every((size) => isCount(size) || unitOfLiteral(size) === SECONDS)) return undefined;
  const sixties = sizes.filter((size) => size === MINUTE).length;
  const words = counts.map(wordsFor);
  if (sixties > 1 || sizes.some((size) => size >= HOUR))
    return words.some((each) => suggests(each, 'timeUnit')) ? undefined : SECONDS;
  // 24 * 60 is a day in minutes.
  const isMinutes = sixties === 1 && !sizes.includes(24) && words.every((each) => suggests(each, 'minuteCount'));
  return isMinutes ? SECONDS : undefined;
}
