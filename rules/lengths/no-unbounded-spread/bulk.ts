import type { Analysis } from '../../../src/analysis/analysis';
import { ASSUMED, INPUT, weaknessOf, type Ground } from '../../../src/analysis/findings';
import type { Traced, TracedCall } from '../../../src/analysis/traced';
import {
  SIZED_BY_ARGUMENT,
  SIZED_BY_RECEIVER,
  TOO_MANY_ARGUMENTS,
  WHOLE_BODIES,
  WHOLE_READS,
} from '../../../src/platform/bulk';
import { TYPED_ARRAYS } from '../../../src/platform/classes';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { isOutsideFile } from '../../../src/platform/outside';
import { does } from '../../../src/platform/traits';
import { isCall, lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import { hasAll } from '../../../src/types/type';
import { isNumber } from '../../../src/values/questions';

/** Why a list may be too long to spread: it has a known `count`, or holds all that is `read`, or comes in. */
interface Bulk {
  readonly ground?: Ground;
  readonly count?: number;
  readonly read?: Node;
  /** Its elements are bytes or samples, of which an input may well have that many. */
  readonly isBinary?: boolean;
}

type Deeper = (part: Traced) => Bulk[];

const BINARY = [...TYPED_ARRAYS, 'ArrayBuffer'];

/** May a test on the way, or the way in which the list is made, keep it short enough? */
function isKeptShort(list: Traced): boolean {
  const { facts } = list;
  return facts.hasChecked(list) || facts.lengthOf(list).highest({ goal: TOO_MANY_ARGUMENTS - 1 }) < TOO_MANY_ARGUMENTS;
}

/** The call whose promise gives the value, also at the end of a chain of `then`. */
function promiseOf(value: Traced): Traced | undefined {
  const promise = value.promise?.source;
  return (promise?.call?.name === 'then' && promise.call.args[0]?.results?.[0]) || promise;
}

/** Is it all of a file, a body, a recording or a picture? `made` is the value itself, or its promise. */
function isWholeRead(value: Traced, made: Traced): boolean {
  const { call, read } = made;
  if (!call) {
    const isResult = read?.key === 'result' && read.object.call?.global === 'FileReader';
    return isResult || WHOLE_READS.includes(read?.key) || isOutsideFile(made.outside());
  }
  const name = call.name ?? lastName(call.callee.node);
  // A picture of a stated size is most often one pixel.
  if (name === 'getImageData') return call.args[2]?.constant === undefined;
  const isOfPart = does(call.receiver?.call?.name, 'copiesPart');
  return WHOLE_READS.includes(name) || (value !== made && WHOLE_BODIES.includes(name) && !isOfPart);
}

/** A key, a digest and the like go by their own name, by that of their function, or by that of their variable. */
function isNamedFew({ node }: Traced): boolean {
  const { parent } = rewrap(node.parent?.type === 'AwaitExpression' ? node.parent : node);
  const variable = parent?.type === 'VariableDeclarator' ? lastName(parent.id) : undefined;
  return suggests([lastName(isCall(node) ? node.callee : node), variable].flatMap(wordsOf).join(' '), 'fewBytes');
}

/** Lines and records are far fewer than the bytes that they come from. */
const thinned = (bulk: Bulk): Bulk[] => (bulk.read ? [{ read: bulk.read, ground: INPUT }] : []);

/** For a call that copies or converts a list: what its result has of that. */
function behindCall(made: Traced, { name, receiver, args }: TracedCall, deeper: Deeper): Bulk[] | undefined {
  const [first, second, third] = args;
  if (receiver && SIZED_BY_RECEIVER.includes(name)) {
    if (first && second && (name === 'slice' || name === 'subarray')) {
      const { facts } = made;
      const count = facts.valueOf(second).minus(facts.valueOf(first)).constant ?? 0;
      return count < TOO_MANY_ARGUMENTS ? [] : [{ count }];
    }
    const thins = name === 'filter' || (name === 'split' && first?.text !== '');
    return thins ? deeper(receiver).flatMap(thinned) : deeper(receiver);
  }
  const { builtin } = made;
  const makesBytes = name === 'encode' || hasAll(made.type, BINARY);
  const place = SIZED_BY_ARGUMENT.get(name) ?? (makesBytes && builtin?.length === 'argument' ? 0 : undefined);
  if (place === undefined) return undefined;
  const data = args[place];
  const isSize = !data || isNumber(data.range) || (made.call?.isNew === true && data.operation !== undefined);
  // A view with a length is a part, unless it is laid over all of another view.
  if (isSize || (place === 0 && third && !third.measured)) return [];
  // Another library's `decode` may well give a short list of records.
  return makesBytes || builtin || name !== 'decode' ? deeper(data) : deeper(data).flatMap(thinned);
}

function bulksOf(analysis: Analysis, value: Traced, deeper: Deeper): Bulk[] {
  if (isKeptShort(value) || value.facts.isBlocked) return [];
  const count = value.facts.lengthOf(value).constant;
  if (count !== undefined) return [{ count }];
  const made = promiseOf(value) ?? value;
  if (isWholeRead(value, made)) return [{ read: made.node }];

  const { node, call, read } = made;
  const converted = call && behindCall(made, call, deeper);
  if (converted) return converted;
  if (node.type === 'ArrayExpression')
    return node.elements
      .flatMap((each) => (each?.type === 'SpreadElement' && analysis.trace(each.argument)) || [])
      .flatMap(deeper);
  if (read?.key === 'buffer') return deeper(read.object);
  const pixels = read?.key === 'data' ? deeper(read.object).filter((bulk) => bulk.read) : [];
  if (pixels.length > 0 || node.type === 'RestElement') return pixels;

  const isSized =
    call?.args.some(({ constant }) => constant !== undefined) || does(call?.receiver?.call?.name, 'copiesPart');
  return [{ ground: isSized || value.list || isNamedFew(made) ? ASSUMED : INPUT }];
}

/** Why the list may have more elements than a call can take. `areCodes`: the call takes them as character codes. */
export function bulkOf(analysis: Analysis, list: Traced, areCodes: boolean): Bulk | undefined {
  const bulks = list.follow<Bulk>((source, deeper) => {
    const found = bulksOf(analysis, source, (part) => (isKeptShort(part) ? [] : deeper(part)));
    const isBinary = source.call?.name === 'encode' || hasAll(source.type, BINARY);
    return isBinary ? found.map((bulk) => ({ ...bulk, isBinary })) : found;
  });
  const isBytes = areCodes || hasAll(list.type, BINARY);
  const [firmest] = bulks
    .filter(({ count, read, isBinary }) => isBytes || isBinary || read || count !== undefined)
    .sort((a, b) => weaknessOf(a.ground) - weaknessOf(b.ground));
  return firmest && !isKeptShort(list) ? firmest : undefined;
}

const BULK_WORDS = new RegExp(
  [...BINARY, ...WHOLE_READS, ...WHOLE_BODIES.map((name) => `\\.${name}\\(`), 'TextEncoder', 'FileReader'].join('|') +
    // A number from 100,000 up.
    String.raw`|\b\d[\d_]{5}|\de[5-9]\b`,
);

/** Does the text name anything that holds bulk data? Most files that spread a list into `push` do not. */
export const mayHaveBulk = (analysis: Analysis): boolean =>
  analysis.firstLook(() => BULK_WORDS.test(analysis.source.text));
