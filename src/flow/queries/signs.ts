import { describedAs, saysSigned, saysUnsigned } from '../../names';
import { enclosing, isFunction, operationOf, type Node } from '../../syntax';
import { isComparison, isOrdering } from '../../values/comparisons';
import { isPowerOfTwo, mayBeNegative, needsBit31 } from '../../values/questions';
import type { Analysis, Use } from '../analysis';
import { assembledHighHalf } from './exactness';
import { demandOn, isAddition, passedTo, readsBitsOnly } from './requirements';

/** A use that only makes sense of a value that is not negative. */
export interface UnsignedMeaning {
  readonly kind: 'compared' | 'ordered' | 'widened' | 'printed' | 'written' | 'size' | 'time' | 'bigint' | 'returned';
  /** A negative value is never right here, so that `>>> 0` only changes results that were wrong. */
  readonly isCertain: boolean;
  /** What the value meets: another operand, or the name of a function. */
  readonly other?: Node;
  readonly by?: string;
}

const isInSignedCode = (node: Node): boolean => saysSigned(describedAs(enclosing(node, isFunction)));
function ofComparison(
  analysis: Analysis,
  { operator, other, node }: Use & { role: 'operand' },
): UnsignedMeaning | undefined {
  const constant = analysis.constantOf(other);
  const isWord = analysis.witness(other, ['constant', 'limit'], ({ value }) => needsBit31(value)) !== undefined;
  if (isWord && !analysis.witness(other, ['signed']))
    return { kind: 'compared', isCertain: needsBit31(constant), other };
  if (!isOrdering(operator)) return undefined;
  // `flags & MASK > 0` asks for any bit, and a limit on a size lets every negative one through.
  const isFlagTest = constant === 0 && operationOf(analysis.sourceOf(node))?.operator === '&';
  const isLimit =
    constant === undefined ? analysis.measuredBy(other) !== undefined : constant > 0 && !isInSignedCode(node);
  return isFlagTest || isLimit ? { kind: 'ordered', isCertain: false, other } : undefined;
}
function ofArithmetic(analysis: Analysis, use: Use & { role: 'operand' }): UnsignedMeaning | undefined {
  const goesOn = (): Use[] => analysis.usesOf(use.parent);
  if (use.operator === '+') {
    const high = assembledHighHalf(analysis, use.parent);
    const isLowHalf = high !== undefined && analysis.sourceOf(use.other) === high;
    return isLowHalf && !goesOn().some((next) => readsBitsOnly(analysis, next))
      ? { kind: 'widened', isCertain: false }
      : undefined;
  }
  // Room is made below the value for more bits. The high word of a 64-bit number, though, is meant to carry the sign.
  const scale = use.operator === '*' ? analysis.constantOf(use.other) : undefined;
  if (!isPowerOfTwo(scale) || scale === undefined || scale >= 2 ** 32 || isInSignedCode(use.node)) return undefined;
  const isExtended = goesOn().some((next) => next.role === 'operand' && next.operator === '+');
  return isExtended && !analysis.usesOf(use.parent, isAddition).some((next) => readsBitsOnly(analysis, next))
    ? { kind: 'widened', isCertain: false }
    : undefined;
}

function ofBigint(analysis: Analysis, call: Node): UnsignedMeaning | undefined {
  const isHandled = (use: Use): boolean =>
    use.role === 'operand'
      ? use.operator === '&' || (use.isLeft && /^(?:<<|\*)$/.test(use.operator))
      : /^BigInt\.as/.test(passedTo(analysis, use) ?? '');
  if (analysis.constantOf(call) !== undefined) return undefined;
  const uses = analysis.usesOf(call);
  const isLowHalf = uses.some((use) => use.role === 'operand' && /^[|+]$/.test(use.operator));
  return uses.some(isHandled) || (isInSignedCode(call) && !isLowHalf)
    ? undefined
    : { kind: 'bigint', isCertain: false };
}

export function unsignedMeaningOf(analysis: Analysis, use: Use): UnsignedMeaning | undefined {
  switch (use.role) {
    case 'operand':
      return isComparison(use.operator) ? ofComparison(analysis, use) : ofArithmetic(analysis, use);
    case 'object': {
      const radix =
        use.key === 'toString' && use.call?.arguments[0] ? analysis.constantOf(use.call.arguments[0]) : undefined;
      return isPowerOfTwo(radix) ? { kind: 'printed', isCertain: false } : undefined;
    }
    case 'returned':
      return saysUnsigned(describedAs(use.from)) ? { kind: 'returned', isCertain: false } : undefined;
    case 'argument': {
      if (passedTo(analysis, use) === 'BigInt') return ofBigint(analysis, use.call);
      const demand = demandOn(analysis, use);
      if (!demand || mayBeNegative(demand.accepts)) return undefined;
      const { by } = demand;
      if (demand.role === 'word')
        return demand.otherwise === 'throws' ? { kind: 'written', isCertain: true, by } : undefined;
      return { kind: demand.role === 'time' ? 'time' : 'size', isCertain: false, by };
    }
    default:
      return undefined;
  }
}
