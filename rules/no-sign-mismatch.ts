import type { Use, Witness } from '../src/flow/analysis';
import { verdictOf } from '../src/flow/queries/comparisons';
import { isShiftedUntilZero } from '../src/flow/queries/loops';
import { dropsShiftedInBits, isAllOnesMask, isBitOperation, rotatesWholeWord } from '../src/flow/queries/masks';
import { passedTo, testsSign } from '../src/flow/queries/requirements';
import { unsignedMeaningOf, type UnsignedMeaning } from '../src/flow/queries/signs';
import { createRule, offer } from '../src/report/create-rule';
import { lastName, operationOf, rewrap, type Node } from '../src/syntax';
import { isStatedBigint, needsBit31 } from '../src/values/questions';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using the signed result of a bit operator as an unsigned value',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      compared: '{{value}}, and {{other}} is unsigned, so the same bits compare as different numbers.',
      ordered: '{{value}}, and then counts as less than {{other}}.',
      widened: '{{value}}, which makes the wider number that is built from it wrong.',
      printed: '{{value}}, and is then printed with a minus sign.',
      written: '{{value}}, and `{{by}}` throws a RangeError on a negative value.',
      size: '{{value}}, which is no size or position for `{{by}}`.',
      time: '{{value}}, which gives a date before 1970.',
      bigint: '{{value}}, and the bigint made from it is negative too.',
      returned: '{{value}}, but the name of the function promises an unsigned result.',
      rotation: '`>>` fills the top with copies of bit 31, so this rotation sets bits that it should not.',
      untilZero: '`>>` keeps the sign, so if bit 31 of {{subject}} is set the loop never shifts it down to 0.',
      extends: '{{value}}, and `>>` reads bit 31 as a sign, so the result is negative.',
      unsigned: 'Read the bits as unsigned with `>>> 0`.',
      zeroFill: 'Shift zeros in with `>>>`.',
    },
  },
  create({ context, analysis, edits, say }) {
    const reported = new Set<Node>();

    /** Scaling and rounding keep the sign. */
    const keepsSign = (use: Use): boolean =>
      use.role === 'operand'
        ? /^[-+*/]$/.test(use.operator) && !unsignedMeaningOf(analysis, use)
        : /^(?:Number|Math\.(?:floor|ceil|round|trunc))$/.test(passedTo(analysis, use) ?? '');

    function report(result: Node, use: Use, meaning: UnsignedMeaning, found: Witness): void {
      reported.add(found.origin.node).add(use.node);
      const isUnchanged =
        analysis.same(use.node, result) || analysis.usesOf(result).some(({ node }) => node === use.node);
      // The value is repaired where it is made, unless it is scaled first.
      const isSure = meaning.isCertain && isUnchanged && use.parent.type !== 'AssignmentExpression';
      const isSum = meaning.kind === 'written' && !isUnchanged;
      const repair = edits.unsigned(isSure || isSum ? use.node : result);
      context.report({
        node: use.node,
        messageId: meaning.kind,
        data: { value: say.witness(use.node, found), other: meaning.other && say.code(meaning.other), by: meaning.by },
        fix: isSure ? repair : undefined,
        suggest: offer(['unsigned', !isSure && repair]),
      });
    }

    function checkResult(result: Node): void {
      if (
        isBitOperation(rewrap(result).parent) ||
        operationOf(result)?.operator === '>>>' ||
        isAllOnesMask(analysis, result)
      )
        return;
      const uses = analysis.usesOf(result, keepsSign);
      const candidates = uses.flatMap((use) => {
        const meaning = unsignedMeaningOf(analysis, use);
        return meaning ? [{ use, meaning }] : [];
      });
      if (
        candidates.length === 0 ||
        uses.some((use) => testsSign(analysis, use)) ||
        !analysis.witness(result, ['signed'])
      )
        return;
      for (const { use, meaning } of candidates) {
        const found = analysis.witness(use.node, ['signed'], ({ origin }) => !isAllOnesMask(analysis, origin.node));
        // A comparison that can never hold is `no-impossible-comparison`'s.
        if (
          !found ||
          reported.has(found.origin.node) ||
          reported.has(use.node) ||
          (meaning.other && verdictOf(analysis, use.parent))
        )
          continue;
        if (use.parent.type === 'SwitchStatement' && meaning.isCertain) continue;
        return report(result, use, meaning, found);
      }
    }

    function checkArithmeticShift(node: Node, subject: Node, count: Node): void {
      if (analysis.constantOf(count) === 0 || isStatedBigint(analysis.rangeOf(node)) || !analysis.mayBeNegative(node))
        return;
      const flag = (messageId: 'rotation' | 'untilZero' | 'extends', data = {}): void =>
        context.report({ node, messageId, data, suggest: offer(['zeroFill', edits.setOperator(node, '>>>')]) });
      if (rotatesWholeWord(analysis, node)) return flag('rotation');
      if (isShiftedUntilZero(analysis, node, subject)) return flag('untilZero', { subject: say.code(subject) });
      if (analysis.constantOf(count) === 31 || dropsShiftedInBits(analysis, node, count)) return;
      const found = analysis.witness(
        subject,
        ['limit', 'bound', 'constant'],
        (each) =>
          needsBit31(each.value) &&
          (each.cause !== 'constant' || each.route === 'always') &&
          analysis.isUnchanged(each),
      );
      if (found) flag('extends', { value: say.witness(subject, found) });
    }

    function check(node: Node): void {
      if (!isBitOperation(node)) return;
      const operation = operationOf(node);
      if (operation?.operator === '>>') checkArithmeticShift(node, operation.left, operation.right);
      else checkResult(node);
    }

    return {
      BinaryExpression: check,
      AssignmentExpression: check,
      UnaryExpression: check,
      CallExpression(node): void {
        if (lastName(node.callee) === 'imul') checkResult(node);
      },
    };
  },
});
