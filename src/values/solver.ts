import { difference, scaled, shifted, sum, type Linear } from './linear';

export type Fact<Q> =
  | { readonly kind: 'atMostZero' | 'nonZero'; readonly form: Linear<Q> }
  | { readonly kind: 'oneOf'; readonly cases: readonly (readonly Fact<Q>[])[] };

export const atMost = <Q>(a: Linear<Q>, b: Linear<Q>, slack = 0): Fact<Q> => ({
  kind: 'atMostZero',
  form: shifted(difference(a, b), -slack),
});
export const equal = <Q>(a: Linear<Q>, b: Linear<Q>): Fact<Q>[] => [atMost(a, b), atMost(b, a)];
export const unequal = <Q>(a: Linear<Q>, b: Linear<Q>): Fact<Q> => ({ kind: 'nonZero', form: difference(a, b) });
export const oneOf = <Q>(cases: readonly (readonly Fact<Q>[])[]): Fact<Q> => ({ kind: 'oneOf', cases });

/** What the solver needs to know of the quantities. */
export interface Theory<Q> {
  bounds(quantity: Q): { readonly min: number; readonly max: number };
  /** What holds of the quantity by the way it was made. */
  definition(quantity: Q): readonly Fact<Q>[];
  /** May the quantity be taken at whatever value helps? A guard against such a quantity settles the question. */
  isOpen?(quantity: Q): boolean;
}

const MAX_CHAIN = 4;
const MAX_STEPS = 600;

/** A ratio such as 3 / 7 is rounded, which can leave a whole bound just short of itself. */
const snap = (bound: number): number => (Math.abs(bound - Math.round(bound)) < 1e-9 ? Math.round(bound) + 0 : bound);

export function mentions<Q>(fact: Fact<Q>, form: Linear<Q>): boolean {
  if (fact.kind === 'oneOf') {
    for (const facts of fact.cases) for (const inner of facts) if (mentions(inner, form)) return true;
    return false;
  }
  return cancelling(form, fact.form, true) !== undefined;
}

/** The multiple of `fact` that cancels one quantity of `form`. Unless `anySign`, it is positive. */
function cancelling<Q>(form: Linear<Q>, fact: Linear<Q>, anySign = false): number | undefined {
  for (const [quantity, factor] of fact.factors) {
    const ratio = (form.factors.get(quantity) ?? 0) / factor;
    if (ratio > 0 || (anySign && ratio < 0)) return ratio;
  }
  return undefined;
}

/**
 * An upper bound of `target` under the facts, found by chaining a few of them; quantities count as integers.
 * The search stops at `goal`. It gives `undefined` when it runs out of steps short of the goal.
 */
export function upperBound<Q>(
  target: Linear<Q>,
  given: readonly Fact<Q>[],
  theory: Theory<Q>,
  goal = -Infinity,
): number | undefined {
  const solver = new Solver(target, theory, goal);
  const bound = solver.search(target, given, [], MAX_CHAIN, false);
  return solver.steps <= 0 && bound > goal ? undefined : bound;
}

/** One search for a bound. With `mayOpen`, a test has been used, and the quantities that it brings in may be open. */
class Solver<Q> {
  steps = MAX_STEPS;
  /** The facts that come from definitions, and not from tests. */
  private readonly inherent = new Set<Fact<Q>>();

  constructor(
    private readonly target: Linear<Q>,
    private readonly theory: Theory<Q>,
    private readonly goal: number,
  ) {}

  search(form: Linear<Q>, known: readonly Fact<Q>[], defined: readonly Q[], chain: number, mayOpen: boolean): number {
    const { goal } = this;
    let best = this.byBounds(form, mayOpen);
    if (best <= goal || chain === 0 || form.factors.size === 0 || this.steps-- <= 0) return best;
    let facts = known;
    let nowDefined = defined;
    for (const quantity of form.factors.keys()) {
      if (defined.includes(quantity)) continue;
      nowDefined = nowDefined.concat([quantity]);
      facts = facts.concat(this.definitionOf(quantity));
    }
    for (const fact of facts) {
      const ratio = fact.kind === 'atMostZero' ? cancelling(form, fact.form) : undefined;
      if (fact.kind !== 'atMostZero' || ratio === undefined) continue;
      const opens = mayOpen || !this.inherent.has(fact);
      best = Math.min(
        best,
        this.search(sum(form, fact.form, -ratio), without(facts, fact), nowDefined, chain - 1, opens),
      );
      if (best <= goal) return best;
    }
    best = skipExcluded(best, form, facts);
    for (const fact of facts) {
      if (best <= goal) break;
      if (fact.kind !== 'oneOf' || !mentions(fact, form)) continue;
      const rest = without(facts, fact);
      let worst = -Infinity;
      for (const branch of fact.cases) {
        if (worst >= best) break;
        if (!this.isImpossible(branch, rest))
          worst = Math.max(worst, this.search(form, branch.concat(rest), nowDefined, chain, mayOpen));
      }
      best = Math.min(best, worst);
    }
    return best;
  }

  private definitionOf(quantity: Q): readonly Fact<Q>[] {
    const facts = this.theory.definition(quantity);
    for (const fact of facts) if (fact.kind !== 'oneOf') this.inherent.add(fact);
    return facts;
  }

  private byBounds(form: Linear<Q>, mayOpen: boolean): number {
    const { target, theory } = this;
    let total = form.constant;
    for (const [quantity, factor] of form.factors) {
      if (mayOpen && !target.factors.has(quantity) && theory.isOpen?.(quantity)) return -Infinity;
      const { min, max } = theory.bounds(quantity);
      total += factor * (factor > 0 ? max : min);
    }
    return Number.isNaN(total) ? Infinity : snap(total);
  }

  private isImpossible(facts: readonly Fact<Q>[], others: readonly Fact<Q>[]): boolean {
    for (const fact of facts) {
      if (fact.kind !== 'atMostZero') continue;
      const reversed = scaled(fact.form, -1);
      if (this.byBounds(reversed, false) < 0) return true;
      for (const other of others) {
        if (other.kind !== 'atMostZero') continue;
        const ratio = cancelling(reversed, other.form);
        if (ratio !== undefined && this.byBounds(sum(reversed, other.form, -ratio), false) < 0) return true;
      }
    }
    return false;
  }
}

const without = <Q>(facts: readonly Fact<Q>[], used: Fact<Q>): Fact<Q>[] => facts.filter((fact) => fact !== used);

/** Lowers a bound past the values that `!==` tests exclude. */
function skipExcluded<Q>(bound: number, form: Linear<Q>, facts: readonly Fact<Q>[]): number {
  const excluded = new Map<number, number>();
  for (const fact of facts) {
    const ratio = fact.kind === 'nonZero' ? cancelling(form, fact.form, true) : undefined;
    if (fact.kind !== 'nonZero' || ratio === undefined) continue;
    const rest = sum(form, fact.form, -ratio);
    if (rest.factors.size === 0) excluded.set(snap(rest.constant), Math.abs(ratio));
  }
  let result = bound;
  for (let step = excluded.get(result); step !== undefined; step = excluded.get(result)) {
    excluded.delete(result);
    result = snap(result - step);
  }
  return result;
}
