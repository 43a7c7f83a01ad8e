import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, type Traced, type Tracer } from '../../../src/analysis/tracer';
import { calleeName, operandsOf, type Call, type Term } from '../../../src/graph/terms';
import { DATE_GETTERS, type DateField } from '../../../src/platform/time';
import { mayBeDateMethod } from './callees';

/** A call that reads a field of a date. */
export interface FieldRead {
  readonly field: DateField;
  readonly call: Call;
}

export function fieldReadBy(analysis: Analysis, term: Term | undefined): FieldRead | undefined {
  if (term?.kind !== 'call' || term.args.length > 0) return undefined;
  const field = DATE_GETTERS.get(calleeName(term));
  return field && mayBeDateMethod(analysis, term) ? { field, call: term } : undefined;
}

/** A field with something added or taken off. `offset` is that amount, where it is a constant. */
export interface Shifted extends FieldRead {
  readonly offset: number | undefined;
}

function readsField(tracer: Tracer, value: Traced): boolean {
  const reads = (source: Traced): boolean =>
    fieldReadBy(tracer.analysis, source.term) !== undefined ||
    operandsOf(source.term).some((operand) => readsField(tracer, partOf(source, operand)));
  return tracer.read(value, (source) => [reads(source)]).includes(true);
}

/** The field that a sum starts from, if no other field has a part in it. */
export function shiftedFieldOf(tracer: Tracer, value: Traced): Shifted | undefined {
  const source = tracer.sourceOf(value);
  const read = fieldReadBy(tracer.analysis, source?.term);
  if (read) return { ...read, offset: 0 };
  if (source?.term.kind !== 'binary' || !/^[-+]$/.test(source.term.operator)) return undefined;
  const { operator, left, right } = source.term;
  const isTurned = operator === '+' && left.kind === 'constant';
  const start = shiftedFieldOf(tracer, partOf(source, isTurned ? right : left));
  const step = partOf(source, isTurned ? left : right);
  if (!start || readsField(tracer, step)) return undefined;
  const offset = (start.offset ?? NaN) + (tracer.numberOf(step) ?? NaN) * (operator === '+' ? 1 : -1);
  return { ...start, offset: Number.isNaN(offset) ? undefined : offset };
}
