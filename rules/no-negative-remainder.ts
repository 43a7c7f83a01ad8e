import type { Use } from '../src/flow/analysis';
import { mayBeSequence } from '../src/flow/queries/positions';
import { testsSign } from '../src/flow/queries/requirements';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { isSimple } from '../src/report/edits';
import { operationOf, type Node } from '../src/syntax';
import { isEquality, isInequality } from '../src/values/comparisons';
import { isNumber } from '../src/values/questions';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using the remainder of a value that may be negative as if it could not be',
      recommended: 'warn',
    },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      index: '{{value}}, and `%` keeps the sign, so the index is negative.',
      compared: '{{value}}, and `%` keeps the sign, so the remainder is then never {{other}}.',
      wrap: 'Wrap a negative remainder round to the end.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    function check(node: Node): void {
      const operation = operationOf(node);
      if (operation?.operator !== '%') return;
      const { left, right } = operation;
      const isIndex = (use: Use): boolean => {
        if (use.role === 'index') return mayBeSequence(analysis, use.member.object);
        // A remainder by a length is an index wherever it goes.
        return (
          ((use.role === 'returned' && use.isPublic) || use.role === 'stored' || use.role === 'argument') &&
          analysis.measuredBy(right) !== undefined &&
          !(use.role === 'argument' && analysis.builtinOf(use.call))
        );
      };
      const isCompared = (use: Use): boolean =>
        use.role === 'operand' &&
        (isEquality(use.operator) || isInequality(use.operator)) &&
        Number(analysis.constantOf(use.other)) > 0;
      const uses = analysis.usesOf(node);
      const harmed = uses.find((use) => isIndex(use) || isCompared(use));
      if (!harmed || uses.some((use) => testsSign(analysis, use))) return;
      const found = analysis.witness(
        left,
        ['signed', 'stepBack', 'underflow', 'miss', 'constant'],
        ({ value, cause, route }) => value < 0 && (cause !== 'constant' || route !== 'branch'),
        isStrict,
      );
      const isUnproven = isStrict && isNumber(analysis.likelyRangeOf(left)) && analysis.mayBeNegative(left);
      if ((!found && !isUnproven) || !analysis.mayBeNegative(harmed.node)) return;
      const repair =
        isSimple(right) && edits.wrap(node, (value) => edits.binary(edits.binary(value, '+', right), '%', right));
      context.report({
        node,
        messageId: harmed.role === 'operand' ? 'compared' : 'index',
        data: {
          value: found ? say.witness(left, found) : `${say.code(left)} is not known to be at least 0`,
          other: harmed.role === 'operand' ? say.code(harmed.other) : '',
        },
        suggest: offer(['wrap', repair]),
      });
    }

    return { BinaryExpression: check, AssignmentExpression: check };
  },
});
