import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { isBitOperation, truncatedBy } from '../../../src/analysis/bit-operations';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import { isAddition } from '../../../src/analysis/demands';
import { badCountOf, isOpenCount } from '../../../src/analysis/shift-counts';
import { doubtsOf, isChecked } from '../../../src/evidence/doubts';
import { Path } from '../../../src/evidence/path';
import type { Witness } from '../../../src/evidence/witness';
import { calleeName, globalName, receiverTerm, resolve, strip, type Term } from '../../../src/graph/terms';
import type { Use } from '../../../src/program/uses';
import { operationOf, type Node } from '../../../src/syntax/syntax';
import {
  fitsInDouble,
  highest,
  isExactInteger,
  isNumber,
  isPowerOfTwo,
  isStatedBigint,
  isWithin,
  mayBe,
  mayBeFractional,
  mayBeNegative,
} from '../../../src/values/questions';
import { compute, spelledInteger } from '../../../src/values/samples';
import { INT32 } from '../../../src/values/value';

/** The base and the exponent of `a ** b` or `Math.pow(a, b)`. */
export function powerOf(analysis: Analysis, node: Node): readonly [Node, Node] | undefined {
  if (node.type === 'BinaryExpression') return node.operator === '**' ? [node.left, node.right] : undefined;
  const [base, exponent] =
    node.type === 'CallExpression' && analysis.globalOf(node.callee) === 'Math.pow' ? node.arguments : [];
  return base && exponent && [base, exponent];
}

/** The integer that a constant expression stands for, if it were computed without rounding or wrapping. */
function intendedValue(analysis: Analysis, outer: Term, depth: number): bigint | undefined {
  const term = strip(outer);
  if (depth > 12) return undefined;
  const apply = (operator: string, left: Term | undefined, right: Term | undefined): bigint | undefined => {
    const a = left && intendedValue(analysis, left, depth + 1);
    const b = a === undefined ? undefined : right && intendedValue(analysis, right, depth + 1);
    const result = a === undefined || b === undefined ? undefined : compute(operator, a, b);
    return typeof result === 'bigint' ? result : undefined;
  };
  switch (term.kind) {
    case 'constant': {
      const { value, node } = term;
      if (typeof value !== 'number' || !Number.isInteger(value)) return undefined;
      if (Number.isSafeInteger(value)) return BigInt(value);
      const literal = node.type === 'UnaryExpression' ? node.argument : node;
      const size = literal.type === 'Literal' ? spelledInteger(analysis.file.source.getText(literal)) : undefined;
      return size !== undefined && value < 0 ? -size : size;
    }
    case 'unary': {
      const operand = term.operator === '-' ? intendedValue(analysis, term.operand, depth + 1) : undefined;
      return operand === undefined ? undefined : -operand;
    }
    case 'binary':
      return /^(?:[-+*]|\*\*|<<)$/.test(term.operator) ? apply(term.operator, term.left, term.right) : undefined;
    case 'call':
      return globalName(term) === 'Math.pow' ? apply('**', term.args[0], term.args[1]) : undefined;
    default:
      return undefined;
  }
}

/** Is it a number literal so large that a double may not hold it? */
export const isInexactLiteral = ({ value }: TSESTree.Literal): boolean => typeof value === 'number' && value >= 2 ** 53;

export interface Misspelling {
  readonly intended: bigint;
  readonly actual: bigint;
}

/** For a constant that a double cannot hold, or that a shift wraps: what it spells, and what it is. */
export function misspelledConstant(analysis: Analysis, node: Node): Misspelling | undefined {
  const term = analysis.siteOf(node)?.term;
  const intended = term && intendedValue(analysis, term, 0);
  const value = intended === undefined ? undefined : analysis.constantOf(node);
  if (intended === undefined || typeof value !== 'number' || !Number.isInteger(value)) return undefined;
  return BigInt(value) === intended ? undefined : { intended, actual: BigInt(value) };
}

const DECIMAL_PLACES = 30n;

/** The same for a decimal that is scaled to a whole number: `1.1 * 1e18` is 1100000000000000128. */
export function misscaledDecimal(analysis: Analysis, node: Node): Misspelling | undefined {
  const product = analysis.sourceOf(node);
  const value = analysis.constantOf(node);
  if (product.type !== 'BinaryExpression' || product.operator !== '*') return undefined;
  if (typeof value !== 'number' || !Number.isInteger(value)) return undefined;
  // A number prints as the shortest decimal that gives it, which is the one that the author wrote.
  const [left, right] = [product.left, product.right].map((factor) => {
    const term = analysis.termOf(factor);
    if (term?.kind !== 'constant' || typeof term.value !== 'number') return undefined;
    const [digits, exponent = '0'] = String(term.value).split('e');
    return spelledInteger(`${digits}e${BigInt(exponent) + DECIMAL_PLACES}`);
  });
  const unit = 10n ** (2n * DECIMAL_PLACES);
  if (left === undefined || right === undefined || (left * right) % unit !== 0n) return undefined;
  const intended = (left * right) / unit;
  return BigInt(value) === intended ? undefined : { intended, actual: BigInt(value) };
}

/** The `x` of `x + 1` or `x - 1`, with any constant. */
export function offsetBy(analysis: Analysis, node: Node): Node | undefined {
  const isSum = node.type === 'BinaryExpression' && /^[-+]$/.test(node.operator);
  return isSum && analysis.constantOf(node.right) !== undefined ? node.left : undefined;
}

/** Does a power with an open exponent get rounded? Powers of two never do, and powers of ten up to 10^22 do not. */
function isRoundedPower(analysis: Analysis, node: Node, isInSum = false): boolean {
  const source = analysis.sourceOf(node);
  const offset = isInSum ? undefined : offsetBy(analysis, source);
  if (offset) return isRoundedPower(analysis, offset, true);
  const [base, exponent] = powerOf(analysis, source) ?? [];
  const radix = base && analysis.constantOf(base);
  if (
    typeof radix !== 'number' ||
    !Number.isInteger(radix) ||
    radix < 2 ||
    !exponent ||
    analysis.constantOf(exponent) !== undefined
  )
    return false;
  if ((isPowerOfTwo(radix) && !isInSum) || isBoundedByUnknown(analysis, exponent)) return false;
  // A power that also serves as a number is known to be one that fits.
  if (analysis.usesOf(source, isAddition).some((use) => use.role === 'operand' && use.names.length > 0)) return false;
  const most = highest(analysis.likelyRangeOf(exponent));
  return radix === 10 && !isInSum ? most > 22 : !isExactInteger(radix ** Number(most));
}

/** In a regular expression: a class of digits that is repeated without a limit. */
const OPEN_DIGITS = /(?:\\d|\[[^\]]*(?:0-9|\\d)[^\]]*\])(?:[+*]|\{\d+,\})/;

/** Is it a test such as `/^\d+$/.test(text)`, which says nothing of how many digits there are? */
function admitsAnyDigits(test: Term): boolean {
  const receiver = test.kind === 'call' && calleeName(test) === 'test' ? receiverTerm(test) : undefined;
  const pattern = receiver && resolve(receiver).node;
  return pattern?.type === 'Literal' && 'regex' in pattern && OPEN_DIGITS.test(pattern.regex.pattern);
}

/** Can the text be a number with more digits than a double holds? A short slice cannot, and a checked text may not. */
export function mayHaveManyDigits(analysis: Analysis, text: Node, radix: number, isStrict: boolean): boolean {
  const site = analysis.siteOf(text);
  if (!site) return false;
  const path = Path.at(analysis.file, site.guard);
  const { relations } = path;
  const digits = relations.highest(relations.sizeOf(site.term), { hopeful: true }) ?? 0;
  if (isExactInteger(radix ** digits) || path.isBlocked) return false;
  if (isStrict) return true;
  const { file, identities } = path;
  const limiting = path.conditions.filter((each) => each.kind !== 'test' || !admitsAnyDigits(each.term));
  return !isChecked(doubtsOf(file, identities, limiting), identities, site.term);
}

/** Is the bigint one narrow field of a wider value, as in `total << 8n | field` or `field << 8n`? */
export function isPackedField(analysis: Analysis, bigint: Node): boolean {
  const makesNarrowRoom = (node: Node): boolean => {
    const operation = operationOf(analysis.sourceOf(node));
    const amount = operation && analysis.constantOf(operation.right);
    if (amount === undefined) return false;
    return operation?.operator === '<<' ? amount <= 53 : operation?.operator === '*' && isExactInteger(amount);
  };
  return analysis.usesOf(bigint).some((use) => {
    if (use.role !== 'operand') return false;
    return use.operator === '<<' || (/^[+|]$/.test(use.operator) && makesNarrowRoom(use.other));
  });
}

/** Is the bigint an exponent or a shift count? No bigint has 2^53 bits. */
export function countsBits(analysis: Analysis, bigint: Node): boolean {
  const isCount = (use: Use): boolean => use.role === 'operand' && !use.isLeft && /^(?:\*\*|<<|>>)$/.test(use.operator);
  return analysis.usesOf(bigint, isAddition).some(isCount);
}

/** Can an integer product be too large for a double to hold its low bits? */
export function productMayBeInexact(analysis: Analysis, product: Node): boolean {
  const range = analysis.likelyRangeOf(product);
  return range.numbers !== undefined && !isStatedBigint(range) && !fitsInDouble({ ...range, bigints: undefined });
}

/** Is it a number without a fraction for certain? `undefined` and NaN pass: `BigInt` throws on them wherever it is put. */
export function isWholeNumber(analysis: Analysis, node: Node): boolean {
  const range = analysis.rangeOf(node);
  return isNumber(range) && !mayBe(range, null) && !mayBeFractional(range);
}

export const isNeverNegative = (analysis: Analysis, node: Node): boolean => !mayBeNegative(analysis.rangeOf(node));

/** From here up, a power of ten leaves too few bits for an everyday amount. */
const HUGE_SCALE = 1e12;

/** Is it an open-ended integer times a constant such as `1e18`? */
function isScaledPastDouble(analysis: Analysis, node: Node): boolean {
  const product = analysis.sourceOf(node);
  if (product.type !== 'BinaryExpression' || product.operator !== '*') return false;
  const scale = analysis.constantOf(product.right) ?? analysis.constantOf(product.left);
  const range = analysis.likelyRangeOf(node);
  return (
    typeof scale === 'number' &&
    scale >= HUGE_SCALE &&
    !isPowerOfTwo(scale) &&
    !mayBeFractional(range) &&
    productMayBeInexact(analysis, node)
  );
}

export const likelyFitsInDouble = (analysis: Analysis, node: Node): boolean =>
  fitsInDouble(analysis.likelyRangeOf(node));

/** Does something in the code take the number past 2^53, where it is rounded? */
export function isRoundedInteger(analysis: Analysis, node: Node): boolean {
  const isTooLarge = ({ value, origin }: Witness): boolean =>
    typeof value === 'number' && !isExactInteger(value) && !isStatedBigint(analysis.rangeOf(origin.node));
  return (
    analysis.witness(node, ['clock', 'assembled', 'limit'], isTooLarge) !== undefined ||
    isRoundedPower(analysis, node) ||
    isScaledPastDouble(analysis, node)
  );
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
