import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, Tracer, type Traced } from '../../../src/analysis/tracer';
import { calleeName, globalName, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsAround, wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { lastName, operationOf, rewrap, type Node } from '../../../src/syntax/syntax';
import { isNumber, mayBeFractional } from '../../../src/values/questions';

/** A double tells this many decimal digits apart. */
export const SURE_DIGITS = 15;
const MAX_PLACES = 9;
const MAX_TRIES = 3000;

/** The decimal that was meant, without the error of the last few operations. */
export const tidy = (value: number): number => Number(value.toPrecision(SURE_DIGITS));

/** Is it a short decimal, such as 0.1, that no double equals? 0.25 has a double of its own. */
export const isInexact = (value: unknown): value is number =>
  typeof value === 'number' &&
  !Number.isInteger(value) &&
  Math.abs(value) < 2 ** 20 &&
  Number(value.toFixed(MAX_PLACES)) === value &&
  !Number.isInteger(value * 2 ** MAX_PLACES);

/** The first multiple of the step, as someone would write it, for which `fails`. */
export function firstFailure(step: number, fails: (decimal: number, count: number) => boolean): number | undefined {
  for (let count = 1; count <= MAX_TRIES; count++) if (fails(tidy(count * step), count)) return tidy(count * step);
  return undefined;
}

/** A value that is scaled so that its last decimal place becomes 1: `price * 100` or `price / 0.01`. */
export interface Scaled {
  readonly node: Node;
  readonly amounts: readonly Traced[];
  /** The size of that place. */
  readonly step: number;
  readonly apply: (amount: number) => number;
  /** The operation, as in `* 100`. */
  readonly text: string;
}

export const isPowerOfTen = (size: unknown): size is number =>
  typeof size === 'number' && size >= 100 && size <= 10 ** MAX_PLACES && /^10+$/.test(String(size));

/** `10 ** places`, where the places vary. */
function isOpenPower(tracer: Tracer, value: Traced): boolean {
  const source = tracer.sourceOf(value);
  const term = source?.term;
  let base = term?.kind === 'binary' && term.operator === '**' ? term.left : undefined;
  if (term?.kind === 'call' && globalName(term) === 'Math.pow') base = term.args[0];
  return !!source && !!base && tracer.numberOf(partOf(source, base)) === 10 && tracer.numberOf(source) === undefined;
}

export function scaledOf(analysis: Analysis, node: Node): Scaled | undefined {
  const tracer = new Tracer(analysis);
  const value = tracer.at(node);
  const source = value && tracer.sourceOf(value);
  if (source?.term.kind !== 'binary') return undefined;
  const { term } = source;
  const mayHavePlaces = ({ term: amount }: Traced): boolean => {
    const range = analysis.file.belief.at({ term: amount, guard: analysis.siteOf(node)?.guard });
    return !isNumber(range) || mayBeFractional(range);
  };
  if (term.operator === '/') {
    const step = tracer.numberOf(partOf(source, term.right));
    if (!isInexact(step) || step < 0) return undefined;
    return { node: term.node, amounts: [partOf(source, term.left)], step, apply: (x) => x / step, text: `/ ${step}` };
  }
  if (term.operator !== '*') return undefined;
  const factors = tracer.factorsOf(source);
  const power = factors.find((each) => isPowerOfTen(tracer.numberOf(each)) || isOpenPower(tracer, each));
  const amounts = factors.filter((each) => each !== power);
  if (!power || !amounts.some(mayHavePlaces)) return undefined;
  const scale = tracer.numberOf(power) ?? 100;
  return { node: term.node, amounts, step: 1 / scale, apply: (x) => x * scale, text: `* ${scale}` };
}

/** What shows that a value was written in decimal: it is `parsed` from a text, or named as `money`. */
type Sign = 'parsed' | 'money' | 'computed';

const isMoney = (name: string | undefined): boolean => suggests(wordsOf(name).join(' '), 'money');

function signsOf(tracer: Tracer, value: Traced): Sign[] {
  return tracer.read(value, (source): Sign[] => {
    const { term } = source;
    const among = (...terms: (Term | undefined)[]): Sign[] =>
      terms.flatMap((each) => (each ? signsOf(tracer, partOf(source, each)) : []));
    if (term.kind === 'constant') return [];
    // A quotient has no last place to lose, and a small addend is there to tip the rounding.
    if (term.kind === 'binary') {
      const isNudged = Math.abs(tracer.numberOf(partOf(source, term.right)) ?? 1) < 1e-4;
      return /^[-+*]$/.test(term.operator) && !isNudged ? among(term.left, term.right) : ['computed'];
    }
    if (term.kind === 'unary') return term.operator === '+' ? ['parsed', ...among(term.operand)] : among(term.operand);
    if (term.kind !== 'call') return isMoney(term.kind === 'member' ? term.key : lastName(term.node)) ? ['money'] : [];
    const name = globalName(term);
    if (does(name, 'parsesFraction') || name === 'Number') return ['parsed', ...among(term.args[0])];
    if (name === 'Math.abs') return among(term.args[0]);
    return name?.startsWith('Math.') ? ['computed'] : isMoney(calleeName(term)) ? ['money'] : [];
  });
}

/**
 * Why the scaled value is taken for a decimal whose last place counts: it is `money`, or a `text` with cents or finer
 * coins, or some other `measure` that is parsed, or cut to a number of places, and can mostly spare the last.
 */
export function kindOfDecimal(analysis: Analysis, scaled: Scaled, cut: Node): 'money' | 'text' | 'measure' | undefined {
  const tracer = new Tracer(analysis);
  const signs = scaled.amounts.flatMap((amount) => signsOf(tracer, amount));
  if (signs.includes('computed') || tracer.isSpent) return undefined;
  const product = operationOf(scaled.node);
  const operands = product ? [product.left, product.right] : [];
  const sides = operands.filter((side) => analysis.constantOf(side) === undefined);
  const ofAmounts = sides.flatMap((side) => wordsOf(lastName(side))).join(' ');
  // What is counted in the smallest coin is whole already.
  if (suggests(ofAmounts, 'minorUnits')) return undefined;
  if (signs.includes('money') || sides.some((side) => isMoney(lastName(side)))) return 'money';
  const ofResult = wordsAround(cut, []);
  if (suggests(`${ofResult} ${ofAmounts}`, 'share')) return undefined;
  if (suggests(ofResult, 'minorUnits') || suggests(ofResult, 'money')) return 'money';
  const { parent } = rewrap(cut);
  const isScaledBack =
    parent?.type === 'BinaryExpression' &&
    parent.operator === '/' &&
    operands.some((side) => analysis.same(side, parent.right));
  if (!signs.includes('parsed')) return isScaledBack ? 'measure' : undefined;
  return scaled.step === 0.01 || scaled.step === 1e-8 ? 'text' : 'measure';
}
