import { globalName, stringOf, strip, type Binary, type Term } from '../graph/terms';
import { does } from '../platform/traits';
import type { Condition, Test } from '../program/conditions';
import type { Identities } from '../program/identities';
import {
  clip,
  isComparison,
  isEquality,
  isOrdering,
  mirror,
  narrow,
  narrowByTypeof,
  whenFalsy,
  whenTruthy,
  without,
  type Comparison,
} from '../values/comparisons';
import { constantOf, highest, isNothing, isWithin } from '../values/questions';
import {
  Also,
  BIGINT_BITS,
  exactly,
  INT32,
  integers,
  intersect,
  join,
  NOTHING,
  numbers,
  only,
  valueOf,
  word,
  type Value,
} from '../values/value';

export interface Narrower {
  readonly identities: Identities;
  /** Whether conditions that only might hold are taken to. */
  readonly isTrusting: boolean;
  rangeOf(term: Term): Value;
}

const FINITE = valueOf(numbers(-Number.MAX_VALUE, Number.MAX_VALUE, true));

/** The values for which each test function gives true. */
const PREDICATES: ReadonlyMap<string | undefined, Value> = new Map([
  ['Number.isInteger', integers(-Number.MAX_VALUE, Number.MAX_VALUE)],
  ['Number.isSafeInteger', integers(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)],
  ['Number.isFinite', FINITE],
  ['Number.isNaN', only(Also.NaN)],
]);

/** What is left of `value`, the range of `subject`, under the conditions. */
export function narrowBy(conditions: readonly Condition[], subject: Term, value: Value, narrower: Narrower): Value {
  let result = value;
  for (const condition of conditions) {
    if ((condition.kind !== 'test' && condition.kind !== 'oneOf') || !(condition.isSure || narrower.isTrusting))
      continue;
    if (condition.kind === 'test') {
      result = narrowByTest(condition, subject, result, narrower);
      continue;
    }
    let joined = NOTHING;
    for (const inner of condition.cases) {
      const left = narrowBy(inner, subject, result, narrower);
      joined = left === result || joined === result ? result : join(joined, left);
    }
    result = joined;
  }
  return result;
}

/** The terms that a condition can narrow: a superset, which lets all other terms pass it by. */
export function subjectsOf(condition: Condition, identities: Identities, into: Term[] = []): Term[] {
  if (condition.kind === 'oneOf') {
    for (const inner of condition.cases.flat()) subjectsOf(inner, identities, into);
  } else if (condition.kind === 'test') {
    const add = (outer: Term, depth: number): void => {
      // A test says nothing of the literal that it is written with.
      if (depth > 0 && outer.kind === 'constant' && outer.node.parent === condition.term.node) return;
      const term = identities.resolve(outer);
      into.push(term);
      if (depth === 3) return;
      if (term.kind === 'binary' && depth === 0) {
        add(term.left, 1);
        add(term.right, 1);
      } else if (picksBits(term)) add(term.left, depth + 1);
      else if (term.kind === 'unary') add(term.operand, depth + 1);
      else if (term.kind === 'call' && term.args[0] && globalName(term) !== undefined) add(term.args[0], depth + 1);
      const signed = negatedIn(term, identities);
      if (signed) add(signed, depth + 1);
    };
    add(condition.term, 0);
  }
  return into;
}

function narrowByTest({ term, outcome }: Test, subject: Term, value: Value, narrower: Narrower): Value {
  const { identities } = narrower;
  if (identities.same(term, subject)) return outcome ? whenTruthy(value) : whenFalsy(value);
  if (picksBits(term)) return outcome ? value : withoutBits(term, subject, value, narrower);
  if (term.kind === 'binary' && isComparison(term.operator)) {
    const left = narrowBySide(term.left, term.operator, term.right, outcome, subject, value, narrower);
    return narrowBySide(term.right, mirror(term.operator), term.left, outcome, subject, left, narrower);
  }
  if (term.kind === 'unary' && term.operator === '~' && identities.same(term.operand, subject)) {
    if (outcome) return narrow(value, '!==', exactly(-1), true);
    return narrower.isTrusting || (isWithin(value, INT32) && !value.numbers?.fractional) ? clip(value, -1, -1) : value;
  }
  const accepted = PREDICATES.get(globalName(term));
  if (!accepted || term.kind !== 'call' || !term.args[0] || !isAbout(term.args[0], subject, narrower)) return value;
  if (!outcome) return accepted.also ? without(value, Also.NaN) : value;
  // A test of `Number(text)` does not make a number of the text.
  const isText = !value.numbers && !value.bigints;
  if (identities.same(term.args[0], subject) || (!value.bigints && !isText)) return intersect(value, accepted);
  return accepted.numbers ? clip(value, accepted.numbers.min, accepted.numbers.max) : value;
}

/** Is `term` the subject, or for a trusting reader a conversion of it? */
function isAbout(term: Term, subject: Term, { identities, isTrusting }: Narrower): boolean {
  if (identities.same(term, subject)) return true;
  const call = isTrusting ? identities.resolve(term) : undefined;
  const name = call && globalName(call);
  return (
    call?.kind === 'call' &&
    (name === 'Number' || name === 'BigInt') &&
    call.args[0] !== undefined &&
    identities.same(call.args[0], subject)
  );
}

function narrowBySide(
  side: Term,
  operator: Comparison,
  other: Term,
  outcome: boolean,
  subject: Term,
  value: Value,
  narrower: Narrower,
): Value {
  const { identities, isTrusting } = narrower;
  const inner = strip(side);
  if (isAbout(side, subject, narrower)) {
    const isEqual = !isOrdering(operator) && isEquality(operator) === outcome;
    // The other side is often a constant that only the type checker knows, as in a long `switch`.
    if (!isOrdering(operator) && !isEqual && hasNothingToLose(value)) return value;
    const kept = isTrusting && isEqual ? unchangedBy(identities.resolve(other), subject, narrower) : undefined;
    if (kept) return intersect(value, kept);
    const range = narrower.rangeOf(other);
    if (!isTrusting) return narrow(value, operator, range, outcome);
    // Read as the author meant it: of numbers, and of any kind of them.
    const numeric = valueOf(range.numbers, range.bigints);
    if (isOrdering(operator)) {
      if (isNothing(numeric)) return value;
      return narrow(
        value.numbers && range.also <= Also.NaN ? without(value, Also.String | Also.Object) : value,
        operator,
        numeric,
        outcome,
      );
    }
    return narrow(
      value,
      isEqual && !identities.same(side, subject) ? (outcome ? '==' : '!=') : operator,
      range,
      outcome,
    );
  }
  if (picksBits(inner) && !isOrdering(operator) && isEquality(operator) === outcome && other.kind === 'constant')
    return Number(other.value) === 0 ? withoutBits(inner, subject, value, narrower) : value;
  if (
    inner.kind === 'unary' &&
    inner.operator === 'typeof' &&
    !isOrdering(operator) &&
    identities.same(inner.operand, subject)
  ) {
    const name = stringOf(other);
    return name === undefined ? value : narrowByTypeof(value, name, isEquality(operator) === outcome);
  }
  if (isOrdering(operator) && operator.startsWith('<') === outcome && isAbsoluteOf(inner, subject, narrower)) {
    const limit = narrower.rangeOf(other);
    if (isTrusting || limit.also === 0)
      return clip(value, -highest(limit), highest(limit), (operator.length === 1) === outcome);
  }
  return value;
}

const picksBits = (term: Term): term is Binary & { operator: '&' | '>>' | '>>>' } =>
  term.kind === 'binary' && (term.operator === '&' || term.operator === '>>' || term.operator === '>>>');

/** What is left where `subject & mask` or `subject >> count` is 0. No proof: the operator sees only 32 bits of a number. */
function withoutBits({ left, operator, right }: Binary, subject: Term, value: Value, narrower: Narrower): Value {
  const bits =
    narrower.isTrusting && narrower.identities.same(left, subject) ? constantOf(narrower.rangeOf(right)) : undefined;
  if (bits === undefined || bits <= 0) return value;
  if (operator !== '&')
    return bits < (typeof bits === 'bigint' ? BIGINT_BITS : 32)
      ? clip(value, 0, (1n << BigInt(Math.trunc(Number(bits)))) - 1n)
      : value;
  const part = value.numbers;
  if (!part || typeof bits !== 'number') return value;
  return valueOf(numbers(part.min, part.max, part.fractional, part.zeros | bits, part.ones), value.bigints, value.also);
}

/** Failing to equal one value takes nothing from numbers that have no end. */
const hasNothingToLose = ({ numbers, bigints, also }: Value): boolean =>
  also === 0 && !bigints && numbers?.min === -Infinity && numbers.max === Infinity;

/** The `x` of a value that is `-x` on one branch and `x` on the other, as an absolute value is written for bigints. */
function negatedIn(term: Term, identities: Identities): Term | undefined {
  if (term.kind !== 'merge' || term.loop || term.inputs.length !== 2) return undefined;
  const branches = term.inputs.map((input) => identities.resolve(input.term));
  const negated = branches.find((each) => each.kind === 'unary' && each.operator === '-');
  const operand = negated?.kind === 'unary' ? negated.operand : undefined;
  return operand && branches.some((each) => identities.same(each, operand)) ? operand : undefined;
}

function isAbsoluteOf(outer: Term, subject: Term, narrower: Narrower): boolean {
  const term = narrower.identities.resolve(outer);
  const written = narrower.isTrusting ? negatedIn(term, narrower.identities) : undefined;
  const operand = term.kind === 'call' && globalName(term) === 'Math.abs' ? term.args[0] : written;
  return operand !== undefined && isAbout(operand, subject, narrower);
}

/** For a test such as `x === Math.floor(x)` or `x === BigInt.asIntN(32, x)`: the values that pass it. */
function unchangedBy(term: Term, subject: Term, narrower: Narrower): Value | undefined {
  const isSubject = (operand: Term | undefined): boolean =>
    operand !== undefined && narrower.identities.same(operand, subject);
  if (term.kind === 'binary')
    return isSubject(term.left) && /^[|&>]/.test(term.operator) ? narrower.rangeOf(term) : undefined;
  const inner = term.kind === 'unary' && term.operator === '~' ? strip(term.operand) : undefined;
  if (inner?.kind === 'unary' && inner.operator === '~' && isSubject(inner.operand)) return INT32;
  if (term.kind !== 'call') return undefined;
  const name = globalName(term) ?? '';
  const [first, second] = term.args;
  if ((does(name, 'rounds') || name.endsWith('parseInt')) && isSubject(first)) return integers(-Infinity, Infinity);
  if (name === 'BigInt' && first && isAbout(first, subject, narrower)) return word(54, true);
  const bits = first && constantOf(narrower.rangeOf(first));
  return name.startsWith('BigInt.as') && isSubject(second) && bits !== undefined ? narrower.rangeOf(term) : undefined;
}
