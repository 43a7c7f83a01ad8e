import { BUDGETS } from '../graph/budgets';
import type { Term } from '../graph/terms';
import type { Path } from './path';
import { stepsBack, type Keys, type Step, type Via } from './steps';

/** What is asked of the places that a value comes from. The walk knows the way; a question knows what it looks for. */
export interface Question<T> {
  /**
   * The sources: what is found at a term, given what was found behind it. `isOpen` if the term can have a value that
   * no step leads to, as an operation, a literal and a parameter of an exported function can.
   */
  at(term: Term, path: Path, behind: T[], isOpen: boolean): T[];
  /** A barrier against a whole kind of step, which is then not even looked for. */
  takes?(via: Via): boolean;
  /** A barrier against one step. `isOneOfMany` if the value may also come by another. */
  enters?(step: Step, isOneOfMany: boolean): boolean;
  /** What is left of the findings behind a step, once they have come across it to `to`. */
  across?(found: T[], step: Step, to: Term, isOneOfMany: boolean): T[];
}

const NO_KEYS: Keys = [];

/**
 * The one walk from a value back to where it comes from. A question may walk on from inside `at`, into an operand for
 * example, and shares the budget when it does.
 */
export class Walk {
  /** The terms, fields and lists on the way here. One that is met again adds nothing. */
  private readonly active = new Set<object>();
  /** Has an object turned up whose contents cannot be seen, since the read from it was met? */
  private isHolderOpen = false;

  constructor(private budget: number = BUDGETS.sourceSteps) {}

  from<T>(term: Term, path: Path, question: Question<T>): T[] {
    return this.visit(term, path, NO_KEYS, question);
  }

  /** Takes steps from the budget, and says whether it has run out. */
  spend(steps: number): boolean {
    return (this.budget -= steps) <= 0;
  }

  get isSpent(): boolean {
    return this.budget <= 0;
  }

  private visit<T>(term: Term, path: Path, keys: Keys, question: Question<T>): T[] {
    const isValue = keys.length === 0;
    if (term.kind === 'constant' || this.spend(1)) {
      // Nothing is read from `null`, and a text has no entries to find.
      this.isHolderOpen ||= !isValue && (term.kind !== 'constant' || typeof term.value === 'string');
      return isValue ? question.at(term, path, [], true) : [];
    }
    if (this.active.has(term)) return [];
    this.active.add(term);
    const wasHolderOpen = this.isHolderOpen;
    if (isValue) this.isHolderOpen = false;
    let found = this.behind(term, path, keys, question);
    if (isValue) {
      found = question.at(term, path, found, this.isHolderOpen);
      this.isHolderOpen = wasHolderOpen;
    }
    this.active.delete(term);
    return found;
  }

  private behind<T>(term: Term, path: Path, keys: Keys, question: Question<T>): T[] {
    const { steps, isOpen, slot } = stepsBack(term, path, keys, question);
    this.isHolderOpen ||= isOpen;
    if (steps.length === 0 || (slot && this.active.has(slot))) return [];
    if (slot) this.active.add(slot);
    const isOneOfMany = steps.length > 1 || isOpen;
    const all: T[] = [];
    for (const step of steps) {
      if (question.enters?.(step, isOneOfMany) === false) continue;
      const found = this.visit(step.term, step.path, step.keys, question);
      if (found.length > 0) all.push(...(question.across?.(found, step, term, isOneOfMany) ?? found));
    }
    if (slot) this.active.delete(slot);
    return all;
  }
}
