import type { Numeric } from '../values/value';
import { isEmptyRange, parseBound, type Bounds } from './declared-range';

interface TagProblem {
  readonly kind: 'badBound' | 'emptyRange';
  /** The tag and its text, and where that starts in the comment. */
  readonly text: string;
  readonly offset: number;
  readonly maximum?: Numeric;
}

interface Tags {
  /** What the readable tags say. Bounds that contradict each other say nothing. */
  readonly bounds: Bounds | undefined;
  readonly problems: readonly TagProblem[];
}

export const MENTIONS_RANGE_TAG = /@(?:minimum|maximum|integer)\b/;

const TAG = /(?<=^|[\s*])@(minimum|maximum|integer)(?![\w-])(?:[ \t]+((?:(?!\*\/)[^\s@])+))?/g;

/** Reads `@minimum`, `@maximum` and `@integer` from the text of a JSDoc comment. */
export function readTags(comment: string): Tags {
  const bounds: { minimum?: Numeric; maximum?: Numeric; integer?: boolean } = {};
  const problems: TagProblem[] = [];
  let minimumTag = { text: '', offset: 0 };
  for (const { 0: text, 1: tag, 2: argument = '', index: offset } of comment.matchAll(TAG)) {
    if (tag !== 'minimum' && tag !== 'maximum') {
      bounds.integer = true;
      continue;
    }
    // A bound may end a sentence.
    const bound = parseBound(argument.replace(/[.,;]$/, ''));
    if (bound === undefined) problems.push({ kind: 'badBound', text, offset });
    else bounds[tag] = bound;
    if (tag === 'minimum') minimumTag = { text, offset };
  }
  if (isEmptyRange(bounds)) {
    return {
      bounds: undefined,
      problems: [...problems, { kind: 'emptyRange', ...minimumTag, maximum: bounds.maximum }],
    };
  }
  return { bounds: Object.keys(bounds).length > 0 ? bounds : undefined, problems };
}

/** The type in `@param {T} name`, or in the `@type {T}` or `@returns {T}` that `tag` names. */
export function readTypeTag(comment: string, tag: 'param' | 'type' | 'returns', name?: string): string | undefined {
  for (const [, found, type, bracket, subject] of comment.matchAll(
    /@(param|type|returns?)\s*\{([^{}]*)\}\s*(\[?)([\w$.]*)/g,
  )) {
    if (found === undefined || !tag.startsWith(found) || (tag === 'param' && subject !== name)) continue;
    return tag === 'param' && bracket ? `${type}|undefined` : type;
  }
  return undefined;
}
