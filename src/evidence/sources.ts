import { BUDGETS } from '../graph/budgets';
import { resolve, type Parameter, type Site, type Term } from '../graph/terms';
import type { Path } from './path';

/** A term at which a value is computed or comes in, with the tests between there and the place that asked. */
export interface Source {
  readonly term: Term;
  readonly path: Path;
}

/**
 * Every value that a term may hand on unchanged, from branches, variables, fields, callers and helpers. A parameter or
 * a field that other code can also fill is among its own sources, so that a claim about all of them is safe.
 */
export function sourcesOf(start: Term, from: Path): Source[] {
  const { callees, writers } = from.file;
  const sources: Source[] = [];
  const seen = new Set<Term>();

  function among(sites: readonly Site[], further: (site: Site) => Path): boolean {
    for (const site of sites.slice(0, BUDGETS.fanIn)) visit(site.term, further(site).under(site.guard));
    return sites.length > 0 && sites.length <= BUDGETS.fanIn;
  }

  function intoCallers({ graph, index, over, node }: Parameter, path: Path): boolean {
    if (over || node.type === 'RestElement') return false;
    const bound = path.identities.bindings.get(graph);
    const { calls, isComplete } = bound ? { calls: [bound], isComplete: true } : callees.callersOf(graph.root);
    for (const call of calls) {
      const argument = call.args[index];
      if (argument) visit(argument, bound ? path : path.through(graph, call));
    }
    return isComplete && calls.every(({ args }) => index < args.length);
  }

  /** Visits what lies behind the term, and says whether that is all that it can be. */
  function behind(term: Term, path: Path): boolean {
    if (term.kind === 'merge') return among(term.inputs, () => path);
    if (path.crossings >= BUDGETS.evidenceReach) return false;
    if (term.kind === 'parameter') return intoCallers(term, path);
    const results = callees.resultsOf(term);
    if (results) {
      const { graph, call, returns } = results;
      if (path.identities.bindings.has(graph)) return false;
      return among(returns, () => path.through(graph, call.kind === 'call' ? call : undefined));
    }
    const stores =
      term.kind === 'cell'
        ? writers.ofVariable(term.variable)
        : term.kind === 'member'
          ? writers.ofMember(term)
          : undefined;
    if (!stores) return false;
    const isAll = among(stores.lasting, (site) => path.through(site.term.graph, undefined));
    return isAll && stores.closure !== 'open' && !stores.mayBeUnset;
  }

  function visit(outer: Term, path: Path): void {
    const term = resolve(outer);
    if (seen.has(term)) return;
    seen.add(term);
    if (seen.size > BUDGETS.evidenceSteps || !behind(term, path)) sources.push({ term, path });
  }

  visit(start, from);
  return sources;
}
