import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { Path } from '../../../src/evidence/path';
import { resolve, type Merge, type Term } from '../../../src/graph/terms';
import { lastName, receiverOf, type Node } from '../../../src/syntax/syntax';

/**
 * Does a search that a loop resumes from its own last result find the same match again? It does `always` when it starts
 * at that match, and `atStart` when it steps back from 0: on a string, `lastIndexOf` takes -1 for 0.
 */
export function repeatedSearchOf(analysis: Analysis, call: TSESTree.CallExpression): 'always' | 'atStart' | undefined {
  const [needle, from] = call.arguments;
  const text = receiverOf(call);
  const [search, start] = [analysis.termOf(call), from && analysis.siteOf(from)];
  if (!needle || !text || !search || !start) return undefined;
  const { relations } = Path.at(analysis.file, start.guard);
  const position = relations.formOf(start.term);
  const [[part, factor] = []] = position.factors;
  const last = part?.term;
  if (last?.kind !== 'merge' || !last.loop || factor !== 1 || position.factors.size > 1) return undefined;
  const rounds = last.inputs.slice(1);
  if (rounds.length === 0 || !rounds.every(({ term }) => resolve(term) === search)) return undefined;
  if (![text, needle].every((node) => isFixedIn(last, analysis.termOf(node)))) return undefined;
  // An array may lose the match inside the loop.
  if (analysis.typeNameOf(text) !== 'string' || !isEndedByResult(analysis, last, search)) return undefined;

  if (position.constant === 0) return 'always';
  const stepsBack = lastName(call.callee) === 'lastIndexOf' && position.constant < 0;
  const mayBeAtStart = [start, ...rounds].every(({ guard }) => {
    const further = Path.at(analysis.file, guard).relations;
    return [last, search].every((term) => !further.excludes(further.formOf(term), 0));
  });
  return stepsBack && mayBeAtStart ? 'atStart' : undefined;
}

function isFixedIn(head: Merge, term: Term | undefined): boolean {
  if (!term || term.kind === 'constant') return term !== undefined;
  // What is read before the loop is held in a variable, whatever happens to the property since.
  return (term.graph !== head.graph || term.order < head.order) && !isHeadOf(term, head.loop);
}

const isHeadOf = (term: Term, loop: Node | undefined): boolean => term.kind === 'merge' && term.loop === loop;

/** Is the loop's own test one of the position? */
function isEndedByResult(analysis: Analysis, head: Merge, search: Term): boolean {
  const test = head.loop && 'test' in head.loop ? head.loop.test : undefined;
  if (test?.type !== 'BinaryExpression') return false;
  return [test.left, test.right].map((side) => analysis.termOf(side)).some((term) => term === head || term === search);
}
