import { mayBeZero } from '../src/flow/queries/zeros';
import { demandOnArgument } from '../src/flow/queries/requirements';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { contains, lastName } from '../src/syntax';

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow `slice(-n)` and `slice(0, -n)` where `n` may be 0', recommended: 'warn' },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      start: '{{value}}, and -0 is the start, so `{{by}}` takes everything instead of nothing.',
      end: '{{value}}, and -0 is the start, so `{{by}}` gives nothing instead of everything.',
      toEnd: 'Use the end for a count of 0.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    return {
      CallExpression(call): void {
        const by = lastName(call.callee) ?? '';
        if (!/^(?:slice|subarray|substr|splice|toSpliced)$/.test(by)) return;
        for (const [index, node] of call.arguments.slice(0, 2).entries()) {
          const negated = node.type === 'Literal' ? node : analysis.sourceOf(node);
          if (negated.type !== 'UnaryExpression' || negated.operator !== '-' || negated.argument.type === 'Literal')
            continue;
          const zero = mayBeZero(analysis, negated.argument, node, isStrict);
          if (!zero || demandOnArgument(analysis, call, index)?.role !== 'position') continue;
          const value = zero.witness
            ? say.witness(negated.argument, zero.witness)
            : `${say.code(negated.argument)} can be 0`;
          // With a count or new elements, `splice` at the end is another operation.
          const isRange = index === 1 || call.arguments.length === 1 || by === 'slice';
          const repair =
            isRange &&
            edits.replace(
              node,
              edits.binary(
                contains(node, negated) && node !== negated ? node : edits.bare(node),
                '||',
                index === 0 ? 'Infinity' : 'undefined',
              ),
            );
          context.report({
            node,
            messageId: index === 0 ? 'start' : 'end',
            data: { value, by },
            suggest: offer(['toEnd', repair]),
          });
        }
      },
    };
  },
});
