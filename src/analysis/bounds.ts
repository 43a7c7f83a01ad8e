import { Path } from '../evidence/path';
import { resolve, type Term } from '../graph/terms';
import { testsIn } from '../program/conditions';
import { isOptionalChain } from '../syntax/shapes';
import type { Node } from '../syntax/syntax';
import type { DeclaredRange } from '../types/declared-range';
import { isOrdering } from '../values/comparisons';
import { constantOf } from '../values/questions';
import { ANYTHING, NULLISH } from '../values/value';
import type { Analysis } from './analysis';

/** The declared range that an expression reads, if any. */
export function declaredRangeOf(analysis: Analysis, node: Node): DeclaredRange | undefined {
  for (let term = analysis.siteOf(node)?.term; term; term = term.kind === 'alias' ? term.inner : undefined) {
    const range = analysis.file.typing.declaredRange(term);
    if (range) return range;
  }
  return undefined;
}

/** Has a function checked the value, or a test compared it with something that is not constant? */
export function isBoundedByUnknown(analysis: Analysis, node: Node): boolean {
  const site = analysis.siteOf(node);
  if (!site) return true;
  const path = Path.at(analysis.file, site.guard);
  const { identities } = path;
  if (path.isBlocked || path.doubts.called.has(identities.of(site.term))) return true;
  return [...testsIn(path.conditions)].some(({ term }) => {
    if (term.kind !== 'binary' || !isOrdering(term.operator)) return false;
    const sides = [
      [term.left, term.right],
      [term.right, term.left],
    ] as const;
    const isSubject = (side: Term): boolean => {
      const shifted = resolve(side);
      return (
        identities.same(side, site.term) ||
        (shifted.kind === 'binary' &&
          /^[-+]$/.test(shifted.operator) &&
          [shifted.left, shifted.right].some((part) => identities.same(part, site.term)))
      );
    };
    return sides.some(
      ([side, other]) => isSubject(side) && constantOf(analysis.file.belief.rangeOf(other)) === undefined,
    );
  });
}

/** Does its type or a `?.` let the value be `null` or `undefined`, which a bit operator and `Number` take, and `BigInt` does not? */
export function mayBeAbsent(analysis: Analysis, node: Node): boolean {
  if (isOptionalChain(node) || isOptionalChain(analysis.sourceOf(node))) return true;
  const range = analysis.likelyRangeOf(node);
  const isUnknown = range.also === ANYTHING.also;
  return !isUnknown && (range.also & NULLISH) !== 0;
}
