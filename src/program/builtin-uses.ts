import { BUDGETS } from '../graph/budgets';
import { calleeName, globalName, strip, type Call, type Member, type Term } from '../graph/terms';
import type { Builtin } from '../platform/builtin';
import { suggests } from '../platform/conventions';
import { GLOBAL_FUNCTIONS } from '../platform/globals';
import { METHODS } from '../platform/methods';
import { does } from '../platform/traits';
import { lastName, receiverOf, rewrap, unwrap, type Node } from '../syntax/syntax';
import { hasAll, IMPORTED, isKnown, type Type } from '../types/type';
import type { Program } from './program';

/** A built-in that a call most likely runs; `isSure` if a proof may rest on it. */
export interface BuiltinUse {
  readonly builtin: Builtin;
  readonly isSure: boolean;
}

export function globalBuiltin(call: Call): Builtin | undefined {
  const name = globalName(call);
  return name === undefined ? undefined : GLOBAL_FUNCTIONS.get(call.isNew ? `new ${name}` : name);
}

/** The `xs` of `Array.from(xs)` and `new Set(xs)`. */
export const copiedBy = (call: Call): Term | undefined =>
  call.args.length === 1 && globalName(call) === (call.isNew ? 'Set' : 'Array.from') ? call.args[0] : undefined;

/**
 * The built-in method of that name on the receiver's type. Without a type it goes by the name, unless the file reuses
 * it. An imported type may have its own `sort` or `setTime`, so there it takes a name that only a built-in has.
 */
export function methodOf(
  file: Pick<Program, 'graphs'>,
  name: string | undefined,
  receiver: Type | undefined,
): BuiltinUse | undefined {
  const rows = METHODS.get(name);
  if (!rows || name === undefined) return undefined;
  if (isKnown(receiver)) {
    const builtin = rows.find((row) => hasAll(receiver, row.on));
    return builtin && { builtin, isSure: true };
  }
  if (file.graphs.index.definedKeys.has(name)) return undefined;
  const builtin = rows.find((row) => row.byName === 'certain' || (row.byName === 'likely' && receiver !== IMPORTED));
  return builtin && { builtin, isSure: builtin.byName === 'certain' && receiver === undefined };
}

function isUsedAsSequence(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'ForOfStatement') return parent.right === node;
  if (parent?.type !== 'MemberExpression' || parent.object !== node) return false;
  if (parent.computed) return parent.property.type !== 'Literal' || typeof parent.property.value === 'number';
  const call = rewrap(parent).parent;
  return (
    call?.type === 'CallExpression' &&
    receiverOf(call) === node &&
    METHODS.has(lastName(parent)) &&
    lastName(parent) !== 'toString'
  );
}

/** For code without types: is the object used as an array or a string is? */
export function looksLikeSequence(file: Pick<Program, 'graphs'>, { key, node, object }: Member): boolean {
  const { index } = file.graphs;
  if (key !== 'length' || node.type !== 'MemberExpression' || index.definedKeys.has(key)) return false;
  // A class that sets its own `length` is no array.
  if (index.accessesOf(key).writes.some((write) => write.object.type === 'ThisExpression')) return false;
  const made = strip(object);
  if (made.kind === 'call' && methodOf(file, calleeName(made), undefined)?.builtin.length) return true;
  const references = index.variables.get(unwrap(node.object))?.references ?? [];
  return references.slice(0, BUDGETS.uses).some(({ identifier }) => isUsedAsSequence(rewrap(identifier)));
}

/** For code without types: is the receiver named as a date is, or asked something that only a date answers? */
export function looksLikeDate({ graphs: { index } }: Pick<Program, 'graphs'>, { node, key }: Member): boolean {
  if (
    node.type !== 'MemberExpression' ||
    index.definedKeys.has(key ?? '') ||
    !METHODS.get(key)?.every(({ on }) => on.join() === 'Date')
  )
    return false;
  const references = index.variables.get(unwrap(node.object))?.references ?? [];
  const asksDate = ({ identifier: { parent } }: (typeof references)[number]): boolean =>
    does(lastName(parent), 'marksDate');
  return suggests(lastName(node.object), 'date') || references.slice(0, BUDGETS.uses).some(asksDate);
}
