import type { Analysis } from '../../../src/analysis/analysis';
import { doubtsOf, isChecked } from '../../../src/evidence/doubts';
import { Path } from '../../../src/evidence/path';
import { calleeName, receiverTerm, resolve, type Term } from '../../../src/graph/terms';
import type { Node } from '../../../src/syntax/syntax';
import { isExactInteger } from '../../../src/values/questions';

/** In a regular expression: a class of digits that is repeated without a limit. */
const OPEN_DIGITS = /(?:\\d|\[[^\]]*(?:0-9|\\d)[^\]]*\])(?:[+*]|\{\d+,\})/;

/** Is it a test such as `/^\d+$/.test(text)`, which says nothing of how many digits there are? */
function admitsAnyDigits(test: Term): boolean {
  return OPEN_DIGITS.test(patternOf(test)?.source ?? '');
}

/** The regular expression of `/…/.test(text)`. */
function patternOf(test: Term): RegExp | undefined {
  const receiver = test.kind === 'call' && calleeName(test) === 'test' ? receiverTerm(test) : undefined;
  const pattern = receiver && resolve(receiver).node;
  return pattern?.type === 'Literal' && pattern.value instanceof RegExp ? pattern.value : undefined;
}

/** Can the text be a number with more digits than a double holds? A short slice cannot. */
export function mayHaveManyDigits(analysis: Analysis, text: Node, radix: number): boolean {
  const site = analysis.siteOf(text);
  if (!site) return false;
  const path = Path.at(analysis.file, site.guard);
  const { relations } = path;
  const digits = relations.highest(relations.sizeOf(site.term), { hopeful: true }) ?? 0;
  return !isExactInteger(radix ** digits) && !path.isBlocked;
}

/** Has the text passed a check that may limit its length? */
export function isCheckedText(analysis: Analysis, text: Node): boolean {
  const site = analysis.siteOf(text);
  const { file, identities, conditions } = Path.at(analysis.file, site?.guard);
  const limiting = conditions.filter((each) => each.kind !== 'test' || !admitsAnyDigits(each.term));
  return site !== undefined && isChecked(doubtsOf(file, identities, limiting), identities, site.term);
}

/** Has a test shown that the text is nothing but digits of the radix? `parseInt` also reads signs, prefixes and units. */
export function isOnlyDigits(analysis: Analysis, text: Node, radix: number): boolean {
  const site = analysis.siteOf(text);
  const { conditions, likelySame } = analysis.file;
  const others = [
    '',
    ' 1',
    '1 ',
    '1.5',
    '1e3',
    '1px',
    '0x1',
    '0b1x',
    '+1',
    radix === 10 ? '1a' : '-1',
    ...(radix < 10 ? ['9'] : []),
  ];
  return conditions.along(site?.guard).some((each) => {
    const test = each.kind === 'test' && each.outcome && each.term.kind === 'call' ? each.term : undefined;
    const pattern =
      test && site && test.args[0] && likelySame.same(test.args[0], site.term) ? patternOf(test) : undefined;
    // One class of characters, repeated from end to end, is safe to try out.
    const isPlain =
      pattern !== undefined && /^\^(?:-\?)?(?:\\d|\[[\w\\-]+\])(?:\+|\{\d+,?\d*\})\$$/.test(pattern.source);
    return (
      isPlain &&
      !pattern.multiline &&
      !others.some((other) => other !== (radix === 16 ? '1e3' : undefined) && other.search(pattern) === 0)
    );
  });
}
