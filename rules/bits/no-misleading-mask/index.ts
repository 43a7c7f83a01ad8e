import type { TSESTree } from '@typescript-eslint/utils';
import { fullMaskOf, isBitOperation, type Mask } from '../../../src/analysis/bit-operations';
import { isCertainConstant } from '../../../src/analysis/certainty';
import { decisionOf } from '../../../src/analysis/comparisons';
import { isMagicTest } from '../../../src/analysis/magic-numbers';
import { createRule, offer } from '../../../src/report/create-rule';
import { together, type Code } from '../../../src/report/edits';
import { onOperation } from '../../../src/report/listeners';
import { operatorOf, rewrap, unwrap, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { maskWidth } from '../../../src/values/questions';
import { UINT32_MAX } from '../../../src/values/value';
import type { Mistake } from '../../../src/verdict/causes';
import { throwsOnValidWord } from '../unsigned-writes';
import { isDroppable, losesBits, MaskRepairs } from './repairs';
import { isSignHarmless, needsSign } from './signs';
import { offByOneSplitOf } from './splits';

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow `0xffffffff` and wider masks on numbers, which do not do what they seem to',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      and: 'Masking with {{mask}} does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
      xor: 'Flipping the bits with {{mask}} gives a signed result, as `~` does: for 0 it is -1, not 4294967295.',
      redundant: 'Masking with {{mask}} changes nothing here: `>>> 0` keeps the same 32 bits.',
      wide: 'The mask {{mask}} has more than 32 bits, and `{{operator}}` sees only the low 32 bits of each operand.',
      modulus: '{{mask}} is 2^32 - 1, and a word holds 2^32 values, so `{{operator}}` by it does not split off a word.',
      span: 'Use `2 ** 32`.',
      drop: 'Leave the mask out.',
      unsigned: 'Make the result unsigned with `>>> 0`.',
      signed: 'Keep the result signed, which another use needs, and leave the mask out.',
      remainder: 'Keep the low {{bits}} bits with `%`, which leaves a negative number negative.',
      bigints: 'Apply the mask to a bigint, which keeps the high bits and throws on NaN.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** A field that is stepped in the same words in several places is one mistake. */
    function stepOf(node: Node): Mistake | undefined {
      const step = node.type === 'AssignmentExpression' ? node : rewrap(node).parent;
      const isOfField =
        step?.type === 'AssignmentExpression' && step.left.type === 'MemberExpression' && !step.left.computed;
      return isOfField ? analysis.source.getText(step) : undefined;
    }

    /** The `>>> 0` that is applied to the node. */
    function unsignedShiftOf(node: Node): TSESTree.BinaryExpression | undefined {
      const outer = rewrap(node);
      const { parent } = outer;
      const isShifted = parent?.type === 'BinaryExpression' && parent.operator === '>>>' && parent.left === outer;
      return isShifted && analysis.constantOf(parent.right) === 0 ? parent : undefined;
    }

    /** Does the word go straight to the one use that needs it unsigned: a writer that throws on it, or a magic number? */
    function isUnsignedMeant(node: Node, { mask }: Mask): boolean {
      const [use, other] = analysis.usesOf(node);
      if (!use || other || unwrap(use.node) !== node || node.type !== 'BinaryExpression') return false;
      const isTested = use.role === 'operand' && isMagicTest(analysis, use.parent, node, use.other);
      return isCertainConstant(analysis, mask) && (isTested || throwsOnValidWord(analysis, use));
    }

    /** A comparison that neither reading of the word can sway is `no-impossible-comparison`'s. */
    function isDeadEitherWay(node: Node): boolean {
      const { parent } = rewrap(node);
      return parent !== undefined && decisionOf(analysis, parent)?.isDecidedBySign === false;
    }

    function checkRedundant(node: Node, { operator, operand, mask }: Mask, shift: TSESTree.BinaryExpression): void {
      if (operator !== '&' || !isDroppable(analysis, mask)) return;
      const drop = edits.replaceMovingComments(shift, edits.binary(operand, '>>>', shift.right));
      if (!drop) return;
      const fix = isCertainConstant(analysis, mask) ? drop : undefined;
      const data = { mask: say.code(mask) };
      report({ node, messageId: 'redundant', data, fix, suggest: offer(['drop', !fix && drop]) });
    }

    function checkAllOnes(node: Node, found: Mask): void {
      const shift = unsignedShiftOf(node);
      if (shift) return node.type === 'BinaryExpression' ? checkRedundant(node, found, shift) : undefined;
      if (!judge.admits({ doubt: () => isSignHarmless(analysis, node) }) || isDeadEitherWay(node)) return;
      const repairs = new MaskRepairs(analysis, edits, node, found);
      const signed = analysis.usesOf(node).some((use) => needsSign(analysis, use)) && repairs.toWord('|');
      const unsigned = repairs.toWord('>>>') ?? edits.unsigned(node);
      const fix = isUnsignedMeant(node, found) ? unsigned : undefined;
      report({
        node,
        messageId: found.operator === '&' ? 'and' : 'xor',
        data: { mask: say.code(found.mask) },
        fix,
        suggest: fix ? [] : offer(signed ? ['signed', signed] : ['unsigned', unsigned]),
        cause: stepOf(node),
      });
    }

    function reportWide(node: Node, found: Mask): void {
      const { operator, operand, mask, value } = found;
      const repairs = new MaskRepairs(analysis, edits, node, found);
      // Past 2^53, a run of ones rounds up to a power of two.
      const width =
        mask.type === 'Literal' && /^0x[f_]+$/i.test(mask.raw) ? Math.ceil(Math.log2(value)) : maskWidth(value);
      const bits = operator === '&' && !losesBits(operand) && !isBitOperation(node.parent) ? width : undefined;
      const remainder = offer(['remainder', bits !== undefined && repairs.toRemainder(bits), { bits }]);
      const bigints = offer(['bigints', repairs.toBigints()]);
      const isPositive = !analysis.mayBeNegative(operand) || analysis.witness(operand, ['clock']) !== undefined;
      report({
        node,
        messageId: 'wide',
        data: { mask: say.code(mask), operator },
        suggest: isPositive && remainder.length > 0 ? remainder : [...bigints, ...remainder],
      });
    }

    function check(node: Node): void {
      const found = fullMaskOf(analysis, node);
      if (found?.value === UINT32_MAX) checkAllOnes(node, found);
      else if (found) reportWide(node, found);
    }

    function checkModulus(node: OperationNode): void {
      const twins = offByOneSplitOf(analysis, node);
      if (!twins) return;
      const spanFor = (divisor: Node): Code =>
        divisor.type === 'Literal' ? edits.bare(edits.binary(2, '**', 32)) : edits.binary(divisor, '+', 1);
      const all = together(twins.map(({ right }) => edits.replaceMovingComments(right, spanFor(right))));
      report({
        node,
        messageId: 'modulus',
        data: { mask: say.code(node.right), operator: operatorOf(node) },
        suggest: offer(['span', all]),
        cause: twins[0],
        mendsCause: true,
      });
    }

    return [onOperation(['&', '^'], check), onOperation(['%', '/'], checkModulus)];
  },
});
