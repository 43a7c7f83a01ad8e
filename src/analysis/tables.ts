import { isCall, lastName, receiverOf, type Node } from '../syntax/syntax';
import type { Analysis } from './analysis';
import { callsNear } from './nearby';

/** Is it a search in a table of constants, which is made for one of its own keys? */
export function isInTable(analysis: Analysis, search: Node): boolean {
  const receiver = isCall(search) ? receiverOf(search) : undefined;
  const table = receiver && analysis.sourceOf(receiver);
  if (table?.type !== 'ArrayExpression' || table.elements.length === 0) return false;
  const isLiteral = table.elements.every(
    (element) =>
      element?.type === 'Literal' ||
      (element?.type === 'MemberExpression' && /^[A-Z]/.test(lastName(element.object) ?? '')),
  );
  return (
    isLiteral &&
    !callsNear(analysis, search, 'splice').some((each) => receiver && analysis.same(each.receiver, receiver))
  );
}
