import { calleeName, receiverTerm, stringOf, type Call, type Term } from '../../graph/terms';
import { does } from '../../platform/traits';
import type { Identities } from '../../program/identities';
import { isKnown, soleName } from '../../types/type';
import { constant, difference, isConstant, sum } from '../../values/linear';
import { constantOf, highest, isBigint, isNumber, lowest, mayBeFractional } from '../../values/questions';
import { atMost, equal, oneOf, type Fact } from '../../values/solver';
import { factsOf } from './facts';
import type { Form, Quantity, Relations } from './relations';

/** The length of a value that is made with a known length. */
export function exactLength(relations: Relations, term: Term, identities: Identities): Form | undefined {
  const { typing, writers, belief } = relations.file;
  const sizeOf = (part: Term): Form => relations.sizeOf(part, identities);
  if (term.kind === 'constant') return typeof term.value === 'string' ? constant(term.value.length) : undefined;
  if (term.kind === 'array') {
    const isFixed = term.spreads.length > 0 || (term.count > 0 && writers.isFrozen(term.node));
    return isFixed ? term.spreads.map(sizeOf).reduce((a, b) => sum(a, b), constant(term.count)) : undefined;
  }
  const whole = term.kind === 'item' ? term.iterable : term.kind === 'member' && term.index ? term.object : undefined;
  if (whole) return soleName(typing.of(whole)) === 'string' ? constant(1) : undefined;
  // A collection has as many keys as values and entries.
  if (term.kind === 'call' && does(calleeName(term), 'listsEntries')) {
    const collection = term.args[0] ?? receiverTerm(term);
    if (collection && typing.builtinOf(term)) return sizeOf(collection);
  }
  const builtin = typing.builtinOf(term)?.builtin;
  if (builtin?.length === 'one') return constant(1);
  if (term.kind !== 'call' || !builtin) return undefined;
  const receiver = receiverTerm(term);
  const [first] = term.args;
  // Only a few letters change their number with their case.
  if (receiver && does(builtin.name, 'changesCase')) return sizeOf(receiver);
  if (receiver && (builtin.length === 'receiver' || (builtin.length === 'range' && !first))) return sizeOf(receiver);
  if (builtin.length !== 'argument' || !first) return undefined;
  if (term.args.length > 1 && term.isNew)
    return term.args[2] && builtin.type !== 'Array' ? relations.formOf(term.args[2], identities) : undefined;
  const source = identities.resolve(first);
  const requested = source.kind === 'object' ? source.properties.get('length') : undefined;
  if (requested) return relations.formOf(requested, identities);
  const type = typing.of(first);
  if (!builtin.name.endsWith('.from') && (!isKnown(type) || isNumber(belief.rangeOf(first))))
    return relations.formOf(first, identities);
  // A Buffer has the bytes of a text, and not its characters.
  const isEncoded = builtin.type === 'Buffer' && soleName(type) === 'string';
  return isEncoded || soleName(type) === 'ArrayBuffer' ? undefined : sizeOf(first);
}

function sliceFacts(relations: Relations, size: Form, call: Call, whole: Form): Fact<Quantity>[] {
  const position = (argument: Term | undefined, absent: Form): Form => {
    const form = argument ? relations.formOf(argument) : absent;
    return isConstant(form) && form.constant < 0 ? sum(whole, form) : form;
  };
  const start = position(call.args[0], constant(0));
  const asked = difference(position(call.args[1], whole), start);
  // The author is taken to have asked for a range that is there.
  return [
    atMost(size, whole),
    atMost(asked, size),
    ...(isConstant(asked) && asked.constant < 0 ? [] : [atMost(size, asked)]),
  ];
}

/** A number in a known range has only so many digits. */
function digitFacts({ file }: Relations, size: Form, call: Call): Fact<Quantity>[] {
  const isMethod = calleeName(call) === 'toString';
  const number = isMethod ? receiverTerm(call) : calleeName(call) === 'String' ? call.args[0] : undefined;
  const range = number && file.belief.at({ term: number, guard: call.guard });
  if (!range || !(isNumber(range) || isBigint(range))) return [];
  const radix = Number(isMethod && call.args[0] ? constantOf(file.belief.rangeOf(call.args[0])) : 10);
  const ends = [lowest(range), highest(range)];
  const isBounded =
    radix >= 2 &&
    radix <= 36 &&
    !mayBeFractional(range) &&
    ends.every((end) => typeof end === 'bigint' || Number.isSafeInteger(end));
  const most = isBounded
    ? [atMost(size, constant<Quantity>(Math.max(...ends.map((end) => end.toString(radix).length))))]
    : [];
  return [atMost(constant<Quantity>(1), size), ...most];
}

/** What bounds the length `size` of `term`, where it is not known exactly. */
export function lengthFacts(relations: Relations, size: Form, term: Term): Fact<Quantity>[] {
  const { typing, conditions, writers } = relations.file;
  const total = (count: number, parts: readonly Term[]): Form =>
    parts.map((part) => relations.sizeOf(part)).reduce((a, b) => sum(a, b), constant(count));
  const atLeast = (count: number, parts: readonly Term[] = []): Fact<Quantity>[] => [atMost(total(count, parts), size)];
  // Anything but a string is as long as its text, which is not known.
  const isText = (part: Term): boolean =>
    soleName(typing.of(part)) === 'string' ||
    typing.builtinOf(relations.identities.resolve(part))?.builtin.length === 'range';
  const joined = (count: number, parts: readonly Term[]): Fact<Quantity>[] =>
    parts.every(isText) ? equal(total(count, parts), size) : atLeast(count, parts);
  switch (term.kind) {
    case 'template':
      return joined(term.fixedLength, term.parts);
    case 'binary':
      return term.operator === '+' ? joined(0, [term.left, term.right]) : [];
    case 'merge':
      if (term.loop) return [];
      return [
        oneOf(
          term.inputs.map((input) => [
            ...equal(size, relations.sizeOf(input.term)),
            ...factsOf(relations, conditions.along(input.guard).slice(-4)),
          ]),
        ),
      ];
    case 'member': {
      const sources = writers.ofMember(term);
      const lengths = sources?.all.slice(0, 8).map((site) => relations.sizeOf(site.term)) ?? [];
      const [first] = lengths;
      const isFixed =
        first &&
        lengths.length === sources?.all.length &&
        lengths.every((each) => isConstant(each) && each.constant === first.constant);
      return isFixed ? equal(size, first) : [];
    }
    case 'call':
      break;
    default:
      return [];
  }
  const receiver = receiverTerm(term);
  const whole = receiver && relations.sizeOf(receiver);
  if (whole && does(calleeName(term), 'replaces') && stringOf(term.args[1]) === '') return [atMost(size, whole)];
  switch (typing.builtinOf(term)?.builtin.length) {
    case 'nonEmpty':
      return [...atLeast(1), ...digitFacts(relations, size, term)];
    case 'atLeastArgument':
      return [
        ...(whole ? [atMost(whole, size)] : []),
        ...term.args.slice(0, 1).map((width) => atMost(relations.formOf(width), size)),
      ];
    case 'atLeastReceiver':
      return receiver ? atLeast(0, [receiver, ...term.args]) : [];
    case 'atMostReceiver':
      return whole ? [atMost(size, whole)] : [];
    case 'count':
      return [
        ...(whole ? [atMost(size, whole)] : []),
        ...term.args.slice(1, 2).flatMap((count) => equal(size, relations.formOf(count))),
      ];
    case 'range':
      return whole ? sliceFacts(relations, size, term, whole) : [];
    default:
      return digitFacts(relations, size, term);
  }
}
