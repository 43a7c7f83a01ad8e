import { isBitOperator } from '../../values/operators';
import { constantOf, highest, isBigint } from '../../values/questions';
import { INT32_MIN, type Numeric } from '../../values/value';
import type { File } from '../file';
import { globalName, operandsOf, resolve, type Binary, type Term } from '../graph/terms';
import type { Path } from './path';
import type { Search } from './search';
import { witness, type Witness } from './witness';

/** Two words with mixed bits, the second with bit 31 set. */
const MIXED = 0x7edcba99;
const MIXED_SIGNED = 0x9e3779b9 | 0;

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

/** The top of the range that a mask, a modulus or `>>>` leaves, which the author expects to be used in full. */
export function maskLimits({ file }: Search, term: Term): Witness[] {
  if (!isBinary(term, /^(?:&|%|>>>)$/)) return [];
  const right = fixed(file, term.right);
  if (term.operator === '>>>') {
    const splitsWord = right === 0 || (right !== undefined && right >= 16);
    return splitsWord && !has(term.left, isLength)
      ? [witness('limit', highest(file.belief.rangeOf(term)), term, { isExact: false })]
      : [];
  }
  const limit = right ?? (term.operator === '&' ? fixed(file, term.left) : undefined);
  if (limit === undefined || limit <= 0 || (term.operator === '&' && typeof limit === 'number' && limit >= 2 ** 31))
    return [];
  if (term.operator === '&') return [witness('bound', limit, term)];
  return typeof limit === 'bigint'
    ? [witness('bound', limit - 1n, term)]
    : Number.isInteger(limit)
      ? [witness('bound', limit - 1, term)]
      : [];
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

/** A value that comes round again: a loop's variable, the accumulator of `reduce`, or stored state. */
function isState(term: Term): boolean {
  if (term.kind === 'merge')
    return (
      term.loop !== undefined &&
      !term.inputs.slice(1).some((input) => /^[-+]{1,2}$/.test(operatorOf(resolve(input.term))))
    );
  if (term.kind !== 'parameter') return false;
  return (
    term.index === 0 &&
    term.graph.terms.some((other) => other.kind === 'parameter' && other.index === 1 && other.over?.role === 'element')
  );
}

const operatorOf = (term: Term): string => (term.kind === 'binary' || term.kind === 'unary' ? term.operator : '');

/** A step of a hash: state that is multiplied or shifted up, and then wrapped to 32 bits. */
function isHashStep(term: Binary): boolean {
  const grows = (part: Term): boolean =>
    isBinary(part, /^(?:\*|<<)$/) && [part.left, part.right].some((side) => has(side, isState, 1));
  return has(term.left, grows) || has(term.right, grows);
}

/** The results of bit operators that have all their bits in use, whatever the operands. */
export function mixedWords({ file }: Search, term: Term, path: Path): Witness[] {
  const mixed = (): Witness[] => [
    witness('signed', MIXED_SIGNED, term, { isExact: false }),
    witness('word', MIXED, term, { isExact: false }),
  ];
  if (globalName(term) === 'Math.imul') return mixed();
  if (term.kind !== 'binary' || !isBitOperator(term.operator) || isBigint(file.belief.rangeOf(term))) return [];
  if (term.operator === '>>>')
    return fixed(file, term.right) === 0 && !has(term.left, isLength) ? mixed().slice(1) : [];
  if (rotationOf(term, (a, b) => path.identities.same(a, b))) return mixed();
  const right = fixed(file, term.right);
  const wraps =
    term.operator === '^' || right === 0 || (term.operator === '&' && path.identities.same(term.left, term.right));
  if (wraps && isHashStep(term)) return mixed();
  // A shift this far is there to fill the top byte.
  if (term.operator === '<<' && right !== undefined && right >= 24 && right < 32)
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

export function assembled({ file }: Search, term: Term): Witness[] {
  const high = highHalfOf(file, term);
  const top = high && Math.min(Number(highest(file.belief.rangeOf(high))), 2 ** 62);
  return top === undefined || top <= 0 ? [] : [witness('assembled', top, term, { isExact: false })];
}

/** Is the sign that of a hash, which `| 0` only keeps within 32 bits, and not one that the author asks for? */
export const isHashed = ({ value }: Witness): boolean => value === MIXED_SIGNED;
