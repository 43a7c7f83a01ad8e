// The verdicts on reports, which the list of projects holds as `labels`.
import fs from 'node:fs';

export const WANTED = ['bug', 'worthwhile'];
export const VERDICTS = [...WANTED, 'invariant', 'deliberate', 'false'];

/** The reports of one rule on one line share a label. */
export const isSamePlace = (a, b) => a.file === b.file && a.line === b.line && a.rule === b.rule;

/** Adds the verdicts of a JSON file to the list, and returns their number. If one is incomplete, none is added. */
export function recordVerdicts(list, verdictsFile) {
  const projects = JSON.parse(fs.readFileSync(list, 'utf8'));
  const entries = JSON.parse(fs.readFileSync(verdictsFile, 'utf8'));
  for (const { repo, file, line, rule, verdict, reason } of entries) {
    const place = `${repo} ${file}:${line}`;
    const project = projects.find((each) => each.repo === repo);
    if (!project) throw new Error(`${place}: ${list} has no such project`);
    if (!file || !Number.isInteger(line) || !rule) throw new Error(`${place}: give a file, a line and a rule`);
    if (!VERDICTS.includes(verdict)) throw new Error(`${place}: the verdict must be one of ${VERDICTS.join(', ')}`);
    if (!reason) throw new Error(`${place}: give a reason`);

    const label = { file, line, rule, verdict, reason };
    project.labels = [...project.labels.filter((each) => !isSamePlace(each, label)), label];
    project.labels.sort((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line);
  }
  fs.writeFileSync(list, `${JSON.stringify(projects, null, 2)}\n`);
  return entries.length;
}
