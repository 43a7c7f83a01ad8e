// Lints one generated input, and reads the time in the rules from ESLint's own statistics.
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import plugin from 'eslint-plugin-numeric-safety';
import { SHAPES } from '../shapes.mjs';

const WARM_UP_RUNS = 5;

const { shape, n } = JSON.parse(process.argv[2]);
const { size, generate } = SHAPES[shape];
const eslint = new ESLint({
  stats: true,
  overrideConfigFile: true,
  overrideConfig: [{ files: ['*.ts'], languageOptions: { parser } }, plugin.configs.recommended],
});
const lint = async (code) => (await eslint.lintText(code, { filePath: 'input.ts' }))[0];

// Without this, compiling the plugin would be most of the smaller input's time, and would hide the growth.
for (let run = 0; run < WARM_UP_RUNS; run++) await lint(generate(size));

const { fatalErrorCount, messages, stats } = await lint(generate(n));
if (fatalErrorCount > 0) throw new Error(`${shape}: ${messages[0].message}`);
const time = Object.values(stats.times.passes[0].rules).reduce((sum, { total }) => sum + total, 0);
console.log(JSON.stringify({ time, reports: messages.length }));
