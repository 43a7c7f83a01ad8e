import { describe, expect, test } from 'vitest';
import { esmConfig, Project, RECOMMENDED } from './support/project';
import { A_WARNING, AN_ERROR, CLEAN, EVERY_RULE } from './support/samples';

describe.each([
  { version: '9.15', consumer: 'oldest' },
  { version: '10', consumer: 'plain' },
] as const)('ESLint $version', ({ consumer }) => {
  test.each([
    { found: 'nothing', code: CLEAN, flags: ['--max-warnings', '0'], status: 0 },
    { found: 'a warning', code: A_WARNING, flags: [], status: 0 },
    { found: 'a warning', code: A_WARNING, flags: ['--max-warnings', '1'], status: 0 },
    { found: 'a warning', code: A_WARNING, flags: ['--max-warnings', '0'], status: 1 },
    { found: 'an error', code: AN_ERROR, flags: [], status: 1 },
  ])('exits with $status on $found, given $flags', async ({ code, flags, status }) => {
    const project = new Project(consumer, { ...RECOMMENDED, 'a.js': code });
    expect(await project.run('eslint', ...flags, 'a.js')).toMatchObject({ status });
  });

  test('--cache repeats the reports, and notices a change of the file or the config', async () => {
    const project = new Project(consumer, { ...RECOMMENDED, 'src/a.js': AN_ERROR, 'src/b.js': A_WARNING });
    const reports = ['src/a.js:1:32 error no-invalid-sort', 'src/b.js:1:37 warn no-length-underflow'];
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
  expect(threaded).toMatchObject({ status: 1, stdout: single.stdout });
});
