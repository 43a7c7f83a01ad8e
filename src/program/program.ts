import type { TSESLint } from '@typescript-eslint/utils';
import { Graphs } from '../graph/graphs';
import { Component } from '../syntax/component';
import { Nodes } from '../syntax/nodes';
import { Annotations } from '../types/annotations';
import { Checker } from '../types/checker';
import { Comments } from '../types/comments';
import type { Settings } from '../types/settings';
import { Callees } from './callees';
import { Conditions } from './conditions';
import { Constants } from './constants';
import { Elements } from './elements';
import { Epochs } from './epochs';
import { isTypeChecked } from './guesses';
import { Identities } from './identities';
import { Typing } from './typing';
import { Writers } from './writers';

/** What one file's text says: who calls, who writes, what is the same value, and its type. All is computed on demand. */
export class Program {
  readonly component: Component | undefined;
  readonly comments: Comments;
  readonly annotations: Annotations;
  readonly checker: Checker | undefined;
  readonly typing: Typing = new Typing(this);
  readonly callees: Callees = new Callees(this);
  readonly writers: Writers = new Writers(this);
  readonly elements: Elements = new Elements(this);
  readonly constants: Constants = new Constants(this);
  readonly epochs: Epochs = new Epochs(this);
  readonly conditions: Conditions = new Conditions(this);
  /** Which terms are certainly, and which most likely, the same value. */
  readonly sameForSure: Identities = new Identities(this, true);
  readonly likelySame: Identities = new Identities(this, false);
  private listedNodes: Nodes | undefined;
  private builtGraphs: Graphs | undefined;

  constructor(
    readonly source: TSESLint.SourceCode,
    readonly filename: string,
    readonly settings: Settings,
  ) {
    this.component = Component.of(filename, source.text);
    this.comments = new Comments(source, isTypeChecked(this) || this.component?.isTypeScript === true);
    this.annotations = new Annotations(source, this.comments, settings);
    this.checker = Checker.of(source, settings);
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
      this.component !== undefined,
    ));
  }
}
