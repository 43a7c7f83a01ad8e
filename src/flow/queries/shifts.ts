import { wordsAround, wordsOf } from '../../names';
import { lastName, operationOf, unwrap, type Node } from '../../syntax';
import { isOrdering } from '../../values/comparisons';
import { constantOf, highest, isStatedBigint, isWithin, lowest, mayBe } from '../../values/questions';
import { INT32, integers, type Numeric } from '../../values/value';
import type { Analysis, Witness } from '../analysis';
import { isInput } from '../evidence/inputs';
import { Path } from '../evidence/path';
import { witness } from '../evidence/witness';
import type { Term } from '../graph/terms';
import { lastWithin, progressionOf } from '../relations/counters';
import { isBoundedByUnknown } from './exactness';
import { isBitOperation, isRotating, isSplit } from './masks';
import { passedTo } from './requirements';

/** The sixth byte of a 32-bit varint is shifted this far. Only malformed input has one. */
const PAST_VARINT32 = 35;

/** Names for a count that grows with each failure. */
const RETRIES = /\b(?:retr\w+|attempts?|tries|backoff|delay|fail\w*|timeout)\b/;
/** Names for a count that is a number of bits by nature, and so is small. */
const WIDTH = /\b(?:bits?|bpp|depth|width|log\w*|level|zoom|shift|size|order|precision)\b/;

const isBadCount = (count: Numeric): boolean => typeof count === 'number' && (count >= 32 || count <= -1);

export const isCountPastWord = (analysis: Analysis, count: Node): boolean => Number(analysis.constantOf(count)) >= 32;

/** The count that a number is really shifted by. */
export const wrappedCount = (count: Numeric): Numeric => (typeof count === 'number' ? count & 31 : count & 31n);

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

/** For a mask such as `~0 << (32 - prefix)`: the `prefix`, if nothing keeps it from being 0. */
export function zeroWidthOf(analysis: Analysis, value: Node, count: Node): Node | undefined {
  const source = analysis.sourceOf(count);
  if (source.type !== 'BinaryExpression' || source.operator !== '-' || analysis.constantOf(source.left) !== 32)
    return undefined;
  const [width, total] = [analysis.siteOf(source.right), analysis.siteOf(count)];
  if (!width || !total || analysis.constantOf(value) === undefined || !mayBe(analysis.likelyRangeOf(count), 32))
    return undefined;
  const path = Path.at(analysis.file, total.guard);
  const term = path.identities.resolve(width.term);
  const isFree =
    isInput(term, path, false) ||
    /^(?:Number|(?:Number\.)?parseInt)$/.test(analysis.builtinOf(term.node)?.name ?? '') ||
    (term.kind === 'unary' && term.operator === '+');
  const isOpen =
    isFree && !path.isChecked(term) && !path.isBlocked && !path.relations.excludes(path.relations.formOf(term), 0);
  return isOpen && mayBe(analysis.likelyRangeOf(source.right), 0) ? source.right : undefined;
}

/** Does nothing keep the count below 32? */
export function isOpenCount(analysis: Analysis, count: Node): boolean {
  const range = analysis.likelyRangeOf(count);
  return !isStatedBigint(range) && highest(range) >= 32 && !isBoundedByUnknown(analysis, count);
}

/** Is the result of `1 << n` capped afterwards, which shows that `n` is expected to grow past any limit? */
export function isClampedAfter(analysis: Analysis, shift: Node, value: Node, count: Node): boolean {
  if (analysis.constantOf(count) !== undefined) return false;
  const countWords = wordsOf(lastName(count)).join(' ');
  const uses = analysis.usesOf(shift, (use) => use.role === 'operand' && use.operator === '*');
  const isCapped = uses.some((use) => passedTo(analysis, use) === 'Math.min');
  const isCompared = uses.some((use) => use.role === 'operand' && isOrdering(use.operator) && use.names.length > 0);
  if (!isCapped && !isCompared) return false;
  const names = uses.flatMap((use) => use.names);
  const isBackoff = RETRIES.test(`${countWords} ${wordsAround(shift, names)}`);
  const isPower = isCapped && analysis.constantOf(value) !== undefined && !WIDTH.test(countWords);
  return (isBackoff || isPower) && isOpenCount(analysis, count);
}

/** For `x | 0` and `~~x`: the `x`. */
export function truncatedBy(analysis: Analysis, node: Node): Node | undefined {
  if (node.type === 'UnaryExpression') {
    const inner = unwrap(node.argument);
    return node.operator === '~' && inner.type === 'UnaryExpression' && inner.operator === '~'
      ? inner.argument
      : undefined;
  }
  const operation = operationOf(node);
  if (!operation || !/^(?:\||>>|<<)$/.test(operation.operator)) return undefined;
  if (analysis.constantOf(operation.right) === 0) return operation.left;
  return operation.operator === '|' && analysis.constantOf(operation.left) === 0 ? operation.right : undefined;
}

/** A number that is cut to 32 bits though it may need more: `1 << n` or `x | 0`. */
export function wrappedOperand(
  analysis: Analysis,
  node: Node,
): { operand: Node; isShift: boolean; isOverflow: boolean } | undefined {
  const operand = truncatedBy(analysis, node);
  if (operand) {
    const isWord = isBitOperation(analysis.sourceOf(operand));
    const isDeliberate =
      isWord ||
      analysis.witness(operand, ['limit', 'clock']) !== undefined ||
      isWithin(analysis.likelyRangeOf(operand), INT32);
    return isDeliberate ? undefined : { operand, isShift: false, isOverflow: false };
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '<<' || isStatedBigint(analysis.rangeOf(node)))
    return undefined;
  const isOverflow = badCountOf(analysis, node, node.right) !== undefined;
  const isOpen = analysis.constantOf(node.right) === undefined && isOpenCount(analysis, node.right);
  return isOverflow || isOpen ? { operand: node.left, isShift: true, isOverflow } : undefined;
}
