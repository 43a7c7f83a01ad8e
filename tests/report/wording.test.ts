import { expect, it } from 'vitest';
import { number, range, Wording } from '../../src/report/wording';
import { integers } from '../../src/values/value';
import { marked } from '../support/analyse';
import { INSIDE } from '../../src/analysis/inside';

function quote(code: string) {
  const { analysis, marks } = marked(code);
  return new Wording(analysis[INSIDE].file.source).code(marks[0]);
}

it.each([
  ['f(«a\n  .b(\n    1,\n  )»)', '`a.b(1)`'],
  ['const widths = «columns.map((column) => column.cells.length + padding * 2)»;', '`widths`'],
  ['f(«columns.map((column) => column.cells.length + padding * 2)»)', '`columns.map(…)`'],
  ['f(«available - measure(theFirstOfTheArguments, theSecondOfTheArguments)»)', '`available - measure(…)`'],
  ['f(«theCipherText.length - sodium.crypto_aead_xchacha20_ABYTES»)', '`….length - ….crypto_aead_xchacha20_ABYTES`'],
])('quotes %j as %s', (code, expected) => expect(quote(code)).toBe(expected));

it.each([
  [2 ** 53, '2^53'],
  [2n ** 64n - 1n, '2^64 - 1'],
  [1_800_000_000_123, '1800000000123'],
  [-Number.MAX_VALUE, 'about -1e308'],
])('writes %s as %s', (value, expected) => expect(number(value)).toBe(expected));

it.each([
  [0, 2 ** 32 - 2, 'never negative'],
  [0, Number.MAX_SAFE_INTEGER - 32, 'never negative'],
  [1, Number.MAX_SAFE_INTEGER - 1, 'at least 1'],
  [0, 2 ** 31, 'between 0 and 2147483648'],
])('says of %d to %d: %s', (min, max, expected) => expect(range(integers(min, max))).toBe(expected));
