import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { callsNear, type MethodCall } from '../../../src/analysis/nearby';
import { callGiven } from '../../../src/evidence/outside';
import { Path } from '../../../src/evidence/path';
import { INPUT } from '../../../src/evidence/witness';
import { resolve, type Term } from '../../../src/graph/terms';
import { rootOf } from '../../../src/graph/variables';
import { testsIn } from '../../../src/program/conditions';
import { stepsOf } from '../../../src/ranges/relations/definitions';
import { contains, isFunction, isLoop, lastName, receiverOf, type Node } from '../../../src/syntax/syntax';
import { isEquality, isInequality } from '../../../src/values/comparisons';
import type { Finding } from '../../../src/verdict/verdict';

/** Does control leave the loop, or its callback, right after the statement? */
function leavesAfter(statement: Node, body: Node): boolean {
  for (let inner = statement; inner !== body && inner.parent; inner = inner.parent) {
    const last = inner.parent.type === 'BlockStatement' ? inner.parent.body.at(-1) : undefined;
    if (
      /^(?:Break|Return|Throw)Statement$/.test(inner.type) ||
      /^(?:Break|Return|Throw)Statement$/.test(last?.type ?? '')
    )
      return true;
  }
  return false;
}

/** The body that runs once for each index from the first up, if the term is that index. */
function roundOf(analysis: Analysis, index: Term, list: Node): Node | undefined {
  if (index.kind === 'parameter') {
    const call = callGiven(index.graph.root);
    const isOwn =
      index.over?.role === 'index' &&
      call &&
      lastName(call.callee) === 'forEach' &&
      analysis.same(receiverOf(call) ?? call, list);
    return isOwn ? index.graph.root : undefined;
  }
  if (index.kind !== 'merge' || !index.loop || !isLoop(index.loop)) return undefined;
  const steps = stepsOf(Path.at(analysis.file, undefined).relations, index);
  const bound = index.loop.test?.type === 'BinaryExpression' ? analysis.measuredBy(index.loop.test.right) : undefined;
  return bound && analysis.same(bound, list) && steps?.every((step) => step === 1) ? index.loop.body : undefined;
}

/** Does the `splice` remove the element at the counter of a forward loop, which then steps over the next one? */
export function skipOf(analysis: Analysis, call: TSESTree.CallExpression): Finding | undefined {
  const [position, count, added] = call.arguments;
  const list = receiverOf(call);
  if (!list || position?.type !== 'Identifier' || count?.type !== 'Literal' || count.value !== 1 || added)
    return undefined;
  const index = analysis.termOf(position);
  const round = index && roundOf(analysis, index, list);
  // A `return` ends only one round of `forEach`.
  // A handler that the round only sets up runs after the loop.
  if (
    !round ||
    !contains(round, call) ||
    rootOf(call) !== index.graph.root ||
    (!isFunction(round) && leavesAfter(call, round))
  )
    return undefined;
  // An element that is put back, as it is to move it, takes the place of the one that was removed.
  const inserts = ({ call: other, receiver, name }: MethodCall): boolean =>
    (name === 'unshift' || other.arguments.length > 2) && contains(round, other) && analysis.same(receiver, list);
  if (callsNear(analysis, call, 'splice', 'unshift').some(inserts)) return undefined;
  // What is looked for by equality is most often there just once.
  const tests = [...testsIn(analysis.file.conditions.along(analysis.siteOf(call)?.guard))].filter(({ term }) =>
    contains(round, term.node),
  );
  const findsOne = (test: (typeof tests)[number]): boolean =>
    test.kind === 'test' &&
    test.term.kind === 'binary' &&
    (test.outcome ? isEquality : isInequality)(test.term.operator) &&
    resolve(test.term.right).kind !== 'constant';
  return { ground: tests.some(findsOne) ? INPUT : undefined };
}
