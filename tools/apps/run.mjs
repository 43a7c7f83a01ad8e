// Precision on applications: lints those of apps.json under `recommended`, without types, and counts the verdicts.
//   --only RE      the repositories whose names match
//   --peers        count the reports of the peers instead
//   --origin URL   where to clone from (https://github.com/{owner}/{name})
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import plugin from 'eslint-plugin-numeric-safety';
import { bugFindersOfPeers } from '../bench/peers.mjs';
import { printTable } from '../bench/table.mjs';
import { sourcesOf } from './checkout.mjs';

const { values: args } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    peers: { type: 'boolean', default: false },
    origin: { type: 'string', default: 'https://github.com/{owner}/{name}' },
  },
});

const VERDICTS = ['bug', 'worthwhile', 'invariant', 'deliberate', 'false', 'unlabelled'];
const config = [
  { files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}'], languageOptions: { parser } },
  ...(args.peers ? bugFindersOfPeers() : [plugin.configs.recommended]),
];
const apps = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, 'apps.json'), 'utf8'));
const linter = new Linter();
const reports = [];
let lines = 0;

for (const app of apps.filter(({ repo }) => new RegExp(args.only).test(repo))) {
  for (const { file, text } of sourcesOf(app, args.origin)) {
    lines += text.split('\n').length;
    for (const { ruleId, line, message } of linter.verify(text, config, { filename: file, allowInlineConfig: false })) {
      const rule = ruleId?.replace('numeric-safety/', '');
      const label = app.labels.find((each) => each.file === file && each.line === line && each.rule === rule);
      if (rule && !label && !args.peers) console.log(`unlabelled  ${app.repo} ${file}:${line}  ${rule}  ${message}`);
      if (rule) reports.push({ rule, verdict: label?.verdict ?? 'unlabelled' });
    }
  }
}

function rowOf(name, own) {
  const count = (verdict) => own.filter((each) => each.verdict === verdict).length;
  return { Rule: name, ...Object.fromEntries(VERDICTS.map((verdict) => [verdict, count(verdict)])) };
}

const rules = [...new Set(reports.map(({ rule }) => rule))].sort();
const rows = rules.map((rule) =>
  rowOf(
    rule,
    reports.filter((each) => each.rule === rule),
  ),
);
printTable(`${reports.length} reports in ${lines} lines`, [...rows, rowOf('all', reports)]);
