import type { Analysis } from '../../src/analysis/analysis';
import type { Traced } from '../../src/analysis/traced';
import type { Node, Operation } from '../../src/syntax/syntax';
import { compute, spelledInteger } from '../../src/values/samples';

const MAX_DEPTH = 12;

/** `a * b` and its kin, with `Math.pow(a, b)` as `a ** b`. */
export function arithmeticOf({
  operation,
  call,
}: Traced): { operator: string; left: Traced; right: Traced } | undefined {
  if (operation?.right) return { ...operation, right: operation.right };
  const [left, right] = call?.global === 'Math.pow' ? call.args : [];
  return left && right && { operator: '**', left, right };
}

/** The same for the node as it is written, which is what an edit needs. */
export function writtenArithmeticOf(analysis: Analysis, node: Node): Operation | undefined {
  if (node.type === 'BinaryExpression') return node;
  const isPower = node.type === 'CallExpression' && analysis.globalOf(node.callee) === 'Math.pow';
  const [left, right] = isPower ? node.arguments : [];
  return left && right && { operator: '**', left, right };
}

/** The integer that a constant expression stands for, if it were computed without rounding or wrapping. */
function intendedValue(value: Traced, depth = 0): bigint | undefined {
  if (depth > MAX_DEPTH) return undefined;
  if (value.operation?.operator === '-' && !value.operation.right) {
    const operand = intendedValue(value.operation.left, depth + 1);
    return operand === undefined ? undefined : -operand;
  }
  const arithmetic = arithmeticOf(value);
  if (arithmetic && /^(?:[-+*]|\*\*|<<)$/.test(arithmetic.operator)) {
    const left = intendedValue(arithmetic.left, depth + 1);
    const right = left === undefined ? undefined : intendedValue(arithmetic.right, depth + 1);
    const result = left === undefined || right === undefined ? undefined : compute(arithmetic.operator, left, right);
    return typeof result === 'bigint' ? result : undefined;
  }
  const { constant, node } = value;
  if (typeof constant !== 'number' || !Number.isInteger(constant)) return undefined;
  if (Number.isSafeInteger(constant)) return BigInt(constant);
  const literal = node.type === 'UnaryExpression' ? node.argument : node;
  const size = literal.type === 'Literal' ? spelledInteger(literal.raw) : undefined;
  return size !== undefined && constant < 0 ? -size : size;
}

export interface Misspelling {
  readonly intended: bigint;
  readonly actual: bigint;
}

/** For a constant that a double cannot hold, or that a shift wraps: what it spells, and what it is. */
export function misspelledConstant(analysis: Analysis, node: Node): Misspelling | undefined {
  const actual = analysis.constantOf(node);
  if (typeof actual !== 'number' || !Number.isInteger(actual)) return undefined;
  const value = analysis.trace(node);
  const intended = value && intendedValue(value);
  return intended === undefined || intended === BigInt(actual) ? undefined : { intended, actual: BigInt(actual) };
}
