import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { mayBeAbsent } from '../../src/analysis/bounds';
import type { Use } from '../../src/program/uses';
import { createRule, offer } from '../../src/report/create-rule';
import { isSimple } from '../../src/report/edits';
import { onCall } from '../../src/report/listeners';
import { lastName, rewrap, type Node } from '../../src/syntax/syntax';
import { missAt, misusedMissOf } from './utils/misses';
import { isInList, suffixTestOf, testsForMiss, wrongTestsOf, type WrongTest } from './utils/search-tests';

const SEARCHES = ['indexOf', 'lastIndexOf', 'findIndex', 'findLastIndex', 'search'];

/** Is only the truth of the position read? The left side of `||` is also a value, unless the whole is a condition. */
function isTruthOnly({ parent }: Use): boolean {
  if (parent.type === 'AssignmentExpression') return false;
  if (parent.type !== 'LogicalExpression' || parent.operator === '&&') return true;
  let whole = rewrap(parent);
  while (whole.parent?.type === 'LogicalExpression') whole = whole.parent;
  return whole.parent !== undefined && 'test' in whole.parent && whole.parent.test === whole;
}

export default createRule({
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using or misreading the -1 that `indexOf` and its kin give for a miss',
      recommended: 'warn',
    },
    hasSuggestions: true,
    messages: {
      fromEnd: '{{value}}, and `{{by}}` counts a negative position from the end.',
      position: '{{value}}, and `{{by}}` takes that for a real {{role}}.',
      index: '{{value}}, and that is taken for the index of an element.',
      arithmetic: '{{value}}, and `{{operator}}` computes with it as if it were a position.',
      truthiness: '`{{method}}` gives -1 for a miss, which is truthy, and 0 for a match at the start, which is falsy.',
      nullish: '`{{method}}` gives -1 for a miss, never `undefined` or `null`.',
      skipsFirst: '`{{method}}` gives 0 for a match at the start, and this test takes that for a miss.',
      zero: '`{{method}}` gives -1 for a miss, and this test takes that for a match.',
      suffix: 'For a text that is one character too short both sides are -1, so this takes a miss for a suffix.',
      compare: 'Test whether it is {{meaning}}, with `{{test}}`.',
      guard: 'Do this only when the search finds something.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function comparisons(
      { kind, use, meansFound }: WrongTest,
      search: TSESTree.CallExpression,
    ): TSESLint.SuggestionReportDescriptor<'compare'>[] {
      const isBare = use.role !== 'operand' && meansFound;
      const isValueUsed = isBare && (kind === 'nullish' || !isTruthOnly(use));
      if (isValueUsed || (use.role === 'operand' && use.parent.type !== 'BinaryExpression')) return [];
      // A comparison would take the `undefined` of a `?.` for a match.
      if (mayBeAbsent(analysis, use.node)) return [];
      const operator = meansFound ? '!==' : '===';
      const compare = (limit: number, meaning: string): Parameters<typeof offer<'compare'>>[0] => [
        'compare',
        edits.replace(isBare ? use.node : use.parent, edits.binary(use.node, operator, limit)),
        { meaning, test: `${operator} ${limit}` },
      ];
      const withMiss = compare(-1, meansFound ? 'found' : 'missing');
      // Of an array, nobody asks whether an element is missing or comes after the first.
      if (kind !== 'truthiness' || (meansFound && isInList(analysis, search))) return offer(withMiss);
      return offer(withMiss, compare(0, meansFound ? 'not at the start' : 'at the start'));
    }

    /** Puts a statement that only removes elements under a test. One that adds some must not be left out. */
    function guard(use: Use, search: Node): TSESLint.ReportFixFunction | undefined {
      const { node, parent } = use;
      const statement = parent.parent;
      if (node.type !== 'Identifier' || analysis.sourceOf(node) !== search) return undefined;
      const removes =
        parent.type === 'CallExpression' && lastName(parent.callee) === 'splice' && parent.arguments.length <= 2;
      if (!removes || !parent.arguments.every(isSimple) || statement?.type !== 'ExpressionStatement') return undefined;
      // Under an `if` without braces, a new `if` could take over the `else`.
      if (!/^(?:BlockStatement|Program|SwitchCase)$/.test(statement.parent.type)) return undefined;
      return (fixer) => fixer.insertTextBefore(statement, `if (${node.name} !== -1) `);
    }

    function checkPositions(search: TSESTree.CallExpression): void {
      const misuse = misusedMissOf(analysis, judge, search);
      if (!misuse) return;
      const { kind, use, witness, demand } = misuse;
      report({
        node: use.node,
        messageId: kind,
        data: {
          value: say.witness(use.node, witness),
          by: demand?.by ?? (use.role === 'argument' ? lastName(use.call.callee) : ''),
          role: demand?.role ?? 'position',
          operator: use.role === 'operand' ? use.operator : '',
        },
        suggest: offer(['guard', guard(use, search)]),
        ground: witness.ground,
      });
    }

    function check(search: TSESTree.CallExpression): void {
      if (analysis.usesOf(search).every((use) => testsForMiss(analysis, use))) return;
      if (analysis.builtinOf(search)?.yields !== 'miss') return;
      const test = wrongTestsOf(analysis, search).find(
        (each) => judge.admits(each) && missAt(analysis, each.use.node, search),
      );
      const suffix = test ? undefined : suffixTestOf(analysis, search);
      if (suffix && missAt(analysis, search, search)) return void report({ node: suffix, messageId: 'suffix' });
      if (!test) return checkPositions(search);
      report({
        node: test.use.role === 'operand' ? test.use.parent : test.use.node,
        messageId: test.kind,
        data: { method: lastName(search.callee) },
        suggest: comparisons(test, search),
        ground: test.ground,
      });
    }

    return [onCall(SEARCHES, check)];
  },
});
