import type { Analysis } from '../../../src/analysis/analysis';
import { expectsUndefined } from '../../../src/analysis/demands';
import { sourceOf } from '../../../src/evidence/presence';
import { calleeName, receiverTerm, resolve, type Term } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import { testsIn } from '../../../src/program/conditions';
import type { Use } from '../../../src/program/uses';
import {
  contains,
  isLoop,
  isWritten,
  lastName,
  operationOf,
  receiverOf,
  rewrap,
  type Node,
} from '../../../src/syntax/syntax';
import { EQUALITIES, isComparison } from '../../../src/values/comparisons';
import { isArithmeticOperator, isBitOperator } from '../../../src/values/operators';

/** `array[index]`, or a method that reads one element. */
export interface ElementRead {
  readonly node: Node;
  readonly array: Node;
  readonly index: Node;
  readonly method?: string;
}

export function elementReadOf(node: Node): ElementRead | undefined {
  if (node.type === 'MemberExpression') {
    return node.computed ? { node, array: node.object, index: node.property } : undefined;
  }
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) return undefined;
  const method = lastName(node.callee);
  const array = does(method, 'readsElement') ? receiverOf(node) : undefined;
  const [index] = node.arguments;
  return array && index && { node, array, index, method };
}

/** Is the element replaced or deleted without being read? `xs[i]++` and `xs[i] += 1` read it first. */
export function isOnlyWritten(node: Node): boolean {
  if (!isWritten(node)) return false;
  const { parent } = rewrap(node);
  return parent?.type !== 'UpdateExpression' && !(parent && operationOf(parent));
}

/** Does the code allow for there being no element, with a test, a default or `?.`? */
export function allowsForNothing(analysis: Analysis, read: Node): boolean {
  const isOptionalCall = ({ parent, node }: Use): boolean =>
    parent.type === 'CallExpression' && parent.callee === node && parent.optional;
  // With nothing to insert before, `insertBefore` appends.
  const isSibling = (use: Use): boolean =>
    use.role === 'argument' && use.index === 1 && lastName(use.call.callee) === 'insertBefore';
  return analysis.usesOf(read).some((use) => expectsUndefined(analysis, use) || isOptionalCall(use) || isSibling(use));
}

export function isOnlyCompared(analysis: Analysis, read: Node): boolean {
  return analysis.usesOf(read).every((use) => use.role === 'operand' && isComparison(use.operator));
}

/** Is the value an element of the array on every path, as the `last` of a loop over it is? */
function isElementOf({ file }: Analysis, outer: Term, array: Term): boolean {
  const seen = new Set<Term>();
  const holds = (each: Term): boolean => {
    const term = resolve(each);
    if (term.kind !== 'merge') {
      const source =
        sourceOf(term) ??
        (term.kind === 'call' && does(calleeName(term), 'readsElement') ? receiverTerm(term) : undefined);
      return source !== undefined && file.likelySame.same(source, array);
    }
    return seen.has(term) || (seen.add(term).size < 8 && term.inputs.every((input) => holds(input.term)));
  };
  return holds(outer);
}

/**
 * Is it compared with other elements of its array, and otherwise read only behind such a test? Then the missing one
 * ends the last run of equal ones.
 */
export function endsRun(analysis: Analysis, { node, array }: ElementRead): boolean {
  const site = analysis.siteOf(node);
  const whole = analysis.termOf(array);
  if (!site || !whole) return false;
  const testsRun = (test: Term | undefined): boolean =>
    test?.kind === 'binary' &&
    EQUALITIES.includes(test.operator) &&
    [test.left, test.right].every((side) => isElementOf(analysis, side, whole)) &&
    [test.left, test.right].some((side) => analysis.file.likelySame.same(side, site.term));
  if (analysis.usesOf(node).every((use) => testsRun(analysis.termOf(use.parent)))) return true;
  return (
    !isUsedUnchecked(analysis, node) &&
    analysis.file.conditions.along(site.guard).some((each) => each.kind === 'test' && testsRun(each.term))
  );
}

/**
 * Is the element computed with or taken apart, with no test since the read? One that is only compared, passed on or
 * tested for first is a look-ahead that allows for the end.
 */
export function isUsedUnchecked(analysis: Analysis, read: Node): boolean {
  const at = analysis.siteOf(read);
  if (!at) return false;
  const needsValue = (use: Use): boolean => {
    if (use.role === 'operand') return isArithmeticOperator(use.operator) || isBitOperator(use.operator);
    if (use.role === 'argument') return analysis.builtinOf(use.call)?.isPure === true;
    return use.role === 'object' || (use.parent.type === 'VariableDeclarator' && use.parent.id.type !== 'Identifier');
  };
  return analysis.usesOf(read).some((use) => {
    const site = needsValue(use) ? analysis.siteOf(use.node) : undefined;
    return (
      site !== undefined &&
      resolve(site.term) === resolve(at.term) &&
      analysis.file.conditions.along(site.guard, at.guard).length === 0
    );
  });
}

/** Is the place reached in every round of the loop, with no test inside the loop before it? */
export function isReachedInEveryRound(analysis: Analysis, place: Node, loop: Node | undefined): boolean {
  if (!loop || !(isLoop(loop) || loop.type === 'ForOfStatement' || loop.type === 'ForInStatement')) return true;
  // A variable that the loop changes may be a flag such as `first`.
  const isInside = (term: Term): boolean =>
    contains(loop.body, term.node) || (term.kind === 'merge' && term.loop === loop);
  const conditions = analysis.file.conditions.along(analysis.siteOf(place)?.guard);
  return ![...testsIn(conditions)].some(({ term }) => isInside(term));
}
