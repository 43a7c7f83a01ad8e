import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { operationsOf, spellingsOf } from '../../../src/analysis/spellings';
import { BUDGETS } from '../../../src/graph/budgets';
import { globalName, operandsOf, resolve, type Site, type Term } from '../../../src/graph/terms';
import { SIZES } from '../../../src/platform/containers';
import { does } from '../../../src/platform/traits';
import { testsIn, type Condition } from '../../../src/program/conditions';
import { enclosing, isCall, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import type { ElementRead } from './element-reads';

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

/** The last name in `rows[i]` or `getRows()` too. */
function nameOfList(outer: Node): string | undefined {
  let node = unwrap(outer);
  while (isCall(node) || (node.type === 'MemberExpression' && lastName(node) === undefined))
    node = unwrap(isCall(node) ? node.callee : node.object);
  return lastName(node);
}

/** The same by the syntax alone: tells the reads whose list is measured somewhere, or has a stated length. */
export function tiesIn(analysis: Analysis): (read: ElementRead) => boolean {
  const { nodes } = analysis.file;
  let measured: Set<string | undefined> | undefined;
  /** The names that the list goes by: its own, and those that it is assigned from. */
  const namesOf = (list: Node): (string | undefined)[] => [list, ...spellingsOf(analysis, list)].map(nameOfList);
  const sourceOfPattern = (target: Node): Node[] => {
    const declarator = enclosing(
      target,
      (node): node is TSESTree.VariableDeclarator => node.type === 'VariableDeclarator',
    );
    return declarator?.init ? [declarator.init] : [target];
  };
  const listsMeasured = (): Node[] =>
    ['length', 'byteLength'].flatMap((key) => [
      ...nodes.membersOf(key).map(({ object }) => object),
      ...nodes.destructured(key).flatMap(sourceOfPattern),
    ]);
  const isMade = (node: Node): boolean => {
    if (node.type === 'MemberExpression') return analysis.file.graphs.index.isAssigned(lastName(node) ?? '');
    if (!isCall(node)) return /^(?:ArrayExpression|Identifier|(?:Template)?Literal)$/.test(node.type);
    return (
      /Array|^Buffer$|^Object$/.test(lastName(receiverOf(node) ?? node.callee) ?? '') ||
      does(lastName(node.callee), 'keepsLength') ||
      node.type === 'NewExpression'
    );
  };
  /** A key, an id or a callback's own index, which nothing orders or computes, has no tie to any length. */
  const isLoose = (index: Node): boolean => {
    const { variables } = analysis.file.graphs.index;
    const name = lastName(index);
    const mentions =
      index.type === 'Identifier'
        ? variables.get(index)?.references.map(({ identifier }) => identifier)
        : name === undefined
          ? undefined
          : nodes.membersOf(name);
    const isCounted = ({ parent }: Node): boolean =>
      /^(?:Binary|Update|Assignment)Expression$/.test(parent?.type ?? '');
    const isRead = (value: Node): boolean => value.type === 'MemberExpression' && !SIZES.has(lastName(value));
    return (
      mentions !== undefined &&
      mentions.length <= BUDGETS.uses &&
      !mentions.some(isCounted) &&
      spellingsOf(analysis, index).every(isRead)
    );
  };
  return ({ array, index }) => {
    if (isLoose(unwrap(index))) return false;
    if (spellingsOf(analysis, array).some(isMade)) return true;
    if (index.type === 'Literal' && index.value === 0) return false;
    measured ??= new Set(listsMeasured().flatMap(namesOf));
    return namesOf(array).some((name) => measured?.has(name)) || operationsOf(analysis, index).length > 0;
  };
}
