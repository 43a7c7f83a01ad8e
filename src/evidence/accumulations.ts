import { resolve, type Merge, type Site, type Term } from '../graph/terms';
import type { Condition } from '../program/conditions';
import { stepsOf } from '../ranges/relations/definitions';
import type { Relations } from '../ranges/relations/relations';
import { isComparison, isOrdering } from '../values/comparisons';
import { difference, quantity, scaled, sum } from '../values/linear';
import { highest } from '../values/questions';
import type { Basis } from './basis';
import type { Path } from './path';
import { fixed, isBinary, operatorOf, reducedBy } from './shapes';

function mostElementsOf(array: Term, relations: Relations): number {
  const literal = resolve(array);
  if (literal.kind === 'array' && literal.count > 0 && literal.spreads.length === 0) return literal.count;
  return relations.highest(relations.sizeOf(array), { hopeful: true }) ?? 0;
}

/** The most rounds that one condition of a loop allows, if it counts them. */
function roundsAllowedBy(condition: Condition, { loop }: Merge, relations: Relations): number | undefined {
  if (condition.kind === 'iterating') return mostElementsOf(condition.term, relations);
  if (condition.kind !== 'test') return undefined;
  const { term, outcome } = condition;
  const test = term.kind === 'binary' && isComparison(term.operator) ? term : undefined;
  const gap = test ? difference(relations.formOf(test.right), relations.formOf(test.left)) : relations.formOf(term);
  for (const [part, factor] of gap.factors) {
    const counter = part.term;
    if (counter.kind !== 'merge' || counter.loop !== loop || !counter.inputs[0]) continue;
    const [step, ...others] = new Set(stepsOf(relations, counter));
    if (!step || !Number.isFinite(step) || others.length > 0) continue;
    const firstGap = sum(gap, difference(relations.formOf(counter.inputs[0].term), quantity(part)), factor);
    const steps = relations.highest(scaled(firstGap, -1 / (factor * step)), { hopeful: true }) ?? 0;
    const includesLimit = test !== undefined && isOrdering(test.operator) && test.operator.endsWith('=') === outcome;
    return includesLimit ? Math.floor(steps) + 1 : Math.ceil(steps);
  }
  return undefined;
}

/** A value that each round of a loop multiplies by a constant and adds a digit to. */
export interface Accumulation {
  readonly radix: number;
  /** Infinite where only the input limits them. */
  readonly rounds: number;
  /** The bits that the value needs after the last round. */
  readonly bits: number;
}

/** The variable and the constant of `value << 8` or `value * 256`. */
function scalingOf(file: Basis, term: Term): { state: Term; radix: number } | undefined {
  if (!isBinary(term, /^(?:\*|<<)$/)) return undefined;
  const isShift = term.operator === '<<';
  const isSwapped = !isShift && resolve(term.left).kind === 'constant';
  const state = resolve(isSwapped ? term.right : term.left);
  const comesRound = state.kind === 'merge' ? state.loop !== undefined : reducedBy(state) !== undefined;
  const amount = comesRound ? fixed(file, isSwapped ? term.left : term.right) : undefined;
  if (typeof amount !== 'number' || !Number.isInteger(amount)) return undefined;
  const radix = isShift ? 2 ** amount : amount;
  return radix >= 2 ? { state, radix } : undefined;
}

/** For the `value << 8` of `value = (value << 8) | digit`, where nothing cuts the value down between rounds. */
export function accumulationOf(scaling: Term, path: Path): Accumulation | undefined {
  const { file } = path;
  const { state, radix } = scalingOf(file, scaling) ?? {};
  if (!state || radix === undefined) return undefined;
  const addsDigit = (outer: Term, depth = 0): boolean => {
    const next = resolve(outer);
    // After a product, `|` wraps the value and joins nothing to it.
    if (!isBinary(next, operatorOf(scaling) === '<<' ? /^[-+|]$/ : /^[-+]$/) || depth > 2) return false;
    if (fixed(file, next.right) === 0) return false;
    return [next.left, next.right].some((side) => resolve(side) === scaling || addsDigit(side, depth + 1));
  };
  const nextValues = state.kind === 'merge' ? state.inputs.slice(1) : state.graph.returns;
  const goesOnGrowing = (next: Site): boolean => addsDigit(next.term) && highest(file.belief.at(next)) >= 2 ** 30;
  if (nextValues.length === 0 || !nextValues.every(goesOnGrowing)) return undefined;

  const { relations } = path.under(state.guard);
  const array = reducedBy(state);
  let limits = array ? [mostElementsOf(array, relations)] : [];
  let start = 0;
  if (state.kind === 'merge' && state.inputs[0]) {
    const conditions = file.conditions.along(scaling.guard, state.guard);
    limits = conditions.flatMap((condition) => roundsAllowedBy(condition, state, relations) ?? []);
    const most = Number(highest(file.belief.at(state.inputs[0])));
    start = most > 0 && most < radix ? most : 0;
  }
  if (limits.length === 0) return undefined;
  const rounds = Math.min(...limits);
  return { radix, rounds, bits: Math.log2(start + 1) + rounds * Math.log2(radix) };
}
