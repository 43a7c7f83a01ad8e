import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../src/analysis/analysis';
import type { Traced } from '../../src/analysis/traced';
import { lastStepOf } from '../../src/platform/names';
import { TIMERS } from '../../src/platform/time';
import { onCall, type Listener } from '../../src/report/listeners';
import { isFunction, type Node } from '../../src/syntax/syntax';
import { soleName } from '../../src/types/type';

/** The names that a timer may be called by in this file, which is free to import one as `sleep`. */
function timerNames({ source }: Analysis): string[] {
  if (!/timers\/promises|promisify|AbortSignal/.test(source.text)) return ['setTimeout', 'setInterval'];
  const variables = (source.scopeManager?.scopes ?? []).slice(0, 2).flatMap((scope) => scope.variables);
  const aliases = variables.filter(({ defs: [first] }) => first && source.getText(first.node).includes('setT'));
  return [...new Set([...[...TIMERS.keys()].map(lastStepOf), ...aliases.map(({ name }) => name)])];
}

/** Listens for the delays of timers. One that is a literal is passed over unless it `matters`. */
export function onDelay(
  analysis: Analysis,
  matters: (literal: number) => boolean,
  check: (delay: Node, call: TSESTree.CallExpression) => void,
): Listener {
  return onCall(timerNames(analysis), (call) => {
    const last = call.arguments[1] ?? call.arguments[0];
    if (!last || isFunction(last)) return;
    if (last.type === 'Literal' && typeof last.value === 'number' && !matters(last.value)) return;
    const delay = call.arguments[TIMERS.get(analysis.trace(call.callee)?.dottedName ?? '') ?? -1];
    if (delay && delay.type !== 'SpreadElement') check(delay, call);
  });
}

export const isDate = (value: Traced): boolean => soleName(value.type) === 'Date';
