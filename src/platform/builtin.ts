import type { Transfer } from '../values/functions';
import { integers, type Value } from '../values/value';

/** What a built-in asks of one argument. */
export interface Requirement {
  /** `word` is a value to store; the other roles say how far or how many. */
  readonly role: 'size' | 'count' | 'offset' | 'position' | 'word' | 'time';
  readonly accepts: Value;
  /** What the built-in does with a value below `accepts`, or for a `word` outside it. A position wraps to the end. */
  readonly otherwise: 'throws' | 'wraps' | 'clamps';
}

/**
 * Why a result is evidence:
 * - `limit`: it really takes both ends of its range, as a byte does.
 * - `character`: it is a code unit, which most code takes to be a byte.
 * - `miss`: it is -1 when nothing is found.
 * - `clock`: it is the time since 1970 in milliseconds.
 * - `fraction`: it usually has a fraction.
 * - `hash`: it is a signed word with mixed bits.
 */
export type Yield = 'limit' | 'character' | 'miss' | 'clock' | 'fraction' | 'hash';

/**
 * How long the result is:
 * - `argument`: as the first argument says, or as long as that argument.
 * - `receiver`: as long as the receiver; `atLeastReceiver` and `atMostReceiver` bound it.
 * - `range`: from the first argument to the second; `count`: as the second argument says; `one`: one character.
 * - `atLeastArgument`, `nonEmpty`: bounded below.
 *
 * They hold for positions inside the receiver, and for a filler or separator that is not '', so no proof rests on them.
 */
export type Length =
  | 'argument'
  | 'receiver'
  | 'atLeastReceiver'
  | 'atMostReceiver'
  | 'range'
  | 'count'
  | 'one'
  | 'atLeastArgument'
  | 'nonEmpty';

export interface Builtin {
  /** The name that a report uses. */
  readonly name: string;
  readonly returns?: Value | Transfer;
  /** The type of the result: a type's name, or the same as the receiver or its elements. */
  readonly type?: string;
  /** The elements of the array that it returns. */
  readonly elements?: Value;
  readonly elementType?: string;
  readonly yields?: Yield;
  readonly length?: Length;
  readonly takes?: readonly (Requirement | undefined)[];
  /** It reads the arguments after the first only if that is an `ArrayBuffer`. */
  readonly isViewOfBuffer?: boolean;
  /** The argument that gives the number of bytes in the word that it stores. */
  readonly widthAt?: number;
  /** It computes on numbers and does nothing else, so that a sample of its arguments gives one of its result. */
  readonly isPure?: boolean;
}

export type Row = Omit<Builtin, 'name'>;

export const SIZE = integers(0, Number.MAX_SAFE_INTEGER);
export const POSITION_OR_MISS = integers(-1, Number.MAX_SAFE_INTEGER);

const from0 = (role: Requirement['role'], otherwise: Requirement['otherwise']): Requirement => ({
  role,
  accepts: SIZE,
  otherwise,
});

export const ALLOCATION = from0('size', 'throws');
export const COUNT = from0('count', 'throws');
export const CLAMPED_COUNT = from0('count', 'clamps');
export const OFFSET = from0('offset', 'throws');
export const POSITION = from0('position', 'wraps');
export const CLAMPED_POSITION = from0('position', 'clamps');
export const TIME = from0('time', 'wraps');
