// Measures what the plugin costs. Each figure is a ratio within one run. With a peer among the configs, the whole run
// is under the Node that the peers need.
//   --sections application,corpus,editor,startup,scaling
//   --repeats N     runs of each measurement (5)
//   --only RE       corpus: the packages whose names match
//   --modes untyped,typed
//   --configs recommended,empty,unicorn,sonarjs,peers   corpus and editor: `defensive` and `strict` can be named too
//   --shapes RE     scaling: the shapes of input whose names match
//   --project RE    application: the first project whose name matches (feishin); --list and --origin are as in `precision`
import os from 'node:os';
import { parseArgs } from 'node:util';
import { PROJECT_FLAGS } from '../apps/checkout.mjs';
import { benchApplication } from './application.mjs';
import { CONFIGS } from './configs.mjs';
import { benchCorpus } from './corpus.mjs';
import { benchEditor } from './editor.mjs';
import { preparePeers } from './peers.mjs';
import { benchScaling } from './scaling.mjs';
import { benchStartup } from './startup.mjs';

const SECTIONS = {
  application: benchApplication,
  corpus: benchCorpus,
  editor: benchEditor,
  startup: benchStartup,
  scaling: benchScaling,
};

const { values: args } = parseArgs({
  options: {
    ...PROJECT_FLAGS,
    project: { type: 'string', default: 'feishin' },
    sections: { type: 'string', default: Object.keys(SECTIONS).join() },
    repeats: { type: 'string', default: '5' },
    only: { type: 'string', default: '' },
    modes: { type: 'string', default: 'untyped,typed' },
    configs: { type: 'string', default: 'recommended,empty,unicorn,sonarjs,peers' },
    shapes: { type: 'string', default: '' },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function listOf(flag, allowed) {
  const chosen = args[flag].split(',');
  if (!chosen.every((each) => allowed.includes(each))) refuse(`--${flag} takes any of ${allowed.join()}`);
  return chosen;
}

if (!/^[1-9]\d*$/.test(args.repeats)) refuse('--repeats takes a positive integer');
const sections = listOf('sections', Object.keys(SECTIONS));
const options = {
  repeats: Number(args.repeats),
  only: args.only,
  shapes: args.shapes,
  project: args.project,
  list: args.list,
  origin: args.origin,
  modes: listOf('modes', ['untyped', 'typed']),
  configs: listOf('configs', Object.keys(CONFIGS)),
};

const usesConfigs = sections.includes('corpus') || sections.includes('editor');
if (usesConfigs && options.configs.some((name) => CONFIGS[name].needsPeers)) preparePeers();

const machine = `${os.availableParallelism()} × ${os.cpus()[0]?.model}, load ${os.loadavg()[0].toFixed(1)}`;
console.log(`Node ${process.versions.node}, ${machine}. Median of ${options.repeats}.`);
for (const section of sections) SECTIONS[section](options);
