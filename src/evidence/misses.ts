import { BUDGETS } from '../graph/budgets';
import { receiverTerm, resolve, stringOf, type Call, type Term } from '../graph/terms';
import { isFreeText } from '../platform/outside';
import { testsIn } from '../program/conditions';
import { soleName } from '../types/type';
import { firstOf } from '../values/lists';
import type { Basis } from './basis';
import { expectedMiss } from './expectations';
import { shownBy, type Badness } from './grounds';
import { forSomeCaller, isInput } from './inputs';
import type { Path } from './path';
import { isKnownPresent, sourceOf } from './presence';
import type { Search } from './search';
import { has } from './shapes';
import { ASSUMED, INPUT, witness, type Ground, type Witness } from './witness';

/** Is it what a method of an argument gives, or a part of that, as a line of `response.text()` is? */
function isReadFromArgument(outer: Term, path: Path, depth = 0): boolean {
  const term = path.identities.resolve(outer);
  if (term.kind === 'parameter' && !term.over) return true;
  const whole = term.kind === 'call' ? receiverTerm(term) : term.kind === 'alias' ? term.inner : sourceOf(term);
  return whole !== undefined && depth < 6 && isReadFromArgument(whole, path, depth + 1);
}

/** The values that decide whether a search finds anything. An element is in a list by having been put there. */
function decidersOf(file: Basis, haystack: Term, needle: Term): Term[] {
  const sought = resolve(needle);
  if (sought.kind === 'function') {
    const read = [...file.graphs.of(sought.definition).sites.values()].map(({ term }) => term);
    return read.filter(({ kind }) => kind !== 'this').slice(0, BUDGETS.fanIn);
  }
  const isText = sought.node.type.endsWith('Literal') || soleName(file.typing.of(haystack)) === 'string';
  return isText ? [haystack, needle] : [needle];
}

/** Can a caller make the search miss? What the file has made or stored itself, it knows to be there. */
function isOpenToCaller(search: Search, call: Call, decider: Term, start: Path): boolean {
  const judge = (path: Path): Witness[] => {
    const term = path.identities.resolve(decider);
    const args = term.kind === 'call' && search.file.callees.of(term) ? term.args : [];
    const isGiven = isReadFromArgument(term, path) || [term, ...args].some((each) => isInput(each, path, true));
    return isGiven && !isKnownPresent(call, path) ? [witness('miss', -1, call)] : [];
  };
  return forSomeCaller(search, start, () => [{ term: decider, isSize: false }], judge).length > 0;
}

function groundOfMiss(search: Search, call: Call, path: Path): Ground {
  const [haystack, needle] = [receiverTerm(call), call.args[0]];
  if (!haystack || !needle) return ASSUMED;
  const part = stringOf(path.identities.resolve(needle));
  const isText = (term: Term): boolean =>
    path.identities.same(
      term.kind === 'call' ? (receiverTerm(term) ?? term) : term.kind === 'member' ? term.object : term,
      haystack,
    );
  const isTested = (): boolean => [...testsIn(path.conditions)].some(({ term }) => has(term, isText));
  const question: Badness = {
    // A test of the text that is not understood most likely keeps a literal away.
    isBad: (literal) => part !== undefined && !isTested() && stringOf(literal)?.includes(part) === false,
    isOpen: (_, further) => !isKnownPresent(call, further),
  };
  const deciders = decidersOf(search.file, haystack, needle);
  const shown = firstOf(deciders, (term) => shownBy(term, path, question, term === haystack));
  // A file or a response has a format, and two parts of one input are related. What a person writes is neither.
  const isRelated = (): boolean => part === undefined && shownBy(haystack, path, question)?.kind === 'outside';
  const isFormatted = shown?.kind === 'outside' && (!isFreeText(shown.from) || isRelated());
  const firmest = (isFormatted ? undefined : shown) ?? expectedMiss(call, path);
  return (
    firmest ?? (isFormatted || deciders.some((term) => isOpenToCaller(search, call, term, path)) ? INPUT : ASSUMED)
  );
}

/** The -1 of a search, unless something shows that it finds what it looks for. */
export function missesOf(search: Search, call: Call, path: Path): Witness[] {
  if (search.isHasty) return [witness('miss', -1, call)];
  return isKnownPresent(call, path) ? [] : [witness('miss', -1, call, { ground: groundOfMiss(search, call, path) })];
}
