import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../corpus/packages.mjs';
import { PEERS, peerConfig } from './peers.mjs';

const own = (name) => ({
  load: async () => [(await import('eslint-plugin-numeric-safety')).default.configs[name]],
});

/** What ESLint itself spends on having as many rules as the plugin has. */
const empty = {
  async load() {
    const names = fs.readdirSync(path.join(ROOT, 'docs/rules')).map((file) => path.parse(file).name);
    const each = (value) => Object.fromEntries(names.map(value));
    const rules = each((name) => [name, { create: () => ({ Program() {} }) }]);
    return [{ plugins: { empty: { rules } }, rules: each((name) => [`empty/${name}`, 'error']) }];
  },
};

const peers = (...names) => ({ needsPeers: true, load: () => names.map(peerConfig) });

/** What the corpus can be linted with. A plugin is loaded only in the process that measures it. */
export const CONFIGS = {
  recommended: own('recommended'),
  defensive: own('defensive'),
  strict: own('strict'),
  empty,
  unicorn: peers('unicorn'),
  sonarjs: peers('sonarjs'),
  peers: peers(...Object.keys(PEERS)),
};
