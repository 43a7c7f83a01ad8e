import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../../../src/analysis/analysis';
import { isNullishTest } from '../../../src/analysis/demands';
import { ASSUMED, INPUT, type Ground } from '../../../src/analysis/findings';
import { isFreeText } from '../../../src/platform/outside';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple, type Code } from '../../../src/report/edits';
import { isGlobalAt } from '../../../src/report/globals';
import { onCall, onNode, onUnary } from '../../../src/report/listeners';
import { contains, lastName, rewrap, unwrap, type Node } from '../../../src/syntax/syntax';
import { isComparison, isEquality } from '../../../src/values/comparisons';
import { Also } from '../../../src/values/value';
import { isAlwaysComputed, isNaNMinded, mayBeNaN, parseAt, type Parse } from './parses';
import { rangeCheckOf, type RangeCheck } from './range-checks';

type Fix = TSESLint.ReportFixFunction | undefined;

const PARSERS = ['Number', 'parseInt', 'parseFloat'];

/** Can it be written twice? A parse of a plain value can. */
function isRepeatable(outer: Node): boolean {
  const node = unwrap(outer);
  return node.type === 'CallExpression'
    ? PARSERS.includes(lastName(node.callee) ?? '') && node.arguments.every(isSimple)
    : isSimple(node);
}

/** The value that is all that the block computes. */
function onlyValueOf({ body: [statement, other] }: TSESTree.BlockStatement): Node | null | undefined {
  if (other) return undefined;
  if (statement?.type === 'ReturnStatement') return statement.argument;
  const store = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  return store?.type === 'AssignmentExpression' && store.left.type === 'Identifier' ? store.right : undefined;
}

/** Can the value get to a test, by the syntax alone? Most parsed numbers go straight into a template or a method. */
function mayBeTested(inner: Node): boolean {
  let node = rewrap(inner);
  for (let { parent } = node; parent?.type === 'BinaryExpression'; { parent } = node) {
    if (isComparison(parent.operator)) return true;
    node = rewrap(parent);
  }
  const { parent } = node;
  if (parent?.type === 'LogicalExpression') return parent.left !== node || parent.operator === '??';
  return !/^(?:TemplateLiteral|MemberExpression|JSXExpressionContainer)$/.test(parent?.type ?? '');
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow tests of a parsed number that let NaN through', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      deadDefault: '{{parse}} gives NaN when it fails, never `null` or `undefined`, so this default is never used.',
      nullish: '{{parse}} gives NaN when it fails, never `null` or `undefined`, so this test cannot tell.',
      typeOf: '{{parse}} gives NaN when it fails, and the type of NaN is `number`, so this test cannot tell.',
      neverThrows: '{{parse}} gives NaN when it fails and does not throw, so the `catch` does not run.',
      passes: '{{parse}} is NaN for text that is not a number{{ground}}, and NaN passes this check.',
      clamp: '{{parse}} is NaN for text that is not a number{{ground}}, and `{{by}}` hands NaN on.',
      defaultForNaN: 'Use the default for NaN.',
      testNaN: 'Test for NaN instead.',
      rejectNaN: 'Treat NaN as out of range.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    const isNaNCode = (node: Node): Code | undefined =>
      isGlobalAt(analysis.source, node, 'Number') ? edits.call('Number.isNaN', node) : undefined;

    function defaultForNaN({ node, parent }: Use): Fix {
      if (parent.type !== 'LogicalExpression' || parent.parent.type === 'LogicalExpression') return undefined;
      // `||` would also replace a parsed 0.
      if (analysis.constantOf(parent.right) === 0 && node.type !== 'LogicalExpression')
        return edits.replace(parent, edits.binary(node, '||', parent.right));
      const test = isRepeatable(node) && parent.right.type !== 'SequenceExpression' ? isNaNCode(node) : undefined;
      return test && edits.replace(parent, edits.conditional(test, parent.right, node));
    }

    /** `typeof n === 'number'`, `n === undefined` and the like, which ask whether the parse has failed and cannot tell. */
    function checkBlindTest(parse: Parse, use: Use): boolean {
      const isTypeof = use.role === 'unary' && use.operator === 'typeof';
      const node = isTypeof ? rewrap(use.parent).parent : use.parent;
      if (node?.type !== 'BinaryExpression' || !/^[=!]=/.test(node.operator)) return false;
      const other = unwrap(contains(node.left, use.node) ? node.right : node.left);
      const asked = isTypeof ? analysis.stringOf(other) : analysis.source.getText(other);
      const asksNumber = isTypeof && asked === 'number';
      if (!(asksNumber || asked === 'undefined' || asked === 'null') || !isAlwaysComputed(analysis, use.node))
        return false;
      const failed = isNaNCode(use.node);
      const meansFailed = isEquality(node.operator) !== asksNumber;
      return report({
        node,
        messageId: asksNumber ? 'typeOf' : 'nullish',
        data: { parse: say.code(parse.node) },
        suggest: offer(['testNaN', failed && edits.replace(node, meansFailed ? failed : edits.unary('!', failed))]),
        doubt: () => isNaNMinded(analysis, parse),
        cause: parse.node,
      });
    }

    function checkDefault(parse: Parse, use: Use): boolean {
      if (!isAlwaysComputed(analysis, use.node)) return false;
      return report({
        node: use.parent,
        messageId: 'deadDefault',
        data: { parse: say.code(parse.node) },
        suggest: offer(['defaultForNaN', defaultForNaN(use)]),
        doubt: () => isNaNMinded(analysis, parse),
        cause: parse.node,
      });
    }

    function rejectNaN({ first: { node, parent } }: RangeCheck): Fix {
      const failed = isRepeatable(node) ? isNaNCode(node) : undefined;
      if (!failed) return undefined;
      const isAlternative = parent.parent?.type === 'LogicalExpression' && parent.parent.operator === '||';
      return isAlternative
        ? (fixer) => fixer.insertTextBefore(parent, `${failed.text} || `)
        : edits.replace(parent, edits.binary(failed, '||', edits.bare(parent)));
    }

    /** A check that is there to refuse what people write is meant to refuse NaN too. A clamp is not. */
    function groundOf({ text }: Parse, from: string | undefined, check: RangeCheck | undefined): Ground | undefined {
      if (from !== undefined && isFreeText(from)) return check?.refuses ? undefined : INPUT;
      const comesIn =
        from !== undefined ||
        (!check?.isEarlyExit && text.sources.some((each) => each.isInput() && !each.facts.hasChecked(each)));
      return check?.refuses && comesIn ? INPUT : ASSUMED;
    }

    function checkRange(parse: Parse): void {
      const { text, clamps } = parse;
      const check = rangeCheckOf(analysis, parse);
      const clamp = judge.takesLatent ? clamps.find((use) => mayBeNaN(analysis, use))?.parent : undefined;
      const node = check?.test ?? clamp;
      if (!node || !(text.range.also & Also.String) || analysis.factsAt(node).hasChecked(text)) return;
      const from = text.outside(true);
      report({
        node,
        messageId: check ? 'passes' : 'clamp',
        data: {
          parse: say.code(parse.node),
          ground: from === undefined ? '' : say.ground({ kind: 'outside', from }),
          by: node.type === 'CallExpression' && analysis.globalOf(node.callee),
        },
        suggest: offer(['rejectNaN', check && rejectNaN(check)]),
        ground: groundOf(parse, from, check),
        doubt: () => isNaNMinded(analysis, parse),
        cause: node,
      });
    }

    function check(node: Node): void {
      const parse = analysis.firstLook(() => mayBeTested(node)) ? parseAt(analysis, node) : undefined;
      if (parse && !parse.uses.some((use) => (isNullishTest(use) ? checkDefault : checkBlindTest)(parse, use)))
        checkRange(parse);
    }

    function checkTry({ block, handler }: TSESTree.TryStatement): void {
      const value = handler && onlyValueOf(block);
      const call = value && unwrap(value);
      // Reading a property can throw, and the `catch` may be there for that.
      if (call?.type !== 'CallExpression' || !isRepeatable(call)) return;
      if (!call.arguments.every((each) => /^(?:Identifier|Literal)$/.test(unwrap(each).type))) return;
      const parse = parseAt(analysis, call);
      if (!parse) return;
      const doubt = (): boolean => isNaNMinded(analysis, parse);
      report({ node: call, messageId: 'neverThrows', data: { parse: say.code(call) }, doubt, cause: call });
    }

    return [onCall(PARSERS, check), onUnary('+', check), onNode(['TryStatement'], checkTry)];
  },
});
