import type { Analysis } from '../../../src/analysis/analysis';
import type { Witness } from '../../../src/analysis/findings';
import { valuesBefore } from '../../../src/analysis/nearby';
import type { Traced } from '../../../src/analysis/traced';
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

/** The length below which a read such as `data.readUInt32BE(4)` throws. One from the end is reported itself. */
function lengthNeededBy(read: Traced, data: Traced): number {
  const { receiver, args: [offset] = [] } = read.call ?? {};
  const { returns, takes } = (data.same(receiver) && read.builtin) || {};
  if (!offset || typeof returns !== 'object' || takes?.[0]?.role !== 'offset') return 0;
  const { facts, constant } = offset;
  const position = facts.valueOf(offset);
  if (Number(position.minus(facts.lengthOf(data)).constant) < 0) return position.mayBe(-1) ? Infinity : 0;
  return constant === undefined ? 0 : Number(constant) + (highest(returns) < Infinity ? bitsIn(returns) / 8 : 4);
}

/** The witness for the shortest data that gets past the earlier reads of it, if that is still too short. */
export function afterEarlierReads(analysis: Analysis, place: Node, found: Witness): Witness | undefined {
  const { input } = found;
  const { list } = analysis.originOf(found);
  if (!list || input?.kind !== 'length') return found;
  const length = Math.max(input.length, ...valuesBefore(analysis, place).map((read) => lengthNeededBy(read, list)));
  if (length === input.length) return found;
  const value = Number(found.value) + length - input.length;
  return value < 0 ? { ...found, value, input: { ...input, length } } : undefined;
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
