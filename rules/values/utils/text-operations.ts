import type { Analysis } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { readsNear } from '../../../src/analysis/nearby';
import { callGiven } from '../../../src/evidence/outside';
import { ASSUMED, INPUT } from '../../../src/evidence/witness';
import { suggests } from '../../../src/platform/conventions';
import { wordsAround, wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { isTypeChecked } from '../../../src/program/guesses';
import type { Use } from '../../../src/program/uses';
import { lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import { isNumber, isString } from '../../../src/values/questions';
import { Also } from '../../../src/values/value';
import type { Finding } from '../../../src/verdict/verdict';
import { isTestedNumeric, numeralAt, spellsNumber, type Numeral } from './numerals';

/** An operator that works on text where numbers are meant. */
export interface TextOperation extends Finding {
  /** The operands to convert. None where `Number` would not do, as for a version. */
  readonly texts: readonly Node[];
  readonly isVersion?: boolean;
}

const isSure = (numeral: Numeral | undefined): boolean => numeral?.kind === 'printed' || numeral?.kind === 'digits';

/** Among digit strings of one length, the order of texts is that of numbers. */
const comparesLengths = (analysis: Analysis, sides: readonly Node[]): boolean =>
  sides.every((side) => readsNear(analysis, side, 'length').some(({ object }) => analysis.same(object, side)));

function versionOrder(
  analysis: Analysis,
  sides: readonly Node[],
  numerals: readonly (Numeral | undefined)[],
): Finding | undefined {
  const literal = sides.map((side) => analysis.stringOf(side)).find((text) => text !== undefined);
  const areNamed = sides.map((side) => suggests(wordsOf(lastName(side)).at(-1), 'version'));
  const isVersion = numerals.some((each) => each?.kind === 'version');
  if (literal === undefined) {
    const areTexts = (): boolean => sides.every((side) => isString(analysis.likelyRangeOf(side)));
    // The versions of an API are often dates, which are in order as text.
    return (isVersion || areNamed.every(Boolean)) && areTexts() ? { ground: isVersion ? undefined : INPUT } : undefined;
  }
  if (!/^v?(?:0|[1-9]\d{0,2})(?:\.(?:0|[1-9]\d*))*$/.test(literal)) return undefined;
  if (isVersion || /\..+\./.test(literal)) return {};
  return areNamed.includes(true) && literal.includes('.') ? { ground: INPUT } : undefined;
}

/** Why `left < right`, or another ordering, compares the digits of numbers one by one. */
export function textOrderOf(analysis: Analysis, node: Node, left: Node, right: Node): TextOperation | undefined {
  const sides = [left, right];
  const numerals = sides.map((side) => numeralAt(analysis, side));
  const areTested = sides.map((side) => isTestedNumeric(analysis, side));
  const mayBeText = (side: Node): boolean => (analysis.likelyRangeOf(side).also & Also.String) !== 0;
  const isText = (side: Node, at: number): boolean =>
    numerals[at] !== undefined || isString(analysis.likelyRangeOf(side));
  const doubt = (): boolean => comparesLengths(analysis, sides);
  if (areTested.every(Boolean) && sides.every(mayBeText))
    return { texts: sides, doubt, ground: sides.every(isText) ? undefined : INPUT };
  if (!numerals.some((each) => each && each.kind !== 'version') && !areTested.includes(true)) {
    const version = versionOrder(analysis, sides, numerals);
    return version && sides.every(mayBeText) ? { ...version, texts: [], isVersion: true } : undefined;
  }
  if (!sides.every(isText)) return undefined;
  // A literal with a leading 0 is written for texts of one width.
  const hasLiteral = sides
    .map((side) => analysis.stringOf(side))
    .some((text) => spellsNumber(text) && !/^0\d/.test(text ?? ''));
  const areAll = (test: (numeral: Numeral) => boolean): boolean =>
    hasLiteral ? numerals.some((each) => each && test(each)) : numerals.every((each) => each && test(each));
  if (numerals.some(isSure) || (hasLiteral && areTested.includes(true))) {
    const areNumerals = areAll(isSure) || hasLiteral;
    return { texts: areNumerals ? sides : [], doubt };
  }
  const words = [wordsAround(node, []), ...numerals.map((each) => each?.words)].join(' ');
  if (areAll(({ separator }) => separator === '.'))
    return { texts: [], doubt, ground: hasLiteral || suggests(words, 'version') ? undefined : INPUT };
  if (!areAll(({ kind }) => kind === 'read')) return undefined;
  // Dates and times from two fields are in order as text.
  const areNumbers = hasLiteral || numerals.some((each) => each?.hasNumericTwin);
  if (areNumbers) return { texts: sides, doubt };
  return { texts: [], doubt, ground: areAll((each) => suggests(each.words, 'quantity')) ? INPUT : ASSUMED };
}

/** Does the use make sense only for a number? */
function needsNumber(analysis: Analysis, use: Use): boolean {
  if (use.role === 'operand')
    return /^[-*/%]$/.test(use.operator) || (isOrdering(use.operator) && isNumber(analysis.likelyRangeOf(use.other)));
  if (use.role === 'object') return use.key === 'toFixed';
  return /^(?:Math\.|Date$)/.test(passedTo(analysis, use) ?? '');
}

/** Is it computed from another such text, as the `h * 60` of `h * 60 + m` is? */
function isScaledText(analysis: Analysis, node: Node, depth = 0): boolean {
  const source = analysis.sourceOf(node);
  if (source.type !== 'BinaryExpression') return depth > 0 && numeralAt(analysis, node) !== undefined;
  return depth < 4 && [source.left, source.right].some((side) => isScaledText(analysis, side, depth + 1));
}

/** Is it a total that starts as a number, and that only this sum turns into a text? */
function isTotal(analysis: Analysis, node: Node): boolean {
  const term = analysis.termOf(node);
  if (term?.kind === 'merge' && term.loop && term.inputs[0]) return isNumber(analysis.file.belief.at(term.inputs[0]));
  let start: Node | null | undefined;
  if (term?.kind === 'cell') {
    const declarator = term.variable.identifiers[0]?.parent;
    start = declarator?.type === 'VariableDeclarator' ? declarator.init : undefined;
  } else if (term?.kind === 'parameter' && term.index === 0) {
    const call = callGiven(term.graph.root);
    start = call && does(lastName(call.callee), 'reduces') ? call.arguments[1] : undefined;
  }
  return !!start && typeof analysis.constantOf(start) === 'number';
}

/** Why `left + right` joins digits where it is meant to add. */
export function textSumOf(analysis: Analysis, node: Node, left: Node, right: Node): TextOperation | undefined {
  const [first, second] = [numeralAt(analysis, left), numeralAt(analysis, right)];
  const numeral = first ?? second;
  if (!numeral || numeral.kind === 'version') return undefined;
  const isUsedAsNumber = (): boolean => analysis.usesOf(node).some((use) => needsNumber(analysis, use));
  if (first && second) {
    // The parts of a number, or a sign and its digits, are joined on purpose.
    const areAmounts = [first, second].every(({ kind }) => kind === 'printed');
    const areRead = [first, second].every(({ kind }) => kind === 'read' || kind === 'printed');
    if (areAmounts || (areRead && isUsedAsNumber())) return { texts: [left, right] };
    return areRead && suggests(wordsAround(node, []), 'sum') ? { texts: [left, right], ground: INPUT } : undefined;
  }
  const [text, other] = first ? [left, right] : [right, left];
  const addsUp = isTotal(analysis, other);
  if (!addsUp && !isNumber(analysis.likelyRangeOf(other))) return undefined;
  const isMeant =
    (numeral.kind !== 'part' && numeral.kind !== 'read') ||
    numeral.hasNumericTwin ||
    (addsUp && !first) ||
    analysis.constantOf(other) !== undefined ||
    isScaledText(analysis, other) ||
    isUsedAsNumber();
  return { texts: [text], ground: isMeant ? undefined : suggests(numeral.words, 'quantity') ? INPUT : ASSUMED };
}

/** May some code need the result to be a text: a method of strings, or a type that is written for it? */
export function mayNeedText(analysis: Analysis, sum: Node): boolean {
  const holder = rewrap(sum).parent;
  if (holder?.type === 'VariableDeclarator' && holder.id.typeAnnotation) return true;
  const isTyped = isTypeChecked(analysis.file);
  return analysis.usesOf(sum).some((use) => {
    if (needsNumber(analysis, use)) return false;
    if (use.role === 'returned') return Boolean(use.from.returnType);
    return use.role === 'object' || (isTyped && (use.role === 'argument' || use.role === 'stored'));
  });
}
