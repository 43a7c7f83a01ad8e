import { truncatedBy } from '../../../src/analysis/bit-operations';
import { mayBeAbsent } from '../../../src/analysis/bounds';
import { passedTo } from '../../../src/analysis/demands';
import { ASSUMED, INPUT, type Ground, type Witness } from '../../../src/analysis/findings';
import { createRule, offer } from '../../../src/report/create-rule';
import type { Code } from '../../../src/report/edits';
import { onOperation, onUnary } from '../../../src/report/listeners';
import { operationOf, type Node, type Operation } from '../../../src/syntax/syntax';
import { firstOf } from '../../../src/values/lists';
import { SHIFTS } from '../../../src/values/operators';
import { mayBe } from '../../../src/values/questions';
import { dropsShiftedInBits, isNarrowMask } from '../kept-bits';
import { wideValueOf } from '../wide-values';
import { joinsWholeWords, lostFlagOf, mayBeWide, overflowsWord } from './lost-bits';

/** A reader of varints has a branch for 64 bits, which the tags and sizes that it also reads never take. */
const groundOf = ({ cause, route }: Witness): Ground | undefined =>
  cause === 'assembled' && route === 'branch' ? INPUT : undefined;

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow bit operators on values that are wider than 32 bits', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      truncates: '{{value}}, which needs more than 32 bits, and `{{operator}}` keeps only the low 32.',
      joins: '{{high}} is a whole 32-bit word, and `<<` drops the bits that it moves past bit 31.',
      overflows: '{{shift}} is {{value}}, because `<<` drops the bits that it moves past bit 31.',
      unproven: '{{subject}} is not known to fit in 32 bits, and `{{operator}}` keeps only the low 32.',
      trunc: 'Drop the fraction with `Math.trunc`, which keeps the high bits.',
      multiply: 'Multiply by a power of two, which keeps the high bits.',
      divide: 'Divide by a power of two, which keeps the high bits.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    /** A value that becomes a bigint is `no-lossy-number-to-bigint`'s. */
    const becomesBigint = (node: Node): boolean =>
      analysis.usesOf(node).some((use) => passedTo(analysis, use) === 'BigInt');

    function powerOfTwo(count: Node): Code | number {
      return count.type === 'Literal' && count.value === 1 ? 2 : edits.bare(edits.binary(2, '**', count));
    }

    /** A bit operator also turns NaN into 0. */
    function orZero(operand: Node, result: Code): Code {
      return mayBe(analysis.rangeOf(operand), NaN) || mayBeAbsent(analysis, operand)
        ? edits.binary(result, '||', 0)
        : result;
    }

    function checkTruncation(node: Node, operand: Node): void {
      const found = wideValueOf(analysis, operand);
      if (!found && (!judge.takesUnproven || !mayBeWide(analysis, node, operand) || becomesBigint(node))) return;
      report({
        ground: found ? groundOf(found) : ASSUMED,
        node,
        messageId: found ? 'truncates' : 'unproven',
        data: {
          value: found && say.witness(operand, found),
          subject: say.code(operand),
          operator: node.type === 'UnaryExpression' ? '~~' : `${operationOf(node)?.operator} 0`,
        },
        suggest: offer(['trunc', edits.replaceResult(node, orZero(operand, edits.call('Math.trunc', operand)))]),
      });
    }

    /** Reports the operand if it is wide, and says whether it did. */
    function checkOperand(node: Node, operand: Node, operation: Operation): boolean {
      const { operator, right } = operation;
      const found = wideValueOf(analysis, operand);
      if (!found) return false;
      const isRightShift = operator.startsWith('>>');
      if (isRightShift && dropsShiftedInBits(analysis, node, right)) return false;
      const quotient = edits.call('Math.floor', edits.binary(operand, '/', powerOfTwo(right)));
      report({
        node,
        messageId: 'truncates',
        ground: groundOf(found),
        data: { value: say.witness(operand, found), operator },
        suggest: offer(['divide', isRightShift && edits.replaceResult(node, orZero(operand, quotient))]),
      });
      return true;
    }

    function checkShift(node: Node, operation: Operation): void {
      const { operator, left, right } = operation;

      // `>>> 0` asks for the low bits in so many words, and a count of 32 is `no-shift-overflow`'s.
      const count = Number(analysis.constantOf(right));
      if (count === 0 || count >= 32) return;
      if (operator === '<<' && overflowsWord(left, right)) {
        if (becomesBigint(node)) return;
        report({
          node,
          messageId: 'overflows',
          data: { shift: say.code(node), value: analysis.constantOf(node) },
          suggest: offer(['multiply', edits.replace(node, edits.binary(left, '*', powerOfTwo(right)))]),
        });
      } else if (operator === '<<' && joinsWholeWords(analysis, node, left, right)) {
        report({ node, messageId: 'joins', data: { high: say.code(left) } });
      } else {
        checkOperand(node, left, operation);
      }
    }

    function checkOperation(node: Node, operation: Operation): void {
      const { operator, left, right } = operation;
      const flag =
        operator === '&' && !isNarrowMask(node)
          ? firstOf([left, right], (operand) => {
              const found = lostFlagOf(analysis, operand);
              return found && say.witness(operand, found);
            })
          : undefined;
      if (flag !== undefined) {
        report({ node, messageId: 'truncates', data: { value: flag, operator } });
      } else if (operator === '|') {
        if (!checkOperand(node, left, operation)) checkOperand(node, right, operation);
      } else if (operator !== '&') {
        // A mask asks for the low bits, as `^` does. A wide one is `no-misleading-mask`'s.
        checkShift(node, operation);
      }
    }

    function check(node: Node): void {
      const truncated = truncatedBy(analysis, node);
      const operation = operationOf(node);
      if (truncated) checkTruncation(node, truncated);
      else if (operation) checkOperation(node, operation);
    }

    return [onOperation(['|', '&', ...SHIFTS], check), onUnary('~', check)];
  },
});
