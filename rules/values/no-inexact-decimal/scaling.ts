import { INPUT } from '../../../src/analysis/findings';
import { factorsOf, parsedBy } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { wordsAround, wordsOf } from '../../../src/platform/names';
import { lastName, operationOf, rewrap, type Node } from '../../../src/syntax/syntax';
import { isNumber, mayBeFractional } from '../../../src/values/questions';
import type { Finding } from '../../../src/verdict/verdict';
import { isInexact } from './doubles';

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

/** From 100 to 1e9, or `10 ** places` where the places vary. */
function isPowerOfTen({ constant, source }: Traced): boolean {
  if (constant !== undefined) return typeof constant === 'number' && /^10{2,9}$/.test(String(constant));
  const { operation, call } = source ?? {};
  const base = operation?.operator === '**' ? operation.left : call?.global === 'Math.pow' ? call.args[0] : undefined;
  return base?.constant === 10;
}

const mayHavePlaces = ({ range }: Traced): boolean => !isNumber(range) || mayBeFractional(range);

function scalingOf(source: Traced): Scaled[] {
  const { node, operation } = source;
  const step = operation?.operator === '/' && operation.right?.constant;
  if (operation && isInexact(step) && step > 0)
    return [{ node, amounts: [operation.left], step, apply: (x) => x / step, text: `/ ${step}` }];
  const factors = operation?.operator === '*' ? factorsOf(source) : [];
  const power = factors.find(isPowerOfTen);
  const amounts = factors.filter((each) => each !== power);
  if (!power || !amounts.some(mayHavePlaces)) return [];
  const scale = Number(power.constant ?? 100);
  return [{ node, amounts, step: 1 / scale, apply: (x) => x * scale, text: `* ${scale}` }];
}

export const scaledOf = (value: Traced | undefined): Scaled | undefined => value?.follow(scalingOf)[0];

const isMoney = (name: string | undefined): boolean => suggests(wordsOf(name).join(' '), 'money');

/** What shows that a value was written in decimal, or that it was not. */
const signsOf = (amount: Traced): ('parsed' | 'money' | 'computed')[] =>
  amount.follow((source, deeper) => {
    const { operation, call } = source;
    const text = parsedBy(source);
    if (text) return ['parsed', ...deeper(text)];
    if (call?.global?.startsWith('Math.')) return call.global === 'Math.abs' ? call.args.flatMap(deeper) : ['computed'];
    if (!operation) return isMoney(source.nameSteps.at(-1)) ? ['money'] : [];
    const { operator, left, right = left } = operation;
    // A quotient has no last place to lose, and a small addend is there to tip the rounding.
    const isNudged = Math.abs(Number(right.constant)) < 1e-4;
    return /^[-+*]$/.test(operator) && !isNudged ? [left, right].flatMap(deeper) : ['computed'];
  });

/**
 * Does the last place count, which the cut may lose? It does in money, and in a string with two places. Any other
 * measure that is parsed, or cut to a number of places, can mostly spare it.
 */
export function lastPlaceAt(cut: Node, { node, amounts, step }: Scaled): Finding | undefined {
  const signs = amounts.flatMap(signsOf);
  if (signs.includes('computed')) return undefined;
  const { left = node, right = node } = operationOf(node) ?? {};
  const ofResult = wordsAround(cut, []);
  const isNamed = signs.includes('money') || [lastName(left), lastName(right), ofResult].some(isMoney);
  if (isNamed || suggests(ofResult, 'minorUnits') || (signs.includes('parsed') && step === 0.01)) return {};
  const isScaledBack = operationOf(rewrap(cut).parent ?? cut)?.operator === '/';
  return isScaledBack || signs.includes('parsed') ? { ground: INPUT } : undefined;
}
