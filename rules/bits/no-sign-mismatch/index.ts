import type { TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../../../src/analysis/analysis';
import { isAllOnesMask, isBitOperation } from '../../../src/analysis/bit-operations';
import { decisionOf } from '../../../src/analysis/comparisons';
import { passedTo, rejects, testsSign } from '../../../src/analysis/demands';
import { INPUT, type Witness } from '../../../src/analysis/findings';
import { does } from '../../../src/platform/traits';
import { createRule, offer } from '../../../src/report/create-rule';
import { together } from '../../../src/report/edits';
import { onCall, onOperation, onUnary } from '../../../src/report/listeners';
import { enclosing, isFunction, isWritten, rewrap, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { mayBeNegative, needsBit31 } from '../../../src/values/questions';
import { INT32_MIN } from '../../../src/values/value';
import { isNarrowMask } from '../kept-bits';
import { throwsOnValidWord } from '../unsigned-writes';
import { sameShiftsAs, signFillingOf } from './sign-filling';
import { isJoinedFromBytes, signedWordOf, unsignedTopOf } from './signed-words';
import { asUnsignedUse, asUnsignedWord, type UnsignedUse } from './unsigned-uses';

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
    /** The origins, uses and shifts that have been reported. One word is one mistake, wherever it goes. */
    const reported = new Set<Node>();

    /** Scaling and rounding keep the sign. */
    function keepsSign(use: Use): boolean {
      if (use.role === 'operand') return /^[-+*/]$/.test(use.operator) && !asUnsignedUse(analysis, use);
      return does(passedTo(analysis, use), 'keepsSign');
    }

    /** Says whether it reported. */
    function tell(result: Node, use: Use, { kind, other, by }: UnsignedUse, found: Witness): boolean {
      // Flags that are only returned mostly go on into other bit operators.
      const ground =
        kind === 'ordered' || kind === 'size' || (kind === 'returned' && !isJoinedFromBytes(analysis, found))
          ? INPUT
          : undefined;
      if (!judge.admits({ ground })) return false;
      reported.add(found.origin.node).add(use.node);
      const isUnchanged = !isWritten(use.node) && analysis.usesOf(result).some(({ node }) => node === use.node);
      const isSure = isUnchanged && throwsOnValidWord(analysis, use);
      const isNearby = enclosing(result, isFunction) === enclosing(use.node, isFunction);
      // A helper is repaired for all its callers, and a value that is scaled must be repaired before that.
      const isRepairedAtUse = isSure || (isUnchanged ? isNearby : kind === 'written');
      const repair = edits.unsigned(isRepairedAtUse ? use.node : result);
      return report({
        node: use.node,
        messageId: kind,
        data: { value: say.witness(use.node, found), other: other && say.code(other), by },
        fix: isSure ? repair : undefined,
        suggest: offer(['unsigned', !isSure && repair]),
        ground,
      });
    }

    /** A comparison or a `case` that can never hold is `no-impossible-comparison`'s. */
    function isImpossible({ parent }: Use, { other }: UnsignedUse): boolean {
      if (!other) return false;
      if (parent.type === 'SwitchStatement') return needsBit31(analysis.constantOf(other));
      return decisionOf(analysis, parent) !== undefined;
    }

    function checkResult(result: Node): void {
      if (isBitOperation(rewrap(result).parent) || isNarrowMask(result)) return;
      const uses = analysis.usesOf(result, keepsSign);
      const candidates = uses.flatMap((use) => {
        const unsigned = asUnsignedUse(analysis, use);
        return unsigned ? [{ use, unsigned }] : [];
      });
      if (candidates.length === 0 || !mayBeNegative(analysis.rangeOf(result)) || isAllOnesMask(analysis, result))
        return;
      // `if (word < least) throw …` turns a negative word away with the rest.
      if (uses.some((use) => testsSign(analysis, use)) || analysis.usesOf(result).some((use) => rejects(use, '<')))
        return;
      if (!signedWordOf(analysis, result)) return;
      for (const { use, unsigned } of candidates) {
        const found = signedWordOf(analysis, use.node);
        if (!found || reported.has(found.origin.node) || reported.has(use.node)) continue;
        if (!isImpossible(use, unsigned) && tell(result, use, unsigned, found)) return;
      }
    }

    /** A signed read is often meant to be negative, but not where it meets a pattern of bits or is a low half. */
    function checkRead(read: Node): void {
      const isItsLowest = ({ value, origin }: Witness): boolean => value === INT32_MIN && origin.node === read;
      const uses = analysis.usesOf(read);
      for (const use of uses.some((each) => testsSign(analysis, each)) ? [] : uses) {
        const unsigned = asUnsignedWord(analysis, use);
        const found = unsigned && !isImpossible(use, unsigned) && analysis.witness(use.node, ['limit'], isItsLowest);
        if (found && tell(read, use, unsigned, found)) return;
      }
    }

    function checkSignedShift(node: OperationNode): void {
      const filling = !reported.has(node) && signFillingOf(analysis, judge, node);
      if (!filling) return;
      // Both branches of a CRC's step shift the register, and mending only one would hide the other.
      const shifts = filling.kind === 'checksum' ? sameShiftsAs(analysis, node) : [node];
      for (const shift of shifts) reported.add(shift);
      const zeroFill = together(shifts.map((shift) => edits.setOperator(shift, '>>>')));
      report({
        node,
        messageId: filling.kind,
        data: {
          subject: say.code(node.left),
          value: filling.kind === 'extends' && say.witness(node.left, filling.found),
        },
        suggest: offer(['zeroFill', zeroFill]),
        ground: filling.ground,
      });
    }

    function checkTop(shift: OperationNode): void {
      const high = unsignedTopOf(analysis, shift);
      if (high) report({ node: shift, messageId: 'unsignedTop', data: { high: say.code(high) } });
    }

    function checkReduction(call: TSESTree.CallExpression): void {
      const [callback] = call.arguments;
      if (callback && /<<|\^|\| ?0|imul/.test(analysis.source.getText(callback))) checkResult(call);
    }

    return [
      onOperation(['&', '|', '^', '<<'], checkResult),
      onOperation(['>>'], checkSignedShift),
      onOperation(['<<'], checkTop),
      onUnary('~', checkResult),
      onCall(['imul'], checkResult),
      onCall(['getInt32', 'readInt32LE', 'readInt32BE'], checkRead),
      onCall(['reduce', 'reduceRight'], checkReduction),
    ];
  },
});
