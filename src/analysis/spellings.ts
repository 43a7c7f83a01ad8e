import { BUDGETS } from '../graph/budgets';
import { operationOf, unwrap, type Node } from '../syntax/syntax';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

/** The expression, or for a variable all that is assigned to it. This builds no graph, so it can come first. */
export function spellingsOf({ [INSIDE]: { file } }: Analysis, outer: Node): Node[] {
  const node = unwrap(outer);
  if (node.type !== 'Identifier') return [node];
  const references = file.graphs.index.variables.get(node)?.references ?? [];
  return references.slice(0, BUDGETS.uses).flatMap(({ identifier: { parent }, writeExpr }) => {
    if (!writeExpr) return [];
    return [operationOf(parent) ? parent : unwrap(writeExpr)];
  });
}
