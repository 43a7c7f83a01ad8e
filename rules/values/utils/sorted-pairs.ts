import type { Analysis } from '../../../src/analysis/analysis';
import { sourceOf } from '../../../src/evidence/presence';
import { calleeName, resolve, type Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { does } from '../../../src/platform/traits';
import { enclosing, isCall, isFunction, lastName, receiverOf, type Node } from '../../../src/syntax/syntax';
import { EQUALITIES } from '../../../src/values/comparisons';

const MAX_STEPS = 6;

/** The call of `sort` without a comparator that the value is the result of, or an element or a text of that. */
function sortBehind(outer: Term | undefined, steps = 0): Node | undefined {
  const term = outer && resolve(outer);
  if (!term || steps > MAX_STEPS) return undefined;
  if (term.kind !== 'call') return sortBehind(sourceOf(term), steps + 1);
  if (does(calleeName(term), 'sorts')) return term.args.length === 0 ? term.node : undefined;
  // `JSON.stringify(xs)` and `expect(xs)` take the list, and `xs.join()` is its method.
  const callee = resolve(term.callee);
  return (
    sortBehind(term.args[0], steps + 1) ?? (callee.kind === 'member' ? sortBehind(callee.object, steps + 1) : undefined)
  );
}

/** For a comparison by an operator or by a function: what it compares. */
function sidesOf(analysis: Analysis, node: Node): (Term | undefined)[] {
  if (node.type === 'BinaryExpression') return [node.left, node.right].map((side) => analysis.termOf(side));
  if (!isCall(node) || !suggests(lastName(node.callee), 'equalityTest')) return [];
  let subject = receiverOf(node);
  while (subject?.type === 'MemberExpression') subject = subject.object;
  return [...(subject ? [subject] : []), ...node.arguments].map((side) => analysis.termOf(side));
}

/** Is the sorted list compared with another that is sorted alike? Then any order will do, as long as both have it. */
export function isComparedWithSorted(analysis: Analysis, sort: Node): boolean {
  const { nodes } = analysis.file;
  const [start, end] = (enclosing(sort, isFunction) ?? analysis.file.source.ast).range;
  const tests = [
    ...EQUALITIES.flatMap((operator) => nodes.within('operators', operator, start, end)),
    ...nodes.within('types', 'CallExpression', start, end),
  ];
  return tests.some((test) => {
    const sorts = new Set(sidesOf(analysis, test).flatMap((side) => sortBehind(side) ?? []));
    return sorts.size > 1 && sorts.has(sort);
  });
}
