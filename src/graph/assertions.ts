import { suggests } from '../platform/conventions';
import { METHODS } from '../platform/methods';
import { does } from '../platform/traits';
import { lastName } from '../syntax/syntax';
import type { FileIndex } from './file-index';
import { globalName, receiverTerm, stringOf, strip, type Call } from './terms';

/** Does the name say that the function never returns? */
export const soundsFinal = (name: string | undefined): boolean => suggests(name, 'final');

/** Node's own `assert(value)`, which certainly throws on a falsy value. */
export const isNodeAssert = (call: Call): boolean => does(globalName(call), 'asserts');

/** Is it an imported or ambient function that ends a branch, as `if (bad) trap(…)` does? Its type may be `never`. */
export function endsBranch({ callee, node }: Call): boolean {
  const statement = node.parent;
  const block =
    statement?.parent?.type === 'BlockStatement' && statement.parent.body.at(-1) === statement
      ? statement.parent
      : statement;
  const source = strip(callee);
  return block?.parent?.type === 'IfStatement' && source.kind === 'unknown' && source.variable !== undefined;
}

/** May this call, made for no result, be there to throw on bad values? */
export function mayAssert(call: Call, name: string | undefined, index: FileIndex): boolean {
  // `console.assert` and `console.error` print, and go on.
  if (globalName(call)?.startsWith('console.')) return false;
  if (globalName(call)?.startsWith('assert')) return true;
  const receiver = receiverTerm(call);
  const owner = receiver && strip(receiver).node;
  if (owner?.type === 'Identifier' && suggests(owner.name, 'assertion')) return true;
  return suggests(name, 'assertion') || soundsFinal(name) || index.throwers.has(name) || mayValidate(call, name);
}

/** A function of another file that is given a value and asked for nothing may be there to check it. */
function mayValidate(call: Call, name: string | undefined): boolean {
  if (!call.args.some((argument) => /^(?:parameter|member|item|cell|merge|call|alias)$/.test(strip(argument).kind)))
    return false;
  if (suggests(name, 'schemaCheck')) return globalName(call) === undefined;
  const source = strip(receiverTerm(call) ?? call.callee);
  return (
    source.kind === 'unknown' &&
    source.variable !== undefined &&
    !suggests(name, 'action') &&
    !suggests(source.variable.name, 'logger') &&
    !METHODS.has(name)
  );
}

/** May the value of one branch of `||`, `??` or `?:` be a call that never returns? */
export function mayNeverReturn(call: Call, index: FileIndex): boolean {
  if (call.node.type !== 'CallExpression') return false;
  const name = lastName(call.node.callee);
  const callee = strip(call.callee);
  const takesMessage =
    call.args.length <= 1 && call.args.every((each) => each.kind === 'template' || stringOf(each)?.includes(' '));
  return (
    soundsFinal(name) ||
    index.throwers.has(name) ||
    (callee.kind === 'unknown' && callee.variable !== undefined && takesMessage)
  );
}
