import { endsBranch, isNodeAssert, mayAssert, soundsFinal } from '../graph/assertions';
import { BUDGETS } from '../graph/budgets';
import { globalName, operandsOf, receiverTerm, resolve, strip, type Call, type Guard, type Term } from '../graph/terms';
import { suggests } from '../platform/conventions';
import { lastName } from '../syntax/syntax';
import { isComparison, isEquality, isOrdering } from '../values/comparisons';
import type { Program } from './program';

/** One thing that is known on a path, with `!`, `&&` and `||` taken apart. */
export type Condition =
  | Test
  /** With no cases, the path most likely never gets here. */
  | { readonly kind: 'oneOf'; readonly cases: readonly (readonly Condition[])[]; readonly isSure: boolean }
  | { readonly kind: 'iterating'; readonly term: Term }
  /** Something has checked the term, in a way that cannot be read. */
  | { readonly kind: 'checked'; readonly term: Term };

export interface Test {
  readonly kind: 'test';
  readonly term: Term;
  readonly outcome: boolean;
  readonly isSure: boolean;
}

const MAX_CASES = 10;
const MAX_SIZE = 60;
const MAX_LOGIC = 24;

function assume(outer: Term, outcome: boolean, isSure: boolean, budget = { left: MAX_LOGIC * 4 }): Condition[] {
  const term = strip(outer);
  const self: Condition = { kind: 'test', term, outcome, isSure };
  if (budget.left-- <= 0) return [self];
  if (term.kind === 'unary' && term.operator === '!') return assume(term.operand, !outcome, isSure, budget);
  if (term.kind === 'call' && globalName(term) === 'Boolean' && !term.isNew && term.args[0])
    return assume(term.args[0], outcome, isSure, budget);
  if (term.kind === 'binary' && isComparison(term.operator) && !isOrdering(term.operator)) {
    const right = strip(term.right);
    if (right.kind === 'constant' && typeof right.value === 'boolean') {
      // `x === false` is `!x` for a boolean, which `x` most likely is.
      return [self, ...assume(term.left, (outcome === isEquality(term.operator)) === right.value, false, budget)];
    }
  }
  if (term.kind !== 'merge' || !term.logic) return [self];
  const { operator, left, right } = term.logic;
  const second = assume(right, outcome, isSure, budget);
  const first = assume(left, outcome, isSure, budget);
  if (outcome === (operator === '&&')) return [...first, ...second, self];
  return [{ kind: 'oneOf', cases: [first, second], isSure }, self];
}

function sizeOf(conditions: readonly Condition[]): number {
  return conditions.reduce((size, each) => size + (each.kind === 'oneOf' ? 1 + sizeOf(each.cases.flat()) : 1), 0);
}

const checked = (terms: readonly (Term | undefined)[]): Condition[] =>
  terms.flatMap((term) => (term ? [{ kind: 'checked', term }] : []));

/** Reads guards as conditions. */
export class Conditions {
  private readonly steps = new Map<Guard, readonly Condition[]>();

  constructor(private readonly file: Pick<Program, 'checker' | 'graphs' | 'callees'>) {}

  /** Are there more tests on the path than are read? */
  isCutShort(guard: Guard | undefined): boolean {
    return (guard?.size ?? 0) > BUDGETS.guards;
  }

  /** Everything known on the path to `guard`, after `from`, in the order of the path. */
  along(guard: Guard | undefined, from?: Guard): Condition[] {
    const conditions: Condition[] = [];
    for (let step = guard, left = BUDGETS.guards; step && step !== from && left > 0; step = step.parent, left--) {
      const own = this.of(step);
      for (let index = own.length - 1; index >= 0; index--) conditions.push(own[index] as Condition);
    }
    return conditions.reverse();
  }

  /** What one step adds. */
  of(guard: Guard): readonly Condition[] {
    let conditions = this.steps.get(guard);
    if (!conditions) this.steps.set(guard, (conditions = this.read(guard)));
    return conditions;
  }

  private read(guard: Guard): readonly Condition[] {
    switch (guard.kind) {
      case 'test':
        return assume(guard.term, guard.outcome, true);
      case 'iterating':
        return [{ kind: 'iterating', term: guard.term }];
      case 'survived':
        return this.afterCall(guard.term);
      case 'either': {
        const isSmall =
          guard.branches.length <= MAX_CASES && guard.branches.every(({ size }) => size - guard.size < MAX_CASES * 2);
        const cases = isSmall ? guard.branches.map((branch) => this.along(branch, guard.parent)) : undefined;
        if (cases && sizeOf(cases.flat()) <= MAX_SIZE) return [{ kind: 'oneOf', cases, isSure: true }];
        const tests = guard.branches
          .slice(0, MAX_CASES)
          .flatMap((branch) => (branch.kind === 'test' ? [branch.term] : []));
        return checked(tests.flatMap(operandsOf));
      }
    }
  }

  private afterCall(call: Call): readonly Condition[] {
    const [first] = call.args;
    if (first && isNodeAssert(call)) return assume(first, true, true);
    const name = 'callee' in call.node ? lastName(call.node.callee) : undefined;
    const graph = this.file.callees.graphOf(call);
    const neverReturns = graph
      ? graph.isComplete && graph.returns.length === 0
      : soundsFinal(name) && !suggests(name, 'conditional');
    if (neverReturns || (endsBranch(call) && this.file.checker?.isNever(call.node)))
      return [{ kind: 'oneOf', cases: [], isSure: false }];
    if (!mayAssert(call, name, this.file.graphs.index)) return [];
    if (first && isCondition(first) && !suggests(name, 'negatedAssertion')) return assume(first, true, false);
    return checked([...call.args, receiverTerm(call)]);
  }
}

function isCondition(outer: Term): boolean {
  const term = resolve(outer);
  if (term.kind === 'binary') return isComparison(term.operator);
  return term.kind === 'unary' ? term.operator === '!' : term.kind === 'merge' && term.logic !== undefined;
}

/** The tests among the conditions, including those that hold in only some case. */
export function* testsIn(conditions: readonly Condition[]): Generator<Exclude<Condition, { kind: 'oneOf' }>> {
  for (const condition of conditions) {
    if (condition.kind !== 'oneOf') yield condition;
    else for (const inner of condition.cases) yield* testsIn(inner);
  }
}
