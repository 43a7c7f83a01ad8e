import type { Analysis } from '../../../src/analysis/analysis';
import { callsNear, readsNear } from '../../../src/analysis/nearby';
import { printedBy } from '../../../src/analysis/printing';
import { Path } from '../../../src/evidence/path';
import { resolve } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { does } from '../../../src/platform/traits';
import { isCall, lastName, receiverOf, type CallNode, type Node } from '../../../src/syntax/syntax';
import { soleName } from '../../../src/types/type';
import { isComparison } from '../../../src/values/comparisons';

const ONE_BYTE_ENCODING = /^(?:hex|base64(?:url)?|ascii|latin1|binary)$/;
const ENCODERS = ['write', 'encodeInto', 'encode', 'from'];
const MAX_DEPTH = 4;

/** False for a file without a call that could turn text into bytes. */
export const mayEncodeText = ({ file }: Analysis): boolean => ENCODERS.some((name) => file.nodes.calls.has(name));

const isAsciiText = (text: string): boolean => Buffer.byteLength(text) === text.length;

/** Is the text made in a way that most likely gives one byte for each code unit? */
function isAscii(analysis: Analysis, text: Node, depth = 0): boolean {
  const literal = analysis.stringOf(text);
  if (literal !== undefined) return isAsciiText(literal);
  if (/^(?:number|bigint|boolean)$/.test(analysis.typeNameOf(text) ?? '')) return true;
  const isPart = (part: Node): boolean => depth < MAX_DEPTH && isAscii(analysis, part, depth + 1);
  const term = analysis.termOf(text);
  const callers = term?.kind === 'parameter' ? analysis.file.callees.callersOf(term.graph.root) : undefined;
  if (term?.kind === 'parameter' && callers?.isComplete)
    return callers.calls.every(({ node }) => isCall(node) && isPart(node.arguments[term.index] ?? node));
  const source = analysis.sourceOf(text);
  switch (source.type) {
    case 'TemplateLiteral':
      return source.quasis.every(({ value }) => isAsciiText(value.cooked ?? '')) && source.expressions.every(isPart);
    case 'BinaryExpression':
      return isPart(source.left) && isPart(source.right);
    case 'ConditionalExpression':
      return isPart(source.consequent) && isPart(source.alternate);
    case 'CallExpression':
      return givesAscii(analysis, source);
    default:
      return false;
  }
}

function givesAscii(analysis: Analysis, call: CallNode): boolean {
  const name = lastName(call.callee) ?? '';
  const receiver = receiverOf(call);
  if (name === 'stringify') return receiver !== undefined && lastName(receiver) !== 'JSON';
  const [first] = call.arguments;
  if (suggests(name, 'asciiText') || ONE_BYTE_ENCODING.test((first && analysis.stringOf(first)) ?? '')) return true;
  // An object that is printed to make a body is a `URLSearchParams` or the like, which escapes what it holds.
  const printed = printedBy(analysis, call);
  return printed !== undefined && !analysis.typeNamesOf(printed).some((each) => each === 'string' || each === 'Buffer');
}

/** Can it be a string with characters that take several bytes, in a function that shows no sign of knowing that? */
export function mayBeWideText(analysis: Analysis, text: Node, isKnownText = false): boolean {
  const names = analysis.typeNamesOf(text);
  const term = analysis.termOf(text);
  const isTextOnSomeBranch =
    term?.kind === 'merge' && term.inputs.some((input) => soleName(analysis.file.typing.of(input.term)) === 'string');
  const mayBeText = names.length > 0 ? names.includes('string') : isKnownText || isTextOnSomeBranch;
  if (!mayBeText || (names.length !== 1 && isEncodedOnSomeBranch(analysis, text))) return false;
  return !isAscii(analysis, text) && !isInspected(analysis, text);
}

/** `if (typeof body === 'string') body = Buffer.from(body)` leaves no string, whatever type is written. */
function isEncodedOnSomeBranch(analysis: Analysis, text: Node): boolean {
  const term = analysis.termOf(text);
  const sources = term?.kind === 'merge' ? term.inputs.map((input) => resolve(input.term).node) : [];
  return sources.some((source) => isCall(source) && does(lastName(source.callee), 'encodes'));
}

/** Is the number of the text's bytes compared, are its characters looked at, or is it sent a byte each, in the same function? */
function isInspected(analysis: Analysis, text: Node): boolean {
  const isText = (node: Node | undefined): boolean => node !== undefined && analysis.same(node, text);
  const isComparedCount = (call: Node): boolean =>
    analysis.usesOf(call).some((use) => use.role === 'operand' && isComparison(use.operator));
  return (
    callsNear(analysis, text, 'byteLength').some(({ call }) => isText(call.arguments[0]) && isComparedCount(call)) ||
    callsNear(analysis, text, 'charCodeAt', 'codePointAt').some(({ receiver }) => isText(receiver)) ||
    callsNear(analysis, text, ...ENCODERS).some(
      ({
        call: {
          arguments: [first, ...rest],
        },
      }) => isText(first) && rest.some((each) => /^(?:ascii|latin1|binary)$/.test(analysis.stringOf(each) ?? '')),
    ) ||
    callsNear(analysis, text, 'test').some(({ call }) => isText(call.arguments[0]))
  );
}

/** Does the call turn its first argument into UTF-8? */
export function encodesAsUtf8(analysis: Analysis, call: CallNode): boolean {
  const name = lastName(call.callee);
  const receiver = receiverOf(call);
  const isUtf8 = (argument: Node): boolean => {
    const encoding = analysis.stringOf(argument);
    if (encoding !== undefined) return /^utf-?8$/i.test(encoding);
    return !suggests(lastName(argument), 'encoding') && analysis.typeNameOf(argument) !== 'string';
  };
  if (!receiver || !call.arguments.slice(1).every(isUtf8)) return false;
  if (name === 'from') return analysis.globalOf(call.callee) === 'Buffer.from';
  return name === 'encodeInto' || analysis.typeNameOf(receiver) === (name === 'write' ? 'Buffer' : 'TextEncoder');
}

/** The calls that turn the text into UTF-8 in the same function, other than in a branch that excludes this one. */
function encodingsOf(analysis: Analysis, text: Node): CallNode[] {
  const path = Path.at(analysis.file, analysis.siteOf(text)?.guard);
  return callsNear(analysis, text, ...ENCODERS)
    .map(({ call }) => call)
    .filter((call) => call.arguments[0] && analysis.same(call.arguments[0], text) && encodesAsUtf8(analysis, call))
    .filter((call) => !path.under(analysis.siteOf(call)?.guard).isBlocked);
}

/** `Buffer.from` takes other things too, but the other encoders show that their argument is a string. */
function isEncodedWide(analysis: Analysis, text: Node, encodings: readonly CallNode[]): boolean {
  const isKnownText = encodings.some(({ callee }) => lastName(callee) !== 'from');
  return encodings.length > 0 && mayBeWideText(analysis, text, isKnownText);
}

/** Is the text stored as UTF-8 in the bytes that `allocation` makes? */
export function isEncodedInto(analysis: Analysis, text: Node, allocation: Node): boolean {
  const isTarget = (node: Node | undefined): boolean => node !== undefined && analysis.same(node, allocation);
  const fills = (call: CallNode): boolean => {
    if (isTarget(receiverOf(call)) || isTarget(call.arguments[1])) return true;
    return analysis.usesOf(call).some((use) => {
      if (use.role === 'object') return use.key === 'copy' && isTarget(use.call?.arguments[0]);
      return use.role === 'argument' && lastName(use.call.callee) === 'set' && isTarget(receiverOf(use.call));
    });
  };
  return isEncodedWide(analysis, text, encodingsOf(analysis, text).filter(fills));
}

/** Is the text turned into UTF-8 in the same function, with the number of its bytes never read? */
export function isEncodedUncounted(analysis: Analysis, text: Node): boolean {
  const encodings = encodingsOf(analysis, text);
  const isCounted = (call: Node): boolean =>
    ['length', 'byteLength'].some((key) =>
      readsNear(analysis, call, key).some(({ object, parent }) => {
        const isWritten = parent.type === 'CallExpression' && suggests(lastName(parent.callee), 'writer');
        return isWritten && analysis.same(object, call);
      }),
    );
  return !encodings.some(isCounted) && isEncodedWide(analysis, text, encodings);
}
