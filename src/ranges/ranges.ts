import { BUDGETS } from '../graph/budgets';
import type { Call, Graph, Guard, Merge, Nest, Site, Term } from '../graph/terms';
import type { Identities } from '../program/identities';
import { ANYTHING, covers, intersect, join, NOTHING, widen, type Value } from '../values/value';
import { narrowBy, type Narrower } from './narrowing';
import type { RangeBasis } from './outlooks';
import { operate, transfer } from './transfer';

interface Outlook {
  /** `declarations`: declared ranges hold. `guards`: so does whatever the code once tested or stored. */
  readonly trusts: 'nothing' | 'declarations' | 'guards';
  /** A named constant may be any number, unless it serves as a mask. */
  readonly ignoresNamed?: boolean;
}

const MAX_RECURSION = 60;
const REFINE_DEPTH = 3;

/** The range of each term, computed when it is asked for. */
export class Ranges implements Narrower {
  readonly isTrusting: boolean;
  protected readonly known = new Map<Term, Value>();
  /** For each loop nest being settled, the terms whose ranges rest on the current round's assumptions. */
  private readonly tentative = new Map<Nest, Term[]>();
  private readonly swept = new Map<Graph, number>();
  private recursion = 0;
  private next: Ranges | undefined;

  constructor(
    readonly file: RangeBasis,
    readonly outlook: Outlook,
    private readonly reach: number = BUDGETS.rangeReach,
  ) {
    this.isTrusting = outlook.trusts === 'guards';
  }

  get identities(): Identities {
    return this.isTrusting ? this.file.likelySame : this.file.sameForSure;
  }

  /**
   * The ranges to use on the far side of a call or a field. They reach one step less far, which ends recursion,
   * and makes each answer the same whichever question came first.
   */
  get beyond(): Ranges | undefined {
    return this.reach === 0 ? undefined : (this.next ??= new Ranges(this.file, this.outlook, this.reach - 1));
  }

  /** The ranges in the function that a call runs. A short one is read afresh, with the arguments of this call. */
  inside(graph: Graph, call: Call): Ranges | undefined {
    const { beyond } = this;
    const isShort = graph.terms.length <= BUDGETS.helperTerms && graph.terms.every(({ nest }) => !nest);
    return beyond && isShort && call.args.length > 0 ? new Helper(this, beyond, graph, call, this.reach - 1) : beyond;
  }

  /** The range of a term by the way it is computed. */
  rangeOf(term: Term): Value {
    let value = this.known.get(term);
    if (value) return value;
    if (term.kind === 'merge' && term.loop && term.nest) {
      this.settle(term.nest, term.graph);
      return this.known.get(term) ?? ANYTHING;
    }
    if (this.recursion >= MAX_RECURSION) this.sweep(term);
    this.recursion++;
    value = transfer(this, term);
    this.recursion--;
    this.known.set(term, value);
    if (term.nest) this.tentative.get(term.nest)?.push(term);
    return value;
  }

  /** The range of a term at one place, under the tests on the way there. */
  at({ term, guard }: Site): Value {
    return this.narrow(term, this.rangeOf(term), guard);
  }

  narrow(term: Term, value: Value, guard: Guard | undefined): Value {
    if (!guard || (term.kind === 'constant' && !this.isTrusting)) return value;
    const conditions = (this.isTrusting ? this.file.likelyTests : this.file.sureTests).to(term, guard);
    return conditions.length > 0 ? narrowBy(conditions, term, value, this) : value;
  }

  /** Like `at`, and also under the tests on its operands that were made after it was computed. */
  refined(site: Site, depth = REFINE_DEPTH): Value {
    const value = this.at(site);
    const { guard } = site;
    const term = this.identities.resolve(site.term);
    if (depth === 0 || guard === term.guard || !guard) return value;
    const again = operate(this, term, (operand) => this.refined({ term: operand, guard }, depth - 1));
    if (!again) return value;
    const both = intersect(value, again);
    return { ...both, also: value.also };
  }

  joinOf(sites: readonly Site[]): Value {
    return sites.reduce((all, site) => join(all, this.at(site)), NOTHING);
  }

  /** Computes the terms before a deep one in order, so that a long chain of operations needs no deep stack. */
  private sweep({ graph, order }: Term): void {
    const { recursion } = this;
    this.recursion = 0;
    for (let next = this.swept.get(graph) ?? 0; next < order; next = this.swept.get(graph) ?? 0) {
      this.swept.set(graph, next + 1);
      const earlier = graph.terms[next];
      if (
        earlier?.kind === 'binary' ||
        earlier?.kind === 'unary' ||
        earlier?.kind === 'merge' ||
        earlier?.kind === 'alias' ||
        earlier?.kind === 'call' ||
        earlier?.kind === 'member'
      )
        this.rangeOf(earlier);
    }
    this.recursion = recursion;
  }

  /** Finds ranges for the variables of a loop, and of the loops inside it, that hold in every round. */
  private settle(nest: Nest, graph: Graph): void {
    const tentative: Term[] = [];
    this.tentative.set(nest, tentative);
    const assume = (merge: Merge, value: Value): void => {
      this.known.set(merge, value);
    };
    const reconsider = (): void => {
      for (const term of tentative.splice(0)) this.known.delete(term);
      this.swept.set(graph, Math.min(this.swept.get(graph) ?? 0, nest.start));
    };
    for (const merge of nest.merges) assume(merge, NOTHING);
    for (const merge of nest.merges) assume(merge, this.joinOf(merge.inputs.slice(0, 1)));

    for (let round = 0; ; round++) {
      reconsider();
      const results = nest.merges.map((merge) => ({
        merge,
        before: this.rangeOf(merge),
        after: this.joinOf(merge.inputs),
      }));
      const unsettled = results.filter(({ before, after }) => !covers(before, after));
      if (unsettled.length === 0) {
        // One more round from a settled state is sound, and takes back what widening gave away.
        for (const { merge, after } of results) assume(merge, after);
        break;
      }
      for (const { merge, before, after } of round < BUDGETS.loopRounds ? unsettled : results) {
        assume(merge, round < BUDGETS.loopRounds ? widen(before, after) : ANYTHING);
      }
    }
    reconsider();
    this.tentative.delete(nest);
  }
}

/** The ranges in one run of a short function. */
class Helper extends Ranges {
  constructor(
    private readonly caller: Ranges,
    private readonly general: Ranges,
    private readonly graph: Graph,
    private readonly call: Call,
    reach: number,
  ) {
    super(caller.file, caller.outlook, reach);
  }

  override get beyond(): Ranges | undefined {
    return this.general.beyond;
  }

  override rangeOf(term: Term): Value {
    if (term.graph !== this.graph) return this.general.rangeOf(term);
    const argument =
      term.kind === 'parameter' && term.node.type !== 'RestElement' ? this.call.args[term.index] : undefined;
    if (!argument) return super.rangeOf(term);
    const passed = this.caller.at({ term: argument, guard: this.call.guard });
    // The parameter may have a type, or a declared range, where the argument has none.
    const mayKnowMore = (passed.numbers && passed.bigints) ?? this.file.typing.mayHaveRanges;
    return mayKnowMore ? intersect(passed, this.general.rangeOf(term)) : passed;
  }
}
