import { PEERS, peerConfig } from './peers.mjs';

const own = (name) => ({
  load: async () => [(await import('eslint-plugin-numeric-safety')).default.configs[name]],
});

const peers = (...names) => ({ needsPeers: true, load: () => names.map(peerConfig) });

/** What the corpus can be linted with. A plugin is loaded only in the process that measures it. */
export const CONFIGS = {
  recommended: own('recommended'),
  strict: own('strict'),
  unicorn: peers('unicorn'),
  sonarjs: peers('sonarjs'),
  peers: peers(...Object.keys(PEERS)),
};
