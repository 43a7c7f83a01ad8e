import type { Analysis } from '../../../src/analysis/analysis';
import { lastStepOf } from '../../../src/platform/names';
import { SECONDS, SIGNED_SECONDS, TIME_TAKERS, TOKEN_SIGNERS } from '../../../src/platform/time';
import { dottedNameOf } from '../../../src/program/dotted-names';
import { isCall, keyName, lastName, receiverOf, type CallNode, type Node } from '../../../src/syntax/syntax';

/** An argument, or the value of its property `key`, that must be in the unit. */
export interface Taken {
  readonly node: Node;
  readonly unit: number;
  readonly key?: string;
}

export const TAKER_NAMES = [...new Set([...TIME_TAKERS.keys(), ...TOKEN_SIGNERS].map(lastStepOf))];

function claimsOf(analysis: Analysis, argument: Node): Taken[] {
  const literal = analysis.sourceOf(argument);
  return (literal.type === 'ObjectExpression' ? literal.properties : []).flatMap((property) => {
    if (property.type !== 'Property') return [];
    const key = keyName(property.key, property.computed);
    return SIGNED_SECONDS.includes(key) ? [{ node: property.value, unit: SECONDS, key }] : [];
  });
}

export function timesTakenBy(analysis: Analysis, call: CallNode): Taken[] {
  const name = lastName(call.callee) ?? '';
  const { source, graphs } = analysis.file;
  // `Math.sign` shares its last name with the signer of tokens.
  const receiver = receiverOf(call);
  if (receiver && source.getText(receiver) === 'Math') return [];
  const callee = analysis.siteOf(call.callee)?.term;
  const dotted = callee && dottedNameOf(callee);
  if (TOKEN_SIGNERS.includes(dotted ?? '')) return call.arguments.flatMap((each) => claimsOf(analysis, each));
  const isMethod = receiver !== undefined && !graphs.index.definedKeys.has(name);
  const taker = TIME_TAKERS.get(dotted) ?? (isMethod ? TIME_TAKERS.get(`.${name}`) : undefined);
  if (!taker || call.arguments.length > (taker.most ?? Infinity)) return [];
  return taker.at.flatMap((at) => (call.arguments[at] ? [{ node: call.arguments[at], unit: taker.unit }] : []));
}

/** For a parameter that a helper passes on: what each of its callers gives. For any other value: itself. */
export function passedFor(analysis: Analysis, node: Node): Node[] {
  const term = analysis.termOf(node);
  if (term?.kind !== 'parameter' || term.node.type === 'RestElement') return [node];
  const given = analysis.file.callees
    .callersOf(term.graph.root)
    .calls.flatMap(
      (call) => (isCall(call.node) && term.index < call.args.length && call.node.arguments[term.index]) || [],
    );
  return given.length > 0 ? given : [node];
}
