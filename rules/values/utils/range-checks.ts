import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { soundsFinal } from '../../../src/graph/assertions';
import { rootOf } from '../../../src/graph/variables';
import type { Use } from '../../../src/program/uses';
import { contains, lastName, unwrap, type Node } from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { mayBeNaN, type Parse } from './parses';

type Branch = TSESTree.IfStatement | TSESTree.ConditionalExpression;

/** A test that picks out the bad values of a number, which NaN fails like every comparison. */
export interface RangeCheck {
  readonly test: Node;
  /** Its first comparison of the number. */
  readonly first: Use;
  /** What becomes of a bad value: an error, an early end, or another value in its place. */
  readonly outcome: 'fails' | 'leaves' | 'replaced';
  /** It only sets an upper limit, which says little of whether there has to be a number at all. */
  readonly isCeiling: boolean;
  readonly isTwoSided: boolean;
}

const isOrdered = (use: Use): boolean => use.role === 'operand' && isOrdering(use.operator);
const asksBelow = (use: Use): boolean => use.role === 'operand' && use.operator.startsWith('<') === use.isLeft;

/** The `if` or `?:` whose first branch the comparison leads to when it is true. */
function branchOf({ parent }: Use): Branch | undefined {
  let test = parent;
  while (test.parent?.type === 'LogicalExpression' && test.parent.operator !== '??') test = test.parent;
  const branch = test.parent;
  return (branch?.type === 'IfStatement' || branch?.type === 'ConditionalExpression') && branch.test === test
    ? branch
    : undefined;
}

/** Are the two comparisons alternatives, as in `n < 1 || n > 9`, and not both required? */
function areAlternatives(a: Use, b: Use): boolean {
  let common: Node | undefined = a.parent;
  while (common && !contains(common, b.parent)) common = common.parent;
  return common?.type === 'LogicalExpression' && common.operator === '||';
}

function outcomeOf(analysis: Analysis, branch: Branch, { node }: Use): RangeCheck['outcome'] | undefined {
  if (branch.type === 'ConditionalExpression') {
    let last = unwrap(branch.alternate);
    while (last.type === 'ConditionalExpression') last = unwrap(last.alternate);
    return analysis.same(last, node) && analysis.constantOf(branch.consequent) !== undefined ? 'replaced' : undefined;
  }
  const { consequent } = branch;
  const last = consequent.type === 'BlockStatement' ? consequent.body.at(-1) : consequent;
  if (last?.type === 'ThrowStatement') return 'fails';
  const done =
    last?.type === 'ExpressionStatement' ? last.expression : last?.type === 'ReturnStatement' && last.argument;
  if (done && done.type === 'CallExpression' && soundsFinal(lastName(done.callee))) return 'fails';
  if (last?.type === 'ReturnStatement' || last?.type === 'ContinueStatement') return 'leaves';
  const { source } = analysis.file;
  const isStore = done && done.type === 'AssignmentExpression' && done.operator === '=';
  return isStore && source.getText(done.left) === source.getText(node) ? 'replaced' : undefined;
}

/** The first check of the number's range that lets NaN go on. */
export function rangeCheckOf(analysis: Analysis, { uses }: Parse): RangeCheck | undefined {
  const comparisons = uses.filter(isOrdered).sort((a, b) => a.node.range[0] - b.node.range[0]);
  const checks = comparisons.flatMap((first): RangeCheck[] => {
    const branch = branchOf(first);
    const outcome = branch && outcomeOf(analysis, branch, first);
    if (!branch || !outcome || !mayBeNaN(analysis, first)) return [];
    const others = comparisons.filter((each) => each !== first && contains(branch.test, each.node));
    if (!others.every((other) => areAlternatives(first, other))) return [];
    const isTwoSided = others.some((other) => asksBelow(other) !== asksBelow(first));
    const isCeiling = !isTwoSided && !asksBelow(first);
    // `if (n > 0) return n` and `if (n < 60) return 'now'` sort good values.
    const limit = first.role === 'operand' ? analysis.constantOf(first.other) : undefined;
    if (outcome === 'leaves' && !isTwoSided && (isCeiling || limit === undefined || limit > 1)) return [];
    // `if (balance < amount)` is about another value, and not about whether this one is valid.
    if (!isTwoSided && limit === undefined && outcome !== 'replaced') return [];
    const later = uses.filter(
      (use) =>
        !contains(branch.test, use.node) &&
        !contains(branch.consequent, use.node) &&
        !(use.role === 'operand' && isComparison(use.operator)) &&
        (use.node.range[0] >= branch.range[0] || rootOf(use.node) !== rootOf(branch)),
    );
    const goesOn = later.length === 0 ? isTwoSided : later.some((use) => mayBeNaN(analysis, use));
    return goesOn ? [{ test: branch.test, first, outcome, isCeiling, isTwoSided }] : [];
  });
  return checks.find(({ isCeiling }) => !isCeiling) ?? checks[0];
}
