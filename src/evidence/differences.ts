import { globalName, operandsOf, resolve, strip, type Binary, type Member, type Site, type Term } from '../graph/terms';
import { SIZES } from '../platform/containers';
import { does } from '../platform/traits';
import type { Condition } from '../program/conditions';
import type { Form, Quantity } from '../ranges/relations/relations';
import { isCall } from '../syntax/syntax';
import { isOrdering } from '../values/comparisons';
import { isConstant, quantity, scaled, shifted } from '../values/linear';
import { firstOf } from '../values/lists';
import { constantOf, lowest } from '../values/questions';
import { expectedLength } from './expectations';
import { shownBy } from './grounds';
import { forSomeCaller, isFilledFromInput, isInput, isOwnState, parameterBehind } from './inputs';
import { isTerminalSize } from './outside';
import type { Path } from './path';
import type { Search } from './search';
import { isZeroLiteral, operatorOf } from './shapes';
import { ASSUMED, INPUT, witness, type Ground, type Input, type Shown, type Witness } from './witness';

/** The node that names the thing whose length a term reads, for a report. */
function namedSize(term: Term, part: Quantity, path: Path, depth = 0): Term['node'] {
  const inner = resolve(term);
  if (
    inner.kind === 'member' &&
    inner.node.type === 'MemberExpression' &&
    path.identities.same(inner.object, part.term)
  )
    return inner.node.object;
  const operands = (inner.kind === 'binary' || inner.kind === 'unary') && depth < 4 ? operandsOf(inner) : [];
  return (
    operands.map((operand) => namedSize(operand, part, path, depth + 1)).find((node) => node !== part.term.node) ??
    part.term.node
  );
}

/** The factors and divisors of a product. */
function factorsOf(outer: Term, path: Path, depth = 0): Term[] {
  const term = path.identities.resolve(outer);
  const isProduct = term.kind === 'binary' && /^[*/]$/.test(term.operator) && depth < 3;
  return isProduct ? [term.left, term.right].flatMap((side) => factorsOf(side, path, depth + 1)) : [term];
}

/** A whole number of units in an input that nothing bounds, such as `Math.round(percent / 20)`. */
function isRoundedRatio({ term }: Quantity, path: Path): boolean {
  const { belief, typing } = path.file;
  const isRounded = term.kind === 'call' && does(globalName(term), 'rounds');
  const factors = isRounded && term.args[0] ? factorsOf(term.args[0], path) : [];
  const unknowns = factors.filter((factor) => constantOf(belief.rangeOf(factor)) === undefined);
  const isFree = (factor: Term): boolean => isInput(factor, path, false) && !isTested(factor, path);
  return factors.length > 1 && unknowns.every(isFree) && unknowns.some((factor) => !typing.sizeOf(factor));
}

/** Is there a test that puts an upper bound on the term? */
const isTested = (term: Term, path: Path): boolean =>
  path.isChecked(term) || (path.relations.highest(path.relations.formOf(term), { hopeful: true }) ?? 0) < Infinity;

/** The `a - b` of a difference, which may have had a constant added since. */
function differenceIn(term: Term): Binary | undefined {
  if (term.kind !== 'binary' || term.operator !== '+')
    return term.kind === 'binary' && term.operator === '-' ? term : undefined;
  const [left, addend] = [resolve(term.left), resolve(term.right)];
  if (addend.kind !== 'constant') return undefined;
  if (Number(addend.value) < 0) return term;
  return left.kind === 'binary' && left.operator === '-' && resolve(left.right).kind !== 'constant' ? left : undefined;
}

/** Why the parts of the form may take the values that make it negative. None if they cannot. */
function groundOfParts(form: Form, path: Path): Ground | undefined {
  const parts = [...form.factors];
  const isRatio = ([part, factor]: [Quantity, number]): boolean =>
    factor < 0 && !part.isSize && isRoundedRatio(part, path);
  const isExtent = ([part]: [Quantity, number]): boolean => part.isSize || isTerminalSize(part.term);
  if (!parts.some((each) => isExtent(each) || isRatio(each)) || parts.some(([part]) => path.isChecked(part.term)))
    return undefined;
  // With nothing taken off but a constant, an unknown that is added may make up for it.
  if (parts.every(([, factor]) => factor > 0) && !parts.every(isExtent)) return undefined;
  // Two lists of one object are kept in step with each other.
  if (parts.length > 1 && parts.every(([part]) => part.isSize && isOwnState(part.term))) return ASSUMED;

  const groundOf = ([part, factor]: [Quantity, number]): Ground | undefined => {
    const { term, isSize } = part;
    const isBad = (length: number): boolean => parts.length === 1 && length * factor + form.constant <= -1;
    const isOpen = (source: Term, { relations }: Path): boolean =>
      parts.length > 1 || relations.lowest(shifted(scaled(relations.sizeOf(source), factor), form.constant), 0) <= -1;
    const shown = shownBy(term, path, { isBad: (_, length) => isBad(length), isOpen }, isSize);
    const isWidth = factor > 0 && term.kind === 'member' && isSetting(term, path);
    if (shown ?? (isRatio([part, factor]) || isWidth || isInput(term, path, isSize))) return shown ?? INPUT;
    return term.kind === 'merge' ? undefined : ASSUMED;
  };
  const grounds = parts.map(groundOf);
  return grounds.every((ground) => ground !== undefined) ? groundOfAll(grounds) : undefined;
}

/** A call in the file whose arguments make the difference negative. */
function passedNegative(term: Term, parts: readonly Quantity[], path: Path): Shown | undefined {
  const graph = firstOf(parts, (part) => parameterBehind(part.term, path)?.graph);
  const calls = graph && !path.identities.bindings.has(graph) ? path.file.callees.callersOf(graph.root).calls : [];
  const call = calls.find((each) => {
    const further = graph && path.through(graph, each);
    const form = further?.relations.formOf(term);
    return form !== undefined && isConstant(form) && form.constant <= -1 && !further?.isBlocked;
  });
  return call && isCall(call.node) ? { kind: 'passed', call: call.node } : undefined;
}

/** A field that is set once at most, from a constant or an argument, or a property of one, as a configured width is. */
function isSetting(field: Member, path: Path): boolean {
  const { writers, graphs } = path.file;
  const holder = resolve(field.object);
  const stored = writers.ofMember(field)?.all;
  const isGiven = ({ term }: Site): boolean => resolve(term).kind === 'constant' || isInput(term, path, false);
  if (holder.kind === 'this') return stored?.length === 1 && stored.every(isGiven);
  const isStepped = graphs.index
    .accessesOf(field.key ?? '')
    .writes.some(({ parent }) => parent.type !== 'AssignmentExpression' || parent.operator !== '=');
  if (holder.kind !== 'member' || !isOwnState(holder) || isStepped) return false;
  return (writers.ofMember(holder)?.all.length ?? 0) === 0 || isSetting(holder, path);
}

/** For `xs?.length ?? 0`: the 0, which stands in for a length. */
function defaultLengthOf(term: Term, { file }: Path): { zero: Term; list: Term } | undefined {
  const inputs = term.kind === 'merge' && !term.loop ? term.inputs.map((input) => resolve(input.term)) : [];
  const [zero, length] = [inputs.find(isZeroLiteral), inputs.find((input) => file.typing.sizeOf(input))];
  return zero && length?.kind === 'member' ? { zero, list: length.object } : undefined;
}

/** A hasty search does not work out how far below 0 a difference gets, and takes it to be far. */
const FAR_BELOW_ZERO = -(2 ** 20);

/** Is there a length among the operands, or something that may stand for one? */
function mayInvolveLength(outer: Term, path: Path, depth = 0): boolean {
  const read = strip(outer);
  if (read.kind === 'member' && SIZES.has(read.key)) return true;
  const term = path.identities.resolve(outer);
  if (isTerminalSize(term)) return true;
  if (term.kind === 'binary' || term.kind === 'unary')
    return depth < 8 && operandsOf(term).some((operand) => mayInvolveLength(operand, path, depth + 1));
  if (term.kind === 'member') return SIZES.has(term.key) || path.file.callees.of(term) !== undefined;
  return term.kind === 'call' || (term.kind === 'merge' && defaultLengthOf(term, path) !== undefined);
}

/** Is it `limit - 3`, where a test on the way has found some length to be above that limit, which the caller chooses? */
function isCutFromLimit({ left, right }: Binary, path: Path): boolean {
  const limit = resolve(left);
  if (!path.isGuarded || resolve(right).kind !== 'constant' || !/^(?:parameter|member|merge)$/.test(limit.kind))
    return false;
  const isExceeded = (condition: Condition): boolean => {
    const test = condition.kind === 'test' ? condition.term : undefined;
    if (condition.kind !== 'test' || test?.kind !== 'binary' || !isOrdering(test.operator)) return false;
    const [larger, smaller] =
      test.operator.startsWith('>') === condition.outcome ? [test.left, test.right] : [test.right, test.left];
    const size = resolve(larger);
    return size.kind === 'member' && SIZES.has(size.key) && path.identities.same(smaller, limit);
  };
  return path.conditions.some(isExceeded) && isInput(limit, path, false);
}

/** A difference with a length that nothing keeps from going below 0. */
export function underflow(search: Search, term: Term, start: Path): Witness[] {
  const isDecrement = term.kind === 'unary' && term.operator === '--' && resolve(term.operand).kind === 'member';
  const core = differenceIn(term);
  if (!core && !isDecrement) return [];
  const isOfLimit = core === term && !mayInvolveLength(term, start) && isCutFromLimit(core, start);
  if (search.isHasty)
    return isOfLimit || mayInvolveLength(term, start)
      ? [witness('underflow', FAR_BELOW_ZERO, term, { isExact: false })]
      : [];
  const partsOf = (path: Path): Quantity[] => [...path.relations.formOf(term).factors.keys()];
  return forSomeCaller(search, start, partsOf, (path) => {
    const { relations } = path;
    const form = relations.formOf(term);
    if (isConstant(form)) {
      const hasLength =
        core !== undefined && [core.left, core.right].some((side) => search.file.typing.sizeOf(resolve(side)));
      return hasLength && form.constant < 0 && !path.isGuarded ? [witness('underflow', form.constant, term)] : [];
    }
    if (isOfLimit) {
      const isOpen = form.constant <= -2 && !path.isChecked(core.left) && !relations.excludes(form, -1);
      const input: Input = { kind: 'below', limit: core.left.node, least: -form.constant };
      const ground = isOpen ? (passedNegative(term, partsOf(path), path) ?? INPUT) : undefined;
      return ground ? [witness('underflow', -1, term, { input, ground, isExact: false })] : [];
    }
    const filled = core && strip(core.left);
    if (
      filled?.kind === 'member' &&
      filled.written &&
      form.factors.size === 1 &&
      isFilledFromInput(filled.object, filled.node, path)
    ) {
      const [value, length] = [form, relations.formOf(filled)].map((each) => relations.lowest(each)) as [
        number,
        number,
      ];
      const of = filled.node.type === 'MemberExpression' ? filled.node.object : filled.node;
      const input: Input = { kind: 'length', of, list: filled.object, length };
      return value <= -1 && length >= 0 ? [witness('underflow', value, term, { input, ground: INPUT })] : [];
    }
    const [[first] = []] = form.factors;
    const { zero, list } =
      (first && form.factors.size === 1 && form.constant <= -1 && defaultLengthOf(first.term, path)) || {};
    if (zero && list && !relations.excludes(form, form.constant) && !relations.excludes(relations.sizeOf(list), 0))
      return [
        witness('underflow', form.constant, term, {
          route: 'branch',
          ground: { kind: 'made', literal: zero.node, length: 0 },
        }),
      ];
    // What is never positive, as in `slice(0, -suffix.length - 1)`, counts from the end on purpose.
    const isNeverPositive = form.constant <= 0 && [...form.factors.values()].every((factor) => factor < 0);
    let ground = isNeverPositive ? undefined : groundOfParts(form, path);
    if (!ground || (ground === ASSUMED && !search.assumes)) return [];
    const least = relations.lowest(form, 0);
    // Sizes and positions are cut toward 0.
    if (least > -1) return [];
    const [only, factor] = (form.factors.size === 1 && [...form.factors][0]) || [];
    if (only?.isSize && factor !== undefined && factor > 0) {
      const shortest = Math.ceil(relations.lowest(quantity(only)));
      const isBad = (length: number): boolean => length * factor + form.constant <= -1;
      if (!isBad(shortest)) return [];
      if (ground === INPUT) ground = expectedLength(only.term, shortest, isBad, term.node, path) ?? INPUT;
      const length = Math.max(shortest, ('length' in ground && ground.length) || 0);
      const input: Input = { kind: 'length', of: namedSize(term, only, path), list: only.term, length };
      return [witness('underflow', length * factor + form.constant, term, { input, ground })];
    }
    const sides = core?.node.type === 'BinaryExpression' && core.operator === '-' ? core.node : undefined;
    const isOfWidth = sides && core === term && factor === 1 && sides.right.type === 'Literal';
    const input: Input | undefined = isOfWidth
      ? { kind: 'below', limit: sides.left, least: -form.constant }
      : sides && { kind: 'exceeds', larger: sides.right, smaller: sides.left, isEnough: core === term };
    if (relations.excludes(form, -1) && (relations.highest(form) ?? 0) >= 0) return [];
    if (ground === INPUT) ground = passedNegative(term, partsOf(path), path) ?? INPUT;
    const near = witness('underflow', -1, term, { input, ground, isExact: false });
    // Halved and rounded up, -1 is no longer negative.
    const far: Witness = {
      ...near,
      value: FAR_BELOW_ZERO,
      input: input?.kind === 'exceeds' ? { ...input, isEnough: false } : input,
    };
    return least === -Infinity ? [near, far] : [near];
  });
}

function startsAhead(counter: Term): boolean {
  const entry = counter.kind === 'merge' && counter.loop ? counter.inputs[0] : undefined;
  return entry !== undefined && operatorOf(resolve(entry.term)).startsWith('+');
}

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
  // A counter that is given a head start has room for its steps back.
  const isLikely = stepsBack && !parts.some(([part]) => startsAhead(part.term));
  // A constant that is added first makes room for all steps but a large one.
  const ground = !isLikely ? ASSUMED : form.constant > 0 ? INPUT : undefined;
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

/** The weakest of the grounds if one is merely assumed, and otherwise the firmest: one bad part is enough. */
function groundOfAll(grounds: readonly Ground[]): Ground {
  return grounds.includes(ASSUMED) ? ASSUMED : (grounds.find((ground) => ground !== INPUT) ?? INPUT);
}
