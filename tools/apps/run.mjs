// Precision on real projects. Lints those of apps.json under `recommended`, applications without types and libraries
// with them, and counts the verdicts of each kind apart. `bug` and `worthwhile` are wanted, and a share is of the
// reports that have a verdict. Lines include blank lines and comments. A file that does not parse is named and left out.
//   --only RE           the repositories whose names match
//   --list FILE         another list of projects
//   --origin URL        where to clone from (https://github.com/{owner}/{name}); a path to local clones works too
//   --peers             count the reports of the peers instead
//   --unlabelled FILE   write the reports that have no verdict as JSON, instead of printing them
//   --record FILE       first add verdicts to the list: FILE is such JSON, with a `verdict` and a `reason` in each report
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import plugin from 'eslint-plugin-numeric-safety';
import { allPeerConfigs, preparePeers } from '../bench/peers.mjs';
import { checkOut, PROJECT_FLAGS, readProjects, readSource } from './checkout.mjs';
import { isSamePlace, recordVerdicts } from './labels.mjs';
import { linterFor } from './lint.mjs';
import { printSummary } from './summary.mjs';

const { values: args } = parseArgs({
  options: {
    ...PROJECT_FLAGS,
    only: { type: 'string', default: '' },
    peers: { type: 'boolean', default: false },
    unlabelled: { type: 'string' },
    record: { type: 'string' },
  },
});

if (args.peers) preparePeers();
if (args.record) console.log(`Recorded ${recordVerdicts(args.list, args.record)} verdicts in ${args.list}`);
const configs = args.peers ? allPeerConfigs() : [plugin.configs.recommended];

function lintProject(project) {
  const { repo, kind, labels } = project;
  const checkout = checkOut(project, args.origin);
  const typed = kind === 'library';
  const lint = linterFor(checkout, { typed });
  const reports = [];
  let lines = 0;

  for (const file of checkout.files) {
    const text = readSource(checkout, file);
    const messages = lint(file, text, configs);
    if (messages.some(({ fatal }) => fatal)) {
      console.log(`does not parse  ${repo} ${file}`);
      continue;
    }
    lines += text.split('\n').length;
    for (const { ruleId, line, severity, message } of messages.filter((each) => each.ruleId)) {
      const place = { file, line, rule: ruleId.replace('numeric-safety/', '') };
      reports.push({
        repo,
        ...place,
        severity: severity === 2 ? 'error' : 'warning',
        message,
        path: path.join(checkout.directory, file),
        verdict: labels.find((label) => isSamePlace(label, place))?.verdict,
      });
    }
  }
  return { repo, typed, lines, reports };
}

const results = readProjects(args.list, args.only).map(lintProject);

const unlabelled = results.flatMap(({ reports }) => reports).filter(({ verdict }) => !verdict);
if (args.unlabelled) {
  fs.writeFileSync(args.unlabelled, `${JSON.stringify(unlabelled, null, 2)}\n`);
} else if (!args.peers) {
  for (const { repo, file, line, rule, message } of unlabelled) {
    console.log(`unlabelled  ${repo} ${file}:${line}  ${rule}  ${message}`);
  }
}

const applications = results.filter(({ typed }) => !typed);
const libraries = results.filter(({ typed }) => typed);
if (applications.length > 0) printSummary('Applications, without types', applications);
if (libraries.length > 0) printSummary('Libraries, with types', libraries);
