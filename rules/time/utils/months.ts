import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, termsAround, traced, Tracer, type Traced } from '../../../src/analysis/tracer';
import { calleeName, globalName, receiverTerm, resolve, type Call, type Term } from '../../../src/graph/terms';
import { COMMON_DAYS, DATE_WRITERS } from '../../../src/platform/time';
import { does } from '../../../src/platform/traits';
import { isFunction, type Node } from '../../../src/syntax/syntax';
import { highest } from '../../../src/values/questions';

/** One part of a text that was split, matched or cut. */
export interface TextPart {
  readonly read: Term;
  readonly whole: Term;
}

/** Does the callback of `map` do no more than to parse each part? */
function onlyParses(callback: Term | undefined): boolean {
  const term = callback && resolve(callback);
  if (term?.kind === 'global') return does(term.name, 'converts');
  return (
    term?.kind === 'function' &&
    isFunction(term.node) &&
    term.node.params.length === 1 &&
    /^(?:Call|Unary)Expression$/.test(term.node.body.type)
  );
}

function splitOf(tracer: Tracer, list: Traced): Term | undefined {
  const [whole] = tracer.read(list, (source): Term[] => {
    const { term } = source;
    const name = term.kind === 'call' ? calleeName(term) : undefined;
    if (name === 'split' || does(name, 'matches')) return [term];
    let inner = term.kind === 'member' && term.key === 'groups' ? term.object : undefined;
    if (term.kind === 'call' && (name === 'slice' || (name === 'map' && onlyParses(term.args[0]))))
      inner = receiverTerm(term);
    const found = inner && splitOf(tracer, partOf(source, inner));
    return found ? [found] : [];
  });
  return whole;
}

/** The part of a text that the value is, parsed or not, with nothing taken off. */
export function textPartOf(tracer: Tracer, value: Traced): TextPart | undefined {
  const source = tracer.sourceOf(value);
  if (!source) return undefined;
  const { term } = source;
  if (term.kind === 'unary' && term.operator === '+') return textPartOf(tracer, partOf(source, term.operand));
  if (term.kind === 'call' && term.args[0] && does(globalName(term), 'converts'))
    return textPartOf(tracer, partOf(source, term.args[0]));
  let whole = term.kind === 'member' ? splitOf(tracer, partOf(source, term.object)) : undefined;
  if (term.kind === 'call' && /^(?:slice|substr|substring)$/.test(calleeName(term) ?? '')) whole = receiverTerm(term);
  return whole && { read: term, whole };
}

/** Is 1 taken off the same part elsewhere? Then it was changed in place, or the next month is meant here. */
export function isCountedDown(analysis: Analysis, { read }: TextPart): boolean {
  return termsAround(read).some((term) => {
    const isDecrement = term.kind === 'unary' && term.operator === '--';
    const operand = isDecrement
      ? term.operand
      : term.kind === 'binary' && term.operator === '-'
        ? term.left
        : undefined;
    const part = operand && textPartOf(new Tracer(analysis), traced(operand));
    return part !== undefined && analysis.file.likelySame.same(part.read, read);
  });
}

/** The argument that a call gives as the day of the month. */
function dayGivenBy(call: Call): Term | undefined {
  const fields = DATE_WRITERS.get(calleeName(call)?.replace('Date.', ''));
  return fields && call.args[fields.indexOf('day')];
}

/** Is the date made on a day that every month has? */
function startsEarly(tracer: Tracer, date: Traced): boolean {
  const isEarly = (source: Traced): boolean => {
    const { term } = source;
    if (term.kind !== 'call') return false;
    const [only] = term.args;
    if (calleeName(term) === 'getTime') return startsEarly(tracer, partOf(source, receiverTerm(term) ?? term));
    if (!/^Date\b/.test(globalName(term) ?? ''))
      return /^startOf/.test(tracer.analysis.file.source.getText(term.callee.node));
    if (only && term.args.length === 1) return startsEarly(tracer, partOf(source, only));
    const day = dayGivenBy(term);
    const size = day && tracer.numberOf(partOf(source, day));
    return only !== undefined && (!day || (size !== undefined && size >= 1 && size <= COMMON_DAYS));
  };
  return tracer.read(date, (source) => [isEarly(source)]).includes(true);
}

/** Does the code see to the day when it sets the month: by an early day before, or by a correction after? */
export function mindsDay(analysis: Analysis, setter: Call): boolean {
  const date = receiverTerm(setter);
  if (!date || startsEarly(new Tracer(analysis), traced(date))) return true;
  const { likelySame, belief } = analysis.file;
  return [setter, resolve(date)].some((place) =>
    termsAround(place).some((term) => {
      const receiver = term.kind === 'call' && term !== setter ? receiverTerm(term) : undefined;
      const day = term.kind === 'call' && receiver && likelySame.same(receiver, date) ? dayGivenBy(term) : undefined;
      if (!day) return false;
      const isBefore = term.node.range[0] < setter.node.range[0];
      const isTestedFirst =
        term.guard !== setter.guard && term.guard?.kind === 'test' && term.guard.term.order > setter.order;
      return isBefore
        ? highest(belief.rangeOf(day)) <= COMMON_DAYS || globalName(resolve(day)) === 'Math.min'
        : isTestedFirst;
    }),
  );
}

/** Is it `new Date()`, whose day is whichever the code runs on? */
export function isToday(analysis: Analysis, date: Node): boolean {
  const term = analysis.termOf(date);
  return term?.kind === 'call' && globalName(term) === 'Date' && term.args.length === 0;
}
