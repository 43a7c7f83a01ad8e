import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { globalName } from '../../src/graph/terms';
import { LISTS } from '../../src/platform/containers';
import { suggests } from '../../src/platform/conventions';
import { wordsOf } from '../../src/platform/names';
import { TEXT_WORDS } from '../../src/platform/texts';
import { does } from '../../src/platform/traits';
import { createRule, offer } from '../../src/report/create-rule';
import { isGlobalAt } from '../../src/report/globals';
import { onBinary, onCall, onOperation } from '../../src/report/listeners';
import type { Carries } from '../../src/syntax/reach';
import { outermostAround } from '../../src/syntax/shapes';
import { isCall, lastName, receiverOf, unwrap, type Node, type OperationNode } from '../../src/syntax/syntax';
import { hasAll, isKnown } from '../../src/types/type';
import { valueAsCause } from '../../src/verdict/causes';
import { parametersOver } from './utils/callbacks';
import { NAN_TESTS } from './utils/parses';
import { mayNeedText, textOrderOf, textSumOf, type TextOperation } from './utils/text-operations';

/** Where a text starts that may be known as a number: the platform, a split, a pattern of digits, or a version. */
const NUMERALS = new RegExp(
  String.raw`\b(?:${TEXT_WORDS.join('|')}|split|process\.versions?)\b|\\d|0-9|['"]v?\d+\.\d+\.`,
  'g',
);

/** A number that is made of the text, or computed from it by anything but `+`, is no text. */
const carriesText: Carries = (parent) => {
  if (isCall(parent)) return !does(lastName(parent.callee), 'converts');
  return parent.type === 'MemberExpression'
    ? lastName(parent) !== 'length'
    : parent.type === 'BinaryExpression' && parent.operator === '+';
};

const isTextLiteral = (node: Node): boolean =>
  node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');

const NUMERAL_TESTS = [...NAN_TESTS, 'test'];

/** Is it a number by its syntax, or at least no text from a source of numerals? */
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
  create({ analysis, edits, say, report }) {
    const { source, nodes } = analysis.file;

    const mayBeNumeral = analysis.reachOf(NUMERALS, carriesText);

    /** A name, or a test that a value spells a number, makes a numeral of it too. */
    function mayBeOrderedText(side: Node): boolean {
      const isTested = (name: string): boolean =>
        nodes.calls.has(name) && nodes.within('calls', name, outermostAround(side).range[0], side.range[0]).length > 0;
      return mayBeNumeral(side) || suggests(wordsOf(lastName(side)).at(-1), 'version') || NUMERAL_TESTS.some(isTested);
    }

    function convert({ texts }: TextOperation, node: OperationNode): TSESLint.ReportFixFunction | undefined {
      const isTarget = node.type === 'AssignmentExpression' && texts.includes(node.left);
      if (texts.length === 0 || isTarget || !isGlobalAt(source, node, 'Number')) return undefined;
      const fixes = texts.map((text) => edits.replace(text, edits.call('Number', text)));
      return (fixer) => fixes.flatMap((fix) => (fix?.(fixer) as TSESLint.RuleFix | undefined) ?? []);
    }

    /** A comparator asks both ways, and a migration asks of one version many times. */
    function causeOf(sides: readonly Node[]): string {
      const varying = sides.filter((side) => analysis.stringOf(side) === undefined);
      const causes = varying.map((side) => valueAsCause(analysis, side, side));
      return causes
        .map((cause) => (typeof cause === 'string' ? cause : `at ${cause.range[0]}`))
        .sort()
        .join();
    }

    function checkOrder(node: TSESTree.BinaryExpression): void {
      const { left, right } = node;
      // Beside a number, a text is converted.
      if (isComputed(left) || isComputed(right) || !(mayBeOrderedText(left) || mayBeOrderedText(right))) return;
      const found = textOrderOf(analysis, node, left, right);
      if (!found) return;
      report({
        node,
        messageId: found.isVersion ? 'version' : 'ordered',
        data: { left: say.code(left), right: say.code(right) },
        suggest: offer(['convert', convert(found, node)]),
        ground: found.ground,
        doubt: found.doubt,
        cause: causeOf([left, right]),
      });
    }

    function checkSum(node: OperationNode): void {
      const { left, right } = node;
      if (isTextLiteral(left) || isTextLiteral(right) || !(mayBeNumeral(left) || mayBeNumeral(right))) return;
      const found = textSumOf(analysis, node, left, right);
      const [text] = found?.texts ?? [];
      if (!found || !text) return;
      const suggest = offer(['convert', !mayNeedText(analysis, node) && convert(found, node)]);
      report({ node, messageId: 'joined', data: { text: say.code(text) }, suggest, ground: found.ground });
    }

    /** May it be a list? The `map` of Ramda, of lodash/fp and of an optional value passes no index. */
    function mayBeList(receiver: Node, method: string): boolean {
      const type = analysis.typeOf(receiver);
      if (isKnown(type)) return hasAll(type, LISTS);
      const term = analysis.termOf(receiver);
      const isLibrary = term && ((term.kind === 'unknown' && term.variable) || globalName(term) === 'require');
      return term?.kind !== 'global' && !isLibrary && !analysis.file.graphs.index.definedKeys.has(method);
    }

    function checkCallback(call: TSESTree.CallExpression): void {
      const name = lastName(call.callee) ?? '';
      const node = call.arguments[name === 'from' ? 1 : 0];
      const receiver = receiverOf(call);
      if (!node || !receiver || lastName(node) !== 'parseInt' || !analysis.globalOf(node)?.endsWith('parseInt')) return;
      if (name === 'from' ? !analysis.builtinOf(call) : !mayBeList(receiver, name)) return;
      const data = { by: analysis.globalOf(call.callee) ?? name };
      const parameters = name === 'from' ? '(text)' : parametersOver(analysis, receiver, ['text'], 'string');
      const suggest = offer(['textOnly', edits.replace(node, `${parameters} => ${source.getText(node)}(text)`)]);
      report({ node, messageId: 'radix', data, suggest });
    }

    return [
      onCall(['map', 'flatMap', 'from'], checkCallback),
      onBinary(['<', '<=', '>', '>='], checkOrder),
      onOperation(['+'], checkSum),
    ];
  },
});
