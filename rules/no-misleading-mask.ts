import type { TSESLint } from '@typescript-eslint/utils';
import type { Use } from '../src/flow/analysis';
import { fullMaskOf, isUnsigned32, type Mask } from '../src/flow/queries/masks';
import { isAddition, readsBitsOnly, testsSign } from '../src/flow/queries/requirements';
import { unsignedMeaningOf } from '../src/flow/queries/signs';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { isSimple } from '../src/report/edits';
import { operationOf, rewrap, type Node } from '../src/syntax';
import { maskWidth } from '../src/values/questions';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow `0xffffffff` and wider masks on numbers, which do not do what they seem to',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      and: 'Masking with {{mask}} does not make a number unsigned: the result is signed, and negative when bit 31 is set.',
      xor: 'Flipping the bits with {{mask}} gives a signed result, as `~` does: for 0 it is -1, not 4294967295.',
      redundant: 'Masking with {{mask}} changes nothing here: `>>> 0` keeps the same 32 bits.',
      wide: 'The mask {{mask}} has more than 32 bits, and `{{operator}}` sees only the low 32 bits of each operand.',
      unsigned: 'Make the result unsigned with `>>> 0`.',
      signed: 'Keep the signed result, and say so with `{{spelling}}`.',
      remainder: 'Keep the low {{bits}} bits of a non-negative number with `% 2 ** {{bits}}`.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    /** Puts another operation in the place of the mask, unless computing the mask does something. */
    function swap(
      node: Node,
      { operand, mask }: Mask,
      operator: string,
      right: string,
    ): TSESLint.ReportFixFunction | undefined {
      if (!isSimple(mask) && !/^Math\./.test(context.sourceCode.getText(mask))) return undefined;
      return edits.replace(
        node,
        edits.binary(operand, node.type === 'AssignmentExpression' ? `${operator}=` : operator, right),
      );
    }

    function toUnsigned(node: Node, found: Mask): TSESLint.ReportFixFunction | undefined {
      if (found.operator === '^') return edits.unsigned(node);
      const isDone = node.type === 'BinaryExpression' && isUnsigned32(analysis, found.operand) && isSimple(found.mask);
      return isDone ? edits.replace(node, found.operand) : swap(node, found, '>>>', '0');
    }

    function toSigned(node: Node, found: Mask): TSESLint.ReportFixFunction | undefined {
      if (found.operator === '&') return swap(node, found, '|', '0');
      if (!isSimple(found.mask) || (node.type === 'AssignmentExpression' && !isSimple(found.operand))) return undefined;
      const flipped = edits.unary('~', found.operand);
      return edits.replace(
        node,
        node.type === 'AssignmentExpression' ? edits.binary(found.operand, '=', edits.bare(flipped)) : flipped,
      );
    }

    function checkAllOnes(node: Node, found: Mask): void {
      const data = { mask: say.code(found.mask) };
      const outer = rewrap(node).parent;
      const shift =
        outer?.type === 'BinaryExpression' && outer.operator === '>>>' && outer.left === rewrap(node)
          ? outer
          : undefined;
      if (shift && node.type === 'BinaryExpression' && analysis.constantOf(shift.right) === 0) {
        const fix = isSimple(found.mask)
          ? edits.replace(shift, edits.binary(found.operand, '>>>', shift.right))
          : undefined;
        if (found.operator === '&') context.report({ node, messageId: 'redundant', data, fix });
        return;
      }
      const staysInBits = (use: Use): boolean =>
        readsBitsOnly(analysis, use) || (use.role === 'returned' && !use.isPublic) || use.role === 'tested';
      const all = analysis.usesOf(node, isAddition);
      const isRepaired = all.some((use) => testsSign(analysis, use));
      if (!isStrict && (isRepaired || (all.length > 0 && all.every(staysInBits)) || !analysis.mayBeNegative(node)))
        return;

      const uses = analysis.usesOf(node);
      const meansUnsigned = (use: Use): boolean => unsignedMeaningOf(analysis, use)?.isCertain === true;
      const isPlain = uses.some(meansUnsigned) && uses.every((use) => meansUnsigned(use) || staysInBits(use));
      const unsigned = toUnsigned(node, found);
      context.report({
        node,
        messageId: found.operator === '&' ? 'and' : 'xor',
        data,
        fix: isPlain ? unsigned : undefined,
        suggest:
          isPlain && unsigned
            ? []
            : offer(
                ['unsigned', unsigned],
                ['signed', toSigned(node, found), { spelling: found.operator === '&' ? '| 0' : '~' }],
              ),
      });
    }

    function check(node: Node): void {
      const found = /^[&^]$/.test(operationOf(node)?.operator ?? '') ? fullMaskOf(analysis, node) : undefined;
      if (!found) return;
      if (found.value === 0xffffffff) return checkAllOnes(node, found);
      const bits = found.operator === '&' ? maskWidth(found.value) : undefined;
      context.report({
        node,
        messageId: 'wide',
        data: { mask: say.code(found.mask), operator: found.operator },
        suggest: offer(['remainder', bits !== undefined && swap(node, found, '%', `2 ** ${bits}`), { bits }]),
      });
    }

    return { BinaryExpression: check, AssignmentExpression: check };
  },
});
