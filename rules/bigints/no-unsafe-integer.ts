import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isAddition, passedTo, readsBitsOnly } from '../../src/analysis/demands';
import { INPUT } from '../../src/evidence/witness';
import { suggests } from '../../src/platform/conventions';
import { wordsAround } from '../../src/platform/names';
import { does } from '../../src/platform/traits';
import type { Use } from '../../src/program/uses';
import { createRule, offer } from '../../src/report/create-rule';
import { onBinary, onCall, onNode, onOperation, onUnary } from '../../src/report/listeners';
import {
  contains,
  isCall,
  lastName,
  rewrap,
  type Node,
  type Operation,
  type OperationNode,
} from '../../src/syntax/syntax';
import { isOrdering } from '../../src/values/comparisons';
import { isExactInteger } from '../../src/values/questions';
import { valueAsCause } from '../../src/verdict/causes';
import type { Finding } from '../../src/verdict/verdict';
import { isSurelyBigint } from './utils/bigint-operands';
import { isCastByLooks } from './utils/casts';
import { isInexactLiteral, misspelledConstant } from './utils/constants';
import { powerOf } from './utils/exactness';
import {
  gatheringOf,
  isInexactTime,
  isTopOfLong,
  isWorthFollowing,
  joinsNanoseconds,
  lostLowBitsOf,
  productsBeside,
  type LostBits,
} from './utils/lost-digits';

/**
 * With an exponent, a point or a run of zeros, a literal is a magnitude, and so it is if it is what JavaScript prints
 * for the double. Otherwise each digit is meant.
 */
const spellsEachDigit = ({ raw, value }: TSESTree.Literal): boolean =>
  /^(?:0[box]|[\d_]+$)/i.test(raw) &&
  !raw.replaceAll('_', '').endsWith('000000') &&
  !(raw.endsWith('00') && raw === String(value));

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

    const needsEveryDigit = (use: Use): boolean =>
      use.role === 'printed' ||
      (use.role === 'object' && use.key === 'toString') ||
      passedTo(analysis, use) === 'String' ||
      (use.role === 'operand' && use.operator === '%');

    const isCheck = (use: Use): boolean =>
      (use.role === 'operand' && isOrdering(use.operator)) ||
      (use.role === 'argument' && suggests(lastName(use.call.callee), 'safe'));

    /** The sum that something is added to the product in. */
    function sumWith(product: Node): Node | undefined {
      return analysis.usesOf(product).find((use) => use.role === 'operand' && use.operator === '+')?.parent;
    }

    /** What is done with the low bits of a product that loses them. */
    function lossOf(node: OperationNode): 'wrapped' | 'reduced' | undefined {
      if (!isWorthFollowing(node)) return undefined;
      return lostLowBitsOf(analysis, node, analysis.usesOf(node, isAddition))?.how;
    }

    function withImul(products: readonly OperationNode[]): TSESLint.ReportFixFunction | undefined {
      const fixes = products.map((each) => edits.replaceResult(each, edits.call('Math.imul', each.left, each.right)));
      return fixes.every((fix) => fix !== undefined)
        ? (fixer) => fixes.flatMap((fix) => fix(fixer) as TSESLint.RuleFix)
        : undefined;
    }

    /** The products of one hash are one mistake, and mending only one of them gives a third hash. */
    function reportLowBits(node: OperationNode, { how: loss, ground }: LostBits): void {
      const steps =
        loss === 'wrapped' ? productsBeside(analysis, node).filter((each) => lossOf(each) === loss) : [node];
      const apart = steps.filter((step) => !steps.some((other) => other !== step && contains(other, step)));
      if (!judge.admits({ ground })) return;
      for (const step of apart) reported.add(step);
      report({
        ground,
        node,
        messageId: 'product',
        data: { product: say.code(node) },
        // `Math.imul` gives another remainder, and may give a negative one.
        suggest: offer(['imul', loss === 'wrapped' && withImul(apart.includes(node) ? apart : [node])]),
      });
    }

    function checkAssembly(product: Node, uses: readonly Use[], gathering?: Finding): void {
      const sum = sumWith(product);
      // A bit operator on the sum is `no-int32-truncation`'s.
      if (!sum || uses.some((use) => isCheck(use) || readsBitsOnly(analysis, use))) return;
      const words = wordsAround(
        sum,
        uses.flatMap(({ names }) => names),
      );
      const isNeeded =
        uses.some(needsEveryDigit) || (suggests(words, 'needsEveryDigit') && !suggests(words, 'asksForDouble'));
      // A loop takes every byte that there is, unless a name says that the value is small.
      const doubt = (): boolean =>
        !isNeeded && (!gathering || suggests(words, 'counted') || suggests(words, 'asksForDouble'));
      report({ ...gathering, node: sum, messageId: 'assembled', data: { high: say.code(product) }, doubt });
    }

    function checkProduct(node: OperationNode): void {
      if (reported.has(node) || !isWorthFollowing(node)) return;
      const uses = analysis.usesOf(node, isAddition);
      const loss = lostLowBitsOf(analysis, node, uses);
      if (loss) return reportLowBits(node, loss);
      if (becomesBigint(uses)) return;
      const gathering = gatheringOf(analysis, node);
      if (gathering ?? isTopOfLong(analysis, node)) return checkAssembly(node, uses, gathering);
      if (joinsNanoseconds(analysis, node)) {
        const isScaledDown = (): boolean => uses.every((use) => use.role === 'operand' && use.operator === '/');
        return void report({
          node,
          messageId: 'pair',
          data: { product: say.code(node) },
          ground: INPUT,
          doubt: isScaledDown,
        });
      }
      const doubt = (): boolean => !uses.some(needsEveryDigit) && !sumWith(node);
      if (isInexactTime(analysis, node)) report({ node, messageId: 'time', data: { product: say.code(node) }, doubt });
    }

    /** A scale needs no exactness, a mask is `no-misleading-mask`'s, and `===` with a bigint `no-bigint-misuse`'s. */
    function isElsewhere(use: Use): boolean {
      if (use.role !== 'operand') return false;
      return /^[*/&^]$/.test(use.operator) || (/^[=!]==$/.test(use.operator) && isSurelyBigint(analysis, use.other));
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

    /** Is it written like `2 ** 64 - 1`? */
    function isNextToPower({ left, right }: Operation): boolean {
      if (right.type !== 'Literal') return false;
      const power = left.type === 'UnaryExpression' && left.operator === '-' ? left.argument : left;
      const mayBePower = power.type !== 'CallExpression' || lastName(power.callee) === 'pow';
      return mayBePower && powerOf(analysis, power) !== undefined;
    }

    function checkCast(node: Node, text: Node | undefined): void {
      const isNumber = text && (!isCall(node) || does(analysis.globalOf(node.callee), 'converts'));
      if (isNumber && isCastByLooks(analysis, node, text))
        report({
          node,
          messageId: 'cast',
          data: { text: say.code(text) },
          ground: INPUT,
          cause: valueAsCause(analysis, text, node),
        });
    }

    const { calls } = analysis.file.nodes;
    const mayCast = judge.admits({ ground: INPUT }) && (calls.has('isNaN') || calls.has('isFinite'));
    return [
      ...(mayCast
        ? [
            onCall(['Number', 'parseFloat'], (call) => checkCast(call, call.arguments[0])),
            onUnary('+', (node) => checkCast(node, node.argument)),
          ]
        : []),
      onOperation(['*'], checkProduct),
      onBinary(['+', '-'], (node) => isNextToPower(node) && checkConstant(node)),
      onNode(['Literal'], (node) => isInexactLiteral(node) && spellsEachDigit(node) && checkConstant(node)),
    ];
  },
});
