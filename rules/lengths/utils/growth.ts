import type { Analysis } from '../../../src/analysis/analysis';
import { demandOnArgument } from '../../../src/analysis/demands';
import { Path } from '../../../src/evidence/path';
import { resolve } from '../../../src/graph/terms';
import type { Quantity } from '../../../src/ranges/relations/relations';
import { enclosing, isLoop, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { quantity } from '../../../src/values/linear';

/** A buffer that is made larger by a constant factor, once, where `needed` may be any size. */
export interface Growth {
  readonly size: Node;
  readonly needed: Node;
}

/** For `if (used + more > buffer.length) new Buffer(buffer.length * 2)`, at the allocation. */
export function singleGrowthOf(analysis: Analysis, call: CallNode): Growth | undefined {
  const [size] = call.arguments;
  const site = size && size.type !== 'Literal' && !enclosing(call, isLoop) ? analysis.siteOf(size) : undefined;
  const last = site && analysis.file.conditions.along(site.guard).at(-1);
  const test = last?.kind === 'test' ? last.term.node : undefined;
  if (!size || !site || last?.kind !== 'test' || test?.type !== 'BinaryExpression' || !isOrdering(test.operator))
    return undefined;
  const [needed, capacity] =
    test.operator.startsWith('>') === last.outcome ? [test.left, test.right] : [test.right, test.left];
  const [need, room] = [analysis.termOf(needed), analysis.termOf(capacity)];
  if (!need || !room || !analysis.measuredBy(capacity) || demandOnArgument(analysis, call, 0)?.role !== 'size')
    return undefined;

  const path = Path.at(analysis.file, site.guard);
  const { relations } = path;
  const [grown, old] = [relations.formOf(site.term), relations.formOf(room)];
  const growsByItself =
    grown.factors.size === 1 && [...old.factors].every(([part, factor]) => (grown.factors.get(part) ?? 0) >= factor);
  const isOpen = ([part, factor]: [Quantity, number]): boolean => {
    const given = path.identities.resolve(part.term);
    if (
      factor <= 0 ||
      given.kind !== 'parameter' ||
      relations.highest(quantity(part)) !== Infinity ||
      path.isChecked(given)
    )
      return false;
    const { calls, isComplete } = analysis.file.callees.callersOf(given.graph.root);
    return !isComplete || calls.some(({ args }) => resolve(args[given.index] ?? given).kind !== 'constant');
  };
  return growsByItself && [...relations.formOf(need).factors].some(isOpen) ? { size, needed } : undefined;
}
