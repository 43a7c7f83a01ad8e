import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { earlierTestsOf, type EarlierTest } from '../../../src/analysis/comparisons';
import { SIZE } from '../../../src/platform/builtin';
import { chainOf } from '../../../src/syntax/shapes';
import { contains, guardsThrow, lastName, type Node } from '../../../src/syntax/syntax';
import { decide, isOrdering, mirror, narrow, without, type Comparison } from '../../../src/values/comparisons';
import { constantOf } from '../../../src/values/questions';
import { Also, ANY_NUMBER, exactly, type Value } from '../../../src/values/value';

/** A comparison that an earlier one of the same value settles, whatever type that value has. */
export interface Contradiction {
  readonly earlier: TSESTree.BinaryExpression;
  readonly subject: Node;
  readonly result: boolean;
  /** The two are in one run of `&&`, which never holds, or of `||`, which always does. */
  readonly isJoined: boolean;
}

/** The numbers that a limit can be: a constant, or a length. */
function valuesOf(analysis: Analysis, limit: Node): Value | undefined {
  const constant = analysis.constantOf(limit);
  if (constant !== undefined) return typeof constant === 'number' ? exactly(constant) : undefined;
  return analysis.measuredBy(limit) ? SIZE : undefined;
}

/** What `operator limit` gives for the numbers that the earlier test has let through. */
function resultAfter(analysis: Analysis, earlier: EarlierTest, operator: Comparison, limit: Node): boolean | undefined {
  const before = valuesOf(analysis, earlier.limit);
  const now = before && valuesOf(analysis, limit);
  // `x >= 0 || x < 0` is a test for NaN.
  if (!before || !now || constantOf(before) === (constantOf(now) ?? NaN)) return undefined;
  // One text can be `==` to 0 and not `===`.
  const isLoose = [earlier.operator, operator].some((each) => each === '==' || each === '!=');
  const kinds = new Set([earlier.operator, operator].map(isOrdering));
  if (kinds.size > 1 || (isLoose && earlier.operator !== operator)) return undefined;
  return decide(operator, without(narrow(ANY_NUMBER, earlier.operator, before, earlier.outcome), Also.NaN), now);
}

function contradiction(
  analysis: Analysis,
  node: Node,
  subject: Node,
  operator: Comparison,
  limit: Node,
): Contradiction | undefined {
  for (const earlier of analysis.constantOf(subject) === undefined ? earlierTestsOf(analysis, subject) : []) {
    const result = resultAfter(analysis, earlier, operator, limit);
    if (result === undefined) continue;
    const isJoined = result !== earlier.outcome && chainOf(node, result ? '||' : '&&').includes(earlier.node);
    // A ladder of named limits is the author's to tune.
    const isTunable = [earlier.limit, limit].some((each) => lastName(each) !== undefined);
    if (isJoined || (!result && !isTunable && !guardsThrow(node)))
      return { earlier: earlier.node, subject, result, isJoined };
  }
  return undefined;
}

/** `x < 0 && x > 100` holds for no value, and `x !== 1 || x !== 2` for any. */
export function contradictionOf(analysis: Analysis, node: TSESTree.BinaryExpression): Contradiction | undefined {
  const operator = node.operator as Comparison;
  return (
    contradiction(analysis, node, node.left, operator, node.right) ??
    contradiction(analysis, node, node.right, mirror(operator), node.left)
  );
}

/** The longest run of `&&`, or of `||`, around the comparison that holds nothing but comparisons of the subject. */
export function runOf(analysis: Analysis, node: Node, subject: Node): { whole: Node; tests: Node[] } {
  const isOfSubject = (test: Node): boolean =>
    test.type === 'BinaryExpression' && [test.left, test.right].some((side) => analysis.same(side, subject));
  const { parent } = node;
  if (parent?.type !== 'LogicalExpression' || parent.operator === '??') return { whole: node, tests: [node] };
  const chain = chainOf(node, parent.operator);
  let whole = node;
  const testsIn = (part: Node): Node[] => chain.filter((test) => contains(part, test));
  while (
    whole.parent?.type === 'LogicalExpression' &&
    whole.parent.operator === parent.operator &&
    testsIn(whole.parent).every(isOfSubject)
  )
    whole = whole.parent;
  return { whole, tests: testsIn(whole) };
}
