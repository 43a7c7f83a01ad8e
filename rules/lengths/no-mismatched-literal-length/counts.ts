import type { Analysis } from '../../../src/analysis/analysis';
import { does } from '../../../src/platform/traits';
import { lastName, operationOf, receiverOf, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isEquality, isInequality } from '../../../src/values/comparisons';

/** A number of characters, and the expression that spells just that number, if one does. */
export interface Count {
  readonly count: number;
  readonly number: Node | undefined;
}

export const SLICINGS = ['slice', 'substring', 'substr'];

export const isSlicing = (name: string | undefined): boolean => SLICINGS.includes(name ?? '');

/** The text, looking through changes of case. */
export function withoutCase(analysis: Analysis, text: Node): Node {
  const source = analysis.sourceOf(text);
  const isCased = source.type === 'CallExpression' && does(lastName(source.callee), 'changesCase');
  return (isCased && receiverOf(source)) || text;
}

/** A positive count, spelled by the `n` of `n`, `-n`, `x + n`, `n + x` or `x - n`. */
export function counted(analysis: Analysis, outer: Node, count: number | undefined): Count | undefined {
  if (count === undefined || count <= 0) return undefined;
  const node = unwrap(outer);
  const sum = operationOf(node);
  const numbers = node.type === 'UnaryExpression' ? [node.argument] : sum ? [sum.right, sum.left] : [node];
  return { count, number: numbers.find((number) => analysis.constantOf(number) === count) };
}

/** How far `end` lies after `start`, if that is always the same. */
function distanceOf(analysis: Analysis, start: Node, end: Node): Count | undefined {
  const [from, to] = [analysis.trace(start), analysis.trace(end)];
  const facts = analysis.factsAt();
  return from && to && counted(analysis, end, facts.valueOf(to).minus(facts.valueOf(from)).constant);
}

/** How far from the end of the call's text a position is: `-n`, where the call allows that, or `text.length - n`. */
export function distanceFromEnd(analysis: Analysis, call: CallNode, position: Node): Count | undefined {
  const [text, value] = [analysis.trace(receiverOf(call) ?? call), analysis.trace(position)];
  if (!text || !value) return undefined;
  const facts = analysis.factsAt();
  const amount = facts.valueOf(value);
  if (amount.constant === undefined) return counted(analysis, position, facts.lengthOf(text).minus(amount).constant);
  const name = lastName(call.callee);
  const wraps = name === 'slice' || (name === 'substr' && position === call.arguments[0]);
  return wraps ? counted(analysis, position, -amount.constant) : undefined;
}

function lengthOfCall(analysis: Analysis, call: CallNode): Count | undefined {
  const name = lastName(call.callee);
  if (name === 'charAt') return { count: 1, number: undefined };
  const [start, end] = call.arguments;
  if (!isSlicing(name) || !start) return undefined;
  if (!end) return distanceFromEnd(analysis, call, start);
  const [from, to] = [analysis.constantOf(start), analysis.constantOf(end)];
  if (name === 'substr') return typeof to === 'number' ? counted(analysis, end, to) : undefined;
  const isFromEnd = Number(from) < 0;
  return isFromEnd && (name !== 'slice' || Number(to) >= 0) ? undefined : distanceOf(analysis, start, end);
}

/** For a piece of a string that has at most a fixed length: that length, and the expression that cuts it. */
export function sliceLengthOf(analysis: Analysis, value: Node): (Count & { readonly cut: Node }) | undefined {
  const cut = analysis.trace(withoutCase(analysis, value))?.source?.node;
  if (cut?.type !== 'CallExpression') return undefined;
  const count = lengthOfCall(analysis, cut);
  // A slice of an array equals a text under `==` by being joined.
  return count && analysis.builtinOf(cut) && analysis.typeNameOf(cut) !== 'Array' ? { ...count, cut } : undefined;
}

/** The two sides, in either order, of each test on the way that has found them equal. */
export function equalitiesAt(analysis: Analysis, place: Node): { value: Node; other: Node; test: Node }[] {
  return analysis.factsAt(place).tests.flatMap(({ value: { node: test }, outcome, isAlways }) => {
    if (!isAlways || test.type !== 'BinaryExpression' || !(outcome ? isEquality : isInequality)(test.operator))
      return [];
    return [
      { value: test.left, other: test.right, test },
      { value: test.right, other: test.left, test },
    ];
  });
}

/** The one length that the tests on the way to a string leave it. */
export function testedLengthOf(analysis: Analysis, text: Node): (Count & { readonly test: Node }) | undefined {
  for (const { value, other, test } of equalitiesAt(analysis, text)) {
    const measured = analysis.measuredBy(value);
    const count = measured && analysis.same(measured, text) ? analysis.constantOf(other) : undefined;
    if (typeof count === 'number') return { count, number: other, test };
  }
  return undefined;
}
