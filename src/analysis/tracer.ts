import { BUDGETS } from '../graph/budgets';
import { resolve, type Member, type Parameter, type Site, type Term } from '../graph/terms';
import type { Bindings } from '../program/identities';
import type { Node } from '../syntax/syntax';
import { constantOf } from '../values/questions';
import type { Analysis } from './analysis';

/** A term, and the calls through which it was reached. */
export interface Traced {
  readonly term: Term;
  readonly bindings: Bindings;
}

const UNBOUND: Bindings = new Map();

export const traced = (term: Term): Traced => ({ term, bindings: UNBOUND });

/** An operand of a traced term. */
export const partOf = ({ bindings }: Traced, term: Term): Traced => ({ term, bindings });

/**
 * Follows values back through variables, fields, tables, arguments and results to the terms that compute them. A
 * search for evidence asks which number arrives; this asks what kind of thing does, such as a month or a time in
 * seconds. One tracer serves one question, and finds nothing more once its steps are spent.
 */
export class Tracer {
  private steps: number = 4 * BUDGETS.evidenceSteps;
  private readonly active = new Set<Term>();

  constructor(readonly analysis: Analysis) {}

  get isSpent(): boolean {
    return this.steps <= 0;
  }

  at(node: Node): Traced | undefined {
    const site = this.analysis.siteOf(node);
    return site && traced(site.term);
  }

  /** The operations, literals and calls that give the value, and the reads that other files may supply. */
  sourcesOf(start: Traced): Traced[] {
    const sources: Traced[] = [];
    const seen = new Set<Term>();
    const pending = [start];
    for (const { term: outer, bindings } of pending) {
      const term = resolve(outer);
      if (this.steps-- <= 0) return [];
      if (seen.has(term)) continue;
      seen.add(term);
      const { behind = [], isOpen = false } = this.stepBack({ term, bindings }) ?? { isOpen: true };
      if (isOpen) sources.push({ term, bindings });
      pending.push(...behind);
    }
    return sources;
  }

  /** The source of a value that has just one. */
  sourceOf(value: Traced): Traced | undefined {
    const [only, other] = this.sourcesOf(value);
    return other ? undefined : only;
  }

  /** What `read` makes of each source. It may trace further: a source that leads back to itself is passed over. */
  read<T>(value: Traced, read: (source: Traced) => readonly T[]): T[] {
    return this.sourcesOf(value).flatMap((source) => {
      if (this.active.has(source.term)) return [];
      this.active.add(source.term);
      const found = read(source);
      this.active.delete(source.term);
      return found;
    });
  }

  /** The one number that the value most likely is. */
  numberOf(value: Traced): number | undefined {
    const term = this.sourceOf(value)?.term;
    if (!term || !this.analysis.mayBeConstant(term)) return undefined;
    const only = term.kind === 'constant' ? term.value : constantOf(this.analysis.file.proof.rangeOf(term));
    if (typeof only !== 'bigint') return typeof only === 'number' ? only : undefined;
    return Number.isSafeInteger(Number(only)) ? Number(only) : undefined;
  }

  /** The operands of a product, however it is grouped and named. Any other value is its own only factor. */
  factorsOf(value: Traced, depth = 0): Traced[] {
    const source = depth < BUDGETS.evidenceReach ? this.sourceOf(value) : undefined;
    if (source?.term.kind !== 'binary' || source.term.operator !== '*') return [value];
    return [source.term.left, source.term.right].flatMap((term) => this.factorsOf(partOf(source, term), depth + 1));
  }

  private stepBack(value: Traced): { behind?: Traced[]; isOpen?: boolean } | undefined {
    const { callees, writers } = this.analysis.file;
    const { term, bindings } = value;
    const results = bindings.size < BUDGETS.evidenceReach ? callees.resultsOf(term) : undefined;
    if (results && !bindings.has(results.graph)) {
      const { call, graph, returns } = results;
      return { behind: among(returns, call.kind === 'call' ? new Map(bindings).set(graph, call) : bindings) };
    }
    switch (term.kind) {
      case 'merge':
        return { behind: among(term.inputs, bindings), isOpen: term.inputs.length > BUDGETS.fanIn };
      case 'parameter':
        return this.behindParameter(term, bindings);
      case 'cell': {
        const { all, closure } = writers.ofVariable(term.variable);
        return { behind: among(all, bindings), isOpen: closure === 'open' };
      }
      case 'member':
        return this.behindMember(term, bindings);
      default:
        return undefined;
    }
  }

  private behindParameter({ graph, index, node, over }: Parameter, bindings: Bindings): ReturnType<Tracer['stepBack']> {
    if (over || node.type === 'RestElement') return undefined;
    const bound = bindings.get(graph);
    const { calls, isComplete } = bound
      ? { calls: [bound], isComplete: true }
      : this.analysis.file.callees.callersOf(graph.root);
    const behind = calls.flatMap(({ args }) => (args[index] ? [{ term: args[index], bindings }] : []));
    return { behind, isOpen: !isComplete || calls.some(({ spread }) => spread !== undefined) };
  }

  private behindMember(member: Member, bindings: Bindings): ReturnType<Tracer['stepBack']> {
    const { graphs, writers } = this.analysis.file;
    const stored = writers.ofMember(member);
    if (stored) return { behind: among(stored.all, bindings), isOpen: stored.closure === 'open' };
    const { key } = member;
    if (key === undefined || !graphs.index.definedKeys.has(key) || graphs.index.isAssigned(key)) return undefined;
    // The object may be a literal that a helper returns, or that a caller passes.
    const entries = this.read({ term: member.object, bindings }, (object) => {
      const entry = object.term.kind === 'object' ? object.term.properties.get(key) : undefined;
      return [entry && partOf(object, entry)];
    });
    return {
      behind: entries.filter((entry) => entry !== undefined),
      isOpen: entries.length === 0 || entries.includes(undefined),
    };
  }
}

const among = (sites: readonly Site[], bindings: Bindings): Traced[] =>
  sites.slice(0, BUDGETS.fanIn).map(({ term }) => ({ term, bindings }));

/** The terms of the same function that are computed shortly before or after this one, on any path. */
export const termsAround = ({ graph, order }: Term): Term[] =>
  graph.terms.slice(Math.max(0, order - BUDGETS.nearbyTerms), order + BUDGETS.nearbyTerms);
