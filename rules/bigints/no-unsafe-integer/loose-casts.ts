import type { Analysis, Use } from '../../../src/analysis/analysis';
import { parsedBy } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { contains, type Node } from '../../../src/syntax/syntax';
import { isExactInteger } from '../../../src/values/questions';
import { Also } from '../../../src/values/value';

/** The values among which the use hands on one: the branches of a `?:`, and all that its function returns. */
function alternativesAt(analysis: Analysis, use: Use): Traced[] {
  const returns = use.role === 'returned' ? analysis.nodes.ofType('ReturnStatement') : [];
  const results = returns.flatMap(({ argument }) =>
    argument && use.role === 'returned' && contains(use.from, argument) ? argument : [],
  );
  return [use.node, ...results]
    .flatMap((node) => analysis.trace(node) ?? [])
    .flatMap((value) => value.choices ?? value);
}

/** Is `isNaN` or `isFinite` all that has been asked of the text as a number? */
function isOnlyNumeric(number: Traced, text: Traced): boolean {
  const parses = (value: Traced): boolean =>
    value.has((part) => text.same(parsedBy(part)) || (part.call?.args.some(parses) ?? false));
  const asksKind = ({ call }: Traced): boolean =>
    /is(?:NaN|Finite)$/.test(call?.global ?? '') && call?.args.some((each) => each.same(text) || parses(each)) === true;
  const tests = number.facts.tests.map(({ value }) => value);
  return tests.some(asksKind) && tests.filter(parses).every(asksKind);
}

/** Is a text of any length made a number if it looks like one, and else handed on as it is? That takes long ids too. */
export function isLooseCast(analysis: Analysis, cast: Node, operand: Node): boolean {
  const text = analysis.trace(operand);
  if (!text || !(text.range.also & Also.String)) return false;
  const isStillText = (value: Traced): boolean => value.same(text) && (value.range.also & Also.String) !== 0;
  const isChosen = analysis.usesOf(cast).some((use) => {
    const alternatives = alternativesAt(analysis, use);
    const number = alternatives.find(({ node }) => node === cast);
    return number !== undefined && alternatives.some(isStillText) && isOnlyNumeric(number, text);
  });
  return isChosen && !isExactInteger(10 ** text.facts.lengthOf(text).highest());
}
