import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { ASSUMED } from '../../src/evidence/witness';
import { LISTS } from '../../src/platform/containers';
import { TRAIT_MEMBERS } from '../../src/platform/traits';
import { createRule, offer } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onCall, onElement, onOperation } from '../../src/report/listeners';
import { isCaught } from '../../src/syntax/shapes';
import { lastName, operationOf, operatorOf, receiverOf, type Node, type OperationNode } from '../../src/syntax/syntax';
import { isStatedBigint } from '../../src/values/questions';
import { listAsCause, valueAsCause } from '../../src/verdict/causes';
import { extremeOfNothing, groundOfEmpty, otherZeroOf, zeroDivisorOf } from './utils/empties';
import { mayBeSequence } from './utils/positions';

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
      description: 'Disallow dividing by a length that may be 0, and the maximum, minimum or reduction of nothing',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      quotient: '{{value}}, and dividing by 0 gives NaN or Infinity.',
      remainder: '{{value}}, and `%` by 0 gives NaN.',
      throws: '{{value}}, and dividing a bigint by 0 throws a RangeError.',
      extreme: '`{{by}}` gives {{result}} when {{empty}}.',
      reduce: '`{{by}}` without a first value throws a TypeError when {{empty}}.',
      last: '{{element}} is `undefined` when {{empty}}, and reading a property of that throws a TypeError.',
      atLeastOne: 'Divide by 1 instead of 0.',
      zeroIfEmpty: 'Give 0 for an empty list.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function checkDivision(node: OperationNode): void {
      const { right } = node;
      if (right.type === 'Literal') return;
      const short = zeroDivisorOf(analysis, judge, node);
      const zero = short ?? (analysis.measuredBy(right) ? undefined : otherZeroOf(analysis, judge, node));
      if (!zero) return;
      const { found, ground, doubt } = zero;
      const isBigint = isStatedBigint(analysis.rangeOf(right));
      const forNumbers = operatorOf(node) === '%' ? 'remainder' : 'quotient';
      const divisor = edits.binary(right.type === 'BinaryExpression' ? edits.bare(right) : right, '||', 1);
      report({
        node: right,
        messageId: isBigint ? 'throws' : forNumbers,
        data: { value: found ? say.witness(right, found) : `${say.code(right)} can be 0` },
        suggest: offer(['atLeastOne', !isBigint && edits.replace(right, divisor)]),
        ground,
        doubt,
        cause: short ? listAsCause(analysis, short.list, short.length + 1, node) : valueAsCause(analysis, right, node),
      });
    }

    function reportEmpty(node: Node, list: Node, messageId: 'reduce' | 'last', data: Record<string, unknown>): void {
      const shown = groundOfEmpty(analysis, judge, list);
      const term = analysis.termOf(list);
      if (!shown || !term) return;
      // Whoever reads the last element takes it to be there, and mostly knows why.
      const ground = messageId === 'last' ? ASSUMED : shown;
      const empty = `${say.code(list)} is empty${say.ground(shown)}`;
      report({
        node,
        messageId,
        data: { ...data, empty },
        ground,
        doubt: () => isCaught(node),
        cause: listAsCause(analysis, term, 1, node),
      });
    }

    function checkReduction(call: TSESTree.CallExpression): void {
      const list =
        call.arguments.length === 1 && call.arguments[0]?.type !== 'SpreadElement' ? receiverOf(call) : undefined;
      if (list && mayBeSequence(analysis, list)) reportEmpty(call, list, 'reduce', { by: lastName(call.callee) });
    }

    function checkLast(element: TSESTree.MemberExpression): void {
      const { parent, object, property } = element;
      const step = operationOf(property);
      if (parent.type !== 'MemberExpression' || parent.object !== element || parent.optional || step?.operator !== '-')
        return;
      const measured = analysis.constantOf(step.right) === 1 ? analysis.measuredBy(step.left) : undefined;
      if (measured && analysis.same(measured, object))
        reportEmpty(element, object, 'last', { element: say.code(element) });
    }

    function zeroIfEmpty(call: Node, [list, other]: readonly Node[]): TSESLint.ReportFixFunction | undefined {
      const canTest = list && !other && isSimple(list) && LISTS.includes(analysis.typeNameOf(list) ?? '');
      return canTest ? edits.replace(call, edits.conditional(edits.member(list, 'length'), call, 0)) : undefined;
    }

    function checkExtreme(call: TSESTree.CallExpression): void {
      const spread = spreadOf(call);
      if (!spread || (spread.callee !== call.callee && !/^(?:min|max)$/.test(lastName(spread.callee) ?? ''))) return;
      const by = analysis.globalOf(spread.callee);
      if (by !== 'Math.max' && by !== 'Math.min') return;
      const short = extremeOfNothing(analysis, judge, call, by, spread.lists);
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

    return [
      onOperation(['/', '%'], checkDivision),
      onCall(['min', 'max', 'apply'], checkExtreme),
      onCall(TRAIT_MEMBERS.reduces, checkReduction),
      ...(judge.admits({ ground: ASSUMED }) ? [onElement(checkLast)] : []),
    ];
  },
});
