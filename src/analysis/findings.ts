import type { Witness as FullWitness } from '../evidence/witness';

export type { Wanted } from '../evidence/sought';
export { ASSUMED, INPUT, weaknessOf, type Cause, type Ground } from '../evidence/witness';

/** A value that an expression can really have. `Analysis.originOf` tells more of where it starts. */
export type Witness = FullWitness;
