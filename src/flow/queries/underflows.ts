import type { TSESTree } from '@typescript-eslint/utils';
import {
  contains,
  enclosing,
  isFunction,
  isLoop,
  lastName,
  unwrap,
  type CallNode,
  type LoopNode,
  type Node,
} from '../../syntax';
import { isComparison, isEquality, isInequality, isOrdering } from '../../values/comparisons';
import { isNumber } from '../../values/questions';
import type { Analysis, Use } from '../analysis';

/**
 * Is it `text.slice(text.length - end.length) === end`? A text that is too short gives a slice that is too short,
 * wherever that starts.
 */
export function isSuffixTest(analysis: Analysis, call: CallNode, position: Node): boolean {
  if (call.arguments[0] !== position || !/^(?:slice|substr)$/.test(lastName(call.callee) ?? '')) return false;
  const changesCase = (use: Use): boolean => use.role === 'object' && /^to(?:Lower|Upper)Case$/.test(use.key ?? '');
  const uses = analysis.usesOf(call, changesCase);
  return (
    uses.length > 0 &&
    uses.every((use) => use.role === 'operand' && isComparison(use.operator) && !isOrdering(use.operator))
  );
}

/** The `break`, `return` and `throw` statements by which a loop can end apart from its test. */
export function earlyExitsOf(analysis: Analysis, loop: LoopNode): Node[] {
  const { source } = analysis.file;
  const isBreakable = (node: Node): node is Node => isLoop(node) || /^(?:ForIn|ForOf|Switch)Statement$/.test(node.type);
  const leaves = (statement: Node): boolean => {
    if (enclosing(statement, isFunction) !== enclosing(loop, isFunction)) return false;
    if (statement.type === 'BreakStatement')
      return statement.label !== null || enclosing(statement, isBreakable) === loop;
    return statement.type === 'ReturnStatement' || statement.type === 'ThrowStatement';
  };
  return source
    .getTokens(loop.body)
    .filter(({ value }) => /^(?:break|return|throw)$/.test(value))
    .flatMap(({ range }) => source.getNodeByRangeIndex(range[0]) ?? [])
    .filter(leaves);
}

/** The `if` in the loop whose test has to hold for the exit to be taken. */
function branchOf(loop: LoopNode, exit: Node): TSESTree.IfStatement | undefined {
  const branch = enclosing(exit, (node) => node.type === 'IfStatement');
  return branch && contains(loop.body, branch) && contains(branch.consequent, exit) ? branch : undefined;
}

/** Is the exit taken only where an element compares in a way that a missing one does not, as in `xs[i] > xs[i + 1]`? */
export function needsElement(analysis: Analysis, loop: LoopNode, exit: Node): boolean {
  const branch = branchOf(loop, exit);
  if (branch?.test.type !== 'BinaryExpression') return false;
  const { operator, left, right } = branch.test;
  const elements = [left, right].map(unwrap).filter((side) => side.type === 'MemberExpression' && side.computed);
  if (isOrdering(operator)) return elements.length > 0;
  // Two missing elements are equal to each other, and to no number.
  if (isInequality(operator)) return elements.length === 2;
  return (
    isEquality(operator) && elements.length === 1 && [left, right].every((side) => isNumber(analysis.rangeOf(side)))
  );
}
