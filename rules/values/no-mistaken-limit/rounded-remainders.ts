import type { Analysis } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { valuesAround } from '../../../src/analysis/nearby';
import { factorsOf } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { enclosing, isFunction, type Node } from '../../../src/syntax/syntax';
import { isComparison } from '../../../src/values/comparisons';
import { isNumber, mayBeFractional } from '../../../src/values/questions';

/** What is left of `dividend` after a division by `modulus`, times `scale`. */
interface Remainder {
  readonly dividend: Traced;
  readonly modulus: number;
  readonly scale: number;
}

const MAX_DEPTH = 6;

/** Does the function around the node take a remainder or a whole part of anything? */
export function splitsNumbers({ nodes, source }: Analysis, node: Node): boolean {
  const [start, end] = (enclosing(node, isFunction) ?? source.ast).range;
  return (
    ['%', '|'].some((operator) => nodes.within('operators', operator, start, end).length > 0) ||
    ['floor', 'trunc', 'parseInt'].some((name) => nodes.within('calls', name, start, end).length > 0) ||
    nodes.within('unaries', '~', start, end).length > 0
  );
}

/** The `x` of `Math.floor(x)`, `parseInt(x)`, `x | 0` and `~~x`. */
function flooredBy({ call, operation }: Traced): Traced | undefined {
  if (call) return /(?:floor|trunc|parseInt)$/.test(call.global ?? '') ? call.args[0] : undefined;
  if (operation?.operator === '|') return operation.right?.constant === 0 ? operation.left : undefined;
  const inner = operation?.operator === '~' ? operation.left.operation : undefined;
  return inner?.operator === '~' ? inner.left : undefined;
}

/** The value that the parts are cut from: the `ms` of `ms / 1000 % 60`. */
function baseOf(value: Traced, depth = 0): Traced {
  const { operator = '', left, right } = value.operation ?? {};
  return left && right && depth < MAX_DEPTH && /^[-/%]$/.test(operator) ? baseOf(left, depth + 1) : value;
}

/** The modulus of `x - Math.floor(x / m) * m`, and 1 for `x - Math.floor(x)`. */
function modulusTakenOff(dividend: Traced, wholes: Traced): number | undefined {
  const factors = factorsOf(wholes);
  const [count, other] = factors.filter(({ constant }) => constant === undefined);
  const floored = count && !other ? flooredBy(count) : undefined;
  if (!floored) return undefined;
  const modulus = factors.reduce((all, { constant }) => all * Number(constant ?? 1), 1);
  if (modulus === 1) return floored.same(dividend) ? 1 : undefined;
  const isQuotient = floored.operation?.operator === '/' && floored.operation.right?.constant === modulus;
  return isQuotient && baseOf(floored).same(baseOf(dividend)) ? modulus : undefined;
}

export function remainderOf(value: Traced, depth = 0): Remainder | undefined {
  const { operator = '', left, right } = value.source?.operation ?? {};
  if (!left || !right || depth > MAX_DEPTH || !/^[-*/%]$/.test(operator)) return undefined;
  if (operator === '-') {
    const modulus = modulusTakenOff(left, right);
    return modulus === undefined ? undefined : { dividend: left, modulus, scale: 1 };
  }
  const [rest, { constant }] = operator === '*' && left.constant !== undefined ? [right, left] : [left, right];
  if (typeof constant !== 'number' || constant <= 0) return undefined;
  if (operator === '%') return { dividend: left, modulus: constant, scale: 1 };
  const inner = remainderOf(rest, depth + 1);
  return inner && { ...inner, scale: operator === '*' ? inner.scale * constant : inner.scale / constant };
}

/** Is the whole part of the same value taken too, without the carry that the rounding makes? */
export function hasWholePart({ dividend }: Remainder, rounded: Traced): boolean {
  const base = baseOf(dividend);
  return valuesAround(rounded).some((value) => {
    const { operator, left, right } = value.operation ?? {};
    // `x - x % 60` is the whole part too.
    const floored = operator === '-' && right?.operation?.operator === '%' ? left : flooredBy(value);
    return floored !== undefined && baseOf(floored).same(base);
  });
}

/** The highest value before the rounding. A count of finer units, such as milliseconds, is taken to be whole. */
export function highestOf({ dividend: { range }, modulus, scale }: Remainder): number {
  const isWhole = scale < 1 || (isNumber(range) && !mayBeFractional(range));
  return (modulus - (isWhole ? 1 : 1e-9 * modulus)) * scale;
}

/** Does the code carry: is the rounded value compared with its limit, wrapped again, divided or clamped? */
export function isCarried(analysis: Analysis, rounded: Node, limit: number): boolean {
  return analysis.usesOf(rounded).some((use) => {
    if (use.role !== 'operand') return passedTo(analysis, use) === 'Math.min';
    if (/^[%/*]$/.test(use.operator)) return true;
    const other = analysis.constantOf(use.other) ?? analysis.stringOf(use.other);
    return isComparison(use.operator) && (other === undefined || Number(other) >= limit - 1);
  });
}

/** The templates and sums that the value goes into, as it is or through calls that round or pad it. */
function textsOf(analysis: Analysis, value: Node): Node[] {
  const texts: Node[] = [];
  analysis.usesOf(value, (use) => {
    const isText = use.role === 'printed' || (use.role === 'operand' && use.operator === '+');
    if (isText) texts.push(use.parent);
    return isText || use.role === 'object' || (use.role === 'argument' && use.index === 0);
  });
  return texts;
}

/** For a rounded `x / m`: the `x % m` that is printed beside it. */
export function remainderShownWith(analysis: Analysis, rounded: Node, quotient: Traced): Node | undefined {
  const { operator, left, right } = quotient.operation ?? {};
  if (operator !== '/') return undefined;
  const rest = valuesAround(quotient).find(
    ({ operation }) => operation?.operator === '%' && operation.left.same(left) && operation.right?.same(right),
  )?.node;
  const texts = rest ? textsOf(analysis, rest) : [];
  return texts.length > 0 && textsOf(analysis, rounded).some((text) => texts.includes(text)) ? rest : undefined;
}
