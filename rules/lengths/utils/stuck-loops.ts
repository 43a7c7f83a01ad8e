import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { mayBeCaught } from '../../../src/analysis/catching';
import { BUDGETS } from '../../../src/graph/budgets';
import { resolve, strip } from '../../../src/graph/terms';
import { globalBuiltin } from '../../../src/program/builtin-uses';
import { childrenOf } from '../../../src/syntax/nodes';
import {
  contains,
  enclosing,
  isCall,
  isLoop,
  isWritten,
  lastName,
  operationOf,
  receiverOf,
  unwrap,
  type CallNode,
  type LoopNode,
  type Node,
} from '../../../src/syntax/syntax';
import { countsWholeNumbers, type ExactExit } from './loops';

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
function nodesOf({ file }: Analysis, loop: LoopNode): Node[] | undefined {
  const nodes: Node[] = [loop];
  for (const node of nodes) if (nodes.push(...childrenOf(file.source, node)) > BUDGETS.nearbyTerms) return undefined;
  return nodes;
}

/** Is it an array or an object that this function makes, and so not the one that is measured? */
function isFresh(analysis: Analysis, node: Node): boolean {
  const term = analysis.siteOf(node)?.term;
  const made = term && strip(term);
  return (
    made?.kind === 'array' || made?.kind === 'object' || (made?.kind === 'call' && made.isNew && !!globalBuiltin(made))
  );
}

/**
 * Does the loop hang for certain once its counter is past the bound? Nothing in it may end it, move the bound or change
 * the step, so that an ordering in the place of its test changes no run that ended.
 */
export function isStuck(analysis: Analysis, loop: LoopNode, exit: ExactExit): boolean {
  const nodes = nodesOf(analysis, loop);
  if (!nodes || Math.abs(exit.step) !== 1 || !countsWholeNumbers(analysis, exit) || mayBeCaught(analysis, loop))
    return false;
  const { variables, getters } = analysis.file.graphs.index;
  const isRun = (node: Node): boolean => loop.type !== 'ForStatement' || !loop.init || !contains(loop.init, node);
  const inTest = nodes.filter((node) => contains(exit.test, node));
  const isInTest = (node: Node): boolean => inTest.some((each) => analysis.same(each, node));
  const tested = new Set(inTest.map((node) => variables.get(node)));
  const writes = nodes.filter((node) => isWritten(node) && isRun(node));
  const [step, ...moves] = writes.filter((node) => node.type === 'Identifier' && tested.has(variables.get(node)));
  const amount = step?.parent?.type === 'AssignmentExpression' ? step.parent.right : undefined;
  if (moves.length > 0 || (amount && amount.type !== 'Literal')) return false;

  const calls = nodes.filter(isCall).filter((call) => !analysis.globalOf(call.callee)?.startsWith('Math.'));
  const stores = writes
    .filter((node) => node.type === 'MemberExpression')
    .filter(({ object }) => !isFresh(analysis, object) || isInTest(object));
  const appends = (call: CallNode): boolean => {
    const list = receiverOf(call);
    const addsOne =
      lastName(call.callee) === 'push' && call.arguments.length === 1 && call.arguments[0]?.type !== 'SpreadElement';
    return addsOne && list !== undefined && analysis.typeNameOf(list) === 'Array';
  };
  const isAtCounter = ({ computed, property }: TSESTree.MemberExpression): boolean =>
    computed && step !== undefined && variables.get(property) === variables.get(step);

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
    exit.lead === 0 &&
    analysis.constantOf(resolve(exit.entry.term).node) === 0 &&
    enclosing(growth, isAnyLoop) === loop
  );
}

const isAnyLoop = (node: Node): node is Node => isLoop(node) || /^For(?:In|Of)Statement$/.test(node.type);
