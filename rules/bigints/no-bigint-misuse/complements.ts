import type { Analysis, Use } from '../../../src/analysis/analysis';
import { demandOn } from '../../../src/analysis/demands';
import type { Node } from '../../../src/syntax/syntax';
import { isBigint, mayBeNegative, wordWidth } from '../../../src/values/questions';

/** For `~word` on an unsigned bigint whose result is then taken for unsigned: the bits of the word. */
export function unboundedComplementOf(analysis: Analysis, complement: Node, word: Node): number | undefined {
  const range = analysis.likelyRangeOf(word);
  if (!isBigint(range) || mayBeNegative(range) || analysis.constantOf(word) !== undefined) return undefined;
  const goesOn = (use: Use): boolean => use.role === 'operand' && /^(?:[-+|^]|<<)$/.test(use.operator);
  // Returned or stored, the negative number may be just what is meant, as it is in zigzag and CBOR decoding.
  const takesForUnsigned = (use: Use): boolean => {
    if (use.role === 'operand') return use.operator === '>>' || use.operator === '%';
    if (use.role === 'object') return use.key === 'toString' && Boolean(use.call?.arguments[0]);
    const demand = demandOn(analysis, use);
    return demand?.otherwise === 'throws' && !mayBeNegative(demand.accepts);
  };
  return analysis.usesOf(complement, goesOn).some(takesForUnsigned) ? wordWidth(range) : undefined;
}
