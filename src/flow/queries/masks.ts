import { operationOf, type Node } from '../../syntax';
import { isBitOperator } from '../../values/operators';
import { highest, isWithin, lowest, maskWidth } from '../../values/questions';
import { UINT32, UINT32_MAX } from '../../values/value';
import type { Analysis, Use } from '../analysis';
import { rotationOf } from '../evidence/words';
import { demandOn } from './requirements';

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
    if (typeof value === 'number' && Number.isInteger(value) && value >= UINT32_MAX)
      return { operator, operand, mask, value };
  }
  return undefined;
}

export const isAllOnesMask = (analysis: Analysis, node: Node): boolean =>
  fullMaskOf(analysis, node)?.value === UINT32_MAX;

export const isUnsigned32 = (analysis: Analysis, node: Node): boolean => {
  const range = analysis.rangeOf(node);
  return range.also === 0 && !range.bigints && range.numbers?.fractional === false && isWithin(range, UINT32);
};

export const isBitOperation = (node: Node | undefined): boolean =>
  node !== undefined &&
  (node.type === 'UnaryExpression' ? node.operator === '~' : isBitOperator(operationOf(node)?.operator ?? ''));

/** Is the shift one half of a rotation, `x << n | x >>> m`? */
export function isRotating(analysis: Analysis, shift: Node): boolean {
  const term = shift.parent && analysis.termOf(shift.parent);
  return term !== undefined && rotationOf(term, (a, b) => analysis.file.likelySame.same(a, b)) !== undefined;
}

/** For the right shift of a rotation: do the two counts add up to 32, so that all the bits come round? */
export function rotatesWholeWord(analysis: Analysis, shift: Node): boolean {
  const { likelySame, belief } = analysis.file;
  const term = shift.parent && analysis.termOf(shift.parent);
  const rotation = term && rotationOf(term, (a, b) => likelySame.same(a, b));
  if (!rotation || !term) return false;
  const counts = [rotation.up.right, rotation.down.right].map((count) => likelySame.resolve(count));
  const [up, down] = counts.map((count) => belief.rangeOf(count));
  const isComplement = counts.some(
    (count) => count.kind === 'binary' && count.operator === '-' && lowest(belief.rangeOf(count.left)) === 32,
  );
  return (
    isComplement ||
    (up !== undefined &&
      down !== undefined &&
      lowest(up) === highest(up) &&
      Number(lowest(up)) + Number(lowest(down)) === 32)
  );
}

/** How many low bits of the value the use keeps, if it drops the rest. */
export function bitsKeptBy(analysis: Analysis, use: Use): number | undefined {
  if (use.role === 'operand' && use.operator === '&') {
    const most = highest(analysis.likelyRangeOf(use.other));
    return lowest(analysis.likelyRangeOf(use.other)) >= 0 && most < 2 ** 32 ? most.toString(2).length : undefined;
  }
  if (use.role === 'operand' && use.operator === '<<' && use.isLeft) {
    const count = analysis.constantOf(use.other);
    return typeof count === 'number' ? 32 - count : undefined;
  }
  if (use.role === 'argument' && analysis.globalOf(use.call.callee) === 'String.fromCharCode') return 16;
  const demand = demandOn(analysis, use);
  if (demand?.role !== 'word' || demand.otherwise !== 'wraps') return undefined;
  return (maskWidth(highest(demand.accepts)) ?? 0) + (lowest(demand.accepts) < 0 ? 1 : 0);
}

/** Does every use of a right shift drop the bits that were shifted in at the top? */
export function dropsShiftedInBits(analysis: Analysis, shift: Node, count: Node): boolean {
  const most = highest(analysis.likelyRangeOf(count));
  const uses = analysis.usesOf(shift, (use) => use.role === 'operand' && /^[|^]$/.test(use.operator));
  return (
    uses.length > 0 &&
    uses.every((use) => {
      const kept = bitsKeptBy(analysis, use);
      return kept !== undefined && (most >= 32 ? kept < 32 : kept + Number(most) <= 32);
    })
  );
}

/** Is the same value also divided, or shifted as a word index, somewhere in its function? Then it is being split. */
export function isSplit(analysis: Analysis, node: Node, by: (operator: string, amount: number) => boolean): boolean {
  const term = analysis.termOf(node);
  const { likelySame, belief } = analysis.file;
  return (
    term !== undefined &&
    (analysis.siteOf(node.parent ?? node)?.term.graph.terms ?? []).slice(0, 2000).some((other) => {
      if (other.kind !== 'binary' || !/^(?:\/|>>>?)$/.test(other.operator) || !likelySame.same(other.left, term))
        return false;
      const amount = belief.rangeOf(other.right);
      return lowest(amount) === highest(amount) && by(other.operator, Number(lowest(amount)));
    })
  );
}

/** In `high << 8 | low + 3`: can the sum carry into the bits of the shifted operand? */
export function spillsInto(analysis: Analysis, sum: Node, packed: Node): boolean {
  const operation = operationOf(packed);
  const shift = operation?.operator === '|' ? operationOf(operation.right) : operation;
  const count = shift?.operator === '<<' ? analysis.constantOf(shift.right) : undefined;
  const { left, right } = operationOf(sum) ?? {};
  if (typeof count !== 'number' || !left || !right || analysis.constantOf(right) === undefined) return false;
  const fits = (node: Node): boolean =>
    lowest(analysis.likelyRangeOf(node)) >= 0 && highest(analysis.likelyRangeOf(node)) < 2 ** count;
  return !fits(sum);
}
