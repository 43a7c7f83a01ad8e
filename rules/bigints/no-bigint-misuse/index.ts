import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { mayBeCaught } from '../../../src/analysis/catching';
import { isCertainBigint } from '../../../src/analysis/certainty';
import { DEMANDING_CALLS, demandOnArgument, demandOnStore, type Demand } from '../../../src/analysis/demands';
import { does } from '../../../src/platform/traits';
import { createRule, offer } from '../../../src/report/create-rule';
import { onAssignment, onBinary, onCall, onCallOrNew, onOperation, onUnary } from '../../../src/report/listeners';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import {
  isWritten,
  lastName,
  operatorOf,
  unwrap,
  type CallNode,
  type Node,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { isBitOperator } from '../../../src/values/operators';
import { isBigint, isNumber, mayBeFractional } from '../../../src/values/questions';
import { PLAIN_INTEGER } from '../bigint-code';
import { lostFractionOf, type LostFraction } from '../lost-fractions';
import { unboundedComplementOf } from './complements';
import { isNeededAsNumber, isSurelyBigint, mixableIn, Mixes, STRICT_OPERATORS, type Mix } from './operands';
import { bigintInside } from './serialization';

type Fix = TSESLint.ReportFixFunction | undefined;

const REPLACER = "(_key, value) => (typeof value === 'bigint' ? value.toString() : value)";

/** The digits of an integer literal, with its sign, if an `n` can follow them. */
function digitsOf(node: Node): string | undefined {
  const isNegated = node.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegated ? node.argument : node;
  const isPlain = literal.type === 'Literal' && PLAIN_INTEGER.test(literal.raw);
  return isPlain ? `${isNegated ? '-' : ''}${literal.raw}` : undefined;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow bigints where only a number works, and bigint operators that drop what is needed',
      recommended: 'warn',
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      throws: '{{bigint}} is a bigint, and `{{by}}` throws a TypeError on one.',
      alwaysFalse: '{{bigint}} is a bigint, and `{{by}}` is false for every bigint.',
      json: '{{subject}} has a bigint at `{{path}}`, and `JSON.stringify` throws a TypeError on one.',
      needsBigint: '{{number}} is a number, and `{{by}}` throws a TypeError on one: it takes a bigint.',
      mixed: '{{bigint}} is a bigint and {{number}} a number, and `{{operator}}` throws a TypeError on the mix.',
      inferred:
        '{{bigint}} is used as a bigint and {{number}} is a number, and `{{operator}}` throws a TypeError on the mix.',
      equality: '{{bigint}} is a bigint and {{number}} a number, and `{{operator}}` never finds those equal.',
      division: 'Dividing bigints drops the fraction, which {{user}} then needs.',
      complement: 'A bigint has no width, so `~` of {{bigint}} is negative, not the word with its bits flipped.',
      convert: 'Convert {{number}} to a bigint.',
      replacer: 'Write bigints as strings, with a replacer.',
      multiplyFirst: 'Multiply before dividing.',
      divideNumbers: 'Divide as numbers, which keeps the fraction.',
      width: 'Keep {{bits}} bits with `BigInt.asUintN`.',
    },
  },
  create({ analysis, edits, say, report }) {
    if (!analysis.mayHaveBigints) return [];
    const mayMix = mixableIn(analysis);
    const mixes = new Mixes(analysis, mayMix);
    const isBig = (node: Node): boolean => isSurelyBigint(analysis, node);

    /** None for a number that may have a fraction, on which `BigInt` throws. A comparison has not thrown so far. */
    function toBigint(number: Node, isCompared = false): Fix {
      const digits = digitsOf(number);
      if (digits !== undefined)
        return edits.replace(number, edits.bare(edits.bigint(digits, analysis.allowsBigintLiterals)));
      const hasFraction = isCompared ? mayBeFractional(analysis.rangeOf(number)) : analysis.fractionAt(number);
      return hasFraction || isWritten(number) ? undefined : edits.replace(number, edits.call('BigInt', number));
    }

    function reportMix(node: Node, operator: string, { bigint, number, isInferred }: Mix): void {
      const isEquality = operator.endsWith('==');
      // `/` may be meant to keep the fraction, `| 0` to give a number, and `null + 1` does not throw.
      const isAmbiguous = operator === '/' || (isBitOperator(operator) && analysis.constantOf(number) === 0);
      // An equality does not throw, so mending it brings code to life that has never run.
      const threw = (): boolean => !isEquality && isCertainBigint(analysis, bigint) && !mayBeCaught(analysis, node);
      const isSure = digitsOf(number) !== undefined && !isAmbiguous && threw() && !isNeededAsNumber(analysis, node);
      const data = { bigint: say.code(bigint), number: say.code(number), operator };
      report({
        node,
        messageId: isEquality ? 'equality' : isInferred ? 'inferred' : 'mixed',
        data,
        fix: isSure ? toBigint(number) : undefined,
        suggest: offer(['convert', !isSure && toBigint(number, isEquality), data]),
      });
    }

    function checkOperands(node: OperationNode): void {
      const operator = operatorOf(node);
      const shifted =
        operator === '>>>' ? [node.left, node.right].find((side) => mayMix(side) && isBig(side)) : undefined;
      if (shifted) return void report({ node, messageId: 'throws', data: { bigint: say.code(shifted), by: operator } });
      const mix = operator === '>>>' ? undefined : mixes.of(node);
      if (mix) reportMix(node, operator, mix);
    }

    function withFraction(division: TSESTree.BinaryExpression, lost: LostFraction): Fix {
      const { left, right, parent } = division;
      if (lost.kind === 'scaled') {
        const isAfter = lost.user === parent && lost.scale.range[0] > division.range[0];
        const product = edits.binary(left, '*', lost.scale);
        return isAfter ? edits.replace(parent, edits.binary(product, '/', right)) : undefined;
      }
      const quotient = edits.binary(edits.call('Number', left), '/', edits.call('Number', right));
      return lost.conversion === parent ? edits.replace(parent, quotient) : undefined;
    }

    function checkDivision(node: TSESTree.BinaryExpression): void {
      // The compiler sees nothing wrong in a division, so its types count here in any file.
      const lost = mayMix(node) || analysis.hasTypes ? lostFractionOf(analysis, node) : undefined;
      if (!lost) return;
      report({
        node,
        messageId: 'division',
        data: { user: say.code(lost.user) },
        suggest: offer([lost.kind === 'scaled' ? 'multiplyFirst' : 'divideNumbers', withFraction(node, lost)]),
      });
    }

    function checkComplement(node: TSESTree.UnaryExpression): void {
      const bits = unboundedComplementOf(analysis, node, node.argument);
      if (bits === undefined) return;
      const suggest = offer(['width', edits.replace(node, edits.call('BigInt.asUintN', bits, node)), { bits }]);
      report({ node, messageId: 'complement', data: { bigint: say.code(node.argument) }, suggest });
    }

    function checkSerialization(call: CallNode): void {
      if (analysis.globalOf(call.callee) !== 'JSON.stringify') return;
      const [value, replacer] = call.arguments;
      const path = value && (!replacer || isNonNumericLiteral(replacer)) ? bigintInside(analysis, value) : undefined;
      if (!value || path === undefined) return;
      const subject = unwrap(value).type === 'ObjectExpression' ? 'This object' : say.code(value);
      report({
        node: value,
        messageId: path === '' ? 'throws' : 'json',
        data: { bigint: subject, subject, path, by: 'JSON.stringify' },
        suggest: offer([
          'replacer',
          replacer ? edits.replace(replacer, REPLACER) : edits.appendArguments(call, REPLACER),
        ]),
      });
    }

    function checkIntegerTest(call: CallNode): void {
      const [node] = call.arguments;
      const by = analysis.globalOf(call.callee);
      if (node && does(by, 'rejectsBigint') && isBig(node))
        report({ node, messageId: 'alwaysFalse', data: { bigint: say.code(node), by } });
    }

    function checkMath(call: CallNode): void {
      const by = call.arguments.some(mayMix) ? analysis.globalOf(call.callee) : undefined;
      if (!/^(?:Math\.\w+|isNaN|isFinite)$/.test(by ?? '')) return;
      const node = call.arguments.find(isBig);
      if (node) report({ node, messageId: 'throws', data: { bigint: say.code(node), by } });
    }

    function checkDemand(demand: Demand | undefined): void {
      if (!demand || does(demand.by, 'takesAnyValue')) return;
      const { node, by, accepts } = demand;
      if (!isBigint(accepts)) {
        if (isBig(node)) report({ node, messageId: 'throws', data: { bigint: say.code(node), by }, cause: node });
      } else if (isNumber(analysis.rangeOf(node))) {
        const data = { number: say.code(node), by };
        report({ node, messageId: 'needsBigint', data, suggest: offer(['convert', toBigint(node), data]) });
      }
    }

    function checkArguments(call: CallNode): void {
      if (!/Big/.test(lastName(call.callee) ?? '') && !call.arguments.some(mayMix)) return;
      for (const index of call.arguments.keys()) checkDemand(demandOnArgument(analysis, call, index));
    }

    function checkStore({ left, right }: TSESTree.AssignmentExpression): void {
      if (left.type === 'MemberExpression' && left.computed && (mayMix(left.object) || mayMix(right)))
        checkDemand(demandOnStore(analysis, left, right));
    }

    function checkPlus(node: TSESTree.UnaryExpression): void {
      if (mayMix(node.argument) && isBig(node.argument))
        report({ node, messageId: 'throws', data: { bigint: say.code(node.argument), by: '+' } });
    }

    const unchecked = [
      onCall(['stringify'], checkSerialization),
      onCall(['isFinite', 'isInteger', 'isSafeInteger'], checkIntegerTest),
      onUnary('~', checkComplement),
      onBinary(['/'], checkDivision),
    ];
    // In a file that never spells a bigint, one can only come from a type, and TypeScript rejects the rest itself.
    if (analysis.isTypeScript && !analysis.spellsBigints) return unchecked;
    return [
      ...unchecked,
      onOperation(['===', '!==', ...STRICT_OPERATORS], checkOperands),
      onUnary('+', checkPlus),
      onCall([...Object.getOwnPropertyNames(Math), 'isNaN', 'isFinite'], checkMath),
      onCallOrNew(DEMANDING_CALLS, checkArguments),
      onAssignment(checkStore),
    ];
  },
});
