import type { Analysis } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { isOpenCount } from '../../../src/analysis/shift-counts';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { INPUT, type Ground } from '../../../src/evidence/witness';
import { suggests } from '../../../src/platform/conventions';
import { wordsAround, wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { lastName, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { lowest, mayBe } from '../../../src/values/questions';
import type { Numeric } from '../../../src/values/value';

export const isCountPastWord = (analysis: Analysis, count: Node): boolean => Number(analysis.constantOf(count)) >= 32;

/** The count that a number is really shifted by. */
export const wrappedCount = (count: Numeric): Numeric => (typeof count === 'number' ? count & 31 : count & 31n);

/** For a mask such as `~0 << (32 - prefix)`: the `prefix`, if nothing keeps it from being 0. */
export function zeroWidthOf(analysis: Analysis, value: Node, count: Node): Node | undefined {
  const source = analysis.sourceOf(count);
  if (source.type !== 'BinaryExpression' || source.operator !== '-' || analysis.constantOf(source.left) !== 32)
    return undefined;
  const [width, total] = [analysis.siteOf(source.right), analysis.siteOf(count)];
  if (!width || !total || analysis.constantOf(value) === undefined || !mayBe(analysis.likelyRangeOf(count), 32))
    return undefined;
  const path = Path.at(analysis.file, total.guard);
  const term = path.identities.resolve(width.term);
  const isFree =
    isInput(term, path, false) ||
    does(analysis.builtinOf(term.node)?.name, 'converts') ||
    (term.kind === 'unary' && term.operator === '+');
  const isOpen =
    isFree && !path.isChecked(term) && !path.isBlocked && !path.relations.excludes(path.relations.formOf(term), 0);
  return isOpen && mayBe(analysis.likelyRangeOf(source.right), 0) ? source.right : undefined;
}

/** Is the result of `1 << n` capped afterwards, which shows that `n` is expected to grow past any limit? */
export function isClampedAfter(analysis: Analysis, shift: Node, value: Node, count: Node): boolean {
  if (analysis.constantOf(count) !== undefined) return false;
  const countWords = wordsOf(lastName(count)).join(' ');
  const uses = analysis.usesOf(shift, (use) => use.role === 'operand' && use.operator === '*');
  const isCapped = uses.some((use) => passedTo(analysis, use) === 'Math.min');
  const isCompared = uses.some((use) => use.role === 'operand' && isOrdering(use.operator) && use.names.length > 0);
  if (!isCapped && !isCompared) return false;
  const names = uses.flatMap((use) => use.names);
  const isBackoff = suggests(`${countWords} ${wordsAround(shift, names)}`, 'retries');
  const isPower = isCapped && analysis.constantOf(value) !== undefined && !suggests(countWords, 'bitCount');
  return (isBackoff || isPower) && isOpenCount(analysis, count);
}

/** A width that is parsed from text, or that a test lets be 0, is so at times. Any other is the caller's to choose. */
export function groundOfZeroWidth(analysis: Analysis, width: Node): Ground | undefined {
  const isParsed = does(analysis.builtinOf(analysis.sourceOf(width))?.name, 'converts');
  return isParsed || lowest(analysis.likelyRangeOf(width)) === 0 ? undefined : INPUT;
}
