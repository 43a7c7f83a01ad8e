import { isComparison, isOrdering } from '../../values/comparisons';
import { difference, quantity, scaled, sum } from '../../values/linear';
import { isBitOperator } from '../../values/operators';
import { constantOf, highest, isBigint, lowest } from '../../values/questions';
import { INT32_MIN, word, type Numeric } from '../../values/value';
import type { Condition } from '../conditions';
import type { File } from '../file';
import {
  calleeName,
  globalName,
  operandsOf,
  resolve,
  type Binary,
  type Call,
  type Merge,
  type Site,
  type Term,
} from '../graph/terms';
import { stepsOf } from '../relations/definitions';
import type { Relations } from '../relations/relations';
import type { Path } from './path';
import type { Search } from './search';
import type { Sought } from './witness';
import { witness, type Witness } from './witness';

/** Two words with mixed bits, the second with bit 31 set. */
const MIXED = 0x7edcba99;
const MIXED_SIGNED = 0x9e3779b9 | 0;

const SIGNED: Sought = new Set(['signed']);

const fixed = (file: File, term: Term): Numeric | undefined => constantOf(file.belief.rangeOf(term));

const isBinary = (term: Term, operators: RegExp): term is Binary =>
  term.kind === 'binary' && operators.test(term.operator);

/** Does the term, or an operand a few levels down, pass the test? */
function has(outer: Term, test: (term: Term) => boolean, depth = 4): boolean {
  const term = resolve(outer);
  if (test(term)) return true;
  const isOperation = term.kind === 'binary' || term.kind === 'unary';
  return depth > 0 && isOperation && operandsOf(term).some((operand) => has(operand, test, depth - 1));
}

const isLength = (term: Term): boolean => term.kind === 'member' && /ength$|^size$/.test(term.key ?? '');

/** The ends of what `readUIntBE(offset, 6)` and its kin give, which the last argument decides. */
function readLimits(file: File, call: Call): Witness[] {
  const match = /^read(U?)[Ii]nt[BL]E$/.exec(calleeName(call) ?? '');
  const bytes = match && call.args[1] && file.typing.builtinOf(call) ? fixed(file, call.args[1]) : undefined;
  if (typeof bytes !== 'number' || ![1, 2, 3, 4, 5, 6].includes(bytes)) return [];
  const range = word(8 * bytes, match?.[1] === '');
  return [highest(range), lowest(range)].map((end) => witness('limit', end, call));
}

/** The top of the range that a mask, a modulus or `>>>` leaves, which the author expects to be used in full. */
export function maskLimits({ file }: Search, term: Term): Witness[] {
  if (term.kind === 'call') return readLimits(file, term);
  if (!isBinary(term, /^(?:&|%|>>>)$/)) return [];
  const right = fixed(file, term.right);
  if (term.operator === '>>>') {
    const splitsWord = right === 0 || (right !== undefined && right >= 16);
    if (!splitsWord || has(term.left, isLength)) return [];
    return [witness('limit', highest(file.belief.rangeOf(term)), term, { isExact: false })];
  }
  if (term.operator === '&') {
    const mask = right ?? fixed(file, term.left);
    const isSigned = typeof mask === 'number' && mask >= 2 ** 31;
    return mask === undefined || mask <= 0 || isSigned ? [] : [witness('bound', mask, term)];
  }
  if (right === undefined || right <= 0) return [];
  if (typeof right === 'bigint') return [witness('bound', right - 1n, term)];
  return Number.isInteger(right) ? [witness('bound', right - 1, term)] : [];
}

/** `x << n | x >>> m` */
export function rotationOf(term: Term, same: (a: Term, b: Term) => boolean): { up: Binary; down: Binary } | undefined {
  if (!isBinary(term, /^[|^+]$/)) return undefined;
  const sides = [resolve(term.left), resolve(term.right)];
  const up = sides.find((side) => isBinary(side, /^<<$/));
  const down = sides.find((side) => isBinary(side, /^>>>?$/));
  // `(x << 1) ^ (x >> 31)` is the zigzag encoding, which spreads the sign on purpose.
  const isZigzag = term.operator === '^' && down?.operator === '>>';
  return up && down && !isZigzag && same(up.left, down.left) ? { up, down } : undefined;
}

const operatorOf = (term: Term): string => (term.kind === 'binary' || term.kind === 'unary' ? term.operator : '');

/** For the accumulator of a callback of `reduce`: the array. */
function reducedBy(term: Term): Term | undefined {
  if (term.kind !== 'parameter' || term.index !== 0) return undefined;
  const element = term.graph.terms.find((other) => other.kind === 'parameter' && other.index === 1);
  return element?.kind === 'parameter' && element.over?.role === 'element' ? element.over.array : undefined;
}

/** A value that comes round again and is no counter: a loop's variable, or the accumulator of `reduce`. */
function isState(term: Term): boolean {
  if (term.kind !== 'merge') return reducedBy(term) !== undefined;
  const isCounted = term.inputs.slice(1).some((input) => /^[-+]{1,2}$/.test(operatorOf(resolve(input.term))));
  return term.loop !== undefined && !isCounted;
}

function mostElementsOf(array: Term, relations: Relations): number {
  const literal = resolve(array);
  if (literal.kind === 'array' && literal.count > 0 && literal.spreads.length === 0) return literal.count;
  return relations.highest(relations.sizeOf(array), { hopeful: true }) ?? 0;
}

/** The most rounds that one condition of a loop allows, if it counts them. */
function roundsAllowedBy(condition: Condition, { loop }: Merge, relations: Relations): number | undefined {
  if (condition.kind === 'iterating') return mostElementsOf(condition.term, relations);
  if (condition.kind !== 'test') return undefined;
  const { term, outcome } = condition;
  const test = term.kind === 'binary' && isComparison(term.operator) ? term : undefined;
  const gap = test ? difference(relations.formOf(test.right), relations.formOf(test.left)) : relations.formOf(term);
  for (const [part, factor] of gap.factors) {
    const counter = part.term;
    if (counter.kind !== 'merge' || counter.loop !== loop || !counter.inputs[0]) continue;
    const [step, ...others] = new Set(stepsOf(relations, counter));
    if (!step || !Number.isFinite(step) || others.length > 0) continue;
    const firstGap = sum(gap, difference(relations.formOf(counter.inputs[0].term), quantity(part)), factor);
    const steps = relations.highest(scaled(firstGap, -1 / (factor * step)), { hopeful: true }) ?? 0;
    const includesLimit = test !== undefined && isOrdering(test.operator) && test.operator.endsWith('=') === outcome;
    return includesLimit ? Math.floor(steps) + 1 : Math.ceil(steps);
  }
  return undefined;
}

/** A value that each round of a loop multiplies by a constant and adds a digit to. */
export interface Accumulation {
  readonly radix: number;
  /** Infinite where only the input limits them. */
  readonly rounds: number;
  /** The bits that the value needs after the last round. */
  readonly bits: number;
}

/** The variable and the constant of `value << 8` or `value * 256`. */
function scalingOf(file: File, term: Term): { state: Term; radix: number } | undefined {
  if (!isBinary(term, /^(?:\*|<<)$/)) return undefined;
  const isShift = term.operator === '<<';
  const isSwapped = !isShift && resolve(term.left).kind === 'constant';
  const state = resolve(isSwapped ? term.right : term.left);
  const comesRound = state.kind === 'merge' ? state.loop !== undefined : reducedBy(state) !== undefined;
  const amount = comesRound ? fixed(file, isSwapped ? term.left : term.right) : undefined;
  if (typeof amount !== 'number' || !Number.isInteger(amount)) return undefined;
  const radix = isShift ? 2 ** amount : amount;
  return radix >= 2 ? { state, radix } : undefined;
}

/** For the `value << 8` of `value = (value << 8) | digit`, where nothing cuts the value down between rounds. */
export function accumulationOf(scaling: Term, path: Path): Accumulation | undefined {
  const { file } = path;
  const { state, radix } = scalingOf(file, scaling) ?? {};
  if (!state || radix === undefined) return undefined;
  const addsDigit = (outer: Term, depth = 0): boolean => {
    const next = resolve(outer);
    // After a product, `|` wraps the value and joins nothing to it.
    if (!isBinary(next, operatorOf(scaling) === '<<' ? /^[-+|]$/ : /^[-+]$/) || depth > 2) return false;
    if (fixed(file, next.right) === 0) return false;
    return [next.left, next.right].some((side) => resolve(side) === scaling || addsDigit(side, depth + 1));
  };
  const nextValues = state.kind === 'merge' ? state.inputs.slice(1) : state.graph.returns;
  const goesOnGrowing = (next: Site): boolean => addsDigit(next.term) && highest(file.belief.at(next)) >= 2 ** 30;
  if (nextValues.length === 0 || !nextValues.every(goesOnGrowing)) return undefined;

  const { relations } = path.under(state.guard);
  const array = reducedBy(state);
  let limits = array ? [mostElementsOf(array, relations)] : [];
  let start = 0;
  if (state.kind === 'merge' && state.inputs[0]) {
    const conditions = file.conditions.along(scaling.guard, state.guard);
    limits = conditions.flatMap((condition) => roundsAllowedBy(condition, state, relations) ?? []);
    const most = Number(highest(file.belief.at(state.inputs[0])));
    start = most > 0 && most < radix ? most : 0;
  }
  if (limits.length === 0) return undefined;
  const rounds = Math.min(...limits);
  return { radix, rounds, bits: Math.log2(start + 1) + rounds * Math.log2(radix) };
}

/** Does the shift gather digits until they reach bit 31? With no limit in sight, only whole bytes are taken to. */
function gathersWholeWord(shift: Binary, path: Path): boolean {
  const gathered = accumulationOf(shift, path);
  return gathered !== undefined && gathered.bits > 31 && (gathered.rounds < Infinity || gathered.radix === 256);
}

/** The signed words that the callback of `reduce` returns, which are those of the call. */
function reducedWords(search: Search, call: Call, path: Path): Witness[] {
  const callback = /^reduce(?:Right)?$/.test(calleeName(call) ?? '') && call.args[0] && resolve(call.args[0]);
  if (!callback || callback.kind !== 'function') return [];
  return search.file.graphs
    .of(callback.definition)
    .returns.flatMap(({ term, guard }) => search.find(term, path.under(guard), SIGNED))
    .filter(({ cause }) => cause === 'signed');
}

/** A step of a hash: state that is multiplied or shifted up, and then wrapped to 32 bits. */
function isHashStep(term: Binary): boolean {
  const grows = (part: Term): boolean =>
    isBinary(part, /^(?:\*|<<)$/) && [part.left, part.right].some((side) => has(side, isState, 1));
  return has(term.left, grows) || has(term.right, grows);
}

/** The results of bit operators that have all their bits in use, whatever the operands. */
export function mixedWords(search: Search, term: Term, path: Path): Witness[] {
  const { file } = search;
  const mixed = (): Witness[] => [
    witness('signed', MIXED_SIGNED, term, { isExact: false }),
    witness('word', MIXED, term, { isExact: false }),
  ];
  if (term.kind === 'call') return globalName(term) === 'Math.imul' ? mixed() : reducedWords(search, term, path);
  if (term.kind !== 'binary' || !isBitOperator(term.operator) || isBigint(file.belief.rangeOf(term))) return [];
  if (term.operator === '>>>')
    return fixed(file, term.right) === 0 && !has(term.left, isLength) ? mixed().slice(1) : [];
  if (rotationOf(term, (a, b) => path.identities.same(a, b))) return mixed();
  const right = fixed(file, term.right);
  const wraps =
    term.operator === '^' || right === 0 || (term.operator === '&' && path.identities.same(term.left, term.right));
  if (wraps && isHashStep(term)) return mixed();
  // A shift this far is there to fill the top byte.
  const fillsTopByte = right !== undefined && right >= 24 && right < 32;
  if (term.operator === '<<' && (fillsTopByte || gathersWholeWord(term, path)))
    return [witness('signed', INT32_MIN, term, { isExact: false })];
  return term.operator === '^' ? mixed().slice(1) : [];
}

/** The `high * 2 ** 32` of `high * 2 ** 32 + low`. */
export function highHalfOf(file: File, sum: Term): Binary | undefined {
  const isWordSize = (factor: Term): boolean => factor.depth < 8 && fixed(file, factor) === 2 ** 32;
  const products = isBinary(sum, /^\+$/) ? [resolve(sum.left), resolve(sum.right)] : [];
  return products
    .filter((side) => isBinary(side, /^\*$/))
    .find(({ left, right }) => isWordSize(right) || isWordSize(left));
}

/** A value that is put together from two words. */
export function assembled({ file }: Search, term: Term): Witness[] {
  const high = highHalfOf(file, term);
  const most = high && file.belief.rangeOf(high).numbers?.max;
  const top = most && Math.min(most, 2 ** 62);
  return top === undefined || top <= 0 ? [] : [witness('assembled', top, term, { isExact: false })];
}

/** Is the sign that of a hash, which `| 0` only keeps within 32 bits, and not one that the author asks for? */
export const isHashed = ({ value }: Witness): boolean => value === MIXED_SIGNED;
