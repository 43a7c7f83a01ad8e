import { childrenOf } from '../syntax/nodes';
import { isWrapper, type Node } from '../syntax/syntax';
import { evaluate, skip } from './expressions';
import type { Term } from './terms';
import type { Walk } from './walk';

/** Svelte's `{#if}` and `{#each}`. */
interface Block {
  readonly expression: Node;
  readonly children: readonly Node[];
  readonly else?: Node | null;
}

/** Syntax whose parts all run, in the order of the source.  Markup may skip or repeat parts, but writes only in handlers. */
const RUNS_ITS_PARTS =
  /^(?:JSX|Svelte|Astro|TSExportAssignment|Yield|Import|TaggedTemplate|Spread|Super$|PrivateIdentifier$|VariableDeclarator$)/;

function block(walk: Walk, node: Node, isLoop: boolean): void {
  const { expression, children, else: otherwise } = node as unknown as Block;
  const subject = evaluate(walk, expression);
  const body = (): void => children.forEach((child) => evaluate(walk, child));
  if (!isLoop) return walk.fork(node, subject, body, () => otherwise && evaluate(walk, otherwise));
  const { guard } = walk;
  walk.pass('iterating', subject);
  body();
  walk.guard = guard;
  if (otherwise) evaluate(walk, otherwise);
}

/** Walks syntax whose value the analysis does not know: `yield`, JSX, markup, and whatever another parser adds. */
export function foreign(walk: Walk, node: Node): Term {
  if (isWrapper(node)) return evaluate(walk, node.expression);
  const type: string = node.type;
  if (type === 'SvelteIfBlock' || type === 'SvelteEachBlock') block(walk, node, type === 'SvelteEachBlock');
  else if (RUNS_ITS_PARTS.test(type)) for (const child of childrenOf(walk.graphs.source, node)) evaluate(walk, child);
  else skip(walk, node);
  walk.forget();
  walk.handOver(node);
  return walk.unknown(node);
}
