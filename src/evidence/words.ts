import { calleeName, globalName, resolve, type Binary, type Call, type Merge, type Term } from '../graph/terms';
import { WIDTHS } from '../platform/methods';
import { does } from '../platform/traits';
import { wordReadBy } from '../program/named-words';
import { highestRemainder } from '../ranges/relations/counters';
import { firstOf } from '../values/lists';
import { isBitOperator } from '../values/operators';
import { highest, isBigint, isPowerOfTwo, lowest } from '../values/questions';
import { ANY_NUMBER, INT32_MIN, word, type Value } from '../values/value';
import { accumulationOf } from './accumulations';
import type { Basis } from './basis';
import type { Path } from './path';
import type { Search } from './search';
import { fixed, has, isBinary, operatorOf, reducedBy } from './shapes';
import { Seek } from './sought';
import { witness, type Witness } from './witness';

/** Two words with mixed bits, the second with bit 31 set. */
const MIXED = 0x7edcba99;
const MIXED_SIGNED = 0x9e3779b9 | 0;

/** The word that `readUIntBE(offset, 6)` and its kin give, which the last argument decides. */
function wordOfGivenWidth(file: Basis, call: Call): Value | undefined {
  const match = /^read(U?)[Ii]nt[BL]E$/.exec(calleeName(call) ?? '');
  const bytes = match && call.args[1] && file.typing.builtinOf(call) ? fixed(file, call.args[1]) : undefined;
  return typeof bytes === 'number' && WIDTHS.includes(bytes) ? word(8 * bytes, match?.[1] === '') : undefined;
}

/** The ends of the word that a call reads, where no table has them. */
function readLimits(file: Basis, call: Call): Witness[] {
  const range = wordOfGivenWidth(file, call) ?? wordReadBy(call, () => file.belief.rangeOf(call));
  return range ? [highest(range), lowest(range)].map((end) => witness('limit', end, call)) : [];
}

/** The top of the range that a mask, a modulus or `>>>` leaves, which the author expects to be used in full. */
export function maskLimits(search: Search, term: Term, path: Path): Witness[] {
  const { file } = search;
  if (term.kind === 'call') return readLimits(file, term);
  if (!isBinary(term, /^(?:&|%|>>>)$/)) return [];
  const right = fixed(file, term.right);
  if (term.operator === '>>>') {
    const splitsWord = right === 0 || (right !== undefined && right >= 16);
    if (!splitsWord) return [];
    return [witness('limit', highest(file.belief.rangeOf(term)), term, { isExact: false })];
  }
  const isMask = term.operator === '&';
  const limit = isMask ? (right ?? fixed(file, term.left)) : right;
  if (limit === undefined || limit <= 0) return [];
  if (typeof limit === 'bigint') return [witness('bound', isMask ? limit : limit - 1n, term)];
  if (!Number.isInteger(limit) || (isMask && limit >= 2 ** 31)) return [];
  const top = isMask ? limit : limit - 1;
  const operand = right === undefined ? term.right : term.left;
  if (!search.solves) return [witness('bound', top, term)];
  // A test of the operand says more than the mask does.
  if (highest(path.narrow(operand, ANY_NUMBER, true)) < top) return [];
  return [
    witness('bound', !isMask || isPowerOfTwo(top + 1) ? highestRemainder(path.relations, operand, top + 1) : top, term),
  ];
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

/** A value that comes round again and is no counter: a loop's variable, or the accumulator of `reduce`. */
function isState(term: Term): boolean {
  if (term.kind !== 'merge') return reducedBy(term) !== undefined;
  const isCounted = term.inputs.slice(1).some((input) => /^[-+]{1,2}$/.test(operatorOf(resolve(input.term))));
  return term.loop !== undefined && !isCounted;
}

/** Does the shift gather digits until they reach bit 31? With no limit in sight, only whole bytes are taken to. */
function gathersWholeWord(shift: Binary, path: Path): boolean {
  const gathered = accumulationOf(shift, path);
  return gathered !== undefined && gathered.bits > 31 && (gathered.rounds < Infinity || gathered.radix === 256);
}

/** The signed words that the callback of `reduce` returns, which are those of the call. */
function reducedWords(search: Search, call: Call, path: Path): Witness[] {
  const callback = does(calleeName(call), 'reduces') && call.args[0] && resolve(call.args[0]);
  if (!callback || callback.kind !== 'function') return [];
  return search.file.graphs
    .of(callback.definition)
    .returns.flatMap(({ term, guard }) => search.find(term, path.under(guard), Seek.signed))
    .filter(({ cause }) => cause === 'signed');
}

/** A step of a hash: state that is multiplied or shifted up, and then wrapped to 32 bits. */
function isHashStep(term: Binary): boolean {
  // Doubling is the step of a polynomial over bits, which is reduced as soon as it grows.
  const doubles = ({ operator, right }: Binary): boolean =>
    operator === '*' && right.kind === 'constant' && right.value === 2;
  const grows = (part: Term): boolean =>
    isBinary(part, /^(?:\*|<<)$/) && !doubles(part) && [part.left, part.right].some((side) => has(side, isState, 1));
  return has(term.left, grows) || has(term.right, grows);
}

/** The shift of `hash = (hash << 5) - hash + code`, which turns the state negative without any `| 0`. */
function shiftOfHash(state: Merge): Term | undefined {
  const within = (outer: Term, depth: number): Term | undefined => {
    const sum = resolve(outer);
    if (!isBinary(sum, /^[-+]$/)) return undefined;
    const shift = resolve(sum.left);
    if (isBinary(shift, /^<<$/) && resolve(shift.left) === state && resolve(sum.right) === state) return shift;
    return depth > 0 ? firstOf([sum.left, sum.right], (side) => within(side, depth - 1)) : undefined;
  };
  return state.loop && firstOf(state.inputs.slice(1), ({ term }) => within(term, 2));
}

/** The results of bit operators that have all their bits in use, whatever the operands. */
export function mixedWords(search: Search, term: Term, path: Path): Witness[] {
  const { file } = search;
  const mixed = (): Witness[] => [
    witness('signed', MIXED_SIGNED, term, { isExact: false }),
    witness('word', MIXED, term, { isExact: false }),
  ];
  if (term.kind === 'call') return globalName(term) === 'Math.imul' ? mixed() : reducedWords(search, term, path);
  const shift = term.kind === 'merge' ? shiftOfHash(term) : undefined;
  if (shift) return [witness('signed', MIXED_SIGNED, shift, { isExact: false })];
  if (term.kind !== 'binary' || !isBitOperator(term.operator) || isBigint(file.belief.rangeOf(term))) return [];
  if (term.operator === '>>>') return fixed(file, term.right) === 0 ? mixed().slice(1) : [];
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
function highHalfOf(file: Basis, sum: Term): Binary | undefined {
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
