import {
  globalName,
  operandsOf,
  resolve,
  strip,
  type Binary,
  type Member,
  type Site,
  type Term,
  type Unary,
} from '../graph/terms';
import { SIZES } from '../platform/containers';
import { does } from '../platform/traits';
import type { Form, Quantity } from '../ranges/relations/relations';
import { isCall } from '../syntax/syntax';
import { isConstant, quantity, scaled, shifted } from '../values/linear';
import { firstOf } from '../values/lists';
import { constantOf } from '../values/questions';
import { expectedLength } from './expectations';
import { lengthsBehind, otherSizeOf } from './extents';
import { shownBy } from './grounds';
import { forSomeCaller, isFilledFromInput, isInput, isKeptInput, isOwnState, parameterBehind } from './inputs';
import { isTerminalSize } from './outside';
import type { Path } from './path';
import type { Search } from './search';
import { isZeroLiteral } from './shapes';
import { ASSUMED, INPUT, witness, type Ground, type Input, type Shown, type Witness } from './witness';

const MAX_ADDENDS = 6;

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
function isRoundedRatio(term: Term, path: Path): boolean {
  const { belief, typing } = path.file;
  const isRounded = term.kind === 'call' && does(globalName(term), 'rounds');
  const factors = isRounded && term.args[0] ? factorsOf(term.args[0], path) : [];
  const unknowns = factors.filter((factor) => constantOf(belief.rangeOf(factor)) === undefined);
  const isFree = (factor: Term): boolean => isInput(factor, path, false) && !path.isChecked(factor);
  return factors.length > 1 && unknowns.every(isFree) && unknowns.some((factor) => !typing.sizeOf(factor));
}

/** The subtraction that a sum has, in whatever order it is written. Adding a negative constant is one too. */
function subtractionIn(term: Term, depth = 0): Binary | Unary | undefined {
  if (term.kind !== 'binary' && term.kind !== 'unary') return undefined;
  if (term.kind === 'unary') {
    const isTaken =
      term.operator === '--' ? resolve(term.operand).kind === 'member' : term.operator === '-' && depth > 0;
    return isTaken ? term : undefined;
  }
  if (!/^[-+]$/.test(term.operator)) return undefined;
  const [left, right] = [resolve(term.left), resolve(term.right)];
  if (term.operator === '-' && right.kind !== 'constant') return term;
  const inner = depth < MAX_ADDENDS ? firstOf([left, right], (each) => subtractionIn(each, depth + 1)) : undefined;
  const isNegative = (each: Term): boolean => each.kind === 'constant' && Number(each.value) < 0;
  const takesConstant = term.operator === '-' || isNegative(left) || isNegative(right);
  // The subtraction to name in a report is one of two unknowns.
  const isTelling = inner?.kind === 'binary' && inner.operator === '-' && resolve(inner.right).kind !== 'constant';
  return takesConstant && !isTelling ? term : inner;
}

/** Why the parts of the form may take the values that make it negative. None if they cannot. */
function groundOfParts(search: Search, place: Term, form: Form, path: Path): Ground | undefined {
  const parts = [...form.factors].map(([{ term, isSize }, factor]) => {
    const isRatio = factor < 0 && !isSize && isRoundedRatio(term, path);
    const isMeasure = isTerminalSize(term) || globalName(term) === 'Buffer.byteLength';
    const isLength = isSize || isMeasure || lengthsBehind(term, path).length > 0;
    const other = !isLength && search.seeksLatent ? otherSizeOf(term, place, path) : undefined;
    // A stored length that others are taken off is most often the longest of them.
    const isStored = isLength && !isSize && !(term.kind === 'merge' && term.loop);
    const isCarried = isStored && (factor < 0 || form.factors.size === 1 || search.seeksLatent);
    const isFree = isRatio || other === 'data' || isCarried || isMeasure;
    return { term, factor, isSize, isFree, isExtent: isLength || isRatio || other !== undefined };
  });
  if (!parts.some(({ isExtent }) => isExtent) || parts.some(({ term }) => path.isChecked(term))) return undefined;
  // With nothing taken off but a constant, an unknown that is added may make up for it, and so may a constant.
  const isMadeUp = form.constant >= 0 || !parts.every(({ isExtent }) => isExtent);
  if (parts.every(({ factor }) => factor > 0) && isMadeUp) return undefined;
  // Two lists of one object are kept in step with each other.
  if (parts.length > 1 && parts.every(({ term, isSize }) => isSize && isOwnState(term))) return ASSUMED;

  const grounds = parts.map(({ term, factor, isSize, isFree }): Ground | undefined => {
    const isBad = (_: Term, length: number): boolean => parts.length === 1 && length * factor + form.constant <= -1;
    const isOpen = (source: Term, { relations }: Path): boolean =>
      parts.length > 1 || relations.lowest(shifted(scaled(relations.sizeOf(source), factor), form.constant), 0) <= -1;
    const shown = shownBy(term, path, { isBad, isOpen, place: place.node }, isSize);
    const isWidth = factor > 0 && term.kind === 'member' && isSetting(term, path);
    if (shown ?? (isFree || isWidth || isInput(term, path, isSize) || (search.seeksLatent && isKeptInput(term, path))))
      return shown ?? INPUT;
    return term.kind === 'merge' ? undefined : ASSUMED;
  });
  // Where an input is taken off, one more length that is taken off only makes it worse.
  const isInputTaken = parts.some(({ factor }, at) => factor < 0 && grounds[at] && grounds[at] !== ASSUMED);
  const needed = grounds.filter(
    (_, at) => !(isInputTaken && grounds[at] === ASSUMED && parts[at]?.isSize && parts[at].factor < 0),
  );
  if (!needed.every((ground) => ground !== undefined)) return undefined;
  // One part that the program shows to be bad is enough.
  return needed.includes(ASSUMED) ? ASSUMED : (needed.find((ground) => ground !== INPUT) ?? INPUT);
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
  if (term.kind === 'binary' || term.kind === 'unary')
    return depth < 8 && operandsOf(term).some((operand) => mayInvolveLength(operand, path, depth + 1));
  return (
    term.kind === 'call' || isTerminalSize(term) || (term.kind !== 'constant' && lengthsBehind(term, path).length > 0)
  );
}

/** `form`, which is one length and a constant, for the shortest list that the tests let through. */
function ofOneLength(term: Term, form: Form, of: Term['node'], ground: Ground, path: Path): Witness[] {
  const [[only, factor] = []] = form.factors;
  if (!only || factor === undefined) return [];
  const shortest = Math.ceil(path.relations.lowest(quantity(only)));
  const isBad = (length: number): boolean => length * factor + form.constant <= -1;
  // After a test such as `length % 16`, the shortest length that is left need not be one that gets through.
  const isMasked = path.doubts.masked.has(path.identities.of(only.term));
  if (!isBad(shortest) || (shortest > 0 && isMasked)) return [];
  const firmest = (ground === INPUT && expectedLength(only.term, shortest, isBad, term.node, path)) || ground;
  const length = Math.max(shortest, ('length' in firmest && firmest.length) || 0);
  const input: Input = { kind: 'length', of, list: only.term, length };
  return [witness('underflow', length * factor + form.constant, term, { input, ground: firmest })];
}

/** The same, where the length has come through a field, a table or a call, or may be replaced by a default. */
function ofCarriedLength(
  search: Search,
  term: Term,
  form: Form,
  carrier: Term,
  factor: number,
  start: Path,
): Witness[] {
  return lengthsBehind(carrier, start).flatMap(({ term: length, path }) => {
    const carried = shifted(scaled(path.relations.formOf(length), factor), form.constant);
    const ground = path.isBlocked ? undefined : groundOfParts(search, term, carried, path);
    if (!ground || (ground === ASSUMED && !search.assumes) || length.kind !== 'member') return [];
    const of = length.node.type === 'MemberExpression' ? length.node.object : length.object.node;
    const found = carried.factors.size === 1 ? ofOneLength(term, carried, of, ground, path) : [];
    return found.filter(({ value }) => !start.relations.excludes(form, Number(value)));
  });
}

/** A negative value of a form with several parts, or with one that is no length. */
function ofSeveral(term: Term, core: Term, form: Form, ground: Ground, isEndless: boolean): Witness[] {
  const sides = core.node.type === 'BinaryExpression' && core.node.operator === '-' ? core.node : undefined;
  const [[only, factor] = [], other] = form.factors;
  const isEnough = core === term;
  let input: Input | undefined =
    sides?.right.type === 'Literal'
      ? undefined
      : sides && { kind: 'exceeds', larger: sides.right, smaller: sides.left, isEnough };
  if (only && !other && factor === 1)
    input = { kind: 'below', limit: isEnough && sides ? sides.left : only.term.node, least: -form.constant };
  const near = witness('underflow', -1, term, { input, ground, isExact: false });
  // Halved and rounded up, -1 is no longer negative.
  const far = {
    ...near,
    value: FAR_BELOW_ZERO,
    input: input?.kind === 'exceeds' ? { ...input, isEnough: false } : input,
  };
  return isEndless ? [near, far] : [near];
}

/** A sum with a size in it that nothing keeps from going below 0. */
export function underflow(search: Search, term: Term, start: Path): Witness[] {
  const core = subtractionIn(term);
  if (!core) return [];
  if (search.isHasty)
    return search.seeksLatent || mayInvolveLength(term, start)
      ? [witness('underflow', FAR_BELOW_ZERO, term, { isExact: false })]
      : [];
  const partsOf = (path: Path): Quantity[] => [...path.relations.formOf(term).factors.keys()];
  return forSomeCaller(search, start, partsOf, (path) => {
    const { relations } = path;
    const form = relations.formOf(term);
    if (isConstant(form)) {
      const hasLength = operandsOf(core).some((side) => search.file.typing.sizeOf(resolve(side)));
      return hasLength && form.constant < 0 && !path.isGuarded ? [witness('underflow', form.constant, term)] : [];
    }
    const filled = core.kind === 'binary' ? strip(core.left) : undefined;
    if (
      filled?.kind === 'member' &&
      filled.written &&
      form.factors.size === 1 &&
      isFilledFromInput(filled.object, filled.node, path)
    ) {
      const [value, length] = [relations.lowest(form), relations.lowest(relations.formOf(filled))];
      const of = filled.node.type === 'MemberExpression' ? filled.node.object : filled.node;
      const input: Input = { kind: 'length', of, list: filled.object, length };
      return value <= -1 && length >= 0 ? [witness('underflow', value, term, { input, ground: INPUT })] : [];
    }
    const [only, factor = 0] = (form.factors.size === 1 && [...form.factors][0]) || [];
    const { zero, list } = (only && form.constant <= -1 && defaultLengthOf(only.term, path)) || {};
    if (zero && list && !relations.excludes(form, form.constant) && !relations.excludes(relations.sizeOf(list), 0))
      return [
        witness('underflow', form.constant, term, {
          route: 'branch',
          ground: { kind: 'made', literal: zero.node, length: 0 },
        }),
      ];
    // What is never positive, as in `slice(0, -suffix.length - 1)`, counts from the end on purpose.
    const isNeverPositive = form.constant <= 0 && [...form.factors.values()].every((each) => each < 0);
    const ground = isNeverPositive ? undefined : groundOfParts(search, term, form, path);
    if (!ground || (ground === ASSUMED && !search.assumes)) return [];
    const least = relations.lowest(form, 0);
    // Sizes and positions are cut toward 0.
    if (least > -1) return [];
    if (only?.isSize && factor > 0) return ofOneLength(term, form, namedSize(term, only, path), ground, path);
    if (only && factor > 0 && lengthsBehind(only.term, path).length > 0)
      return ofCarriedLength(search, term, form, only.term, factor, path);
    if (relations.excludes(form, -1) && (relations.highest(form) ?? 0) >= 0) return [];
    const firmest = (ground === INPUT && passedNegative(term, partsOf(path), path)) || ground;
    return ofSeveral(term, core, form, firmest, least === -Infinity);
  });
}
