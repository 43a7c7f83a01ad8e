import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { Path } from '../../../src/evidence/path';
import { calleeName, receiverTerm, type Term } from '../../../src/graph/terms';
import { ELEMENTS } from '../../../src/platform/containers';
import { suggests } from '../../../src/platform/conventions';
import { METHODS } from '../../../src/platform/methods';
import { wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { lastName, operationOf, receiverOf, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { difference, isConstant } from '../../../src/values/linear';
import { viewBehind } from './views';

export const bytesPerElement = (typeName: string | undefined): number | undefined => ELEMENTS.get(typeName)?.bytes;

/** A size that is counted in one unit and taken in another. A unit is a number of bytes. */
export interface UnitMismatch {
  /** The `view.length` or `view.byteLength`. */
  readonly size: TSESTree.MemberExpression;
  readonly counted: number;
  readonly taken: number;
}

/** Is the value the size of some binary data, in another unit than `taken`? */
export function mismatchOf(analysis: Analysis, node: Node, taken: number): UnitMismatch | undefined {
  const size = node.type === 'Literal' ? node : analysis.sourceOf(node);
  if (size.type !== 'MemberExpression') return undefined;
  let counted;
  if (lastName(size) === 'length') counted = bytesPerElement(analysis.typeNameOf(size.object));
  else if (lastName(size) === 'byteLength' && analysis.measuredBy(size)) counted = 1;
  return counted === undefined || counted === taken ? undefined : { size, counted, taken };
}

/** For a view over `buffer`: a length that is the size of the same memory in another unit. */
export function viewLengthMismatch(
  analysis: Analysis,
  buffer: Node,
  length: Node,
  unit: number,
): UnitMismatch | undefined {
  const mismatch = mismatchOf(analysis, length, unit);
  return mismatch && analysis.same(viewBehind(analysis, buffer) ?? buffer, mismatch.size.object) ? mismatch : undefined;
}

/** For `view.buffer.slice(start, start + view.length)`, which counts in bytes. */
export function bufferSliceMismatch(analysis: Analysis, buffer: Node, end: Node): UnitMismatch | undefined {
  const sum = operationOf(unwrap(end));
  const addends = sum?.operator === '+' ? [sum.left, sum.right] : [end];
  return addends.map((addend) => viewLengthMismatch(analysis, buffer, addend, 1)).find(Boolean);
}

/** For a test `i < view.byteLength`, where `i` is an index of the view's wider elements. */
export function indexBoundMismatch(analysis: Analysis, size: TSESTree.MemberExpression): UnitMismatch | undefined {
  const indexesView = (counter: Node): boolean =>
    analysis.file.graphs.index.variables.get(unwrap(counter))?.references.some(({ identifier }) => {
      const { parent } = identifier;
      const isIndex = parent.type === 'MemberExpression' && parent.property === identifier;
      return isIndex && analysis.same(identifier, counter) && analysis.same(parent.object, size.object);
    }) === true;
  const isBound = analysis
    .usesOf(size)
    .some((use) => use.role === 'operand' && use.operator.startsWith(use.isLeft ? '>' : '<') && indexesView(use.other));
  const unit = isBound ? bytesPerElement(analysis.typeNameOf(size.object)) : undefined;
  return unit === undefined ? undefined : mismatchOf(analysis, size, unit);
}

function isNamed(node: Node, end: 'start' | 'end'): boolean {
  const words = wordsOf(lastName(node)).join(' ');
  return suggests(words, end) && !suggests(words, 'amount');
}

/** Is `end`, which the call takes for a count, a position: `start` plus something, or a search that goes on from it? */
export function isEndOf(analysis: Analysis, call: CallNode, start: Node, end: Node): boolean {
  const [first, second] = [analysis.termOf(start), analysis.termOf(end)];
  if (!first || !second) return false;
  const { relations } = Path.at(analysis.file, undefined);
  const [from, to] = [relations.formOf(first), relations.formOf(second)];
  if (isConstant(from)) return false;

  // A count that is too large takes the rest, just as an end at the length would.
  const receiver = receiverOf(call);
  const whole = receiver && analysis.termOf(receiver);
  const spare = whole && difference(to, relations.sizeOf(whole));
  if (spare && isConstant(spare) && spare.constant >= 0) return false;

  if ([...from.factors].every(([part, factor]) => to.factors.get(part) === factor)) {
    // Taking as many elements as lie before the start is how an array is halved.
    const count = difference(to, from);
    const isHalf = first.kind === 'binary' && /^(?:>>>?|\/)$/.test(first.operator);
    return !isHalf && (!isConstant(count) || count.constant > 0);
  }
  // Two places that are searched for in the text that is cut are both positions.
  const isFound = (term: Term): boolean =>
    term.kind === 'call' &&
    does(calleeName(term), 'findsPosition') &&
    !!whole &&
    analysis.file.likelySame.same(receiverTerm(term) ?? term, whole);
  const isBetweenFinds = [from, to].every(
    ({ factors }) => factors.size === 1 && [...factors].every(([{ term }, factor]) => factor === 1 && isFound(term)),
  );
  if (isBetweenFinds) return true;
  if (second.kind === 'call' && second.args[1] && analysis.builtinOf(end)?.yields === 'miss') {
    return isConstant(difference(relations.formOf(second.args[1]), from));
  }
  return second.kind === 'parameter' && isNamed(start, 'start') && isNamed(end, 'end');
}

/** Is it a method, whose `length` counts its parameters, and not a function that is held in a property? */
export function isMethod(analysis: Analysis, node: TSESTree.MemberExpression): boolean {
  const key = lastName(node);
  const { callees, graphs, typing } = analysis.file;
  if (key === undefined || !(METHODS.has(key) || graphs.index.methods.has(key))) return false;
  const term = analysis.termOf(node);
  if (term?.kind === 'global') return does(term.name, 'listsEntries');
  if (term?.kind !== 'member') return false;
  const owner = callees.ownerOf(term.object);
  const member = owner && callees.memberOf(owner, key);
  if (member) return member.type === 'MethodDefinition' && member.kind === 'method' && member.value.params.length === 0;
  if (!METHODS.has(key)) return false;
  const isOfBuiltin = typing.ofObject(term)?.names.some((name) => name !== 'object') === true;
  return isOfBuiltin && analysis.typeNameOf(node) === 'function';
}
