import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { HOSTILE } from './hostile-inputs';

const ROOT = path.join(import.meta.dirname, '../..');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'numeric-safety-'));
const bundle = path.join(scratch, 'plugin.cjs');

beforeAll(() => {
  buildSync({ entryPoints: [path.join(ROOT, 'src/index.ts')], outfile: bundle, bundle: true, platform: 'node' });
  for (const [index, source] of Object.values(HOSTILE).entries()) {
    // The last line shows that the rules ran to the end, and that giving up on one function spares the others.
    fs.writeFileSync(
      path.join(scratch, `${index}.ts`),
      `${source()}\nexport const last = (list: string[]) => list.length < 0;`,
    );
  }
  fs.writeFileSync(
    path.join(scratch, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { target: 'es2023', lib: ['es2023'], types: [] } }),
  );
});

afterAll(() => fs.rmSync(scratch, { recursive: true }));

// The caps only end a run that would not end by itself.
it.each(['untyped', 'typed'])(
  'gets through large, deep, circular and ill-typed code, %s, with capped memory',
  { timeout: 900_000 },
  (mode) => {
    const script = path.join(import.meta.dirname, 'lint-each.mjs');
    const run = spawnSync(process.execPath, ['--max-old-space-size=1500', script, bundle, scratch, mode], {
      encoding: 'utf8',
      timeout: 840_000,
    });
    const outcomes = run.stdout.trim().split('\n');
    expect(
      Object.keys(HOSTILE).map((name, index) => `${name}: ${outcomes[index]}`),
      run.stderr,
    ).toEqual(Object.keys(HOSTILE).map((name) => `${name}: linted`));
  },
);
