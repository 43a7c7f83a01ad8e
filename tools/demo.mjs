// Lints examples/ and shows what `--fix` would change. It writes nothing.
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import plugin from 'eslint-plugin-numeric-safety';

const cwd = path.resolve(import.meta.dirname, '..');
const overrideConfig = [{ files: ['**/*.ts'], languageOptions: { parser } }, plugin.configs.recommended];
const lint = (fix) => new ESLint({ cwd, fix, overrideConfigFile: true, overrideConfig }).lintFiles('examples');

const results = await lint(false);
for (const { filePath, messages } of results) {
  console.log(`\n${path.relative(cwd, filePath)}`);
  for (const { line, column, severity, message, ruleId, suggestions = [] } of messages) {
    console.log(`  ${line}:${column}  ${severity === 2 ? 'error' : 'warning'}  ${ruleId}\n      ${message}`);
    for (const { desc } of suggestions) console.log(`      Suggestion: ${desc}`);
  }
}

console.log('\nWhat --fix would change:');
for (const [index, { filePath, output }] of (await lint(true)).entries()) {
  const before = results[index].source?.split('\n') ?? [];
  for (const [line, text] of (output?.split('\n') ?? []).entries()) {
    if (text !== before[line])
      console.log(`\n${path.relative(cwd, filePath)}:${line + 1}\n  - ${before[line].trim()}\n  + ${text.trim()}`);
  }
}
