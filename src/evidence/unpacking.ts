import { BUDGETS } from '../graph/budgets';
import { globalName, receiverTerm, resolve, strip, type Graph, type Term } from '../graph/terms';
import type { Path } from './path';
import { Walk } from './walk';

const MAX_READS = 6;

/** Is it read from something that its own function has just made, or got from a function of this file? */
function isFromFresh(read: Term, { file }: Path): boolean {
  let term: Term | undefined = read;
  for (let reads = 0; term && reads < MAX_READS; reads++) {
    if (term.kind === 'array' || term.kind === 'object' || globalName(term) === 'Map')
      return reads > 0 && term.graph === read.graph && term.nest === read.nest;
    // A plain call of one function computes its result, and holds nothing.
    const mayHold = term.kind === 'call' && term.args.length > 0 && (reads > 0 || strip(term.callee).kind === 'merge');
    if (term.kind === 'call' && mayHold && file.callees.allOf(term).length > 0) return true;
    const holder: Term | undefined =
      term.kind === 'member' ? term.object : term.kind === 'call' ? (receiverTerm(term) ?? term.callee) : undefined;
    term = holder && resolve(holder);
  }
  return false;
}

/**
 * For a value that a function puts away and takes out again, as in `box(n).value` or `[n][0]`: the value itself. Any
 * other term stands for itself.
 */
export function unpacked(outer: Term, path: Path): Term {
  const term = resolve(outer);
  if ((term.kind !== 'member' && term.kind !== 'call') || !isFromFresh(term, path)) return outer;
  // An own value that is met in passing ends the way. One from another round of a loop is not the same value.
  const isOwn = (each: Term): boolean =>
    each.graph === term.graph && each.nest === term.nest && each.order < term.order;
  const found = new Walk().from<Term | undefined>(term, path, {
    takes: (via) => via !== 'argument',
    at: (each, _, behind, isOpen) => {
      if (isOwn(each)) return [each];
      return isOpen && behind.length === 0 ? [undefined] : behind;
    },
  });
  const [only, other] = new Set(found);
  return only && !other && !found.includes(undefined) && resolve(only).kind !== 'constant' ? only : outer;
}

/** The places of a function at which a value is taken out again, each with that value. */
export function unpackingsIn(graph: Graph, path: Path): [read: Term, value: Term][] {
  const reads = graph.terms.slice(0, BUDGETS.unpackedTerms).filter(({ kind }) => kind === 'member' || kind === 'call');
  return reads.flatMap((read): [Term, Term][] => {
    const value = resolve(unpacked(read, path));
    return value === read ? [] : [[read, value]];
  });
}
