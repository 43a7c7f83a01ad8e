// The tables of a precision run.
import { percent, printTable } from '../bench/table.mjs';
import { VERDICTS, WANTED } from './labels.mjs';

const CORE_RULES = [
  'no-impossible-comparison',
  'no-length-underflow',
  'no-misleading-mask',
  'no-lossy-bigint-to-number',
  'no-lossy-number-to-bigint',
];

const GROUPS = {
  all: () => true,
  'core rules': ({ rule }) => CORE_RULES.includes(rule),
  'other rules': ({ rule }) => !CORE_RULES.includes(rule),
  errors: ({ severity }) => severity === 'error',
  warnings: ({ severity }) => severity === 'warning',
};

/** The Wilson score interval of a share, at 95%. */
function intervalOf(part, whole) {
  if (whole === 0) return '-';
  const z = 1.96;
  const centre = part + z ** 2 / 2;
  const margin = z * Math.sqrt((part * (whole - part)) / whole + z ** 2 / 4);
  const scale = whole + z ** 2;
  return `${percent(centre - margin, scale)} to ${percent(centre + margin, scale)}`;
}

function figuresOf(reports, lines) {
  const count = (verdicts) => reports.filter(({ verdict }) => verdicts.includes(verdict)).length;
  return {
    Reports: reports.length,
    'Per 100,000 lines': ((reports.length * 100_000) / lines).toFixed(1),
    Wanted: count(WANTED),
    Share: percent(count(WANTED), count(VERDICTS)),
    '95% interval': intervalOf(count(WANTED), count(VERDICTS)),
    ...Object.fromEntries(VERDICTS.map((verdict) => [verdict, count([verdict])])),
    unlabelled: reports.length - count(VERDICTS),
  };
}

/** Prints the figures of some projects, each with its `repo`, `lines` and `reports`: in all, by rule and by project. */
export function printSummary(title, results) {
  const reports = results.flatMap((result) => result.reports);
  const lines = results.reduce((sum, result) => sum + result.lines, 0);
  const figuresWhere = (keeps) => figuresOf(reports.filter(keeps), lines);
  const rules = [...new Set(reports.map(({ rule }) => rule))].sort();

  printTable(`${title}: ${results.length} projects, ${lines} lines`, [
    ...Object.entries(GROUPS).map(([name, keeps]) => ({ Group: name, ...figuresWhere(keeps) })),
    ...rules.map((name) => ({ Group: name, ...figuresWhere(({ rule }) => rule === name) })),
  ]);
  printTable(
    `${title}, by project`,
    results.map((result) => ({
      Project: result.repo,
      Lines: result.lines,
      ...figuresOf(result.reports, result.lines),
    })),
  );
}
