import assert from 'node:assert';
import { isFunction, isWritten, keyName, type Node } from '../../src/syntax/syntax';
import { attempt } from '../values/arbitraries';

/** The number of probes that one run may pass. It ends every loop and recursion. */
const FUEL = 1200;
const HUGE = 2n ** 1500n;

/** Can a call be put around the node without changing what the program does? */
function isProbed(node: Node): boolean {
  const { parent } = node;
  if (!parent || !/Expression$|^Identifier$|Literal$/.test(node.type) || isFunction(node) || isWritten(node))
    return false;
  if ('computed' in parent && 'key' in parent && parent.key === node && !parent.computed) return false;
  if (parent.type === 'Property' && parent.shorthand) return false;
  if (('id' in parent && parent.id === node) || ('label' in parent && parent.label === node)) return false;
  if (isFunction(parent)) return parent.body === node;
  if ('callee' in parent && parent.callee === node) return false;
  if (parent.type === 'MemberExpression')
    return parent.object === node ? !isLink(node) : keyName(node, parent.computed) === undefined;
  return !/^(?:ChainExpression|CatchClause|\w+Specifier|ImportDeclaration)$/.test(parent.type);
}

function isLink(node: Node): boolean {
  if (node.type === 'MemberExpression') return node.optional || isLink(node.object);
  return node.type === 'CallExpression' && (node.optional || isLink(node.callee));
}

/**
 * Runs a generated module, and calls its `main` with each list of arguments. The probes go into a copy of the code, so
 * the analysis never sees them. A `case` is observed as the result of its comparison.
 */
export function observe(code: string, nodes: readonly Node[], inputs: readonly unknown[][]): Map<Node, Set<unknown>> {
  const before: string[] = [];
  const after: string[] = [];
  const wrap = ({ range: [start, end] }: Node, opening: string, closing: string): void => {
    before[start] = (before[start] ?? '') + opening;
    after[end] = closing + (after[end] ?? '');
  };
  for (const [id, node] of nodes.entries()) {
    if (/^(?:For|ForOf|ForIn|While|DoWhile)Statement$/.test(node.parent?.type ?? '') && node.type === 'BlockStatement')
      wrap(node, '{ $(); ', '}');
    if (isProbed(node)) wrap(node, ` $(${id}, (`, '))');
  }
  const probed = Array.from(code, (character, at) => (after[at] ?? '') + (before[at] ?? '') + character).join('');
  const body = probed.replace(/^import .*/, '').replace(/^export /gm, '');

  const seen = new Map<Node, Set<unknown>>();
  const latest = new Map<Node, unknown>();
  const note = (node: Node, value: unknown): unknown => seen.set(node, (seen.get(node) ?? new Set()).add(value));
  let fuel = FUEL;
  const probe = (id = -1, value?: unknown): unknown => {
    const isHuge =
      typeof value === 'bigint' ? value > HUGE || value < -HUGE : typeof value === 'string' && value.length > 999;
    if (isHuge) fuel = 0;
    // The program may catch this, but nothing that it does afterwards is observed.
    if (--fuel < 0) throw new Error('Out of fuel');
    const node = nodes[id];
    if (!node) return value;
    note(node, value);
    const { parent } = node;
    if (parent?.type === 'SwitchStatement') latest.set(parent, value);
    if (parent?.type === 'SwitchCase') note(parent, latest.get(parent.parent) === value);
    return value;
  };
  const load = new Function('$', 'assert', `'use strict'; ${body}; return main;`);
  const main = attempt(() => load(probe, assert));
  for (const args of typeof main === 'function' ? inputs : []) {
    if (fuel < 0) break;
    fuel = FUEL;
    attempt(() => (main as (...args: unknown[]) => unknown)(...args));
  }
  return seen;
}
