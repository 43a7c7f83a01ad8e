import { BUDGETS } from '../graph/budgets';
import { calleeName, receiverTerm, resolve, strip, type Call, type Guard, type Term } from '../graph/terms';
import { LISTS } from '../platform/containers';
import { does } from '../platform/traits';
import { lastName, rewrap } from '../syntax/syntax';
import { hasAll } from '../types/type';
import { assume } from './assumptions';
import { checked, type Condition, type ConditionBasis } from './conditions';
import { comparison, restate } from './restatement';

// What `filter`, `every` and `some` tell of each element of a list. None of it is proof, since the
// list or its elements may have changed since.

type About = (element: Term) => readonly Condition[];

/** What holds of an element for which the callback has given `outcome`. */
function passing(file: ConditionBasis, callback: Term, outcome: boolean): About {
  const source = resolve(callback);
  if (source.kind === 'global' && source.name === 'Boolean')
    return (term) => [{ kind: 'test', term, outcome, isSure: false }];
  if (source.kind !== 'function') return (element) => checked([element]);
  return (element) => {
    const { terms, returns, isComplete } = file.graphs.of(source.definition);
    const parameter = terms.find(({ kind }) => kind === 'parameter');
    if (!parameter) return [];
    if (!isComplete || returns.length > BUDGETS.fanIn) return checked([element]);
    const cases = returns.flatMap(({ term, guard }) => {
      const result = strip(term);
      const path = file.conditions.along(guard, parameter.guard);
      if (result.kind === 'constant') return Boolean(result.value) === outcome ? [path] : [];
      return [[...path, ...assume(file, term, outcome, false)]];
    });
    const [only, second] = cases;
    const facts: Condition[] = only && !second ? only : [{ kind: 'oneOf', cases, isSure: false }];
    return restate(file, facts, new Map([[file.likelySame.of(parameter), element]]));
  };
}

/** The fact about all elements, and the same of each `list[i]` that the function reads after `place`. */
function ofAll(file: ConditionBasis, list: Term, place: Term, about: About): Condition[] {
  const { likelySame } = file;
  const reads = new Map<number, Term>();
  for (const term of place.graph.terms.slice(place.order, place.order + BUDGETS.nearbyTerms)) {
    if (term.kind === 'member' && term.index && likelySame.same(term.object, list))
      reads.set(likelySame.of(term), term);
  }
  return [{ kind: 'each', term: list, about }, ...[...reads.values()].slice(0, 4).flatMap(about)];
}

/** What a call of `every`, `some`, `find` or `findIndex` tells by giving true, or by finding something. */
export function ofElementTest(file: ConditionBasis, call: Call, outcome: boolean): readonly Condition[] {
  const name = calleeName(call);
  const [list, callback] = [receiverTerm(call), call.args[0]];
  if (!list || !callback || !does(name, 'takesPredicate') || name === 'filter') return [];
  if (outcome === (name === 'every')) return ofAll(file, list, call, passing(file, callback, outcome));
  return name === 'find' ? passing(file, callback, true)(call) : [];
}

/** Most methods that call back skip what is no longer in the array, so the index is below its length at that moment. */
function ofIndex(file: ConditionBasis, list: Term, { graph, kind }: Term): Condition[] {
  if (kind !== 'parameter') return [];
  const first = graph.terms.slice(0, BUDGETS.nearbyTerms);
  const index = first.find((term) => term.kind === 'parameter' && term.over?.role === 'index');
  const length =
    index &&
    first.find(
      (term) =>
        term.kind === 'member' &&
        term.key === 'length' &&
        term.epoch === graph.epoch &&
        strip(term.object) === strip(list),
    );
  const call = rewrap(graph.root).parent;
  if (
    !length ||
    call?.type !== 'CallExpression' ||
    !does(lastName(call.callee), 'skipsHoles') ||
    !hasAll(file.typing.of(list), LISTS)
  )
    return [];
  return [
    { kind: 'test', term: comparison(file, length, index, '<', length), outcome: true, isSure: true, isImplied: true },
  ];
}

/** What is known of the element that a loop or a callback is at. `before` is the path to the loop. */
export function ofVisit(file: ConditionBasis, list: Term, element: Term, before: Guard | undefined): Condition[] {
  const facts = ofIndex(file, list, element);
  const known = file.conditions.along(before).filter((each) => each.kind === 'each');
  const source = resolve(list);
  for (const { term, about } of known) if (file.likelySame.same(term, source)) facts.push(...about(element));
  const [predicate] = source.kind === 'call' && calleeName(source) === 'filter' ? source.args : [];
  if (predicate) facts.push(...passing(file, predicate, true)(element));
  return facts;
}
