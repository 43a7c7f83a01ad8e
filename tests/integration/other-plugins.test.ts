import { expect, test } from 'vitest';
import { output } from './support/commands';
import { esmConfig, Project } from './support/project';
import { AUTOFIXES } from './support/samples';

const FILES = Object.keys(AUTOFIXES).map((name) => `src/${name}.ts`);

function withConfigs(configs: string): Project {
  return new Project('current', {
    ...Object.fromEntries(Object.entries(AUTOFIXES).map(([name, { before }]) => [`src/${name}.ts`, before])),
    'src/buffer.d.ts': 'interface Buffer extends Uint8Array {\n  writeUInt32LE(value: number): number;\n}\n',
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, target: 'es2022', types: [] } }),
    ...esmConfig(
      `{ files: ['**/*.ts'], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } }, ${configs}`,
      "import unicorn from 'eslint-plugin-unicorn';\nimport tseslint from 'typescript-eslint';",
    ),
  });
}

const textsOf = (project: Project) => FILES.map((file) => project.read(file));

test('the samples hold an autofix of every rule that has one', async () => {
  const project = withConfigs('plugin.configs.recommended');
  const listFixable = `Object.entries(require('eslint-plugin-numeric-safety').rules)
    .flatMap(([name, rule]) => (rule.meta.fixable ? name : [])).join()`;
  const fixable = (await output(project.directory, process.execPath, '--print', listFixable)).trim().split(',');
  // This one fixes only with the option `unsafeFix`.
  const sampled = [...Object.values(AUTOFIXES).map(({ rule }) => rule), 'no-lossy-bigint-to-number'];
  expect(new Set(sampled)).toEqual(new Set(fixable));

  expect(await project.lint('--fix', ...FILES)).toEqual([]);
  expect(textsOf(project)).toEqual(Object.values(AUTOFIXES).map(({ after }) => after));
});

test.each(['recommended', 'strict'])('--fix settles under %s beside typescript-eslint and unicorn', async (config) => {
  const project = withConfigs(
    `...tseslint.configs.recommendedTypeChecked, unicorn.configs.recommended, plugin.configs.${config}`,
  );
  // ESLint's warning about circular fixes goes to stderr, on which `results` throws.
  const left = (await project.results('--fix', ...FILES)).flatMap(({ messages }) => messages);
  expect(left.filter(({ fix, ruleId }) => fix !== undefined || ruleId?.startsWith('numeric-safety/'))).toEqual([]);

  const settled = textsOf(project);
  await project.results('--fix', ...FILES);
  expect(textsOf(project)).toEqual(settled);
});
