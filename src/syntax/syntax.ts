import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isForeignWrapper } from './dialects';

export type Node = TSESTree.Node;
export type Variable = TSESLint.Scope.Variable;
export type CallNode = TSESTree.CallExpression | TSESTree.NewExpression;
export type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;
export type OperationNode = TSESTree.BinaryExpression | TSESTree.AssignmentExpression;
export type LoopNode = TSESTree.ForStatement | TSESTree.WhileStatement | TSESTree.DoWhileStatement;

type Wrapper =
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion
  | TSESTree.ChainExpression;

/** Is it syntax that leaves the value of the expression inside as it is? */
export function isWrapper(node: Node): node is Wrapper {
  const { type } = node;
  return (
    type === 'TSAsExpression' ||
    type === 'TSNonNullExpression' ||
    type === 'ChainExpression' ||
    type === 'TSSatisfiesExpression' ||
    type === 'TSTypeAssertion' ||
    isForeignWrapper(type)
  );
}

export function unwrap(node: Node): Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The node with the wrappers around it. */
export function rewrap(node: Node): Node {
  let outer = node;
  while (outer.parent && isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression' || node.type === 'ArrowFunctionExpression';

export const isCall = (node: Node): node is CallNode => node.type === 'CallExpression' || node.type === 'NewExpression';

export const LOOPS = ['ForStatement', 'WhileStatement', 'DoWhileStatement'] as const;

export const isLoop = (node: Node): node is LoopNode =>
  node.type === 'ForStatement' || node.type === 'WhileStatement' || node.type === 'DoWhileStatement';

export const contains = (outer: Node, inner: Node): boolean =>
  outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];

/** The name in `a.name`, `a['name']`, `a.#name` or a property's definition. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'Literal') return typeof key.value === 'string' || !computed ? String(key.value) : undefined;
  if (computed) return undefined;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Identifier' ? key.name : undefined;
}

/** The last name in `name` or `a.b.name`. */
export function lastName(node: Node): string | undefined {
  const inner = unwrap(node);
  if (inner.type === 'MemberExpression') return keyName(inner.property, inner.computed);
  return inner.type === 'Identifier' ? inner.name : undefined;
}

/** The `a` of `a.method()`. */
export function receiverOf(call: CallNode): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.object : undefined;
}

export function enclosing<T extends Node>(node: Node, test: (ancestor: Node) => ancestor is T): T | undefined {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) if (test(ancestor)) return ancestor;
  return undefined;
}

/** The name that a function is declared under or assigned to. */
export function functionName(node: Node): string | undefined {
  if ('id' in node && node.id?.type === 'Identifier') return node.id.name;
  if (node.type === 'TSMethodSignature') return keyName(node.key, node.computed);
  const { parent } = rewrap(node);
  if (parent?.type === 'VariableDeclarator') return lastName(parent.id);
  if (parent?.type === 'AssignmentExpression') return lastName(parent.left);
  return parent && 'key' in parent && 'computed' in parent ? keyName(parent.key, parent.computed) : undefined;
}

export interface Operation {
  readonly operator: string;
  readonly left: Node;
  readonly right: Node;
}

/** The `+` of `a + b` and of `a += b`. */
export const operatorOf = (node: OperationNode): string =>
  node.type === 'BinaryExpression' ? node.operator : node.operator.slice(0, -1);

/** Reads `a + b` and `a += b` alike. */
export function operationOf(node: Node): Operation | undefined {
  if (node.type === 'BinaryExpression') return node;
  if (node.type !== 'AssignmentExpression') return undefined;
  const operator = operatorOf(node);
  return operator === '' || isLogical(operator) ? undefined : { operator, left: node.left, right: node.right };
}

export const isLogical = (operator: string): boolean => operator === '&&' || operator === '||' || operator === '??';

/** Is it the target of an assignment, an update or a `delete`? */
export function isWritten(node: Node): boolean {
  const target = rewrap(node);
  const { parent } = target;
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === target;
    case 'Property':
      return parent.value === target && parent.parent.type === 'ObjectPattern';
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    default:
      return false;
  }
}

export function findVariable(source: TSESLint.SourceCode, node: Node, name: string): Variable | undefined {
  for (let scope: TSESLint.Scope.Scope | null = source.getScope(node); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

/** Is the node part of a test that decides whether to throw, or that is passed to an assertion? */
export function guardsThrow(node: Node): boolean {
  let test = node;
  while (test.parent?.type === 'LogicalExpression' || test.parent?.type === 'UnaryExpression') test = test.parent;
  const { parent } = test;
  if (parent?.type === 'CallExpression') return parent.parent.type === 'ExpressionStatement';
  const branches =
    parent?.type === 'IfStatement'
      ? [parent.consequent, parent.alternate]
      : parent?.type === 'SwitchCase'
        ? parent.consequent
        : [];
  const statements = (test.type === 'SwitchCase' ? test.consequent : branches).map((branch) =>
    branch?.type === 'BlockStatement' ? branch.body.at(-1) : branch,
  );
  return statements.some((statement) => statement?.type === 'ThrowStatement');
}

/** Where the variable is declared as a value. A type may have the same name, and come first. */
export const definitionOf = ({ defs }: Variable): Variable['defs'][number] | undefined =>
  defs.find(({ type }) => type !== 'Type');

export const declaredName = (variable: Variable): TSESTree.Identifier | undefined =>
  variable.identifiers.find((id) => id === definitionOf(variable)?.name);
