import { globalName, operandsOf, resolve, type Binary, type Term } from '../graph/terms';
import { does } from '../platform/traits';
import { stepsOf } from '../ranges/relations/definitions';
import type { Quantity } from '../ranges/relations/relations';
import { isConstant, quantity } from '../values/linear';
import { constantOf, isBigint, isNothing, isNumber, isPowerOfTwo, mayBeFractional } from '../values/questions';
import { exactly, INT32_MAX } from '../values/value';
import type { Basis } from './basis';
import { isFileTime } from './files';
import type { Path } from './path';
import type { Search } from './search';
import { fixed, isBinary } from './shapes';
import { witness, type Witness } from './witness';

/** A fraction that stays one when it is scaled by a round number. */
const SOME_FRACTION = 0.3141592653589793;
/** The operations that most often give a fraction. */
export function fractionsOf({ file, isHasty }: Search, term: Term, path: Path): Witness[] {
  const some = (whole = 0): Witness[] => [witness('fraction', whole + SOME_FRACTION, term, { isExact: false })];
  if (term.kind === 'member') return isFileTime(term) ? some() : [];
  if (term.kind === 'call') {
    const isParsed = does(globalName(term), 'parsesFraction');
    return isParsed || file.typing.builtinOf(term)?.builtin.yields === 'fraction' || globalName(term) === 'Math.sqrt'
      ? some()
      : [];
  }
  if (term.kind !== 'binary' || (term.operator !== '/' && term.operator !== '*')) return [];
  if (term.operator === '*') {
    if (!isScaledDecimal(term.left, term.right, file) && !isScaledDecimal(term.right, term.left, file)) return [];
    // A test of the amount, such as that a list is not empty, may rule the smallest fractions out.
    return some(Math.ceil(Math.max(0, file.belief.rangeOf(term).numbers?.min ?? 0)));
  }
  if (isHasty) return some();
  const range = file.belief.rangeOf(term);
  if (isBigint(range) || (range.bigints?.stated && !isNumber(range))) return [];
  return quotient(term, path);
}

/** An amount times a fraction, or times a power of ten to make it whole, which rounding undoes: `1.15 * 1e6`. */
function isScaledDecimal(amount: Term, factor: Term, { belief }: Basis): boolean {
  const power = resolve(factor);
  const base = baseOf(power);
  if (!base && power.kind !== 'constant' && power.kind !== 'unknown' && power.kind !== 'member') return false;
  const scale = constantOf(belief.rangeOf(factor));
  if (typeof scale === 'bigint') return false;
  if (scale !== undefined && !Number.isInteger(scale)) return true;
  const isPowerOfTen =
    scale === undefined
      ? base !== undefined && constantOf(belief.rangeOf(base)) === 10
      : /^10{2,}$|^1e/.test(String(scale));
  return isPowerOfTen && mayBeFractional(belief.rangeOf(amount));
}

function baseOf(power: Term): Term | undefined {
  if (power.kind === 'binary') return power.operator === '**' ? power.left : undefined;
  return power.kind === 'call' && globalName(power) === 'Math.pow' ? power.args[0] : undefined;
}

/** Is it a counter whose start and steps stay whole when they are scaled by the factor? */
function stridesEvenly(counter: Term, factor: number, { relations }: Path): boolean {
  const entry = counter.kind === 'merge' && counter.loop ? counter.inputs[0] : undefined;
  const start = entry && relations.formOf(entry.term);
  const steps = counter.kind === 'merge' && start && isConstant(start) ? stepsOf(relations, counter) : undefined;
  return steps !== undefined && [start?.constant ?? NaN, ...steps].every((amount) => Number.isInteger(amount * factor));
}

/** Has a test on the path found that this very division leaves a remainder, as `n % 2 === 1` has for `n / 2`? */
function leavesRemainder({ left, right }: Binary, path: Path): boolean {
  const { file, identities } = path;
  const divisor = fixed(file, right);
  const isRemainder = (outer: Term): boolean => {
    const term = identities.resolve(outer);
    if (!isBinary(term, /^[%&]$/) || !identities.same(term.left, left)) return false;
    return term.operator === '%' ? identities.same(term.right, right) : divisor === 2 && fixed(file, term.right) === 1;
  };
  return path.conditions.some((condition) => {
    if (condition.kind !== 'test') return false;
    const { term } = condition;
    const remainder = [term, ...operandsOf(term)].find(isRemainder);
    return remainder !== undefined && isNothing(path.narrow(remainder, exactly(0), true));
  });
}

function quotient(term: Binary, path: Path): Witness[] {
  const { relations, identities, doubts } = path;
  const form = relations.formOf(term);
  const parts = [...form.factors];
  const dividend = relations.formOf(term.left);
  const isWhole = ([part, factor]: [Quantity, number]): boolean =>
    Number.isInteger(factor) || stridesEvenly(part.term, factor, path);
  const isExact = isConstant(relations.formOf(term.right)) && Number.isInteger(form.constant) && parts.every(isWhole);
  if (isConstant(form) || isExact) return [];
  // One length over another is the width of a row, which is whole by design.
  if ([term.left, term.right].every((side) => path.file.typing.sizeOf(identities.resolve(side)))) return [];
  // A test of the remainder, or a remainder that is taken off, makes the division exact.
  const isTested = (part: Term): boolean => doubts.masked.has(identities.of(part)) || path.isChecked(part);
  const isAligned = (part: Term): boolean => part.kind === 'binary' && /^(?:[%&*]|<<)$/.test(part.operator);
  const mayBeExact =
    isTested(term.left) || [...dividend.factors.keys()].some((part) => isTested(part.term) || isAligned(part.term));
  if (mayBeExact && !leavesRemainder(term, path)) return [];

  const [only, factor] = (parts.length === 1 && parts[0]) || [];
  // A half that is doubled again is whole.
  const divisor = fixed(path.file, term.right);
  const sample = typeof divisor === 'number' && divisor > 1 && isPowerOfTwo(divisor) ? 1 / divisor : SOME_FRACTION;
  if (!only?.isSize || factor === undefined) return [witness('fraction', sample, term, { isExact: false })];
  const least = Math.max(1, relations.lowest(quantity(only)));
  const length = [least, least + 1].find((each) => !Number.isInteger(each * factor + form.constant));
  if (length === undefined || length > INT32_MAX) return [];
  return [
    witness('fraction', length * factor + form.constant, term, {
      input: { kind: 'length', of: only.term.node, list: only.term, length },
    }),
  ];
}
