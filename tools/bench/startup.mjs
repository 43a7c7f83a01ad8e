import { interleave, probe } from './measure.mjs';
import { printTable, ratio } from './table.mjs';

/** What importing the plugin adds to ESLint's own start, and what its first file then does. */
export function benchStartup({ repeats }) {
  const [figures] = interleave(['startup'], repeats, (name) => probe(name, {}));
  const row = (Time, clock) => ({
    Time,
    'ESLint starts and lints an empty file (ms)': Math.round(figures[`${clock}Start`]),
    'Importing the plugin': ratio(figures[`${clock}Import`], figures[`${clock}Start`]),
    'An empty file with its rules': ratio(figures[`${clock}FirstLint`], figures[`${clock}Start`]),
  });
  printTable('Start-up', [row('CPU', 'cpu'), row('Elapsed', 'wall')]);
}
