import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis, Use } from '../../../src/analysis/analysis';
import { demandOn, isAddition, readsBitsOnly, testsSign } from '../../../src/analysis/demands';
import { readsNear } from '../../../src/analysis/nearby';
import { suggests } from '../../../src/platform/conventions';
import { describedAs } from '../../../src/platform/names';
import { ANY_ELEMENT } from '../../../src/syntax/nodes';
import { enclosing, keyName, lastName, type Node } from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { isNumber, isWithin, mayBeNegative } from '../../../src/values/questions';
import { INT32 } from '../../../src/values/value';

/** Is it a field that only its own class is meant to read: a private one, or the state of an object without types? */
function isOwnField(analysis: Analysis, target: TSESTree.MemberExpression): boolean {
  const key = lastName(target);
  if (target.object.type !== 'ThisExpression' || key === undefined) return false;
  if (!analysis.isTypeScript) return readsNear(analysis, analysis.source.ast, key).length > 0;
  const members = enclosing(target, (each) => each.type === 'ClassBody')?.body ?? [];
  const isPrivate = (member: Node): boolean =>
    member.type === 'PropertyDefinition' &&
    member.accessibility === 'private' &&
    keyName(member.key, member.computed) === key;
  return key.startsWith('#') || members.some(isPrivate);
}

/** Does the function read elements of the array after the store, and none but as bits? */
function areElementsReadAsBits(analysis: Analysis, target: TSESTree.MemberExpression): boolean {
  const reads = readsNear(analysis, target, ANY_ELEMENT).filter(
    (read) => read.range[0] > target.parent.range[1] && analysis.same(read.object, target.object),
  );
  const readsBits = (use: Use): boolean => readsBitsOnly(analysis, use);
  return reads.length > 0 && reads.every((read) => analysis.usesOf(read, isAddition).every(readsBits));
}

/** Does the use go wrong on the unsigned reading of a word, as a test for -1 or `writeInt32BE` does? */
export function needsSign(analysis: Analysis, use: Use): boolean {
  if (use.role === 'returned') return suggests(describedAs(use.from), 'signedWord');
  if (use.role === 'operand' && isComparison(use.operator))
    return testsSign(analysis, use) || Number(analysis.constantOf(use.other)) < 0;
  const demand = demandOn(analysis, use);
  return demand?.otherwise === 'throws' && mayBeNegative(demand.accepts);
}

/** Is the signed reading of a word right for the use? */
function takesSigned(analysis: Analysis, use: Use): boolean {
  if (use.role === 'tested' || (use.role === 'unary' && use.operator === 'typeof')) return true;
  // The callers in the file, and the reads of a field, are uses of their own.
  if (use.role === 'returned') return !use.isPublic || needsSign(analysis, use);
  if (use.role === 'stored' && (use.target.computed ? areElementsReadAsBits : isOwnField)(analysis, use.target))
    return true;
  if (use.role !== 'operand' || !isComparison(use.operator)) return readsBitsOnly(analysis, use);
  const other = analysis.likelyRangeOf(use.other);
  return !isOrdering(use.operator) && isNumber(other) && isWithin(other, INT32);
}

/** The low 32 bits of a sum or a product are the same whichever reading its operands have. */
const isRingOperation = (use: Use): boolean => use.role === 'operand' && /^[-+*]$/.test(use.operator);

/** Does a negative result do no harm, because it cannot occur, is tested for, or is only read as bits? */
export function isSignHarmless(analysis: Analysis, result: Node): boolean {
  if (!analysis.mayBeNegative(result)) return true;
  const uses = analysis.usesOf(result, isRingOperation);
  if (uses.some((use) => testsSign(analysis, use))) return true;
  return uses.length > 0 && uses.every((use) => takesSigned(analysis, use));
}
