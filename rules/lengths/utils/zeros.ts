import type { Analysis } from '../../../src/analysis/analysis';
import { isChosenOutside, isInput } from '../../../src/evidence/inputs';
import { Path } from '../../../src/evidence/path';
import { operatorOf } from '../../../src/evidence/shapes';
import { ASSUMED, INPUT, weaknessOf, type Ground, type Witness } from '../../../src/evidence/witness';
import { globalName, type Term } from '../../../src/graph/terms';
import { operationOf, receiverOf, unwrap, type CallNode, type Node } from '../../../src/syntax/syntax';
import { difference, isConstant } from '../../../src/values/linear';
import { isNumber, mayBe } from '../../../src/values/questions';
import type { Judge } from '../../../src/verdict/judge';
import type { Finding } from '../../../src/verdict/verdict';
import { isReachedInEveryRound } from './element-reads';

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

/** A remainder is 0 for every multiple and a clamp at its limit. A count that comes in may be, and so may a difference. */
function groundOfZero(count: Term, path: Path): Ground | undefined {
  const source = path.identities.resolve(count);
  const isClamp = globalName(source) === 'Math.max' && path.file.belief.rangeOf(source).numbers?.min === 0;
  if (isClamp || operatorOf(source) === '%') return undefined;
  const parts = [...path.relations.formOf(count).factors.keys()];
  const isGiven =
    operatorOf(source) === '-'
      ? parts.every((part) => isInput(part.term, path, part.isSize))
      : isChosenOutside(source, path);
  return isGiven ? INPUT : ASSUMED;
}

/** Can a count be 0 where it is used, at `place`? The witness says why, where there is one to show. */
export function mayBeZero(
  analysis: Analysis,
  judge: Judge,
  count: Node,
  place: Node,
): (Finding & { witness?: Witness }) | undefined {
  const { file } = analysis;
  const [term, guard] = [analysis.siteOf(count)?.term, analysis.siteOf(place)?.guard];
  if (!term) return undefined;
  const range = file.belief.at({ term, guard });
  // Negating a number that is never positive gives a position from the start.
  if (range.numbers && range.numbers.min < 0 && range.numbers.max <= 0) return undefined;

  const isZero = ({ value, route, loop }: Witness): boolean =>
    value === 0 && (route !== 'firstRound' || isReachedInEveryRound(analysis, place, loop));
  const witness = analysis.evidence.at(count, { term, guard }, judge.sought('short', 'constant', 'bound'), isZero);
  const path = Path.at(file, guard);
  const ground = groundOfZero(term, path);
  if (witness && weaknessOf(witness.ground) <= weaknessOf(ground)) return { witness, ground: witness.ground };

  const form = path.relations.formOf(term);
  if (isConstant(form) || !mayBe(range, 0)) return undefined;
  if (path.isChecked(term) || path.isBlocked || path.relations.excludes(form, 0)) return undefined;
  return ground !== ASSUMED || isNumber(range) || path.identities.resolve(term).kind === 'parameter'
    ? { ground }
    : undefined;
}
