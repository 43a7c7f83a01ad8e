import { testsIn } from '../conditions';
import { calleeName, globalName, operandsOf, receiverTerm, stringOf, type Call, type Term } from '../graph/terms';
import type { Path } from './path';

const SEARCHES =
  /^(?:includes|startsWith|endsWith|some|has|find|findLast|indexOf|lastIndexOf|findIndex|findLastIndex|search|match)$/;
const PICKS = /^(?:find|findLast|at|reduce|charAt|slice|substring|substr|trim)$/;
const KEEPS_ELEMENTS = /^(?:filter|slice|sort|toSorted|reverse|toReversed|split|match|exec)$/;

/** May something on the path show that the search finds what it looks for? */
export function isKnownPresent(search: Call, path: Path): boolean {
  const { identities } = path;
  const haystack = receiverTerm(search);
  const [needle] = search.args;
  if (!haystack || !needle) return false;
  const isHaystack = (term: Term | undefined): boolean => term !== undefined && identities.same(term, haystack);

  /** Is it the haystack, or a selection of its elements? */
  const isDrawnFrom = (outer: Term | undefined, depth = 0): boolean => {
    const term = outer && identities.resolve(outer);
    if (!term || isHaystack(term)) return term !== undefined;
    if (depth > 3) return false;
    if (term.kind === 'array') return term.spreads.some((spread) => isDrawnFrom(spread, depth + 1));
    if (term.kind !== 'call') return false;
    if (KEEPS_ELEMENTS.test(calleeName(term) ?? '') && isDrawnFrom(receiverTerm(term), depth + 1)) return true;
    return /^(?:Set|Array\.from|exec)$/.test(calleeName(term) ?? '') && isDrawnFrom(term.args[0], depth + 1);
  };

  const sought = identities.resolve(needle);
  const source = sourceOf(sought);
  if (isDrawnFrom(source) || containsLiterally(identities.resolve(haystack), sought, path)) return true;
  // Text that the program itself holds is written to match its alphabet.
  if (source && identities.resolve(source).kind === 'constant' && identities.resolve(haystack).kind === 'constant')
    return true;
  // A copy in another order has the same elements as its original.
  const original = identities.resolve(haystack);
  const copied =
    original.kind === 'call' && /^(?:sort|toSorted|reverse|toReversed|slice)$/.test(calleeName(original) ?? '')
      ? originalOf(original, path)
      : undefined;
  if (copied && source && identities.same(copied, source)) return true;
  if (path.isChecked(haystack) || (sought.kind !== 'constant' && path.isChecked(needle))) return true;
  if (wasAdded(search, haystack, needle, path)) return true;

  const testsFor = (outer: Term, depth: number): boolean => {
    const term = identities.resolve(outer);
    if (term.kind !== 'call')
      return depth < 3 && term.kind !== 'merge' && operandsOf(term).some((operand) => testsFor(operand, depth + 1));
    if (identities.same(term, search) || !SEARCHES.test(calleeName(term) ?? '') || !term.args[0]) return false;
    const [text, part] = [stringOf(term.args[0]), stringOf(needle)];
    if (text !== undefined && part !== undefined) return text.includes(part) && isHaystack(receiverTerm(term));
    return (
      identities.same(term.args[0], needle) ||
      (isHaystack(receiverTerm(term)) &&
        [term.args[0], needle].some((each) => identities.resolve(each).kind === 'function'))
    );
  };
  return [...testsIn(path.conditions)].some((condition) => condition.kind === 'test' && testsFor(condition.term, 0));
}

function originalOf(copy: Call, path: Path): Term | undefined {
  const receiver = receiverTerm(copy);
  const term = receiver && path.identities.resolve(receiver);
  if (term?.kind === 'array') return term.spreads[0];
  return term?.kind === 'call' && calleeName(term) === 'slice' ? receiverTerm(term) : term;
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
      if (/^Math\.m(?:in|ax)$/.test(globalName(term) ?? '')) return term.spread;
      return PICKS.test(calleeName(term) ?? '') ? receiverTerm(term) : undefined;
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
      return (
        calleeName(haystack) === 'toFixed' ||
        calleeName(haystack) === 'toISOString' ||
        calleeName(haystack) === 'toExponential'
      );
    default:
      return false;
  }
}

/** Was the needle pushed onto the array earlier in this function? */
function wasAdded(search: Call, haystack: Term, needle: Term, { identities }: Path): boolean {
  return search.graph.terms.slice(Math.max(0, search.order - 300), search.order).some((term) => {
    const receiver =
      term.kind === 'call' && /^(?:push|unshift)$/.test(calleeName(term) ?? '') ? receiverTerm(term) : undefined;
    return (
      term.kind === 'call' &&
      receiver !== undefined &&
      identities.same(receiver, haystack) &&
      term.args.some((added) => identities.same(added, needle))
    );
  });
}
