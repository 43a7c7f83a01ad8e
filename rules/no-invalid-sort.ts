import { comparatorOf } from '../src/flow/queries/comparators';
import { holdsOnlyDigits, numericElementsOf } from '../src/flow/queries/conversions';
import { createRule, offer } from '../src/report/create-rule';
import { isSimple, type Code } from '../src/report/edits';
import { lastName, receiverOf, unwrap, type Node } from '../src/syntax';
import { isOrdering } from '../src/values/comparisons';

const ASCENDING: Readonly<Record<string, string | undefined>> = {
  number: '(a, b) => a - b',
  bigint: '(a, b) => (a < b ? -1 : a > b ? 1 : 0)',
};

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow sorting numbers as text, and comparators that cannot order', recommended: 'error' },
    hasSuggestions: true,
    schema: [],
    messages: {
      asText: 'Without a comparator, `{{method}}` orders {{kind}}s as text, so 10 comes before 9.',
      boolean: 'This comparator gives a boolean, which is never negative, so the array is not put in order.',
      bigint: 'This comparator gives a bigint, and `{{method}}` throws a TypeError on one.',
      neverNegative: 'This comparator never gives a negative number, so the array is not put in order.',
      ascending: 'Sort by value, smallest first.',
      threeWay: 'Give -1, 0 or 1.',
    },
  },
  create({ context, analysis, edits }) {
    /** For `a > b` or `a - b`: a comparison that gives 1 where that is true or positive. */
    function threeWay(outer: Node): Code | undefined {
      const whole = unwrap(outer);
      const node =
        whole.type === 'ConditionalExpression' && analysis.constantOf(whole.consequent) === 1
          ? unwrap(whole.test)
          : whole;
      if (node.type !== 'BinaryExpression' || !(isOrdering(node.operator) || node.operator === '-') || !isSimple(node))
        return undefined;
      const [after, before] = node.operator.startsWith('<') ? ['<', '>'] : ['>', '<'];
      return edits.conditional(
        edits.binary(node.left, after, node.right),
        1,
        edits.conditional(edits.binary(node.left, before, node.right), -1, 0),
      );
    }

    return {
      CallExpression(node): void {
        const method = lastName(node.callee);
        const list = method === 'sort' || method === 'toSorted' ? receiverOf(node) : undefined;
        if (!list || analysis.builtinOf(node)?.name !== method) return;
        const [comparator] = node.arguments;
        if (!comparator) {
          const kind = numericElementsOf(analysis, list);
          const text = ASCENDING[kind ?? ''];
          if (text && !holdsOnlyDigits(analysis, list))
            context.report({
              node,
              messageId: 'asText',
              data: { method, kind },
              suggest: offer(['ascending', edits.appendArguments(node, text)]),
            });
          return;
        }
        const found = comparatorOf(analysis, comparator);
        if (!found) return;
        const repair = found.onlyResult && threeWay(found.onlyResult);
        context.report({
          node: comparator,
          messageId: found.fault,
          data: { method },
          suggest: offer(['threeWay', repair && found.onlyResult && edits.replace(found.onlyResult, repair)]),
        });
      },
    };
  },
});
