import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isAllOnesMask } from '../../src/analysis/bit-operations';
import { declaredRangeOf } from '../../src/analysis/bounds';
import { decisionOf, type Decision } from '../../src/analysis/comparisons';
import { isOrdinaryLoopTest } from '../../src/analysis/counted-loops';
import { isMagicTest } from '../../src/analysis/magic-numbers';
import { isPlainlyOpen } from '../../src/analysis/open-comparisons';
import { createRule, offer } from '../../src/report/create-rule';
import { onBinary, onNode } from '../../src/report/listeners';
import { range } from '../../src/report/wording';
import { chainOf, isNonNumericLiteral } from '../../src/syntax/shapes';
import { guardsThrow, operationOf, unwrap, type Node } from '../../src/syntax/syntax';
import { COMPARISONS, isEquality, isInequality, isOrdering, type Comparison } from '../../src/values/comparisons';
import { needsBit31 } from '../../src/values/questions';
import { contradictionOf, type Contradiction } from './utils/contradictions';
import {
  areSameWord,
  fillsWord,
  isBetweenEnds,
  isFullWord,
  isMeantUnsigned,
  isSignBitOnly,
  meetsSignedConstant,
} from './utils/decided-words';

type Problem = 'range' | 'ranges' | 'declared' | 'bits' | 'whole' | 'signed' | 'guard' | 'index';
type Advice = 'compareWith' | 'unsignedSubject' | 'unsignedConstant' | 'signedConstant';
type Fix = TSESLint.ReportFixFunction | undefined;

/** A comparison or a `case` that is decided. If one side is constant, that is `other`. */
interface Decided {
  readonly node: TSESTree.BinaryExpression | TSESTree.SwitchCase;
  readonly subject: Node;
  readonly other: Node;
  readonly decision: Decision;
}

/** Is a signed word tested for bit 31 as if it were unsigned: against `0x80000000`, or by `(x & 0x80000000) > 0`? */
const expectsUnsigned = (decision: Decision): boolean =>
  decision.isDecidedBySign && (needsBit31(decision.constant) || isSignBitOnly(decision));

const hasFraction = (constant: Decision['constant']): boolean =>
  typeof constant === 'number' && !Number.isInteger(constant);

export default createRule({
  isCore: true,
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow comparisons whose result the ranges or bits of the operands decide',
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
      swap: 'Join the two with `{{operator}}`.',
      compareWith: 'Test `{{test}}` instead.',
      unsignedSubject: 'Read the bits as unsigned with `>>> 0`.',
      signedConstant: 'Compare with the same bits read as signed.',
      unsignedConstant: 'Compare with the same bits read as unsigned.',
    },
  },
  create({ analysis, edits, say, report }) {
    /** The other comparisons of the subject in the same run of `&&` or `||`. */
    function partnersOf({ node, subject, decision }: Decided): TSESTree.BinaryExpression[] {
      return chainOf(node, decision.result ? '&&' : '||')
        .filter((each) => each.type === 'BinaryExpression')
        .filter((each) => each !== node && (analysis.same(each.left, subject) || analysis.same(each.right, subject)));
    }

    /** In `x >= 0 && x <= 9`, a half that cannot fail only spells out the range. */
    function isRedundantHalf(decided: Decided): boolean {
      const { node, decision } = decided;
      const halves = isOrdering(decision.operator)
        ? partnersOf(decided).filter((each) => isOrdering(each.operator))
        : [];
      // If the whole check is dead, its first half stands for it.
      return halves.some(
        (half) => decisionOf(analysis, half)?.result !== decision.result || half.range[0] < node.range[0],
      );
    }

    /** `x === -1 || x === 0xffffffff` is right whichever reading `x` has. */
    function allowsBothReadings(decided: Decided): boolean {
      const { node, decision } = decided;
      if (isOrdering(decision.operator)) return false;
      const alternatives =
        node.type === 'SwitchCase'
          ? node.parent.cases.flatMap(({ test }) => test ?? [])
          : partnersOf(decided).flatMap((each) => (each.operator === node.operator ? [each.left, each.right] : []));
      return alternatives.some((each) => areSameWord(analysis.constantOf(each), decision.constant));
    }

    function isHarmless(decided: Decided): boolean {
      const { node, decision } = decided;
      const { basis, result, operator, isRepeated } = decision;
      // A declaration is a claim, and code may check it.
      if (basis === 'declaration' && (isOrdering(operator) || guardsThrow(node))) return true;
      // An `else if` may spell out what is left, but `x !== 1 || x !== 2` means `&&`.
      if (basis === 'guard' && result) return !(isInequality(operator) && chainOf(node, '||').length > 1);
      if (basis === 'guard' && guardsThrow(node)) return true;
      // An assertion that holds on every path documents what those paths have in common.
      if (result && guardsThrow(node) && analysis.termOf(decided.subject)?.kind === 'merge') return true;
      if (allowsBothReadings(decided)) return true;
      if (expectsUnsigned(decision)) return false;
      // The last step of a ladder such as `<= 0x7f`, `<= 0xff`.
      return (result && isRepeated) || isRedundantHalf(decided);
    }

    function problemOf(decision: Decision, isDeclared: boolean): Problem {
      if (decision.basis === 'guard') return decision.isImplied ? 'index' : 'guard';
      if (decision.isDecidedBySign && fillsWord(decision)) return 'signed';
      if (isBetweenEnds(decision)) return hasFraction(decision.constant) ? 'whole' : 'bits';
      if (decision.constant === undefined) return 'ranges';
      return isDeclared ? 'declared' : 'range';
    }

    function readAsUnsigned({ node, subject, other, decision }: Decided): Parameters<typeof offer<Advice>>[0] {
      // The other cases of a `switch` may rely on the sign.
      if (node.type === 'SwitchCase')
        return ['signedConstant', !decision.isMirrored && edits.replace(other, edits.binary(other, '|', 0))];
      const operator = decision.result ? '===' : '!==';
      const isFlagTest = isSignBitOnly(decision) && decision.constant === 0;
      const test = isFlagTest ? edits.replace(node, edits.binary(subject, operator, other)) : undefined;
      return test ? ['compareWith', test, { test: `${operator} 0` }] : ['unsignedSubject', edits.unsigned(subject)];
    }

    /** The test that was most likely meant. None for a length: any other test of it turns away what was meant to pass. */
    function intendedTest({ subject, decision }: Decided): readonly [string, number] | undefined {
      const { operator, constant, result } = decision;
      if (typeof constant !== 'number') return undefined;

      if (analysis.builtinOf(subject)?.yields === 'miss' && constant === -1) return [result ? '!==' : '===', -1];
      const source = analysis.sourceOf(subject);
      const isFlagTest = source.type === 'BinaryExpression' && source.operator === '&' && constant === 1;
      return isFlagTest && !isOrdering(operator) ? [isEquality(operator) ? '!==' : '===', 0] : undefined;
    }

    function suggestionsOf(decided: Decided): TSESLint.SuggestionReportDescriptor<Advice>[] {
      const { node, subject, other, decision } = decided;
      if (decision.basis !== 'range') return [];
      // `x > 0x7fffffff` may be a test for overflow as well as one for bit 31.
      if (decision.isDecidedBySign)
        return isMeantUnsigned(analysis, node, subject, decision) ? offer(readAsUnsigned(decided)) : [];
      const test = node.type === 'BinaryExpression' ? intendedTest(decided) : undefined;
      if (test)
        return offer(['compareWith', edits.replace(node, edits.binary(subject, ...test)), { test: test.join(' ') }]);
      const isWord = meetsSignedConstant(decision) && isFullWord(analysis, subject);
      return offer(['unsignedConstant', isWord && edits.unsigned(other)]);
    }

    function tell(decided: Decided): void {
      const { node, subject, other, decision } = decided;
      const name = decision.basis === 'declaration' ? declaredRangeOf(analysis, subject)?.name : undefined;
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
        fix: isSure ? edits.unsigned(subject) : undefined,
        suggest: isSure ? [] : suggestionsOf(decided),
      });
    }

    /** With the other operator, two strict limits test for outside a range, and two that leave no gap for inside it. */
    function swapped(node: Node, { earlier, join }: Contradiction, operator: string): Fix {
      const isAlone = join?.left === earlier && join.parent.type !== 'LogicalExpression';
      const isStrict = [earlier, node].every((each) => operationOf(each)?.operator.length === 1);
      if (!isAlone || (operator === '||' && !isStrict && !guardsThrow(node))) return undefined;
      return edits.replace(join, edits.binary(edits.bare(earlier), operator, edits.bare(node)));
    }

    function reportContradiction(node: Node, found: Contradiction): void {
      const { earlier, subject, result, join } = found;
      const operator = result ? '&&' : '||';
      const data = {
        earlier: say.code(earlier),
        later: say.code(node),
        subject: say.code(subject),
        outcome: 'this comparison is always false',
      };
      const messageId = join ? (result ? 'either' : 'neither') : 'guard';
      report({ node, messageId, data, suggest: offer(['swap', swapped(node, found, operator), { operator }]) });
    }

    function check(node: Decided['node'], left: Node, right: Node): void {
      if (isNonNumericLiteral(left) || isNonNumericLiteral(right) || isOrdinaryLoopTest(node)) return;
      if (
        isPlainlyOpen(
          analysis.file,
          node,
          left,
          node.type === 'SwitchCase' ? '===' : (node.operator as Comparison),
          right,
        )
      )
        return;
      const decision = decisionOf(analysis, node);
      const contradiction = decision && decision.basis !== 'guard' ? undefined : contradictionOf(analysis, node);
      if (contradiction) return reportContradiction(node, contradiction);
      if (!decision) return;
      const [subject, other] = decision.isMirrored ? [right, left] : [left, right];
      const decided = { node, subject, other, decision };
      // A sign that comes from `& 0xffffffff` is `no-misleading-mask`'s.
      const isMasked = decision.isDecidedBySign && isAllOnesMask(analysis, analysis.sourceOf(subject));
      if (!isMasked && !isHarmless(decided)) tell(decided);
    }

    return [
      onBinary(COMPARISONS, (node) => check(node, node.left, node.right)),
      onNode(['SwitchCase'], (node) => node.test && check(node, node.parent.discriminant, node.test)),
    ];
  },
});
