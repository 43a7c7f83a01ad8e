import { BUDGETS } from '../graph/budgets';
import { resolve } from '../graph/terms';
import { does } from '../platform/traits';
import { keyName, unwrap, type Node } from '../syntax/syntax';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';
import { Traced } from './traced';

/** The `x` of `Number(x)`, `parseInt(x)`, `parseFloat(x)` and `+x`. */
export function parsedBy({ call, operation }: Traced): Traced | undefined {
  if (operation) return operation.operator === '+' && !operation.right ? operation.left : undefined;
  return call && !call.isNew && does(call.global, 'converts') ? call.args[0] : undefined;
}

/** The operand that the result is about as large as: that of a parse, a rounding, `Math.abs` or `BigInt`. */
export function convertedBy(value: Traced): Traced | undefined {
  const { global, args } = value.call ?? {};
  return does(global, 'rounds') || global === 'Math.abs' || global === 'BigInt' ? args?.[0] : parsedBy(value);
}

/** The operands of a product, however it is grouped and named. Any other value is its own only factor. */
export function factorsOf(value: Traced, depth = 0): Traced[] {
  const { operator, left, right } = (depth < BUDGETS.evidenceReach && value.source?.operation) || {};
  return operator === '*' && left && right ? [left, right].flatMap((each) => factorsOf(each, depth + 1)) : [value];
}

/** The expressions of a template, or the elements of an array literal. */
export function partsOf(value: Traced): Traced[] | undefined {
  const { path } = value[INSIDE];
  const term = resolve(value[INSIDE].term);
  const parts = term.kind === 'template' ? term.parts : term.kind === 'array' ? term.elements : undefined;
  return parts?.flatMap((part) => (part ? new Traced(part, path) : []));
}

/** The properties of an object literal that is passed, by their names. */
export function propertiesOf(analysis: Analysis, argument: Node): Map<string | undefined, Node> {
  const literal = analysis.sourceOf(argument);
  const properties = new Map<string | undefined, Node>();
  for (const each of literal.type === 'ObjectExpression' ? literal.properties : []) {
    // A spread may replace any that came before it.
    if (each.type === 'SpreadElement') properties.clear();
    else properties.set(keyName(each.key, each.computed), unwrap(each.value));
  }
  return properties;
}
