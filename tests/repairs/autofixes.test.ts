import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fix } from '../support/lint';
import { compile, HANGS } from '../support/run';
import { programs, type Program } from './programs';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = 600 * Number(process.env.FUZZ_SCALE ?? 1);

/** A `throw` in the programs is always of a plain `Error`, so these come from a built-in. */
const failed = (result: unknown) =>
  result === HANGS || ['RangeError', 'TypeError'].includes((result as { thrown?: string } | undefined)?.thrown ?? '');

/** The inputs on which `--fix` changes a result that it may not change. */
function brokenInputs({ code, inputs, isStated }: Program, fixed: string) {
  const [before, after] = [code, fixed].map(compile);
  return inputs.filter((input) => {
    const old = before(input);
    const show = (value: unknown) => JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? `${each}n` : each));
    return !failed(old) && !isStated(input) && show(after(input)) !== show(old);
  });
}

it('changes a result only where the old code hung, a built-in threw, or the source states the value', () => {
  const fixedShapes = new Set<string>();
  const shapes = new Set<string>();
  fc.assert(
    fc.property(programs, (program) => {
      const fixed = fix(program.code, { config: 'strict' });
      if (program.isFixable) shapes.add(program.shape);
      if (fixed === program.code) return;
      fixedShapes.add(program.shape);
      expect(brokenInputs(program, fixed), `${program.code}\nbecame\n${fixed}`).toEqual([]);
    }),
    { seed, numRuns },
  );
  expect(fixedShapes).toEqual(shapes);
});

it('tells when an edit does break a program', () => {
  const code = 'export const f = (x: number) => (x | 0) >= 2 ** 31;';
  const program = { code, shape: '', isFixable: false, inputs: [1, -1], isStated: () => false };
  expect(brokenInputs(program, code.replace('| 0', '>>> 0'))).toEqual([-1]);
});
