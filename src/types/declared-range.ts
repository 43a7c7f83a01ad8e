import { clip } from '../values/comparisons';
import { spelledInteger } from '../values/samples';
import { Also, ANYTHING, greater, lesser, numbers, valueOf, type Numeric, type Value } from '../values/value';

/** What the author says a number is. A part that is not given is open. */
export interface Bounds {
  readonly minimum?: Numeric;
  readonly maximum?: Numeric;
  readonly integer?: boolean;
}

export interface DeclaredRange extends Bounds {
  /** The type or declaration that carries the range. */
  readonly name: string;
}

/** Reads a bound exactly: an integer of any size as a bigint, anything else as a number. */
export function parseBound(text: string): Numeric | undefined {
  const [, sign, digits] =
    /^([+-]?)(0[xX][\da-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+|[\d_]+(?=n)|[\d_.eE+-]+)n?$/.exec(text) ?? [];
  if (digits === undefined) return /^[+-]?Infinity$/.test(text) ? Number(text) : undefined;
  const plain = digits.replaceAll('_', '');
  if (!/^[\d.]/.test(plain) || Number.isNaN(Number(plain))) return undefined;
  const size = spelledInteger(plain) ?? Number(plain);
  return sign === '-' ? -size : size;
}

/** The range that a name such as `u8`, `int64` or `byte` stands for. */
export function customaryRange(name: string): Bounds | undefined {
  const spelled = name.replace(/^(?:u?byte|octet)$/i, 'u8').replace(/^sbyte$/i, 'i8');
  const [, prefix, width] = /^(?:big)?(u|i|uint|int|sint)(\d{1,3})(?:_t)?$/i.exec(spelled) ?? [];
  const bits = BigInt(width ?? 0);
  if (prefix === undefined || bits < 1n || bits > 256n) return undefined;
  return /^u/i.test(prefix)
    ? { minimum: 0n, maximum: 2n ** bits - 1n, integer: true }
    : { minimum: -(2n ** (bits - 1n)), maximum: 2n ** (bits - 1n) - 1n, integer: true };
}

export const hasCustomaryAlias = (text: string): boolean =>
  [...text.matchAll(/\btype\s+(\w*(?:\d|\d_t|byte|octet))\s*=/gi)].some(
    ([, name = '']) => customaryRange(name) !== undefined,
  );

export const isEmptyRange = ({ minimum = -Infinity, maximum = Infinity }: Bounds): boolean => minimum > maximum;

/** Lays `bounds` over an inherited range: each part that it gives wins. */
export function overlay(
  name: string,
  bounds: Bounds | undefined,
  base: DeclaredRange | undefined,
): DeclaredRange | undefined {
  if (!bounds) return base;
  const merged = {
    name,
    minimum: bounds.minimum ?? base?.minimum,
    maximum: bounds.maximum ?? base?.maximum,
    integer: bounds.integer ?? base?.integer,
  };
  return isEmptyRange(merged) ? { name, ...bounds } : merged;
}

/** The range of a union, which has one only if each of its numeric members does. */
export function joinRanges(ranges: readonly (DeclaredRange | undefined)[]): DeclaredRange | undefined {
  if (ranges.length === 0 || !ranges.every((range) => range !== undefined)) return undefined;
  return ranges.reduce((a, b) => ({
    name: `${a.name} | ${b.name}`,
    minimum: lesser(a.minimum ?? -Infinity, b.minimum ?? -Infinity),
    maximum: greater(a.maximum ?? Infinity, b.maximum ?? Infinity),
    integer: a.integer === true && b.integer === true,
  }));
}

/** Every value that does not contradict the range. */
export function allowedBy({ minimum = -Infinity, maximum = Infinity, integer }: Bounds): Value {
  const all = valueOf(numbers(-Infinity, Infinity, integer !== true), ANYTHING.bigints, ANYTHING.also & ~Also.NaN);
  return clip(all, minimum, maximum);
}
