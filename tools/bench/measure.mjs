import { execFileSync } from 'node:child_process';
import path from 'node:path';

/** Runs a script of `probes/` in a new process, and returns the figures that it prints. */
export function probe(name, input, options = {}) {
  const script = path.join(import.meta.dirname, 'probes', `${name}.mjs`);
  const printed = execFileSync(process.execPath, [script, JSON.stringify(input)], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    ...options,
  });
  return JSON.parse(printed);
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * The median of each figure for each subject. The subjects take turns, and another one starts each round, so that a
 * change in the machine's load falls on all alike.
 */
export function interleave(subjects, repeats, measure) {
  const runs = subjects.map(() => []);
  for (let round = 0; round < repeats; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const at = (round + turn) % subjects.length;
      runs[at].push(measure(subjects[at]));
    }
  }
  return runs.map((each) =>
    Object.fromEntries(Object.keys(each[0]).map((figure) => [figure, median(each.map((run) => run[figure]))])),
  );
}
