import fs from 'node:fs';
import path from 'node:path';
import { output } from './commands';

/** The variables of a user's shell, in which the checkout's own tools are not to be found. */
export function usersShell(): NodeJS.ProcessEnv {
  const folders = process.env.PATH!.split(path.delimiter).filter((folder) => !folder.includes('node_modules'));
  return { PATH: folders.join(path.delimiter) };
}

/** Installs the newest npm and pnpm, and a Node that runs them. Gives the variables of a shell that has them. */
export async function newestShell(directory: string): Promise<NodeJS.ProcessEnv> {
  const manifest = {
    private: true,
    dependencies: { node: '24', npm: 'latest', pnpm: 'latest' },
    // Both put their executable in place with a script.
    allowScripts: { node: true, pnpm: true },
  };
  fs.mkdirSync(directory);
  fs.writeFileSync(path.join(directory, 'package.json'), JSON.stringify(manifest));
  await output(directory, 'npm', 'install', '--no-audit', '--no-fund');
  const registry = await output(directory, 'npm', 'config', 'get', 'registry');
  return {
    PATH: [path.join(directory, 'node_modules/.bin'), usersShell().PATH].join(path.delimiter),
    // pnpm does not read npm's variables.
    pnpm_config_registry: registry.trim(),
  };
}
