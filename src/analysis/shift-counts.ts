import { Path } from '../evidence/path';
import { witness } from '../evidence/witness';
import { lastWithin, progressionOf } from '../ranges/relations/counters';
import type { Node } from '../syntax/syntax';
import { constantOf, highest, isStatedBigint, mayBe } from '../values/questions';
import type { Numeric } from '../values/value';
import type { Analysis } from './analysis';
import { isRotating, isSplit } from './bit-operations';
import { isBoundedByUnknown } from './bounds';
import type { Witness } from './findings';
import { INSIDE } from './inside';

/** The sixth byte of a 32-bit varint is shifted this far. Only malformed input has one. */
const PAST_VARINT32 = 35;

const isBadCount = (count: Numeric): boolean => typeof count === 'number' && (count >= 32 || count <= -1);

/** The last value of a count that is tested at the end of each round, as in `do … while (shift < 64)`. */
function lastCountOf(analysis: Analysis, count: Node): Witness | undefined {
  const counter = analysis[INSIDE].termOf(count);
  if (counter?.kind !== 'merge' || !counter.loop) return undefined;
  const progression = progressionOf(Path.at(analysis[INSIDE].file, undefined).relations, counter);
  if (!progression || progression.step < 0) return undefined;
  const last = lastWithin(progression, highest(analysis[INSIDE].file.belief.joinOf(counter.inputs.slice(1))));
  const isReached = last > PAST_VARINT32 && last < 2 ** 16 && mayBe(analysis.likelyRangeOf(count), last);
  return isReached && !isBoundedByUnknown(analysis, count)
    ? witness('bound', last, counter, { route: 'branch' })
    : undefined;
}

/** A rotation, and a bit of the word that `count >>> 5` picks, count modulo 32 on purpose. */
const isMeantToWrap = (analysis: Analysis, shift: Node, count: Node): boolean =>
  isSplit(analysis, count, (operator, amount) => amount === (operator === '/' ? 32 : 5)) || isRotating(analysis, shift);

/** `& 0xff` takes a byte out of a word and says nothing of its values, as `& 63` does. */
function takesOutField(analysis: Analysis, found: Witness): boolean {
  const { operation, range } = analysis.originOf(found).value;
  return operation?.operator === '&' && constantOf(range) === undefined && highest(range) >= 0xff;
}

/** The count of a shift of a number, if that is always 32 or more, or below 0. */
export function badCountOf(analysis: Analysis, shift: Node, count: Node): Witness | undefined {
  const constant = analysis.constantOf(count);
  if (constant === undefined || !isBadCount(constant) || isStatedBigint(analysis.rangeOf(shift))) return undefined;
  return analysis.witness(count, ['constant'], ({ value }) => value === constant);
}

/** Such a count that only some input gives, and that is not meant to wrap. */
export function reachedCountOf(analysis: Analysis, shift: Node, count: Node): Witness | undefined {
  const isCertain = (found: Witness): boolean =>
    isBadCount(found.value) &&
    !takesOutField(analysis, found) &&
    (found.route !== 'branch' || (found.cause === 'bound' && found.value > 0));
  const found = analysis.witness(count, ['constant', 'bound'], isCertain) ?? lastCountOf(analysis, count);
  if (!found) return undefined;
  // A test bounds a bigint as well as a number, and a bigint may be shifted by any count.
  if (found.cause === 'bound' && analysis.rangeOf(shift).bigints) return undefined;
  return isMeantToWrap(analysis, shift, count) ? undefined : found;
}

/** Does nothing keep the count below 32? */
export function isOpenCount(analysis: Analysis, count: Node): boolean {
  const range = analysis.likelyRangeOf(count);
  return !isStatedBigint(range) && highest(range) >= 32 && !isBoundedByUnknown(analysis, count);
}
