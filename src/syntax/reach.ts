import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { firstWhere, type Nodes } from './nodes';
import {
  enclosing,
  findVariable,
  functionName,
  isCall,
  isFunction,
  keyName,
  lastName,
  receiverOf,
  rewrap,
  unwrap,
  type CallNode,
  type FunctionNode,
  type Node,
  type Variable,
} from './syntax';

/** The nodes at which the text has a match of a global pattern. Unlike the listings, this finds types too. */
export const nodesSpelling = (source: TSESLint.SourceCode, pattern: RegExp): Node[] =>
  Array.from(source.text.matchAll(pattern), ({ index, 0: match }) => nodeAt(source, index + match.length - 1));

/** The innermost node at an offset of the text, types included. */
function nodeAt(source: TSESLint.SourceCode, offset: number): Node {
  let node: Node = source.ast;
  for (let inner: Node | undefined = node; inner; inner = childAt(source, node, offset)) node = inner;
  return node;
}

function childAt({ visitorKeys }: TSESLint.SourceCode, node: Node, offset: number): Node | undefined {
  for (const key of visitorKeys[node.type] ?? []) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
    const found = Array.isArray(child) ? child[firstWhere(child, (each) => !each || each.range[1] > offset)] : child;
    if (found?.range && found.range[0] <= offset && offset < found.range[1]) return found;
  }
  return undefined;
}

/** Does the value of the child go into that of its parent, as far as the origins in question are concerned? */
export type Carries = (
  parent: TSESTree.MemberExpression | TSESTree.BinaryExpression | TSESTree.UnaryExpression | CallNode,
) => boolean;

/**
 * The expressions that a value from a rare origin may get to. It goes forward by syntax and names alone: a property is
 * one with all of its name, and a list or a function is one with what it holds or returns. That takes in more than the
 * graph would, and spares the graph of each function that no origin reaches.
 */
export class Reach {
  private readonly reached = new Set<Node | Variable | string>();
  private readonly pending: Node[] = [];
  private functions: Map<string | undefined, FunctionNode[]> | undefined;

  constructor(
    private readonly source: TSESLint.SourceCode,
    private readonly nodes: Nodes,
    origins: Iterable<Node>,
    private readonly carries: Carries,
  ) {
    for (const origin of origins) this.start(origin);
    for (let node = this.pending.pop(); node; node = this.pending.pop()) this.follow(node);
  }

  has(node: Node): boolean {
    return this.reached.has(node);
  }

  private isNew(place: Node | Variable | string | undefined): boolean {
    return place !== undefined && this.reached.size < this.reached.add(place).size;
  }

  private add(node: Node): void {
    if (this.isNew(node)) this.pending.push(node);
  }

  private start(node: Node): void {
    const { parent } = node;
    // A comment lies in a statement or a list of members.
    if (!parent || /(?:Statement|Body)$/.test(node.type)) return;
    if (parent.type === 'MemberExpression' && parent.property === node && lastName(parent) !== undefined)
      this.add(parent);
    else if (parent.type === 'Property' && parent.parent.type === 'ObjectPattern') this.store(parent.value);
    else if (parent.type === 'ImportSpecifier') this.store(parent.local);
    else this.add(node);
    if (node.type === 'UpdateExpression') this.store(node.argument);
    else if (node.type === 'AssignmentExpression') this.store(node.left);
  }

  private follow(node: Node): void {
    const { parent } = node;
    if (node.type === 'FunctionDeclaration' || /^TS(?:DeclareFunction|\w+Declaration)$/.test(node.type))
      return this.store((node as TSESTree.FunctionDeclaration).id);
    switch (parent?.type) {
      case 'MemberExpression':
        // An element, and a method, have their value from the object.
        if (parent.object === node && (parent.computed || isCalled(parent) || this.carries(parent))) this.add(parent);
        return;
      case 'BinaryExpression':
      case 'UnaryExpression':
        return this.carries(parent) ? this.add(parent) : undefined;
      case 'CallExpression':
      case 'NewExpression':
        return this.pass(node, parent);
      case 'ConditionalExpression':
        return parent.test === node ? undefined : this.add(parent);
      case 'VariableDeclarator':
        return this.store(parent.id);
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        this.store(parent.left);
        return this.add(parent);
      case 'ForOfStatement':
        return this.store(parent.left);
      case 'ReturnStatement':
        return this.add(enclosing(parent, isFunction) ?? parent);
      case 'TSEnumMember':
        this.storeKey(keyName(parent.id, false));
        return this.add(parent.parent);
      case 'Identifier':
      case 'ObjectPattern':
      case 'ArrayPattern':
      case 'RestElement':
        // The type that is written for it.
        return this.store(parent);
      default:
        if (parent && 'key' in parent) this.storeKey(keyName(parent.key, 'computed' in parent && parent.computed));
        if (parent && !/(?:Statement|Program|Case|ClassBody|InterfaceBody)$/.test(parent.type)) this.add(parent);
    }
  }

  private pass(node: Node, call: CallNode): void {
    if (mayHandOn(call, node) && this.carries(call)) this.add(call);
    for (const argument of call.arguments) if (argument !== node) this.storeParameters(argument);
    const at = call.arguments.indexOf(node as TSESTree.Expression);
    if (at === -1) return;
    this.storeParameters(call.callee, at);
    if (/^(?:push|unshift|set|add)$/.test(lastName(call.callee) ?? '')) this.store(receiverOf(call));
  }

  /** Into one parameter, or all, of each function that the expression may be. */
  private storeParameters(outer: Node, at?: number): void {
    const node = unwrap(outer);
    const name = lastName(node);
    const declarator =
      node.type === 'Identifier' ? findVariable(this.source, node, node.name)?.defs[0]?.node : undefined;
    const choice = declarator?.type === 'VariableDeclarator' && declarator.init ? unwrap(declarator.init) : node;
    if (choice.type === 'ConditionalExpression' && this.isNew(`${choice.range[0]} ${at}`))
      for (const branch of [choice.consequent, choice.alternate]) this.storeParameters(branch, at);
    for (const { params } of isFunction(node) ? [node] : name === undefined ? [] : this.functionsCalled(name)) {
      const own = params.filter((each) => lastName(each) !== 'this');
      for (const parameter of at === undefined ? own : own.slice(at, at + 1)) this.store(parameter);
    }
  }

  private functionsCalled(name: string): readonly FunctionNode[] {
    if (!this.functions) {
      this.functions = new Map();
      for (const each of this.nodes.functions) {
        const own = functionName(each);
        const owner = own === 'constructor' ? each.parent.parent?.parent : undefined;
        for (const key of [owner ? functionName(owner) : own, holderName(each)])
          if (!this.functions.get(key)?.push(each)) this.functions.set(key, [each]);
      }
    }
    return this.functions.get(name) ?? [];
  }

  private store(outer: Node | null | undefined): void {
    const target = outer && unwrap(outer);
    switch (target?.type) {
      case 'Identifier': {
        const holder = target.parent.type === 'AssignmentPattern' ? target.parent.parent : target.parent;
        if (holder.type === 'TSParameterProperty') this.storeKey(target.name);
        const variable = findVariable(this.source, target, target.name);
        if (variable && this.isNew(variable)) for (const { identifier } of variable.references) this.add(identifier);
        return;
      }
      case 'MemberExpression':
        return lastName(target) === undefined ? this.store(target.object) : this.storeKey(lastName(target));
      case 'VariableDeclaration':
        return this.store(target.declarations[0].id);
      case 'TSParameterProperty':
        return this.store(target.parameter);
      case 'AssignmentPattern':
        return this.store(target.left);
      case 'RestElement':
        return this.store(target.argument);
      case 'Property':
        return this.store(target.value);
      case 'ObjectPattern':
        return target.properties.forEach((each) => this.store(each));
      case 'ArrayPattern':
        return target.elements.forEach((each) => this.store(each));
      default:
    }
  }

  private storeKey(key: string | undefined): void {
    if (key === undefined || !this.isNew(key)) return;
    for (const member of this.nodes.membersOf(key)) this.add(member);
    for (const target of this.nodes.destructured(key)) this.store(target);
  }
}

/** What another file's function makes of an argument is not followed, and this file's functions are gone through. */
function mayHandOn(call: CallNode, part: Node): boolean {
  const name = lastName(call.callee) ?? '';
  const owner = lastName(receiverOf(call) ?? call.callee) ?? '';
  return (
    part === call.callee ||
    isFunction(unwrap(part)) ||
    owner in globalThis ||
    /^(?:match|matchAll|map|get|ref|useState|useRef|\$\w+)$/.test(name) ||
    name in Math
  );
}

function isCalled(member: Node): boolean {
  const callee = rewrap(member);
  return callee.parent !== undefined && isCall(callee.parent) && callee.parent.callee === callee;
}

/** The name that a function is stored under, which need not be its own, also from inside `useCallback`. */
function holderName(definition: Node): string | undefined {
  const { parent } = definition;
  const holder = parent && isCall(parent) ? parent.parent : parent;
  if (holder?.type === 'VariableDeclarator') return lastName(holder.id);
  return holder?.type === 'AssignmentExpression'
    ? lastName(holder.left)
    : holder?.type === 'Property'
      ? keyName(holder.key, holder.computed)
      : undefined;
}
