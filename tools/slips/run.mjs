// Recall on slips in real code. Writes one slip of kinds.mjs at a time into a file of the projects in apps.json, and
// lints that file under `recommended`: applications without types, libraries with them. A slip is caught when the file
// draws a report that its unchanged text does not. It has a repair when such a report has an autofix or a suggestion;
// whether that edit undoes the slip is not checked. Some slips are harmless, so no linter should catch them all.
//   --sample N      places for each kind of slip, spread over the projects and the same in every run (60)
//   --kinds RE      the kinds of slip whose names match
//   --config NAME   another config of this plugin
//   --typed         lint the applications with types too, which most rules of sonarjs need
//   --peers         measure the peers instead, on the same slips
//   --missed        print the slips that are not caught
//   --only, --list and --origin are as in `precision`
import { parseArgs } from 'node:util';
import plugin from 'eslint-plugin-numeric-safety';
import { checkOut, PROJECT_FLAGS, readProjects, readSource } from '../apps/checkout.mjs';
import { linterFor } from '../apps/lint.mjs';
import { allPeerConfigs, preparePeers } from '../bench/peers.mjs';
import { KINDS } from './kinds.mjs';
import { placesIn, takeInTurns, withSlip } from './places.mjs';
import { printPeers, printRecall } from './summary.mjs';

const { values: args } = parseArgs({
  options: {
    ...PROJECT_FLAGS,
    only: { type: 'string', default: '' },
    sample: { type: 'string', default: '60' },
    kinds: { type: 'string', default: '' },
    config: { type: 'string', default: 'recommended' },
    typed: { type: 'boolean', default: false },
    peers: { type: 'boolean', default: false },
    missed: { type: 'boolean', default: false },
  },
});

if (!/^[1-9]\d*$/.test(args.sample)) throw new Error('--sample takes a positive integer');
if (!Object.hasOwn(plugin.configs, args.config)) throw new Error(`The plugin has no config ${args.config}`);
if (args.peers) preparePeers();
const configs = args.peers ? allPeerConfigs() : [plugin.configs[args.config]];

/** The reports of `after` that `before` does not have, by rule and line. */
function addedReports(before, after) {
  const unmatched = [...before];
  return after.filter(({ ruleId, line }) => {
    const at = unmatched.findIndex((old) => old.ruleId === ruleId && old.line === line);
    if (at !== -1) unmatched.splice(at, 1);
    return at === -1;
  });
}

/** Each of a project's places, with the reports that its slip adds. */
function trySlips({ repo, kind: projectKind, checkout }, places) {
  const typed = args.typed || projectKind === 'library';
  const lint = linterFor(checkout, { typed });
  const unchanged = new Map();

  return places.flatMap((place) => {
    const { kind, file, line } = place;
    const source = readSource(checkout, file);
    const changed = withSlip(source, place);
    const after = lint(file, changed, configs);
    if (after.some(({ fatal }) => fatal)) {
      console.log(`does not parse  ${kind}  ${repo} ${file}:${line}`);
      return [];
    }
    if (after.length > 0 && !unchanged.has(file)) unchanged.set(file, lint(file, source, configs));
    const reports = addedReports(unchanged.get(file) ?? [], after);
    if (args.missed && reports.length === 0) {
      console.log(`missed  ${kind}  ${repo} ${file}:${line}  ${changed.split('\n')[line - 1].trim().slice(0, 120)}`);
    }
    return [{ kind, typed, reports }];
  });
}

const projects = readProjects(args.list, args.only).map((project) => {
  const checkout = checkOut(project, args.origin);
  return { ...project, checkout, places: placesIn(checkout) };
});
const kinds = KINDS.filter(({ name }) => new RegExp(args.kinds).test(name));
const sample = new Set(
  kinds.flatMap(({ name }) => {
    const lists = projects.map(({ places }) => places.filter(({ kind }) => kind === name));
    return takeInTurns(lists, Number(args.sample));
  }),
);
const trials = projects.flatMap((project) =>
  trySlips(
    project,
    project.places.filter((place) => sample.has(place)),
  ),
);

printRecall(args.peers ? 'All peers' : args.config, kinds, trials);
if (args.peers) printPeers(kinds, trials);
