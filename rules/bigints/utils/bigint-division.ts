import type { Analysis } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { isNamedConstant } from '../../../src/platform/names';
import type { Use } from '../../../src/program/uses';
import type { Node, Operation } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { isBigint } from '../../../src/values/questions';

/** The expression that needs the fraction which a division of bigints has dropped. */
export type LostFraction =
  /** `(part / whole) * 100n` */
  | { readonly kind: 'scaled'; readonly user: Node; readonly scale: Node }
  /** `Number(part / whole).toFixed(2)` */
  | { readonly kind: 'converted'; readonly user: Node; readonly conversion: Node };

/** A quotient by a unit counts whole units, and scaling it again is how to round down or change the unit. */
function isUnit(analysis: Analysis, divisor: Node): boolean {
  return analysis.constantOf(divisor) !== undefined || isNamedConstant(divisor);
}

function needsFraction(analysis: Analysis, use: Use, { left, right: divisor }: Operation): boolean {
  if (use.role === 'object') {
    const digits = use.key === 'toFixed' ? use.call?.arguments[0] : undefined;
    return digits !== undefined && Number(analysis.constantOf(digits)) > 0;
  }
  // Bigints round toward 0, which is not down for a negative one.
  if (passedTo(analysis, use) === 'Math.floor')
    return analysis.witness(left, ['limit'], ({ value }) => value < 0) !== undefined;
  if (use.role !== 'operand') return /^Math\.(?:round|ceil)$/.test(passedTo(analysis, use) ?? '');
  const constant = analysis.constantOf(use.other);
  if (use.operator === '*') return constant === 100 && !isUnit(analysis, divisor);
  return isOrdering(use.operator) && typeof constant === 'number' && Number.isFinite(constant) && constant % 1 !== 0;
}

function lostAt(analysis: Analysis, use: Use, division: Operation): LostFraction | undefined {
  const divisor = division.right;
  if (use.role === 'operand' && use.operator === '*' && use.names.length === 0) {
    const scale = analysis.constantOf(use.other);
    const isPercentage = typeof scale === 'bigint' && /^100+$/.test(String(scale)) && !isUnit(analysis, divisor);
    return isPercentage ? { kind: 'scaled', user: use.parent, scale: use.other } : undefined;
  }
  if (passedTo(analysis, use) !== 'Number') return undefined;
  const needing = analysis.usesOf(use.parent).find((each) => needsFraction(analysis, each, division));
  const user = needing?.role === 'object' ? needing.call : needing?.parent;
  return user && { kind: 'converted', user, conversion: use.parent };
}

export function lostFractionOf(analysis: Analysis, division: Node): LostFraction | undefined {
  if (division.type !== 'BinaryExpression' || division.operator !== '/') return undefined;
  if (division.right.type === 'Literal' && typeof division.right.value === 'number') return undefined;
  for (const use of analysis.usesOf(division)) {
    const lost = lostAt(analysis, use, division);
    if (lost) return isBigint(analysis.rangeOf(division)) ? lost : undefined;
  }
  return undefined;
}
