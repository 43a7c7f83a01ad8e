import type { TSESTree } from '@typescript-eslint/utils';
import { isBitOperation } from '../../../src/analysis/bit-operations';
import type { Node } from '../../../src/syntax/syntax';

type Binary = TSESTree.BinaryExpression;
/** Gives the node back if it is an operation that no parentheses set apart. */
type Bare = (node: Node) => Binary | undefined;

/** Bases whose powers are everyday sizes, with the largest exponent that one is. */
const UNITS = new Map([
  [16, 16],
  [256, 8],
  [1000, 6],
  [1024, 6],
]);

/** The value of a literal that is written in decimal. Bit patterns are written in other bases. */
function decimalOf(node: Node): number | undefined {
  return node.type === 'Literal' && /^(?:[1-9]\d*n?|0|\d*\.\d+)$/.test(node.raw) ? parseFloat(node.raw) : undefined;
}

const withoutSign = (node: Node): Node =>
  node.type === 'UnaryExpression' && node.operator === '-' ? node.argument : node;

/** The operand that stands next to the operator in the text, such as the `10` of `n * 10 ^ 6`. */
function adjacent(operand: Node, side: 'left' | 'right', bare: Bare): Node {
  let nearest = operand;
  for (let inner = bare(nearest); inner && !isBitOperation(inner); inner = bare(nearest)) nearest = inner[side];
  return nearest;
}

/** Is the `^` written as a power is: `2 ^ n`, `size * 10 ^ 6`, `1024 ^ 3`, `x ^ 0.5`? */
export function looksLikePower(xor: Binary, bare: Bare): boolean {
  const [before, after] = [adjacent(xor.left, 'right', bare), adjacent(xor.right, 'left', bare)];
  const [base, exponent] = [decimalOf(withoutSign(before)), decimalOf(withoutSign(after))];
  const isRadix = base === 2 || base === 10;
  if (exponent === undefined) {
    const isAmongBits = isBitOperation(after) || isBitOperation(xor.parent);
    // `hash * 2 ^ byte` mixes bits, and nobody mixes them with 10.
    return (base === 10 || (base === 2 && before === xor.left)) && after.type !== 'Literal' && !isAmongBits;
  }
  if (!Number.isInteger(exponent)) return true;
  // `i * 2 ^ 1` is the sibling of a node in a tree.
  if (exponent < 2) return isRadix && before === xor.left;
  return isRadix || exponent <= (UNITS.get(base ?? 0) ?? 0);
}

/** The `^` of each `x ^ 2` in a sum such as `dx ^ 2 + dy ^ 2`. */
export function squaresIn(sum: Node, bare: Bare, depth = 0): Binary[] {
  if (sum.type !== 'BinaryExpression' || depth > 8) return [];
  const isSquare =
    sum.operator === '^' && decimalOf(adjacent(sum.right, 'left', bare)) === 2 && !looksLikePower(sum, bare);
  const [left, right] = [squaresIn(sum.left, bare, depth + 1), squaresIn(sum.right, bare, depth + 1)];
  return isSquare ? [...left, sum, ...right] : [...left, ...right];
}
