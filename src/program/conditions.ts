import { endsBranch, isNodeAssert, mayAssert, soundsFinal } from '../graph/assertions';
import { BUDGETS } from '../graph/budgets';
import { operandsOf, receiverTerm, resolve, strip, type Call, type Guard, type Term } from '../graph/terms';
import { suggests } from '../platform/conventions';
import { signatureOf } from '../syntax/dialects';
import { lastName, rewrap, type Node } from '../syntax/syntax';
import { isComparison } from '../values/comparisons';
import { assume } from './assumptions';
import { ofVisit } from './element-facts';
import type { Program } from './program';

/** One thing that is known on a path, with `!`, `&&` and `||` taken apart. */
export type Condition =
  | Test
  /** With no cases, the path most likely never gets here. */
  | { readonly kind: 'oneOf'; readonly cases: readonly (readonly Condition[])[]; readonly isSure: boolean }
  | { readonly kind: 'iterating'; readonly term: Term }
  /** Something has checked the term, in a way that cannot be read. */
  | { readonly kind: 'checked'; readonly term: Term }
  /** Every element of the list `term` has passed a test. */
  | { readonly kind: 'each'; readonly term: Term; readonly about: (element: Term) => readonly Condition[] };

export interface Test {
  readonly kind: 'test';
  readonly term: Term;
  readonly outcome: boolean;
  readonly isSure: boolean;
  /** The code does not spell the test: a built-in sees to it, as `map` does to its index being below the length. */
  readonly isImplied?: boolean;
}

const MAX_CASES = 10;
const MAX_SIZE = 60;

function sizeOf(conditions: readonly Condition[]): number {
  return conditions.reduce((size, each) => size + (each.kind === 'oneOf' ? 1 + sizeOf(each.cases.flat()) : 1), 0);
}

export const checked = (terms: readonly (Term | undefined)[]): Condition[] =>
  terms.flatMap((term) => (term ? [{ kind: 'checked', term }] : []));

export type ConditionBasis = Pick<
  Program,
  'checker' | 'graphs' | 'typing' | 'callees' | 'writers' | 'conditions' | 'sameForSure' | 'likelySame'
>;

/** Reads guards as conditions. */
export class Conditions {
  private readonly steps = new Map<Guard, readonly Condition[]>();

  constructor(private readonly file: ConditionBasis) {}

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
        return assume(this.file, guard.term, guard.outcome, true);
      case 'iterating':
        return [
          ...(guard.element ? ofVisit(this.file, guard.term, guard.element, guard.parent) : []),
          { kind: 'iterating', term: guard.term },
        ];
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

  /** What is known once the call has returned. */
  private afterCall(call: Call): readonly Condition[] {
    const isUnused = isDiscarded(call.node);
    const [first] = call.args;
    if (first && isNodeAssert(call)) return assume(this.file, first, true, true);
    const name = 'callee' in call.node ? lastName(call.node.callee) : undefined;
    const graph = this.file.callees.graphOf(call);
    const neverReturns = graph
      ? graph.isComplete && graph.returns.length === 0
      : soundsFinal(name) && !suggests(name, 'conditional');

    if (neverReturns || ((!isUnused || endsBranch(call)) && this.isTypedNever(call)))
      return [{ kind: 'oneOf', cases: [], isSure: false }];
    if (!isUnused || !mayAssert(call, name, this.file.graphs.index)) return [];
    if (first && isCondition(first) && !suggests(name, 'negatedAssertion'))
      return assume(this.file, first, true, false);
    return checked([...call.args, receiverTerm(call)]);
  }

  private isTypedNever({ callee, node }: Call): boolean {
    const source = strip(callee);
    const declaration = source.kind === 'unknown' ? source.variable?.defs[0]?.node : undefined;
    if (declaration?.type === 'TSDeclareFunction')
      return signatureOf(declaration).returnType?.type === 'TSNeverKeyword';
    return this.file.checker?.isNever(node) ?? false;
  }
}

/** Is the call made for no result, alone or as in `isStrict && check(x)`? */
function isDiscarded(call: Node): boolean {
  let { parent } = rewrap(call);
  while (
    parent?.type === 'LogicalExpression' ||
    parent?.type === 'AwaitExpression' ||
    parent?.type === 'SequenceExpression'
  )
    parent = rewrap(parent).parent;
  return parent?.type === 'ExpressionStatement';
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
