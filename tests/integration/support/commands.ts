import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../../..');

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** A folder, or a folder and the variables that differ from those of the tests. */
export type Place = string | { readonly cwd: string; readonly env: NodeJS.ProcessEnv };

/** Runs a program to its end. Rejects only if it could not start, or was killed. */
export function run(place: Place, program: string, ...args: string[]): Promise<Outcome> {
  const { cwd, env: changes } = typeof place === 'string' ? { cwd: place, env: {} } : place;
  const env = { ...process.env, NO_COLOR: '1', ...changes };
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env, maxBuffer: 2 ** 26 }, (error: Error | null, stdout, stderr) => {
      const status = error ? (error as { code?: unknown }).code : 0;
      if (typeof status === 'number') resolve({ status, stdout, stderr });
      else reject(error);
    });
  });
}

/** The output of a program that has to succeed. */
export async function output(place: Place, program: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await run(place, program, ...args);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Makes a new npm project that has the plugin, from `source`, and the given packages. */
export async function install(directory: string, source: string, others: Record<string, string>): Promise<void> {
  fs.mkdirSync(directory, { recursive: true });
  const devDependencies = { ...others, 'eslint-plugin-numeric-safety': source };
  fs.writeFileSync(path.join(directory, 'package.json'), JSON.stringify({ private: true, devDependencies }));
  await output(directory, 'npm', 'install', '--include=dev', '--no-audit', '--no-fund');
}
