import type { Analysis, Use } from '../../../src/analysis/analysis';
import { readsBitsOnly } from '../../../src/analysis/demands';
import { INPUT } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { contains, type Node, type Operation, type OperationNode } from '../../../src/syntax/syntax';
import { fitsInDouble, isStatedBigint, numberPart } from '../../../src/values/questions';
import type { Finding } from '../../../src/verdict/verdict';

/** Below this, a factor times any 32-bit word stays exact. */
const EXACT_FACTOR = 2 ** 21;
/** From here up, an odd factor is a hash's: it loses bits on all but small inputs. */
const HASH_FACTOR = 2 ** 26;
/** Two values of this size have a product past 2^53. */
const LARGE = 2 ** 27;
/** Below this, a modulus picks a digit or a day, and is no sign of a generator or a hash. */
const HASH_MODULUS = 2 ** 16;

/** The constant factor of a product, if it has one, and the other. */
export function scaleOf(analysis: Analysis, { left, right }: Operation): { scale: unknown; other: Node } {
  const scale = analysis.constantOf(right);
  return scale === undefined ? { scale: analysis.constantOf(left), other: right } : { scale, other: left };
}

/** Can a product of numbers be too large for a double to hold its low bits? */
export function mayBeInexact(analysis: Analysis, product: Node): boolean {
  const range = analysis.likelyRangeOf(product);
  return !isStatedBigint(range) && !fitsInDouble(numberPart(range));
}

/** Does a product of large integers pass 2^53? Times a count, a large constant does not. */
function overflowOf(analysis: Analysis, product: OperationNode): Finding | undefined {
  const isLarge = (node: Node): boolean =>
    analysis.witness(
      node,
      ['word', 'limit', 'bound', 'constant'],
      ({ value }) => typeof value === 'number' && Number.isInteger(value) && Math.abs(value) >= LARGE,
    ) !== undefined;
  const { scale, other } = scaleOf(analysis, product);
  if (scale === undefined)
    return mayBeInexact(analysis, product) && isLarge(product.left) && isLarge(product.right) ? {} : undefined;
  const size = typeof scale === 'number' ? Math.abs(scale) : 0;
  if (size < EXACT_FACTOR || size % 2 !== 1 || !mayBeInexact(analysis, product)) return undefined;
  if (isLarge(other)) return {};
  if (size < HASH_FACTOR || analysis.fractionAt(other)) return undefined;
  // What comes round again, as the state of a hash or a generator does, is as large as the last product left it.
  const isState = (part: Traced): boolean =>
    part.isOwnState || part.counter !== undefined || part.sources.some(({ node }) => contains(node, product));
  return { ground: analysis.trace(other)?.has(isState, 2) ? undefined : INPUT };
}

/** `a * b & 0xffff0000` drops the bits that rounding spoils, to have them computed apart. */
function keepsHighHalf(analysis: Analysis, use: Use): boolean {
  const mask = use.role === 'operand' && use.operator === '&' ? analysis.constantOf(use.other) : undefined;
  return typeof mask === 'number' && mask % 2 ** 16 === 0;
}

/** Is the value reduced by a modulus that makes its last digits matter? */
function isReducedBy(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'operand' || use.operator !== '%' || !use.isLeft) return false;
  return (analysis.constantOf(use.other) ?? Infinity) >= HASH_MODULUS;
}

/** Low bits that are lost and then needed: the product is wrapped to 32 bits, or reduced by a modulus. */
export type LostBits = Finding & { readonly isWrapped: boolean };

export function lostLowBitsOf(analysis: Analysis, product: OperationNode, uses: readonly Use[]): LostBits | undefined {
  const isReduced = uses.some((use) => isReducedBy(analysis, use));
  // A product of two variables that is only stored in a typed array is a sample or a coefficient, and is meant to fit.
  const wraps = (use: Use): boolean =>
    readsBitsOnly(analysis, use) &&
    !keepsHighHalf(analysis, use) &&
    (use.role !== 'stored' || scaleOf(analysis, product).scale !== undefined);
  if (!isReduced && !uses.some(wraps)) return undefined;
  const overflow = overflowOf(analysis, product);
  return overflow && { ...overflow, isWrapped: !isReduced };
}
