import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { contains, enclosing, isLoop, lastName, receiverOf, type Node } from '../../../src/syntax/syntax';
import { countedBy } from '../counters';

/**
 * Does a search that a loop resumes from its own last result find the same match again? It does `always` when it starts
 * at that match, and `atStart` when it steps back from 0: on a string, `lastIndexOf` takes -1 for 0.
 */
export function repeatedSearchOf(analysis: Analysis, call: TSESTree.CallExpression): 'always' | 'atStart' | undefined {
  const [needle, from] = call.arguments;
  const text = receiverOf(call);
  if (!needle || !from || !text || !enclosing(call, isLoop)) return undefined;
  const position = countedBy(analysis, from);
  const search = analysis.trace(call);
  if (!position || !search) return undefined;
  const { loop, variable, next, offset } = position;
  if (next.length === 0 || !next.every(({ node }) => node === call)) return undefined;

  // What is read before the loop is held in a variable, whatever happens to the property since.
  const isFixed = (node: Node): boolean => {
    const value = analysis.trace(node);
    return value !== undefined && (value.text !== undefined || !contains(loop, value.node)) && !value.counter;
  };
  const test = isLoop(loop) && loop.test?.type === 'BinaryExpression' ? loop.test : undefined;
  const isEndedByResult = [test?.left, test?.right]
    .map((side) => side && analysis.trace(side))
    .some((side) => variable.same(side) || search.same(side));
  // An array may lose the match inside the loop.
  if (!isEndedByResult || analysis.typeNameOf(text) !== 'string' || ![text, needle].every(isFixed)) return undefined;

  if (offset === 0) return 'always';
  const mayBeAtStart = [search, ...next].every(({ facts }) =>
    [variable, search].every((each) => facts.valueOf(each).mayBe(0)),
  );
  return lastName(call.callee) === 'lastIndexOf' && offset < 0 && mayBeAtStart ? 'atStart' : undefined;
}
