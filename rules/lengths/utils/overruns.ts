import type { Analysis } from '../../../src/analysis/analysis';
import { Path } from '../../../src/evidence/path';
import { globalName, resolve, type Guard, type Merge, type Term } from '../../../src/graph/terms';
import { testsIn } from '../../../src/program/conditions';
import { stepsOf } from '../../../src/ranges/relations/definitions';
import { ZERO } from '../../../src/ranges/relations/facts';
import type { Form } from '../../../src/ranges/relations/relations';
import { contains, isLoop, type Node } from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { difference, isConstant, quantity, shifted, sum } from '../../../src/values/linear';
import { highest } from '../../../src/values/questions';
import { atMost } from '../../../src/values/solver';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';
import { isUsedUnchecked, type ElementRead } from './element-reads';
import { isDrawnAtRandom, isLength, isMadeFrom, isWorthSolving } from './index-ties';
import { isExtraRoundMeant, isHarmless, mayHaveGrown } from './tolerated-overruns';

export interface Overrun extends Finding {
  /** The index is past the end whenever it is used. */
  readonly isAlways: boolean;
  /** The `<=` or the like that lets just the length through. */
  readonly test?: Node;
  /** The length that the index is, or starts from, or is clamped to. */
  readonly length?: Node;
}

/** An index, as linear forms on the path to its read. */
interface Reach {
  readonly path: Path;
  readonly index: Term;
  readonly position: Form;
  readonly size: Form;
  /** `position - size`, which is below 0 for an index in range. */
  readonly excess: Form;
}

/** An array of unknown length is taken to be this long, so that what only fails when it is empty does not count. */
const SOME_LENGTH = 1024;

/**
 * Do the tests and the arithmetic on an index let it reach the length of the array? A read that most likely allows for
 * that is in doubt.
 */
export function overrunOf(analysis: Analysis, judge: Judge, read: ElementRead): Overrun | undefined {
  const [site, array] = [analysis.siteOf(read.index), analysis.termOf(read.array)];
  if (!site || !array || analysis.file.conditions.isCutShort(site.guard) || !isWorthSolving(analysis, site, array))
    return undefined;
  const element = analysis.termOf(read.node);
  if (!element) return undefined;

  const path = Path.at(analysis.file, site.guard);
  const { relations } = path;
  const size = element.kind === 'member' ? relations.extentOf(element) : relations.sizeOf(array);
  const position = relations.formOf(site.term);
  const reach = { path, index: resolve(site.term), position, size, excess: difference(position, size) };
  const overrun = isConstant(position) ? ofFixedIndex(analysis, read, reach) : ofIndex(analysis, judge, read, reach);
  if (!overrun || path.isBlocked || path.isChecked(site.term) || path.isChecked(array)) return undefined;
  if (mayHaveGrown(analysis, read.array, reach.index, element)) return undefined;
  // In `i < length + 1` the fault is not in the operator.
  const test = overrun.test && analysis.termOf(overrun.test);
  return test?.kind === 'binary' && hasAddend(test) ? { ...overrun, test: undefined } : overrun;
}

/** `xs[2]`, where `xs` has two elements or is only known to have that many. */
function ofFixedIndex(analysis: Analysis, read: ElementRead, { path, position, excess }: Reach): Overrun | undefined {
  if (isConstant(excess)) return excess.constant >= 0 ? { isAlways: true } : undefined;
  // A call since the test may have filled the array, and the first element of nothing is read on purpose.
  if (position.constant <= 0 || !isMeasuredJustBefore(analysis, read, path)) return undefined;
  const { relations } = path;
  const room = relations.highest(difference(ZERO, excess)) ?? Infinity;
  // A test that the type rules out is there for callers without types.
  if (room <= 0)
    return room === -Infinity || (analysis.typeOf(read.array)?.minLength ?? 0) > position.constant
      ? undefined
      : { isAlways: true };
  const test = inclusiveTest(path, excess);
  const isReached = test && !relations.excludes(excess, 0) && isLastTest(path, test);
  return isReached && isUsedUnchecked(analysis, read.node) ? { isAlways: false, test } : undefined;
}

function isMeasuredJustBefore(analysis: Analysis, read: ElementRead, path: Path): boolean {
  const element = analysis.termOf(read.node);
  const isFresh = (term: Term): boolean =>
    element?.kind === 'member' &&
    isLength(term) &&
    term.graph === element.graph &&
    term.epoch === element.epoch &&
    path.identities.same(term.object, element.object);
  return path.conditions.some((condition) => condition.kind === 'test' && isMadeFrom(condition.term, isFresh));
}

function ofIndex(analysis: Analysis, judge: Judge, read: ElementRead, reach: Reach): Overrun | undefined {
  const { index, excess } = reach;
  if (isConstant(excess)) {
    const length = excess.constant === 0 && analysis.measuredBy(read.index) ? read.index : undefined;
    return excess.constant >= 0 ? { isAlways: true, length } : undefined;
  }
  // The solver takes a remainder to reach its modulus, which the range knows better.
  if (isConstant(reach.size) && highest(analysis.likelyRangeOf(read.index)) < reach.size.constant) return undefined;
  const limit = limitOf(reach, index);
  if (limit) {
    const isHarmful = !isCompared(reach) && judge.admits({ doubt: () => isHarmless(analysis, read) });
    return isHarmful && reachesLength(reach, false) ? { isAlways: false, ...limit } : undefined;
  }
  // Solving costs most, so it is left for the reads that would be reported.
  const overrun = isDrawnAtRandom(index) ? { isAlways: false } : suspectOf(analysis, read, reach);
  return judge.admits(overrun) && reachesLength(reach, true) ? overrun : undefined;
}

/** The overrun that the read is, should its index reach the length. */
function suspectOf(analysis: Analysis, read: ElementRead, reach: Reach): Overrun {
  const test = inclusiveTest(reach.path, reach.excess);
  const counter = partsOf(reach).find((term): term is Merge => term.kind === 'merge' && term.loop !== undefined);
  const length = counter && startAtLength(reach, counter);
  const overrun = { isAlways: false, test, length };

  const loop = counter?.loop;
  const isLoopBound = loop && isLoop(loop) && (length ?? (test && loop.test && contains(loop.test, test)));
  if (isLoopBound) return { ...overrun, doubt: () => isExtraRoundMeant(analysis, read, loop.body) };
  const isSuspect = (): boolean =>
    Boolean(test && !counter) || (isBoundedLast(reach) && isUsedUnchecked(analysis, read.node));
  return { ...overrun, doubt: () => !isSuspect() || isHarmless(analysis, read) };
}

const partsOf = ({ position }: Reach): Term[] => [...position.factors.keys()].map(({ term }) => term);

/** Is the length, or one more, the highest value of the index? If `isHopeful`, a test against an unknown says no. */
function reachesLength(reach: Reach, isHopeful: boolean): boolean {
  const { path, size, excess } = reach;
  const { relations, identities } = path;
  const parts = partsOf(reach);
  if (!takesEveryValue(reach) || parts.some((term) => path.doubts.masked.has(identities.of(term)))) return false;
  const isOpenEnded = relations.highest(size) === Infinity;
  // A fixed length that a mask or a byte's range happens to reach is no sign of an off-by-one.
  if (!isOpenEnded && !parts.some(({ kind }) => kind === 'merge' || kind === 'call' || kind === 'parameter'))
    return false;
  const assuming = [atMost(shifted(ZERO, isOpenEnded ? SOME_LENGTH : 1), size)];
  const most = Math.floor(relations.highest(excess, { goal: -1 + 1e-6, assuming }) ?? Infinity);
  if (most < 0 || most > (isOpenEnded ? 1 : 0)) return false;
  return !isHopeful || (relations.highest(excess, { goal: -1, hopeful: true, assuming }) ?? -1) >= 0;
}

/** The length that a counter starts from, so that the index is the length in the first round. */
function startAtLength({ path: { relations }, size, excess }: Reach, counter: Merge): Node | undefined {
  const start = counter.inputs[0]?.term;
  const isLeft = isZero(difference(excess, difference(relations.formOf(counter), size)));
  return start && isLeft && isZero(difference(relations.formOf(start), size)) ? resolve(start).node : undefined;
}

const isZero = (form: Form): boolean => isConstant(form) && form.constant === 0;

/** What keeps the index in range, but for the length itself: a clamp, a remainder, or a test that resets it. */
function limitOf(reach: Reach, outer: Term, depth = 0): Pick<Overrun, 'test' | 'length'> | undefined {
  const { path, size } = reach;
  const { relations } = path;
  const term = resolve(outer);
  const isSize = (part: Term): boolean => isZero(difference(relations.formOf(part), size));
  const inAny = (parts: readonly Term[]): ReturnType<typeof limitOf> =>
    depth < 3 ? parts.map((part) => limitOf(reach, part, depth + 1)).find(Boolean) : undefined;

  if (term.kind === 'binary' && term.operator === '%') {
    return isZero(difference(relations.formOf(term.right), shifted(size, 1))) ? {} : undefined;
  }
  if (term.kind === 'call' && globalName(term)?.startsWith('Math.')) {
    const limit = globalName(term) === 'Math.min' ? term.args.find(isSize) : undefined;
    return limit ? { length: resolve(limit).node } : inAny(term.args);
  }
  if (term.kind !== 'merge' || term.loop) return undefined;
  const testOf = (input: Term, guard: Guard | undefined): Node | undefined => {
    const branch = Path.at(path.file, guard);
    const [array] = size.factors.keys();
    if (!array?.isSize || !isZero(difference(size, quantity(array)))) return undefined;
    return inclusiveTest(branch, difference(branch.relations.formOf(input), branch.relations.sizeOf(array.term)));
  };
  const test = term.inputs.map((input) => testOf(input.term, input.guard)).find(Boolean);
  // Where the reset is to the length too, a stricter test alone mends nothing.
  return test && (term.inputs.some((input) => isSize(input.term)) ? {} : { test });
}

/** Is the index compared with anything on the way to the read? */
function isCompared({ path, index }: Reach): boolean {
  return [...testsIn(path.conditions)].some(({ term }) =>
    isMadeFrom(term, (part) => path.identities.same(part, index)),
  );
}

/** Does no later test stand between this one and the read? One that does may tell that more elements follow. */
function isLastTest({ conditions }: Path, test: Node): boolean {
  const last = conditions.findLast((each) => each.kind !== 'test' || each.term.kind !== 'merge');
  return last?.kind === 'test' && last.term.node === test;
}

/** Is the last thing known before the read what bounds the index, and not something about the data? */
function isBoundedLast({ path }: Reach): boolean {
  const last = path.conditions.at(-1);
  if (last?.kind !== 'test') return last === undefined || last.kind === 'iterating';
  const { term } = last;
  if (term.kind !== 'binary' || !isComparison(term.operator) || !isOrdering(term.operator)) return false;
  return !isMadeFrom(term, (part) => part.kind === 'member' && part.index !== undefined);
}

/** A counter that strides may never be at the last value that its test allows. */
function takesEveryValue({ path: { relations }, position, excess }: Reach): boolean {
  return [...position.factors].every(([part, factor]) => {
    const { term } = part;
    const entry = term.kind === 'merge' && term.loop ? term.inputs[0] : undefined;
    if (term.kind !== 'merge' || !entry) return Math.abs(factor) <= 1;
    const atStart = sum(excess, difference(relations.formOf(entry.term), quantity(part)), factor);
    if (isConstant(atStart) && atStart.constant >= 0) return true;
    // `i <= length` is reached by a stride whenever the length is a multiple of it, which is the ordinary case.
    const isReached = (step: number): boolean =>
      step === 1 || (step > 1 && step < Infinity && position.constant === 0 && position.factors.size === 1);
    return factor === 1 && stepsOf(relations, term)?.every(isReached) === true;
  });
}

/** The comparison on the path that says just that the form is at most 0. */
function inclusiveTest({ conditions, relations }: Path, form: Form): Node | undefined {
  for (const condition of conditions) {
    if (condition.kind !== 'test' || condition.term.kind !== 'binary') continue;
    const { operator, left, right, node } = condition.term;
    if (!isComparison(operator) || !isOrdering(operator)) continue;
    const isInclusive = operator.endsWith('=') === condition.outcome;
    if (!isInclusive && !hasAddend(condition.term)) continue;
    const gap = difference(relations.formOf(left), relations.formOf(right));
    const lower = operator.startsWith('<') === condition.outcome ? gap : difference(ZERO, gap);
    if (isZero(difference(shifted(lower, isInclusive ? 0 : 1), form))) return node;
  }
  return undefined;
}

/** `i < length + 1` spells `i <= length`, whereas `i < length` with a read at `i + 1` is a look-ahead. */
function hasAddend({ left, right }: Term & { kind: 'binary' }): boolean {
  return [left, right].some((side) => side.kind === 'binary' && side.operator === '+' && isLength(resolve(side.left)));
}
