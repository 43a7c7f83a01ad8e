import { Evidence } from '../evidence/evidence';
import { Path } from '../evidence/path';
import { unpacked, unpackingsIn } from '../evidence/unpacking';
import { resolve, type Graph, type Site, type Term } from '../graph/terms';
import { rootOf } from '../graph/variables';
import type { Outlooks } from '../ranges/outlooks';
import type { Node } from '../syntax/syntax';

/**
 * The key under which the objects that rules get keep their terms and paths. Rules may not import it, which
 * `npm run lint:layers` checks, and so see nodes and values only.
 */
export const INSIDE: unique symbol = Symbol('inside');

/** The way from a node to the layers behind the door. */
export class Inside {
  readonly evidence: Evidence;
  private readonly unpackings = new Map<Graph, readonly [Term, Term][]>();

  constructor(readonly file: Outlooks) {
    this.evidence = new Evidence(file);
  }

  siteOf(node: Node): Site | undefined {
    return this.file.graphs.siteOf(node);
  }

  /** Like `siteOf`, with a value that was put away and taken out again in the place of the read. No proof. */
  likelySiteOf(node: Node): Site | undefined {
    const site = this.siteOf(node);
    const term = site && unpacked(site.term, Path.at(this.file, site.guard));
    return term && term !== site.term ? { term, guard: site.guard } : site;
  }

  /** The expressions in the function of `start` that take out again what one of the `holders` is. */
  unpackingsOf(start: Node, holders: ReadonlySet<Node>): Node[] {
    const graph = this.file.graphs.of(rootOf(start));
    let all = this.unpackings.get(graph);
    if (!all) this.unpackings.set(graph, (all = unpackingsIn(graph, Path.at(this.file, undefined))));
    const values = new Set(all.length > 0 ? [start, ...holders].map((each) => this.termOf(each)) : []);
    return all.filter(([, value]) => values.has(value)).map(([read]) => read.node);
  }

  /** What the value most likely is, looking through variables and stores. */
  termOf(node: Node): Term | undefined {
    const term = this.likelySiteOf(node)?.term;
    return term && resolve(term);
  }
}
