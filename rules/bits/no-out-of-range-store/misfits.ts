import type { Analysis } from '../../../src/analysis/analysis';
import { isAllOnesMask, isBitOperation, isSplit } from '../../../src/analysis/bit-operations';
import type { Demand } from '../../../src/analysis/demands';
import type { Wanted, Witness } from '../../../src/analysis/findings';
import {
  bitsIn,
  highest,
  isBetweenBounds,
  isPowerOfTwo,
  mayBeNegative,
  needsBit31,
} from '../../../src/values/questions';
import type { Numeric, Value } from '../../../src/values/value';
import type { Judge } from '../../../src/verdict/judge';

const AS_WRITTEN: readonly Wanted[] = ['constant', 'clock', 'unbranched'];
const FOR_SOME_INPUT: readonly Wanted[] = ['constant', 'clock', 'bound', 'limit', 'word', 'miss', 'underflow'];

export const isPastEnd = (value: Numeric, word: Value): boolean =>
  word.numbers !== undefined && value === word.numbers.max + 1;

/** Do the bits of the value fit the word, if only they are read with the other sign? */
export function fitsWithOtherSign(value: Numeric, word: Value): boolean {
  const bits = bitsIn(word);
  return value >= -(2 ** (bits - 1)) && value < 2 ** bits;
}

/** Does a scale, a clamp or a loop reach one past the maximum? */
const isOffByOne = (analysis: Analysis, { accepts }: Demand, { cause, value, origin }: Witness): boolean =>
  isPastEnd(value, accepts) &&
  (cause === 'bound' || (cause === 'limit' && analysis.builtinOf(origin.node)?.isPure === true));

/** For a store that wraps, only what cannot be meant to wrap is a mistake. */
function wrapsByMistake(analysis: Analysis, demand: Demand, found: Witness): boolean {
  const { node, accepts, by } = demand;
  const { value, cause, route } = found;
  if (cause === 'miss' || isOffByOne(analysis, demand, found)) return true;
  if (cause !== 'constant') return cause === 'clock' && analysis.isUnchanged(found);
  // The same bits with the other sign are meant, unless a negative number is to be read back from an array.
  if (fitsWithOtherSign(value, accepts) && (value > 0 || !by.endsWith('Array'))) return false;
  if (analysis.constantOf(node) !== undefined) return analysis.isUnchanged(found) || value > 0;
  return route !== 'firstRound' && analysis.isUnchanged(found) && (value < 0 || isPastEnd(value, accepts));
}

/** For a writer that throws, a value is left out only where it may well never occur. */
function throwsByMistake(analysis: Analysis, demand: Demand, found: Witness): boolean {
  const { accepts } = demand;
  const { value, cause, route, isExact } = found;
  if (isOffByOne(analysis, demand, found)) return true;
  switch (cause) {
    case 'constant':
      return route !== 'branch' || analysis.isUnchanged(found);
    case 'bound':
      return analysis.isUnchanged(found);
    case 'limit':
      // `>>> 0` makes a value unsigned, and says nothing of how wide it is.
      if (!isExact && bitsIn(accepts) < 32) return false;
      return analysis.isUnchanged(found) && (needsBit31(value) || fitsWithOtherSign(value, accepts));
    case 'word':
      return value > highest(accepts) && bitsIn(accepts) >= 32;
    default:
      return true;
  }
}

/** A value that does not fit the word that it is stored in, and is not meant to wrap. */
export function misfitOf(analysis: Analysis, judge: Judge, demand: Demand): Witness | undefined {
  const { node, accepts, otherwise } = demand;
  const wraps = otherwise === 'wraps';
  if (wraps && isBitOperation(analysis.sourceOf(node))) return undefined;
  const isMisfit = (found: Witness): boolean => {
    const { value, origin } = found;
    if (isBetweenBounds(wraps && typeof value === 'number' ? Math.trunc(value) : value, accepts)) return false;
    // The wrong kind of integer is `no-bigint-misuse`'s, and the mask `no-misleading-mask`'s.
    if (typeof value !== typeof highest(accepts) || isAllOnesMask(analysis, origin.node)) return false;
    return (wraps ? wrapsByMistake : throwsByMistake)(analysis, demand, found);
  };
  const found = analysis.witness(node, judge.takesLatent ? FOR_SOME_INPUT : AS_WRITTEN, isMisfit);
  if (!found) return undefined;
  // The low part of a value whose high part is stored elsewhere.
  if (wraps && isSplit(analysis, node, (by, amount) => by !== '/' || (amount >= 256 && isPowerOfTwo(amount))))
    return undefined;
  // A signed word in an unsigned writer is `no-sign-mismatch`'s.
  return !wraps && !mayBeNegative(accepts) && analysis.witness(node, ['signed']) ? undefined : found;
}
