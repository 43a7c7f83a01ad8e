import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../../../src/analysis/analysis';
import { mayBeAbsent } from '../../../src/analysis/bounds';
import { createRule, offer } from '../../../src/report/create-rule';
import { isSimple } from '../../../src/report/edits';
import { onCall } from '../../../src/report/listeners';
import { lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import { missAt, misusedMissOf } from './misused-misses';
import { isInList, isRightTest, isTest, suffixTestOf, wrongTestsOf, type WrongTest } from './wrong-tests';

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
      description: 'Disallow using or misreading the -1 that a search such as `indexOf` gives for a miss',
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
      admitsMiss: '`{{method}}` gives -1 for a miss, and this test takes that for a match.',
      suffix: 'For a text that is one character too short both sides are -1, so this takes a miss for a suffix.',
      compare: 'Test whether it is {{meaning}}, with `{{test}}`.',
      alsoMiss: 'Test for -1 too.',
      guard: 'Do this only when the search finds something.',
    },
  },
  create({ analysis, edits, say, judge, report }) {
    function comparisons(
      { kind, use, meansFound }: WrongTest,
      search: TSESTree.CallExpression,
    ): TSESLint.SuggestionReportDescriptor<'compare' | 'alsoMiss'>[] {
      const isBare = use.role !== 'operand' && meansFound;
      const isValueUsed = isBare && (kind === 'nullish' || !isTruthOnly(use));
      if (isValueUsed || (use.role === 'operand' && use.parent.type !== 'BinaryExpression')) return [];
      // A comparison would take the `undefined` of a `?.` for a match.
      if (mayBeAbsent(analysis, use.node)) return [];
      const operator = meansFound ? '!==' : '===';
      // The list may have shrunk since the position was stored, so a test against its length stays.
      if (use.role === 'operand' && analysis.measuredBy(use.other) && isSimple(use.node)) {
        const forMiss = edits.bare(edits.binary(use.node, operator, -1));
        const both = edits.binary(forMiss, meansFound ? '&&' : '||', edits.bare(use.parent));
        return offer(['alsoMiss', edits.replace(use.parent, both)]);
      }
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

    /** Puts a statement that removes or replaces elements under a test. One that only adds some must not be left out. */
    function guard(use: Use, search: Node): TSESLint.ReportFixFunction | undefined {
      const { node, parent } = use;
      const statement = parent.parent;
      if (node.type !== 'Identifier' || analysis.sourceOf(node) !== search) return undefined;
      const removes =
        parent.type === 'CallExpression' &&
        lastName(parent.callee) === 'splice' &&
        analysis.constantOf(parent.arguments[1] ?? node) !== 0;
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

    /** Does the result that the test misreads get there: the 0 of a first match, or else the -1? */
    function isReached({ kind, use }: WrongTest, search: Node): boolean {
      return kind === 'skipsFirst' ? analysis.same(use.node, search) : missAt(analysis, use.node, search) !== undefined;
    }

    function check(search: TSESTree.CallExpression): void {
      const uses = analysis.usesOf(search);
      const isRight = (use: Use): boolean => isRightTest(analysis, use);
      if (judge.takesLatent ? uses.every(isRight) : uses.some(isRight) || !uses.some(isTest)) return;
      if (analysis.builtinOf(search)?.yields !== 'miss') return;
      const test = wrongTestsOf(analysis, search).find((each) => judge.admits(each) && isReached(each, search));
      const suffix = test ? undefined : suffixTestOf(analysis, search);
      if (suffix && missAt(analysis, search, search)) return void report({ node: suffix, messageId: 'suffix' });
      if (!test) return judge.takesLatent ? checkPositions(search) : undefined;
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
