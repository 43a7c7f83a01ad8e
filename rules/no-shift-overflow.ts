import type { TSESLint } from '@typescript-eslint/utils';
import { badCountOf, isClampedAfter, mayReach, zeroWidthOf } from '../src/flow/queries/shifts';
import { isRotating } from '../src/flow/queries/masks';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { isSimple } from '../src/report/edits';
import { operationOf, type Node, type Operation } from '../src/syntax';
import { isShift } from '../src/values/operators';

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow shift counts that reach 32 or are negative', recommended: 'error' },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      constant: 'A number is shifted by its count modulo 32, so a shift by {{count}} is a shift by {{actual}}.',
      reaches: '{{value}}, and a number is shifted by its count modulo 32, so that is a shift by {{actual}}.',
      zeroWidth: 'The count is 32 when {{width}} is 0, and a shift by 32 is a shift by 0, so no bit moves.',
      clampedAfter:
        'The limit is applied after the shift, which turns negative or starts over once {{count}} reaches 31.',
      unproven: '{{count}} is not known to stay below 32, and a number is shifted by its count modulo 32.',
      arithmetic: 'Use a power of two, which is exact up to 2^53.',
      specialCase: 'Give 0 when the width is 0.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    function withPower(node: Node, { operator, left, right }: Operation): TSESLint.ReportFixFunction | undefined {
      const power = edits.bare(edits.binary(2, '**', right));
      if (node.type === 'AssignmentExpression') {
        const quotient = edits.call('Math.floor', edits.binary(left, '/', power));
        return operator === '<<'
          ? edits.replace(node, edits.binary(left, '*=', power))
          : isSimple(left)
            ? edits.replace(node, edits.binary(left, '=', quotient))
            : undefined;
      }
      if (operator !== '<<') return edits.replace(node, edits.call('Math.floor', edits.binary(left, '/', power)));
      const product =
        left.type === 'Literal' && left.value === 1 ? edits.binary(2, '**', right) : edits.binary(left, '*', power);
      const { parent } = node;
      const outer = parent && operationOf(parent);
      // Another bit operator would cut the product down again, so `high << 32 | low` is replaced as a whole.
      if (parent?.type === 'BinaryExpression' && outer?.operator === '|' && outer.left === node) {
        return edits.replace(parent, edits.binary(edits.bare(product), '+', edits.binary(outer.right, '>>>', 0)));
      }
      return outer && /^(?:[&|^]|<<|>>>?)$/.test(outer.operator) ? undefined : edits.replace(node, product);
    }

    function check(node: Node): void {
      const operation = operationOf(node);
      if (!operation || !isShift(operation.operator)) return;
      const { left, right } = operation;
      const found = badCountOf(analysis, node, right);
      if (found) {
        const data = { count: found.value, value: say.witness(right, found), actual: Number(found.value) & 31 };
        const suggest = offer(['arithmetic', found.value > 0 && withPower(node, operation)]);
        return context.report({
          node,
          messageId: analysis.constantOf(right) === undefined ? 'reaches' : 'constant',
          data,
          suggest,
        });
      }
      if (right.type === 'Literal') return;
      const width = zeroWidthOf(analysis, left, right);
      if (width) {
        const isAllOnes = [-1, 0xffffffff].includes(Number(analysis.constantOf(left)));
        const repair =
          isAllOnes &&
          node.type === 'BinaryExpression' &&
          isSimple(width) &&
          edits.replace(node, edits.conditional(edits.binary(width, '===', 0), 0, node));
        context.report({
          node,
          messageId: 'zeroWidth',
          data: { width: say.code(width) },
          suggest: offer(['specialCase', repair]),
        });
      } else if (operation.operator === '<<' && isClampedAfter(analysis, node, left, right)) {
        context.report({
          node,
          messageId: 'clampedAfter',
          data: { count: say.code(right) },
          suggest: offer(['arithmetic', withPower(node, operation)]),
        });
      } else if (isStrict && !isRotating(analysis, node) && mayReach(analysis, right, 32)) {
        context.report({ node, messageId: 'unproven', data: { count: say.code(right) } });
      }
    }

    return { BinaryExpression: check, AssignmentExpression: check };
  },
});
