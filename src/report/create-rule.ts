import type { TSESLint } from '@typescript-eslint/utils';
import type { Analysis } from '../analysis/analysis';
import { analysisOf, releaseAnalysis } from '../analysis/current';
import type { Mistake } from '../verdict/causes';
import { Judge } from '../verdict/judge';
import { optionsOf, type Options } from '../verdict/options';
import type { Finding } from '../verdict/verdict';
import { Edits } from './edits';
import { notify, type Listener } from './listeners';
import { Wording } from './wording';
import { INSIDE } from '../analysis/inside';

interface Docs {
  readonly description: string;
  /** The severity under `recommended`. */
  readonly recommended: 'error' | 'warn';
}

export type NumericRule<Messages extends string = string> = TSESLint.RuleModule<Messages, Options> & {
  meta: { docs: Docs };
};

/** A finding, with its words and its repairs. */
export type Report<Messages extends string> = TSESLint.ReportDescriptor<Messages> &
  Finding & {
    readonly cause?: Mistake;
    /** The first suggestion also repairs the later findings with this cause, as a guard does. */
    readonly mendsCause?: boolean;
  };

/** What a rule works with. */
interface Tools<Messages extends string> {
  readonly analysis: Analysis;
  readonly judge: Judge;

  readonly edits: Edits;
  readonly say: Wording;
  /** Reports the finding if the judge takes it, and says whether it did. */
  readonly report: (finding: Report<Messages>) => boolean;
}

/** The analysis of a bundle takes more memory than ESLint itself. The longest files that people write have 3 million. */
const MAX_CHARACTERS = 4_000_000;

/** What is said once for a file, and not of its code. */
const NOTICES = {
  badSetting: '`{{key}}` must be {{expected}}.',
  tooLarge: 'numeric-safety skips this file, which has more than 4 million characters. Add it to `ignores`.',
};

/** The files on which the rule about declarations is on. Elsewhere the first rule to run gives the notices. */
const minded = new WeakSet<object>();

export function createRule<Messages extends string>(rule: {
  meta: Omit<TSESLint.RuleMetaData<Messages, Docs, Options>, 'docs' | 'schema'> & { docs: Docs };
  /** One of the five rules that take `unsafeFix`. */
  isCore?: boolean;
  mindsSettings?: boolean;
  create(tools: Tools<Messages>): Listener[];
}): NumericRule<Messages | keyof typeof NOTICES> {
  const messages = { ...rule.meta.messages, ...NOTICES };
  return {
    meta: { ...rule.meta, ...(rule.isCore && { fixable: 'code' }), ...optionsOf(rule.isCore === true), messages },
    // Listeners are called from the file's shared listings, one rule at a time. Through ESLint's selectors, every
    // operator and call would pass through every rule, which costs more than most rules' own work.
    create(context) {
      const { ast } = context.sourceCode;
      if (rule.mindsSettings) minded.add(ast);
      return {
        Program(): void {
          // Other languages have a `Program` too, as HTML does, but no scopes.
          if (!context.sourceCode.scopeManager?.scopes?.length) return;
          const notice = (messageId: keyof typeof NOTICES, all: readonly object[]): void => {
            if (all.length === 0 || (!rule.mindsSettings && minded.has(ast))) return;
            minded.add(ast);
            for (const data of all) context.report({ loc: { line: 1, column: 0 }, messageId, data: { ...data } });
          };
          if (context.sourceCode.text.length > MAX_CHARACTERS) return notice('tooLarge', [{}]);
          // A listener that held the analysis would keep it, and the whole tree, alive well after the file is done.
          const analysis = analysisOf(context);
          const { source, nodes, settings } = analysis[INSIDE].file;
          notice('badSetting', settings.problems);
          const judge = new Judge(analysis, context.options);
          const report = (finding: Report<Messages>): boolean => {
            const [first] = (context.options[0]?.unsafeFix && !finding.fix && finding.suggest) || [];
            // ESLint makes ten passes at most, so the places of one cause cannot take turns.
            const isTaken = judge.takes(finding, first && !finding.mendsCause ? undefined : finding.cause);
            if (isTaken) context.report(first ? { ...finding, fix: first.fix } : finding);
            return isTaken;
          };
          const tools = { analysis, judge, edits: new Edits(source), say: new Wording(source), report };
          notify(nodes, rule.create(tools));
        },
        'Program:exit'(): void {
          minded.delete(ast);
          releaseAnalysis();
        },
      };
    },
  };
}

/** The suggestions whose edits can be made. */
export function offer<Messages extends string>(
  ...suggestions: (readonly [Messages, TSESLint.ReportFixFunction | false | undefined, Record<string, unknown>?])[]
): TSESLint.SuggestionReportDescriptor<Messages>[] {
  return suggestions.flatMap(([messageId, fix, data]) => (fix ? [{ messageId, fix, data }] : []));
}
