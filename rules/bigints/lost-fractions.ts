import type { Analysis, Use } from '../../src/analysis/analysis';
import { passedTo } from '../../src/analysis/demands';
import type { Traced } from '../../src/analysis/traced';
import { isNamedConstant } from '../../src/platform/names';
import type { Node, Operation } from '../../src/syntax/syntax';
import { isBigint } from '../../src/values/questions';

/** The expression that needs the fraction which a division of bigints has dropped. */
export type LostFraction =
  /** `(part / whole) * 100n` */
  | { readonly kind: 'scaled'; readonly user: Node; readonly scale: Node }
  /** `Number(part / whole).toFixed(2)` */
  | { readonly kind: 'converted'; readonly user: Node; readonly conversion: Node };

/** Does the use make a percentage of the quotient? One by a constant counts units, and scaling it changes the unit. */
function makesPercentage(analysis: Analysis, use: Use, { right: divisor }: Operation): boolean {
  if (use.role !== 'operand' || use.operator !== '*' || use.names.length > 0) return false;
  const isByUnit = analysis.constantOf(divisor) !== undefined || isNamedConstant(divisor);
  return !isByUnit && /^100+$/.test(String(analysis.constantOf(use.other)));
}

function needsFraction(analysis: Analysis, use: Use, division: Operation): boolean {
  if (use.role === 'object') {
    const digits = use.key === 'toFixed' ? use.call?.arguments[0] : undefined;
    return digits !== undefined && Number(analysis.constantOf(digits)) > 0;
  }
  const rounding = passedTo(analysis, use);
  // Bigints round toward 0, which is not down for a negative one.
  if (rounding === 'Math.floor')
    return analysis.witness(division.left, ['limit'], ({ value }) => value < 0) !== undefined;
  return rounding === 'Math.round' || rounding === 'Math.ceil' || makesPercentage(analysis, use, division);
}

/** `(a + b - 1n) / b` and `(a + b / 2n) / b` have seen to the fraction already. */
function isRounded(analysis: Analysis, { left, right }: Operation): boolean {
  const divisor = analysis.trace(right);
  const addsDivisor = ({ operation }: Traced): boolean =>
    operation?.operator === '+' && operation.right?.has((part) => part.same(divisor)) === true;
  return analysis.trace(left)?.has(addsDivisor, 1) ?? false;
}

function lostAt(analysis: Analysis, use: Use, division: Operation): LostFraction | undefined {
  if (use.role === 'operand' && makesPercentage(analysis, use, division))
    return { kind: 'scaled', user: use.parent, scale: use.other };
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
    if (lost) return isBigint(analysis.rangeOf(division)) && !isRounded(analysis, division) ? lost : undefined;
  }
  return undefined;
}
