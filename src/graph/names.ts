import { GLOBAL_CONSTANTS, GLOBAL_OBJECTS, moduleGlobal, NAMESPACES } from '../platform/globals';
import { ITERATORS } from '../platform/methods';
import { does } from '../platform/traits';
import {
  declaredName,
  isCall,
  isFunction,
  keyName,
  lastName,
  rewrap,
  type Node,
  type Variable,
} from '../syntax/syntax';
import { globalName, operandsOf, resolve, strip, type Term } from './terms';
import { homeOf, rootOf } from './variables';
import type { Walk } from './walk';

function global(walk: Walk, node: Node, name: string): Term {
  if (GLOBAL_CONSTANTS.has(name)) return walk.constant(node, GLOBAL_CONSTANTS.get(name));
  return walk.leaf(node, { kind: 'global', name: GLOBAL_OBJECTS.has(name) ? 'globalThis' : name });
}

/** The value of a name that is not assigned but declared: a function, a class or an import. */
function declared(walk: Walk, node: Node, variable: Variable): Term | undefined {
  const definitions = variable.defs.filter((each) => each.type !== 'Type' && each.node.type !== 'TSDeclareFunction');
  const [definition] = definitions;
  if (definitions.length !== 1 || !definition) return undefined;
  if (definition.type === 'FunctionName' && isFunction(definition.node)) {
    return walk.leaf(node, { kind: 'function', definition: definition.node });
  }
  if (definition.type === 'ClassName') return walk.leaf(node, { kind: 'class', definition: definition.node });
  if (definition.type !== 'ImportBinding' || definition.parent.type !== 'ImportDeclaration') return undefined;
  const owner = moduleGlobal(definition.parent.source.value);
  if (owner === undefined) return undefined;
  const whole = global(walk, node, owner);
  return definition.node.type === 'ImportSpecifier'
    ? readMember(walk, node, whole, keyName(definition.node.imported, false))
    : whole;
}

export function readName(walk: Walk, node: Node, name: string): Term {
  const variable = walk.variableAt(node);
  if (!variable || (variable.defs.length === 0 && variable.scope.type === 'global')) return global(walk, node, name);
  const { graphs, graph } = walk;
  const storage = graphs.storage(variable);
  const home = homeOf(variable);
  if (storage === 'local' && home === graph.root) return walk.held(variable, node) ?? walk.unknown(node);
  const mayBeLater =
    walk.isInLoop && home !== graph.root && (variable.identifiers[0]?.range[0] ?? 0) > graph.root.range[0];
  if (storage !== 'fixed' || mayBeLater) {
    return walk.cell(node, variable, walk.env.get(variable));
  }
  const inner = graphs.fixed.get(variable);
  if (!inner) return declared(walk, node, variable) ?? walk.unknown(node, variable);
  const mayBeUnset = home !== graph.root && graphs.hoisting.mayBeUnset(variable, node) && !throwsIfUnset(node);
  return mayBeUnset ? walk.alias(node, 'optional', inner) : inner;
}

function throwsIfUnset(name: Node): boolean {
  const node = rewrap(name);
  const { parent } = node;
  return parent?.type === 'MemberExpression'
    ? parent.object === node
    : !!parent && isCall(parent) && parent.callee === node;
}

/** Is it written with literals alone, as a limit or a flag is? */
export function isSpelledOut(term: Term): boolean {
  if (term.kind === 'constant') return typeof term.value === 'number' || typeof term.value === 'bigint';
  if (term.kind === 'alias' && term.reason === 'named') return true;
  if (term.depth > 8) return false;
  if (term.kind === 'call')
    return (
      does(globalName(term), 'makesConstant') &&
      term.args.every((arg) => strip(arg).kind === 'constant' || isSpelledOut(arg))
    );
  return (
    (term.kind === 'binary' || term.kind === 'unary' || term.kind === 'alias') && operandsOf(term).every(isSpelledOut)
  );
}

export const nameConstant = (walk: Walk, node: Node, term: Term): Term =>
  isSpelledOut(term) ? walk.alias(node, 'named', term) : term;

export function writeName(walk: Walk, node: Node, value: Term): void {
  const variable = walk.variableAt(node);
  if (!variable) return walk.forget();
  const { graphs } = walk;
  const id = declaredName(variable);
  const isTyped = id && ((id.typeAnnotation !== undefined && id.typeAnnotation !== null) || graphs.hasTypedComments);
  const term = isTyped && value.node !== id ? walk.alias(id, 'declared', value) : value;
  const storage = graphs.storage(variable);
  if (storage === 'fixed') {
    // Any other write to a constant throws.
    if (node === id) graphs.fixed.set(variable, nameConstant(walk, node, term));
  } else if (storage === 'local' && !graphs.isCaptured(variable)) walk.write(variable, term);
  else {
    walk.store(variable, term);
    walk.forget();
  }
}

/** What this function has put under the key of an object literal. Constants and methods are read as tables are. */
function listedIn({ graph, graphs }: Walk, object: Term, key: string): Term | undefined {
  const literal = resolve(object);
  const entry = literal.kind === 'object' && literal.graph === graph ? literal.properties.get(key) : undefined;
  const isValue =
    entry !== undefined && entry.kind !== 'function' && resolve(entry).kind !== 'constant' && !isSpelledOut(entry);
  return isValue && !graphs.index.isAssigned(key) ? entry : undefined;
}

export function readMember(walk: Walk, node: Node, object: Term, key: string | undefined, index?: Term): Term {
  const owner = strip(object);
  if (owner.kind === 'global' && key !== undefined) {
    if (owner.name === 'globalThis') return global(walk, node, key);
    if (NAMESPACES.has(owner.name)) return global(walk, node, `${owner.name}.${key}`);
  }
  const written = key === undefined ? undefined : (walk.written(object, key) ?? listedIn(walk, object, key));
  const extent = index && walk.written(object, 'length');
  const member = walk.member(node, object, key, index, written, extent);
  // A getter is a call.
  if (key !== undefined && walk.graphs.index.getters.has(key)) walk.forget();
  return member;
}

/** `function () {}.bind(this)`, and `xs.forEach(function () {}, this)`. */
function isBoundToThis(definition: Node): boolean {
  const { parent } = definition;
  if (definition.type !== 'FunctionExpression' || !parent) return false;
  if (parent.type === 'CallExpression')
    return ITERATORS.get(lastName(parent.callee)) === 0 && parent.arguments[1]?.type === 'ThisExpression';
  const call = lastName(parent) === 'bind' ? parent.parent : undefined;
  return call?.type === 'CallExpression' && call.arguments[0]?.type === 'ThisExpression';
}

export function readThis(walk: Walk, node: Node): Term {
  let root = walk.graph.root;
  while (root.type === 'ArrowFunctionExpression' || isBoundToThis(root)) root = rootOf(root);
  const member = root.type === 'FunctionExpression' ? root.parent : root;
  const holder = member.parent;
  if (holder?.type === 'ClassBody') {
    const isStatic = member.type === 'StaticBlock' || ('static' in member && member.static);
    return walk.self(node, holder.parent, isStatic);
  }
  return walk.self(node, walk.graphs.index.objects.makerOf(root), false);
}
