import { calleeName, type Term } from '../graph/terms';
import { METHODS } from '../platform/methods';
import { MILLISECONDS, TIME_METHODS, TIME_PROPERTIES } from '../platform/time';

/** Is it a listed time since 1970 in milliseconds, such as `mtimeMs`? The methods of `Date` go by their type. */
export function isListedClock(term: Term): boolean {
  const method = term.kind === 'call' && term.args.length === 0 ? calleeName(term) : undefined;
  if (METHODS.has(method)) return false;
  const source = term.kind === 'member' ? TIME_PROPERTIES.get(term.key) : TIME_METHODS.get(method);
  return source?.isClock === true && source.unit === MILLISECONDS;
}
