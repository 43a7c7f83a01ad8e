import type { Traced } from '../../../src/analysis/traced';
import { arrivalAt, isInexact } from './doubles';

/** Where inexact steps take a value that should arrive at a goal. */
interface Miss {
  readonly step: number;
  readonly actual: number;
}

/** For a value that starts from constants and changes only by constant steps: how it misses the goal. */
export function missOf(value: Traced | undefined, goal: number): Miss | undefined {
  const moves = value?.follow<{ start?: number; step?: number } | undefined>((source, deeper) => {
    const { constant, operation } = source;
    if (constant !== undefined) return [{ start: Number(constant) }];
    // A field that other files may set is still stepped by this one.
    if (source.read || (source.node.type === 'Identifier' && !source.isParameter)) return [];
    const size = operation && /^[-+]$/.test(operation.operator) && operation.right?.constant;
    return size
      ? [{ step: operation.operator === '+' ? Number(size) : -Number(size) }, ...deeper(operation.left)]
      : [undefined];
  });
  // A value that is also set to the goal, as a clamp does, can equal it.
  if (!moves || moves.some((move) => !move || move.start === goal)) return undefined;
  const starts = new Set(moves.flatMap((move) => move?.start ?? []));
  for (const step of new Set(moves.map((move) => move?.step).filter(isInexact))) {
    const actual = [...starts].map((start) => arrivalAt(goal, start, step)).find((sum) => (sum ?? goal) !== goal);
    if (actual !== undefined) return { step, actual };
  }
  return undefined;
}
