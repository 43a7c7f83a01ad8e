import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { esmConfig, Project, RECOMMENDED } from './support/project';
import { A_WARNING, ANOTHER_WARNING, CLEAN, EVERY_RULE } from './support/samples';

describe.each([
  { version: '9.15', consumer: 'oldest' },
  { version: '10', consumer: 'plain' },
] as const)('ESLint $version', ({ consumer }) => {
  test.each([
    { found: 'nothing', code: CLEAN, flags: ['--max-warnings', '0'], status: 0 },
    { found: 'a warning', code: A_WARNING, flags: [], status: 0 },
    { found: 'a warning', code: A_WARNING, flags: ['--max-warnings', '1'], status: 0 },
    { found: 'a warning', code: A_WARNING, flags: ['--max-warnings', '0'], status: 1 },
    { found: 'an error', code: ANOTHER_WARNING, flags: ['--rule', 'numeric-safety/no-invalid-sort: error'], status: 1 },
  ])('exits with $status on $found, given $flags', async ({ code, flags, status }) => {
    const project = new Project(consumer, { ...RECOMMENDED, 'a.js': code });
    expect(await project.run('eslint', ...flags, 'a.js')).toMatchObject({ status });
  });

  test("the guide's command applies the unsafe fixes", async () => {
    const guide = fs.readFileSync(new URL('../../docs/guide.md', import.meta.url), 'utf8');
    const [, rule] = /^npx eslint --fix --rule '(.*)' \.$/m.exec(guide)!;
    const code = 'export const isEmpty = (xs) => xs.length < 0;\n';
    const project = new Project(consumer, { ...RECOMMENDED, 'a.js': code });
    await project.run('eslint', '--fix', 'a.js');
    expect(project.read('a.js')).toBe(code);
    await project.run('eslint', '--fix', '--rule', rule, 'a.js');
    expect(project.read('a.js')).toBe('export const isEmpty = (xs) => xs.length === 0;\n');
  });

  test('--cache repeats the reports, and notices a change of the file or the config', async () => {
    const project = new Project(consumer, { ...RECOMMENDED, 'src/a.js': ANOTHER_WARNING, 'src/b.js': A_WARNING });
    const reports = ['src/a.js:1:32 warn no-invalid-sort', 'src/b.js:1:37 warn no-length-underflow'];
    expect(await project.lint('--cache', 'src')).toEqual(reports);
    expect(project.read('.eslintcache')).toContain('numeric-safety/no-invalid-sort');
    expect(await project.lint('--cache', 'src')).toEqual(reports);

    project.write({ 'src/a.js': CLEAN });
    expect(await project.lint('--cache', 'src')).toEqual(reports.slice(1));

    project.write(esmConfig('plugin.configs.strict'));
    expect(await project.lint('--cache', 'src')).toEqual(['src/b.js:1:37 error no-length-underflow']);
  });
});

test('--concurrency gives the reports of a single thread', async () => {
  const project = new Project('plain', { ...RECOMMENDED, ...EVERY_RULE });
  const single = await project.run('eslint', '--format', 'json', 'src');
  // Not through `lint`: on files this small ESLint warns that threads do not pay.
  const threaded = await project.run('eslint', '--format', 'json', '--concurrency', '2', 'src');
  expect(single.stdout).toContain('numeric-safety/no-invalid-sort');
  expect(threaded).toMatchObject({ status: 0, stdout: single.stdout });
});
