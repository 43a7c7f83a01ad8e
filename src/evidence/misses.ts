import type { Call } from '../graph/terms';
import type { Path } from './path';
import { isKnownPresent } from './presence';
import type { Search } from './search';
import { INPUT, witness, type Witness } from './witness';

/** The -1 of a search, unless something shows that it finds what it looks for. */
export function missesOf(search: Search, call: Call, path: Path): Witness[] {
  return !search.isHasty && isKnownPresent(call, path) ? [] : [witness('miss', -1, call, { ground: INPUT })];
}
