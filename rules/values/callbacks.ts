import type { Analysis } from '../../src/analysis/analysis';
import type { Node } from '../../src/syntax/syntax';
import { isKnown } from '../../src/types/type';

/** The parameters of a callback over the list. On a list that may be `any` they need a type, or do not compile. */
export function parametersOver(analysis: Analysis, list: Node, names: readonly string[], type: string): string {
  const typed = (name: string): string =>
    analysis.isTypeScript ? `${name}: ${type}` : analysis.checksJavaScript ? `/** @type {${type}} */ ${name}` : name;
  return `(${(isKnown(analysis.typeOf(list)?.element?.()) ? names : names.map(typed)).join(', ')})`;
}
