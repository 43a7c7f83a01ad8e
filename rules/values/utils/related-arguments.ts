import type { Analysis } from '../../../src/analysis/analysis';
import { readsNear } from '../../../src/analysis/nearby';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { sourcesOf } from '../../../src/evidence/sources';
import { INPUT, type Ground, type Witness } from '../../../src/evidence/witness';
import { ELEMENTS, SEQUENCES } from '../../../src/platform/containers';
import { keyName, operationOf, rewrap, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { hasAll, soleName } from '../../../src/types/type';
import { difference, isConstant, sum } from '../../../src/values/linear';
import type { Judge } from '../../../src/verdict/judge';
import { groundOf } from './stray-arguments';

/** A value of one argument that is wrong in view of another. */
export interface Clash {
  readonly node: Node;
  readonly found?: Witness;
  readonly ground: Ground | undefined;
}

function clashAt(
  analysis: Analysis,
  judge: Judge,
  node: Node,
  isBad: (value: number) => boolean,
  withBounds = false,
): Clash | undefined {
  const accepts = (found: Witness): boolean =>
    typeof found.value === 'number' && isBad(found.value) && judge.admits({ ground: groundOf(analysis, node, found) });
  const found = judge.witness(node, withBounds ? ['constant', 'bound'] : ['constant'], accepts);
  return found && { node, found, ground: groundOf(analysis, node, found) };
}

/** Is it where the bytes start that a caller hands in? They may be any part of a larger buffer. */
function isOffsetOfInput(analysis: Analysis, offset: Node): boolean {
  const { file } = analysis;
  const term = analysis.termOf(offset);
  if (term?.kind !== 'member' || term.key !== 'byteOffset') return false;
  if (ELEMENTS.get(soleName(file.typing.ofObject(term)))?.bytes !== 1) return false;
  const isTested = (read: Node): boolean => /^[%&]$/.test(operationOf(rewrap(read).parent ?? read)?.operator ?? '');
  const start = Path.at(file, analysis.siteOf(offset)?.guard);
  if (readsNear(analysis, offset, 'byteOffset').some(isTested) || start.isChecked(term)) return false;
  const { relations } = start;
  if (relations.excludes(relations.formOf(term), 1)) return false;
  return sourcesOf(term.object, start).some(({ term: view, path }) => isInput(view, path, false));
}

/** The offset of a view of wide elements, where that is no multiple of their size. */
export function misalignmentOf(analysis: Analysis, judge: Judge, call: CallNode, bytes: number): Clash | undefined {
  const [buffer, offset] = call.arguments;
  // A typed array that is made from anything but a buffer ignores an offset.
  if (!buffer || !offset || hasAll(analysis.typeOf(buffer), [...SEQUENCES, 'number'])) return undefined;
  const clash = clashAt(analysis, judge, offset, (value) => Math.trunc(value) % bytes !== 0);
  return clash ?? (isOffsetOfInput(analysis, offset) ? { node: offset, ground: INPUT } : undefined);
}

/** The length of the new buffer that a view is laid over to its end, where that is no multiple of an element's size. */
export function raggedLengthOf(analysis: Analysis, call: CallNode, bytes: number): number | undefined {
  const made = call.arguments[0] && call.arguments.length < 3 ? analysis.sourceOf(call.arguments[0]) : undefined;
  const isBuffer = made?.type === 'NewExpression' && analysis.builtinOf(made)?.type === 'ArrayBuffer';
  const length = isBuffer && made.arguments.length === 1 && made.arguments[0] && analysis.constantOf(made.arguments[0]);
  return typeof length === 'number' && length % bytes !== 0 ? length : undefined;
}

/** Is the index of `list.with(index, value)` past either end for every input? */
export function isPastEnds(analysis: Analysis, list: Node, index: Node): boolean {
  const [whole, place] = [analysis.siteOf(list), analysis.siteOf(index)];
  if (!whole || !place) return false;
  const { relations } = Path.at(analysis.file, place.guard);
  const [size, position] = [relations.sizeOf(whole.term), relations.formOf(place.term)];
  const [after, before] = [difference(position, size), sum(position, size)];
  return (isConstant(after) && after.constant >= 0) || (isConstant(before) && before.constant < 0);
}

/** An upper limit of `randomInt` that is not above the lower one, which is 0 if absent. */
export function emptyRangeOf(analysis: Analysis, judge: Judge, low: Node | undefined, high: Node): Clash | undefined {
  const least = low ? analysis.constantOf(low) : 0;
  if (least === undefined) return undefined;
  const short = judge.witness(high, ['short'], ({ value, ground }) => value <= least && judge.admits({ ground }));
  if (short) return { node: high, found: short, ground: short.ground };
  return low && clashAt(analysis, judge, high, (value) => value <= least);
}

/** The properties of an object literal that is passed, by their names. */
export function optionsOf(analysis: Analysis, node: Node): Map<string, Node> {
  const literal = analysis.sourceOf(node);
  const options = new Map<string, Node>();
  for (const each of literal.type === 'ObjectExpression' ? literal.properties : []) {
    // A spread may replace any that came before it.
    if (each.type === 'SpreadElement') options.clear();
    else options.set(keyName(each.key, each.computed) ?? '', unwrap(each.value));
  }
  return options;
}

/** One of a least and a most number of digits, where it is on the wrong side of the other. */
export function crossingOf(analysis: Analysis, judge: Judge, least: Node, most: Node): Clash | undefined {
  const [min, max] = [analysis.constantOf(least), analysis.constantOf(most)];
  if (min !== undefined) return clashAt(analysis, judge, most, (value) => value < min, true);
  return max === undefined ? undefined : clashAt(analysis, judge, least, (value) => value > max, true);
}
