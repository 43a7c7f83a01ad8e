import type { Analysis } from '../../../src/analysis/analysis';
import { readsBitsOnly } from '../../../src/analysis/demands';
import { suggests } from '../../../src/platform/conventions';
import { describedAs, wordsOf } from '../../../src/platform/names';
import type { Use } from '../../../src/program/uses';
import {
  enclosing,
  isCall,
  isFunction,
  lastName,
  operationOf,
  receiverOf,
  rewrap,
  unwrap,
  type Node,
} from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { highest, lowest } from '../../../src/values/questions';

/** Does its name say that it is a position in memory, none of which is that large? */
export function isNamedAsPosition(outer: Node): boolean {
  const node = unwrap(outer);
  const named = node.type === 'MemberExpression' && node.computed ? node.object : node;
  return suggests(wordsOf(lastName(named)).at(-1), 'position');
}

/** Is it a property, or does it go into a name, that counts bytes, elements or seconds? None reaches 2^53. */
function isNamedAsExtent(conversion: Node, bigint: Node): boolean {
  const { parent } = rewrap(conversion);
  const source = unwrap(bigint);
  let target: Node | undefined;
  if (parent?.type === 'VariableDeclarator') target = parent.id;
  else if (parent?.type === 'AssignmentExpression') target = parent.left;
  else if (parent?.type === 'Property' && !parent.computed) target = parent.key;
  // A variable that is called just `size` may be the size of anything.
  const isDescribed = source.type === 'MemberExpression' || wordsOf(lastName(source)).length > 1;
  const names = [target, isDescribed ? source : undefined];
  return names.some((name) => name !== undefined && suggests(wordsOf(lastName(name)).join(' '), 'counted'));
}

/** Is the number only handed on, as an extent in memory by its name, or as a measurement by who takes it? */
function isPassedAsSmall(bigint: Node, uses: readonly Use[]): boolean {
  const isExtent = suggests(wordsOf(lastName(bigint)).at(-1), 'extent');
  const takesSmall = (use: Use): boolean => {
    if (use.role !== 'argument') return isExtent && use.role === 'operand' && isOrdering(use.operator);
    const receiver = receiverOf(use.call);
    const words = [receiver, use.call.callee].flatMap((part) => wordsOf(part && lastName(part))).join(' ');
    return suggests(words, 'measurement') || (isExtent && !/^(?:big int|string)$/.test(words));
  };
  return uses.length > 0 && uses.every(takesSmall);
}

/** The bits that a 64-bit value has more than a double. */
const SPARE_BITS = 11;

/** Dividing by this much gives the next unit of a time or a size, which takes off nearly all of those. */
const NEXT_UNIT = 1000;

/** Is it `x >> 32n` or `x / 1_000_000n`, which fits if `x` has the 64 bits that the author takes it to have? */
function isScaledDown(analysis: Analysis, node: Node): boolean {
  const { operator, left, right } = operationOf(analysis.sourceOf(node)) ?? {};
  if (!left || !right || (operator !== '>>' && operator !== '/')) return false;
  // A declared range says better how wide it is.
  const most = highest(analysis.likelyRangeOf(left));
  const least = lowest(analysis.likelyRangeOf(right));
  return (most < 2 ** 64 || most === Infinity) && least >= (operator === '>>' ? SPARE_BITS : NEXT_UNIT);
}

/** Is it shifted down, so that what is left is the word that the author asks for? */
const isShiftedDown = (analysis: Analysis, node: Node): boolean =>
  operationOf(analysis.sourceOf(node))?.operator === '>>';

/** Is it a field that is cut from a wider value by a count or a mask that the author knows? */
function isBitField(analysis: Analysis, node: Node): boolean {
  const source = analysis.sourceOf(node);
  if (isCall(source)) {
    // `loadUint(5)` and `readBits(8)` say how wide their result is.
    const bits = suggests(wordsOf(lastName(source.callee)).join(' '), 'bitReader') && source.arguments[0];
    const width = bits ? analysis.constantOf(bits) : undefined;
    return typeof width === 'number' && width > 0 && width <= 53;
  }
  const { operator, left, right } = operationOf(source) ?? {};
  if (!left || !right || analysis.constantOf(right) !== undefined) return false;
  return operator === '&' && isShiftedDown(analysis, left);
}

/** Is it a parameter that may as well be a number, so that the bigint is only another spelling of a small value? */
const takesEitherKind = (analysis: Analysis, node: Node): boolean =>
  analysis.termOf(node)?.kind === 'parameter' && analysis.typeNamesOf(node).includes('number');

/** Is it `part * 100n / whole`, a share in percent, basis points or the like? */
function isShare(analysis: Analysis, node: Node): boolean {
  const quotient = operationOf(analysis.sourceOf(node));
  if (quotient?.operator !== '/' || analysis.constantOf(quotient.right) !== undefined) return false;
  const product = operationOf(analysis.sourceOf(quotient.left));
  const isScale = (factor: Node): boolean => /^10{2,6}$/.test(String(analysis.constantOf(factor)));
  return product?.operator === '*' && (isScale(product.left) || isScale(product.right));
}

/** Does the way in which a bigint is named, made or used say that it is small, though nothing proves it? */
export function looksSmall(analysis: Analysis, conversion: Node, bigint: Node, uses: readonly Use[]): boolean {
  if (isNamedAsExtent(conversion, bigint) || isNamedAsPosition(bigint) || isPassedAsSmall(bigint, uses)) return true;
  if (isShare(analysis, bigint) || isScaledDown(analysis, bigint) || isBitField(analysis, bigint)) return true;
  if (suggests(describedAs(enclosing(conversion, isFunction)), 'admitsLoss')) return true;
  const isWord = (use: Use): boolean =>
    readsBitsOnly(analysis, use) || (use.role === 'argument' && suggests(lastName(use.call.callee), 'wordWriter'));
  return (
    (isShiftedDown(analysis, bigint) || takesEitherKind(analysis, bigint)) && uses.length > 0 && uses.every(isWord)
  );
}
