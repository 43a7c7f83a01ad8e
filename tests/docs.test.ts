import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import plugin from '../src/index';
import { lint } from './support/lint';

const ROOT = path.join(import.meta.dirname, '..');
const read = (page: string) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const pages = [
  'README.md',
  ...fs.readdirSync(path.join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${String(name)}`),
];

/** The `ts` blocks of a page. One that is marked `ts defensive` or `ts strict` is linted under that config. */
const examplesOf = (text: string) =>
  [...text.matchAll(/^```ts(?: (defensive|strict))?\n([^]*?)^```/gm)].map(([, config, code]) => ({
    code,
    config: config as 'defensive' | 'strict' | undefined,
  }));

const markedLines = (code: string) =>
  code.split('\n').flatMap((line, index) => (/\/\/ Reported\b/.test(line) ? [index + 1] : []));

describe.each(pages.filter((page) => page.endsWith('.md') && examplesOf(read(page)).length > 0))('%s', (page) => {
  it.each(examplesOf(read(page)))('is reported on just the lines that say so: example %#', ({ code, config }) => {
    const messages = lint(code, { typed: true, config });
    expect([...new Set(messages.map(({ line }) => line))]).toEqual(markedLines(code));
    if (config) expect(lint(code, { typed: true, config: config === 'strict' ? 'defensive' : undefined })).toEqual([]);
    if (page.startsWith('docs/rules/')) {
      expect(messages.map(({ ruleId }) => `docs/rules/${ruleId!.split('/')[1]}.md`)).toEqual(messages.map(() => page));
    }
  });
});

describe.each(Object.keys(plugin.rules))('the page of %s', (name) => {
  const sections = () =>
    new Map(
      read(`docs/rules/${name}.md`)
        .split(/^## /m)
        .slice(1)
        .map((text) => [text.split('\n')[0], text]),
    );

  it('has the usual sections, in order', () => {
    expect([...sections().keys()]).toEqual([
      'Incorrect',
      'Correct',
      'What `defensive` and `strict` add',
      'Fixes',
      'Options',
      'When not to use it',
    ]);
  });

  it('shows code that is reported and code that is not', () => {
    const incorrect = examplesOf(sections().get('Incorrect')!);
    expect(incorrect.length).toBeGreaterThan(0);
    expect(incorrect.filter(({ code }) => markedLines(code).length === 0)).toEqual([]);
    const correct = examplesOf(sections().get('Correct')!);
    expect(correct.map(({ code }) => lint(code, { typed: true, config: 'defensive' }))).toEqual([[]]);
  });
});
