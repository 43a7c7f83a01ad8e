import { createRule, offer } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onOperation } from '../../src/report/listeners';
import type { OperationNode } from '../../src/syntax/syntax';
import { negativeRemainderOf } from './utils/remainders';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using the remainder of a value that may be negative as if it could not be',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      index: '{{value}}, and `%` keeps the sign, so the index can be negative.',
      compared: '{{value}}, and `%` keeps the sign, so the remainder is then never {{other}}.',
      wrap: 'Add the divisor, so that the remainder is never negative.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function check(node: OperationNode): void {
      const remainder = negativeRemainderOf(analysis, judge, node, node);
      if (!remainder) return;
      const { left, right } = node;
      const { use, witness, ground } = remainder;
      // Wrapping would turn a miss into the last position.
      const canWrap = isSimple(right) && witness?.cause !== 'miss';
      const repair = canWrap && edits.wrap(node, (value) => edits.binary(edits.binary(value, '+', right), '%', right));
      report({
        node,
        messageId: use.role === 'operand' ? 'compared' : 'index',
        data: {
          value: witness ? say.witness(left, witness) : `${say.code(left)} is not known to be at least 0`,
          other: use.role === 'operand' ? say.code(use.other) : '',
        },
        suggest: offer(['wrap', repair]),
        ground,
      });
    }

    return [onOperation(['%'], check)];
  },
});
