import { unwrap, type Node } from '../../syntax';
import {
  fitsIn32Bits,
  highest,
  isBetweenBounds,
  isExactInteger,
  isPowerOfTwo,
  lowest,
  mayBeNegative,
  needsBit31,
} from '../../values/questions';
import type { Analysis, Witness } from '../analysis';
import { productMayBeInexact } from './exactness';
import { isBitOperation } from './masks';
import type { Demand } from './requirements';

/** Is the origin itself wider than 32 bits? Sums and products of words that pass 32 bits are wrapped on purpose. */
function startsWide({ file }: Analysis, { cause, origin, route }: Witness): boolean {
  if (cause === 'clock' || cause === 'assembled') return true;
  if (cause === 'constant' && route !== 'always') return false;
  return !fitsIn32Bits(highest(file.belief.rangeOf(origin))) && highest(file.belief.rangeOf(origin)) < Infinity;
}

/** A number that is known to need more than 32 bits. */
export function wideValueOf(analysis: Analysis, node: Node): Witness | undefined {
  if (
    isBitOperation(unwrap(node)) ||
    (node.type === 'Literal' && typeof node.value === 'number' && fitsIn32Bits(node.value))
  )
    return undefined;
  const isWide = ({ value }: Witness): boolean => typeof value === 'number' && !fitsIn32Bits(value);
  const found = analysis.witness(
    node,
    ['clock', 'assembled', 'constant'],
    (each) => isWide(each) && startsWide(analysis, each),
  );
  if (found) return found;
  const isRandom = ({ origin }: Witness): boolean => analysis.builtinOf(origin.node)?.name === 'Math.random';
  return analysis.witness(
    node,
    ['limit', 'bound'],
    (each) => isWide(each) && (startsWide(analysis, each) || isRandom(each)),
  );
}

/** Below this, a factor times any 32-bit word stays exact. */
const EXACT_FACTOR = 2 ** 21;
/** From here up, an odd factor is a hash's: it loses bits on all but small inputs. */
const HASH_FACTOR = 2 ** 26;

/** Does a product of 32-bit words pass 2^53, so that its low bits are lost? */
export function losesLowBits(analysis: Analysis, product: Node, left: Node, right: Node): boolean {
  const isWord = (node: Node): boolean =>
    analysis.witness(
      node,
      ['word', 'limit', 'bound', 'constant'],
      ({ value }) => typeof value === 'number' && Number.isInteger(value) && Math.abs(value) >= 2 ** 30,
    ) !== undefined;
  const [factor, other] =
    analysis.constantOf(right) === undefined ? [analysis.constantOf(left), right] : [analysis.constantOf(right), left];
  if (
    factor !== undefined &&
    (typeof factor !== 'number' || !Number.isInteger(factor) || Math.abs(factor) < EXACT_FACTOR || factor % 2 === 0)
  )
    return false;
  if (!productMayBeInexact(analysis, product)) return false;
  if (factor === undefined) return isWord(left) && isWord(right);
  return isWord(other) || (Math.abs(factor) >= HASH_FACTOR && !analysis.witness(other, ['fraction']));
}

/** A time in units so small that a double no longer holds each of them. */
export function inexactTimeOf(analysis: Analysis, product: Node, left: Node, right: Node): Witness | undefined {
  const scale = analysis.constantOf(right) ?? analysis.constantOf(left);
  if (typeof scale !== 'number' || scale < 1000 || isPowerOfTwo(scale)) return undefined;
  return analysis.witness(product, ['clock'], ({ value }) => !isExactInteger(value));
}

/** A value that does not fit the word that it is stored in, and is not meant to wrap. */
export function misfitOf(analysis: Analysis, { node, accepts, otherwise }: Demand): Witness | undefined {
  const [min, max] = [lowest(accepts), highest(accepts)];
  const isPastEnd = (value: Witness['value']): boolean => Number(value) === Number(max) + 1 && isExactInteger(max);
  const isBits = isBitOperation(analysis.sourceOf(node));
  if (otherwise === 'clamps' || (otherwise === 'wraps' && isBits)) return undefined;
  return analysis.witness(node, ['constant', 'bound', 'limit', 'word', 'clock', 'miss', 'underflow'], (found) => {
    const { value, cause, origin, route } = found;
    if (isBetweenBounds(typeof value === 'number' && otherwise === 'wraps' ? Math.trunc(value) : value, accepts))
      return false;
    const isUnchanged = analysis.isUnchanged(found);
    switch (cause) {
      case 'constant':
        // The same bits with the other sign, as in a table of hash constants, are meant.
        if (otherwise === 'wraps' && mayBeNegative(accepts) && value > 0 && value <= 2 * Number(max) + 1)
          return isPastEnd(value) && !isUnchanged;
        return otherwise === 'throws'
          ? route !== 'branch' || isUnchanged
          : isUnchanged && route !== 'firstRound' && (value < 0 || analysis.constantOf(node) !== undefined);
      case 'bound':
        return otherwise === 'throws'
          ? isUnchanged || isPastEnd(value)
          : isPastEnd(value) && !isUnchanged && isScaled(analysis, node);
      case 'limit':
        if (isPastEnd(value) && analysis.builtinOf(origin.node)?.isPure) return true;
        return (
          otherwise === 'throws' &&
          isUnchanged &&
          (needsBit31(value) || value <= 2 * Number(max) + 1) &&
          value >= 2 * Number(min) - Number(max) - 1
        );
      case 'word':
        return otherwise === 'throws' && value > max && max >= 2 ** 31 - 1;
      case 'clock':
        return otherwise === 'throws' || isUnchanged;
      default:
        return otherwise === 'throws' || cause === 'miss';
    }
  });
}

/** Is the value a product, perhaps rounded or clamped, as a sample that is scaled to full range is? */
function isScaled(analysis: Analysis, node: Node, depth = 0): boolean {
  const source = analysis.sourceOf(node);
  if (source.type === 'CallExpression')
    return (
      depth < 4 &&
      analysis.builtinOf(source)?.isPure === true &&
      (/^Math\.min$/.test(analysis.builtinOf(source)?.name ?? '') ||
        source.arguments.some((argument) => isScaled(analysis, argument, depth + 1)))
    );
  return (
    source.type === 'ConditionalExpression' ||
    ((source.type === 'BinaryExpression' || source.type === 'AssignmentExpression') && source.operator.startsWith('*'))
  );
}

/** Is it `high << n | low` on two whole words, which have no room beside each other? */
export function joinsWholeWords(analysis: Analysis, shift: Node, high: Node, count: Node): Witness | undefined {
  const { parent } = shift;
  if (parent?.type !== 'BinaryExpression' || parent.operator !== '|' || !(Number(analysis.constantOf(count)) >= 16))
    return undefined;
  const wholeWord = (node: Node): Witness | undefined =>
    analysis.witness(
      node,
      ['limit'],
      (found) => needsBit31(found.value) && found.isExact && analysis.isUnchanged(found),
    );
  const low = parent.left === shift ? parent.right : parent.left;
  return !isBitOperation(low) && wholeWord(low) ? wholeWord(high) : undefined;
}
