import type { Analysis } from '../../../src/analysis/analysis';
import type { Decision } from '../../../src/analysis/comparisons';
import { valuesAround } from '../../../src/analysis/nearby';
import type { Traced } from '../../../src/analysis/traced';
import { SIZE } from '../../../src/platform/builtin';
import { SIZES } from '../../../src/platform/containers';
import { suggests } from '../../../src/platform/conventions';
import { METHODS } from '../../../src/platform/methods';
import { does } from '../../../src/platform/traits';
import { isOptionalChain } from '../../../src/syntax/shapes';
import {
  enclosing,
  isFunction,
  isWritten,
  keyName,
  lastName,
  rewrap,
  unwrap,
  type Node,
} from '../../../src/syntax/syntax';
import { hasAll, isKnown } from '../../../src/types/type';
import { decide, mirror, type Comparison } from '../../../src/values/comparisons';
import { Also, exactly, orAlso } from '../../../src/values/value';

const SIZE_KEYS: readonly (string | undefined)[] = ['length', 'size', 'byteLength'];

/** Is it read by such a name, or the result of a function that may return that? `Map`'s `get` can give nothing. */
function isReadAsSize(analysis: Analysis, node: Node): boolean {
  const { read, call } = (node.type !== 'Literal' && analysis.trace(node)) || {};
  if (call) return call.name !== 'get' && call.args.length === 0 && !METHODS.has(call.name);
  return SIZE_KEYS.includes(lastName(node)) || SIZE_KEYS.includes(read?.key);
}

const isNegative = (node: Node | null): boolean => node?.type === 'UnaryExpression' && node.operator === '-';

/** Does the file set the property as no built-in size can be set: below 0 on any object, or at all on this one? */
function isSet({ nodes }: Analysis, key: string, object: Node): boolean {
  const entries = [...nodes.ofType('Property'), ...nodes.ofType('PropertyDefinition')];
  if (entries.some((entry) => isNegative(entry.value) && keyName(entry.key, entry.computed) === key)) return true;

  return nodes.membersOf(key).some((member) => {
    if (member.parent.type === 'AssignmentExpression' && isNegative(member.parent.right)) return true;
    // Setting the `length` of an array cuts it short.
    const cuts = key === 'length' && member.object.type !== 'ThisExpression';
    return isWritten(member) && !cuts && lastName(member.object) === lastName(object);
  });
}

/** Does the function ask whether it is a number at all, as it does of an input? */
const isValidated = (size: Traced): boolean =>
  valuesAround(size).some(({ operation, call }) =>
    operation?.operator === 'typeof'
      ? size.same(operation.left)
      : does(call?.global, 'tellsNaN') && size.same(call?.args[0]),
  );

function isUsedAsList(mention: Node): boolean {
  const { parent } = rewrap(mention);
  if (parent?.type === 'MemberExpression') return parent.computed || METHODS.has(lastName(parent));
  return parent?.type === 'ForOfStatement' || parent?.type === 'SpreadElement';
}

/** Is it a parameter that holds options: taken apart for more than a `length`, or named as such and never used as a list? */
function isOptions(analysis: Analysis, key: string, read: Node): boolean {
  if (read.type !== 'MemberExpression') {
    const pattern = enclosing(read, (each) => each.type === 'ObjectPattern');
    return pattern !== undefined && (pattern.properties.length > 1 || key === 'size') && isFunction(pattern.parent);
  }
  const { name, defs = [], references = [] } = analysis.variableOf(read.object) ?? {};
  const isNamed = defs[0]?.type === 'Parameter' && suggests(name, 'options');
  return isNamed && !references.some(({ identifier }) => isUsedAsList(identifier));
}

/** `read` is where the property `key` of `object` is read: a member expression, or a part of a pattern. */
function isSizeOf(analysis: Analysis, object: Traced, key: string, read: Node): boolean {
  const [type, name] =
    read.type === 'MemberExpression' ? [analysis.typeOf(read.object), read.object] : [object.type, object.node];
  if (isKnown(type) && !type.isPlatform) return hasAll(type, SIZES.get(key));
  return !isSet(analysis, key, name) && !isOptions(analysis, key, read);
}

/** Is it a `length`, `size` or `byteLength` that neither a type nor the code shows to be an ordinary signed number? */
export function isSize(analysis: Analysis, outer: Node): boolean {
  const node = unwrap(outer);
  const value = analysis.trace(node);
  if (!value || !isReadAsSize(analysis, node)) return false;
  if (value.measured && isKnown(value.measured.type)) return true;

  // After a `push`, the value of a length is a sum and no read.
  const list = !value.read && node.type === 'MemberExpression' ? analysis.trace(node.object) : undefined;
  if (list) return isSizeOf(analysis, list, lastName(node) ?? '', node);

  // A function, a getter or a field of this file is what it gives.
  const isSizeRead = ({ read, node: at }: Traced): boolean =>
    read?.key !== undefined && SIZE_KEYS.includes(read.key) && isSizeOf(analysis, read.object, read.key, at);
  const isHandedOn = value.call !== undefined || SIZE_KEYS.includes(value.read?.key);
  return isHandedOn && !isValidated(value) && value.sources.every(isSizeRead);
}

/** A named 0 is a limit that the author may raise, and a constant that is tested itself is a setting. */
function isMeantAsWritten(analysis: Analysis, limit: Node): boolean {
  if (limit.type === 'Literal') return true;
  const value = analysis.trace(limit);
  const isTested = analysis.factsAt(limit).tests.some((test) => test.value.has((part) => part.node === value?.node, 1));
  return Number(analysis.constantOf(limit)) < 0 && !isTested;
}

function signTest(analysis: Analysis, size: Node, operator: Comparison, limit: Node): Decision | undefined {
  const constant = size.type === 'Literal' ? undefined : analysis.constantOf(limit);
  if (typeof constant !== 'number' || decide(operator, SIZE, exactly(constant)) === undefined) return undefined;
  if (constant > 0 || !isReadAsSize(analysis, size)) return undefined;
  // `xs?.length >= 0` asks whether there is a list, and so does `!(xs.length >= 0)`.
  const isNegated = operator.startsWith('>') && size.parent?.parent?.type === 'UnaryExpression';
  const reads = [analysis.sourceOf(size), ...(analysis.trace(size)?.sources ?? []).map(({ node }) => node)];
  const values = isNegated || reads.some(isOptionalChain) ? orAlso(SIZE, Also.Undefined) : SIZE;
  const result = decide(operator, values, exactly(constant));
  if (result === undefined || !isMeantAsWritten(analysis, limit) || !isSize(analysis, size)) return undefined;
  return {
    result,
    operator,
    isMirrored: false,
    subject: SIZE,
    other: exactly(constant),
    constant,
    basis: 'range',
    isDecidedBySign: false,
  };
}

/** The result of a test that a size could only pass, or fail, by being negative. It rests on the name, and is no proof. */
export function signTestOf(analysis: Analysis, left: Node, operator: Comparison, right: Node): Decision | undefined {
  const mirrored = signTest(analysis, right, mirror(operator), left);
  return mirrored ? { ...mirrored, isMirrored: true } : signTest(analysis, left, operator, right);
}
