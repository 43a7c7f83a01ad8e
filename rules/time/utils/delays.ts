import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, traced, Tracer, type Traced } from '../../../src/analysis/tracer';
import { calleeName, globalName, operandsOf, receiverTerm, resolve, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { DAY, LONGEST_DELAY, TOKEN_CLAIMS } from '../../../src/platform/time';
import { does } from '../../../src/platform/traits';
import { testsIn } from '../../../src/program/conditions';
import { lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import { soleName } from '../../../src/types/type';
import { isComparison } from '../../../src/values/comparisons';
import { highest } from '../../../src/values/questions';
import { nameOf } from './callees';

/** Why a delay has no upper end, and the term that makes it so. */
export type OpenDelay =
  | { readonly kind: 'infinite' | 'distance'; readonly origin: Term }
  /** A clamp whose limit is itself too long. */
  | { readonly kind: 'clamp'; readonly origin: Term }
  /** A number of days, or of something longer, that overflows from `least` on. */
  | { readonly kind: 'count'; readonly origin: Term; readonly least: number };

const MAX_DEPTH = 4;

/** The operands that a result is about as large as: those of a conversion, a rounding or a lower limit. */
function passedOn(term: Term): readonly Term[] {
  if (term.kind === 'unary') return term.operator === '+' ? [term.operand] : [];
  if (term.kind !== 'call') return [];
  const name = globalName(term);
  if (name === 'Math.max') return term.args;
  return does(name, 'rounds') || does(name, 'converts') || name === 'Math.abs' ? term.args.slice(0, 1) : [];
}

const dateReadBy = (term: Term): Term | undefined =>
  term.kind === 'call' && /^(?:getTime|valueOf)$/.test(calleeName(term) ?? '') ? receiverTerm(term) : undefined;

const readsClock = (term: Term): boolean =>
  term.kind === 'call' && term.args.length === 0 && /^Date(?:\.now)?$/.test(globalName(term) ?? '');

/** Is it the present time, in any unit? */
function isNow(tracer: Tracer, value: Traced): boolean {
  return tracer
    .read(value, (source) => {
      const { term } = source;
      const inner =
        term.kind === 'binary' && term.operator === '/' ? term.left : (dateReadBy(term) ?? passedOn(term)[0]);
      return [readsClock(term) || (inner !== undefined && isNow(tracer, partOf(source, inner)))];
    })
    .includes(true);
}

/** Is it computed from the present time, as a deadline and the next midnight are? */
function followsNow(tracer: Tracer, value: Traced): boolean {
  return tracer
    .read(value, (source) => {
      const { term } = source;
      return [readsClock(term) || operandsOf(term).some((operand) => followsNow(tracer, partOf(source, operand)))];
    })
    .includes(true);
}

/** Is it a date, or a time that is known by its claim or its name for a date's? */
function isDate(tracer: Tracer, value: Traced): boolean {
  const test = (source: Traced): boolean => {
    const { term } = source;
    if (dateReadBy(term) || /^Date\b/.test(globalName(term) ?? '')) return true;
    // A time plus an interval is how a throttle finds its next turn.
    if (term.kind === 'binary') return /^[-*/]$/.test(term.operator) && isDate(tracer, partOf(source, term.left));
    const [inner] = passedOn(term);
    if (inner) return isDate(tracer, partOf(source, inner));
    const name = nameOf(term);
    return (
      TOKEN_CLAIMS.has(name) ||
      suggests(wordsOf(name).join(' '), 'futureDate') ||
      soleName(tracer.analysis.file.typing.of(term)) === 'Date'
    );
  };
  return tracer.read(value, (source) => [test(source)]).includes(true);
}

function countOfDays(tracer: Tracer, product: Traced): OpenDelay[] {
  const factors = tracer.factorsOf(product).map((factor) => ({ factor, size: tracer.numberOf(factor) }));
  const [count, other] = factors.filter(({ size }) => size === undefined);
  const scale = factors.reduce((all, { size = 1 }) => all * size, 1);
  if (!count || other || scale < DAY) return [];
  const least = Math.ceil(LONGEST_DELAY / scale);
  const { term } = count.factor;
  const isOpen =
    highest(tracer.analysis.file.belief.rangeOf(term)) >= least &&
    tracer.sourcesOf(count.factor).some((source) => /^(?:parameter|member)$/.test(source.term.kind));
  return isOpen ? [{ kind: 'count', origin: term, least }] : [];
}

function openEnds(tracer: Tracer, value: Traced): OpenDelay[] {
  return tracer.read(value, (source): OpenDelay[] => {
    const { term } = source;
    const among = (terms: readonly Term[]): OpenDelay[] =>
      terms.flatMap((each) => openEnds(tracer, partOf(source, each)));
    if (term.kind === 'constant') return term.value === Infinity ? [{ kind: 'infinite', origin: term }] : [];
    if (term.kind === 'call' && globalName(term) === 'Math.min') {
      const limits = term.args.filter((each) => tracer.analysis.mayBeConstant(each));
      const [origin, other] = limits;
      const limit = origin && !other ? (tracer.numberOf(partOf(source, origin)) ?? 0) : 0;
      return origin && limit > LONGEST_DELAY && limit < Infinity && term.args.length === 2
        ? [{ kind: 'clamp', origin }]
        : [];
    }
    if (term.kind !== 'binary') return among(passedOn(term));
    const [left, right] = [partOf(source, term.left), partOf(source, term.right)];
    if (term.operator === '+') return among([term.left, term.right]);
    if (term.operator === '*') return [...among([term.left, term.right]), ...countOfDays(tracer, source)];
    if (term.operator !== '-') return [];
    if (!isNow(tracer, right)) return among([term.left]);
    return isDate(tracer, left) && !followsNow(tracer, left) ? [{ kind: 'distance', origin: term }] : [];
  });
}

/** What leaves the delay without an upper end. `Infinity` comes first, as it needs no input. */
export function openEndOf(analysis: Analysis, delay: Node): OpenDelay | undefined {
  const tracer = new Tracer(analysis);
  const value = tracer.at(delay);
  const found = value ? openEnds(tracer, value) : [];
  if (found.length === 0 || tracer.isSpent || highest(analysis.likelyRangeOf(delay)) <= LONGEST_DELAY) return undefined;
  return found.find(({ kind }) => kind === 'infinite') ?? found[0];
}

/** Does a test on the way to the timer look at the delay, other than to see that it is there and not negative? */
export function isTestedForSize(analysis: Analysis, delay: Node, origin: Term): boolean {
  const { conditions, likelySame } = analysis.file;
  const site = analysis.siteOf(delay);
  if (!site) return false;
  const parts = new Set([likelySame.of(origin)]);
  const guards = new Set([site.guard, origin.guard]);
  const collect = (outer: Term, depth: number): void => {
    const term = resolve(outer);
    if (term.kind === 'constant' || term.kind === 'global') return;
    parts.add(likelySame.of(term));
    if (term.kind === 'merge') for (const { guard } of term.inputs) guards.add(guard);
    if (depth < MAX_DEPTH && term.kind !== 'member') for (const each of operandsOf(term)) collect(each, depth + 1);
  };
  collect(site.term, 0);

  const isPart = (term: Term): boolean => parts.has(likelySame.of(term));
  const isFloor = (outer: Term): boolean => {
    const term = resolve(outer);
    return term.kind === 'constant' ? !(Number(term.value) > 1) : isNow(new Tracer(analysis), traced(term));
  };
  const looksAtSize = (outer: Term): boolean => {
    const term = resolve(outer);
    if (term.kind === 'call') return !/isNaN$/.test(globalName(term) ?? '') && term.args.some(isPart);
    if (term.kind !== 'binary' || !isComparison(term.operator)) return false;
    return [term.left, term.right].some(isPart) && ![term.left, term.right].some(isFloor);
  };
  return [...guards].some((guard) =>
    [...testsIn(conditions.along(guard))].some(({ kind, term }) =>
      kind === 'checked' ? isPart(term) : kind === 'test' && looksAtSize(term),
    ),
  );
}

/** Is it the first value of something that changes? Then Infinity most often stands for "none yet", as in a minimum. */
export function isPlaceholder({ file }: Analysis, { node }: Term): boolean {
  const { parent } = rewrap(node);
  if (parent?.type === 'AssignmentExpression') return parent.operator === '=';
  if (parent?.type === 'PropertyDefinition') return file.graphs.index.isAssigned(lastName(parent.key) ?? '');
  const variable = parent?.type === 'VariableDeclarator' ? file.graphs.index.variables.get(parent.id) : undefined;
  return variable?.references.some((each) => each.isWrite() && !each.init) === true;
}
