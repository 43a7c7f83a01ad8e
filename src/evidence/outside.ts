import { calleeName, resolve, type Parameter, type Term } from '../graph/terms';
import {
  BODY_READERS,
  OUTSIDE_CALLBACKS,
  OUTSIDE_EVENTS,
  outsideOfName,
  SUBSCRIBERS,
  TERMINAL_SIZES,
} from '../platform/outside';
import { functionName, isCall, lastName, rewrap, type CallNode, type Node } from '../syntax/syntax';

const MAX_STEPS = 6;

/** The steps of the name that a term is read by, with `()` after what is called. */
export function stepsOfName(outer: Term, depth = 0): { steps: string[]; isGlobal: boolean } {
  const term = resolve(outer);
  if (term.kind === 'global') return { steps: term.name.split('.'), isGlobal: true };
  if (depth < MAX_STEPS && term.kind === 'call') {
    const { steps, isGlobal } = stepsOfName(term.callee, depth + 1);
    return { steps: [...steps.slice(0, -1), `${steps.at(-1)}()`], isGlobal };
  }
  if (depth < MAX_STEPS && term.kind === 'member') {
    const { steps, isGlobal } = stepsOfName(term.object, depth + 1);
    return { steps: [...steps, term.key ?? '[]'], isGlobal };
  }
  const id = term.kind === 'unknown' ? term.variable?.identifiers[0] : term.node;
  return { steps: [(id && lastName(id)) ?? ''], isGlobal: false };
}

/** The call that the function is passed to. */
export function callGiven(definition: Node): CallNode | undefined {
  const callback = rewrap(definition);
  const { parent } = callback;
  return parent && isCall(parent) && parent.callee !== callback ? parent : undefined;
}

function outsideOfParameter({ graph, index }: Parameter): string | undefined {
  const call = callGiven(graph.root);
  const name = call ? lastName(call.callee) : functionName(graph.root);
  const [event] = call?.arguments ?? [];
  if (SUBSCRIBERS.includes(name) && event?.type === 'Literal')
    return index === 0 ? OUTSIDE_EVENTS.get(String(event.value)) : undefined;
  const [place, from] = OUTSIDE_CALLBACKS.get(name) ?? [];
  return place === index && (call || name?.startsWith('on')) ? from : undefined;
}

/** Where the term itself is read from, if that is outside the program. */
export function outsideOf(term: Term): string | undefined {
  if (term.kind === 'parameter') return outsideOfParameter(term);
  if (term.kind === 'alias') {
    const call = resolve(term.inner);
    return call.kind === 'call' && call.args.length === 0 ? BODY_READERS.get(calleeName(call)) : undefined;
  }
  if (term.kind !== 'global' && term.kind !== 'member' && term.kind !== 'call') return undefined;
  const { steps, isGlobal } = stepsOfName(term);
  // With an argument, `json` sends a response.
  if (term.kind === 'call' && steps.at(-1) === 'json()' && term.args.length > 0) return undefined;
  return outsideOfName(steps, isGlobal);
}

/** Is it the width or the height of the terminal, which may be as little as 0? */
export const isTerminalSize = (term: Term): boolean =>
  term.kind === 'member' && TERMINAL_SIZES.includes(term.key) && outsideOf(term) !== undefined;
