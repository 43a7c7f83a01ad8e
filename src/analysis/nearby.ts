import type { TSESTree } from '@typescript-eslint/utils';
import { Path } from '../evidence/path';
import { BUDGETS } from '../graph/budgets';
import { resolve, type Guard, type Term } from '../graph/terms';
import { rootOf } from '../graph/variables';
import { contains, enclosing, isFunction, rewrap, type Node } from '../syntax/syntax';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';
import { Traced } from './traced';

/** The reads of a property, of any object, in the function that holds `place`. */
export function readsNear(analysis: Analysis, place: Node, key: string): TSESTree.MemberExpression[] {
  const scope = enclosing(place, isFunction);
  return analysis[INSIDE].file.graphs.index.accessesOf(key).reads.filter((read) => !scope || contains(scope, read));
}

interface MethodCall {
  readonly call: TSESTree.CallExpression;
  readonly receiver: Node;
  readonly name: string;
}

/** The calls of the methods, on any object, in the function that holds `place`. */
export function callsNear(analysis: Analysis, place: Node, ...names: string[]): MethodCall[] {
  return names.flatMap((name) =>
    readsNear(analysis, place, name).flatMap((read) => {
      const callee = rewrap(read);
      const call = callee.parent;
      return call?.type === 'CallExpression' && call.callee === callee ? [{ call, receiver: read.object, name }] : [];
    }),
  );
}

function leadsTo(earlier: Guard | undefined, later: Guard | undefined): boolean {
  let step = later;
  while (step && step !== earlier) step = step.parent;
  return step === earlier;
}

/** The last terms that its function computes on every path to `place`. */
function termsBefore(analysis: Analysis, place: Node): Term[] {
  const site = analysis[INSIDE].siteOf(place);
  const terms = site ? analysis[INSIDE].file.graphs.of(rootOf(place)).terms : [];
  return terms
    .filter(({ node }) => node.range[1] <= place.range[0])
    .slice(-BUDGETS.nearbyTerms)
    .filter(({ guard }) => leadsTo(guard, site?.guard));
}

/** The last values that its function computes on every path to `place`. */
export const valuesBefore = (analysis: Analysis, place: Node): Traced[] =>
  termsBefore(analysis, place).map((term) => new Traced(term, Path.at(analysis[INSIDE].file, term.guard)));

/** The values that its function computes shortly before or after this one, on any path. */
export function valuesAround(value: Traced): Traced[] {
  const { term, path } = value[INSIDE];
  const { graph, order } = resolve(term);
  return graph.terms
    .slice(Math.max(0, order - BUDGETS.nearbyTerms), order + BUDGETS.nearbyTerms)
    .map((each) => new Traced(each, Path.at(path.file, each.guard)));
}
