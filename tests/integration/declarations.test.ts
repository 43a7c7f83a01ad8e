import { expect, test } from 'vitest';
import { Project } from './support/project';

const BODY = `
  const configs = defineConfig(
    plugin.configs.recommended,
    { extends: [plugin.configs.strict] },
    { plugins: { 'numeric-safety': plugin }, extends: ['numeric-safety/recommended'] },
  );
  // @ts-expect-error Only an import that has lost its types would allow this.
  plugin.configs.missing;`;

const ESM = `
  import { defineConfig } from 'eslint/config';
  import plugin from 'eslint-plugin-numeric-safety';
  ${BODY}
  export default configs;`;

const COMMONJS = `
  import helpers = require('eslint/config');
  import plugin = require('eslint-plugin-numeric-safety');
  const { defineConfig } = helpers;
  ${BODY}
  export = configs;`;

test.each([
  { resolution: 'ESM', module: 'nodenext', file: 'eslint.config.mts', code: ESM },
  { resolution: 'CommonJS', module: 'node16', file: 'eslint.config.cts', code: COMMONJS },
  { resolution: 'bundler', module: 'preserve', file: 'eslint.config.ts', code: ESM },
])('type-checks inside `defineConfig` under $resolution resolution', async ({ module, file, code }) => {
  const compilerOptions = { module, strict: true, exactOptionalPropertyTypes: true, noEmit: true, types: [] };
  const project = new Project('current', {
    [file]: code,
    'tsconfig.json': JSON.stringify({ compilerOptions, files: [file] }),
  });
  expect(await project.run('tsc')).toEqual({ status: 0, stdout: '', stderr: '' });
});
