import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { BUDGETS } from '../../src/graph/budgets';
import { globalName } from '../../src/graph/terms';
import { LISTS } from '../../src/platform/containers';
import { TEXT_WORDS } from '../../src/platform/texts';
import { createRule, offer } from '../../src/report/create-rule';
import { isGlobalAt } from '../../src/report/globals';
import { onBinary, onCall, onOperation } from '../../src/report/listeners';
import { findVariable, lastName, receiverOf, unwrap, type Node, type OperationNode } from '../../src/syntax/syntax';
import { hasAll, isKnown } from '../../src/types/type';
import { valueAsCause } from '../../src/verdict/causes';
import { mayNeedText, textOrderOf, textSumOf, type TextOperation } from './utils/text-operations';

/** What a file has to spell for a text to be known as a number: a source of one, a test for one, or a version. */
const SPELLS_TEXT = new RegExp(
  String.raw`\b(?:${TEXT_WORDS.join('|').replaceAll('.', '\\??\\.')}|split|isNaN|isFinite|isInteger)\b|\\d|0-9|[vV]ersion|VERSION|['"]v?\d+\.\d+\.`,
);

const isTextLiteral = (node: Node): boolean =>
  node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');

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
    const { source } = analysis.file;

    /** Does the syntax alone show that it is no text from a source of numerals? */
    function isPlain(outer: Node, followsName = true): boolean {
      const node = unwrap(outer);
      switch (node.type) {
        case 'Literal':
        case 'BinaryExpression':
        case 'UnaryExpression':
        case 'UpdateExpression':
        case 'NewExpression':
          return true;
        case 'MemberExpression':
          return lastName(node) === 'length';
        case 'CallExpression':
          return /^(?:Math|Date|Number)$/.test(lastName(receiverOf(node) ?? node.callee) ?? '');
        case 'Identifier': {
          const variable = followsName ? findVariable(source, node, node.name) : undefined;
          if (variable?.identifiers[0]?.typeAnnotation?.typeAnnotation.type === 'TSNumberKeyword') return true;
          if (variable?.defs[0]?.type !== 'Variable') return false;
          const { references } = variable;
          return (
            references.length <= BUDGETS.uses &&
            references.every(({ writeExpr }) => !writeExpr || isPlain(writeExpr, false))
          );
        }
        default:
          return false;
      }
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
      if ([left, right].some((side) => !isTextLiteral(side) && isPlain(side) && !isNamedText(side))) return;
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

    function isNamedText(node: Node): boolean {
      const definition = node.type === 'Identifier' ? findVariable(source, node, node.name)?.defs[0]?.node : undefined;
      return definition?.type === 'VariableDeclarator' && definition.init !== null && isTextLiteral(definition.init);
    }

    function checkSum(node: OperationNode): void {
      const { left, right } = node;
      if (isTextLiteral(left) || isTextLiteral(right) || (isPlain(left) && isPlain(right))) return;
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
      const suggest = offer(['textOnly', edits.replace(node, `(text) => ${source.getText(node)}(text)`)]);
      report({ node, messageId: 'radix', data, suggest });
    }

    const callbacks = onCall(['map', 'flatMap', 'from'], checkCallback);
    return SPELLS_TEXT.test(source.text)
      ? [callbacks, onBinary(['<', '<=', '>', '>='], checkOrder), onOperation(['+'], checkSum)]
      : [callbacks];
  },
});
