import type { TSESTree } from '@typescript-eslint/utils';
import { demandOnArgument } from '../../src/analysis/demands';
import { ASSUMED, INPUT, weaknessOf, type Ground, type Witness } from '../../src/analysis/findings';
import type { Traced } from '../../src/analysis/traced';
import { createRule, offer } from '../../src/report/create-rule';
import { onCall } from '../../src/report/listeners';
import { lastName, operationOf, unwrap, type Node } from '../../src/syntax/syntax';
import { highest, lowest } from '../../src/values/questions';
import type { Finding } from '../../src/verdict/verdict';

const TAKES_END = ['slice', 'subarray'];
const TAKES_COUNT = ['substr', 'splice', 'toSpliced'];

/** A remainder is 0 for every multiple and a clamp at its limit. A count that comes in may be, and so may a difference. */
function groundOfZero(count: Traced): Ground | undefined {
  const operator = count.operation?.operator;
  if (operator === '%' || (count.call?.global === 'Math.max' && lowest(count.range) === 0)) return undefined;
  const { parts } = count.facts.valueOf(count);
  const isGiven =
    operator === '-' ? parts.every(({ value, isLength }) => value.isInput(isLength)) : count.isChosenOutside;
  return isGiven ? INPUT : ASSUMED;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow `slice(-n)` and `slice(0, -n)` where `n` may be 0', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      all: '{{value}}, and -0 is the start, so `{{by}}` takes everything instead of nothing.',
      start: '{{value}}, and -0 is the start, so `{{by}}` begins there instead of at the end.',
      end: '{{value}}, and -0 is the start, so `{{by}}` gives nothing instead of running to the end.',
      toEnd: 'Use the end for a count of 0.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** The `n` of `-n`, `0 - n` or `-1 * n`, unless it is a literal. */
    function negatedIn(position: Node): Node | undefined {
      const direct = unwrap(position);
      if (direct.type === 'Literal' || !analysis.mayBeComputed(position)) return undefined;
      const node = direct.type === 'UnaryExpression' ? direct : analysis.sourceOf(position);
      if (node.type === 'UnaryExpression')
        return node.operator === '-' && node.argument.type !== 'Literal' ? node.argument : undefined;
      const { operator, left, right } = operationOf(node) ?? {};
      if (!left || !right) return undefined;
      if (operator === '-') return left.type === 'Literal' && left.value === 0 ? right : undefined;
      if (operator !== '*') return undefined;
      if (analysis.constantOf(left) === -1) return right;
      return analysis.constantOf(right) === -1 ? left : undefined;
    }

    /** Can the count be 0 where it is used, at `place`? The witness says why, where there is one to show. */
    function zeroOf(node: Node, place: Node): (Finding & { witness?: Witness }) | undefined {
      const count = analysis.trace(node);
      const facts = analysis.factsAt(place);
      // Negating a number that is never positive gives a position from the start.
      if (!count || highest(count.range) <= 0) return undefined;
      if (facts.isBlocked || facts.hasChecked(count) || !facts.valueOf(count).mayBe(0)) return undefined;
      const witness = judge.witness(node, ['short', 'constant', 'bound'], ({ value }) => value === 0);
      const ground = groundOfZero(count);
      if (witness && weaknessOf(witness.ground) <= weaknessOf(ground)) return { witness, ground: witness.ground };
      return { ground };
    }

    function check(call: TSESTree.CallExpression, index: 0 | 1): void {
      const by = lastName(call.callee);
      const node = call.arguments[index];
      const count = node && negatedIn(node);
      const zero = count && zeroOf(count, node);
      if (!zero || demandOnArgument(analysis, call, index)?.role !== 'position') return;
      // `splice(-n, n)` takes nothing for 0, wherever it begins.
      const [, second] = call.arguments;
      if (index === 0 && second && call.arguments.length === 2 && analysis.same(second, count)) return;
      const forStart = call.arguments.length === 1 ? 'all' : 'start';
      const position = /^(?:Unary|Binary)Expression$/.test(node.type) ? edits.bare(node) : node;
      const orEnd = edits.binary(position, '||', index === 0 ? 'Infinity' : 'undefined');
      report({
        node,
        messageId: index === 0 ? forStart : 'end',
        data: { value: zero.witness ? say.witness(count, zero.witness) : `${say.code(count)} can be 0`, by },
        suggest: offer(['toEnd', edits.replace(node, orEnd)]),
        ground: zero.ground,
      });
    }

    return [
      onCall([...TAKES_END, ...TAKES_COUNT], (call) => check(call, 0)),
      onCall(TAKES_END, (call) => check(call, 1)),
    ];
  },
});
