import type { Analysis, Use } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { ASSUMED } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import { isCall, lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import { isNumber } from '../../../src/values/questions';
import type { Finding } from '../../../src/verdict/verdict';
import { hasNumericTwin, numeralOf, type Numeral } from './numerals';

/** Does the use make sense only for a number? */
function needsNumber(analysis: Analysis, use: Use): boolean {
  if (use.role === 'operand') return /^[-*/%]$/.test(use.operator);
  return /^(?:Math\.|Date$)/.test(passedTo(analysis, use) ?? '');
}

/** Is it a total that starts as a number, in a loop or in `reduce`? */
function isTotal(analysis: Analysis, total: Traced, isLeft: boolean): boolean {
  const call = total.isParameter ? total.node.parent?.parent : undefined;
  const start = call && isCall(call) && does(lastName(call.callee), 'reduces') ? call.arguments[1] : undefined;
  if (start) return analysis.constantOf(start) !== undefined;
  // In `prefix + i`, a counter numbers a name.
  return isLeft && total.sources.some(({ constant }) => constant !== undefined);
}

/** Does `left + right` join digits where it is meant to add? `areTexts` tells which operands are strings. */
export function joinOf(
  analysis: Analysis,
  sum: Node,
  left: Traced,
  right: Traced,
): (Finding & { areTexts: boolean[] }) | undefined {
  const numerals = [left, right].map((side) => numeralOf(analysis, side));
  const areTexts = numerals.map(Boolean);
  const areAll = (...kinds: (Numeral | undefined)[]): boolean => numerals.every((each) => kinds.includes(each));
  const isUsedAsNumber = (): boolean => analysis.usesOf(sum).some((use) => needsNumber(analysis, use));
  if (!areTexts.includes(true) || numerals.includes('version')) return undefined;
  // The parts of a number, or a sign and its digits, are joined on purpose.
  if (!areTexts.includes(false))
    return areAll('printed') || (areAll('printed', 'read') && isUsedAsNumber()) ? { areTexts } : undefined;
  const [text, other] = areTexts[0] ? [left, right] : [right, left];
  if (isTotal(analysis, other, other === left)) return { areTexts };
  if (!isNumber(other.range)) return undefined;
  const isMeant =
    areAll('printed', 'digits', 'fixedWidth', undefined) ||
    other.constant !== undefined ||
    other.operation?.operator === '*' ||
    hasNumericTwin(text) ||
    isUsedAsNumber();
  return { areTexts, ground: isMeant ? undefined : ASSUMED };
}

/** May some code need the result to be a string: a method of strings, or a type that is written for it? */
export function mayNeedText(analysis: Analysis, sum: Node): boolean {
  const holder = rewrap(sum).parent;
  if (holder?.type === 'VariableDeclarator' && holder.id.typeAnnotation) return true;
  return analysis.usesOf(sum).some((use) => {
    if (use.role === 'returned') return Boolean(use.from.returnType);
    const isHandedOn = use.role === 'stored' || (use.role === 'argument' && !needsNumber(analysis, use));
    return use.role === 'object' || (analysis.isTypeScript && isHandedOn);
  });
}
