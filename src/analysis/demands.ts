import type { Builtin, Requirement } from '../platform/builtin';
import { ELEMENTS } from '../platform/containers';
import { suggests } from '../platform/conventions';
import { GLOBAL_FUNCTIONS } from '../platform/globals';
import { METHODS, WIDTHS } from '../platform/methods';
import { lastStepOf, wordNamedBy } from '../platform/names';
import { does } from '../platform/traits';
import type { Use } from '../program/uses';
import {
  contains,
  enclosing,
  guardsThrow,
  isCall,
  isFunction,
  lastName,
  receiverOf,
  unwrap,
  type CallNode,
  type Node,
} from '../syntax/syntax';
import { isComparison, isOrdering, mirror } from '../values/comparisons';
import { isBitOperator } from '../values/operators';
import { bitsIn, isWithin, mayBeNegative } from '../values/questions';
import { covers, INT32, join, UINT32, word, type Value } from '../values/value';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

/** A value that goes into a built-in, and what the built-in asks of it. */
export interface Demand extends Requirement {
  readonly node: Node;
  /** The built-in or the typed array, as a report names it. */
  readonly by: string;
}

/** What the built-ins with each last name ask of their arguments. */
const DEMANDING = new Map<string, Takes[]>();
for (const { name, takes } of [...GLOBAL_FUNCTIONS.values(), ...[...METHODS.values()].flat()]) {
  if (takes) DEMANDING.set(lastStepOf(name), [...(DEMANDING.get(lastStepOf(name)) ?? []), takes]);
}

type Takes = NonNullable<Builtin['takes']>;

const isExtent = (requirement: Requirement | undefined): boolean => (requirement?.role ?? 'word') !== 'word';

const callsThat = (test: (takes: Takes) => boolean): string[] =>
  [...DEMANDING].filter(([, all]) => all.some(test)).map(([name]) => name);

/** The last names of the built-ins that have demands, that take a size, count or position, and that store a word. */
export const DEMANDING_CALLS = [...DEMANDING.keys()];
export const EXTENT_CALLS = callsThat((takes) => takes.some(isExtent));
export const WORD_CALLS = [...callsThat((takes) => takes.some((each) => each?.role === 'word')), 'fill'];

const demandsOf = ({ [INSIDE]: { file } }: Analysis, call: CallNode): readonly Takes[] | undefined =>
  DEMANDING.get(file.nodes.calledName(call) ?? '');

/** Is it spelled like one that takes a size, a count or a position there? This much needs no analysis. */
export const mayDemandExtent = (analysis: Analysis, call: CallNode, index: number): boolean =>
  demandsOf(analysis, call)?.some((takes) => isExtent(takes[index])) ?? false;

function elementDemand(analysis: Analysis, array: Node, node: Node): Demand | undefined {
  const by = analysis.typeNameOf(array);
  const store = ELEMENTS.get(by)?.store;
  return store && by !== undefined ? { ...store, node, by } : undefined;
}

function wordOfWidth(analysis: Analysis, { role, accepts }: Requirement, width: Node | undefined): Value | undefined {
  const bytes = role === 'word' && width ? analysis.constantOf(width) : undefined;
  return typeof bytes === 'number' && WIDTHS.includes(bytes) ? word(8 * bytes, mayBeNegative(accepts)) : undefined;
}

/** For a choice such as `new (wide ? Uint32Array : Uint16Array)(size)`: the first, where all ask the same. */
function chosenBuiltinOf(analysis: Analysis, call: CallNode): Builtin | undefined {
  const prefix = call.type === 'NewExpression' ? 'new ' : '';
  const all = (analysis.trace(call.callee)?.choices ?? []).map(({ dottedName }) =>
    GLOBAL_FUNCTIONS.get(`${prefix}${dottedName}`),
  );
  const [first] = all;
  return all.every((each) => each?.takes?.[0] === first?.takes?.[0]) ? first : undefined;
}

export function demandOnArgument(analysis: Analysis, call: CallNode, index: number): Demand | undefined {
  const node = call.arguments[index];
  if (
    !node ||
    !demandsOf(analysis, call) ||
    call.arguments.slice(0, index + 1).some(({ type }) => type === 'SpreadElement')
  )
    return undefined;
  const builtin = analysis.builtinOf(call) ?? chosenBuiltinOf(analysis, call);
  const receiver = receiverOf(call);
  if (builtin?.name === 'fill' && index === 0 && receiver) return elementDemand(analysis, receiver, node);
  // With more arguments, `Array` takes elements and `Date` takes a year.
  if (!builtin || ((builtin.type === 'Array' || builtin.type === 'Date') && !receiver && call.arguments.length > 1))
    return undefined;
  const requirement = builtin.takes?.[index];
  if (!requirement) return undefined;
  const accepts =
    (builtin.widthAt !== undefined && wordOfWidth(analysis, requirement, call.arguments[builtin.widthAt])) ||
    requirement.accepts;
  return { ...requirement, accepts, node, by: builtin.name };
}

/**
 * What a project's own `writeUint16(value)` takes by its name, unless its body takes higher bits. With more arguments,
 * nothing tells which is the value. It is no built-in, so whether it wraps or throws is not known.
 */
export function wordWrittenBy(analysis: Analysis, call: CallNode): Value | undefined {
  const [value, other] = call.arguments;
  const named = value && !other ? wordNamedBy(lastName(call.callee), 'ownWordWriter') : undefined;
  if (!value || !named || analysis.builtinOf(call)) return undefined;
  const takesMore = (use: Use): boolean =>
    use.role === 'operand'
      ? use.isLeft && use.operator.startsWith('>>') && Number(analysis.constantOf(use.other)) >= bitsIn(named)
      : bitsIn(demandOn(analysis, use)?.accepts ?? named) > bitsIn(named);
  return analysis.usesOf(value).some(takesMore) ? undefined : named;
}

/** The last names of the file's calls that are spelled like such a writer. */
export const ownWritersIn = (analysis: Analysis): string[] =>
  [...analysis.nodes.calls.keys()].filter((name) => suggests(name, 'ownWordWriter'));

/** The demand of a typed array on a value that is assigned to `target`. */
export function demandOnStore(analysis: Analysis, target: Node, value: Node): Demand | undefined {
  const member = unwrap(target);
  return member.type === 'MemberExpression' && member.computed
    ? elementDemand(analysis, member.object, value)
    : undefined;
}

export function demandOn(analysis: Analysis, use: Use): Demand | undefined {
  if (use.role === 'argument') return demandOnArgument(analysis, use.call, use.index);
  if (use.role === 'stored') return demandOnStore(analysis, use.target, use.node);
  // An element of the array literal that a typed array is made from.
  const maker = use.parent.type === 'ArrayExpression' ? use.parent.parent : undefined;
  return maker && isCall(maker) && maker.arguments[0] === use.parent
    ? elementDemand(analysis, maker, use.node)
    : undefined;
}

/** Does the use read only the low 32 bits, so that their sign makes no difference? */
export function readsBitsOnly(analysis: Analysis, use: Use): boolean {
  if (use.role === 'operand') return isBitOperator(use.operator);
  if (use.role === 'unary') return use.operator === '~';
  if (use.role === 'argument' && does(analysis.globalOf(use.call.callee), 'readsLowBits')) return true;
  const demand = demandOn(analysis, use);
  if (demand?.role !== 'word') return false;
  return demand.otherwise === 'wraps'
    ? isWithin(demand.accepts, join(INT32, UINT32))
    : covers(demand.accepts, INT32) && covers(INT32, demand.accepts);
}

/** Does the use ask whether the value is negative? Then the author knows that it can be. */
export function testsSign(analysis: Analysis, use: Use): boolean {
  if (use.role === 'argument') return does(analysis.globalOf(use.call.callee), 'dropsSign');
  if (use.role !== 'operand' || !isOrdering(use.operator)) return false;
  const limit = analysis.constantOf(use.other);
  const isBelow = use.operator.startsWith('<') === use.isLeft;
  const isStrict = use.operator.length === 1;
  return limit !== undefined && (limit < 0 || (limit <= 0 && isBelow === isStrict));
}

export const isAddition = (use: Use): boolean =>
  use.role === 'operand' && (use.operator === '+' || use.operator === '-');

/** The name of the global function that the value is passed to. */
export const passedTo = (analysis: Analysis, use: Use): string | undefined =>
  use.role === 'argument' ? analysis.globalOf(use.call.callee) : undefined;

/** Does the use tell NaN from a number? */
export const checksFinite = (analysis: Analysis, use: Use): boolean => does(passedTo(analysis, use), 'tellsNaN');

/** Is it the left side of `??`? */
export const isNullishTest = ({ role, parent }: Use): boolean =>
  role === 'tested' && 'operator' in parent && parent.operator.startsWith('??');

/** Does the use ask whether the value is truthy: as a condition, through `Boolean`, or as the result of a predicate? */
export function isTakenForBoolean(analysis: Analysis, use: Use): boolean {
  if (use.role === 'tested') return !isNullishTest(use) && unwrap(use.node).type !== 'LogicalExpression';
  if (use.role !== 'returned') return passedTo(analysis, use) === 'Boolean';
  const call = use.from.parent;
  return isCall(call) && call.arguments[0] === use.from && does(lastName(call.callee), 'takesPredicate');
}

/** Does the use allow for `undefined`, as a test or a default does? */
export function expectsUndefined(analysis: Analysis, use: Use): boolean {
  switch (use.role) {
    case 'tested':
      return true;
    case 'unary':
      return use.operator === 'typeof' || use.operator === '~';
    case 'object':
      return 'optional' in use.parent && use.parent.optional === true;
    case 'operand': {
      const other = analysis[INSIDE].termOf(use.other);
      return (
        (other?.kind === 'constant' && (other.value ?? undefined) === undefined) ||
        (use.operator === '|' && analysis.constantOf(use.other) === 0)
      );
    }
    default:
      return does(passedTo(analysis, use), 'testsValue');
  }
}

/** Is the use a test that throws on every value below, or above, some limit? */
export function rejects(use: Use, side: '<' | '>'): boolean {
  if (use.role !== 'operand' || !isComparison(use.operator) || !isOrdering(use.operator)) return false;
  const branch = use.parent.parent;
  const hasOtherWay = branch?.type === 'IfStatement' && branch.alternate !== null && side === '<';
  return (use.isLeft ? use.operator : mirror(use.operator)).startsWith(side) && !hasOtherWay && guardsThrow(use.parent);
}

/** The uses that `isSafe` does not hold for. What a function returns only where that is safe, its callers get so too. */
export function exposedUses(uses: readonly Use[], source: Node, isSafe: (use: Use) => boolean): Use[] {
  const home = enclosing(source, isFunction);
  const returns = uses.filter((use) => use.role === 'returned' && use.from === home);
  const staysHome = home !== undefined && returns.length > 0 && returns.every(isSafe);
  return uses.filter((use) => !isSafe(use) && (!staysHome || contains(home, use.node)));
}
