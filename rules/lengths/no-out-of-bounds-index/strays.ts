import type { Analysis } from '../../../src/analysis/analysis';
import type { Witness } from '../../../src/analysis/findings';
import { mayCallMethodOf } from '../../../src/analysis/receivers';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import { contains, isLoop, type Node } from '../../../src/syntax/syntax';
import { mayBe } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import { isDrawnAtRandom, upperCheckOf, type Limit } from './limits';
import { isUsedUnchecked, type Access } from './reads';

/** Is the missing neighbour computed with in every round of the loop, with no test inside the loop before it? */
function harmsInLoop(analysis: Analysis, access: Access, loop: Node | undefined): boolean {
  const round = loop && isLoop(loop) ? loop.body : loop;
  // A variable that the loop changes may be a flag such as `first`.
  const isInside = ({ node, counter }: Traced): boolean =>
    round !== undefined && (contains(round, node) || counter?.loop === loop);
  return (
    !analysis.factsAt(access.index).tests.some(({ value }) => isInside(value)) && isUsedUnchecked(analysis, access)
  );
}

/** A negative number that reaches the index. */
export function negativeOf(analysis: Analysis, judge: Judge, access: Access): Witness | undefined {
  // A remainder that is negative is `no-negative-remainder`'s.
  if (analysis.trace(access.index)?.operation?.operator === '%') return undefined;
  const doesHarm = ({ route, passedBy, loop }: Witness): boolean => {
    if (route !== 'always') return route === 'firstRound' && harmsInLoop(analysis, access, loop);
    // A caller's negative number may be a key of an object.
    return !passedBy || analysis.typeNamesOf(access.list).length > 0;
  };
  return judge.witness(
    access.index,
    ['constant', 'unbranched'],
    ({ value }) => value < 0,
    (found) => !doesHarm(found),
  );
}

/** A fraction that reaches the index. Divisions mostly convert units and are exact, but not a midpoint or a share. */
export function fractionOf(analysis: Analysis, judge: Judge, access: Access): Witness | undefined {
  const isLikely = (found: Witness): boolean => {
    const [index, list] = [analysis.trace(access.index), analysis.trace(access.list)];
    const origin = analysis.originOf(found).value;
    if (!index || !list || origin.call) return isDrawnAtRandom(origin);
    const { facts } = index;
    const position = facts.valueOf(index);
    const [first] = position.parts;
    if (first && position.minus(facts.lengthOf(list).times(first.factor)).constant !== undefined) return true;
    // Another list's length, a counter with steps of its own, or a difference, may well be kept even.
    const { parts } = facts.valueOf(origin);
    const isHalved = ({ value, factor, isLength }: (typeof parts)[number]): boolean =>
      factor === 0.5 && !isLength && value.counter?.steps?.every((step) => step === 1) !== false;
    return parts.length <= 2 && parts.every(isHalved);
  };
  return judge.witness(access.index, ['fraction', 'unpassed'], undefined, (found) => !isLikely(found));
}

/** For an index `n - 1`: what is 0 at times, and then makes the index -1. */
export function zeroBeforeStepBack(analysis: Analysis, access: Access): { zero: Node; isShare: boolean } | undefined {
  const index = analysis.trace(access.index);
  const { operator, left } = index?.operation ?? {};
  if (!index || !left || (operator !== '-' && operator !== '--')) return undefined;
  const { facts } = index;
  if (facts.valueOf(left).minus(facts.valueOf(index)).constant !== 1) return undefined;

  const { call, counter } = left;
  const countsDownToZero = (): boolean =>
    counter?.steps?.every((step) => step === -1) === true &&
    contains(counter.loop, access.node) &&
    harmsInLoop(analysis, access, counter.loop) &&
    facts.valueOf(left).lowest === 0;
  const isPartOfDate = does(call?.name, 'countsFromZero') && mayCallMethodOf(analysis, left, ['Date']);
  const startsAtZero = isPartOfDate || (call?.global === 'Math.floor' && isDrawnAtRandom(left));
  const zero = startsAtZero || countsDownToZero() ? left : shareInRank(left);
  if (!zero || facts.isBlocked || facts.hasChecked(zero)) return undefined;
  if (![zero, left].every((value) => facts.valueOf(value).mayBe(0))) return undefined;
  // A counter's own node is its loop, so it is named by the expression that reads it.
  const { node } = index;
  const counterName = 'argument' in node ? node.argument : 'left' in node ? node.left : undefined;
  return { zero: (counter && counterName) || zero.node, isShare: zero !== left };
}

/** For the rank `Math.ceil(length * share)`: the input that the share is made from, if it may be 0. */
function shareInRank({ call }: Traced): Traced | undefined {
  const factors = does(call?.global, 'rounds') && call?.args[0] ? factorsOf(call.args[0]) : [];
  const [share, other] = factors.filter(({ measured }) => !measured);
  return factors.length === 2 && !other && share?.isInput() ? share : undefined;
}

/** The factors of a product, leaving constant divisors aside. */
function factorsOf(value: Traced, depth = 3): Traced[] {
  const { operator, left, right } = value.operation ?? {};
  if (!left || !right || depth === 0) return [value];
  if (operator === '*') return [left, right].flatMap((side) => factorsOf(side, depth - 1));
  return operator === '/' && right.constant !== undefined ? factorsOf(left, depth - 1) : [value];
}

/** The logarithm in `Math.floor(Math.log(size) / Math.log(1024))`, unless the result is clamped on the way. */
function logarithmIn(value: Traced | undefined, depth = 4): Traced | undefined {
  const { call, operation } = value ?? {};
  if (does(call?.global, 'takesLogarithm')) return value;
  const passesOn = does(call?.global, 'rounds') || does(call?.global, 'converts');
  const inner = operation?.operator === '/' ? operation.left : passesOn ? call?.args[0] : undefined;
  return inner && depth > 0 ? logarithmIn(inner, depth - 1) : undefined;
}

/** For a table that is read at an order of magnitude: the logarithm, if it is taken of an input that may be 0. */
export function logarithmOfZero(analysis: Analysis, access: Access): Node | undefined {
  const index = analysis.trace(access.index);
  const logarithm = logarithmIn(index);
  const amount = logarithm?.call?.args[0];
  if (!index || !logarithm || !amount) return undefined;
  const input = (amount.call?.global === 'Math.abs' && amount.call.args[0]) || amount;
  const { facts } = index;
  const isTested = facts.tests.some(({ value }) =>
    value.has((part) => [index, amount, input].some((own) => part.same(own))),
  );
  return !isTested && !facts.hasChecked(input) && mayBe(amount.range, 0) && input.isInput(true)
    ? logarithm.node
    : undefined;
}

/** The test `index < list.length`, if it is all that checks an index which other files pass in. */
export function oneSidedCheckOf(analysis: Analysis, access: Access): Limit | undefined {
  const [index, list] = [analysis.trace(access.index), analysis.trace(access.list)];
  const check = index?.isParameter && list ? upperCheckOf(index, list) : undefined;
  if (!index || !check || !index.isChosenOutside) return undefined;
  return !index.facts.hasChecked(index) && index.facts.valueOf(index).mayBe(-1) ? check : undefined;
}
