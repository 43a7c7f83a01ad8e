import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { operationsOf } from '../../src/analysis/spellings';
import { INPUT } from '../../src/evidence/witness';
import { does } from '../../src/platform/traits';
import type { Use } from '../../src/program/uses';
import { createRule, offer } from '../../src/report/create-rule';
import type { Code } from '../../src/report/edits';
import { isGlobalAt } from '../../src/report/globals';
import { onBinary, onCall, onNode, onUnary } from '../../src/report/listeners';
import { isNonNumericLiteral } from '../../src/syntax/shapes';
import { isLoop, lastName, rewrap, type Node } from '../../src/syntax/syntax';
import { arrivalAt, steppedNames, steppedOf } from './utils/decimal-steps';
import { firstFailure, isInexact, isPowerOfTen, kindOfDecimal, scaledOf, SURE_DIGITS, tidy } from './utils/decimals';

const CUTS: Readonly<Record<string, (value: number) => number>> = {
  floor: Math.floor,
  trunc: Math.trunc,
  ceil: Math.ceil,
  parseInt: Math.trunc,
};

/** With finer steps, an everyday amount has more digits than the suggestion keeps. */
const FINEST_TIDY_STEP = 1e-6;

const isLiteral = (node: Node, value: number): boolean => node.type === 'Literal' && node.value === value;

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
  create({ analysis, edits, say, report }) {
    const { source, nodes } = analysis.file;
    let hasDecimals: boolean | undefined;
    let stepped: Set<string | undefined> | undefined;
    const spellsDecimal = (): boolean =>
      (hasDecimals ??= nodes.ofType('Literal').some(({ value }) => isInexact(value)));

    /** Is it a product or a quotient, or a variable that is given one? Only the syntax is read. */
    function mayBeScaled(node: Node | undefined): node is Node {
      return (node ? operationsOf(analysis, node) : []).some(({ operator, left, right }) => {
        if (operator === '/') return right.type === 'Literal' ? isInexact(right.value) : spellsDecimal();
        const isOtherFactor =
          right.type === 'Literal' && left.type !== 'BinaryExpression' && !isPowerOfTen(right.value);
        return operator === '*' && !isOtherFactor && !source.getText(left).includes('random()');
      });
    }

    const tidied = (value: Node | Code): Code =>
      edits.call('Number', edits.member(value, `toPrecision(${SURE_DIGITS})`));
    const tidyAt = (node: Node, code: Code): TSESLint.SuggestionReportDescriptor<'tidy'>[] =>
      offer(['tidy', isGlobalAt(source, node, 'Number') && edits.replace(node, code)]);

    function reportNotWhole(node: Node, value: Node, canRepair: boolean): void {
      const scaled = scaledOf(analysis, value);
      const example = scaled && firstFailure(scaled.step, (decimal) => !Number.isInteger(scaled.apply(decimal)));
      if (!scaled || example === undefined) return;
      report({
        node,
        messageId: 'notWhole',
        data: { example: `${example} ${scaled.text}`, actual: scaled.apply(example) },
        suggest: canRepair && scaled.step >= FINEST_TIDY_STEP ? tidyAt(value, tidied(value)) : [],
      });
    }

    /** `Math.round(x * 100) === x * 100` asks whether the product is whole. */
    function comparisonWithItself(rounded: Node, value: Node): Node | undefined {
      const { parent } = rewrap(rounded);
      if (parent?.type !== 'BinaryExpression' || !/^[=!]=/.test(parent.operator)) return undefined;
      return analysis.same(parent.left === rewrap(rounded) ? parent.right : parent.left, value) ? parent : undefined;
    }

    function checkCut(node: Node, value: Node, cut: (value: number) => number): void {
      const scaled = scaledOf(analysis, value);
      const kind = scaled && kindOfDecimal(analysis, scaled, node);
      const example = kind && firstFailure(scaled.step, (decimal, count) => cut(scaled.apply(decimal)) !== count);
      if (!scaled || example === undefined) return;
      const actual = scaled.apply(example);
      report({
        node,
        messageId: 'cut',
        data: { example: `${example} ${scaled.text}`, actual, result: cut(actual), expected: Math.round(actual) },
        suggest: scaled.step >= FINEST_TIDY_STEP ? tidyAt(value, tidied(value)) : [],
        ground: kind === 'measure' ? INPUT : undefined,
      });
    }

    function checkCall(call: TSESTree.CallExpression): void {
      const [value] = call.arguments;
      const name = lastName(call.callee) ?? '';
      if (name === 'round' && rewrap(call).parent?.type !== 'BinaryExpression') return;
      if (!mayBeScaled(value)) return;
      const global = analysis.globalOf(call.callee);
      if (global === 'Number.isInteger' || global === 'Number.isSafeInteger') return reportNotWhole(call, value, true);
      if (!does(global, 'rounds') && !does(global, 'parses')) return;
      const test = comparisonWithItself(call, value);
      const cut = CUTS[name];
      if (test) reportNotWhole(test, value, false);
      else if (cut) checkCut(call, value, cut);
    }

    const testsForZero = (use: Use): boolean =>
      use.role === 'operand'
        ? /^(?:[=!]==?|>)$/.test(use.operator) && isLiteral(use.other, 0)
        : use.role === 'tested' && (use.parent.type !== 'LogicalExpression' || use.parent.operator === '&&');

    function isOnlyTestedForZero(remainder: Node): boolean {
      const uses = analysis.usesOf(remainder);
      return uses.length > 0 && uses.every(testsForZero);
    }

    function checkRemainder(node: TSESTree.BinaryExpression): void {
      const { left, right } = node;
      if (isLiteral(right, 1)) {
        if (mayBeScaled(left) && isOnlyTestedForZero(node)) reportNotWhole(node, left, true);
        return;
      }
      if (right.type === 'Literal' ? !isInexact(right.value) : lastName(right) === 'length' || !spellsDecimal()) return;
      const step = analysis.witness(right, ['constant'], ({ value }) => isInexact(value) && value > 0)?.value;
      if (typeof step !== 'number' || !isOnlyTestedForZero(node)) return;
      const example = firstFailure(step, (decimal) => decimal % step !== 0);
      if (example === undefined) return;
      report({
        node,
        messageId: 'remainder',
        data: { step, example: `${example} % ${step}`, actual: example % step },
        suggest: tidyAt(node, edits.binary(tidied(edits.binary(left, '/', right)), '%', 1)),
      });
    }

    function isStepped(node: Node): boolean {
      const name = lastName(node);
      return name !== undefined && spellsDecimal() && (stepped ??= steppedNames(analysis)).has(name);
    }

    /** `0.1 + 0.2 === 0.3` */
    function checkConstants(node: TSESTree.BinaryExpression): void {
      const sum = [node.left, node.right].find((side) => side.type === 'BinaryExpression');
      if (!sum || !/^[-+*/]$/.test(sum.operator) || !spellsDecimal()) return;
      const actual = analysis.constantOf(sum);
      const goal = actual === undefined ? undefined : analysis.constantOf(sum === node.left ? node.right : node.left);
      if (typeof actual === 'number' && actual !== goal && tidy(actual) === goal)
        report({ node, messageId: 'unequal', data: { subject: say.code(sum), actual, goal } });
    }

    function checkEquality(node: TSESTree.BinaryExpression): void {
      // The exit of a loop is `no-endless-loop`'s.
      if (isNonNumericLiteral(node.right) || isNonNumericLiteral(node.left) || isLoop(node.parent)) return;
      checkConstants(node);
      const [subject, other] = node.left.type === 'Literal' ? [node.right, node.left] : [node.left, node.right];
      const goal = isStepped(subject) ? analysis.constantOf(other) : undefined;
      const found = typeof goal === 'number' ? steppedOf(analysis, subject) : undefined;
      // A value that is also set to the goal, as a clamp does, can equal it.
      if (typeof goal !== 'number' || !found || found.starts.includes(goal)) return;
      for (const step of found.steps.filter(isInexact)) {
        const actual = found.starts
          .map((start) => arrivalAt(goal, start, step))
          .find((sum) => sum !== undefined && sum !== goal);
        if (actual === undefined) continue;
        const data = { step: Math.abs(step), subject: say.code(subject), actual, goal };
        report({ node, messageId: 'missed', data });
        return;
      }
    }

    function checkLoop({ test }: TSESTree.ForStatement | TSESTree.WhileStatement): void {
      if (test?.type !== 'BinaryExpression' || !/^[<>]=?$/.test(test.operator) || !isStepped(test.left)) return;
      const goal = analysis.constantOf(test.right);
      const found = typeof goal === 'number' ? steppedOf(analysis, test.left) : undefined;
      if (typeof goal !== 'number' || found?.starts.length !== 1 || found.steps.length !== 1) return;
      const [start = NaN, step = NaN] = [...found.starts, ...found.steps];
      const actual = arrivalAt(goal, start, step);
      if (actual === undefined || actual === goal) return;
      const fallsShort = actual < goal === step > 0;
      if (fallsShort === test.operator.endsWith('=')) return;
      const how = fallsShort ? 'too often' : 'too seldom';
      const data = { step: Math.abs(step), subject: say.code(test.left), actual, goal, how };
      // Most such loops draw or sample, and can spare a round.
      report({ node: test, messageId: 'extraRound', data, ground: INPUT });
    }

    return [
      onCall([...Object.keys(CUTS), 'round', 'isInteger', 'isSafeInteger'], checkCall),
      onBinary(
        ['|'],
        (node) => isLiteral(node.right, 0) && mayBeScaled(node.left) && checkCut(node, node.left, Math.trunc),
      ),
      onUnary('~', (node) => {
        const inner = node.argument;
        const isDouble = inner.type === 'UnaryExpression' && inner.operator === '~';
        if (isDouble && mayBeScaled(inner.argument)) checkCut(node, inner.argument, Math.trunc);
      }),
      onBinary(['%'], checkRemainder),
      onBinary(['===', '!==', '==', '!='], checkEquality),
      onNode(['ForStatement', 'WhileStatement'], checkLoop),
    ];
  },
});
