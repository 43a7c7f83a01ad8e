import type { TSESTree } from '@typescript-eslint/utils';
import { isAllOnesMask } from '../../../src/analysis/bit-operations';
import { decisionOf, type Decision } from '../../../src/analysis/comparisons';
import { rangeDeclaredFor } from '../../../src/analysis/declared-ranges';
import { INPUT } from '../../../src/analysis/findings';
import { isMagicTest } from '../../../src/analysis/magic-numbers';
import { isPlainlyOpen } from '../../../src/analysis/open-comparisons';
import { createRule, offer } from '../../../src/report/create-rule';
import { onBinary, onNode } from '../../../src/report/listeners';
import { range } from '../../../src/report/wording';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import { unwrap, type Node } from '../../../src/syntax/syntax';
import { COMPARISONS, isOrdering, type Comparison } from '../../../src/values/comparisons';
import { isBetweenBounds, lowest } from '../../../src/values/questions';
import { contradictionOf, runOf, type Contradiction } from './contradictions';
import { followsClamp, isHarmless, type Decided } from './decided';
import { suggestionsOf } from './repairs';
import { signTestOf } from './sizes';

type Problem = 'range' | 'ranges' | 'declared' | 'bits' | 'whole' | 'signed' | 'guard' | 'index';

function problemOf(decision: Decision, isDeclared: boolean): Problem {
  const { basis, subject, operator, constant } = decision;
  if (basis === 'guard') return decision.isImplied ? 'index' : 'guard';
  if (decision.isDecidedBySign && lowest(subject) < -(2 ** 16)) return 'signed';
  if (constant === undefined) return 'ranges';
  if (!isOrdering(operator) && isBetweenBounds(constant, subject))
    return typeof constant === 'number' && !Number.isInteger(constant) ? 'whole' : 'bits';
  return isDeclared ? 'declared' : 'range';
}

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow comparisons that always give the same result, such as `length < 0`',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      range: '{{subject}} is {{range}}, so {{outcome}}.',
      ranges: '{{subject}} is {{range}} and {{other}} is {{otherRange}}, so {{outcome}}.',
      declared: '{{subject}} is declared as `{{name}}`, which is {{range}}, so {{outcome}}.',
      bits: '{{subject}} cannot have the bits of {{other}}, so {{outcome}}.',
      whole: '{{subject}} is a whole number, so {{outcome}}.',
      signed: '{{subject}} is a signed 32-bit value, which is negative when bit 31 is set, so {{outcome}}.',
      index: 'The index that a callback is given is below the length, so {{outcome}}.',
      guard: 'An earlier test of {{subject}} settles it: {{outcome}}.',
      neither: 'No value passes both {{earlier}} and {{later}}, so this condition never holds.',
      either: 'Every number passes {{earlier}} or {{later}}, so this condition always holds.',
      swap: 'Join the tests with `{{operator}}`.',
      compareWith: 'Test `{{test}}` instead.',
      mask: 'Test the bits with `&`.',
      lastIndex: 'Compare with the last index, which is one less.',
      unsignedSubject: 'Read the bits as unsigned with `{{by}}`.',
      signedConstant: 'Compare with the same bits read as signed.',
      unsignedConstant: 'Compare with the same bits read as unsigned.',
    },
  },
  create({ analysis, edits, say, report }) {
    function reportDecided(decided: Decided): void {
      const { node, subject, other, decision } = decided;
      const name = decision.basis === 'declaration' ? rangeDeclaredFor(analysis.trace(subject))?.name : undefined;
      const isSure = decision.isDecidedBySign && isMagicTest(analysis, node, subject, other);
      const isCase = node.type === 'SwitchCase';
      report({
        node: isCase ? (node.test ?? node) : node,
        messageId: problemOf(decision, name !== undefined),
        data: {
          subject: say.code(unwrap(subject)),
          range: range(decision.subject),
          other: say.code(unwrap(other)),
          otherRange: range(decision.other),
          name,
          outcome: isCase ? 'this case never matches' : `this comparison is always ${decision.result}`,
        },
        ground: decision.basis === 'range' && followsClamp(analysis, decided) ? INPUT : undefined,
        fix: isSure ? edits.unsigned(subject) : undefined,
        suggest: isSure ? [] : suggestionsOf(analysis, edits, decided),
      });
    }

    function reportContradiction(node: TSESTree.BinaryExpression, found: Contradiction): void {
      const { earlier, subject, result, isJoined } = found;
      const operator = result ? '&&' : '||';
      const run = isJoined ? runOf(analysis, node, subject) : undefined;
      const [first, ...rest] = (run?.tests ?? []).map((test) => edits.bare(test));
      const swapped =
        run &&
        first &&
        edits.replace(
          run.whole,
          rest.reduce((all, test) => edits.binary(edits.bare(all), operator, test), first),
        );
      report({
        node,
        cause: earlier,
        mendsCause: true,
        messageId: isJoined ? (result ? 'either' : 'neither') : 'guard',
        data: {
          earlier: say.code(earlier),
          later: say.code(node),
          subject: say.code(subject),
          outcome: 'this comparison is always false',
        },
        suggest: offer(['swap', run?.tests.includes(earlier) && swapped, { operator }]),
      });
    }

    function check(node: Decided['node'], left: Node, operator: Comparison, right: Node): void {
      if (isNonNumericLiteral(left) || isNonNumericLiteral(right)) return;
      if (!analysis.firstLook(() => !isPlainlyOpen(analysis, node, left, operator, right))) return;

      const decision = signTestOf(analysis, left, operator, right) ?? decisionOf(analysis, node);
      if (node.type === 'BinaryExpression' && (!decision || decision.basis === 'guard')) {
        const contradiction = contradictionOf(analysis, node);
        if (contradiction) return reportContradiction(node, contradiction);
      }
      if (!decision) return;

      const [subject, other] = decision.isMirrored ? [right, left] : [left, right];
      const decided = { node, subject, other, decision };
      // A sign that comes from `& 0xffffffff` is `no-misleading-mask`'s.
      const isMasked = decision.isDecidedBySign && isAllOnesMask(analysis, analysis.sourceOf(subject));
      if (!isMasked && !isHarmless(analysis, decided)) reportDecided(decided);
    }

    return [
      onBinary(COMPARISONS, (node) => check(node, node.left, node.operator as Comparison, node.right)),
      onNode(['SwitchCase'], (node) => node.test && check(node, node.parent.discriminant, '===', node.test)),
    ];
  },
});
