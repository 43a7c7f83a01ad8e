import {
  calleeName,
  globalName,
  receiverTerm,
  resolve,
  strip,
  type Binary,
  type Call,
  type Term,
} from '../graph/terms';
import { does } from '../platform/traits';
import { lastName, rewrap, type Node } from '../syntax/syntax';
import { isComparison, isEquality, isOrdering, mirror } from '../values/comparisons';
import { checked, type Condition, type ConditionBasis } from './conditions';
import { ofElementTest } from './element-facts';
import { comparison } from './restatement';

const MAX_PARTS = 96;
const MAX_CHOICES = 16;

/** What follows from the term's being truthy, or falsy. */
export function assume(
  file: ConditionBasis,
  outer: Term,
  outcome: boolean,
  isSure: boolean,
  budget = { left: MAX_PARTS },
): Condition[] {
  const term = strip(outer);
  const self: Condition = { kind: 'test', term, outcome, isSure };
  if (budget.left-- <= 0) return [self];
  if (term.kind === 'unary' && term.operator === '!') return assume(file, term.operand, !outcome, isSure, budget);
  if (term.kind === 'call' && globalName(term) === 'Boolean' && !term.isNew && term.args[0])
    return assume(file, term.args[0], outcome, isSure, budget);
  if (term.kind === 'call') return givesPosition(term) ? [self] : [...ofSearch(file, term, outcome), self];
  if (term.kind === 'binary' && isComparison(term.operator)) {
    const [left, right] = [strip(term.left), strip(term.right)];
    const [tested, literal] = left.kind === 'constant' ? [right, left] : [left, right];
    if (literal.kind === 'constant' && typeof literal.value === 'boolean' && !isOrdering(term.operator)) {
      // `x === false` is `!x` for a boolean, which `x` most likely is. `switch (true)` compares this way too.
      const isTruthy = (outcome === isEquality(term.operator)) === literal.value;
      return [self, ...assume(file, tested, isTruthy, isSure && isBoolean(tested), budget)];
    }
    const isFound = tested.kind === 'call' ? foundBy(term, tested, literal, outcome) : undefined;
    if (tested.kind === 'call' && isFound !== undefined) return [...ofSearch(file, tested, isFound), self];
  }
  if (term.kind !== 'merge' || !term.logic) return [self];
  const { operator, left, right } = term.logic;
  const second = assume(file, right, outcome, isSure, budget);
  const first = assume(file, left, outcome, isSure, budget);
  if (outcome === (operator === '&&')) return [...first, ...second, self];
  return [{ kind: 'oneOf', cases: [first, second], isSure }, self];
}

const givesPosition = (call: Call): boolean => calleeName(call) === 'indexOf' || calleeName(call) === 'findIndex';

function isBoolean(outer: Term, depth = 0): boolean {
  const term = strip(outer);
  if (term.kind === 'binary') return isComparison(term.operator);
  if (term.kind !== 'merge') return term.kind === 'unary' && term.operator === '!';
  return (
    term.logic !== undefined &&
    depth < 8 &&
    isBoolean(term.logic.left, depth + 1) &&
    isBoolean(term.logic.right, depth + 1)
  );
}

/** Whether a search has found something, by the outcome of comparing its result with the -1 or `undefined` of a miss. */
function foundBy(test: Binary, search: Call, limit: Term, outcome: boolean): boolean | undefined {
  if (limit.kind !== 'constant' || !isComparison(test.operator)) return undefined;
  const operator = strip(test.left) === search ? test.operator : mirror(test.operator);
  const name = calleeName(search);
  if (name === 'find')
    return limit.value === undefined || limit.value === null ? outcome !== isEquality(operator) : undefined;
  if (!givesPosition(search)) return undefined;
  if (limit.value === 0) return operator === '>=' || operator === '<' ? outcome === (operator === '>=') : undefined;
  if (limit.value !== -1 || operator === '>=' || operator === '<') return undefined;
  return outcome !== (isEquality(operator) || operator === '<=');
}

/** Is the collection searched on the spot, or kept in a variable for nothing else? */
function isOnlySearched({ graphs: { index } }: ConditionBasis, collection: Node): boolean {
  const holder = rewrap(collection).parent;
  const variable = holder?.type === 'VariableDeclarator' ? index.variables.get(holder.id) : undefined;
  return (variable ? index.readsOf(variable) : [collection]).every((each) =>
    does(lastName(rewrap(each).parent ?? each), 'searches'),
  );
}

/** What a search tells of the elements that it went through, or of the value that it looked for. */
function ofSearch(file: ConditionBasis, call: Call, isFound: boolean): readonly Condition[] {
  const name = calleeName(call);
  const [receiver, sought] = [receiverTerm(call), call.args[0]];
  if (!receiver || !sought) return [];
  if (name !== 'includes' && name !== 'indexOf' && name !== 'has') return ofElementTest(file, call, isFound);
  const made = resolve(receiver);
  const list = made.kind === 'call' && globalName(made) === 'Set' && made.args[0] ? resolve(made.args[0]) : made;
  if (list.kind !== 'array' || !list.elements?.length || !isFound) return [];
  const isFixed = isOnlySearched(file, made.node) || file.writers.isFrozen(list.node);
  if (!isFixed || list.elements.length > MAX_CHOICES) return checked([sought]);
  const cases = list.elements.map((choice): Condition[] => [
    { kind: 'test', term: comparison(file, call, sought, '===', choice), outcome: true, isSure: false },
  ]);
  return [{ kind: 'oneOf', cases, isSure: false }];
}
