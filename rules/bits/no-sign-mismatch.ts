import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isAllOnesMask, isBitOperation } from '../../src/analysis/bit-operations';
import { isCertainWord } from '../../src/analysis/certainty';
import { decisionOf } from '../../src/analysis/comparisons';
import { passedTo, rejects, testsSign } from '../../src/analysis/demands';
import type { Witness } from '../../src/evidence/witness';
import { does } from '../../src/platform/traits';
import type { Use } from '../../src/program/uses';
import { createRule, offer } from '../../src/report/create-rule';
import { onCall, onOperation, onUnary } from '../../src/report/listeners';
import { enclosing, isFunction, isWritten, rewrap, type Node, type OperationNode } from '../../src/syntax/syntax';
import { sameShiftsAs, signFillingOf } from './utils/sign-filling';
import {
  mayBeSigned,
  signedWordOf,
  throwsOnNegativeWord,
  unsignedMeaningOf,
  unsignedTopOf,
  type UnsignedMeaning,
} from './utils/signs';
import { isNarrowMask } from './utils/widths';

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using the signed result of a bit operator as an unsigned value',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      compared: '{{value}}, and {{other}} is unsigned, so the same bits compare as different numbers.',
      ordered: '{{value}}, and then counts as less than {{other}}.',
      widened: '{{value}}, which makes the wider number that is built from it wrong.',
      fraction: '{{value}}, and the fraction that is made from it is then below 0.',
      printed: '{{value}}, and is then printed with a minus sign.',
      written: '{{value}}, and `{{by}}` throws a RangeError on a negative value.',
      size: '{{value}}, which is no size or position for `{{by}}`.',
      time: '{{value}}, which gives a date before 1970.',
      bigint: '{{value}}, and the bigint made from it is negative too.',
      returned: '{{value}}, but the name of the function promises an unsigned result.',
      unsignedTop:
        '{{high}} is never negative, so neither is the result, though the name of the function promises a signed one.',
      rotation: '`>>` fills the top with copies of bit 31, so this rotation sets bits that it should not.',
      untilZero: '`>>` keeps the sign, so if bit 31 of {{subject}} is set the loop never shifts it down to 0.',
      checksum: '`>>` fills the top with copies of bit 31, where a CRC needs zeros.',
      extends: '{{value}}, and `>>` reads bit 31 as a sign, so the result can be negative.',
      unsigned: 'Read the bits as unsigned with `>>> 0`.',
      zeroFill: 'Shift zeros in with `>>>`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** The origins and the uses that have been reported. One word is one mistake, wherever it goes. */
    const reported = new Set<Node>();
    const reportedShifts = new Set<Node>();

    /** Scaling and rounding keep the sign. */
    function keepsSign(use: Use): boolean {
      if (use.role === 'operand') return /^[-+*/]$/.test(use.operator) && !unsignedMeaningOf(analysis, use);
      return does(passedTo(analysis, use), 'keepsSign');
    }

    function tell(result: Node, use: Use, meaning: UnsignedMeaning, found: Witness): void {
      reported.add(found.origin.node).add(use.node);
      const isUnchanged = !isWritten(use.node) && analysis.usesOf(result).some(({ node }) => node === use.node);
      const isSure = isUnchanged && isCertainWord(analysis, use.node) && throwsOnNegativeWord(analysis, use);
      const isNearby = enclosing(result, isFunction) === enclosing(use.node, isFunction);
      // A helper is repaired for all its callers, and a value that is scaled must be repaired before that.
      const isRepairedAtUse = isSure || (isUnchanged ? isNearby : meaning.kind === 'written' && meaning.isCertain);
      const repair = edits.unsigned(isRepairedAtUse ? use.node : result);
      report({
        node: use.node,
        messageId: meaning.kind,
        data: { value: say.witness(use.node, found), other: meaning.other && say.code(meaning.other), by: meaning.by },
        fix: isSure ? repair : undefined,
        suggest: offer(['unsigned', !isSure && repair]),
      });
    }

    /** A comparison or a `case` that can never hold is `no-impossible-comparison`'s. */
    function isImpossible({ parent }: Use, { other, isCertain }: UnsignedMeaning): boolean {
      if (!other) return false;
      return parent.type === 'SwitchStatement' ? isCertain : decisionOf(analysis, parent) !== undefined;
    }

    function checkResult(result: Node): void {
      if (isBitOperation(rewrap(result).parent) || isNarrowMask(result)) return;
      const uses = analysis.usesOf(result, keepsSign);
      const candidates = uses.flatMap((use) => {
        const meaning = unsignedMeaningOf(analysis, use);
        return meaning ? [{ use, meaning }] : [];
      });
      if (candidates.length === 0 || !mayBeSigned(analysis, result) || isAllOnesMask(analysis, result)) return;
      // `if (word < least) throw …` turns a negative word away with the rest.
      if (uses.some((use) => testsSign(analysis, use)) || analysis.usesOf(result).some((use) => rejects(use, '<')))
        return;
      if (!signedWordOf(analysis, result)) return;
      for (const { use, meaning } of candidates) {
        const found = signedWordOf(analysis, use.node, meaning);
        if (!found || reported.has(found.origin.node) || reported.has(use.node)) continue;
        if (!isImpossible(use, meaning)) return tell(result, use, meaning, found);
      }
    }

    /** Both branches of a CRC's step shift the register, and mending only one would hide the other. */
    function zeroFill(shifts: readonly Node[]): TSESLint.ReportFixFunction {
      return (fixer) => shifts.flatMap((shift) => edits.setOperator(shift, '>>>')?.(fixer) as TSESLint.RuleFix);
    }

    function checkSignedShift(node: OperationNode): void {
      const { left } = node;
      const filling = !reportedShifts.has(node) && signFillingOf(analysis, judge, node);
      if (!filling) return;
      const shifts = filling.kind === 'checksum' ? sameShiftsAs(analysis, node) : [node];
      for (const shift of shifts) reportedShifts.add(shift);
      report({
        node,
        messageId: filling.kind,
        data: { subject: say.code(left), value: filling.kind === 'extends' && say.witness(left, filling.found) },
        suggest: offer(['zeroFill', zeroFill(shifts)]),
        ground: filling.ground,
      });
    }

    function checkTop(shift: OperationNode): void {
      const high = unsignedTopOf(analysis, shift);
      if (high) report({ node: shift, messageId: 'unsignedTop', data: { high: say.code(high) } });
    }

    function checkReduction(call: TSESTree.CallExpression): void {
      const [callback] = call.arguments;
      if (callback && /<<|\^|\| ?0|imul/.test(analysis.file.source.getText(callback))) checkResult(call);
    }

    return [
      onOperation(['&', '|', '^', '<<'], checkResult),
      onOperation(['>>'], checkSignedShift),
      onOperation(['<<'], checkTop),
      onUnary('~', checkResult),
      onCall(['imul'], checkResult),
      onCall(['reduce', 'reduceRight'], checkReduction),
    ];
  },
});
