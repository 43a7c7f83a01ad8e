import { ITERATORS } from '../platform/methods';
import { enclosing, isCall, isFunction, lastName, rewrap, type Node } from '../syntax/syntax';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

/** The statement at the top level that holds the node. */
function unitOf(node: Node): Node {
  let unit = node;
  while (unit.parent && unit.parent.type !== 'Program') unit = unit.parent;
  return unit;
}

/** The places in the file at which an exception can turn into a result. */
function catchersOf({
  [INSIDE]: {
    file: { nodes },
  },
}: Analysis): Node[] {
  return [
    ...nodes.ofType('TryStatement'),
    ...['catch', 'allSettled', 'any', 'Promise'].flatMap((name) => nodes.callsOf(name)),
    ...nodes.callsOf('then').filter((call) => call.arguments.length > 1),
  ];
}

/** The mentions of a function that is declared, or stored in a variable, inside another. */
function usesOfName({ [INSIDE]: { file } }: Analysis, definition: Node): Node[] {
  const holder = definition.type === 'FunctionDeclaration' ? definition : rewrap(definition).parent;
  if (!holder || !/^(?:FunctionDeclaration|VariableDeclarator|AssignmentExpression)$/.test(holder.type)) return [];
  const name = 'left' in holder ? holder.left : 'id' in holder ? holder.id : undefined;
  const references = (name && file.graphs.index.variables.get(name)?.references) ?? [];
  return references.filter((each) => each.isRead()).map(({ identifier }) => identifier);
}

/** Is the node handed on, or a function that leads to it by its name? */
function isReachedByHanding(analysis: Analysis, start: Node): boolean {
  const reached = new Set([start]);
  for (const node of reached) {
    if (isHandedOn(node)) return true;
    for (
      let around = isFunction(node) ? node : enclosing(node, isFunction);
      around;
      around = enclosing(around, isFunction)
    )
      for (const mention of usesOfName(analysis, around)) reached.add(mention);
  }
  return false;
}

/** Is the node, or a function around it, handed to code that may catch what it throws? */
function isHandedOn(node: Node): boolean {
  const isCalled = (each: Node): boolean => each.parent?.type === 'CallExpression' && each.parent.callee === each;
  for (
    let inner = node, mayRunLater = node.type === 'Identifier' && !isCalled(node);
    inner.parent;
    inner = inner.parent
  ) {
    const { parent } = inner;
    mayRunLater ||= isFunction(inner);
    if (parent.type === 'JSXExpressionContainer' && mayRunLater) return true;
    if (!isCall(parent) || parent.callee === inner || !mayRunLater) continue;
    if (!ITERATORS.has(lastName(parent.callee))) return true;
  }
  return false;
}

/**
 * May an exception at the node be part of how the program works? That is so if code of this file that can lead here
 * has a `catch`, or gives that code to a function that cannot be seen.
 */
export function mayBeCaught(analysis: Analysis, node: Node): boolean {
  const { source } = analysis[INSIDE].file;
  const catching = new Set(catchersOf(analysis).map(unitOf));
  const units = new Set([unitOf(node)]);
  if (isReachedByHanding(analysis, enclosing(node, isFunction) ?? source.ast)) return true;
  // A method may be called through a parent class or an interface, by code that never names its owner.
  const isOwner = (each: Node): each is Node => each.type === 'ClassBody' || each.type === 'ObjectExpression';
  if (catching.size > 0 && enclosing(node, isOwner)) return true;
  for (const unit of units) {
    if (catching.has(unit)) return true;
    const declaration = 'declaration' in unit && unit.declaration ? unit.declaration : unit;
    const variables = source.getDeclaredVariables(declaration).filter(({ defs }) => defs[0]?.type !== 'Parameter');
    // What is stored in a property, as `exports.parse = …` is, can be reached from anywhere.
    if (variables.length === 0 && catching.size > 0) return true;
    for (const { identifier } of variables.flatMap(({ references }) => references)) {
      if (isReachedByHanding(analysis, identifier) || (catching.size > 0 && enclosing(identifier, isOwner)))
        return true;
      units.add(unitOf(identifier));
    }
  }
  return false;
}
