import type { TSESTree } from '@typescript-eslint/utils';
import type { Witness } from '../src/flow/analysis';
import { exactExitOf, startsBeyond } from '../src/flow/queries/loops';
import { countsUp, landingInside, mayBeSequence } from '../src/flow/queries/positions';
import { demandOnArgument, expectsUndefined, mayDemand, type Demand } from '../src/flow/queries/requirements';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { orderedTest } from '../src/report/repairs';
import { isCaught } from '../src/report/shapes';
import {
  enclosing,
  isLoop,
  isWritten,
  lastName,
  operationOf,
  unwrap,
  type CallNode,
  type LoopNode,
  type Node,
} from '../src/syntax';
import { isStatedBigint } from '../src/values/questions';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow differences with a length that can go negative where that does harm',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      throws: '{{value}}, and `{{by}}` throws a RangeError on a negative {{role}}.',
      fromEnd: '{{value}}, and `{{by}}` counts a negative position from the end.',
      length: '{{value}}, and setting a negative length throws a RangeError.',
      wraps: '{{value}}, and `>>>` turns that into a huge number.',
      endless: '{{value}}, so the counter starts past the end and the loop does not stop.',
      start: '{{value}}, so the loop reads before the start of {{array}}.',
      clamp: 'Clamp it at 0 with `Math.max`.',
      ordered: 'End the loop once the counter has passed the bound.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const reported = new Set<Node>();
    const underflowAt = (node: Node): Witness | undefined => analysis.witness(node, ['underflow'], undefined, isStrict);

    function report(
      node: Node,
      found: Witness,
      messageId: 'throws' | 'fromEnd' | 'length' | 'wraps' | 'start',
      data = {},
      canClamp = true,
    ): void {
      if (reported.has(found.origin.node)) return;
      reported.add(found.origin.node);
      const clamp =
        canClamp &&
        !isStatedBigint(analysis.rangeOf(node)) &&
        edits.wrap(node, (value) => edits.call('Math.max', 0, value));
      context.report({
        node,
        messageId,
        data: { ...data, value: say.witness(node, found) },
        suggest: offer(['clamp', clamp]),
      });
    }

    function checkDemand(call: CallNode, { node, role, otherwise, by }: Demand): void {
      const found =
        role === 'word' ||
        role === 'time' ||
        otherwise === 'clamps' ||
        (otherwise === 'throws' && !isStrict && isCaught(call))
          ? undefined
          : underflowAt(node);
      // At a clamped offset a read of several bytes throws all the same.
      if (found && otherwise === 'throws') return report(node, found, 'throws', { by, role }, role !== 'offset');
      const inside = found && landingInside(analysis, call, node, found);
      if (inside) report(node, inside, 'fromEnd', { by });
    }

    function checkCall(call: CallNode): void {
      for (const index of mayDemand(call) ? call.arguments.slice(0, 4).keys() : []) {
        const demand = demandOnArgument(analysis, call, index);
        if (demand) checkDemand(call, demand);
      }
    }

    function checkLength(target: Node, value: Node): void {
      const member = unwrap(target);
      if (member.type !== 'MemberExpression' || lastName(member) !== 'length' || !analysis.measuredBy(member)) return;
      const found =
        value.type === 'UpdateExpression' ? analysis.witnessAfter(value, ['underflow'], isStrict) : underflowAt(value);
      if (found) report(value, found, 'length');
    }

    function checkUnsignedShift(node: Node): void {
      const operation = operationOf(node);
      const found = operation?.operator === '>>>' ? underflowAt(operation.left) : undefined;
      if (operation && found && found.route !== 'branch')
        report(operation.left, found, 'wraps', {}, node.type === 'BinaryExpression');
    }

    function checkExit(loop: LoopNode): void {
      const exit = exactExitOf(analysis, loop);
      const found = exit && startsBeyond(analysis, exit, ['underflow'], isStrict);
      if (!exit || !found) return;
      reported.add(found.origin.node);
      const repair = orderedTest(edits, exit);
      const isSafe = exit.isWhole && Math.abs(exit.step) === 1;
      context.report({
        node: exit.test,
        messageId: 'endless',
        data: { value: say.witness(found.at, found) },
        fix: isSafe ? repair : undefined,
        suggest: offer(['ordered', !isSafe && repair]),
      });
    }

    function checkRead(node: TSESTree.MemberExpression): void {
      if (!node.computed || node.property.type === 'Literal' || !enclosing(node, isLoop) || isWritten(node)) return;
      const found = analysis.witness(node.property, ['underflow'], ({ loop }) => loop !== undefined, isStrict);
      if (
        !found?.loop ||
        !countsUp(analysis, node.property, found.loop) ||
        !mayBeSequence(analysis, node.object) ||
        analysis.usesOf(node).some((use) => expectsUndefined(analysis, use))
      )
        return;
      const start = found.origin.node;
      const origin = analysis.witness(start, ['underflow'], undefined, isStrict);
      if (origin && !reported.has(start)) report(start, origin, 'start', { array: say.code(node.object) });
    }

    return {
      CallExpression: checkCall,
      NewExpression: checkCall,
      AssignmentExpression(node): void {
        checkLength(node.left, node.operator === '=' ? node.right : node);
        checkUnsignedShift(node);
      },
      UpdateExpression: (node): void => checkLength(node.argument, node),
      BinaryExpression: checkUnsignedShift,
      MemberExpression: checkRead,
      ForStatement: checkExit,
      WhileStatement: checkExit,
      DoWhileStatement: checkExit,
    };
  },
});
