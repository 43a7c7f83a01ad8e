import type { Traced } from '../../../src/analysis/traced';
import { lowest, highest, maskWidth } from '../../../src/values/questions';

/** A value that is cut or built to hold some bits of a word, and no others. */
export interface Field {
  readonly value: Traced;
  readonly bits: number;
}

const ALL = -1;
const MAX_DEPTH = 8;

/** The constant count of a shift, if it is in range. */
export function countOf(count: Traced | undefined): number | undefined {
  const constant = count?.constant;
  return typeof constant === 'number' && constant >= 0 && constant < 32 ? constant : undefined;
}

/** The bits of a byte or an unsigned word that is read from data. */
function bitsRead(value: Traced): number {
  if (!value.call && !value.list) return ALL;
  const { range } = value;
  const width = lowest(range) === 0 && !range.bigints ? maskWidth(highest(range)) : undefined;
  return width === 8 || width === 16 ? 2 ** width - 1 : ALL;
}

/** The bits that the masks, shifts and reads in the value leave open. What tests have shown does not count. */
export function bitsOf(value: Traced, depth = 0): number {
  const { operator, left, right } = value.operation ?? {};
  if (!left || !right || depth > MAX_DEPTH) {
    const { constant } = value;
    return typeof constant === 'number' ? constant | 0 : bitsRead(value);
  }
  const count = /^(?:<<|>>>?)$/.test(operator ?? '') ? countOf(right) : undefined;
  if (count !== undefined) {
    const bits = bitsOf(left, depth + 1);
    return operator === '<<' ? bits << count : operator === '>>' ? bits >> count : (bits >>> count) | 0;
  }
  if (operator === '&') return bitsOf(left, depth + 1) & bitsOf(right, depth + 1);
  if (operator === '|' || operator === '^') return bitsOf(left, depth + 1) | bitsOf(right, depth + 1);
  return ALL;
}

/** The fields that `a | b << 8` or `a + (b << 8)` joins, or else the value itself. A field of 0 is a placeholder. */
export function fieldsOf(value: Traced, depth = 0): Field[] {
  const { operator, left, right } = value.operation ?? {};
  if (left && right && (operator === '|' || operator === '+') && depth < MAX_DEPTH) {
    const parts = [left, right].flatMap((part) => fieldsOf(part, depth + 1));
    // A number that is added may carry into the bits above it.
    return operator === '|' ? parts : parts.filter((part) => part.value.operation?.operator === '<<');
  }
  const bits = bitsOf(value);
  return bits === 0 || bits === ALL ? [] : [{ value, bits }];
}

export const lowestBitOf = (bits: number): number => 31 - Math.clz32(bits & -bits);

export const countBits = (bits: number): number => (bits >>> 0).toString(2).replaceAll('0', '').length;

/** Are the bits side by side, as those of `0x3c` are? */
export const isRun = (bits: number): boolean => maskWidth(bits >>> lowestBitOf(bits)) !== undefined;
