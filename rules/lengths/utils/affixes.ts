import type { Analysis } from '../../../src/analysis/analysis';
import { resolve } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import {
  isCall,
  lastName,
  operationOf,
  receiverOf,
  rewrap,
  unwrap,
  type CallNode,
  type Node,
} from '../../../src/syntax/syntax';
import { isEquality, isInequality } from '../../../src/values/comparisons';
import { elementReadOf } from './element-reads';
import { distanceFromEnd, distanceOf, isSlicing, withoutCase, type Count } from './text-slices';

/** A cut that is meant to drop `literal` from a text, and drops `count` characters. */
export interface Miscut extends Count {
  readonly position: Node;
  readonly literal: Node;
}

type Side = 'prefix' | 'suffix';

/** That `text` has `literal` on one side. */
interface Affix {
  readonly side: Side;
  readonly text: Node | undefined;
  readonly literal: Node | undefined;
}

function affixOfCall(call: CallNode): Affix | undefined {
  const name = call.arguments.length === 1 ? lastName(call.callee) : undefined;
  if (name !== 'startsWith' && name !== 'endsWith') return undefined;
  return { side: name === 'startsWith' ? 'prefix' : 'suffix', text: receiverOf(call), literal: call.arguments[0] };
}

/** What `text.indexOf(literal) === 0` or `text.slice(0, n) === literal` says. */
function affixOfEquality(analysis: Analysis, value: Node, other: Node): Affix | undefined {
  const call = analysis.sourceOf(value);
  if (call.type !== 'CallExpression') return undefined;
  const name = lastName(call.callee);
  const text = receiverOf(call);
  const [first, second] = call.arguments;
  if (name === 'indexOf' || name === 'lastIndexOf') {
    return analysis.constantOf(other) === 0 ? { side: 'prefix', text, literal: first } : undefined;
  }
  const length = isSlicing(name) ? analysis.stringOf(other)?.length : undefined;
  if (!first || length === undefined) return undefined;
  if (second) {
    const isPrefix = analysis.constantOf(first) === 0 && analysis.constantOf(second) === length;
    return isPrefix ? { side: 'prefix', text, literal: other } : undefined;
  }
  return distanceFromEnd(analysis, call, first)?.count === length
    ? { side: 'suffix', text, literal: other }
    : undefined;
}

function affixOfTest(analysis: Analysis, test: Node, outcome: boolean): Affix | undefined {
  if (test.type === 'CallExpression') return outcome ? affixOfCall(test) : undefined;
  if (test.type !== 'BinaryExpression' || !(outcome ? isEquality : isInequality)(test.operator)) return undefined;
  return affixOfEquality(analysis, test.left, test.right) ?? affixOfEquality(analysis, test.right, test.left);
}

/** The literals that a string is known to start or end with, by a test on the way to it. */
function knownAffixes(analysis: Analysis, text: Node, side: Side): Node[] {
  return analysis.file.conditions.along(analysis.siteOf(text)?.guard).flatMap((condition) => {
    const affix =
      condition.kind === 'test' ? affixOfTest(analysis, unwrap(condition.term.node), condition.outcome) : undefined;
    if (affix?.side !== side || !affix.text || !affix.literal) return [];
    return analysis.same(withoutCase(analysis, affix.text), withoutCase(analysis, text)) ? [affix.literal] : [];
  });
}

const WORD = /[a-zA-Z\d]/;

/** Puts `a` or `A` for each letter beyond ASCII. Patterns with Unicode classes would slow down the plugin's start. */
const inAscii = (text: string): string =>
  text.replace(/[^ -~\s]/g, (letter) => (letter === letter.toLowerCase() ? 'a' : 'A'));

/** Does a cut after `count` characters leave a part of the prefix that nobody would want to keep? */
function splitsPrefix(prefix: string, count: number): boolean {
  const [dropped, kept] = [inAscii(prefix.slice(0, count)), inAscii(prefix.slice(count))];
  if (kept.length > 2 || !WORD.test(dropped)) return false;
  // What follows an opening bracket belongs to the content, as the dashes of `var(--` do.
  if (/[([{]$/.test(dropped)) return false;
  // One slash of a scheme's two is no path, but for `file:`.
  if (kept === '/') return dropped.endsWith(':/') && dropped !== 'file:/';
  // These end a prefix, whereas `?`, `#`, `.`, a quote or a bracket begins what follows.
  if (/^[\s:=_-]+$/.test(kept)) return true;
  const isInsideWord = /[a-z]$/.test(dropped) ? /^[a-z]/.test(kept) : /[A-Z]$/.test(dropped) && /^[A-Z]/.test(kept);
  return isInsideWord && prefix.length > 3;
}

/** The same for the last `count` characters of a suffix. The ending of a word in lower case is cut as grammar asks. */
function splitsSuffix(suffix: string, count: number): boolean {
  const [kept, dropped] = [inAscii(suffix.slice(0, -count)), inAscii(suffix.slice(-count))];
  return (
    kept.length <= 2 &&
    /^[a-zA-Z]/.test(dropped) &&
    /^[A-Z._-]/.test(kept + dropped) &&
    !/^[a-z][A-Z]/.test(kept.slice(-1) + dropped)
  );
}

/** Is the character after the prefix read on its own, so that skipping it is meant? */
function readsNext(analysis: Analysis, text: Node, position: number): boolean {
  const whole = analysis.termOf(text);
  const terms = analysis.siteOf(rewrap(text).parent ?? text)?.term.graph.terms ?? [];
  return terms.some(({ node }) => {
    const cut =
      isCall(node) && isSlicing(lastName(node.callee))
        ? { array: receiverOf(node), index: node.arguments[0] }
        : undefined;
    const { array, index } = (whole && (cut ?? elementReadOf(node))) ?? {};
    return !!array && !!index && analysis.constantOf(index) === position && analysis.same(array, text);
  });
}

/** Is what the cut gives trimmed or parsed, so that a space that is left does no harm? */
function ignoresSpace(analysis: Analysis, call: Node): boolean {
  return analysis.usesOf(call).some((use) => {
    if (use.role === 'object') return use.key?.startsWith('trim') === true;
    return use.role === 'argument' && does(lastName(use.call.callee), 'converts');
  });
}

/** Is it put after a literal, which then replaces just the part of the prefix that was cut? */
function isGivenNewStart(analysis: Analysis, call: Node): boolean {
  return analysis.usesOf(call).some((use) => {
    if (use.role === 'operand')
      return use.operator === '+' && !use.isLeft && /^\w/.test(analysis.stringOf(use.other) ?? '');
    const { parent, node } = use;
    return (
      parent.type === 'TemplateLiteral' &&
      parent.expressions[0] === node &&
      /^\w/.test(parent.quasis[0]?.value.raw ?? '')
    );
  });
}

/** Is more text joined on, as a new extension is after the dot? */
function isContinued(analysis: Analysis, call: Node): boolean {
  return analysis.usesOf(call).some((use) => {
    if (use.role === 'operand')
      return use.operator === '+' && use.isLeft && !analysis.stringOf(use.other)?.startsWith('.');
    if (use.parent.type !== 'TemplateLiteral') return false;
    const next = use.parent.quasis[use.parent.expressions.findIndex((each) => each === use.node) + 1];
    return next !== undefined && !next.value.raw.startsWith('.') && !(next.tail && next.value.raw === '');
  });
}

/** The last of the literals, if the cut is wrong for each of them. */
function miscutOf(
  analysis: Analysis,
  literals: readonly Node[],
  isWrongFor: (affix: string) => boolean,
): Node | undefined {
  const areAllWrong = literals.every((literal) => {
    const affix = analysis.stringOf(literal);
    return affix !== undefined && isWrongFor(affix);
  });
  return areAllWrong ? literals.at(-1) : undefined;
}

/** The search in `text.indexOf(literal) + n`. */
function searchBefore(analysis: Analysis, position: Node, text: Node): CallNode | undefined {
  const sum = operationOf(analysis.sourceOf(position));
  const search = sum?.operator === '+' ? analysis.sourceOf(sum.left) : undefined;
  if (search?.type !== 'CallExpression' || !does(lastName(search.callee), 'findsPosition')) return undefined;
  const searched = receiverOf(search);
  return searched && analysis.same(withoutCase(analysis, searched), text) ? search : undefined;
}

/** Does the slice start inside, or just past, a prefix that was tested or a marker that was searched for? */
export function miscutPrefixOf(analysis: Analysis, call: CallNode, text: Node): Miscut | undefined {
  const [position, end] = call.arguments;
  const start = position && analysis.termOf(position);
  if (!position || !start) return undefined;
  const isShort = (prefix: string, count: number): boolean =>
    count < prefix.length &&
    splitsPrefix(prefix, count) &&
    !isGivenNewStart(analysis, call) &&
    !(prefix.slice(count).trim() === '' && ignoresSpace(analysis, call));

  const search = start.kind === 'binary' ? searchBefore(analysis, position, text) : undefined;
  if (search) {
    const skip = distanceOf(analysis, search, position);
    const literal = skip && miscutOf(analysis, search.arguments.slice(0, 1), (marker) => isShort(marker, skip.count));
    return skip && literal && { ...skip, position, literal };
  }

  const count = resolve(start).kind === 'constant' ? analysis.constantOf(position) : undefined;
  if (
    typeof count !== 'number' ||
    count <= 0 ||
    (end && analysis.constantOf(end) !== undefined && !distanceFromEnd(analysis, call, end))
  )
    return undefined;
  // One more character is the separator that follows, unless the prefix ends with its own, or a quote around the rest.
  const isLong = (prefix: string): boolean =>
    count === prefix.length + 1 &&
    prefix.length >= 3 &&
    /[\s/=_.-]$/.test(prefix) &&
    !end &&
    !readsNext(analysis, text, prefix.length);
  const literal = miscutOf(
    analysis,
    knownAffixes(analysis, text, 'prefix'),
    (prefix) => isShort(prefix, count) || isLong(prefix),
  );
  return literal && { count, number: unwrap(position), position, literal };
}

/** Does the slice end inside, or just before, a suffix that was tested? */
export function miscutSuffixOf(analysis: Analysis, call: CallNode, text: Node): Miscut | undefined {
  const [, position] = call.arguments;
  const literals = position ? knownAffixes(analysis, text, 'suffix') : [];
  const cut = position && literals.length > 0 ? distanceFromEnd(analysis, call, position) : undefined;
  if (!position || !cut) return undefined;
  const isWrongFor = (suffix: string): boolean =>
    cut.count < suffix.length
      ? splitsSuffix(suffix, cut.count) && !isContinued(analysis, call)
      : cut.count === suffix.length + 1 && /^\.\w/.test(suffix);
  const literal = miscutOf(analysis, literals, isWrongFor);
  return literal && { ...cut, position, literal };
}
