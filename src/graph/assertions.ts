import { suggests } from '../platform/conventions';
import { does } from '../platform/traits';
import type { FileIndex } from './file-index';
import { globalName, receiverTerm, strip, type Call } from './terms';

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
  if (globalName(call)?.startsWith('assert')) return true;
  const receiver = receiverTerm(call);
  const owner = receiver && strip(receiver).node;
  if (owner?.type === 'Identifier' && suggests(owner.name, 'assertion')) return true;
  return (
    suggests(name, 'assertion') ||
    (soundsFinal(name) && !globalName(call)?.startsWith('console')) ||
    index.throwers.has(name)
  );
}
