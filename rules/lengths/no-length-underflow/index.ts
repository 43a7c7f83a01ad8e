import type { Use } from '../../../src/analysis/analysis';
import {
  demandOn,
  demandOnArgument,
  expectsUndefined,
  EXTENT_CALLS,
  mayDemandExtent,
  type Demand,
} from '../../../src/analysis/demands';
import type { Wanted, Witness } from '../../../src/analysis/findings';
import { createRule, offer, type Report } from '../../../src/report/create-rule';
import { onCall, onCallOrNew, onElement, onNode, onOperation, onProperty } from '../../../src/report/listeners';
import { isCaught } from '../../../src/syntax/shapes';
import {
  isLoop,
  isWritten,
  LOOPS,
  receiverOf,
  rewrap,
  type CallNode,
  type LoopNode,
  type Node,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { mayBeNegative } from '../../../src/values/questions';
import { listAsCause, type Mistake } from '../../../src/verdict/causes';
import { exactExitOf, isStoppedInside, orderedTest, startsBeyond } from '../counters';
import { afterEarlierReads, landingInside, negativeStartOf } from './positions';
import { clamp, guard, keepSign } from './repairs';
import { isStuck } from './stuck-loops';

type Harm = 'throws' | 'fromEnd' | 'length' | 'wraps' | 'endless' | 'start';
type Details = Partial<Report<Harm | 'clamp' | 'guard' | 'keepSign' | 'ordered'>> & { node: Node };

/** A shift this far keeps little but the copies of the sign, which is how code without branches tests for one. */
const SIGN_SHIFT = 24;

/** Is it the `i++` of a counter that goes up from the value, or the `i--` of `while (i--)`? */
function startsCount({ parent }: Use): boolean {
  if (parent.type !== 'UpdateExpression') return false;
  return parent.operator === '++' || (isLoop(parent.parent) && parent.parent.test === parent);
}

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow `length - n` where a negative result throws, hangs or reads the wrong place',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      throws: '{{value}}, and `{{by}}` throws a RangeError on a negative {{role}}.',
      fromEnd: '{{value}}, and `{{by}}` counts a negative position from the end.',
      length: '{{value}}, and setting a negative length throws a RangeError.',
      wraps: '{{value}}, and `>>>` turns that into a huge number.',
      endless: '{{value}}, so the counter starts past the end and this test never stops the loop.',
      start: '{{value}}, so the loop reads before the start of {{array}}.',
      clamp: 'Use 0 instead of a negative value.',
      guard: 'Check the length first, and throw if it does not fit.',
      keepSign: 'Let the value stay negative.',
      ordered: 'End the loop once the counter has passed the bound.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    // Sizes and positions are cut toward 0 before they are used.
    const underflowAt = (node: Node, causes: readonly Wanted[] = ['underflow']): Witness | undefined =>
      analysis.mayBeComputed(node) ? judge.witness(node, causes, ({ value }) => value <= -1) : undefined;

    /** A list that is too short, or else the difference itself. */
    function causeOf(found: Witness): Mistake {
      const { input, origin, value } = found;
      const { list } = analysis.originOf(found);
      if (!list || input?.kind !== 'length') return origin.node;
      return listAsCause(analysis, list, input.length - Number(value), origin.node);
    }

    function tell(messageId: Harm, witness: Witness, details: Details, subject = details.node): void {
      const found = afterEarlierReads(analysis, details.node, witness);
      if (!found) return;
      report({
        messageId,
        suggest: offer(['clamp', clamp(analysis, edits, details.node)]),
        ground: found.ground,
        isCore: messageId !== 'fromEnd' && found.input?.kind !== 'below',
        cause: causeOf(found),
        ...details,
        data: { ...details.data, value: say.witness(subject, found) },
      });
    }

    function checkDemand(call: CallNode, { node, role, otherwise, by }: Demand, found: Witness): void {
      if (role === 'word' || role === 'time' || otherwise === 'clamps') return;
      if (otherwise === 'wraps') {
        const inside = landingInside(analysis, call, node, found);
        if (inside) tell('fromEnd', inside, { node, data: { by } });
        return;
      }
      // A read at a clamped offset throws all the same, and so does a view of nothing that starts past the end.
      const [, offset, size] = call.arguments;
      const needsGuard = role === 'offset' || (node === size && offset && analysis.constantOf(offset) !== 0);
      const { fix, coversRest } = guard(analysis, edits, node);
      tell('throws', found, {
        node,
        data: { by, role },
        ...(needsGuard && { suggest: offer(['guard', fix]), mendsCause: coversRest }),
        doubt: () => isCaught(call),
      });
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
      const node = parent.type === 'AssignmentExpression' && parent.operator === '=' ? parent.right : parent;
      // An object may keep a number of its own under this name.
      if (!analysis.mayBeComputed(node) || mayBeNegative(analysis.rangeOf(length))) return;
      const found =
        node.type === 'UpdateExpression' ? analysis.witnessAfter(node, judge.sought('underflow')) : underflowAt(node);
      if (found) tell('length', found, { node });
    }

    function checkUnsignedShift(shift: OperationNode): void {
      const { left, right } = shift;
      const found = underflowAt(left, ['underflow', 'unbranched']);
      if (!found || found.route === 'branch' || (analysis.constantOf(right) ?? 0) >= SIGN_SHIFT) return;
      const uses = shift.type === 'BinaryExpression' ? analysis.usesOf(shift) : [];
      const roles = uses.map((use) => demandOn(analysis, use)?.role);
      // A clamp would let `i >= 0` run a round for an empty list. It is right only where a negative value does harm too.
      const needsZero = roles.some((role) => role && role !== 'word') || uses.some(startsCount);
      const needsGuard = roles.includes('offset');
      const suggest = offer(
        ['guard', needsGuard && guard(analysis, edits, left).fix],
        ['clamp', needsZero && !needsGuard && clamp(analysis, edits, left)],
        ['keepSign', !needsZero && keepSign(analysis, edits, shift)],
      );
      tell('wraps', found, { node: left, suggest });
    }

    function checkExit(loop: LoopNode): void {
      const exit = exactExitOf(analysis, loop);
      const found = exit && startsBeyond(analysis, exit, judge.sought('underflow'));
      if (!exit || !found || isStoppedInside(analysis, exit)) return;
      const repair = orderedTest(edits, exit);
      const isSafe = isStuck(analysis, loop, exit);
      const suggest = offer(['ordered', !isSafe && repair]);
      tell('endless', found, { node: exit.test, fix: isSafe ? repair : undefined, suggest, isCore: true }, found.at);
    }

    function checkRead(read: Node, array: Node, index: Node): void {
      const node = negativeStartOf(analysis, judge, array, index);
      const found = node && underflowAt(node);
      if (!node || !found || analysis.usesOf(read).some((use) => expectsUndefined(analysis, use))) return;
      tell('start', found, { node, data: { array: say.code(array) } });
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
