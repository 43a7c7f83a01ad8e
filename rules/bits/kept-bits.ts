import type { Analysis, Use } from '../../src/analysis/analysis';
import { demandOn, passedTo } from '../../src/analysis/demands';
import { operationOf, type Node } from '../../src/syntax/syntax';
import { bitsIn } from '../../src/values/questions';

/** Does it keep a few low bits by a literal mask? Most bit operations do, and need no analysis. */
export function isNarrowMask(result: Node): boolean {
  const { operator, right } = operationOf(result) ?? {};
  return operator === '&' && right?.type === 'Literal' && typeof right.value === 'number' && right.value < 2 ** 31;
}

/** How many low bits of the value the use keeps. A computed mask is taken to go with the field. */
function bitsKeptBy(analysis: Analysis, use: Use): number {
  if (use.role === 'operand' && use.operator === '&')
    return 32 - Math.clz32(Number(analysis.constantOf(use.other) ?? 0));
  if (use.role === 'operand' && use.operator === '<<' && use.isLeft)
    return 32 - Number(analysis.constantOf(use.other) ?? 0);
  if (passedTo(analysis, use) === 'String.fromCharCode') return 16;
  const demand = demandOn(analysis, use);
  return demand?.role === 'word' && demand.otherwise === 'wraps' ? bitsIn(demand.accepts) : 32;
}

/** Does every use of a right shift drop the bits that were shifted in at the top? */
export function dropsShiftedInBits(analysis: Analysis, shift: Node, count: Node): boolean {
  const filled = Number(analysis.constantOf(count) ?? 1);
  const uses = analysis.usesOf(shift, (use) => use.role === 'operand' && /^(?:[-+|^]|>>>?)$/.test(use.operator));
  return uses.length > 0 && uses.every((use) => bitsKeptBy(analysis, use) + filled <= 32);
}
