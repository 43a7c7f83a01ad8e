import type { Analysis } from '../../../src/analysis/analysis';
import { isAllOnesMask, isBitOperation, isSplit } from '../../../src/analysis/bit-operations';
import type { Demand } from '../../../src/analysis/demands';
import { isInTable } from '../../../src/analysis/tables';
import { witness, type Cause, type Witness } from '../../../src/evidence/witness';
import { operationOf, unwrap, type Node } from '../../../src/syntax/syntax';
import {
  bitsIn,
  highest,
  isBetweenBounds,
  isPowerOfTwo,
  mayBeNegative,
  needsBit31,
} from '../../../src/values/questions';
import { wrapInto } from '../../../src/values/samples';
import type { Numeric, Value } from '../../../src/values/value';

const CAUSES: readonly Cause[] = ['constant', 'bound', 'limit', 'word', 'clock', 'miss', 'underflow'];

const isPastEnd = (value: Numeric, word: Value): boolean =>
  word.numbers !== undefined && value === word.numbers.max + 1;

/** Do the bits of the value fit the word, if only they are read with the other sign? */
export function fitsWithOtherSign(value: Numeric, word: Value): boolean {
  const bits = bitsIn(word);
  return value >= -(2 ** (bits - 1)) && value < 2 ** bits;
}

/** The number that a literal spells, with its sign. */
function literalValue(outer: Node): number | undefined {
  const node = unwrap(outer);
  const isNegated = node.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegated ? node.argument : node;
  if (literal.type !== 'Literal' || typeof literal.value !== 'number') return undefined;
  return isNegated ? -literal.value : literal.value;
}

/** Is it a literal that every word holds? */
export function fitsEveryWord(node: Node): boolean {
  const value = literalValue(node);
  return value !== undefined && value >= 0 && value <= 127;
}

/** The value of a literal that is no byte, with either sign. */
export function literalPastByte(node: Node): number | undefined {
  const value = literalValue(node);
  return value === undefined || (value >= -128 && value <= 255) ? undefined : value;
}

/** For a value that is the right bits with the wrong sign: the width of the word, if a bit operator can mend it. */
export function misreadWidthOf(accepts: Value, { value, cause }: Witness): number | undefined {
  const isBits = cause === 'word' || (/^(?:limit|bound|constant)$/.test(cause) && fitsWithOtherSign(value, accepts));
  return isBits && bitsIn(accepts) <= 32 ? bitsIn(accepts) : undefined;
}

/** Is the value a product, perhaps rounded, as a sample that is scaled to full range is? */
function isScaled(analysis: Analysis, node: Node, depth = 0): boolean {
  const source = analysis.sourceOf(node);
  if (source.type === 'CallExpression') {
    const isPure = depth < 4 && analysis.builtinOf(source)?.isPure === true;
    return isPure && source.arguments.some((argument) => isScaled(analysis, argument, depth + 1));
  }
  const branches = source.type === 'ConditionalExpression' && depth < 4 ? [source.consequent, source.alternate] : [];
  return operationOf(source)?.operator === '*' || branches.some((branch) => isScaled(analysis, branch, depth + 1));
}

/** Is the value one past the maximum because full scale is, so that clamping it loses next to nothing? */
export const isFullScale = (analysis: Analysis, { node, accepts }: Demand, { value, cause }: Witness): boolean =>
  cause !== 'constant' && isPastEnd(value, accepts) && isScaled(analysis, node);

/** Does a clamp or a loop's limit let through one value too many? A test that does may mean 0 to stand for it. */
function isOffByOne(analysis: Analysis, { node, accepts }: Demand, { value, origin, cause }: Witness): boolean {
  if (!isPastEnd(value, accepts)) return false;
  if (cause === 'constant') return analysis.sourceOf(node).type === 'ConditionalExpression';
  return origin.kind === 'merge' || analysis.builtinOf(origin.node)?.name === 'Math.min';
}

/** Nothing reads a DataView back as it does an array, nor a field that is put in a Buffer: a sign there spells bits. */
const isSerialized = (analysis: Analysis, { by, node }: Demand): boolean =>
  by.startsWith('set') || (by === 'Buffer' && analysis.termOf(node)?.kind === 'member');

/** For a store that wraps, only what cannot be meant to wrap is a mistake. */
function wrapsByMistake(analysis: Analysis, demand: Demand, found: Witness): boolean {
  const { node, accepts } = demand;
  const { value, cause, route } = found;
  const isUnchanged = analysis.isUnchanged(found);
  switch (cause) {
    case 'constant':
      if (isOffByOne(analysis, demand, found)) return true;
      // The same bits with the other sign, as in a table of hash constants, are meant.
      if (value > 0 && fitsWithOtherSign(value, accepts)) return isPastEnd(value, accepts) && !isUnchanged;
      if (value < 0 && isSerialized(analysis, demand) && fitsWithOtherSign(value, accepts)) return false;
      return isUnchanged && route !== 'firstRound' && (value < 0 || analysis.constantOf(node) !== undefined);
    case 'bound':
      return isOffByOne(analysis, demand, found) || (!isUnchanged && isFullScale(analysis, demand, found));
    case 'limit':
      return isPastEnd(value, accepts) && analysis.builtinOf(found.origin.node)?.isPure === true;
    case 'clock':
      return isUnchanged;
    default:
      return cause === 'miss' && !isInTable(analysis, found.origin.node);
  }
}

/** For a writer that throws, a value is left out only where it may well never occur. */
function throwsByMistake(analysis: Analysis, { accepts }: Demand, found: Witness): boolean {
  const { value, cause, route, origin } = found;
  const isUnchanged = analysis.isUnchanged(found);
  switch (cause) {
    case 'constant':
      return route !== 'branch' || isUnchanged;
    case 'bound':
      return isUnchanged || isPastEnd(value, accepts);
    case 'limit':
      if (isPastEnd(value, accepts) && analysis.builtinOf(origin.node)?.isPure) return true;
      // `>>> 0` makes a value unsigned, and says nothing of how wide it is.
      if (!found.isExact && bitsIn(accepts) < 32) return false;
      return isUnchanged && (needsBit31(value) || fitsWithOtherSign(value, accepts));
    case 'word':
      return value > highest(accepts) && bitsIn(accepts) >= 32;
    default:
      return true;
  }
}

/** `Infinity`, which a store takes for 0, as in `distances.fill(Infinity)`. */
function infinityOf(analysis: Analysis, node: Node): Witness | undefined {
  const term = analysis.termOf(node);
  const value = term && analysis.constantOf(node);
  return term && (value === Infinity || value === -Infinity) ? witness('constant', value, term) : undefined;
}

/** A value that does not fit the word that it is stored in, and is not meant to wrap. */
export function misfitOf(analysis: Analysis, demand: Demand): Witness | undefined {
  const { node, accepts, otherwise } = demand;
  const wraps = otherwise === 'wraps';
  if (otherwise === 'clamps' || (wraps && isBitOperation(analysis.sourceOf(node)))) return undefined;
  const isMisfit = (found: Witness): boolean => {
    const { value, origin } = found;
    if (isBetweenBounds(wraps && typeof value === 'number' ? Math.trunc(value) : value, accepts)) return false;
    // A writer that serves many callers gets a difference from one whose input it cannot see.
    if (found.cause === 'underflow' && found.passedBy) return false;
    // The wrong kind of integer is `no-bigint-misuse`'s, and the mask `no-misleading-mask`'s.
    if (typeof value !== typeof highest(accepts) || isAllOnesMask(analysis, origin.node)) return false;
    return (wraps ? wrapsByMistake : throwsByMistake)(analysis, demand, found);
  };
  const found = infinityOf(analysis, node) ?? analysis.witness(node, CAUSES, isMisfit);
  if (!found) return undefined;
  // The low part of a value whose high part is stored elsewhere.
  if (wraps && isSplit(analysis, node, (by, amount) => by !== '/' || (amount >= 256 && isPowerOfTwo(amount))))
    return undefined;
  // A signed word in an unsigned writer is `no-sign-mismatch`'s.
  return !wraps && !mayBeNegative(accepts) && analysis.witness(node, ['signed']) ? undefined : found;
}

/** What a wrapping store keeps of the value. */
export const storedFor = (value: Numeric, word: Value): bigint =>
  value === Infinity || value === -Infinity ? 0n : wrapInto(value, word);
