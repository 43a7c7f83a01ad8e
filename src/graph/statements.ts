import type { TSESTree } from '@typescript-eslint/utils';
import { lastName, type Node } from '../syntax/syntax';
import { BUDGETS } from './budgets';
import { childrenOf } from '../syntax/nodes';
import { endsBranch, mayAssert } from './assertions';
import type { Slot } from './environment';
import { evaluate } from './expressions';
import { declareEnum } from './literals';
import { countedLoop, eachLoop } from './loops';
import { OverBudget } from './maker';
import { assign } from './patterns';
import { resolve, type Site } from './terms';
import { type JumpTarget, type State, type Walk } from './walk';

export function execute(walk: Walk, node: Node, labels: readonly string[] = []): void {
  if (!walk.isReachable) return;
  // A statement that is passed over may hold a jump, so the whole function is given up.
  if (++walk.nesting > BUDGETS.nesting) throw new OverBudget();
  step(walk, node, labels);
  walk.nesting--;
}

function declare(walk: Walk, node: TSESTree.VariableDeclaration): void {
  for (const { id, init } of node.declare ? [] : node.declarations) {
    if (init) assign(walk, id, evaluate(walk, init));
    else if (node.kind !== 'var') assign(walk, id, walk.constant(node, undefined));
  }
}

function expressionStatement(walk: Walk, node: Node): void {
  const term = resolve(evaluate(walk, node));
  const call = term.kind === 'alias' ? resolve(term.inner) : term;
  if (call.kind !== 'call' || call.node.type !== 'CallExpression') return;
  const { index } = walk.graphs;
  if (mayAssert(call, lastName(call.node.callee), index) || endsBranch(call)) walk.pass('survived', call);
}

function jump(walk: Walk, node: TSESTree.BreakStatement | TSESTree.ContinueStatement): void {
  const isBreak = node.type === 'BreakStatement';
  const target = walk.targets.findLast(({ labels, kind }) =>
    node.label ? labels.includes(node.label.name) : kind === 'loop' || (isBreak && kind === 'switch'),
  );
  // The jump may pass through a `finally`.
  if (walk.attempted) walk.forget();
  target?.[isBreak ? 'breaks' : 'continues'].push(...walk.leave());
}

function breakable(
  walk: Walk,
  node: Node,
  kind: JumpTarget['kind'],
  labels: readonly string[],
  body: (breaks: State[]) => void,
): void {
  const target: JumpTarget = { labels, kind, breaks: [], continues: [] };
  walk.targets.push(target);
  body(target.breaks);
  walk.targets.pop();
  walk.meet(node, [...walk.leave(), ...target.breaks]);
}

function labeled(walk: Walk, node: TSESTree.LabeledStatement, outer: readonly string[]): void {
  const labels = [...outer, node.label.name];
  breakable(walk, node, 'block', labels, () => execute(walk, node.body, labels));
}

function switchStatement(walk: Walk, node: TSESTree.SwitchStatement): void {
  const left = evaluate(walk, node.discriminant);
  const matched = new Map<Node, State>();
  for (const branch of node.cases) {
    if (!branch.test) continue;
    const term = walk.record(branch, walk.binary(branch, left, '===', evaluate(walk, branch.test)));
    const before = walk.save();
    walk.test(term, true);
    matched.set(branch, walk.save());
    walk.restore(before);
    walk.test(term, false);
  }
  const unmatched = walk.leave();
  breakable(walk, node, 'switch', [], (breaks) => {
    for (const branch of node.cases) {
      const entry = matched.get(branch);
      walk.meet(branch, [...walk.leave(), ...(entry ? [entry] : unmatched)]);
      for (const statement of branch.consequent) execute(walk, statement);
    }
    if (matched.size === node.cases.length) breaks.push(...unmatched);
  });
}

/** Goes to where an exception lands: each slot holds what it did at `start`, or anything written to it since. */
function interrupt(walk: Walk, node: Node, start: State, writes: readonly { slot: Slot; site: Site }[]): void {
  walk.restore(start);
  walk.forget();
  walk.env.work += writes.length;
  const inputs = new Map<Slot, Site[]>();
  for (const { slot, site } of writes) {
    const before = inputs.has(slot) ? undefined : walk.held(slot, node);
    if (before) inputs.set(slot, [walk.site(before)]);
    inputs.get(slot)?.push(site);
  }
  for (const [slot, sites] of inputs) walk.env.set(slot, walk.merge(node, sites));
}

function tryStatement(walk: Walk, node: TSESTree.TryStatement): void {
  const start = walk.save();
  const outer = walk.attempted;
  const attempted = (walk.attempted ??= []);
  const from = attempted.length;
  execute(walk, node.block);
  const ends = walk.leave();
  if (node.handler) {
    interrupt(walk, node, start, attempted.slice(from));
    if (node.handler.param) assign(walk, node.handler.param, walk.unknown(node.handler.param));
    execute(walk, node.handler.body);
    ends.push(...walk.leave());
  }
  walk.attempted = outer;
  if (node.finalizer) {
    // The variables that a `finally` writes count as shared, so the paths that go on need not pass through it.
    interrupt(walk, node, start, attempted.slice(from));
    execute(walk, node.finalizer);
    if (!walk.isReachable) return;
  }
  walk.meet(node, ends);
  walk.forget();
}

export function returnValue(walk: Walk, node: Node, argument: Node | null): void {
  const term = argument ? evaluate(walk, argument) : walk.constant(node, undefined);
  walk.graph.returns.push(walk.site(term));
  walk.exit();
  walk.handOver(node);
  walk.isReachable = false;
}

function step(walk: Walk, node: Node, labels: readonly string[]): void {
  switch (node.type) {
    case 'ExpressionStatement':
      return expressionStatement(walk, node.expression);
    case 'VariableDeclaration':
      return declare(walk, node);
    case 'Program':
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      for (const statement of node.body) execute(walk, statement);
      // Leaving a block disposes of what `using` declared in it.
      if (node.body.some((statement) => statement.type === 'VariableDeclaration' && statement.kind.endsWith('using')))
        walk.forget();
      return;
    case 'IfStatement': {
      const { consequent, alternate } = node;
      return walk.fork(
        node,
        evaluate(walk, node.test),
        () => execute(walk, consequent),
        () => alternate && execute(walk, alternate),
      );
    }
    case 'ReturnStatement':
      return returnValue(walk, node, node.argument);
    case 'ThrowStatement':
      evaluate(walk, node.argument);
      walk.handOver(node);
      walk.isReachable = false;
      return;
    case 'ForStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return countedLoop(walk, node, labels);
    case 'ForOfStatement':
    case 'ForInStatement':
      return eachLoop(walk, node, labels);
    case 'BreakStatement':
    case 'ContinueStatement':
      return jump(walk, node);
    case 'SwitchStatement':
      return switchStatement(walk, node);
    case 'TryStatement':
      return tryStatement(walk, node);
    case 'LabeledStatement':
      return labeled(walk, node, labels);
    case 'TSEnumDeclaration':
      return declareEnum(walk, node);
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      if (node.declaration) execute(walk, node.declaration);
      return;
    case 'WithStatement':
      throw new OverBudget();
    case 'TSModuleDeclaration':
      return walk.forget();
    case 'FunctionDeclaration':
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TSImportEqualsDeclaration':
    case 'EmptyStatement':
      return;
    default:
      // A component's parser wraps the statements of its script in an element.
      if (/ScriptElement$|ReactiveStatement$/.test(node.type))
        for (const child of childrenOf(walk.graphs.source, node)) execute(walk, child);
      else evaluate(walk, node);
  }
}
