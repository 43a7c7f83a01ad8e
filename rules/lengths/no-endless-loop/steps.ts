import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { ASSUMED, type Witness } from '../../../src/analysis/findings';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import { contains, enclosing, isFunction, lastName, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';

/** A loop that goes on while `counter <operator> bound`, and adds `step` to the counter in each round. */
interface Counting {
  readonly test: TSESTree.BinaryExpression;
  readonly counter: Node;
  readonly bound: Node;
  readonly goesUp: boolean;
  readonly update: TSESTree.UpdateExpression | TSESTree.AssignmentExpression;
}

/** The head of a `for` loop, as it is written. This much needs no analysis. */
export function countingOf({ test, update }: TSESTree.ForStatement): Counting | undefined {
  const isStep =
    update?.type === 'UpdateExpression' || (update?.type === 'AssignmentExpression' && /^[-+]=$/.test(update.operator));
  if (!isStep || test?.type !== 'BinaryExpression' || !isOrdering(test.operator)) return undefined;
  const target = update.type === 'UpdateExpression' ? update.argument : update.left;
  const counter = [test.left, test.right].find((side) => side.type === 'Identifier' && side.name === lastName(target));
  if (!counter || target.type !== 'Identifier') return undefined;
  const isLeft = counter === test.left;
  return {
    test,
    counter,
    bound: isLeft ? test.right : test.left,
    goesUp: test.operator.startsWith('<') === isLeft,
    update,
  };
}

const EXITS = ['BreakStatement', 'ReturnStatement', 'ThrowStatement', 'YieldExpression'] as const;

/** Is the update the only thing in the loop that changes the counter, with no other way out of it? */
function isLeftToItsHead(analysis: Analysis, loop: TSESTree.ForStatement, { counter }: Counting): boolean {
  const home = enclosing(loop, isFunction);
  const exits = EXITS.flatMap((type) => analysis.nodes.within('types', type, ...loop.body.range));
  const references = analysis.variableOf(counter)?.references ?? [];
  return (
    !references.some((each) => each.isWrite() && contains(loop.body, each.identifier)) &&
    !exits.some((exit) => enclosing(exit, isFunction) === home)
  );
}

/** Does the counter move away from its bound, so that the loop never runs or never ends? */
export function runsAway(analysis: Analysis, loop: TSESTree.ForStatement, counting: Counting): Finding | undefined {
  const { update, goesUp, bound } = counting;
  if (update.operator.startsWith('+') === goesUp) return undefined;
  if (update.type === 'AssignmentExpression' && !(Number(analysis.constantOf(update.right)) > 0)) return undefined;
  // The bound may come to meet the counter.
  if (analysis.trace(bound)?.has((part) => part.counter?.loop === loop) !== false) return undefined;
  return { doubt: () => !isLeftToItsHead(analysis, loop, counting) };
}

/** For `Math.floor(xs.length / parts)`: the `xs`. With fewer elements than parts, that is 0. */
function dividedList({ call, operation }: Traced): Node | undefined {
  const isRounded = does(call?.global, 'rounds') && call?.global !== 'Math.ceil';
  const isTruncated = operation?.operator === '|' && operation.right?.constant === 0;
  const quotient = (isRounded ? call?.args[0] : isTruncated ? operation.left : undefined)?.operation;
  const isShift = /^>>>?$/.test(operation?.operator ?? '');
  const size = quotient?.operator === '/' ? quotient.left : isShift ? operation?.left : undefined;
  return size?.measured && size.node.type === 'MemberExpression' ? size.node.object : undefined;
}

/** A step that is 0 at times, and what makes it so: a witness, or a list that is shorter than its divisor. */
type Stall = Finding & { readonly step: Node; readonly witness?: Witness; readonly list?: Node };

export function stallOf(
  analysis: Analysis,
  judge: Judge,
  loop: TSESTree.ForStatement,
  counting: Counting,
): Stall | undefined {
  const { update, bound } = counting;
  const step = update.type === 'AssignmentExpression' && update.right.type !== 'Literal' ? update.right : undefined;
  const value = step && analysis.trace(step);
  // A step that is worked out in each round depends on the data at the counter.
  if (!step || !value || value.has(({ node }) => contains(loop.body, node))) return undefined;
  const { facts } = value;
  if (!isLeftToItsHead(analysis, loop, counting) || facts.hasChecked(value) || !facts.valueOf(value).mayBe(0))
    return undefined;
  const list = dividedList(value);
  if (list) {
    const ground = analysis.groundOfLength(list, 1, judge.sought());
    return ground && { step, list, ground, isCore: true };
  }
  const isZero = (found: Witness): boolean =>
    found.value === 0 && found.route !== 'firstRound' && !analysis.same(found.origin.node, bound);
  const witness = judge.witness(step, ['constant', 'short', 'bound'], isZero);
  if (witness) return { step, witness, ground: witness.ground };
  return value.isParameter ? { step, ground: ASSUMED } : undefined;
}
