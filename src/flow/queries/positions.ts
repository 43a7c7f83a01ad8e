import { SEQUENCES } from '../../builtins/containers';
import { contains, isLoop, lastName, receiverOf, unwrap, type CallNode, type Node } from '../../syntax';
import { isComparison, isOrdering } from '../../values/comparisons';
import { difference, isConstant, quantity, shifted, sum } from '../../values/linear';
import { isArithmeticOperator, isBitOperator } from '../../values/operators';
import { mayBe } from '../../values/questions';
import { atMost } from '../../values/solver';
import type { Analysis, Use, Witness } from '../analysis';
import { testsIn } from '../conditions';
import { Path } from '../evidence/path';
import { Search } from '../evidence/search';
import { isInput, lengthMayBe } from '../evidence/sizes';
import { globalName, operandsOf, resolve, strip, type Term } from '../graph/terms';
import { stepsOf } from '../relations/definitions';
import { ZERO } from '../relations/facts';
import type { Form } from '../relations/relations';

/** Is it a string, an array or a typed array, or for all that is known may be? */
export function mayBeSequence(analysis: Analysis, node: Node): boolean {
  return analysis.typeNamesOf(node).every((name) => SEQUENCES.includes(name));
}

/** Is it an input that nothing keeps from being empty? */
export function mayBeEmpty(analysis: Analysis, node: Node, isStrict: boolean): boolean {
  const site = analysis.siteOf(node);
  const path = site && Path.at(analysis.file, site.guard);
  return (
    site !== undefined &&
    path !== undefined &&
    lengthMayBe(new Search(analysis.file, node, false, isStrict), site.term, 0, path) &&
    !path.isBlocked
  );
}

/**
 * A negative position counts from the end, which does harm only if it lands after the start: `slice(length - 2)` is
 * right for every length, `slice(length - 3)` is wrong for a length of 2. Gives the witness for which it does.
 */
export function landingInside(analysis: Analysis, call: CallNode, position: Node, found: Witness): Witness | undefined {
  const receiver = receiverOf(call);
  const [whole, site] = [receiver && analysis.siteOf(receiver), analysis.siteOf(position)];
  if (!whole || !site) return undefined;
  const { relations } = Path.at(analysis.file, site.guard);
  const size = relations.sizeOf(whole.term);
  const offset = difference(relations.formOf(site.term), size);
  if (!isConstant(offset) || found.input?.kind !== 'length') return found;
  const length = -offset.constant - 1;
  return length >= 2 && !relations.excludes(size, length)
    ? { ...found, value: -1, input: { ...found.input, length } }
    : undefined;
}

export interface Overrun {
  /** How far past the last element the index gets. */
  readonly by: number;
  /** The index is past the end whenever it is used. */
  readonly isAlways: boolean;
  /** The index is one step from a position that is in range. */
  readonly isOffset: boolean;
  /** The `<=` or the like that lets it through. */
  readonly test: Node | undefined;
}

/** An array of unknown length is taken to be this long, so that what only fails when it is empty does not count. */
const SOME_LENGTH = 1024;

function mentionsLength(outer: Term, depth = 0): boolean {
  const term = strip(outer);
  if (term.kind === 'member') return term.key === 'length' || term.key === 'byteLength';
  if (term.kind === 'parameter') return term.over?.role === 'index';
  return (
    depth < 5 &&
    operandsOf(term)
      .slice(0, 4)
      .some((operand) => mentionsLength(operand, depth + 1))
  );
}

/** Do the tests and the arithmetic on an index let it reach the length of the array, and no further bound it? */
export function overrunOf(analysis: Analysis, read: Node, array: Node, index: Node): Overrun | undefined {
  const { file } = analysis;
  const [site, object, element] = [analysis.siteOf(index), analysis.termOf(array), analysis.termOf(read)];
  if (!site || !object || !element) return undefined;
  const path = Path.at(file, site.guard);
  const { relations } = path;
  const isMade = object.kind === 'call' || object.kind === 'array' || object.kind === 'constant';
  if (!isMade && !mentionsLength(site.term) && ![...testsIn(path.conditions)].some(({ term }) => mentionsLength(term)))
    return undefined;

  const size = element.kind === 'member' ? relations.extentOf(element) : relations.sizeOf(object);
  const position = relations.formOf(site.term);
  const excess = difference(position, size);
  const isOpenEnded = (relations.highest(size) ?? 0) === Infinity;
  const assuming = isOpenEnded ? [atMost(shifted(ZERO, SOME_LENGTH), size)] : [];
  const most = Math.floor(relations.highest(excess, { goal: -1 + 1e-6, assuming }) ?? Infinity);
  if (
    !(most >= 0 && most <= (isOpenEnded ? 1 : 0)) ||
    path.isBlocked ||
    path.isChecked(site.term) ||
    path.isChecked(object)
  )
    return undefined;
  // A fixed length that a mask or a byte's range happens to reach is no sign of an off-by-one.
  if (
    !isOpenEnded &&
    !isConstant(excess) &&
    ![...position.factors.keys()].some(
      ({ term }) => term.kind === 'merge' || term.kind === 'call' || term.kind === 'parameter',
    )
  )
    return undefined;
  if ((relations.highest(excess, { goal: -1, hopeful: true, assuming }) ?? -1) < 0) return undefined;
  if (
    [...position.factors.keys()].some(({ term }) => path.doubts.masked.has(path.identities.of(term))) ||
    mayHaveGrown(analysis, array, object, site.term, element)
  )
    return undefined;
  if (!isConstant(excess) && !takesEveryValue(path, position, excess)) return undefined;
  return {
    by: most + 1,
    isAlways: isConstant(excess),
    isOffset: position.constant > 0,
    test: inclusiveTest(path, excess),
  };
}

/** A counter that strides may never be at the last value that its test allows. */
function takesEveryValue({ relations }: Path, position: Form, excess: Form): boolean {
  return [...position.factors].every(([part, factor]) => {
    const { term } = part;
    const entry = term.kind === 'merge' && term.loop ? term.inputs[0] : undefined;
    if (term.kind !== 'merge' || !entry) return Math.abs(factor) <= 1;
    const atStart = sum(excess, difference(relations.formOf(entry.term), quantity(part)), factor);
    if (isConstant(atStart) && atStart.constant >= 0) return true;
    // `i <= length` is reached by a stride whenever the length is a multiple of it, which is the ordinary case.
    const isReached = (step: number): boolean => step === 1 || (step > 1 && step < Infinity && position.constant === 0);
    return factor === 1 && stepsOf(relations, term)?.every(isReached) === true;
  });
}

/** Can the array be longer by now than the length that the index was made from? */
function mayHaveGrown(analysis: Analysis, array: Node, object: Term, index: Term, element: Term): boolean {
  const name = analysis.typeNameOf(array);
  if (name !== undefined && name !== 'Array') return false;
  const source = resolve(index);
  if (source.kind === 'member' && element.kind === 'member' && source.epoch !== element.epoch) return true;
  const { likelySame } = analysis.file;
  const isStore = (term: Term): boolean =>
    term.kind === 'member' &&
    term.index !== undefined &&
    term.node.parent?.type === 'AssignmentExpression' &&
    term.node.parent.left === term.node &&
    likelySame.same(term.object, object);
  // An array that is made here and filled by index has the length that the stores give it.
  return (
    object.kind !== 'parameter' &&
    object.kind !== 'member' &&
    element.graph.terms.slice(Math.max(0, element.order - 300), element.order + 300).some(isStore)
  );
}

function inclusiveTest({ conditions, relations }: Path, excess: Form): Node | undefined {
  for (const condition of conditions) {
    if (condition.kind !== 'test' || condition.term.kind !== 'binary') continue;
    const { operator, left, right, node } = condition.term;
    if (!isComparison(operator) || !isOrdering(operator) || (operator.length === 2) !== condition.outcome) continue;
    const gap = difference(relations.formOf(left), relations.formOf(right));
    const rest = operator.startsWith('<') === condition.outcome ? difference(gap, excess) : sum(gap, excess);
    if (isConstant(rest) && rest.constant === 0) return node;
  }
  return undefined;
}

/**
 * Is a neighbour, as in `xs[i + 1]`, computed with or taken apart with no test since the read? One that is only
 * compared, passed on or tested for first is a look-ahead that allows for the end.
 */
export function isUsedUnchecked(analysis: Analysis, read: Node): boolean {
  const { conditions } = analysis.file;
  const at = analysis.siteOf(read);
  const needsValue = (use: Use): boolean =>
    use.role === 'operand'
      ? isArithmeticOperator(use.operator) || isBitOperator(use.operator)
      : use.role === 'object' ||
        use.parent.type === 'VariableDeclarator' ||
        (use.role === 'argument' && analysis.builtinOf(use.call)?.isPure === true);
  return analysis.usesOf(read).some((use) => {
    const site = needsValue(use) ? analysis.siteOf(use.node) : undefined;
    return (
      at !== undefined &&
      site !== undefined &&
      resolve(site.term) === resolve(at.term) &&
      conditions.along(site.guard, at.guard).length === 0
    );
  });
}

/** Is the value used in the first round of its loop whatever else happens, with no test inside the loop before it? */
export function isReachedAtOnce(analysis: Analysis, node: Node, { loop }: Witness): boolean {
  const tests = [...testsIn(analysis.file.conditions.along(analysis.siteOf(node)?.guard))];
  // A variable that the loop changes may be a flag such as `first`.
  const isInside = (term: Term, body: Node): boolean =>
    contains(body, term.node) || (term.kind === 'merge' && term.loop === loop);
  return loop === undefined || !isLoop(loop) || !tests.some(({ term }) => isInside(term, loop.body));
}

/** Does the index count up from the value that the loop starts with? */
export function countsUp(analysis: Analysis, index: Node, loop: Node): boolean {
  const term = analysis.termOf(index);
  const { relations } = Path.at(analysis.file, undefined);
  return [...((term && relations.formOf(term).factors) ?? [])].some(
    ([{ term: part }, factor]) =>
      factor > 0 &&
      part.kind === 'merge' &&
      part.loop === loop &&
      stepsOf(relations, part)?.every((step) => step > 0) === true,
  );
}

/** For the rank `Math.ceil(length * share) - 1`: the input that the share is made from, if it may be 0. */
export function zeroShareOf(analysis: Analysis, index: Node): Node | undefined {
  const site = analysis.siteOf(index);
  const source = site && resolve(site.term);
  if (!site || source?.kind !== 'binary' || source.operator !== '-') return undefined;
  const rank = resolve(source.left);
  const product =
    rank.kind === 'call' && /^Math\.(?:ceil|round|floor)$/.test(globalName(rank) ?? '') ? rank.args[0] : undefined;
  const factorsOf = (outer: Term, depth: number): Term[] => {
    const term = resolve(outer);
    if (term.kind !== 'binary' || depth > 3) return [term];
    if (term.operator === '*') return [...factorsOf(term.left, depth + 1), ...factorsOf(term.right, depth + 1)];
    return term.operator === '/' && resolve(term.right).kind === 'constant' ? factorsOf(term.left, depth + 1) : [term];
  };
  const factors = product ? factorsOf(product, 0) : [];
  const { typing, belief } = analysis.file;
  const path = Path.at(analysis.file, site.guard);
  const share =
    factors.length === 2 && factors.some((factor) => typing.sizeOf(factor))
      ? factors.find((factor) => !typing.sizeOf(factor))
      : undefined;
  if (
    !share ||
    !isInput(share, path, false) ||
    path.isChecked(share) ||
    path.isBlocked ||
    !mayBe(belief.rangeOf(share), 0)
  )
    return undefined;
  const { relations } = path;
  return [share, rank].some((term) => relations.excludes(relations.formOf(term), 0)) ? undefined : share.node;
}
/** Is `end` the position `start` plus something, and so no count? */
export function isEndOf(analysis: Analysis, start: Node, end: Node): boolean {
  const [first, second] = [analysis.termOf(start), analysis.termOf(end)];
  if (!first || !second) return false;
  const { relations } = Path.at(analysis.file, undefined);
  const [from, to] = [relations.formOf(first), relations.formOf(second)];
  if (!isConstant(from) && [...from.factors].every(([part, factor]) => to.factors.get(part) === factor)) {
    // Taking as many elements as lie before the start is how an array is halved.
    const count = difference(to, from);
    return !isConstant(count) || count.constant > 0;
  }
  const search = unwrap(second.node);
  const resumes =
    search.type === 'CallExpression' &&
    analysis.builtinOf(search)?.yields === 'miss' &&
    search.arguments[1] &&
    analysis.termOf(search.arguments[1]);
  return !!resumes && !isConstant(from) && isConstant(difference(relations.formOf(resumes), from));
}

/** The one length that the tests on the way to a string leave it. */
export function testedLengthOf(analysis: Analysis, text: Node): { length: number; test: Node } | undefined {
  const site = analysis.siteOf(text);
  const { conditions, likelySame } = analysis.file;
  for (const condition of site ? conditions.along(site.guard) : []) {
    if (condition.kind !== 'test' || condition.term.kind !== 'binary' || !/^[!=]==?$/.test(condition.term.operator))
      continue;
    const [size, length] = [resolve(condition.term.left), resolve(condition.term.right)];
    const holds = condition.outcome === condition.term.operator.startsWith('=');
    if (
      holds &&
      site &&
      size.kind === 'member' &&
      size.key === 'length' &&
      length.kind === 'constant' &&
      typeof length.value === 'number' &&
      likelySame.same(size.object, site.term)
    ) {
      return { length: length.value, test: condition.term.node };
    }
  }
  return undefined;
}

/** The literals that a string is known to start or end with, by a test on the way to it. */
export function knownAffixes(analysis: Analysis, text: Node, method: 'startsWith' | 'endsWith'): Node[] {
  const site = analysis.siteOf(text);
  return analysis.file.conditions.along(site?.guard).flatMap((condition) => {
    const call = condition.kind === 'test' && condition.outcome ? condition.term.node : undefined;
    if (call?.type !== 'CallExpression' || call.arguments.length !== 1 || analysis.builtinOf(call)?.name !== method)
      return [];
    const receiver = receiverOf(call);
    return receiver && analysis.same(receiver, text) ? call.arguments : [];
  });
}

/** Is the place only reached when the list has an element, as the body of a loop over it is? */
export function isPerElement(analysis: Analysis, place: Node, list: Node): boolean {
  const [site, term] = [analysis.siteOf(place), analysis.termOf(list)];
  const relations = site && Path.at(analysis.file, site.guard).relations;
  return term !== undefined && relations !== undefined && relations.excludes(relations.sizeOf(term), 0);
}

/** For a slice of a string with constant bounds: its length, and the argument that spells just that number. */
export function sliceLengthOf(
  analysis: Analysis,
  node: Node,
): { count: number; call: Node; number: Node | undefined } | undefined {
  const call = analysis.sourceOf(node);
  const name =
    call.type === 'CallExpression' &&
    /^(?:slice|substring|substr|charAt|to(?:Lower|Upper)Case)$/.test(lastName(call.callee) ?? '')
      ? analysis.builtinOf(call)?.name
      : undefined;
  if (call.type !== 'CallExpression' || name === undefined) return undefined;
  if (name.startsWith('to')) return sliceLengthOf(analysis, receiverOf(call) ?? call.callee);
  if (name === 'charAt') return { count: 1, call, number: undefined };
  const [start, end] = call.arguments;
  const [from, to] = [start && analysis.constantOf(start), end && analysis.constantOf(end)];
  if (name === 'substr' && typeof to === 'number' && to > 0) return { count: to, call, number: end };
  if (typeof from !== 'number') return undefined;
  if (!end) return from < 0 && name !== 'substring' ? { count: -from, call, number: start } : undefined;
  return typeof to === 'number' && from >= 0 && to > from
    ? { count: to - from, call, number: from === 0 ? end : undefined }
    : undefined;
}
