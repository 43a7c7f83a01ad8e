import { BUDGETS } from '../graph/budgets';
import { resolve, strip, type Term } from '../graph/terms';
import { STATE_HOLDERS } from '../platform/state';
import { contains, enclosing, isCall, isFunction, keyName, lastName, rewrap, type Node } from '../syntax/syntax';
import type { Basis } from './basis';
import { callGiven } from './outside';

/** For the state of a component, as `useState(initial)[0]` or `ref(initial).value`: what it starts as. */
export function initialStateOf(term: Term): Term | undefined {
  const call = term.kind === 'member' ? resolve(term.object) : term;
  if (call.kind !== 'call' || !isCall(call.node)) return undefined;
  const position = term.kind === 'member' && term.index ? strip(term.index) : undefined;
  const key = term.kind !== 'member' ? '' : position?.kind === 'constant' ? String(position.value) : term.key;
  return STATE_HOLDERS.get(lastName(call.node.callee)) === key && key !== undefined ? call.args[0] : undefined;
}

const isDefinition = (node: Node): node is Node =>
  isFunction(node) ? callGiven(node) === undefined : node.type === 'ClassBody';

/** Can a collection still be as it was made when other code gets to read it, or is it filled right away? */
export function staysAsMade({ graphs }: Basis, literal: Term): boolean {
  const made = rewrap(literal.node);
  const holder = made.parent;
  if (literal.kind === 'constant') return true;
  if (holder?.type === 'VariableDeclarator') {
    const references = graphs.index.variables.get(holder.id)?.references ?? [];
    const isLater = ({ init, identifier }: (typeof references)[number]): boolean =>
      init === true || enclosing(identifier, isDefinition) !== undefined;
    return literal.graph.root.type === 'Program' && references.slice(0, BUDGETS.uses).every(isLater);
  }
  const field = holder?.type === 'PropertyDefinition' ? holder.key : undefined;
  const target = holder?.type === 'AssignmentExpression' ? holder.left : field;
  const name = target && (lastName(target) ?? keyName(target, false));
  if (!target || name === undefined) return true;
  const maker =
    holder?.type === 'PropertyDefinition'
      ? holder.parent.body.find((member) => member.type === 'MethodDefinition' && member.kind === 'constructor')
      : literal.graph.root;
  const { reads, writes } = graphs.index.accessesOf(name);
  const variable = graphs.index.variables.get(target);
  const mentions = variable ? variable.references.map(({ identifier }) => identifier) : [...reads, ...writes];
  return (
    !maker ||
    !mentions.some((each) => each !== target && contains(maker, each) && (field ?? each.range[0] > made.range[0]))
  );
}
