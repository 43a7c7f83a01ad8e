import type { Node } from '../../../src/syntax/syntax';
import { soleName, type Type } from '../../../src/types/type';
import { isBigint } from '../../../src/values/questions';
import type { Analysis } from '../../../src/analysis/analysis';
import { resolve, type Term } from '../../../src/graph/terms';

const MAX_DEPTH = 3;
const MAX_KEYS = 64;

function inType(type: Type | undefined, depth: number): string | undefined {
  const name = soleName(type);
  if (name === 'bigint') return '';
  if (depth >= MAX_DEPTH || !type) return undefined;
  if (name === 'Array') return prefixed('[…]', inType(type.element?.(), depth + 1));
  // A class may keep its bigints in private fields or behind getters, which are not written.
  const keys = name === 'object' && !type.owner && !type.isInstance ? (type.keys?.() ?? []) : [];
  if (keys.includes('toJSON')) return undefined;
  return firstOf(keys.slice(0, MAX_KEYS), (key) => prefixed(`.${key}`, inType(type.property?.(key), depth + 1)));
}

const prefixed = (step: string, rest: string | undefined): string | undefined =>
  rest === undefined ? undefined : step + rest;

function firstOf<T>(items: Iterable<T>, find: (item: T) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

function inTerm(analysis: Analysis, outer: Term, depth: number): string | undefined {
  const { typing, proof } = analysis.file;
  const term = resolve(outer);
  if (depth < MAX_DEPTH && term.kind === 'object') {
    if (term.properties.has('toJSON')) return undefined;
    const isKept = ([key]: [string, Term]): boolean => !analysis.file.graphs.index.isAssigned(key);
    return firstOf([...term.properties].slice(0, MAX_KEYS).filter(isKept), ([key, value]) =>
      prefixed(`.${key}`, inTerm(analysis, value, depth + 1)),
    );
  }
  if (depth < MAX_DEPTH && term.kind === 'array' && term.elements) {
    return firstOf(term.elements.slice(0, MAX_KEYS).entries(), ([index, value]) =>
      prefixed(`[${index}]`, inTerm(analysis, value, depth + 1)),
    );
  }
  return isBigint(proof.rangeOf(outer)) ? '' : inType(typing.of(outer), depth);
}

/** The path to a bigint that `JSON.stringify` would meet in the value: `''` for the value itself. */
export function bigintInside(analysis: Analysis, node: Node): string | undefined {
  const term = analysis.siteOf(node)?.term;
  const { checker, graphs } = analysis.file;
  const isTaught =
    graphs.index.isAssigned('toJSON') ||
    /BigInt\.prototype/.test(analysis.file.source.text) ||
    checker?.bigintsHaveToJson === true;
  return term && !isTaught ? inTerm(analysis, term, 0) : undefined;
}
