import type { TSESLint } from '@typescript-eslint/utils';
import { analysisOf, releaseAnalysis, type Analysis } from '../analysis/analysis';
import { Edits } from './edits';
import { notify, type Listener } from './listeners';
import { Wording } from './wording';

export interface Docs {
  readonly description: string;
  /** The severity under `recommended`. */
  readonly recommended: 'error' | 'warn';
}

type Options = [{ reportUnproven?: boolean }?];

export type NumericRule<Messages extends string = string> = TSESLint.RuleModule<Messages, Options> & {
  meta: { docs: Docs };
};

/** What a rule works with. */
export interface Tools<Messages extends string> {
  readonly context: Readonly<TSESLint.RuleContext<Messages, Options>>;
  readonly analysis: Analysis;
  readonly edits: Edits;
  readonly say: Wording;
  /** The `reportUnproven` option. */
  readonly isStrict: boolean;
}

/** The `meta` of a rule that takes the `reportUnproven` option. */
export const REPORT_UNPROVEN = {
  schema: [
    {
      type: 'object',
      properties: { reportUnproven: { type: 'boolean', description: 'Also report what is merely not proven safe.' } },
      additionalProperties: false,
    },
  ],
  defaultOptions: [{ reportUnproven: false }],
} satisfies Pick<NumericRule['meta'], 'schema' | 'defaultOptions'>;

export function createRule<Messages extends string>(rule: {
  meta: Omit<TSESLint.RuleMetaData<Messages, Docs, Options>, 'docs'> & { docs: Docs };
  create(tools: Tools<Messages>): Listener[];
}): NumericRule<Messages> {
  return {
    meta: rule.meta,
    // Listeners are called from the file's shared listings, one rule at a time. Through ESLint's selectors, every
    // operator and call would pass through every rule, which costs more than most rules' own work.
    create: (context) => ({
      Program(): void {
        // Other languages have a `Program` too, as HTML does, but no scopes.
        if (!context.sourceCode.scopeManager?.scopes?.length) return;
        // A listener that held the analysis would keep it, and the whole tree, alive well after the file is done.
        const analysis = analysisOf(context);
        const { source, nodes } = analysis.file;
        const isStrict = context.options[0]?.reportUnproven === true;
        notify(nodes, rule.create({ context, analysis, edits: new Edits(source), say: new Wording(source), isStrict }));
      },
      'Program:exit': releaseAnalysis,
    }),
  };
}

/** The suggestions whose edits can be made. */
export function offer<Messages extends string>(
  ...suggestions: (readonly [Messages, TSESLint.ReportFixFunction | false | undefined, Record<string, unknown>?])[]
): TSESLint.SuggestionReportDescriptor<Messages>[] {
  return suggestions.flatMap(([messageId, fix, data]) => (fix ? [{ messageId, fix, data }] : []));
}
