import type { TSESLint } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import type { Mask } from '../../../src/analysis/bit-operations';
import { isSimple, type Code, type Edits } from '../../../src/report/edits';
import { contains, operationOf, rewrap, unwrap, type Node } from '../../../src/syntax/syntax';
import { isNumber, isWithin, mayBeFractional } from '../../../src/values/questions';
import { UINT32 } from '../../../src/values/value';

type Fix = TSESLint.ReportFixFunction | undefined;

/** Is the constant still used after every mask that names it has gone? An unused one fails under `noUnusedLocals`. */
function staysInUse(analysis: Analysis, name: Node): boolean {
  const { defs = [], references = [] } = analysis.variableOf(name) ?? {};
  const isMask = (read: Node): boolean => operationOf(rewrap(read).parent ?? read)?.operator === '&';
  return (
    defs.some(({ parent }) => parent?.parent?.type === 'ExportNamedDeclaration') ||
    references.some((each) => each.isRead() && !isMask(each.identifier) && !contains(name, each.identifier))
  );
}

/** Can the mask be left out, because computing it does nothing else, and nothing is declared just for it? */
export function isDroppable(analysis: Analysis, mask: Node, isWhole = true): boolean {
  const node = unwrap(mask);
  const isPart = (part: Node): boolean => isDroppable(analysis, part, false);
  if (node.type === 'UnaryExpression') return isPart(node.argument);
  if (node.type === 'BinaryExpression') return isPart(node.left) && isPart(node.right);
  if (node.type === 'CallExpression')
    return analysis.globalOf(node.callee) === 'Math.pow' && node.arguments.every(isPart);
  return node.type === 'Literal' || (isWhole && node.type === 'Identifier' && staysInUse(analysis, node));
}

/** The edits for one operation with a mask. */
export class MaskRepairs {
  constructor(
    private readonly analysis: Analysis,
    private readonly edits: Edits,
    private readonly node: Node,
    private readonly found: Mask,
  ) {}

  /** The same bits, read as unsigned (`>>>`) or as signed (`|`). */
  toWord(operator: '>>>' | '|'): Fix {
    const { analysis, edits, node, found } = this;
    const { operand, mask } = found;
    if (found.operator === '^' && operator === '|' && isDroppable(analysis, mask))
      return this.put(edits.unary('~', operand));
    if (found.operator === '^' || !isDroppable(analysis, mask))
      return operator === '>>>' ? edits.unsigned(node) : undefined;
    if (node.type === 'AssignmentExpression')
      return edits.replaceMovingComments(node, edits.binary(operand, `${operator}=`, 0));
    const range = analysis.rangeOf(operand);
    const isDone = operator === '>>>' && range.also === 0 && isNumber(range) && !mayBeFractional(range);
    return edits.replaceMovingComments(
      node,
      isDone && isWithin(range, UINT32) ? operand : edits.binary(operand, operator, 0),
    );
  }

  /** `%` keeps the low bits of a number that is not negative. */
  toRemainder(bits: number): Fix {
    const { analysis, edits, found } = this;
    const span = isDroppable(analysis, found.mask)
      ? edits.bare(edits.binary(2, '**', bits))
      : edits.binary(found.mask, '+', 1);
    return this.put(edits.binary(this.wholeOperand(), '%', span));
  }

  /** The same operation on bigints, which have all their bits. */
  toBigints(): Fix {
    const { analysis, edits, found } = this;
    const { operator, mask } = found;
    // Past 2^53 the number is not what its digits say.
    const isSpelled = mask.type === 'Literal' && !/[.e]/i.test(mask.raw.replace(/^0x.*/i, ''));
    const wideMask = isSpelled ? edits.bigint(mask.raw, analysis.allowsBigintLiterals) : edits.call('BigInt', mask);
    const result = edits.binary(edits.call('BigInt', this.wholeOperand()), operator, wideMask);
    const isBounded = operator === '&' && Number.isSafeInteger(found.value);
    return this.put(edits.call('Number', isBounded ? result : edits.call('BigInt.asIntN', 54, result)));
  }

  /** A bit operator drops a fraction, on which `BigInt` throws. */
  private wholeOperand(): Node | Code {
    const { operand } = this.found;
    return mayBeFractional(this.analysis.rangeOf(operand)) ? this.edits.call('Math.trunc', operand) : operand;
  }

  private put(value: Code): Fix {
    const { edits, node } = this;
    if (node.type !== 'AssignmentExpression') return edits.replaceMovingComments(node, value);
    return isSimple(node.left)
      ? edits.replaceMovingComments(node, edits.binary(node.left, '=', edits.bare(value)))
      : undefined;
  }
}
