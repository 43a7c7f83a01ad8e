import type { TSESLint } from '@typescript-eslint/utils';
import { Outlooks } from '../ranges/outlooks';
import type { Node } from '../syntax/syntax';
import { readSettings } from '../types/settings';
import { Analysis } from './analysis';
import { INSIDE } from './inside';

// Files are linted one at a time, so one slot is enough. In a WeakMap each analysis would outlive the quick
// collections of young objects, and take its whole syntax tree along.
let current: { analysis: Analysis; program: Node; settings: unknown } | undefined;

/** The analysis of the file being linted, shared by all rules. */
export function analysisOf({
  sourceCode,
  settings: all,
  filename,
}: Pick<TSESLint.RuleContext<string, []>, 'sourceCode' | 'settings' | 'filename'>): Analysis {
  const settings = all['numeric-safety'];
  // The program tells files apart, because oxlint reuses one `sourceCode` object for all of them.
  const program = sourceCode.ast;
  if (
    current?.program !== program ||
    current.settings !== settings ||
    current.analysis[INSIDE].file.filename !== filename
  ) {
    current = { analysis: new Analysis(new Outlooks(sourceCode, filename, readSettings(settings))), program, settings };
  }
  return current.analysis;
}

/** Lets go of the file, so that its tree is not kept alive while the next is parsed. */
export function releaseAnalysis(): void {
  current = undefined;
}
