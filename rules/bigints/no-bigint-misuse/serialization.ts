import type { Analysis } from '../../../src/analysis/analysis';
import { propertiesOf } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import type { Node } from '../../../src/syntax/syntax';
import { isKnown, soleName, type Type } from '../../../src/types/type';
import { firstOf } from '../../../src/values/lists';
import { isSurelyBigint } from './operands';

const MAX_DEPTH = 3;
const MAX_KEYS = 64;

const prefixed = (step: string, rest: string | undefined): string | undefined =>
  rest === undefined ? undefined : step + rest;

/** The path to a bigint that `JSON.stringify` would meet in the value: `''` for the value itself. */
export function bigintInside(analysis: Analysis, value: Node): string | undefined {
  /** Is a property that may be missing replaced, or tested on the way? Then its type does not tell. */
  function isHandled(key: string, type: Type | undefined): boolean {
    if (type?.names.join() === 'bigint') return false;
    const names = (part: Traced): boolean => part.read?.key === key || part.text === key;
    return analysis.assigns(key) || analysis.factsAt(value).tests.some((test) => test.value.has(names));
  }

  function inType(type: Type | undefined, depth: number): string | undefined {
    const name = soleName(type);
    if (name === 'bigint') return '';
    if (depth >= MAX_DEPTH || !type) return undefined;
    if (name === 'Array') return prefixed('[…]', inType(type.element?.(), depth + 1));
    // A class may keep its bigints in private fields or behind getters, which are not written.
    const keys = name === 'object' && !type.owner && !type.isInstance ? (type.keys?.() ?? []) : [];
    if (keys.includes('toJSON')) return undefined;
    return firstOf(keys.slice(0, MAX_KEYS), (key) => {
      const property = type.property?.(key);
      const path = prefixed(`.${key}`, inType(property, depth + 1));
      return path !== undefined && !isHandled(key, property) ? path : undefined;
    });
  }

  function inValue(node: Node, depth: number): string | undefined {
    const source = analysis.sourceOf(node);
    if (depth < MAX_DEPTH && source.type === 'ObjectExpression') {
      const properties = propertiesOf(analysis, node);
      return firstOf(properties.has('toJSON') ? [] : [...properties].slice(0, MAX_KEYS), ([key, property]) =>
        key === undefined || analysis.assigns(key) ? undefined : prefixed(`.${key}`, inValue(property, depth + 1)),
      );
    }
    if (depth < MAX_DEPTH && source.type === 'ArrayExpression') {
      return firstOf(source.elements.slice(0, MAX_KEYS).entries(), ([index, element]) =>
        element ? prefixed(`[${index}]`, inValue(element, depth + 1)) : undefined,
      );
    }
    if (isSurelyBigint(analysis, node)) return '';
    const traced = analysis.trace(node);
    return inType(isKnown(traced?.type) ? traced.type : traced?.source?.type, depth);
  }

  const path = inValue(value, 0);
  return path === undefined || analysis.bigintsHaveToJson ? undefined : path;
}
