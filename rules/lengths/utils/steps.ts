import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { truncatedBy } from '../../../src/analysis/bit-operations';
import { callsNear, type MethodCall } from '../../../src/analysis/nearby';
import { Path } from '../../../src/evidence/path';
import { has } from '../../../src/evidence/shapes';
import { ASSUMED, type Witness } from '../../../src/evidence/witness';
import { resolve, type Term } from '../../../src/graph/terms';
import { contains, enclosing, isFunction, lastName, operationOf, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { mayBe } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';

/** A loop that goes on while `counter <operator> bound`, and adds `step` to the counter in each round. */
export interface Counting {
  readonly test: TSESTree.BinaryExpression;
  readonly counter: Node;
  readonly bound: Node;
  readonly goesUp: boolean;
  readonly update: TSESTree.UpdateExpression | TSESTree.AssignmentExpression;
}

/** The head of a `for` loop, as it is written. This much needs no analysis. */
export function countingOf({ test, update }: TSESTree.ForStatement): Counting | undefined {
  const isStep =
    update?.type === 'UpdateExpression' || (update?.type === 'AssignmentExpression' && /^[-+]=$/.test(update.operator));
  if (!isStep || test?.type !== 'BinaryExpression' || !isOrdering(test.operator)) return undefined;
  const target = update.type === 'UpdateExpression' ? update.argument : update.left;
  const counter = [test.left, test.right].find((side) => side.type === 'Identifier' && side.name === lastName(target));
  if (!counter || target.type !== 'Identifier') return undefined;
  const isLeft = counter === test.left;
  return {
    test,
    counter,
    bound: isLeft ? test.right : test.left,
    goesUp: test.operator.startsWith('<') === isLeft,
    update,
  };
}

/** Is the update the only thing in the loop that changes the counter, with no other way out of it? */
function isLeftToItsHead(analysis: Analysis, loop: TSESTree.ForStatement, { counter }: Counting): boolean {
  const { nodes, graphs } = analysis.file;
  const references = graphs.index.variables.get(counter)?.references ?? [];
  const exits = (['BreakStatement', 'ReturnStatement', 'ThrowStatement', 'YieldExpression'] as const).flatMap((type) =>
    nodes.ofType(type),
  );
  return (
    !references.some((each) => each.isWrite() && contains(loop.body, each.identifier)) &&
    !exits.some((exit) => contains(loop.body, exit) && enclosing(exit, isFunction) === enclosing(loop, isFunction))
  );
}

/** Does the counter move away from its bound, so that the loop never runs or never ends? */
export function runsAway(analysis: Analysis, loop: TSESTree.ForStatement, counting: Counting): Finding | undefined {
  const { update, goesUp, bound } = counting;
  if (update.operator.startsWith('+') === goesUp) return undefined;
  if (update.type === 'AssignmentExpression' && !(Number(analysis.constantOf(update.right)) > 0)) return undefined;
  // The bound may come to meet the counter.
  const limit = analysis.termOf(bound);
  const list = analysis.measuredBy(bound);
  const moves = (term: Term): boolean => term.kind === 'merge' && term.loop === loop;
  const isChanged = (call: MethodCall): boolean =>
    list !== undefined && contains(loop.body, call.call) && analysis.same(call.receiver, list);
  if (
    !limit ||
    has(limit, moves) ||
    callsNear(analysis, loop, 'push', 'unshift', 'splice', 'pop', 'shift').some(isChanged)
  )
    return undefined;
  return { doubt: () => !isLeftToItsHead(analysis, loop, counting) };
}

/** For `Math.floor(xs.length / parts)`: the `xs`. With fewer elements than parts, that is 0. */
function dividedList(analysis: Analysis, step: Node): Node | undefined {
  const source = analysis.sourceOf(step);
  const [rounded] =
    source.type === 'CallExpression' && /^Math\.(?:floor|trunc|round)$/.test(analysis.globalOf(source.callee) ?? '')
      ? source.arguments
      : [];
  const quotient = operationOf(analysis.sourceOf(rounded ?? truncatedBy(analysis, source) ?? source));
  const isWhole = rounded !== undefined || truncatedBy(analysis, source) !== undefined;
  return quotient && (quotient.operator === '/' ? isWhole : /^>>>?$/.test(quotient.operator))
    ? analysis.measuredBy(quotient.left)
    : undefined;
}

/** A step that is 0 at times, and what makes it so: a witness, or a list that is shorter than its divisor. */
export type Stall = Finding & { readonly step: Node; readonly witness?: Witness; readonly list?: Node };

export function stallOf(
  analysis: Analysis,
  judge: Judge,
  loop: TSESTree.ForStatement,
  counting: Counting,
): Stall | undefined {
  const { update, bound } = counting;
  const step = update.type === 'AssignmentExpression' ? update.right : undefined;
  if (!step || step.type === 'Literal' || !mayBe(analysis.likelyRangeOf(step), 0)) return undefined;
  const site = analysis.siteOf(step);
  // A step that is worked out in each round depends on the data at the counter.
  if (!site || has(site.term, (term) => contains(loop.body, term.node)) || !isLeftToItsHead(analysis, loop, counting))
    return undefined;
  const path = Path.at(analysis.file, site.guard);
  const term = resolve(site.term);
  if (path.isChecked(term) || path.relations.excludes(path.relations.formOf(term), 0)) return undefined;
  const list = dividedList(analysis, step);
  const listSite = list && analysis.siteOf(list);
  if (list && listSite) {
    const ground = analysis.evidence.ofLength(list, { term: listSite.term, guard: site.guard }, 1, judge.sought());
    return ground && { step, list, ground, isCore: true };
  }
  const isZero = ({ value, route, origin }: Witness): boolean =>
    value === 0 && route !== 'firstRound' && !analysis.same(origin.node, bound);
  const witness = judge.witness(step, ['constant', 'short', 'bound'], isZero);
  if (witness) return { step, witness, ground: witness.ground };
  return term.kind === 'parameter' ? { step, ground: ASSUMED } : undefined;
}
