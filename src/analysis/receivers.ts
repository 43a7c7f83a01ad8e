import { isWritten } from '../syntax/syntax';
import type { Analysis } from './analysis';
import type { Traced } from './traced';

/**
 * May the call run the method of one of these built-in classes? A written type decides, even one from another file.
 * Without a type it may, unless the receiver is a module or another class's instance, or the file has such a method.
 */
export function mayCallMethodOf(analysis: Analysis, value: Traced, classes: readonly string[]): boolean {
  const { receiver, name, isNew } = value.call ?? {};
  if (!receiver || name === undefined || isNew) return false;
  const { type } = receiver;
  if (type) return type.names.some((each) => classes.includes(each));
  return !receiver.call?.isNew && receiver.dottedName === undefined && !analysis.defines(name);
}

/** Are elements of the list replaced, as they are where it is converted in place? */
export const isRewritten = (analysis: Analysis, list: Traced): boolean =>
  analysis.usesOf(list.node).some((use) => use.role === 'object' && isWritten(use.parent));
