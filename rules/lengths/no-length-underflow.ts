import type { TSESLint } from '@typescript-eslint/utils';
import {
  demandOnArgument,
  expectsUndefined,
  EXTENT_CALLS,
  mayDemandExtent,
  type Demand,
} from '../../src/analysis/demands';
import type { Wanted } from '../../src/evidence/sought';
import type { Witness } from '../../src/evidence/witness';
import { createRule, offer } from '../../src/report/create-rule';
import { isGlobalAt } from '../../src/report/globals';
import { onCall, onCallOrNew, onElement, onNode, onOperation, onProperty } from '../../src/report/listeners';
import { isCaught } from '../../src/syntax/shapes';
import {
  enclosing,
  isLoop,
  isWritten,
  LOOPS,
  receiverOf,
  rewrap,
  type CallNode,
  type LoopNode,
  type Node,
  type OperationNode,
} from '../../src/syntax/syntax';
import { isStatedBigint } from '../../src/values/questions';
import type { Finding } from '../../src/verdict/verdict';
import { exactExitOf, isStoppedInside, startsBeyond } from './utils/loops';
import { orderedTest } from './utils/ordered-test';
import {
  countsUp,
  firstIndexOf,
  isSureLength,
  landingInside,
  mayBeSequence,
  startsFromComputed,
} from './utils/positions';
import { isStuck } from './utils/stuck-loops';
import {
  causeOfUnderflow,
  isSuffixTest,
  popsOwnStack,
  readsSign,
  takesZero,
  wasVettedBefore,
} from './utils/underflows';

type Harm = 'throws' | 'fromEnd' | 'length' | 'wraps' | 'start';

interface Details extends Pick<Finding, 'doubt'> {
  readonly data?: Record<string, unknown>;
  readonly canClamp?: boolean;
}

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow differences with a length that can go negative where that does harm',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      throws: '{{value}}, and `{{by}}` throws a RangeError on a negative {{role}}.',
      fromEnd: '{{value}}, and `{{by}}` counts a negative position from the end.',
      length: '{{value}}, and setting a negative length throws a RangeError.',
      wraps: '{{value}}, and `>>>` turns that into a huge number.',
      endless: '{{value}}, so the counter starts past the end and this test never stops the loop.',
      start: '{{value}}, so the loop reads before the start of {{array}}.',
      clamp: 'Clamp it at 0 with `Math.max`.',
      ordered: 'End the loop once the counter has passed the bound.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    // Sizes and positions are cut toward 0 before they are used.
    const underflowAt = (node: Node, causes: readonly Wanted[] = ['underflow']): Witness | undefined =>
      analysis.mayBeComputed(node) ? judge.witness(node, causes, ({ value }) => value <= -1) : undefined;

    function clamp(node: Node): TSESLint.ReportFixFunction | undefined {
      // `Math.max` throws on a bigint.
      if (isStatedBigint(analysis.rangeOf(node)) || !isGlobalAt(analysis.file.source, node, 'Math')) return undefined;
      return edits.wrap(node, (value) => edits.call('Math.max', 0, value));
    }

    function tell(node: Node, found: Witness, messageId: Harm, { data, canClamp = true, doubt }: Details = {}): void {
      report({
        node,
        messageId,
        data: { ...data, value: say.witness(node, found) },
        suggest: offer(['clamp', canClamp && clamp(node)]),
        ground: found.ground,
        isCore: messageId !== 'fromEnd' && found.input?.kind !== 'below',
        doubt: () => doubt?.() === true || wasVettedBefore(analysis, node, found),
        cause: causeOfUnderflow(analysis, found),
      });
    }

    function checkDemand(call: CallNode, demand: Demand, found: Witness): void {
      const { node, role, otherwise, by } = demand;
      if (role === 'word' || role === 'time' || otherwise === 'clamps') return;
      if (otherwise === 'throws') {
        const canClamp = takesZero(analysis, call, demand);
        tell(node, found, 'throws', { data: { by, role }, canClamp, doubt: () => isCaught(call) });
        return;
      }
      const inside = landingInside(analysis, call, node, found);
      if (inside && !isSuffixTest(analysis, call, node)) tell(node, inside, 'fromEnd', { data: { by } });
    }

    function checkCall(call: CallNode): void {
      for (const [index, argument] of call.arguments.slice(0, 4).entries()) {
        // The type of the receiver is asked for last.
        const found =
          mayDemandExtent(analysis, call, index) && argument.type !== 'Literal' ? underflowAt(argument) : undefined;
        const demand = found && demandOnArgument(analysis, call, index);
        if (found && demand) checkDemand(call, demand, found);
      }
    }

    function checkLength(length: Node): void {
      const { parent } = rewrap(length);
      const isStore = parent?.type === 'AssignmentExpression' || parent?.type === 'UpdateExpression';
      if (!isStore || !isWritten(length)) return;
      const value = parent.type === 'AssignmentExpression' && parent.operator === '=' ? parent.right : parent;
      if (!analysis.mayBeComputed(value) || !isSureLength(analysis, length)) return;
      const found =
        value.type === 'UpdateExpression'
          ? analysis.witnessAfter(value, judge.sought('underflow'))
          : underflowAt(value);
      if (found) tell(value, found, 'length', { doubt: () => popsOwnStack(analysis, length, found) });
    }

    function checkUnsignedShift({ type, left, right }: OperationNode): void {
      const found = readsSign(analysis, right) ? undefined : underflowAt(left, ['underflow', 'unbranched']);
      // The left side of `>>>=` has to stay a target.
      if (found && found.route !== 'branch') tell(left, found, 'wraps', { canClamp: type === 'BinaryExpression' });
    }

    function checkExit(loop: LoopNode): void {
      const exit = exactExitOf(analysis, loop);
      const found = exit && startsBeyond(analysis, exit, judge.sought('underflow'));
      if (!exit || !found || isStoppedInside(analysis, exit)) return;
      const repair = orderedTest(edits, exit);
      const isSafe = isStuck(analysis, loop, exit);
      report({
        node: exit.test,
        messageId: 'endless',
        data: { value: say.witness(found.at, found) },
        fix: isSafe ? repair : undefined,
        suggest: offer(['ordered', !isSafe && repair]),
        ground: found.ground,
        isCore: true,
        cause: causeOfUnderflow(analysis, found),
      });
    }

    /** Reports the start of a loop that counts up from below 0 and reads at its counter. */
    function checkRead(read: Node, array: Node, index: Node): void {
      if (index.type === 'Literal' || !enclosing(read, isLoop) || !analysis.mayBeComputed(index)) return;
      if (!startsFromComputed(analysis, index)) return;
      const found = judge.witness(index, ['underflow', 'unbranched'], ({ route }) => route === 'firstRound');
      const { loop, node: start } = found
        ? { loop: found.loop, node: found.origin.node }
        : (firstIndexOf(analysis, index) ?? {});
      if (!loop || !start || !countsUp(analysis, index, loop) || !mayBeSequence(analysis, array)) return;
      if (analysis.usesOf(read).some((use) => expectsUndefined(analysis, use))) return;

      const atStart = underflowAt(start);
      if (atStart) tell(start, atStart, 'start', { data: { array: say.code(array) } });
    }

    function checkCharacterRead(call: CallNode): void {
      const text = receiverOf(call);
      if (text && call.arguments[0]) checkRead(call, text, call.arguments[0]);
    }

    return [
      onCallOrNew(EXTENT_CALLS, checkCall),
      onCall(['charCodeAt', 'codePointAt'], checkCharacterRead),
      onProperty('length', checkLength),
      onOperation(['>>>'], checkUnsignedShift),
      onElement((node) => !isWritten(node) && checkRead(node, node.object, node.property)),
      onNode(LOOPS, checkExit),
    ];
  },
});
