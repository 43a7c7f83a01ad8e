import { isAllOnesMask } from '../src/flow/queries/masks';
import { demandOnArgument, demandOnStore, mayDemand, type Demand } from '../src/flow/queries/requirements';
import { misfitOf } from '../src/flow/queries/widths';
import { createRule, offer } from '../src/report/create-rule';
import { isNonNumericLiteral } from '../src/report/shapes';
import { number } from '../src/report/wording';
import { lastName, unwrap, type CallNode } from '../src/syntax';
import { highest, isWithin, lowest, mayBeNegative } from '../src/values/questions';
import { wrapInto } from '../src/values/samples';
import { INT32 } from '../src/values/value';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow storing a value that does not fit its typed array, DataView or Buffer writer',
      recommended: 'warn',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      wraps: '{{value}}, but `{{by}}` holds values from {{min}} to {{max}}, so it stores {{stored}}.',
      throws: '{{value}}, and `{{by}}` throws a RangeError on a value that is not {{range}}.',
      clamp: 'Clamp it at {{max}} with `Math.min`.',
      reinterpret: 'Write the same 32 bits, with `{{spelling}}`.',
      spell: 'Write {{stored}}, the value that is stored.',
    },
  },
  create({ context, analysis, edits, say }) {
    function check(demand: Demand | undefined): void {
      const found = demand?.role === 'word' ? misfitOf(analysis, demand) : undefined;
      if (!demand || !found || isAllOnesMask(analysis, found.origin.node)) return;
      const { node, accepts, by, otherwise } = demand;
      // A signed word in an unsigned writer is `no-sign-mismatch`'s.
      if (otherwise === 'throws' && !mayBeNegative(accepts) && analysis.witness(node, ['signed'])) return;
      const [min, max] = [lowest(accepts), highest(accepts)];
      const stored = wrapInto(found.value, accepts);
      const isNumber = typeof max === 'number';
      const is32 =
        isNumber && max >= 2 ** 31 - 1 && max < 2 ** 32 && (found.cause === 'limit' || found.cause === 'word');
      const [operator, spelling] = isWithin(accepts, INT32) ? ['|', '| 0'] : ['>>>', '>>> 0'];
      const isLiteral = analysis.sourceOf(node) === unwrap(node) && analysis.constantOf(node) !== undefined;
      context.report({
        node,
        messageId: otherwise === 'throws' ? 'throws' : 'wraps',
        data: {
          value: say.witness(node, found),
          by,
          min: number(min),
          max: number(max),
          stored: found.isExact ? number(stored) : 'only the low bits',
          range: `from ${number(min)} to ${number(max)}`,
        },
        suggest: offer(
          ['reinterpret', is32 && edits.replace(node, edits.binary(node, operator, 0)), { spelling }],
          [
            'clamp',
            isNumber &&
              !is32 &&
              !isLiteral &&
              found.value > max &&
              found.cause !== 'clock' &&
              edits.replace(node, edits.call('Math.min', max, node)),
            { max },
          ],
          [
            'spell',
            isNumber && isLiteral && otherwise === 'wraps' && edits.replace(node, String(stored)),
            { stored: String(stored) },
          ],
        ),
      });
    }

    function checkCall(call: CallNode): void {
      if (!mayDemand(call) || !/^(?:fill$|write|set[A-Z])/.test(lastName(call.callee) ?? '')) return;
      check(demandOnArgument(analysis, call, 0));
      check(demandOnArgument(analysis, call, 1));
    }

    return {
      CallExpression: checkCall,
      AssignmentExpression(node): void {
        if (node.operator === '=' && !isNonNumericLiteral(node.right))
          check(demandOnStore(analysis, node.left, node.right));
      },
    };
  },
});
