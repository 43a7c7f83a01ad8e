import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { constant, difference, quantity, scaled, sum, type Linear } from '../../src/values/linear';
import { atMost, equal, oneOf, unequal, upperBound, type Fact, type Theory } from '../../src/values/solver';
import { runs } from './arbitraries';

type Name = 0 | 1 | 2;
type Point = readonly [number, number, number];

const NAMES = [0, 1, 2] as const;
const factor = fc.constantFrom(0, 0, 0, 1, 1, -1, -1, 2, -2, 3, -3, 5, 7);
const forms = fc
  .tuple(fc.integer({ min: -6, max: 6 }), fc.tuple(factor, factor, factor))
  .map(([start, factors]) =>
    NAMES.reduce((form, name) => sum(form, quantity(name), factors[name]), constant<Name>(start)),
  );
const plainFacts = fc.oneof(
  { weight: 3, arbitrary: forms.map((form) => atMost(form, constant(0))) },
  { weight: 1, arbitrary: forms.map((form) => unequal(form, constant(0))) },
);
const facts = fc.oneof(
  { weight: 4, arbitrary: plainFacts },
  { weight: 1, arbitrary: fc.array(fc.array(plainFacts, { maxLength: 2 }), { minLength: 1, maxLength: 3 }).map(oneOf) },
);

const valueAt = (form: Linear<Name>, point: Point): number =>
  [...form.factors].reduce((total, [name, by]) => total + by * point[name], form.constant);

function isTrueAt(fact: Fact<Name>, point: Point): boolean {
  if (fact.kind === 'oneOf') return fact.cases.some((all) => all.every((inner) => isTrueAt(inner, point)));
  return fact.kind === 'nonZero' ? valueAt(fact.form, point) !== 0 : valueAt(fact.form, point) <= 0;
}

const SIDE = [-3, -2, -1, 0, 1, 2, 3];
const POINTS = SIDE.flatMap((x) => SIDE.flatMap((y) => SIDE.map((z): Point => [x, y, z])));

it('never bounds a form below its maximum', () => {
  let improved = 0;
  fc.assert(
    fc.property(
      forms,
      fc.array(facts, { maxLength: 5 }),
      fc.array(facts, { maxLength: 2 }),
      fc.boolean(),
      (target, given, defined, isOpenEnded) => {
        const theory: Theory<Name> = {
          bounds: (name) => ({ min: -3, max: isOpenEnded && name === 2 ? Infinity : 3 }),
          definition: (name) => (name === 0 ? defined : []),
        };
        const all = [...given, ...defined];
        const values = POINTS.filter((point) => all.every((fact) => isTrueAt(fact, point))).map((point) =>
          valueAt(target, point),
        );
        const bound = upperBound(target, given, theory) ?? Infinity;
        if (bound < (upperBound(target, [], { ...theory, definition: () => [] }) ?? -Infinity)) improved++;
        expect(bound).toBeGreaterThanOrEqual(Math.max(-Infinity, ...values));
      },
    ),
    runs(2000),
  );
  expect(improved).toBeGreaterThan(300);
});

describe('examples', () => {
  const [i, j, n] = [quantity<Name>(0), quantity<Name>(1), quantity<Name>(2)];
  const sizes: Theory<Name> = { bounds: () => ({ min: 0, max: Infinity }), definition: () => [] };

  it('chains facts', () => {
    expect(upperBound(difference(i, n), [atMost(i, j, -1), atMost(j, n, -1)], sizes)).toBe(-2);
    expect(upperBound(i, [atMost(scaled(i, 2), n), atMost(n, constant(10))], sizes)).toBe(5);
    expect(upperBound(difference(i, n), [atMost(j, n)], sizes)).toBe(Infinity);
  });

  it('keeps a whole bound whole when a ratio is rounded', () => {
    const small: Theory<Name> = { bounds: () => ({ min: -3, max: 3 }), definition: () => [] };
    const fact = atMost(sum(scaled(i, 7), j, 5), sum(constant(3), n));
    expect(upperBound(scaled(difference(i, j), 3), [fact], small)).toBe(18);
  });

  it('steps past excluded values', () => {
    expect(upperBound(scaled(n, -1), [unequal(n, constant(0)), unequal(n, constant(1))], sizes)).toBe(-2);
  });

  it('takes the worst of the cases that can hold', () => {
    const cases = oneOf([equal(i, constant(2)), equal(i, constant(7))]);
    expect(upperBound(i, [cases], sizes)).toBe(7);
    expect(upperBound(i, [cases, atMost(i, constant(5))], sizes)).toBe(2);
  });
});
