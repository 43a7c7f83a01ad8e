// Lints examples/ and shows what `--fix` would change, without and with the option `unsafeFix`. It writes nothing.
import fs from 'node:fs';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import plugin from 'eslint-plugin-numeric-safety';
import { withUnsafeFix } from './unsafe-fix.mjs';

const cwd = path.resolve(import.meta.dirname, '..');
const eslintFor = (config, fix) =>
  new ESLint({
    cwd,
    fix,
    overrideConfigFile: true,
    overrideConfig: [{ files: ['**/*.ts'], languageOptions: { parser } }, config],
  });

const results = await eslintFor(plugin.configs.recommended, false).lintFiles('examples');
for (const { filePath, messages } of results) {
  console.log(`\n${path.relative(cwd, filePath)}`);
  for (const { line, column, severity, message, ruleId, suggestions = [] } of messages) {
    console.log(`  ${line}:${column}  ${severity === 2 ? 'error' : 'warning'}  ${ruleId}\n      ${message}`);
    for (const { desc } of suggestions) console.log(`      Suggestion: ${desc}`);
  }
}

/** Fixes each text, prints the lines that go and come, and gives the new texts. */
async function showFixes(title, config, texts) {
  console.log(`\n${title}`);
  const fixed = new Map();
  for (const [filePath, text] of texts) {
    const [{ output = text }] = await eslintFor(config, true).lintText(text, { filePath });
    fixed.set(filePath, output);
    if (output === text) continue;
    console.log(`\n${path.relative(cwd, filePath)}`);
    const [before, after] = [text.split('\n'), output.split('\n')];
    for (const [at, line] of after.entries()) {
      if (!after.includes(before[at] ?? line)) console.log(`  - ${before[at].trim()}`);
      if (!before.includes(line)) console.log(`  + ${line.trim()}`);
    }
  }
  return fixed;
}

const originals = new Map(results.map(({ filePath }) => [filePath, fs.readFileSync(filePath, 'utf8')]));
const safelyFixed = await showFixes('What --fix would change:', plugin.configs.recommended, originals);
await showFixes('What it would also change with the option unsafeFix:', withUnsafeFix('recommended'), safelyFixed);
