import type { Analysis } from '../../../src/analysis/analysis';
import { Tracer, type Traced } from '../../../src/analysis/tracer';
import { has } from '../../../src/evidence/shapes';
import { globalName, resolve, type Call, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { isCall, lastName, type Node } from '../../../src/syntax/syntax';

/** `Math.min` and `Math.max`, one around the other, each with two arguments. */
export interface Clamp {
  readonly outer: Call;
  readonly inner: Call;
  /** The place of the outer limit. */
  readonly at: number;
}

/** Two limits as they are written. `low` is the one that `Math.max` is given. */
export interface Ends {
  readonly low: Node;
  readonly high: Node;
}

const isExtreme = (term: Term | undefined): term is Call =>
  term?.kind === 'call' && does(globalName(term), 'picksExtreme') && term.args.length === 2 && !term.spread;

export function clampOf(outer: Term | undefined): Clamp | undefined {
  if (!isExtreme(outer)) return undefined;
  const args = outer.args.map(resolve);
  const [inner, other] = args.filter(isExtreme);
  return inner && !other ? { outer, inner, at: 1 - args.indexOf(inner) } : undefined;
}

const argumentOf = ({ node }: Call, at: number): Node | undefined => (isCall(node) ? node.arguments[at] : undefined);

function endsOf({ outer, inner, at }: Clamp, innerAt: number): Ends | undefined {
  const [first, second] = [argumentOf(outer, at), argumentOf(inner, innerAt)];
  if (!first || !second) return undefined;
  return globalName(outer) === 'Math.max' ? { low: first, high: second } : { low: second, high: first };
}

/** The constant limits, in the function itself or for one of its callers. */
export function constantEndsOf(
  analysis: Analysis,
  clamp: Clamp,
  caller?: Call,
): (Ends & { outer: number; inner: number }) | undefined {
  const tracer = new Tracer(analysis);
  const bindings = new Map(caller && [[clamp.outer.graph, caller]]);
  const numberOf = (term: Term | undefined): number | undefined => {
    const value: Traced | undefined = term && (caller || analysis.mayBeConstant(term)) ? { term, bindings } : undefined;
    return value && tracer.numberOf(value);
  };
  const outer = numberOf(clamp.outer.args[clamp.at]);
  const sizes = outer === undefined ? [] : clamp.inner.args.map(numberOf);
  const [inner, other] = sizes.filter((size) => size !== undefined);
  const ends = endsOf(clamp, sizes.indexOf(inner));
  return outer !== undefined && inner !== undefined && other === undefined && ends
    ? { ...ends, outer, inner }
    : undefined;
}

/** Is it a length, or the last position in one? */
function isExtent({ file }: Analysis, outer: Term | undefined): boolean {
  const term = outer && resolve(outer);
  const size =
    term?.kind === 'binary' && term.operator === '-' && term.right.kind === 'constant' && term.right.value === 1
      ? resolve(term.left)
      : term;
  return size !== undefined && file.typing.sizeOf(size) !== undefined;
}

/** The words of a name without those for an end, so that `minWidth` pairs with `maxWidth` and not with `maxHeight`. */
function subjectOf(node: Node, end: 'lowEnd' | 'highEnd'): string | undefined {
  const words = wordsOf(lastName(node));
  const rest = words.filter((word) => !suggests(word, end));
  return rest.length < words.length ? rest.join(' ') : undefined;
}

/** A test of one end against the other says more than their names do. */
function areOrderedByTest(analysis: Analysis, { low, high }: Ends): boolean {
  const { conditions, likelySame } = analysis.file;
  const ends = [low, high].flatMap((end) => analysis.termOf(end) ?? []);
  return conditions
    .along(analysis.siteOf(low)?.guard)
    .some((each) => each.kind === 'test' && ends.every((end) => has(each.term, (part) => likelySame.same(part, end))));
}

/** The limits of a clamp that gives `Math.max` a length and `Math.min` 0, or gives each the other's name. */
export function swappedByMeaning(analysis: Analysis, clamp: Clamp): Ends | undefined {
  return [0, 1]
    .map((at) => endsOf(clamp, at))
    .find((ends) => {
      if (!ends) return false;
      if (analysis.constantOf(ends.high) === 0) return isExtent(analysis, analysis.termOf(ends.low));
      const subject = subjectOf(ends.low, 'highEnd');
      return subject !== undefined && subject === subjectOf(ends.high, 'lowEnd') && !areOrderedByTest(analysis, ends);
    });
}
