import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { decisionOf, keepsOnlyBit31, type Decision } from '../../../src/analysis/comparisons';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import { chainOf } from '../../../src/syntax/shapes';
import { guardsThrow, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { needsBit31 } from '../../../src/values/questions';
import { isSize } from './sizes';

/** A comparison or a `case` that has one result. If one side is constant, that is `other`. */
export interface Decided {
  readonly node: TSESTree.BinaryExpression | TSESTree.SwitchCase;
  readonly subject: Node;
  readonly other: Node;
  readonly decision: Decision;
}

/** The other comparisons of the subject in the same run of `&&` or `||`. */
function partnersOf(analysis: Analysis, { node, subject, decision }: Decided): TSESTree.BinaryExpression[] {
  return chainOf(node, decision.result ? '&&' : '||')
    .filter((each) => each.type === 'BinaryExpression')
    .filter((each) => each !== node && (analysis.same(each.left, subject) || analysis.same(each.right, subject)));
}

/** In `x >= 0 && x <= 9`, a half that cannot fail only spells out the range. */
function isRedundantHalf(analysis: Analysis, decided: Decided): boolean {
  const { node, decision } = decided;
  // If the whole check is dead, its first half stands for it.
  const standsFor = (half: Node): boolean =>
    decisionOf(analysis, half)?.result !== decision.result || half.range[0] < node.range[0];
  return partnersOf(analysis, decided).some((half) => isOrdering(half.operator) && standsFor(half));
}

/** `x === -1 || x === 0xffffffff` is right whether `x` is signed or not. */
function allowsBothSigns(analysis: Analysis, decided: Decided): boolean {
  const { node, decision } = decided;
  const alternatives =
    node.type === 'SwitchCase'
      ? node.parent.cases.flatMap(({ test }) => test ?? [])
      : partnersOf(analysis, decided).flatMap(({ left, right }) => [left, right]);
  return alternatives.some((each) => {
    const constants = [Number(analysis.constantOf(each)), Number(decision.constant)];
    const gap = Math.max(...constants) - Math.min(...constants);
    return Math.min(...constants) < 0 && [2 ** 8, 2 ** 16, 2 ** 32].includes(gap);
  });
}

function isTestedBefore(analysis: Analysis, subject: Node): boolean {
  const value = analysis.trace(subject);
  return analysis.factsAt(subject).tests.some((test) => test.value.has((part) => part.same(value), 1));
}

/** The limit of `for (let i = 0; i < 2; i++)` is a safety net if the last round always leaves the loop itself. */
function isLoopLimit(analysis: Analysis, { node, subject, decision }: Decided): boolean {
  const { loop, steps } = analysis.trace(subject)?.counter ?? {};
  const countsUp = steps?.every((step) => step > 0) === true;
  return decision.result && decision.operator.startsWith('<') && node.parent === loop && countsUp;
}

/** Is the test one that correct code has, to spell out what is known? */
export function isHarmless(analysis: Analysis, decided: Decided): boolean {
  const { node, subject, decision } = decided;
  const { basis, result, operator, constant } = decision;
  // A declaration is a claim, and code may check it.
  if (basis === 'declaration' && (isOrdering(operator) || guardsThrow(node))) return true;
  // An `else if` may spell out what is left.
  if (basis === 'guard') return result || guardsThrow(node);
  if (Number(constant) <= 0 && isSize(analysis, subject)) return false;
  if (isLoopLimit(analysis, decided)) return true;
  if (!isOrdering(operator) && allowsBothSigns(analysis, decided)) return true;
  if (decision.isDecidedBySign && (needsBit31(constant) || keepsOnlyBit31(decision.subject))) return false;
  // The last step of a ladder such as `<= 0x7f`, `<= 0xff`.
  if (result && isTestedBefore(analysis, subject)) return true;
  return isOrdering(operator) && isRedundantHalf(analysis, decided);
}

/** Is this source of a value `Math.max(1, x)` or its like, or the limit that `if (x < 1) x = 1` puts in for another? */
function isClampEnd({ call, constant, facts }: Traced, sources: readonly Traced[]): boolean {
  if (call) return does(call.global, 'picksExtreme') && call.args.some((each) => each.constant !== undefined);
  const isReplaced = (tested: Traced | undefined): boolean =>
    tested?.sources.some((each) => each.constant === undefined && sources.some((other) => other.same(each))) === true;
  return (
    constant !== undefined &&
    facts.tests.some(({ value }) => {
      const { operator = '', left, right } = value.operation ?? {};
      return (
        isOrdering(operator) &&
        (right?.constant === constant ? isReplaced(left) : left?.constant === constant && isReplaced(right))
      );
    })
  );
}

/** Is the subject computed from a clamped value? A test of it is then a guard to spare. */
export function followsClamp(analysis: Analysis, { subject, decision }: Decided): boolean {
  const isClamped = (part: Traced): boolean =>
    part.constant === undefined && part.sources.some((each, _, all) => isClampEnd(each, all));
  return !decision.isDecidedBySign && analysis.trace(subject)?.has(isClamped) === true;
}
