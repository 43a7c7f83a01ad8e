// Follows the README and the guide as a new user would. Every command and config is read from those pages.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, inject, test } from 'vitest';
import { output, run, type Outcome } from './support/commands';
import { blocksUnder } from './support/manual';
import { newestShell, usersShell } from './support/package-managers';
import { snapshot } from './support/repository';
import { AUTOFIXES } from './support/samples';

const [PACK, INSTALL, LINT_AND_FIX] = blocksUnder('README.md', 'Install', 'sh');
const [LINT, FIX] = LINT_AND_FIX.split('\n');
const [CONFIG] = blocksUnder('README.md', 'Install', 'js');
const [TYPED_CONFIG] = blocksUnder('docs/guide.md', 'Type information', 'js');
const [ALIAS] = blocksUnder('docs/guide.md', 'TypeScript 7', 'sh');
const FROM_GIT = blocksUnder('docs/guide.md', 'Installing from git', 'sh')[0].split('\n');

const BUG = AUTOFIXES['signed-word'];

const clone = path.join(inject('workspace'), 'clone');
const shells = { machine: usersShell(), newest: {} };

/** A new folder, and a shell in it. */
class Folder {
  private readonly cwd = fs.mkdtempSync(path.join(inject('workspace'), 'fresh-'));

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  write(name: string, text: string): void {
    fs.writeFileSync(path.join(this.cwd, name), text);
  }

  read(name: string): string {
    return fs.readFileSync(path.join(this.cwd, name), 'utf8');
  }

  copyTarball(): void {
    const name = fs.readdirSync(clone).find((file) => file.endsWith('.tgz'))!;
    fs.copyFileSync(path.join(clone, name), path.join(this.cwd, name));
  }

  run(line: string): Promise<Outcome> {
    return run({ cwd: this.cwd, env: this.env }, 'sh', '-c', line);
  }

  /** All that a line prints. It has to succeed. */
  output(line: string): Promise<string> {
    return output({ cwd: this.cwd, env: this.env }, 'sh', '-c', `exec 2>&1; ${line}`);
  }
}

async function expectToLintAndFix(folder: Folder, config: string): Promise<void> {
  folder.write('eslint.config.mjs', config);
  folder.write('a.ts', BUG.before);
  const { stdout, stderr } = await folder.run(LINT);
  expect(stdout, stderr).toContain(`numeric-safety/${BUG.rule}`);
  await folder.output(FIX);
  expect(folder.read('a.ts')).toBe(BUG.after);
}

beforeAll(async () => {
  [shells.newest] = await Promise.all([newestShell(path.join(inject('workspace'), 'tools')), snapshot(clone)]);
  await output({ cwd: clone, env: shells.newest }, 'sh', '-c', PACK);
});

test('packing leaves the clone as it was', async () => {
  expect(await output(clone, 'git', 'status', '--porcelain')).toBe('');
});

const NEWEST = [
  { name: 'the newest npm', shell: 'newest', add: 'npm install' },
  { name: 'the newest pnpm', shell: 'newest', add: 'pnpm add' },
] as const;
const ALL = [{ name: "the machine's npm", shell: 'machine', add: 'npm install' }, ...NEWEST] as const;

test.each(ALL)('$name installs from a git URL', async ({ shell, add }) => {
  const folder = new Folder(shells[shell]);
  const line = FROM_GIT.find((each) => each.startsWith(add))!;
  await folder.output(line.replaceAll('file:///path/to/clone', pathToFileURL(clone).href));
  await expectToLintAndFix(folder, CONFIG);
});

test.each(ALL)('$name installs the packed file, with no warning about scripts', async ({ shell, add }) => {
  const folder = new Folder(shells[shell]);
  folder.copyTarball();
  expect(await folder.output(INSTALL.replace('npm install', add))).not.toMatch(/prepare|install-scripts|build scripts/);
  await expectToLintAndFix(folder, CONFIG);
});

test.each(NEWEST)('$name sets up typed linting beside TypeScript 7', async ({ shell, add }) => {
  const folder = new Folder(shells[shell]);
  folder.write('tsconfig.json', JSON.stringify({ compilerOptions: { strict: true } }));
  folder.copyTarball();
  await folder.output(`${add} --save-dev typescript@7`);
  for (const line of [ALIAS, INSTALL]) await folder.output(line.replace('npm install', add));
  await expectToLintAndFix(folder, TYPED_CONFIG);
  expect(await folder.output('npx tsc --version')).toMatch(/^Version 7\./m);
});
