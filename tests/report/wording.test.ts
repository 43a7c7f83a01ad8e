import { expect, it } from 'vitest';
import { number, Wording } from '../../src/report/wording';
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
