import type { Analysis, Use } from '../../../src/analysis/analysis';
import { partsOf } from '../../../src/analysis/operands';
import { suggests } from '../../../src/platform/conventions';
import { contains, isCall, lastName, type CallNode, type Node } from '../../../src/syntax/syntax';
import { EQUALITIES } from '../../../src/values/comparisons';

/** `[a, b].sort().join()` makes one key of two values in either order. */
function isKeyOfPair(analysis: Analysis, sort: Node, list: Node): boolean {
  const pair = analysis.trace(list);
  if (!pair || partsOf(pair)?.length !== 2) return false;
  const isJoined = (use: Use): boolean => use.role === 'printed' || (use.role === 'object' && use.key === 'join');
  const uses = analysis.usesOf(sort);
  return uses.length > 0 && uses.every(isJoined);
}

const testsEquality = (node: Node): boolean =>
  isCall(node)
    ? suggests(lastName(node.callee), 'equalityTest')
    : node.type === 'BinaryExpression' && EQUALITIES.includes(node.operator);

/** `isEqual(a.sort(), b.sort())` only needs both lists to be sorted alike. */
function isComparedWithSorted({ nodes }: Analysis, sort: CallNode): boolean {
  let test: Node | undefined = sort.parent;
  while (test && !testsEquality(test)) test = test.type.endsWith('Expression') ? test.parent : undefined;
  const others = nodes.callsOf(lastName(sort.callee) ?? '').filter((each) => each !== sort);
  return others.some((each) => test !== undefined && contains(test, each));
}

/** Will any fixed order do, and so that of the text too? */
export const takesAnyOrder = (analysis: Analysis, sort: CallNode, list: Node): boolean =>
  isKeyOfPair(analysis, sort, list) || isComparedWithSorted(analysis, sort);
