// Terms that no expression of the file has: a test that was made of one value, said again of another.
import { blankTerm } from '../graph/maker';
import type { Term } from '../graph/terms';
import type { Condition, ConditionBasis } from './conditions';

type Basis = Pick<ConditionBasis, 'graphs' | 'likelySame'>;

const MAX_DEPTH = 8;

/**
 * A term like `model`, at the place of `anchor`. It is under no test, so that its range never rests on the very
 * condition that it is part of.
 */
function derived({ graphs }: Basis, model: Term, anchor: Term, fields: object): Term {
  const { graph, order, nest } = anchor;
  const place = { id: graphs.nextId(), graph, order, nest, guard: undefined };
  return Object.assign(blankTerm(model.kind, place.id, model.node, graph, order, model.depth), model, place, fields);
}

export const comparison = (file: Basis, at: Term, left: Term, operator: string, right: Term): Term =>
  derived(file, at, at, { kind: 'binary', left, operator, right, depth: Math.max(left.depth, right.depth) + 1 });

/** The conditions that speak of a replaced value, said of its replacement. Values go by their likely identity. */
export function restate(
  file: Basis,
  conditions: readonly Condition[],
  replacements: ReadonlyMap<number, Term>,
): Condition[] {
  const [anchor] = replacements.values();
  if (!anchor) return [];

  const replace = (outer: Term, depth = 0): Term => {
    const replacement = replacements.get(file.likelySame.of(outer));
    if (replacement || depth > MAX_DEPTH) return replacement ?? outer;
    const term = file.likelySame.resolve(outer);
    let isChanged = false;
    const part = (operand: Term): Term => {
      const result = replace(operand, depth + 1);
      isChanged ||= result !== operand;
      return result;
    };
    let parts = {};
    if (term.kind === 'member') parts = { object: part(term.object), index: term.index && part(term.index) };
    else if (term.kind === 'unary') parts = { operand: part(term.operand) };
    else if (term.kind === 'binary') parts = { left: part(term.left), right: part(term.right) };
    else if (term.kind === 'call') parts = { callee: part(term.callee), args: term.args.map(part) };
    return isChanged ? derived(file, term, anchor, parts) : outer;
  };

  const again = (condition: Condition): Condition[] => {
    if (condition.kind === 'oneOf') {
      const cases = condition.cases.map((inner) => inner.flatMap(again));
      return [{ kind: 'oneOf', cases, isSure: false }];
    }
    const term = replace(condition.term);
    if (term === condition.term) return [];
    return [condition.kind === 'test' ? { ...condition, term, isSure: false } : { ...condition, term }];
  };
  // A choice with a case of which nothing is left says nothing, and one without cases is no fact about the value.
  return conditions
    .flatMap(again)
    .filter(
      (each) => each.kind !== 'oneOf' || (each.cases.length > 0 && each.cases.every((inner) => inner.length > 0)),
    );
}
