import { ASSUMED, INPUT, type Ground } from '../evidence/witness';

/**
 * - `manifest`: the bad value is there for ordinary input, or the program shows that it occurs.
 * - `latent`: it needs a plain input that nothing in sight supplies or excludes.
 * - `unproven`: it is merely not shown to be impossible.
 */
export type Verdict = 'manifest' | 'latent' | 'unproven';

/** What a rule has found out about where a bad value comes from. */
export interface Finding {
  /** Absent where the value is there for ordinary input, or the code is wrong as written. */
  readonly ground?: Ground | undefined;
  /** A harm of the core families, which is reported even where it is latent. */
  readonly isCore?: boolean;
  /** Is there a sign that the code allows for the value, or means it? Asked last, as that costs most. */
  readonly doubt?: (() => boolean) | undefined;
}

/** The verdict that the ground alone gives. A doubt makes any finding unproven. */
export function verdictOf(ground: Ground | undefined): Verdict {
  if (ground === ASSUMED) return 'unproven';
  return ground === INPUT ? 'latent' : 'manifest';
}
