import { wordsOf } from '../../names';
import { lastName, receiverOf, rewrap, unwrap, type Node } from '../../syntax';
import { isOrdering } from '../../values/comparisons';
import type { Use } from '../analysis';

/** Does its name say that it is a position in memory, none of which is that large? */
export function isNamedAsPosition(outer: Node): boolean {
  const node = unwrap(outer);
  const named = node.type === 'MemberExpression' && node.computed ? node.object : node;
  return /^(?:offsets?|index|indices)$/.test(wordsOf(lastName(named)).at(-1) ?? '');
}

const COUNTS_MEMORY =
  /\b(?:offset|index|position|len|length|size|width|rows|secs|seconds|millis|(?:byte|row) count|(?:start|end) byte)$|^num(?:ber of)? \w+s$/;

/** Is it a property, or does it go into a name, that counts bytes, elements or seconds? None reaches 2^53. */
export function isNamedAsExtent(conversion: Node, bigint: Node): boolean {
  const { parent } = rewrap(conversion);
  const source = unwrap(bigint);
  let target: Node | undefined;
  if (parent?.type === 'VariableDeclarator') target = parent.id;
  else if (parent?.type === 'AssignmentExpression') target = parent.left;
  else if (parent?.type === 'Property' && !parent.computed) target = parent.key;
  const names = [target, source.type === 'MemberExpression' ? source : undefined];
  return names.some((name) => name !== undefined && COUNTS_MEMORY.test(wordsOf(lastName(name)).join(' ')));
}

const EXTENT = /^(?:length|len|size|remaining|pos|position|start|end|src|dst|dest)$/;
const MEASURES = /\b(?:metrics?|timer|profil\w+|perf\w*|gauge|histogram|telemetry)\b/;

/** Is the number only handed on, as an extent in memory by its name, or as a measurement by who takes it? */
export function isPassedAsSmall(bigint: Node, uses: readonly Use[]): boolean {
  const isExtent = EXTENT.test(wordsOf(lastName(bigint)).at(-1) ?? '');
  const takesSmall = (use: Use): boolean => {
    if (use.role !== 'argument') return isExtent && use.role === 'operand' && isOrdering(use.operator);
    const receiver = receiverOf(use.call);
    const words = [receiver, use.call.callee].flatMap((part) => wordsOf(part && lastName(part))).join(' ');
    return MEASURES.test(words) || (isExtent && !/^(?:big int|string)$/.test(words));
  };
  return uses.length > 0 && uses.every(takesSmall);
}
