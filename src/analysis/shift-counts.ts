import { Path } from '../evidence/path';
import { witness, type Witness } from '../evidence/witness';
import type { Term } from '../graph/terms';
import { lastWithin, progressionOf } from '../ranges/relations/counters';
import { operationOf, type Node } from '../syntax/syntax';
import { constantOf, highest, isStatedBigint, lowest, mayBe } from '../values/questions';
import { integers, type Numeric } from '../values/value';
import type { Analysis } from './analysis';
import { isRotating, isSplit } from './bit-operations';
import { isBoundedByUnknown } from './bounds';

/** The sixth byte of a 32-bit varint is shifted this far. Only malformed input has one. */
const PAST_VARINT32 = 35;

const isBadCount = (count: Numeric): boolean => typeof count === 'number' && (count >= 32 || count <= -1);

/** The last value of a count that is tested at the end of each round, as in `do … while (shift < 64)`. */
function lastCountOf(analysis: Analysis, count: Node): Witness | undefined {
  const counter = analysis.termOf(count);
  if (counter?.kind !== 'merge' || !counter.loop) return undefined;
  const progression = progressionOf(Path.at(analysis.file, undefined).relations, counter);
  if (!progression || progression.step < 0) return undefined;
  const last = lastWithin(progression, highest(analysis.file.belief.joinOf(counter.inputs.slice(1))));
  const isReached = last > PAST_VARINT32 && last < 2 ** 16 && mayBe(analysis.likelyRangeOf(count), last);
  return isReached && !isBoundedByUnknown(analysis, count)
    ? witness('bound', last, counter, { route: 'branch' })
    : undefined;
}

/** A rotation, a bit of the word that `count >>> 5` picks, and a branch for the upper word count modulo 32 on purpose. */
function isMeantToWrap(analysis: Analysis, shift: Node, count: Node): boolean {
  const site = analysis.siteOf(count);
  const tested = site && Path.at(analysis.file, site.guard).narrow(site.term, integers(0, Infinity), false);
  return (
    (tested !== undefined && lowest(tested) === 32 && (isLeftShift(shift) || isJoined(shift))) ||
    isSplit(analysis, count, (operator, amount) => amount === (operator === '/' ? 32 : 5)) ||
    isRotating(analysis, shift)
  );
}

const isJoined = ({ parent }: Node): boolean => parent?.type === 'BinaryExpression' && parent.operator === '|';

const isLeftShift = (shift: Node): boolean => operationOf(shift)?.operator === '<<';

/** `& 0xff` takes a byte out of a word and says nothing of its values, as `& 63` does. */
function takesOutField({ file }: Analysis, origin: Term): boolean {
  const range = origin.kind === 'binary' && origin.operator === '&' ? file.belief.rangeOf(origin) : undefined;
  return range !== undefined && constantOf(range) === undefined && highest(range) >= 0xff;
}

/** In `24 - (bits % 32)` the constant says that the remainder goes by eights. */
function statesStride(analysis: Analysis, count: Node, { origin, value }: Witness): boolean {
  const source = operationOf(analysis.sourceOf(count));
  if (value >= 0 || source?.operator !== '-' || origin.kind !== 'binary' || !/^[%&]$/.test(origin.operator))
    return false;
  const most = analysis.constantOf(source.left);
  const modulus = (analysis.file.belief.rangeOf(origin.right).numbers?.max ?? NaN) + (origin.operator === '&' ? 1 : 0);
  return typeof most === 'number' && most > 0 && modulus % (modulus - most) === 0;
}

/** A count of 32 or more, or below 0, that reaches a shift of a number and is not meant to wrap. */
export function badCountOf(analysis: Analysis, shift: Node, count: Node): Witness | undefined {
  if (count.type === 'Literal' && !(typeof count.value === 'number' && isBadCount(count.value))) return undefined;
  const isCertain = (found: Witness): boolean =>
    isBadCount(found.value) &&
    !takesOutField(analysis, found.origin) &&
    !statesStride(analysis, count, found) &&
    (found.route !== 'branch' || (found.cause === 'bound' && found.value > 0));
  const found = analysis.witness(count, ['constant', 'bound'], isCertain) ?? lastCountOf(analysis, count);
  if (!found || analysis.constantOf(count) !== undefined) return found;
  // A test bounds a bigint as well as a number, and a bigint may be shifted by any count.
  if (found.cause === 'bound' && analysis.rangeOf(shift).bigints) return undefined;
  return isMeantToWrap(analysis, shift, count) ? undefined : found;
}

/** Does nothing keep the count below 32? */
export function isOpenCount(analysis: Analysis, count: Node): boolean {
  const range = analysis.likelyRangeOf(count);
  return !isStatedBigint(range) && highest(range) >= 32 && !isBoundedByUnknown(analysis, count);
}
