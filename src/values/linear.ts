/** `constant + Σ factor × quantity`. Quantities are told apart by reference. */
export interface Linear<Q> {
  readonly constant: number;
  readonly factors: ReadonlyMap<Q, number>;
}

const NO_FACTORS = new Map<never, number>();

export const constant = <Q = never>(value: number): Linear<Q> => ({ constant: value, factors: NO_FACTORS });

export const quantity = <Q>(of: Q): Linear<Q> => ({ constant: 0, factors: new Map<Q, number>().set(of, 1) });

/** `a + scale × b` */
export function sum<Q>(a: Linear<Q>, b: Linear<Q>, scale = 1): Linear<Q> {
  const total = a.constant + scale * b.constant;
  if (b.factors.size === 0) return { constant: total, factors: a.factors };
  const factors = new Map(a.factors);
  for (const [of, factor] of b.factors) {
    const combined = (factors.get(of) ?? 0) + scale * factor;
    if (Math.abs(combined) < 1e-12) factors.delete(of);
    else factors.set(of, combined);
  }
  return { constant: total, factors };
}

export const difference = <Q>(a: Linear<Q>, b: Linear<Q>): Linear<Q> => sum(a, b, -1);
export const scaled = <Q>(a: Linear<Q>, scale: number): Linear<Q> => sum(constant(0), a, scale);
export const shifted = <Q>(a: Linear<Q>, by: number): Linear<Q> => ({ constant: a.constant + by, factors: a.factors });
export const isConstant = <Q>(a: Linear<Q>): boolean => a.factors.size === 0;
