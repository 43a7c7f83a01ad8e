import { calleeName, receiverTerm, stringOf, type Binary, type Term } from '../../graph/terms';
import { does } from '../../platform/traits';
import type { Condition } from '../../program/conditions';
import { soleName } from '../../types/type';
import { isComparison, isEquality, isOrdering, opposite, type Comparison } from '../../values/comparisons';
import { constant, isConstant, scaled, shifted } from '../../values/linear';
import { atMost, equal, oneOf, unequal, type Fact } from '../../values/solver';
import type { Form, Quantity, Relations } from './relations';

type Facts = Fact<Quantity>[];

const ZERO = constant<Quantity>(0);
const ONE = constant<Quantity>(1);
const IMPOSSIBLE = atMost(ONE, ZERO);

/** The linear facts that the conditions give. */
export function factsOf(relations: Relations, conditions: readonly Condition[]): Facts {
  return conditions.flatMap((condition): Facts => {
    switch (condition.kind) {
      case 'iterating':
        return [atMost(ONE, relations.sizeOf(condition.term))];
      case 'checked':
      case 'each':
        return [];
      case 'test':
        // A test against an unknown gets the benefit of the doubt, which only the author's own deserves.
        return condition.isImplied ? [] : ofTest(relations, condition.term, condition.outcome);
      case 'oneOf': {
        const open = condition.cases.filter((inner) => !contradicts(relations, inner, conditions));
        const cases = open.map((inner) => factsOf(relations, inner)).filter((facts) => !facts.includes(IMPOSSIBLE));
        if (cases.length <= 1) return cases[0] ?? [IMPOSSIBLE];
        return cases.some((facts) => facts.length === 0) ? [] : [oneOf(cases)];
      }
    }
  });
}

/** Is one of the tests among `some` made with the other outcome among `others`? */
function contradicts({ identities }: Relations, some: readonly Condition[], others: readonly Condition[]): boolean {
  return some.some(
    (a) =>
      a.kind === 'test' &&
      others.some((b) => b.kind === 'test' && a.outcome !== b.outcome && identities.same(a.term, b.term)),
  );
}

/** That an element is there tells that the array reaches it. */
function ofPresent(relations: Relations, outer: Term): Facts {
  const term = relations.identities.resolve(outer);
  const receiver = term.kind === 'call' ? receiverTerm(term) : undefined;
  let position;
  if (term.kind === 'member' && term.index) position = term.index;
  else if (term.kind === 'call' && does(calleeName(term), 'readsElement')) [position] = term.args;
  const array = term.kind === 'member' ? term.object : receiver;
  if (!array || !position)
    return term.kind === 'member' &&
      term.key !== 'length' &&
      relations.identities.resolve(term.object).kind === 'member'
      ? ofPresent(relations, term.object)
      : [];
  const index: Form = relations.formOf(position);
  const size: Form = term.kind === 'member' ? relations.extentOf(term) : relations.sizeOf(array);
  if (term.kind === 'call' && isConstant(index) && index.constant < 0) return [atMost(scaled(index, -1), size)];
  return [atMost(index, size, -1), atMost(ZERO, index), atMost(ONE, size)];
}

function ofTest(relations: Relations, outer: Term, outcome: boolean): Facts {
  const term = relations.identities.resolve(outer);
  if (term.kind === 'binary' && isComparison(term.operator))
    return ofComparison(relations, term, outcome ? term.operator : opposite(term.operator));
  if (term.kind === 'merge' && term.logic) return [];
  if (term.kind === 'unary' && term.operator === '~') {
    const found = relations.formOf(term.operand);
    return outcome ? [unequal(found, constant<Quantity>(-1))] : equal(found, constant<Quantity>(-1));
  }
  const receiver = term.kind === 'call' ? receiverTerm(term) : undefined;
  if (term.kind === 'call' && receiver && outcome) {
    const name = calleeName(term) ?? '';
    const [sought] = term.args;
    const isText =
      does(name, 'findsAffix') || (name === 'includes' && soleName(relations.file.typing.of(receiver)) === 'string');
    if (isText && sought) return [atMost(relations.sizeOf(sought), relations.sizeOf(receiver))];
    if (does(name, 'findsElement')) return [...ofPresent(relations, term), atMost(ONE, relations.sizeOf(receiver))];
  }
  const form = relations.formOf(term);
  if (!outcome) return equal(form, ZERO);
  // An empty string is falsy, an empty array is not. Of an unknown type, either may be meant.
  const name = soleName(relations.file.typing.of(term));
  const mayBeText =
    name === 'string' || (name === undefined && term.kind !== 'binary' && !relations.file.typing.sizeOf(term));
  return [
    unequal(form, ZERO),
    ...ofPresent(relations, term),
    ...(mayBeText ? [atMost(ONE, relations.sizeOf(term))] : []),
  ];
}

function ofComparison(relations: Relations, { left, right }: Binary, holding: Comparison): Facts {
  for (const [side, other] of [
    [left, right],
    [right, left],
  ] as const) {
    const literal = relations.identities.resolve(other);
    if (
      literal.kind !== 'constant' ||
      typeof literal.value === 'number' ||
      typeof literal.value === 'bigint' ||
      isOrdering(holding)
    )
      continue;
    const text = stringOf(literal);
    const subject = relations.identities.resolve(side);
    if (subject.kind === 'unary' && subject.operator === 'typeof')
      return (text === 'undefined') === isEquality(holding) ? [] : ofPresent(relations, subject.operand);
    if (text === undefined)
      return (literal.value === undefined || literal.value === null) !== isEquality(holding)
        ? ofPresent(relations, side)
        : [];
    if (isEquality(holding))
      return [...equal(relations.sizeOf(side), constant(text.length)), ...ofPresent(relations, side)];
    return text === '' ? [atMost(ONE, relations.sizeOf(side))] : [];
  }
  const [a, b] = [relations.formOf(left), relations.formOf(right)];
  switch (holding) {
    case '<':
      return [atMost(shifted(a, 1), b)];
    case '<=':
      return [atMost(a, b)];
    case '>':
      return [atMost(shifted(b, 1), a)];
    case '>=':
      return [atMost(b, a)];
    default:
      return isEquality(holding)
        ? [...equal(a, b), ...ofPresent(relations, left), ...ofPresent(relations, right)]
        : [unequal(a, b)];
  }
}
