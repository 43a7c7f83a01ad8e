import type { TSESTree } from '@typescript-eslint/utils';
import { LIVE_BINDINGS, PROPS_BINDINGS, STATE_BINDINGS } from '../platform/frameworks';
import { does } from '../platform/traits';
import {
  contains,
  isFunction,
  isWritten,
  lastName,
  receiverOf,
  unwrap,
  type Node,
  type Variable,
} from '../syntax/syntax';

/**
 * How a variable is followed:
 * - `fixed`: it is given a value once.
 * - `local`: only the function that declares it writes it.
 * - `shared`: a closure or a `finally` writes it too, so any call may change it.
 * - `open`: code that the analysis cannot see may write it.
 */
export type Storage = 'fixed' | 'local' | 'shared' | 'open';

/** The function, file, namespace, static block or field initialiser whose graph holds the node. */
export function rootOf(node: Node): Node {
  let child = node;
  for (let parent = node.parent; parent; child = parent, parent = parent.parent) {
    if (isFunction(parent) || parent.type === 'StaticBlock' || parent.type === 'TSModuleBlock') return parent;
    if ((parent.type === 'PropertyDefinition' || parent.type === 'AccessorProperty') && parent.value === child)
      return parent;
  }
  return child;
}

export function homeOf(variable: Variable): Node {
  const { block } = variable.scope.variableScope;
  return block.type === 'TSModuleDeclaration' ? (block.body ?? block) : block;
}

function isInFinally(node: Node, root: Node): boolean {
  for (let parent = node.parent; parent && parent !== root; parent = parent.parent) {
    if (parent.type === 'TryStatement' && parent.finalizer && contains(parent.finalizer, node)) return true;
  }
  return false;
}

/** In sloppy mode, a write to `arguments[0]` is a write to the first parameter. */
function writesArguments({ scope }: Variable): boolean {
  const references = scope.isStrict ? [] : (scope.set.get('arguments')?.references ?? []);
  return references.some(({ identifier: { parent } }) => {
    if (parent.type === 'MemberExpression') return isWritten(parent);
    // As in `[].shift.call(arguments)`.
    const method = parent.type === 'CallExpression' ? receiverOf(parent) : undefined;
    return method !== undefined && does(lastName(method), 'rearranges');
  });
}

export const isVar = (variable: Variable): boolean =>
  variable.defs.every((definition) => definition.type === 'Variable' && definition.parent?.kind === 'var');

export function isExported(variable: Variable): boolean {
  if (variable.scope.type === 'global') return true;
  return variable.defs.some(
    ({ type, node, parent }) => type !== 'Parameter' && (parent ?? node).parent?.type.startsWith('Export'),
  );
}

/** Is it declared with a macro of a framework, by which a name changes its value without an assignment? */
function isReactive({ id, init, parent }: TSESTree.VariableDeclarator): boolean {
  const call = init && unwrap(init);
  if (call?.type !== 'CallExpression') return false;
  const macro = call.callee.type === 'MemberExpression' ? call.callee.object : call.callee;
  const name = macro.type === 'Identifier' ? macro.name : undefined;
  if (STATE_BINDINGS.has(name)) return parent.kind !== 'const';
  return LIVE_BINDINGS.has(name) || (PROPS_BINDINGS.has(name) && id.type !== 'Identifier');
}

const KNOWN_DEFINITIONS = /^(?:Variable|Parameter|CatchClause|ImportBinding|\w+Name|TSEnumMember)$/;

/** `hasTemplate`: the file is a component, whose template and parent can write its top-level variables. */
export function storageOf(variable: Variable, hasDynamicScope: boolean, hasTemplate: boolean): Storage {
  const definitions = variable.defs.filter((definition) => definition.type !== 'Type');
  const [definition] = definitions;
  if (!definition || !KNOWN_DEFINITIONS.test(definition.type)) return 'open';
  if (definition.node.type === 'VariableDeclarator' && isReactive(definition.node)) return 'open';
  const declaration = definition.type === 'Variable' ? definition.parent : undefined;
  if (declaration?.declare) return declaration.kind === 'const' ? 'fixed' : 'open';
  if (declaration ? declaration.kind !== 'let' && declaration.kind !== 'var' : definition.type === 'ImportBinding')
    return 'fixed';
  const home = homeOf(variable);
  // Every script of a page can assign the globals of the others.
  if (
    hasDynamicScope ||
    (declaration && (variable.scope.type === 'global' || (hasTemplate && home.type === 'Program')))
  )
    return 'open';
  if (declaration && home.type === 'TSModuleBlock' && isExported(variable)) return 'open';
  if (definition.type === 'Parameter' && writesArguments(variable)) return 'open';

  const isReassigned = variable.references.some((each) => each.isWrite() && each.identifier !== definition.name);
  if (!declaration && definition.type !== 'Parameter' && definition.type !== 'CatchClause')
    return isReassigned ? 'open' : 'fixed';
  if (definitions.some(({ type }) => type === 'FunctionName')) return 'open';
  if (!isReassigned && definitions.length === 1) {
    // A `var` in a branch or a loop is undefined until that runs, and is one variable for all rounds.
    const holder = declaration?.parent.type === 'ExportNamedDeclaration' ? declaration.parent : declaration;
    if (declaration?.kind !== 'var' || holder?.parent === home || (holder?.parent.parent === home && isFunction(home)))
      return 'fixed';
  }
  const { variableScope } = variable.scope;
  const isLocal = variable.references.every(
    (each) => !each.isWrite() || (each.from.variableScope === variableScope && !isInFinally(each.identifier, home)),
  );
  return isLocal ? 'local' : 'shared';
}
