import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { INPUT } from '../../../src/analysis/findings';
import { readsNear } from '../../../src/analysis/nearby';
import { mayCallMethodOf } from '../../../src/analysis/receivers';
import type { Traced } from '../../../src/analysis/traced';
import { LISTS } from '../../../src/platform/containers';
import { TEXT_WORDS } from '../../../src/platform/texts';
import { does } from '../../../src/platform/traits';
import { createRule, offer } from '../../../src/report/create-rule';
import { together } from '../../../src/report/edits';
import { isGlobalAt } from '../../../src/report/globals';
import { onBinary, onCall, onOperation } from '../../../src/report/listeners';
import type { Carries } from '../../../src/syntax/reach';
import { isTextLiteral, outermostAround } from '../../../src/syntax/shapes';
import { isCall, lastName, receiverOf, unwrap, type Node, type OperationNode } from '../../../src/syntax/syntax';
import { valueAsCause } from '../../../src/verdict/causes';
import { parametersOver } from '../callbacks';
import { mayBeText } from './numerals';
import { digitOrderOf, isNamedVersion, ordersVersions } from './orders';
import { joinOf, mayNeedText } from './sums';

/** Where a string starts that may be known as a number: the platform, a split, a pattern of digits, or a version. */
const NUMERALS = [
  // One pattern for all these words scans a text several times slower.
  ...[...TEXT_WORDS, 'split', 'process\\.versions?'].map((word) => new RegExp(`\\b${word}\\b`, 'g')),
  /\\d|0-9|['"]v?\d+\.\d+\./g,
];
const NUMERAL_TESTS = ['isNaN', 'isFinite', 'isInteger', 'isSafeInteger', 'test'];

/** A number that is made of the string, or computed from it, is no string. */
const carriesText: Carries = (parent) =>
  isCall(parent)
    ? !does(lastName(parent.callee), 'converts')
    : parent.type === 'MemberExpression' && lastName(parent) !== 'length';

/** Is it a number by its syntax, or at least no string from a source of numerals? */
const isComputed = (node: Node): boolean =>
  !isTextLiteral(node) &&
  (/^(?:Literal|(?:Binary|Unary|Update|New)Expression)$/.test(unwrap(node).type) || lastName(node) === 'length');

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow ordering and adding numbers that are still text', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      ordered: "{{left}} and {{right}} are compared as text, where '10' comes before '9'.",
      version: "{{left}} and {{right}} are compared as text, where '1.10.0' comes before '1.9.0'.",
      joined: "{{text}} is text, so `+` joins the digits: '5' + 1 is '51'.",
      radix: "`{{by}}` passes each index to `parseInt` as the radix, so ['10', '10', '10'] gives [10, NaN, 2].",
      convert: 'Convert the text with `Number`.',
      textOnly: 'Pass only the text.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const { source, nodes } = analysis;
    const mayBeNumeral = analysis.reachOf(NUMERALS, carriesText);
    const traced = (sides: readonly Node[]): Traced[] => sides.flatMap((side) => analysis.trace(side) ?? []);

    function mayBeOrderedText(side: Node): boolean {
      const isTested = (name: string): boolean =>
        nodes.calls.has(name) && nodes.within('calls', name, outermostAround(side).range[0], side.range[0]).length > 0;
      return mayBeNumeral(side) || (judge.takesLatent && isNamedVersion(side)) || NUMERAL_TESTS.some(isTested);
    }

    function convert(texts: readonly Node[], node: OperationNode): TSESLint.ReportFixFunction | undefined {
      const isTarget = node.type === 'AssignmentExpression' && texts.includes(node.left);
      if (isTarget || !isGlobalAt(source, node, 'Number')) return undefined;
      return together(texts.map((text) => edits.replace(text, edits.call('Number', text))));
    }

    /** A comparator asks both ways, and a migration asks of one version many times. */
    function causeOf(sides: readonly Node[]): string {
      const causes = sides.filter((side) => !isTextLiteral(side)).map((side) => valueAsCause(analysis, side, side));
      return causes
        .map((cause) => (typeof cause === 'string' ? cause : `at ${cause.range[0]}`))
        .sort()
        .join();
    }

    function checkOrder(node: TSESTree.BinaryExpression): void {
      const sides = [node.left, node.right];
      // Beside a number, a string is converted.
      if (sides.some(isComputed) || !sides.some(mayBeOrderedText)) return;
      const values = traced(sides);
      if (!values.every(mayBeText)) return;
      const found = digitOrderOf(analysis, values);
      if (!found && !(judge.takesLatent && ordersVersions(analysis, sides, values))) return;
      report({
        node,
        messageId: found ? 'ordered' : 'version',
        data: { left: say.code(node.left), right: say.code(node.right) },
        suggest: offer(['convert', found?.converts && convert(sides, node)]),
        ground: found ? found.ground : INPUT,
        // Among digit strings of one length, the order is that of numbers.
        doubt: () =>
          sides.every((side) => readsNear(analysis, side, 'length').some(({ object }) => analysis.same(object, side))),
        cause: causeOf(sides),
      });
    }

    function checkSum(node: OperationNode): void {
      const sides = [node.left, node.right];
      if (sides.some(isTextLiteral) || !sides.some(mayBeNumeral)) return;
      const [left, right] = traced(sides);
      const found = left && right && joinOf(analysis, node, left, right);
      if (!found) return;
      const texts = sides.filter((_, at) => found.areTexts[at]);
      const suggest = offer(['convert', !mayNeedText(analysis, node) && convert(texts, node)]);
      report({ node, messageId: 'joined', data: { text: say.code(texts[0] ?? node) }, suggest, ground: found.ground });
    }

    function checkCallback(call: TSESTree.CallExpression): void {
      const name = lastName(call.callee) ?? '';
      const node = call.arguments[name === 'from' ? 1 : 0];
      const receiver = receiverOf(call);
      if (!node || !receiver || lastName(node) !== 'parseInt' || !analysis.globalOf(node)?.endsWith('parseInt')) return;
      const value = analysis.trace(call);
      // The `map` of Ramda, of lodash/fp and of an optional value passes no index.
      if (!value || !(name === 'from' ? value.builtin : mayCallMethodOf(analysis, value, LISTS))) return;
      const parameters = name === 'from' ? '(text)' : parametersOver(analysis, receiver, ['text'], 'string');
      const suggest = offer(['textOnly', edits.replace(node, `${parameters} => ${source.getText(node)}(text)`)]);
      report({ node, messageId: 'radix', data: { by: analysis.globalOf(call.callee) ?? name }, suggest });
    }

    return [
      onCall(['map', 'flatMap', 'from'], checkCallback),
      onBinary(['<', '<=', '>', '>='], checkOrder),
      onOperation(['+'], checkSum),
    ];
  },
});
