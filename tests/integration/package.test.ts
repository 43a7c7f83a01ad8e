import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { install, output, ROOT } from './support/commands';
import { CONSUMERS } from './support/consumers';
import { Project, RECOMMENDED } from './support/project';
import { AN_ERROR } from './support/samples';

test('publint finds nothing', async () => {
  const { status, stdout } = await new Project('current', {}).run('publint', 'run', inject('tarball'), '--strict');
  expect(status, stdout).toBe(0);
});

test('attw finds nothing', async () => {
  const { status, stdout } = await new Project('current', {}).run('attw', inject('tarball'));
  expect(stdout).toContain('No problems found');
  expect(status).toBe(0);
});

test('importing the plugin loads neither TypeScript nor the code of the rules', async () => {
  const { directory } = new Project('current', {
    'loaded.mjs': `
      import { createRequire } from 'node:module';
      import 'eslint-plugin-numeric-safety';
      console.log(Object.keys(createRequire(import.meta.url).cache).join('\\n'));`,
  });
  const loaded = await output(directory, process.execPath, 'loaded.mjs');
  expect(loaded).toMatch(/node_modules.eslint-plugin-numeric-safety.dist/);
  expect(loaded).not.toMatch(/dist.rules\.cjs/);
  expect(loaded).not.toMatch(/node_modules.typescript[\\/]/);
});

test('installs from a git URL, where nothing is built yet', async () => {
  const repository = path.join(inject('workspace'), 'repository');
  const listed = await output(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0')) {
    if (file && fs.existsSync(path.join(ROOT, file))) fs.cpSync(path.join(ROOT, file), path.join(repository, file));
  }
  expect(fs.readdirSync(repository)).not.toContain('dist');
  const git = (...args: string[]) =>
    output(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message', 'Snapshot');

  await install(path.join(inject('workspace'), 'from-git'), `git+${pathToFileURL(repository).href}`, CONSUMERS.plain);
  const project = new Project('from-git', { ...RECOMMENDED, 'a.js': AN_ERROR });
  expect(await project.lint('a.js')).toEqual(['a.js:1:32 error no-invalid-sort']);
});
