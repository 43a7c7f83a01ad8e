import type { Analysis } from '../../../src/analysis/analysis';
import { calleeName, resolve, strip, type Call, type Term } from '../../../src/graph/terms';
import { lastStepOf } from '../../../src/platform/names';
import { TIMERS } from '../../../src/platform/time';
import { dottedNameOf } from '../../../src/program/dotted-names';
import { isCall, lastName, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isKnown, solidNames } from '../../../src/types/type';

const TIMER_NAMES = [...new Set([...TIMERS.keys()].map(lastStepOf))];

/** The names that a timer may be called by in this file, which is free to import one as `sleep`. */
export function timerNames({ file }: Analysis): string[] {
  const { text, scopeManager } = file.source;
  if (!/timers\/promises|promisify\(setTimeout\)/.test(text)) return TIMER_NAMES;
  const variables = (scopeManager?.scopes ?? []).slice(0, 2).flatMap((scope) => scope.variables);
  const aliases = variables.filter(({ defs: [first] }) => first && file.source.getText(first.node).includes('setT'));
  return [...new Set([...TIMER_NAMES, ...aliases.map(({ name }) => name)])];
}

/** The delay, if the call starts a timer and `mayMatter`, which goes by syntax, holds for it. */
export function delayOf(analysis: Analysis, call: CallNode, mayMatter: (delay: Node) => boolean): Node | undefined {
  const candidates = call.arguments.slice(0, 2);
  const [, second] = candidates;
  // Before a number stands the callback.
  const isNumber = second?.type === 'Literal' && typeof second.value === 'number';
  if (isNumber ? !mayMatter(second) : !candidates.some(mayMatter)) return undefined;
  const callee = analysis.siteOf(call.callee)?.term;
  const delay = candidates[TIMERS.get((callee && dottedNameOf(callee)) ?? '') ?? -1];
  return delay && delay.type !== 'SpreadElement' && mayMatter(delay) ? delay : undefined;
}

/** Is the receiver a `Date`, or of no known type while nothing shows another method of that name? */
export function mayBeDateMethod({ file }: Analysis, call: Call): boolean {
  const callee = strip(call.callee);
  if (callee.kind !== 'member' || call.isNew) return false;
  const type = file.typing.ofObject(callee);
  if (isKnown(type)) return solidNames(type).includes('Date');
  const receiver = resolve(callee.object);
  const isForeign = receiver.kind === 'call' && receiver.isNew;
  return !isForeign && !file.graphs.index.definedKeys.has(calleeName(call) ?? '');
}

/** The name by which the code reads the value, or calls for it. */
export function nameOf(term: Term): string | undefined {
  if (term.kind === 'member') return term.key;
  if (term.kind === 'cell' || term.kind === 'unknown') return term.variable?.name;
  return lastName(isCall(term.node) ? term.node.callee : term.node);
}
