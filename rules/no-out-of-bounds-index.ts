import type { TSESLint } from '@typescript-eslint/utils';
import type { Witness } from '../src/flow/analysis';
import {
  isReachedAtOnce,
  isUsedUnchecked,
  mayBeSequence,
  overrunOf,
  zeroShareOf,
  type Overrun,
} from '../src/flow/queries/positions';
import { expectsUndefined } from '../src/flow/queries/requirements';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { isSimple } from '../src/report/edits';
import { isNonNumericLiteral } from '../src/report/shapes';
import { isWritten, lastName, operationOf, receiverOf, unwrap, type Node } from '../src/syntax';
import { isComparison } from '../src/values/comparisons';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow reading at an index that is past the end, negative or fractional',
      recommended: 'warn',
    },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      pastEnd: '{{index}} is past the last element of {{array}}, so this reads nothing.',
      reachesEnd: '{{index}} can reach the length of {{array}}, and there is no element there.',
      negative: '{{value}}, and there is no element at a negative index.',
      fraction: '{{value}}, and there is no element at a fractional index.',
      exclusive: 'Leave the length out, with `{{operator}}`.',
      last: 'Count from the last element.',
      first: 'Read the first element instead.',
      floor: 'Round it down with `Math.floor`.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const reported = new Set<Node>();
    const isExpected = (read: Node): boolean =>
      ('optional' in read && read.optional === true) ||
      analysis.usesOf(read).some((use) => expectsUndefined(analysis, use));

    function isFirst(cause: Node): boolean {
      const isNew = !reported.has(cause);
      reported.add(cause);
      return isNew;
    }

    function reportOverrun(array: Node, index: Node, { isAlways, test, by }: Overrun): void {
      if (!isFirst(test ?? analysis.sourceOf(index))) return;
      const operator =
        test?.type === 'BinaryExpression'
          ? test.operator.length === 2
            ? test.operator.charAt(0)
            : `${test.operator}=`
          : '';
      context.report({
        node: index,
        messageId: isAlways ? 'pastEnd' : 'reachesEnd',
        data: { index: say.code(index), array: say.code(array) },
        suggest: offer(
          ['exclusive', by === 1 && test && edits.setOperator(test, operator), { operator }],
          ['last', isAlways && analysis.measuredBy(index) && edits.replace(index, edits.binary(index, '-', 1))],
        ),
      });
    }

    /** Other divisions mostly convert units, as bytes to words, and are exact by an invariant. */
    const isHalving = (node: Node): boolean =>
      node.type === 'BinaryExpression' && node.operator === '/' && analysis.constantOf(node.right) === 2;

    function isBadIndex(read: Node, index: Node, found: Witness): boolean {
      if (found.cause === 'fraction')
        return (
          isStrict ||
          found.input !== undefined ||
          isHalving(found.origin.node) ||
          analysis.builtinOf(found.origin.node) !== undefined
        );
      if (found.value >= 0) return false;
      return found.route === 'firstRound'
        ? isReachedAtOnce(analysis, index, found) && isUsedUnchecked(analysis, read)
        : found.route === 'always' || isStrict;
    }

    function fromEnd(array: Node, index: Node): TSESLint.ReportFixFunction | undefined {
      const literal = unwrap(index);
      const isDirect = literal.type === 'UnaryExpression' && literal.operator === '-' && isSimple(array);
      return isDirect
        ? edits.replace(index, edits.binary(edits.member(array, 'length'), '-', literal.argument))
        : undefined;
    }

    function check(read: Node, array: Node, index: Node): void {
      const overrun = overrunOf(analysis, read, array, index);
      if (overrun) {
        const isNeighbour = !overrun.isAlways && !overrun.test && overrun.isOffset;
        if (mayBeSequence(analysis, array) && !isExpected(read) && (!isNeighbour || isUsedUnchecked(analysis, read)))
          reportOverrun(array, index, overrun);
        return;
      }
      const share = zeroShareOf(analysis, index);
      if (share && mayBeSequence(analysis, array) && !isExpected(read)) {
        const value = `${say.code(index)} is -1 when ${say.code(share)} is 0`;
        return context.report({
          node: index,
          messageId: 'negative',
          data: { value },
          suggest: offer(['first', edits.replace(index, edits.call('Math.max', 0, index))]),
        });
      }
      const found =
        read.type === 'MemberExpression' && index.type !== 'Literal'
          ? analysis.witness(index, ['constant', 'fraction'], (each) => isBadIndex(read, index, each))
          : undefined;
      if (
        !found ||
        !mayBeSequence(analysis, array) ||
        isExpected(read) ||
        !isFirst(found.cause === 'fraction' ? found.origin.node : index)
      )
        return;
      // A remainder that is negative is `no-negative-remainder`'s.
      if (found.cause === 'constant' && operationOf(analysis.sourceOf(index))?.operator === '%') return;
      const isFraction = found.cause === 'fraction';
      context.report({
        node: index,
        messageId: isFraction ? 'fraction' : 'negative',
        data: { value: say.witness(index, found) },
        suggest: isFraction
          ? offer(['floor', edits.replace(index, edits.call('Math.floor', index))])
          : offer(['last', fromEnd(array, index)]),
      });
    }

    return {
      MemberExpression(node): void {
        if (node.computed && !isNonNumericLiteral(node.property) && !isWritten(node))
          check(node, node.object, node.property);
      },
      CallExpression(node): void {
        const text = /^(?:charCodeAt|codePointAt|at)$/.test(lastName(node.callee) ?? '') ? receiverOf(node) : undefined;
        const [index] = node.arguments;
        // A scanner reads one past the end on purpose, and compares the NaN away.
        if (
          text &&
          index &&
          !analysis.usesOf(node).every((use) => use.role === 'operand' && isComparison(use.operator))
        )
          check(node, text, index);
      },
    };
  },
});
