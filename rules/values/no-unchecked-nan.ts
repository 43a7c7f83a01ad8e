import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { ASSUMED, INPUT, type Ground } from '../../src/evidence/witness';
import { isFreeText, isSentByAnyone } from '../../src/platform/outside';
import type { Use } from '../../src/program/uses';
import { createRule, offer } from '../../src/report/create-rule';
import { isSimple, type Code } from '../../src/report/edits';
import { isGlobalAt } from '../../src/report/globals';
import { onCall, onNode, onUnary } from '../../src/report/listeners';
import { chainOf } from '../../src/syntax/shapes';
import { contains, lastName, rewrap, unwrap, type Node } from '../../src/syntax/syntax';
import { isComparison, isEquality, isOrdering } from '../../src/values/comparisons';
import {
  groundOfNaN,
  isAlwaysComputed,
  isNaNMinded,
  isNullishTest,
  mayBeTested,
  parseAt,
  PARSERS,
  type Parse,
} from './utils/parses';
import { rangeCheckOf, type RangeCheck } from './utils/range-checks';

type Fix = TSESLint.ReportFixFunction | undefined;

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

/** How firmly a check, or else a clamp, is shown to meet NaN. */
function weigh(shown: Ground, check: RangeCheck | undefined): Ground {
  const isRefusal = check !== undefined && check.outcome !== 'replaced' && !check.isCeiling;
  if (shown.kind !== 'outside')
    return check && (check.isTwoSided || (isRefusal && check.outcome === 'fails')) ? shown : ASSUMED;
  // A clamp is not there to refuse anything, and a setting that its own operator mistypes shows at once.
  if (isRefusal ? isFreeText(shown.from) : isSentByAnyone(shown.from) && !check?.isCeiling) return shown;
  return check || isFreeText(shown.from) ? INPUT : ASSUMED;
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
      passes: '{{parse}} is NaN for a text that is no number{{ground}}, and NaN passes this check.',
      clamp: '{{parse}} is NaN for a text that is no number{{ground}}, and `{{by}}` hands NaN on.',
      defaultForNaN: 'Use the default for NaN.',
      testNaN: 'Test for NaN instead.',
      rejectNaN: 'Treat NaN as out of range.',
    },
  },
  create({ analysis, edits, say, report }) {
    const { source } = analysis.file;
    const isNaNCode = (node: Node): Code | undefined =>
      isGlobalAt(source, node, 'Number') ? edits.call('Number.isNaN', node) : undefined;

    function defaultForNaN({ node, parent }: Use): Fix {
      if (parent.type !== 'LogicalExpression' || parent.parent.type === 'LogicalExpression') return undefined;
      // `||` would also replace a parsed 0.
      if (analysis.constantOf(parent.right) === 0 && node.type !== 'LogicalExpression')
        return edits.replace(parent, edits.binary(node, '||', parent.right));
      const test = isRepeatable(node) && parent.right.type !== 'SequenceExpression' ? isNaNCode(node) : undefined;
      return test && edits.replace(parent, edits.conditional(test, parent.right, node));
    }

    /** The comparison that asks whether the parse has failed in a way that cannot tell, and whether it is true then. */
    function blindTestOf(use: Use): { test: Node; id: 'nullish' | 'typeOf'; meansFailed: boolean } | undefined {
      const test = use.role === 'unary' && use.operator === 'typeof' ? rewrap(use.parent).parent : use.parent;
      if (test?.type !== 'BinaryExpression' || !isComparison(test.operator) || isOrdering(test.operator))
        return undefined;
      const other = analysis.termOf(contains(test.left, use.node) ? test.right : test.left);
      if (other?.kind !== 'constant') return undefined;
      const isEqual = isEquality(test.operator);
      if (use.role === 'unary' && other.value === 'number') return { test, id: 'typeOf', meansFailed: !isEqual };
      const isMissing = use.role === 'unary' ? other.value === 'undefined' : (other.value ?? null) === null;
      return isMissing ? { test, id: 'nullish', meansFailed: isEqual } : undefined;
    }

    /** In `typeof n === 'number' && n > 0` the comparison stops NaN. */
    const isBesideOrdering = (test: Node, { uses }: Parse): boolean =>
      chainOf(test, '&&').some((each) =>
        uses.some((use) => use.parent === each && use.role === 'operand' && isOrdering(use.operator)),
      );

    function checkBlindTest(parse: Parse, use: Use): boolean {
      const blind = isNullishTest(use) ? undefined : blindTestOf(use);
      if ((!blind && !isNullishTest(use)) || !isAlwaysComputed(analysis, use.node)) return false;
      const finding = { data: { parse: say.code(parse.node) }, cause: parse.node };
      const doubt = (): boolean => isNaNMinded(analysis, parse);
      if (!blind) {
        const suggest = offer(['defaultForNaN', defaultForNaN(use)]);
        return report({ ...finding, node: use.parent, messageId: 'deadDefault', suggest, doubt });
      }
      const { test, id, meansFailed } = blind;
      const failed = isNaNCode(use.node);
      return report({
        ...finding,
        node: test,
        messageId: id,
        suggest: offer(['testNaN', failed && edits.replace(test, meansFailed ? failed : edits.unary('!', failed))]),
        doubt: () => doubt() || isBesideOrdering(test, parse),
      });
    }

    function rejectNaN({ first: { node, parent }, outcome, isCeiling }: RangeCheck): Fix {
      // Nobody means the largest value by a text that is no number.
      const failed = isRepeatable(node) && !(isCeiling && outcome === 'replaced') ? isNaNCode(node) : undefined;
      if (!failed) return undefined;
      const isAlternative = parent.parent?.type === 'LogicalExpression' && parent.parent.operator === '||';
      return isAlternative
        ? (fixer) => fixer.insertTextBefore(parent, `${failed.text} || `)
        : edits.replace(parent, edits.binary(failed, '||', edits.bare(parent)));
    }

    function checkRange(parse: Parse): void {
      const check = rangeCheckOf(analysis, parse);
      const node = check?.test ?? parse.clamps[0];
      const shown = node && groundOfNaN(analysis, parse, node);
      if (!node || !shown) return;
      report({
        node,
        messageId: check ? 'passes' : 'clamp',
        data: {
          parse: say.code(parse.node),
          ground: say.ground(shown),
          by: node.type === 'CallExpression' && analysis.globalOf(node.callee),
        },
        suggest: offer(['rejectNaN', check && rejectNaN(check)]),
        ground: weigh(shown, check),
        doubt: () => isNaNMinded(analysis, parse),
        cause: node,
      });
    }

    function check(node: Node): void {
      const parse = mayBeTested(node) ? parseAt(analysis, node) : undefined;
      if (parse && !parse.uses.some((use) => checkBlindTest(parse, use))) checkRange(parse);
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
