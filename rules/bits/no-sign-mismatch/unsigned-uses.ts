import type { Analysis, Use } from '../../../src/analysis/analysis';
import { demandOn, isAddition, passedTo, readsBitsOnly } from '../../../src/analysis/demands';
import { describedAs, saysUnsigned } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { operationOf, type Node } from '../../../src/syntax/syntax';
import { EQUALITIES, isComparison, isOrdering } from '../../../src/values/comparisons';
import { isPowerOfTwo, mayBeNegative, needsBit31 } from '../../../src/values/questions';

/** A use that only makes sense of a value that is not negative. */
export interface UnsignedUse {
  readonly kind:
    'compared' | 'ordered' | 'widened' | 'fraction' | 'printed' | 'written' | 'size' | 'time' | 'bigint' | 'returned';
  /** What the value meets: another operand, or the name of a function. */
  readonly other?: Node;
  readonly by?: string;
}

type Operand = Use & { role: 'operand' };

/** The divisors that take an unsigned word to a fraction from 0 to 1. */
const WORD_SPANS: readonly unknown[] = [2 ** 32, 2 ** 32 - 1];

function ofComparison(analysis: Analysis, { operator, other, node }: Operand): UnsignedUse | undefined {
  const isWord = analysis.witness(other, ['constant', 'limit'], ({ value }) => needsBit31(value)) !== undefined;
  if (isWord && !analysis.witness(other, ['signed'])) return { kind: 'compared', other };
  if (!isOrdering(operator)) return undefined;
  const constant = analysis.constantOf(other);
  // `flags & MASK > 0` asks for any bit, and a limit on a size lets every negative one through.
  const isFlagTest = constant === 0 && operationOf(analysis.sourceOf(node))?.operator === '&';
  const isLimit = constant === undefined ? analysis.measuredBy(other) !== undefined : constant >= 1;
  return isFlagTest || isLimit ? { kind: 'ordered', other } : undefined;
}

/** Is the value the low half of `high * 2 ** 32 + low`, or of `high << 32n | low`? */
function isLowHalf(analysis: Analysis, { operator, other }: Operand): boolean {
  const high = operator === '+' || operator === '|' ? analysis.trace(other)?.operation : undefined;
  if (high?.operator === '<<') return high.right?.constant === 32n;
  return high?.operator === '*' && [high.left, high.right].some((side) => Number(side?.constant) === 2 ** 32);
}

/** Is room made below the value for more bits? The high word of a 64-bit number, though, is meant to carry the sign. */
function isMovedUp(analysis: Analysis, { operator, parent, other }: Operand): boolean {
  const scale = operator === '*' ? analysis.constantOf(other) : undefined;
  if (scale === undefined || !isPowerOfTwo(scale) || scale >= 2 ** 32) return false;
  return analysis.usesOf(parent).some((next) => next.role === 'operand' && next.operator === '+');
}

/** Is the word made a fraction, as a random generator does? */
function isMadeFraction(analysis: Analysis, { operator, other, isLeft }: Operand): boolean {
  if (operator === '/' ? !isLeft : operator !== '*') return false;
  const scale = analysis.constantOf(other);
  return typeof scale === 'number' && WORD_SPANS.includes(operator === '/' ? scale : 1 / scale);
}

function ofArithmetic(analysis: Analysis, use: Operand): UnsignedUse | undefined {
  const isWidened = isLowHalf(analysis, use) || isMovedUp(analysis, use);
  if (!isWidened && !isMadeFraction(analysis, use)) return undefined;
  const isCutAgain = analysis.usesOf(use.parent, isAddition).some((next) => readsBitsOnly(analysis, next));
  return isCutAgain ? undefined : { kind: isWidened ? 'widened' : 'fraction' };
}

/** A bigint that is masked loses the sign, and one that is moved up is the high word, which carries it. */
function allowsNegativeBigint(analysis: Analysis, call: Node): boolean {
  const isHandled = (use: Use): boolean =>
    use.role === 'operand'
      ? use.operator === '&' || (use.isLeft && /^(?:<<|\*)$/.test(use.operator))
      : does(passedTo(analysis, use), 'wrapsBigint');
  return analysis.constantOf(call) !== undefined || analysis.usesOf(call).some(isHandled);
}

function ofArgument(analysis: Analysis, use: Use & { role: 'argument' }): UnsignedUse | undefined {
  if (passedTo(analysis, use) === 'BigInt')
    return allowsNegativeBigint(analysis, use.call) ? undefined : { kind: 'bigint' };
  const demand = demandOn(analysis, use);
  if (!demand || mayBeNegative(demand.accepts)) return undefined;
  const { by, role, otherwise } = demand;
  if (role !== 'word') return { kind: role === 'time' ? 'time' : 'size', by };
  return otherwise === 'throws' ? { kind: 'written', by } : undefined;
}

/** The uses that take all 32 bits for digits: beside a constant such as `0xcafebabe`, or below another word. */
export function asUnsignedWord(analysis: Analysis, use: Use): UnsignedUse | undefined {
  if (use.role === 'operand' && EQUALITIES.includes(use.operator))
    return needsBit31(analysis.constantOf(use.other)) ? { kind: 'compared', other: use.other } : undefined;
  const halves = passedTo(analysis, use) === 'BigInt' ? analysis.usesOf(use.parent) : [use];
  return halves.some((half) => half.role === 'operand' && isLowHalf(analysis, half)) ? { kind: 'widened' } : undefined;
}

export function asUnsignedUse(analysis: Analysis, use: Use): UnsignedUse | undefined {
  switch (use.role) {
    case 'operand':
      return isComparison(use.operator) ? ofComparison(analysis, use) : ofArithmetic(analysis, use);
    case 'object': {
      const radix = use.key === 'toString' ? use.call?.arguments[0] : undefined;
      return radix && isPowerOfTwo(analysis.constantOf(radix)) ? { kind: 'printed' } : undefined;
    }
    case 'returned':
      return saysUnsigned(describedAs(use.from)) ? { kind: 'returned' } : undefined;
    case 'argument':
      return ofArgument(analysis, use);
    default:
      return undefined;
  }
}
