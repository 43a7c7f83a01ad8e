import type { TSESLint } from '@typescript-eslint/utils';
import type { Verdict } from './verdict';

export type Options = [{ reportLatent?: boolean; reportUnproven?: boolean; unsafeFix?: boolean }?];

const COMMON = {
  reportLatent: 'Also report what fails only for an unusual input, such as an empty list. `defensive` turns this on.',
  reportUnproven: 'Also report anything that cannot be proved safe. `strict` turns this on.',
};

const CORE = { ...COMMON, unsafeFix: 'Let `--fix` apply the first suggestion of each report. Review the changes.' };

/** The options that a rule takes. All are off by default. */
export function optionsOf(
  isCore: boolean,
): Pick<TSESLint.RuleMetaData<string, unknown, Options>, 'schema' | 'defaultOptions'> {
  const options = Object.entries(isCore ? CORE : COMMON);
  const properties = Object.fromEntries(
    options.map(([name, description]) => [name, { type: 'boolean' as const, description }]),
  );
  return {
    schema: [{ type: 'object', properties, additionalProperties: false }],
    defaultOptions: [Object.fromEntries(options.map(([name]) => [name, false]))],
  };
}

/** The weakest verdict that the options have reported. */
export function thresholdOf([{ reportLatent, reportUnproven } = {}]: Readonly<Options>): Verdict {
  if (reportUnproven) return 'unproven';
  return reportLatent ? 'latent' : 'manifest';
}
