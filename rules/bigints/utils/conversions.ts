import type { Analysis } from '../../../src/analysis/analysis';
import { printedBy } from '../../../src/analysis/printing';
import { resolve } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import { ofVisit } from '../../../src/program/element-facts';
import { elementOf } from '../../../src/program/written-types';
import { narrowBy } from '../../../src/ranges/narrowing';
import { isCall, lastName, receiverOf, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { allowedBy } from '../../../src/types/declared-range';
import { bigintPart, fitsInDouble, isNumber, isStatedBigint } from '../../../src/values/questions';
import { Also, ANYTHING } from '../../../src/values/value';
import type { Finding } from '../../../src/verdict/verdict';
import { hasSafeTop, isLikelyBounded, mayExceedDouble } from './bigint-sizes';

/** The radix that an optional argument gives, if it is known. */
function radixOf(analysis: Analysis, argument: Node | undefined): number | undefined {
  const radix = argument ? analysis.constantOf(argument) : 10;
  return typeof radix === 'number' && radix >= 2 ? radix : undefined;
}

function radixReadBy(analysis: Analysis, conversion: Node): number | undefined {
  const takesRadix = isCall(conversion) && analysis.globalOf(conversion.callee)?.endsWith('parseInt');
  return takesRadix ? radixOf(analysis, conversion.arguments[1]) : 10;
}

/** Does the conversion read its argument in the radix that it was printed in, so that rounding is the only change? */
export function keepsValue(analysis: Analysis, conversion: Node, argument: Node): boolean {
  const source = analysis.sourceOf(argument);
  const takesRadix = source.type === 'CallExpression' && lastName(source.callee) === 'toString';
  const printed = takesRadix ? radixOf(analysis, source.arguments[0]) : 10;
  return printed !== undefined && printed === radixReadBy(analysis, conversion);
}

/** The bigint that an expression is, or is the text of. */
export function bigintBehind(analysis: Analysis, node: Node): Node | undefined {
  const value = printedBy(analysis, node) ?? node;
  const range = analysis.rangeOf(value);
  if (!isStatedBigint(range)) return undefined;
  // A test with a type guard narrows a union in ways that only the checker sees.
  const names = range.numbers || range.also ? analysis.typeNamesOf(value) : [];
  return names.length === 0 || names.includes('bigint') ? value : undefined;
}

/** For `list.map(Number)` and `Array.from(list, Number)`: the list, if it holds bigints that may not fit. */
export function convertsBigints(analysis: Analysis, call: CallNode): (Finding & { list: Node }) | undefined {
  const mapper = call.arguments.at(-1);
  if (!mapper || lastName(mapper) !== 'Number' || analysis.globalOf(mapper) !== 'Number') return undefined;
  const applied = analysis.siteOf(call)?.term;
  const list = lastName(call.callee) === 'from' ? call.arguments[0] : receiverOf(call);
  if (!list || list.type === 'SpreadElement') return undefined;
  const value = applied?.kind === 'call' ? applied.applied?.args[0] : undefined;
  const [{ belief }, whole] = [analysis.file, analysis.termOf(list)];
  const likely =
    value &&
    whole &&
    narrowBy(ofVisit(analysis.file, whole, value, applied?.guard), value, belief.rangeOf(value), belief);
  if (likely?.bigints && fitsInDouble(bigintPart(likely))) return undefined;
  if (lastName(call.callee) === 'then') return likely && isStatedBigint(likely) ? { list } : undefined;
  const made = elementsMadeBy(analysis.sourceOf(list));
  const large = made?.filter((each) => mayExceedDouble(analysis, each));
  if (made?.length)
    return large?.length ? { list, doubt: () => large.every((each) => isLikelyBounded(analysis, each)) } : undefined;
  const element = elementOf(analysis.typeOf(list));
  if (!element?.names.includes('bigint')) return undefined;
  const declared = element.range ?? analysis.file.checker?.rangeAt(unwrap(list), (ranges, at) => ranges.ofElement(at));
  const allowed = declared && allowedBy(declared);
  return allowed && fitsInDouble(allowed)
    ? undefined
    : { list, doubt: () => [allowed, likely && bigintPart(likely)].some((range) => range && hasSafeTop(range)) };
}

/** The expressions that give the elements of `[a, b]` or `list.map((x) => a)`. */
function elementsMadeBy(list: Node): readonly Node[] | undefined {
  if (list.type === 'ArrayExpression') {
    const elements = list.elements.filter((element) => element !== null);
    return elements.some(({ type }) => type === 'SpreadElement') ? undefined : elements;
  }
  const [mapper] = list.type === 'CallExpression' && lastName(list.callee) === 'map' ? list.arguments : [];
  return mapper?.type === 'ArrowFunctionExpression' && mapper.expression ? [mapper.body] : undefined;
}

export interface Parse {
  readonly text: Node;
  /** Absent if it varies. */
  readonly radix: number | undefined;
}

/** What has no type and is made a number is most likely none yet. */
function isLikelyText(analysis: Analysis, node: Node): boolean {
  const range = analysis.rangeOf(node);
  const isUntyped = range.also === ANYTHING.also && !isStatedBigint(range) && analysis.termOf(node)?.kind !== 'binary';
  return (range.also & Also.String) !== 0 && (!range.numbers || isUntyped);
}

/** The text that `parseInt`, `parseFloat`, `Number` or `+` reads. */
export function parsedBy(analysis: Analysis, node: Node): Parse | undefined {
  if (node.type === 'UnaryExpression')
    return node.operator === '+' && isLikelyText(analysis, node.argument)
      ? { text: node.argument, radix: 10 }
      : undefined;
  const [text] = node.type === 'CallExpression' ? node.arguments : [];
  if (node.type !== 'CallExpression' || !text || text.type === 'SpreadElement') return undefined;
  const name = analysis.globalOf(node.callee) ?? '';
  const readsText = name === 'Number' ? isLikelyText(analysis, text) : does(name, 'parses');
  return readsText ? { text, radix: radixReadBy(analysis, node) } : undefined;
}

/** Is the text that of a number, as in `parseInt(x.toFixed(0))`? Then parsing it loses nothing that the number had. */
export function reparsesNumber(analysis: Analysis, { text, radix }: Parse): boolean {
  const source = analysis.sourceOf(text);
  const isFixed = source.type === 'CallExpression' && lastName(source.callee) === 'toFixed';
  return radix === 10 && (isFixed || isNumber(analysis.likelyRangeOf(printedBy(analysis, text) ?? text)));
}

/** The one expression that a helper of this file returns, or else the node itself. */
export function resultOf(analysis: Analysis, node: Node): Node {
  const term = analysis.termOf(node);
  const [only, other] = (term && analysis.file.callees.resultsOf(term)?.returns) ?? [];
  return only && !other && !only.guard ? unwrap(resolve(only.term).node) : node;
}
