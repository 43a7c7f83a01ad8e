import { BUDGETS } from '../graph/budgets';
import { calleeName, globalName, receiverTerm, resolve, type Call, type Term } from '../graph/terms';
import { rootOf } from '../graph/variables';
import { does } from '../platform/traits';
import type { Quantity } from '../ranges/relations/relations';
import { lastName, type Node } from '../syntax/syntax';
import { callGiven } from './outside';
import type { Path } from './path';
import type { Search } from './search';
import { sourcesOf, type Source } from './sources';
import { byFirmness, INPUT, type Witness } from './witness';

/**
 * Does the value come from outside the function, so that nothing in the function decides it? A field of `this`
 * counts if `withState`: a collection may be empty, but numbers in fields are mostly kept in step with each other.
 */
export function isInput(outer: Term, path: Path, withState: boolean, depth = 0): boolean {
  const term = path.identities.resolve(outer);
  const inner = (part: Term | undefined): boolean =>
    part !== undefined && depth < 6 && isInput(part, path, withState, depth + 1);
  const isCarried = (): boolean =>
    depth < 3 &&
    sourcesOf(term, path, (via) => via !== 'argument' && (withState || (via !== 'store' && via !== 'addition'))).some(
      (source) => source.term !== term && isInput(source.term, source.path, withState, depth + 2),
    );
  switch (term.kind) {
    case 'unknown':
      // Of a list that is imported or only declared, as little is known as of an argument.
      return withState && term.variable !== undefined;
    case 'cell':
      return isCarried();
    case 'parameter':
      // What a regular expression has matched has the shape of that expression.
      if (does(lastName(callGiven(term.graph.root)?.callee ?? term.graph.root), 'replaces')) return false;
      return term.over ? term.over.role === 'element' && inner(term.over.array) : true;
    case 'global':
    case 'this':
      return withState;
    case 'member':
      return inner(term.object) || isCarried();
    case 'item':
      return inner(term.iterable) || isCarried();
    case 'alias':
      return inner(term.inner);
    case 'template':
      return term.parts.some(inner);
    case 'binary':
      return withState && term.operator === '+' && (inner(term.left) || inner(term.right));
    case 'merge':
      return (
        !term.loop &&
        term.inputs.some((input) => inner(input.term)) &&
        term.inputs.every((input) => inner(input.term) || /^(?:constant|array|object)$/.test(resolve(input.term).kind))
      );
    case 'call': {
      const name = calleeName(term) ?? '';
      if (withState && name === 'filter') return true;
      if (does(name, 'matches')) return false;
      if (does(name, 'followsInput')) return withState && (inner(receiverTerm(term)) || inner(term.args[0]));
      if (path.file.typing.builtinOf(term) || term.isNew || globalName(term)?.includes('.')) return isCarried();
      // A number that a callback works out, as the widest of some rows, follows from what it is computed of.
      if (!withState && term.args.some((each) => resolve(each).kind === 'function')) return false;
      // What another file's function gives is as open as an argument. This file's functions pass on what they are given.
      return (
        !path.file.callees.of(term) ||
        (withState && term.args.some((each) => inner(each) || resolve(each).kind === 'function')) ||
        isCarried()
      );
    }
    default:
      return false;
  }
}

/** Is it an input, or a property of one, that a field or a shared variable has kept since an earlier call? */
export function isKeptInput(term: Term, path: Path): boolean {
  const holder = term.kind === 'member' && resolve(term.object).kind !== 'this' ? [term.object] : [];
  const isGiven = (source: Source): boolean => isInput(source.term, source.path, false);
  // A number that is also counted or computed is state, and is kept in step with the rest.
  const isPlain = ({ term: each }: Source): boolean => each.kind !== 'unary' && each.kind !== 'binary';
  const own = sourcesOf(term, path);
  return own.every(isPlain) && [own, ...holder.map((each) => sourcesOf(each, path))].some((all) => all.some(isGiven));
}

/** Is it a field of `this`, or a property of one? */
export function isOwnState(outer: Term): boolean {
  let term = resolve(outer);
  if (term.kind !== 'member') return false;
  while (term.kind === 'member' && term.key !== undefined) term = resolve(term.object);
  return term.kind === 'this';
}

/** The function whose parameter the value is, or is read from. */
export function parameterBehind(outer: Term, path: Path): Term | undefined {
  let term: Term | undefined = path.identities.resolve(outer);
  for (let steps = 0; term && steps < 6 && term.kind !== 'parameter'; steps++) {
    const next: Term | undefined =
      term.kind === 'member' ? term.object : term.kind === 'call' ? receiverTerm(term) : undefined;
    term = next && path.identities.resolve(next);
  }
  return term?.kind === 'parameter' ? term : undefined;
}

/**
 * Judges a claim about a function's input. If only this file calls the function, its callers decide what the input
 * is, and the claim must hold for one of them.
 */
export function forSomeCaller(
  search: Search,
  path: Path,
  partsOf: (path: Path) => readonly Quantity[],
  judge: (path: Path) => Witness[],
): Witness[] {
  const found = judge(path);
  if (found.length === 0 || search.isHasty) return found;
  const graph = partsOf(path)
    .map((part) => parameterBehind(part.term, path)?.graph)
    .find((each) => each !== undefined && !path.identities.bindings.has(each));
  const callers = graph && search.file.callees.callersOf(graph.root);
  if (!graph || !callers?.isComplete) return found;
  if (path.crossings >= BUDGETS.evidenceReach || search.walk.spend(callers.calls.length * 8)) return [];
  const [passed] = callers.calls
    .flatMap((call) => forSomeCaller(search, path.through(graph, call), partsOf, judge))
    .sort(byFirmness);
  return passed ? found.map((each) => (each.ground === INPUT ? { ...each, ground: passed.ground } : each)) : [];
}

/**
 * Is it a list that starts empty, and that one loop has since filled from an input? It is then as short as that input,
 * or as a filter leaves it.
 */
export function isFilledFromInput(outer: Term, place: Node, path: Path): boolean {
  const { elements, conditions } = path.file;
  const list = resolve(outer);
  const contents =
    list.kind === 'array' && list.count === 0 && list.graph.root === rootOf(place) ? elements.of(list) : undefined;
  const [added, other] = contents?.isComplete ? contents.sites : [];
  if (!added || other || added.term.node.range[1] > place.range[0]) return false;
  const around = path.conditions;
  return conditions
    .along(added.guard, list.guard)
    .some(
      (each) =>
        each.kind === 'iterating' &&
        !around.includes(each) &&
        isInput(each.term, path, true) &&
        !isTestedForLength(each.term, path),
    );
}

const isTestedForLength = (list: Term, path: Path): boolean =>
  path.isChecked(list) || path.relations.excludes(path.relations.sizeOf(list), 0);

/** Is it a parameter that code outside the file chooses, directly or through a caller that passes it on untested? */
export function isChosenOutside(outer: Term, path: Path, depth = 0): boolean {
  const term = resolve(outer);
  if (term.kind === 'member' && term.node.type === 'Identifier' && term.object.node.type === 'ObjectPattern') {
    // An option that the signature takes apart is an argument by another name.
    const options = resolve(term.object);
    if (options.kind === 'parameter' && !options.over) return isChosenOutside(options, path, depth);
  }
  if (term.kind !== 'parameter') return depth > 0 && term.kind === 'member' && isInput(term, path, false);
  const { calls, isComplete } = path.file.callees.callersOf(term.graph.root);
  const passesOn = ({ args, guard }: Call): boolean => {
    const argument = args[term.index];
    return argument !== undefined && !guard && depth < BUDGETS.rangeReach && isChosenOutside(argument, path, depth + 1);
  };
  return !isComplete || calls.some(passesOn);
}
