import type { Analysis } from '../../../src/analysis/analysis';
import { callsNear } from '../../../src/analysis/nearby';
import { parsedBy } from '../../../src/analysis/operands';
import { isRewritten } from '../../../src/analysis/receivers';
import type { Traced } from '../../../src/analysis/traced';
import { COMMON_DAYS } from '../../../src/platform/time';
import { does } from '../../../src/platform/traits';
import type { Node } from '../../../src/syntax/syntax';

function splitOf(analysis: Analysis, list: Traced): Traced | undefined {
  const [split] = list.follow<Traced>((source, deeper) => {
    const { call, read } = source;
    if (call && isRewritten(analysis, source)) return [];
    if (call?.name === 'split' || does(call?.name, 'matches')) return [source];
    if (read?.key === 'groups') return deeper(read.object);
    return call?.receiver && /^(?:slice|map)$/.test(call.name ?? '') ? deeper(call.receiver) : [];
  });
  return split;
}

/** The split, the match or the sliced string that the value is a part of, parsed or not, with nothing taken off. */
export function wholeOf(analysis: Analysis, part: Traced | undefined): Traced | undefined {
  const wholes = part?.follow<Traced | undefined>((source, deeper) => {
    const { call, read } = source;
    const text = parsedBy(source);
    if (text) return deeper(text);
    if (does(call?.name, 'copiesPart')) return [call?.receiver];
    const list = read?.object ?? source.list;
    return [list && splitOf(analysis, list)];
  });
  return wholes?.every((each) => each?.same(wholes[0])) ? wholes[0] : undefined;
}

/** Is the date made on a day that every month has, or is its day set too? */
export function mindsDay(analysis: Analysis, date: Node): boolean {
  const [, month, day] = analysis.trace(date)?.source?.call?.args ?? [];
  if (month && (!day || Number(day.constant) <= COMMON_DAYS)) return true;
  return callsNear(analysis, date, 'setDate', 'setUTCDate').some(({ receiver }) => analysis.same(receiver, date));
}
