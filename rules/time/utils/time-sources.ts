import type { Analysis } from '../../../src/analysis/analysis';
import { partOf, type Traced, type Tracer } from '../../../src/analysis/tracer';
import {
  calleeName,
  globalName,
  receiverTerm,
  resolve,
  stringOf,
  type Call,
  type Member,
  type Term,
} from '../../../src/graph/terms';
import { suggests } from '../../../src/platform/conventions';
import { lastStepOf, wordsOf } from '../../../src/platform/names';
import {
  HRTIME_PARTS,
  MILLISECONDS,
  TIME_FUNCTIONS,
  TIME_HEADERS,
  TIME_METHODS,
  TIME_PROPERTIES,
  TOKEN_CLAIMS,
  type TimeSource,
} from '../../../src/platform/time';
import { dottedNameOf } from '../../../src/program/dotted-names';
import { isCall, lastName, type Node } from '../../../src/syntax/syntax';
import { soleName } from '../../../src/types/type';
import { isComparison } from '../../../src/values/comparisons';
import { mayBeDateMethod, nameOf } from './callees';

export const isDateObject = ({ file }: Analysis, term: Term): boolean =>
  term.kind === 'call' ? term.isNew && globalName(term) === 'Date' : soleName(file.typing.written(term)) === 'Date';

const saysToken = (name: string | undefined): boolean => suggests(wordsOf(name).join(' '), 'token');

/** `exp` is also short for an exponent and an expression, and a cache may keep one in any unit. */
function isToken(tracer: Tracer, object: Traced, read: Member): boolean {
  if (read.node.type === 'MemberExpression' && saysToken(lastName(read.node.object))) return true;
  return tracer.sourcesOf(object).some(({ term }) => {
    const inner = term.kind === 'alias' ? resolve(term.inner) : term;
    const text = inner.kind === 'call' && globalName(inner) === 'JSON.parse' ? inner.args[0] : undefined;
    return saysToken(text ? tracer.analysis.file.source.getText(resolve(text).node) : nameOf(inner));
  });
}

function ofMember(tracer: Tracer, source: Traced, member: Member): TimeSource | undefined {
  const { key, index } = member;
  const object = partOf(source, member.object);
  if (index) {
    const pair = tracer.sourceOf(object)?.term;
    const isPair = pair !== undefined && globalName(pair) === 'process.hrtime';
    return isPair ? HRTIME_PARTS[tracer.numberOf(partOf(source, index)) ?? -1] : undefined;
  }
  const row = TIME_PROPERTIES.get(key) ?? TIME_HEADERS.get(key?.toLowerCase()) ?? TOKEN_CLAIMS.get(key);
  const names = tracer.analysis.file.graphs.index;
  // What this file stores under the name is in whatever unit it chooses.
  if (!row || key === undefined || names.definedKeys.has(key) || names.isAssigned(key)) return undefined;
  return !TOKEN_CLAIMS.has(key) || isToken(tracer, object, member) ? row : undefined;
}

function ofCall(analysis: Analysis, call: Call): TimeSource | undefined {
  const row = TIME_FUNCTIONS.get(dottedNameOf(call.callee));
  const receiver = receiverTerm(call);
  if (row || !receiver) return row;
  const name = calleeName(call);
  if (call.args.length > 0)
    return call.args.length === 1 ? TIME_HEADERS.get(stringOf(call.args[0])?.toLowerCase()) : undefined;
  if (name === 'valueOf') return isDateObject(analysis, resolve(receiver)) ? TIME_METHODS.get('getTime') : undefined;
  if (name !== 'getTime') return TIME_METHODS.get(name);
  const isPlayer = suggests(wordsOf(nameOf(resolve(receiver))).join(' '), 'player');
  return !isPlayer && mayBeDateMethod(analysis, call) ? TIME_METHODS.get(name) : undefined;
}

/** The unit in which a clock or a protocol gives the value. */
export function timeSourceOf(tracer: Tracer, source: Traced): TimeSource | undefined {
  const { term } = source;
  if (term.kind === 'global') return TIME_PROPERTIES.get(lastStepOf(term.name));
  if (term.kind === 'member') return ofMember(tracer, source, term);
  return term.kind === 'call' ? ofCall(tracer.analysis, term) : undefined;
}

const namesOf = (wanted: (source: TimeSource) => boolean): string =>
  [TIME_FUNCTIONS, TIME_METHODS, TIME_PROPERTIES, TOKEN_CLAIMS, TIME_HEADERS]
    .flatMap((table) => [...table].filter(([, source]) => wanted(source)))
    .map(([name]) => (name?.startsWith('process.hrtime') ? 'hrtime' : lastStepOf(name)))
    .join('|');

/** The names by which a time that is read, and not just spelled or named, comes in. */
const READ_TIMES = new RegExp(
  `\\b(?:Date|Retry-After|${namesOf(() => true).replace(/\b(?:parse|UTC)\|/g, '')})\\b`,
  'g',
);
const ANY_SOURCE = new RegExp(`\\b(?:Date|setTimeout|setInterval|Retry-After|${namesOf(() => true)})\\b`);
const OTHER_SOURCE = new RegExp(`\\b(?:Retry-After|${namesOf(({ unit }) => unit !== MILLISECONDS)})\\b`);
const SCALING =
  /[*/=] ?(?:60|1_?000(?:_?000)*|1e-?[369]|0\.001)n?\b|\b(?:60|1_?000) ?\*|\b(?:3_?600|86_?400|604_?800|2_?592_?000|31_?536_?000)\b/;
const NAMED_SECONDS = /(?:Sec|_sec|[-+,(.] ?sec)(?:ond)?s?\b|_SEC(?:OND)?S?\b/;

/** Does the text spell both a time and something that gives one another unit than milliseconds? Few files do. */
export const mayMixUnits = (text: string): boolean =>
  ANY_SOURCE.test(text) && [SCALING, OTHER_SOURCE, NAMED_SECONDS].some((sign) => sign.test(text));

/** Tells the expressions that a clock, a date or a protocol may reach. */
export const readTimesIn = (analysis: Analysis): ((node: Node) => boolean) =>
  analysis.reachOf(
    READ_TIMES,
    (parent) => isCall(parent) || parent.type === 'MemberExpression' || !isComparison(parent.operator),
  );
