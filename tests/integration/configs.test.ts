import { describe, expect, test } from 'vitest';
import { esmConfig, Project, type Files } from './support/project';
import { A_WARNING, ANOTHER_WARNING } from './support/samples';

const SOURCES = { 'src/a.js': ANOTHER_WARNING, 'src/b.js': A_WARNING };
const ERROR = 'src/a.js:1:32 error no-invalid-sort';
const WARNINGS = ['src/a.js:1:32 warn no-invalid-sort', 'src/b.js:1:37 warn no-length-underflow'];
const REPORTS = {
  recommended: WARNINGS,
  defensive: WARNINGS,
  strict: [ERROR, 'src/b.js:1:37 error no-length-underflow'],
};

describe.each([
  { version: '9.15', consumer: 'oldest', helpers: '@eslint/config-helpers', tsFlags: ['--flag', 'unstable_ts_config'] },
  { version: '10', consumer: 'current', helpers: 'eslint/config', tsFlags: [] },
] as const)('ESLint $version', ({ consumer, helpers, tsFlags }) => {
  const lint = (config: Files, ...flags: string[]) =>
    new Project(consumer, { ...SOURCES, ...config }).lint(...flags, 'src');
  const defined = (entry: string) =>
    esmConfig(`...defineConfig(${entry})`, `import { defineConfig } from '${helpers}';`);

  describe.each(['recommended', 'defensive', 'strict'] as const)('%s', (name) => {
    test('as it is', async () => {
      expect(await lint(esmConfig(`plugin.configs.${name}`))).toEqual(REPORTS[name]);
    });

    test('through `extends`, as an object', async () => {
      expect(await lint(defined(`{ extends: [plugin.configs.${name}] }`))).toEqual(REPORTS[name]);
    });

    test('through `extends`, by name', async () => {
      const entry = `{ plugins: { 'numeric-safety': plugin }, extends: ['numeric-safety/${name}'] }`;
      expect(await lint(defined(entry))).toEqual(REPORTS[name]);
    });
  });

  test('a CommonJS config', async () => {
    const config = "module.exports = [require('eslint-plugin-numeric-safety').configs.recommended];";
    expect(await lint({ 'eslint.config.cjs': config })).toEqual(REPORTS.recommended);
  });

  test('a TypeScript config', async () => {
    const config = `
      import type { Linter } from 'eslint';
      import plugin from 'eslint-plugin-numeric-safety';
      const configs: Linter.Config[] = [plugin.configs.recommended];
      export default configs;`;
    expect(await lint({ 'eslint.config.ts': config }, ...tsFlags)).toEqual(REPORTS.recommended);
  });

  test('one rule, without a shared config', async () => {
    const entry = `{ plugins: { 'numeric-safety': plugin }, rules: { 'numeric-safety/no-invalid-sort': 2 } }`;
    expect(await lint(esmConfig(entry))).toEqual([ERROR]);
  });
});
