import type { Analysis } from '../../../src/analysis/analysis';
import type { Demand } from '../../../src/analysis/demands';
import { termsBefore } from '../../../src/analysis/nearby';
import { isOwnState } from '../../../src/evidence/inputs';
import type { Witness } from '../../../src/evidence/witness';
import { receiverTerm } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import { isCall, lastName, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isComparison, isOrdering } from '../../../src/values/comparisons';
import { bitsIn, highest } from '../../../src/values/questions';
import { listAsCause, type Mistake } from '../../../src/verdict/causes';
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

/** Does the read throw on data that is shorter than `least`, or is its own offset a difference that is reported? */
function readsAsFar(analysis: Analysis, read: CallNode, least: number): boolean {
  const { returns, takes } = analysis.builtinOf(read) ?? {};
  const [offset] = read.arguments;
  if (!offset || typeof returns !== 'object' || takes?.[0]?.role !== 'offset') return false;
  const bytes = highest(returns) < Infinity ? bitsIn(returns) / 8 : 4;
  return Number(analysis.constantOf(offset)) + bytes >= least || analysis.witness(offset, ['underflow']) !== undefined;
}

/**
 * Has code that may throw on a short input already run? That is a read further into the same data, or a function
 * with a `throw` that was given the data or the difference.
 */
export function wasVettedBefore(analysis: Analysis, place: Node, { origin, input, value }: Witness): boolean {
  const { graphs, likelySame } = analysis.file;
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
    const name = lastName(node.callee);
    return graphs.index.throwers.has(name) || suggests(name, 'assertion');
  });
}

/** Would the built-in take a 0 in the place of the argument? A view of nothing may still start past the end. */
export function takesZero(analysis: Analysis, call: CallNode, { node, role }: Demand): boolean {
  const [, offset, size] = call.arguments;
  // At a clamped offset a read of several bytes throws all the same.
  return role !== 'offset' && (node !== size || !offset || analysis.constantOf(offset) === 0);
}

/** The mistake that an underflow stands for: a list that is too short, or else the difference itself. */
export function causeOfUnderflow(analysis: Analysis, { input, origin, value }: Witness): Mistake {
  const isOfList = input?.kind === 'length' && typeof value === 'number';
  return isOfList ? listAsCause(analysis, input.list, input.length - value, origin.node) : origin.node;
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
