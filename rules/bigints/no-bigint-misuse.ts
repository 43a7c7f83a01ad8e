import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { mayBeCaught } from '../../src/analysis/catching';
import { isCertainBigint } from '../../src/analysis/certainty';
import { DEMANDING_CALLS, demandOnArgument, demandOnStore, type Demand } from '../../src/analysis/demands';
import { argumentRangeOf, argumentsIn } from '../../src/analysis/ranged-arguments';
import { RANGES_BY_NAME } from '../../src/platform/argument-ranges';
import { does } from '../../src/platform/traits';
import { createRule, offer } from '../../src/report/create-rule';
import { onAssignment, onBinary, onCallOrNew, onNode, onOperation, onUnary } from '../../src/report/listeners';
import { chainOf, isNonNumericLiteral } from '../../src/syntax/shapes';
import {
  isWritten,
  lastName,
  operationOf,
  operatorOf,
  rewrap,
  unwrap,
  type CallNode,
  type Node,
  type OperationNode,
} from '../../src/syntax/syntax';
import { ARITHMETIC_OPERATORS, BIT_OPERATORS, isBitOperator } from '../../src/values/operators';
import { isBigint } from '../../src/values/questions';
import { lostFractionOf, type LostFraction } from './utils/bigint-division';
import {
  isSurelyBigint,
  isSurelyNumber,
  mixableIn,
  unboundedComplementOf,
  whereMixesOccur,
} from './utils/bigint-operands';
import { isWholeNumber } from './utils/exactness';
import { bigintInside } from './utils/serialization';

type Fix = TSESLint.ReportFixFunction | undefined;

const REPLACER = "(_key, value) => (typeof value === 'bigint' ? value.toString() : value)";
const NUMBER_FUNCTIONS = /^(?:Math\.\w+|isNaN|isFinite)$/;
const MATH_CALLS = [...Object.getOwnPropertyNames(Math), 'isNaN'];
const MIXING_OPERATORS = ['===', '!==', ...ARITHMETIC_OPERATORS, ...BIT_OPERATORS];

const isNumberLiteral = (node: Node): boolean => node.type === 'Literal' && typeof node.value === 'number';

/** With `x as any` or `x as unknown as number` the author says that the written type does not hold. */
const isCastAway = (node: Node): boolean =>
  node.type === 'TSAsExpression' && /^TS(?:Any|Number)Keyword$/.test(node.typeAnnotation.type);

/** The digits of an integer literal, with its sign, if an `n` can follow them. */
function digitsOf(node: Node): string | undefined {
  const isNegated = node.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegated ? node.argument : node;
  const isPlain =
    literal.type === 'Literal' && isNumberLiteral(literal) && /^(?:0[box]|[1-9][\d_]*$|0$)/i.test(literal.raw);
  return isPlain ? `${isNegated ? '-' : ''}${literal.raw}` : undefined;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow bigints where only a number works, and bigint operators that drop what is needed',
      recommended: 'error',
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      throws: '{{bigint}} is a bigint, and `{{by}}` throws a TypeError on one.',
      alwaysFalse: '{{bigint}} is a bigint, and `{{by}}` is false for every bigint.',
      json: '{{subject}} has a bigint at `{{path}}`, and `JSON.stringify` throws a TypeError on one.',
      needsBigint: '{{number}} is a number, and `{{by}}` throws a TypeError on one: it takes a bigint.',
      mixed: '{{bigint}} is a bigint and {{number}} a number, and `{{operator}}` throws a TypeError on the mix.',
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
    const mixes = whereMixesOccur(analysis);
    const mayMix = mixableIn(analysis);
    const isBig = (node: Node): boolean =>
      node.type !== 'SpreadElement' && !isCastAway(node) && isSurelyBigint(analysis, node);

    /** None for a number that may have a fraction, on which `BigInt` throws. */
    function toBigint(number: Node): Fix {
      const digits = digitsOf(number);
      if (digits !== undefined)
        return edits.replace(number, edits.bare(edits.bigint(digits, analysis.allowsBigintLiterals)));
      const isCompared = operationOf(rewrap(number).parent ?? number)?.operator.endsWith('==') === true;
      const hasFraction = isCompared ? !isWholeNumber(analysis, number) : analysis.fractionAt(number);
      return hasFraction || isWritten(number) ? undefined : edits.replace(number, edits.call('BigInt', number));
    }

    /** In `x === 0 || x === 0n` the author allows for both kinds, whatever the type says. */
    function allowsForBoth(test: Node, bigint: Node): boolean {
      const top = test.parent?.type === 'UnaryExpression' ? test.parent : test;
      const expectsBigint = (other: Node): boolean => {
        if (other.type !== 'BinaryExpression') return false;
        const { left, right } = other;
        if (left.type === 'UnaryExpression' && left.operator === 'typeof') return analysis.same(left.argument, bigint);
        return (
          test.type === 'BinaryExpression' &&
          other.operator === test.operator &&
          analysis.same(left, bigint) &&
          isBig(right)
        );
      };
      return [...chainOf(top, '||'), ...chainOf(top, '&&')].some((other) => other !== test && expectsBigint(other));
    }

    function reportMix(node: Node, operator: string, bigint: Node, number: Node): void {
      const isEquality = operator.endsWith('==');
      if (isEquality && allowsForBoth(node, bigint)) return;
      // `/` may be meant to keep the fraction, `| 0` to give a number, and `null + 1` does not throw.
      const isAmbiguous = operator === '/' || (isBitOperator(operator) && analysis.constantOf(number) === 0);
      // An equality does not throw, so mending it brings code to life that has never run.
      const threw = (): boolean => !isEquality && isCertainBigint(analysis, bigint) && !mayBeCaught(analysis, node);
      const isSure = digitsOf(number) !== undefined && !isAmbiguous && threw();
      const data = { bigint: say.code(bigint), number: say.code(number), operator };
      report({
        node,
        messageId: isEquality ? 'equality' : 'mixed',
        data,
        fix: isSure ? toBigint(number) : undefined,
        suggest: offer(['convert', !isSure && toBigint(number), data]),
        // `1n + 1` is written to see it throw.
        doubt: () => bigint.type === 'Literal' && number.type === 'Literal' && mayBeCaught(analysis, node),
      });
    }

    function checkOperands(node: OperationNode): void {
      const { left, right } = node;
      const operator = operatorOf(node);
      const hasLiteral = isNumberLiteral(left) || isNumberLiteral(right);
      if (mixes === 'besideLiterals' && !hasLiteral) return;
      if (isNonNumericLiteral(left) || isNonNumericLiteral(right) || !(mayMix(left) || mayMix(right))) return;
      const bigint = [left, right].find(isBig);
      const other = bigint === left ? right : left;
      if (!bigint) return;
      if (operator === '>>>') report({ node, messageId: 'throws', data: { bigint: say.code(bigint), by: operator } });
      else if (isSurelyNumber(analysis, other)) reportMix(node, operator, bigint, other);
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
      const lost = lostFractionOf(analysis, node);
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

    function checkNumberFunction(call: CallNode, by: string): void {
      const spreadsBigints = (node: Node): boolean =>
        node.type === 'SpreadElement' && analysis.typeOf(node.argument)?.element?.()?.names.join() === 'bigint';
      const node = call.arguments.find((argument) => isBig(argument) || spreadsBigints(argument));
      const isTest = does(by, 'rejectsBigint');
      if (!node || (isTest && allowsForBoth(call, node))) return;
      const bigint = node.type === 'SpreadElement' ? `Each of ${say.code(node.argument)}` : say.code(node);
      report({ node, messageId: isTest ? 'alwaysFalse' : 'throws', data: { bigint, by } });
    }

    function checkDemand(demand: Demand | undefined): void {
      if (!demand || does(demand.by, 'takesAnyValue')) return;
      const { node, by, accepts } = demand;
      if (!isBigint(accepts)) {
        if (isBig(node)) report({ node, messageId: 'throws', data: { bigint: say.code(node), by }, cause: node });
      } else if (isSurelyNumber(analysis, node)) {
        const data = { number: say.code(node), by };
        report({ node, messageId: 'needsBigint', data, suggest: offer(['convert', toBigint(node), data]) });
      }
    }

    function checkGlobalCall(call: CallNode): void {
      const callee = unwrap(call.callee);
      const owner = lastName(callee.type === 'MemberExpression' ? callee.object : callee) ?? '';
      if (owner === 'Math' && !call.arguments.some(mayMix)) return;
      const name = /^(?:Math|JSON|Number|isNaN|isFinite)$/.test(owner) ? (analysis.globalOf(callee) ?? '') : '';
      if (name === 'JSON.stringify') checkSerialization(call);
      else if (
        does(name, 'rejectsBigint') ||
        (mixes !== 'nowhere' && NUMBER_FUNCTIONS.test(name) && call.arguments.some(mayMix))
      )
        checkNumberFunction(call, name);
    }

    function checkArguments(call: CallNode): void {
      if (!/Big/.test(lastName(call.callee) ?? '') && !call.arguments.some(mayMix)) return;
      for (const index of call.arguments.keys()) checkDemand(demandOnArgument(analysis, call, index));
    }

    function checkRanged(call: CallNode): void {
      const range = call.arguments.some(mayMix) ? argumentRangeOf(analysis, call) : undefined;
      const node = range && !range.takesBigint ? argumentsIn(call, range).find(isBig) : undefined;
      if (range && node)
        report({ node, messageId: 'throws', data: { bigint: say.code(node), by: range.name }, cause: node });
    }

    function checkStore({ left, right }: TSESTree.AssignmentExpression): void {
      const mayMisfit =
        left.type === 'MemberExpression' &&
        left.computed &&
        (analysis.file.checker ?? (mayMix(left.object) || mayMix(right)));
      if (mayMisfit) checkDemand(demandOnStore(analysis, left, right));
    }

    function checkSwitch({ discriminant, cases }: TSESTree.SwitchStatement): void {
      const tests = cases.flatMap(({ test }) => test ?? []);
      const first = tests.find((test) => digitsOf(test) !== undefined);
      if (!first || !(mayMix(discriminant) || analysis.file.checker) || !isBig(discriminant) || tests.some(isBig))
        return;
      const data = { bigint: say.code(discriminant), number: say.code(first), operator: 'switch' };
      report({ node: discriminant, messageId: 'equality', data });
    }

    function checkPlus(node: TSESTree.UnaryExpression): void {
      if (isBig(node.argument))
        report({ node, messageId: 'throws', data: { bigint: say.code(node.argument), by: '+' } });
    }

    const listeners = [
      onCallOrNew(['stringify', 'isFinite', 'isInteger', 'isSafeInteger'], checkGlobalCall),
      onUnary('~', checkComplement),
      // Without a bigint in sight, following every quotient would cost more than it finds.
      onBinary(
        ['/'],
        (node) =>
          (node.parent.type === 'CallExpression' ||
            (mixes === 'anywhere' && (analysis.file.checker ?? mayMix(node)))) &&
          checkDivision(node),
      ),
    ];
    if (mixes === 'nowhere') return listeners;
    listeners.push(
      onCallOrNew(MATH_CALLS, checkGlobalCall),
      onOperation(MIXING_OPERATORS, checkOperands),
      onNode(['SwitchStatement'], checkSwitch),
      onUnary('+', checkPlus),
    );
    if (mixes === 'besideLiterals') return listeners;
    return [
      ...listeners,
      onCallOrNew(DEMANDING_CALLS, checkArguments),
      onCallOrNew([...RANGES_BY_NAME.keys()], checkRanged),
      onAssignment(checkStore),
    ];
  },
});
