import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { fullMaskOf, type Mask } from '../../src/analysis/bit-operations';
import { isCertainConstant } from '../../src/analysis/certainty';
import { decisionOf } from '../../src/analysis/comparisons';
import { testsSign } from '../../src/analysis/demands';
import { isMagicTest } from '../../src/analysis/magic-numbers';
import { INPUT } from '../../src/evidence/witness';
import type { Use } from '../../src/program/uses';
import { createRule, offer } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onOperation } from '../../src/report/listeners';
import { operatorOf, rewrap, unwrap, type Node, type OperationNode } from '../../src/syntax/syntax';
import { maskWidth, mayBeFractional } from '../../src/values/questions';
import { UINT32_MAX } from '../../src/values/value';
import type { Mistake } from '../../src/verdict/causes';
import { ignoresSign, isNegatedComplement, isUnsigned32, offByOneSplitOf, wantsSigned } from './utils/masks';
import { throwsOnNegativeWord } from './utils/signs';

type Fix = TSESLint.ReportFixFunction | undefined;

/** The low 32 bits of a sum or a product are the same whichever reading its operands have. */
const isRingOperation = (use: Use): boolean => use.role === 'operand' && /^[-+*]$/.test(use.operator);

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

      remainder: 'Keep the low {{bits}} bits with `% 2 ** {{bits}}`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** A field that is stepped in the same words in several places is one mistake. */
    function stepOf(node: Node): Mistake | undefined {
      const step = node.type === 'AssignmentExpression' ? node : rewrap(node).parent;
      const isOfField =
        step?.type === 'AssignmentExpression' && step.left.type === 'MemberExpression' && !step.left.computed;
      return isOfField ? analysis.file.source.getText(step) : undefined;
    }

    /** Can the mask be left out, because computing it does nothing else? */
    function isDroppable(outer: Node): boolean {
      const node = unwrap(outer);
      if (node.type === 'UnaryExpression') return isDroppable(node.argument);
      if (node.type === 'BinaryExpression') return isDroppable(node.left) && isDroppable(node.right);
      if (node.type !== 'CallExpression') return isSimple(node);
      return analysis.globalOf(node.callee) === 'Math.pow' && node.arguments.every(isDroppable);
    }

    /** Puts another operation in the place of the mask. */
    function swap(node: Node, { operand, mask }: Mask, operator: string, right: string): Fix {
      const spelling = node.type === 'AssignmentExpression' ? `${operator}=` : operator;
      return isDroppable(mask) ? edits.replace(node, edits.binary(operand, spelling, right)) : undefined;
    }

    function toUnsigned(node: Node, found: Mask): Fix {
      if (found.operator === '^') return edits.unsigned(node);
      const isDone =
        node.type === 'BinaryExpression' && isUnsigned32(analysis, found.operand) && isDroppable(found.mask);
      return isDone ? edits.replace(node, found.operand) : swap(node, found, '>>>', '0');
    }

    /** The `>>> 0` that is applied to the node. */
    function unsignedShiftOf(node: Node): TSESTree.BinaryExpression | undefined {
      const outer = rewrap(node);
      const { parent } = outer;
      const isShifted = parent?.type === 'BinaryExpression' && parent.operator === '>>>' && parent.left === outer;
      return isShifted && analysis.constantOf(parent.right) === 0 ? parent : undefined;
    }

    /** Does a negative result do no harm, because it cannot occur, is expected, or is only read as bits? */
    function isHarmless(node: Node, { operator }: Mask): boolean {
      if (!analysis.mayBeNegative(node) || (operator === '^' && isNegatedComplement(analysis, node))) return true;
      const uses = analysis.usesOf(node, isRingOperation);
      const isPromised = (use: Use): boolean =>
        use.role === 'returned' && unwrap(use.node) === node && wantsSigned(analysis, use);
      if (uses.some((use) => testsSign(analysis, use) || isPromised(use))) return true;
      return uses.length > 0 && uses.every((use) => ignoresSign(analysis, use) || wantsSigned(analysis, use));
    }

    const needsSign = (node: Node): boolean =>
      analysis.usesOf(node).some((use) => wantsSigned(analysis, use) && !ignoresSign(analysis, use));

    /** Does the word go straight to the one use that needs it unsigned: a writer that throws on it, or a magic number? */
    function isUnsignedMeant(node: Node, { mask }: Mask): boolean {
      const [use, other] = analysis.usesOf(node);
      if (!use || other || unwrap(use.node) !== node || node.type !== 'BinaryExpression') return false;
      const isTested = use.role === 'operand' && isMagicTest(analysis, use.parent, node, use.other);
      return isCertainConstant(analysis, mask) && (isTested || throwsOnNegativeWord(analysis, use));
    }

    /** A comparison that neither reading of the word can sway is `no-impossible-comparison`'s. */
    function isDeadEitherWay(node: Node): boolean {
      const { parent } = rewrap(node);
      return parent !== undefined && decisionOf(analysis, parent)?.isDecidedBySign === false;
    }

    function checkAllOnes(node: Node, found: Mask): void {
      const { operator, operand, mask } = found;
      const data = { mask: say.code(mask) };
      const shift = node.type === 'BinaryExpression' ? unsignedShiftOf(node) : undefined;
      if (shift) {
        const repair = isDroppable(mask) ? edits.replace(shift, edits.binary(operand, '>>>', shift.right)) : undefined;
        const isSure = isCertainConstant(analysis, mask);
        if (operator === '&')
          report({
            node,
            messageId: 'redundant',
            data,
            fix: isSure ? repair : undefined,
            suggest: offer(['drop', !isSure && repair]),
          });
        return;
      }
      if (!judge.admits({ doubt: () => isHarmless(node, found) }) || isDeadEitherWay(node)) return;
      const unsigned = needsSign(node) ? undefined : toUnsigned(node, found);
      const fix = isUnsignedMeant(node, found) ? unsigned : undefined;
      report({
        node,
        messageId: operator === '&' ? 'and' : 'xor',
        data,
        fix,
        suggest: offer(['unsigned', !fix && unsigned]),
        ground: INPUT,
        isCore: true,
        cause: stepOf(node),
      });
    }

    /** `&` also drops a fraction, and the sign, which `%` keeps. */
    function toRemainder(node: Node, found: Mask, bits: number): Fix {
      if (analysis.mayBeNegative(found.operand) && !analysis.witness(found.operand, ['clock'])) return undefined;
      if (!mayBeFractional(analysis.rangeOf(found.operand))) return swap(node, found, '%', `2 ** ${bits}`);
      const whole = edits.binary(edits.call('Math.trunc', found.operand), '%', `2 ** ${bits}`);
      return isDroppable(found.mask) ? edits.replaceResult(node, whole) : undefined;
    }

    function reportWide(node: Node, found: Mask): void {
      const bits = found.operator === '&' ? maskWidth(found.value) : undefined;
      report({
        node,
        messageId: 'wide',
        data: { mask: say.code(found.mask), operator: found.operator },
        suggest: offer(['remainder', bits !== undefined && toRemainder(node, found, bits), { bits }]),
      });
    }

    function check(node: Node): void {
      const found = fullMaskOf(analysis, node);
      if (found?.value === UINT32_MAX) checkAllOnes(node, found);
      else if (found) reportWide(node, found);
    }

    function checkModulus(node: OperationNode): void {
      const twins = offByOneSplitOf(analysis, node);
      const fixes = twins?.map(({ right }) => edits.replace(right, edits.bare(edits.binary(2, '**', 32))));
      if (!twins || !fixes) return;
      const all: Fix = (fixer) => fixes.flatMap((fix) => fix?.(fixer) as TSESLint.RuleFix);
      const data = { mask: say.code(node.right), operator: operatorOf(node) };
      report({
        node,
        messageId: 'modulus',
        data,
        suggest: offer(['span', !fixes.includes(undefined) && all]),
        cause: twins[0],
      });
    }

    return [onOperation(['&', '^'], check), onOperation(['%', '/'], checkModulus)];
  },
});
