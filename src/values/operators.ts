import * as big from './bigint-operators';
import * as bit from './bit-operators';
import * as num from './number-operators';
import {
  Also,
  ANY_NUMBER,
  ANYTHING,
  exactly,
  integers,
  join,
  NOTHING,
  only,
  orAlso,
  valueOf,
  type BigInts,
  type Numbers,
  type Value,
} from './value';

type NumberOperator = (x: Numbers, y: Numbers) => Value;

const ARITHMETIC: Readonly<Record<string, NumberOperator | undefined>> = {
  '+': num.add,
  '-': (x, y) => num.add(x, num.negate(y)),
  '*': num.multiply,
  '/': num.divide,
  '%': num.remainder,
  '**': num.power,
};

const BITWISE: Readonly<Record<string, NumberOperator | undefined>> = {
  '&': bit.and,
  '|': bit.or,
  '^': bit.xor,
  '<<': bit.shiftLeft,
  '>>': bit.shiftRight,
  '>>>': bit.shiftRightUnsigned,
};

export const ARITHMETIC_OPERATORS = Object.keys(ARITHMETIC);
export const BIT_OPERATORS = Object.keys(BITWISE);
export const SHIFTS = ['<<', '>>', '>>>'];

export const isBitOperator = (operator: string): boolean => BITWISE[operator] !== undefined;
export const isArithmeticOperator = (operator: string): boolean => ARITHMETIC[operator] !== undefined;
export const isShift = (operator: string): boolean => operator === '<<' || operator === '>>' || operator === '>>>';

/** The number or bigint that an operator converts its operand to. */
export function toNumeric(value: Value): Value {
  if (value.also <= Also.NaN) return value;
  let result = valueOf(value.numbers, value.bigints, value.also & (Also.NaN | Also.Undefined) ? Also.NaN : 0);
  if (value.also & Also.Null) result = join(result, exactly(0));
  if (value.also & Also.Boolean) result = join(result, integers(0, 1));
  if (value.also & Also.String) result = join(result, ANY_NUMBER);
  if (value.also & Also.Object) result = join(result, valueOf(ANYTHING.numbers, ANYTHING.bigints, Also.NaN));
  return result;
}

function toWord(value: Value): Numbers | undefined {
  const { numbers } = value.also & Also.NaN ? join(value, exactly(0)) : value;
  return numbers && bit.toInt32(numbers);
}

const restate = (part: BigInts | undefined, stated: boolean): BigInts | undefined =>
  part && part.stated !== stated ? { ...part, stated } : part;

function onNumbers(operator: string, a: Value, b: Value): Value {
  const bitwise = BITWISE[operator];
  if (bitwise) {
    const x = toWord(a);
    const y = toWord(b);
    return x && y ? bitwise(x, y) : NOTHING;
  }
  const result = (a.numbers && b.numbers && ARITHMETIC[operator]?.(a.numbers, b.numbers)) ?? NOTHING;
  if (!((a.also && (b.numbers ?? b.also)) || (b.also && a.numbers))) return result;
  // NaN ** 0 is 1.
  return orAlso(operator === '**' && a.also ? join(result, exactly(1)) : result, Also.NaN);
}

export function applyBinary(operator: string, left: Value, right: Value): Value {
  if (!isBitOperator(operator) && !isArithmeticOperator(operator)) return only(Also.Boolean);
  const concatenates = operator === '+' && ((left.also | right.also) & (Also.String | Also.Object)) !== 0;
  const a = toNumeric(concatenates ? valueOf(left.numbers, left.bigints, left.also & ~Also.String) : left);
  const b = toNumeric(concatenates ? valueOf(right.numbers, right.bigints, right.also & ~Also.String) : right);
  const { numbers, also } = onNumbers(operator, a, b);
  // Mixing a number with a bigint throws, so the two kinds never meet.
  const bigints =
    a.bigints &&
    b.bigints &&
    restate(big.BIGINT_OPERATORS[operator]?.(a.bigints, b.bigints), a.bigints.stated || b.bigints.stated);
  return valueOf(numbers, bigints, also | (concatenates ? Also.String : 0));
}

export function applyUnary(operator: string, operand: Value): Value {
  const value = toNumeric(operand);
  const { numbers, bigints, also } = value;
  switch (operator) {
    case '+':
      return valueOf(numbers, undefined, also);
    case '-':
      return valueOf(numbers && num.negate(numbers), bigints && restate(big.negate(bigints), bigints.stated), also);
    case '~': {
      const word = toWord(value);
      return valueOf(word && bit.not(word).numbers, bigints && restate(big.not(bigints), bigints.stated));
    }
    case 'numeric':
      return value;
    case '++':
    case '--':
      return applyBinary(operator === '++' ? '+' : '-', value, ONE_OF_EITHER_KIND);
    case 'typeof':
      return only(Also.String);
    case 'void':
      return only(Also.Undefined);
    default:
      return only(Also.Boolean);
  }
}

const ONE_OF_EITHER_KIND = valueOf(exactly(1).numbers, restate(exactly(1n).bigints, false));
