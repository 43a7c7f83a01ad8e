import { resolve, type Binary, type Call, type Guard, type Term, type Unary } from '../graph/terms';
import { globalBuiltin } from '../program/builtin-uses';
import { isArithmeticOperator, isBitOperator, isShift } from '../values/operators';
import { constantOf, needsBit31 } from '../values/questions';
import { compute, computeUnary } from '../values/samples';
import { exactly, type Numeric } from '../values/value';
import type { Path } from './path';
import type { Search } from './search';
import { isZeroLiteral } from './shapes';
import { Seek, sought, type Sought } from './sought';
import { isFixed, NO_WITNESSES, onBranch, type Cause, type Witness } from './witness';
import { isHashed } from './words';

const PLAIN: readonly Cause[] = ['constant', 'bound', 'limit', 'word'];
const SIGN_SOURCES = sought(['constant', 'limit', 'bound']);

/** What is still there after any bit operator, and what only after one that halves or truncates. */
const IN_BITS = sought([...PLAIN, 'signed']);
const IN_QUOTIENTS = sought(['underflow', 'short', 'miss', 'stepBack']);
const ROUTES: readonly Witness['route'][] = ['always', 'firstRound', 'branch'];

/** Of two operands, the one with the higher rank says why the result is as it is. */
const rank = ({ cause }: Witness): number => (PLAIN.includes(cause) ? PLAIN.indexOf(cause) : PLAIN.length);

/** The causes to look for in the operands of a bit operator, which may turn any wide value into a signed one. */
function operandCauses(operator: string, causes: Sought): Sought {
  const maySign = causes & Seek.signed && (operator === '~' || (isBitOperator(operator) && operator !== '>>>'));
  return maySign ? causes | SIGN_SOURCES : causes;
}

/** The value to assume for an operand of which nothing is known: one that leaves the other as it is. */
function neutralFor(operator: string, { cause, value, isExact }: Witness, isLeft: boolean): number | undefined {
  if (cause === 'short') return undefined;
  switch (operator) {
    case '|':
    case '^':
      return cause === 'constant' && value < 2 ** 31 && value >= 0 ? undefined : 0;
    case '&':
      return (cause === 'constant' && needsBit31(value)) || (value === -(2 ** 31) && isExact) ? -1 : undefined;
    case '+':
      // Adding a length is how a negative remainder is repaired.
      return cause === 'clock' ||
        cause === 'fraction' ||
        cause === 'miss' ||
        (cause !== 'constant' && (value >= 2 ** 24 || value <= -(2 ** 24)))
        ? 0
        : undefined;
    case '-':
      return cause === 'fraction' || (cause === 'miss' && isLeft) ? 0 : undefined;
    case '*':
      return cause === 'fraction' ? 1 : undefined;
    case '/':
      return cause === 'fraction' && isLeft ? 1 : undefined;
    case '%':
      return isLeft && (cause === 'fraction' || value < 0) ? 2 ** 32 : undefined;
    default:
      return undefined;
  }
}

/** The witness for the result of an operation, given the one that leads among its operands. */
function resultOf(term: Binary | Unary, lead: Witness, value: Numeric, operands: readonly Numeric[]): Witness[] {
  const { operator } = term;
  if (lead.cause === 'miss') {
    // `indexOf(…) + 1` is 0 for a miss, which is where to start when the separator is absent.
    return (value === 0 && lead.isExact) || operator === '~' || operator === '>>>' ? [] : [{ ...lead, value }];
  }
  if (typeof value === 'bigint' || (!isBitOperator(operator) && operator !== '~')) return [{ ...lead, value }];
  // `| 0` and `>>` say that a signed result is meant.
  const isDeliberate =
    operator === '>>' ||
    (term.kind === 'binary' && (operator === '|' || operator === '<<') && isZeroLiteral(term.right));
  if (lead.cause === 'signed')
    return isDeliberate && (operator === '>>' || !isHashed(lead)) ? [] : [{ ...lead, value }];
  if (!PLAIN.includes(lead.cause)) return isWide(lead) || value >= 0 ? [] : [{ ...lead, value }];
  const isMaskConstant =
    lead.cause === 'constant' &&
    (operator === '~' || (operands.some((operand) => operand < 0 && operand !== -(2 ** 31)) && lead.isExact));
  if (value >= 0 || isDeliberate || isMaskConstant)
    return lead.cause === 'constant' && !lead.isExact ? [] : [{ ...lead, value }];
  const signed: Witness = { ...lead, cause: 'signed', value, origin: term, input: undefined };
  return lead.cause === 'constant' && lead.isExact ? [{ ...lead, value }, signed] : [signed];
}

/** What is too wide for a bit operator is reported there, and goes no further. */
const isWide = ({ cause }: Witness): boolean => cause === 'clock' || cause === 'assembled' || cause === 'bytes';

const isEmpty = (found: readonly Witness[]): boolean => found.length === 0;

function mayPassBits({ operator, right }: Binary, causes: Sought): boolean {
  const isQuotient = operator === '>>' || operator === '<<' || isZeroLiteral(right);
  return (causes & (isQuotient ? IN_BITS | IN_QUOTIENTS : IN_BITS)) !== 0;
}

/** The witnesses of each operand. Constants are everywhere, so they are only looked for beside something that is sought. */
function inOperands(search: Search, operands: readonly Term[], path: Path, causes: Sought): Witness[][] {
  const all = operands.map((operand) => search.find(operand, path, causes));
  if (causes & Seek.constant || operands.length === 1 || all.every(isEmpty)) return all;
  return operands.map((operand, index) => {
    const own = all[index] ?? [];
    const isPartner = all.some((found, other) => other !== index && found.length > 0);
    return isPartner ? [...own, ...search.find(operand, path, Seek.constant)] : own;
  });
}

export function throughBinary(search: Search, term: Binary, path: Path, causes: Sought): Witness[] {
  const { operator } = term;
  if (!isArithmeticOperator(operator) && !isBitOperator(operator)) return [];
  if (isBitOperator(operator) && !mayPassBits(term, causes)) return [];
  const wanted = operandCauses(operator, causes);
  const ways = search.isHasty ? undefined : waysThrough(term, path);
  if (!ways) return combined(term, inOperands(search, [term.left, term.right], path, wanted));
  return ways
    .flatMap(({ operands, further }) => combined(term, inOperands(search, operands, further, wanted)))
    .map(onBranch);
}

/** In `x * (x < 0 ? a : b)` each value of the one operand meets only those of the other that pass its test. */
function waysThrough({ left, right }: Binary, path: Path): { operands: Term[]; further: Path }[] | undefined {
  const { likelyTests } = path.file;
  for (const [own, other] of [
    [left, right],
    [right, left],
  ] as const) {
    const choice = resolve(own);
    if (choice.kind !== 'merge' || choice.loop || choice.inputs.length !== 2 || resolve(other).kind === 'constant')
      continue;
    const testsOn = (guard: Guard | undefined): number => (guard ? likelyTests.to(other, guard).length : 0);
    if (choice.inputs.some(({ guard }) => testsOn(guard) > testsOn(choice.guard)))
      return choice.inputs.map(({ term, guard }) => ({
        operands: own === left ? [term, other] : [other, term],
        further: path.under(guard),
      }));
  }
  return undefined;
}

function combined(term: Binary, [lefts = [], rights = []]: readonly Witness[][]): Witness[] {
  if (lefts.length + rights.length === 0) return NO_WITNESSES;
  return [...ofBoth(term, lefts, rights), ...ofOne(term, lefts, rights, true), ...ofOne(term, rights, lefts, false)];
}

/** The results for each pair of values that the operands can have together. */
function ofBoth(term: Binary, lefts: readonly Witness[], rights: readonly Witness[]): Witness[] {
  const { operator } = term;
  const found: Witness[] = [];

  for (const left of lefts) {
    for (const right of rights) {
      const [lead, other] = rank(right) > rank(left) ? [right, left] : [left, right];
      // Two values that each occur only at times may never occur together.
      const mayNotMeet =
        rank(other) === PLAIN.length ||
        (left.route === 'branch' && right.route !== 'always' && other.cause === 'constant') ||
        (right.route === 'branch' && left.route !== 'always' && other.cause === 'constant');
      const isOtherCall = left.passedBy && right.passedBy && left.passedBy !== right.passedBy;
      if (
        mayNotMeet ||
        isOtherCall ||
        // One origin has one value at a time.
        (left.origin === right.origin && left.seed !== right.seed && left.origin.kind !== 'merge') ||
        (lead.cause === 'short' && (other.cause !== 'constant' || other.route !== 'always')) ||
        // What is added may be the very amount that was taken off.
        (lead.cause === 'underflow' && !lead.isExact && !isFixed(other)) ||
        (isShift(operator) && lead === right && rank(lead) === PLAIN.length)
      )
        continue;
      const value = compute(operator, left.value, right.value);
      if (value === undefined) continue;
      const route = ROUTES[Math.max(ROUTES.indexOf(left.route), ROUTES.indexOf(right.route))] ?? 'branch';
      const joint = {
        ...lead,
        route,
        loop: lead.loop ?? other.loop,
        passedBy: lead.passedBy ?? other.passedBy,
        isExact: left.isExact && right.isExact,
        // One factor of `30 * DAY` does not show where the value is from.
        origin: isFixed(left) && isFixed(right) ? term : lead.origin,
      };
      found.push(...resultOf(term, joint, value, [left.value, right.value]));
    }
  }

  return found;
}

/** The results for the values of one operand, where the other is not known. */
function ofOne(term: Binary, own: readonly Witness[], others: readonly Witness[], isLeft: boolean): Witness[] {
  const { operator } = term;
  const found: Witness[] = [];
  for (const lead of others.some(isFixed) ? NO_WITNESSES : own) {
    const neutral = typeof lead.value === 'number' ? neutralFor(operator, lead, isLeft) : undefined;
    if (neutral === undefined) continue;
    const value =
      operator === '%' && lead.value < 0
        ? -1
        : compute(operator, isLeft ? lead.value : neutral, isLeft ? neutral : lead.value);
    if (value !== undefined) found.push(...resultOf(term, { ...lead, isExact: false }, value, [lead.value]));
  }
  return found;
}

export function throughUnary(search: Search, term: Unary, path: Path, causes: Sought): Witness[] {
  if (!/^(?:[-+~]|\+\+|--|numeric)$/.test(term.operator)) return [];
  const inner = path.identities.resolve(term.operand);
  const isTruncation = term.operator === '~' && inner.kind === 'unary' && inner.operator === '~';
  return search
    .find(
      isTruncation ? inner.operand : term.operand,
      path,
      isTruncation ? causes : operandCauses(term.operator, causes),
    )
    .flatMap((lead) => {
      if (isTruncation)
        return typeof lead.value === 'number' && !isWide(lead) ? [{ ...lead, value: lead.value | 0 }] : [];
      const value = computeUnary(term.operator, lead.value);
      return value === undefined ? [] : resultOf(term, lead, value, [lead.value]);
    });
}

export function throughCall(search: Search, call: Call, path: Path, causes: Sought): Witness[] {
  const builtin = globalBuiltin(call);
  const { returns } = builtin ?? {};
  if (!builtin || typeof returns !== 'function' || call.spread || call.args.length > 4) return [];
  // The limit of a clamp is a bound.
  const all = inOperands(
    search,
    call.args,
    path,
    causes & Seek.bound && call.args.length > 1 ? causes | Seek.constant : causes,
  );
  const fixed = all.map((found) => found.find(isFixed)?.value);
  const isClamp = builtin.name === 'Math.min' || builtin.name === 'Math.max';
  return all.flatMap((found, position) =>
    found.flatMap((lead): Witness[] => {
      const args = fixed.map((value, index) => (index === position ? lead.value : value));
      const known = args.filter((value) => value !== undefined);
      const value = isClamp || known.length === args.length ? constantOf(returns(known.map(exactly))) : undefined;
      if (value === undefined) return [];
      if (!isClamp) return [{ ...lead, value }];
      if (known.length === args.length)
        return [
          value === lead.value
            ? lead
            : { ...lead, value, cause: lead.cause === 'constant' ? 'constant' : 'bound', origin: call },
        ];
      // The limit of a clamp is reached. Another value survives an unknown limit only on the side that it leaves open.
      if (isFixed(lead)) return [{ ...lead, value, cause: 'bound', origin: call }];
      if (lead.cause === 'constant') return [];
      return lead.cause === 'fraction' || value < 0 === (builtin.name === 'Math.min')
        ? [{ ...lead, value, isExact: false }]
        : [];
    }),
  );
}
