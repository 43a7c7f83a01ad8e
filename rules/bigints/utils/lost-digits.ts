import type { Analysis } from '../../../src/analysis/analysis';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import { readsBitsOnly } from '../../../src/analysis/demands';
import { accumulationOf, type Accumulation } from '../../../src/evidence/accumulations';
import { isChosenOutside, isOwnState } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { sourceOf } from '../../../src/evidence/presence';
import { fixed, has, isBinary } from '../../../src/evidence/shapes';
import { INPUT } from '../../../src/evidence/witness';
import { resolve, type Term } from '../../../src/graph/terms';
import type { Use } from '../../../src/program/uses';
import { isFunction, operationOf, type Node, type Operation, type OperationNode } from '../../../src/syntax/syntax';
import { highest, isExactInteger, isPowerOfTwo } from '../../../src/values/questions';
import type { Finding } from '../../../src/verdict/verdict';
import { productMayBeInexact } from './exactness';

/** Below this, a factor times any 32-bit word stays exact. */
const EXACT_FACTOR = 2 ** 21;
/** From here up, an odd factor is a hash's: it loses bits on all but small inputs. */
const HASH_FACTOR = 2 ** 26;
/** Two values of this size have a product past 2^53. */
const LARGE = 2 ** 27;
/** Below this, a modulus picks a digit or a day, and is no sign of a generator or a hash. */
const HASH_MODULUS = 2 ** 16;

/** The customary multipliers of string hashes. With another, the loop may read a short number in that base. */
const HASH_RADIXES = new Set([17, 31, 33, 37, 53, 101, 127, 131, 257, 65599]);

/** A small or fractional literal scales a quantity, unless the product comes round a loop. */
const isEverydayFactor = (node: Node): boolean =>
  node.type === 'Literal' && (typeof node.value !== 'number' || node.value < 1000 || !Number.isInteger(node.value));

/** Could it be the `value * 256` of a loop or a callback that gathers digits? */
function mayAccumulate(product: OperationNode): boolean {
  const { left, right } = product;
  const isRadix = (node: Node): boolean => node.type === 'Literal' && Number(node.value) >= 16;
  const isAdded = product.type === 'AssignmentExpression' || operationOf(product.parent)?.operator === '+';
  return isAdded && (isRadix(left) || isRadix(right));
}

/** Most products scale a quantity by an everyday literal, and need no analysis. */
export const isWorthFollowing = (product: OperationNode): boolean =>
  !(isEverydayFactor(product.left) || isEverydayFactor(product.right)) || mayAccumulate(product);

/** The products in the function that holds this one, itself included. */
export function productsBeside({ file }: Analysis, product: OperationNode): OperationNode[] {
  const graph = file.graphs.siteOf(product)?.term.graph;
  if (!graph || !isFunction(graph.root)) return [product];
  return graph.terms.flatMap((term) =>
    term.kind === 'binary' && term.operator === '*' ? [term.node as OperationNode] : [],
  );
}

/** The constant factor of a product, if it has one, and the other. */
function factorsOf(analysis: Analysis, { left, right }: Operation): { scale: unknown; other: Node } {
  const scale = analysis.constantOf(right);
  return scale === undefined ? { scale: analysis.constantOf(left), other: right } : { scale, other: left };
}

function accumulationAt(analysis: Analysis, product: Node): Accumulation | undefined {
  const term = analysis.termOf(product);
  return term && accumulationOf(term, Path.at(analysis.file, undefined));
}

/** Is the value reduced by a modulus that makes its last digits matter? */
function isReducedBy(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'operand' || use.operator !== '%' || !use.isLeft) return false;
  return (analysis.constantOf(use.other) ?? Infinity) >= HASH_MODULUS;
}

/** Is it the `hash * 31` of a loop that never wraps the hash, which then passes 2^53 after a few rounds? */
function growsUnwrapped(analysis: Analysis, product: Node): boolean {
  const gathered = accumulationAt(analysis, product);
  return gathered !== undefined && HASH_RADIXES.has(gathered.radix) && gathered.bits > 53;
}

/** Does a product of large integers pass 2^53, so that its low bits are lost? Times a count, a large constant does not. */
function lossOfLowBits(analysis: Analysis, product: OperationNode): Finding | undefined {
  const isLarge = (node: Node): boolean =>
    analysis.witness(
      node,
      ['word', 'limit', 'bound', 'constant'],
      ({ value }) => typeof value === 'number' && Number.isInteger(value) && Math.abs(value) >= LARGE,
    ) !== undefined;
  const { scale, other } = factorsOf(analysis, product);
  if (scale === undefined)
    return productMayBeInexact(analysis, product) && isLarge(product.left) && isLarge(product.right) ? {} : undefined;
  const size = typeof scale === 'number' ? Math.abs(scale) : 0;
  if (size < EXACT_FACTOR || size % 2 !== 1 || !productMayBeInexact(analysis, product)) return undefined;
  if (isLarge(other)) return {};
  if (size < HASH_FACTOR || analysis.witness(other, ['fraction'])) return undefined;
  // What comes round again, as the state of a hash or a generator does, is as large as the last product left it.
  const term = analysis.termOf(other);
  const isState = (part: Term): boolean =>
    part.kind === 'cell' || isOwnState(part) || (part.kind === 'merge' && !!part.loop);
  return { ground: term && has(term, isState, 2) ? undefined : INPUT };
}

/** `a * b & 0xffff0000` drops the bits that rounding spoils, to have them computed apart. */
function keepsHighHalf(analysis: Analysis, use: Use): boolean {
  const mask = use.role === 'operand' && use.operator === '&' ? analysis.constantOf(use.other) : undefined;
  return typeof mask === 'number' && mask % 2 ** 16 === 0;
}

/** Low bits that are lost and then needed: the product is wrapped to 32 bits, or reduced by a modulus. */
export type LostBits = Finding & { readonly how: 'wrapped' | 'reduced' };

export function lostLowBitsOf(analysis: Analysis, product: OperationNode, uses: readonly Use[]): LostBits | undefined {
  const isReduced = uses.some((use) => isReducedBy(analysis, use));
  const wrapping = isReduced ? [] : uses.filter((use) => readsBitsOnly(analysis, use) && !keepsHighHalf(analysis, use));
  if (!isReduced && wrapping.length === 0) return undefined;
  // A product of two variables that is only stored in a typed array is a sample or a coefficient, and is meant to fit.
  if (!isReduced && wrapping.every(({ role }) => role === 'stored') && factorsOf(analysis, product).scale === undefined)
    return undefined;
  const loss = growsUnwrapped(analysis, product) ? {} : lossOfLowBits(analysis, product);
  return loss && { ...loss, how: isReduced ? 'reduced' : 'wrapped' };
}

/** Is it a time in units so small that a double no longer holds each of them? */
export function isInexactTime(analysis: Analysis, product: OperationNode): boolean {
  const { scale } = factorsOf(analysis, product);
  if (typeof scale !== 'number' || scale < 1000 || isPowerOfTwo(scale)) return false;
  return analysis.witness(product, ['clock'], ({ value }) => !isExactInteger(value)) !== undefined;
}

/** Is it one or two elements of an array that the function shifts into place as bytes, whatever its type? */
function isFewBytes(analysis: Analysis, node: Node): boolean {
  const { likelySame } = analysis.file;
  const byteShiftedBy = (term: Term): Term | undefined =>
    isBinary(term, /^<<$/) && term.right.kind === 'constant' && term.right.value === 8
      ? sourceOf(resolve(term.left))
      : undefined;
  const high = analysis.termOf(node);
  const parts = high && isBinary(high, /^[+|]$/) ? [high.left, high.right].map(resolve) : [high];
  return parts.every((part) => {
    const array = part && (part.kind === 'member' ? sourceOf(part) : byteShiftedBy(part));
    const isShifted = (term: Term): boolean => {
      const other = byteShiftedBy(term);
      return array !== undefined && other !== undefined && likelySame.same(array, other);
    };
    return array !== undefined && part?.graph.terms.some(isShifted);
  });
}

/** Is the product one of a sum whose next term is only a byte further up? Then its factor is a byte too. */
function isAmongBytes(analysis: Analysis, product: OperationNode): boolean {
  let sum: Node = product;
  while (sum.parent.type === 'BinaryExpression' && sum.parent.operator === '+') sum = sum.parent;
  const isNext = (term: Term): boolean =>
    isBinary(term, /^\*$/) && [term.left, term.right].some((side) => fixed(analysis.file, side) === 2 ** 40);
  const term = analysis.termOf(sum);
  return term !== undefined && has(term, isNext, 8);
}

/** Is the product the top of a 64-bit value: `high * 2 ** 32` or `byte * 2 ** 56`? */
export function isTopOfLong(analysis: Analysis, product: OperationNode): boolean {
  const { scale, other } = factorsOf(analysis, product);
  if (typeof scale !== 'number' || !isPowerOfTwo(scale)) return false;
  const gathered = accumulationAt(analysis, product);
  if (gathered) return false;
  if (scale !== 2 ** 56 && (scale !== 2 ** 32 || isFewBytes(analysis, other) || isAmongBytes(analysis, product)))
    return false;
  // A test of the upper end alone shows that the author has seen to it.
  const most = highest(analysis.likelyRangeOf(product));
  return most > 0 && !isExactInteger(most) && !isBoundedByUnknown(analysis, other);
}

/** Is the product the `value * 256` of a loop that gathers more bytes than a double holds, or as many as it is given? */
export function gatheringOf(analysis: Analysis, product: OperationNode): Finding | undefined {
  const gathered = accumulationAt(analysis, product);
  if (!gathered || !isPowerOfTwo(gathered.radix) || gathered.bits <= 53) return undefined;
  if (gathered.rounds < Infinity) return {};
  return gathered.radix === 256 ? { ground: INPUT } : undefined;
}

/** Is it `time.seconds * 1e9 + time.nanos` of a pair that is passed in? A double holds 104 days of nanoseconds. */
export function joinsNanoseconds(analysis: Analysis, product: OperationNode): boolean {
  const { scale, other } = factorsOf(analysis, product);
  const sum = scale === 1e9 ? operationOf(product.parent) : undefined;
  const [seconds, nanos] =
    sum?.operator === '+'
      ? [other, sum.left === product ? sum.right : sum.left].map((node) => analysis.termOf(node))
      : [];
  if (
    seconds?.kind !== 'member' ||
    nanos?.kind !== 'member' ||
    !analysis.file.likelySame.same(seconds.object, nanos.object)
  )
    return false;
  return isChosenOutside(seconds.object, Path.at(analysis.file, undefined)) && productMayBeInexact(analysis, product);
}
