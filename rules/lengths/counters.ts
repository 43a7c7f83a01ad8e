import type { TSESLint } from '@typescript-eslint/utils';
import type { Analysis } from '../../src/analysis/analysis';
import type { Amount, Facts } from '../../src/analysis/facts';
import type { Wanted, Witness } from '../../src/analysis/findings';
import type { Counter, Traced } from '../../src/analysis/traced';
import type { Edits } from '../../src/report/edits';
import { isNonNumericLiteral } from '../../src/syntax/shapes';
import { unwrap, type LoopNode, type Node } from '../../src/syntax/syntax';
import { isInequality } from '../../src/values/comparisons';

/** An expression that is a loop's variable plus a constant, as `i`, `i - 1` and `++i` are. */
interface Counted extends Counter {
  readonly variable: Traced;
  readonly offset: number;
}

export function countedBy(analysis: Analysis, node: Node): Counted | undefined {
  const value = analysis.trace(node);
  const amount = value && analysis.factsAt().valueOf(value);
  const [part, other] = amount?.parts ?? [];
  if (!amount || !part || other || part.isLength || part.factor !== 1) return undefined;
  const { counter } = part.value;
  return counter && { ...counter, variable: part.value, offset: amount.offset };
}

/** A loop that ends only when its counter lands exactly on a bound: by `!==`, or by a test for truth. */
export interface ExactExit extends Counted {
  readonly test: Node;
  /** The side of the test that holds the counter, and the other side unless it is an implied 0. */
  readonly side: Node;
  readonly bound: Node | undefined;
  readonly step: number;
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

const addsOrSubtracts = ({ nodes }: Analysis, { range }: Node): boolean =>
  ['+', '-'].some(
    (sign) => nodes.within('operators', sign, ...range).length + nodes.within('unaries', sign + sign, ...range).length,
  );

export function exactExitOf(analysis: Analysis, loop: LoopNode): ExactExit | undefined {
  const test = loop.test && unwrap(loop.test);
  const sides = test ? sidesOf(test) : [];
  if (!test || sides.length === 0 || !analysis.firstLook(() => addsOrSubtracts(analysis, loop))) return undefined;

  for (const [side, bound] of sides) {
    const counted = countedBy(analysis, side);
    if (counted?.loop !== loop) continue;
    const [step, other] = new Set(counted.steps);
    if (!step || !Number.isFinite(step) || other !== undefined) return undefined;
    const exit = { ...counted, test, side, bound, step };
    const isBoundMoving = minusBound(analysis, exit, counted.start).parts.some(
      ({ value }) => value.counter?.loop === loop,
    );
    return isBoundMoving ? undefined : exit;
  }
  return undefined;
}

/** By how much a value of the counter is above the bound. */
export function minusBound(
  analysis: Analysis,
  { bound }: ExactExit,
  value: Traced,
  facts: Facts = analysis.factsAt(),
): Amount {
  const end = bound && analysis.trace(bound);
  return facts.valueOf(value).minus(end ? facts.valueOf(end) : 0);
}

/** Does a test in the body leave the loop before the counter runs away? */
export function isStoppedInside(analysis: Analysis, exit: ExactExit): boolean {
  return exit.next.every(
    ({ facts }) => minusBound(analysis, exit, exit.variable, facts).times(Math.sign(exit.step)).highest() !== Infinity,
  );
}

/** A witness for the start or the bound of a loop, with the expression that it is a value of. */
export type Located = Witness & { readonly at: Node };

export function witnessAt(
  analysis: Analysis,
  { variable, start, side, bound }: ExactExit,
  end: 'start' | 'bound',
  causes: readonly Wanted[],
  accepts: (found: Witness) => boolean = () => true,
): Located | undefined {
  if (end === 'bound') {
    const found = bound && analysis.witness(bound, causes, accepts);
    return found && { ...found, at: bound };
  }
  const found = analysis.witnessAtStart(variable, causes, accepts);
  // Where branches meet before the loop, no one expression is the start.
  const name = side.type === 'UpdateExpression' ? side.argument : side;
  return found && { ...found, at: start.choices ? name : start.node };
}

/** A start or a bound with one of the causes, for which the counter is already past the bound. */
export function startsBeyond(analysis: Analysis, exit: ExactExit, causes: readonly Wanted[]): Located | undefined {
  const facts = analysis.factsAt();
  const bound = exit.bound && analysis.trace(exit.bound);
  const [first, last] = [facts.valueOf(exit.start).constant, bound ? facts.valueOf(bound).constant : 0];
  if (first === undefined && last === undefined) return undefined;
  const isPast = ({ value, cause, route }: Witness): boolean => {
    const distance = last === undefined ? Number(value) - Number(first) : last - Number(value);
    return (distance - exit.offset) * exit.step < 0 && (cause !== 'constant' || route === 'always');
  };
  return witnessAt(analysis, exit, last === undefined ? 'bound' : 'start', causes, isPast);
}

/** Turns the `!==` or the test for truth that ends a loop into a `<` or `>`. */
export function orderedTest(
  edits: Edits,
  { test, side, bound, step }: ExactExit,
): TSESLint.ReportFixFunction | undefined {
  if (bound) return edits.setOperator(test, step > 0 === side.range[0] < bound.range[0] ? '<' : '>');
  const counter = test.type === 'UpdateExpression' ? edits.bare(test) : test;
  return edits.replace(test, edits.binary(counter, step > 0 ? '<' : '>', 0));
}
