import type { Analysis } from '../../../src/analysis/analysis';
import { isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import type { Witness } from '../../../src/evidence/witness';
import type { Term } from '../../../src/graph/terms';
import { operationOf, receiverOf, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { difference, isConstant } from '../../../src/values/linear';
import { isNumber, mayBe } from '../../../src/values/questions';
import { isReachedInEveryRound } from './element-reads';
import { isHandedToOwner } from './empties';

/** The `n` of `-n`, `0 - n` or `-1 * n`, unless it is a literal. */
export function negatedIn(analysis: Analysis, position: Node): Node | undefined {
  if (position.type === 'Literal') return undefined;
  const direct = unwrap(position);
  const node = direct.type === 'UnaryExpression' ? direct : analysis.sourceOf(position);
  if (node.type === 'UnaryExpression') {
    return node.operator === '-' && node.argument.type !== 'Literal' ? node.argument : undefined;
  }
  const { operator, left, right } = operationOf(node) ?? {};
  if (!left || !right) return undefined;
  if (operator === '-') return left.type === 'Literal' && left.value === 0 ? right : undefined;
  if (operator !== '*') return undefined;
  if (analysis.constantOf(left) === -1) return right;
  return analysis.constantOf(right) === -1 ? left : undefined;
}

/** Is the call's result right for a count of 0 all the same: is it then of nothing, or asked for nothing? */
export function takesNothingAtZero(analysis: Analysis, call: CallNode, count: Node, takesCount: boolean): boolean {
  const [, second] = call.arguments;
  if (takesCount && second && call.arguments.length === 2 && analysis.same(second, count)) return true;
  const receiver = receiverOf(call);
  const [whole, term] = [receiver && analysis.termOf(receiver), analysis.termOf(count)];
  if (!whole || !term) return false;
  const { relations } = Path.at(analysis.file, undefined);
  const rest = difference(relations.sizeOf(whole), relations.formOf(term));
  return isConstant(rest) && rest.constant <= 0;
}

/** A remainder is 0 for every multiple, a difference when its sides are equal, and a clamp at its limit. */
function isMadeZeroAtTimes(analysis: Analysis, count: Term, path: Path): boolean {
  const source = path.identities.resolve(count);
  if (source.kind === 'call') {
    return analysis.builtinOf(source.node)?.name === 'Math.max' && path.file.belief.rangeOf(source).numbers?.min === 0;
  }
  if (source.kind !== 'binary') return false;
  const parts = [...path.relations.formOf(count).factors.keys()];
  return (
    source.operator === '%' || (source.operator === '-' && parts.every((part) => isInput(part.term, path, part.isSize)))
  );
}

/** Can a count be 0 where it is used, at `place`? The witness says why, where there is one to show. */
export function mayBeZero(
  analysis: Analysis,
  count: Node,
  place: Node,
  isStrict: boolean,
): { witness?: Witness } | undefined {
  const { file } = analysis;
  const [term, guard] = [analysis.siteOf(count)?.term, analysis.siteOf(place)?.guard];
  if (!term) return undefined;
  const range = file.belief.at({ term, guard });
  // Negating a number that is never positive gives a position from the start.
  if (range.numbers && range.numbers.min < 0 && range.numbers.max <= 0) return undefined;

  const isZero = ({ value, route, loop, cause, origin }: Witness): boolean => {
    if (value !== 0 || (route === 'firstRound' && !isReachedInEveryRound(analysis, place, loop))) return false;
    return isStrict || cause !== 'short' || origin.kind !== 'member' || !isHandedToOwner(analysis, origin.object);
  };
  const witness = analysis.evidence.at(count, { term, guard }, ['short', 'constant', 'bound'], isZero, isStrict);
  if (witness) return { witness };

  const path = Path.at(file, guard);
  const form = path.relations.formOf(term);
  if (isConstant(form) || !mayBe(range, 0)) return undefined;
  if (path.isChecked(term) || path.isBlocked || path.relations.excludes(form, 0)) return undefined;
  const isUnproven = isStrict && (isNumber(range) || path.identities.resolve(term).kind === 'parameter');
  return isUnproven || isMadeZeroAtTimes(analysis, term, path) ? {} : undefined;
}
