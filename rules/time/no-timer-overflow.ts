import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { INPUT } from '../../src/evidence/witness';
import { DAY, LONGEST_DELAY } from '../../src/platform/time';
import { createRule, offer } from '../../src/report/create-rule';
import { onCall } from '../../src/report/listeners';
import { isFunction, unwrap, type Node } from '../../src/syntax/syntax';
import { delayOf, timerNames } from './utils/callees';
import { isPlaceholder, isTestedForSize, openEndOf } from './utils/delays';
import { isDateObject } from './utils/time-sources';

/** Past a century, a count of days says nothing. */
const MOST_DAYS = 36_500;

const mayBeLong = (node: Node): boolean =>
  node.type === 'Literal' ? Number(node.value) > LONGEST_DELAY : !isFunction(node);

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
      clamp:
        'The limit in {{subject}} is above 2^31 - 1 ms, so a long delay still overflows the timer and can fire at once.',
      dropClock: 'Wait for {{delay}}, without the present time.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** `Date.now() + wait` is meant as `wait`. */
    function dropClock(delay: Node): [TSESLint.ReportFixFunction | undefined, Record<string, string>] | [undefined] {
      const sum = unwrap(delay);
      if (sum.type !== 'BinaryExpression' || sum.operator !== '+') return [undefined];
      const isNow = (node: Node): boolean =>
        node.type === 'CallExpression' && analysis.globalOf(node.callee) === 'Date.now';
      const wait = isNow(sum.left) ? sum.right : isNow(sum.right) ? sum.left : undefined;
      const size = wait && analysis.constantOf(wait);
      if (!wait || size === undefined || size > LONGEST_DELAY) return [undefined];
      return [edits.replace(delay, wait), { delay: say.code(wait) }];
    }

    function checkValue(delay: Node): boolean {
      const found = judge.witness(
        delay,
        ['constant', 'clock'],
        ({ value }) => value > LONGEST_DELAY,
        ({ origin, route, passedBy }) =>
          (route !== 'always' || passedBy !== undefined) && isTestedForSize(analysis, delay, origin),
      );
      if (!found) return false;
      // One factor of `30 * DAY` does not show where the value is from.
      let whole = found.origin.node;
      while (found.cause === 'constant' && whole.parent?.type === 'BinaryExpression') whole = whole.parent;
      const value = say.witness(delay, { ...found, origin: analysis.siteOf(whole)?.term ?? found.origin });
      const { ground } = found;
      if (found.cause === 'clock') {
        const suggest = offer(['dropClock', ...dropClock(delay)]);
        return report({ node: delay, messageId: 'timestamp', data: { value }, suggest, ground });
      }
      const count = Number((Number(found.value) / DAY).toFixed(1));
      const days = count < MOST_DAYS ? `, which is ${count} days` : '';
      return report({ node: delay, messageId: 'tooLong', data: { value, days }, ground });
    }

    function checkOpenEnd(delay: Node): void {
      const open = openEndOf(analysis, delay);
      if (!open) return;
      const { kind, origin } = open;
      const isAlways = analysis.termOf(delay) === origin;
      const subject = isAlways && kind === 'infinite' ? 'The delay' : say.code(delay);
      report({
        node: delay,
        messageId: kind,
        data:
          open.kind === 'count'
            ? { subject, count: say.code(origin.node), least: open.least }
            : { subject, verb: isAlways ? 'is' : 'can be' },
        ground:
          kind === 'clamp' || (kind === 'infinite' && (isAlways || !isPlaceholder(analysis, origin)))
            ? undefined
            : INPUT,
        doubt: () => isTestedForSize(analysis, delay, origin),
      });
    }

    function check(call: TSESTree.CallExpression): void {
      const delay = delayOf(analysis, call, mayBeLong);
      const term = delay && analysis.termOf(delay);
      if (!delay || !term) return;
      if (isDateObject(analysis, term))
        report({ node: delay, messageId: 'timestamp', data: { value: `${say.code(delay)} is a date` } });
      else if (!checkValue(delay)) checkOpenEnd(delay);
    }

    return [onCall(timerNames(analysis), check)];
  },
});
