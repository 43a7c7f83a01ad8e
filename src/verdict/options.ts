import type { TSESLint } from '@typescript-eslint/utils';
import type { Verdict } from './verdict';

export type Options = [{ reportLatent?: boolean; reportUnproven?: boolean }?];

/** The options that every rule takes. */
export const OPTIONS = {
  schema: [
    {
      type: 'object',
      properties: {
        reportLatent: {
          type: 'boolean',
          description: 'Also report what needs an input that nothing in sight supplies.',
        },
        reportUnproven: { type: 'boolean', description: 'Also report what is merely not proven safe, latent or not.' },
      },
      additionalProperties: false,
    },
  ],
  defaultOptions: [{ reportLatent: false, reportUnproven: false }],
} satisfies Pick<TSESLint.RuleMetaData<string, unknown, Options>, 'schema' | 'defaultOptions'>;

/** The weakest verdict that the options have reported. */
export function thresholdOf([{ reportLatent, reportUnproven } = {}]: Readonly<Options>): Verdict {
  if (reportUnproven) return 'unproven';
  return reportLatent ? 'latent' : 'manifest';
}
