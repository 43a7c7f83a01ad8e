import { isConstant } from '../../values/linear';
import type { Numeric } from '../../values/value';
import type { Merge, Term } from '../../graph/terms';
import { stepsOf } from './definitions';
import type { Relations } from './relations';

/** For a counter that goes by one constant step from a constant start: those two. */
export function progressionOf(relations: Relations, counter: Merge): { start: number; step: number } | undefined {
  const [entry] = counter.inputs;
  const [step, ...others] = new Set(counter.loop && stepsOf(relations, counter));
  const start = entry && step && Number.isFinite(step) && others.length === 0 && relations.formOf(entry.term);
  return start && isConstant(start) ? { start: start.constant, step } : undefined;
}

/** The last value of a progression that is not past the limit. */
export const lastWithin = ({ start, step }: { start: number; step: number }, limit: Numeric): number =>
  start + Math.floor((Number(limit) - start) / step) * step;

const divisorOf = (a: number, b: number): number => (b === 0 ? Math.abs(a) : divisorOf(b, a % b));

/** The highest remainder of a value that may go by strides, as `bytes * 8` and a counter with `i += 2` do. */
export function highestRemainder(relations: Relations, dividend: Term, modulus: number): number {
  const { factors, constant } = relations.formOf(dividend);
  let stride = modulus;
  let offset = constant;
  for (const [{ term, isSize }, factor] of factors) {
    const { start, step } = (!isSize && term.kind === 'merge' && progressionOf(relations, term)) || {
      start: 0,
      step: 1,
    };
    if (!Number.isSafeInteger(factor * step)) return modulus - 1;
    stride = divisorOf(stride, factor * step);
    offset += factor * start;
  }
  return Number.isSafeInteger(offset) ? modulus - stride + (((offset % stride) + stride) % stride) : modulus - 1;
}
