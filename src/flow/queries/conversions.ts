import { lastName, receiverOf, unwrap, type CallNode, type Node } from '../../syntax';
import { allowedBy } from '../../types/declared-range';
import { isNumeric, soleName } from '../../types/type';
import { fitsInDouble, isStatedBigint, isString, isWithin, mayBeFractional } from '../../values/questions';
import { integers } from '../../values/value';
import type { Analysis, Use } from '../analysis';
import { elementOf } from '../typing';

/** The `x` of `String(x)`, `x.toString()`, `` `${x}` `` and `'' + x`. */
export function printedBy(analysis: Analysis, node: Node): Node | undefined {
  const source = analysis.sourceOf(node);
  if (source.type === 'TemplateLiteral')
    return source.quasis.length === 2 && source.quasis.every(({ value }) => value.raw === '')
      ? source.expressions[0]
      : undefined;
  if (source.type === 'BinaryExpression' && source.operator === '+') {
    return analysis.stringOf(source.left) === ''
      ? source.right
      : analysis.stringOf(source.right) === ''
        ? source.left
        : undefined;
  }
  if (source.type !== 'CallExpression') return undefined;
  if (analysis.globalOf(source.callee) === 'String') return source.arguments[0];
  return lastName(source.callee) === 'toString' ? receiverOf(source) : undefined;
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
export function convertsBigints(analysis: Analysis, call: CallNode): Node | undefined {
  const mapper = call.arguments.at(-1);
  if (!mapper || lastName(mapper) !== 'Number' || analysis.globalOf(mapper) !== 'Number') return undefined;
  const list = call.arguments.length === 2 ? call.arguments[0] : receiverOf(call);
  const element = list && elementOf(analysis.typeOf(list));
  const range =
    element?.range ?? (list && analysis.file.checker?.rangeAt(unwrap(list), (ranges, at) => ranges.ofElement(at)));
  return element?.names.includes('bigint') && !(range && fitsInDouble(allowedBy(range))) ? list : undefined;
}

/** The text that `parseInt`, `parseFloat`, `Number` or `+` reads, and its radix. */
export function parsedBy(analysis: Analysis, node: Node): { text: Node; radix: number; isWhole: boolean } | undefined {
  const name = node.type === 'CallExpression' ? (analysis.globalOf(node.callee) ?? '') : '';
  const [text, radix] =
    node.type === 'CallExpression'
      ? node.arguments
      : node.type === 'UnaryExpression' && node.operator === '+'
        ? [node.argument]
        : [];
  const isParser = /parse(?:Int|Float)$/.test(name);
  if (
    !text ||
    (!isParser && !((name === 'Number' || node.type === 'UnaryExpression') && isString(analysis.rangeOf(text))))
  )
    return undefined;
  return { text, radix: Number((radix && analysis.constantOf(radix)) ?? 10), isWhole: name.endsWith('parseInt') };
}

/** `number` or `bigint`, if the list is a plain array of those. */
export function numericElementsOf(analysis: Analysis, list: Node, depth = 0): string | undefined {
  const type = analysis.typeOf(list);
  if (soleName(type) !== 'Array' && type !== undefined) return undefined;
  const element = type?.element?.();
  if (element?.names.length) return isNumeric(element) ? soleName(element) : undefined;
  const source = analysis.sourceOf(list);
  if (source.type !== 'CallExpression' || depth > 4) return undefined;
  const receiver = receiverOf(source);
  const name = analysis.builtinOf(source)?.name;
  const [first] = source.arguments;
  if (name === 'map' && first)
    return { Number: 'number', parseFloat: 'number', BigInt: 'bigint' }[analysis.globalOf(first) ?? ''];
  if (name === 'Array.from' && first && source.arguments.length === 1) {
    const each = soleName(elementOf(analysis.typeOf(first)));
    return each === 'number' || each === 'bigint' ? each : undefined;
  }
  return receiver && (name === 'filter' || name === 'slice')
    ? numericElementsOf(analysis, receiver, depth + 1)
    : undefined;
}

/** Are all the elements single digits, for which the order as text is the order by value? */
export function holdsOnlyDigits(analysis: Analysis, list: Node): boolean {
  const literal = analysis.sourceOf(list);
  if (literal.type !== 'ArrayExpression') return false;
  const isDigit = (node: Node | null): boolean =>
    node !== null &&
    node.type !== 'SpreadElement' &&
    !mayBeFractional(analysis.rangeOf(node)) &&
    isWithin(analysis.rangeOf(node), integers(0, 9));
  const addsOnlyDigits = (use: Use): boolean => {
    if (use.role === 'object' && /^(?:push|unshift)$/.test(use.key ?? ''))
      return use.call?.arguments.every(isDigit) === true;
    return (
      use.role === 'returned' || (use.role === 'object' && use.key !== undefined && !/^(?:splice|fill)$/.test(use.key))
    );
  };
  return (
    literal.elements.every(isDigit) &&
    analysis.usesOf(literal).every((use) => use.node.range[0] > list.range[0] || addsOnlyDigits(use))
  );
}
