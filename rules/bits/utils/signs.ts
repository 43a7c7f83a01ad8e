import type { Analysis } from '../../../src/analysis/analysis';
import { isAllOnesMask } from '../../../src/analysis/bit-operations';
import { mayBeCaught } from '../../../src/analysis/catching';
import { isCertainly } from '../../../src/analysis/certainty';
import { demandOn, isAddition, passedTo, readsBitsOnly, testsSign } from '../../../src/analysis/demands';
import type { Witness } from '../../../src/evidence/witness';
import { highHalfOf } from '../../../src/evidence/words';
import { suggests } from '../../../src/platform/conventions';
import { describedAs, saysSigned, saysUnsigned } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import {
  enclosing,
  isFunction,
  operationOf,
  receiverOf,
  type Node,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import {
  highest,
  isBigint,
  isPowerOfTwo,
  isWithin,
  lowest,
  mayBeNegative,
  needsBit31,
} from '../../../src/values/questions';
import { UINT32 } from '../../../src/values/value';

/** A use that only makes sense of a value that is not negative. */
export interface UnsignedMeaning {
  readonly kind:
    'compared' | 'ordered' | 'widened' | 'fraction' | 'printed' | 'written' | 'size' | 'time' | 'bigint' | 'returned';
  /** A negative value is never right here. */
  readonly isCertain: boolean;
  /** What the value meets: another operand, or the name of a function. */
  readonly other?: Node;
  readonly by?: string;
}

type Operand = Use & { role: 'operand' };

/** Does the name of the function around the node say that it deals in signed values? */
export const isInSignedCode = (node: Node): boolean => saysSigned(describedAs(enclosing(node, isFunction)));

function ofComparison(analysis: Analysis, { operator, other, node }: Operand): UnsignedMeaning | undefined {
  const constant = analysis.constantOf(other);
  const isWord = analysis.witness(other, ['constant', 'limit'], ({ value }) => needsBit31(value)) !== undefined;
  if (isWord && !analysis.witness(other, ['signed']))
    return { kind: 'compared', isCertain: needsBit31(constant), other };
  if (!isOrdering(operator)) return undefined;
  // `flags & MASK > 0` asks for any bit, and a limit on a size lets every negative one through.
  const isFlagTest = constant === 0 && operationOf(analysis.sourceOf(node))?.operator === '&';
  const isLimit =
    constant === undefined ? analysis.measuredBy(other) !== undefined : constant >= 1 && !isInSignedCode(node);
  return isFlagTest || isLimit ? { kind: 'ordered', isCertain: false, other } : undefined;
}

/** Is the value the low half of `high * 2 ** 32 + low`? */
function isLowHalf(analysis: Analysis, { parent, other }: Operand): boolean {
  const high = assembledHighHalf(analysis, parent);
  return high !== undefined && analysis.sourceOf(other) === high;
}

/** Is room made below the value for more bits? The high word of a 64-bit number, though, is meant to carry the sign. */
function isMovedUp(analysis: Analysis, { node, parent, other }: Operand): boolean {
  const scale = analysis.constantOf(other);
  if (scale === undefined || !isPowerOfTwo(scale) || scale >= 2 ** 32 || isInSignedCode(node)) return false;
  return analysis.usesOf(parent).some((next) => next.role === 'operand' && next.operator === '+');
}

/** The divisors that take an unsigned word to a fraction from 0 to 1. */
const WORD_SPANS: readonly unknown[] = [2 ** 32, 2 ** 32 - 1];

/** Is the word made a fraction, as a random generator does, and not then moved to lie about 0.5 or cut to a carry? */
function isMadeFraction(analysis: Analysis, { operator, other, isLeft, node, parent }: Operand): boolean {
  if (operator === '/' ? !isLeft : operator !== '*') return false;
  const scale = analysis.constantOf(other);
  if (typeof scale !== 'number' || !WORD_SPANS.includes(operator === '/' ? scale : 1 / scale)) return false;
  const allowsForSign = (next: Use): boolean =>
    isAddition(next) ||
    testsSign(analysis, next) ||
    readsBitsOnly(analysis, next) ||
    does(passedTo(analysis, next), 'rounds') ||
    (next.role === 'operand' && next.operator === '*' && analysis.constantOf(next.other) === 2);
  return !isInSignedCode(node) && !analysis.usesOf(parent).some(allowsForSign);
}

function ofArithmetic(analysis: Analysis, use: Operand): UnsignedMeaning | undefined {
  if (isMadeFraction(analysis, use)) return { kind: 'fraction', isCertain: false };
  const isWidened = use.operator === '+' ? isLowHalf(analysis, use) : use.operator === '*' && isMovedUp(analysis, use);
  if (!isWidened || analysis.usesOf(use.parent, isAddition).some((next) => readsBitsOnly(analysis, next)))
    return undefined;
  return { kind: 'widened', isCertain: false };
}

function ofBigint(analysis: Analysis, call: Node): UnsignedMeaning | undefined {
  const isHandled = (use: Use): boolean =>
    use.role === 'operand'
      ? use.operator === '&' || (use.isLeft && /^(?:<<|\*)$/.test(use.operator))
      : does(passedTo(analysis, use), 'wrapsBigint');
  if (analysis.constantOf(call) !== undefined) return undefined;
  const uses = analysis.usesOf(call);
  const isJoined = uses.some((use) => use.role === 'operand' && /^[|+]$/.test(use.operator));
  if (uses.some(isHandled) || (isInSignedCode(call) && !isJoined)) return undefined;
  return { kind: 'bigint', isCertain: false };
}

function ofArgument(analysis: Analysis, use: Use & { role: 'argument' }): UnsignedMeaning | undefined {
  if (passedTo(analysis, use) === 'BigInt') return ofBigint(analysis, use.call);
  const demand = demandOn(analysis, use);
  if (!demand || mayBeNegative(demand.accepts)) return undefined;
  const { by, role, otherwise, accepts } = demand;
  if (role !== 'word') return { kind: role === 'time' ? 'time' : 'size', isCertain: false, by };
  // A narrower writer throws on the unsigned reading too.
  return otherwise === 'throws' ? { kind: 'written', isCertain: isWithin(UINT32, accepts), by } : undefined;
}

export function unsignedMeaningOf(analysis: Analysis, use: Use): UnsignedMeaning | undefined {
  switch (use.role) {
    case 'operand':
      return isComparison(use.operator) ? ofComparison(analysis, use) : ofArithmetic(analysis, use);
    case 'object': {
      const radix = use.key === 'toString' ? use.call?.arguments[0] : undefined;
      return radix && isPowerOfTwo(analysis.constantOf(radix)) ? { kind: 'printed', isCertain: false } : undefined;
    }
    case 'returned':
      return saysUnsigned(describedAs(use.from)) ? { kind: 'returned', isCertain: false } : undefined;
    case 'argument':
      return ofArgument(analysis, use);
    default:
      return undefined;
  }
}

/**
 * Is it a shift that only an unlikely count takes to bit 31? Nothing is known of a count that may be 32 or more, and
 * no size is `1 << 31`.
 */
function needsUnlikelyCount(analysis: Analysis, shift: Node, meaning: UnsignedMeaning | undefined): boolean {
  const operation = operationOf(shift);
  if (operation?.operator !== '<<' || analysis.constantOf(operation.right) !== undefined) return false;
  const isPowerAsSize = meaning?.kind === 'size' && analysis.constantOf(operation.left) !== undefined;
  return isPowerAsSize || highest(analysis.likelyRangeOf(operation.right)) >= 32;
}

/** A negative value that a bit operator gives the expression. The mask `0xffffffff` is `no-misleading-mask`'s. */
export function signedWordOf(analysis: Analysis, node: Node, meaning?: UnsignedMeaning): Witness | undefined {
  const isEvidence = ({ cause, origin }: Witness): boolean =>
    cause === 'signed' && !needsUnlikelyCount(analysis, origin.node, meaning) && !isAllOnesMask(analysis, origin.node);
  // Asking for bounds makes the search read the limits of loops, which say how far `byte << (8 * i)` goes.
  return analysis.witness(node, ['signed', 'bound'], isEvidence);
}

/** Does the use certainly throw on just the words that `>>> 0` changes, with nothing there to catch that? */
export function throwsOnNegativeWord(analysis: Analysis, use: Use): boolean {
  const meaning = unsignedMeaningOf(analysis, use);
  const buffer =
    use.role === 'argument' && meaning?.kind === 'written' && meaning.isCertain ? receiverOf(use.call) : undefined;
  const isReplaced = analysis.file.graphs.index.isAssigned(meaning?.by ?? '');
  return (
    buffer !== undefined && !isReplaced && isCertainly(analysis, buffer, 'Buffer') && !mayBeCaught(analysis, use.node)
  );
}

/** Can the result of a bit operator have bit 31 set? */
export const mayBeSigned = (analysis: Analysis, result: Node): boolean => mayBeNegative(analysis.rangeOf(result));

/** Is it `high * 2 ** 32 + low`? Gives the product. */
function assembledHighHalf(analysis: Analysis, node: Node): Node | undefined {
  const term = analysis.termOf(node);
  return term && highHalfOf(analysis.file, term)?.node;
}

/** For a 64-bit bigint that is joined from two words: the high one, if it is unsigned and the function's name says signed. */
export function unsignedTopOf(analysis: Analysis, shift: OperationNode): Node | undefined {
  const words = describedAs(enclosing(shift, isFunction));
  if (!suggests(words, 'signedLong') || saysUnsigned(words) || Number(analysis.constantOf(shift.right)) !== 32)
    return undefined;
  const range = analysis.likelyRangeOf(shift.left);
  const [use, other] = analysis.usesOf(shift, (each) => each.role === 'operand' && /^[|+]$/.test(each.operator));
  const isUnsigned = isBigint(range) && lowest(range) >= 0 && highest(range) >= 2 ** 31;
  return isUnsigned && use?.role === 'returned' && (!other || use.isPublic) ? shift.left : undefined;
}
