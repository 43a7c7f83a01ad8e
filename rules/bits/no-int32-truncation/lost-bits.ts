import type { Analysis } from '../../../src/analysis/analysis';
import { isBitOperation } from '../../../src/analysis/bit-operations';
import type { Witness } from '../../../src/analysis/findings';
import { unwrap, type Node } from '../../../src/syntax/syntax';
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

/** Is it a quantity such as `4 << 30`, written in decimal, that does not fit in a word? */
export function overflowsWord(amount: Node, count: Node): boolean {
  if (amount.type !== 'Literal' || count.type !== 'Literal' || !/^[1-9]\d{0,3}$/.test(amount.raw)) return false;
  return typeof count.value === 'number' && count.value < 32 && !fitsIn32Bits(Number(amount.raw) * 2 ** count.value);
}
