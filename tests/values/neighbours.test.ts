import fc from 'fast-check';
import { expect, it } from 'vitest';
import { excludedBy, justAbove, justBelow } from '../../src/values/neighbours';
import { runs } from './arbitraries';

it('leaves no double between a number and its neighbour', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (x) => {
      const below = justBelow(x);
      expect(below).toBeLessThan(x);
      expect([below + 0, x + 0]).toContain((below + x) / 2 + 0);
      expect(justAbove(below)).toBe(x + 0);
    }),
    runs(300),
  );
});

it('names the number that an open bound stops short of', () => {
  expect([justBelow(2), justBelow(0), 2, 0.5].map((max) => excludedBy(max, 'max'))).toEqual([
    2,
    0,
    undefined,
    undefined,
  ]);
  expect(excludedBy(justAbove(0.1), 'min')).toBe(0.1);
});
