import type { TSESTree } from '@typescript-eslint/utils';
import { spellingsOf } from '../../../src/analysis/spellings';
import { does, TRAIT_MEMBERS } from '../../../src/platform/traits';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { onBinary, onCall } from '../../../src/report/listeners';
import { chainOf, isTextLiteral, outermostAround } from '../../../src/syntax/shapes';
import { contains, isCall, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { EQUALITIES, isEquality } from '../../../src/values/comparisons';
import { sliceLengthOf, SLICINGS, testedLengthOf, type Count } from './counts';
import { isReworked, miscutPrefixOf, miscutSuffixOf } from './cuts';

const CUTS = [...SLICINGS, 'charAt'];

const AFFIX_TESTS = [...TRAIT_MEMBERS.findsAffix, ...TRAIT_MEMBERS.findsPosition, ...SLICINGS];

const characters = (count: number): string => `${count} ${count === 1 ? 'character' : 'characters'}`;

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a number that disagrees with the length of the literal it stands for',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      cut: '{{literal}} has {{length}}, but this cuts off {{count}}.',
      slice: '{{literal}} has {{length}}, but it is compared with a slice of {{count}}.',
      tested: '{{literal}} has {{length}}, but the length is tested to be {{count}}, so they are never equal.',
      useLength: 'Use `{{length}}`.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const { nodes } = analysis;
    const hasSlices = CUTS.some((name) => nodes.calls.has(name));

    /** Is it a slice, or a variable or a property that may hold one? */
    function mayBeSlice(value: Node): boolean {
      const mayHoldOne = (each: Node): boolean => {
        const name = lastName(isCall(each) ? each.callee : each) ?? '';
        if (isCall(each)) return CUTS.includes(name) || does(name, 'changesCase');
        return each.type === 'MemberExpression' ? analysis.assigns(name) : each.type === 'Identifier';
      };
      return analysis.firstLook(() => hasSlices && spellingsOf(analysis, value).some(mayHoldOne));
    }

    /** Does a call that may test for a prefix or a suffix come before this one, in the outermost function around it? */
    function followsAffixTest(call: Node): boolean {
      const before = (name: string): Node[] =>
        nodes.within('calls', name, outermostAround(call).range[0], call.range[1]);
      return analysis.firstLook(() => AFFIX_TESTS.some((name) => before(name).some((other) => other !== call)));
    }

    /** May it test a length for equality? */
    function mayTestLength(test: Node): boolean {
      const sides =
        test.type === 'BinaryExpression' && EQUALITIES.includes(test.operator) ? [test.left, test.right] : [];
      return analysis.firstLook(() =>
        sides.flatMap((side) => spellingsOf(analysis, side)).some((each) => lastName(each) === 'length'),
      );
    }

    const lengthOf = (literal: Node): number | undefined => analysis.stringOf(literal)?.length;

    function tell(messageId: 'cut' | 'slice' | 'tested', node: Node, literal: Node, { count, number }: Count): void {
      const length = edits.member(literal, 'length');
      const canRepeat = isSimple(literal) || isTextLiteral(literal);
      report({
        node,
        messageId,
        data: { literal: say.code(literal), length: characters(lengthOf(literal) ?? 0), count },
        suggest: offer(['useLength', canRepeat && number && edits.replace(number, length), { length: length.text }]),
      });
    }

    function checkCut(call: TSESTree.CallExpression): void {
      const text = receiverOf(call);
      if (!text || !followsAffixTest(call)) return;
      for (const miscut of [miscutPrefixOf(analysis, call, text), miscutSuffixOf(analysis, call, text)]) {
        if (miscut && judge.admits({ doubt: () => isReworked(analysis, call) }))
          tell('cut', miscut.position, miscut.literal, miscut);
      }
    }

    /** `alternatives` are all that the value is compared with. */
    function checkSlice(node: Node, value: Node, literal: Node, alternatives: () => Node[]): void {
      const slice = mayBeSlice(value) ? sliceLengthOf(analysis, value) : undefined;
      const length = slice && lengthOf(literal);
      if (!slice || length === undefined || length === slice.count) return;
      const isOwn = contains(node, slice.cut);
      const fitsAnother = alternatives().some((other) => lengthOf(other) === slice.count);
      // A longer slice is equal where the text ends early, which may be meant if the slice serves other tests too.
      if (length < slice.count && (length === 0 || !isOwn || fitsAnother)) return;
      const isEditable = isOwn && !fitsAnother;
      tell('slice', node, literal, { count: slice.count, number: isEditable ? slice.number : undefined });
    }

    function checkComparison(node: TSESTree.BinaryExpression): void {
      const isMirrored = isTextLiteral(node.left) || unwrap(node.right).type === 'CallExpression';
      const [value, literal] = isMirrored ? [node.right, node.left] : [node.left, node.right];
      const mayBeNamedText = literal.type !== 'Literal' && unwrap(value).type === 'CallExpression';
      if (value.type === 'UnaryExpression' || !(isTextLiteral(literal) || mayBeNamedText)) return;

      const [allOf, anyOf] = isEquality(node.operator) ? (['&&', '||'] as const) : (['||', '&&'] as const);
      const alternatives = (): Node[] =>
        chainOf(node, anyOf).flatMap((other) =>
          other.type === 'BinaryExpression' && analysis.same(other.left, value) ? [other.right] : [],
        );
      checkSlice(node, value, literal, alternatives);

      const followsLength = node.parent.type === 'LogicalExpression' && chainOf(node, allOf).some(mayTestLength);
      const tested = followsLength ? testedLengthOf(analysis, value) : undefined;
      const length = tested && lengthOf(literal);
      if (tested && length !== undefined && length !== tested.count && chainOf(node, allOf).includes(tested.test)) {
        tell('tested', node, literal, tested);
      }
    }

    return [onCall(SLICINGS, checkCut), onBinary(EQUALITIES, checkComparison)];
  },
});
