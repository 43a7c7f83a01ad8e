import { BUDGETS } from '../graph/budgets';
import { globalName, receiverTerm, resolve, type Term } from '../graph/terms';
import { ELEMENTS, SIZES } from '../platform/containers';
import { wordReadBy } from '../program/named-words';
import { soleName } from '../types/type';
import { isOrdering } from '../values/comparisons';
import { lowest } from '../values/questions';
import type { Path } from './path';
import { sourcesOf, type Source } from './sources';

// What makes a number a size, so that taking something off it, or it off something, may go below 0.

/** The reads of a built-in length that the value may be, each with the tests on the way. */
export const lengthsBehind = (term: Term, path: Path): Source[] =>
  sourcesOf(term, path).filter((source) => path.file.typing.sizeOf(source.term));

/** Is it a position that a search has found, or a number that is read from data as unsigned? */
function isFoundOrRead({ term, path }: Source): boolean {
  const { typing, belief } = path.file;
  if (term.kind === 'member') {
    const values = term.index && ELEMENTS.get(soleName(typing.ofObject(term)))?.values;
    return SIZES.has(term.key) || (values !== undefined && lowest(values) === 0);
  }
  if (term.kind === 'call' && wordReadBy(term, () => belief.rangeOf(term))) return lowest(belief.rangeOf(term)) === 0;
  const yields = term.kind === 'call' && receiverTerm(term) ? typing.builtinOf(term)?.builtin.yields : undefined;
  // What is done with a miss is another mistake.
  if (yields === 'miss') return path.relations.lowest(path.relations.formOf(term), 0) >= 0;
  return yields === 'limit' && lowest(belief.rangeOf(term)) === 0;
}

/** Is it a total that starts at 0 and has been counted up, by a loop that has ended or by other functions? */
function isCounted(term: Term, sources: readonly Source[], place: Term): boolean {
  const isRunning = term.kind === 'merge' && term.loop !== undefined && place.nest === term.nest;
  const isStart = ({ term: each }: Source): boolean => each.kind === 'constant' && each.value === 0;
  const isStep = ({ term: each }: Source): boolean =>
    (each.kind === 'unary' || each.kind === 'binary') &&
    each.operator.startsWith('+') &&
    /^(?:Update|Assignment)/.test(each.node.type);
  return !isRunning && sources.some(isStart) && sources.some(isStep);
}

/** Does its function compare it with a length, or give it to a built-in as a size or a count? */
function isUsedAsSize(term: Term, { graph, order }: Term, { file, identities }: Path): boolean {
  const isIt = (each: Term): boolean => identities.same(each, term);
  const isLength = (each: Term): boolean => file.typing.sizeOf(resolve(each)) !== undefined;
  return graph.terms.slice(Math.max(0, order - BUDGETS.nearbyTerms), order + BUDGETS.nearbyTerms).some((use) => {
    if (use.kind === 'binary')
      return (
        isOrdering(use.operator) && ((isIt(use.left) && isLength(use.right)) || (isIt(use.right) && isLength(use.left)))
      );
    const at = use.kind === 'call' && !globalName(use)?.startsWith('Math.') ? use.args.findIndex(isIt) : -1;
    return at >= 0 && /^(?:size|count)$/.test(file.typing.builtinOf(use)?.builtin.takes?.[at]?.role ?? '');
  });
}

/**
 * Is it a size that is no length? `data` is one that the input decides: the code counts it, finds it or reads it as
 * unsigned. `use` is a number that the function around `place` uses as a size.
 */
export function otherSizeOf(term: Term, place: Term, path: Path): 'data' | 'use' | undefined {
  const sources = sourcesOf(term, path);
  if (sources.some(isFoundOrRead) || isCounted(term, sources, place)) return 'data';
  return isUsedAsSize(term, place, path) ? 'use' : undefined;
}
