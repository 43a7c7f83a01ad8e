import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { printedBy } from '../../../src/analysis/printing';
import { keyName, lastName, type CallNode, type Node } from '../../../src/syntax/syntax';
import { encodesAsUtf8, isEncodedInto, isEncodedUncounted, mayBeWideText } from './encodings';

/** A `text.length`. */
interface TextLength {
  readonly length: TSESTree.MemberExpression;
  readonly text: Node;
}

/** A number of UTF-16 units that goes, as all or part of `value`, to something that counts bytes. */
export interface CharacterMismatch extends TextLength {
  readonly value: Node;
  /** What counts bytes, as a report names it. */
  readonly user: string;
}

const MAX_DEPTH = 4;
const ALLOCATORS = ['alloc', 'allocUnsafe', 'allocUnsafeSlow', 'Uint8Array'];
const INTEGER_WRITERS = ['write', 'set'].flatMap((verb) =>
  ['Int', 'int', 'UInt', 'Uint'].flatMap((sign) =>
    ['', '8', '16', '32'].flatMap((bits) => ['', 'LE', 'BE'].map((order) => verb + sign + bits + order)),
  ),
);
const ENDS_IN_HEADER = /content-length: ?$/i;

/** The last names of the calls that take a number of bytes. */
export const BYTE_COUNTERS = [...ALLOCATORS, 'write', ...INTEGER_WRITERS];

export const mentionsContentLength = ({ file }: Analysis): boolean => /content-?length/i.test(file.source.text);

/** The header, or the option that storage clients have for it. */
const isContentLength = (name: unknown): boolean =>
  typeof name === 'string' &&
  (name === 'ContentLength' || (name.length === 14 && name.toLowerCase() === 'content-length'));

/** For `'Content-Length', value`. */
function afterName([name, value]: readonly (Node | null)[]): Node | undefined {
  return value && name?.type === 'Literal' && isContentLength(name.value) ? value : undefined;
}

/** The value that the node gives to a `Content-Length` header. This much needs no analysis. */
export function contentLengthIn(node: Node): Node | undefined {
  switch (node.type) {
    case 'CallExpression':
      return afterName(node.arguments);
    case 'ArrayExpression':
      return afterName(node.elements);
    case 'Property':
      return node.parent.type === 'ObjectExpression' && isContentLength(keyName(node.key, node.computed))
        ? node.value
        : undefined;
    case 'AssignmentExpression':
      return node.left.type === 'MemberExpression' && isContentLength(lastName(node.left)) ? node.right : undefined;
    case 'BinaryExpression': {
      const before = node.left.type === 'BinaryExpression' ? node.left.right : node.left;
      const isHeader =
        before.type === 'Literal' && typeof before.value === 'string' && ENDS_IN_HEADER.test(before.value);
      return isHeader && node.operator === '+' ? node.right : undefined;
    }
    case 'TemplateElement': {
      const { parent } = node;
      const isHeader = parent.type === 'TemplateLiteral' && ENDS_IN_HEADER.test(node.value.raw);
      return isHeader ? parent.expressions[parent.quasis.indexOf(node)] : undefined;
    }
    default:
      return undefined;
  }
}

/** The lengths that a value is, or is the sum of, perhaps on one branch or printed. */
function lengthsIn(analysis: Analysis, node: Node, depth = 0): TextLength[] {
  if (node.type === 'Literal' || depth > MAX_DEPTH) return [];
  const inParts = (...parts: Node[]): TextLength[] => parts.flatMap((part) => lengthsIn(analysis, part, depth + 1));
  const printed = printedBy(analysis, node);
  if (printed) return inParts(printed);
  const source = analysis.sourceOf(node);
  switch (source.type) {
    case 'MemberExpression':
      return lastName(source) === 'length' ? [{ length: source, text: source.object }] : [];
    case 'BinaryExpression':
      return source.operator === '+' ? inParts(source.left, source.right) : [];
    case 'LogicalExpression':
      return inParts(source.left, source.right);
    case 'ConditionalExpression':
      return inParts(source.consequent, source.alternate);
    default:
      return [];
  }
}

function mismatchesIn(
  analysis: Analysis,
  value: Node | undefined,
  user: string,
  isWide: (text: Node) => boolean,
): CharacterMismatch[] {
  if (!value) return [];
  return lengthsIn(analysis, value).flatMap((each) => (isWide(each.text) ? [{ ...each, value, user }] : []));
}

export function charactersInHeader(analysis: Analysis, value: Node): CharacterMismatch[] {
  return mismatchesIn(analysis, value, '`Content-Length`', (text) => mayBeWideText(analysis, text));
}

/** The lengths that one of `BYTE_COUNTERS` takes for the size of UTF-8: to make room, to write it, or to announce it. */
export function charactersInCall(analysis: Analysis, call: CallNode): CharacterMismatch[] {
  const name = lastName(call.callee) ?? '';
  const [first, second, third] = call.arguments;
  if (ALLOCATORS.includes(name)) {
    const isWide = (text: Node): boolean =>
      isEncodedInto(analysis, text, call) && analysis.builtinOf(call) !== undefined;
    return mismatchesIn(analysis, first, 'the buffer that it sizes', isWide);
  }
  if (name === 'write' && first) {
    const isWide = (text: Node): boolean =>
      analysis.same(text, first) && encodesAsUtf8(analysis, call) && mayBeWideText(analysis, text, true);
    return mismatchesIn(analysis, third, '`write`', isWide);
  }
  const written = name.startsWith('write') ? first : second;
  return mismatchesIn(analysis, written, 'a length prefix', (text) => isEncodedUncounted(analysis, text));
}
