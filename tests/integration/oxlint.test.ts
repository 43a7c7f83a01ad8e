import path from 'node:path';
import { expect, test } from 'vitest';
import { esmConfig, Project, type Files } from './support/project';
import { AUTOFIXES, EVERY_RULE } from './support/samples';

interface OxlintDiagnostic {
  readonly filename: string;
  readonly code: string;
  readonly severity: string;
  readonly message: string;
  readonly labels: [{ readonly span: { readonly line: number; readonly column: number } }];
}

const typescript = (side: 'before' | 'after'): Files =>
  Object.fromEntries(Object.entries(AUTOFIXES).map(([name, sample]) => [`src/${name}.ts`, sample[side]]));

/** A project where both linters run one of the plugin's configs, and the rules of that config. */
async function forBoth(config: string, files: Files): Promise<{ project: Project; rules: string[] }> {
  const project = new Project('current', {
    ...files,
    ...esmConfig(
      `{ files: ['**/*.ts'], languageOptions: { parser } }, plugin.configs.${config}`,
      "import { parser } from 'typescript-eslint';",
    ),
  });
  const { rules } = JSON.parse((await project.run('eslint', '--print-config', 'a.js')).stdout) as { rules: object };
  project.write({
    '.oxlintrc.json': JSON.stringify({
      jsPlugins: ['eslint-plugin-numeric-safety'],
      categories: { correctness: 'off' },
      rules,
    }),
  });
  return { project, rules: Object.keys(rules) };
}

test.each(['recommended', 'strict'])('oxlint reports what ESLint does without types under %s', async (config) => {
  const { project, rules } = await forBoth(config, { ...EVERY_RULE, ...typescript('before') });

  const results = await project.results('src');
  const reported = results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
  expect(new Set(reported), 'every rule needs a sample').toEqual(new Set(rules));
  const fromEslint = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, severity, ruleId, message }) => {
      const place = `${path.relative(project.directory, filePath)}:${line}:${column}`;
      return `${place} ${severity === 2 ? 'error' : 'warning'} ${ruleId} ${message}`;
    }),
  );

  const { stdout } = await project.run('oxlint', '--format', 'json', 'src');
  const { diagnostics } = JSON.parse(stdout) as { diagnostics: OxlintDiagnostic[] };
  const fromOxlint = diagnostics.map(({ filename, labels: [label], severity, code = '', message }) => {
    const ruleId = code.replace(/\((.*)\)/, '/$1');
    return `${filename}:${label?.span.line}:${label?.span.column} ${severity} ${ruleId} ${message}`;
  });
  expect(fromOxlint.sort()).toEqual(fromEslint.sort());
});

test('oxlint --fix writes what ESLint writes', async () => {
  const files = typescript('before');
  const fixedBy = async (linter: string): Promise<string[]> => {
    const { project } = await forBoth('recommended', files);
    expect(await project.run(linter, '--fix', 'src')).toMatchObject({ status: 0 });
    return Object.keys(files).map((file) => project.read(file));
  };
  const fixed = await fixedBy('eslint');
  expect(fixed.filter((code) => Object.values(files).includes(code))).toEqual([]);
  expect(await fixedBy('oxlint')).toEqual(fixed);
});
