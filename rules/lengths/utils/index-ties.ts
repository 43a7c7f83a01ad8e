import type { Analysis } from '../../../src/analysis/analysis';
import { globalName, operandsOf, resolve, type Site, type Term } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import { testsIn, type Condition } from '../../../src/program/conditions';

/** Does the term, or one that it is computed from, pass the test? */
export function isMadeFrom(outer: Term, test: (term: Term) => boolean, depth = 0): boolean {
  const term = resolve(outer);
  if (test(term)) return true;
  if (depth >= 5 || term.kind === 'member') return false;
  const operands = term.kind === 'call' ? term.args : operandsOf(term);
  return operands.length <= 4 && operands.some((operand) => isMadeFrom(operand, test, depth + 1));
}

export const isDrawnAtRandom = (index: Term): boolean =>
  isMadeFrom(index, (term) => globalName(term) === 'Math.random');

export const isLength = (term: Term): term is Term & { kind: 'member' } =>
  term.kind === 'member' && (term.key === 'length' || term.key === 'byteLength');

/**
 * Can anything tie the index to the length, and is it not the plain `index < array.length`? Nearly every read ends
 * here, before any relation is built and before the type checker is asked.
 */
export function isWorthSolving({ file }: Analysis, { term: index, guard }: Site, array: Term): boolean {
  const { likelySame } = file;
  const isOwnLength = (term: Term): boolean => isLength(term) && likelySame.same(term.object, array);
  const isTie = (term: Term): boolean =>
    isOwnLength(term) || (term.kind === 'parameter' && term.over?.role === 'index' && term !== resolve(index));
  const conditions = file.conditions.along(guard);
  const isBelowLength = (condition: Condition): boolean => {
    if (condition.kind !== 'test' || condition.term.kind !== 'binary') return false;
    const { operator, left, right } = condition.term;
    return operator === (condition.outcome ? '<' : '>=') && isOwnLength(resolve(right)) && likelySame.same(left, index);
  };
  if (conditions.some(isBelowLength)) return false;
  if (isMadeFrom(index, isTie) || hasStatedLength(array)) return true;
  // A test that resets the index lies on the way to one of its values, and no longer on the way to the read.
  const value = resolve(index);
  const branches = value.kind === 'merge' && !value.loop ? value.inputs : [];
  const resets = branches.flatMap((branch) => file.conditions.along(branch.guard, value.guard));
  return [...testsIn([...conditions, ...resets])].some(
    ({ term }) => term.kind === 'binary' && isMadeFrom(term, isOwnLength),
  );
}

/** Is it a literal, made by `new Array(n)` or the like, or as long as another array by the way it was made? */
function hasStatedLength(term: Term): boolean {
  if (term.kind !== 'call') return term.kind === 'array' || term.kind === 'constant';
  const callee = resolve(term.callee);
  if (callee.kind === 'global') return /Array|^Buffer\./.test(callee.name);
  return callee.kind === 'member' && does(callee.key, 'keepsLength');
}
