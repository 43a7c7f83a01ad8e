import type { Analysis } from '../../../src/analysis/analysis';
import { isTypeChecked } from '../../../src/program/guesses';
import type { Node } from '../../../src/syntax/syntax';
import { isKnown } from '../../../src/types/type';

/** The parameters of a callback over the list. On a list that may be `any` they need a type, or do not compile. */
export function parametersOver(analysis: Analysis, list: Node, names: readonly string[], type: string): string {
  const needsType = isTypeChecked(analysis.file) && !isKnown(analysis.typeOf(list)?.element?.());
  return `(${names.map((name) => (needsType ? `${name}: ${type}` : name)).join(', ')})`;
}
