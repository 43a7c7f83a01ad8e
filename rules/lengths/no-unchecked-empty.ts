import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { mayBeExtremeOfNothing, zeroDivisorOf } from './utils/empties';
import { createRule, offer, REPORT_UNPROVEN } from '../../src/report/create-rule';
import { onCall, onOperation } from '../../src/report/listeners';
import { oncePerFunction } from '../../src/report/once';
import { lastName, operatorOf, receiverOf, type Node, type OperationNode } from '../../src/syntax/syntax';
import { isStatedBigint } from '../../src/values/questions';

/** The function that a call runs, and the lists that it spreads, if it passes nothing else. */
function spreadOf(call: TSESTree.CallExpression): { callee: Node; lists: Node[] } | undefined {
  const [first, second] = call.arguments;
  if (first?.type === 'SpreadElement') {
    const lists = call.arguments.flatMap((each) => (each.type === 'SpreadElement' ? [each.argument] : []));
    return lists.length === call.arguments.length ? { callee: call.callee, lists } : undefined;
  }
  const callee = second && lastName(call.callee) === 'apply' ? receiverOf(call) : undefined;
  return callee && second && { callee, lists: [second] };
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow dividing by a length that may be 0, and the maximum or minimum of nothing',
      recommended: 'warn',
    },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      quotient: '{{value}}, and dividing by 0 gives NaN or Infinity.',
      remainder: '{{value}}, and `%` by 0 gives NaN.',
      throws: '{{value}}, and dividing a bigint by 0 throws a RangeError.',
      extreme: '`{{by}}` gives {{result}} when {{empty}}.',
      atLeastOne: 'Divide by 1 instead of 0.',
      atLeastZero: 'Give at least 0.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const isNew = oncePerFunction(analysis);

    function checkDivision(node: OperationNode): void {
      const { right } = node;
      const found = right.type === 'Literal' ? undefined : zeroDivisorOf(analysis, node, isStrict);
      if (found?.input?.kind !== 'length' || !isNew(found.input.of)) return;
      const isBigint = isStatedBigint(analysis.rangeOf(right));
      const forNumbers = operatorOf(node) === '%' ? 'remainder' : 'quotient';
      context.report({
        node: right,
        messageId: isBigint ? 'throws' : forNumbers,
        data: { value: say.witness(right, found) },
        suggest: offer(['atLeastOne', !isBigint && edits.replace(right, edits.call('Math.max', 1, right))]),
      });
    }

    function startFromZero({ arguments: [first] }: TSESTree.CallExpression): TSESLint.ReportFixFunction | undefined {
      return first?.type === 'SpreadElement' ? (fixer) => fixer.insertTextBefore(first, '0, ') : undefined;
    }

    function checkExtreme(call: TSESTree.CallExpression): void {
      const spread = spreadOf(call);
      if (!spread || !/^(?:min|max)$/.test(lastName(spread.callee) ?? '')) return;
      const by = analysis.globalOf(spread.callee);
      if (by !== 'Math.max' && by !== 'Math.min') return;
      if (!mayBeExtremeOfNothing(analysis, call, spread.lists, isStrict) || !isNew(spread.lists[0] ?? call)) return;
      const lists = spread.lists.map((list) => say.code(list));
      context.report({
        node: call,
        messageId: 'extreme',
        data: {
          by,
          result: by === 'Math.max' ? '-Infinity' : 'Infinity',
          empty: `${lists.join(' and ')} ${lists.length === 1 ? 'is' : 'are'} empty`,
        },
        suggest: offer(['atLeastZero', by === 'Math.max' && startFromZero(call)]),
      });
    }

    return [onOperation(['/', '%'], checkDivision), onCall(['min', 'max', 'apply'], checkExtreme)];
  },
});
