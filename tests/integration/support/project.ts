import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { inject } from 'vitest';
import { run, type Outcome } from './commands';
import type { Consumer } from './consumers';

export type Files = Record<string, string>;

/** An `eslint.config.mjs` whose entries can use `plugin` and whatever `imports` brings in. */
export const esmConfig = (entries: string, imports = ''): Files => ({
  'eslint.config.mjs': `import plugin from 'eslint-plugin-numeric-safety';\n${imports}\nexport default [${entries}];\n`,
});

export const RECOMMENDED = esmConfig('plugin.configs.recommended');

/** A user's project: a folder of its own below one of the shared installs. */
export class Project {
  readonly directory: string;
  private readonly install: string;

  constructor(consumer: Consumer, files: Files) {
    this.install = path.join(inject('workspace'), consumer);
    this.directory = fs.mkdtempSync(path.join(this.install, 'project-'));
    this.write(files);
  }

  write(files: Files): void {
    for (const [name, text] of Object.entries(files)) {
      const file = path.join(this.directory, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
  }

  read(name: string): string {
    return fs.readFileSync(path.join(this.directory, name), 'utf8');
  }

  bin(name: string): string {
    return path.join(this.install, 'node_modules/.bin', name);
  }

  run(tool: string, ...args: string[]): Promise<Outcome> {
    return run(this.directory, this.bin(tool), ...args);
  }

  /** Runs ESLint's command line. A crash, a parse error or a warning of ESLint's own throws. */
  async results(...args: string[]): Promise<ESLint.LintResult[]> {
    const { status, stdout, stderr } = await this.run('eslint', '--format', 'json', ...args);
    if (status > 1 || stderr) throw new Error(`eslint exited with ${status}:\n${stderr}`);
    const results = JSON.parse(stdout) as ESLint.LintResult[];
    for (const { filePath, messages } of results) {
      const failure = messages.find(({ ruleId }) => ruleId === null);
      if (failure) throw new Error(`${filePath}: ${failure.message}`);
    }
    return results;
  }

  /** The reports, as `file:line:column severity rule`. This plugin's rules go without their prefix. */
  async lint(...args: string[]): Promise<string[]> {
    return (await this.results(...args)).flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, severity, ruleId }) => {
        const place = `${path.relative(this.directory, filePath)}:${line}:${column}`;
        return `${place} ${severity === 2 ? 'error' : 'warn'} ${ruleId!.replace('numeric-safety/', '')}`;
      }),
    );
  }
}
