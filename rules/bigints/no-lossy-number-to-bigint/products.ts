import type { Analysis } from '../../../src/analysis/analysis';
import { isBitOperation, truncatedBy } from '../../../src/analysis/bit-operations';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import type { Witness } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import type { Node } from '../../../src/syntax/syntax';
import {
  fitsInDouble,
  highest,
  isExactInteger,
  isPowerOfTwo,
  isStatedBigint,
  isWithin,
  mayBeFractional,
} from '../../../src/values/questions';
import { INT32 } from '../../../src/values/value';
import { arithmeticOf, writtenArithmeticOf } from '../constants';

/** From here up, a power of ten leaves too few bits for an everyday amount. */
const HUGE_SCALE = 1e12;
/** The highest power of ten that a double holds. */
const EXACT_EXPONENT = 22;

/** The `x` of `x + 1` or `x - 1`, with any constant, or else the value itself. */
export function withoutOffset(value: Traced): Traced {
  const { operator = '', left, right } = value.operation ?? {};
  return left && /^[-+]$/.test(operator) && right?.constant !== undefined ? left : value;
}

/** Does a power with an open exponent get rounded? A power of two does only once something is added to it. */
function isRoundedPower(analysis: Analysis, value: Traced): boolean {
  const power = withoutOffset(value);
  const { operator, left: base, right: exponent } = writtenArithmeticOf(analysis, power.node) ?? {};
  const radix = operator === '**' && base ? analysis.constantOf(base) : undefined;
  if (typeof radix !== 'number' || !Number.isInteger(radix) || radix < 2 || !exponent) return false;
  if ((isPowerOfTwo(radix) && power === value) || isBoundedByUnknown(analysis, exponent)) return false;
  const most = highest(analysis.likelyRangeOf(exponent));
  return radix === 10 && power === value ? most > EXACT_EXPONENT : !isExactInteger(radix ** Number(most));
}

/** Does a clock, a wide read or a power take the number past 2^53, where it is rounded? */
export function isRoundedInteger(analysis: Analysis, node: Node, value: Traced): boolean {
  const isTooLarge = ({ value: sample, origin }: Witness): boolean =>
    typeof sample === 'number' && !isExactInteger(sample) && !isStatedBigint(analysis.rangeOf(origin.node));
  return (
    analysis.witness(node, ['clock', 'assembled', 'limit'], isTooLarge) !== undefined || isRoundedPower(analysis, value)
  );
}

/** `amount * 1e18` or `amount * 10 ** decimals`. */
export interface HugeProduct {
  readonly amount: Node;
  readonly scale: Node;
  /** It is inside `Math.round` or its kin, and so is whole. */
  readonly isRounded: boolean;
}

/** A product that is most likely past 2^53, where rounding it to a whole number mends nothing. */
export function hugeProductOf(analysis: Analysis, value: Traced): HugeProduct | undefined {
  const isRounded = does(value.call?.global, 'rounds');
  const product = (isRounded ? value.call?.args[0] : value)?.node;
  if (product?.type !== 'BinaryExpression' || product.operator !== '*' || fitsInDouble(value.range)) return undefined;
  const isHuge = (node: Node): boolean => {
    const factor = analysis.trace(node);
    if (factor?.constant !== undefined) return factor.constant >= HUGE_SCALE && !isPowerOfTwo(factor.constant);
    const power = factor && arithmeticOf(factor);
    return power?.operator === '**' && power.left.constant === 10;
  };
  const scale = [product.right, product.left].find(isHuge);
  return scale && { amount: scale === product.left ? product.right : product.left, scale, isRounded };
}

/** The `x` of `x | 0` or `~~x`, unless it is a word already. */
export function truncatedOperandOf(analysis: Analysis, node: Node): Node | undefined {
  const operand = truncatedBy(analysis, node);
  if (!operand || isBitOperation(analysis.sourceOf(operand))) return undefined;
  const isWord = isWithin(analysis.likelyRangeOf(operand), INT32) || analysis.witness(operand, ['limit', 'clock']);
  return isWord ? undefined : operand;
}

/** Is it a product or a result of `Math` that has a fraction for some input, such as `amount * rate` or `Math.log2(n)`? */
export function mayKeepFraction(value: Traced): boolean {
  return value.sources.some((source) => {
    const { operation, call, range, facts } = source;
    // A whole factor brings no fraction of its own.
    const isProduct =
      operation?.operator === '*' && (operation.left.constant ?? operation.right?.constant) === undefined;
    const isComputed = isProduct || call?.global?.startsWith('Math.log') === true;
    return isComputed && mayBeFractional(range) && !source.has((part) => facts.hasChecked(part), 1);
  });
}
