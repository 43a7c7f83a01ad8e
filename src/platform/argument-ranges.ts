import { ELEMENTS } from './containers';
import { lastStepOf } from './names';
import { TRAIT_MEMBERS } from './traits';

/** The numbers that a built-in takes in one place. */
export interface ArgumentRange {
  /** The built-in: a global or a module's function by its dotted name, and a method by its own. */
  readonly name: string;
  /** For a method, the types that have it. */
  readonly on?: readonly string[];
  /** The place of the argument, from 0. */
  readonly at: number | 'all';
  readonly role: 'digits' | 'radix' | 'code point' | 'code unit' | 'length' | 'count' | 'width' | 'limit' | 'status';
  readonly min: number;
  readonly max: number;
  /** What it does with a number outside those. */
  readonly otherwise: 'throws' | 'wraps' | 'givesNaN';
  /** It throws on a fraction too. The others cut it off. */
  readonly isWhole?: boolean;
  /** It takes 0 to mean that the argument is absent. */
  readonly takesZero?: boolean;
  /** It does not throw on a bigint in that place, as the others do. */
  readonly takesBigint?: boolean;
}

type Row = Omit<ArgumentRange, 'name'>;

const each = (names: readonly string[], row: Row): ArgumentRange[] => names.map((name) => ({ ...row, name }));
const from = (min: number, max: number, role: Row['role'], more?: Partial<Row>): Row => ({
  at: 0,
  role,
  min,
  max,
  otherwise: 'throws',
  ...more,
});

const NUMBER = { on: ['number'] };
const WHOLE = { isWhole: true };
const MAX = Number.MAX_SAFE_INTEGER;
const VIEWS = [...ELEMENTS.keys()].map(String).filter((name) => name !== 'Buffer');
const SIZED_WORDS = TRAIT_MEMBERS.readsGivenWidth;

export const ARGUMENT_RANGES: readonly ArgumentRange[] = [
  ...each(['toFixed', 'toExponential'], from(0, 100, 'digits', NUMBER)),
  ...each(['toPrecision'], from(1, 100, 'digits', NUMBER)),
  ...each(['toString'], from(2, 36, 'radix', { on: ['number', 'bigint'] })),
  ...each(['parseInt', 'Number.parseInt'], from(2, 36, 'radix', { at: 1, otherwise: 'givesNaN', takesZero: true })),
  ...each(['String.fromCodePoint'], from(0, 0x10ffff, 'code point', { at: 'all', ...WHOLE })),
  ...each(['String.fromCharCode'], from(0, 0xffff, 'code unit', { at: 'all', otherwise: 'wraps' })),
  ...each(['Array'], from(0, 2 ** 32 - 1, 'length', { ...WHOLE, takesBigint: true })),
  ...each([...VIEWS, 'ArrayBuffer', 'SharedArrayBuffer'], from(0, MAX, 'length')),
  ...each(['Buffer.alloc', 'Buffer.allocUnsafe', 'Buffer.allocUnsafeSlow'], from(0, MAX, 'length')),
  ...each(['crypto.randomBytes'], from(0, 2 ** 31 - 1, 'length')),
  ...each(['repeat'], from(0, Number.MAX_VALUE, 'count', { on: ['string'] })),
  ...each(TRAIT_MEMBERS.wrapsBigint, from(0, MAX, 'count')),
  ...each(SIZED_WORDS, from(1, 6, 'width', { on: ['Buffer'], at: 1, ...WHOLE })),
  ...each(
    SIZED_WORDS.map((name) => name.replace('read', 'write')),
    from(1, 6, 'width', { on: ['Buffer'], at: 2, ...WHOLE }),
  ),
  // With a lower limit as well, this is the range of the distance between the two.
  ...each(['crypto.randomInt'], from(1, 2 ** 48 - 1, 'limit', WHOLE)),
  ...each(['process.exit'], from(0, 255, 'status', { otherwise: 'wraps' })),
];

/** The rows by the last name of the built-in. */
export const RANGES_BY_NAME = new Map<string, ArgumentRange[]>();
for (const row of ARGUMENT_RANGES) {
  const name = lastStepOf(row.name);
  RANGES_BY_NAME.set(name, [...(RANGES_BY_NAME.get(name) ?? []), row]);
}

const option = (name: string, min: number, max: number): ArgumentRange => ({ ...from(min, max, 'digits'), name });

/** The options of `Intl.NumberFormat` and `toLocaleString`. Engines from before 2023 take only 20 fraction digits. */
export const DIGIT_OPTIONS: readonly ArgumentRange[] = [
  option('minimumIntegerDigits', 1, 21),
  option('minimumFractionDigits', 0, 100),
  option('maximumFractionDigits', 0, 100),
  option('minimumSignificantDigits', 1, 21),
  option('maximumSignificantDigits', 1, 21),
];

/** Does the built-in take the number? */
export function takes({ min, max, isWhole, takesZero }: ArgumentRange, value: number): boolean {
  const whole = Math.trunc(value);
  return (whole === value || !isWhole) && ((whole >= min && whole <= max) || (takesZero === true && whole === 0));
}
