import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { truncatedBy } from '../../../src/analysis/bit-operations';
import { INPUT } from '../../../src/analysis/findings';
import { printedBy } from '../../../src/analysis/printing';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple, together, type Code } from '../../../src/report/edits';
import { onBinary, onCall, onUnary } from '../../../src/report/listeners';
import { contains, lastName, operationOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { EQUALITIES, isComparison, isEquality } from '../../../src/values/comparisons';
import { isNumber, isStatedBigint, mayBeFractional } from '../../../src/values/questions';
import { looksLikePower, squaresIn } from './powers';
import { isMaskTest, isPacking, isTruthValue } from './precedence';
import { isCoarseQuotient } from './quotients';

type Binary = TSESTree.BinaryExpression;

/** The operands of `a | b | c`. */
function operandsOf({ operator, left, right }: Binary): Node[] {
  const operands: Node[] = [right];
  let rest: Node = left;
  for (; rest.type === 'BinaryExpression' && rest.operator === operator; rest = rest.left) operands.unshift(rest.right);
  return [rest, ...operands];
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow operators that do something else than they appear to', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      xor: '`^` is exclusive or, not a power{{result}}.',
      precedence: '`{{inner}}` binds tighter than `{{outer}}`, so {{operand}} is computed first.',
      booleans: '`{{operator}}` on booleans gives 0 or 1, and always evaluates both sides.',
      complement: '`~` of a boolean is -1 or -2, and both are truthy.',
      parseInt: '`parseInt` reads a number as text, so it gives 1 for 1e21 and 5 for 0.0000005.',
      integer: 'This tests for an integer of 32 bits: it fails for 2147483648 and any larger one.',
      replace: 'Use `{{operator}}`.',
      group: 'Apply `{{outer}}` first.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** The node, if it is an operation that no parentheses set apart. */
    const bare = (node: Node): Binary | undefined =>
      node.type === 'BinaryExpression' && !edits.isParenthesized(node) ? node : undefined;

    /** `**` binds as tightly as the author took `^` to, but may not follow a unary operator. */
    function toPowers(carets: readonly Binary[]): TSESLint.ReportFixFunction | undefined {
      const followsUnary = ({ left }: Binary): boolean => {
        let base: Node = left;
        for (let inner = bare(base); inner; inner = bare(base)) base = inner.right;
        return (
          /^(?:Unary|Await|TSAs|TSSatisfies)Expression$|^TSTypeAssertion$/.test(base.type) &&
          !edits.isParenthesized(base)
        );
      };
      return carets.some(followsUnary) ? undefined : together(carets.map((caret) => edits.setOperator(caret, '**')));
    }

    function reportPower(node: Node, carets: readonly Binary[]): void {
      const value = analysis.constantOf(node);
      report({
        node,
        messageId: 'xor',
        data: { result: value === undefined ? '' : `: ${say.code(node)} is ${value}` },
        suggest: offer(['replace', toPowers(carets), { operator: '**' }]),
      });
    }

    function reportPrecedence(node: Binary, inner: Binary): void {
      const { operator, left, right } = node;
      // In `a << 16 + b << 8` no one pair of parentheses gives what was meant.
      const isInChain =
        operator === '<<' &&
        (bare(left)?.operator === '<<' || (bare(node) && operationOf(node.parent)?.operator === '<<'));
      const grouped =
        inner === right
          ? edits.binary(edits.binary(left, operator, inner.left), inner.operator, inner.right)
          : edits.binary(inner.left, inner.operator, edits.binary(inner.right, operator, right));
      report({
        node,
        messageId: 'precedence',
        data: { inner: inner.operator, outer: operator, operand: say.code(inner) },
        suggest: offer(['group', !isInChain && edits.replace(node, grouped), { outer: operator }]),
      });
    }

    /** `!flags & MASK` */
    function checkNegation(node: Binary, negation: TSESTree.UnaryExpression): void {
      if (edits.isParenthesized(negation) || negation.argument.type === 'UnaryExpression') return;
      if (!isNumber(analysis.rangeOf(node.right)) || isTruthValue(analysis, negation.argument)) return;
      const grouped = edits.unary('!', edits.binary(negation.argument, '&', node.right));
      report({
        node,
        messageId: 'precedence',
        data: { inner: '!', outer: '&', operand: say.code(negation) },
        suggest: offer(['group', edits.replace(node, grouped), { outer: '&' }]),
      });
    }

    function checkBooleans(node: Binary): void {
      if (node.parent.type === 'BinaryExpression') return;
      const operands = operandsOf(node);
      // `changed = first() | second()` is a way to have both calls made.
      if (operands.slice(1).some((operand) => unwrap(operand).type === 'CallExpression')) return;
      if (operands.some(({ type }) => type === 'Literal')) return;
      if (!operands.every((operand) => isTruthValue(analysis, operand))) return;
      if (!analysis.usesOf(node).every(({ role }) => role === 'tested' || role === 'returned')) return;
      const operator = node.operator.repeat(2);
      const joined = operands
        .map((operand): Node | Code => (operand.type === 'BinaryExpression' ? edits.bare(operand) : operand))
        .reduce((all, operand, index) => edits.binary(index > 1 ? edits.bare(all) : all, operator, operand));
      // `&&` gives a boolean in the place of 0 or 1, and may skip an operand.
      const isAlike = analysis.usesOf(node).every(({ role }) => role === 'tested') && operands.slice(1).every(isSimple);
      const suggest = offer(['replace', isAlike && edits.replace(node, joined), { operator }]);
      report({ node, messageId: 'booleans', data: { operator: node.operator }, suggest });
    }

    function checkBitwise(node: Binary): void {
      const { operator, left, right } = node;
      if (operator === '^' && looksLikePower(node, bare)) return reportPower(node, [node]);
      const comparison = [bare(right), bare(left)].find((side) => side && isComparison(side.operator));
      if (comparison && isMaskTest(analysis, node, comparison)) return reportPrecedence(node, comparison);
      if (
        operator === '&' &&
        left.type === 'UnaryExpression' &&
        left.operator === '!' &&
        !isTruthValue(analysis, right)
      )
        checkNegation(node, left);
      else if (operator !== '^') checkBooleans(node);
    }

    function checkShift(node: Binary): void {
      const sum = bare(node.right);
      if (sum?.operator === '+' && isPacking(analysis, node, sum)) reportPrecedence(node, sum);
    }

    function checkComplement(node: TSESTree.UnaryExpression): void {
      if (!analysis.usesOf(node).some(({ role }) => role === 'tested') || !isTruthValue(analysis, node.argument))
        return;
      const suggest = offer(['replace', edits.replace(node, edits.unary('!', node.argument)), { operator: '!' }]);
      report({ node, messageId: 'complement', suggest });
    }

    function checkParseInt(node: TSESTree.CallExpression, argument: Node): void {
      const radix = node.arguments[1];
      if (!analysis.globalOf(node.callee)?.endsWith('parseInt') || (radix && analysis.constantOf(radix) !== 10)) return;
      const text = unwrap(argument);
      const hasRadix =
        text.type === 'CallExpression' && lastName(text.callee) === 'toString' && text.arguments.length > 0;
      const value = printedBy(analysis, argument) ?? argument;
      // A variable that is typed as a number is often parsed because it may be a string after all.
      const isComputed = /^(?:Binary|Call)Expression$/.test(analysis.sourceOf(value).type);
      if (hasRadix || !isComputed || !contains(argument, value)) return;
      const range = analysis.rangeOf(value);
      // Without types, a quotient is taken not to be of bigints.
      if (!isNumber(isStatedBigint(range) ? range : { ...range, bigints: undefined }) || !mayBeFractional(range))
        return;
      const repair = edits.replace(node, edits.call('Math.trunc', unwrap(value)));
      report({
        node,
        messageId: 'parseInt',
        suggest: offer(['replace', repair, { operator: 'Math.trunc' }]),
        ground: INPUT,
        doubt: () => isCoarseQuotient(analysis, value),
      });
    }

    /** `~~x === x` */
    function checkIntegerTest(node: TSESTree.UnaryExpression): void {
      const { parent } = node;
      const subject = truncatedBy(analysis, node);
      if (!subject || parent.type !== 'BinaryExpression' || !EQUALITIES.includes(parent.operator)) return;
      if (!analysis.same(subject, parent.left === node ? parent.right : parent.left)) return;
      const test = edits.call('Number.isInteger', subject);
      const repair =
        parent.operator.length === 3 &&
        edits.replace(parent, isEquality(parent.operator) ? test : edits.unary('!', test));
      report({
        node: parent,
        messageId: 'integer',
        suggest: offer(['replace', repair, { operator: 'Number.isInteger' }]),
      });
    }

    function checkRoot(node: TSESTree.CallExpression, argument: Node): void {
      const squares = squaresIn(argument, bare);
      if (squares.length > 0 && analysis.globalOf(node.callee) === 'Math.sqrt') reportPower(argument, squares);
    }

    return [
      onBinary(['&', '|', '^'], checkBitwise),
      onBinary(['<<'], checkShift),
      onUnary('~', checkComplement),
      onUnary('~', checkIntegerTest),
      onCall(['sqrt'], (call) => call.arguments[0] && checkRoot(call, call.arguments[0])),
      onCall(
        judge.takesLatent ? ['parseInt'] : [],
        (call) => call.arguments[0] && checkParseInt(call, call.arguments[0]),
      ),
    ];
  },
});
