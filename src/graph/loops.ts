import type { TSESTree } from '@typescript-eslint/utils';
import { keyName, receiverOf, unwrap, type LoopNode, type Node } from '../syntax/syntax';
import { isPlace, type Slot } from './environment';
import { evaluate } from './expressions';
import { readMember, readName, readThis } from './names';
import { assign } from './patterns';
import { execute } from './statements';
import type { Merge, Term } from './terms';
import type { JumpTarget, State, Walk } from './walk';

/** The term of a plain path such as `this.items`, read without walking it. */
function peek(walk: Walk, outer: Node | undefined, depth = 0): Term | undefined {
  const node = outer && unwrap(outer);
  if (node?.type === 'Identifier') return readName(walk, node, node.name);
  if (node?.type === 'ThisExpression') return readThis(walk, node);
  if (node?.type !== 'MemberExpression' || depth > 8) return undefined;
  const key = keyName(node.property, node.computed);
  const object = key === undefined ? undefined : peek(walk, node.object, depth + 1);
  return object && readMember(walk, node, object, key);
}

function slotOf(walk: Walk, change: Node): Slot | undefined {
  if (change.type === 'CallExpression') {
    const array = peek(walk, receiverOf(change));
    return array && walk.place(array, 'length', change);
  }
  if (change.type === 'MemberExpression') {
    const object = peek(walk, change.object);
    return object && walk.place(object, keyName(change.property, change.computed) ?? '', change);
  }
  const variable = walk.variableAt(change);
  return variable && walk.graphs.isWrittenIn(change, walk.graph) && walk.graphs.storage(variable) !== 'fixed'
    ? variable
    : undefined;
}

/** Gives each slot that the loop writes a merge, whose inputs from later rounds are added when the loop ends. */
function openMerges(walk: Walk, loop: Node, from: number): Map<Slot, Merge> {
  const merges = new Map<Slot, Merge>();
  const changes = walk.graphs.index.changesWithin([from, loop.range[1]]);
  walk.env.work += changes.length;
  // A property is found through its object, so the variables come first.
  for (const isName of [true, false]) {
    for (const change of changes) {
      const slot = (change.type === 'Identifier') === isName ? slotOf(walk, change) : undefined;
      const before = slot && !merges.has(slot) ? walk.held(slot, loop) : undefined;
      if (!slot || !before) continue;
      const node = isPlace(slot) ? slot.node : (slot.identifiers[0] ?? loop);
      const merge = walk.merge(node, [walk.site(before)], loop);
      merges.set(slot, merge);
      walk.nest?.merges.push(merge);
      walk.env.set(slot, merge);
    }
  }
  return merges;
}

/** `round` walks one round from the head of the loop; it adds to `exits` the paths that leave by the loop's test. */
function repeat(
  walk: Walk,
  node: Node,
  from: number,
  labels: readonly string[],
  round: (body: (statement: Node) => void, exits: State[]) => void,
): void {
  const outer = walk.nest;
  walk.nest ??= { start: walk.graph.terms.length, merges: [] };
  walk.forget();
  const merges = openMerges(walk, node, from);
  const target: JumpTarget = { labels, kind: 'loop', breaks: [], continues: [] };
  walk.targets.push(target);
  round((statement) => {
    execute(walk, statement);
    walk.meet(node, [...walk.leave(), ...target.continues]);
    if (target.continues.length > 0) walk.forget();
  }, target.breaks);
  walk.targets.pop();
  for (const [slot, merge] of walk.isReachable ? merges : []) merge.inputs.push(walk.site(walk.env.get(slot) ?? merge));
  walk.nest = outer;
  walk.meet(node, target.breaks);
  walk.forget();
}

function testLoop(walk: Walk, test: Node | null, exits: State[]): void {
  if (!test || !walk.isReachable) return;
  const term = evaluate(walk, test);
  if (term.kind === 'constant' && term.value) return;
  const before = walk.save();
  walk.test(term, false);
  exits.push(walk.save());
  walk.restore(before);
  walk.test(term, true);
  // A `do … while (false)` never comes round.
  if (term.kind === 'constant') walk.isReachable = false;
}

export function countedLoop(walk: Walk, node: LoopNode, labels: readonly string[]): void {
  const init = node.type === 'ForStatement' ? node.init : null;
  if (init?.type === 'VariableDeclaration') execute(walk, init);
  else if (init) evaluate(walk, init);
  repeat(walk, node, init?.range[1] ?? node.range[0], labels, (body, exits) => {
    if (node.type !== 'DoWhileStatement') testLoop(walk, node.test, exits);
    body(node.body);
    if (node.type === 'DoWhileStatement') testLoop(walk, node.test, exits);
    else if (node.type === 'ForStatement' && node.update && walk.isReachable) evaluate(walk, node.update);
  });
}

export function eachLoop(
  walk: Walk,
  node: TSESTree.ForOfStatement | TSESTree.ForInStatement,
  labels: readonly string[],
): void {
  const iterable = evaluate(walk, node.right);
  const isPlain = node.type === 'ForOfStatement' && !node.await;
  // The keys of `for…in` are those of `Object.keys`, and any that are inherited.
  const list =
    node.type === 'ForInStatement'
      ? walk.call(node, walk.leaf(node, { kind: 'global', name: 'Object.keys' }), [iterable], undefined)
      : iterable;
  repeat(walk, node, node.range[0], labels, (body, exits) => {
    exits.push(walk.save());
    walk.pass('iterating', iterable);
    const pattern = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : node.left;
    const element = isPlain || list !== iterable ? walk.item(pattern, list) : walk.unknown(pattern);
    if (isPlain) walk.visit(element);
    assign(walk, pattern, element);
    body(node.body);
  });
}
