import type { Analysis } from '../../../src/analysis/analysis';
import { globalName, resolve } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import { originalOf } from '../../../src/program/element-facts';
import type { Use } from '../../../src/program/uses';
import { elementOf } from '../../../src/program/written-types';
import {
  contains,
  isCall,
  lastName,
  receiverOf,
  type CallNode,
  type FunctionNode,
  type Node,
} from '../../../src/syntax/syntax';
import { isNumeric, soleName } from '../../../src/types/type';
import {
  constantOf,
  highest,
  isBigint,
  isBoolean,
  isNumber,
  isWithin,
  mayBeFractional,
  mayBeNegative,
} from '../../../src/values/questions';
import { Also, integers, join, NOTHING, type Value } from '../../../src/values/value';

export interface Comparator {
  readonly fault: 'boolean' | 'bigint' | 'neverNegative';
  readonly definition: FunctionNode;
}

/** For single digits, the order as text is the order by value. */
const isDigits = (values: Value): boolean => isWithin(values, integers(0, 9)) && !mayBeFractional(values);

/** The function of this file that the expression is, and the values of each of its `return`s. */
function resultsOf(analysis: Analysis, node: Node): { definition: FunctionNode; results: Value[] } | undefined {
  const term = analysis.termOf(node);
  if (term?.kind !== 'function' || term.definition.async || term.definition.generator) return undefined;
  const { graphs, proof } = analysis.file;
  return { definition: term.definition, results: graphs.of(term.definition).returns.map((site) => proof.at(site)) };
}

function faultOf(results: readonly Value[]): Comparator['fault'] | undefined {
  const all = results.reduce(join, NOTHING);
  if (isBoolean(all)) return 'boolean';
  if (results.some(isBigint)) return 'bigint';
  // A constant result keeps the order on purpose.
  if (all.bigints || all.also & (Also.String | Also.Object) || constantOf(all) !== undefined) return undefined;
  const mayBePositive = highest(all) > 0 || (all.also & Also.Boolean) !== 0;
  return mayBePositive && !mayBeNegative(all) ? 'neverNegative' : undefined;
}

/** What is wrong with the results of a function that is passed to `sort`. */
export function comparatorOf(analysis: Analysis, node: Node): Comparator | undefined {
  const found = resultsOf(analysis, node);
  const fault = found && faultOf(found.results);
  return found && fault && { fault, definition: found.definition };
}

/** For `list.map(callback)`: the values that the callback gives. */
function mappedValuesOf(analysis: Analysis, list: Node): Value | undefined {
  const source = analysis.sourceOf(list);
  const callback = source.type === 'CallExpression' && lastName(source.callee) === 'map' && source.arguments[0];
  if (!callback || analysis.typeNameOf(list) !== 'Array') return undefined;
  return resultsOf(analysis, callback)?.results.reduce(join, NOTHING);
}

/** Is the call one branch of an `if` whose other branch has all the rest, so that what it adds stays alone? */
function isAlone(analysis: Analysis, call: Node, all: readonly Node[]): boolean {
  const statement = call.parent;
  const branch = statement?.parent?.type === 'BlockStatement' ? statement.parent : statement;
  const choice = branch?.parent;
  if (choice?.type !== 'IfStatement' || analysis.siteOf(call)?.term.nest) return false;
  const other = branch === choice.consequent ? choice.alternate : choice.consequent;
  return other !== null && all.every((each) => each === call || contains(other, each));
}

/** Is it an array that is filled in plain sight, with single digits or with one element? */
function needsNoComparator(analysis: Analysis, list: Node): boolean {
  const literal = analysis.sourceOf(list);
  if (literal.type !== 'ArrayExpression') return false;
  const isDigit = (node: Node | null): boolean =>
    node !== null && node.type !== 'SpreadElement' && isDigits(analysis.rangeOf(node));
  const isInSight = (use: Use): boolean =>
    use.role === 'returned' || (use.role === 'object' && use.key !== undefined && !does(use.key, 'overwrites'));
  const uses = analysis.usesOf(literal).filter((use) => use.node.range[0] <= list.range[0]);
  if (!literal.elements.every(isDigit) || !uses.every(isInSight)) return false;
  const additions = uses.flatMap((use) =>
    use.role === 'object' && use.call && does(use.key, 'grows') ? [use.call] : [],
  );
  const addsOne = ({ arguments: [first, second] }: CallNode): boolean => first?.type !== 'SpreadElement' && !second;
  return additions.every(
    (call) =>
      call.arguments.every(isDigit) ||
      (literal.elements.length === 0 && addsOne(call) && isAlone(analysis, call, additions)),
  );
}

/** Are its elements the digits of a text, years or times? Numbers with as many digits each sort right as text. */
function hasFixedWidth(analysis: Analysis, list: Node): boolean {
  const source = analysis.sourceOf(list);
  const [mapper] = source.type === 'CallExpression' && lastName(source.callee) === 'map' ? source.arguments : [];
  const parts = mapper && isCall(source) ? analysis.sourceOf(receiverOf(source) ?? source) : undefined;
  if (!mapper || !parts) return false;
  if (mapper.type === 'ArrowFunctionExpression')
    return isCall(mapper.body) && does(lastName(mapper.body.callee), 'givesFixedWidth');
  if (isCall(parts)) return lastName(parts.callee) === 'split' && analysis.stringOf(parts.arguments[0] ?? parts) === '';
  const [spread] = parts.type === 'ArrayExpression' ? parts.elements : [];
  return spread?.type === 'SpreadElement' && analysis.typeNameOf(spread.argument) === 'string';
}

/** Without a type: is it a plain copy or literal whose elements are averaged, subtracted or scaled, as only numbers are? */
function isComputedWith(analysis: Analysis, list: Node): boolean {
  if (analysis.typeOf(list)?.element?.()?.names.length || !['Array', undefined].includes(analysis.typeNameOf(list)))
    return false;
  const source = analysis.sourceOf(list);
  // A typed array sorts by value, and what is passed in may be one.
  if (
    source.type !== 'ArrayExpression' &&
    !(isCall(source) && /^(?:slice|concat|filter|from)$/.test(lastName(source.callee) ?? ''))
  )
    return false;
  const isMean = (use: Use): boolean => use.role === 'operand' && /^[-*/]$/.test(use.operator);
  const sorted = analysis.usesOf(source, (use) => use.role === 'object' && does(use.key, 'sorts'));
  return sorted.some(
    (use) =>
      use.role === 'object' &&
      use.key === undefined &&
      analysis.usesOf(use.parent, (next) => next.role === 'operand' && next.operator === '+').some(isMean),
  );
}

/** The list whose distinct elements `[...new Set(list)]` or `Array.from(new Set(list))` has, or else the list itself. */
function beforeSet(analysis: Analysis, list: Node): Node {
  const copy = analysis.termOf(list);
  const original = copy && originalOf(copy);
  const set = original && resolve(original);
  return (set?.kind === 'call' && set.isNew && globalName(set) === 'Set' && set.args[0]?.node) || list;
}

/** `number` or `bigint`, if the list is a plain array of those whose order as text may not be their order by value. */
export function kindSortedAsText(analysis: Analysis, list: Node): 'number' | 'bigint' | undefined {
  const original = beforeSet(analysis, list);
  const given = original === list ? undefined : mappedValuesOf(analysis, original);
  if (hasFixedWidth(analysis, original) || (given && isDigits(given))) return undefined;
  const mapped = mappedValuesOf(analysis, list);
  if (mapped && isNumber(mapped)) return isDigits(mapped) ? undefined : 'number';
  const literals = analysis.typeOf(list)?.element?.()?.literals;
  if (literals && isDigits(literals)) return undefined;
  const kind = numericElementsOf(analysis, list) ?? (isComputedWith(analysis, list) ? 'number' : undefined);
  return (kind === 'number' || kind === 'bigint') && !needsNoComparator(analysis, list) ? kind : undefined;
}

/** `number` or `bigint`, if the list is a plain array of those. */
function numericElementsOf(analysis: Analysis, list: Node, depth = 0): string | undefined {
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

/** `[a, b].sort().join()` makes one key of two values in either order, and any fixed order does that. */
export function isKeyOfPair(analysis: Analysis, call: Node, list: Node): boolean {
  const pair = analysis.sourceOf(list);
  const isPair =
    pair.type === 'ArrayExpression' &&
    pair.elements.length === 2 &&
    pair.elements.every((each) => each?.type !== 'SpreadElement');
  const isJoined = (use: Use): boolean =>
    use.role === 'printed' || (use.role === 'object' && (use.key === 'join' || use.key === 'toString'));
  const uses = analysis.usesOf(call);
  return isPair && uses.length > 0 && uses.every(isJoined);
}
