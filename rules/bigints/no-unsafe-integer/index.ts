import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../../../src/analysis/analysis';
import { isAddition, passedTo, readsBitsOnly } from '../../../src/analysis/demands';
import { INPUT } from '../../../src/analysis/findings';
import { createRule, offer } from '../../../src/report/create-rule';
import { together } from '../../../src/report/edits';
import { onBinary, onCall, onNode, onOperation, onUnary } from '../../../src/report/listeners';
import {
  contains,
  enclosing,
  isFunction,
  lastName,
  operationOf,
  rewrap,
  type Node,
  type Operation,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { isBigint, isExactInteger } from '../../../src/values/questions';
import { misspelledConstant } from '../constants';
import { castOperandOf } from '../conversions';
import { isLooseCast } from './loose-casts';
import { lostLowBitsOf, type LostBits } from './low-bits';
import { isInexactTime, isTopOfLong, joinsNanoseconds } from './wide-values';

/**
 * Is it too large for a double, with each digit meant? With an exponent, a point or a run of zeros, a literal is a
 * magnitude, and so it is if it is what JavaScript prints for the double.
 */
const spellsLongInteger = ({ raw, value }: TSESTree.Literal): boolean =>
  typeof value === 'number' &&
  value >= 2 ** 53 &&
  /^(?:0[box]|[\d_]+$)/i.test(raw) &&
  !raw.replaceAll('_', '').endsWith('000000') &&
  !(raw.endsWith('00') && raw === String(value));

/** Is it written like `2 ** 64 - 1`? */
function isNextToPower({ left, right }: Operation): boolean {
  const power = left.type === 'UnaryExpression' && left.operator === '-' ? left.argument : left;
  const isPower =
    power.type === 'CallExpression' ? lastName(power.callee) === 'pow' : operationOf(power)?.operator === '**';
  return isPower && right.type === 'Literal';
}

/** Most products scale a quantity by a small literal, which loses nothing unless a loop adds to it and comes round. */
function mayGrowLarge(product: OperationNode): boolean {
  const isAdded = product.type === 'AssignmentExpression' || operationOf(product.parent)?.operator === '+';
  const isLarge = (factor: Node): boolean =>
    factor.type !== 'Literal' || (Number.isInteger(factor.value) && Number(factor.value) >= (isAdded ? 16 : 1000));
  return isLarge(product.left) && isLarge(product.right);
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow integer arithmetic that passes 2^53 where every digit is needed',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      product: '{{product}} can pass 2^53, where a number rounds off the low bits that are used next.',
      assembled: 'This puts a 64-bit value together in a number, which rounds it once {{high}} reaches 2^53.',
      time: '{{product}} is past 2^53, so a number rounds off its last digits.',
      pair: '{{product}} passes 2^53 after 104 days, and a number then rounds off its last digits.',
      cast: 'Any text that looks like a number is made one here, so a long id in {{text}} loses its last digits.',
      constant: 'A number cannot hold {{intended}}: this is {{actual}}.',
      imul: 'Multiply modulo 2^32 with `Math.imul`. This changes the results that were rounded.',
      bigint: 'Write it as a bigint, which compares exactly with numbers and bigints.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const reported = new Set<Node>();

    /** A value that becomes a bigint is `no-lossy-number-to-bigint`'s. */
    const becomesBigint = (uses: readonly Use[]): boolean => uses.some((use) => passedTo(analysis, use) === 'BigInt');

    const isCheck = (use: Use): boolean =>
      (use.role === 'operand' && isOrdering(use.operator)) || passedTo(analysis, use) === 'Number.isSafeInteger';

    /** The products of one hash are one mistake, and mending only one of them gives a third hash. */
    function stepsOfHash(product: OperationNode): OperationNode[] {
      const home = enclosing(product, isFunction) ?? product;
      const steps = (analysis.nodes.within('operators', '*', ...home.range) as OperationNode[]).filter(
        (each) => mayGrowLarge(each) && lostLowBitsOf(analysis, each, analysis.usesOf(each, isAddition))?.isWrapped,
      );
      const apart = steps.filter((step) => !steps.some((other) => other !== step && contains(other, step)));
      return apart.includes(product) ? apart : [product];
    }

    function withImul(products: readonly OperationNode[]): TSESLint.ReportFixFunction | undefined {
      return together(
        products.map((each) => edits.replaceResult(each, edits.call('Math.imul', each.left, each.right))),
      );
    }

    function reportLowBits(node: OperationNode, { isWrapped, ground }: LostBits): void {
      if (!judge.admits({ ground })) return;
      // `Math.imul` gives another remainder, and may give a negative one.
      const steps = isWrapped ? stepsOfHash(node) : [];
      for (const step of steps) reported.add(step);
      const suggest = offer(['imul', isWrapped && withImul(steps)]);
      report({ node, messageId: 'product', data: { product: say.code(node) }, suggest, ground });
    }

    function checkProduct(node: OperationNode): void {
      if (reported.has(node) || !mayGrowLarge(node)) return;
      const uses = analysis.usesOf(node, isAddition);
      const loss = lostLowBitsOf(analysis, node, uses);
      if (loss) return reportLowBits(node, loss);
      if (becomesBigint(uses)) return;
      const sum = (): Node | undefined => analysis.usesOf(node).find(isAddition)?.parent;
      if (isInexactTime(analysis, node)) {
        // By itself it prints as the digits that were meant.
        const doubt = (): boolean => !sum() && !uses.some((use) => use.role === 'operand' && use.operator === '%');
        return void report({ node, messageId: 'time', data: { product: say.code(node) }, doubt });
      }
      if (!judge.takesLatent) return;
      if (joinsNanoseconds(analysis, node)) {
        const doubt = (): boolean => uses.every((use) => use.role === 'operand' && use.operator === '/');
        return void report({ node, messageId: 'pair', data: { product: say.code(node) }, ground: INPUT, doubt });
      }
      const whole = isTopOfLong(analysis, node) && sum();
      // A bit operator on the sum is `no-int32-truncation`'s.
      if (whole && !uses.some((use) => isCheck(use) || readsBitsOnly(analysis, use)))
        report({ node: whole, messageId: 'assembled', data: { high: say.code(node) }, ground: INPUT });
    }

    /** A scale needs no exactness, a mask is `no-misleading-mask`'s, and `===` with a bigint `no-bigint-misuse`'s. */
    function isElsewhere(use: Use): boolean {
      if (use.role !== 'operand') return false;
      return /^[*/&^]$/.test(use.operator) || (/^[=!]==$/.test(use.operator) && isBigint(analysis.rangeOf(use.other)));
    }

    function checkConstant(node: Node): void {
      const outer = rewrap(node).parent;
      if (outer?.type === 'UnaryExpression' && outer.operator === '-') return checkConstant(outer);
      const found = misspelledConstant(analysis, node);
      if (!found || isExactInteger(found.intended)) return;
      const uses = analysis.usesOf(node, isAddition);
      if (becomesBigint(uses) || (uses.length > 0 && uses.every(isElsewhere))) return;
      const isOrdered = outer?.type === 'BinaryExpression' && isOrdering(outer.operator);
      const digits = node.type === 'Literal' ? node.raw : String(found.intended);
      report({
        node,
        messageId: 'constant',
        data: { intended: String(found.intended), actual: String(found.actual) },
        suggest: offer([
          'bigint',
          isOrdered && edits.replace(node, edits.bigint(digits, analysis.allowsBigintLiterals)),
        ]),
      });
    }

    function checkCast(node: Node): void {
      const text = castOperandOf(analysis, node);
      if (text && isLooseCast(analysis, node, text))
        report({ node, messageId: 'cast', data: { text: say.code(text) }, ground: INPUT });
    }

    const { calls } = analysis.nodes;
    const mayCast = judge.takesLatent && analysis.firstLook(() => calls.has('isNaN') || calls.has('isFinite'));
    return [
      ...(mayCast ? [onCall(['Number', 'parseFloat'], checkCast), onUnary('+', checkCast)] : []),
      onOperation(['*'], checkProduct),
      onBinary(['+', '-'], (node) => isNextToPower(node) && checkConstant(node)),
      onNode(['Literal'], (node) => spellsLongInteger(node) && checkConstant(node)),
    ];
  },
});
