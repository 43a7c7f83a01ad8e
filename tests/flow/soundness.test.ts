import fc from 'fast-check';
import { expect, it } from 'vitest';
import { verdictOf } from '../../src/flow/queries/comparisons';
import { anyBigint, anyNumber, holds, runs, show } from '../values/arbitraries';
import { analyse } from './analyse';
import { observe } from './probes';
import { programs } from './programs';

const argument = fc.oneof(
  { weight: 8, arbitrary: fc.integer({ min: -3, max: 10 }) },
  { weight: 4, arbitrary: anyNumber },
  { weight: 1, arbitrary: anyBigint },
  { weight: 2, arbitrary: fc.constantFrom(NaN, undefined, null, true, '', '3') },
);
const inputs = fc.array(fc.tuple(argument, argument, argument), { minLength: 8, maxLength: 8 });

it('proves nothing that a run of the program refutes', () => {
  const count = { programs: 0, observed: 0, bounded: 0, constants: 0, verdicts: 0 };
  fc.assert(
    fc.property(programs, inputs, (code, calls) => {
      const { analysis, nodes } = analyse(code);
      count.programs++;
      for (const [node, values] of observe(code, nodes, calls)) {
        const range = analysis.rangeOf(node);
        const constant = analysis.constantOf(node);
        const verdict = verdictOf(analysis, node);
        const refute = (claim: string, value: unknown): never => {
          const text = code.slice(...node.range);
          throw new Error(
            `Line ${node.loc.start.line}: \`${text}\` ${claim}, but was ${fc.stringify(value)} in:\n${code}`,
          );
        };
        if (!analysis.siteOf(node)) refute('cannot be reached', [...values]);
        for (const value of values) {
          if (!holds(range, value)) refute(`is ${show(range)}`, value);
          if (constant !== undefined && constant !== value) refute(`is the constant ${constant}`, value);
          if (verdict && verdict.result !== value) refute(`is always ${verdict.result}`, value);
        }
        if (verdict) count.verdicts++;
        // Literals would make any analysis look good.
        if (node.type === 'Literal' || ![...values].some((value) => typeof value === 'number')) continue;
        count.observed++;
        if (range.numbers && range.numbers.max - range.numbers.min < Infinity) count.bounded++;
        if (constant !== undefined) count.constants++;
      }
    }),
    { ...runs(200), endOnFailure: true },
  );
  expect(count.observed / count.programs).toBeGreaterThan(30);
  expect(count.bounded / count.observed).toBeGreaterThan(0.35);
  expect(count.constants / count.observed).toBeGreaterThan(0.05);
  expect(count.verdicts / count.programs).toBeGreaterThan(0.5);
});
