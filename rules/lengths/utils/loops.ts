import type { Analysis } from '../../../src/analysis/analysis';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import type { Wanted } from '../../../src/evidence/sought';
import type { Witness } from '../../../src/evidence/witness';
import { resolve, type Merge, type Site, type Term } from '../../../src/graph/terms';
import { stepsOf } from '../../../src/ranges/relations/definitions';
import { ZERO } from '../../../src/ranges/relations/facts';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import { unwrap, type LoopNode, type Node } from '../../../src/syntax/syntax';
import { isInequality } from '../../../src/values/comparisons';
import { difference, isConstant, quantity, scaled } from '../../../src/values/linear';
import { constantOf, isNumber, mayBeFractional } from '../../../src/values/questions';
import type { Numeric } from '../../../src/values/value';
import { throwsEarlierIfEmpty } from './empties';

/** A loop that ends only when its counter lands exactly on a bound: by `!==`, or by a test for truth. */
export interface ExactExit {
  readonly test: Node;
  /** The side of the test that holds the counter, and the other side unless it is an implied 0. */
  readonly counter: Node;
  readonly bound: Node | undefined;
  readonly step: number;

  readonly merge: Merge;
  readonly entry: Site;
  /** What the counter has gained when it is first tested. */
  readonly lead: number;
}

/** Each way to read the test as a counter and its bound. */
function sidesOf(test: Node): (readonly [Node, Node | undefined])[] {
  if (test.type !== 'BinaryExpression') {
    return /^(?:Literal|CallExpression|LogicalExpression|UnaryExpression)$/.test(test.type) ? [] : [[test, undefined]];
  }
  const { operator, left, right } = test;
  if (!isInequality(operator) || isNonNumericLiteral(left) || isNonNumericLiteral(right)) return [];
  return [
    [left, right],
    [right, left],
  ];
}

export function exactExitOf(analysis: Analysis, loop: LoopNode): ExactExit | undefined {
  const test = loop.test && unwrap(loop.test);
  if (!test) return undefined;
  const isOfLoop = (term: Term): term is Merge => term.kind === 'merge' && term.loop === loop;

  for (const [counter, bound] of sidesOf(test)) {
    const term = analysis.termOf(counter);
    if (!term || !/^(?:merge|unary|binary)$/.test(term.kind)) continue;
    const { relations } = Path.at(analysis.file, undefined);
    const form = relations.formOf(term);
    const [[part, factor] = []] = form.factors;
    if (!part || part.isSize || !isOfLoop(part.term) || form.factors.size !== 1 || factor !== 1) continue;
    const merge = part.term;
    const [step, ...others] = new Set(stepsOf(relations, merge));
    const [entry] = merge.inputs;
    if (!step || !Number.isFinite(step) || others.length > 0 || !entry) return undefined;
    const boundTerm = bound && analysis.termOf(bound);
    const end = boundTerm ? relations.formOf(boundTerm) : ZERO;
    const isBoundMoving = [...end.factors.keys()].some((each) => isOfLoop(each.term));
    return isBoundMoving ? undefined : { test, counter, bound, step, merge, entry, lead: form.constant };
  }
  return undefined;
}

/** Are counter and bound whole numbers for certain, so that `<` or `>` can take the place of the test? */
export function countsWholeNumbers(analysis: Analysis, { counter, bound }: ExactExit): boolean {
  const ranges = (bound ? [counter, bound] : [counter]).map((side) => analysis.rangeOf(side));
  return ranges.every((range) => isNumber(range) && !mayBeFractional(range));
}

/** Does a test in the body leave the loop before the counter runs away? */
export function isStoppedInside(analysis: Analysis, { merge: counter, bound: boundNode, step }: ExactExit): boolean {
  const { file } = analysis;
  const bound = boundNode && analysis.termOf(boundNode);
  return counter.inputs.slice(1).every(({ guard }) => {
    const { relations } = Path.at(file, guard);
    const beyond = difference(relations.formOf(counter), bound ? relations.formOf(bound) : ZERO);
    return relations.highest(scaled(beyond, Math.sign(step)), { hopeful: true }) !== Infinity;
  });
}

/** A witness for the start or the bound of a loop, with the expression that it is a value of. */
type Located = Witness & { readonly at: Node };

function atStart(
  analysis: Analysis,
  { entry, counter }: ExactExit,
  causes: readonly Wanted[],
  accepts: (found: Witness) => boolean,
): Located | undefined {
  // Where branches meet before the loop, no one expression is the start.
  const { node } = resolve(entry.term);
  const variable = counter.type === 'UpdateExpression' ? counter.argument : counter;
  const at = /Statement$|^SwitchCase$/.test(node.type) ? variable : node;
  const found = analysis.evidence.at(at, entry, causes, accepts);
  return found && { ...found, at };
}

function atBound(
  analysis: Analysis,
  { bound }: ExactExit,
  causes: readonly Wanted[],
  accepts: (found: Witness) => boolean,
): Located | undefined {
  const found = bound && analysis.witness(bound, causes, accepts);
  return found && { ...found, at: bound };
}

/** A start or a bound with one of the causes, for which the counter is already past the bound. */
export function startsBeyond(analysis: Analysis, exit: ExactExit, causes: readonly Wanted[]): Located | undefined {
  const { relations } = Path.at(analysis.file, undefined);
  const boundTerm = exit.bound && analysis.termOf(exit.bound);
  const start = relations.formOf(exit.entry.term);
  const bound = boundTerm ? relations.formOf(boundTerm) : ZERO;
  const isPossible = ({ cause, route, origin, input }: Witness): boolean => {
    if (cause === 'constant') return route === 'always';
    const isOfEmpty = origin.kind === 'member' && input?.kind === 'length' && input.length === 0;
    return !isOfEmpty || !throwsEarlierIfEmpty(analysis, exit.test, origin.object);
  };
  const isPast = (found: Witness, first: Numeric, last: Numeric): boolean =>
    (Number(last) - Number(first) - exit.lead) * exit.step < 0 && isPossible(found);
  if (isConstant(bound)) return atStart(analysis, exit, causes, (found) => isPast(found, found.value, bound.constant));
  return isConstant(start)
    ? atBound(analysis, exit, causes, (found) => isPast(found, start.constant, found.value))
    : undefined;
}

/** A start or a bound with a fraction, which a whole step never meets. */
export function fractionalDistance(analysis: Analysis, exit: ExactExit): Located | undefined {
  if (!Number.isInteger(exit.step)) return undefined;
  // A length over 3 or more counts the records of a flat array, which is whole by design.
  const isLikely = ({ input, origin }: Witness): boolean =>
    input?.kind !== 'length' ||
    origin.kind !== 'binary' ||
    !(Number(constantOf(analysis.file.belief.rangeOf(origin.right))) >= 3);
  const [start, bound] = [atStart, atBound].map((find) => find(analysis, exit, ['fraction'], isLikely));
  return start && bound ? undefined : (start ?? bound);
}

const MAX_ROUNDS = 100_000;

/** Whether steps other than 1 jump over the bound: `always`, or for `some` input. */
export function stepsOver(analysis: Analysis, { entry, bound, step, lead }: ExactExit): 'always' | 'some' | undefined {
  if (Math.abs(step) === 1) return undefined;
  const path = Path.at(analysis.file, entry.guard);
  const { relations, identities } = path;
  const boundTerm = bound && analysis.termOf(bound);
  const start = relations.formOf(entry.term);
  const end = boundTerm ? relations.formOf(boundTerm) : ZERO;
  const distance = difference(end, start);
  if (isConstant(distance)) {
    if (distance.constant * step < 0) return undefined;
    if (Number.isInteger(step) || !isConstant(start))
      return (distance.constant - lead) % step === 0 ? undefined : 'always';
    // Fractional steps pick up rounding errors, so only running them tells.
    let value = start.constant + lead;
    for (let round = 0; round < MAX_ROUNDS && (end.constant - value) * step > 0; round++) value += step;
    return (end.constant - value) * step < 0 ? 'always' : undefined;
  }
  const parts = [...distance.factors].filter(([, factor]) => factor % step !== 0);
  const isFree = ([part]: (typeof parts)[number]): boolean => {
    const isFixed = relations.lowest(quantity(part)) === relations.highest(quantity(part));
    return (
      isInput(part.term, path, part.isSize) &&
      !isFixed &&
      !path.isChecked(part.term) &&
      !path.doubts.masked.has(identities.of(part.term))
    );
  };
  return parts.length > 0 && parts.every(isFree) ? 'some' : undefined;
}
