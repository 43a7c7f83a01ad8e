import { ELEMENTS } from '../platform/containers';
import { allowedBy } from '../types/declared-range';
import { isKnown, solidNames, valuesOf, type Type } from '../types/type';
import { applyBinary, applyUnary, isArithmeticOperator, isBitOperator } from '../values/operators';
import { constantOf, isNothing } from '../values/questions';
import {
  Also,
  ANY_BIGINT,
  ANY_NUMBER,
  ANYTHING,
  exactly,
  integers,
  intersect,
  join,
  NOTHING,
  only,
  orAlso,
  UINT32,
  type Value,
} from '../values/value';
import { globalBuiltin } from '../program/builtin-uses';
import { wordReadBy } from '../program/named-words';
import {
  receiverTerm,
  stringOf,
  strip,
  type Alias,
  type Call,
  type Cell,
  type Member,
  type Parameter,
  type Term,
} from '../graph/terms';
import type { Sources } from '../program/writers';
import { isGuessed, isTypeChecked } from '../program/guesses';
import type { Ranges } from './ranges';

/** The range of an operator or a pure built-in, given those of its operands. */
export function operate(ranges: Ranges, term: Term, rangeOf: (operand: Term) => Value): Value | undefined {
  if (term.kind === 'unary')
    return applyUnary(
      term.operator,
      /^[a-z!]/.test(term.operator) && term.operator !== 'numeric' ? NOTHING : rangeOf(term.operand),
    );
  if (term.kind === 'binary') {
    const { operator, left, right } = term;
    if (isArithmeticOperator(operator)) return applyBinary(operator, rangeOf(left), rangeOf(right));
    if (!isBitOperator(operator)) return only(Also.Boolean);
    const asMask = (side: Term): Value => {
      const named = ranges.outlook.ignoresNamed ? ranges.file.claim.rangeOf(side) : undefined;
      return named && constantOf(named) !== undefined ? named : rangeOf(side);
    };
    return applyBinary(operator, asMask(left), asMask(right));
  }
  const returns = term.kind === 'call' && !term.spread ? globalBuiltin(term)?.returns : undefined;
  return term.kind === 'call' && typeof returns === 'function' ? returns(term.args.map(rangeOf)) : undefined;
}

/** The range of a term, from the ranges of the terms that it is made of. */
export function transfer(ranges: Ranges, term: Term): Value {
  const value =
    operate(ranges, term, (operand) => ranges.at({ term: operand, guard: term.guard })) ?? byKind(ranges, term);
  const declared = ranges.outlook.trusts === 'nothing' ? undefined : ranges.file.typing.declaredRange(term);
  if (!declared) return value;
  const claimed = intersect(value, allowedBy(declared));
  const numeric = { ...claimed, also: claimed.also & (value.also & Also.Object ? 0 : -1) };
  // A value that contradicts its declaration is reported where it is stored.
  return isNothing(numeric) ? value : numeric;
}

function byKind(ranges: Ranges, term: Term): Value {
  switch (term.kind) {
    case 'constant':
      return exactly(term.value);
    case 'alias':
      return ofAlias(ranges, term);
    case 'merge':
      return ranges.joinOf(term.inputs);
    case 'member':
      return ofMember(ranges, term);
    case 'call':
      return ofCall(ranges, term);
    case 'parameter':
      return ofParameter(ranges, term);
    case 'cell':
      return ofCell(ranges, term);
    case 'item':
      return elementsOf(ranges, term.iterable) ?? withType(ranges, term, contentsOf(ranges, term.iterable));
    case 'unknown':
      return (term.variable && imported(ranges, term)) ?? byType(ranges, term);
    case 'template':
      return only(Also.String);
    case 'global':
      return byType(ranges, term);
    case 'this':
      return ANYTHING;
    default:
      return only(Also.Object);
  }
}

function byType({ file, isTrusting }: Ranges, term: Term): Value {
  const type = file.typing.of(term);
  if (isTrusting && type?.literals) return type.literals;
  if (isTrusting || !isKnown(type) || isTypeChecked(file)) return valuesOf(type);
  if (isGuessed(file, term)) return ANYTHING;
  return term.kind === 'member' && term.index ? orAlso(valuesOf(type), Also.Undefined) : valuesOf(type);
}

/** Keeps what is known of a value, and lets its type say the rest. */
function withType(ranges: Ranges, term: Term, value: Value | undefined): Value {
  const isCastAway = term.kind === 'alias' && value !== undefined && (value.also & Also.Object) !== 0;
  if (value && !isCastAway && !(value.numbers && value.bigints)) return value;
  const type = byType(ranges, term);
  const both = value ? intersect(value, type) : type;
  return isNothing(both) ? (value ?? type) : both;
}

const untuned = (value: Value): Value => (value.numbers ? ANY_NUMBER : value.bigints ? ANY_BIGINT : value);

function imported(ranges: Ranges, term: Term): Value | undefined {
  const constant = ranges.file.checker?.constantOf(term.node);
  if (constant === undefined) return undefined;
  return ranges.outlook.ignoresNamed ? untuned(exactly(constant)) : exactly(constant);
}

function ofAlias(ranges: Ranges, term: Alias): Value {
  if (term.reason === 'awaited') return withType(ranges, term, ofReturns(ranges, term));
  const inner = ranges.at({ term: term.inner, guard: term.guard });
  if (term.reason === 'optional') return orAlso(inner, Also.Undefined);
  if (term.reason === 'named') return ranges.outlook.ignoresNamed ? untuned(inner) : inner;
  return withType(ranges, term, inner);
}

function ofReturns(ranges: Ranges, term: Term): Value | undefined {
  const results = ranges.beyond && ranges.file.callees.resultsOf(term);
  if (!results || !(results.isSure || ranges.isTrusting)) return undefined;
  const { call, graph, returns } = results;
  return (call.kind === 'call' ? ranges.inside(graph, call) : ranges.beyond)?.joinOf(returns);
}

function ofSources(ranges: Ranges, sources: Sources | undefined): Value | undefined {
  if (!sources || sources.closure === 'open' || (sources.closure === 'likely' && !ranges.isTrusting)) return undefined;
  const value = sources.all.length > 0 ? ranges.beyond?.joinOf(sources.all) : undefined;
  // A field or a variable that only ever holds one number is a named constant.
  if (value && ranges.outlook.ignoresNamed && constantOf(value) !== undefined) return untuned(value);
  return value && sources.mayBeUnset && !ranges.isTrusting ? orAlso(value, Also.Undefined) : value;
}

/** The values in a typed array. */
function elementsOf(
  { file, isTrusting }: Ranges,
  array: Term,
  type: Type | undefined = file.typing.of(array),
): Value | undefined {
  const elements = solidNames(type).map((name) => ELEMENTS.get(name)?.values);
  if (elements.length === 0 || !elements.every((each) => each !== undefined)) return undefined;
  return isTrusting || !isGuessed(file, array, true) ? elements.reduce(join) : undefined;
}

/** The values that the file puts into a list, or that a call picks from, if there most likely are no others. */
function contentsOf({ file, isTrusting, beyond }: Ranges, term: Term, isPick = false): Value | undefined {
  if (!isTrusting || !beyond) return undefined;
  const contents = isPick && term.kind === 'call' ? file.elements.pickedBy(term) : file.elements.of(term);
  return contents?.isComplete && contents.sites.length > 0 ? beyond.joinOf(contents.sites) : undefined;
}

function ofMember(ranges: Ranges, member: Member): Value {
  const { typing, writers } = ranges.file;
  if (member.written && ranges.isTrusting) return withType(ranges, member, ranges.rangeOf(member.written));
  const size = typing.sizeOf(member);
  if (size && (size.isSure || ranges.isTrusting)) return size.range;
  const elements = member.index && elementsOf(ranges, member.object, typing.ofObject(member));
  // A name such as 'length' picks no element.
  if (elements && member.index && stringOf(member.index) !== undefined) return ANYTHING;
  // A read past the end gives `undefined`.
  if (elements) return ranges.isTrusting ? elements : orAlso(elements, Also.Undefined);
  const listed = member.index && typing.builtinOf(strip(member.object))?.builtin.elements;
  if (listed && ranges.isTrusting) return listed;
  const sources = ranges.beyond && writers.ofMember(member);
  // A key that is not in an object may be inherited, and `length` is a key of an array.
  const isLoose = sources?.mayBeUnset && member.index && !ranges.isTrusting && !isIndex(ranges, member.index, member);
  const stored =
    ofReturns(ranges, member) ??
    (isLoose ? undefined : ofSources(ranges, sources)) ??
    (member.index && contentsOf(ranges, member.object));
  return (
    (stored ? undefined : isImportedPath(member) ? imported(ranges, member) : undefined) ??
    withType(ranges, member, stored)
  );
}

function isIndex(ranges: Ranges, index: Term, { guard }: Member): boolean {
  return (ranges.at({ term: index, guard }).also & (Also.String | Also.Object)) === 0;
}

function isImportedPath(member: Member): boolean {
  let term: Term = member;
  for (let steps = 0; term.kind === 'member' && term.key !== undefined && steps < 4; steps++) term = strip(term.object);
  return term.kind === 'global' || (term.kind === 'unknown' && term.variable !== undefined);
}

function ofCall(ranges: Ranges, call: Call): Value {
  const use = ranges.file.typing.builtinOf(call);
  const returns = use && (use.isSure || ranges.isTrusting) ? use.builtin.returns : undefined;
  if (returns && typeof returns !== 'function') return returns;
  const list = use?.builtin.type === 'element' && (use.isSure || ranges.isTrusting) ? receiverTerm(call) : undefined;
  const elements = (list && elementsOf(ranges, list)) ?? contentsOf(ranges, call, true);
  if (elements) return ranges.isTrusting ? elements : orAlso(elements, Also.Undefined);
  // A built-in that is named but not trusted must not lend its type either.
  const result = withType(ranges, call, use ? undefined : ofReturns(ranges, call));
  const named = ranges.isTrusting ? wordReadBy(call, () => result) : undefined;
  return named && !ranges.file.callees.of(call) ? named : result;
}

function ofParameter(ranges: Ranges, parameter: Parameter): Value {
  const { callees, typing } = ranges.file;
  const { over, index, graph, node } = parameter;
  if (over) {
    const names = solidNames(typing.of(over.array));
    const isList = names.length > 0 && names.every((name) => name === 'Array' || ELEMENTS.has(name));
    if (over.role === 'index' && (isList || (ranges.isTrusting && names.length === 0)))
      return names[0] === 'Array' ? UINT32 : integers(0, Number.MAX_SAFE_INTEGER);
    if (over.role === 'index') return byType(ranges, parameter);
    return elementsOf(ranges, over.array) ?? withType(ranges, parameter, contentsOf(ranges, over.array));
  }
  if (parameter.settled) return withType(ranges, parameter, ofReturns(ranges, parameter.settled));
  // That today's callers pass only good values is no proof: a helper may well check its input.
  const callers =
    ranges.isTrusting && ranges.beyond && node.type !== 'RestElement' ? callees.callersOf(graph.root) : undefined;
  if (!callers?.isComplete || callers.calls.some((call) => call.spread)) return byType(ranges, parameter);
  const passed = callers.calls.map(
    ({ args, guard }) =>
      (args[index] ? ranges.beyond?.at({ term: args[index], guard }) : undefined) ?? only(Also.Undefined),
  );
  return withType(ranges, parameter, passed.reduce(join));
}

function ofCell(ranges: Ranges, cell: Cell): Value {
  const stored = ofSources(ranges, ranges.file.writers.ofVariable(cell.variable));
  return withType(ranges, cell, cell.written && ranges.isTrusting ? ranges.rangeOf(cell.written) : stored);
}
