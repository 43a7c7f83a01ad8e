import type { Numeric } from './value';

const view = new DataView(new ArrayBuffer(8));

/** The greatest double that is less than `x`. The infinities stand for "no bound", and stay. */
export function justBelow(x: number): number {
  if (!Number.isFinite(x)) return x;
  if (x === 0) return -Number.MIN_VALUE;
  // The doubles of one sign are in the order of their bits.
  view.setFloat64(0, x);
  view.setBigInt64(0, view.getBigInt64(0) + (x > 0 ? -1n : 1n));
  return view.getFloat64(0);
}

export const justAbove = (x: number): number => -justBelow(-x) + 0;

/** For a bound that stops just short of a rounder number, as that of `x < 1` does: that number. */
export function excludedBy(bound: Numeric, side: 'min' | 'max'): number | undefined {
  if (typeof bound === 'bigint') return undefined;
  const beyond = side === 'min' ? justBelow(bound) : justAbove(bound);
  return !Number.isInteger(bound) && String(beyond).length + 4 < String(bound).length ? beyond : undefined;
}
