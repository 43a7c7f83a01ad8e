import type { Analysis } from '../../src/analysis/analysis';
import { SEQUENCES } from '../../src/platform/containers';
import type { Node } from '../../src/syntax/syntax';

/** Is it a string, an array or a typed array, or for all that is known may be? */
export function mayBeSequence(analysis: Analysis, node: Node): boolean {
  return analysis.typeNamesOf(node).every((name) => SEQUENCES.includes(name));
}
