import { Path } from '../evidence/path';
import { sourcesOf } from '../evidence/sources';
import { RANGES_BY_NAME, type ArgumentRange } from '../platform/argument-ranges';
import { dottedNameOf } from '../program/dotted-names';
import { lastName, receiverOf, type CallNode, type Node } from '../syntax/syntax';
import { hasAll } from '../types/type';
import { firstOf } from '../values/lists';
import { isBigint, isNumber } from '../values/questions';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

/** Is it of one of the types? Without any type it is taken to be, unless it is made by a class or a library. */
function mayBeOfType(analysis: Analysis, receiver: Node, types: readonly string[], method: string): boolean {
  const range = analysis.likelyRangeOf(receiver);
  if (isNumber(range) || isBigint(range)) return types.includes(isNumber(range) ? 'number' : 'bigint');
  const type = analysis.typeOf(receiver);
  if (type) return hasAll(type, types);
  const term = analysis[INSIDE].termOf(receiver);
  const isForeign =
    term?.kind === 'call' || term?.kind === 'unknown' || term?.kind === 'global' || term?.kind === 'this';
  return !isForeign && !analysis[INSIDE].file.graphs.index.definedKeys.has(method);
}

/** The range that the callee sets for an argument. `name` is the built-in's last name, where the call has another. */
export function argumentRangeOf(
  analysis: Analysis,
  call: CallNode,
  name = lastName(call.callee),
): ArgumentRange | undefined {
  const rows = RANGES_BY_NAME.get(name ?? '') ?? [];
  const [first] = rows;
  const receiver = receiverOf(call);
  if (first?.on) return receiver && mayBeOfType(analysis, receiver, first.on, first.name) ? first : undefined;
  const site = first && analysis[INSIDE].siteOf(call.callee);
  // A built-in with a fallback beside it, as in `String.fromCodePoint || polyfill`, is the built-in.
  return firstOf(site ? sourcesOf(site.term, Path.at(analysis[INSIDE].file, undefined)) : [], ({ term }) =>
    rows.find((row) => row.name === dottedNameOf(term)),
  );
}

/** The arguments that the range is for, up to the first spread. */
export function argumentsIn(call: CallNode, { at, name }: Pick<ArgumentRange, 'at' | 'name'>): Node[] {
  const spread = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
  const args = spread === -1 ? call.arguments : call.arguments.slice(0, spread);
  // With more arguments, `Array` takes elements.
  if (name === 'Array' && call.arguments.length > 1) return [];
  return at === 'all' ? args : args.slice(at, at + 1);
}
