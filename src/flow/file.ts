import type { TSESLint } from '@typescript-eslint/utils';
import { Annotations } from '../types/annotations';
import { Checker } from '../types/checker';
import { Comments } from '../types/comments';
import type { Settings } from '../types/settings';
import { Callees } from './callees';
import { Conditions } from './conditions';
import { Evidence } from './evidence/evidence';
import { Graphs } from './graph/graphs';
import { Identities } from './identities';
import { Nodes } from './nodes';
import { Narrowest } from './ranges/narrowest';
import { Ranges } from './ranges/ranges';
import { Relevance } from './ranges/relevance';
import { Typing } from './typing';
import { Writers } from './writers';

/** The parts of the analysis for one file. Each computes on demand and remembers its answers. */
export class File {
  readonly comments: Comments;
  readonly annotations: Annotations;
  readonly checker: Checker | undefined;
  readonly typing: Typing = new Typing(this);
  readonly callees: Callees = new Callees(this);
  readonly writers: Writers = new Writers(this);
  readonly evidence: Evidence = new Evidence(this);
  readonly conditions: Conditions = new Conditions(this);
  /** Which terms are certainly, and which most likely, the same value. */
  readonly sameForSure: Identities = new Identities(this, true);
  readonly likelySame: Identities = new Identities(this, false);
  /** The tests that speak of a term, by each of those. */
  readonly sureTests: Relevance = new Relevance(this.conditions, this.sameForSure);
  readonly likelyTests: Relevance = new Relevance(this.conditions, this.likelySame);
  /** What is certain. */
  readonly proof: Ranges = new Ranges(this, { trusts: 'nothing' });

  /** What holds if nothing unseen interferes. It only ever keeps a rule quiet. */
  readonly belief: Ranges = new Ranges(this, { trusts: 'guards' });
  private narrowed: Narrowest | undefined;
  private claimed: Ranges | undefined;
  private unnamed: Ranges | undefined;
  private listedNodes: Nodes | undefined;
  private builtGraphs: Graphs | undefined;

  constructor(
    readonly source: TSESLint.SourceCode,
    readonly filename: string,
    readonly settings: Settings,
  ) {
    this.comments = new Comments(source);
    this.annotations = new Annotations(source, this.comments, settings);
    this.checker = Checker.of(source, settings);
  }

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

  get nodes(): Nodes {
    return (this.listedNodes ??= new Nodes(this.source));
  }

  get graphs(): Graphs {
    const { hasRangeTags, hasTypeTags } = this.comments;
    return (this.builtGraphs ??= new Graphs(
      this.source,
      this.nodes,
      hasRangeTags || hasTypeTags,
      /\.(?:vue|svelte|astro)$/.test(this.filename),
    ));
  }
}
