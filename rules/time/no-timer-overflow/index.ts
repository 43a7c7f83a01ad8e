import { INPUT, type Witness } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { DAY, LONGEST_DELAY } from '../../../src/platform/time';
import { createRule, offer } from '../../../src/report/create-rule';
import { isCall, unwrap, type Node } from '../../../src/syntax/syntax';
import { mayBe } from '../../../src/values/questions';
import { isDate, onDelay } from '../timers';
import { isLimited, openEndsOf } from './open-ends';

/** Past a century, a count of days says nothing. */
const MOST_DAYS = 36_500;

/** The limit of a clamp is reached, but that of a mask or a test need not be. */
const overflows = ({ value, cause, origin }: Witness): boolean =>
  value > LONGEST_DELAY && (cause !== 'bound' || isCall(origin.node));

const isTestedForInfinity = (delay: Traced): boolean =>
  delay.facts.hasChecked(delay) ||
  delay.facts.tests.some(({ value }) => value.has(({ constant }) => constant === Infinity));

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow timer delays of 2^31 ms or more, which fire at once', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      tooLong: '{{value}}{{days}}. A delay above 2^31 - 1 ms (24.8 days) overflows, and the timer can fire at once.',
      timestamp: '{{value}}, not a delay. It overflows the timer, which can fire at once.',
      infinite: '{{subject}} {{verb}} Infinity, and the timer then fires at once instead of never.',
      distance: '{{subject}} overflows the timer for a date more than 24.8 days away, and it can then fire at once.',
      count: '{{subject}} overflows the timer when {{count}} is {{least}} or more, and it can then fire at once.',
      dropClock: 'Wait for {{delay}}, without the present time.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** The `WAIT` of `Date.now() + WAIT`. */
    function waitIn(delay: Node): Node | undefined {
      const sum = unwrap(delay);
      const sides = sum.type === 'BinaryExpression' && sum.operator === '+' ? [sum.left, sum.right] : [];
      return sides.find((side) => Number(analysis.constantOf(side)) <= LONGEST_DELAY);
    }

    function checkValue(node: Node): boolean {
      const found = judge.witness(node, ['constant', 'bound', 'clock'], overflows);
      if (!found) return false;
      const { cause, ground } = found;
      if (cause === 'clock') {
        const wait = waitIn(node);
        const suggest = offer(['dropClock', wait && edits.replace(node, wait), { delay: wait && say.code(wait) }]);
        return report({ node, messageId: 'timestamp', data: { value: say.witness(node, found) }, suggest, ground });
      }
      const count = Number((Number(found.value) / DAY).toFixed(1));
      const days = count < MOST_DAYS ? `, which is ${count} days` : '';
      return report({ node, messageId: 'tooLong', data: { value: say.witness(node, found), days }, ground });
    }

    function checkOpenEnds(node: Node, delay: Traced): void {
      if (delay.constant === Infinity) {
        report({ node, messageId: 'infinite', data: { subject: 'The delay', verb: 'is' } });
        return;
      }
      openEndsOf(delay).some(({ kind, origin, least }) => {
        const isRuledOut =
          kind === 'infinite'
            ? !mayBe(analysis.likelyRangeOf(node), Infinity) || isTestedForInfinity(delay)
            : isLimited(delay);
        if (isRuledOut) return false;
        return report({
          node,
          messageId: kind,
          data: { subject: say.code(node), verb: 'can be', count: say.code(origin.node), least },
          ground: kind === 'infinite' ? undefined : INPUT,
        });
      });
    }

    function check(node: Node): void {
      const delay = analysis.trace(node);
      if (!delay) return;
      if ([delay, ...delay.sources].some(isDate))
        report({ node, messageId: 'timestamp', data: { value: `${say.code(node)} is a date` } });
      else if (!checkValue(node)) checkOpenEnds(node, delay);
    }

    return [onDelay(analysis, (literal) => literal > LONGEST_DELAY, check)];
  },
});
