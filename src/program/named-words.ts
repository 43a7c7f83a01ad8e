import type { Call } from '../graph/terms';
import { wordNamedBy } from '../platform/names';
import { isCall, lastName } from '../syntax/syntax';
import { covers, type Value } from '../values/value';

/**
 * The word that a project's own `readUint32()` gives by its name. `allowed` is what its signature and its body allow,
 * and outweighs the name. No proof may rest on this.
 */
export function wordReadBy({ node }: Call, allowed: () => Value): Value | undefined {
  const named = isCall(node) ? wordNamedBy(lastName(node.callee), 'wordReader') : undefined;
  return named && covers(allowed(), named) ? named : undefined;
}
