import type { Analysis } from '../../../src/analysis/analysis';
import { demandOn } from '../../../src/analysis/demands';
import { operandsOf, strip, type Term } from '../../../src/graph/terms';
import { describedAs, saysUnsigned } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { globalBuiltin } from '../../../src/program/builtin-uses';
import { isTypeChecked } from '../../../src/program/guesses';
import type { Use } from '../../../src/program/uses';
import type { Carries } from '../../../src/syntax/reach';
import { isCall, lastName, type Node } from '../../../src/syntax/syntax';
import { BIGINT_MENTIONS } from '../../../src/types/mentions';
import { isComparison, isEquality } from '../../../src/values/comparisons';
import { highest, isBigint, isNumber, mayBeNegative, wordWidth } from '../../../src/values/questions';

const MAX_DEPTH = 4;

/**
 * Where a mix of bigints and numbers is worth looking for, given that each look may be a call to the type checker.
 * In a file that never spells a bigint, one can only come from a type. TypeScript then rejects the mix itself, and in
 * JavaScript the usual one has a number literal.
 */
export function whereMixesOccur({ file, spellsBigints }: Analysis): 'anywhere' | 'besideLiterals' | 'nowhere' {
  if (spellsBigints) return 'anywhere';
  return file.checker && !isTypeChecked(file) ? 'besideLiterals' : 'nowhere';
}

const carriesBigint: Carries = (parent) =>
  isCall(parent)
    ? !does(lastName(parent.callee), 'converts')
    : parent.type !== 'MemberExpression' && !isComparison(parent.operator);

/**
 * Tells the expressions that may be a bigint in a mix. TypeScript rejects a mix that only the checker could find, so
 * there one is looked for where the text shows it. In JavaScript, the checker or JSDoc may know of one anywhere.
 */
export function mixableIn(analysis: Analysis): (node: Node) => boolean {
  const { file } = analysis;
  if (!isTypeChecked(file) && (file.checker ?? file.comments.hasTypeTags)) return () => true;
  const isReached = analysis.reachOf(BIGINT_MENTIONS, carriesBigint);
  return (node) =>
    isReached(node) || (file.checker !== undefined && /^(?:SpreadElement|TSAsExpression)$/.test(node.type));
}

/**
 * Does the way in which the value is made show that it can be a number? This much needs no type. In a file that spells
 * bigints, a `length` may well be one, and a test may tell the two kinds apart.
 */
function showsNumber(analysis: Analysis, outer: Term, depth = 0): boolean {
  const term = strip(outer);
  const shows = (part: Term): boolean => depth < MAX_DEPTH && showsNumber(analysis, part, depth + 1);
  switch (term.kind) {
    case 'constant':
      return typeof term.value === 'number';
    case 'call':
      return globalBuiltin(term)?.type === 'number';
    case 'unary':
    case 'binary':
      return operandsOf(term).some(shows);
    case 'merge':
      return (!analysis.spellsBigints || term.loop !== undefined) && operandsOf(term).some(shows);
    case 'member':
      return !analysis.spellsBigints && (term.key === 'length' || term.key === 'byteLength');
    default:
      return false;
  }
}

export function isSurelyBigint(analysis: Analysis, node: Node): boolean {
  const term = analysis.siteOf(node)?.term;
  return term !== undefined && !showsNumber(analysis, term) && isBigint(analysis.rangeOf(node));
}

export const isSurelyNumber = (analysis: Analysis, node: Node): boolean => isNumber(analysis.rangeOf(node));

/** For `~word` on an unsigned bigint whose result is then taken for unsigned: the bits of the word. */
export function unboundedComplementOf(analysis: Analysis, complement: Node, word: Node): number | undefined {
  const range = analysis.likelyRangeOf(word);
  if (!isBigint(range) || mayBeNegative(range) || analysis.constantOf(word) !== undefined) return undefined;
  const goesOn = (use: Use): boolean => use.role === 'operand' && /^(?:[-+|^]|<<)$/.test(use.operator);
  // Returned or stored, the negative number may be just what is meant, as it is in zigzag and CBOR decoding.
  const takesForUnsigned = (use: Use): boolean => {
    if (use.role === 'operand')
      return (
        use.operator === '>>' ||
        use.operator === '%' ||
        (isEquality(use.operator) &&
          highest(analysis.likelyRangeOf(use.other)) > 0 &&
          !mayBeNegative(analysis.likelyRangeOf(use.other)))
      );
    if (use.role === 'object') return use.key === 'toString' && Boolean(use.call?.arguments[0]);
    if (use.role === 'returned') return saysUnsigned(describedAs(use.from));
    const demand = demandOn(analysis, use);
    return demand?.otherwise === 'throws' && !mayBeNegative(demand.accepts);
  };
  return analysis.usesOf(complement, goesOn).some(takesForUnsigned) ? wordWidth(range) : undefined;
}
