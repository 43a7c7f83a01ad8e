import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { mayBeCaught } from '../../../src/analysis/catching';
import { childrenOf } from '../../../src/syntax/nodes';
import {
  contains,
  enclosing,
  isCall,
  isLoop,
  isWritten,
  keyName,
  lastName,
  operationOf,
  receiverOf,
  unwrap,
  type CallNode,
  type LoopNode,
  type Node,
} from '../../../src/syntax/syntax';
import { isNumber, mayBeFractional } from '../../../src/values/questions';
import type { ExactExit } from '../counters';

const MAX_NODES = 300;

/** The syntax that can neither leave a loop nor run code that is not in sight. */
const PLAIN =
  /^(?:Identifier|Literal|VariableDeclarat(?:ion|or)|(?:Block|Expression|If|For|While|DoWhile|Empty|Continue)Statement|(?:Binary|Logical|Unary|Update|Assignment|Conditional|Sequence|Member|Call|Array|This|TSNonNull)Expression|TS\w+Keyword|TSTypeAnnotation)$/;

/** A named property may be a getter or a setter, and a label may belong to an outer loop. */
function isPlain(node: Node, test: Node): boolean {
  if (node.type === 'ContinueStatement') return node.label === null;
  if (node.type !== 'MemberExpression' || node.computed) return PLAIN.test(node.type);
  return (
    contains(test, node) ||
    lastName(node) === 'length' ||
    (node.parent.type === 'CallExpression' && node.parent.callee === node) ||
    lastName(node.object) === 'Math'
  );
}

/** The nodes of the loop, unless there are too many to vouch for. */
function nodesOf({ source }: Analysis, loop: LoopNode): Node[] | undefined {
  const nodes: Node[] = [loop];
  for (const node of nodes) if (nodes.push(...childrenOf(source, node)) > MAX_NODES) return undefined;
  return nodes;
}

/** Are counter and bound whole numbers for certain, so that `<` or `>` can take the place of the test? */
function countsWholeNumbers(analysis: Analysis, { side, bound }: ExactExit): boolean {
  const ranges = (bound ? [side, bound] : [side]).map((each) => analysis.rangeOf(each));
  return ranges.every((range) => isNumber(range) && !mayBeFractional(range));
}

const gettersIn = ({ nodes }: Analysis): (string | undefined)[] =>
  [...nodes.ofType('MethodDefinition'), ...nodes.ofType('Property')].flatMap(({ kind, key, computed }) =>
    kind === 'get' ? [keyName(key, computed)] : [],
  );

/**
 * Does the loop hang for certain once its counter is past the bound? Nothing in it may end it, move the bound or change
 * the step, so that an ordering in the place of its test changes no run that ended.
 */
export function isStuck(analysis: Analysis, loop: LoopNode, exit: ExactExit): boolean {
  const nodes = nodesOf(analysis, loop);
  if (!nodes || Math.abs(exit.step) !== 1 || !countsWholeNumbers(analysis, exit) || mayBeCaught(analysis, loop))
    return false;
  const getters = new Set(gettersIn(analysis));
  const isRun = (node: Node): boolean => loop.type !== 'ForStatement' || !loop.init || !contains(loop.init, node);
  const inTest = nodes.filter((node) => contains(exit.test, node));
  const tested = new Set(inTest.map((node) => analysis.variableOf(node)));
  const writes = nodes.filter((node) => isWritten(node) && isRun(node));
  const [step, ...moves] = writes.filter((node) => node.type === 'Identifier' && tested.has(analysis.variableOf(node)));
  const amount = step?.parent?.type === 'AssignmentExpression' ? step.parent.right : undefined;
  if (moves.length > 0 || (amount && amount.type !== 'Literal')) return false;

  const calls = nodes.filter(isCall).filter((call) => !analysis.globalOf(call.callee)?.startsWith('Math.'));
  const stores = writes.filter((node) => node.type === 'MemberExpression');
  const appends = (call: CallNode): boolean => {
    const list = receiverOf(call);
    const addsOne =
      lastName(call.callee) === 'push' && call.arguments.length === 1 && call.arguments[0]?.type !== 'SpreadElement';
    return addsOne && list !== undefined && analysis.typeNameOf(list) === 'Array';
  };
  const isAtCounter = ({ computed, property }: TSESTree.MemberExpression): boolean =>
    computed && step !== undefined && analysis.variableOf(property) === analysis.variableOf(step);

  if (nodes.filter(isRun).some((node) => !isPlain(node, exit.test) || getters.has(lastName(node) ?? ''))) return false;
  if (!calls.every(appends) || !stores.every(isAtCounter)) return false;
  const [growth, more] = [...calls, ...stores];
  if (!growth || !inTest.some((node) => node.type === 'MemberExpression')) return true;
  // Any list may be the measured one. With one more element a round, `length - n` never catches up with the counter.
  const bound = exit.bound && operationOf(unwrap(exit.bound));
  const isLengthLess = bound?.operator === '-' && lastName(bound.left) === 'length' && bound.right.type === 'Literal';
  return (
    isLengthLess &&
    !more &&
    exit.offset === 0 &&
    analysis.constantOf(exit.start.node) === 0 &&
    enclosing(growth, isAnyLoop) === loop
  );
}

const isAnyLoop = (node: Node): node is Node => isLoop(node) || /^For(?:In|Of)Statement$/.test(node.type);
