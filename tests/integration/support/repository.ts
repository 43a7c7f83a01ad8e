import fs from 'node:fs';
import path from 'node:path';
import { output, ROOT } from './commands';

/** Makes what a fresh clone would be if the checkout were committed as it stands: nothing is installed or built. */
export async function snapshot(directory: string): Promise<void> {
  const listed = await output(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0')) {
    if (file && fs.existsSync(path.join(ROOT, file))) fs.cpSync(path.join(ROOT, file), path.join(directory, file));
  }
  const git = (...args: string[]): Promise<string> =>
    output(directory, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message', 'Snapshot');
}
