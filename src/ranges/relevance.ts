import { BUDGETS } from '../graph/budgets';
import type { Condition, Conditions } from '../program/conditions';
import type { Guard, Term } from '../graph/terms';
import type { Identities } from '../program/identities';
import { subjectsOf } from './narrowing';

interface Step {
  readonly conditions: readonly Condition[];
  /** The identities that its conditions can narrow. Absent where the path ends, which concerns every term. */
  readonly subjects: readonly number[] | undefined;
  /** One bit for each subject of this step and of those before it, by the low bits of its identity. */
  readonly seen: number;
  readonly before: Step | undefined;
  /** The answers so far, by identity. Each round of a loop asks again. */
  answers: Map<number, readonly Condition[]> | undefined;
}

const NONE: readonly Condition[] = [];

const endsPath = (condition: Condition): boolean =>
  condition.kind === 'oneOf' && condition.cases.every((inner) => inner.some(endsPath));

/** Picks out the conditions that speak of one term. Most terms are tested nowhere, and are done with at once. */
export class Relevance {
  private readonly steps = new Map<Guard, Step>();

  constructor(
    private readonly conditions: Conditions,
    private readonly identities: Identities,
  ) {}

  to(term: Term, guard: Guard): readonly Condition[] {
    const id = this.identities.of(term);
    const bit = 1 << (id & 31);
    const last = this.stepOf(guard);
    if (!last || !(last.seen & bit)) return NONE;
    const known = last.answers?.get(id);
    if (known) return known;
    const found: Condition[] = [];
    let step: Step | undefined = last;
    for (let left = BUDGETS.guards; step && step.seen & bit && left > 0; step = step.before, left--) {
      const { subjects, conditions } = step;
      if (subjects && !subjects.includes(id)) continue;
      for (let index = conditions.length - 1; index >= 0; index--) found.push(conditions[index] as Condition);
    }
    (last.answers ??= new Map()).set(id, found.reverse());
    return found;
  }

  private stepOf(last: Guard): Step | undefined {
    let step = this.steps.get(last);
    if (step) return step;
    const missing: Guard[] = [];
    for (let guard: Guard | undefined = last; guard && !(step = this.steps.get(guard)); guard = guard.parent)
      missing.push(guard);
    for (const guard of missing.reverse()) {
      const conditions = this.conditions.of(guard);
      const terms = conditions.some(endsPath)
        ? undefined
        : conditions.flatMap((each) => subjectsOf(each, this.identities));
      const subjects = terms?.map((each) => this.identities.of(each));
      const own = subjects?.reduce((bits, id) => bits | (1 << (id & 31)), 0) ?? -1;
      step = { conditions, subjects, seen: own | (step?.seen ?? 0), before: step, answers: undefined };
      this.steps.set(guard, step);
    }
    return step;
  }
}
