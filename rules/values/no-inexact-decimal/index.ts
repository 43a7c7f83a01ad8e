import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../../../src/analysis/analysis';
import { INPUT } from '../../../src/analysis/findings';
import { does } from '../../../src/platform/traits';
import { createRule, offer } from '../../../src/report/create-rule';
import type { Code } from '../../../src/report/edits';
import { isGlobalAt } from '../../../src/report/globals';
import { onBinary, onCall, onNode, onUnary } from '../../../src/report/listeners';
import type { Carries } from '../../../src/syntax/reach';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import { isCall, isLoop, lastName, operationOf, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { firstFailure, isInexact, SURE_DIGITS, tidy } from './doubles';
import { lastPlaceAt, scaledOf, type Scaled } from './scaling';
import { missOf } from './steps';

const CUTS: Readonly<Record<string, (value: number) => number>> = {
  floor: Math.floor,
  trunc: Math.trunc,
  ceil: Math.ceil,
  parseInt: Math.trunc,
};

/** With finer steps, an everyday amount has more digits than the suggestion keeps. */
const FINEST_TIDY_STEP = 1e-6;

const POWERS_OF_TEN = /\b1(?:[0_]{2,12}|e\d|0(?= ?\*\*))\b|pow\(10\b/g;
const DECIMALS = /(?<![\w.'"])\d*\.(?!5\b|0\b)\d+(?![.\w])|\de-\d/g;

const through =
  (operators: RegExp): Carries =>
  (parent) =>
    isCall(parent)
      ? !(lastName(parent.callee) ?? '').match(/^(?:floor|ceil|round|trunc|min|max)$/)
      : parent.type === 'MemberExpression' || operators.test(parent.operator);

const isLiteral = (node: Node, value: number): boolean => node.type === 'Literal' && node.value === value;

const testsForZero = (use: Use): boolean =>
  use.role === 'operand'
    ? /^(?:[=!]==?|>)$/.test(use.operator) && isLiteral(use.other, 0)
    : use.role === 'tested' && (use.parent.type !== 'LogicalExpression' || use.parent.operator === '&&');

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow cutting off or exactly testing a decimal that a double cannot hold',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      cut: 'A double cannot hold most decimals: `{{example}}` is {{actual}}, which becomes {{result}} instead of {{expected}}.',
      notWhole:
        'A double cannot hold most decimals: `{{example}}` is {{actual}}, which this test takes for a fraction.',
      remainder: 'A double cannot hold {{step}}, so multiples of it leave a remainder: `{{example}}` is {{actual}}.',
      unequal: 'A double cannot hold most decimals: {{subject}} is {{actual}} and not {{goal}}.',
      missed: 'A double cannot hold {{step}}, so such steps take {{subject}} to {{actual}} and not to {{goal}}.',
      extraRound:
        'Steps of {{step}} take {{subject}} to {{actual}} and not to {{goal}}, so the loop runs once {{how}}.',
      tidy: 'Round to 15 digits first, which removes the error.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const mayHavePower = analysis.reachOf(POWERS_OF_TEN, through(/^\*\*?$/));
    const mayHaveDecimal = analysis.reachOf(DECIMALS, through(/^[-+*/]$/));

    const scaledAt = (node: Node): Scaled | undefined =>
      mayHavePower(node) || mayHaveDecimal(node) ? scaledOf(analysis.trace(node)) : undefined;

    const tidied = (value: Node | Code): Code =>
      edits.call('Number', edits.member(value, `toPrecision(${SURE_DIGITS})`));

    const tidyAt = (node: Node, step: number, code = tidied(node)): TSESLint.SuggestionReportDescriptor<'tidy'>[] =>
      offer([
        'tidy',
        step >= FINEST_TIDY_STEP && isGlobalAt(analysis.source, node, 'Number') && edits.replace(node, code),
      ]);

    function checkWhole(node: Node, value: Node, canRepair = true): void {
      const scaled = scaledAt(value);
      const example = scaled && firstFailure(scaled.step, (decimal) => !Number.isInteger(scaled.apply(decimal)));
      if (!scaled || example === undefined) return;
      report({
        node,
        messageId: 'notWhole',
        data: { example: `${example} ${scaled.text}`, actual: scaled.apply(example) },
        suggest: canRepair ? tidyAt(value, scaled.step) : [],
      });
    }

    function checkCut(node: Node, value: Node, cut: (value: number) => number): void {
      const scaled = scaledAt(value);
      const finding = scaled && lastPlaceAt(node, scaled);
      const example = finding && firstFailure(scaled.step, (decimal, count) => cut(scaled.apply(decimal)) !== count);
      if (!scaled || example === undefined) return;
      const actual = scaled.apply(example);
      report({
        ...finding,
        node,
        messageId: 'cut',
        data: { example: `${example} ${scaled.text}`, actual, result: cut(actual), expected: Math.round(actual) },
        suggest: tidyAt(value, scaled.step),
      });
    }

    function checkCall(call: TSESTree.CallExpression): void {
      const [value] = call.arguments;
      if (!value || !(mayHavePower(value) || mayHaveDecimal(value))) return;
      const global = analysis.globalOf(call.callee);
      const cut = CUTS[lastName(call.callee) ?? ''];
      const isCompared = /^[=!]=/.test(operationOf(call.parent)?.operator ?? '');
      if (global === 'Number.isInteger' || global === 'Number.isSafeInteger') checkWhole(call, value);
      else if (cut && !isCompared && (does(global, 'rounds') || does(global, 'parses'))) checkCut(call, value, cut);
    }

    /** `Math.round(x * 100) === x * 100` asks whether the product is whole. */
    function checkRounded(node: Node, rounded: Node, product: Node): void {
      const call =
        rounded.type !== 'Literal' &&
        product.type !== 'Literal' &&
        scaledAt(product) &&
        analysis.trace(rounded)?.source?.call;
      if (call && does(call.global, 'rounds') && call.args[0]?.same(analysis.trace(product)))
        checkWhole(node, product, false);
    }

    function checkRemainder(node: TSESTree.BinaryExpression): void {
      const { left, right } = node;
      if (!isLiteral(right, 1) && !mayHaveDecimal(right)) return;
      const uses = analysis.usesOf(node);
      if (uses.length === 0 || !uses.every(testsForZero)) return;
      if (isLiteral(right, 1)) return checkWhole(node, left);
      const step = analysis.witness(right, ['constant'], ({ value }) => isInexact(value) && value > 0)?.value;
      const example = typeof step === 'number' ? firstFailure(step, (decimal) => decimal % step !== 0) : undefined;
      if (typeof step !== 'number' || example === undefined) return;
      report({
        node,
        messageId: 'remainder',
        data: { step, example: `${example} % ${step}`, actual: example % step },
        suggest: tidyAt(node, step, edits.binary(tidied(edits.binary(left, '/', right)), '%', 1)),
      });
    }

    function checkEquality(node: TSESTree.BinaryExpression, subject: Node, other: Node): void {
      // The exit of a loop is `no-endless-loop`'s.
      if (subject.type === 'Literal' || isLoop(node.parent) || !mayHaveDecimal(subject)) return;
      const [actual, goal] = [analysis.trace(subject)?.constant, analysis.constantOf(other)];
      if (typeof goal !== 'number') return;
      const data = { subject: say.code(subject), goal };
      if (typeof actual === 'number' && actual !== goal && tidy(actual) === goal)
        report({ node, messageId: 'unequal', data: { ...data, actual } });
      const miss = actual === undefined ? missOf(analysis.trace(subject), goal) : undefined;
      if (miss)
        report({ node, messageId: 'missed', data: { ...data, actual: miss.actual, step: Math.abs(miss.step) } });
    }

    function checkLoop({ test }: TSESTree.ForStatement | TSESTree.WhileStatement): void {
      if (test?.type !== 'BinaryExpression' || !isOrdering(test.operator) || !mayHaveDecimal(test.left)) return;
      const goal = Number(analysis.constantOf(test.right));
      const miss = missOf(analysis.trace(test.left), goal);
      if (!miss) return;
      const fallsShort = miss.actual < goal === miss.step > 0;
      if (fallsShort === test.operator.endsWith('=')) return;
      const how = fallsShort ? 'too often' : 'too seldom';
      const data = { step: Math.abs(miss.step), subject: say.code(test.left), actual: miss.actual, goal, how };
      // Most such loops draw or sample, and can spare a round.
      report({ node: test, messageId: 'extraRound', data, ground: INPUT });
    }

    return [
      onCall([...Object.keys(CUTS), 'isInteger', 'isSafeInteger'], checkCall),
      onBinary(['|'], (node) => isLiteral(node.right, 0) && checkCut(node, node.left, Math.trunc)),
      onUnary('~', (node) => {
        const inner = node.argument;
        if (inner.type === 'UnaryExpression' && inner.operator === '~') checkCut(node, inner.argument, Math.trunc);
      }),
      onBinary(['%'], checkRemainder),
      onBinary(['===', '!==', '==', '!='], (node) => {
        if (isNonNumericLiteral(node.left) || isNonNumericLiteral(node.right)) return;
        for (const check of [checkRounded, checkEquality]) {
          check(node, node.left, node.right);
          check(node, node.right, node.left);
        }
      }),
      ...(judge.takesLatent ? [onNode(['ForStatement', 'WhileStatement'], checkLoop)] : []),
    ];
  },
});
