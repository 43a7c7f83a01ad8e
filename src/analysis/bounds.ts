import { accumulationOf, type Accumulation } from '../evidence/accumulations';
import { Path } from '../evidence/path';
import { resolve, type Term } from '../graph/terms';
import { testsIn } from '../program/conditions';
import { ofVisit } from '../program/element-facts';
import { elementOf } from '../program/written-types';
import { narrowBy } from '../ranges/narrowing';
import { isOptionalChain } from '../syntax/shapes';
import { unwrap, type Node } from '../syntax/syntax';
import { allowedBy, type DeclaredRange } from '../types/declared-range';
import { isOrdering } from '../values/comparisons';
import { constantOf } from '../values/questions';
import { ANYTHING, intersect, NULLISH, type Value } from '../values/value';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

/** The declared range that an expression reads, if any. */
export function declaredRangeOf(analysis: Analysis, node: Node): DeclaredRange | undefined {
  for (let term = analysis[INSIDE].siteOf(node)?.term; term; term = term.kind === 'alias' ? term.inner : undefined) {
    const range = analysis[INSIDE].file.typing.declaredRange(term);
    if (range) return range;
  }
  return undefined;
}

/** Has a function checked the value, or a test compared it with something that is not constant? */
export function isBoundedByUnknown(analysis: Analysis, node: Node): boolean {
  const site = analysis[INSIDE].siteOf(node);
  if (!site) return true;
  const path = Path.at(analysis[INSIDE].file, site.guard);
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
      ([side, other]) => isSubject(side) && constantOf(analysis[INSIDE].file.belief.rangeOf(other)) === undefined,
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

/** The values that a call such as `list.map(Number)` most likely gives to its built-in callback. */
export function mappedRangeOf(analysis: Analysis, call: Node, list: Node): Value | undefined {
  const { file } = analysis[INSIDE];
  const [term, whole] = [analysis[INSIDE].termOf(call), analysis[INSIDE].termOf(list)];
  const applied = term?.kind === 'call' ? term.applied : undefined;
  const [element] = applied?.args ?? [];
  if (!applied || !element || !whole) return undefined;
  const tests = ofVisit(file, whole, element, applied.guard);
  const likely = narrowBy(tests, element, file.belief.rangeOf(element), file.belief);
  const declared =
    elementOf(analysis.typeOf(list))?.range ??
    file.checker?.rangeAt(unwrap(list), (ranges, at) => ranges.ofElement(at));
  return declared ? intersect(likely, allowedBy(declared)) : likely;
}

/** For the `value * 256` of a loop that adds a digit in each round: how far the value grows. */
export function growthOf(analysis: Analysis, scaling: Node): Accumulation | undefined {
  const term = analysis[INSIDE].termOf(scaling);
  return term && accumulationOf(term, Path.at(analysis[INSIDE].file, undefined));
}
