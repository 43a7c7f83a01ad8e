import type { Cause } from './witness';

/** What a search may be spared: the values that arrive on one branch of several, from a caller, or through a store. */
export const SPARINGS = ['unbranched', 'unpassed', 'unstored'] as const;

/**
 * What a search looks for. `wide` stands for the constants, bounds and limits that need more than 32 bits. `latent`
 * adds the origins that only `defensive` reports, and `assumed` the values that are merely not ruled out.
 */
export type Wanted = Cause | 'wide' | 'latent' | 'assumed' | (typeof SPARINGS)[number];

/** A set of those, as flags. */
export type Sought = number;

export const Seek: Readonly<Record<Wanted, Sought>> = {
  constant: 1 << 0,
  bound: 1 << 1,
  limit: 1 << 2,
  word: 1 << 3,
  signed: 1 << 4,
  clock: 1 << 5,
  assembled: 1 << 6,
  fraction: 1 << 7,
  miss: 1 << 8,
  short: 1 << 9,
  underflow: 1 << 10,
  stepBack: 1 << 11,
  wide: 1 << 12,
  unbranched: 1 << 13,
  assumed: 1 << 14,
  bytes: 1 << 15,
  unpassed: 1 << 16,
  unstored: 1 << 17,
  latent: 1 << 18,
};

export function sought(causes: readonly Wanted[]): Sought {
  let all = 0;
  for (const cause of causes) all |= Seek[cause];
  return all;
}
