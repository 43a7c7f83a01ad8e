import { interleave, probe } from './measure.mjs';
import { SHAPES } from './shapes.mjs';
import { printTable, ratio } from './table.mjs';

const TIMEOUT_SECONDS = 120;

function measureShape(shape, repeats) {
  const { size, unit } = SHAPES[shape];
  const row = { Input: shape, n: `${size} ${unit}` };
  try {
    const [small, large] = interleave([size, 10 * size], repeats, (n) =>
      probe('scaling', { shape, n }, { timeout: TIMEOUT_SECONDS * 1000 }),
    );
    return {
      ...row,
      'n (ms)': small.time.toFixed(1),
      '10n (ms)': large.time.toFixed(1),
      Growth: ratio(large.time, small.time),
      // Time that is saved by giving up, past a budget, shows here as a report that is lost.
      'Reports, of 1 bug': `${small.reports}, ${large.reports}`,
    };
  } catch (error) {
    if (error.code !== 'ETIMEDOUT') throw error;
    process.exitCode = 1;
    return { ...row, 'n (ms)': '', '10n (ms)': '', Growth: `over ${TIMEOUT_SECONDS} s`, 'Reports, of 1 bug': '' };
  }
}

/** The time in the rules of `recommended` for ten times the input. */
export function benchScaling({ shapes, repeats }) {
  const chosen = Object.keys(SHAPES).filter((shape) => new RegExp(shapes).test(shape));
  if (chosen.length === 0) throw new Error(`No shape matches ${shapes}: ${Object.keys(SHAPES).join(', ')}`);
  printTable(
    'Scaling: elapsed time in the rules, without parsing or scope analysis',
    chosen.map((shape) => measureShape(shape, repeats)),
  );
}
