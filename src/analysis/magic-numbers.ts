import type { TSESTree } from '@typescript-eslint/utils';
import { rootOf } from '../graph/variables';
import type { Use } from '../program/uses';
import { contains, guardsThrow, operationOf, type Node } from '../syntax/syntax';
import { EQUALITIES, isEquality } from '../values/comparisons';
import { isPowerOfTwo, needsBit31 } from '../values/questions';
import type { Analysis } from './analysis';
import { isAllOnesMask } from './bit-operations';
import { isCertainConstant, isCertainWord } from './certainty';
import { INSIDE } from './inside';

/** Ones from the top down, such as `0x80000000` or `0xffffffff`, are a flag, a mask or a sentinel, and no signature. */
const isRunOfOnes = (value: number): boolean => isPowerOfTwo(2 ** 32 - value);

/** Does the file spell the constant for some other use, or its signed reading? Then other code waits for that. */
function isSpelledElsewhere({ [INSIDE]: { file } }: Analysis, value: number, test: Node): boolean {
  const isOther = (literal: TSESTree.Literal): boolean => {
    const { parent } = literal;
    if (literal.value === 2 ** 32 - value) return true;
    if (literal.value !== value || parent.type === 'VariableDeclarator' || contains(test, literal)) return false;
    return !isEqualityTest(parent) || rootOf(literal) === rootOf(test);
  };
  return file.nodes.ofType('Literal').some(isOther);
}

/** Would a match throw, or fail an assertion? That has never happened, and the code may rely on it. */
function rejectsMatch(test: Node): boolean {
  const isAsserted = test.parent?.type === 'CallExpression';
  return guardsThrow(test) && isEquality(operationOf(test)?.operator ?? '') !== isAsserted;
}

const isEqualityTest = (node: Node): boolean => node.type === 'BinaryExpression' && EQUALITIES.includes(node.operator);

/**
 * Is it a signed word that is tested for equality with one magic number, where nothing else depends on its sign? Then
 * the constant states the value, and an autofix may read the word as unsigned.
 */
export function isMagicTest(analysis: Analysis, test: Node, word: Node, constant: Node): boolean {
  const value = analysis.constantOf(constant);
  if (!isEqualityTest(test) || typeof value !== 'number' || !needsBit31(value) || isRunOfOnes(value)) return false;
  if (
    !isCertainConstant(analysis, constant) ||
    !isCertainWord(analysis, word) ||
    isSpelledElsewhere(analysis, value, test)
  )
    return false;
  // In decimal it is a quantity, and no pattern of bits.
  if (!/^0[xb]/i.test(analysis[INSIDE].file.source.getText(analysis.sourceOf(constant))) || rejectsMatch(test))
    return false;
  const source = analysis.sourceOf(word);
  // Under a mask that keeps some of the bits, the constant is a set of flags.
  if (operationOf(source)?.operator === '&' && !isAllOnesMask(analysis, source)) return false;
  if (analysis[INSIDE].termOf(word)?.kind === 'merge') return false;
  // Between two constants, the test is there to see the sign.
  if (analysis.constantOf(word) !== undefined) return false;
  const isSuchTest = (use: Use): boolean =>
    use.role === 'operand' && isEqualityTest(use.parent) && Number(analysis.constantOf(use.other)) >= 0;
  return analysis.usesOf(source).every(isSuchTest);
}
