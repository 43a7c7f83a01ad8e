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

/** Does it hold a product or a left shift, which has lost bits by the time that a wide mask is applied? */
export function losesBits(node: Node): boolean {
  if (node.type !== 'BinaryExpression') return false;
  return (
    /^(?:\*|<<)$/.test(node.operator) || (/^[-+|^]$/.test(node.operator) && [node.left, node.right].some(losesBits))
  );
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
    return this.put(edits.binary(this.whole(found.operand), '%', span));
  }

  /** The same on bigints, which have all their bits: the operand's own arithmetic too, and a shift of the result. */
  toBigints(): Fix {
    const { edits, node, found } = this;
    const { operator, operand, mask, value } = found;
    const masked = edits.binary(this.asBigint(operand), operator, this.asBigint(mask));
    const isBounded = operator === '&' && Number.isSafeInteger(value);
    const toNumber = (result: Code): Code =>
      edits.call('Number', isBounded ? result : edits.call('BigInt.asIntN', 54, result));
    const shift = node.parent?.type === 'BinaryExpression' && node.parent.left === node ? node.parent : undefined;
    return shift?.operator.startsWith('>>')
      ? edits.replaceMovingComments(shift, toNumber(edits.binary(masked, '>>', this.asBigint(shift.right))))
      : this.put(toNumber(masked));
  }

  private asBigint(node: Node): Code {
    const { analysis, edits } = this;
    // Past 2^53 the number is not what its digits say.
    if (node.type === 'Literal' && /^(?:0[box][\da-f_]+|[\d_]+)$/i.test(node.raw))
      return edits.bigint(node.raw, analysis.allowsBigintLiterals);
    const isSplit =
      node.type === 'BinaryExpression' &&
      losesBits(node) &&
      analysis.constantOf(node) === undefined &&
      !analysis.fractionAt(node);
    return isSplit
      ? edits.binary(this.asBigint(node.left), node.operator, this.asBigint(node.right))
      : edits.call('BigInt', this.whole(node));
  }

  /** A bit operator drops a fraction, on which `BigInt` throws. */
  private whole(node: Node): Node | Code {
    return mayBeFractional(this.analysis.rangeOf(node)) ? this.edits.call('Math.trunc', node) : node;
  }

  private put(value: Code): Fix {
    const { edits, node } = this;
    if (node.type !== 'AssignmentExpression') return edits.replaceMovingComments(node, value);
    return isSimple(node.left)
      ? edits.replaceMovingComments(node, edits.binary(node.left, '=', edits.bare(value)))
      : undefined;
  }
}
