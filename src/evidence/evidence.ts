import type { Guard, Site } from '../graph/terms';
import type { Node } from '../syntax/syntax';
import type { Basis } from './basis';
import { Path } from './path';
import { Search, type Care } from './search';
import { groundOfLength } from './sizes';
import { Seek, sought, type Sought, type Wanted } from './sought';
import type { Ground, Witness } from './witness';

/** Finds witnesses, and remembers each careful search: the uses of many values meet in one expression. */
export class Evidence {
  private readonly searches = new Map<string, { guard: Guard | undefined; found: readonly Witness[] }>();

  constructor(private readonly file: Basis) {}

  /** The firmest value with one of the causes that reaches the site, and that `accepts`. */
  at(node: Node, site: Site, causes: readonly Wanted[], accepts: (found: Witness) => boolean): Witness | undefined {
    if (this.file.conditions.isCutShort(site.guard)) return undefined;
    const wanted = sought(causes);
    // Bounds come from the tests themselves, which a hasty search does not read.
    if (!this.search(node, site, wanted, wanted & Seek.bound ? 'ranges' : 'hasty').some(accepts)) return undefined;
    const found = this.search(node, site, wanted, 'relations').find(accepts);
    return found && !Path.at(this.file, site.guard).isBlocked ? found : undefined;
  }

  /** Why the list at the site may have this length. None if something keeps it from that. */
  ofLength(node: Node, { term, guard }: Site, length: number, causes: readonly Wanted[]): Ground | undefined {
    const path = Path.at(this.file, guard);
    const search = new Search(this.file, node, 'relations', sought(causes));
    const ground = groundOfLength(search, term, length, node, path);
    return ground && !path.isBlocked ? ground : undefined;
  }

  private search(node: Node, site: Site, wanted: Sought, care: Care): readonly Witness[] {
    const key = care !== 'hasty' && `${site.term.id} ${node.range[0]} ${care} ${wanted}`;
    const known = key && this.searches.get(key);
    if (known && known.guard === site.guard) return known.found;

    const search = new Search(this.file, node, care, wanted);
    const all = search.find(site.term, Path.at(this.file, site.guard), wanted);
    const found = wanted & Seek.wide ? all : all.filter(({ cause }) => wanted & Seek[cause]);
    if (key) this.searches.set(key, { guard: site.guard, found });
    return found;
  }
}
