import type { TSESTree } from '@typescript-eslint/utils';
import { BUDGETS } from '../graph/budgets';
import type { Term } from '../graph/terms';
import { isExported } from '../graph/variables';
import { ITERATORS, METHODS } from '../platform/methods';
import { does } from '../platform/traits';
import {
  enclosing,
  isCall,
  isFunction,
  isWritten,
  keyName,
  lastName,
  operationOf,
  receiverOf,
  rewrap,
  unwrap,
  type CallNode,
  type FunctionNode,
  type Node,
} from '../syntax/syntax';
import type { Program } from './program';

type Role =
  /** An operand of a binary operator, a compound assignment or a `case`. */
  | { readonly role: 'operand'; readonly operator: string; readonly other: Node; readonly isLeft: boolean }
  | { readonly role: 'unary'; readonly operator: string }
  | { readonly role: 'argument'; readonly call: CallNode; readonly index: number }
  /** The object of `value.key`, and the call if that is a method. */
  | { readonly role: 'object'; readonly key: string | undefined; readonly call: CallNode | undefined }
  | { readonly role: 'index'; readonly member: TSESTree.MemberExpression }
  /** Assigned to a property or an element. */
  | { readonly role: 'stored'; readonly target: TSESTree.MemberExpression }
  /** `isPublic`: callers outside the file may get it. The callers inside are followed. */
  | { readonly role: 'returned'; readonly from: FunctionNode; readonly isPublic: boolean }
  /** `tested`: for truth, or by `??` for presence. */
  | { readonly role: 'tested' | 'printed' | 'escaped' };

/** One thing that is done with a value. */
export type Use = Role & {
  /** The expression that holds the value there, and the one around it. */
  readonly node: Node;
  readonly parent: Node;
  /** The variables and properties that it has been stored in on the way. */
  readonly names: readonly string[];
};

/** Can the value of `source` be that of `read`, through aliases, stores and merges? `known` holds earlier answers. */
function reaches(read: Term, source: Term, known: Map<Term, boolean>): boolean {
  if (read.kind === 'binary' || read.kind === 'call') return read === source;
  return known.get(read) ?? leadsTo(read, source, known);
}

function leadsTo(read: Term, source: Term, known: Map<Term, boolean>): boolean {
  const pending: Term[] = [read];
  /** Each term that has been met, and the one that led to it. */
  const ledBy = new Map<Term, Term | undefined>().set(read, undefined);
  const follow = (next: Term, from: Term): void => {
    if (ledBy.has(next)) return;
    ledBy.set(next, from);
    pending.push(next);
  };
  let steps = 0;
  for (let term = pending.pop(); term; term = pending.pop()) {
    const isUnwritten = (term.kind === 'cell' || term.kind === 'member') && !term.written;
    if (term === source || isUnwritten || known.get(term) === true || steps >= BUDGETS.uses) {
      for (let later: Term | undefined = term; later; later = ledBy.get(later)) known.set(later, true);
      return true;
    }
    // Only a loop carries a value to an earlier place.
    const isBefore =
      term.graph === source.graph && term.order < source.order && (!term.nest || term.nest !== source.nest);
    if (known.has(term) || isBefore) continue;
    steps++;
    if (term.kind === 'alias') follow(term.inner, term);
    else if (term.kind === 'merge') for (const input of term.inputs.slice(0, BUDGETS.uses)) follow(input.term, term);
    else if ((term.kind === 'cell' || term.kind === 'member') && term.written) follow(term.written, term);
  }
  for (const term of ledBy.keys()) known.set(term, false);
  return false;
}

/** The `xs[i]` or `map.get(key)` at a mention of a collection, or the name that a loop or a callback gives each element. */
function elementReadFrom(list: Node): Node | undefined {
  const { parent } = list;
  if (parent?.type === 'ForOfStatement')
    return parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0].id : undefined;
  if (parent?.type !== 'MemberExpression' || parent.object !== list || isWritten(parent)) return undefined;
  const method = lastName(parent);
  const call = parent.parent;
  if (method === undefined || !isCall(call)) return method === undefined ? parent : undefined;
  const [callback] = call.arguments;
  if (callback && isFunction(callback)) return callback.params[ITERATORS.get(method) ?? -1];
  return method === 'get' || METHODS.get(method)?.[0]?.type === 'element' ? call : undefined;
}

/**
 * Everything that is done with the value of an expression, followed through variables, fields, and the arguments and
 * results of this file's functions. Where `follows` says so, the result of a use is followed in its place.
 * `seen` gathers the expressions that hold the value.
 */
export function usesOf(
  file: Pick<Program, 'graphs' | 'callees'>,
  start: Node,
  follows: (use: Use) => boolean = () => false,
  seen = new Set<Node>(),
): Use[] {
  const { graphs, callees } = file;
  const uses: Use[] = [];
  let isSpent = false;

  function intoReads(reads: readonly Node[], value: Node, names: readonly string[]): void {
    const source = graphs.siteOf(value)?.term;
    const known = new Map<Term, boolean>();
    for (const read of reads) {
      if (seen.has(read)) continue;
      if (isSpent) return;
      const term = graphs.siteOf(read)?.term;
      if (!term || !source || reaches(term, source, known)) visit(read, names);
    }
  }

  /** False if the target is a pattern, or a variable that other files can read. */
  function intoTarget(target: Node, value: Node, names: readonly string[]): boolean {
    const name = lastName(target);
    const variable = graphs.index.variables.get(target);
    if (name === undefined) return false;
    if (variable) intoReads(graphs.index.readsOf(variable), value, [...names, name]);
    else if (target.type === 'MemberExpression')
      intoReads(graphs.index.readsLike(target, name), value, [...names, name]);
    return variable !== undefined && !isExported(variable);
  }

  /** Follows an entry of an object literal to where it is read from the literal's variable. */
  function intoProperty(property: TSESTree.Property, names: readonly string[]): void {
    const holder = rewrap(property.parent).parent;
    const variable = holder?.type === 'VariableDeclarator' ? graphs.index.variables.get(holder.id) : undefined;
    const key = keyName(property.key, property.computed);
    if (!variable || key === undefined) return;
    const reads = graphs.index.readsOf(variable).flatMap((read) => rewrap(read).parent ?? []);
    intoReads(
      reads.filter((read) => read.type === 'MemberExpression' && lastName(read) === key),
      property.value,
      [...names, key],
    );
  }

  /** Follows what is pushed to a list, or set in a map, to where an element is read. */
  function intoElements(call: CallNode, index: number, names: readonly string[]): void {
    const [method, list] = [lastName(call.callee), receiverOf(call)];
    const name = list && lastName(list);
    if (!list || name === undefined || !(does(method, 'grows') || (method === 'set' && index === 1))) return;
    const variable = graphs.index.variables.get(list);
    const reads = variable
      ? graphs.index.readsOf(variable)
      : list.type === 'MemberExpression'
        ? graphs.index.readsLike(list, name)
        : [];
    for (const element of reads.flatMap((read) => elementReadFrom(rewrap(read)) ?? [])) {
      if (element.type === 'Identifier') intoTarget(element, element, [...names, name]);
      else visit(element, [...names, name]);
    }
  }

  function intoParameter(call: CallNode, index: number, names: readonly string[]): boolean {
    const term = graphs.siteOf(call)?.term;
    const declared =
      term?.kind === 'call' && index < term.args.length
        ? callees.of(term)?.definition.params.filter((each) => lastName(each) !== 'this')[index]
        : undefined;
    const parameter = declared?.type === 'AssignmentPattern' ? declared.left : declared;
    return parameter?.type === 'Identifier' && intoTarget(parameter, parameter, names);
  }

  function visit(inner: Node, names: readonly string[]): void {
    const node = rewrap(inner);
    const { parent } = node;
    if (!parent || seen.has(node)) return;
    const add = (role: Role): void => {
      const use = Object.assign(role, { node, parent, names });
      if (!follows(use)) uses.push(use);
      else carryOn(role.role === 'object' ? (role.call ?? parent) : parent, names);
    };
    if (seen.size >= BUDGETS.uses) {
      if (!isSpent) uses.push({ role: 'escaped', node, parent, names });
      isSpent = true;
      return;
    }
    seen.add(node);

    const operation = operationOf(parent);
    if (operation) {
      const isLeft = operation.left === node;
      return add({
        role: 'operand',
        operator: operation.operator,
        other: isLeft ? operation.right : operation.left,
        isLeft,
      });
    }
    if (isCall(parent) && parent.callee !== node) {
      const index = parent.arguments.findIndex((argument) => argument === node);
      intoElements(parent, index, names);
      return intoParameter(parent, index, names) ? undefined : add({ role: 'argument', call: parent, index });
    }
    if (parent.type === 'ReturnStatement' || (parent.type === 'ArrowFunctionExpression' && parent.body === node)) {
      const from = enclosing(node, isFunction);
      if (!from) return;
      const { calls, isComplete } = callees.callersOf(from);
      uses.push({ role: 'returned', from, isPublic: !isComplete, node, parent, names });
      for (const call of calls) visit(call.node, names);
      return;
    }
    switch (parent.type) {
      case 'VariableDeclarator':
        return intoTarget(parent.id, node, names) ? undefined : add({ role: 'escaped' });
      case 'AssignmentExpression':
        return parent.right === node ? assigned(parent, node, names) : add({ role: 'tested' });
      case 'UnaryExpression':
      case 'UpdateExpression':
        return add(parent.operator === '!' ? { role: 'tested' } : { role: 'unary', operator: parent.operator });
      case 'MemberExpression': {
        if (parent.object !== node) return add({ role: 'index', member: parent });
        const call = rewrap(parent).parent;
        return add({
          role: 'object',
          key: lastName(parent),
          call: call && isCall(call) && unwrap(call.callee) === parent ? call : undefined,
        });
      }
      case 'LogicalExpression':
        if (parent.left === node) add({ role: 'tested' });
        return parent.left === node && parent.operator === '&&' ? undefined : visit(parent, names);
      case 'ConditionalExpression':
        return parent.test === node ? add({ role: 'tested' }) : visit(parent, names);
      case 'SequenceExpression':
        return parent.expressions.at(-1) === node ? visit(parent, names) : undefined;
      case 'ForStatement':
      case 'IfStatement':
      case 'WhileStatement':
      case 'DoWhileStatement':
        return parent.test === node ? add({ role: 'tested' }) : undefined;
      case 'SwitchStatement':
        for (const { test } of parent.cases)
          if (test) add({ role: 'operand', operator: '===', other: test, isLeft: true });
        return;
      case 'Property':
        if (parent.value === node) intoProperty(parent, names);
        return add({ role: 'escaped' });
      case 'TemplateLiteral':
        return add({ role: 'printed' });
      case 'ExpressionStatement':
        return;
      default:
        return add({ role: 'escaped' });
    }
  }

  /** `value` is the right side of a plain assignment, or a compound assignment itself. */
  function assigned(assignment: TSESTree.AssignmentExpression, value: Node, names: readonly string[]): void {
    const target = unwrap(assignment.left);
    if (!intoTarget(target, value, names)) {
      const role: Role = target.type === 'MemberExpression' ? { role: 'stored', target } : { role: 'escaped' };
      uses.push({ ...role, node: value, parent: assignment, names });
    }
    visit(assignment, names);
  }

  function carryOn(result: Node, names: readonly string[]): void {
    if (result.type === 'AssignmentExpression' && !seen.has(result)) assigned(result, result, names);
    else visit(result, names);
  }

  carryOn(start, []);
  return uses;
}
