import type { Analysis } from '../../../src/analysis/analysis';
import { isBitOperation, isSplit, truncatedBy } from '../../../src/analysis/bit-operations';
import { readsBitsOnly } from '../../../src/analysis/demands';
import type { Witness } from '../../../src/evidence/witness';
import { resolve, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsAround } from '../../../src/platform/names';
import type { Use } from '../../../src/program/uses';
import { operationOf, unwrap, type Node, type Operation } from '../../../src/syntax/syntax';
import { isShift } from '../../../src/values/operators';
import {
  fitsIn32Bits,
  highest,
  isExactInteger,
  isPowerOfTwo,
  isStatedBigint,
  isWithin,
  needsBit31,
} from '../../../src/values/questions';
import { INT32 } from '../../../src/values/value';

/** Is the origin itself wider than 32 bits? Sums and products of words that pass 32 bits are wrapped on purpose. */
function startsWide(analysis: Analysis, { cause, origin, route }: Witness): boolean {
  const { belief, typing } = analysis.file;
  const gives = (result: Term): boolean => {
    const term = resolve(result);
    return term === origin || (term.kind === 'merge' && term.inputs.some((input) => resolve(input.term) === origin));
  };
  if (cause === 'clock' || cause === 'bytes') return true;
  // A reader of varints has a branch for 64 bits, which the tags and sizes that it also reads never take.
  if (cause === 'assembled') return route !== 'branch' || !origin.graph.returns.some(({ term }) => gives(term));
  if (cause === 'constant' && route !== 'always') return false;
  if (analysis.builtinOf(origin.node)?.name === 'Math.random') return true;
  // That a length or a position is a safe integer is no sign that it is ever large.
  if (cause === 'bound' && origin.kind !== 'binary' && !typing.declaredRange(origin)) return false;
  const range = belief.rangeOf(origin);
  // A bigint that a number cannot hold is `no-lossy-bigint-to-number`'s.
  if (isStatedBigint(range) && !isExactInteger(highest(range))) return false;
  return !fitsIn32Bits(highest(range)) && highest(range) < Infinity;
}

/** A number that is known to need more than 32 bits. */
export function wideValueOf(analysis: Analysis, node: Node): Witness | undefined {
  const isNarrowLiteral = node.type === 'Literal' && typeof node.value === 'number' && fitsIn32Bits(node.value);
  if (isNarrowLiteral || isBitOperation(unwrap(node))) return undefined;
  const isWide = (found: Witness): boolean =>
    typeof found.value === 'number' && !fitsIn32Bits(found.value) && startsWide(analysis, found);
  return analysis.witness(node, ['clock', 'assembled', 'bytes', 'wide'], isWide);
}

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

/** Are only the low bits of the operand wanted: for a seed, for mixing, or because the high ones are taken apart? */
export function wantsLowBits(analysis: Analysis, operation: Node, operand: Node): boolean {
  const operator = operationOf(operation)?.operator;
  // A pattern of bits that is cut on the spot is spelled out to show what it is the low word of.
  if (operand.type === 'Literal' && /^0[xb]/i.test(operand.raw) && truncatedBy(analysis, operation)) return true;
  const uses = analysis.usesOf(operation);
  const words = wordsAround(
    operation,
    uses.flatMap(({ names }) => names),
  );
  // Any bits make an id, but one that is shifted has fields, and the high one is meant to be kept.
  if (
    suggests(words, 'anyBits') ||
    ((!isShift(operator ?? '') || truncatedBy(analysis, operation)) && suggests(words, 'id'))
  )
    return true;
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

/**
 * Is it the clock in milliseconds, cut to a word and then only mixed or handed on? No time survives that cut, so what
 * is wanted is 32 bits that vary.
 */
export function isSeed(analysis: Analysis, truncation: Node, found: Witness | undefined): boolean {
  if (found?.cause !== 'clock' || !analysis.isUnchanged(found) || found.value < 2 ** 40) return false;
  const mixes = (use: Use): boolean =>
    readsBitsOnly(analysis, use) ||
    (use.role === 'operand' && /^[*%]$/.test(use.operator)) ||
    (use.role === 'argument' && !analysis.builtinOf(use.call));
  const uses = analysis.usesOf(truncation, (use) => use.role === 'operand' && use.operator === '+');
  return uses.some(mixes);
}

/** Does flooring a quotient give what the right shift gives, wherever that was right? `>>>` also drops the sign. */
export function dividesAlike(analysis: Analysis, { operator, left }: Operation): boolean {
  return (
    operator === '>>' || analysis.witness(left, ['signed', 'constant', 'limit'], ({ value }) => value < 0) === undefined
  );
}

/** Does it keep a few low bits by a literal mask? Most bit operations do, and need no analysis. */
export function isNarrowMask(result: Node): boolean {
  const { operator, right } = operationOf(result) ?? {};
  return operator === '&' && right?.type === 'Literal' && typeof right.value === 'number' && right.value < 2 ** 31;
}
