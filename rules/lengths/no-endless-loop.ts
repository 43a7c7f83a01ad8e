import type { TSESTree } from '@typescript-eslint/utils';
import { isFixed } from '../../src/evidence/witness';
import { exactExitOf, fractionalDistance, isStoppedInside, startsBeyond, stepsOver } from './utils/loops';
import { repeatedSearchOf } from './utils/search-loops';
import { createRule, offer } from '../../src/report/create-rule';
import { onCall, onNode } from '../../src/report/listeners';
import { orderedTest } from './utils/ordered-test';
import { lastName, LOOPS, type LoopNode } from '../../src/syntax/syntax';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow loop counters that can start beyond, or step over, the one value that ends the loop',
      recommended: 'warn',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      beyond: '{{value}}, so the counter starts past the value that ends the loop.',
      fraction: '{{value}}, and whole steps then never meet the value that ends the loop.',
      jumps: 'With steps of {{step}}, the counter jumps over the value that ends the loop.',
      mayJump: 'With steps of {{step}}, the counter can jump over the value that ends the loop.',
      sameMatch: '`{{method}}` goes on from the last match itself, and so finds it again for ever.',
      matchAtStart: '`lastIndexOf` takes a negative position for 0, and so finds a match at the start again for ever.',
      ordered: 'End the loop once the counter has passed the bound.',
    },
  },
  create({ context, analysis, edits, say }) {
    function checkCounter(loop: LoopNode): void {
      const exit = exactExitOf(analysis, loop);
      // What starts from `length - n` is `no-length-underflow`'s.
      if (!exit || startsBeyond(analysis, exit, ['underflow'], false)) return;
      const report = (messageId: 'beyond' | 'fraction' | 'jumps' | 'mayJump', data: Record<string, unknown>): void => {
        if (isStoppedInside(analysis, exit)) return;
        context.report({ node: exit.test, messageId, data, suggest: offer(['ordered', orderedTest(edits, exit)]) });
      };

      const beyond = startsBeyond(analysis, exit, ['constant', 'short', 'miss', 'signed'], false);
      if (beyond) {
        // A test that can never fail is `no-impossible-comparison`'s, or like `while (++i)` is meant not to.
        if (!isFixed(beyond)) report('beyond', { value: say.witness(beyond.at, beyond) });
        return;
      }
      const fraction = fractionalDistance(analysis, exit);
      if (fraction) return report('fraction', { value: say.witness(fraction.at, fraction) });
      const jumps = stepsOver(analysis, exit);
      if (jumps) report(jumps === 'always' ? 'jumps' : 'mayJump', { step: exit.step });
    }

    function checkSearch(call: TSESTree.CallExpression): void {
      const [, from] = call.arguments;
      const method = lastName(call.callee);
      if (!from || from.type === 'Literal') return;
      const repeats = repeatedSearchOf(analysis, call);
      if (!repeats) return;
      context.report({ node: from, messageId: repeats === 'always' ? 'sameMatch' : 'matchAtStart', data: { method } });
    }

    return [onNode(LOOPS, checkCounter), onCall(['indexOf', 'lastIndexOf'], checkSearch)];
  },
});
