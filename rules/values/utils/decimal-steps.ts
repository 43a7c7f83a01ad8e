import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, Tracer, type Traced } from '../../../src/analysis/tracer';
import { lastName, operationOf, type Node } from '../../../src/syntax/syntax';
import { isInexact } from './decimals';

const MAX_ROUNDS = 10_000;

/** The amount that `x += step` or `x = x + step` adds to, or takes from, its target. */
function stepOf({ operator, left, right }: TSESTree.AssignmentExpression): Node | undefined {
  if (operator === '+=' || operator === '-=') return right;
  const sum = operator === '=' ? operationOf(right) : undefined;
  return sum && /^[-+]$/.test(sum.operator) && lastName(sum.left) === lastName(left) ? sum.right : undefined;
}

/** The names of the variables and fields that may go by inexact steps. Only the syntax is read. */
export function steppedNames({ file }: Analysis): Set<string | undefined> {
  const names = new Set<string | undefined>();
  for (const assignment of file.nodes.ofType('AssignmentExpression')) {
    const step = stepOf(assignment);
    const mayBeInexact = step?.type === 'Literal' ? isInexact(step.value) : step && lastName(step) !== undefined;
    if (mayBeInexact) names.add(lastName(assignment.left));
  }
  names.delete(undefined);
  return names;
}

/** A value that starts from constants and changes only by constant steps, of which one at least is inexact. */
export interface Stepped {
  readonly starts: readonly number[];
  readonly steps: readonly number[];
}

export function steppedOf(analysis: Analysis, node: Node): Stepped | undefined {
  const tracer = new Tracer(analysis);
  const starts = new Set<number>();
  const steps = new Set<number>();
  const isPlain = (value: Traced): boolean =>
    !tracer
      .read(value, (source) => {
        const { term } = source;
        const start = tracer.numberOf(source);
        if (start !== undefined) return [starts.add(start).size > 0];
        // A field that other files may set is still stepped by this one.
        if (term.kind === 'member' || term.kind === 'cell') return [];
        const step =
          term.kind === 'binary' && /^[-+]$/.test(term.operator) && tracer.numberOf(partOf(source, term.right));
        if (term.kind !== 'binary' || !step) return [false];
        steps.add(term.operator === '+' ? step : -step);
        return [isPlain(partOf(source, term.left))];
      })
      .includes(false);
  const value = tracer.at(node);
  const isStepped = value && isPlain(value) && !tracer.isSpent && [...steps].some(isInexact);
  return isStepped ? { starts: [...starts], steps: [...steps] } : undefined;
}

/** What the sum really is after the steps that should lead from `start` to `goal`. None if no whole number does. */
export function arrivalAt(goal: number, start: number, step: number): number | undefined {
  const exact = (goal - start) / step;
  const rounds = Math.round(exact);
  if (!(rounds > 0 && rounds <= MAX_ROUNDS && Math.abs(exact - rounds) < 1e-9)) return undefined;
  let sum = start;
  for (let round = 0; round < rounds; round++) sum += step;
  return sum;
}
