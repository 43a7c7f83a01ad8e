// Recall on bugs as they were published to npm. Each file is linted whole, under every config and under the peers.
// A bug counts as caught when a report starts within its lines, whatever the report is about.
//   --typed   lint with the types that the file and its imports give, which most rules of sonarjs need
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import plugin from 'eslint-plugin-numeric-safety';
import { readSource } from '../apps/checkout.mjs';
import { linterFor } from '../apps/lint.mjs';
import { allPeerConfigs, peerOf, PEERS, preparePeers } from '../bench/peers.mjs';
import { printTable } from '../bench/table.mjs';
import { fetchPackage } from '../corpus/packages.mjs';

const { values: args } = parseArgs({ options: { typed: { type: 'boolean', default: false } } });
preparePeers();

/** The configs of this plugin that catch a bug, and the rules of the peers that do. */
function tryBug({ spec, file, lines: [first, last] }) {
  const checkout = { directory: fetchPackage(spec), files: [file] };
  const lint = linterFor(checkout, { typed: args.typed });
  const rulesThatCatch = (configs) => {
    const messages = lint(file, readSource(checkout, file), configs);
    const fatal = messages.find((message) => message.fatal);
    if (fatal) throw new Error(`${spec} ${file}: ${fatal.message}`);
    return messages.filter(({ ruleId, line }) => ruleId && line >= first && line <= last).map(({ ruleId }) => ruleId);
  };
  return {
    place: `${spec} ${file}:${first}`,
    configs: Object.keys(plugin.configs).filter((name) => rulesThatCatch([plugin.configs[name]]).length > 0),
    peerRules: [...new Set(rulesThatCatch(allPeerConfigs()))],
  };
}

const results = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, 'bugs.json'), 'utf8')).map(tryBug);

printTable(
  'Published bugs',
  results.map(({ place, configs, peerRules }) => ({
    Bug: place,
    'This plugin': configs[0] ?? '-',
    Peers: peerRules.join(', ') || '-',
  })),
);

const row = (Rules, isCaught) => ({ Rules, Caught: results.filter(isCaught).length });
printTable(`Of ${results.length} bugs, ${args.typed ? 'with' : 'without'} types`, [
  ...Object.keys(plugin.configs).map((name) => row(name, ({ configs }) => configs.includes(name))),
  ...Object.keys(PEERS).map((name) => row(name, ({ peerRules }) => peerRules.map(peerOf).includes(name))),
  row('all peers', ({ peerRules }) => peerRules.length > 0),
  row(
    'a peer, but not recommended',
    ({ configs, peerRules }) => peerRules.length > 0 && !configs.includes('recommended'),
  ),
]);
