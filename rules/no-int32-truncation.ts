import type { Witness } from '../src/flow/analysis';
import { dropsShiftedInBits, fullMaskOf, isSplit } from '../src/flow/queries/masks';
import { truncatedBy } from '../src/flow/queries/shifts';
import { joinsWholeWords, wideValueOf } from '../src/flow/queries/widths';
import { wordsAround } from '../src/names';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { operationOf, type Node } from '../src/syntax';
import { isBitOperator } from '../src/values/operators';
import { isStatedBigint, isWithin } from '../src/values/questions';
import { INT32 } from '../src/values/value';

/** Values for which any 32 bits will do. */
const ANY_BITS = /\b(?:seed|hash|random|rand|rng|nonce|salt|entropy|lo|low|lower|lsb|lsw|id)\b/;

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow bit operators on values that are wider than 32 bits', recommended: 'error' },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      truncates: '{{value}}, which needs more than 32 bits, and `{{operator}}` keeps only the low 32.',
      joins: '{{high}} is a whole 32-bit word, and `<<` drops the bits that it moves past bit 31.',
      unproven: '{{subject}} is not known to fit in 32 bits, and `{{operator}}` keeps only the low 32.',
      trunc: 'Drop the fraction with `Math.trunc`, which keeps the high bits.',
      divide: 'Divide by a power of two, which keeps the high bits.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    function wantsLowBits(node: Node, operand: Node): boolean {
      const uses = analysis.usesOf(node);
      if (
        ANY_BITS.test(
          wordsAround(
            node,
            uses.flatMap(({ names }) => names),
          ),
        )
      )
        return true;
      const isMixed =
        uses.length > 0 &&
        uses.every(
          (use) =>
            use.role === 'operand' &&
            (use.operator === '^' || (use.operator === '&' && !operationOf(node)?.operator.startsWith('>'))),
        );
      return (
        isMixed ||
        isSplit(
          analysis,
          operand,
          (operator, amount) => operator === '/' && amount >= 2 ** 16 && Number.isInteger(Math.log2(amount)),
        )
      );
    }

    function checkTruncation(node: Node, operand: Node): void {
      const found = wideValueOf(analysis, operand);
      const likely = isStrict && !found ? analysis.likelyRangeOf(operand) : undefined;
      const isUnproven =
        likely !== undefined &&
        !isStatedBigint(likely) &&
        !isWithin(likely, INT32) &&
        !analysis.witness(operand, ['word', 'signed', 'limit']) &&
        !analysis.witness(node, ['word']);
      if ((!found && !isUnproven) || wantsLowBits(node, operand)) return;
      context.report({
        node,
        messageId: found ? 'truncates' : 'unproven',
        data: {
          value: found && say.witness(operand, found),
          subject: say.code(operand),
          operator: node.type === 'UnaryExpression' ? '~~' : `${operationOf(node)?.operator} 0`,
        },
        suggest: offer([
          'trunc',
          node.type !== 'AssignmentExpression' && edits.replace(node, edits.call('Math.trunc', operand)),
        ]),
      });
    }

    function report(node: Node, operand: Node, found: Witness, operator: string, count?: Node): void {
      const quotient =
        count &&
        node.type === 'BinaryExpression' &&
        edits.call('Math.floor', edits.binary(operand, '/', edits.bare(edits.binary(2, '**', count))));
      context.report({
        node,
        messageId: 'truncates',
        data: { value: say.witness(operand, found), operator },
        suggest: offer(['divide', quotient && edits.replace(node, quotient)]),
      });
    }

    function check(node: Node): void {
      const operation = operationOf(node);
      if (node.type === 'UnaryExpression' ? node.operator !== '~' : !operation || !isBitOperator(operation.operator))
        return;
      const truncated = truncatedBy(analysis, node);
      if (truncated) return checkTruncation(node, truncated);
      // `&` with a mask, `^` and `>>> 0` ask for the low bits in so many words. A wide mask is `no-misleading-mask`'s.
      if (!operation || /^[&^]$/.test(operation.operator) || fullMaskOf(analysis, node)) return;
      const { operator, left, right } = operation;
      const count = operator === '|' ? undefined : analysis.constantOf(right);
      if (count === 0 || (count !== undefined && count >= 32)) return;
      if (operator === '<<' && joinsWholeWords(analysis, node, left, right)) {
        return context.report({ node, messageId: 'joins', data: { high: say.code(left) } });
      }
      for (const operand of operator === '|' ? [left, right] : [left]) {
        const found = wideValueOf(analysis, operand);
        if (
          !found ||
          wantsLowBits(node, operand) ||
          (operator.startsWith('>') && dropsShiftedInBits(analysis, node, right))
        )
          continue;
        return report(node, operand, found, operator, operator.startsWith('>') ? right : undefined);
      }
    }

    return { BinaryExpression: check, AssignmentExpression: check, UnaryExpression: check };
  },
});
