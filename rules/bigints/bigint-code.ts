import type { Analysis } from '../../src/analysis/analysis';
import { mayBeAbsent } from '../../src/analysis/bounds';
import type { Code, Edits } from '../../src/report/edits';
import { does } from '../../src/platform/traits';
import { operationOf, unwrap, type Node, type Operation } from '../../src/syntax/syntax';
import {
  isBigint,
  isNumber,
  isStatedBigint,
  isString,
  mayBeFractional,
  mayBeNegative,
} from '../../src/values/questions';
import { misspelledConstant, writtenArithmeticOf } from './constants';
import { bigintBehind, castOperandOf, namesRadix, radixOf } from './conversions';

const MAX_DEPTH = 8;

/** The spellings of an integer that take the suffix `n` as they are. */
export const PLAIN_INTEGER = /^(?:0[box][\da-f_]+|[1-9][\d_]*|0)$/i;

/**
 * Rewrites a computation on numbers as one on bigints. What is `sure` differs only where the numbers were rounded.
 * What is `likely` also takes counts for integers, shifts without wrapping, and divides without a fraction.
 */
export class BigintCode {
  constructor(
    private readonly analysis: Analysis,
    private readonly edits: Edits,
    private readonly certainty: 'sure' | 'likely',
  ) {}

  literal(digits: string): Code {
    return this.edits.bigint(digits, this.analysis.allowsBigintLiterals);
  }

  /** None where that would only be `BigInt` around the whole. */
  rewrite(node: Node): Code | undefined {
    const code = this.convert(node);
    return code?.kept.includes(node) ? undefined : code;
  }

  /** `isCount`: it is a summand, an exponent or an operand of a shift, which is most likely whole. */
  convert(outer: Node, isCount = false, depth = 0): Code | undefined {
    const node = unwrap(outer);
    if (depth > MAX_DEPTH) return undefined;
    if (node.type === 'Literal' && PLAIN_INTEGER.test(node.raw)) return this.literal(node.raw);
    if (node.type === 'UnaryExpression' && node.operator === '-') {
      const operand = this.convert(node.argument, isCount, depth + 1);
      return operand && this.edits.unary('-', operand);
    }
    const operation = writtenArithmeticOf(this.analysis, node);
    if (operation && /^(?:[-+*]|\*\*|<<)$/.test(operation.operator)) return this.compute(operation, depth);
    return (this.certainty === 'likely' ? this.uncast(node, depth) : undefined) ?? this.wrap(outer, isCount);
  }

  private compute({ operator, left, right }: Operation, depth: number): Code | undefined {
    const { analysis, edits } = this;
    const [isShift, isPower] = [operator === '<<', operator === '**'];
    // A shift of a number wraps, which may be meant, and `**` on bigints throws on a negative exponent.
    if (this.certainty === 'sure' && (isShift || (isPower && mayBeNegative(analysis.rangeOf(right))))) return undefined;
    // `high * 2 ** 32` is a shift, so its factor is a word.
    const isScaled = operator === '*' && ![left, right].some((side) => analysis.constantOf(side) === 2 ** 32);
    const first = this.convert(left, !isScaled && !isPower, depth + 1);
    const second = this.convert(right, !isScaled, depth + 1);
    if (!first || !second) return undefined;
    if (!isPower || analysis.allowsBigintLiterals) return edits.binary(first, operator, second);
    // `**` on bigints may not compile for a target that lacks their literals.
    const base = this.certainty === 'likely' && left.type === 'Literal' ? left.value : undefined;
    if (base === 2) return edits.binary(this.literal('1'), '<<', second);
    return base === 10 ? edits.call('BigInt', edits.binary("'1'", '+', edits.call("'0'.repeat", right))) : undefined;
  }

  /** Takes the conversions out of `Number(a)`, `Math.floor(Number(a) / 1000)` and `Number(a) % 10`. */
  private uncast(node: Node, depth: number): Code | undefined {
    const { analysis, edits } = this;
    if (node.type === 'BinaryExpression' && /^[/%]$/.test(node.operator)) {
      const [left, right] = [node.left, node.right].map((side) => this.convert(side, false, depth + 1));
      // A quotient that is computed on would lose its fraction too early.
      const isLast = node.operator === '%' || node.parent.type !== 'BinaryExpression';
      return left && right && isLast ? edits.binary(left, node.operator, right) : undefined;
    }
    if (node.type === 'CallExpression' && does(analysis.globalOf(node.callee), 'rounds') && node.arguments[0]) {
      const inner = unwrap(node.arguments[0]);
      // Only a quotient that is cut off, or an integer that is rounded in vain, does without the rounding.
      const isCutOff = operationOf(inner)?.operator === '/' && /floor|trunc/.test(analysis.globalOf(node.callee) ?? '');
      const code = isCutOff || castOperandOf(analysis, inner) ? this.convert(inner, false, depth + 1) : undefined;
      return code?.kept.includes(inner) ? undefined : code;
    }
    const argument = castOperandOf(analysis, node);
    const bigint = argument && bigintBehind(analysis, argument);
    if (!bigint || !isStatedBigint(analysis.rangeOf(bigint)) || mayBeAbsent(analysis, bigint)) return undefined;
    if (namesRadix(node) || namesRadix(argument)) return undefined;
    // The text must be made right here, in the radix that it is read in.
    const radix = radixOf(analysis, node);
    if (bigint !== argument && (bigint.range[0] < node.range[0] || !radix || radix !== radixOf(analysis, argument)))
      return undefined;
    return isBigint(analysis.rangeOf(bigint)) ? edits.code(bigint) : edits.call('BigInt', bigint);
  }

  private wrap(node: Node, isCount: boolean): Code | undefined {
    const { analysis } = this;
    const misspelled = misspelledConstant(analysis, node);
    const isSure = this.certainty === 'sure';
    const range = isSure ? analysis.rangeOf(node) : analysis.likelyRangeOf(node);
    // `BigInt` throws on a factor with a fraction, where the product may have been whole.
    const seemsWhole = (): boolean =>
      !isString(range) && (isCount || analysis.witness(node, ['clock']) !== undefined) && !analysis.fractionAt(node);
    const isWhole = (isNumber(range) && !mayBeFractional(range)) || (!isSure && seemsWhole());
    if (!isWhole || mayBeAbsent(analysis, node)) return undefined;
    if (node.type === 'Literal' && typeof node.value === 'number' && Number.isInteger(node.value))
      return this.literal(String(misspelled?.intended ?? BigInt(node.value)));
    return misspelled ? undefined : this.edits.call('BigInt', node);
  }
}
