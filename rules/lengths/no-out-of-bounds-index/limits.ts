import type { Amount, Facts, Test } from '../../../src/analysis/facts';
import type { Traced } from '../../../src/analysis/traced';
import type { Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';

/** What a test on the way says: `lower < upper`, or `lower <= upper`. */
export interface Limit {
  readonly test: Node;
  readonly outcome: boolean;
  readonly lower: Traced;
  readonly upper: Traced;
  readonly isInclusive: boolean;
}

export function limitOf({ value, outcome, isAlways }: Test): Limit | undefined {
  const { operator = '', left, right } = value.operation ?? {};
  if (!isAlways || !left || !right || !isOrdering(operator)) return undefined;
  const [lower, upper] = operator.startsWith('<') === outcome ? [left, right] : [right, left];
  return { test: value.node, outcome, lower, upper, isInclusive: operator.endsWith('=') === outcome };
}

const limitsIn = ({ tests }: Facts): Limit[] => tests.flatMap((test) => limitOf(test) ?? []);

export const areEqual = (a: Amount, b: Amount): boolean => a.minus(b).constant === 0;

export function isLengthOf(value: Traced, list: Traced): boolean {
  const { key, object } = value.read ?? {};
  return (key === 'length' || key === 'byteLength') && list.same(object);
}

/** The test `index < list.length`, or `index <= list.length - 1`, on the way. */
export const upperCheckOf = (index: Traced, list: Traced): Limit | undefined =>
  limitsIn(index.facts).find(({ lower, upper, isInclusive }) => {
    const { operator, left, right } = upper.operation ?? {};
    const length = isInclusive ? operator === '-' && right?.constant === 1 && left : upper;
    return length && isLengthOf(length, list) && lower.same(index);
  });

/** The test on the way that lets the index be just the length: `i <= length`, or `i < length + 1`. */
export function inclusiveLimitOf(facts: Facts, position: Amount, size: Amount): Limit | undefined {
  return limitsIn(facts).find(
    ({ lower, upper, isInclusive }) =>
      areEqual(facts.valueOf(lower), position) && areEqual(facts.valueOf(upper), size.plus(isInclusive ? 0 : 1)),
  );
}

/** Does the value pass the test, or one that it is computed from? */
export function isMadeFrom(value: Traced, test: (part: Traced) => boolean, depth = 5): boolean {
  if (test(value)) return true;
  const { operation, call, choices, counter } = value;
  const parts = operation ? [operation.left, operation.right] : (call?.args ?? choices ?? [counter?.start]);
  return depth > 0 && parts.length <= 4 && parts.some((part) => part && isMadeFrom(part, test, depth - 1));
}

export const isDrawnAtRandom = (value: Traced): boolean =>
  isMadeFrom(value, ({ call }) => call?.global === 'Math.random');
