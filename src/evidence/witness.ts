import type { Term } from '../graph/terms';
import type { CallNode, Node } from '../syntax/syntax';
import type { Numeric } from '../values/value';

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
  /** The size of a file or a transfer. */
  | 'bytes'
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
  | { readonly kind: 'length'; readonly of: Node; readonly list: Term; readonly length: number }
  /** A limit that some length is held to is less than `least`. */
  | { readonly kind: 'below'; readonly limit: Node; readonly least: number }
  /** `isEnough`: any excess will do. */
  | { readonly kind: 'exceeds'; readonly larger: Node; readonly smaller: Node; readonly isEnough: boolean };

/** How the program itself shows that a plain input, such as an empty list or a miss, occurs. */
export type Shown =
  | { readonly kind: 'made'; readonly literal: Node; readonly length: number }
  | { readonly kind: 'passed'; readonly call: CallNode; readonly length?: number }
  | { readonly kind: 'outside'; readonly from: string }
  /** `isOneShort`: the test is a guard that lets just this value through. */
  | { readonly kind: 'expected'; readonly test: Node; readonly isOneShort: boolean };

/**
 * Why a value is taken to occur: the program shows it, or it is an `input` that nothing in sight supplies or excludes,
 * or it is merely `assumed`.
 */
export type Ground = Shown | { readonly kind: 'input' | 'assumed' };

export const INPUT: Ground = { kind: 'input' };
export const ASSUMED: Ground = { kind: 'assumed' };

/** Lower is firmer. */
export const weaknessOf = (ground: Ground | undefined): number => (ground === ASSUMED ? 2 : ground === INPUT ? 1 : 0);

export const byFirmness = (a: Witness, b: Witness): number => weaknessOf(a.ground) - weaknessOf(b.ground);

/** A value that an expression can really have, and where it comes from. */
export interface Witness {
  readonly cause: Cause;
  readonly value: Numeric;
  readonly origin: Term;
  /** The value at the origin. */
  readonly seed: Numeric;
  readonly input?: Input;
  /** Absent where the origin gives the value for ordinary input, as a literal, a mask or a clock does. */
  readonly ground?: Ground;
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
    seed: value,
    input: undefined,
    ground: undefined,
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

/** That a number is finite, or a safe integer, is no sign that it is ever large. */
export const isLimitOfNumbers = (value: Numeric): boolean =>
  typeof value === 'number' && Math.abs(value) >= Number.MAX_SAFE_INTEGER - 1;

export const onBranch = (found: Witness): Witness => ({ ...found, route: 'branch' });
