import type { Analysis } from '../../../src/analysis/analysis';
import { INPUT } from '../../../src/analysis/findings';
import type { Amount, Facts } from '../../../src/analysis/facts';
import { valuesAround, valuesBefore } from '../../../src/analysis/nearby';
import type { Traced } from '../../../src/analysis/traced';
import { contains, enclosing, isFunction, isLoop, isWritten, lastName, type Node } from '../../../src/syntax/syntax';
import { isComparison } from '../../../src/values/comparisons';
import { highest } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';
import { isTiedToLength } from './first-look';
import {
  areEqual,
  inclusiveLimitOf,
  isDrawnAtRandom,
  isLengthOf,
  isMadeFrom,
  limitOf,
  upperCheckOf,
  type Limit,
} from './limits';
import { allowsForNothing, isOnlyCompared, isOnlyWritten, isUsedUnchecked, type Access } from './reads';

export interface Overrun extends Finding {
  /** The index is past the end whenever it is used. */
  readonly isAlways?: boolean;
  /** The test that lets just the length through. */
  readonly limit?: Limit;
  /** The length that the index is, or starts from, or is clamped to. */
  readonly length?: Node;
}

/** An index and its list, with what is known where they meet. */
interface Reach {
  readonly access: Access;
  readonly facts: Facts;
  readonly list: Traced;
  readonly index: Traced;
  readonly position: Amount;
  readonly size: Amount;
  /** `position - size`, which is below 0 for an index in range. */
  readonly excess: Amount;
}

/** A list of unknown length is taken to be this long, so that what only fails when it is empty does not count. */
const SOME_LENGTH = 1024;

/** Do the tests and the arithmetic on an index let it reach the length of the list? */
export function overrunOf(analysis: Analysis, judge: Judge, access: Access): Overrun | undefined {
  const [list, index] = [analysis.trace(access.list), analysis.trace(access.index)];
  if (!list || !index || upperCheckOf(index, list)) return undefined;
  if (!analysis.firstLook(() => isTiedToLength(index, list))) return undefined;
  const { facts } = index;
  const size = facts.lengthAt(access.node) ?? facts.lengthOf(list);
  const position = facts.valueOf(index);
  const reach = { access, facts, list, index, position, size, excess: position.minus(size) };

  const limit = inclusiveLimitOf(facts, position, size);
  const loop = limit && enclosing(limit.test, isLoop);
  if (limit && loop?.test && contains(loop.test, limit.test) && contains(loop.body, access.node)) {
    const isReached = reach.excess.highest({ trustsUnknown: false, goal: -1 }) >= 0;
    // Past the end `charAt` gives '', on which many a scanner means to stop.
    const ground = access.method === 'charAt' ? INPUT : undefined;
    return isReached ? { limit, ground, doubt: () => testsForEnd(reach, loop.body) } : undefined;
  }

  if (isOnlyWritten(access)) return undefined;
  const overrun =
    position.constant === undefined ? ofIndex(analysis, judge, reach, limit) : ofFixedIndex(analysis, reach, limit);
  if (!overrun || facts.isBlocked || facts.hasChecked(index) || facts.hasChecked(list)) return undefined;
  if (mayHaveGrown(analysis, reach, overrun)) return undefined;
  if (overrun.isAlways) return { ...overrun, doubt: () => allowsForNothing(analysis, access) };
  return allowsForNothing(analysis, access) ? undefined : overrun;
}

/** Does the body compare the index with the length? Then the extra round is there to deal with the end. */
function testsForEnd({ facts, index, excess }: Reach, body: Node): boolean {
  return valuesAround(index).some(({ node, operation }) => {
    if (!operation?.right || !isComparison(operation.operator) || !contains(body, node)) return false;
    const gap = facts.valueOf(operation.left).minus(facts.valueOf(operation.right));
    return areEqual(gap, excess) || areEqual(gap.times(-1), excess);
  });
}

/** `xs[2]`, where `xs` has two elements or is only known to have that many. */
function ofFixedIndex(analysis: Analysis, reach: Reach, limit: Limit | undefined): Overrun | undefined {
  const { access, facts, list, position, excess } = reach;
  // The first element of nothing is read on purpose.
  if (position.offset <= 0) return undefined;
  if (excess.constant !== undefined) return excess.constant >= 0 ? { isAlways: true } : undefined;
  if (!facts.tests.some(({ value }) => value.has((part) => isLengthOf(part, list)))) return undefined;
  const room = excess.times(-1).highest({ trustsUnknown: false });
  if (room === -Infinity) return undefined;
  if (room <= 0) return { isAlways: true };
  // A later test may tell that more elements follow.
  const isLast = limit !== undefined && facts.tests.at(-1)?.value.node === limit.test;
  return isLast && excess.mayBe(0) && isUsedUnchecked(analysis, access) ? { limit } : undefined;
}

function ofIndex(analysis: Analysis, judge: Judge, reach: Reach, limit: Limit | undefined): Overrun | undefined {
  const { access, facts, index, size, excess } = reach;
  if (excess.constant !== undefined) {
    const length = excess.constant === 0 && lastName(access.index) !== undefined ? access.index : undefined;
    return excess.constant >= 0 ? { isAlways: true, length } : undefined;
  }
  // The solver takes a remainder to reach its modulus, which the range knows better.
  if (size.constant !== undefined && highest(index.range) < size.constant) return undefined;

  const clamp = clampOf(reach, index);
  if (clamp && facts.tests.some(({ value }) => value.has((part) => part.same(index)))) return undefined;
  const length = startAtLength(reach);
  const isOffByOne = clamp !== undefined || length !== undefined || (limit !== undefined && !index.counter);
  const isLikely = (): boolean =>
    isDrawnAtRandom(index) ||
    (isOffByOne ? !isOnlyCompared(analysis, access) : isBoundedLast(reach) && isUsedUnchecked(analysis, access));
  const overrun = { limit, length, ...clamp, doubt: () => !isLikely() };
  // Solving costs most, so it is left for the reads that would be reported.
  return judge.admits(overrun) && reachesLength(reach, clamp === undefined) ? overrun : undefined;
}

/** Is the length, or one more, the highest value of the index? */
function reachesLength(reach: Reach, trustsUnknown: boolean): boolean {
  const { facts, position, size, excess } = reach;
  if (!takesEveryValue(reach) || position.parts.some(({ value }) => facts.hasMasked(value))) return false;
  const isOpenEnded = size.highest({ trustsUnknown: false }) === Infinity;
  // A fixed length that a mask or a byte's range happens to reach is no sign of an off-by-one.
  if (!isOpenEnded && position.parts.every(({ value }) => value.operation ?? value.read)) return false;
  const given = size.minus(isOpenEnded ? SOME_LENGTH : 1);
  const most = Math.floor(excess.highest({ trustsUnknown: false, given, goal: -1 + 1e-6 }));
  if (most < 0 || most > (isOpenEnded ? 1 : 0)) return false;
  return !trustsUnknown || excess.highest({ given, goal: -1 }) >= 0;
}

/** The length that a counter starts from, so that the index is the length in the first round. */
function startAtLength({ facts, index: { counter }, size }: Reach): Node | undefined {
  return counter && areEqual(facts.valueOf(counter.start), size) ? counter.start.node : undefined;
}

/** What keeps the index in range, but for the length itself: a clamp, a remainder, or a test that resets it. */
function clampOf(reach: Reach, { operation, call, choices }: Traced): Overrun | undefined {
  const { facts, list, size } = reach;
  const isSize = (value: Traced): boolean => areEqual(facts.valueOf(value), size);
  if (operation?.operator === '%' && operation.right)
    return areEqual(facts.valueOf(operation.right), size.plus(1)) ? {} : undefined;
  if (call?.global?.startsWith('Math.')) {
    const length = call.global === 'Math.min' ? call.args.find(isSize)?.node : undefined;
    return length ? { length } : call.args.map((part) => clampOf(reach, part)).find(Boolean);
  }
  const limitOn = (choice: Traced, { facts: own } = choice): Limit | undefined =>
    inclusiveLimitOf(own, own.valueOf(choice), own.lengthOf(list));
  const limit = choices?.map((choice) => limitOn(choice)).find(Boolean);
  // Where the reset is to the length too, a stricter test alone mends nothing.
  return limit && { limit: choices?.some(isSize) ? undefined : limit };
}

/** Is the last thing known before the read what bounds the index, and not something about the data? */
function isBoundedLast({ access, facts }: Reach): boolean {
  const last = facts.tests.at(-1);
  const home = enclosing(access.node, isFunction);
  if (!last || (home && !contains(home, last.value.node))) return true;
  return limitOf(last) !== undefined && !isMadeFrom(last.value, ({ read }) => read?.index !== undefined);
}

/** A counter that strides may never be at the last value that its test allows. */
function takesEveryValue({ facts, position, excess }: Reach): boolean {
  return position.parts.every(({ value, factor }) => {
    const { counter } = value;
    if (!counter) return Math.abs(factor) <= 1;
    const atStart = excess.plus(facts.valueOf(counter.start).minus(facts.valueOf(value)), factor);
    return (atStart.constant ?? -1) >= 0 || (factor === 1 && counter.steps?.every((step) => step === 1) === true);
  });
}

/** Can the list be longer by now than the length that the index was made from or tested against? */
function mayHaveGrown(analysis: Analysis, { access, list, index, size }: Reach, { isAlways }: Overrun): boolean {
  const isJustMeasured = access.index.type === 'MemberExpression' && lastName(access.index) === 'length';
  if ((isAlways && isJustMeasured) || (analysis.typeNameOf(access.list) ?? 'Array') !== 'Array') return false;
  // It has grown on some paths, and what measured it on those cannot be told from what did on the others.
  if (size.parts.some(({ value, isLength }) => !isLength && value.choices)) return true;
  const grows = ({ node, read, call }: Traced): boolean =>
    node.range[1] <= access.node.range[0] &&
    (call ? call.name === 'splice' && list.same(call.receiver) : isWritten(node) && list.same(read?.object));
  if (valuesAround(analysis.trace(access.node) ?? index).some(grows)) return true;
  // Any call may have filled it.
  const before = isAlways ? valuesBefore(analysis, access.node) : [];
  const measure = before.findLastIndex((value) => isLengthOf(value, list));
  return measure >= 0 && before.slice(measure).some(({ call, builtin }) => call && !builtin);
}
