import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { demandOn, isAddition, passedTo, readsBitsOnly } from '../../../src/analysis/demands';
import { readsNear } from '../../../src/analysis/nearby';
import { isBinary } from '../../../src/evidence/shapes';
import { rotationOf } from '../../../src/evidence/words';
import { suggests } from '../../../src/platform/conventions';
import { describedAs, isNamedConstant } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { isTypeChecked } from '../../../src/program/guesses';
import type { Use } from '../../../src/program/uses';
import { ANY_ELEMENT } from '../../../src/syntax/nodes';
import { operatorOf, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { highest, isNumber, isWithin, lowest, maskWidth } from '../../../src/values/questions';
import { INT32, INT32_MAX, integers, UINT32, UINT32_MAX } from '../../../src/values/value';
import { wideValueOf } from './widths';

export const isUnsigned32 = (analysis: Analysis, node: Node): boolean => {
  const range = analysis.rangeOf(node);
  return range.also === 0 && !range.bigints && range.numbers?.fractional === false && isWithin(range, UINT32);
};

/** Is the value compared for equality with one that is never negative and leaves bit 31 clear? */
function meetsSmallValue(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'operand' || !isComparison(use.operator) || isOrdering(use.operator)) return false;
  const other = analysis.rangeOf(use.other);
  return isNumber(other) && isWithin(other, integers(0, INT32_MAX));
}

/** Is it a field that only its own class is meant to read: a private one, or the state of an object without types? */
function isOwnField(analysis: Analysis, target: TSESTree.MemberExpression): boolean {
  const { callees, graphs } = analysis.file;
  const term = analysis.siteOf(target)?.term;
  if (term?.kind !== 'member' || term.key === undefined || term.object.kind !== 'this') return false;
  const owner = callees.ownerOf(term.object);
  const field = owner && callees.memberOf(owner, term.key);
  if (field?.type === 'PropertyDefinition' && (term.key.startsWith('#') || field.accessibility === 'private'))
    return true;
  return !isTypeChecked(analysis.file) && graphs.index.accessesOf(term.key).reads.length > 0;
}

/** Does the function read elements of the array after the store, and none but as bits? */
function areElementsReadAsBits(analysis: Analysis, target: TSESTree.MemberExpression): boolean {
  const reads = readsNear(analysis, target, ANY_ELEMENT).filter(
    (read) => read.range[0] > target.parent.range[1] && analysis.same(read.object, target.object),
  );
  const readsBits = (use: Use): boolean => readsBitsOnly(analysis, use);
  return reads.length > 0 && reads.every((read) => analysis.usesOf(read, isAddition).every(readsBits));
}

const isNeverNumber = (typeNames: readonly string[]): boolean => typeNames.length > 0 && !typeNames.includes('number');

/** Does the use give the same result for the signed and for the unsigned reading of a word? */
export function ignoresSign(analysis: Analysis, use: Use): boolean {
  if (use.role === 'tested' || ('operator' in use && /^(?:typeof|instanceof)$/.test(use.operator))) return true;
  // The callers in the file, and the reads of a private field, are uses of their own.
  if (use.role === 'returned') return !use.isPublic;
  if (use.role === 'stored' && isOwnField(analysis, use.target)) return true;
  // An array of words that has no type is most likely a typed array, or is read as bits.
  if (use.role === 'stored' && use.target.computed && analysis.typeNamesOf(use.target.object).length === 0) return true;
  // Whoever is handed an array of words along with the rest reads them as this function does.
  if (use.role === 'stored' && use.target.computed && areElementsReadAsBits(analysis, use.target)) return true;
  // A branch for another type is not one that the word takes.
  if (use.names.length > 0 && isNeverNumber(analysis.typeNamesOf(use.node))) return true;
  // `>>` reads bit 31 as a sign, which contradicts an unsigned operand.
  if (use.role === 'operand' && use.operator === '>>' && use.isLeft) return false;
  return (
    meetsSmallValue(analysis, use) || (readsBitsOnly(analysis, use) && demandOn(analysis, use)?.otherwise !== 'throws')
  );
}

/** Is the signed reading of a word the right one for the use? */
export function wantsSigned(analysis: Analysis, use: Use): boolean {
  if (use.role === 'returned') return suggests(describedAs(use.from), 'signedWord');
  if (use.role !== 'operand' || !isComparison(use.operator)) return readsBitsOnly(analysis, use);
  const other = analysis.likelyRangeOf(use.other);
  return !isOrdering(use.operator) && isNumber(other) && isWithin(other, INT32);
}

/** Is it the complement in `-(~x + 1)` or `-~x - 1`, which are ways to write the signed reading of `x`? */
export function isNegatedComplement(analysis: Analysis, complement: Node): boolean {
  const hasOperand = (use: Use, operator: string, constant: number): boolean =>
    use.role === 'operand' && use.operator === operator && analysis.constantOf(use.other) === constant;
  const negates = (use: Use): boolean => (use.role === 'unary' && use.operator === '-') || hasOperand(use, '*', -1);
  const isAlways = (node: Node, test: (use: Use) => boolean): boolean => {
    const uses = analysis.usesOf(node);
    return uses.length > 0 && uses.every(test);
  };
  const lessOne = (use: Use): boolean => hasOperand(use, '-', 1) && use.role === 'operand' && use.isLeft;
  return isAlways(complement, (use) =>
    hasOperand(use, '+', 1) ? isAlways(use.parent, negates) : negates(use) && isAlways(use.parent, lessOne),
  );
}

/** For the right shift of a rotation: do the two counts add up to 32, so that all the bits come round? */
export function rotatesWholeWord(analysis: Analysis, shift: Node): boolean {
  const { likelySame, belief } = analysis.file;
  const term = shift.parent && analysis.termOf(shift.parent);
  const rotation = term && rotationOf(term, (a, b) => likelySame.same(a, b));
  if (!rotation || !term) return false;
  const counts = [rotation.up.right, rotation.down.right].map((count) => likelySame.resolve(count));
  const [up, down] = counts.map((count) => belief.rangeOf(count));
  const isComplement = counts.some(
    (count) => count.kind === 'binary' && count.operator === '-' && lowest(belief.rangeOf(count.left)) === 32,
  );
  return (
    isComplement ||
    (up !== undefined &&
      down !== undefined &&
      lowest(up) === highest(up) &&
      Number(lowest(up)) + Number(lowest(down)) === 32)
  );
}

/** How many low bits of the value the use keeps, if it drops the rest. */
function bitsKeptBy(analysis: Analysis, use: Use): number | undefined {
  if (use.role === 'operand' && use.operator === '&') {
    const most = highest(analysis.likelyRangeOf(use.other));
    return lowest(analysis.likelyRangeOf(use.other)) >= 0 && most < 2 ** 32 ? most.toString(2).length : undefined;
  }
  if (use.role === 'operand' && use.operator === '<<' && use.isLeft) {
    const count = analysis.constantOf(use.other);
    return typeof count === 'number' ? 32 - count : undefined;
  }
  if (use.role === 'argument' && analysis.globalOf(use.call.callee) === 'String.fromCharCode') return 16;
  const demand = demandOn(analysis, use);
  if (demand?.role !== 'word' || demand.otherwise !== 'wraps') return undefined;
  return (maskWidth(highest(demand.accepts)) ?? 0) + (lowest(demand.accepts) < 0 ? 1 : 0);
}

/** Does every use drop the top `filled` bits, also after further shifts by whole bytes? */
function dropsTop(analysis: Analysis, value: Node, filled: number, seen = new Set<string>()): boolean {
  const key = `${value.range.join()} ${filled}`;
  if (seen.has(key)) return true;
  seen.add(key);
  const keepsPlaces = (use: Use): boolean =>
    use.role === 'operand' &&
    (/^[-+|^]$/.test(use.operator) || (use.operator === '>>>' && analysis.constantOf(use.other) === 0));
  const uses = analysis.usesOf(value, keepsPlaces);
  const drops = (use: Use): boolean => {
    const further = use.role === 'operand' && use.isLeft && use.operator === '>>' && analysis.constantOf(use.other);
    if (typeof further === 'number' && further >= 8 && filled + further < 32)
      return dropsTop(analysis, use.parent, filled + further, seen);
    // Whole bytes that are cut off a word go into an array of bytes, where no type says otherwise.
    const isByte =
      use.role === 'stored' &&
      use.target.computed &&
      filled % 8 === 0 &&
      analysis.typeNamesOf(use.target.object).length === 0;
    const kept = isByte ? 8 : bitsKeptBy(analysis, use);
    return kept !== undefined && (filled >= 32 ? kept < 32 : kept + filled <= 32);
  };
  return uses.length > 0 && uses.every(drops);
}

/** Does every use of a right shift drop the bits that were shifted in at the top? */
export const dropsShiftedInBits = (analysis: Analysis, shift: Node, count: Node): boolean =>
  dropsTop(analysis, shift, analysis.likelyRangeOf(count).numbers?.max ?? Infinity);

/**
 * For `%` or `/` by 0xffffffff where 2^32 is meant: the operations that split the value into words. A quotient alone
 * scales a word to the range from 0 to 1, and a remainder alone may be any hash.
 */
export function offByOneSplitOf(analysis: Analysis, node: OperationNode): OperationNode[] | undefined {
  const isByAllOnes = ({ right }: OperationNode): boolean =>
    (right.type === 'Literal' ? right.value : isNamedConstant(right) && analysis.constantOf(right)) === UINT32_MAX;
  const term = isByAllOnes(node) ? analysis.siteOf(node)?.term : undefined;
  if (term?.kind !== 'binary') return undefined;
  const twins = term.graph.terms.flatMap((other) => {
    const isTwin = isBinary(other, /^[%/]$/) && analysis.file.likelySame.same(other.left, term.left);
    return isTwin && isByAllOnes(other.node as OperationNode) ? [other.node as OperationNode] : [];
  });
  const isStoredAsWord = (each: Node): boolean =>
    analysis
      .usesOf(each, (use) => does(passedTo(analysis, use), 'rounds'))
      .some((use) => demandOn(analysis, use)?.role === 'word');
  const isWide = (): boolean => wideValueOf(analysis, node.left) !== undefined;
  return new Set(twins.map(operatorOf)).size === 2 || (isStoredAsWord(node) && isWide()) ? twins : undefined;
}
