// Recall on bugs as they were published to npm: each file is linted whole, without types, under every config and
// under the peers.
// A bug counts as caught when a report starts within its lines.
import fs from 'node:fs';
import path from 'node:path';
import plugin from 'eslint-plugin-numeric-safety';
import { bugFindersOfPeers } from '../bench/peers.mjs';
import { lintPackage } from '../corpus/lint.mjs';
import { fetchPackage } from '../corpus/packages.mjs';

const bugs = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, 'bugs.json'), 'utf8'));
const own = Object.entries(plugin.configs).map(([name, config]) => [name, [config]]);
const subjects = [...own, ['peers', bugFindersOfPeers()]];
const caught = Object.fromEntries(subjects.map(([name]) => [name, 0]));

for (const {
  spec,
  file,
  lines: [first, last],
} of bugs) {
  const directory = fetchPackage(spec);
  const configs = [];
  for (const [name, config] of subjects) {
    const [{ messages }] = await lintPackage({ directory, files: [file] }, config, { typed: false });
    if (!messages.some(({ ruleId, line }) => ruleId && line >= first && line <= last)) continue;
    configs.push(name);
    caught[name]++;
  }
  console.log(`${(configs[0] ?? 'missed').padEnd(12)}${spec} ${file}:${first}`);
}
for (const [name, count] of Object.entries(caught)) console.log(`${name}: ${count} of ${bugs.length}`);
