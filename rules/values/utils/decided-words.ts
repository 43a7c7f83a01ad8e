import type { Analysis } from '../../../src/analysis/analysis';
import { keepsOnlyBit31, type Decision } from '../../../src/analysis/comparisons';
import { BUDGETS } from '../../../src/graph/budgets';
import type { Use } from '../../../src/program/uses';
import { guardsThrow, operationOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { isBetweenBounds, lowest } from '../../../src/values/questions';
import { INT32, INT32_MAX, UINT32_MAX, type Numeric } from '../../../src/values/value';

/** Is the subject 0 or else negative, as a word is that keeps only bit 31? */
export const isSignBitOnly = ({ subject }: Decision): boolean => keepsOnlyBit31(subject);

/** Do the bounds allow the constant, so that only its bits or its fraction rule it out? */
export const isBetweenEnds = ({ subject, constant, operator }: Decision): boolean =>
  constant !== undefined && !isOrdering(operator) && isBetweenBounds(constant, subject);

/** Is an unsigned 32-bit word tested for a constant that is the signed reading of one? */
export const meetsSignedConstant = ({ subject, constant, operator }: Decision): boolean =>
  !isOrdering(operator) &&
  subject.numbers?.max === UINT32_MAX &&
  typeof constant === 'number' &&
  Number.isInteger(constant) &&
  constant < 0 &&
  isBetweenBounds(constant, INT32);

/** Are the constants the signed and the unsigned reading of one word, as -1 and 0xff are? */
export const areSameWord = (a: Numeric | undefined, b: Numeric | undefined): boolean =>
  typeof a === 'number' &&
  typeof b === 'number' &&
  Math.min(a, b) < 0 &&
  [2 ** 8, 2 ** 16, 2 ** 32].includes(Math.abs(a - b));

/** Is the subject a whole 32-bit word, and no narrower signed value? */
export const fillsWord = ({ subject }: Decision): boolean => lowest(subject) < -(2 ** 16);

/** Can the subject really have all 32 bits set? A length or a position has the same range, and never does. */
export const isFullWord = (analysis: Analysis, subject: Node): boolean =>
  operationOf(analysis.sourceOf(subject))?.operator === '>>>' ||
  analysis.witness(subject, ['limit'], ({ value }) => value === UINT32_MAX) !== undefined;

/** Does the file take 2^32 off a value, or the value off 2^32, as it does to turn an unsigned word into a signed one? */
function convertsToSigned(analysis: Analysis): boolean {
  const { nodes } = analysis.file;
  const spellsSpan = (node: Node): boolean => node.type !== 'Identifier' && analysis.constantOf(node) === 2 ** 32;
  return [
    ...nodes.ofType('Literal'),
    ...nodes.callsOf('pow'),
    ...nodes.ofType('BinaryExpression').filter(({ operator }) => operator === '**'),
  ].some(
    (node) => spellsSpan(node) && analysis.usesOf(node).some((use) => use.role === 'operand' && use.operator === '-'),
  );
}

/**
 * Does a test that the sign decides mean the unsigned reading? It does not where the word is also tested as signed, or
 * is turned away as too large, or where the test would wake a conversion to a signed value.
 */
export function isMeantUnsigned(analysis: Analysis, test: Node, subject: Node, decision: Decision): boolean {
  // A `case` is mended in its constant, which leaves the word and the other cases as they are.
  if (!fillsWord(decision) || test.type === 'SwitchCase') return fillsWord(decision);
  const isSignedTest = (use: Use): boolean =>
    use.role === 'operand' && isComparison(use.operator) && Number(analysis.constantOf(use.other)) < 0;
  const word = analysis.file.graphs.index.variables.get(unwrap(subject));
  const uses = [analysis.sourceOf(subject), ...(word?.references.map(({ identifier }) => identifier) ?? [])]
    .slice(0, BUDGETS.fanIn)
    .flatMap((node) => analysis.usesOf(node));
  if (uses.some(isSignedTest)) return false;
  if (!isOrdering(decision.operator)) return true;
  const isBit31 = isSignBitOnly(decision) || decision.constant === 2 ** 31 || decision.constant === INT32_MAX;
  return isBit31 && !guardsThrow(test) && !convertsToSigned(analysis);
}
