import { exactExitOf, fractionalDistance, startsBeyond, stepsOver } from '../src/flow/queries/loops';
import { createRule, offer } from '../src/report/create-rule';
import { orderedTest } from '../src/report/repairs';
import type { LoopNode } from '../src/syntax';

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
      stepsOver: 'With steps of {{step}}, the counter {{verb}} the value that ends the loop.',
      ordered: 'End the loop once the counter has passed the bound.',
    },
  },
  create({ context, analysis, edits, say }) {
    function check(loop: LoopNode): void {
      const exit = exactExitOf(analysis, loop);
      // What starts from `length - n` is `no-length-underflow`'s.
      if (!exit || startsBeyond(analysis, exit, ['underflow'], false)) return;
      const beyond = startsBeyond(analysis, exit, ['constant', 'short', 'miss', 'signed'], false);
      const found = beyond ?? fractionalDistance(analysis, exit);
      const jumps = found ? undefined : stepsOver(analysis, exit);
      if (!found && !jumps) return;
      context.report({
        node: exit.test,
        messageId: jumps ? 'stepsOver' : beyond ? 'beyond' : 'fraction',
        data: {
          value: found && say.witness(found.at, found),
          step: exit.step,
          verb: jumps === 'always' ? 'jumps over' : 'can jump over',
        },
        suggest: offer(['ordered', orderedTest(edits, exit)]),
      });
    }

    return { ForStatement: check, WhileStatement: check, DoWhileStatement: check };
  },
});
