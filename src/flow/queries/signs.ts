import { describedAs } from '../../names';
import { enclosing, isFunction, type Node } from '../../syntax';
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

const SAYS_UNSIGNED = /\b(?:unsigned|u ?int(?! (?:8|16|32) array)|u (?:32|long)|dword|ulong|uint)\b/;
const SAYS_SIGNED = /\b(?:signed|(?<!u )int (?:32|64)|[is] (?:32|64)|long)\b/;

export const saysUnsigned = (words: string): boolean =>
  SAYS_UNSIGNED.test(words) && !/\b(?:signed|from|array)\b/.test(words);

const isInSignedCode = (node: Node): boolean => SAYS_SIGNED.test(describedAs(enclosing(node, isFunction)));

function ofComparison(analysis: Analysis, operator: string, other: Node): UnsignedMeaning | undefined {
  const isWord = analysis.witness(other, ['constant', 'limit'], ({ value }) => needsBit31(value)) !== undefined;
  if (isWord && !analysis.witness(other, ['signed']))
    return { kind: 'compared', isCertain: needsBit31(analysis.constantOf(other)), other };
  return isOrdering(operator) && analysis.measuredBy(other) ? { kind: 'ordered', isCertain: false, other } : undefined;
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
  const uses = analysis.usesOf(call);
  const isLowHalf = uses.some((use) => use.role === 'operand' && /^[|+]$/.test(use.operator));
  return uses.some(isHandled) || (isInSignedCode(call) && !isLowHalf)
    ? undefined
    : { kind: 'bigint', isCertain: false };
}

export function unsignedMeaningOf(analysis: Analysis, use: Use): UnsignedMeaning | undefined {
  switch (use.role) {
    case 'operand':
      return isComparison(use.operator) ? ofComparison(analysis, use.operator, use.other) : ofArithmetic(analysis, use);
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
