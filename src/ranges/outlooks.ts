import { Program } from '../program/program';
import { Narrowest } from './narrowest';
import { Ranges } from './ranges';
import { Relevance } from './relevance';

/** The parts of the program that ranges and relations are computed from. */
export type RangeBasis = Pick<
  Outlooks,
  | 'filename'
  | 'annotations'
  | 'checker'
  | 'graphs'
  | 'typing'
  | 'callees'
  | 'writers'
  | 'elements'
  | 'conditions'
  | 'sameForSure'
  | 'likelySame'
  | 'sureTests'
  | 'likelyTests'
  | 'proof'
  | 'claim'
>;

/** A program, with the ranges of its terms under each degree of trust. */
export class Outlooks extends Program {
  /** The tests that certainly, and that most likely, speak of a term. */
  readonly sureTests: Relevance = new Relevance(this.conditions, this.sameForSure);
  readonly likelyTests: Relevance = new Relevance(this.conditions, this.likelySame);
  /** What is certain. */
  readonly proof: Ranges = new Ranges(this, { trusts: 'nothing' });
  /** What holds if nothing unseen interferes. It only ever keeps a rule quiet. */
  readonly belief: Ranges = new Ranges(this, { trusts: 'guards' });
  private narrowed: Narrowest | undefined;
  private claimed: Ranges | undefined;
  private unnamed: Ranges | undefined;

  /** What is certain if declared ranges hold. */
  get claim(): Ranges {
    return (this.claimed ??= this.typing.mayHaveRanges ? new Ranges(this, { trusts: 'declarations' }) : this.proof);
  }

  /** The same, whatever values the author gives the named constants. */
  get untuned(): Ranges {
    return (this.unnamed ??= new Ranges(this, { trusts: 'declarations', ignoresNamed: true }));
  }

  get narrowest(): Ranges {
    return (this.narrowed ??= new Narrowest(this));
  }
}
