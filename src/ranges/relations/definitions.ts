import { constant, difference, isConstant, quantity, scaled } from '../../values/linear';
import { atMost, equal, oneOf, type Fact } from '../../values/solver';
import { globalName, receiverTerm, type Binary, type Call, type Merge, type Term } from '../../graph/terms';
import { factsOf } from './facts';
import { lengthFacts } from './lengths';
import type { Form, Quantity, Relations } from './relations';

type Facts = Fact<Quantity>[];

/** Stands for "less than 1" in bounds, which are all inclusive. */
const ALMOST_1 = 1 - 2 ** -10;
const MAX_INPUTS = 8;
const NEAREST_CONDITIONS = 6;

/** How far each way of rounding can move a number down and up. */
const ROUNDINGS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  'Math.floor': [ALMOST_1, 0],
  'Math.trunc': [ALMOST_1, 0],
  'Math.ceil': [0, ALMOST_1],
  'Math.round': [0.5, 0.5],
};

const rounded = (self: Form, exact: Form, [down, up]: readonly [number, number] = [ALMOST_1, 0]): Facts => [
  atMost(self, exact, up),
  atMost(exact, self, down),
];

/** What holds of a quantity by the way it was made. */
export function define(relations: Relations, of: Quantity): Facts {
  const self = quantity(of);
  const { term } = of;
  if (of.isSize) return lengthFacts(relations, self, term);
  switch (term.kind) {
    case 'merge':
      return term.loop ? ofCounter(relations, self, term) : ofBranches(relations, self, term);
    case 'binary':
      return ofOperation(relations, self, term);
    case 'unary': {
      const inner = relations.identities.resolve(term.operand);
      return term.operator === '~' && inner.kind === 'unary' && inner.operator === '~'
        ? rounded(self, relations.formOf(inner.operand))
        : [];
    }
    case 'call':
      return ofCall(relations, self, term);
    case 'parameter':
      return term.over?.role === 'index' ? [atMost(self, relations.sizeOf(term.over.array), -1)] : [];
    default:
      return [];
  }
}

function ofBranches(relations: Relations, self: Form, { inputs }: Merge): Facts {
  if (inputs.length > MAX_INPUTS) return [];
  const cases = inputs.map(({ term, guard }) => [
    ...equal(self, relations.formOf(term)),
    ...factsOf(relations, relations.file.conditions.along(guard).slice(-NEAREST_CONDITIONS)),
  ]);
  return [oneOf(cases)];
}

/**
 * What one round of a loop can add to its variable: constant steps, with ±Infinity for an addition or a subtraction
 * of something unknown. There are none if the variable is given an unrelated value.
 */
export function stepsOf(relations: Relations, counter: Merge): number[] | undefined {
  const visited = new Set<Term>();
  const from = (outer: Term): number[] | undefined => {
    const term = relations.identities.resolve(outer);
    if (term === counter) return [0];
    if (visited.size > 40 || term.order < counter.order || term.graph !== counter.graph) return undefined;
    if (term.kind === 'merge') {
      if (visited.has(term) && term.loop) return [0];
      visited.add(term);
      const all = term.inputs.map((input) => from(input.term));
      if (!all.every((steps) => steps !== undefined)) return undefined;
      return [...new Set(all.flat().map((step) => (term.loop && step !== 0 ? step * Infinity : step)))].slice(0, 16);
    }
    visited.add(term);
    if (term.kind === 'unary' && (term.operator === '++' || term.operator === '--')) {
      return added(from(term.operand), term.operator === '++' ? 1 : -1);
    }
    if (term.kind !== 'binary' || (term.operator !== '+' && term.operator !== '-')) return undefined;
    const amount = relations.formOf(term.right);
    return added(from(term.left), (isConstant(amount) ? amount.constant : Infinity) * (term.operator === '+' ? 1 : -1));
  };
  const all = counter.inputs.slice(1).map((input) => from(input.term));
  return all.every((steps) => steps !== undefined) ? all.flat() : undefined;
}

function added(steps: number[] | undefined, amount: number): number[] | undefined {
  const sums = steps?.map((step) => step + amount);
  return sums?.some(Number.isNaN) ? undefined : sums;
}

function ofCounter(relations: Relations, self: Form, counter: Merge): Facts {
  const steps = stepsOf(relations, counter);
  const [entry] = counter.inputs;
  if (!steps || !entry) return [];
  const start = relations.formOf(entry.term);
  return [
    ...(steps.every((step) => step >= 0) ? [atMost(start, self)] : []),
    ...(steps.every((step) => step <= 0) ? [atMost(self, start)] : []),
  ];
}

function ofOperation(relations: Relations, self: Form, term: Binary): Facts {
  const { operator } = term;
  if (!/^(?:[%&|*]|>>>?)$/.test(operator)) return [];
  const [left, right] = [relations.formOf(term.left), relations.formOf(term.right)];

  switch (operator) {
    case '%':
      return [atMost(self, right, -1), atMost(self, left)];
    case '&':
      // A mask such as `~3` rounds down; any other bounds the result itself.
      if (isConstant(right) && right.constant < 0) return [atMost(self, left), atMost(left, self, ~right.constant)];
      return [atMost(self, left), atMost(self, right)];
    case '|':
      return isConstant(right) && right.constant === 0 ? rounded(self, left) : [];
    case '*': {
      const scale = isRandom(relations, term.left) ? right : isRandom(relations, term.right) ? left : undefined;
      return scale ? [atMost(constant(0), self), atMost(self, scale, ALMOST_1 - 1)] : [];
    }
    default:
      return isConstant(right) && right.constant >= 0 && right.constant < 32
        ? rounded(self, scaled(left, 2 ** -right.constant))
        : [];
  }
}

function ofCall(relations: Relations, self: Form, call: Call): Facts {
  const builtin = relations.file.typing.builtinOf(call)?.builtin;
  if (!builtin || call.spread) return [];
  const receiver = receiverTerm(call);
  if (builtin.yields === 'miss' && receiver) return [atMost(self, relations.sizeOf(receiver), -1)];
  if (builtin.name === 'Math.random') return [atMost(self, constant(1 - 2 ** -20))];
  if (!builtin.isPure) return [];
  const args = call.args.slice(0, MAX_INPUTS).map((argument) => relations.formOf(argument));
  const [first] = args;
  const rounding = ROUNDINGS[builtin.name];
  if (rounding && first) {
    const isWhole =
      Number.isInteger(first.constant) &&
      [...first.factors].every(([of, factor]) => of.isSize && Number.isInteger(factor));
    return isWhole ? equal(self, first) : rounded(self, first, rounding);
  }
  if (builtin.name === 'Math.min')
    return [...args.map((each) => atMost(self, each)), oneOf(args.map((each) => [atMost(each, self)]))];
  if (builtin.name === 'Math.max')
    return [...args.map((each) => atMost(each, self)), oneOf(args.map((each) => [atMost(self, each)]))];
  return builtin.name === 'Math.abs' && first
    ? [atMost(first, self), atMost(difference(constant(0), first), self)]
    : [];
}

const isRandom = (relations: Relations, term: Term): boolean =>
  globalName(relations.identities.resolve(term)) === 'Math.random';

export const isScaledRandom = (relations: Relations, term: Term): boolean =>
  term.kind === 'binary' &&
  term.operator === '*' &&
  (isRandom(relations, term.left) || isRandom(relations, term.right));
