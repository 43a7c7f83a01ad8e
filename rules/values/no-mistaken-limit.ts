import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { operationsOf, spellingsOf } from '../../src/analysis/spellings';
import { INPUT } from '../../src/evidence/witness';
import { globalName } from '../../src/graph/terms';
import { createRule, offer } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onCall, onProperty } from '../../src/report/listeners';
import { isCall, lastName, operationOf, receiverOf, type Node } from '../../src/syntax/syntax';
import { EQUALITIES } from '../../src/values/comparisons';
import { clampOf, constantEndsOf, swappedByMeaning, type Clamp, type Ends } from './utils/clamps';
import { tidy } from './utils/decimals';
import {
  areShownTogether,
  hasWholePart,
  highestOf,
  isCarried,
  remainderBeside,
  remainderOf,
} from './utils/rounded-remainders';
import { roleOfSmallest } from './utils/smallest-number';

const MAX_DEPTH = 4;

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
    const { source, nodes, callees } = analysis.file;

    function mayBeRemainder(node: Node, depth = 0): boolean {
      const isWholes = (each: Node): boolean => /floor|trunc|parseInt|~~|\| 0|\*/.test(source.getText(each));
      return operationsOf(analysis, node).some(({ operator, left, right }) => {
        if (operator === '-') return spellingsOf(analysis, right).some(isWholes);
        const isScaled = depth < MAX_DEPTH && /^[*/]$/.test(operator);
        return operator === '%' || (isScaled && mayBeRemainder(left.type === 'Literal' ? right : left, depth + 1));
      });
    }

    /** `Math.round(s / 60)` beside `s % 60` counts the second half of each minute twice. */
    function checkQuotient(call: TSESTree.CallExpression, value: Node): void {
      const isSpelled =
        operationOf(value)?.operator === '/' && nodes.operators.has('%') && lastName(call.callee) !== 'ceil';
      const rest = isSpelled ? remainderBeside(analysis, value) : undefined;
      const isWhole =
        rest &&
        (analysis.globalOf(call.callee) === 'Math.round' ||
          (lastName(call.callee) === 'toFixed' && call.arguments.every((places) => analysis.constantOf(places) === 0)));
      if (rest && isWhole && areShownTogether(analysis, call, rest))
        report({ node: call, messageId: 'twice', data: { subject: say.code(value), rest: say.code(rest) } });
    }

    function checkRounding(call: TSESTree.CallExpression): void {
      const name = lastName(call.callee);
      const [first] = call.arguments;
      const value = name === 'toFixed' ? receiverOf(call) : first;
      if (value) checkQuotient(call, value);
      if (!value || !mayBeRemainder(value)) return;
      if (name !== 'toFixed' && analysis.globalOf(call.callee) !== `Math.${name}`) return;
      const places = name === 'toFixed' && first ? analysis.constantOf(first) : 0;
      const remainder = remainderOf(analysis, value);
      const term = analysis.siteOf(call)?.term;
      if (!remainder || !term || typeof places !== 'number') return;
      const limit = tidy(remainder.modulus * remainder.scale);
      const gap = limit - highestOf(analysis, remainder);
      const reaches = name === 'ceil' ? gap < 1 : gap <= 0.5 / 10 ** places;
      if (!reaches || !Number.isInteger(limit) || limit < 2 || !hasWholePart(analysis, remainder, term)) return;
      report({
        node: call,
        messageId: 'reaches',
        data: { subject: say.code(value), limit },
        // Cents and milliseconds are mostly rounded to shed an error, from a value that has no finer places.
        ground: /^10+$/.test(String(limit)) ? INPUT : undefined,
        doubt: () => isCarried(analysis, call, limit),
      });
    }

    function swap(place: Node, { low, high }: Ends): TSESLint.SuggestionReportDescriptor<'swap'>[] {
      const isInside = [low, high].every(
        (end) => isSimple(end) && end.range[0] >= place.range[0] && end.range[1] <= place.range[1],
      );
      return offer([
        'swap',
        isInside &&
          source.getCommentsInside(place).length === 0 &&
          ((fixer) => [fixer.replaceText(low, source.getText(high)), fixer.replaceText(high, source.getText(low))]),
      ]);
    }

    const isSwapped = ({ outer }: Clamp, ends: { outer: number; inner: number }): boolean =>
      globalName(outer) === 'Math.max' ? ends.outer > ends.inner : ends.outer < ends.inner;

    /** A helper that clamps as it should can still be given its ends in the wrong order. */
    function checkCallers(clamp: Clamp): void {
      const { outer, at } = clamp;
      if (outer.args[at]?.kind !== 'parameter' || !outer.graph.returns.every(({ term }) => term === outer)) return;
      for (const caller of callees.callersOf(outer.graph.root).calls) {
        const ends = constantEndsOf(analysis, clamp, caller);
        if (ends && isSwapped(clamp, ends))
          report({ node: caller.node, messageId: 'swapped', data: { result: ends.outer } });
      }
    }

    function checkClamp(call: TSESTree.CallExpression): void {
      const isExtreme = (node: Node): boolean => isCall(node) && /^m(?:in|ax)$/.test(lastName(node.callee) ?? '');
      // One argument is a limit, and the other the inner call.
      const mayBeClamp = call.arguments.some((each) =>
        spellingsOf(analysis, each).some((inner) => inner !== call && isExtreme(inner)),
      );
      if (call.arguments.length !== 2 || !mayBeClamp) return;
      const clamp = clampOf(analysis.termOf(call));
      if (!clamp) return;
      const by = globalName(clamp.outer);
      const ends = constantEndsOf(analysis, clamp);
      if (by === globalName(clamp.inner)) {
        if (!ends || ends.outer === ends.inner || clamp.inner.node.parent !== call) return;
        const unused = by === 'Math.max' ? Math.min(ends.outer, ends.inner) : Math.max(ends.outer, ends.inner);
        if ([ends.low, ends.high].every(({ type }) => /^(?:Literal|UnaryExpression)$/.test(type)))
          report({ node: call, messageId: 'sameSide', data: { by, unused } });
        return;
      }
      const swapped = ends ? isSwapped(clamp, ends) && ends : swappedByMeaning(analysis, clamp);
      if (!swapped) return ends ? undefined : checkCallers(clamp);
      const result = say.code(by === 'Math.max' ? swapped.low : swapped.high);
      report({ node: call, messageId: 'swapped', data: { result }, suggest: swap(call, swapped) });
    }

    function checkSmallest(node: TSESTree.MemberExpression): void {
      const role = analysis.globalOf(node.object) === 'Number' ? roleOfSmallest(analysis, node) : undefined;
      if (!role) return;
      // The code may tell by the same constant that nothing was found, or nothing is set.
      const isSentinel = nodes.membersOf('MIN_VALUE').some(({ parent }) => parent.type === 'BinaryExpression');
      const isMarker = (): boolean =>
        role === 'bound' &&
        nodes.membersOf('MIN_VALUE').some(({ parent }) => EQUALITIES.includes(operationOf(parent)?.operator ?? ''));
      const lowest = edits.unary('-', edits.member(node.object, 'MAX_VALUE'));
      report({
        node,
        messageId: role,
        suggest: offer(['lowest', !isSentinel && edits.replace(node, lowest)]),
        // The ends of a range are often placeholders.
        ground: role === 'bound' ? INPUT : undefined,
        doubt: isMarker,
      });
    }

    return [
      onCall(['round', 'ceil', 'toFixed'], checkRounding),
      onCall(['min', 'max'], checkClamp),
      onProperty('MIN_VALUE', checkSmallest),
    ];
  },
});
