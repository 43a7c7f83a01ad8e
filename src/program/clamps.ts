import { resolve, type Merge, type Site } from '../graph/terms';
import { isOrdering } from '../values/comparisons';
import type { Program } from './program';

/** Is this input of the merge the limit of a clamp, as the second 9 is in `if (x > 9) x = 9`? A value reaches its limit. */
export function isClampLimit(
  { likelySame }: Pick<Program, 'likelySame'>,
  merge: Merge,
  { term, guard }: Site,
): boolean {
  const test = guard?.kind === 'test' && guard.outcome && !merge.loop ? resolve(guard.term) : undefined;
  if (test?.kind !== 'binary' || !isOrdering(test.operator)) return false;
  return likelySame.same(test.left, term) !== likelySame.same(test.right, term) && resolve(term).kind === 'constant';
}
