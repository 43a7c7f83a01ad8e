import type { Analysis } from '../../../src/analysis/analysis';
import { does } from '../../../src/platform/traits';
import { lastName, receiverOf, type CallNode, type Node } from '../../../src/syntax/syntax';
import { counted, distanceFromEnd, equalitiesAt, isSlicing, withoutCase, type Count } from './counts';

/** A cut that is meant to drop `literal` from a text, and drops `count` characters. */
interface Miscut extends Count {
  readonly position: Node;
  readonly literal: Node;
}

type Side = 'startsWith' | 'endsWith';

/** That the receiver of `call` has `literal` on one side. */
interface Affix {
  readonly side: string | undefined;
  readonly call: CallNode;
  readonly literal: Node | undefined;
}

/** What `text.indexOf(literal) === 0` or `text.slice(0, n) === literal` says. */
function affixOfEquality(analysis: Analysis, value: Node, other: Node): Affix | undefined {
  const call = analysis.sourceOf(value);
  if (call.type !== 'CallExpression') return undefined;
  const name = lastName(call.callee);
  const [first, second] = call.arguments;
  if (does(name, 'findsPosition'))
    return analysis.constantOf(other) === 0 ? { side: 'startsWith', call, literal: first } : undefined;
  const length = isSlicing(name) ? analysis.stringOf(other)?.length : undefined;
  if (!first || length === undefined) return undefined;
  const fits = second
    ? analysis.constantOf(first) === 0 && analysis.constantOf(second) === length
    : distanceFromEnd(analysis, call, first)?.count === length;
  return fits ? { side: second ? 'startsWith' : 'endsWith', call, literal: other } : undefined;
}

/** The literals that a string is known to start or end with, by a test on the way to it. */
function knownAffixes(analysis: Analysis, text: Node, side: Side): Node[] {
  const calls = analysis
    .factsAt(text)
    .tests.flatMap(({ value: { node }, outcome, isAlways }): Affix[] =>
      outcome && isAlways && node.type === 'CallExpression' && node.arguments.length === 1
        ? [{ side: lastName(node.callee), call: node, literal: node.arguments[0] }]
        : [],
    );
  const equalities = equalitiesAt(analysis, text).flatMap(
    ({ value, other }) => affixOfEquality(analysis, value, other) ?? [],
  );
  return [...calls, ...equalities]
    .filter((affix) => affix.side === side && isOfText(analysis, affix.call, text))
    .flatMap(({ literal }) => literal ?? []);
}

const isOfText = (analysis: Analysis, call: CallNode, text: Node): boolean =>
  analysis.same(withoutCase(analysis, receiverOf(call) ?? call), withoutCase(analysis, text));

/** Does a cut after `count` characters leave the last one or two of the prefix, which nobody would want to keep? */
function splitsPrefix(prefix: string, count: number): boolean {
  const [dropped, kept] = [prefix.slice(0, count), prefix.slice(count)];
  if (kept.length === 0 || kept.length > 2 || !/[a-z\d]/i.test(dropped)) return false;
  // One slash of a scheme's two is no path, but for `file:`.
  if (kept === '/') return dropped.endsWith(':/') && dropped !== 'file:/';
  // These end a prefix, whereas `?`, `#`, `.`, a quote or a bracket begins what follows.
  if (/^[\s:=_-]+$/.test(kept)) return /\w$/.test(dropped) || kept.trim() === '';
  return prefix.length > 3 && /^(?:[a-z]{2}|[A-Z]{2})/.test(prefix.slice(count - 1));
}

/** The last of the literals, if the cut is wrong for each of them. */
function miscutOf(analysis: Analysis, literals: Node[], isWrongFor: (affix: string) => boolean): Node | undefined {
  const areAllWrong = literals.every((literal) => isWrongFor(analysis.stringOf(literal) ?? ''));
  return areAllWrong ? literals.at(-1) : undefined;
}

/** Does the slice start inside, or just past, a prefix that was tested or a marker that was searched for? */
export function miscutPrefixOf(analysis: Analysis, call: CallNode, text: Node): Miscut | undefined {
  const [position, end] = call.arguments;
  const value = position && analysis.trace(position);
  const start = value && analysis.factsAt().valueOf(value);
  const cut = position && counted(analysis, position, start?.offset);
  if (!position || !start || !cut) return undefined;
  const isShort = (prefix: string): boolean => splitsPrefix(prefix, cut.count);

  const [part, other] = start.parts;
  if (part) {
    const search = part.value.node;
    if (other || search.type !== 'CallExpression' || !does(lastName(search.callee), 'findsPosition')) return undefined;
    const marker = isOfText(analysis, search, text) && miscutOf(analysis, search.arguments.slice(0, 1), isShort);
    return marker ? { ...cut, position, literal: marker } : undefined;
  }

  // With a fixed end, it is a field of the text and not its rest.
  if (end && Number(analysis.constantOf(end)) >= 0) return undefined;
  // One more character is the separator that follows, unless the prefix ends with its own, or a quote around the rest.
  const isLong = (prefix: string): boolean => !end && cut.count === prefix.length + 1 && /..[\s/=_.-]$/.test(prefix);
  const literal = miscutOf(
    analysis,
    knownAffixes(analysis, text, 'startsWith'),
    (prefix) => isShort(prefix) || isLong(prefix),
  );
  return literal && { ...cut, position, literal };
}

/** Does the slice end one character off a suffix that was tested? The ending of a word is cut as grammar asks. */
export function miscutSuffixOf(analysis: Analysis, call: CallNode, text: Node): Miscut | undefined {
  const [, position] = call.arguments;
  const cut = position && distanceFromEnd(analysis, call, position);
  if (!position || !cut) return undefined;
  const isWrongFor = (suffix: string): boolean =>
    (cut.count === suffix.length - 1 && /^(?:[A-Z][a-z]|[._-][a-zA-Z])/.test(suffix)) ||
    (cut.count === suffix.length + 1 && /^\.\w/.test(suffix));
  const literal = miscutOf(analysis, knownAffixes(analysis, text, 'endsWith'), isWrongFor);
  return literal && { ...cut, position, literal };
}

/** Is what the cut gives trimmed, or joined to other text? Then the characters that it keeps may be meant. */
export function isReworked(analysis: Analysis, cut: Node): boolean {
  return analysis
    .usesOf(cut)
    .some((use) => (use.role === 'operand' && use.operator === '+') || (use.role === 'object' && use.key === 'trim'));
}
