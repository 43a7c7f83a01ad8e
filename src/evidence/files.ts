import { resolve, type Term } from '../graph/terms';
import { FILE_TIMES, MEMORY_SIZES, STATS, TRANSFER_SIZES } from '../platform/files';
import { isCall, lastName } from '../syntax/syntax';
import { soleName } from '../types/type';
import type { Basis } from './basis';
import type { Search } from './search';
import { witness, type Witness } from './witness';

/** 5 GiB: a video or a disk image. */
const LARGE_FILE = 5 * 2 ** 30;

/** Is it the result of `stat`, awaited or not, that has numbers and not bigints? */
function isStatus(object: Term): boolean {
  const awaited = resolve(object);
  const call = awaited.kind === 'alias' ? resolve(awaited.inner) : awaited;
  return (
    call.kind === 'call' && isCall(call.node) && STATS.includes(lastName(call.node.callee)) && call.args.length === 1
  );
}

function isByteCount(file: Basis, term: Term): boolean {
  if (term.kind === 'call') return isCall(term.node) && MEMORY_SIZES.includes(lastName(term.node.callee));
  if (term.kind !== 'member') return false;
  if (term.key === 'size') return isStatus(term.object) || soleName(file.typing.ofObject(term)) === 'Blob';
  const readsKey = (key: string | undefined): boolean =>
    term.graph.terms.some(
      (other) => other.kind === 'member' && other.key === key && file.likelySame.same(other.object, term.object),
    );
  return (
    TRANSFER_SIZES.includes(term.key) && resolve(term.object).kind === 'parameter' && TRANSFER_SIZES.every(readsKey)
  );
}

/** The size of a file, a transfer or the memory, which passes 32 bits for ordinary input. */
export function byteCounts({ file }: Search, term: Term): Witness[] {
  return isByteCount(file, term) ? [witness('bytes', LARGE_FILE, term, { isExact: false })] : [];
}

/** With `bigint: true` the times of a file are whole. */
export const isFileTime = (term: Term): boolean =>
  term.kind === 'member' &&
  FILE_TIMES.includes(term.key) &&
  (resolve(term.object).kind === 'parameter' || isStatus(term.object));
