import type { Analysis } from '../../../src/analysis/analysis';
import { callsNear, readsNear, type MethodCall } from '../../../src/analysis/nearby';
import { BUDGETS } from '../../../src/graph/budgets';
import type { Term } from '../../../src/graph/terms';
import { contains, enclosing, isLoop, type Node } from '../../../src/syntax/syntax';
import { isComparison } from '../../../src/values/comparisons';
import { endsRun, isOnlyCompared, isUsedUnchecked, type ElementRead } from './element-reads';

/** `charAt` gives '' past the end, which joins without harm, and a comparison just fails. */
export const isHarmless = (analysis: Analysis, read: ElementRead): boolean =>
  read.method === 'charAt' || isOnlyCompared(analysis, read.node);

/** Some loops go round once more on purpose, to deal with what is left at the end. */
export function isExtraRoundMeant(analysis: Analysis, read: ElementRead, body: Node): boolean {
  if (read.method === 'charAt' || endsRun(analysis, read)) return true;
  // A scanner reads one past the end on purpose, and compares the NaN away.
  if (read.method !== undefined && isOnlyCompared(analysis, read.node)) return true;
  const isTestInBody = (node: Node): boolean =>
    contains(body, node) && node.type === 'BinaryExpression' && isComparison(node.operator);
  const testsForEnd = ['length', 'byteLength']
    .flatMap((key) => readsNear(analysis, read.node, key))
    .some(
      (length) =>
        analysis.same(length.object, read.array) &&
        analysis
          .usesOf(length)
          .some((use) => use.role === 'operand' && isTestInBody(use.parent) && analysis.same(use.other, read.index)),
    );
  return testsForEnd && !isUsedUnchecked(analysis, read.node);
}

/** Can the array be longer by now than the length that the index was made from? */
export function mayHaveGrown(analysis: Analysis, array: Node, index: Term, element: Term): boolean {
  const name = analysis.typeNameOf(array);
  const object = analysis.termOf(array);
  if (!object || (name !== undefined && name !== 'Array')) return false;
  // It has grown on some paths, and what measured it on those cannot be told from what did on the others.
  if (element.kind === 'member' && element.extent?.kind === 'merge' && !element.extent.loop) return true;
  if (index.kind === 'member' && element.kind === 'member' && index.epoch !== element.epoch) return true;
  const insertsBefore = ({ call, receiver }: MethodCall): boolean =>
    call.arguments.length > 2 && call.range[1] <= array.range[0] && analysis.same(receiver, array);
  if (callsNear(analysis, array, 'splice').some(insertsBefore)) return true;
  const isMadeHere = object.kind !== 'parameter' && object.kind !== 'member';
  // An array that is made here has the length that stores give it, and any array has an element that was just stored.
  const isStore = (term: Term): boolean =>
    term.kind === 'member' &&
    term.index !== undefined &&
    term.node.parent?.type === 'AssignmentExpression' &&
    term.node.parent.left === term.node &&
    analysis.file.likelySame.same(term.object, object) &&
    (isMadeHere || (term.node.parent.range[1] <= array.range[0] && analysis.file.likelySame.same(term.index, index)));
  const { graph, order } = element;
  return graph.terms.slice(Math.max(0, order - BUDGETS.nearbyTerms), order + BUDGETS.nearbyTerms).some(isStore);
}

/** Does the loop that has the test do something before the read, which its extra round may be there for? */
export function doesMoreFirst(read: Node, test: Node): boolean {
  const loop = enclosing(test, isLoop);
  const statements =
    loop?.test && contains(loop.test, test) && loop.body.type === 'BlockStatement' ? loop.body.body : [];
  return statements.some(({ type, range }) => type !== 'VariableDeclaration' && range[1] <= read.range[0]);
}
