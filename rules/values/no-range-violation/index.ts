import type { TSESTree } from '@typescript-eslint/utils';
import { expectedRangeOf, mayDeclareRanges } from '../../../src/analysis/declared-ranges';
import { ASSUMED } from '../../../src/analysis/findings';
import { createRule, offer } from '../../../src/report/create-rule';
import { onNode } from '../../../src/report/listeners';
import { bounds, number } from '../../../src/report/wording';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import { isFunction, operationOf, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isJsdoc } from '../../../src/types/comments';
import { readTags } from '../../../src/types/tags';
import { UINT32_MAX } from '../../../src/values/value';
import { isUnproven, violationOf } from './violations';

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow values outside the range that their type or tags declare', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      violates: '{{value}}, but `{{name}}` is declared as {{bounds}}.',
      unproven: '{{subject}} is not known to be {{bounds}}, as `{{name}}` is declared.',
      badBound: '`{{tag}}` needs a number, such as 255, -1.5, 1e6 or 0xffff.',
      emptyRange: '`{{tag}}` is above the maximum of {{maximum}}, so no value is allowed.',
      unsigned: 'Read the bits as unsigned with `>>> 0`.',
      trunc: 'Drop the fraction with `Math.trunc`.',
    },
  },
  mindsSettings: true,
  create({ analysis, edits, say, judge, report }) {
    if (!mayDeclareRanges(analysis)) return [];

    function checkDeclarations(): void {
      const sourceCode = analysis.source;
      for (const comment of sourceCode.getAllComments().filter(isJsdoc)) {
        for (const { kind, text, offset, maximum } of readTags(comment.value).problems) {
          const start = comment.range[0] + '/*'.length + offset;
          const loc = {
            start: sourceCode.getLocFromIndex(start),
            end: sourceCode.getLocFromIndex(start + text.length),
          };
          report({
            loc,
            messageId: kind,
            data: { tag: text, maximum: maximum === undefined ? '' : number(maximum) },
          });
        }
      }
    }

    /** `target` is where a compound assignment stores its value. */
    function check(value: Node | null | undefined, target?: Node): void {
      const inner = value && unwrap(value);
      if (
        !value ||
        !inner ||
        isNonNumericLiteral(inner) ||
        isFunction(inner) ||
        /^(?:Object|Array|New)Expression$|^Spread/.test(inner.type)
      )
        return;
      const range = expectedRangeOf(analysis, value, target);
      if (!range) return;
      const found = violationOf(analysis, value, range);
      const ground = found ? found.ground : ASSUMED;
      if (!judge.admits({ ground }) || (!found && !isUnproven(analysis, value, range))) return;
      const isWord = found?.cause === 'signed' && Number(range.maximum) >= UINT32_MAX;
      report({
        node: value,
        messageId: found ? 'violates' : 'unproven',
        ground,
        data: {
          value: found && say.witness(value, found),
          subject: say.code(value),
          name: range.name,
          bounds: bounds(range),
        },
        suggest: offer(
          ['unsigned', isWord && edits.unsigned(value)],
          ['trunc', found?.cause === 'fraction' && edits.wrap(value, (part) => edits.call('Math.trunc', part))],
        ),
      });
    }

    const checkCall = (call: CallNode): void => {
      const spread = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
      for (const argument of spread === -1 ? call.arguments : call.arguments.slice(0, spread)) check(argument);
    };
    const checkCast = (
      node: TSESTree.TSAsExpression | TSESTree.TSSatisfiesExpression | TSESTree.TSTypeAssertion,
    ): void => {
      // A cast is how the author vouches for a value, so only evidence speaks against it.
      const range = expectedRangeOf(analysis, node.expression);
      if (range && violationOf(analysis, node.expression, range)) check(node.expression);
    };

    checkDeclarations();
    return [
      onNode(['CallExpression', 'NewExpression'], checkCall),
      onNode(['VariableDeclarator'], (node) => check(node.init)),
      onNode(['AssignmentPattern'], (node) => check(node.right)),
      onNode(['AssignmentExpression'], (node) => (operationOf(node) ? check(node, node.left) : check(node.right))),
      onNode(['PropertyDefinition'], (node) => check(node.value)),
      onNode(['Property'], (node) => node.parent.type === 'ObjectExpression' && check(node.value)),
      onNode(['ArrayExpression'], (node) => node.elements.slice(0, 1024).forEach((element) => check(element))),
      onNode(['ReturnStatement'], (node) => check(node.argument)),
      onNode(['ArrowFunctionExpression'], (node) => node.expression && check(node.body)),
      onNode(['TSAsExpression', 'TSSatisfiesExpression', 'TSTypeAssertion'], checkCast),
    ];
  },
});
