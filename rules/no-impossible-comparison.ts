import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { failsByBits, isSignBitOnly, verdictOf, type Verdict } from '../src/flow/queries/comparisons';
import { declaredRangeOf } from '../src/flow/queries/declarations';
import { isAllOnesMask } from '../src/flow/queries/masks';
import { chainOf, guardsThrow, isNonNumericLiteral } from '../src/report/shapes';
import { createRule, offer } from '../src/report/create-rule';
import { number, range } from '../src/report/wording';
import { unwrap, type Node } from '../src/syntax';
import { isComparison, isEquality, isInequality, isOrdering } from '../src/values/comparisons';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow comparisons whose result the ranges or bits of the operands decide',
      recommended: 'error',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      range: '{{subject}} is {{range}}, so {{outcome}}.',
      declared: '{{subject}} is declared as `{{name}}`, which is {{range}}, so {{outcome}}.',
      bits: '{{subject}} cannot have the bits of {{constant}}, so {{outcome}}.',
      signed: '{{subject}} is a signed 32-bit value, which is negative when bit 31 is set, so {{outcome}}.',
      guard: 'An earlier test of {{subject}} settles it: {{outcome}}.',
      compareWith: 'Test `{{test}}` instead.',
      compareSigned: 'Compare with the same bits read as unsigned.',
    },
  },
  create({ context, analysis, edits, say }) {
    /** In `x >= 0 && x <= 9`, a half that cannot fail only spells out the range. */
    function isRedundantHalf(node: Node, subject: Node, { result, operator }: Verdict): boolean {
      const chain = chainOf(node, result ? '&&' : '||');
      const isPartner = (other: Node): boolean =>
        other !== node &&
        other.type === 'BinaryExpression' &&
        isOrdering(other.operator) &&
        [other.left, other.right].some((side) => analysis.same(side, subject));
      const partners = isOrdering(operator) ? chain.filter(isPartner) : [];
      // If the whole check is dead, its first half stands for it.
      return partners.some((other) => verdictOf(analysis, other)?.result !== result || other.range[0] < node.range[0]);
    }

    function isHarmless(node: Node, subject: Node, verdict: Verdict): boolean {
      const { basis, result, operator, isRepeated } = verdict;
      // A declaration is a claim, and code may check it.
      if (basis === 'declaration' && (isOrdering(operator) || guardsThrow(node))) return true;
      if (basis === 'guard' && result) return !(isInequality(operator) && chainOf(node, '||').length > 1);
      if (basis === 'guard' && guardsThrow(node)) return true;
      // The last step of a ladder such as `<= 0x7f`, `<= 0xff`.
      if (result && isRepeated && !verdict.wantsUnsigned) return true;
      return !verdict.wantsUnsigned && isRedundantHalf(node, subject, verdict);
    }

    function fixOf(node: Node, subject: Node, other: Node, verdict: Verdict): TSESLint.ReportFixFunction | undefined {
      if (verdict.basis !== 'range') return undefined;
      if (verdict.wantsUnsigned)
        return node.type === 'SwitchCase' ? edits.replace(other, edits.binary(other, '|', 0)) : edits.unsigned(subject);
      if (!isSignBitOnly(verdict) || verdict.constant !== 0 || !isOrdering(verdict.operator)) return undefined;
      return edits.replace(node, edits.binary(subject, verdict.result ? '===' : '!==', other));
    }

    function suggestionsOf(
      node: Node,
      subject: Node,
      other: Node,
      verdict: Verdict,
    ): ReturnType<typeof offer<'compareWith' | 'compareSigned'>> {
      const { operator, constant, result } = verdict;
      if (node.type === 'SwitchCase' || verdict.basis !== 'range' || typeof constant !== 'number') return [];
      const test = (replacement: string, limit: number) =>
        offer([
          'compareWith',
          edits.replace(node, edits.binary(subject, replacement, limit)),
          { test: `${replacement} ${limit}` },
        ]);
      if (analysis.measuredBy(subject) && constant <= 0) return test(result ? '>' : '===', 0);
      if (analysis.builtinOf(subject)?.yields === 'miss' && constant === -1) return test(result ? '!==' : '===', -1);
      const source = analysis.sourceOf(subject);
      if (source.type === 'BinaryExpression' && source.operator === '&' && constant === 1 && !isOrdering(operator)) {
        return test(isEquality(operator) ? '!==' : '===', 0);
      }
      const isWord =
        !isOrdering(operator) &&
        constant < 0 &&
        verdict.subject.numbers?.max === 0xffffffff &&
        !analysis.measuredBy(subject);
      return offer(['compareSigned', isWord && edits.unsigned(other)]);
    }

    function check(node: TSESTree.BinaryExpression | TSESTree.SwitchCase, left: Node, right: Node): void {
      if (isNonNumericLiteral(left) || isNonNumericLiteral(right)) return;
      const verdict = verdictOf(analysis, node);
      if (!verdict) return;
      const [subject, other] = verdict.isMirrored ? [right, left] : [left, right];
      if (isHarmless(node, subject, verdict)) return;
      const isSigned = verdict.wantsUnsigned || (isSignBitOnly(verdict) && isOrdering(verdict.operator));
      if (isSigned && isAllOnesMask(analysis, analysis.sourceOf(subject))) return;

      const name = verdict.basis === 'declaration' ? declaredRangeOf(analysis, subject)?.name : undefined;
      let messageId: 'range' | 'declared' | 'bits' | 'signed' | 'guard' = name === undefined ? 'range' : 'declared';
      if (verdict.basis === 'guard') messageId = 'guard';
      else if (isSigned) messageId = 'signed';
      else if (failsByBits(verdict)) messageId = 'bits';
      const fix = fixOf(node, subject, other, verdict);
      context.report({
        node: node.type === 'SwitchCase' ? right : node,
        messageId,
        data: {
          subject: say.code(unwrap(subject)),
          range: range(verdict.subject),
          name,
          constant: verdict.constant === undefined ? say.code(other) : number(verdict.constant),
          outcome:
            node.type === 'SwitchCase' ? 'this case never matches' : `this comparison is always ${verdict.result}`,
        },
        fix,
        suggest: fix ? [] : suggestionsOf(node, subject, other, verdict),
      });
    }

    return {
      BinaryExpression(node): void {
        if (isComparison(node.operator)) check(node, node.left, node.right);
      },
      SwitchCase(node): void {
        if (node.test) check(node, node.parent.discriminant, node.test);
      },
    };
  },
});
