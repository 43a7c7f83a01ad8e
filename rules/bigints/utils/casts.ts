import type { Analysis } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { operandsOf, resolve, type Term } from '../../../src/graph/terms';
import { rootOf } from '../../../src/graph/variables';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import { contains, rewrap, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { Also } from '../../../src/values/value';
import { checksExactness } from './approximations';
import { mayHaveManyDigits } from './digit-texts';

/** The values among which the conversion is one result: those that its function returns, or the branches of its `?:`. */
function alternativesOf(analysis: Analysis, use: Use): readonly Term[] {
  const { parent } = use.node;
  const choice = parent?.type === 'ConditionalExpression' ? analysis.termOf(parent) : undefined;
  const results =
    use.role === 'returned' ? analysis.file.graphs.of(use.from).returns.map(({ term }) => resolve(term)) : [];
  return [...(choice ? [choice] : []), ...results].flatMap((term) =>
    term.kind === 'merge' && !term.loop ? operandsOf(term) : [term],
  );
}

/**
 * Is the text made a number if it looks like one, and else handed on as it is, with no look at its size? Such code
 * takes any text, long ids too.
 */
export function isCastByLooks(analysis: Analysis, conversion: Node, text: Node): boolean {
  const { likelySame, nodes } = analysis.file;
  const home = rootOf(conversion);
  const isHere = (call: Node): boolean => contains(home, call);
  const tests = ['isNaN', 'isFinite'].flatMap((name) => nodes.callsOf(name)).filter(isHere);
  const term = tests.length > 0 ? analysis.termOf(text) : undefined;
  if (!term || !(analysis.likelyRangeOf(text).also & Also.String)) return false;
  const isText = (each: Term | undefined): boolean => each !== undefined && likelySame.same(each, term);
  const isTested = tests.some(({ arguments: [first] }) => {
    const tested = first && analysis.termOf(first);
    return tested && (isText(tested) || (/^(?:call|unary)$/.test(tested.kind) && operandsOf(tested).some(isText)));
  });
  const isChoice = (use: Use): boolean => alternativesOf(analysis, use).some(isText);
  const { parent } = rewrap(conversion);
  const isBranch =
    parent?.type === 'ConditionalExpression' &&
    [parent.consequent, parent.alternate].some((each) => isText(analysis.termOf(each)));
  if (!isTested || !(isBranch || analysis.usesOf(conversion).some(isChoice))) return false;
  const numbers = [conversion, ...['Number', 'parseFloat'].flatMap((name) => nodes.callsOf(name)).filter(isHere)];
  const mindsSize = (number: Node): boolean =>
    analysis
      .usesOf(number, (use) => does(passedTo(analysis, use), 'dropsSign'))
      .some((use) => checksExactness(analysis, use, text) || (use.role === 'operand' && isOrdering(use.operator)));
  return mayHaveManyDigits(analysis, text, 10) && !numbers.some(mindsSize);
}
