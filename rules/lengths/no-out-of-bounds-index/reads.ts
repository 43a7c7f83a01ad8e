import type { Analysis, Use } from '../../../src/analysis/analysis';
import { expectsUndefined } from '../../../src/analysis/demands';
import { does } from '../../../src/platform/traits';
import { isWritten, lastName, operationOf, receiverOf, rewrap, type Node } from '../../../src/syntax/syntax';
import { isComparison } from '../../../src/values/comparisons';
import { isArithmeticOperator, isBitOperator } from '../../../src/values/operators';

/** `list[index]`, or a method that reads one element. */
export interface Access {
  readonly node: Node;
  readonly list: Node;
  readonly index: Node;
  readonly method?: string;
}

export function accessOf(node: Node): Access | undefined {
  if (node.type === 'MemberExpression') return { node, list: node.object, index: node.property };
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) return undefined;
  const method = lastName(node.callee);
  const list = does(method, 'readsElement') ? receiverOf(node) : undefined;
  const [index] = node.arguments;
  return list && index && { node, list, index, method };
}

/** Is the element replaced or deleted without being read? `xs[i]++` and `xs[i] += 1` read it first. */
export function isOnlyWritten({ node }: Access): boolean {
  if (!isWritten(node)) return false;
  const { parent } = rewrap(node);
  return parent?.type !== 'UpdateExpression' && !(parent && operationOf(parent));
}

/** Does the code allow for there being no element, with a test, a default or `?.`? */
export function allowsForNothing(analysis: Analysis, { node }: Access): boolean {
  return analysis.usesOf(node).some((use) => expectsUndefined(analysis, use));
}

export function isOnlyCompared(analysis: Analysis, { node }: Access): boolean {
  return analysis.usesOf(node).every((use) => use.role === 'operand' && isComparison(use.operator));
}

/**
 * Is the element computed with or taken apart, with no test since the read? One that is only compared, passed on or
 * tested for first is a look-ahead that allows for the end.
 */
export function isUsedUnchecked(analysis: Analysis, { node, method }: Access): boolean {
  // Past the end it gives '', which joins without harm.
  if (method === 'charAt') return false;
  const needsValue = (use: Use): boolean => {
    if (use.role === 'operand') return isArithmeticOperator(use.operator) || isBitOperator(use.operator);
    if (use.role === 'argument') return analysis.builtinOf(use.call)?.isPure === true;
    return use.role === 'object' || (use.parent.type === 'VariableDeclarator' && use.parent.id.type !== 'Identifier');
  };
  const testsBefore = (place: Node): number => analysis.factsAt(place).tests.length;
  return analysis
    .usesOf(node)
    .some((use) => needsValue(use) && analysis.same(use.node, node) && testsBefore(use.node) === testsBefore(node));
}
