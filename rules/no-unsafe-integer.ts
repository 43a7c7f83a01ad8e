import type { Use } from '../src/flow/analysis';
import { assembledHighHalf, misspelledConstant, powerOf, productMayBeInexact } from '../src/flow/queries/exactness';
import { isAddition, passedTo, readsBitsOnly } from '../src/flow/queries/requirements';
import { inexactTimeOf, losesLowBits } from '../src/flow/queries/widths';
import { wordsAround } from '../src/names';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { isSimple } from '../src/report/edits';
import { lastName, operationOf, rewrap, type Node, type Operation } from '../src/syntax';
import { isComparison, isOrdering } from '../src/values/comparisons';
import { isExactInteger } from '../src/values/questions';

const NEEDS_EVERY_DIGIT = /\b(?:64|long|id|hash|snowflake|checksum|key)\b/;

const ASKS_FOR_DOUBLE = /\b(?:number|double|float|approx\w*|unsafe|53)\b/;

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow integer arithmetic that passes 2^53 where every digit is needed',
      recommended: 'warn',
    },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      product: '{{product}} can pass 2^53, where a number rounds off the low bits that are used next.',
      assembled: 'This puts a 64-bit value together in a number, which rounds it once {{high}} reaches 2^53.',
      time: '{{product}} is past 2^53, so a number rounds off its last digits.',
      constant: 'A number cannot hold {{intended}}: this is {{actual}}.',
      imul: 'Multiply modulo 2^32 with `Math.imul`. This changes the results that were rounded.',
      bigint: 'Write it as a bigint, which compares exactly with numbers and bigints.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    /** A value that becomes a bigint is `no-lossy-number-to-bigint`'s. */
    const becomesBigint = (uses: readonly Use[]): boolean => uses.some((use) => passedTo(analysis, use) === 'BigInt');

    const needsEveryDigit = (use: Use): boolean =>
      use.role === 'printed' ||
      (use.role === 'object' && use.key === 'toString') ||
      passedTo(analysis, use) === 'String' ||
      (use.role === 'operand' && use.operator === '%');

    const isCheck = (use: Use): boolean =>
      (use.role === 'operand' && isOrdering(use.operator)) ||
      (use.role === 'argument' && /safe/i.test(lastName(use.call.callee) ?? ''));

    function checkProduct(node: Node, { left, right }: Operation): void {
      if ([left, right].some((side) => side.type === 'Literal' && typeof side.value === 'number' && side.value < 1000))
        return;
      const uses = analysis.usesOf(node, isAddition);
      const wraps = uses.some((use) => readsBitsOnly(analysis, use));
      const isReduced = wraps || uses.some((use) => use.role === 'operand' && use.operator === '%' && use.isLeft);
      if (isReduced && losesLowBits(analysis, node, left, right)) {
        const imul = edits.call('Math.imul', left, right);
        const repair =
          node.type === 'BinaryExpression' ? imul : isSimple(left) ? edits.binary(left, '=', imul) : undefined;
        return context.report({
          node,
          messageId: 'product',
          data: { product: say.code(node) },
          suggest: offer(['imul', wraps && repair && edits.replace(node, repair)]),
        });
      }
      const isExtended = (): boolean =>
        analysis.usesOf(node).some((use) => use.role === 'operand' && use.operator === '+');
      if (
        (isStrict || uses.some(needsEveryDigit) || isExtended()) &&
        !becomesBigint(uses) &&
        inexactTimeOf(analysis, node, left, right)
      ) {
        context.report({ node, messageId: 'time', data: { product: say.code(node) } });
      }
    }

    function checkSum(node: Node, { left, right }: Operation): void {
      const mayHoldProduct = [left, right].some(
        (side) => side.type === 'Identifier' || operationOf(side)?.operator === '*',
      );
      const high = mayHoldProduct ? assembledHighHalf(analysis, node) : undefined;
      if (!high || !productMayBeInexact(analysis, high)) return;
      const uses = analysis.usesOf(node);
      if (becomesBigint(uses) || uses.some(isCheck)) return;
      const words = wordsAround(
        node,
        uses.flatMap(({ names }) => names),
      );
      const isNeeded = uses.some(needsEveryDigit) || (NEEDS_EVERY_DIGIT.test(words) && !ASKS_FOR_DOUBLE.test(words));
      if (isStrict || isNeeded) context.report({ node, messageId: 'assembled', data: { high: say.code(high) } });
    }

    function checkConstant(node: Node): void {
      const outer = rewrap(node).parent;
      const isPart =
        outer !== undefined &&
        (outer.type === 'UnaryExpression' || outer.type === 'BinaryExpression') &&
        analysis.constantOf(outer) !== undefined;
      if (isPart && outer.type === 'UnaryExpression') return checkConstant(outer);
      const found = misspelledConstant(analysis, node);
      if (!found || isExactInteger(found.intended)) return;
      const uses = analysis.usesOf(node, isAddition);
      // A scale needs no exactness, and a mask is `no-misleading-mask`'s.
      const isElsewhere = (use: Use): boolean => use.role === 'operand' && /^[*/&^]$/.test(use.operator);
      if (becomesBigint(uses) || (uses.length > 0 && uses.every(isElsewhere))) return;
      const isCompared =
        uses.length > 0 &&
        uses.every((use) => use.role === 'operand' && isComparison(use.operator) && isOrdering(use.operator));
      const digits = node.type === 'Literal' ? node.raw : String(found.intended);
      context.report({
        node,
        messageId: 'constant',
        data: { intended: String(found.intended), actual: String(found.actual) },
        suggest: offer([
          'bigint',
          isCompared &&
            uses.every(({ names }) => names.length === 0) &&
            edits.replace(node, edits.bigint(digits, analysis.allowsBigintLiterals)),
        ]),
      });
    }

    function check(node: Node): void {
      const operation = operationOf(node);
      if (operation?.operator === '*') checkProduct(node, operation);
      else if (operation?.operator === '+') checkSum(node, operation);
      const isOffPower =
        operation &&
        node.type === 'BinaryExpression' &&
        /^[-+]$/.test(operation.operator) &&
        operation.right.type === 'Literal';
      if (
        isOffPower &&
        (operation.left.type === 'BinaryExpression' ||
          lastName(operation.left.type === 'CallExpression' ? operation.left.callee : node) === 'pow') &&
        powerOf(analysis, operation.left)
      )
        checkConstant(node);
    }

    return {
      BinaryExpression: check,
      AssignmentExpression: check,
      Literal(node): void {
        // With an exponent or a point, a literal is a magnitude. Written out, each digit is meant.
        if (
          typeof node.value === 'number' &&
          node.value >= 2 ** 53 &&
          /^(?:0[box]|[\d_]+$)/i.test(node.raw) &&
          !/0{6}$/.test(node.raw.replaceAll('_', ''))
        )
          checkConstant(node);
      },
    };
  },
});
