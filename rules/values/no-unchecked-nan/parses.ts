import type { Analysis, Use } from '../../../src/analysis/analysis';
import { isNullishTest, passedTo } from '../../../src/analysis/demands';
import { parsedBy } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import type { Node } from '../../../src/syntax/syntax';
import { isNumber, mayBe } from '../../../src/values/questions';
import { NULLISH } from '../../../src/values/value';

/** A number that is made of a string, and all that is done with it while NaN stays NaN. */
export interface Parse {
  readonly node: Node;
  readonly text: Traced;
  readonly uses: readonly Use[];
  /** The calls of `Math.min` and `Math.max` that hold it to a constant. */
  readonly clamps: readonly Use[];
}

export const mayBeNaN = (analysis: Analysis, { node }: Use): boolean => mayBe(analysis.likelyRangeOf(node), NaN);

export function parseAt(analysis: Analysis, node: Node): Parse | undefined {
  const value = analysis.trace(node);
  const text = value && parsedBy(value);
  if (!text) return undefined;
  const isConstant = (each: Node): boolean => analysis.constantOf(each) !== undefined;
  const clamps: Use[] = [];
  const uses = analysis.usesOf(node, (use) => {
    if (use.role === 'operand') return /^[-+*/]$/.test(use.operator) && isConstant(use.other);
    const name = passedTo(analysis, use);
    if (use.role === 'argument' && does(name, 'picksExtreme') && use.call.arguments.some(isConstant)) clamps.push(use);
    return name?.startsWith('Math.') === true;
  });
  return { node, text, uses, clamps };
}

/** Does anything tell NaN from a number, for this value or for the same string? */
export function isNaNMinded(analysis: Analysis, { text, uses }: Parse): boolean {
  const testsText = ({ arguments: [first] }: { arguments: readonly Node[] }): boolean => {
    const tested = first && analysis.trace(first);
    return tested !== undefined && text.same(parsedBy(tested) ?? tested);
  };
  return (
    uses.some((use) => (use.role === 'tested' ? !isNullishTest(use) : does(passedTo(analysis, use), 'tellsNaN'))) ||
    ['isNaN', 'isFinite'].some((name) => analysis.nodes.callsOf(name).some(testsText))
  );
}

/** Is the expression a number on every way here, and one that the code has computed, whatever its type says? */
export function isAlwaysComputed(analysis: Analysis, node: Node): boolean {
  const range = analysis.likelyRangeOf(node);
  const value = isNumber(range) && !(range.also & NULLISH) ? analysis.trace(node) : undefined;
  // A helper may well test what it is handed, whatever today's callers pass.
  const sources = value?.isParameter ? undefined : value?.sources;
  return sources?.every((each) => (each.operation ?? each.call?.global ?? each.constant) !== undefined) === true;
}
