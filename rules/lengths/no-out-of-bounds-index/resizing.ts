import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { spellingsOf } from '../../../src/analysis/spellings';
import type { Traced } from '../../../src/analysis/traced';
import {
  contains,
  enclosing,
  isCall,
  isFunction,
  isLoop,
  lastName,
  operationOf,
  receiverOf,
  type CallNode,
  type Node,
} from '../../../src/syntax/syntax';
import { limitOf, upperCheckOf } from './limits';

/** Does control leave the loop right after the statement? */
function leavesAfter(statement: Node, body: Node): boolean {
  for (let inner = statement; inner !== body && inner.parent; inner = inner.parent) {
    const last = inner.parent.type === 'BlockStatement' ? inner.parent.body.at(-1) : inner.parent;
    if (/^(?:Break|Return|Throw)Statement$/.test(last?.type ?? '')) return true;
  }
  return false;
}

/** Is it the index that `list.forEach` passes to the function that holds `place`? */
function isIndexOfForEach(analysis: Analysis, index: Traced, list: Node, place: Node): boolean {
  const callback = enclosing(place, isFunction);
  const call = callback?.parent;
  if (!call || !isCall(call) || lastName(call.callee) !== 'forEach') return false;
  return callback.params[1] === index.node && analysis.same(receiverOf(call) ?? call, list);
}

/** Does the `splice` remove the element at the counter of a forward loop, which then steps over the next one? */
export function skipsNext(analysis: Analysis, call: TSESTree.CallExpression): boolean {
  const [position, count, added] = call.arguments;
  const receiver = receiverOf(call);
  if (!receiver || position?.type !== 'Identifier' || !count || added || analysis.constantOf(count) !== 1) return false;
  const [index, list] = [analysis.trace(position), analysis.trace(receiver)];
  if (!index || !list) return false;
  const { loop, steps } = index.counter ?? {};
  if (!loop || !isLoop(loop)) return isIndexOfForEach(analysis, index, receiver, call);
  const goesUp = steps?.every((step) => step === 1) === true && upperCheckOf(index, list) !== undefined;
  return goesUp && contains(loop.body, call) && !leavesAfter(call, loop.body);
}

/**
 * For `if (used + more > buffer.length) new Uint8Array(buffer.length * 2)`, at the allocation: the room that is needed,
 * if it may be any amount.
 */
export function needBeyondGrowth(analysis: Analysis, call: CallNode, size: Node): Node | undefined {
  const isComputed = analysis.firstLook(() => spellingsOf(analysis, size).some(operationOf));
  const grown = isComputed && !enclosing(call, isLoop) ? analysis.trace(size) : undefined;
  const last = grown?.facts.tests.at(-1);
  const limit = last && limitOf(last);
  if (!grown || !limit?.lower.measured || limit.test.type !== 'BinaryExpression') return undefined;
  const { facts } = grown;
  const [part, other] = facts.valueOf(grown).parts;
  if (!part?.isLength || other || !part.value.same(limit.lower.measured)) return undefined;
  const isOpen = facts
    .valueOf(limit.upper)
    .parts.some(
      ({ value, factor }) =>
        factor > 0 &&
        value.isParameter &&
        value.sources.some(({ constant }) => constant === undefined) &&
        facts.valueOf(value).highest({ trustsUnknown: false }) === Infinity,
    );
  if (!isOpen) return undefined;
  return limit.test.operator.startsWith('>') === limit.outcome ? limit.test.left : limit.test.right;
}
