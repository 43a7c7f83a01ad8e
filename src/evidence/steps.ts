import { BUDGETS } from '../graph/budgets';
import {
  calleeName,
  globalName,
  receiverTerm,
  resolve,
  strip,
  type ArrayLiteral,
  type Call,
  type Graph,
  type Member,
  type Merge,
  type ObjectLiteral,
  type Parameter,
  type Site,
  type Term,
} from '../graph/terms';
import { METHODS } from '../platform/methods';
import { STATE_HOLDERS } from '../platform/state';
import { does } from '../platform/traits';
import { getterIn, type Owner } from '../program/callees';
import type { Sources } from '../program/writers';
import { isCall, lastName } from '../syntax/syntax';
import type { Path } from './path';

/** Any element of a list, or any property of an object. */
const ANY = Symbol('any');
/** Any value of a `Map`. */
const VALUE = Symbol('value');

type Key = string | typeof ANY | typeof VALUE | Call;

/**
 * The reads and calls that wait for their object to be found, the next one last. At `box.sizes[0]` the walk goes on to
 * `box` with `['0', 'sizes']`, and takes a key off at each literal that it finds.
 */
export type Keys = readonly Key[];

export type Via =
  /** Another name for the value, or the object that it is read from. */
  | 'same'
  /** What this function stored there last. A call may have replaced it since. */
  | 'written'
  | 'branch'
  /** To a loop's variable: its value on entry, and at the end of a round. */
  | 'start'
  | 'round'
  /** To a caller. */
  | 'argument'
  | 'result'
  /** An entry of an object or array literal. */
  | 'entry'
  /** What some function stores in a field or a shared variable. */
  | 'store'
  /** What is put into a list, a map or a dictionary after it is made. */
  | 'addition';

export interface Step {
  readonly via: Via;
  readonly term: Term;
  readonly path: Path;
  readonly keys: Keys;
  /** The call that passes the argument. */
  readonly call?: Call;
}

interface Steps {
  readonly steps: readonly Step[];
  /** The value may also come from somewhere else. */
  readonly isOpen: boolean;
  /** The field or the list that the steps lead into. */
  readonly slot?: object;
}

interface Barriers {
  takes?(via: Via): boolean;
}

const OPEN: Steps = { steps: [], isOpen: true };
const MAX_KEYS = 5;

/** One step back from a term, or with `keys` from what is read from it. */
export function stepsBack(term: Term, path: Path, keys: Keys, barriers: Barriers): Steps {
  switch (term.kind) {
    case 'alias':
      return term.reason === 'awaited' ? (resultsOf(term, path, keys, barriers) ?? OPEN) : to(term.inner, path, keys);
    case 'merge':
      return branchesOf(term, path, keys);
    case 'parameter':
      return argumentsOf(term, path, keys, barriers);
    case 'item':
      return into(term.iterable, path, keys, ANY);
    case 'cell':
      if (term.written) return to(term.written, path, keys, 'written');
      return mayCross('store', path, barriers)
        ? storesOf(path.file.writers.ofVariable(term.variable), path, keys)
        : OPEN;
    case 'member':
      return behindRead(term, path, keys, barriers);
    case 'call':
      return behindCall(term, path, keys, barriers);
    case 'object':
    case 'array':
      return keys.length > 0 ? entriesOf(term, path, keys, barriers) : OPEN;
    case 'function': {
      const call = keys.at(-1);
      const { async, generator } = term.definition;
      if (typeof call !== 'object' || async || generator || !mayCross('result', path, barriers)) return OPEN;
      return returnsOf(path.file.graphs.of(term.definition), call, path, keys.slice(0, -1));
    }
    default:
      return OPEN;
  }
}

const to = (term: Term, path: Path, keys: Keys, via: Via = 'same'): Steps => ({
  steps: [{ via, term, path, keys }],
  isOpen: false,
});

const into = (holder: Term | undefined, path: Path, keys: Keys, key: Key): Steps =>
  holder && keys.length < MAX_KEYS ? to(holder, path, [...keys, key]) : OPEN;

const mayCross = (via: Via, path: Path, barriers: Barriers): boolean =>
  path.crossings < BUDGETS.evidenceReach && barriers.takes?.(via) !== false;

function among(via: Via, sites: readonly Site[], further: (site: Site) => Path, keys: Keys, isOpen = false): Steps {
  // A table is most often in order, so its extremes are at its ends.
  const read = sites.length > BUDGETS.fanIn ? [...sites.slice(0, 4), ...sites.slice(4 - BUDGETS.fanIn)] : sites;
  return {
    steps: read.map((site) => ({ via, term: site.term, path: further(site).under(site.guard), keys })),
    isOpen: isOpen || read !== sites,
  };
}

const both = (first: Steps, second: Steps): Steps => ({
  steps: [...first.steps, ...second.steps],
  isOpen: first.isOpen || second.isOpen,
  slot: second.slot ?? first.slot,
});

function branchesOf({ inputs, loop, guard }: Merge, path: Path, keys: Keys): Steps {
  if (!loop) return among('branch', inputs, () => path, keys);
  const earlier = path.beforeRound(guard);
  return both(
    among('start', inputs.slice(0, 1), () => path, keys),
    among('round', inputs.slice(1), () => earlier, keys),
  );
}

function argumentsOf(
  { graph, index, over, settled, node }: Parameter,
  path: Path,
  keys: Keys,
  barriers: Barriers,
): Steps {
  if (settled) return to(settled, path, keys);
  if (over) return over.role === 'element' ? into(over.array, path, keys, ANY) : OPEN;
  if (node.type === 'RestElement') return OPEN;
  const bound = path.identities.bindings.get(graph);
  if (!bound && !mayCross('argument', path, barriers)) return OPEN;
  const { calls, isComplete } = bound ? { calls: [bound], isComplete: true } : path.file.callees.callersOf(graph.root);
  const steps = calls.flatMap((call): Step | Step[] => {
    const term = call.args[index];
    if (!term) return [];
    return bound
      ? { via: 'same', term, path, keys, call }
      : { via: 'argument', term, path: path.through(graph, call), keys, call };
  });
  return { steps, isOpen: !isComplete || steps.length < calls.length };
}

function returnsOf(graph: Graph, call: Call | undefined, path: Path, keys: Keys): Steps {
  if (!graph.isComplete || path.identities.bindings.has(graph)) return OPEN;
  const inside = path.through(graph, call);
  return among('result', graph.returns, () => inside, keys);
}

/** For a call, an awaited call or a getter that runs a function of this file. */
function resultsOf(term: Term, path: Path, keys: Keys, barriers: Barriers): Steps | undefined {
  const results = mayCross('result', path, barriers) ? path.file.callees.resultsOf(term) : undefined;
  return results && returnsOf(results.graph, results.call.kind === 'call' ? results.call : undefined, path, keys);
}

/** A store may have been made in any run of its function, or with `made`, in the constructor that this `new` runs. */
function stored(via: Via, sites: readonly Site[], path: Path, keys: Keys, isOpen: boolean, made?: Call): Steps {
  const constructor = made && path.file.callees.graphOf(made);
  const further = ({ term: { graph } }: Site): Path => path.through(graph, graph === constructor ? made : undefined);
  return among(via, sites, further, keys, isOpen || sites.length === 0);
}

const storesOf = (sources: Sources, path: Path, keys: Keys, made?: Call): Steps => ({
  ...stored('store', sources.lasting, path, keys, sources.closure === 'open', made),
  slot: sources,
});

function fieldOf(owner: Owner, key: string, object: Term, path: Path, keys: Keys, barriers: Barriers): Steps {
  if (!mayCross('store', path, barriers)) return OPEN;
  const made = resolve(object);
  return storesOf(
    path.file.writers.ofField(owner, key),
    path,
    keys,
    made.kind === 'call' && made.isNew ? made : undefined,
  );
}

function behindRead(read: Member, path: Path, keys: Keys, barriers: Barriers): Steps {
  const { callees, writers } = path.file;
  const { key, index, object, written } = read;
  if (written) return to(written, path, keys, 'written');
  if (callees.of(read)) return resultsOf(read, path, keys, barriers) ?? OPEN;
  if (key === 'length' || key === 'byteLength') return OPEN;
  if (key === undefined) {
    const position = index && strip(index);
    return into(object, path, keys, position?.kind === 'constant' ? String(position.value) : ANY);
  }
  if (!path.file.graphs.index.isStored(key)) return OPEN;
  const owner = writers.holderOf(read);
  const made = resolve(object);
  // The way through a factory tells which of its calls made the object.
  if (owner && (made.kind !== 'call' || made.isNew || !callees.of(made)))
    return fieldOf(owner, key, object, path, keys, barriers);
  const own = into(object, path, keys, key);
  const elsewhere = mayCross('store', path, barriers) ? writers.ofPlace(read, key) : undefined;
  return elsewhere ? both(own, storesOf(elsewhere, path, keys)) : own;
}

function behindCall(call: Call, path: Path, keys: Keys, barriers: Barriers): Steps {
  const { callees, graphs, nodes } = path.file;
  const key = keys.at(-1);
  // The state of a component starts as the argument, and is set in ways that are not followed.
  const state = isCall(call.node) ? STATE_HOLDERS.get(lastName(call.node.callee)) : undefined;
  if (call.args[0] && state !== undefined && (state === '' || state === key))
    return { ...to(call.args[0], path, state === '' ? keys : keys.slice(0, -1), 'store'), isOpen: true };
  if (call.isNew && typeof key === 'string') {
    const owner = callees.ownerOf(call);
    if (owner) return fieldOf(owner, key, call, path, keys.slice(0, -1), barriers);
  }
  if (callees.of(call)) return resultsOf(call, path, keys, barriers) ?? OPEN;
  const name = calleeName(call);
  if (name === 'get' && nodes.calls.has('Map')) return into(receiverTerm(call), path, keys, VALUE);
  if (METHODS.get(name)?.[0]?.type === 'element') return into(receiverTerm(call), path, keys, ANY);
  const contents = key === undefined ? undefined : contentsOf(call, key, path, keys.slice(0, -1), barriers);
  if (contents) return contents;
  // The callee is a value too: one of two functions, a closure that a helper returns, an entry of a table.
  const callee = strip(call.callee);
  const mayBeOurs =
    callee.kind === 'member'
      ? callee.key === undefined || graphs.index.definedKeys.has(callee.key)
      : callee.kind !== 'global' && callee.kind !== 'unknown';
  return mayBeOurs && !call.isNew ? into(callee, path, keys, call) : OPEN;
}

const isPosition = (key: Key): boolean => key === ANY || (typeof key === 'string' && /^\d+$/.test(key));

/** What is under the key in a collection that a built-in makes. */
function contentsOf(call: Call, key: Key, path: Path, rest: Keys, barriers: Barriers): Steps | undefined {
  const [name, receiver, [first]] = [calleeName(call), receiverTerm(call), call.args];
  if (globalName(call) === 'Map') {
    // To go through a Map is to get its pairs.
    const isOfPair = key === ANY && rest.at(-1) === '1';
    if (key !== VALUE && !isOfPair) return OPEN;
    const keys = isOfPair ? rest.slice(0, -1) : rest;
    const added = additionsTo(call, path, keys, barriers);
    return first ? both(to(first, path, [...keys, '1', ANY]), added) : added;
  }
  if (!isPosition(key)) return undefined;
  const mapped = path.file.elements.mappedBy(call);
  if (mapped) return both(stored('entry', mapped, path, rest, false), additionsTo(call, path, rest, barriers));
  if (name === 'values' && receiver) return into(receiver, path, rest, VALUE);
  const isCopy = does(name, 'reorders') || /^(?:Array\.from|Object\.values|Set)$/.test(globalName(call) ?? '');
  const original = receiver ?? first;
  if (!isCopy) return undefined;
  const added = additionsTo(call, path, rest, barriers);
  return original ? both(into(original, path, rest, ANY), added) : added;
}

function additionsTo(collection: Term, path: Path, keys: Keys, barriers: Barriers): Steps {
  if (!mayCross('addition', path, barriers)) return OPEN;
  const added = path.file.elements.addedTo(collection);
  if (added.sites.length === 0) return { steps: [], isOpen: !added.isComplete };
  return { ...stored('addition', added.sites, path, keys, !added.isComplete), slot: added };
}

function entriesOf(literal: ArrayLiteral | ObjectLiteral, path: Path, keys: Keys, barriers: Barriers): Steps {
  const { writers, graphs } = path.file;
  const [key = ANY, rest] = [keys.at(-1), keys.slice(0, -1)];
  const listed = (terms: readonly (Term | undefined)[], isOpen: boolean): Steps =>
    among(
      'entry',
      terms.flatMap((term) => (term ? { term, guard: literal.guard } : [])),
      () => path,
      rest,
      isOpen,
    );
  const added = (): Steps =>
    writers.isFrozen(literal.node) ? listed([], false) : additionsTo(literal, path, rest, barriers);
  if (typeof key === 'object') return OPEN;

  if (literal.kind === 'array') {
    if (typeof key === 'string' && !isPosition(key)) return OPEN;
    const { elements, spreads, count } = literal;
    const spread = spreads.map((each) => into(each, path, rest, ANY));
    const own = typeof key === 'string' ? [elements?.[Number(key)]] : (elements ?? []);
    return [listed(own, !elements && count > 0), ...spread, added()].reduce(both);
  }
  if (typeof key !== 'string') return both(listed([...literal.properties.values()], !literal.isComplete), added());
  const entry = literal.properties.get(key);
  const getter = entry ? undefined : getterIn(literal, key);
  if (getter) return mayCross('result', path, barriers) ? returnsOf(graphs.of(getter), undefined, path, rest) : OPEN;
  const spread = entry ? undefined : literal.spreads.at(-1);
  if (spread) return { ...to(spread, path, keys), isOpen: literal.spreads.length > 1 };
  if (!graphs.index.isAssigned(key) || writers.isFrozen(literal.node)) return listed([entry], !entry);
  // Under a key that is assigned, a number or a text only holds the place.
  const initial = entry && resolve(entry);
  const first = listed(initial?.kind === 'constant' && (initial.value ?? null) !== null ? [] : [entry], true);
  const later = literal.graph.leftovers.filter(
    ({ target, object }) => target === key && object && resolve(object) === literal,
  );
  return both(
    first,
    among('store', later, () => path, rest),
  );
}
