import type { Analysis } from '../../../src/analysis/analysis';
import { mayBeAbsent } from '../../../src/analysis/bounds';
import type { Code, Edits } from '../../../src/report/edits';
import { rewrap, unwrap, type Node, type Operation } from '../../../src/syntax/syntax';
import { misspelledConstant } from './constants';
import { isNeverNegative, isWholeNumber, powerOf } from './exactness';

const MAX_DEPTH = 8;

/** The spellings of an integer that take the suffix `n` as they are. */
const PLAIN_INTEGER = /^(?:0[box][\da-f_]+|[1-9][\d_]*|0)$/i;

/** Rewrites a computation on numbers as one on bigints. */
export class BigintCode {
  constructor(
    private readonly analysis: Analysis,
    private readonly edits: Edits,
  ) {}

  literal(digits: string): Code {
    return this.edits.bigint(digits, this.analysis.allowsBigintLiterals);
  }

  /** Code that differs only where the numbers were rounded, if the operands are known well enough for that. */
  sure(node: Node): Code | undefined {
    return this.rewrite(node, true);
  }

  /** Code that takes counts for integers, and shifts without wrapping. */
  hopeful(node: Node): Code | undefined {
    return this.rewrite(node, false);
  }

  private rewrite(node: Node, isSure: boolean): Code | undefined {
    const code = this.convert(node, isSure, 0);
    // `BigInt` around the whole is the code that is there already.
    return code?.kept.includes(node) ? undefined : code;
  }

  private convert(outer: Node, isSure: boolean, depth: number): Code | undefined {
    const { analysis, edits } = this;
    const node = unwrap(outer);
    if (depth > MAX_DEPTH) return undefined;
    if (node.type === 'Literal') return this.fromLiteral(node, node.raw);
    if (node.type === 'UnaryExpression' && node.operator === '-') {
      const operand = this.convert(node.argument, isSure, depth + 1);
      return operand && edits.unary('-', operand);
    }
    const operation = this.operationOf(node);
    if (!operation) {
      // `BigInt` throws on a factor with a fraction, where the product may have been whole.
      const isWhole =
        isWholeNumber(analysis, outer) || (!isSure && depth > 0 && this.isCount(outer) && !mayBeAbsent(analysis, node));
      const isExact = isWhole && !misspelledConstant(analysis, outer);
      return isExact ? edits.call('BigInt', outer) : undefined;
    }
    if (!this.carriesOver(operation, isSure)) return undefined;
    const left = this.convert(operation.left, isSure, depth + 1);
    const right = this.convert(operation.right, isSure, depth + 1);
    return left && right && edits.binary(left, operation.operator, right);
  }

  /** Is it an exponent, or an operand of a shift? Those are whole, or were cut to be. */
  private isCount(node: Node): boolean {
    const { parent } = rewrap(node);
    if (parent?.type === 'BinaryExpression' && parent.operator === '<<') return true;
    const exponent = parent && powerOf(this.analysis, parent)?.[1];
    const isInSum = parent?.type === 'BinaryExpression' && /^[-+]$/.test(parent.operator);
    return exponent === rewrap(node) || (isInSum && this.isCount(parent));
  }

  private fromLiteral(node: Node, raw: string): Code | undefined {
    if (PLAIN_INTEGER.test(raw)) return this.literal(raw);
    const value = this.analysis.constantOf(node);
    if (typeof value !== 'number' || !Number.isInteger(value)) return undefined;
    return this.literal(String(misspelledConstant(this.analysis, node)?.intended ?? BigInt(value)));
  }

  private operationOf(node: Node): Operation | undefined {
    const power = powerOf(this.analysis, node);
    if (power) return { operator: '**', left: power[0], right: power[1] };
    return node.type === 'BinaryExpression' && /^(?:[-+*]|<<)$/.test(node.operator) ? node : undefined;
  }

  private carriesOver({ operator, right }: Operation, isSure: boolean): boolean {
    // A shift of a number wraps, which may be meant.
    if (operator === '<<') return !isSure;
    if (operator !== '**') return true;
    // `**` on bigints throws on a negative exponent, and may not compile for a target that lacks their literals.
    return this.analysis.allowsBigintLiterals && (!isSure || isNeverNegative(this.analysis, right));
  }
}
