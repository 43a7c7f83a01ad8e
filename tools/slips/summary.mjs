// The tables of a run of slips. A trial is one slip, with its `kind`, whether it was `typed`, and the `reports` it added.
import { peerOf, PEERS } from '../bench/peers.mjs';
import { percent, printTable } from '../bench/table.mjs';

/** A row for each kind of slip, and then for each group of kinds. */
function rowsOf(kinds, trials, figuresOf) {
  const row = (Slips, keeps) => ({ Slips, ...figuresOf(trials.filter(keeps)) });
  const isOfKind = (keeps) => (trial) => keeps(kinds.find(({ name }) => name === trial.kind));
  return [
    ...kinds.map(({ name }) => row(name, ({ kind }) => kind === name)),
    row('ALL', () => true),
    row(
      'NEARLY ALWAYS A BUG',
      isOfKind(({ sure }) => sure),
    ),
    row(
      'A PRECAUTION DROPPED',
      isOfKind(({ sure }) => !sure),
    ),
    row(
      'CORE',
      isOfKind(({ core }) => core),
    ),
    row('WITHOUT TYPES', ({ typed }) => !typed),
    row('WITH TYPES', ({ typed }) => typed),
  ];
}

const countWith = (trials, fits) => trials.filter(({ reports }) => reports.some(fits)).length;

export function printRecall(subject, kinds, trials) {
  const figuresOf = (own) => {
    const caught = countWith(own, () => true);
    const repaired = countWith(own, ({ fix, suggestions }) => fix || suggestions?.length > 0);
    return {
      Tried: own.length,
      Caught: caught,
      'Of tried': percent(caught, own.length),
      'With a repair': repaired,
      'Of caught': percent(repaired, caught),
      'With an autofix': countWith(own, ({ fix }) => fix),
    };
  };
  printTable(subject, rowsOf(kinds, trials, figuresOf));
}

export function printPeers(kinds, trials) {
  const figuresOf = (own) => ({
    Tried: own.length,
    ...Object.fromEntries(
      Object.keys(PEERS).map((name) => [name, countWith(own, ({ ruleId }) => peerOf(ruleId) === name)]),
    ),
  });
  printTable('Caught by each peer', rowsOf(kinds, trials, figuresOf));

  const rules = new Set(trials.flatMap(({ reports }) => reports.map(({ ruleId }) => ruleId)));
  const rows = [...rules].sort().map((Rule) => ({ Rule, Caught: countWith(trials, ({ ruleId }) => ruleId === Rule) }));
  if (rows.length > 0) printTable('Caught by each rule', rows);
}
