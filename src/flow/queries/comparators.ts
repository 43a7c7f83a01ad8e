import type { Node } from '../../syntax';
import { highest, isBigint, isBoolean, isNumber, mayBeNegative } from '../../values/questions';
import { join, NOTHING } from '../../values/value';
import type { Analysis } from '../analysis';

export interface Comparator {
  readonly fault: 'boolean' | 'bigint' | 'neverNegative';
  /** The one expression that it returns, if it declares no type for that. */
  readonly onlyResult: Node | undefined;
}

/** What is wrong with the results of a function that is passed to `sort`. */
export function comparatorOf(analysis: Analysis, node: Node): Comparator | undefined {
  const term = analysis.termOf(node);
  if (term?.kind !== 'function' || term.definition.async || term.definition.generator) return undefined;
  const { graphs, proof } = analysis.file;
  const { returns } = graphs.of(term.definition);
  const ranges = returns.map((site) => proof.at(site));
  const all = ranges.reduce(join, NOTHING);
  let fault: Comparator['fault'];
  if (isBoolean(all)) fault = 'boolean';
  else if (ranges.some(isBigint)) fault = 'bigint';
  else if (isNumber(all) && !mayBeNegative(all) && highest(all) > 0) fault = 'neverNegative';
  else return undefined;
  const { body, returnType } = term.definition;
  const [statement] = body.type === 'BlockStatement' ? body.body : [];
  const result =
    body.type === 'BlockStatement' ? (statement?.type === 'ReturnStatement' ? statement.argument : null) : body;
  const isFree = !returnType || /^TS(?:Any|Number)Keyword$/.test(returnType.typeAnnotation.type);
  return { fault, onlyResult: (isFree && result) || undefined };
}
