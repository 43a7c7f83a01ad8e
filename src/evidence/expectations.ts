import { BUDGETS } from '../graph/budgets';
import { strip, type Term } from '../graph/terms';
import { rootOf } from '../graph/variables';
import { contains, isLoop, rewrap, type Node } from '../syntax/syntax';
import { isComparison } from '../values/comparisons';
import { firstOf } from '../values/lists';
import type { Basis } from './basis';
import type { Path } from './path';
import type { Shown } from './witness';

/** The number that a comparison tests one of its sides against, and that side. */
function limitOf(test: Term): { subject: Term; limit: number } | undefined {
  if (test.kind !== 'binary' || !isComparison(test.operator)) return undefined;
  const [left, right] = [strip(test.left), strip(test.right)];
  const [subject, limit] = right.kind === 'constant' ? [test.left, right] : [test.right, left];
  return limit.kind === 'constant' && typeof limit.value === 'number' ? { subject, limit: limit.value } : undefined;
}

const isOnPath = (test: Node, { conditions }: Path): boolean =>
  conditions.some((each) => each.kind === 'test' && contains(test, each.term.node));

/** The test that a read of a length is part of, and the length at which that turns. */
function testAround({ graphs }: Basis, length: Node): { test: Node; limit: number } | undefined {
  const read = rewrap(length);
  const { parent } = read;
  if (!parent || isLoop(parent) || (parent.parent && isLoop(parent.parent))) return undefined;
  if (parent.type === 'BinaryExpression') {
    const term = graphs.siteOf(parent)?.term;
    const limit = term && limitOf(term)?.limit;
    return limit === undefined ? undefined : { test: parent, limit };
  }
  const isTested =
    (parent.type === 'UnaryExpression' && parent.operator === '!') ||
    (parent.type === 'LogicalExpression' && parent.left === read) ||
    ('test' in parent && parent.test === read);
  return isTested ? { test: parent.type === 'UnaryExpression' ? parent : read, limit: 0 } : undefined;
}

/**
 * A test which shows that the author expects the list to be short: a guard that stops one short of what is needed, or a
 * test for the same length elsewhere in the function. `least` is the shortest length that gets through, and is bad.
 */
export function expectedLength(
  list: Term,
  least: number,
  isBad: (length: number) => boolean,
  place: Node,
  path: Path,
): Shown | undefined {
  const { graphs, likelySame } = path.file;
  const home = rootOf(place);
  const reads = ['length', 'size']
    .flatMap((key) => graphs.index.accessesOf(key).reads)
    .filter((read) => contains(home, read));
  return firstOf(reads.slice(0, BUDGETS.uses), (read): Shown | undefined => {
    const around = testAround(path.file, read);
    const object = around && graphs.siteOf(read.object)?.term;
    if (!around || !object || !likelySame.same(object, list)) return undefined;
    const { test, limit } = around;
    const isOneShort = isOnPath(test, path);
    const tells = isOneShort ? least > 0 && !isBad(least + 1) && Math.abs(least - limit) <= 1 : limit === least;
    return tells ? { kind: 'expected', test, isOneShort } : undefined;
  });
}
