import type { Use } from '../src/flow/analysis';
import { isPerElement, mayBeEmpty } from '../src/flow/queries/positions';
import { passedTo } from '../src/flow/queries/requirements';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { lastName, operationOf, type Node } from '../src/syntax';
import { isComparison } from '../src/values/comparisons';
import { isStatedBigint } from '../src/values/questions';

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
      divisor: '{{value}}, and `{{operator}}` by 0 {{result}}.',
      extreme: '`{{by}}` gives {{result}} when {{list}} is empty.',
      atLeastOne: 'Divide by 1 instead of 0.',
      floor: 'Give at least 0.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const reported = new Set<Node>();
    const checksFinite = (use: Use): boolean =>
      /(?:^|\.)is(?:NaN|Finite|Integer|SafeInteger)$/.test(passedTo(analysis, use) ?? '');

    function checkDivision(node: Node): void {
      const operation = operationOf(node);
      if (
        !operation ||
        (operation.operator !== '/' && operation.operator !== '%') ||
        operation.right.type === 'Literal'
      )
        return;
      const { operator, right } = operation;
      const found = analysis.witness(right, ['short'], ({ value }) => value === 0 || value === 0n, isStrict);
      if (found?.input?.kind !== 'length' || reported.has(found.origin.node)) return;
      const { of: list, length } = found.input;
      const uses = analysis.usesOf(
        node,
        (use) =>
          (use.role === 'operand' && /^[-+*]$/.test(use.operator)) || /^Math\./.test(passedTo(analysis, use) ?? ''),
      );
      // NaN is falsy, and an empty array has no element at any index, NaN or not.
      const isHarmless = (use: Use): boolean =>
        checksFinite(use) ||
        (length === 0 && use.role === 'tested') ||
        (use.role === 'operand' && use.operator === '|');
      const isOwnIndex = (use: Use): boolean =>
        use.role === 'index' && (operator === '%' || analysis.same(use.member.object, list));
      const isOnlyCompared = (use: Use): boolean => use.role === 'operand' && isComparison(use.operator);
      if (
        uses.some(isHarmless) ||
        (!isStrict && uses.length > 0 && uses.every((use) => isOwnIndex(use) || isOnlyCompared(use)))
      )
        return;
      reported.add(found.origin.node);
      const isBig = isStatedBigint(analysis.rangeOf(right));
      context.report({
        node: right,
        messageId: 'divisor',
        data: {
          value: say.witness(right, found),
          operator,
          result: isBig ? 'throws a RangeError' : operator === '%' ? 'gives NaN' : 'gives NaN or Infinity',
        },
        suggest: offer(['atLeastOne', !isBig && edits.replace(right, edits.call('Math.max', 1, right))]),
      });
    }

    return {
      BinaryExpression: checkDivision,
      AssignmentExpression: checkDivision,
      CallExpression(call): void {
        const [spread] = call.arguments;
        if (
          call.arguments.length !== 1 ||
          spread?.type !== 'SpreadElement' ||
          !/^(?:min|max)$/.test(lastName(call.callee) ?? '')
        )
          return;
        const by = analysis.globalOf(call.callee);
        if ((by !== 'Math.max' && by !== 'Math.min') || !mayBeEmpty(analysis, spread.argument, isStrict)) return;
        // The infinity is the right answer for a comparison, and for a further maximum or minimum.
        const isNeutral = (use: Use): boolean =>
          (use.role === 'operand' && isComparison(use.operator)) ||
          /^Math\.m(?:in|ax)$/.test(passedTo(analysis, use) ?? '');
        const uses = analysis.usesOf(call);
        const isTested = (use: Use): boolean =>
          use.role === 'operand' && isComparison(use.operator) && use.names.length > 0;
        if (
          uses.some((use) => checksFinite(use) || isTested(use)) ||
          uses.every((use) => isNeutral(use) || isPerElement(analysis, use.node, spread.argument))
        )
          return;
        context.report({
          node: call,
          messageId: 'extreme',
          data: { by, result: by === 'Math.max' ? '-Infinity' : 'Infinity', list: say.code(spread.argument) },
          suggest: offer(['floor', by === 'Math.max' && ((fixer) => fixer.insertTextBefore(spread, '0, '))]),
        });
      },
    };
  },
});
