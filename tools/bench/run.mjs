// Measures what the plugin costs. Each figure is a ratio between medians of one run.
//   --sections corpus,editor,startup,scaling
//   --repeats N     runs of each measurement (5)
//   --only RE       corpus: the packages whose names match
//   --modes untyped,typed
//   --configs recommended,empty,unicorn,sonarjs,peers   corpus and editor: `defensive` and `strict` can be named too
//   --shapes RE     scaling: the shapes of input whose names match
import os from 'node:os';
import { parseArgs } from 'node:util';
import { CONFIGS } from './configs.mjs';
import { benchCorpus } from './corpus.mjs';
import { benchEditor } from './editor.mjs';
import { benchScaling } from './scaling.mjs';
import { benchStartup } from './startup.mjs';

const SECTIONS = { corpus: benchCorpus, editor: benchEditor, startup: benchStartup, scaling: benchScaling };

const { values: args } = parseArgs({
  options: {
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
  modes: listOf('modes', ['untyped', 'typed']),
  configs: listOf('configs', Object.keys(CONFIGS)),
};

const machine = `${os.availableParallelism()} × ${os.cpus()[0]?.model}, load ${os.loadavg()[0].toFixed(1)}`;
console.log(`Node ${process.versions.node}, ${machine}. Median of ${options.repeats}.`);
for (const section of sections) SECTIONS[section](options);
