import type { Analysis } from '../../../src/analysis/analysis';
import { isAllOnesMask } from '../../../src/analysis/bit-operations';
import type { Witness } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { describedAs, saysUnsigned } from '../../../src/platform/names';
import { enclosing, isFunction, operationOf, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { highest, isBigint, lowest } from '../../../src/values/questions';

/** Is it a shift that only an unlikely count takes to bit 31? Nothing is known of a count that may be 32 or more. */
function needsUnlikelyCount(analysis: Analysis, shift: Node): boolean {
  const operation = operationOf(shift);
  if (operation?.operator !== '<<' || analysis.constantOf(operation.right) !== undefined) return false;
  return highest(analysis.likelyRangeOf(operation.right)) >= 32;
}

/** A negative value that a bit operator gives the expression. The mask `0xffffffff` is `no-misleading-mask`'s. */
export function signedWordOf(analysis: Analysis, node: Node): Witness | undefined {
  const isEvidence = ({ cause, origin }: Witness): boolean =>
    cause === 'signed' && !needsUnlikelyCount(analysis, origin.node) && !isAllOnesMask(analysis, origin.node);
  // Asking for bounds makes the search read the limits of loops, which say how far `byte << (8 * i)` goes.
  return analysis.witness(node, ['signed', 'bound'], isEvidence);
}

/** Is bit 31 that of a byte which is moved to the top of a word, at once or a byte at a time? */
export function isJoinedFromBytes(analysis: Analysis, found: Witness): boolean {
  const countOf = ({ operation }: Traced): unknown => operation?.operator === '<<' && operation.right?.constant;
  const { value } = analysis.originOf(found);
  const movesElement = value.operation?.operator === '<<' && value.operation.left.list !== undefined;
  return movesElement || countOf(value) === 8 || value.has((part) => countOf(part) === 24);
}

/** For a 64-bit bigint that is joined from two words: the high one, if it is unsigned and the function's name says signed. */
export function unsignedTopOf(analysis: Analysis, shift: OperationNode): Node | undefined {
  if (!analysis.mayHaveBigints) return undefined;
  const words = describedAs(enclosing(shift, isFunction));
  if (!suggests(words, 'signedLong') || saysUnsigned(words) || Number(analysis.constantOf(shift.right)) !== 32)
    return undefined;
  const range = analysis.likelyRangeOf(shift.left);
  const [use, other] = analysis.usesOf(shift, (each) => each.role === 'operand' && /^[|+]$/.test(each.operator));
  const isUnsigned = isBigint(range) && lowest(range) >= 0 && highest(range) >= 2 ** 31;
  return isUnsigned && use?.role === 'returned' && (!other || use.isPublic) ? shift.left : undefined;
}
