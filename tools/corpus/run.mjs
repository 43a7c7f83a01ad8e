// Lints the corpus and prints what changed against reports.json. Exits 1 if anything did.
//   --update   rewrite reports.json, keeping the verdicts of the reports that remain
//   --only RE  the packages whose names match
//   --untyped, --config strict   print that run's reports instead; the list is for `recommended` with types
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import plugin from 'eslint-plugin-numeric-safety';
import { lintPackage } from './lint.mjs';
import { loadPackages } from './packages.mjs';

const { values: args } = parseArgs({
  options: {
    update: { type: 'boolean', default: false },

    untyped: { type: 'boolean', default: false },
    config: { type: 'string', default: 'recommended' },
    only: { type: 'string', default: '' },
  },
});

const LIST = path.join(import.meta.dirname, 'reports.json');

const keyOf = (report) => `${report.package} ${report.file}:${report.line}:${report.column} ${report.rule}`;

const packages = loadPackages(args.only);
const found = [];
for (const each of packages) {
  for (const { filePath, messages } of await lintPackage(each, [plugin.configs[args.config]], {
    typed: !args.untyped,
  })) {
    for (const { line, column, ruleId, severity, message } of messages) {
      const file = path.relative(each.directory, filePath).replaceAll(path.sep, '/');
      const rule = ruleId.replace('numeric-safety/', '');
      found.push({
        package: each.spec,
        file,
        line,
        column,
        rule,
        severity: severity === 2 ? 'error' : 'warn',
        message,
      });
    }
  }
}

const lines = packages.reduce((sum, each) => sum + each.lines, 0);
const density = `${found.length} reports in ${lines} lines: ${((found.length / lines) * 10_000).toFixed(1)} per 10,000`;

if (args.untyped || args.config !== 'recommended') {
  for (const report of found) console.log(`${keyOf(report)}  ${report.message}`);
  console.log(density);
} else {
  const listed = JSON.parse(fs.readFileSync(LIST, 'utf8'));
  const isLinted = (report) => packages.some(({ spec }) => spec === report.package);
  const known = new Map(listed.map((report) => [keyOf(report), report]));
  const added = found.filter((report) => !known.has(keyOf(report)));
  const gone = listed.filter((report) => isLinted(report) && !found.some((other) => keyOf(other) === keyOf(report)));
  for (const report of added) console.log(`+ ${keyOf(report)}  ${report.message}`);
  for (const report of gone) console.log(`- ${keyOf(report)}  (${report.verdict})`);

  const current = found.map((report) => {
    const { package: name, file, line, column, rule, severity } = report;
    const { verdict = 'unlabelled', reason = '' } = known.get(keyOf(report)) ?? {};
    return { package: name, file, line, column, rule, severity, verdict, reason };
  });
  console.log(`${added.length} new, ${gone.length} gone. ${density}`);
  for (const severity of ['error', 'warn']) {
    const verdicts = current.filter((report) => report.severity === severity).map(({ verdict }) => verdict);
    const counts = [...new Set(verdicts)]
      .sort()
      .map((verdict) => `${verdicts.filter((each) => each === verdict).length} ${verdict}`);
    console.log(`${severity}: ${counts.join(', ') || 'none'}`);
  }
  if (args.update) {
    fs.writeFileSync(
      LIST,
      `${JSON.stringify([...listed.filter((report) => !isLinted(report)), ...current], null, 2)}\n`,
    );
  } else if (added.length + gone.length > 0) process.exitCode = 1;
}
