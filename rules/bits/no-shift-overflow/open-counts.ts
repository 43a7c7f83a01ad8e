import type { Analysis } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { isOpenCount } from '../../../src/analysis/shift-counts';
import { does } from '../../../src/platform/traits';
import type { Node } from '../../../src/syntax/syntax';
import { mayBe } from '../../../src/values/questions';

/** For a mask such as `~0 << (32 - prefix)`: the `prefix`, if it is an input that nothing keeps from being 0. */
export function zeroWidthOf(analysis: Analysis, value: Node, count: Node): Node | undefined {
  const source = analysis.sourceOf(count);
  if (source.type !== 'BinaryExpression' || source.operator !== '-' || analysis.constantOf(source.left) !== 32)
    return undefined;
  const width = analysis.trace(count)?.operation?.right;
  if (!width || analysis.constantOf(value) === undefined || !mayBe(analysis.likelyRangeOf(count), 32)) return undefined;
  const isParsed =
    does(width.builtin?.name, 'converts') || (width.operation?.operator === '+' && !width.operation.right);
  const { facts } = width;
  const isOpen = !facts.hasChecked(width) && !facts.isBlocked && facts.valueOf(width).mayBe(0) && mayBe(width.range, 0);
  return (isParsed || width.isInput()) && isOpen ? source.right : undefined;
}

/** Is the result of `1 << n` capped afterwards, which shows that `n` is expected to grow past any limit? */
export function isClampedAfter(analysis: Analysis, shift: Node, count: Node): boolean {
  const uses = analysis.usesOf(shift, (use) => use.role === 'operand' && use.operator === '*');
  return uses.some((use) => passedTo(analysis, use) === 'Math.min') && isOpenCount(analysis, count);
}
