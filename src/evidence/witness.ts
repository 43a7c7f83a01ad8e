import type { Node } from '../syntax/syntax';
import type { Numeric } from '../values/value';
import type { Term } from '../graph/terms';

/** What in the code produces a value. */
export type Cause =
  /** A literal. */
  | 'constant'
  /** A bound that the author wrote: a mask, a modulus, a clamp, a test, a loop's limit, a declared range. */
  | 'bound'
  /** The end of the range of a byte or a word that is read from data. */
  | 'limit'
  /** A 32-bit word with mixed bits, as in a hash. */
  | 'word'
  /** A bit operator that sets bit 31, and so gives a negative number. */
  | 'signed'
  /** The time since 1970. */
  | 'clock'
  /** A 64-bit value that is put together from two words. */
  | 'assembled'
  /** A division, or another source of fractions. */
  | 'fraction'
  /** The -1 of a search that finds nothing. */
  | 'miss'
  /** A length of 0 or 1, where nothing says that the input is longer. */
  | 'short'
  /** A difference with a length that goes below 0. */
  | 'underflow'
  /** A step back from a position that may be 0. */
  | 'stepBack';

/** The input on which the origin gives its value. */
export type Input =
  | { readonly kind: 'length'; readonly of: Node; readonly length: number }
  /** `isEnough`: any excess will do. */
  | { readonly kind: 'exceeds'; readonly larger: Node; readonly smaller: Node; readonly isEnough: boolean };

/** A value that an expression can really have, and where it comes from. */
export interface Witness {
  readonly cause: Cause;
  readonly value: Numeric;
  readonly origin: Term;
  readonly input?: Input;
  /** The value is computed from the origin's, with no operand guessed. */
  readonly isExact: boolean;
  /**
   * When the origin's value arrives: `always`, in the `firstRound` of a loop that the expression is in, or on one
   * `branch` of several, which an invariant may keep apart from this one.
   */
  readonly route: 'always' | 'firstRound' | 'branch';
  /** The one call, among the function's callers, that passes it. */
  readonly passedBy?: Term;
  /** The loop whose variable starts from the origin's value. */
  readonly loop?: Node;
}

export function witness(cause: Cause, value: Numeric, origin: Term, more?: Partial<Witness>): Witness {
  return {
    cause,
    value,
    origin,
    input: undefined,
    isExact: true,
    route: 'always',
    passedBy: undefined,
    loop: undefined,
    ...more,
  };
}

/** Is the value, after an operation, still the bad value that its cause stands for? */
export function stillShows({ cause, value }: Witness): boolean {
  switch (cause) {
    case 'fraction':
      return typeof value === 'number' && Number.isFinite(value) && !Number.isInteger(value);
    case 'signed':
    case 'underflow':
    case 'stepBack':
      return value < 0;
    default:
      return true;
  }
}

/** Is it the only value that the expression has? */
export const isFixed = ({ cause, route, isExact, passedBy }: Witness): boolean =>
  cause === 'constant' && route === 'always' && isExact && !passedBy;

/** Shared by all that find nothing, which is most. */
export const NO_WITNESSES: Witness[] = [];
