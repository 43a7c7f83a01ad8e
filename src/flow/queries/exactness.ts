import { operationOf, type Node } from '../../syntax';
import { isOrdering } from '../../values/comparisons';
import {
  bigintPart,
  constantOf,
  fitsInDouble,
  highest,
  isExactInteger,
  isNumber,
  isPowerOfTwo,
  isStatedBigint,
  lowest,
  mayBeFractional,
} from '../../values/questions';
import { compute, spelledInteger } from '../../values/samples';
import type { Analysis } from '../analysis';
import { testsIn } from '../conditions';
import { Path } from '../evidence/path';
import { highHalfOf } from '../evidence/words';
import { globalName, resolve, strip, type Term } from '../graph/terms';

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

/** For a constant that a double cannot hold, or that a shift wraps: what it spells, and what it is. */
export function misspelledConstant(analysis: Analysis, node: Node): { intended: bigint; actual: bigint } | undefined {
  const term = analysis.siteOf(node)?.term;
  const intended = term && intendedValue(analysis, term, 0);
  const value = intended === undefined ? undefined : analysis.constantOf(node);
  if (intended === undefined || typeof value !== 'number' || !Number.isInteger(value)) return undefined;
  return BigInt(value) === intended ? undefined : { intended, actual: BigInt(value) };
}

/** Does a power with an open exponent get rounded? Powers of two never do, and powers of ten up to 10^22 do not. */
export function isRoundedPower(analysis: Analysis, node: Node, isInSum = false): boolean {
  const source = analysis.sourceOf(node);
  const operation = operationOf(source);
  if (source.type === 'BinaryExpression' && /^[-+]$/.test(source.operator) && !isInSum && operation) {
    return analysis.constantOf(operation.right) !== undefined && isRoundedPower(analysis, operation.left, true);
  }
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
  const most = highest(analysis.likelyRangeOf(exponent));
  return radix === 10 && !isInSum ? most > 22 : !isExactInteger(radix ** Number(most));
}

/** Has a function checked the value, or a test compared it with something that is not constant? */
export function isBoundedByUnknown(analysis: Analysis, node: Node): boolean {
  const site = analysis.siteOf(node);
  if (!site) return true;
  const path = Path.at(analysis.file, site.guard);
  const { identities } = path;
  if (path.isBlocked || path.doubts.called.has(identities.of(site.term))) return true;
  return [...testsIn(path.conditions)].some(({ term }) => {
    if (term.kind !== 'binary' || !isOrdering(term.operator)) return false;
    const sides = [
      [term.left, term.right],
      [term.right, term.left],
    ] as const;
    const isSubject = (side: Term): boolean => {
      const shifted = resolve(side);
      return (
        identities.same(side, site.term) ||
        (shifted.kind === 'binary' &&
          /^[-+]$/.test(shifted.operator) &&
          [shifted.left, shifted.right].some((part) => identities.same(part, site.term)))
      );
    };
    return sides.some(
      ([side, other]) => isSubject(side) && constantOf(analysis.file.belief.rangeOf(other)) === undefined,
    );
  });
}

/** Is it a bigint that nothing shows to fit in 53 bits? A test of its upper end alone is enough, unless `isStrict`. */
export function mayExceedDouble(analysis: Analysis, node: Node, isStrict: boolean): boolean {
  const likely = analysis.likelyRangeOf(node);
  const range = bigintPart(likely);
  if (!isStatedBigint(likely) || fitsInDouble(range)) return false;
  if (isStrict) return true;
  const site = analysis.siteOf(node);
  if (
    !site ||
    (isExactInteger(highest(range)) && lowest(range) < 0 && highest(range) > 0) ||
    isBoundedByUnknown(analysis, node)
  )
    return false;
  const term = resolve(site.term);
  const { doubts, identities } = Path.at(analysis.file, site.guard);
  const isClock = (part: Term): boolean => globalName(resolve(part)) === 'process.hrtime.bigint';
  const elapsed = term.kind === 'binary' && term.operator === '/' ? resolve(term.left) : term;
  // 2^53 nanoseconds are 104 days.
  if (elapsed.kind === 'binary' && elapsed.operator === '-' && (isClock(elapsed.left) || isClock(elapsed.right)))
    return false;
  // What was a number goes back to the same one.
  if (
    term.kind === 'call' &&
    globalName(term) === 'BigInt' &&
    term.args[0] &&
    isNumber(analysis.file.belief.rangeOf(term.args[0]))
  )
    return false;
  // A remainder is smaller than its divisor, which fits if it was made from a number.
  if (term.kind === 'binary' && term.operator === '%' && globalName(resolve(term.right)) === 'BigInt') return false;
  return !(doubts.masked.has(identities.of(term)) && isShiftedOut(analysis, node));
}

/** Is there a test of the value's high bits, as in `x >> 53n === 0n`? */
function isShiftedOut(analysis: Analysis, node: Node): boolean {
  const tests = [...testsIn(analysis.file.conditions.along(analysis.siteOf(node)?.guard))];
  return tests.some(({ term }) =>
    [term, ...(term.kind === 'binary' ? [resolve(term.left)] : [])].some(
      (part) => part.kind === 'binary' && part.operator === '>>',
    ),
  );
}

/** Can the text be a number with more digits than a double holds? A short slice cannot. */
export function mayHaveManyDigits(analysis: Analysis, text: Node, radix: number): boolean {
  const site = analysis.siteOf(text);
  if (!site) return false;
  const path = Path.at(analysis.file, site.guard);
  const { relations } = path;
  const digits = relations.highest(relations.sizeOf(site.term), { hopeful: true }) ?? 0;
  return !isExactInteger(radix ** digits) && !path.isBlocked;
}

/** Is it `high * 2 ** 32 + low`? Gives the product. */
export function assembledHighHalf(analysis: Analysis, node: Node): Node | undefined {
  const term = analysis.termOf(node);
  return term && highHalfOf(analysis.file, term)?.node;
}

/** Can an integer product be too large for a double to hold its low bits? */
export function productMayBeInexact(analysis: Analysis, product: Node): boolean {
  const range = analysis.likelyRangeOf(product);
  return range.numbers !== undefined && !isStatedBigint(range) && !fitsInDouble({ ...range, bigints: undefined });
}

export const isWholeNumber = (analysis: Analysis, node: Node): boolean => {
  const range = analysis.rangeOf(node);
  return range.numbers !== undefined && range.bigints === undefined && !mayBeFractional(range);
};

/** From here up, a power of ten leaves too few bits for an everyday amount. */
const HUGE_SCALE = 1e12;

/** Is it an open-ended integer times a constant such as `1e18`? */
export function isScaledPastDouble(analysis: Analysis, node: Node): boolean {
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

/** Is it `x >> 32n` or `x / 2n ** 32n`, the high word of what the author takes for a 64-bit value? */
export function isHighWord(analysis: Analysis, node: Node): boolean {
  const operation = operationOf(analysis.sourceOf(node));
  const amount = operation && analysis.constantOf(operation.right);
  return (
    amount !== undefined &&
    (operation?.operator === '>>' ? amount >= 32 : operation?.operator === '/' && amount >= 2 ** 32)
  );
}
