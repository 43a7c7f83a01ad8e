import { operationOf, unwrap, type Node } from '../../syntax';
import { highest, isStatedBigint, isWithin, mayBe } from '../../values/questions';
import { INT32, type Numeric } from '../../values/value';
import type { Analysis, Witness } from '../analysis';
import { Path } from '../evidence/path';
import { isInput } from '../evidence/sizes';
import { isBoundedByUnknown } from './exactness';
import { isBitOperation, isRotating, isSplit } from './masks';
import { passedTo } from './requirements';

const isBadCount = (count: Numeric): boolean => typeof count === 'number' && (count >= 32 || count <= -1);

/** A count of 32 or more, or below 0, that reaches a shift of a number and is not meant to wrap. */
export function badCountOf(analysis: Analysis, shift: Node, count: Node): Witness | undefined {
  if (count.type === 'Literal' && !(typeof count.value === 'number' && isBadCount(count.value))) return undefined;
  const found = analysis.witness(
    count,
    ['constant', 'bound'],
    ({ value, route, cause }) => isBadCount(value) && (route !== 'branch' || (cause === 'bound' && value > 0)),
  );
  if (!found || analysis.constantOf(count) !== undefined) return found;
  // A rotation, and a bit of a word that `count >>> 5` picks, count modulo 32 on purpose.
  const picksWord = isSplit(analysis, count, (operator, amount) => amount === (operator === '/' ? 32 : 5));
  return picksWord || isRotating(analysis, shift) ? undefined : found;
}

/** For a mask such as `~0 << (32 - prefix)`: the `prefix`, if nothing keeps it from being 0. */
export function zeroWidthOf(analysis: Analysis, value: Node, count: Node): Node | undefined {
  const source = analysis.sourceOf(count);
  if (source.type !== 'BinaryExpression' || source.operator !== '-' || analysis.constantOf(source.left) !== 32)
    return undefined;
  const [width, total] = [analysis.siteOf(source.right), analysis.siteOf(count)];
  if (!width || !total || analysis.constantOf(value) === undefined || !mayBe(analysis.likelyRangeOf(count), 32))
    return undefined;
  const path = Path.at(analysis.file, total.guard);
  const term = path.identities.resolve(width.term);
  const isFree =
    isInput(term, path, false) ||
    /^(?:Number|(?:Number\.)?parseInt)$/.test(analysis.builtinOf(term.node)?.name ?? '') ||
    (term.kind === 'unary' && term.operator === '+');
  const isOpen =
    isFree && !path.isChecked(term) && !path.isBlocked && !path.relations.excludes(path.relations.formOf(term), 0);
  return isOpen && mayBe(analysis.likelyRangeOf(source.right), 0) ? source.right : undefined;
}

/** Is the count open-ended? */
export function mayReach(analysis: Analysis, count: Node, limit: number): boolean {
  const range = analysis.likelyRangeOf(count);
  return !isStatedBigint(range) && highest(range) >= limit && !isBoundedByUnknown(analysis, count);
}

/** Is the result of `1 << n` capped by `Math.min`, which shows that `n` is expected to grow past any limit? */
export function isClampedAfter(analysis: Analysis, shift: Node, value: Node, count: Node): boolean {
  if (analysis.constantOf(count) !== undefined || !/^(?:Literal|Identifier|MemberExpression)$/.test(value.type))
    return false;
  const uses = analysis.usesOf(shift, (use) => use.role === 'operand' && use.operator === '*');
  return uses.some((use) => passedTo(analysis, use) === 'Math.min') && mayReach(analysis, count, 32);
}

/** For `x | 0` and `~~x`: the `x`. */
export function truncatedBy(analysis: Analysis, node: Node): Node | undefined {
  if (node.type === 'UnaryExpression') {
    const inner = unwrap(node.argument);
    return node.operator === '~' && inner.type === 'UnaryExpression' && inner.operator === '~'
      ? inner.argument
      : undefined;
  }
  const operation = operationOf(node);
  if (!operation || !/^(?:\||>>|<<)$/.test(operation.operator)) return undefined;
  if (analysis.constantOf(operation.right) === 0) return operation.left;
  return operation.operator === '|' && analysis.constantOf(operation.left) === 0 ? operation.right : undefined;
}

/** A number that is cut to 32 bits though it may need more: `1 << n` or `x | 0`. */
export function wrappedOperand(
  analysis: Analysis,
  node: Node,
): { operand: Node; isShift: boolean; isOverflow: boolean } | undefined {
  const operand = truncatedBy(analysis, node);
  if (operand) {
    const isWord = isBitOperation(analysis.sourceOf(operand));
    const isDeliberate =
      isWord ||
      analysis.witness(operand, ['limit', 'clock']) !== undefined ||
      isWithin(analysis.likelyRangeOf(operand), INT32);
    return isDeliberate ? undefined : { operand, isShift: false, isOverflow: false };
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '<<' || isStatedBigint(analysis.rangeOf(node)))
    return undefined;
  const isOverflow = badCountOf(analysis, node, node.right) !== undefined;
  const isOpen = analysis.constantOf(node.right) === undefined && mayReach(analysis, node.right, 32);
  return isOverflow || isOpen ? { operand: node.left, isShift: true, isOverflow } : undefined;
}
