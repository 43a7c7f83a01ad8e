import type { Analysis } from '../../../src/analysis/analysis';
import { capturesOf, type Capture } from '../../../src/evidence/captures';
import { shownBy } from '../../../src/evidence/grounds';
import { Path } from '../../../src/evidence/path';
import { fixed, has, isBinary, isZeroLiteral } from '../../../src/evidence/shapes';
import { sourcesOf, type Source } from '../../../src/evidence/sources';
import { INPUT, type Ground } from '../../../src/evidence/witness';
import { calleeName, globalName, receiverTerm, resolve, type Call, type Term } from '../../../src/graph/terms';
import type { ArgumentRange } from '../../../src/platform/argument-ranges';
import { isSentByAnyone } from '../../../src/platform/outside';
import { does } from '../../../src/platform/traits';
import { testsIn } from '../../../src/program/conditions';
import { hasEndlessDigits } from '../../../src/syntax/regex';
import type { Node } from '../../../src/syntax/syntax';
import { firstOf } from '../../../src/values/lists';
import { parsedBy } from './parses';

/** A value that has no limit on the side where the built-in has one, by the way in which it is made. */
export interface OpenEnd {
  readonly kind: 'codePoint' | 'parsed' | 'logarithm' | 'tally';
  readonly origin: Node;
  readonly ground: Ground | undefined;
}

type Finder = (source: Source, range: ArgumentRange) => OpenEnd | undefined;

const outsideBehind = (term: Term | undefined, path: Path): Ground | undefined =>
  term && shownBy(term, path, { isBad: () => false, isOpen: () => true }, false);

/** The result of `codePointAt`, on a text that is not written out. */
const codePoint: Finder = ({ term }) => {
  const text = term.kind === 'call' && calleeName(term) === 'codePointAt' ? receiverTerm(term) : undefined;
  return text && resolve(text).kind !== 'constant'
    ? { kind: 'codePoint', origin: term.node, ground: undefined }
    : undefined;
};

/** The matches that the text is, or is the end of. None where it is cut to a length. */
function capturesBehind(text: Term, start: Path, depth = 0): Capture[] {
  return sourcesOf(text, start).flatMap(({ term, path }) => {
    if (term.kind !== 'call') return capturesOf(term, path);
    const whole = receiverTerm(term);
    const end = term.args[1] && fixed(path.file, term.args[1]);
    const isEnd = does(calleeName(term), 'copiesPart') && (!term.args[1] || Number(end) < 0);
    return whole && isEnd && depth < 3 ? capturesBehind(whole, path, depth + 1) : [];
  });
}

/** A number from a text with any number of digits. */
const parsed: Finder = ({ term, path }, { role }) => {
  // The built-ins convert a text themselves.
  const text = parsedBy(term) ?? term;
  if (path.isChecked(text)) return undefined;
  const found = (ground: Ground | undefined): OpenEnd => ({ kind: 'parsed', origin: term.node, ground });
  const capture = capturesBehind(text, path).find(({ source }) => hasEndlessDigits(source));
  // An emoji is an ordinary character reference.
  if (role === 'code unit')
    return capture?.pattern.includes('#') && capture.pattern.includes('&') ? found(undefined) : undefined;
  if (capture) return role === 'code point' ? found(outsideBehind(capture.subject, path) ?? INPUT) : undefined;
  if (text === term) return undefined;
  const made = resolve(text);
  const shown = made.kind === 'call' && does(calleeName(made), 'copiesPart') ? undefined : outsideBehind(text, path);
  return shown?.kind === 'outside' ? found(isSentByAnyone(shown.from) ? shown : INPUT) : undefined;
};

/** What is rounded, or else the term itself. */
function unrounded(outer: Term): Term {
  const term = resolve(outer);
  return term.kind === 'call' && does(globalName(term), 'rounds') && term.args[0] ? resolve(term.args[0]) : term;
}

/** Does a test on the path speak of the term, or of what it is computed from? */
function isTested(term: Term, { conditions, identities }: Path, isZeroEnough = true): boolean {
  return [...testsIn(conditions)].some(({ kind, term: test }) => {
    const sides = test.kind === 'binary' ? [test.left, test.right] : [test];
    const isOfZero = sides.length === 1 || sides.some((side) => isZeroLiteral(resolve(side)));
    if (kind === 'test' && isOfZero && !isZeroEnough) return false;
    const isIt = (part: Term): boolean => identities.same(part, term);
    const mentions = (part: Term): boolean =>
      isIt(part) || (part.kind === 'call' && part.args.some((each) => has(each, isIt)));
    return has(test, mentions);
  });
}

/** The digits that a number's size leaves, which are fewer than none for a large one. */
const logarithm: Finder = ({ term, path }) =>
  firstOf(path.relations.formOf(term).factors.keys(), (part): OpenEnd | undefined => {
    const logs: Call[] = [];
    const isLogarithm = (each: Term): boolean =>
      each.kind === 'call' && /^Math\.log/.test(globalName(each) ?? '') && logs.push(each) > 0;
    const [size] = has(unrounded(part.term), isLogarithm, 2) ? (logs[0]?.args ?? []) : [];
    const inner = size && resolve(size);
    const amount = inner?.kind === 'call' && globalName(inner) === 'Math.abs' ? inner.args[0] : inner;
    if (!amount || !logs[0] || isTested(amount, path, false) || isTested(part.term, path)) return undefined;
    return { kind: 'logarithm', origin: logs[0].node, ground: INPUT };
  });

/** A length, or a count that goes up by one at a time. */
const tally: Finder = ({ term, path }) => {
  const isStep = (each: Term): boolean =>
    each.kind === 'unary'
      ? each.operator === '++'
      : each.node.type === 'AssignmentExpression' && isBinary(each, /^\+$/);
  const isCount = has(
    term,
    (each) => isStep(each) || path.file.typing.sizeOf(each) !== undefined,
    isBinary(term, /^\+$/) ? 2 : 0,
  );
  return isCount ? { kind: 'tally', origin: term.node, ground: INPUT } : undefined;
};

/** For each role, the ways to pass its upper limit and its lower one. */
const FINDERS: Partial<Record<ArgumentRange['role'], readonly (readonly [Finder, 'above' | 'below'])[]>> = {
  'code unit': [
    [codePoint, 'above'],
    [parsed, 'above'],
  ],
  'code point': [[parsed, 'above']],
  digits: [
    [logarithm, 'below'],
    [parsed, 'above'],
  ],
  radix: [[parsed, 'above']],
  status: [[tally, 'above']],
};

/** May the value pass the end of the range, for all that the tests on the way say? */
function passes({ term, path }: Source, { min, max }: ArgumentRange, side: 'above' | 'below'): boolean {
  const { relations } = path;
  const form = relations.formOf(term);
  if (side === 'below') return relations.lowest(form, min) < min;
  return (relations.highest(form, { goal: max, hopeful: true }) ?? max) > max;
}

/** How the argument comes to be outside the range, where no one value shows that. */
export function openEndOf(analysis: Analysis, node: Node, range: ArgumentRange): OpenEnd | undefined {
  const site = analysis.siteOf(node);
  const finders = FINDERS[range.role];
  if (!site || !finders) return undefined;
  const start = Path.at(analysis.file, site.guard);
  return firstOf(sourcesOf(site.term, start), (source) =>
    firstOf(finders, ([find, side]) => {
      const open = find(source, range);
      if (!open || source.path.isChecked(source.term) || source.path.isBlocked) return undefined;
      return [{ term: site.term, path: start }, source].every((each) => passes(each, range, side)) ? open : undefined;
    }),
  );
}
