import type { Traced } from '../../../src/analysis/traced';
import { isFunction, type FunctionNode } from '../../../src/syntax/syntax';
import { constantOf, highest, isBigint, isBoolean, mayBeNegative } from '../../../src/values/questions';
import { Also, join, NOTHING, type Value } from '../../../src/values/value';

interface Comparator {
  readonly fault: 'boolean' | 'bigint' | 'neverNegative';
  readonly definition: FunctionNode;
}

function faultOf(results: readonly Value[]): Comparator['fault'] | undefined {
  const all = results.reduce(join, NOTHING);
  if (isBoolean(all)) return 'boolean';
  if (results.some(isBigint)) return 'bigint';
  // A constant result keeps the order on purpose.
  if (all.bigints || all.also & (Also.String | Also.Object) || constantOf(all) !== undefined) return undefined;
  const mayBePositive = highest(all) > 0 || (all.also & Also.Boolean) !== 0;
  return mayBePositive && !mayBeNegative(all) ? 'neverNegative' : undefined;
}

function faultyAs({ node: definition, results }: Traced): Comparator | undefined {
  if (!results || !isFunction(definition) || definition.async || definition.generator) return undefined;
  const fault = faultOf(results.map(({ range }) => range));
  return fault && { fault, definition };
}

/** What is wrong with the results of a function that may be passed to `sort`. */
export const comparatorOf = (passed: Traced | undefined): Comparator | undefined =>
  passed?.sources.map(faultyAs).find((each) => each !== undefined);
