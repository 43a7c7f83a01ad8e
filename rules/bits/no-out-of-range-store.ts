import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isBitOperation } from '../../src/analysis/bit-operations';
import { demandOn, demandOnArgument, demandOnStore, WORD_CALLS, type Demand } from '../../src/analysis/demands';
import type { Witness } from '../../src/evidence/witness';
import { TYPED_ARRAYS } from '../../src/platform/classes';
import { createRule, offer } from '../../src/report/create-rule';
import type { Code } from '../../src/report/edits';
import { onAssignment, onCall, onCallOrNew } from '../../src/report/listeners';
import { number } from '../../src/report/wording';
import { isNonNumericLiteral } from '../../src/syntax/shapes';
import { unwrap, type CallNode, type Node } from '../../src/syntax/syntax';
import { bitsIn, highest, lowest, mayBeNegative } from '../../src/values/questions';
import {
  fitsEveryWord,
  fitsWithOtherSign,
  isFullScale,
  literalPastByte,
  misfitOf,
  misreadWidthOf,
  storedFor,
} from './utils/misfits';

type Messages = 'wraps' | 'throws' | 'clamp' | 'reinterpret';

const TABLE_MAKERS = ['from', ...TYPED_ARRAYS];

/** Does every word hold it, or is it no number at all? This much needs neither types nor analysis. */
function plainlyFits(node: Node): boolean {
  return (
    fitsEveryWord(node) ||
    isNonNumericLiteral(node) ||
    /^(?:Object|Array|New|(?:Arrow)?Function)Expression$/.test(node.type)
  );
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow storing a value that does not fit its typed array, DataView or Buffer writer',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      wraps: '{{value}}, but `{{by}}` holds values from {{min}} to {{max}}, so it stores {{stored}}.',
      throws: '{{value}}, and `{{by}}` throws a RangeError on a value outside {{min}} to {{max}}.',
      clamp: 'Clamp it at {{max}} with `Math.min`.',
      reinterpret: 'Write the same {{bits}} bits, read with the sign that the writer takes.',
    },
  },
  create({ analysis, edits, say, report }) {
    /** The same bits, as a value that the word holds. */
    function reinterpreted({ node, accepts }: Demand, found: Witness): Code | undefined {
      const bits = misreadWidthOf(accepts, found);
      if (bits === undefined) return undefined;
      if (!mayBeNegative(accepts))
        return bits === 32 ? edits.binary(node, '>>>', 0) : edits.binary(node, '&', `0x${'f'.repeat(bits / 4)}`);
      return bits === 32
        ? edits.binary(node, '|', 0)
        : edits.binary(edits.binary(node, '<<', 32 - bits), '>>', 32 - bits);
    }

    function repairsOf(demand: Demand, found: Witness): TSESLint.SuggestionReportDescriptor<Messages>[] {
      const { node, accepts, otherwise } = demand;
      const max = highest(accepts);
      if (typeof max !== 'number') return [];
      if (isFullScale(analysis, demand, found))
        return offer(['clamp', edits.replace(node, edits.call('Math.min', max, node)), { max }]);
      const same = otherwise === 'throws' ? reinterpreted(demand, found) : undefined;
      return offer(['reinterpret', same && edits.replace(node, same), { bits: bitsIn(accepts) }]);
    }

    /** Says whether it reported. */
    function check(demand: Demand | undefined): boolean {
      const found = demand?.role === 'word' ? misfitOf(analysis, demand) : undefined;
      if (!demand || !found) return false;
      const { node, accepts, by, otherwise } = demand;
      return report({
        node,
        messageId: otherwise === 'throws' ? 'throws' : 'wraps',
        data: {
          value: say.witness(node, found),
          by,
          min: number(lowest(accepts)),
          max: number(highest(accepts)),
          stored: found.isExact ? number(storedFor(found.value, accepts)) : 'only the low bits',
        },
        suggest: repairsOf(demand, found),
        ground: found.ground,
        isCore: found.cause === 'underflow',
      });
    }

    function checkCall(call: CallNode): void {
      for (const [index, argument] of call.arguments.slice(0, 2).entries()) {
        if (!plainlyFits(argument)) check(demandOnArgument(analysis, call, index));
      }
    }

    /** A table often spells bytes with either sign, so only an entry that fits neither way is a mistake. */
    function checkTable({ arguments: [table, more] }: CallNode): void {
      if (table?.type !== 'ArrayExpression' || more) return;
      let word: Demand | undefined;
      for (const node of table.elements) {
        const value = node ? literalPastByte(node) : undefined;
        if (!node || value === undefined) continue;
        word ??= demandOn(analysis, { role: 'escaped', node, parent: table, names: [] });
        // One report tells that the type is too narrow for the table.
        if (!word || (!fitsWithOtherSign(value, word.accepts) && check({ ...word, node }))) return;
      }
    }

    function checkStore({ left, right }: TSESTree.AssignmentExpression): void {
      const target = unwrap(left);
      if (target.type !== 'MemberExpression' || !target.computed || plainlyFits(right) || isBitOperation(right)) return;
      check(demandOnStore(analysis, left, right));
    }

    // Without the checker, only the text can show that something is a typed array.
    const mayHaveViews =
      analysis.file.checker !== undefined || /\d(?:Clamped)?Array|Buffer|TextEncoder/.test(analysis.file.source.text);
    return [
      onCall(WORD_CALLS, checkCall),
      onCallOrNew(TABLE_MAKERS, checkTable),
      ...(mayHaveViews ? [onAssignment(checkStore)] : []),
    ];
  },
});
