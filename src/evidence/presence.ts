import { calleeName, globalName, operandsOf, receiverTerm, stringOf, type Call, type Term } from '../graph/terms';
import { does } from '../platform/traits';
import { testsIn } from '../program/conditions';
import { isEquality, isInequality } from '../values/comparisons';
import type { Path } from './path';

const MAX_DEPTH = 3;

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
    isInType(lookup) ||
    path.isChecked(haystack) ||
    (needle.kind !== 'constant' && path.isChecked(needle)) ||
    wasTestedFor(lookup) ||
    equalsPart(lookup)
  );
}

/** A template literal type, or a union of literals, may have the needle in every value. */
function isInType({ haystack, needle, path }: Lookup): boolean {
  const part = stringOf(needle);
  return part !== undefined && path.file.typing.of(haystack)?.includes?.(part) === true;
}

function isTakenFromHaystack({ haystack, needle, path }: Lookup): boolean {
  return isSelectionOf(sourceOf(needle), haystack, path);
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

/** Has a test found the needle to be an element or a piece of the haystack, as `path[0] === '/'` does? */
function equalsPart({ haystack, needle, path: { identities, conditions } }: Lookup): boolean {
  const isPart = (side: Term, other: Term): boolean => {
    const whole = sourceOf(identities.resolve(side));
    return whole !== undefined && identities.same(whole, haystack) && identities.same(other, needle);
  };
  return conditions.some((each) => {
    if (each.kind !== 'test' || each.term.kind !== 'binary') return false;
    const { operator, left, right } = each.term;
    return (each.outcome ? isEquality : isInequality)(operator) && (isPart(left, right) || isPart(right, left));
  });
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
