import { resolve, type Term } from '../graph/terms';
import type { Quantity } from '../ranges/relations/relations';
import { lowest } from '../values/questions';
import { isInput } from './inputs';
import type { Path } from './path';
import type { Search } from './search';
import { ASSUMED, INPUT, witness, type Input, type Witness } from './witness';

/** `position - step`, where nothing keeps the position from being less than the step. */
export function stepBack(search: Search, term: Term, path: Path): Witness[] {
  const isDecrement = term.kind === 'unary' && term.operator === '--';
  if (!isDecrement && !(term.kind === 'binary' && /^[-+]$/.test(term.operator))) return [];
  if (search.isHasty) return [witness('stepBack', -1, term, { isExact: false })];
  const { relations, file } = path;
  const form = relations.formOf(term);
  const parts = [...form.factors];
  if (parts.length === 0 || parts.some(([part, factor]) => path.isChecked(part.term) || (part.isSize && factor > 0)))
    return [];

  const taken = parts.filter(([, factor]) => factor < 0);
  const mayStepBack = ([part]: [Quantity, number]): boolean =>
    part.term.kind === 'merge' &&
    !part.term.loop &&
    part.term.inputs.every(
      (input) => resolve(input.term).kind === 'constant' || resolve(input.term).kind === 'unary',
    ) &&
    lowest(file.belief.rangeOf(part.term)) < 0;
  const steps = parts.filter(mayStepBack);
  // The sum of two unknowns may be a position and the modulus, which keeps it from going negative.
  if (parts.length - taken.length - steps.length > 1) return [];
  if (steps.length + taken.length === 0 && form.constant >= 0) return [];
  const isStep = ([part]: [Quantity, number]): boolean => !part.isSize && isInput(part.term, path, false);
  const stepsBack = steps.length > 0 || (taken.length > 0 ? taken.every(isStep) : form.constant === -1);
  // A constant that is added first makes room for all steps but a large one.
  const ground = !stepsBack ? ASSUMED : form.constant > 0 ? INPUT : undefined;
  if ((ground === ASSUMED && !search.assumes) || relations.lowest(form, 0) >= 0) return [];
  const sides =
    taken.length > 0 && form.constant === 0 && term.node.type === 'BinaryExpression' && term.node.operator === '-'
      ? term.node
      : undefined;
  const input: Input | undefined = sides && {
    kind: 'exceeds',
    larger: sides.right,
    smaller: sides.left,
    isEnough: true,
  };
  return [witness('stepBack', -1, term, { ground, input, isExact: false })];
}
