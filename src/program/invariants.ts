import { constructorOf } from '../graph/assertions';
import { receiverTerm, resolve, type Term, type This } from '../graph/terms';
import { contains } from '../syntax/syntax';
import type { Condition, ConditionBasis } from './conditions';
import { originalOf } from './element-facts';
import { fieldOf, restate } from './restatement';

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
    // A part or a selection may be shorter.
    const copy = resolve(term);
    const original = copy.kind === 'call' && receiverTerm(copy) && copy.args.length > 0 ? undefined : originalOf(copy);
    for (const each of [term, original]) if (each) fields.set(likelySame.of(each), fieldOf(file, term, self, target));
  }
  return restate(file, conditions.along(end.guard, graphs.siteOf(graph.root)?.guard), fields);
}
