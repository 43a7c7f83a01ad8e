import type { Analysis } from '../analysis/analysis';
import type { Witness } from '../analysis/findings';
import { SPARINGS, type Wanted } from '../evidence/sought';
import type { Node } from '../syntax/syntax';
import type { Mistake } from './causes';
import { thresholdOf, type Options } from './options';
import { verdictOf, type Finding, type Verdict } from './verdict';

/** Decides, for one rule in one file, which findings are reported. */
export class Judge {
  private readonly threshold: Verdict;
  private readonly reported = new Set<Mistake>();

  constructor(
    private readonly analysis: Analysis,
    options: Readonly<Options>,
  ) {
    this.threshold = thresholdOf(options);
  }

  /** Does the config report what needs a plain input? A rule asks before a search that can find nothing else. */
  get takesLatent(): boolean {
    return this.threshold !== 'manifest';
  }

  /** Does it report what is merely not proven safe? */
  get takesUnproven(): boolean {
    return this.threshold === 'unproven';
  }

  /** Is the finding one to report? */
  admits({ ground, isCore = false, doubt }: Finding): boolean {
    if (this.threshold === 'unproven') return true;
    const verdict = verdictOf(ground);
    const isFirm = verdict === 'manifest' || (verdict === 'latent' && (isCore || this.threshold === 'latent'));
    return isFirm && doubt?.() !== true;
  }

  /** Like `admits`, but only for the first finding of each cause. */
  takes(finding: Finding, cause: Mistake | undefined): boolean {
    if ((cause !== undefined && this.reported.has(cause)) || !this.admits(finding)) return false;
    if (cause !== undefined) this.reported.add(cause);
    return true;
  }

  /** The causes to search for. Where all that is unproven is reported, they take in assumed values and spare none. */
  sought(...causes: Wanted[]): Wanted[] {
    if (!this.takesUnproven) return this.takesLatent ? [...causes, 'latent'] : causes;
    return [...causes.filter((cause) => !SPARINGS.some((each) => each === cause)), 'latent', 'assumed'];
  }

  /** The firmest witness that may be reported: one that `accepts`, and that no `doubt` speaks against. */
  witness(
    node: Node,
    causes: readonly Wanted[],
    accepts: (found: Witness) => boolean = () => true,
    doubt?: (found: Witness) => boolean,
  ): Witness | undefined {
    const holds = (found: Witness): boolean => accepts(found) && (!doubt || this.admits({ doubt: () => doubt(found) }));
    return this.analysis.witness(node, this.sought(...causes), holds);
  }
}
