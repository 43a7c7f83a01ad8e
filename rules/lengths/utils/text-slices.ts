import type { Analysis } from '../../../src/analysis/analysis';
import { Path } from '../../../src/evidence/path';
import { resolve } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import { lastName, operationOf, receiverOf, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isEquality, isInequality } from '../../../src/values/comparisons';
import { difference, isConstant } from '../../../src/values/linear';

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

/** The constant `n` of `n`, `-n`, `x + n` or `x - n`. */
function spelling(analysis: Analysis, outer: Node, count: number): Node | undefined {
  const node = unwrap(outer);
  const number = node.type === 'UnaryExpression' ? node.argument : (operationOf(node)?.right ?? node);
  return analysis.constantOf(number) === count ? number : undefined;
}

function counted(analysis: Analysis, node: Node, count: number | undefined): Count | undefined {
  return count !== undefined && count > 0 ? { count, number: spelling(analysis, node, count) } : undefined;
}

/** How far `end` lies after `start`, if that is always the same. */
export function distanceOf(analysis: Analysis, start: Node, end: Node): Count | undefined {
  const [from, to] = [analysis.termOf(start), analysis.termOf(end)];
  if (!from || !to) return undefined;
  const { relations } = Path.at(analysis.file, undefined);
  const gap = difference(relations.formOf(to), relations.formOf(from));
  return isConstant(gap) ? counted(analysis, end, gap.constant) : undefined;
}

/** How far from the end of the call's text a position is: `-n`, where the call allows that, or `text.length - n`. */
export function distanceFromEnd(analysis: Analysis, call: CallNode, position: Node): Count | undefined {
  const receiver = receiverOf(call);
  const [text, term] = [receiver && analysis.termOf(receiver), analysis.termOf(position)];
  if (!text || !term) return undefined;
  const { relations } = Path.at(analysis.file, undefined);
  const form = relations.formOf(term);
  if (isConstant(form)) {
    const name = lastName(call.callee);
    const wraps = name === 'slice' || (name === 'substr' && position === call.arguments[0]);
    return wraps ? counted(analysis, position, -form.constant) : undefined;
  }
  const gap = difference(relations.sizeOf(text), form);
  return isConstant(gap) ? counted(analysis, position, gap.constant) : undefined;
}

/** For a piece of a string that has at most a fixed length: that length, and the expression that cuts it. */
export function sliceLengthOf(analysis: Analysis, value: Node): (Count & { readonly cut: Node }) | undefined {
  const cut = analysis.sourceOf(withoutCase(analysis, value));
  const count = cut.type === 'CallExpression' ? lengthOfCall(analysis, cut) : undefined;
  // A slice of an array equals a text under `==` by being joined.
  return count && analysis.builtinOf(cut) && analysis.typeNameOf(cut) !== 'Array' ? { ...count, cut } : undefined;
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

/** The one length that the tests on the way to a string leave it. */
export function testedLengthOf(analysis: Analysis, text: Node): (Count & { readonly test: Node }) | undefined {
  const site = analysis.siteOf(text);
  if (!site) return undefined;
  const { conditions, likelySame } = analysis.file;
  for (const condition of conditions.along(site.guard)) {
    if (condition.kind !== 'test' || condition.term.kind !== 'binary') continue;
    const { operator, left, right, node: test } = condition.term;
    if (!(condition.outcome ? isEquality(operator) : isInequality(operator)) || test.type !== 'BinaryExpression')
      continue;
    for (const [side, number] of [
      [resolve(left), test.right],
      [resolve(right), test.left],
    ] as const) {
      const isLength = side.kind === 'member' && side.key === 'length' && likelySame.same(side.object, site.term);
      const count = isLength ? analysis.constantOf(number) : undefined;
      if (typeof count === 'number') return { count, number, test };
    }
  }
  return undefined;
}
