import type { TSESTree } from '@typescript-eslint/utils';
import type { Use } from '../program/uses';
import { operationOf, type Node } from '../syntax/syntax';
import { EQUALITIES } from '../values/comparisons';
import { isPowerOfTwo, needsBit31 } from '../values/questions';
import type { Analysis } from './analysis';
import { isAllOnesMask } from './bit-operations';
import { isCertainConstant, isCertainWord } from './certainty';

/** Ones from the top down, such as `0x80000000` or `0xffffffff`, are a flag, a mask or a sentinel, and no signature. */
const isRunOfOnes = (value: number): boolean => isPowerOfTwo(2 ** 32 - value);

/** Does the file also spell the signed reading of the constant, so that some other code waits for that? */
function isSpelledSigned({ file }: Analysis, value: number): boolean {
  const isTwin = (literal: TSESTree.Literal): boolean => {
    const { parent } = literal;
    if (literal.value === 2 ** 32 - value) return true;
    return literal.value === value && parent.type !== 'VariableDeclarator' && !isEqualityTest(parent);
  };
  return file.nodes.ofType('Literal').some(isTwin);
}

const isEqualityTest = (node: Node): boolean => node.type === 'BinaryExpression' && EQUALITIES.includes(node.operator);

/**
 * Is it a signed word that is tested for equality with one magic number, where nothing else depends on its sign? Then
 * the constant states the value, and an autofix may read the word as unsigned.
 */
export function isMagicTest(analysis: Analysis, test: Node, word: Node, constant: Node): boolean {
  const value = analysis.constantOf(constant);
  if (!isEqualityTest(test) || typeof value !== 'number' || !needsBit31(value) || isRunOfOnes(value)) return false;
  if (!isCertainConstant(analysis, constant) || !isCertainWord(analysis, word) || isSpelledSigned(analysis, value))
    return false;
  const source = analysis.sourceOf(word);
  // Under a mask that keeps some of the bits, the constant is a set of flags.
  if (operationOf(source)?.operator === '&' && !isAllOnesMask(analysis, source)) return false;
  if (analysis.termOf(word)?.kind === 'merge') return false;
  const isSuchTest = (use: Use): boolean =>
    use.role === 'operand' && isEqualityTest(use.parent) && Number(analysis.constantOf(use.other)) >= 0;
  return analysis.usesOf(source).every(isSuchTest);
}
