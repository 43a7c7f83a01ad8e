import type { Analysis } from '../../../src/analysis/analysis';
import { demandOn, passedTo } from '../../../src/analysis/demands';
import { isNamedConstant } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { operatorOf, type OperationNode } from '../../../src/syntax/syntax';
import { UINT32_MAX } from '../../../src/values/value';
import { wideValueOf } from '../wide-values';

/**
 * For `%` or `/` by 0xffffffff where 2^32 is meant: the operations that split the value into words. A quotient alone
 * scales a word to the range from 0 to 1, and a remainder alone may be any hash.
 */
export function offByOneSplitOf(analysis: Analysis, node: OperationNode): OperationNode[] | undefined {
  const isByAllOnes = ({ right }: OperationNode): boolean =>
    analysis.firstLook(() => right.type === 'Literal' || isNamedConstant(right)) &&
    analysis.constantOf(right) === UINT32_MAX;
  if (!isByAllOnes(node)) return undefined;
  const divisions = analysis.nodes.under('operators', ['%', '/']) as OperationNode[];
  const twins = divisions.filter((other) => isByAllOnes(other) && analysis.same(other.left, node.left));
  if (new Set(twins.map(operatorOf)).size === 2) return twins;
  const uses = analysis.usesOf(node, (use) => does(passedTo(analysis, use), 'rounds'));
  const isStoredAsWord = uses.some((use) => demandOn(analysis, use)?.role === 'word');
  return isStoredAsWord && wideValueOf(analysis, node.left) ? twins : undefined;
}
