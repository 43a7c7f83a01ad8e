import type { Analysis } from '../../../src/analysis/analysis';
import { isAllOnesMask } from '../../../src/analysis/bit-operations';
import { testsSign } from '../../../src/analysis/demands';
import { callGiven } from '../../../src/evidence/outside';
import { has } from '../../../src/evidence/shapes';
import { ASSUMED, type Witness } from '../../../src/evidence/witness';
import type { Term } from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import type { Use } from '../../../src/program/uses';
import { lastName, operationOf, type FunctionNode, type Node, type Operation } from '../../../src/syntax/syntax';
import { isEquality, isInequality } from '../../../src/values/comparisons';
import { isNumber } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';
import { allowsForNothing, elementReadOf, type ElementRead } from './element-reads';
import { mayBeSequence } from './positions';

export interface NegativeRemainder extends Finding {
  /** The use that takes it for an index, or compares it with a positive number. */
  readonly use: Use;
  /** Absent where the dividend is merely not known to be at least 0. */
  readonly witness: Witness | undefined;
}

/** The read that a use is the index of. */
export function readIndexedBy(use: Use): ElementRead | undefined {
  if (use.role === 'index') return elementReadOf(use.member);
  return use.role === 'argument' ? elementReadOf(use.call) : undefined;
}

/** Is it passed to a setter, as in `setIndex((i) => …)`? */
function isStateUpdater(definition: FunctionNode): boolean {
  const call = callGiven(definition);
  return call?.arguments.length === 1 && suggests(lastName(call.callee), 'setter');
}

function isIndex(analysis: Analysis, use: Use, divisor: Node): boolean {
  const read = readIndexedBy(use);
  if (read) return read.method !== 'at' && mayBeSequence(analysis, read.array);
  // A remainder by a length is an index wherever it goes.
  const leaves =
    use.role === 'stored' ||
    use.parent.type === 'Property' ||
    (use.role === 'returned' && use.isPublic) ||
    (use.role === 'argument' && !analysis.builtinOf(use.call));
  const term = leaves ? analysis.termOf(divisor) : undefined;
  const isLength = (part: Term): boolean => analysis.file.typing.sizeOf(part) !== undefined;
  if (term && has(term, isLength, 2)) return true;
  // The state that an updater steps back and wraps is a position, whatever it is wrapped by.
  return use.role === 'returned' && isStateUpdater(use.from);
}

/** Is another element taken where there is none? A plain `?.` or test only hides that the step did not wrap. */
function hasFallback(analysis: Analysis, use: Use): boolean {
  const node = readIndexedBy(use)?.node;
  return node?.parent?.type === 'LogicalExpression' && allowsForNothing(analysis, node);
}

function isComparedWithPositive(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'operand' || !(isEquality(use.operator) || isInequality(use.operator))) return false;
  return Number(analysis.constantOf(use.other)) > 0;
}

function isFixedStep(analysis: Analysis, { origin }: Witness): boolean {
  const step = operationOf(origin.node);
  return !step || analysis.constantOf(step.right) !== undefined;
}

function isRenumbering(analysis: Analysis, { cause, origin }: Witness): boolean {
  const step = cause === 'stepBack' ? operationOf(origin.node) : undefined;
  if (!step || origin.node.type !== 'BinaryExpression' || analysis.constantOf(step.right) !== 1) return false;
  return suggests(wordsOf(lastName(step.left)).at(-1), 'countsFromOne');
}

/** Does the code most likely mean the negative remainder, or never meet one? */
function isLikelyMeant(analysis: Analysis, use: Use, witness: Witness | undefined): boolean {
  if (hasFallback(analysis, use)) return true;
  if (!witness || use.role !== 'operand') return witness !== undefined && isRenumbering(analysis, witness);
  // A miss is meant to match no case, and what is left over of a count is asked for only where there is a count.
  if (witness.cause === 'miss' || witness.cause === 'underflow' || isRenumbering(analysis, witness)) return true;
  // A `switch` on the distance from a start picks the phase of something that only goes forward.
  return witness.cause === 'stepBack' && !isFixedStep(analysis, witness) && use.parent.type === 'SwitchStatement';
}

/** Can the `%` at `node` give a negative remainder to a use that does not allow for one? */
export function negativeRemainderOf(
  analysis: Analysis,
  judge: Judge,
  node: Node,
  operation: Operation,
): NegativeRemainder | undefined {
  const { left, right } = operation;
  const uses = analysis.usesOf(node);
  const use = uses.find((each) => isComparedWithPositive(analysis, each) || isIndex(analysis, each, right));
  if (!use || uses.some((each) => testsSign(analysis, each)) || isWrappingIdiom(analysis, node, operation))
    return undefined;
  const isNegative = ({ value, cause, route }: Witness): boolean =>
    value < 0 && (cause !== 'constant' || route !== 'branch');
  const witness = judge.witness(left, ['signed', 'stepBack', 'underflow', 'miss', 'constant'], isNegative);
  // A mask that fails to make a value unsigned is `no-misleading-mask`'s.
  if (witness && isAllOnesMask(analysis, witness.origin.node)) return undefined;
  const finding = {
    use,
    witness,
    ground: witness ? witness.ground : ASSUMED,
    doubt: () => isLikelyMeant(analysis, use, witness),
  };
  if (!judge.admits(finding) || !analysis.mayBeNegative(use.node)) return undefined;
  return witness || (isNumber(analysis.likelyRangeOf(left)) && analysis.mayBeNegative(left)) ? finding : undefined;
}

/** Is it either `%` of `((x % n) + n) % n`? */
export function isWrappingIdiom(analysis: Analysis, node: Node, { left, right }: Operation): boolean {
  const isBySame = (each: Node): boolean => {
    const operation = operationOf(analysis.sourceOf(each));
    return operation?.operator === '%' && analysis.same(operation.right, right);
  };
  const sum = operationOf(analysis.sourceOf(left));
  if (sum?.operator === '+' && (isBySame(sum.left) || isBySame(sum.right))) return true;
  return analysis
    .usesOf(node)
    .some((use) => use.role === 'operand' && use.operator === '+' && analysis.same(use.other, right));
}
