import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { HOSTILE, VERY_DEEP } from './hostile-inputs';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'numeric-safety-'));
const bundle = path.join(scratch, 'plugin.cjs');

beforeAll(() => {
  const entry = path.join(import.meta.dirname, '../../src/index.ts');
  buildSync({ entryPoints: [entry], outfile: bundle, bundle: true, platform: 'node' });
});

afterAll(() => fs.rmSync(scratch, { recursive: true }));

function writeProject(name: string, inputs: Record<string, () => string>) {
  const folder = path.join(scratch, name);
  fs.mkdirSync(folder);
  for (const [index, source] of Object.values(inputs).entries()) {
    // The last line shows that the rules ran to the end, and that giving up on one function spares the others.
    fs.writeFileSync(
      path.join(folder, `${index}.ts`),
      `${source()}\nexport const last = (list: string[]) => list.length < 0;`,
    );
  }
  const compilerOptions = { target: 'es2023', lib: ['es2023'], types: [] };
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  return folder;
}

// The caps on memory and time only end a run that would not end by itself.
it.each([
  ['large, deep, circular and ill-typed code', 'untyped', HOSTILE, []],
  ['large, deep, circular and ill-typed code', 'typed', HOSTILE, []],
  ['5,000 terms, with the stack that the parser needs for them', 'untyped', VERY_DEEP, ['--stack-size=7000']],
])('gets through %s, %s', { timeout: 900_000 }, (title, mode, inputs, flags) => {
  const script = path.join(import.meta.dirname, 'lint-each.mjs');
  const args = [
    '--max-old-space-size=1500',
    ...flags,
    script,
    bundle,
    writeProject(`${mode}-${title.length}`, inputs),
    mode,
  ];
  const run = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 840_000 });
  const outcomes = run.stdout.trim().split('\n');
  const names = Object.keys(inputs);
  expect(
    names.map((name, index) => `${name}: ${outcomes[index]}`),
    run.stderr,
  ).toEqual(names.map((name) => `${name}: linted`));
});
