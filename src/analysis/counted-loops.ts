import { lastName, type Node } from '../syntax/syntax';

const numberIn = (node: Node | null | undefined): number | undefined =>
  node?.type === 'Literal' && typeof node.value === 'number' ? node.value : undefined;

/** The name that `i++` or `i += step` counts up. */
function countedUpBy(update: Node | null): string | undefined {
  if (update?.type === 'UpdateExpression') return update.operator === '++' ? lastName(update.argument) : undefined;
  return update?.type === 'AssignmentExpression' && update.operator === '+=' ? lastName(update.left) : undefined;
}

/**
 * Is it the test of `for (let i = 0; i < n; i++)`, where the counter starts below its limit and goes up? Settling the
 * loop's variables would only show that it can go either way.
 */
export function isOrdinaryLoopTest(test: Node): boolean {
  const loop = test.parent;
  if (loop?.type !== 'ForStatement' || loop.test !== test || loop.init?.type !== 'VariableDeclaration') return false;
  if (test.type !== 'BinaryExpression' || (test.operator !== '<' && test.operator !== '<=')) return false;
  const { id, init } = loop.init.declarations[0] ?? {};
  const name = test.left.type === 'Identifier' ? test.left.name : undefined;
  if (name === undefined || !id || lastName(id) !== name || countedUpBy(loop.update) !== name) return false;
  const start = numberIn(init);
  const limit = numberIn(test.right);
  return start !== undefined && (limit === undefined ? start <= 1 : start < limit && limit < 2 ** 16);
}
