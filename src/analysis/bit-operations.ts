import { rotationOf } from '../evidence/words';
import { operationOf, unwrap, type Node } from '../syntax/syntax';
import { isBitOperator } from '../values/operators';
import { constantOf, isBigint } from '../values/questions';
import { UINT32_MAX } from '../values/value';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

export interface Mask {
  readonly operator: '&' | '^';
  readonly operand: Node;
  readonly mask: Node;
  readonly value: number;
}

/** `x & mask` or `x ^ mask`, where the mask is a number with all 32 bits set, or with more than 32 bits. */
export function fullMaskOf(analysis: Analysis, node: Node): Mask | undefined {
  const operation = operationOf(node);
  if (operation?.operator !== '&' && operation?.operator !== '^') return undefined;
  const { operator, left, right } = operation;
  for (const [operand, mask] of [
    [left, right],
    [right, left],
  ] as const) {
    const value = mask === left && node.type === 'AssignmentExpression' ? undefined : analysis.constantOf(mask);
    if (typeof value === 'number' && Number.isInteger(value) && value >= UINT32_MAX) {
      // Beside a narrower constant, the wide one is the value and not the mask.
      if (value > UINT32_MAX && (analysis.constantOf(operand) ?? Infinity) < UINT32_MAX) return undefined;
      // A bigint with a number throws, which is `no-bigint-misuse`'s.
      return isBigint(analysis.rangeOf(operand)) ? undefined : { operator, operand, mask, value };
    }
  }
  return undefined;
}

export const isAllOnesMask = (analysis: Analysis, node: Node): boolean =>
  fullMaskOf(analysis, node)?.value === UINT32_MAX;

export const isBitOperation = (node: Node | undefined): boolean =>
  node !== undefined &&
  (node.type === 'UnaryExpression' ? node.operator === '~' : isBitOperator(operationOf(node)?.operator ?? ''));

/** Is the shift one half of a rotation, `x << n | x >>> m`? */
export function isRotating(analysis: Analysis, shift: Node): boolean {
  const term = shift.parent && analysis[INSIDE].termOf(shift.parent);
  return term !== undefined && rotationOf(term, (a, b) => analysis[INSIDE].file.likelySame.same(a, b)) !== undefined;
}

/** Is the same value also divided, or shifted as a word index, somewhere in its function? Then it is being split. */
export function isSplit(analysis: Analysis, node: Node, by: (operator: string, amount: number) => boolean): boolean {
  const term = analysis[INSIDE].termOf(node);
  const { likelySame, belief } = analysis[INSIDE].file;
  return (
    term !== undefined &&
    (analysis[INSIDE].siteOf(node.parent ?? node)?.term.graph.terms ?? []).slice(0, 2000).some((other) => {
      if (other.kind !== 'binary' || !/^(?:\/|>>>?)$/.test(other.operator) || !likelySame.same(other.left, term))
        return false;
      const amount = constantOf(belief.rangeOf(other.right));
      return typeof amount === 'number' && by(other.operator, amount);
    })
  );
}

/** For `x | 0` and `~~x`: the `x`. */
export function truncatedBy(analysis: Analysis, node: Node): Node | undefined {
  if (node.type === 'UnaryExpression') {
    const inner = unwrap(node.argument);
    return node.operator === '~' && inner.type === 'UnaryExpression' && inner.operator === '~'
      ? inner.argument
      : undefined;
  }
  const operation = operationOf(node);
  if (!operation || !/^(?:\||>>|<<)$/.test(operation.operator)) return undefined;
  if (analysis.constantOf(operation.right) === 0) return operation.left;
  return operation.operator === '|' && analysis.constantOf(operation.left) === 0 ? operation.right : undefined;
}
