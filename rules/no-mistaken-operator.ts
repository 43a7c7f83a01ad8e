import type { TSESTree } from '@typescript-eslint/utils';
import { printedBy } from '../src/flow/queries/conversions';
import { spillsInto } from '../src/flow/queries/masks';
import { createRule, offer } from '../src/report/create-rule';
import { contains, lastName, unwrap, type Node } from '../src/syntax';
import { isComparison } from '../src/values/comparisons';
import { isShift } from '../src/values/operators';
import { isBoolean, isNumber, mayBeFractional } from '../src/values/questions';

type Binary = TSESTree.BinaryExpression;

const isDecimal = (node: Node): node is TSESTree.Literal => node.type === 'Literal' && /^[1-9]\d*$/.test(node.raw);

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow operators that do something else than they appear to', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      xor: '`^` is exclusive or, not a power{{result}}.',
      precedence: '`{{inner}}` binds tighter than `{{outer}}`, so {{operand}} is computed first.',
      booleans: '`{{operator}}` on booleans gives 0 or 1, and always evaluates both sides.',
      complement: '`~` of a boolean is -1 or -2, and both are truthy.',
      parseInt: '`parseInt` reads a number as text, so it gives 1 for 1e21 and 5 for 0.0000005.',
      replace: 'Use `{{operator}}`.',
      group: 'Apply `{{outer}}` first.',
      keep: 'Keep the order, and show it with parentheses.',
    },
  },
  create({ context, analysis, edits, say }) {
    const isTruthValue = (node: Node): boolean => node.type !== 'Literal' && isBoolean(analysis.rangeOf(node));
    const bare = (node: Node): Binary | undefined =>
      node.type === 'BinaryExpression' && !edits.isParenthesized(node) ? node : undefined;

    function checkPower(node: Binary): boolean {
      const { left, right } = node;
      const isPower =
        isDecimal(left) &&
        (left.value === 2 || left.value === 10) &&
        (isDecimal(right) || right.type === 'Identifier' || bare(right)?.operator === '-');
      if (!isPower) return false;
      const value = analysis.constantOf(node);
      const inner = bare(right);
      const power = inner
        ? edits.binary(edits.bare(edits.binary(left, '**', inner.left)), '-', inner.right)
        : edits.binary(left, '**', right);
      context.report({
        node,
        messageId: 'xor',
        data: { result: value === undefined ? '' : `: ${say.code(node)} is ${value}` },
        suggest: offer(['replace', edits.replace(node, power), { operator: '**' }]),
      });
      return true;
    }

    function reportPrecedence(node: Binary, inner: Binary): void {
      const grouped =
        inner === node.right
          ? edits.binary(edits.binary(node.left, node.operator, inner.left), inner.operator, inner.right)
          : edits.binary(inner.left, inner.operator, edits.binary(inner.right, node.operator, node.right));
      context.report({
        node,
        messageId: 'precedence',
        data: { inner: inner.operator, outer: node.operator, operand: say.code(inner) },
        suggest: offer(
          ['group', edits.replace(node, grouped), { outer: node.operator }],
          ['keep', !isComparison(inner.operator) && edits.replace(inner, edits.parenthesized(inner))],
        ),
      });
    }

    function checkBitwise(node: Binary): void {
      if (node.operator === '^' && checkPower(node)) return;
      const { left, right } = node;
      for (const [side, other] of [
        [right, left],
        [left, right],
      ] as const) {
        const inner = bare(side);
        if (inner && isComparison(inner.operator) && !isTruthValue(other) && !mayBeTruthValue(other))
          return reportPrecedence(node, inner);
      }
      const sum = bare(right);
      if (node.operator === '|' && sum?.operator === '+' && spillsInto(analysis, sum, left))
        return reportPrecedence(node, sum);
      if (node.operator === '^') return;
      if (
        left.type === 'UnaryExpression' &&
        left.operator === '!' &&
        !edits.isParenthesized(left) &&
        node.operator === '&' &&
        isNumber(analysis.rangeOf(right))
      ) {
        const suggest = offer([
          'group',
          edits.replace(node, edits.unary('!', edits.binary(left.argument, '&', right))),
          { outer: '&' },
        ]);
        return context.report({
          node,
          messageId: 'precedence',
          data: { inner: '!', outer: '&', operand: say.code(left) },
          suggest,
        });
      }
      const isCondition = (): boolean =>
        analysis.usesOf(node).every(({ role }) => role === 'tested' || role === 'returned');
      if (isTruthValue(right) && isTruthValue(left) && isCondition()) {
        const operator = node.operator.repeat(2);
        const suggest = offer(['replace', edits.replace(node, edits.binary(left, operator, right)), { operator }]);
        context.report({ node, messageId: 'booleans', data: { operator: node.operator }, suggest });
      }
    }

    /** A chain of comparisons that `&` or `|` joins on purpose. */
    function mayBeTruthValue(node: Node): boolean {
      return node.type === 'BinaryExpression' && /^[&|^]$/.test(node.operator) && isTruthValue(node.right);
    }

    /** In `high << 8 + low`, the count is a whole number of nibbles and the addend a value. */
    function checkShift(node: Binary): void {
      const sum = bare(node.right);
      const count = sum?.operator === '+' && sum.left.type === 'Literal' ? sum.left.value : undefined;
      const isPacking =
        typeof count === 'number' &&
        count >= 4 &&
        count % 4 === 0 &&
        node.left.type !== 'Literal' &&
        sum?.right.type !== 'Literal';
      if (sum && isPacking && node.operator === '<<') reportPrecedence(node, sum);
    }

    return {
      BinaryExpression(node): void {
        if (/^[&|^]$/.test(node.operator)) checkBitwise(node);
        else if (isShift(node.operator)) checkShift(node);
      },
      UnaryExpression(node): void {
        const isDoubled = node.parent.type === 'UnaryExpression' && /^[~-]$/.test(node.parent.operator);
        if (
          node.operator !== '~' ||
          isDoubled ||
          !isTruthValue(node.argument) ||
          !analysis.usesOf(node).some(({ role }) => role === 'tested')
        )
          return;
        context.report({
          node,
          messageId: 'complement',
          suggest: offer(['replace', edits.replace(node, edits.unary('!', node.argument)), { operator: '!' }]),
        });
      },
      CallExpression(node): void {
        const [argument, radix] = node.arguments;
        if (!argument || lastName(node.callee) !== 'parseInt' || !analysis.globalOf(node.callee)?.endsWith('parseInt'))
          return;
        const value = printedBy(analysis, argument) ?? argument;
        const range = analysis.rangeOf(value);
        // A variable that is typed as a number is often parsed because it may be a string after all.
        const isComputed =
          /^(?:Binary|Call)Expression$/.test(analysis.sourceOf(value).type) || unwrap(argument) !== argument;
        if (
          (radix && analysis.constantOf(radix) !== 10) ||
          !contains(argument, value) ||
          !isComputed ||
          !isNumber(range) ||
          !mayBeFractional(range)
        )
          return;
        context.report({
          node,
          messageId: 'parseInt',
          suggest: offer([
            'replace',
            edits.replace(node, edits.call('Math.trunc', unwrap(value))),
            { operator: 'Math.trunc' },
          ]),
        });
      },
    };
  },
});
