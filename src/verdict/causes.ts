import type { Analysis } from '../analysis/analysis';
import { INSIDE } from '../analysis/inside';
import type { Traced } from '../analysis/traced';
import { Path } from '../evidence/path';
import { resolve } from '../graph/terms';
import { rootOf } from '../graph/variables';
import { contains, isFunction, type Node } from '../syntax/syntax';

/** What one repair mends, wherever it shows. Findings of one rule with the same cause draw one report. */
export type Mistake = Node | string;

/** A value, within the function that holds `place`. */
export function valueAsCause(analysis: Analysis, value: Node, place: Node): Mistake {
  const term = analysis[INSIDE].termOf(value);
  return term ? `${rootOf(place).range[0]} ${analysis[INSIDE].file.likelySame.of(term)}` : value;
}

/**
 * A list that is too short, under any name and in any copy of the same length. The length that it `needs` tells
 * mistakes apart: a guard against an empty list does not mend a division by `length - 1`.
 */
export function listAsCause({ [INSIDE]: { file } }: Analysis, short: Traced, needs: number, place: Node): Mistake {
  const list = short[INSIDE].term;
  const [only, other] = Path.at(file, undefined).relations.sizeOf(list).factors.keys();
  const root = only && !other ? only.term : list;
  const home = resolve(root).graph.root;
  // The list of a function is one for the callbacks inside it.
  const scope = isFunction(home) && contains(home, place) ? home : rootOf(place);
  return `${scope.range[0]} ${file.likelySame.of(root)} ${needs}`;
}
