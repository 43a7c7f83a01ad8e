import { expect, it } from 'vitest';
import { NUMBER_PRINTERS, readsText, readsVersion } from '../../src/platform/texts';
import { groupsOf, hasEndlessDigits, isDigits, isRunOfDigits } from '../../src/syntax/regex';

it.each(NUMBER_PRINTERS as ('toFixed' | 'toPrecision')[])('%s gives texts that are out of order', (name) => {
  expect((10)[name](3) < (9)[name](3)).toBe(true);
});

// The other rows are those of browsers and of Express.
it.each<[string, () => unknown]>([
  ['process.env.SAMPLE_NUMBER', () => Object.assign(process.env, { SAMPLE_NUMBER: 1 }).SAMPLE_NUMBER],
  ['process.argv.[]', () => process.argv[0]],
  ['url.searchParams.get()', () => new URL('file:///?page=1').searchParams.get('page')],
  ['URLSearchParams().get()', () => new URLSearchParams('page=1').get('page')],
  ['response.headers.get()', () => new Response('', { headers: { age: '1' } }).headers.get('age')],
])('%s is a text', (name, read) => {
  expect([readsText(name.split('.')), typeof read()]).toEqual([true, 'string']);
});

it.each(['process.argv.length', 'process.argv.indexOf()', 'request.query.page', 'item.value'])('%s is not', (name) => {
  expect(readsText(name.split('.'))).toBe(false);
});

it('the versions of Node have several numbers', () => {
  expect(['process.version', 'process.versions.node'].map((name) => readsVersion(name.split('.')))).toEqual([
    true,
    true,
  ]);
  for (const version of [process.version, process.versions.node]) expect(version).toMatch(/^v?\d+\.\d+\.\d+/);
});

it.each([
  [/(a)(?:b(c))(?<last>d)/, 'abcd'],
  [/\((a)[(](?=b)(b)(?<!x)((c)d)/, '(a(bcd'],
])('the groups of %s are numbered as a match numbers them', (regex, text) => {
  const match = regex.exec(text)!;
  const groups = groupsOf(regex.source);
  expect(groups.slice(1).map(({ source }) => source.replace(/[()]/g, ''))).toEqual(match.slice(1));
  expect(groups.flatMap(({ name }) => name ?? [])).toEqual(Object.keys(match.groups ?? {}));
});

it.each([
  [String.raw`\d+`, true, true, true],
  ['[0-9]{1,3}', true, true, false],
  [String.raw`\d{4}`, true, false, false],
  [String.raw`[\da-f]+`, false, false, true],
  ['[a-z]+', false, false, false],
])('%s is told for what it matches', (source, ...answers) => {
  expect([isDigits, isRunOfDigits, hasEndlessDigits].map((test) => test(source))).toEqual(answers);
});
