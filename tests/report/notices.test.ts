import { expect, it } from 'vitest';
import { lint } from '../support/lint';

const fileOf = (characters: number) => 'export const f = (xs: number[]) => xs.length < 0; //'.padEnd(characters, '.');

it('skips a file of more than 4 million characters with one warning', () => {
  expect(lint(fileOf(4_000_001))).toMatchObject([
    {
      line: 1,
      severity: 1,
      message: 'numeric-safety skips this file, which has more than 4 million characters. Add it to `ignores`.',
    },
  ]);
});

it('lints a file up to that size', () => {
  expect(lint(fileOf(4_000_000)).map(({ ruleId }) => ruleId)).toEqual(['numeric-safety/no-impossible-comparison']);
});
