import type { Analysis } from '../../../src/analysis/analysis';
import { keepsOnlyBit31, type Decision } from '../../../src/analysis/comparisons';
import { contains, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { constantOf, isBetweenBounds } from '../../../src/values/questions';
import { INT32, UINT32_MAX, type Numeric } from '../../../src/values/value';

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

/** Does the code in `scope` take 2^32 off a value, as it does to turn an unsigned word into a signed one? */
export function convertsToSigned(analysis: Analysis, test: Node, scope: Node): boolean {
  const terms = analysis.siteOf(test)?.term.graph.terms ?? [];
  return terms.some((term) => {
    if (term.kind !== 'binary' || term.operator !== '-' || !contains(scope, term.node)) return false;
    const amount = constantOf(analysis.file.belief.rangeOf(term.right));
    return amount !== undefined && amount >= 2 ** 31;
  });
}
