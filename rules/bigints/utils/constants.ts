import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { isCertainBigint, isCertainly } from '../../../src/analysis/certainty';
import { globalName, strip, type Term } from '../../../src/graph/terms';
import type { Use } from '../../../src/program/uses';
import { isCall, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { isComparison, mirror } from '../../../src/values/comparisons';
import { fitsInDouble, maskWidth } from '../../../src/values/questions';
import { compute, spelledInteger } from '../../../src/values/samples';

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

/** Is a literal in it what JavaScript prints for a double? Then those digits may stand for that double, not for themselves. */
export function hasPrintedDouble(analysis: Analysis, node: Node): boolean {
  const digitsOf = (text: string): string => text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  return analysis.file.source.getTokens(node).some(({ type, value }) => {
    const digits = type === 'Numeric' && !/^0[box]/i.test(value) ? digitsOf(value) : '';
    return digits.length > 15 && digits === digitsOf(String(Number(value.replaceAll('_', ''))));
  });
}

/** Is the bigint set beside another constant, as it is to show or to measure how a double rounds? */
export function isMeasured(analysis: Analysis, call: Node, { actual }: Misspelling): boolean {
  const isNear = (node: Node): boolean => Math.abs(Number(analysis.constantOf(node)) / Number(actual) - 1) < 1e-9;
  return analysis.usesOf(call).some((use) => {
    if (use.role === 'operand') return isNear(use.other);
    return use.role === 'argument' && use.call.arguments.some((other) => other !== use.node && isNear(other));
  });
}

/** Is it the clock times a literal? Every operand is then a whole number for certain. */
export function isClockProduct(analysis: Analysis, outer: Node): boolean {
  const node = unwrap(outer);
  if (node.type === 'Literal') return typeof node.value === 'number' && Number.isSafeInteger(node.value);
  if (node.type === 'BinaryExpression')
    return node.operator === '*' && [node.left, node.right].every((side) => isClockProduct(analysis, side));
  if (node.type !== 'CallExpression') return false;
  const date = lastName(node.callee) === 'getTime' ? receiverOf(node) : undefined;
  return date ? isCertainly(analysis, date, 'Date') : analysis.globalOf(node.callee) === 'Date.now';
}

/**
 * May other code rely on the rounding, by comparing the bigint or by correcting it? Only the highest value of a word, as
 * the inclusive limit of a bigint, has one reading there.
 */
export function mayRelyOnRounding(analysis: Analysis, call: Node, intended?: bigint): boolean {
  const isOnes = maskWidth(intended) !== undefined;
  // Two numbers that are rounded alike cancel, as in `BigInt(amount) / BigInt(1e24)`.
  const mayBeRounded = (node: Node): boolean => {
    const source = analysis.sourceOf(node);
    const [given] = isCall(source) && analysis.globalOf(source.callee) === 'BigInt' ? source.arguments : [];
    const range = given && analysis.rangeOf(given);
    return range?.numbers !== undefined && !fitsInDouble({ ...range, bigints: undefined });
  };
  const relies = (use: Use): boolean => {
    // A constant that is printed shows its digits, and one in a table or a `case` may be matched with rounded numbers.
    const isListed = /^(?:ArrayExpression|Property|SwitchCase)$/.test(use.parent.type) || use.role === 'argument';
    if (use.role !== 'operand')
      return intended !== undefined && !isOnes && (isListed || use.role === 'printed' || use.role === 'object');
    if (use.operator !== '*' && mayBeRounded(use.other)) return true;
    if (!isComparison(use.operator)) return /^[-+]$/.test(use.operator) && analysis.constantOf(use.other) !== undefined;
    const isInclusive = ['>=', '<'].includes(use.isLeft ? use.operator : mirror(use.operator));
    return !isOnes || !isInclusive || !isCertainBigint(analysis, use.other) || isCall(analysis.sourceOf(use.other));
  };
  return analysis.usesOf(call).some(relies);
}
