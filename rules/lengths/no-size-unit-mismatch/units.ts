import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { ELEMENTS } from '../../../src/platform/containers';
import { lastName, type Node } from '../../../src/syntax/syntax';

export const bytesPerElement = (typeName: string | undefined): number | undefined => ELEMENTS.get(typeName)?.bytes;

/** A size that is counted in one unit and taken in another. A unit is a number of bytes. */
export interface UnitMismatch {
  /** The `view.length` or `view.byteLength`. */
  readonly size: TSESTree.MemberExpression;
  readonly counted: number;
  readonly taken: number;
}

/** Is the value the size of some binary data, in another unit than `taken`? */
export function mismatchOf(analysis: Analysis, node: Node, taken: number): UnitMismatch | undefined {
  const size = node.type === 'Literal' ? node : analysis.trace(node)?.source?.node;
  if (size?.type !== 'MemberExpression') return undefined;
  let counted;
  if (lastName(size) === 'length') counted = bytesPerElement(analysis.typeNameOf(size.object));
  else if (lastName(size) === 'byteLength' && analysis.measuredBy(size)) counted = 1;
  return counted === undefined || counted === taken ? undefined : { size, counted, taken };
}

/** For a part of `buffer`: a length that is the size of the same memory in another unit. */
export function memoryMismatchOf(
  analysis: Analysis,
  buffer: Node,
  length: Node,
  unit: number,
): UnitMismatch | undefined {
  const mismatch = mismatchOf(analysis, length, unit);
  const memory = mismatch && analysis.trace(buffer);
  const owner = memory?.read?.key === 'buffer' ? memory.read.object : memory;
  return mismatch && owner?.same(analysis.trace(mismatch.size.object)) ? mismatch : undefined;
}
