import type { Input, Witness as FullWitness } from '../evidence/witness';
import type { Node } from '../syntax/syntax';

export type { Wanted } from '../evidence/sought';
export { ASSUMED, INPUT, weaknessOf, type Cause, type Ground } from '../evidence/witness';

type WithoutList<T> = T extends unknown ? Omit<T, 'list'> : never;

/** A value that an expression can really have, without its terms. `Analysis.originOf` tells more of where it starts. */
export interface Witness extends Omit<FullWitness, 'origin' | 'input' | 'passedBy'> {
  readonly origin: { readonly node: Node };
  readonly input?: WithoutList<Input>;
  readonly passedBy?: { readonly node: Node };
}
