import fs from 'node:fs';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import plugin from '../../src/index';
import { fix, lint } from '../support/lint';

const PAGES = path.join(import.meta.dirname, '../../docs/rules');

/** The examples of the rule pages, which between them draw reports from every rule. */
const SAMPLES = fs.readdirSync(PAGES).flatMap((page) => {
  const blocks = fs.readFileSync(path.join(PAGES, page), 'utf8').matchAll(/^```ts.*\n([^]*?)^```/gm);
  return [...blocks].map(([, code]) => code).filter((code) => code.includes('// Reported'));
});
const RULES = Object.keys(plugin.rules).map((name) => `numeric-safety/${name}`);

const summary = (messages: Linter.LintMessage[]) =>
  messages.map(({ line, ruleId, message }) => `${line} ${ruleId} ${message}`);

it('has samples for every rule', () => {
  const reporting = new Set(
    SAMPLES.flatMap((code) => lint(code, { typed: true, config: 'defensive' }).map(({ ruleId }) => ruleId)),
  );
  expect([...reporting].sort()).toEqual([...RULES].sort());
});

describe('reports', () => {
  it.each(RULES)('of %s are the same whether or not the other rules are on', (id) => {
    const others = Object.fromEntries(RULES.filter((other) => other !== id).map((other) => [other, 'off' as const]));
    for (const code of SAMPLES) {
      const together = lint(code, { config: 'strict' }).filter(({ ruleId }) => ruleId === id);
      expect(lint(code, { config: 'strict', rules: others })).toEqual(together);
    }
  });

  it.each([true, false])('do not depend on the order of the files, or on an earlier lint (types: %s)', (typed) => {
    const forward = SAMPLES.map((code) => lint(code, { typed }));
    const backward = SAMPLES.toReversed().map((code) => lint(code, { typed }));
    expect(backward.toReversed()).toEqual(forward);
  });

  it('follow the settings when a parsed file is linted again', () => {
    const linter = new Linter();
    const config = (customaryNames: boolean) => [
      plugin.configs.recommended,
      { languageOptions: { parser }, settings: { 'numeric-safety': { customaryNames } } },
    ];
    expect(linter.verify('type u8 = number; const n: u8 = 256;', config(true))).toHaveLength(1);
    expect(linter.verify(linter.getSourceCode(), config(false))).toHaveLength(0);
  });
});

describe.each([
  ['CRLF line ends', (code: string) => code.replaceAll('\n', '\r\n')],
  ['a byte-order mark', (code: string) => `\uFEFF${code}`],
  ['tabs', (code: string) => code.replace(/^ +/gm, (indent) => '\t'.repeat(indent.length / 2))],
  ['astral characters', (code: string) => code.replace(/^(?=\S*\w)/gm, '/* 𝒳😀 */ ')],
])('a file with %s', (_, convert) => {
  it('gets the same reports, and fixes that keep its form', () => {
    for (const code of SAMPLES) {
      expect(summary(lint(convert(code)))).toEqual(summary(lint(code)));
      expect(fix(convert(code))).toBe(convert(fix(code)));
    }
  });
});

it('keeps a fix from joining the statement before it in code without semicolons', () => {
  const code = 'function f(x: number, run: () => void) {\n  const word = x | 0\n  word === 0xcafebabe && run()\n}';
  expect(fix(code)).toBe(code.replace('word ===', ';(word >>> 0) ==='));
});
