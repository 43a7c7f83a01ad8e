import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { partsOf } from '../../../src/analysis/operands';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { onCall } from '../../../src/report/listeners';
import { lastName, receiverOf, unwrap, type FunctionNode, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { parametersOver } from '../callbacks';
import { comparatorOf } from './comparators';
import { kindSortedAsText } from './elements';

const ASCENDING = {
  number: 'a - b',
  bigint: '(a < b ? -1 : a > b ? 1 : 0)',
} as const;

/** The one expression that the function returns, unless a declared type would reject a number in its place. */
function onlyResultOf({ body, returnType }: FunctionNode): Node | undefined {
  if (returnType && !/^TS(?:Any|Number)Keyword$/.test(returnType.typeAnnotation.type)) return undefined;
  if (body.type !== 'BlockStatement') return body;
  const [statement] = body.body;
  return (statement?.type === 'ReturnStatement' && statement.argument) || undefined;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: { description: 'Disallow sorting numbers as text, and comparators that cannot order', recommended: 'warn' },
    hasSuggestions: true,
    messages: {
      asText: 'Without a comparator, `{{method}}` orders {{kind}}s as text, so 10 comes before 9.',
      boolean: 'This comparator gives a boolean, which is never negative, so the array is not put in order.',
      bigint: 'This comparator gives a bigint, and `{{method}}` throws a TypeError on one.',
      neverNegative: 'This comparator never gives a negative number, so the array is not put in order.',
      ascending: 'Sort by value, smallest first.',
      threeWay: 'Give -1, 0 or 1.',
    },
  },
  create({ analysis, edits, report }) {
    /** Turns `a > b`, `a > b ? 1 : 0` or `a - b` into a comparison that gives 1 where that was true or positive. */
    function toThreeWay(result: Node): TSESLint.ReportFixFunction | undefined {
      const whole = unwrap(result);
      const isOneOrZero =
        whole.type === 'ConditionalExpression' &&
        analysis.constantOf(whole.consequent) === 1 &&
        analysis.constantOf(whole.alternate) === 0;
      const node = isOneOrZero ? unwrap(whole.test) : whole;
      if (node.type !== 'BinaryExpression' || !isSimple(node)) return undefined;
      const { operator, left, right } = node;
      if (!isOrdering(operator) && (operator !== '-' || isOneOrZero)) return undefined;
      const [after, before] = operator.startsWith('<') ? ['<', '>'] : ['>', '<'];
      const otherwise = edits.conditional(edits.binary(left, before, right), -1, 0);
      return edits.replace(result, edits.conditional(edits.binary(left, after, right), 1, otherwise));
    }

    /** `[a, b].sort().join()` makes one key of two values in either order. */
    function isKeyOfPair(sort: Node, list: Node): boolean {
      const pair = analysis.trace(list);
      if (!pair || partsOf(pair)?.length !== 2) return false;
      const uses = analysis.usesOf(sort);
      return (
        uses.length > 0 && uses.every((use) => use.role === 'printed' || (use.role === 'object' && use.key === 'join'))
      );
    }

    function checkDefaultOrder(node: TSESTree.CallExpression, list: Node, method: string): void {
      const kind = kindSortedAsText(analysis, list);
      if (!kind || isKeyOfPair(node, list)) return;
      const [absent] = node.arguments;
      const isNullable = (analysis.typeOf(list)?.element?.()?.names.length ?? 1) > 1;
      // `sort` never passes `undefined` on, but the compiler does not know that.
      const order = isNullable ? kind === 'number' && 'Number(a) - Number(b)' : ASCENDING[kind];
      const comparator = order ? `${parametersOver(analysis, list, ['a', 'b'], kind)} => ${order}` : false;
      const repair =
        comparator !== false && (absent ? edits.replace(absent, comparator) : edits.appendArguments(node, comparator));
      report({ node, messageId: 'asText', data: { method, kind }, suggest: offer(['ascending', repair]) });
    }

    function checkComparator(node: Node, method: string): void {
      const found = comparatorOf(analysis.trace(node));
      if (!found) return;
      // A function with a name may have other callers, which want the result that it has.
      const result = found.definition === unwrap(node) ? onlyResultOf(found.definition) : undefined;
      const suggest = offer(['threeWay', result && toThreeWay(result)]);
      report({ node, messageId: found.fault, data: { method }, suggest });
    }

    function check(node: TSESTree.CallExpression): void {
      const method = lastName(node.callee) ?? '';
      const list = receiverOf(node);
      if (!list || analysis.builtinOf(node)?.name !== method) return;
      const [comparator] = node.arguments;
      const isAbsent = !comparator || (comparator.type === 'Identifier' && comparator.name === 'undefined');
      if (isAbsent) checkDefaultOrder(node, list, method);
      else checkComparator(comparator, method);
    }

    return [onCall(['sort', 'toSorted'], check)];
  },
});
