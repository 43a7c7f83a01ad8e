/** A double tells this many decimal digits apart. */
export const SURE_DIGITS = 15;
const MAX_PLACES = 9;
const MAX_TRIES = 3000;

/** The decimal that was meant, without the error of the last few operations. */
export const tidy = (value: number): number => Number(value.toPrecision(SURE_DIGITS));

/** Is it a short decimal, such as 0.1, that no double equals? 0.25 has a double of its own. */
export const isInexact = (value: unknown): value is number =>
  typeof value === 'number' &&
  !Number.isInteger(value) &&
  Math.abs(value) < 2 ** 20 &&
  Number(value.toFixed(MAX_PLACES)) === value &&
  !Number.isInteger(value * 2 ** MAX_PLACES);

/** The first multiple of the step, as someone would write it, for which `fails`. */
export function firstFailure(step: number, fails: (decimal: number, count: number) => boolean): number | undefined {
  for (let count = 1; count <= MAX_TRIES; count++) if (fails(tidy(count * step), count)) return tidy(count * step);
  return undefined;
}

/** What the sum really is after the steps that should lead from `start` to `goal`. None if no whole number does. */
export function arrivalAt(goal: number, start: number, step: number): number | undefined {
  const rounds = tidy((goal - start) / step);
  if (!(Number.isInteger(rounds) && rounds > 0 && rounds <= MAX_TRIES)) return undefined;
  let sum = start;
  for (let round = 0; round < rounds; round++) sum += step;
  return sum;
}
