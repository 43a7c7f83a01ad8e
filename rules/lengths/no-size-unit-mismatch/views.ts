import type { Use } from '../../../src/analysis/analysis';
import { valuesAround } from '../../../src/analysis/nearby';
import { partsOf } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { VIEWS } from '../../../src/platform/containers';
import { lastName } from '../../../src/syntax/syntax';

/** Why a view may not cover its whole buffer, the firmest reason first. */
const COVERAGES = ['partial', 'pooled', 'passed', 'unknown'] as const;

export type Coverage = (typeof COVERAGES)[number];

/** Node takes a Buffer from its pool only if that is smaller than half of the pool. */
const MOST_POOLED = 4095;

const POOLING = /^(?:Buffer\.(?:from|concat|allocUnsafe)|(?:fs\.)?readFileSync)$/;

const isBuffer = ({ type, read }: Traced): boolean => read?.key === 'buffer' || !!type?.names.includes('ArrayBuffer');

function coverageOfSource(source: Traced, isView: boolean): Coverage | undefined {
  const { call, builtin, facts } = source;
  if (!call) return isView ? (source.isParameter ? 'passed' : 'unknown') : undefined;
  if (builtin?.name === 'subarray') return 'partial';
  const [first, offset, length] = call.args;
  if (call.isNew ? isView : call.global === 'Buffer.from' && first && isBuffer(first))
    return length || (offset && offset.constant !== 0) ? 'partial' : undefined;
  if (POOLING.test(call.callee.dottedName ?? '')) {
    const parts = first && call.global === 'Buffer.concat' ? (partsOf(first) ?? []) : call.args.slice(0, 1);
    const sizes = [source, ...parts].map((data) => facts.lengthOf(data).constant ?? 0);
    return Math.max(...sizes, Number(offset?.constant ?? 0)) > MOST_POOLED ? undefined : 'pooled';
  }
  // Unlike that of another typed array, the `slice` of a Buffer is no copy.
  if (builtin?.name === 'slice' && call.receiver?.type?.names.includes('Buffer')) return 'partial';
  return isView && !builtin ? 'unknown' : undefined;
}

/** Why the view may cover only a part of its buffer. */
export function coverageOf(view: Traced, typeNames: readonly string[]): Coverage | undefined {
  // Another object may keep anything under the name `buffer`, whatever other callers pass.
  if (typeNames.includes('object')) return undefined;
  const isView = typeNames.length > 0 && typeNames.every((name) => VIEWS.includes(name));
  const all = view.sources.map((source) => coverageOfSource(source, isView));
  return COVERAGES.find((coverage) => all.includes(coverage));
}

/** Is the `byteOffset` of the view read near `view.buffer`, or the size of that buffer? */
export function mindsOffset(view: Traced, buffer: Traced): boolean {
  return valuesAround(buffer).some(
    ({ read }) =>
      (read?.key === 'byteOffset' && view.same(read.object)) ||
      (read?.key === 'byteLength' && buffer.same(read.object)),
  );
}

/** Does the use get at the bytes of a buffer? A test, or a place in a transfer list, does not. */
export function readsBytes(use: Use): boolean {
  if (use.parent.type === 'ArrayExpression') {
    const { parent } = use.parent;
    return parent.type === 'NewExpression' && /^(?:Blob|File)$/.test(lastName(parent.callee) ?? '');
  }
  if (use.role === 'object') return use.key === 'slice';
  return use.role !== 'operand' && use.role !== 'tested' && use.role !== 'unary';
}
