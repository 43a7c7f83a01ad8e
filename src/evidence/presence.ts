import { calleeName, globalName, operandsOf, receiverTerm, stringOf, type Call, type Term } from '../graph/terms';
import { rootOf } from '../graph/variables';
import { does } from '../platform/traits';
import { testsIn } from '../program/conditions';
import { isCall, lastName, receiverOf, unwrap, type Node, type Variable } from '../syntax/syntax';
import type { Path } from './path';

const MAX_DEPTH = 3;
const MAX_ADDITIONS = 200;

/** What is looked for, and where, both resolved. */
interface Lookup {
  readonly call: Call;
  readonly haystack: Term;
  readonly needle: Term;
  readonly path: Path;
}

/** May something on the path show that the search finds what it looks for? */
export function isKnownPresent(call: Call, path: Path): boolean {
  const { identities } = path;
  const receiver = receiverTerm(call);
  const [argument] = call.args;
  if (!receiver || !argument) return false;
  const [haystack, needle] = [identities.resolve(receiver), identities.resolve(argument)];
  const lookup = { call, haystack, needle, path };
  return (
    isTakenFromHaystack(lookup) ||
    containsLiterally(haystack, needle, path) ||
    isMatchedText(lookup) ||
    wasFiltered(lookup) ||
    namesItsOwner(lookup) ||
    isListedByItsOwner(lookup) ||
    path.isChecked(haystack) ||
    (needle.kind !== 'constant' && path.isChecked(needle)) ||
    wasAdded(lookup) ||
    wasTestedFor(lookup)
  );
}

function isTakenFromHaystack({ haystack, needle, path }: Lookup): boolean {
  const { identities } = path;
  const source = sourceOf(needle);
  if (!source) return false;
  // Text that the program itself holds is written to match its alphabet.
  if (haystack.kind === 'constant' && identities.resolve(source).kind === 'constant') return true;
  const original = originalOf(haystack, path);
  return isSelectionOf(source, haystack, path) || (original !== undefined && identities.same(original, source));
}

/** Is it the whole, or most likely some of its elements? A function that is given the whole is taken to select. */
function isSelectionOf(outer: Term | undefined, whole: Term, path: Path, depth = 0): boolean {
  if (!outer || depth > MAX_DEPTH) return false;
  const term = path.identities.resolve(outer);
  if (path.identities.same(term, whole)) return true;
  const isSelection = (part: Term | undefined): boolean => isSelectionOf(part, whole, path, depth + 1);
  if (term.kind === 'array') return term.spreads.some(isSelection);
  if (term.kind !== 'call') return false;
  return (does(calleeName(term), 'keepsElements') && isSelection(receiverTerm(term))) || isSelection(term.args[0]);
}

/** For a copy in another order: the array with the same elements that it was made from. */
function originalOf(copy: Term, path: Path): Term | undefined {
  const receiver = copy.kind === 'call' && does(calleeName(copy), 'reorders') ? receiverTerm(copy) : undefined;
  const term = receiver && path.identities.resolve(receiver);
  if (term?.kind === 'array') return term.spreads[0];
  return term?.kind === 'call' && calleeName(term) === 'slice' ? receiverTerm(term) : term;
}

/** What a regular expression has matched has the shape of that expression. */
function isMatchedText({ haystack, path }: Lookup): boolean {
  const isMatch = (outer: Term, depth: number): boolean => {
    const term = path.identities.resolve(outer);
    if (term.kind === 'call') return does(calleeName(term), 'matches');
    const whole = term.kind === 'member' ? term.object : sourceOf(term);
    return whole !== undefined && depth < MAX_DEPTH && isMatch(whole, depth + 1);
  };
  return isMatch(haystack, 0);
}

/** What has passed a filter has most likely been tested for what is then looked up in it. */
function wasFiltered({ haystack, path }: Lookup): boolean {
  const source = sourceOf(haystack);
  const list = source && path.identities.resolve(source);
  const [test] = list?.kind === 'call' && calleeName(list) === 'filter' ? list.args : [];
  const definition = test?.kind === 'function' ? test.definition : undefined;
  const searches = (term: Term): boolean =>
    term.kind === 'call' && (does(calleeName(term), 'searches') || calleeName(term) === 'test');
  return definition !== undefined && path.file.graphs.of(definition).terms.some(searches);
}

/** `child.parent === this` says that the child is in this object's list. */
function namesItsOwner({ haystack, needle, path: { identities, conditions } }: Lookup): boolean {
  const links = (property: Term, owner: Term): boolean => {
    const link = identities.resolve(property);
    return (
      link.kind === 'member' &&
      haystack.kind === 'member' &&
      identities.same(link.object, needle) &&
      identities.same(haystack.object, owner)
    );
  };
  return [...testsIn(conditions)].some(
    ({ term }) => term.kind === 'binary' && (links(term.left, term.right) || links(term.right, term.left)),
  );
}

/** `node.parent.children.indexOf(node)`: a list that is reached from the needle is kept in step with it. */
function isListedByItsOwner({ haystack, needle, path: { identities } }: Lookup): boolean {
  // In `node.parent?.children ?? []` the list is the first branch's.
  const branches =
    haystack.kind === 'merge' && !haystack.loop ? operandsOf(haystack).map((each) => identities.resolve(each)) : [];
  let term = branches.find(({ kind }) => kind === 'member') ?? haystack;
  for (let steps = 1; term.kind === 'member' && steps <= MAX_DEPTH + 1; steps++) {
    term = identities.resolve(term.object);
    if (steps > 1 && identities.same(term, needle)) return true;
  }
  return false;
}

function wasTestedFor({ call, haystack, needle, path }: Lookup): boolean {
  const { identities } = path;
  const isInHaystack = (search: Call): boolean => {
    const receiver = receiverTerm(search);
    return receiver !== undefined && identities.same(receiver, haystack);
  };
  const testsFor = (outer: Term, depth: number): boolean => {
    const term = identities.resolve(outer);
    if (term.kind !== 'call') {
      return depth < MAX_DEPTH && term.kind !== 'merge' && operandsOf(term).some((part) => testsFor(part, depth + 1));
    }
    const [sought] = term.args;
    if (!sought || identities.same(term, call) || !does(calleeName(term), 'searches')) return false;
    // The test may be of a trimmed copy, or of a table that is kept in step, so the same needle is enough.
    if (identities.same(sought, needle)) return true;
    const [text, part] = [stringOf(sought), stringOf(needle)];
    if (text !== undefined && part !== undefined) return text.includes(part) && isInHaystack(term);
    return isInHaystack(term) && (needle.kind === 'function' || identities.resolve(sought).kind === 'function');
  };
  const showsAbsence = (term: Term, outcome: boolean): boolean =>
    !outcome && term.kind === 'call' && calleeName(term) === 'includes' && isInHaystack(term);
  return [...testsIn(path.conditions)].some(
    (condition) =>
      condition.kind === 'test' && !showsAbsence(condition.term, condition.outcome) && testsFor(condition.term, 0),
  );
}

/** The array that a value is an element of. */
export function sourceOf(term: Term): Term | undefined {
  switch (term.kind) {
    case 'item':
      return term.iterable;
    case 'parameter':
      return term.over?.role === 'element' ? term.over.array : undefined;
    case 'member':
      return term.index && term.object;
    case 'call':
      if (does(globalName(term), 'picksExtreme')) return term.spread;
      return does(calleeName(term), 'picks') ? receiverTerm(term) : undefined;
    default:
      return undefined;
  }
}

function containsLiterally(haystack: Term, needle: Term, path: Path): boolean {
  const part = stringOf(needle);
  switch (haystack.kind) {
    case 'constant':
      return part !== undefined && stringOf(haystack)?.includes(part) === true;
    case 'array':
      return haystack.elements?.some((element) => path.identities.same(element, needle)) ?? false;
    case 'template':
      return (
        haystack.parts.some((each) => path.identities.same(each, needle)) ||
        (part !== undefined && path.file.source.getText(haystack.node).includes(part))
      );
    case 'binary':
      return [haystack.left, haystack.right]
        .map((side) => path.identities.resolve(side))
        .some(
          (side) =>
            path.identities.same(side, needle) || (side.kind === 'constant' && containsLiterally(side, needle, path)),
        );
    case 'call':
      return does(calleeName(haystack), 'printsFixedForm');
    default:
      return false;
  }
}

/** Is this very needle put into the array before the search, or by another function than the one that searches? */
function wasAdded({ call, haystack, needle, path: { file, identities } }: Lookup): boolean {
  const { graphs } = file;
  if (!isCall(call.node)) return false;
  const list = receiverOf(call.node);
  const [argument] = call.node.arguments;
  const variableOf = (node: Node | undefined): Variable | undefined => node && graphs.index.variables.get(unwrap(node));
  const isSame = (node: Node, own: Node | undefined, term: Term): boolean => {
    if (variableOf(node) && variableOf(node) === variableOf(own)) return true;
    const site = graphs.siteOf(node);
    return site !== undefined && identities.same(site.term, term);
  };
  return ['push', 'unshift']
    .flatMap((name) => graphs.index.accessesOf(name).reads.slice(0, MAX_ADDITIONS))
    .some(({ parent, object, range }) => {
      if (!isCall(parent) || !list || lastName(object) !== lastName(list)) return false;
      if (range[0] > call.node.range[0] && rootOf(parent) === call.graph.root) return false;
      return parent.arguments.some((each) => isSame(each, argument, needle)) && isSame(object, list, haystack);
    });
}
