import type { Analysis } from '../../../src/analysis/analysis';
import { mayCallMethodOf } from '../../../src/analysis/receivers';
import type { Traced } from '../../../src/analysis/traced';
import { suggests } from '../../../src/platform/conventions';
import { lastStepOf, wordsOf } from '../../../src/platform/names';
import {
  DATE_TIME,
  HRTIME_PARTS,
  MILLISECONDS,
  TIME_FUNCTIONS,
  TIME_HEADERS,
  TIME_PROPERTIES,
  TOKEN_CLAIMS,
  type TimeSource,
} from '../../../src/platform/time';
import { operationOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { isDate } from '../timers';

/** `exp` is also short for an exponent and an expression, so the object must be named, or made, as a token. */
function isToken({ source }: Analysis, { node }: Traced, object: Traced): boolean {
  const holders = [node, ...object.sources.map((each) => each.node)];
  return holders.some((each) => suggests(wordsOf(source.getText(each)).join(' '), 'token'));
}

/** The unit in which a clock, a date or a protocol gives the value. */
export function timeSourceOf(analysis: Analysis, value: Traced): TimeSource | undefined {
  const { call, read } = value;
  if (isDate(value)) return { ...DATE_TIME, mayBeDate: true };
  if (call?.name === 'getTime') return mayCallMethodOf(analysis, value, ['Date']) ? DATE_TIME : undefined;
  if (call?.name === 'valueOf') return call.receiver && isDate(call.receiver) ? DATE_TIME : undefined;
  if (call) return TIME_FUNCTIONS.get(call.callee.dottedName) ?? TIME_HEADERS.get(call.args[0]?.text?.toLowerCase());
  if (read?.index && analysis.nodes.calls.has('hrtime') && read.object.source?.call?.global === 'process.hrtime')
    return HRTIME_PARTS[Number(read.index?.constant)];
  const key = read?.key ?? lastStepOf(value.dottedName);
  const row = TIME_PROPERTIES.get(key) ?? TIME_HEADERS.get(key.toLowerCase()) ?? TOKEN_CLAIMS.get(key);
  // What this file stores under the name is in whatever unit it chooses.
  if (!row || analysis.defines(key) || analysis.assigns(key)) return undefined;
  return !TOKEN_CLAIMS.has(key) || (read && isToken(analysis, value, read.object)) ? row : undefined;
}

/** The properties that the file takes for seconds, as in `new Date(job.start * 1000)`: each product, by the property's text. */
export function convertedProperties({ nodes, source }: Analysis): Map<string, Node> {
  const products = new Map<string, Node>();
  const visit = (node: Node): void => {
    const { operator, left, right } = operationOf(node) ?? {};
    if (!left || !right) return;
    if (operator === '+') visit(right);
    const isScaled = operator === '*' && right.type === 'Literal' && right.value === MILLISECONDS;
    if (isScaled && unwrap(left).type === 'MemberExpression') products.set(source.getText(left), node);
  };
  for (const name of ['Date', 'setTimeout', 'setInterval'])
    for (const call of nodes.callsOf(name)) call.arguments.forEach(visit);
  return products;
}

const namesOf = (wanted: (source: TimeSource) => boolean): string =>
  [TIME_FUNCTIONS, TIME_PROPERTIES, TOKEN_CLAIMS, TIME_HEADERS]
    .flatMap((table) => [...table].filter(([name, source]) => wanted(source) && !name?.startsWith('Date.')))
    .map(([name]) => (name?.startsWith('process.hrtime') ? 'hrtime' : lastStepOf(name)))
    .join('|');

/** The words by which a time is read, and those that give one another unit than milliseconds. */
export const READS_TIME = new RegExp(`\\b(?:Date|getTime|Retry-After|${namesOf(() => true)})\\b`, 'g');
export const CHANGES_UNIT = [
  new RegExp(`\\b(?:Retry-After|${namesOf(({ unit }) => unit !== MILLISECONDS)})\\b`),
  /[*/=] ?\(?(?:60|1_?000(?:_?000)*|1e-?[369]|0\.001)n?\b|\b(?:60|1_?000)\)? ?\*/,
  /\b(?:3_?600|86_?400|604_?800|2_?592_?000|31_?536_?000)\b/,
];
export const NAMES_SECONDS = /(?:Sec|_sec|\bsec)(?:ond)?s?\b|SEC(?:OND)?S?\b/;
