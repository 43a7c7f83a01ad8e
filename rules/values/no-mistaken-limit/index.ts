import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { INPUT } from '../../../src/analysis/findings';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { onCall, onProperty } from '../../../src/report/listeners';
import { contains, lastName, receiverOf, type Node } from '../../../src/syntax/syntax';
import { clampOf, isAboveByMeaning, type Limit } from './clamps';
import {
  hasWholePart,
  highestOf,
  isCarried,
  remainderOf,
  remainderShownWith,
  splitsNumbers,
} from './rounded-remainders';
import { roleOfSmallest } from './smallest-number';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description:
        'Disallow remainders that round up to their modulus, swapped clamps, and `Number.MIN_VALUE` as the lowest number',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      reaches:
        '{{subject}} rounds up to {{limit}} just before the next whole unit, and nothing carries it over, as in the time "1:60".',
      twice:
        '{{subject}} is rounded up from one half, and {{rest}} shows that part again, as in "2:30" for 90 seconds.',
      swapped: 'The ends of this clamp are swapped, so it gives {{result}} whatever the value.',
      sameSide: 'Both limits are given to `{{by}}`, so {{unused}} has no effect and one side is left open.',
      start: '`Number.MIN_VALUE` is the smallest positive number, so this maximum is wrong when no value is above 0.',
      bound:
        '`Number.MIN_VALUE` is the smallest positive number, so this lower bound shuts out 0 and all negative numbers.',
      swap: 'Swap the two ends.',
      lowest: 'Use `-Number.MAX_VALUE`, the lowest finite number.',
    },
  },
  create({ analysis, edits, say, report }) {
    const { source, nodes } = analysis;

    function checkRounding(call: TSESTree.CallExpression): void {
      if (!analysis.firstLook(() => splitsNumbers(analysis, call))) return;
      const name = lastName(call.callee);
      const [first] = call.arguments;
      const node = name === 'toFixed' ? receiverOf(call) : first;
      const [rounded, value] = [analysis.trace(call), node && analysis.trace(node)];
      if (!node || !rounded || !value || (name !== 'toFixed' && rounded.call?.global !== `Math.${name}`)) return;
      const places = name === 'toFixed' && first ? analysis.constantOf(first) : 0;
      const subject = say.code(node);

      // `Math.round(s / 60)` beside `s % 60` counts the second half of each minute twice.
      const rest = name !== 'ceil' && places === 0 ? remainderShownWith(analysis, call, value) : undefined;
      if (rest) report({ node: call, messageId: 'twice', data: { subject, rest: say.code(rest) } });

      const remainder = remainderOf(value);
      if (!remainder || typeof places !== 'number') return;
      const limit = Number((remainder.modulus * remainder.scale).toPrecision(15));
      const gap = limit - highestOf(remainder);
      const reaches = name === 'ceil' ? gap < 1 : gap <= 0.5 / 10 ** places;
      if (!reaches || !Number.isInteger(limit) || limit < 2 || !hasWholePart(remainder, rounded)) return;
      report({
        node: call,
        messageId: 'reaches',
        data: { subject, limit },
        // Cents and milliseconds are mostly rounded to shed an error, from a value that has no finer places.
        ground: /^10+$/.test(String(limit)) ? INPUT : undefined,
        doubt: () => isCarried(analysis, call, limit),
      });
    }

    function swap(call: Node, a: Node, b: Node): TSESLint.ReportFixFunction | false {
      const canSwap =
        [a, b].every((end) => isSimple(end) && contains(call, end)) && source.getCommentsInside(call).length === 0;
      return canSwap && ((fixer) => [fixer.replaceText(a, source.getText(b)), fixer.replaceText(b, source.getText(a))]);
    }

    function checkClamp(call: TSESTree.CallExpression): void {
      const hasTwo = (): boolean => nodes.under('calls', ['min', 'max']).length > 1;
      const clamp = call.arguments.length === 2 && analysis.firstLook(hasTwo) && clampOf(analysis.trace(call));
      if (!clamp) return;
      const { outer } = clamp;
      const numberOf = ({ node }: Limit): number => Number(analysis.constantOf(node));
      const [fixed, other] = clamp.inner.filter((each) => !Number.isNaN(numberOf(each)));
      if (other) return;

      if (clamp.inner.some(({ by }) => by === outer.by)) {
        const isSpelled = ({ node }: Limit): boolean => lastName(node) === undefined && contains(call, node);
        if (!fixed || ![outer, fixed].every(isSpelled)) return;
        const limits = [outer, fixed].map(numberOf);
        const [least, most] = [Math.min(...limits), Math.max(...limits)];
        const unused = outer.by === 'Math.max' ? least : most;
        if (least < most) report({ node: call, messageId: 'sameSide', data: { by: outer.by, unused } });
        return;
      }

      const candidates = fixed && !Number.isNaN(numberOf(outer)) ? [fixed] : clamp.inner;
      const swapped = candidates.find((inner) => {
        const [low, high] = outer.by === 'Math.max' ? [outer, inner] : [inner, outer];
        const gap = numberOf(low) - numberOf(high);
        return Number.isNaN(gap) ? isAboveByMeaning(analysis, low, high) : gap > 0;
      });
      if (!swapped) return;
      const suggest = offer(['swap', swap(call, outer.node, swapped.node)]);
      report({ node: call, messageId: 'swapped', data: { result: say.code(outer.node) }, suggest });
    }

    function checkSmallest(node: TSESTree.MemberExpression): void {
      const role = analysis.globalOf(node.object) === 'Number' ? roleOfSmallest(analysis, node) : undefined;
      if (!role) return;
      // The code may tell by the same constant that nothing was found.
      const isSentinel = nodes.membersOf('MIN_VALUE').some(({ parent }) => parent.type === 'BinaryExpression');
      const lowest = edits.unary('-', edits.member(node.object, 'MAX_VALUE'));
      report({
        node,
        messageId: role,
        suggest: offer(['lowest', !isSentinel && edits.replace(node, lowest)]),
        // The ends of a range are often placeholders.
        ground: role === 'bound' ? INPUT : undefined,
      });
    }

    return [
      onCall(['round', 'ceil', 'toFixed'], checkRounding),
      onCall(['min', 'max'], checkClamp),
      onProperty('MIN_VALUE', checkSmallest),
    ];
  },
});
