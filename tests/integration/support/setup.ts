// Packs the plugin and installs it into each consumer, once for all test files.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { install, output, ROOT } from './commands';
import { CONSUMERS } from './consumers';

declare module 'vitest' {
  interface ProvidedContext {
    workspace: string;
    tarball: string;
  }
}

export default async function setup(project: TestProject): Promise<() => void> {
  // Outside the checkout, so that nothing resolves from its node_modules.
  const workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'numeric-safety-')));
  const remove = (): void => fs.rmSync(workspace, { recursive: true, force: true });
  try {
    await output(ROOT, 'npm', 'pack', '--pack-destination', workspace);
    const tarball = path.join(workspace, fs.readdirSync(workspace)[0]!);
    for (const [name, packages] of Object.entries(CONSUMERS)) {
      await install(path.join(workspace, name), `file:${tarball}`, packages);
    }
    project.provide('workspace', workspace);
    project.provide('tarball', tarball);
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
