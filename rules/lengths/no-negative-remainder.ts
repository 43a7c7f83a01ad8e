import type { Use } from '../../src/analysis/analysis';
import { isAllOnesMask } from '../../src/analysis/bit-operations';
import { testsSign } from '../../src/analysis/demands';
import { ASSUMED, type Wanted, type Witness } from '../../src/analysis/findings';
import type { Traced } from '../../src/analysis/traced';
import { does } from '../../src/platform/traits';
import { createRule, offer } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onOperation } from '../../src/report/listeners';
import { isCall, lastName, receiverOf, type Node, type OperationNode } from '../../src/syntax/syntax';
import { isEquality, isInequality } from '../../src/values/comparisons';
import { isNumber } from '../../src/values/questions';
import { mayBeSequence } from './sequences';

/** The `xs` of `xs[i]` or `xs.charAt(i)`, for a use as that `i`. */
function listIndexedBy(use: Use): Node | undefined {
  if (use.role === 'index') return use.member.object;
  return use.role === 'argument' && does(lastName(use.call.callee), 'readsElement') ? receiverOf(use.call) : undefined;
}

const isNegative = ({ value, cause, route }: Witness): boolean =>
  value < 0 && (cause !== 'constant' || route !== 'branch');

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using the remainder of a value that may be negative as if it could not be',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      index: '{{value}}, and `%` keeps the sign, so the index can be negative.',
      compared: '{{value}}, and `%` keeps the sign, so the remainder is then never {{other}}.',
      wrap: 'Add the divisor, so that the remainder is never negative.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function isIndex(use: Use, divisor: Node): boolean {
      const list = listIndexedBy(use);
      const countsFromEnd = use.role === 'argument' && lastName(use.call.callee) === 'at';
      if (list) return !countsFromEnd && mayBeSequence(analysis, list);
      // What `setIndex((i) => (i - 1) % n)` steps back and wraps is a position, whatever it is wrapped by.
      const taker = use.role === 'returned' && use.from.params.length === 1 ? use.from.parent : undefined;
      if (taker && isCall(taker) && taker.callee.type === 'Identifier' && taker.arguments.length === 1) return true;
      // A remainder by a length is an index wherever it goes.
      const leaves =
        use.role === 'stored' ||
        use.parent.type === 'Property' ||
        (use.role === 'returned' && use.isPublic) ||
        (use.role === 'argument' && !analysis.builtinOf(use.call));
      return leaves && analysis.trace(divisor)?.has(({ measured }) => measured !== undefined, 2) === true;
    }

    const isComparedWithPositive = (use: Use): boolean =>
      use.role === 'operand' &&
      (isEquality(use.operator) || isInequality(use.operator)) &&
      Number(analysis.constantOf(use.other)) > 0;

    /** Is it the `+ n` of `((x % n) + n) % n`, or a test for a negative remainder? */
    const mendsSign = (use: Use, divisor: Node): boolean =>
      testsSign(analysis, use) || (use.role === 'operand' && use.operator === '+' && analysis.same(use.other, divisor));

    function check(node: OperationNode): void {
      const { left, right } = node;
      const uses = analysis.usesOf(node);
      const use = uses.find((each) => isComparedWithPositive(each) || isIndex(each, right));
      if (!use || uses.some((each) => mendsSign(each, right))) return;
      // In a comparison a miss is meant to match no case, and so is what is left over of too short a list.
      const asIndex: Wanted[] = use.role === 'operand' ? [] : ['underflow', 'miss'];
      const witness = judge.witness(left, ['signed', 'stepBack', 'constant', ...asIndex], isNegative);
      // A mask that fails to make a value unsigned is `no-misleading-mask`'s.
      if (witness ? isAllOnesMask(analysis, witness.origin.node) : !judge.takesUnproven) return;
      if (!witness && !(isNumber(analysis.likelyRangeOf(left)) && analysis.mayBeNegative(left))) return;
      if (!analysis.mayBeNegative(use.node) || isWrapped(node)) return;
      // Wrapping would turn a miss into the last position.
      const canWrap = isSimple(right) && witness?.cause !== 'miss';
      const repair = canWrap && edits.wrap(node, (value) => edits.binary(edits.binary(value, '+', right), '%', right));
      report({
        node,
        messageId: use.role === 'operand' ? 'compared' : 'index',
        data: {
          value: witness ? say.witness(left, witness) : `${say.code(left)} is not known to be at least 0`,
          other: use.role === 'operand' ? say.code(use.other) : '',
        },
        suggest: offer(['wrap', repair]),
        ground: witness ? witness.ground : ASSUMED,
      });
    }

    /** Is it the outer `%` of `((x % n) + n) % n`? */
    function isWrapped({ left, right }: OperationNode): boolean {
      const [sum, divisor] = [analysis.trace(left)?.operation, analysis.trace(right)];
      const isBySame = (part: Traced | undefined): boolean =>
        part?.operation?.operator === '%' && part.operation.right?.same(divisor) === true;
      return sum?.operator === '+' && [sum.left, sum.right].some(isBySame);
    }

    return [onOperation(['%'], check)];
  },
});
