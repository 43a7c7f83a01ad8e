import type { Analysis } from '../../../src/analysis/analysis';
import { minusBound, witnessAt, type ExactExit, type Located } from '../counters';

const MAX_ROUNDS = 100_000;

/** A start or a bound with a fraction, which a whole step never meets. */
export function fractionalDistance(analysis: Analysis, exit: ExactExit): Located | undefined {
  if (!Number.isInteger(exit.step)) return undefined;
  const [start, bound] = (['start', 'bound'] as const).map((end) => witnessAt(analysis, exit, end, ['fraction']));
  return start && bound ? undefined : (start ?? bound);
}

/** Whether steps other than 1 jump over the bound: `always`, or for `some` input. */
export function stepsOver(analysis: Analysis, exit: ExactExit): 'always' | 'some' | undefined {
  const { start, step, offset } = exit;
  if (Math.abs(step) === 1) return undefined;
  const { facts } = start;
  const distance = minusBound(analysis, exit, start, facts).times(-1);
  if (distance.constant === undefined) {
    const parts = distance.parts.filter(({ factor }) => factor % step !== 0);
    const areFree = parts.every(({ value, isLength }) => {
      const amount = isLength ? facts.lengthOf(value) : facts.valueOf(value);
      const isGuarded = amount.lowest === amount.highest() || facts.hasChecked(value) || facts.hasMasked(value);
      return value.isInput(isLength) && !isGuarded;
    });
    return parts.length > 0 && areFree ? 'some' : undefined;
  }
  if (distance.constant * step < 0) return undefined;
  const first = facts.valueOf(start).constant;
  if (Number.isInteger(step) || first === undefined)
    return (distance.constant - offset) % step === 0 ? undefined : 'always';
  // Fractional steps pick up rounding errors, so only running them tells.
  const last = exit.bound ? Number(analysis.constantOf(exit.bound)) : 0;
  let value = first + offset;
  for (let round = 0; round < MAX_ROUNDS && (last - value) * step > 0; round++) value += step;
  return (last - value) * step < 0 ? 'always' : undefined;
}
