import type { Analysis } from '../../../src/analysis/analysis';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { isCall, lastName, type Node } from '../../../src/syntax/syntax';

/** An argument of `Math.min` or `Math.max`. */
export interface Limit {
  readonly value: Traced;
  /** As it is written in the call. */
  readonly node: Node;
  readonly by: string;
}

/** `Math.min` or `Math.max` around one of the two. */
interface Clamp {
  readonly outer: Limit;
  /** One of these is the other limit, and one the value. */
  readonly inner: readonly Limit[];
}

function argumentsOf({ call, node }: Traced): Limit[] {
  if (!call?.global || !does(call.global, 'picksExtreme') || !isCall(node) || node.arguments.length !== 2) return [];
  const by = call.global;
  return call.args.map((value, at) => ({ value, node: node.arguments[at] as Node, by }));
}

export function clampOf(value: Traced | undefined): Clamp | undefined {
  const limits = value ? argumentsOf(value) : [];
  const [nested, other] = limits.filter((each) => argumentsOf(each.value).length === 2);
  const outer = limits.find((each) => each !== nested);
  return nested && !other && outer ? { outer, inner: argumentsOf(nested.value) } : undefined;
}

/** The words of a name without those for an end, so that `minWidth` pairs with `maxWidth` and not with `maxHeight`. */
function subjectOf({ node }: Limit, end: 'lowEnd' | 'highEnd'): string | undefined {
  const words = wordsOf(lastName(node));
  const rest = words.filter((word) => !suggests(word, end));
  return rest.length < words.length ? rest.join(' ') : undefined;
}

/** Is the lower end above the upper one: as a length is above 0, or as `maxX` is above `minX`? */
export function isAboveByMeaning(analysis: Analysis, low: Limit, high: Limit): boolean {
  const { operator, left, right } = low.value.operation ?? {};
  const size = operator === '-' && right?.constant === 1 ? left : low.value;
  if (analysis.constantOf(high.node) === 0) return size?.measured !== undefined;

  const subject = subjectOf(low, 'highEnd');
  if (subject === undefined || subject !== subjectOf(high, 'lowEnd')) return false;
  // A test of one end against the other says more than their names do.
  return !low.value.facts.tests.some((test) =>
    [low, high].every(({ value }) => test.value.has((part) => part.same(value))),
  );
}
