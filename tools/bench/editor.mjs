import fs from 'node:fs';
import path from 'node:path';
import { loadPackages } from '../corpus/packages.mjs';
import { median, probe } from './measure.mjs';
import { printTable, ratio } from './table.mjs';

const LINES = 2000;
const FILES = 5;

/** What the rules add to a warm lint of one file, against parsing it. The files are the corpus's nearest to 2,000 lines. */
export function benchEditor({ only, configs }) {
  const files = loadPackages(only)
    .flatMap(({ directory, files: names }) => names.map((name) => path.join(directory, name)))
    .map((file) => ({ file, distance: Math.abs(fs.readFileSync(file, 'utf8').split('\n').length - LINES) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, FILES);
  printTable(
    `Warm lint of one file, median of ${files.length} files of about ${LINES} lines`,
    configs.map((config) => {
      const runs = files.map(({ file }) => probe('editor', { config, file }));
      const shares = runs.map(({ added, parse }) => added / parse);
      return {
        Rules: config,
        'Parsing (ms)': median(runs.map(({ parse }) => parse)).toFixed(1),
        'Added (ms)': median(runs.map(({ added }) => added)).toFixed(1),
        'Added to parsing': ratio(median(shares), 1),
        'Worst file': ratio(Math.max(...shares), 1),
      };
    }),
  );
}
