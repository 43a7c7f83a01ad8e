import type { Analysis } from '../../../src/analysis/analysis';
import { Path } from '../../../src/evidence/path';
import { has } from '../../../src/evidence/shapes';
import type { Witness } from '../../../src/evidence/witness';
import { resolve, type Term } from '../../../src/graph/terms';
import { SEQUENCES } from '../../../src/platform/containers';
import { stepsOf } from '../../../src/ranges/relations/definitions';
import { isLoop, operationOf, receiverOf, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isInequality } from '../../../src/values/comparisons';
import { difference, isConstant } from '../../../src/values/linear';

/** Is it a string, an array or a typed array, or for all that is known may be? */
export function mayBeSequence(analysis: Analysis, node: Node): boolean {
  return analysis.typeNamesOf(node).every((name) => SEQUENCES.includes(name));
}

/**
 * A negative position counts from the end, which does harm only if it lands after the start: `slice(length - 2)` is
 * right for every length, `slice(length - 3)` is wrong for a length of 2. Gives the witness for which it does.
 */
export function landingInside(analysis: Analysis, call: CallNode, position: Node, found: Witness): Witness | undefined {
  const receiver = receiverOf(call);
  const [whole, site] = [receiver && analysis.siteOf(receiver), analysis.siteOf(position)];
  if (!whole || !site) return undefined;
  const { relations } = Path.at(analysis.file, site.guard);
  const size = relations.sizeOf(whole.term);
  const offset = difference(relations.formOf(site.term), size);
  if (!isConstant(offset) || found.input?.kind !== 'length') return found;
  const length = -offset.constant - 1;
  return length >= 2 && !relations.excludes(size, length)
    ? { ...found, value: -1, input: { ...found.input, length } }
    : undefined;
}

/** Does the index count up from the value that the loop starts with? */
export function countsUp(analysis: Analysis, index: Node, loop: Node): boolean {
  // A step that is not known may be negative, unless the loop has a limit to go toward.
  const hasTest = isLoop(loop) && loop.test !== null && !isInequality(operationOf(loop.test)?.operator ?? '');
  const term = analysis.termOf(index);
  const { relations } = Path.at(analysis.file, undefined);
  return [...((term && relations.formOf(term).factors) ?? [])].some(
    ([{ term: part }, factor]) =>
      factor > 0 &&
      part.kind === 'merge' &&
      part.loop === loop &&
      stepsOf(relations, part)?.every((step) => step > 0 && (step < Infinity || hasTest)) === true,
  );
}

/** Is the index made from a loop's counter that does not start from a literal? Few are, and only those need a search. */
export function startsFromComputed(analysis: Analysis, index: Node): boolean {
  const isSuchCounter = (term: Term): boolean =>
    term.kind === 'merge' && term.loop !== undefined && resolve(term.inputs[0]?.term ?? term).kind !== 'constant';
  const term = analysis.termOf(index);
  return term !== undefined && has(term, isSuchCounter, 3);
}

/** Is it the length of an array by its type, name or use, and no counter that an object keeps under that name? */
export function isSureLength(analysis: Analysis, length: Node): boolean {
  const term = analysis.termOf(length);
  return term !== undefined && analysis.file.typing.sizeOf(term)?.isSure === true;
}

/** For an index that is a loop's counter, with no test before the read but the loop's own: what the counter starts as. */
export function firstIndexOf(analysis: Analysis, index: Node): { loop: Node; node: Node } | undefined {
  const counter = analysis.termOf(index);
  const entry = counter?.kind === 'merge' ? counter.inputs[0] : undefined;
  const loop = counter?.kind === 'merge' ? counter.loop : undefined;
  if (!entry || !loop || !isLoop(loop) || loop.test?.type !== 'BinaryExpression') return undefined;
  const tests = analysis.file.conditions.along(analysis.siteOf(index)?.guard, entry.guard);
  const isOnlyBounded =
    tests.length === 1 && loop.test.operator.startsWith('<') && analysis.same(loop.test.left, index);
  const { node } = resolve(entry.term);
  return isOnlyBounded && node.type === 'BinaryExpression' ? { loop, node } : undefined;
}

/** Is it what a function of another file returns, with no type to say what that is? */
export function isOfUnknownKind(analysis: Analysis, node: Node): boolean {
  const term = analysis.termOf(node);
  const callee = term?.kind === 'call' ? resolve(term.callee) : undefined;
  return callee?.kind === 'unknown' && analysis.typeNamesOf(node).length === 0;
}
