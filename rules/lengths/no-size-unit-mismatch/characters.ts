import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import type { Facts } from '../../../src/analysis/facts';
import { callsNear } from '../../../src/analysis/nearby';
import { printedBy } from '../../../src/analysis/printing';
import type { Traced } from '../../../src/analysis/traced';
import { METHODS } from '../../../src/platform/methods';
import { lastName, receiverOf, type CallNode, type Node } from '../../../src/syntax/syntax';
import { Also } from '../../../src/values/value';

type Length = TSESTree.MemberExpression;

const ALLOCATORS = ['alloc', 'allocUnsafe', 'allocUnsafeSlow', 'Uint8Array'];
const ENCODERS = ['write', 'encodeInto', 'encode', 'from'];
const INTEGER_WRITERS = [...METHODS.keys()].flatMap((name = '') => (/^(?:write|set)U?int/i.test(name) ? name : []));

/** The calls whose result has one byte for each character. `JSON.stringify` is not among them. */
const GIVES_ASCII = /^(?:encodeURI\w*|btoa|stringify|digest|toString|toFixed)$/;

/** The last names of the calls that take a number of bytes, in a file that may turn text into bytes. */
export const byteCountersIn = (analysis: Analysis): string[] =>
  ENCODERS.some((name) => analysis.nodes.calls.has(name)) ? [...ALLOCATORS, 'write', ...INTEGER_WRITERS] : [];

/** The lengths that a value is, or is the sum of, perhaps on one branch or printed. */
function lengthsIn(analysis: Analysis, value: Node): Length[] {
  const number = value.type === 'Literal' ? undefined : analysis.trace(printedBy(analysis, value) ?? value);
  const lengths = number?.follow(({ node, operation }, deeper): Length[] => {
    if (operation?.operator === '+' && operation.right) return [operation.left, operation.right].flatMap(deeper);
    return node.type === 'MemberExpression' && lastName(node) === 'length' ? [node] : [];
  });
  return lengths ?? [];
}

/** Can this part of a text bring in a character that takes several bytes? */
function isWidePart({ text, call, operation, node, type }: Traced): boolean {
  if (text !== undefined) return /[^\0-\x7f]/.test(text);
  if (call) return !GIVES_ASCII.test(call.name ?? '');
  return !operation && node.type !== 'TemplateLiteral' && !type?.names.includes('number');
}

/** Can it be a string with characters that take several bytes? `isText`: its use shows that it is a string. */
function mayBeWideText(analysis: Analysis, text: Node, isText: boolean): boolean {
  const names = analysis.typeNamesOf(text);
  if (names.length > 0 && !names.includes('string')) return false;
  const isString = ({ type, range }: Traced): boolean =>
    (range.also & Also.String) !== 0 && (type?.names.includes('string') ?? (isText || names.length > 0));
  return (analysis.trace(text)?.sources ?? []).some((source) => isString(source) && source.has(isWidePart));
}

/** Does the call turn its first argument into UTF-8? */
function encodesAsUtf8(analysis: Analysis, call: CallNode): boolean {
  const name = lastName(call.callee);
  const isUtf8 = (argument: Node): boolean => /^utf-?8$/i.test(analysis.stringOf(argument) ?? 'utf8');
  if (!call.arguments.slice(1).every(isUtf8)) return false;
  if (name === 'from') return analysis.globalOf(call.callee) === 'Buffer.from';
  const owner = analysis.typeNameOf(receiverOf(call) ?? call);
  return name === 'encodeInto' || owner === (name === 'write' ? 'Buffer' : 'TextEncoder');
}

function excludeEachOther(first: Facts, second: Facts): boolean {
  const [tests, others] = [first, second].map((facts) => facts.tests.filter(({ isAlways }) => isAlways));
  return !!tests?.some((test) =>
    others?.some(({ value, outcome }) => outcome !== test.outcome && value.same(test.value)),
  );
}

/** Is it a wide text that the function also turns into UTF-8, other than in a branch that excludes this one? */
function isEncodedWide(analysis: Analysis, text: Node, place: Node): boolean {
  const encodings = callsNear(analysis, place, ...ENCODERS).filter(
    ({ call }) =>
      analysis.same(call.arguments[0] ?? call, text) &&
      encodesAsUtf8(analysis, call) &&
      !excludeEachOther(analysis.factsAt(call), analysis.factsAt(place)),
  );
  // `Buffer.from` takes other things too, but the other encoders show that their argument is a string.
  const isText = encodings.some(({ name }) => name !== 'from');
  return encodings.length > 0 && mayBeWideText(analysis, text, isText);
}

/** The lengths of texts that make up the value of a header. */
export const charactersInHeader = (analysis: Analysis, value: Node): Length[] =>
  lengthsIn(analysis, value).filter(({ object }) => mayBeWideText(analysis, object, false));

/** The argument that the call takes for a number of bytes, and what a report calls the taker. */
export function byteCountOf(call: CallNode): { value: Node | undefined; user: string } {
  const name = lastName(call.callee) ?? '';
  const [first, second, third] = call.arguments;
  if (name === 'write') return { value: third, user: '`write`' };
  if (!INTEGER_WRITERS.includes(name)) return { value: first, user: 'the buffer that it sizes' };
  return { value: name.startsWith('write') ? first : second, user: 'a length prefix' };
}

/** The lengths of texts that a call takes for the size of their UTF-8: to make room, to write it, or to announce it. */
export function charactersInCall(analysis: Analysis, call: CallNode, value: Node): Length[] {
  if (callsNear(analysis, call, ...ENCODERS).length === 0) return [];
  const lengths = lengthsIn(analysis, value).filter(({ object }) => isEncodedWide(analysis, object, call));
  // A writer of another type, such as a library's builder, may count in any unit.
  const isBuiltin = (): boolean => !analysis.typeOf(receiverOf(call) ?? call) || analysis.builtinOf(call) !== undefined;
  return lengths.length > 0 && isBuiltin() ? lengths : [];
}
