import { definitionOf, type Node, type Variable } from '../syntax/syntax';
import type { Graphs } from './graphs';
import { homeOf, isVar, rootOf } from './variables';

/** The outermost function below `home` that holds the node, or the node itself. */
function holderIn(home: Node, node: Node): Node {
  let holder = node;
  for (let root = rootOf(node); root !== home && root.parent; root = rootOf(root)) holder = root;
  return holder;
}

/** Finds the closures that may read a `var` before its declaration has run. A `let` would throw; a `var` is undefined. */
export class Hoisting {
  private readonly mentions = new Map<Node, ReadonlyMap<Node, number>>();
  private readonly starts = new Map<Node, number>();

  constructor(private readonly graphs: Graphs) {}

  mayBeUnset(variable: Variable, reader: Node): boolean {
    const definition = definitionOf(variable);
    if (!definition || !isVar(variable)) return false;
    const home = homeOf(variable);
    const holder = holderIn(home, reader);
    let start = this.starts.get(holder);
    if (start === undefined) {
      const from =
        holder.type === 'FunctionDeclaration' ? (this.firstMentions(home).get(holder) ?? Infinity) : holder.range[0];
      this.starts.set(holder, (start = this.graphs.of(home).handovers.find((position) => position > from) ?? Infinity));
    }
    return start <= definition.node.range[1];
  }

  /** For each function that `home` declares: the first place that names it, or names a function that leads to it. */
  private firstMentions(home: Node): ReadonlyMap<Node, number> {
    const known = this.mentions.get(home);
    if (known) return known;
    const named = new Map<Node, Node[]>();
    for (const declaration of this.graphs.index.functionsOf(home)) {
      const variable = declaration.id && this.graphs.index.variables.get(declaration.id);
      for (const { identifier } of variable?.references ?? []) {
        const holder = holderIn(home, identifier);
        if (!named.has(holder)) named.set(holder, []);
        named.get(holder)?.push(declaration);
      }
    }
    const first = new Map<Node, number>();
    const places = [...named.keys()].filter(({ type }) => type !== 'FunctionDeclaration');
    for (const place of places.sort((a, b) => a.range[0] - b.range[0])) {
      const pending = [place];
      for (let holder = pending.pop(); holder; holder = pending.pop()) {
        for (const declaration of named.get(holder) ?? []) {
          if (first.has(declaration)) continue;
          first.set(declaration, place.range[0]);
          pending.push(declaration);
        }
      }
    }
    this.mentions.set(home, first);
    return first;
  }
}
