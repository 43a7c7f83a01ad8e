import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { termsBefore } from '../../../src/analysis/nearby';
import { isOwnState } from '../../../src/evidence/inputs';
import type { Witness } from '../../../src/evidence/witness';
import { receiverTerm } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import {
  contains,
  enclosing,
  isCall,
  isFunction,
  isLoop,
  lastName,
  unwrap,
  type CallNode,
  type LoopNode,
  type Node,
} from '../../../src/syntax/syntax';
import { isComparison, isEquality, isInequality, isOrdering } from '../../../src/values/comparisons';
import { bitsIn, highest, isNumber } from '../../../src/values/questions';
import { isRefilledBefore } from './empties';

/**
 * Is it `text.slice(text.length - end.length) === end`? A text that is too short gives a slice that is too short,
 * wherever that starts.
 */
export function isSuffixTest(analysis: Analysis, call: CallNode, position: Node): boolean {
  if (call.arguments[0] !== position || !does(lastName(call.callee), 'cutsFromEnd')) return false;
  const changesCase = (use: Use): boolean => use.role === 'object' && does(use.key, 'changesCase');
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

/** Does the read throw on data that is shorter than `least`, or is its own offset a difference that is reported? */
function readsAsFar(analysis: Analysis, read: CallNode, least: number): boolean {
  const { returns, takes } = analysis.builtinOf(read) ?? {};
  const [offset] = read.arguments;
  if (!offset || typeof returns !== 'object' || takes?.[0]?.role !== 'offset') return false;
  const bytes = highest(returns) < Infinity ? bitsIn(returns) / 8 : 4;
  return Number(analysis.constantOf(offset)) + bytes >= least || analysis.witness(offset, ['underflow']) !== undefined;
}

/**
 * Has code that may throw on a short input already run? That is a read further into the same data, or a function of
 * another file, or one with a `throw`, that was given the data or the difference.
 */
export function wasVettedBefore(analysis: Analysis, place: Node, { origin, input, value }: Witness): boolean {
  const { callees, graphs, likelySame } = analysis.file;
  const data = input?.kind === 'length' ? analysis.termOf(input.of) : undefined;
  if (input?.kind !== 'length' || !data) return false;
  if (isRefilledBefore(analysis, place, data)) return true;
  return termsBefore(analysis, place).some((call) => {
    const { node } = call;
    if (call.kind !== 'call' || !isCall(node)) return false;
    if (analysis.builtinOf(node)) {
      const receiver = receiverTerm(call);
      return (
        receiver !== undefined &&
        likelySame.same(receiver, data) &&
        readsAsFar(analysis, node, input.length - Number(value))
      );
    }
    const isGiven = call.args.some((argument) => [data, origin].some((each) => likelySame.same(argument, each)));
    // A call that is made for no result counts if it looks like an assertion, and is then on the path already.
    if (!isGiven || node.parent.type === 'ExpressionStatement') return false;
    return !callees.of(call) || graphs.index.throwers.has(lastName(node.callee));
  });
}

/** Is it one element off a list that the object keeps? Its pushes and pops come in pairs. */
export function popsOwnStack(analysis: Analysis, length: Node, { value, input }: Witness): boolean {
  const term = analysis.termOf(length);
  return (
    term?.kind === 'member' && isOwnState(term.object) && value === -1 && input?.kind === 'length' && input.length === 0
  );
}

/** A shift this far keeps little but the copies of the sign, which is how code without branches tests for one. */
export const readsSign = (analysis: Analysis, count: Node): boolean => (analysis.constantOf(count) ?? 0) >= 24;
