const WIDE = { shift: 32 } as const;
const NARROW = { shift: 8 } as const;
declare const patch: { shift?: number };

export const EITHER = Math.random() < 0.5 ? WIDE : NARROW;
export const MAPPED: { -readonly [Key in keyof typeof WIDE]: number } = { shift: 1 };
export const SPREAD = { ...WIDE, ...patch };
export const PATCHED = { shift: 32, ...patch } as const;
export const RENAMED = WIDE;

export class Buffer {
  [cell: number]: number;
}
