import { lastName } from '../../syntax';
import { isConstant, quantity } from '../../values/linear';
import { highest, lowest } from '../../values/questions';
import { BUDGETS } from '../budgets';
import { calleeName, globalName, receiverTerm, resolve, type Binary, type Term } from '../graph/terms';
import type { Form, Quantity } from '../relations/relations';
import type { Path } from './path';
import type { Search } from './search';
import { witness, type Input, type Witness } from './witness';

/** The calls whose result is as short, or as long, as the input makes it. */
const FOLLOWS_INPUT =
  /^(?:filter|slice|subarray|substring|substr|trim\w*|split|concat|join|replace\w*|toString|toFixed|flat\w*|String|Object\.(?:keys|values|entries)|Array\.from|Buffer\.from|JSON\.stringify|encode)$/;

/**
 * Does the value come from outside the function, so that nothing in the function decides it? A field of `this`
 * counts if `withState`: a collection may be empty, but numbers in fields are mostly kept in step with each other.
 */
export function isInput(outer: Term, path: Path, withState: boolean, depth = 0): boolean {
  const term = path.identities.resolve(outer);
  const inner = (part: Term | undefined): boolean =>
    part !== undefined && depth < 6 && isInput(part, path, withState, depth + 1);
  switch (term.kind) {
    case 'parameter':
      return term.over ? term.over.role === 'element' && inner(term.over.array) : true;
    case 'this':
      return withState;
    case 'member':
      return inner(term.object);
    case 'item':
      return inner(term.iterable);
    case 'alias':
      return inner(term.inner);
    case 'template':
      return term.parts.some(inner);
    case 'binary':
      return withState && term.operator === '+' && (inner(term.left) || inner(term.right));
    case 'merge':
      return (
        !term.loop &&
        term.inputs.some((input) => inner(input.term)) &&
        term.inputs.every((input) => inner(input.term) || /^(?:constant|array)$/.test(resolve(input.term).kind))
      );
    case 'call': {
      const name = calleeName(term) ?? '';
      if (
        withState &&
        (name === 'filter' || ('callee' in term.node && /^readFile/.test(lastName(term.node.callee) ?? '')))
      )
        return true;
      return withState && FOLLOWS_INPUT.test(name) && (inner(receiverTerm(term)) || inner(term.args[0]));
    }
    default:
      return false;
  }
}

/** The function whose parameter the value is, or is read from. */
function parameterBehind(outer: Term, path: Path): Term | undefined {
  let term: Term | undefined = path.identities.resolve(outer);
  for (let steps = 0; term && steps < 6 && term.kind !== 'parameter'; steps++) {
    const next: Term | undefined =
      term.kind === 'member' ? term.object : term.kind === 'call' ? receiverTerm(term) : undefined;
    term = next && path.identities.resolve(next);
  }
  return term?.kind === 'parameter' ? term : undefined;
}

/**
 * Judges a claim about a function's input. If only this file calls the function, its callers decide what the input
 * is, and the claim must hold for one of them.
 */
function forSomeCaller(
  search: Search,
  path: Path,
  partsOf: (path: Path) => readonly Quantity[],
  judge: (path: Path) => Witness[],
): Witness[] {
  const found = judge(path);
  if (found.length === 0 || search.isHasty) return found;
  const graph = partsOf(path)
    .map((part) => parameterBehind(part.term, path)?.graph)
    .find((each) => each !== undefined && !path.identities.bindings.has(each));
  const callers = graph && search.file.callees.callersOf(graph.root);
  if (!graph || !callers?.isComplete) return found;
  if (path.crossings >= BUDGETS.evidenceReach || search.spend(callers.calls.length * 8)) return [];
  const holds = callers.calls.some(
    (call) => forSomeCaller(search, path.through(graph, call), partsOf, judge).length > 0,
  );
  return holds ? found : [];
}

/** The node that names the thing whose length a term reads, for a report. */
function namedSize(term: Term, part: Quantity, path: Path, depth = 0): Term['node'] {
  const inner = resolve(term);
  if (
    inner.kind === 'member' &&
    inner.node.type === 'MemberExpression' &&
    path.identities.same(inner.object, part.term)
  )
    return inner.node.object;
  const operands = inner.kind === 'binary' && depth < 4 ? [inner.left, inner.right] : [];
  return (
    operands.map((operand) => namedSize(operand, part, path, depth + 1)).find((node) => node !== part.term.node) ??
    part.term.node
  );
}

/** A length that may be 0 or 1. */
export function shortLengths(search: Search, term: Term, start: Path): Witness[] {
  if (term.kind !== 'member' || term.written || !search.file.typing.sizeOf(term) || term.key === 'byteOffset')
    return [];
  const of = term.node.type === 'MemberExpression' ? term.node.object : term.object.node;
  return [0, 1].flatMap((length) => {
    const found = witness('short', length, term, { input: { kind: 'length', of, length } });
    return search.isHasty ? [found] : lengthMayBe(search, term.object, length, start) ? [found] : [];
  });
}

/** Is the array an input that nothing keeps from having this length? */
export function lengthMayBe(search: Search, array: Term, length: number, start: Path): boolean {
  const partsOf = (path: Path): Quantity[] => [...path.relations.sizeOf(array).factors.keys()];
  const judge = (path: Path): Witness[] => {
    const parts = partsOf(path);
    const isFree =
      parts.length > 0 &&
      parts.every(
        (part) => part.isSize && (search.isStrict || isInput(part.term, path, true)) && !path.isChecked(part.term),
      );
    return isFree && !path.isChecked(array) && !path.relations.excludes(path.relations.sizeOf(array), length)
      ? [witness('short', length, array)]
      : [];
  };
  return forSomeCaller(search, start, partsOf, judge).length > 0;
}

/** A whole number of units in an input, such as `Math.round(percent / 20)`, which nothing bounds. */
function isRoundedRatio({ term }: Quantity, path: Path): boolean {
  const ratio =
    term.kind === 'call' && /^Math\.(?:round|floor|ceil|trunc)$/.test(globalName(term) ?? '') && term.args[0]
      ? resolve(term.args[0])
      : undefined;
  const hasFreeFactor = (outer: Term, depth: number): boolean => {
    const factor = path.identities.resolve(outer);
    if (factor.kind === 'binary' && /^[*/]$/.test(factor.operator) && depth < 3)
      return (
        hasFreeFactor(factor.left, depth + 1) || (factor.operator === '*' && hasFreeFactor(factor.right, depth + 1))
      );
    return isInput(factor, path, false) && !path.file.typing.sizeOf(factor) && !isTested(factor, path);
  };
  const isClamped = (outer: Term, depth: number): boolean => {
    const factor = path.identities.resolve(outer);
    if (factor.kind === 'binary')
      return depth < 3 && (isClamped(factor.left, depth + 1) || isClamped(factor.right, depth + 1));
    return (
      factor.kind !== 'constant' &&
      (!isInput(factor, path, false) || isTested(factor, path) || highest(path.file.belief.rangeOf(factor)) < 2 ** 30)
    );
  };
  return ratio?.kind === 'binary' && /^[*/]$/.test(ratio.operator) && hasFreeFactor(ratio, 0) && !isClamped(ratio, 0);
}

/** Is there a test that puts an upper bound on the term? */
const isTested = (term: Term, path: Path): boolean =>
  path.isChecked(term) || (path.relations.highest(path.relations.formOf(term), { hopeful: true }) ?? 0) < Infinity;

function isDifference(term: Term): term is Binary {
  if (term.kind !== 'binary') return false;
  const addend = resolve(term.right);
  return term.operator === '-' || (term.operator === '+' && addend.kind === 'constant' && Number(addend.value) < 0);
}

function hasFreeParts(search: Search, form: Form, path: Path): boolean {
  const parts = [...form.factors];
  const isRatio = ([part, factor]: [Quantity, number]): boolean =>
    factor < 0 && !part.isSize && isRoundedRatio(part, path);
  if (!parts.some((each) => each[0].isSize || isRatio(each)) || parts.some(([part]) => path.isChecked(part.term)))
    return false;
  // With nothing taken off but a constant, an unknown that is added may make up for it.
  if (parts.every(([, factor]) => factor > 0) && parts.some(([part]) => !part.isSize)) return false;
  const isWidth = ([part, factor]: [Quantity, number]): boolean =>
    factor > 0 && part.term.kind === 'member' && isSetting(part.term, path);
  return parts.every(
    (each) =>
      isRatio(each) ||
      isWidth(each) ||
      (search.isStrict ? each[0].term.kind !== 'merge' : isInput(each[0].term, path, each[0].isSize)),
  );
}

/** A field that is set once, from a constant or an argument, as a configured width is. */
function isSetting(field: Term & { kind: 'member' }, path: Path): boolean {
  const stored = path.file.writers.ofMember(field)?.all;
  return (
    stored?.length === 1 && stored.every(({ term }) => resolve(term).kind === 'constant' || isInput(term, path, false))
  );
}

/** A difference with a length that nothing keeps from going below 0. */
export function underflow(search: Search, term: Term, start: Path): Witness[] {
  const isDecrement = term.kind === 'unary' && term.operator === '--' && resolve(term.operand).kind === 'member';
  if (!isDifference(term) && !isDecrement) return [];
  const partsOf = (path: Path): Quantity[] => [...path.relations.formOf(term).factors.keys()];
  return forSomeCaller(search, start, partsOf, (path) => {
    const { relations } = path;
    const form = relations.formOf(term);
    if (isConstant(form)) {
      const hasLength =
        isDifference(term) && [term.left, term.right].some((side) => search.file.typing.sizeOf(resolve(side)));
      return hasLength && form.constant < 0 && !path.isGuarded ? [witness('underflow', form.constant, term)] : [];
    }
    if (!hasFreeParts(search, form, path)) return [];
    const least = relations.lowest(form, 0);
    if (least >= 0) return [];
    const [only, factor] = (form.factors.size === 1 && [...form.factors][0]) || [];
    if (only?.isSize && factor !== undefined && factor > 0) {
      const length = Math.ceil(relations.lowest(quantity(only)));
      const input: Input = {
        kind: 'length',
        of: namedSize(isDifference(term) ? term : term.kind === 'unary' ? term.operand : term, only, path),
        length,
      };
      return [witness('underflow', length * factor + form.constant, term, { input })];
    }
    const operands = 'left' in term.node && 'right' in term.node ? term.node : undefined;
    const input: Input | undefined = operands && { kind: 'exceeds', larger: operands.right, smaller: operands.left };
    return relations.excludes(form, -1) && (relations.highest(form) ?? 0) >= 0
      ? []
      : [witness('underflow', -1, term, { input, isExact: false })];
  });
}

/** `position - step`, where nothing keeps the position from being less than the step. */
export function stepBack(search: Search, term: Term, path: Path): Witness[] {
  const isDecrement = term.kind === 'unary' && term.operator === '--';
  if (!isDecrement && !(term.kind === 'binary' && /^[-+]$/.test(term.operator))) return [];
  const found = [witness('stepBack', -1, term, { isExact: false })];
  if (search.isHasty) return found;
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
  const isStep = ([part]: [Quantity, number]): boolean =>
    search.isStrict || (!part.isSize && isInput(part.term, path, false));
  const stepsBack =
    steps.length > 0 ||
    (taken.length > 0 ? taken.every(isStep) : form.constant < 0 && (form.constant === -1 || search.isStrict));
  return stepsBack && relations.lowest(form, 0) < 0 ? found : [];
}
