import { decide, isComparison } from '../../src/values/comparisons';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decisionOf } from '../../src/analysis/comparisons';
import { isPlainlyOpen } from '../../src/analysis/open-comparisons';
import { isNonNumericLiteral } from '../../src/syntax/shapes';
import { anyBigint, anyNumber, holds, runs, show } from '../values/arbitraries';
import { analyse } from '../support/analyse';
import { observe } from './probes';
import { programs } from './programs';
import { INSIDE } from '../../src/analysis/inside';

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
        const decision = decisionOf(analysis, node);
        const refute = (claim: string, value: unknown): never => {
          const text = code.slice(...node.range);
          throw new Error(
            `Line ${node.loc.start.line}: \`${text}\` ${claim}, but was ${fc.stringify(value)} in:\n${code}`,
          );
        };
        if (!analysis[INSIDE].siteOf(node)) refute('cannot be reached', [...values]);
        for (const value of values) {
          if (!holds(range, value)) refute(`is ${show(range)}`, value);
          if (constant !== undefined && constant !== value) refute(`is the constant ${constant}`, value);
          if (decision && decision.result !== value) refute(`is always ${decision.result}`, value);
        }
        if (decision) count.verdicts++;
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

it('rules no comparison out without types that the proven ranges decide', () => {
  const count = { decided: 0, open: 0 };
  fc.assert(
    fc.property(programs, (code) => {
      const { analysis, nodes } = analyse(code);
      const { proof, narrowest } = analysis[INSIDE].file;
      for (const node of nodes) {
        const term = node.type === 'BinaryExpression' ? analysis[INSIDE].siteOf(node)?.term : undefined;
        if (term?.kind !== 'binary' || !isComparison(term.operator)) continue;
        const [[a, b], [c, d]] = [proof, narrowest].map((ranges) =>
          [term.left, term.right].map((side) => ranges.refined({ term: side, guard: term.guard })),
        );
        const isOpen = c.numbers && d.numbers && decide(term.operator, c, d) === undefined;
        if (isOpen) count.open++;
        if (!a.numbers || !b.numbers || decide(term.operator, a, b) === undefined) continue;
        count.decided++;
        if (isOpen)
          throw new Error(
            `Line ${node.loc.start.line}: ${show(c)} and ${show(d)} are not within ${show(a)} and ${show(b)} in:\n${code}`,
          );
      }
    }),
    { ...runs(200), endOnFailure: true },
  );
  expect(count.decided).toBeGreaterThan(100);
  expect(count.open).toBeGreaterThan(100);
});

it('passes over no comparison by its syntax that the graph decides', () => {
  const count = { passed: 0, decided: 0 };
  const lost: string[] = [];
  fc.assert(
    fc.property(programs, (code) => {
      const { analysis, nodes } = analyse(code);
      for (const node of nodes) {
        if (node.type !== 'BinaryExpression' || !isComparison(node.operator)) continue;
        // The rule leaves these alone.
        if (isNonNumericLiteral(node.left) || isNonNumericLiteral(node.right)) continue;
        const isPassed = isPlainlyOpen(analysis, node, node.left, node.operator, node.right);
        const decision = decisionOf(analysis, node);
        if (isPassed) count.passed++;
        if (decision) count.decided++;
        if (isPassed && decision) lost.push(`${code.slice(...node.range)} by ${decision.basis} ${decision.result}`);
      }
    }),
    runs(200),
  );
  expect(lost).toEqual([]);
  expect(count.passed).toBeGreaterThan(100);
  expect(count.decided).toBeGreaterThan(100);
});
