import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { suggests } from '../platform/conventions';
import type { Nodes } from '../syntax/nodes';
import {
  functionName,
  isCall,
  isFunction,
  keyName,
  lastName,
  rewrap,
  unwrap,
  type FunctionNode,
  type Node,
} from '../syntax/syntax';
import type { ObjectMaker } from '../types/type';
import type { FileIndex } from './file-index';

interface Prototype {
  /** The methods by their key, and the getters by `get key`. */
  readonly members: Map<string, FunctionNode>;
  parent?: ObjectMaker | undefined;
}

const MAX_WRITES = 12;

/** What an assignment or a chain of them gives. */
function assigned(node: Node): Node {
  let value = unwrap(node);
  while (value.type === 'AssignmentExpression' && value.operator === '=') value = unwrap(value.right);
  return value;
}

/** The value that is assigned to a target, or that a declared name starts with. */
export function valueGivenTo(target: Node): Node | undefined {
  const { parent } = rewrap(target);
  if (parent?.type === 'VariableDeclarator')
    return parent.init && parent.id === target ? assigned(parent.init) : undefined;
  return parent?.type === 'AssignmentExpression' && parent.operator === '=' && parent.left === rewrap(target)
    ? assigned(parent)
    : undefined;
}

/** Which class, constructor function or object literal each function is a method of, however that is written. */
export class Objects {
  private readonly prototypes = new Map<ObjectMaker, Prototype>();
  private isListed = false;
  private readonly makers = new Map<Node, ObjectMaker>();

  constructor(
    private readonly source: TSESLint.SourceCode,
    private readonly nodes: Nodes,
    private readonly index: FileIndex,
  ) {}

  /** What `this` is an instance of in a function that is no member of a class. */
  makerOf(definition: Node): ObjectMaker | undefined {
    const { all } = this;
    const { parent } = rewrap(definition);
    const known = this.makers.get(definition);
    if (known || !isFunction(definition)) return known;
    if (all.has(definition) || suggests(functionName(definition), 'maker')) return definition;
    return parent?.type === 'Property' && parent.parent.type === 'ObjectExpression' ? parent.parent : undefined;
  }

  /** What has been put on the prototype of a class or a constructor function by assignment. */
  prototypeOf(maker: ObjectMaker): Readonly<Prototype> | undefined {
    return this.all.get(maker);
  }

  private get all(): ReadonlyMap<ObjectMaker, Prototype> {
    if (this.isListed) return this.prototypes;
    this.isListed = true;
    for (const mention of this.nodes.membersOf('prototype')) {
      const maker = this.definitionOf(mention.object);
      if (maker) this.noteUse(maker, mention);
    }
    for (const { arguments: args } of this.nodes.callsOf('inherits')) {
      const [child, parent] = args.map((each) => this.definitionOf(each));
      if (child) this.of(child).parent = parent;
    }
    return this.prototypes;
  }

  private of(maker: ObjectMaker): Prototype {
    let prototype = this.prototypes.get(maker);
    if (!prototype) this.prototypes.set(maker, (prototype = { members: new Map() }));
    return prototype;
  }

  /** The function or class that a name or a dotted path is given. */
  definitionOf(reference: Node): ObjectMaker | undefined {
    const node = unwrap(reference);
    const variable = this.index.variables.get(node);
    const key = node.type === 'MemberExpression' ? lastName(node) : undefined;
    const writes = key === undefined ? [] : this.index.accessesOf(key).writes;
    const target =
      writes.length <= MAX_WRITES
        ? writes.find((each) => this.source.getText(each) === this.source.getText(node))
        : undefined;
    const [declaration] = variable?.defs ?? [];
    const name = declaration?.name ?? target;
    const value =
      declaration?.type === 'FunctionName' || declaration?.type === 'ClassName'
        ? declaration.node
        : name && valueGivenTo(name);
    return value && /^(?:Function|Class)(?:Declaration|Expression)$/.test(value.type)
      ? (value as ObjectMaker)
      : undefined;
  }

  /** `mention` is `X.prototype`, or with `isAlias` a variable that holds it. */
  private noteUse(maker: ObjectMaker, mention: Node, isAlias = false): void {
    const node = rewrap(mention);
    const { parent } = node;
    if (parent?.type === 'MemberExpression' && parent.object === node) {
      this.noteMember(maker, lastName(parent), valueGivenTo(parent));
    } else if (parent?.type === 'VariableDeclarator' && !isAlias) {
      for (const { identifier, init } of this.index.variables.get(parent.id)?.references ?? [])
        if (!init) this.noteUse(maker, identifier, true);
    } else if (parent?.type === 'AssignmentExpression' && parent.left === node) {
      this.noteWhole(maker, assigned(parent));
      if (parent.parent.type === 'VariableDeclarator') this.noteUse(maker, parent);
    } else if (parent && isCall(parent) && parent.arguments[0] === node) this.noteCall(maker, parent);
  }

  /** `Object.assign(X.prototype, { … })` and its like from any library, and `Object.defineProperty`. */
  private noteCall(
    maker: ObjectMaker,
    { arguments: [, second, third] }: TSESTree.CallExpression | TSESTree.NewExpression,
  ): void {
    if (second?.type === 'ObjectExpression') return this.noteWhole(maker, second);
    const key = second && keyName(second, true);
    for (const part of key !== undefined && third?.type === 'ObjectExpression' ? third.properties : []) {
      if (part.type !== 'Property') continue;
      const role = keyName(part.key, part.computed);
      this.noteMember(maker, role === 'value' ? key : `${role} ${key}`, part.value);
    }
  }

  private noteWhole(maker: ObjectMaker, value: Node): void {
    const prototype = this.of(maker);
    if (isCall(value)) {
      // `new Parent()`, or `Object.create(Parent.prototype)`.
      const [first] = value.arguments;
      const parent = value.type === 'NewExpression' ? value.callee : first?.type === 'MemberExpression' && first.object;
      prototype.parent = parent ? this.definitionOf(parent) : undefined;
    }
    for (const property of value.type === 'ObjectExpression' ? value.properties : []) {
      if (property.type !== 'Property') continue;
      const key = keyName(property.key, property.computed);
      this.noteMember(maker, property.kind === 'init' ? key : `${property.kind} ${key}`, property.value);
    }
  }

  private noteMember(maker: ObjectMaker, key: string | undefined, value: Node | undefined): void {
    const definition = value && this.definitionOf(value);
    const method = value && isFunction(value) ? value : definition;
    if (key === undefined || key === 'constructor' || !method || !isFunction(method)) return;
    this.of(maker).members.set(key, method);
    this.makers.set(method, maker);
  }
}
