import type { Analysis } from '../../../src/analysis/analysis';
import { isAddition } from '../../../src/analysis/demands';
import { partOf, termsAround, Tracer, type Traced } from '../../../src/analysis/tracer';
import { fixed, isBinary } from '../../../src/evidence/shapes';
import { globalName, resolve, type Binary, type Term } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import { operationOf, type Node } from '../../../src/syntax/syntax';
import { isComparison } from '../../../src/values/comparisons';
import { isNumber, mayBeFractional } from '../../../src/values/questions';

/** What is left of `dividend` after a division by `modulus`, times `scale`. */
export interface Remainder {
  readonly dividend: Term;
  readonly modulus: number;
  readonly scale: number;
}

const MAX_DEPTH = 6;

const isRemainder = (term: Term): term is Binary => term.kind === 'binary' && term.operator === '%';

/** The `x` of `Math.floor(x)`, `parseInt(x)`, `x | 0` and `~~x`. */
function flooredBy(outer: Term): Term | undefined {
  const term = resolve(outer);
  if (term.kind === 'call')
    return /^(?:Math\.(?:floor|trunc)|(?:Number\.)?parseInt)$/.test(globalName(term) ?? '') ? term.args[0] : undefined;
  if (term.kind === 'binary')
    return term.operator === '|' && term.right.kind === 'constant' && term.right.value === 0 ? term.left : undefined;
  const inner = term.kind === 'unary' && term.operator === '~' ? term.operand : undefined;
  return inner?.kind === 'unary' && inner.operator === '~' ? inner.operand : undefined;
}

/** The modulus of `x - Math.floor(x / m) * m`, and 1 for `x - Math.floor(x)`. */
function modulusTakenOff(tracer: Tracer, dividend: Term, wholes: Traced): number | undefined {
  const factors = tracer.factorsOf(wholes);
  const [count, other] = factors.filter((factor) => tracer.numberOf(factor) === undefined);
  const floored = count && !other ? flooredBy(count.term) : undefined;
  if (!floored) return undefined;
  const modulus = factors.reduce((all, factor) => all * (tracer.numberOf(factor) ?? 1), 1);
  const { likelySame } = tracer.analysis.file;
  if (modulus === 1) return likelySame.same(floored, dividend) ? 1 : undefined;
  const quotient = resolve(floored);
  const isQuotient =
    quotient.kind === 'binary' &&
    quotient.operator === '/' &&
    tracer.numberOf(partOf(wholes, quotient.right)) === modulus;
  return isQuotient && likelySame.same(baseOf(quotient.left), baseOf(dividend)) ? modulus : undefined;
}

function remainderIn(tracer: Tracer, value: Traced): Remainder | undefined {
  const source = tracer.sourceOf(value);
  if (source?.term.kind !== 'binary') return undefined;
  const { operator, left, right } = source.term;
  if (operator === '-') {
    const modulus = modulusTakenOff(tracer, left, partOf(source, right));
    return modulus === undefined ? undefined : { dividend: left, modulus, scale: 1 };
  }
  const isTurned = operator === '*' && left.kind === 'constant';
  const size = tracer.numberOf(partOf(source, isTurned ? left : right));
  if (size === undefined || size <= 0) return undefined;
  if (operator === '%') return { dividend: left, modulus: size, scale: 1 };
  const inner = /^[*/]$/.test(operator) ? remainderIn(tracer, partOf(source, isTurned ? right : left)) : undefined;
  return inner && { ...inner, scale: operator === '*' ? inner.scale * size : inner.scale / size };
}

export function remainderOf(analysis: Analysis, node: Node): Remainder | undefined {
  const tracer = new Tracer(analysis);
  const value = tracer.at(node);
  return value && remainderIn(tracer, value);
}

/** The value that the parts are cut from: the `ms` of `ms / 1000 % 60`. */
function baseOf(outer: Term): Term {
  let term = resolve(outer);
  for (let depth = 0; depth < MAX_DEPTH && term.kind === 'binary' && /^[-/%]$/.test(term.operator); depth++)
    term = resolve(term.left);
  return term;
}

/** Is the whole part of the same value taken too, without the carry that the rounding makes? */
export function hasWholePart({ file }: Analysis, { dividend }: Remainder, rounded: Term): boolean {
  const base = baseOf(dividend);
  return termsAround(rounded).some((term) => {
    // `x - x % 60` is the whole part too.
    const floored =
      term.kind === 'binary' && term.operator === '-' && isRemainder(resolve(term.right)) ? term.left : flooredBy(term);
    return floored !== undefined && file.likelySame.same(baseOf(floored), base);
  });
}

/** The highest value before the rounding. A count of finer units, such as milliseconds, is taken to be whole. */
export function highestOf({ file }: Analysis, { dividend, modulus, scale }: Remainder): number {
  const range = file.belief.rangeOf(dividend);
  const isWhole = scale < 1 || (isNumber(range) && !mayBeFractional(range));
  // `Math.round(x * 10) / 10` goes by tenths.
  const quotient = resolve(dividend);
  const steps =
    isBinary(quotient, /^\/$/) && does(globalName(resolve(quotient.left)), 'rounds')
      ? fixed(file, quotient.right)
      : undefined;
  const step = /^10+$/.test(String(steps)) ? 1 / Number(steps) : 1e-9 * modulus;
  return (modulus - (isWhole ? 1 : step)) * scale;
}

/** Does the code carry: is the rounded value compared with its limit, wrapped again, divided or clamped? */
export function isCarried(analysis: Analysis, rounded: Node, limit: number): boolean {
  const converts = (use: Use): boolean =>
    use.role === 'unary' ||
    (isAddition(use) && operationOf(use.parent.parent ?? use.parent)?.operator === '%') ||
    (use.role === 'argument' && /^(?:Number|parse\w+)$/.test(analysis.globalOf(use.call.callee) ?? ''));
  return analysis.usesOf(rounded, converts).some((use) => {
    if (use.role === 'argument') return analysis.globalOf(use.call.callee) === 'Math.min';
    if (use.role !== 'operand') return false;
    if (/^[%/*]$/.test(use.operator)) return true;
    const other = analysis.constantOf(use.other) ?? analysis.stringOf(use.other);
    return isComparison(use.operator) && (other === undefined || Number(other) >= limit - 1);
  });
}

/** For `x / m`: the `x % m` near it. */
export function remainderBeside(analysis: Analysis, node: Node): Node | undefined {
  const quotient = analysis.termOf(node);
  if (quotient?.kind !== 'binary') return undefined;
  const { likelySame } = analysis.file;
  return termsAround(quotient).find(
    (term) =>
      isRemainder(term) && likelySame.same(term.left, quotient.left) && likelySame.same(term.right, quotient.right),
  )?.node;
}

/** The templates and sums that the value goes into, as it is or through calls that round or pad it. */
function textsOf(analysis: Analysis, value: Node): Set<Node> {
  const texts = new Set<Node>();
  analysis.usesOf(value, (use) => {
    const isText = use.role === 'printed' || (use.role === 'operand' && use.operator === '+');
    if (isText) texts.add(use.parent);
    return (
      isText ||
      use.role === 'object' ||
      (use.role === 'argument' && use.index === 0) ||
      (use.role === 'operand' && use.operator === '/' && use.isLeft)
    );
  });
  return texts;
}

export function areShownTogether(analysis: Analysis, first: Node, second: Node): boolean {
  const texts = textsOf(analysis, first);
  return [...textsOf(analysis, second)].some((text) => texts.has(text));
}
