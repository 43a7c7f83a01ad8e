// Lints 0.ts, 1.ts, … in a folder under `strict`, and prints one outcome a line.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';

const [bundle, cwd, mode] = process.argv.slice(2);
const plugin = createRequire(import.meta.url)(bundle).default;
const parserOptions = mode === 'typed' ? { project: 'tsconfig.json', tsconfigRootDir: cwd } : {};
const config = [{ files: ['*.ts'], languageOptions: { parser, parserOptions } }, plugin.configs.strict];

for (let index = 0; fs.existsSync(path.join(cwd, `${index}.ts`)); index++) {
  const file = path.join(cwd, `${index}.ts`);
  const code = fs.readFileSync(file, 'utf8');
  try {
    const last = new Linter({ cwd }).verify(code, config, file).at(-1);
    console.log(
      last?.ruleId && last.line === code.split('\n').length ? 'linted' : `stopped at ${last?.message.split('\n')[0]}`,
    );
  } catch (error) {
    console.log(`threw ${error.stack.replaceAll('\n', ' ').slice(0, 600)}`);
  }
}
