import type { TSESTree } from '@typescript-eslint/utils';
import { decisionOf } from '../../../src/analysis/comparisons';
import type { Witness } from '../../../src/analysis/findings';
import { createRule, offer } from '../../../src/report/create-rule';
import { onCall, onNode } from '../../../src/report/listeners';
import { lastName, LOOPS, type LoopNode } from '../../../src/syntax/syntax';
import { exactExitOf, isStoppedInside, orderedTest, startsBeyond } from '../counters';
import { fractionalDistance, stepsOver } from './jumps';
import { repeatedSearchOf } from './repeated-searches';
import { countingOf, runsAway, stallOf } from './steps';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow loop counters that can miss, or never reach, the value that ends the loop',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      beyond: '{{value}}, so the counter starts past the value that ends the loop.',
      fraction: '{{value}}, and whole steps then never meet the value that ends the loop.',
      jumps: 'With steps of {{step}}, the counter jumps over the value that ends the loop.',
      mayJump: 'With steps of {{step}}, the counter can jump over the value that ends the loop.',
      away: '{{update}} moves the counter away from its bound, so this loop never runs or never ends.',
      stalls: '{{value}}, and a step of 0 never ends the loop.',
      sameMatch: '`{{method}}` goes on from the last match itself, and so finds it again for ever.',
      matchAtStart: '`lastIndexOf` takes a negative position for 0, and so finds a match at the start again for ever.',
      ordered: 'End the loop once the counter has passed the bound.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function checkCounter(loop: LoopNode): void {
      const exit = exactExitOf(analysis, loop);
      // What starts from `length - n` is `no-length-underflow`'s.
      if (!exit || startsBeyond(analysis, exit, ['underflow'])) return;
      const tell = (
        messageId: 'beyond' | 'fraction' | 'jumps' | 'mayJump',
        data: Record<string, unknown>,
        found?: Witness,
      ): void => {
        if (isStoppedInside(analysis, exit)) return;
        // Steps that gather rounding errors may take one round too many to pass the bound.
        const suggest = offer(['ordered', Number.isInteger(exit.step) && orderedTest(edits, exit)]);
        // `while (--i)` from a length hangs as `length - 1` does.
        report({ node: exit.test, messageId, data, suggest, ground: found?.ground, isCore: found?.cause === 'short' });
      };

      const beyond = startsBeyond(analysis, exit, ['constant', 'short', 'miss', 'signed']);
      if (beyond) {
        // A test that can never fail is `no-impossible-comparison`'s, or like `while (++i)` is meant not to.
        if (beyond.cause !== 'constant' || beyond.passedBy)
          tell('beyond', { value: say.witness(beyond.at, beyond) }, beyond);
        return;
      }
      const fraction = fractionalDistance(analysis, exit);
      if (fraction) return tell('fraction', { value: say.witness(fraction.at, fraction) });
      const jumps = stepsOver(analysis, exit);
      if (jumps) tell(jumps === 'always' ? 'jumps' : 'mayJump', { step: exit.step });
    }

    function checkStep(loop: TSESTree.ForStatement): void {
      const counting = countingOf(loop);
      if (!counting) return;
      const away = runsAway(analysis, loop, counting);
      // A test that has one result from the start is `no-impossible-comparison`'s.
      if (away && !decisionOf(analysis, counting.test))
        report({ ...away, node: counting.test, messageId: 'away', data: { update: say.code(counting.update) } });
      const stall = away ? undefined : stallOf(analysis, judge, loop, counting);
      if (!stall) return;
      const { step, witness, list, ground, isCore } = stall;
      const when = list ? `is 0 when ${say.code(list)} is short${say.ground(ground)}` : 'can be 0';
      const value = witness ? say.witness(step, witness) : `${say.code(step)} ${when}`;
      report({ node: step, messageId: 'stalls', data: { value }, ground, isCore });
    }

    function checkSearch(call: TSESTree.CallExpression): void {
      const [, from] = call.arguments;
      const method = lastName(call.callee);
      if (!from || from.type === 'Literal') return;
      const repeats = repeatedSearchOf(analysis, call);
      if (!repeats) return;
      report({ node: from, messageId: repeats === 'always' ? 'sameMatch' : 'matchAtStart', data: { method } });
    }

    return [
      onNode(LOOPS, checkCounter),
      onNode(['ForStatement'], checkStep),
      onCall(['indexOf', 'lastIndexOf'], checkSearch),
    ];
  },
});
