import { constructorOf } from '../graph/assertions';
import { calleeName, globalName, receiverTerm, resolve, type Term, type This } from '../graph/terms';
import { does } from '../platform/traits';
import { contains } from '../syntax/syntax';
import type { Condition, ConditionBasis } from './conditions';
import { fieldOf, restate } from './restatement';

/** The list that the term is a copy of. */
function originalOf(outer: Term): Term | undefined {
  const term = resolve(outer);
  if (term.kind === 'array') return term.count === 0 && term.spreads.length === 1 ? term.spreads[0] : undefined;
  if (term.kind !== 'call') return undefined;
  if (globalName(term) === 'Array.from') return term.args.length === 1 ? term.args[0] : undefined;
  return does(calleeName(term), 'reorders') && term.args.length === 0 ? receiverTerm(term) : undefined;
}

/** What the constructor has checked of the values that it stores in fields which nothing else assigns. */
export function invariantsOf(file: ConditionBasis, self: This): readonly Condition[] {
  const { graphs, likelySame, conditions } = file;
  const constructor = constructorOf(self.owner);
  const graph = constructor && graphs.of(constructor);
  // An earlier `return` is most often that of `if (!(this instanceof X)) return new X(…)`.
  const end = graph?.returns.at(-1);
  if (!graph || !end) return [];
  const isReassigned = (key: string): boolean =>
    graphs.index
      .accessesOf(key)
      .writes.some((write) => write.object.type === 'ThisExpression' && !contains(graph.root, write));
  const fields = new Map<number, Term>();
  for (const { target, object, term, guard } of graph.leftovers) {
    const isOwn = guard === end.guard && typeof target === 'string' && object && resolve(object).kind === 'this';
    if (!isOwn || resolve(term).kind === 'constant' || isReassigned(target)) continue;
    for (const each of [term, originalOf(term)])
      if (each) fields.set(likelySame.of(each), fieldOf(file, term, self, target));
  }
  return restate(file, conditions.along(end.guard, graphs.siteOf(graph.root)?.guard), fields);
}
