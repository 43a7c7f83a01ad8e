import { TYPED_ARRAYS } from '../platform/classes';
import { GLOBAL_FUNCTIONS, moduleGlobal } from '../platform/globals';
import { does } from '../platform/traits';
import { contains, lastName, type CallNode } from '../syntax/syntax';
import { evaluate } from './expressions';
import { readMember } from './names';
import { calleeName, globalName, operandsOf, receiverTerm, stringOf, strip, type Call, type Term } from './terms';
import type { Walk } from './walk';

const nameOf = (term: Term): string | undefined => (term.kind === 'global' ? term.name : undefined);

const asksTypeof = (outer: Term | undefined, depth = 0): boolean => {
  const term = outer && strip(outer);
  if (term?.kind === 'unary' && term.operator === 'typeof') return strip(term.operand).kind === 'global';
  const parts =
    term?.kind === 'merge' && term.logic
      ? [term.logic.left]
      : term?.kind === 'binary' || term?.kind === 'unary'
        ? operandsOf(term)
        : [];
  return depth < 4 && parts.some((part) => asksTypeof(part, depth + 1));
};

/** The built-in behind an entry of a table of aliases, or behind a fallback for engines that did not have it. */
function builtinBehind(walk: Walk, outer: Term, depth = 0): Term | undefined {
  const term = strip(outer);
  if (term.kind === 'global')
    return GLOBAL_FUNCTIONS.has(term.name) || TYPED_ARRAYS.includes(term.name) ? term : undefined;
  if (depth > 2) return undefined;
  if (term.kind === 'member' && term.key !== undefined) {
    const table = strip(term.object);
    const entry = table.kind === 'object' && !walk.graphs.index.isAssigned(term.key) && table.properties.get(term.key);
    const builtin = entry ? builtinBehind(walk, entry, depth + 1) : undefined;
    // A function in an object is often there to be replaced, as a clock is in tests.
    return builtin && TYPED_ARRAYS.includes(nameOf(builtin) ?? '') ? builtin : undefined;
  }
  if (term.kind !== 'merge' || term.loop || term.inputs.length !== 2) return undefined;
  if (term.logic) return term.logic.operator === '||' ? builtinBehind(walk, term.logic.left, depth + 1) : undefined;
  const choices = term.inputs.map((input) => strip(input.term));
  const choice = term.inputs[0]?.guard;
  const isFallback =
    choice?.kind === 'test' && asksTypeof(choice.term) && choices.some((each) => nameOf(each) === 'Array');
  return isFallback ? choices.find((each) => TYPED_ARRAYS.includes(nameOf(each) ?? '')) : undefined;
}

/** The call that `map`, `Array.from` or `then` makes of a built-in that it is given. */
function applied(walk: Walk, callee: Term, args: readonly Term[]): Call | undefined {
  const last = args.at(-1);
  const callback = last && strip(last);
  if (callback?.kind !== 'global' || !GLOBAL_FUNCTIONS.has(callback.name)) return undefined;
  const method = strip(callee);
  const key = method.kind === 'member' && args.length === 1 ? method.key : undefined;
  const source = method.kind === 'member' ? method.object : args[0];
  const isFrom = args.length === 2 && nameOf(method)?.endsWith('Array.from');
  if (!source || (key !== 'map' && key !== 'then' && !isFrom)) return undefined;
  const { node } = callback;
  return walk.call(
    node,
    callback,
    [key === 'then' ? walk.alias(node, 'awaited', source) : walk.item(node, source)],
    undefined,
  );
}

/** A closure that is called may replace what this function last stored in a variable that they share. */
function dropOverwritten(walk: Walk, callee: Term): void {
  if (
    callee.kind !== 'function' ||
    !contains(walk.graph.root, callee.definition) ||
    callee.definition === walk.graph.root
  )
    return;
  for (const change of walk.graphs.index.changesWithin(callee.definition.range)) {
    const variable = walk.variableAt(change);
    if (variable && walk.env.get(variable) && walk.graphs.storage(variable) === 'shared')
      walk.write(variable, walk.cell(change, variable, undefined));
  }
}

export function call(walk: Walk, node: CallNode): Term {
  const written = evaluate(walk, node.callee);
  const callee = written.kind === 'global' ? written : (builtinBehind(walk, written) ?? written);
  const args: Term[] = [];
  let spread: Term | undefined;
  for (const argument of node.arguments) {
    const term = evaluate(walk, argument.type === 'SpreadElement' ? argument.argument : argument);
    if (argument.type === 'SpreadElement') {
      spread ??= term;
      walk.forget();
    } else if (!spread) args.push(term);
  }
  const term = walk.call(node, callee, args, spread, applied(walk, callee, args));
  const name = globalName(term);
  const required = name === 'require' ? moduleGlobal(stringOf(args[0])) : undefined;
  if (required !== undefined) return walk.leaf(node, { kind: 'global', name: required });
  // Svelte's `$derived(x)` is `x`, in a variable that is computed again.
  if ((name === 'Object.freeze' || name === '$derived') && args[0]) return args[0];
  if (name === undefined || !GLOBAL_FUNCTIONS.get(name)?.isPure) {
    const before = walk.epoch;
    walk.forget();
    dropOverwritten(walk, strip(callee));
    if (!term.isNew && !spread && does(lastName(node.callee), 'onlyLooks'))
      walk.graphs.afterLooks.set(walk.epoch, { call: term, before });
    // Only a cycle of modules lets `require` call back.
    if (name !== 'require') walk.handOver(node);
  }

  const array = does(calleeName(term), 'grows') ? receiverTerm(term) : undefined;
  if (array) {
    const left = readMember(walk, node, array, 'length');
    const right = spread ? walk.unknown(node) : walk.constant(node, args.length);
    walk.write(walk.place(array, 'length', node), walk.binary(node, left, '+', right));
  }
  return term;
}
