import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis, Use } from '../../../src/analysis/analysis';
import { suggests } from '../../../src/platform/conventions';
import { chainOf } from '../../../src/syntax/shapes';
import { contains, lastName, unwrap, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { mayBeNaN, type Parse } from './parses';

type Branch = TSESTree.IfStatement | TSESTree.ConditionalExpression;

/** A test that picks out the values below a limit, or outside two, which NaN fails like every comparison. */
export interface RangeCheck {
  readonly test: Node;
  /** Its first comparison of the number. */
  readonly first: Use;
  /** It refuses a bad value, and does not put another in its place. */
  readonly refuses: boolean;
  /** It only returns early below a limit, which need not be meant as validation. */
  readonly isEarlyExit: boolean;
}

const isOrdered = (use: Use): boolean => use.role === 'operand' && isOrdering(use.operator);
const asksBelow = (use: Use): boolean => use.role === 'operand' && use.operator.startsWith('<') === use.isLeft;

/** The `if` or `?:` whose first branch the comparison leads to when it is true. */
function branchOf({ parent }: Use): Branch | undefined {
  let test = parent;
  while (test.parent?.type === 'LogicalExpression' && test.parent.operator !== '??') test = test.parent;
  const branch = test.parent;
  const isBranch = branch?.type === 'IfStatement' || branch?.type === 'ConditionalExpression';
  return isBranch && branch.test === test ? branch : undefined;
}

function outcomeOf(branch: Branch, uses: readonly Use[]): 'fails' | 'leaves' | 'replaces' | undefined {
  const holdsIt = (other: Node): boolean => uses.some(({ names }) => names.includes(lastName(other) ?? ''));
  if (branch.type === 'ConditionalExpression') return holdsIt(branch.alternate) ? 'replaces' : undefined;
  const last = branch.consequent.type === 'BlockStatement' ? branch.consequent.body.at(-1) : branch.consequent;
  if (last?.type === 'ThrowStatement') return 'fails';
  if (last?.type === 'ReturnStatement' || last?.type === 'ContinueStatement') return 'leaves';
  const done = last?.type === 'ExpressionStatement' ? unwrap(last.expression) : undefined;
  if (done?.type === 'CallExpression') return suggests(lastName(done.callee), 'final') ? 'fails' : undefined;
  return done?.type === 'AssignmentExpression' && holdsIt(done.left) ? 'replaces' : undefined;
}

/** The first check of the number's range that lets NaN go on. */
export function rangeCheckOf(analysis: Analysis, { uses }: Parse): RangeCheck | undefined {
  const comparisons = uses.filter(isOrdered).sort((a, b) => a.node.range[0] - b.node.range[0]);
  for (const first of comparisons) {
    const branch = branchOf(first);
    const outcome = branch && outcomeOf(branch, uses);
    if (!branch || !outcome || first.role !== 'operand' || !mayBeNaN(analysis, first)) continue;
    const { test } = branch;
    const own = comparisons.filter(({ node }) => contains(test, node));
    // `n >= 1 && n <= 9` picks out the good values.
    if (!own.every(({ parent }) => chainOf(first.parent, '||').includes(parent))) continue;
    const isTwoSided = own.some((each) => asksBelow(each) !== asksBelow(first));
    // `if (balance < amount)` is about another value, and `if (n < 60) return 'now'` sorts good ones.
    const limit = Number(analysis.constantOf(first.other));
    const isFloor = asksBelow(first) && limit <= (outcome === 'leaves' ? 1 : Infinity);
    if (isTwoSided || isFloor)
      return { test, first, refuses: outcome !== 'replaces', isEarlyExit: outcome === 'leaves' && !isTwoSided };
  }
  return undefined;
}
