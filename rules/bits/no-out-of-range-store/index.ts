import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isBitOperation } from '../../../src/analysis/bit-operations';
import {
  demandOn,
  demandOnArgument,
  demandOnStore,
  ownWritersIn,
  WORD_CALLS,
  wordWrittenBy,
  type Demand,
} from '../../../src/analysis/demands';
import { INPUT, type Witness } from '../../../src/analysis/findings';
import { TYPED_ARRAYS } from '../../../src/platform/classes';
import { createRule, offer } from '../../../src/report/create-rule';
import type { Code } from '../../../src/report/edits';
import { onAssignment, onCall, onCallOrNew } from '../../../src/report/listeners';
import { number } from '../../../src/report/wording';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import { lastName, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { bitsIn, highest, lowest, mayBeNegative } from '../../../src/values/questions';
import { wrapInto } from '../../../src/values/samples';
import { fitsWithOtherSign, isPastEnd, misfitOf } from './misfits';

type Messages = 'wraps' | 'throws' | 'clamp' | 'reinterpret';

const TABLE_MAKERS = ['from', ...TYPED_ARRAYS];

/** The number that a literal spells, with its sign. */
function literalValue(outer: Node): number | undefined {
  const node = unwrap(outer);
  const isNegated = node.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegated ? node.argument : node;
  if (literal.type !== 'Literal' || typeof literal.value !== 'number') return undefined;
  return isNegated ? -literal.value : literal.value;
}

/** Is it neither a literal that every word holds, nor plainly no number? */
function mayMisfit(node: Node): boolean {
  const value = literalValue(node);
  if (value !== undefined) return value < 0 || value > 127;
  return !isNonNumericLiteral(node) && !/^(?:Object|Array|New|(?:Arrow)?Function)Expression$/.test(node.type);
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
      named: '{{value}}, but by its name `{{by}}` takes values from {{min}} to {{max}}.',
      clamp: 'Clamp it at {{max}} with `Math.min`.',
      reinterpret: 'Write the same {{bits}} bits, read with the sign that the writer takes.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** The same bits, as a value that the word holds. */
    function reinterpreted({ node, accepts }: Demand, { cause, value }: Witness): Code | undefined {
      const bits = bitsIn(accepts);
      const isBits =
        cause === 'word' || (/^(?:limit|bound|constant)$/.test(cause) && fitsWithOtherSign(value, accepts));
      if (!isBits || bits > 32) return undefined;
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
      // A clamp that is one off needs another limit, and not a second clamp.
      if (found.cause !== 'constant' && isPastEnd(found.value, accepts) && found.origin.node !== unwrap(node))
        return offer(['clamp', edits.replace(node, edits.call('Math.min', max, node)), { max }]);
      const same = otherwise === 'throws' ? reinterpreted(demand, found) : undefined;
      return offer(['reinterpret', same && edits.replace(node, same), { bits: bitsIn(accepts) }]);
    }

    /** Says whether it reported. */
    function check(demand: Demand | undefined, isNamed = false): boolean {
      if (demand?.role !== 'word' || demand.otherwise === 'clamps') return false;
      const { node, accepts, by, otherwise } = demand;
      const messageId = isNamed ? 'named' : otherwise;
      const word = { by, min: number(lowest(accepts)), max: number(highest(accepts)) };
      const constant = analysis.constantOf(node);
      if (constant === Infinity || constant === -Infinity)
        return report({ node, messageId, data: { ...word, value: `The value is ${constant}`, stored: 0 } });
      const found = misfitOf(analysis, judge, demand);
      if (!found) return false;
      const { cause, value, route, isExact } = found;
      const stored = isExact ? number(wrapInto(value, accepts)) : 'only the low bits';
      const isWrongAsWritten = cause === 'clock' || (cause === 'constant' && route === 'always');
      return report({
        node,
        messageId,
        data: { ...word, value: say.witness(node, found), stored },
        suggest: repairsOf(demand, found),
        ground: isWrongAsWritten ? undefined : INPUT,
      });
    }

    function checkCall(call: CallNode): void {
      for (const [index, argument] of call.arguments.slice(0, 2).entries()) {
        if (analysis.firstLook(() => mayMisfit(argument))) check(demandOnArgument(analysis, call, index));
      }
    }

    function checkOwnWriter(call: CallNode): void {
      const [node] = call.arguments;
      const accepts = node && analysis.firstLook(() => mayMisfit(node)) && wordWrittenBy(analysis, call);
      if (accepts) check({ role: 'word', node, accepts, otherwise: 'wraps', by: lastName(call.callee) ?? '' }, true);
    }

    /** A table often spells bytes with either sign, so only an entry that fits neither way is a mistake. */
    function checkTable({ arguments: [table, more] }: CallNode): void {
      if (table?.type !== 'ArrayExpression' || more) return;
      let word: Demand | undefined;
      for (const node of table.elements) {
        const value = node ? literalValue(node) : undefined;
        if (!node || value === undefined || (value >= -128 && value <= 255)) continue;
        word ??= demandOn(analysis, { role: 'escaped', node, parent: table, names: [] });
        // One report tells that the type is too narrow for the table.
        if (!word || (!fitsWithOtherSign(value, word.accepts) && check({ ...word, node }))) return;
      }
    }

    function checkStore({ left, right }: TSESTree.AssignmentExpression): void {
      const target = unwrap(left);
      if (target.type !== 'MemberExpression' || !target.computed || isBitOperation(right)) return;
      if (analysis.firstLook(() => mayMisfit(right))) check(demandOnStore(analysis, left, right));
    }

    // Without the checker, only the text can show that something is a typed array.
    const mayHaveViews = analysis.firstLook(
      () => analysis.hasTypes || /\d(?:Clamped)?Array|Buffer|TextEncoder/.test(analysis.source.text),
    );
    return [
      onCall(WORD_CALLS, checkCall),
      onCall(ownWritersIn(analysis), checkOwnWriter),
      onCallOrNew(TABLE_MAKERS, checkTable),
      ...(mayHaveViews ? [onAssignment(checkStore)] : []),
    ];
  },
});
