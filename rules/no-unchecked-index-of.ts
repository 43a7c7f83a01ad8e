import type { TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../src/flow/analysis';
import { demandOn, isAddition, passedTo } from '../src/flow/queries/requirements';
import { createRule, offer, REPORT_UNPROVEN } from '../src/report/create-rule';
import { isSimple } from '../src/report/edits';
import { isWritten, lastName, receiverOf, rewrap, type Node } from '../src/syntax';
import { isComparison, mirror } from '../src/values/comparisons';

const SEARCHES = /^(?:indexOf|lastIndexOf|findIndex|findLastIndex|search)$/;

/** Separators that mean something else at the start of a text, as in `.profile` or `@name`. */
const NEEDS_PREFIX = /^[@.:=/\\#?_-]/;

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using or misreading the -1 that `indexOf` and its kin give for a miss',
      recommended: 'warn',
    },
    hasSuggestions: true,
    ...REPORT_UNPROVEN,
    messages: {
      fromEnd: '{{value}}, and `{{by}}` counts a negative position from the end.',
      position: '{{value}}, and that is no {{role}} for `{{by}}`.',
      index: '{{value}}, and there is no element at that index.',
      arithmetic: '{{value}}, and `{{operator}}` computes with it as if it were a position.',
      truthiness: '`{{method}}` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
      skipsFirst: '`{{method}}` gives 0 for a match at the start, and this test takes that for a miss.',
      compare: 'Test whether it is {{meaning}}, with `{{test}}`.',
      guard: 'Do this only when the search finds something.',
    },
  },
  create({ context, analysis, edits, say, isStrict }) {
    const missAt = (node: Node, call: Node) => analysis.witness(node, ['miss'], ({ origin }) => origin.node === call);

    const compare = (node: Node, value: Node, operator: string, limit: number, meaning: string) =>
      [
        'compare',
        edits.replace(node, edits.binary(value, operator, limit)),
        { meaning, test: `${operator} ${limit}` },
      ] as const;

    function checkTruthiness(call: Node, use: Use, method: string): boolean {
      const isTested =
        use.role === 'tested' && !(use.parent.type === 'LogicalExpression' && use.parent.operator === '??');
      if ((!isTested && passedTo(analysis, use) !== 'Boolean') || !missAt(use.node, call)) return false;
      const isNegated = use.parent.type === 'UnaryExpression';
      const suggest = isNegated
        ? offer(
            compare(use.parent, use.node, '===', -1, 'missing'),
            compare(use.parent, use.node, '===', 0, 'at the start'),
          )
        : offer(
            compare(use.node, use.node, '!==', -1, 'found'),
            compare(use.node, use.node, '!==', 0, 'not at the start'),
          );
      context.report({ node: use.node, messageId: 'truthiness', data: { method }, suggest });
      return true;
    }

    /** `indexOf(x) > 0` for "contains", where the position serves nothing else. */
    function checkComparison(call: TSESTree.CallExpression, use: Use, method: string): boolean {
      if (use.role !== 'operand' || !isComparison(use.operator) || use.parent.type !== 'BinaryExpression') return false;
      const test = `${use.isLeft ? use.operator : mirror(use.operator)} ${analysis.constantOf(use.other)}`;
      const isContains =
        test === '> 0' ||
        test === '>= 1' ||
        (isStrict && /^!==? 0$/.test(test) && analysis.typeNameOf(receiverOf(call) ?? call) === 'Array');
      if (!isContains && test !== '<= 0' && test !== '< 1') return false;
      const needle = call.arguments[0] && analysis.stringOf(call.arguments[0]);
      const isText = analysis.typeNameOf(receiverOf(call) ?? call) !== 'Array';
      if (
        !isStrict &&
        (/last/i.test(method) || call.arguments.length > 1 || (isText && NEEDS_PREFIX.test(needle ?? '')))
      )
        return false;
      const suggestion = isContains
        ? compare(use.parent, use.node, '!==', -1, 'found')
        : compare(use.parent, use.node, '===', -1, 'missing');
      context.report({ node: use.parent, messageId: 'skipsFirst', data: { method }, suggest: offer(suggestion) });
      return true;
    }

    function guarded(use: Use) {
      const statement = use.role === 'argument' ? use.call.parent : undefined;
      const isListed =
        statement?.type === 'ExpressionStatement' &&
        /^(?:BlockStatement|Program|SwitchCase)$/.test(statement.parent.type);
      if (!isListed || use.node.type !== 'Identifier' || !isSimple(use.node)) return [];
      const { name } = use.node;
      return offer([
        'guard',
        analysis.builtinOf(use.node)?.yields === 'miss' &&
          ((fixer) => fixer.insertTextBefore(statement, `if (${name} !== -1) `)),
      ]);
    }

    function checkPosition(call: Node, use: Use): boolean {
      const demand = demandOn(analysis, use);
      let messageId: 'fromEnd' | 'position' | 'index' | 'arithmetic' | undefined;
      // From -1, `substring` takes the whole text, which is the usual answer when a marker is absent.
      if (
        demand?.otherwise === 'clamps' &&
        use.role === 'argument' &&
        use.index === 0 &&
        analysis.same(use.node, call) &&
        !isStrict
      )
        return false;
      if (demand && demand.role !== 'word') messageId = demand.otherwise === 'wraps' ? 'fromEnd' : 'position';
      else if (
        use.role === 'operand' &&
        (use.operator === '*' || use.operator === '|' || (use.operator === '<<' && use.isLeft))
      )
        messageId = 'arithmetic';
      else if (use.role === 'index') {
        // A plain read gives `undefined` for a miss, which is often just what is wanted.
        const outer = rewrap(use.member).parent;
        const isDereferenced =
          outer?.type === 'MemberExpression' && outer.object === rewrap(use.member) && !outer.optional;
        if (isStrict || isDereferenced || isWritten(use.member)) messageId = 'index';
      }
      const found = messageId && missAt(use.node, call);
      if (!messageId || !found) return false;
      const data = {
        value: say.witness(use.node, found),
        by: demand?.by,
        role: demand?.role,
        operator: use.role === 'operand' ? use.operator : '',
      };
      context.report({
        node: use.node,
        messageId: messageId === 'fromEnd' && found.value >= 0 ? 'position' : messageId,
        data,
        suggest: guarded(use),
      });
      return true;
    }

    return {
      CallExpression(call): void {
        const method = lastName(call.callee) ?? '';
        if (!SEARCHES.test(method)) return;
        const direct = analysis.usesOf(call);
        const isPlainTest = (use: Use): boolean =>
          use.role === 'unary' ||
          (use.role === 'operand' && isComparison(use.operator) && Number(analysis.constantOf(use.other)) < 0);
        if (direct.every(isPlainTest) || analysis.builtinOf(call)?.yields !== 'miss') return;
        const [only] = direct;
        if (direct.length === 1 && only && checkComparison(call, only, method)) return;
        if (direct.some((use) => checkTruthiness(call, use, method))) return;
        analysis.usesOf(call, isAddition).some((use) => checkPosition(call, use));
      },
    };
  },
});
