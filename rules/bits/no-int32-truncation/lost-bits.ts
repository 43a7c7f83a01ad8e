import type { Analysis, Use } from '../../../src/analysis/analysis';
import { isBitOperation, isSplit } from '../../../src/analysis/bit-operations';
import type { Witness } from '../../../src/analysis/findings';
import { operationOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { fitsIn32Bits, isPowerOfTwo, isStatedBigint, isWithin, needsBit31 } from '../../../src/values/questions';
import { INT32 } from '../../../src/values/value';

/** A flag above bit 31 that reaches the operand from a table or a caller. A bit operator sees none of it. */
export function lostFlagOf(analysis: Analysis, operand: Node): Witness | undefined {
  const isFlag = ({ cause, value, seed, route, passedBy }: Witness): boolean =>
    cause === 'constant' &&
    value === seed &&
    typeof value === 'number' &&
    value >= 2 ** 32 &&
    isPowerOfTwo(value) &&
    (route === 'branch' || !!passedBy);
  return operand.type === 'Literal' || isBitOperation(unwrap(operand))
    ? undefined
    : analysis.witness(operand, ['wide'], isFlag);
}

/** Is it a number that nothing shows to fit in a signed word, and no word that is wrapped on purpose? */
export function mayBeWide(analysis: Analysis, truncation: Node, operand: Node): boolean {
  const likely = analysis.likelyRangeOf(operand);
  // A constant such as `0xfeedface | 0` asks for the signed reading of a word.
  return (
    !needsBit31(analysis.constantOf(operand)) &&
    !isStatedBigint(likely) &&
    !isWithin(likely, INT32) &&
    !analysis.witness(operand, ['word', 'signed', 'limit']) &&
    !analysis.witness(truncation, ['word'])
  );
}

/** Are only the low bits of the operand wanted: for a mask, for mixing, or because the high ones are taken apart? */
export function wantsLowBits(analysis: Analysis, operation: Node, operand: Node): boolean {
  const operator = operationOf(operation)?.operator;
  const uses = analysis.usesOf(operation);
  const takesLowBits = (use: Use): boolean =>
    use.role === 'operand' && (use.operator === '^' || (use.operator === '&' && !operator?.startsWith('>')));
  if (uses.length > 0 && uses.every(takesLowBits)) return true;
  return isSplit(analysis, operand, (by, amount) => by === '/' && amount >= 2 ** 16 && isPowerOfTwo(amount));
}

/** Is it `high << n | low` on two whole words, which have no room beside each other? */
export function joinsWholeWords(analysis: Analysis, shift: Node, high: Node, count: Node): boolean {
  const { parent } = shift;
  if (parent?.type !== 'BinaryExpression' || parent.operator !== '|') return false;
  if (Number(analysis.constantOf(count) ?? 0) < 16) return false;
  const isWholeWord = (node: Node): boolean =>
    analysis.witness(
      node,
      ['limit'],
      (found) => needsBit31(found.value) && found.isExact && analysis.isUnchanged(found),
    ) !== undefined;
  const low = parent.left === shift ? parent.right : parent.left;
  return !isBitOperation(low) && isWholeWord(low) && isWholeWord(high);
}

/** Is it a mask such as `~1023`, which clears low bits and is meant to keep all the others? */
export function keepsHighBits(analysis: Analysis, mask: Node): boolean {
  const source = analysis.sourceOf(mask);
  return source.type === 'UnaryExpression' && Number(analysis.constantOf(mask)) < 0;
}

/** Is it a quantity such as `4 << 30`, written in decimal, that does not fit in a word? */
export function overflowsWord(amount: Node, count: Node): boolean {
  if (amount.type !== 'Literal' || count.type !== 'Literal' || !/^[1-9]\d{0,3}$/.test(amount.raw)) return false;
  return typeof count.value === 'number' && count.value < 32 && !fitsIn32Bits(Number(amount.raw) * 2 ** count.value);
}
