import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { readsNear } from '../../../src/analysis/nearby';
import { VIEWS } from '../../../src/platform/containers';
import { FILE_READERS } from '../../../src/platform/files';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import { isCall, lastName, rewrap, unwrap, type Node } from '../../../src/syntax/syntax';

/** Whether a view covers its whole buffer. One that is `passed` in may or may not. */
export function coverageOf(
  analysis: Analysis,
  view: Node,
): 'partial' | 'pooled' | 'whole' | 'passed' | 'unknown' | undefined {
  const source = madeBy(analysis, view);
  const name = analysis.builtinOf(source)?.name ?? '';
  if (name === 'subarray') return 'partial';
  const read = source.type === 'AwaitExpression' ? source.argument : source;
  // Unlike `readFileSync`, the reader that is awaited gives each file a buffer of its own.
  if (isCall(read) && read.arguments.length === 1 && FILE_READERS.includes(lastName(read.callee)))
    return read === source ? 'pooled' : 'whole';
  const names = analysis.typeNamesOf(view);
  if (names.length === 0 || !names.every((each) => VIEWS.includes(each))) return undefined;
  const [first, offset, length] = isCall(source) ? source.arguments : [];
  const isOverBuffer = name === 'Buffer.from' && first !== undefined && isBuffer(analysis, first);
  if (source.type === 'NewExpression' || isOverBuffer) {
    return length || (offset && analysis.constantOf(offset) !== 0) ? 'partial' : 'whole';
  }
  if (does(name, 'ownsMemory')) return 'whole';
  // Node cuts small Buffers out of one shared pool.
  if (names.includes('Buffer')) return 'pooled';
  if (name !== '') return 'whole';
  return analysis.termOf(view)?.kind === 'parameter' ? 'passed' : 'unknown';
}

const isBuffer = (analysis: Analysis, node: Node): boolean =>
  analysis.typeNameOf(node) === 'ArrayBuffer' || viewBehind(analysis, node) !== undefined;

/** The expression that makes the view, looking into a field that is set in one place. */
function madeBy(analysis: Analysis, view: Node): Node {
  const term = analysis.termOf(view);
  const [only, ...others] = (term?.kind === 'member' && analysis.file.writers.ofMember(term)?.all) || [];
  return analysis.sourceOf(only && others.length === 0 ? only.term.node : view);
}

/** The `view` of `view.buffer`. */
export function viewBehind(analysis: Analysis, node: Node): Node | undefined {
  const source = analysis.sourceOf(node);
  return source.type === 'MemberExpression' && lastName(source) === 'buffer' ? source.object : undefined;
}

/** Is the `byteOffset` of the view read in the same function, or the size of its buffer? */
export function mindsOffset(analysis: Analysis, view: Node): boolean {
  const isView = (node: Node | undefined): boolean => node !== undefined && analysis.same(node, view);
  const term = analysis.termOf(view);
  const isDestructured = analysis
    .termOf(rewrap(view).parent ?? view)
    ?.graph.terms.some(
      (each) =>
        each.kind === 'member' && each.key === 'byteOffset' && term && analysis.file.likelySame.same(each.object, term),
    );
  return (
    isDestructured === true ||
    readsNear(analysis, view, 'byteOffset').some(({ object }) => isView(object)) ||
    readsNear(analysis, view, 'byteLength').some(({ object }) => isView(viewBehind(analysis, object)))
  );
}

/** Does the use get at the bytes of a buffer? A test, or a place in a transfer list, does not. */
export function readsBytes(use: Use): boolean {
  if (use.parent.type === 'ArrayExpression') {
    const { parent } = use.parent;
    return parent.type === 'NewExpression' && /^(?:Blob|File)$/.test(lastName(unwrap(parent.callee)) ?? '');
  }
  if (use.role === 'object') return use.key === 'slice';
  return use.role !== 'operand' && use.role !== 'tested' && use.role !== 'unary';
}

/** Is it the `.buffer` of a `subarray(0, …)` that goes into a view with its own length? Then start and end are right. */
export function isPrefixWithLength(analysis: Analysis, buffer: TSESTree.MemberExpression): boolean {
  const source = madeBy(analysis, buffer.object);
  const [start] = isCall(source) && analysis.builtinOf(source)?.name === 'subarray' ? source.arguments : [];
  const hasLength = isCall(buffer.parent) && buffer.parent.arguments.length === 3;
  return start !== undefined && analysis.constantOf(start) === 0 && hasLength;
}
