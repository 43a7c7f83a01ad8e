import type { Analysis } from '../../../src/analysis/analysis';
import type { Witness } from '../../../src/analysis/findings';
import { valuesBefore } from '../../../src/analysis/nearby';
import {
  contains,
  enclosing,
  isLoop,
  operationOf,
  receiverOf,
  type CallNode,
  type Node,
} from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { bitsIn, highest } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import { countedBy } from '../counters';
import { mayBeSequence } from '../sequences';

/**
 * A negative position counts from the end, which does harm only if it lands after the start: `slice(length - 2)` is
 * right for every length, `slice(length - 3)` is wrong for a length of 2. Gives the witness for which it does.
 */
export function landingInside(analysis: Analysis, call: CallNode, position: Node, found: Witness): Witness | undefined {
  const receiver = receiverOf(call);
  const [whole, at] = [receiver && analysis.trace(receiver), analysis.trace(position)];
  if (!whole || !at) return undefined;
  const { facts } = at;
  const fromEnd = facts.lengthOf(whole).minus(facts.valueOf(at)).constant;
  if (fromEnd === undefined || found.input?.kind !== 'length') return found;
  const length = fromEnd - 1;
  if (length < 2 || !facts.lengthOf(whole).mayBe(length)) return undefined;
  return { ...found, value: -1, input: { ...found.input, length } };
}

/** Has a read further into the same data already run? On data this short, that has thrown. */
export function wasReadAsFar(analysis: Analysis, place: Node, found: Witness): boolean {
  const { list } = analysis.originOf(found);
  const position = analysis.trace(place);
  if (!position || found.input?.kind !== 'length') return false;
  const { facts } = position;
  const needed = found.input.length - Number(found.value);
  return valuesBefore(analysis, place).some((value) => {
    const { receiver, args: [offset] = [] } = value.call ?? {};
    const { returns, takes } = (receiver?.same(list) && value.builtin) || {};
    if (!offset || typeof returns !== 'object' || takes?.[0]?.role !== 'offset') return false;
    const bytes = highest(returns) < Infinity ? bitsIn(returns) / 8 : 4;
    const isFurtherBack = Number(facts.valueOf(offset).minus(facts.valueOf(position)).constant) < 0;
    return isFurtherBack || Number(offset.constant) + bytes >= needed;
  });
}

/** For a read at the counter of a loop that counts up: the difference that can make it start below 0. */
export function negativeStartOf(analysis: Analysis, judge: Judge, array: Node, index: Node): Node | undefined {
  if (index.type === 'Literal' || !enclosing(index, isLoop) || !analysis.mayBeComputed(index)) return undefined;
  const counted = countedBy(analysis, index);
  if (!counted || !isLoop(counted.loop) || !contains(counted.loop.body, index)) return undefined;
  const { loop, variable, steps, offset } = counted;
  // A step that is not known may be negative, unless the loop has a limit to go toward.
  const hasLimit = loop.test !== null && isOrdering(operationOf(loop.test)?.operator ?? '');
  if (!steps?.every((step) => step > 0 && (step < Infinity || hasLimit))) return undefined;

  const found = analysis.witnessAtStart(
    variable,
    judge.sought('underflow', 'unbranched'),
    ({ value, route }) => Number(value) + offset <= -1 && route === 'always',
  );
  if (!found || !mayBeSequence(analysis, array)) return undefined;
  const facts = analysis.factsAt(index);
  const isTested = facts.tests.some(
    ({ value }) => contains(loop.body, value.node) && value.has((part) => part.same(variable)),
  );
  // The loop's own `i < xs.length` is no guard, though it does hold `k` in `i = xs.length - k` to a limit.
  const lowest = -facts.valueOf(variable).times(-1).highest({ trustsUnknown: false });
  return !isTested && lowest + offset <= -1 ? found.origin.node : undefined;
}
