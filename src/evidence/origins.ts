import { isSpelledOut } from '../graph/names';
import { calleeName, globalName, resolve, strip, type Call, type Merge, type Term } from '../graph/terms';
import type { Yield } from '../platform/builtin';
import { ELEMENTS } from '../platform/containers';
import { GLOBAL_FUNCTIONS } from '../platform/globals';
import { METHODS } from '../platform/methods';
import { does } from '../platform/traits';
import { lastWithin, progressionOf } from '../ranges/relations/counters';
import { allowedBy } from '../types/declared-range';
import { soleName } from '../types/type';
import { constantOf, fitsIn32Bits, highest, isNumber, lowest, mayBe } from '../values/questions';
import {
  bigintsBetween,
  INT32_MAX,
  integers,
  intersect,
  numbers,
  valueOf,
  type Numeric,
  type Value,
} from '../values/value';
import { isListedClock } from './clocks';
import { stepBack } from './cursors';
import { underflow } from './differences';
import { byteCounts } from './files';
import { fractionsOf } from './fractions';
import { missesOf } from './misses';
import type { Path } from './path';
import { sourceOf } from './presence';
import type { Search } from './search';
import { has } from './shapes';
import { shortLengths } from './sizes';
import { Seek, sought, type Sought, type Wanted } from './sought';
import { isLimitOfNumbers, NO_WITNESSES, witness, type Cause, type Witness } from './witness';
import { assembled, maskLimits, mixedWords } from './words';

/** A time in 2027, in milliseconds. */
const CLOCK = 1_800_000_000_123;

type Finder = (search: Search, term: Term, path: Path, causes: Sought) => Witness[];

/** The kinds of term that read a value, for which a range may be declared. */
const READS = ['alias', 'parameter', 'cell', 'member', 'item', 'call', 'unknown'] as const;

/** Each way in which a value starts: the causes that it can have, and the kinds of term at which it can. */
const ORIGINS: readonly (readonly [readonly Wanted[], readonly Term['kind'][], Finder])[] = [
  [['limit', 'bound', 'clock', 'miss'], ['call'], fromBuiltin],
  [['clock'], ['call', 'unary'], dateAsNumber],
  [['clock'], ['call', 'member'], listedClock],
  [['wide'], [...READS, 'binary'], wideLimits],
  [['limit'], ['parameter', 'member', 'item', 'call'], elementLimits],
  [['limit', 'bound'], ['call', 'binary'], maskLimits],
  [['bound'], [...READS, 'merge'], statedBounds],
  [['signed', 'word'], ['call', 'merge', 'binary'], mixedWords],
  [['assembled'], ['binary'], assembled],
  [['bytes'], ['call', 'member'], byteCounts],
  [['fraction'], ['call', 'unary', 'binary', 'member'], fractionsOf],
  [['short'], ['member'], shortLengths],
  [['underflow'], ['unary', 'binary'], underflow],
  [['stepBack'], ['unary', 'binary'], stepBack],
];

const FINDERS = new Map<Term['kind'], { gives: Sought; find: Finder }[]>();
for (const [causes, kinds, find] of ORIGINS)
  for (const kind of kinds) FINDERS.set(kind, [...(FINDERS.get(kind) ?? []), { gives: sought(causes), find }]);

/** The values that start at a term, as opposed to those that it inherits from its operands. */
export function originsOf(search: Search, term: Term, path: Path, causes: Sought): Witness[] {
  const mayBeImported = search.file.checker !== undefined && causes & (Seek.constant | Seek.wide);
  const imported = mayBeImported ? importedConstant(search, term) : undefined;
  if (imported !== undefined) return constantAt(term, causes, imported);
  let all: Witness[] = NO_WITNESSES;
  for (const { gives, find } of FINDERS.get(term.kind) ?? []) {
    const found = causes & gives ? find(search, term, path, causes) : NO_WITNESSES;
    if (found.length > 0) all = all.concat(found);
  }
  return all;
}

export function constantAt(
  term: Term,
  causes: Sought,
  value = term.kind === 'constant' ? term.value : undefined,
): Witness[] {
  if (typeof value !== 'bigint' && (typeof value !== 'number' || !Number.isFinite(value))) return [];
  return causes & Seek.constant || (causes & Seek.wide && !fitsIn32Bits(value))
    ? [witness('constant', value, term)]
    : [];
}

/** Does a built-in of this name have a cause that is sought? This much needs no type. */
function mayYield(call: Call, causes: Sought): boolean {
  const name = calleeName(call);
  const rows = METHODS.get(name) ?? [GLOBAL_FUNCTIONS.get(name ?? '')];
  return rows.some((row) => row?.yields !== undefined && (causes & CAUSES[row.yields]) !== 0);
}

const CAUSES: Readonly<Record<Yield, Sought>> = {
  limit: Seek.limit,
  character: Seek.limit,
  fraction: Seek.bound,
  clock: Seek.clock,
  miss: Seek.miss,
  hash: Seek.signed,
};

/** What starts at a term and may need more than 32 bits. Most terms are ruled out by their syntax. */
function wideLimits(search: Search, term: Term, path: Path): Witness[] {
  const { belief, typing } = search.file;
  const name = term.kind === 'call' ? (calleeName(term) ?? '') : '';
  if (name === 'Math.random') return fromBuiltin(search, term, path, Seek.bound);
  let found: Witness[] = [];
  if (typing.declaredRange(term)) found = statedBounds(search, term, path);
  else if (does(name, 'readsGivenWidth') || (term.kind === 'binary' && term.operator === '%'))
    found = maskLimits(search, term, path);
  else if ((name === 'Math.pow' || (term.kind === 'binary' && /^[*+]/.test(term.operator))) && isSpelledOut(term)) {
    const value = constantOf(belief.rangeOf(term));
    if (value !== undefined) found = [witness('constant', value, term)];
  }
  return found.filter(({ value }) => !fitsIn32Bits(value));
}

function importedConstant({ file }: Search, term: Term): Numeric | undefined {
  const root = term.kind === 'member' && term.key !== undefined ? strip(term.object) : term;
  const isImported = root.kind === 'unknown' && root.variable !== undefined;
  return isImported ? constantOf(file.proof.rangeOf(term)) : undefined;
}

/** `+date` and `Number(date)` */
function dateAsNumber({ file }: Search, term: Term): Witness[] {
  const [converted] = term.kind === 'call' && globalName(term) === 'Number' ? term.args : [];
  const operand = term.kind === 'unary' && term.operator === '+' ? term.operand : converted;
  return operand && soleName(file.typing.of(operand)) === 'Date'
    ? [witness('clock', CLOCK, term, { isExact: false })]
    : [];
}

function listedClock(_: Search, term: Term): Witness[] {
  return isListedClock(term) ? [witness('clock', CLOCK, term, { isExact: false })] : [];
}

function ends(cause: Cause, range: Value, origin: Term): Witness[] {
  return [highest(range), lowest(range)]
    .filter((end) => end > -Infinity && end < Infinity)
    .map((end) => witness(cause, end, origin));
}

function fromBuiltin(search: Search, call: Term, path: Path, causes: Sought): Witness[] {
  if (call.kind !== 'call' || !mayYield(call, causes)) return [];
  const { yields, returns } = search.file.typing.builtinOf(call)?.builtin ?? {};
  switch (yields) {
    case 'limit':
      return causes & Seek.limit && typeof returns === 'object' ? ends('limit', returns, call) : [];
    case 'character':
      return causes & Seek.limit ? [witness('limit', 0xff, call)] : [];
    case 'fraction':
      return causes & Seek.bound && typeof returns === 'object' ? ends('bound', returns, call) : [];
    case 'clock':
      return causes & Seek.clock ? [witness('clock', CLOCK, call, { isExact: false })] : [];
    case 'miss':
      return causes & Seek.miss ? missesOf(search, call, path) : [];
    default:
      return [];
  }
}

function elementLimits({ file }: Search, term: Term): Witness[] {
  const array = term.kind !== 'call' || calleeName(term) === 'at' ? sourceOf(term) : undefined;
  if (!array) return [];
  // An array that is made here is a table or a scratch area, and holds only what the code puts in it.
  const made = resolve(array);
  if (
    made.kind === 'call' &&
    made.isNew &&
    made.args.length === 1 &&
    /^(?:constant|array|binary)$/.test(resolve(made.args[0] ?? made).kind)
  )
    return [];
  const values = ELEMENTS.get(
    soleName(term.kind === 'member' ? file.typing.ofObject(term) : file.typing.of(array)),
  )?.values;
  return values ? ends('limit', values, term) : [];
}

/** The last value of a counter that goes by a constant step from a constant start to a constant limit. */
function lastCount(counter: Merge, path: Path, left: Value): Numeric | undefined {
  const progression = progressionOf(path.relations, counter);
  const limit = progression && (progression.step > 0 ? highest(left) : lowest(left));
  return progression && limit !== undefined && limit < INT32_MAX && limit > -INT32_MAX
    ? lastWithin(progression, limit)
    : undefined;
}

/** Does this file decide the value, as it does for an entry of its tables, or where it passes only constants and counts? */
function isDecidedHere(term: Term, path: Path): boolean {
  if (term.kind === 'parameter') {
    const { calls, isComplete } = path.file.callees.callersOf(term.graph.root);
    const counts = (part: Term): boolean => part === term || (part.kind === 'merge' && part.loop !== undefined);
    const isDecided = (passed: Term | undefined): boolean =>
      !passed || path.file.constants.has(passed) || has(passed, counts);
    return isComplete && calls.every(({ args }) => isDecided(args[term.index]));
  }
  const table = term.kind === 'member' && term.index ? resolve(term.object) : undefined;
  return table?.kind === 'array' && table.graph !== term.graph;
}

/** The ends of a declared range, and the values at which tests or a loop's limit cut an unknown off. */
function statedBounds(search: Search, term: Term, path: Path): Witness[] {
  const { file } = search;
  const declared = file.typing.declaredRange(term);
  const isLeaf =
    term.kind === 'parameter' ||
    term.kind === 'cell' ||
    term.kind === 'member' ||
    term.kind === 'item' ||
    (term.kind === 'call' && !file.typing.builtinOf(term)?.builtin.isPure);
  const isCounter = term.kind === 'merge' && term.loop !== undefined;
  if (!declared && !((isLeaf || isCounter) && path.isGuarded)) return [];
  if (!declared && isDecidedHere(term, path)) return [];
  const base = file.belief.rangeOf(term);
  const isBig = !isNumber(base) && base.bigints?.stated === true;
  const whole = isBig ? bigintsBetween(-Infinity, Infinity) : integers(-Infinity, Infinity);
  if (declared)
    return ends(
      'bound',
      intersect(allowedBy(declared), declared.integer || isBig ? whole : { ...base, bigints: undefined }),
      term,
    );
  const left = path.narrow(term, whole, search.solves, withoutTypeLimit);
  if (term.kind !== 'merge')
    return left === whole
      ? []
      : ends('bound', left, term).filter(({ value }) => mayBe(base, value) && !isLimitOfNumbers(value));
  const last = lastCount(term, path, left);
  return last === undefined ? [] : [witness('bound', last, term)];
}

/** A test against a length states no bound: that an array's length is from 0 to 2^32 says nothing of what meets it. */
function withoutTypeLimit(range: Value): Value {
  const part = range.numbers;
  const isLimit = part && part.min < part.max && part.max > 2 ** 31 && part.max < Infinity;
  return isLimit
    ? valueOf(numbers(part.min === 0 ? -Infinity : part.min, Infinity, part.fractional), range.bigints, range.also)
    : range;
}
