export const TOP_BIT = 1 << 31;
export const ALL_ONES = 0xffff_ffff;
export const WORD_BITS = 2 ** 5;
export const LIMIT = 1000n * 1000n;
export let tunable = 32;

export enum Flag {
  Read = 1,
  Write = 2,
  Top = 1 << 31,
}

export const SHIFTS = { low: 0, high: 32 } as const;
export const OPTIONS = { shift: 32 };

export function tune(value: number): void {
  tunable = value;
}
