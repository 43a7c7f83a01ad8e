// The cost as users meet it: ESLint's command line lints an application under typescript-eslint's `recommended`, which
// uses no types, with and without this plugin's `recommended`. The time is from the start of the process to its end.
// The two runs of a pair follow each other, in turns of order, and the figure is the median of the pairs' ratios.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { checkOut, readProjects, readSource } from '../apps/checkout.mjs';
import { ROOT } from '../corpus/packages.mjs';
import { median } from './measure.mjs';
import { printTable, ratio } from './table.mjs';

const ESLINT = path.join(ROOT, 'node_modules/eslint/bin/eslint.js');

function secondsToLint({ directory, files }, configName) {
  const config = path.join(import.meta.dirname, 'probes', `${configName}.config.mjs`);
  const start = performance.now();
  const { status } = spawnSync(process.execPath, [ESLINT, '--config', config, '--no-inline-config', ...files], {
    cwd: directory,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  // ESLint ends with 1 when it has reported an error.
  if (status !== 0 && status !== 1) throw new Error(`ESLint failed in ${directory}`);
  return (performance.now() - start) / 1000;
}

export function benchApplication({ list, project: name, origin, repeats }) {
  const [project] = readProjects(list, name);
  const checkout = checkOut(project, origin);
  const lines = checkout.files.reduce((sum, file) => sum + readSource(checkout, file).split('\n').length, 0);

  const pairs = Array.from({ length: repeats }, (_, round) => {
    const order = round % 2 === 0 ? ['before', 'after'] : ['after', 'before'];
    return Object.fromEntries(order.map((config) => [config, secondsToLint(checkout, config)]));
  });
  const ratios = pairs.map(({ before, after }) => after / before);
  printTable(`Elapsed time on ${project.repo}: ${checkout.files.length} files, ${lines} lines`, [
    {
      'typescript-eslint (s)': median(pairs.map(({ before }) => before)).toFixed(1),
      'With this plugin (s)': median(pairs.map(({ after }) => after)).toFixed(1),
      Ratio: ratio(median(ratios), 1),
      'Lowest pair': ratio(Math.min(...ratios), 1),
      'Highest pair': ratio(Math.max(...ratios), 1),
    },
  ]);
}
