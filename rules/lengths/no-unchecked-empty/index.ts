import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { ASSUMED, weaknessOf, type Ground, type Witness } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { LISTS } from '../../../src/platform/containers';
import { TRAIT_MEMBERS } from '../../../src/platform/traits';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { onCall, onElement, onOperation } from '../../../src/report/listeners';
import { isCaught } from '../../../src/syntax/shapes';
import { lastName, operatorOf, receiverOf, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { isStatedBigint } from '../../../src/values/questions';
import { listAsCause } from '../../../src/verdict/causes';
import { mayBeSequence } from '../sequences';
import { allowsForInfinity, allowsForNaN, isFilledBefore } from './harmless';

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
      description: 'Disallow `Math.max`, `Math.min`, `reduce` and division by length on a list that may be empty',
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
    /** Does the `%` wrap a position that has moved on? A hash is spread over buckets that are known to exist. */
    function wrapsCursor({ left, right }: OperationNode): boolean {
      const [dividend, divisor] = [analysis.trace(left), analysis.trace(right)];
      // After a step back the sign is the likelier harm, and `no-negative-remainder`'s, unless the divisor is added.
      return (
        /^\+/.test(dividend?.operation?.operator ?? '') &&
        !dividend?.has(({ operation }) => operation?.operator === '%') &&
        (dividend?.has((part) => part.same(divisor)) === true || !analysis.witness(left, ['stepBack']))
      );
    }

    /** A length that makes the divisor 0, or a 0 that stands in for one, as in `xs?.length ?? 0`. */
    function zeroOf(divisor: Node): { found: Witness | undefined; list: Traced | undefined } {
      const isZero = ({ value }: Witness): boolean => Number(value) === 0;
      const found = judge.witness(divisor, ['short'], isZero);
      if (found) return { found, list: analysis.originOf(found).list };
      const list = analysis.trace(divisor)?.sources.find(({ measured }) => measured)?.measured;
      return { found: list && judge.witness(divisor, ['constant'], isZero), list };
    }

    function checkDivision(node: OperationNode): void {
      const { right } = node;
      const { found, list } = (right.type !== 'Literal' && zeroOf(right)) || {};
      if (!found || !list) return;
      const length = found.input?.kind === 'length' ? found.input.length : 0;
      if (length === 0 && isFilledBefore(analysis, right, list)) return;
      const isRemainder = operatorOf(node) === '%';
      const isBigint = isStatedBigint(analysis.rangeOf(right));
      const forNumbers = isRemainder ? 'remainder' : 'quotient';
      const divisor = edits.binary(right.type === 'BinaryExpression' ? edits.bare(right) : right, '||', 1);
      report({
        node: right,
        messageId: isBigint ? 'throws' : forNumbers,
        data: { value: say.witness(right, found) },
        suggest: offer(['atLeastOne', !isBigint && edits.replace(right, divisor)]),
        ground: found.ground,
        doubt: () => (isRemainder && !wrapsCursor(node)) || (!isBigint && allowsForNaN(analysis, node, list, length)),
        cause: listAsCause(analysis, list, length + 1, node),
      });
    }

    /** Why the list may be empty, if nothing keeps it from that. */
    function groundOfEmpty(node: Node): Ground | undefined {
      const list = analysis.trace(node);
      const ground = analysis.groundOfLength(node, 0, judge.sought());
      if (!list || !ground || !judge.admits({ ground }) || isFilledBefore(analysis, node, list)) return undefined;
      // A function that passes its own arguments on is called with some.
      return list.node.type === 'RestElement' ? ASSUMED : ground;
    }

    function reportEmpty(node: Node, of: Node, messageId: 'reduce' | 'last', data: Record<string, unknown>): void {
      const [list, ground] = [analysis.trace(of), groundOfEmpty(of)];
      if (!list || !ground) return;
      report({
        node,
        messageId,
        data: { ...data, empty: `${say.code(of)} is empty${say.ground(ground)}` },
        ground,
        doubt: () => isCaught(node),
        cause: listAsCause(analysis, list, 1, node),
      });
    }

    function checkReduction(call: TSESTree.CallExpression): void {
      const list =
        call.arguments.length === 1 && call.arguments[0]?.type !== 'SpreadElement' ? receiverOf(call) : undefined;
      // A type from another file may be a stream or a collection with a `reduce` of its own.
      if (!list || analysis.typeOf(list)?.names.length === 0 || !mayBeSequence(analysis, list)) return;
      reportEmpty(call, list, 'reduce', { by: lastName(call.callee) });
    }

    function checkLast(element: TSESTree.MemberExpression): void {
      const { parent, object, property } = element;
      if (parent.type !== 'MemberExpression' || parent.object !== element || parent.optional) return;
      const list = analysis.mayBeComputed(property) ? analysis.trace(object) : undefined;
      const isLast = (index: Traced): boolean =>
        list !== undefined && index.facts.lengthOf(list).minus(index.facts.valueOf(index)).constant === 1;
      const index = list && analysis.trace(property);
      // A counter that starts at the last element has passed the loop's test before it gets here.
      if (index?.sources.some(isLast) && index.facts.valueOf(index).mayBe(-1))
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
      const list = spread.lists[0] && analysis.trace(spread.lists[0]);
      const grounds = spread.lists.map(groundOfEmpty);
      if (!list || grounds.includes(undefined) || allowsForInfinity(analysis, call, by, list)) return;
      // All the lists have to be empty at once.
      const [ground] = grounds.sort((a, b) => weaknessOf(b) - weaknessOf(a));
      const lists = spread.lists.map((each) => say.code(each));
      report({
        node: call,
        messageId: 'extreme',
        data: {
          by,
          result: by === 'Math.max' ? '-Infinity' : 'Infinity',
          empty: `${lists.join(' and ')} ${lists.length === 1 ? 'is' : 'are'} empty${say.ground(ground)}`,
        },
        suggest: offer(['zeroIfEmpty', zeroIfEmpty(call, spread.lists)]),
        ground,
        cause: listAsCause(analysis, list, 1, call),
      });
    }

    return [
      onCall(['min', 'max', 'apply'], checkExtreme),
      onCall(TRAIT_MEMBERS.reduces, checkReduction),
      ...(judge.takesLatent ? [onOperation(['/', '%'], checkDivision), onElement(checkLast)] : []),
    ];
  },
});
