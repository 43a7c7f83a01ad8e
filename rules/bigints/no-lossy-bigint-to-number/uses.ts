import type { Analysis, Use } from '../../../src/analysis/analysis';
import { isBoundedByUnknown } from '../../../src/analysis/bounds';
import { demandOn, exposedUses, passedTo, rejects } from '../../../src/analysis/demands';
import { printedBy } from '../../../src/analysis/printing';
import { suggests } from '../../../src/platform/conventions';
import { describedAs } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { enclosing, isFunction, lastName, receiverOf, type Node } from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { isExactInteger, isNumber } from '../../../src/values/questions';
import { arithmeticOf } from '../constants';
import { bigintBehind, castOperandOf } from '../conversions';
import { hasSafeTop } from './small-bigints';

/** An amount with this many places passes 2^53 at a few million whole units. */
const MANY_PLACES = 9;

const isRounding = (analysis: Analysis, use: Use): boolean => does(passedTo(analysis, use), 'rounds');

/** Is the node in a function that orders two values, of whose result only the sign counts? */
export function isInComparator(analysis: Analysis, node: Node): boolean {
  const from = enclosing(node, isFunction);
  const sorts = (use: Use): boolean => use.role === 'argument' && does(lastName(use.call.callee), 'sorts');
  return from !== undefined && (suggests(describedAs(from), 'comparator') || analysis.usesOf(from).some(sorts));
}

/** Is the quotient by a power of ten printed with all of those places, as if each were exact? */
function isShownInFull(analysis: Analysis, quotient: Node, divisor: Node): boolean {
  const scale = analysis.trace(divisor);
  const power = scale && arithmeticOf(scale);
  const isAll = (argument: Node): boolean => {
    const places = analysis.trace(argument);
    if (places?.constant !== undefined)
      return places.constant >= MANY_PLACES && 10 ** Number(places.constant) >= Number(scale?.constant);
    return power?.operator === '**' && [power.right, ...power.right.sources].some((each) => each.same(places));
  };
  return analysis
    .usesOf(quotient, (use) => use.role === 'operand' && use.operator === '*')
    .some((use) => use.role === 'object' && use.key === 'toFixed' && use.call?.arguments.some(isAll));
}

/** Are the leading digits of a number, or its sign, enough for the use? */
function isApproximate(analysis: Analysis, use: Use): boolean {
  switch (use.role) {
    case 'tested':
      return true;
    case 'operand': {
      const { operator, other } = use;
      if (operator === '/') return !isShownInFull(analysis, use.parent, other);
      if (operator === '**' || isOrdering(operator)) return true;
      if (isComparison(operator)) return isExactInteger(analysis.constantOf(other) ?? Infinity);
      // With a fraction in it, the result is a float.
      return /^[+*]$/.test(operator) && analysis.fractionAt(other) !== undefined;
    }
    case 'object':
      return does(use.key, 'printsRoughly');
    case 'returned':
      return !use.isPublic || isInComparator(analysis, use.node);
    case 'index':
      return analysis.typeNameOf(use.member.object) !== 'object';
    default: {
      if (use.role === 'argument' && does(lastName(use.call.callee), 'storesFloat')) return true;
      const demand = demandOn(analysis, use);
      if (!demand) return does(passedTo(analysis, use), 'approximates');
      // No size or position is that large, rounded or not, and a writer that checks its word throws on it.
      return demand.role !== 'word' || demand.otherwise === 'throws';
    }
  }
}

/** Does a test or a clamp on the way keep the numbers that were rounded from this use? */
function isBoundedAt(analysis: Analysis, use: Use): boolean {
  const range = analysis.likelyRangeOf(use.node);
  return (isNumber(range) && hasSafeTop(range)) || (use.names.length > 0 && isBoundedByUnknown(analysis, use.node));
}

/** Does the use find out whether the number was rounded? */
function checksExactness(analysis: Analysis, use: Use, bigint: Node): boolean {
  if (use.role === 'operand')
    return rejects(use, '>') || (isOrdering(use.operator) && suggests(analysis.source.getText(use.other), 'safeLimit'));
  const result = use.role === 'object' ? (use.call ?? use.parent) : use.parent;
  const isBigintAgain = passedTo(analysis, use) === 'BigInt';
  if (!isBigintAgain && !printedBy(analysis, result)) {
    const names = use.role === 'argument' ? [use.call.callee, receiverOf(use.call)] : [];
    return names.some((name) => suggests(name && lastName(name), 'exactnessCheck'));
  }
  // What comes back is set beside the bigint itself, to find or to measure the loss.
  const isOriginal = (node: Node): boolean => analysis.same(printedBy(analysis, node) ?? node, bigint);
  return analysis
    .usesOf(result)
    .some((back) =>
      back.role === 'operand'
        ? isOriginal(back.other) || (isBigintAgain && back.operator.endsWith('=='))
        : back.role === 'argument' && back.call.arguments.some(isOriginal),
    );
}

/** Is the result of the use an integer that is only as exact as the one that goes in? */
function keepsDigits(analysis: Analysis, use: Use): boolean {
  if (use.role === 'unary') return use.operator === '-';
  if (passedTo(analysis, use) === 'Number') return true;
  if (use.role !== 'operand') return isRounding(analysis, use) || does(passedTo(analysis, use), 'keepsDigits');
  // Two that are rounded alike have a difference of 0, so that not even its sign is right.
  const other =
    use.operator === '-' && isInComparator(analysis, use.parent) ? castOperandOf(analysis, use.other) : undefined;
  if (other && bigintBehind(analysis, other)) return false;
  return /^[-+*]$/.test(use.operator) && !isApproximate(analysis, use);
}

/** The call of `BigInt` that takes the number, as it is or after a division, a power or a root. */
function wayBack(analysis: Analysis, use: Use): Use | undefined {
  const isComputed =
    use.role === 'operand'
      ? use.isLeft && /^(?:[/%]|\*\*)$/.test(use.operator)
      : /^Math\.(?:sqrt|cbrt|pow)$/.test(passedTo(analysis, use) ?? '');
  if (!isComputed) return passedTo(analysis, use) === 'BigInt' ? use : undefined;
  // A quotient that is given a name is wanted as a number too.
  const results = analysis.usesOf(use.parent, (next) => isRounding(analysis, next));
  return results.find((result) => result.names.length === 0 && passedTo(analysis, result) === 'BigInt');
}

/** Does anything need every digit of the number? `back` is the argument of `BigInt`, if it becomes a bigint again. */
export function harmOf(analysis: Analysis, number: Node, bigint: Node): { back?: Node } | undefined {
  const uses = analysis.usesOf(number, (use) => keepsDigits(analysis, use));
  if (uses.some((use) => checksExactness(analysis, use, bigint))) return undefined;
  // A bound that the number has from the bigint is the bigint's to judge.
  const isOpen = !hasSafeTop(analysis.likelyRangeOf(number));
  const exposed = exposedUses(uses, number, (use) => isOpen && isBoundedAt(analysis, use));
  const [back] = exposed.flatMap((use) => wayBack(analysis, use) ?? []);
  if (back) return { back: back.node };
  return uses.length === 0 || exposed.some((use) => !isApproximate(analysis, use)) ? {} : undefined;
}
