import { expect, inject, test } from 'vitest';
import { output } from './support/commands';
import { Project } from './support/project';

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
