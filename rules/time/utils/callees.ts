import type { Analysis } from '../../../src/analysis/analysis';
import { calleeName, globalName, resolve, stringOf, strip, type Call, type Term } from '../../../src/graph/terms';
import { TIMERS } from '../../../src/platform/time';
import { isCall, keyName, lastName, type CallNode, type Node } from '../../../src/syntax/syntax';
import { isKnown, solidNames } from '../../../src/types/type';

const MAX_STEPS = 4;

const moduleName = (source: string): string => source.replace(/^node:/, '');

/** The dotted name of a global, or of what a module exports: `Date.now`, `timers/promises.setTimeout`. */
export function dottedNameOf(outer: Term, depth = 0): string | undefined {
  const term = resolve(outer);
  if (term.kind === 'global') return term.name;
  if (depth >= MAX_STEPS) return undefined;
  if (term.kind === 'member') {
    const owner = term.key === undefined ? undefined : dottedNameOf(term.object, depth + 1);
    return owner && `${owner}.${term.key}`;
  }
  if (term.kind === 'call') {
    const [first] = term.args;
    if (first && dottedNameOf(term.callee, depth + 1) === 'util.promisify')
      return dottedNameOf(first, depth + 1) === 'setTimeout' ? 'timers/promises.setTimeout' : undefined;
    const source = globalName(term) === 'require' ? stringOf(first) : undefined;
    return source && moduleName(source);
  }
  const definition = term.kind === 'unknown' ? term.variable?.defs[0] : undefined;
  if (definition?.type !== 'ImportBinding' || definition.parent.type !== 'ImportDeclaration') return undefined;
  const source = moduleName(definition.parent.source.value);
  return definition.node.type === 'ImportSpecifier' ? `${source}.${keyName(definition.node.imported, false)}` : source;
}

/** The last step of a dotted name, by which its calls are listed. */
export const lastStepOf = (name: string | undefined): string => name?.slice(name.lastIndexOf('.') + 1) ?? '';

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
