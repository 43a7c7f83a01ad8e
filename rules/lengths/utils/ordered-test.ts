import type { TSESLint } from '@typescript-eslint/utils';
import type { ExactExit } from './loops';
import type { Edits } from '../../../src/report/edits';

/** Turns the `!==` or the test for truth that ends a loop into a `<` or `>`. */
export function orderedTest(
  edits: Edits,
  { test, counter, bound, step }: ExactExit,
): TSESLint.ReportFixFunction | undefined {
  if (!bound)
    return edits.replace(
      test,
      edits.binary(test.type === 'UpdateExpression' ? edits.bare(test) : test, step > 0 ? '<' : '>', 0),
    );
  const isCounterLeft = counter.range[0] < bound.range[0];
  return edits.setOperator(test, step > 0 === isCounterLeft ? '<' : '>');
}
