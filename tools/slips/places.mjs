// Where slips can be written into a project, and which of those places are tried.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readSource } from '../apps/checkout.mjs';
import { linterFor } from '../apps/lint.mjs';
import { KINDS } from './kinds.mjs';

const digest = (...parts) => createHash('sha256').update(parts.join('\0')).digest('hex');

function search(checkout) {
  const lint = linterFor(checkout, { typed: false });
  const places = [];
  for (const file of checkout.files) {
    const create = ({ sourceCode }) =>
      Object.fromEntries(
        KINDS.map(({ name, selector, write }) => [
          selector,
          (node) => {
            const edit = write(node, sourceCode);
            if (edit) places.push({ kind: name, file, line: sourceCode.getLocFromIndex(edit.range[0]).line, ...edit });
          },
        ]),
      );
    const config = { plugins: { slips: { rules: { search: { create } } } }, rules: { 'slips/search': 'error' } };
    lint(file, readSource(checkout, file), [config]);
  }
  return places;
}

/** The places of a project, in an order that is arbitrary but always the same. They are kept on disk between runs. */
export function placesIn(checkout) {
  const kindsText = fs.readFileSync(path.join(import.meta.dirname, 'kinds.mjs'), 'utf8');
  const cache = path.join(checkout.directory, '.git', `slips-${digest(kindsText, ...checkout.files)}.json`);
  if (!fs.existsSync(cache)) fs.writeFileSync(cache, JSON.stringify(search(checkout)));
  return JSON.parse(fs.readFileSync(cache, 'utf8'))
    .map((place) => ({ ...place, order: digest(place.file, place.range) }))
    .sort((a, b) => (a.order < b.order ? -1 : 1));
}

/** Up to `size` items, taken from the lists in turn, so that no large project fills the sample. */
export function takeInTurns(lists, size) {
  const longest = Math.max(...lists.map((list) => list.length));
  const rounds = Array.from({ length: longest }, (_, round) => lists.flatMap((list) => list[round] ?? []));
  return rounds.flat().slice(0, size);
}

/** The text with the slip in it. The lines after the slip keep their numbers. */
export function withSlip(source, { range: [start, end], text }) {
  const lostLines = source.slice(start, end).split('\n').length - text.split('\n').length;
  return source.slice(0, start) + text + '\n'.repeat(Math.max(0, lostLines)) + source.slice(end);
}
