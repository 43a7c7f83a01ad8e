import { type Term } from '../graph/terms';
import type { Quantity } from '../ranges/relations/relations';
import { forSomeCaller, isFileContent, isInput } from './inputs';
import type { Path } from './path';
import type { Search } from './search';
import { witness, type Witness } from './witness';

/** A length that may be 0 or 1. */
export function shortLengths(search: Search, term: Term, start: Path): Witness[] {
  if (term.kind !== 'member' || term.written || !search.file.typing.sizeOf(term) || term.key === 'byteOffset')
    return [];
  const of = term.node.type === 'MemberExpression' ? term.node.object : term.object.node;
  return [0, 1].flatMap((length) => {
    const found = witness('short', length, term, { input: { kind: 'length', of, length } });
    return search.isHasty ? [found] : lengthMayBe(search, term.object, length, start) ? [found] : [];
  });
}

/** Is the array an input that nothing keeps from having this length? */
export function lengthMayBe(search: Search, array: Term, length: number, start: Path): boolean {
  const partsOf = (path: Path): Quantity[] => [...path.relations.sizeOf(array).factors.keys()];
  const judge = (path: Path): Witness[] => {
    const parts = partsOf(path);
    const isFree =
      parts.length > 0 &&
      parts.every(
        (part) =>
          part.isSize &&
          (search.isStrict || !isFileContent(part.term)) &&
          (search.isStrict || isInput(part.term, path, true)) &&
          !path.isChecked(part.term),
      );
    return isFree && !path.isChecked(array) && !path.relations.excludes(path.relations.sizeOf(array), length)
      ? [witness('short', length, array)]
      : [];
  };
  return forSomeCaller(search, start, partsOf, judge).length > 0;
}
