/* eslint-disable numeric-safety/no-range-violation -- Two tags are wrong on purpose. */
export type int16 = number;
export type Lamports = bigint;
export type Slot = number;

/** @maximum plenty */
export type Unreadable = number;

/** @minimum 9 @maximum 1 */
export type Backwards = number;

export declare function putSample(sample: int16): void;
export declare function putUnreadable(value: Unreadable, other?: Backwards): void;
export declare function seek(slot: Slot): void;
