import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { buildSync } from 'esbuild';
import { Linter } from 'eslint';
import { expect, it } from 'vitest';

const ROOT = path.join(import.meta.dirname, '..');

function exampleRule() {
  const [, contents] = /^```ts\n([^]*?)^```/m.exec(fs.readFileSync(path.join(ROOT, 'CONTRIBUTING.md'), 'utf8'))!;
  const stdin = { contents, loader: 'ts' as const, resolveDir: path.join(ROOT, 'rules/lengths') };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'cjs', platform: 'node', write: false }).outputFiles;
  const module = { exports: { default: undefined } };
  vm.compileFunction(text, ['module'])(module);
  return module.exports.default as never;
}

it('shows a rule that works', () => {
  const code = `const gap = (s) => 8 - s.length;
    export const pad = (s) => ' '.repeat(gap(s));
    export const guarded = (s) => s.length < 8 && ' '.repeat(gap(s));`;
  const reports = new Linter().verify(code, {
    plugins: { example: { rules: { rule: exampleRule() } } },
    rules: { 'example/rule': ['warn', { reportLatent: true }] },
  });
  expect(reports).toMatchObject([{ line: 2, suggestions: [{ fix: { text: 'Math.max(0, gap(s))' } }] }]);
});
