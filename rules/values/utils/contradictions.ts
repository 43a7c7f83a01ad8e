import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { BUDGETS } from '../../../src/graph/budgets';
import { SIZE } from '../../../src/platform/builtin';
import type { Condition } from '../../../src/program/conditions';
import { chainOf } from '../../../src/syntax/shapes';
import { guardsThrow, isFunction, lastName, type Node } from '../../../src/syntax/syntax';
import {
  decide,
  isComparison,
  isOrdering,
  mirror,
  narrow,
  without,
  type Comparison,
} from '../../../src/values/comparisons';
import { constantOf } from '../../../src/values/questions';
import { Also, ANY_NUMBER, exactly, type Value } from '../../../src/values/value';

/** A comparison that an earlier one of the same value settles, whatever type that value has. */
export interface Contradiction {
  readonly earlier: TSESTree.BinaryExpression;
  readonly subject: Node;
  readonly result: boolean;
  /** The `&&` or `||` that joins the two, if they are in one condition. */
  readonly join: TSESTree.LogicalExpression | undefined;
}

/** `subject <operator> limit`, where the limit is a number. An ordering makes a number of the subject too. */
interface Test {
  readonly node: TSESTree.BinaryExpression;
  readonly subject: Node;
  readonly operator: Comparison;
  readonly limit: Node;
}

/** Each way to read an ordering as a test of one side. */
function testsOf(node: Node): Test[] {
  if (node.type !== 'BinaryExpression' || !isComparison(node.operator) || !isOrdering(node.operator)) return [];
  const { left, right, operator } = node;
  const both = [
    { node, subject: left, operator, limit: right },
    { node, subject: right, operator: mirror(operator), limit: left },
  ];
  return both.filter(({ subject }) => subject.type !== 'Literal');
}

/** The tests that have given a known outcome just before: earlier in the condition, or higher up a ladder. */
function earlierTestsOf(node: Node): { test: Node; outcome: boolean; join?: TSESTree.LogicalExpression }[] {
  const found: ReturnType<typeof earlierTestsOf> = [];
  for (
    let inner = node;
    inner.parent && !isFunction(inner.parent) && found.length < BUDGETS.fanIn;
    inner = inner.parent
  ) {
    const { parent } = inner;
    if (parent.type === 'LogicalExpression' && parent.right === inner && parent.operator !== '??') {
      const tests = chainOf(parent, parent.operator).filter(({ range }) => range[1] <= inner.range[0]);
      found.push(
        ...tests.map((test) => ({
          test,
          outcome: parent.operator === '&&',
          join: inner === node ? parent : undefined,
        })),
      );
    } else if ((parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') && parent.test !== inner) {
      found.push({ test: parent.test, outcome: parent.consequent === inner });
    } else if (parent.type === 'BlockStatement' && inner.type === 'IfStatement') {
      const before = parent.body.slice(0, parent.body.indexOf(inner)).slice(-BUDGETS.fanIn);
      found.push(
        ...before.flatMap((each) => (each.type === 'IfStatement' ? [{ test: each.test, outcome: false }] : [])),
      );
    }
  }
  return found;
}

/** The numbers that a limit can be: a constant, or a length. */
function valuesOf(analysis: Analysis, limit: Node): Value | undefined {
  const constant = analysis.constantOf(limit);
  if (constant !== undefined) return typeof constant === 'number' ? exactly(constant) : undefined;
  return analysis.measuredBy(limit) ? SIZE : undefined;
}

/** Has the test certainly given the outcome on the way to the later one, and of the same value? */
function stillHolds(analysis: Analysis, earlier: Test, later: Test, outcome: boolean): boolean {
  const { conditions, sameForSure } = analysis.file;
  const [first, second] = [analysis.siteOf(earlier.subject), analysis.siteOf(later.subject)];
  const isMade = (each: Condition): boolean =>
    each.kind === 'test' && each.term.node === earlier.node && each.outcome === outcome;
  if (!first || !second || !conditions.along(second.guard).some(isMade)) return false;
  return sameForSure.same(first.term, second.term);
}

/** Is the ordering settled by an earlier one? `x < 0 && x > 100` holds for no value, and `x >= 2 || x < 3` for any number. */
export function contradictionOf(analysis: Analysis, node: Node): Contradiction | undefined {
  const { source } = analysis.file;
  const own = testsOf(node);
  for (const { test, outcome, join } of own.length > 0 ? earlierTestsOf(node) : []) {
    for (const earlier of testsOf(test)) {
      const later = own.find(({ subject }) => source.getText(subject) === source.getText(earlier.subject));
      const [before, now] = later ? [earlier, later].map(({ limit }) => valuesOf(analysis, limit)) : [];
      if (!later || !before || !now || constantOf(before) === (constantOf(now) ?? NaN)) continue;
      // A ladder of named limits is the author's to tune.
      if (!join && [earlier, later].some(({ limit }) => lastName(limit) !== undefined)) continue;
      const left = without(narrow(ANY_NUMBER, earlier.operator, before, outcome), Also.NaN);
      const result = decide(later.operator, left, now);
      const isContradiction = join ? result === !outcome : result === false && !guardsThrow(node);
      if (result !== undefined && isContradiction && stillHolds(analysis, earlier, later, outcome))
        return { earlier: earlier.node, subject: later.subject, result, join };
    }
  }
  return undefined;
}
