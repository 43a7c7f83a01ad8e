import type { Analysis } from '../../../src/analysis/analysis';
import { mayBeAbsent } from '../../../src/analysis/bounds';
import { partsOf } from '../../../src/analysis/operands';
import { printedBy } from '../../../src/analysis/printing';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import type { Code, Edits } from '../../../src/report/edits';
import { isCall, lastName, type Node } from '../../../src/syntax/syntax';
import { fitsInDouble, isExactInteger, isNumber, isString } from '../../../src/values/questions';
import { Also, ANYTHING } from '../../../src/values/value';
import { bigintBehind, castOperandOf, namesRadix, radixOf } from '../conversions';

/** What `BigInt` needs before the digits, for each radix that it can read. */
const PREFIXES: Readonly<Record<number, string | undefined>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

/** A call of `Number`, `parseInt` or `parseFloat`, or a `+`, and the text that it reads. */
export interface Parse {
  readonly node: Node;
  readonly text: Node;
}

/** What has no type and is made a number is most likely none yet. */
function isLikelyText(analysis: Analysis, node: Node): boolean {
  const range = analysis.rangeOf(node);
  const isUntyped = range.also === ANYTHING.also && !analysis.trace(node)?.operation;
  return (range.also & Also.String) !== 0 && (!range.numbers || isUntyped);
}

/** Can the text have more digits than a number holds? A short slice cannot, nor the text of another number. */
function mayLoseDigits(analysis: Analysis, { node, text }: Parse): boolean {
  const value = analysis.trace(text);
  const radix = radixOf(analysis, node) ?? 36;
  const isOfNumber =
    value?.call?.name === 'toFixed' || isNumber(analysis.likelyRangeOf(printedBy(analysis, text) ?? text));
  // The text of a bigint makes it a round trip, which is `no-lossy-bigint-to-number`'s.
  if (!value || (radix === 10 && isOfNumber) || bigintBehind(analysis, text)) return false;
  const isParser = isCall(node) && does(analysis.globalOf(node.callee), 'parses');
  const digits = value.facts.lengthOf(value).highest();
  return (isParser || isLikelyText(analysis, text)) && !isExactInteger(radix ** digits) && !value.facts.isBlocked;
}

/** The operands whose lost digits the value lacks too. */
function carriedBy(value: Traced): readonly (Traced | undefined)[] {
  const { call, operation } = value;
  if (operation) return /^[-+]$/.test(operation.operator) ? [operation.left, operation.right] : [];
  if (!call) return value.node.type === 'TemplateLiteral' ? (partsOf(value) ?? []) : [];
  if (does(call.global, 'rounds') || /^(?:Math\.abs|Math\.max|String)$/.test(call.global ?? '')) return call.args;
  return call.name === 'toString' || call.name === 'toFixed' ? [call.receiver] : [];
}

/** A parse of a text that may be too long, whose result gets to the argument as a number or as text again. */
export function parseBehind(analysis: Analysis, argument: Node): Parse | undefined {
  const parses = analysis.trace(argument)?.follow<Parse>((source, deeper) => {
    const { node, range } = source;
    if (isNumber(range) && fitsInDouble(range)) return [];
    const text = castOperandOf(analysis, node);
    if (text) return mayLoseDigits(analysis, { node, text }) ? [{ node, text }] : [];
    return carriedBy(source).flatMap((operand) => (operand ? deeper(operand) : []));
  });
  return parses?.[0];
}

/** Has the text passed a check that may limit its length? `/^\d+$/` does not. */
export function isCheckedText(analysis: Analysis, { text }: Parse): boolean {
  const value = analysis.trace(text);
  const admitsAnyLength = ({ call }: Traced): boolean => {
    const pattern = call?.name === 'test' ? call.receiver?.node : undefined;
    return pattern?.type === 'Literal' && /(?:\\d|\])(?:[+*]|\{\d+,\})/.test(pattern.raw);
  };
  return (
    value !== undefined &&
    value.facts.hasChecked(value) &&
    !value.facts.tests.some((test) => admitsAnyLength(test.value))
  );
}

/** The text in the form that `BigInt` reads, if it can. */
export function digitsOf(analysis: Analysis, edits: Edits, { node, text }: Parse): Code | undefined {
  const prefix = PREFIXES[radixOf(analysis, node) ?? 0];
  if (prefix === undefined || namesRadix(node) || mayBeAbsent(analysis, text)) return undefined;
  const isTyped = isString(analysis.rangeOf(text)) || (isCall(node) && lastName(node.callee) !== 'Number');
  const digits =
    isTyped || (!analysis.isTypeScript && !analysis.typeOf(text)) ? edits.code(text) : edits.call('String', text);
  if (!prefix) return digits;
  // `parseInt` reads hexadecimal digits with or without their prefix.
  return edits.binary(`'${prefix}'`, '+', prefix === '0x' ? edits.member(digits, "replace(/^0x/i, '')") : digits);
}
