import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import plugin from '../../src/index';

export const PROJECT = path.join(import.meta.dirname, 'project');

/** The parser's options with type information, from the small project beside this file, or without. */
export const parserOptionsFor = (typed: boolean) =>
  typed ? { project: './tsconfig.json', tsconfigRootDir: PROJECT, disallowAutomaticSingleRunInference: true } : {};

export interface LintOptions {
  typed?: boolean;
  config?: 'recommended' | 'defensive' | 'strict';
  filename?: string;
  rules?: Linter.RulesRecord;
  settings?: Record<string, unknown>;
}

function configFor({ typed = false, config = 'recommended', rules = {}, settings = {} }: LintOptions): Linter.Config[] {
  const languageOptions = { parser, parserOptions: parserOptionsFor(typed) };
  return [plugin.configs[config], { files: ['**/*.{js,ts,tsx}'], languageOptions, rules, settings }];
}

const fileFor = ({ filename = 'file.ts' }: LintOptions) => path.resolve(PROJECT, filename);

function parsed(messages: Linter.LintMessage[]) {
  const fatal = messages.find((message) => !message.ruleId);
  if (fatal) throw new Error(`${fatal.line}: ${fatal.message}`);
  return messages;
}

/** The reports of all rules. Throws if the code does not parse. */
export function lint(code: string, options: LintOptions = {}) {
  return parsed(new Linter({ cwd: PROJECT }).verify(code, configFor(options), fileFor(options)));
}

/** The code after `--fix`. */
export function fix(code: string, options: LintOptions = {}) {
  const { output, messages } = new Linter({ cwd: PROJECT }).verifyAndFix(code, configFor(options), fileFor(options));
  parsed(messages);
  return output;
}
