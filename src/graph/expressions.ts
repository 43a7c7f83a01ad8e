import type { TSESTree } from '@typescript-eslint/utils';

import { isLogical, keyName, lastName, unwrap, type Node } from '../syntax/syntax';
import { mayNeverReturn } from './assertions';
import { BUDGETS } from './budgets';
import { call } from './calls';
import { foreign } from './foreign';
import { arrayLiteral, classLiteral, objectLiteral, templateLiteral } from './literals';
import { readMember, readName, readThis, writeName } from './names';
import { assign, writeTarget } from './patterns';
import { type Merge, type Site, type Term } from './terms';
import type { Walk } from './walk';

/** Walks an expression, and records the term of each part. */
export function evaluate(walk: Walk, node: Node): Term {
  if (walk.nesting >= BUDGETS.nesting) return skip(walk, node);
  walk.nesting++;
  const term = termOf(walk, node);
  walk.nesting--;
  return walk.record(node, term);
}

/** Passes over an expression, giving up whatever it writes. */
export function skip(walk: Walk, node: Node): Term {
  for (const change of walk.graphs.index.changesWithin(node.range)) {
    if (change.type === 'Identifier' && walk.graphs.isWrittenIn(change, walk.graph))
      writeName(walk, change, walk.unknown(change));
  }
  walk.forget();
  return walk.unknown(node);
}

/** The value of `test ? onTrue() : onFalse()`. */
export function choose(
  walk: Walk,
  node: Node,
  test: Term,
  onTrue: () => Term,
  onFalse: () => Term,
  operator?: '&&' | '||',
): Term {
  const inputs: Site[] = [];
  const take = (branch: () => Term) => (): void => {
    const value = branch();
    if (value.kind === 'call' && value.guard === walk.guard && mayNeverReturn(value, walk.graphs.index))
      walk.pass('survived', value);
    inputs.push(walk.site(value));
  };
  walk.fork(node, test, take(onTrue), take(onFalse));
  const right = inputs[operator === '&&' ? 0 : 1]?.term;
  const logic: Merge['logic'] = operator && right && { operator, left: test, right };
  return walk.merge(node, inputs, undefined, logic);
}

function logical(walk: Walk, node: Node, operator: string, left: Term, right: () => Term): Term {
  if (operator === '&&') return choose(walk, node, left, right, () => left, operator);
  if (operator === '||') return choose(walk, node, left, () => left, right, operator);
  const isMissing = walk.binary(node, left, '==', walk.constant(node, null));
  return choose(walk, node, isMissing, right, () => left);
}

function assignment(walk: Walk, node: TSESTree.AssignmentExpression): Term {
  const operator = node.operator.slice(0, -1);
  if (operator === '' && unwrap(node.left).type !== 'MemberExpression') {
    const value = evaluate(walk, node.right);
    assign(walk, unwrap(node.left), value);
    return value;
  }
  const left = evaluate(walk, node.left);
  const store = (value: Term): Term => {
    writeTarget(walk, node.left, left, value);
    return value;
  };
  if (isLogical(operator)) return logical(walk, node, operator, left, () => store(evaluate(walk, node.right)));
  const right = evaluate(walk, node.right);
  return store(operator === '' ? right : walk.binary(node, left, operator, right));
}

function update(walk: Walk, node: TSESTree.UpdateExpression): Term {
  const operand = evaluate(walk, node.argument);
  const next = walk.unary(node, node.operator, operand);
  writeTarget(walk, node.argument, operand, next);
  return node.prefix ? next : walk.unary(node, 'numeric', operand);
}

function unary(walk: Walk, node: TSESTree.UnaryExpression): Term {
  const operand = evaluate(walk, node.argument);
  if (node.operator === 'delete') walk.forget();
  if (node.operator === '-' && node.argument.type === 'Literal' && operand.kind === 'constant') {
    const { value } = operand;
    if (typeof value === 'number' || typeof value === 'bigint') return walk.constant(node, -value);
  }
  return walk.unary(node, node.operator, operand);
}

function chain(walk: Walk, node: TSESTree.ChainExpression): Term {
  const before = walk.save();
  const inner = evaluate(walk, node.expression);
  if (walk.env.head !== before.head) {
    // The chain may stop anywhere, before or after each of its writes.
    const after = walk.leave();
    walk.restore(before);
    skip(walk, node);
    walk.meet(node, [...after, ...walk.leave()]);
  }
  // A test inside the chain may not have been made.
  walk.guard = before.guard;
  return walk.alias(node, 'optional', inner);
}

function cast(walk: Walk, node: TSESTree.TSAsExpression | TSESTree.TSTypeAssertion): Term {
  const inner = evaluate(walk, node.expression);
  const { typeAnnotation: type } = node;
  if (type.type === 'TSTypeReference' && lastName(type.typeName) === 'const') return inner;
  return walk.alias(node, 'cast', inner);
}

function termOf(walk: Walk, node: Node): Term {
  switch (node.type) {
    case 'Identifier':
      return readName(walk, node, node.name);
    case 'MemberExpression': {
      const object = evaluate(walk, node.object);
      const key = keyName(node.property, node.computed);
      return readMember(walk, node, object, key, key === undefined ? evaluate(walk, node.property) : undefined);
    }
    case 'Literal':
      return 'regex' in node ? walk.unknown(node) : walk.constant(node, node.value);
    case 'CallExpression':
    case 'NewExpression':
      return call(walk, node);
    case 'ThisExpression':
      return readThis(walk, node);
    case 'BinaryExpression':
      return walk.binary(node, evaluate(walk, node.left), node.operator, evaluate(walk, node.right));
    case 'AssignmentExpression':
      return assignment(walk, node);
    case 'LogicalExpression':
      return logical(walk, node, node.operator, evaluate(walk, node.left), () => evaluate(walk, node.right));
    case 'ConditionalExpression':
      return choose(
        walk,
        node,
        evaluate(walk, node.test),
        () => evaluate(walk, node.consequent),
        () => evaluate(walk, node.alternate),
      );
    case 'UnaryExpression':
      return unary(walk, node);
    case 'UpdateExpression':
      return update(walk, node);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return walk.leaf(node, { kind: 'function', definition: node });
    case 'ArrayExpression':
      return arrayLiteral(walk, node);
    case 'ObjectExpression':
      return objectLiteral(walk, node);
    case 'TemplateLiteral':
      return templateLiteral(walk, node);
    case 'ClassExpression':
    case 'ClassDeclaration':
      return classLiteral(walk, node);
    case 'SequenceExpression':
      return node.expressions.map((part) => evaluate(walk, part)).at(-1) ?? walk.unknown(node);
    case 'ChainExpression':
      return chain(walk, node);
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return cast(walk, node);
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSInstantiationExpression':
      return evaluate(walk, node.expression);
    case 'AwaitExpression': {
      const inner = evaluate(walk, node.argument);
      walk.forget();
      walk.handOver(node);
      return walk.alias(node, 'awaited', inner);
    }
    case 'MetaProperty':
    case 'FunctionDeclaration':
      return walk.unknown(node);
    default:
      return foreign(walk, node);
  }
}
