// Lints one file again and again in one process, as an editor does, and times the rounds after the first ones.
import fs from 'node:fs';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { CONFIGS } from '../configs.mjs';
import { median } from '../measure.mjs';

const WARM_UP = 8;
const ROUNDS = 12;

const { config, file } = JSON.parse(process.argv[2]);
const code = fs.readFileSync(file, 'utf8');
const base = [{ files: ['**/*.ts', '**/*.js'], languageOptions: { parser } }];
const withRules = [...base, ...(await CONFIGS[config].load())];
const linter = new Linter();
const options = { filename: `file${file.slice(-3)}`, allowInlineConfig: false };

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const rounds = Array.from({ length: WARM_UP + ROUNDS }, () => ({
  parse: timed(() => parser.parseForESLint(code, { range: true, filePath: options.filename })),
  bare: timed(() => linter.verify(code, base, options)),
  whole: timed(() => linter.verify(code, withRules, options)),
})).slice(WARM_UP);
const [parse, added] = [(round) => round.parse, ({ whole, bare }) => whole - bare].map((of) => median(rounds.map(of)));
console.log(JSON.stringify({ parse, added }));
