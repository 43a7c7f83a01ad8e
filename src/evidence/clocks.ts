import type { Term } from '../graph/terms';
import { MILLISECONDS, TIME_PROPERTIES } from '../platform/time';

/** Is it a listed time since 1970 in milliseconds, such as `mtimeMs`? */
export function isListedClock(term: Term): boolean {
  const source = term.kind === 'member' ? TIME_PROPERTIES.get(term.key) : undefined;
  return source?.isClock === true && source.unit === MILLISECONDS;
}
