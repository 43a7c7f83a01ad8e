import { ELEMENTS, VIEWS } from '../../builtins/containers';
import { METHODS } from '../../builtins/methods';
import { contains, enclosing, isCall, isFunction, lastName, receiverOf, unwrap, type Node } from '../../syntax';
import type { Analysis } from '../analysis';
import { printedBy } from './conversions';

const ONE_BYTE_ENCODING = /^(?:hex|base64(?:url)?|ascii|latin1|binary)$/;

/** Is the text made in a way that gives one byte for each code unit? */
function isAscii(analysis: Analysis, text: Node): boolean {
  const literal = analysis.stringOf(text);
  if (literal !== undefined) return Buffer.byteLength(literal) === literal.length;
  const source = analysis.sourceOf(text);
  if (source.type !== 'CallExpression') return false;
  const name = lastName(source.callee) ?? '';
  if (/^(?:encodeURI\w*|btoa|escape|toFixed|toISOString)$|[hH]ex|[bB]ase64/.test(name)) return true;
  const receiver = receiverOf(source);
  if (name === 'stringify') return receiver !== undefined && lastName(receiver) !== 'JSON';
  const encoding = source.arguments[0] && analysis.stringOf(source.arguments[0]);
  const printed = printedBy(analysis, source);
  const maker = printed && analysis.sourceOf(printed);
  const isQuery = maker?.type === 'NewExpression' && lastName(maker.callee) === 'URLSearchParams';
  return (
    ONE_BYTE_ENCODING.test(encoding ?? '') ||
    isQuery ||
    (printed !== undefined && /^(?:number|bigint)$/.test(analysis.typeNameOf(printed) ?? ''))
  );
}

/** For `text.length`, perhaps printed: the `text`, if it may hold characters that take several bytes. */
export function textCountedBy(analysis: Analysis, node: Node): { length: Node; text: Node } | undefined {
  const length = analysis.sourceOf(printedBy(analysis, node) ?? node);
  const text = length.type === 'MemberExpression' && lastName(length) === 'length' ? length.object : undefined;
  if (!text) return undefined;
  const term = analysis.termOf(text);
  const mayBeText =
    analysis.typeNamesOf(text).includes('string') ||
    (term?.kind === 'merge' && term.inputs.some((input) => analysis.file.typing.of(input.term)?.names[0] === 'string'));
  return mayBeText && !isAscii(analysis, text) ? { length, text } : undefined;
}

/** Is the text written out as UTF-8 in the same function as `place`? */
export function isEncodedNear(analysis: Analysis, text: Node, place: Node): boolean {
  const scope = enclosing(place, isFunction);
  const isUtf8 = (call: Node): boolean =>
    isCall(call) &&
    call.arguments.slice(1).every((argument) => /^utf-?8$/i.test(analysis.stringOf(argument) ?? 'utf8'));
  return ['write', 'encodeInto'].some((key) =>
    (analysis.file.graphs.index.reads.get(key) ?? []).slice(0, 200).some(({ parent: call, object }) => {
      const [written] = isCall(call) && (!scope || contains(scope, call)) ? call.arguments : [];
      return (
        written !== undefined &&
        analysis.same(written, text) &&
        isUtf8(call) &&
        (key === 'encodeInto' || analysis.typeNameOf(object) === 'Buffer')
      );
    }),
  );
}

export const bytesPerElement = (typeName: string | undefined): number | undefined => ELEMENTS.get(typeName)?.bytes;

/** Whether a view covers its whole buffer. That is `unknown` for one that is passed in. */
export function coverageOf(analysis: Analysis, view: Node): 'partial' | 'whole' | 'unknown' | undefined {
  const names = analysis.typeNamesOf(view);
  const source = analysis.sourceOf(view);
  const name = analysis.builtinOf(source)?.name ?? '';
  if (name === 'subarray') return 'partial';
  if (names.length === 0 || !names.every((each) => VIEWS.includes(each))) return undefined;
  if (source.type === 'NewExpression') {
    const [, offset] = source.arguments;
    return offset && (analysis.constantOf(offset) !== 0 || source.arguments.length > 2) ? 'partial' : 'whole';
  }
  if (name === 'Buffer.alloc' || name === 'Buffer.allocUnsafeSlow') return 'whole';
  // Node cuts small Buffers out of one shared pool.
  if (names.includes('Buffer')) return 'partial';
  return name === '' ? 'unknown' : 'whole';
}

/** Is the `byteOffset` of the view read in the same function, or the size of its buffer compared with its own? */
export function mindsOffset(analysis: Analysis, view: Node): boolean {
  const scope = enclosing(view, isFunction);
  const { reads } = analysis.file.graphs.index;
  const isNear = (read: Node): boolean => !scope || contains(scope, read);
  const isWholeBuffer = (object: Node): boolean => {
    const inner = unwrap(object);
    return inner.type === 'MemberExpression' && lastName(inner) === 'buffer' && analysis.same(inner.object, view);
  };
  const offsets = (reads.get('byteOffset') ?? []).filter(isNear);
  return (
    offsets.some(({ object }) => analysis.same(object, view)) ||
    (reads.get('byteLength') ?? []).filter(isNear).some(({ object }) => isWholeBuffer(object))
  );
}

/** Is it a method, whose `length` counts its parameters, and not a function that is held in a property? */
export function isMethod(analysis: Analysis, node: Node): boolean {
  const key = lastName(node);
  const term = unwrap(node).type === 'MemberExpression' ? analysis.termOf(node) : undefined;
  if (term?.kind !== 'member' || key === undefined) return false;
  const { callees, graphs, typing } = analysis.file;
  if (METHODS.has(key))
    return (
      typing.ofObject(term)?.names.some((name) => name !== 'object') === true &&
      analysis.typeNameOf(node) === 'function'
    );
  const owner = graphs.index.definedKeys.has(key) ? callees.ownerOf(term.object) : undefined;
  const member = owner && callees.memberOf(owner, key);
  return member?.type === 'MethodDefinition' && member.kind === 'method' && member.value.params.length === 0;
}
