import type { Analysis } from '../../../src/analysis/analysis';
import { ASSUMED } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { lastName, type Node } from '../../../src/syntax/syntax';
import { isString } from '../../../src/values/questions';
import type { Finding } from '../../../src/verdict/verdict';
import { hasNumericTwin, isTestedNumeric, numeralOf, spellsNumber, type Numeral } from './numerals';

export const isNamedVersion = (node: Node): boolean => suggests(wordsOf(lastName(node)).at(-1), 'version');

/** A literal with a leading 0, such as a date, is written for strings of one width. */
const isVersionLiteral = ({ text = '' }: Traced): boolean =>
  /^v?(?:0|[1-9]\d{0,2})(?:\.(?:0|[1-9]\d*)){2,}$/.test(text);
const isNumberLiteral = ({ text = '' }: Traced): boolean => spellsNumber(text) && !/^0\d/.test(text);

/** Does an ordering of these operands compare versions as strings? */
export function ordersVersions(analysis: Analysis, nodes: readonly Node[], sides: readonly Traced[]): boolean {
  if (sides.some(isVersionLiteral)) return true;
  const isText = ({ range }: Traced): boolean => isString(range);
  if (sides.some(isText) && sides.some((side) => numeralOf(analysis, side) === 'version')) return true;
  return sides.every((side, at) =>
    [side, ...side.sources].some(
      (each) => isText(each) && (isNamedVersion(each.node) || isNamedVersion(nodes[at] ?? each.node)),
    ),
  );
}

/** Does it compare the digits of numbers one by one? `Number` does not convert the part of a version, such as `v1`. */
export function digitOrderOf(
  analysis: Analysis,
  sides: readonly Traced[],
): (Finding & { converts: boolean }) | undefined {
  const numerals = sides
    .filter((side) => !isNumberLiteral(side))
    .map((side) => (isTestedNumeric(side) ? 'digits' : numeralOf(analysis, side)));
  const areAll = (...kinds: Numeral[]): boolean => numerals.every((each) => each && kinds.includes(each));
  if (numerals.length === 0) return undefined;
  if (areAll('dotted')) return { converts: false };
  if (!areAll('printed', 'digits', 'read')) return undefined;
  // Dates and times from two fields are in order as strings.
  const areNumbers = numerals.length === 1 || !areAll('read') || sides.some(hasNumericTwin);
  return { converts: areNumbers, ground: areNumbers ? undefined : ASSUMED };
}
