import type { TSESTree } from '@typescript-eslint/utils';
import { knownAffixes, sliceLengthOf, testedLengthOf } from '../src/flow/queries/positions';
import { createRule, offer } from '../src/report/create-rule';
import { chainOf } from '../src/report/shapes';
import { contains, lastName, receiverOf, unwrap, type Node } from '../src/syntax';
import { isEquality, isInequality } from '../src/values/comparisons';

const isWordCharacter = (character: string): boolean => /[\p{L}\p{N}]/u.test(character);

/** Is a cut after `count` characters of the prefix, where the whole is tested, most likely meant? */
function isDeliberateCut(prefix: string, count: number): boolean {
  // One more character is the separator that follows, unless the prefix ends with its own.
  if (count > prefix.length) return count > prefix.length + 1 || prefix.length < 3 || !/[\s/=_.-]$/.test(prefix);
  const [before, after] = [prefix.charAt(count - 1), prefix.charAt(count)];
  // The dashes of `--flag` are dropped, and the slash of `./path` or `/api/` is kept.
  const isAtWord = !isWordCharacter(before) && (isWordCharacter(after) || !isWordCharacter(prefix.charAt(0)));
  return (
    count === 0 ||
    count < prefix.length - 2 ||
    isAtWord ||
    /[/\\]/.test(after) ||
    (/\p{Ll}/u.test(before) && /\p{Lu}/u.test(after))
  );
}

const reversed = (text: string): string => text.split('').reverse().join('');

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a number that disagrees with the length of the literal it stands for',
      recommended: 'error',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      cut: '{{literal}} has {{length}} characters, but this cuts off {{count}}.',
      slice: '{{literal}} has {{length}} characters, but it is compared with a slice of {{count}}.',
      tested:
        '{{literal}} has {{length}} characters, but the length is tested to be {{count}}, so they are never equal.',
      useLength: 'Use {{length}}.',
    },
  },
  create({ context, analysis, edits, say }) {
    function report(
      messageId: 'cut' | 'slice' | 'tested',
      node: Node,
      literal: Node,
      count: number,
      number: Node | undefined,
    ): void {
      const length = edits.member(literal, 'length');
      const inner = number && unwrap(number);
      const digits = inner?.type === 'UnaryExpression' ? inner.argument : inner;
      context.report({
        node,
        messageId,
        data: { literal: say.code(literal), length: analysis.stringOf(literal)?.length, count },
        suggest: offer([
          'useLength',
          digits?.type === 'Literal' && edits.replace(digits, length),
          { length: `\`${length.text}\`` },
        ]),
      });
    }

    function checkCut(call: TSESTree.CallExpression, text: Node): void {
      const [start, end] = call.arguments;
      const [from, to] = [start && analysis.constantOf(start), end && analysis.constantOf(end)];
      const cuts = [
        { method: 'startsWith', node: start, count: typeof from === 'number' && (!end || Number(to) < 0) ? from : 0 },
        { method: 'endsWith', node: end, count: typeof to === 'number' && lastName(call.callee) === 'slice' ? -to : 0 },
      ] as const;
      for (const { method, node, count } of cuts) {
        const literals =
          node && count > 0 && /^(?:Literal|UnaryExpression)$/.test(node.type)
            ? knownAffixes(analysis, text, method)
            : [];
        const isMeant = (literal: Node): boolean => {
          const affix = analysis.stringOf(literal);
          if (affix === undefined || affix.length === count) return true;
          // A suffix that is cut too long loses part of the name before it.
          return method === 'startsWith'
            ? isDeliberateCut(affix, count)
            : count > affix.length
              ? count > affix.length + 1 || !affix.startsWith('.')
              : isDeliberateCut(reversed(affix), count);
        };
        const literal = literals.at(-1);
        if (node && literal && !literals.some(isMeant)) report('cut', node, literal, count, node);
      }
    }

    function checkEquality(node: TSESTree.BinaryExpression, value: Node, literal: Node): void {
      const length =
        literal.type === 'Literal' || literal.type === 'TemplateLiteral' || unwrap(value).type === 'CallExpression'
          ? analysis.stringOf(literal)?.length
          : undefined;
      if (length === undefined) return;
      const slice = sliceLengthOf(analysis, value);
      if (slice) {
        // A longer slice is equal where the text ends early, which a slice held in a variable may be meant for.
        const isWrong = slice.count < length || (slice.count > length && length > 0 && contains(node, slice.call));
        if (isWrong) report('slice', node, literal, slice.count, contains(node, slice.call) ? slice.number : undefined);
        return;
      }
      const tested =
        isEquality(node.operator) && node.parent.type === 'LogicalExpression'
          ? testedLengthOf(analysis, value)
          : undefined;
      if (
        tested &&
        tested.length !== length &&
        tested.test.type === 'BinaryExpression' &&
        chainOf(node, '&&').includes(tested.test)
      ) {
        report('tested', node, literal, tested.length, tested.test.right);
      }
    }

    return {
      CallExpression(call): void {
        const text = /^(?:slice|substring|substr)$/.test(lastName(call.callee) ?? '') ? receiverOf(call) : undefined;
        if (text) checkCut(call, text);
      },
      BinaryExpression(node): void {
        if (!isEquality(node.operator) && !isInequality(node.operator)) return;
        const [value, literal] = node.left.type === 'Literal' ? [node.right, node.left] : [node.left, node.right];
        if (value.type !== 'UnaryExpression' && (literal.type !== 'Literal' || typeof literal.value === 'string'))
          checkEquality(node, value, literal);
      },
    };
  },
});
