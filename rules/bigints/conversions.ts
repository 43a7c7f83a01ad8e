import type { Analysis } from '../../src/analysis/analysis';
import { passedTo } from '../../src/analysis/demands';
import { printedBy } from '../../src/analysis/printing';
import { does } from '../../src/platform/traits';
import { isCall, lastName, type Node } from '../../src/syntax/syntax';
import { isStatedBigint } from '../../src/values/questions';
import { intersect, join, type Value } from '../../src/values/value';

/** The `x` of `Number(x)`, `parseInt(x)`, `parseFloat(x)` and `+x`. */
export function castOperandOf(analysis: Analysis, node: Node): Node | undefined {
  if (node.type === 'UnaryExpression') return node.operator === '+' ? node.argument : undefined;
  const isConversion = node.type === 'CallExpression' && does(analysis.globalOf(node.callee), 'converts');
  const [argument] = isConversion ? node.arguments : [];
  return argument?.type === 'SpreadElement' ? undefined : argument;
}

function radixArgumentOf(node: Node): Node | undefined {
  if (!isCall(node)) return undefined;
  const name = lastName(node.callee);
  return name === 'toString' ? node.arguments[0] : name === 'parseInt' ? node.arguments[1] : undefined;
}

/** An edit that drops a named radix could leave its constant unused. */
export const namesRadix = (node: Node): boolean => (radixArgumentOf(node)?.type ?? 'Literal') !== 'Literal';

/** The radix that `parseInt` reads or `toString` writes, and 10 for anything else. None if it varies. */
export function radixOf(analysis: Analysis, node: Node): number | undefined {
  const given = radixArgumentOf(node);
  const radix = given ? analysis.constantOf(given) : 10;
  return typeof radix === 'number' && radix >= 2 ? radix : undefined;
}

/** The values that an expression most likely has. Without a type, they are those that the file hands to it. */
export function followedRangeOf(analysis: Analysis, node: Node): Value {
  const range = analysis.likelyRangeOf(node);
  if (isStatedBigint(range) || !range.bigints || !analysis.spellsBigints) return range;
  const ranges = analysis.trace(node)?.sources.map((source) => source.range) ?? [];
  const known = ranges.filter((each) => isStatedBigint(each) || !each.bigints);
  return known.some(isStatedBigint) ? intersect(range, known.reduce(join)) : range;
}

/** The bigint that an expression is, or is the text of. */
export function bigintBehind(analysis: Analysis, node: Node): Node | undefined {
  const value = printedBy(analysis, node) ?? node;
  const proven = analysis.rangeOf(value);
  if (!isStatedBigint(proven) && !isStatedBigint(followedRangeOf(analysis, value))) return undefined;
  // A test with a type guard narrows a union in ways that only the checker sees.
  const names = proven.numbers || proven.also ? analysis.typeNamesOf(value) : [];
  return names.length === 0 || names.includes('bigint') ? value : undefined;
}

/**
 * What an edit may replace with a bigint, for a number that only goes to `BigInt`: that call, or the number itself
 * where a variable without a written type holds nothing else.
 */
export function placeForBigint(analysis: Analysis, number: Node): Node | undefined {
  const { parent } = number;
  if (parent?.type === 'CallExpression') return analysis.globalOf(parent.callee) === 'BigInt' ? parent : undefined;
  if (parent?.type !== 'VariableDeclarator' || parent.id.typeAnnotation) return undefined;
  const [variable] = analysis.source.getDeclaredVariables(parent);
  if (variable?.references.some((reference) => reference.isWrite() && !reference.init)) return undefined;
  const uses = analysis.usesOf(number);
  return uses.every((use) => use.names.length === 1 && passedTo(analysis, use) === 'BigInt') ? number : undefined;
}
