import type { Analysis, Use } from '../../../src/analysis/analysis';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import type { Traced, TracedCall } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { lastName, rewrap, unwrap, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { bigintPart, highest, isNumber } from '../../../src/values/questions';
import type { Value } from '../../../src/values/value';
import { followedRangeOf } from '../conversions';

/** Does the upper end fit? Authors bound only that end of a count. 2^53 itself is what 2^53 + 1 rounds to. */
export const hasSafeTop = (range: Value): boolean => highest(range) > 0 && highest(range) < 2 ** 53;

/** Has a test looked at its size: at the top alone, against an unknown limit, or as in `x >> 53n === 0n`? */
export function isTested(analysis: Analysis, bigint: Node): boolean {
  if (hasSafeTop(bigintPart(followedRangeOf(analysis, bigint))) || isBoundedByUnknown(analysis, bigint)) return true;
  const value = analysis.trace(bigint);
  const shiftsIt = ({ operation }: Traced): boolean => operation?.operator === '>>' && operation.left.same(value);
  return analysis.factsAt(bigint).tests.some((test) => test.value.has(shiftsIt));
}

/** Does its name, or the name that the number is given, count bytes, elements or seconds? None reaches 2^53. */
export function isNamedAsCount(conversion: Node, bigint: Node): boolean {
  const { parent } = rewrap(conversion);
  const names: Node[] = [];
  if (parent?.type === 'VariableDeclarator') names.push(parent.id);
  else if (parent?.type === 'AssignmentExpression') names.push(parent.left);
  else if (parent?.type === 'Property' && !parent.computed) names.push(parent.key);
  // A variable that is called just `size` may be the size of anything.
  if (unwrap(bigint).type === 'MemberExpression' || wordsOf(lastName(bigint)).length > 1) names.push(bigint);
  return names.some((name) => suggests(wordsOf(lastName(name)).join(' '), 'counted'));
}

/** Is it named as a place or a length in memory, and only compared or handed to a function, as in `read(Number(offset))`? */
export function isPassedAsExtent(analysis: Analysis, conversion: Node, bigint: Node): boolean {
  const uses = suggests(wordsOf(lastName(bigint)).at(-1), 'extent') ? analysis.usesOf(conversion) : [];
  const isPassed = (use: Use): boolean =>
    use.role === 'argument' ? !analysis.globalOf(use.call.callee) : use.role === 'operand' && isOrdering(use.operator);
  return uses.length > 0 && uses.every(isPassed);
}

/** Dividing by this much takes off nearly all the bits that a 64-bit value has more than a double. */
const NEXT_UNIT = 1000;
const NEXT_UNIT_BITS = 10;

/** `BigInt.asUintN(bits, x)` of a width that the author knows, `reader.loadUint(5)`, and `BigInt` of a number. */
function takesFewBits({ global, name, args: [first] }: TracedCall): boolean {
  if (!first) return false;
  if (global === 'BigInt') return isNumber(first.range);
  if (first.constant === undefined) return does(global, 'wrapsBigint');
  return suggests(wordsOf(name).join(' '), 'bitReader') && first.constant > 0 && first.constant <= 53;
}

/**
 * Is it cut from a wider value, by an amount that is unknown or that is enough for 64 bits? Then it is the field or
 * the coarser unit that the author asks for: `x >> 32n`, `x & mask`, `nanos / 1_000_000n`, `part * 100n / whole`.
 */
export function isCutDown({ operation, call }: Traced): boolean {
  if (call) return takesFewBits(call);
  if (!operation?.right || !/^(?:[/%&]|>>)$/.test(operation.operator)) return false;
  const { operator, left, right } = operation;
  if (right.constant === undefined) return operator !== '/' || left.operation?.operator === '*';
  // A known range says better how wide it is.
  const most = highest(left.range);
  if (most >= 2 ** 64 && most < Number.MAX_VALUE) return false;
  return (operator === '>>' && right.constant > NEXT_UNIT_BITS) || (operator === '/' && right.constant >= NEXT_UNIT);
}
