import { BUDGETS } from '../graph/budgets';
import type { Term } from '../graph/terms';
import { rootOf } from '../graph/variables';
import { contains, enclosing, isFunction, keyName, lastName, rewrap, type Node } from '../syntax/syntax';
import type { Basis } from './basis';
import { callGiven } from './outside';

const isDefinition = (node: Node): node is Node =>
  isFunction(node) ? callGiven(node) === undefined : node.type === 'ClassBody';

/** Can a collection still be as it was made when other code gets to read it, or is it filled right away? */
export function staysAsMade({ graphs }: Basis, literal: Term, place: Node | undefined): boolean {
  const made = rewrap(literal.node);
  const holder = made.parent;
  if (literal.kind === 'constant') return true;
  if (holder?.type === 'VariableDeclarator') {
    const variable = graphs.index.variables.get(holder.id);
    const references = variable?.references ?? [];
    const isCaptured = !variable || graphs.isCaptured(variable);
    const isLater = ({ init, identifier }: (typeof references)[number]): boolean =>
      init === true || enclosing(identifier, isDefinition) !== undefined;
    const isAfter = ({ init, identifier }: (typeof references)[number]): boolean =>
      init === true || (place !== undefined && identifier.range[0] >= place.range[0]);
    // Nothing has touched a local list before it is read.
    const home = literal.graph.root;
    if (place && rootOf(place) === home && !graphs.siteOf(place)?.term.nest && !isCaptured && references.every(isAfter))
      return true;
    return home.type === 'Program' && references.slice(0, BUDGETS.uses).every(isLater);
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
