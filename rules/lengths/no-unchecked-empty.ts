import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { LISTS } from '../../src/platform/containers';
import { createRule, offer } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onCall, onOperation } from '../../src/report/listeners';
import { lastName, operatorOf, receiverOf, type Node, type OperationNode } from '../../src/syntax/syntax';
import { isStatedBigint } from '../../src/values/questions';
import { listAsCause } from '../../src/verdict/causes';
import { extremeOfNothing, zeroDivisorOf } from './utils/empties';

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
    messages: {
      quotient: '{{value}}, and dividing by 0 gives NaN or Infinity.',
      remainder: '{{value}}, and `%` by 0 gives NaN.',
      throws: '{{value}}, and dividing a bigint by 0 throws a RangeError.',
      extreme: '`{{by}}` gives {{result}} when {{empty}}.',
      atLeastOne: 'Divide by 1 instead of 0.',
      zeroIfEmpty: 'Give 0 for an empty list.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function checkDivision(node: OperationNode): void {
      const { right } = node;
      const short = right.type === 'Literal' ? undefined : zeroDivisorOf(analysis, judge, node);
      if (!short) return;
      const { found, list, length, ground, doubt } = short;
      const isBigint = isStatedBigint(analysis.rangeOf(right));
      const forNumbers = operatorOf(node) === '%' ? 'remainder' : 'quotient';
      report({
        node: right,
        messageId: isBigint ? 'throws' : forNumbers,
        data: { value: say.witness(right, found) },
        suggest: offer([
          'atLeastOne',
          !isBigint &&
            edits.replace(right, edits.binary(right.type === 'BinaryExpression' ? edits.bare(right) : right, '||', 1)),
        ]),
        ground,
        doubt,
        cause: listAsCause(analysis, list, length + 1, node),
      });
    }

    function zeroIfEmpty(call: Node, [list, other]: readonly Node[]): TSESLint.ReportFixFunction | undefined {
      const canTest = list && !other && isSimple(list) && LISTS.includes(analysis.typeNameOf(list) ?? '');
      return canTest ? edits.replace(call, edits.conditional(edits.member(list, 'length'), call, 0)) : undefined;
    }

    function checkExtreme(call: TSESTree.CallExpression): void {
      const spread = spreadOf(call);
      if (!spread || !/^(?:min|max)$/.test(lastName(spread.callee) ?? '')) return;
      const by = analysis.globalOf(spread.callee);
      if (by !== 'Math.max' && by !== 'Math.min') return;
      const short = extremeOfNothing(analysis, judge, call, spread.lists);
      if (!short) return;
      const lists = spread.lists.map((list) => say.code(list));
      report({
        node: call,
        messageId: 'extreme',
        data: {
          by,
          result: by === 'Math.max' ? '-Infinity' : 'Infinity',
          empty: `${lists.join(' and ')} ${lists.length === 1 ? 'is' : 'are'} empty${say.ground(short.ground)}`,
        },
        suggest: offer(['zeroIfEmpty', zeroIfEmpty(call, spread.lists)]),
        ground: short.ground,
        cause: listAsCause(analysis, short.list, 1, call),
      });
    }

    return [onOperation(['/', '%'], checkDivision), onCall(['min', 'max', 'apply'], checkExtreme)];
  },
});
