import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { mayBeAbsent } from '../../src/analysis/bounds';
import { demandOnArgument } from '../../src/analysis/demands';
import { isTypeChecked } from '../../src/program/guesses';
import { createRule, offer } from '../../src/report/create-rule';
import { onCall } from '../../src/report/listeners';
import { lastName, type Node } from '../../src/syntax/syntax';
import { mayBe } from '../../src/values/questions';
import { mayBeZero, negatedIn, takesNothingAtZero } from './utils/zeros';

const TAKES_END = ['slice', 'subarray'];
const TAKES_COUNT = ['substr', 'splice', 'toSpliced'];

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
    function orElse(position: Node, end: string): TSESLint.ReportFixFunction | undefined {
      const bindsTighter = position.type === 'UnaryExpression' || position.type === 'BinaryExpression';
      return edits.replace(position, edits.binary(bindsTighter ? edits.bare(position) : position, '||', end));
    }

    /** Without a count the position is NaN, which `||` would change too. In JavaScript any argument may be left out. */
    const mayBeLeftOut = (count: Node): boolean =>
      mayBe(analysis.likelyRangeOf(count), undefined) &&
      (mayBeAbsent(analysis, count) || (!isTypeChecked(analysis.file) && analysis.termOf(count)?.kind === 'parameter'));

    function check(call: TSESTree.CallExpression, index: 0 | 1): void {
      const by = lastName(call.callee) ?? '';
      const node = call.arguments[index];
      const count = node && negatedIn(analysis, node);
      if (!node || !count) return;
      const zero = mayBeZero(analysis, judge, count, node);
      if (!zero || takesNothingAtZero(analysis, call, count, TAKES_COUNT.includes(by))) return;
      if (demandOnArgument(analysis, call, index)?.role !== 'position') return;
      const forStart = call.arguments.length === 1 ? 'all' : 'start';
      report({
        node,
        messageId: index === 0 ? forStart : 'end',
        data: { value: zero.witness ? say.witness(count, zero.witness) : `${say.code(count)} can be 0`, by },
        suggest: offer(['toEnd', !mayBeLeftOut(count) && orElse(node, index === 0 ? 'Infinity' : 'undefined')]),
        ground: zero.ground,
      });
    }

    return [
      onCall([...TAKES_END, ...TAKES_COUNT], (call) => check(call, 0)),
      onCall(TAKES_END, (call) => check(call, 1)),
    ];
  },
});
