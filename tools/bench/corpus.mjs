import { loadPackages } from '../corpus/packages.mjs';
import { interleave, probe } from './measure.mjs';
import { printTable, ratio } from './table.mjs';

/** CPU time and peak memory on the corpus, against the same run with no rules. */
export function benchCorpus({ only, modes, configs, repeats }) {
  const packages = loadPackages(only);
  if (packages.length === 0) throw new Error(`No package of the corpus matches ${only}`);
  const lines = packages.reduce((sum, each) => sum + each.lines, 0);
  // As under ESLint's command line, the parser builds each program once and watches no files.
  const env = { ...process.env, TSESTREE_SINGLE_RUN: 'true' };

  for (const mode of modes) {
    const subjects = [undefined, ...configs];
    const figures = interleave(subjects, repeats, (config) =>
      probe('corpus', { config, typed: mode === 'typed' }, { env, input: JSON.stringify(packages), stdio: 'pipe' }),
    );
    const [base] = figures;
    printTable(
      `Corpus, ${mode}: ${lines} lines`,
      figures.map(({ cpu, lintCpu, memory, reports }, at) => ({
        Rules: subjects[at] ?? 'none',
        'CPU (s)': (cpu / 1000).toFixed(1),
        CPU: ratio(cpu, base.cpu),
        'CPU after imports': ratio(lintCpu, base.lintCpu),
        'Peak memory (MiB)': Math.round(memory),
        'Peak memory': ratio(memory, base.memory),
        Reports: reports,
      })),
    );
  }
}
