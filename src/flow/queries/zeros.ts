import type { Node } from '../../syntax';
import { isConstant } from '../../values/linear';
import { isNumber, mayBe } from '../../values/questions';
import type { Analysis, Witness } from '../analysis';
import { Path } from '../evidence/path';
import { findWitness } from '../evidence/search';
import { isInput } from '../evidence/sizes';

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
  const witness = findWitness(
    file,
    count,
    { term, guard },
    ['short', 'constant'],
    ({ value, route }) => value === 0 && route !== 'firstRound',
    isStrict,
  );
  if (witness) return { witness };

  const path = Path.at(file, guard);
  const { relations, identities } = path;
  const form = relations.formOf(term);
  const range = file.belief.at({ term, guard });
  if (isConstant(form) || !mayBe(range, 0) || path.isChecked(term) || path.isBlocked || relations.excludes(form, 0))
    return undefined;
  // A remainder is 0 for every multiple, a difference when its sides are equal, and a clamp at its limit.
  const source = identities.resolve(term);
  const isRemainder = source.kind === 'binary' && source.operator === '%';
  const isDifference =
    source.kind === 'binary' &&
    source.operator === '-' &&
    [...form.factors.keys()].every((part) => isInput(part.term, path, part.isSize));
  const isClamped =
    source.kind === 'call' && analysis.builtinOf(source.node)?.name === 'Math.max' && range.numbers?.min === 0;
  return isRemainder || isDifference || isClamped || (isStrict && (isNumber(range) || source.kind === 'parameter'))
    ? {}
    : undefined;
}
