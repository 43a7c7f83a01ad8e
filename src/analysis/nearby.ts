import type { TSESTree } from '@typescript-eslint/utils';
import { BUDGETS } from '../graph/budgets';
import type { Guard, Term } from '../graph/terms';
import { rootOf } from '../graph/variables';
import { contains, enclosing, isFunction, rewrap, type Node } from '../syntax/syntax';
import type { Analysis } from './analysis';

/** The reads of a property, of any object, in the function that holds `place`. */
export function readsNear(analysis: Analysis, place: Node, key: string): TSESTree.MemberExpression[] {
  const scope = enclosing(place, isFunction);
  return analysis.file.graphs.index.accessesOf(key).reads.filter((read) => !scope || contains(scope, read));
}

export interface MethodCall {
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
export function termsBefore(analysis: Analysis, place: Node): Term[] {
  const site = analysis.siteOf(place);
  const terms = site ? analysis.file.graphs.of(rootOf(place)).terms : [];
  return terms
    .filter(({ node }) => node.range[1] <= place.range[0])
    .slice(-BUDGETS.nearbyTerms)
    .filter(({ guard }) => leadsTo(guard, site?.guard));
}
