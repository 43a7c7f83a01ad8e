import { resolve, type Term } from '../graph/terms';
import type { Bindings } from '../program/identities';
import { isKnown } from '../types/type';
import type { Path } from './path';
import type { Via } from './steps';
import { Walk } from './walk';

/** A term at which a value is computed or comes in, with the tests between there and the place that asked. */
export interface Source {
  readonly term: Term;
  readonly path: Path;
  /** The cast that gives the term its only type, as in `input as bigint`. */
  readonly cast?: Term;
}

/**
 * Every value that a term may hand on unchanged. A parameter or a field that other code can also fill is among its own
 * sources, so that a claim about all of them is safe. So is a term behind which lies a step that `takes` refuses.
 */
export function sourcesOf(start: Term, from: Path, takes?: (via: Via) => boolean): Source[] {
  const { kind } = resolve(start);
  if (kind === 'constant' || kind === 'binary' || kind === 'unary') return [{ term: resolve(start), path: from }];
  const seen = new Map<Term, Bindings>();
  const sources = new Walk().from<Source>(start, from, {
    takes,
    enters({ term, path: { identities }, keys }) {
      if (keys.length > 0) return true;
      const isNew = seen.get(term) !== identities.bindings;
      seen.set(term, identities.bindings);
      return isNew;
    },
    at(term, path, behind, isOpen) {
      if (isOpen) return [...behind, { term: resolve(term), path }];
      if (term.kind !== 'alias' || term.reason !== 'cast' || isKnown(path.file.typing.written(term.inner)))
        return behind;
      return behind.map((source) => (source.term === term.inner ? { ...source, cast: term } : source));
    },
  });
  return sources.length > 0 ? sources : [{ term: resolve(start), path: from }];
}
