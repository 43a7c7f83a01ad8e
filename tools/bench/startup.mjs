import { interleave, probe } from './measure.mjs';
import { printTable, ratio } from './table.mjs';

/** What importing the plugin adds to ESLint's own start. */
export function benchStartup({ repeats }) {
  const [{ eslintCpu, eslintWall, pluginCpu, pluginWall }] = interleave(['startup'], repeats, (name) =>
    probe(name, {}),
  );
  const row = (Time, eslint, plugin) => ({
    Time,
    'ESLint starts and lints an empty file (ms)': Math.round(eslint),
    'Importing the plugin (ms)': Math.round(plugin),
    Added: ratio(plugin, eslint),
  });
  printTable('Start-up', [row('CPU', eslintCpu, pluginCpu), row('Elapsed', eslintWall, pluginWall)]);
}
