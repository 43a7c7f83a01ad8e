import type { Analysis } from '../../../src/analysis/analysis';
import { Path } from '../../../src/evidence/path';
import { ASSUMED, INPUT, type Ground, type Witness } from '../../../src/evidence/witness';
import { calleeName } from '../../../src/graph/terms';
import { takes, type ArgumentRange } from '../../../src/platform/argument-ranges';
import { contains, type Node } from '../../../src/syntax/syntax';
import { highest, mayBeFractional } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import { openEndOf, type OpenEnd } from './open-arguments';

/** A value that a built-in does not take: one that is `found`, the `fixed` one, or one past an `open` end. */
export type Stray = { readonly ground: Ground | undefined } & (
  { readonly found: Witness } | { readonly fixed: number } | { readonly open: OpenEnd }
);

/** Why a value that a search has found is taken to get to the built-in. */
export function groundOf(
  analysis: Analysis,
  node: Node,
  { cause, route, origin, ground }: Witness,
): Ground | undefined {
  // A first value such as -1 is most often replaced on the way, by a step that the analysis cannot tie to this one.
  if (route === 'branch' && !contains(analysis.sourceOf(node), origin.node)) return ASSUMED;
  if (cause === 'limit') return INPUT;
  // A quotient is whole where the input is as its author expects. A random or a parsed number is not.
  const isQuotient = cause === 'fraction' && (origin.kind !== 'call' || calleeName(origin) === 'Math.sqrt');
  return isQuotient ? INPUT : ground;
}

/** Is the value a bad one that matters? Bits are cut off on purpose, and -1 is a customary status. */
function isHarmful(range: ArgumentRange, value: number): boolean {
  if (range.otherwise !== 'wraps') return !takes(range, value);
  return value > range.max && (range.role !== 'code unit' || value <= 0x10ffff);
}

/** A negative difference with a length, and a miss, have rules of their own. */
const isOtherRules = (analysis: Analysis, node: Node): boolean =>
  analysis.witness(node, ['underflow', 'miss']) !== undefined;

function witnessed(analysis: Analysis, judge: Judge, node: Node, range: ArgumentRange): Stray | undefined {
  const isBad = (found: Witness): boolean =>
    typeof found.value === 'number' &&
    isHarmful(range, found.value) &&
    judge.admits({ ground: groundOf(analysis, node, found) });
  // The ends of bytes and tests are searched for only where the range is narrow enough for them to matter.
  const isNarrow = range.otherwise !== 'wraps' && range.max <= 0x10ffff;
  const found =
    judge.witness(node, isNarrow ? ['constant', 'bound', 'limit'] : ['constant'], isBad) ??
    (range.isWhole && mayBeFractional(analysis.likelyRangeOf(node))
      ? judge.witness(node, ['fraction'], isBad)
      : undefined);
  return found && { found, ground: groundOf(analysis, node, found) };
}

/** The least value of a sum such as `0x1f1e6 + letter`, or of `Infinity`, where that is too much already. */
function leastOf(analysis: Analysis, node: Node, range: ArgumentRange): number | undefined {
  const site = analysis.siteOf(node);
  if (analysis.constantOf(node) === Infinity) return range.otherwise === 'throws' ? Infinity : undefined;
  if (!site || range.role !== 'code unit') return undefined;
  const { constant, factors } = Path.at(analysis.file, site.guard).relations.formOf(site.term);
  const likely = analysis.likelyRangeOf(node);
  const least = Math.max(constant, likely.numbers?.min ?? constant);
  const isOffset = [...factors.values()].every((factor) => factor > 0);
  return isOffset && isHarmful(range, least) && highest(likely) >= least ? least : undefined;
}

/** A value of the argument that is outside the range. */
export function strayOf(analysis: Analysis, judge: Judge, node: Node, range: ArgumentRange): Stray | undefined {
  const stray = witnessed(analysis, judge, node, range);
  if (stray) return 'found' in stray && stray.found.value < 0 && isOtherRules(analysis, node) ? undefined : stray;
  const fixed = leastOf(analysis, node, range);
  if (fixed !== undefined) return { fixed, ground: undefined };
  const open = openEndOf(analysis, node, range);
  return open && !isOtherRules(analysis, node) ? { open, ground: open.ground } : undefined;
}
