import type { Outlooks } from '../ranges/outlooks';

/** The parts of the layers below that a search for evidence reads. */
export type Basis = Pick<
  Outlooks,
  | 'source'
  | 'nodes'
  | 'checker'
  | 'graphs'
  | 'typing'
  | 'callees'
  | 'writers'
  | 'elements'
  | 'constants'
  | 'conditions'
  | 'likelySame'
  | 'likelyTests'
  | 'proof'
  | 'belief'
>;
