import type { Term } from '../graph/terms';
import type { Quantity } from '../ranges/relations/relations';
import type { Node } from '../syntax/syntax';
import { expectedLength } from './expectations';
import { shownBy, type Badness } from './grounds';
import { forSomeCaller, isFilledFromInput, isInput } from './inputs';
import type { Path } from './path';
import type { Search } from './search';
import { ASSUMED, INPUT, weaknessOf, witness, type Ground, type Input, type Witness } from './witness';

/** A length that may be 0 or 1. */
export function shortLengths(search: Search, term: Term, start: Path): Witness[] {
  if (term.kind !== 'member' || !search.file.typing.sizeOf(term) || term.key === 'byteOffset') return [];
  const of = term.node.type === 'MemberExpression' ? term.node.object : term.object.node;
  return [0, 1].flatMap((length) => {
    const input: Input = { kind: 'length', of, list: term.object, length };
    if (search.isHasty) return [witness('short', length, term, { input })];
    if (term.written) {
      const isOpen =
        isFilledFromInput(term.object, term.node, start) &&
        !start.relations.excludes(start.relations.formOf(term), length);
      return isOpen ? [witness('short', length, term, { input, ground: INPUT })] : [];
    }
    const ground = groundOfLength(search, term.object, length, term.node, start);
    return ground ? [witness('short', length, term, { input, ground })] : [];
  });
}

/** Why the array, which is read at `place`, may have this length. None if something keeps it from that. */
export function groundOfLength(
  search: Search,
  array: Term,
  length: number,
  place: Node,
  start: Path,
): Ground | undefined {
  const partsOf = (path: Path): Quantity[] => [...path.relations.sizeOf(array).factors.keys()];
  const isOpen = (term: Term, { relations }: Path): boolean => !relations.excludes(relations.sizeOf(term), length);
  const question: Badness = { isBad: (_, made) => made === length || (made < length && made === 0), isOpen, place };
  const judge = (path: Path): Witness[] => {
    const parts = partsOf(path);
    if (path.isChecked(array) || parts.some((part) => !part.isSize || path.isChecked(part.term))) return [];
    const groundOf = (term: Term): Ground =>
      shownBy(term, path, question) ??
      (isInput(term, path, true) || isFilledFromInput(term, place, path) ? INPUT : ASSUMED);
    // All parts have to be short at once. A length that is a constant is only one that a caller passes.
    const [weakest] = parts.map(({ term }) => groundOf(term)).sort((a, b) => weaknessOf(b) - weaknessOf(a));
    let ground = weakest ?? shownBy(array, path, question);
    if (!ground || (ground === ASSUMED && !search.assumes) || !isOpen(array, path)) return [];
    if (ground === INPUT) ground = expectedLength(array, length, (each) => each === length, place, path) ?? INPUT;
    return [witness('short', length, array, { ground })];
  };
  return forSomeCaller(search, start, partsOf, judge)[0]?.ground;
}
