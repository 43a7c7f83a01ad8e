import { BUDGETS } from '../graph/budgets';
import { valueGivenTo } from '../graph/objects';
import {
  calleeName,
  globalName,
  receiverTerm,
  resolve,
  type ArrayLiteral,
  type Call,
  type Site,
  type Term,
} from '../graph/terms';
import { isExported } from '../graph/variables';
import { METHODS } from '../platform/methods';
import { does } from '../platform/traits';
import { contains, enclosing, isWritten, keyName, lastName, rewrap, type Node } from '../syntax/syntax';
import type { Program } from './program';

/** The values that are put into a list. */
interface Contents {
  readonly sites: readonly Site[];
  /** The file shows no way for another value to get in. That is no proof: a callback is handed the whole list. */
  readonly isComplete: boolean;
}

function valuesOfPairs({ args: [first], spread, guard }: Call): readonly Site[] | undefined {
  const list = first && resolve(first);
  if (!list || spread) return spread ? undefined : [];
  const values = (list.kind === 'array' ? list.elements : undefined)?.map((pair) =>
    pair.kind === 'array' ? pair.elements?.[1] : undefined,
  );
  return values?.every((term) => term !== undefined) ? values.map((term) => ({ term, guard })) : undefined;
}

/** Finds what a list holds: the entries of its literal, what is pushed or stored, or what the callback of `map` gives. */
export class Elements {
  private readonly known = new Map<Term, Contents | undefined>();
  private readonly added = new Map<Term, Contents>();

  constructor(private readonly file: Pick<Program, 'component' | 'graphs'>) {}

  of(list: Term): Contents | undefined {
    const term = resolve(list);
    // To go through a Map is to get its pairs.
    return globalName(term) === 'Map' ? undefined : this.heldBy(term);
  }

  private heldBy(term: Term): Contents | undefined {
    if (term.kind !== 'array' && term.kind !== 'call') return undefined;
    if (!this.known.has(term)) this.known.set(term, this.find(term));
    return this.known.get(term);
  }

  /** What `xs.at(i)`, `xs.pop()`, `xs.find(f)` or `map.get(key)` picks from. */
  pickedBy(call: Call): Contents | undefined {
    const name = calleeName(call);
    const receiver = name === 'get' || METHODS.get(name)?.[0]?.type === 'element' ? receiverTerm(call) : undefined;
    return receiver && (name === 'get') === (globalName(resolve(receiver)) === 'Map')
      ? this.heldBy(resolve(receiver))
      : undefined;
  }

  private find(list: ArrayLiteral | Call): Contents | undefined {
    const made = list.kind === 'array' ? list.elements?.map((term) => ({ term, guard: list.guard })) : undefined;
    const first = list.kind === 'array' ? made : globalName(list) === 'Map' ? valuesOfPairs(list) : this.mappedBy(list);
    const added = first && this.addedTo(list);
    return added && { sites: [...first, ...added.sites], isComplete: added.isComplete };
  }

  /** What is put into a list, a map or a dictionary after it is made, under the name that it is first given. */
  addedTo(collection: Term): Contents {
    let added = this.added.get(collection);
    if (!added) this.added.set(collection, (added = this.findAdded(collection)));
    return added;
  }

  private findAdded(collection: Term): Contents {
    const { mentions, isPrivate } = this.mentionsOf(collection.node);
    const added = mentions.map((mention) => this.additionsAt(mention, globalName(collection) === 'Map'));
    const sites = added
      .flatMap((nodes) => nodes ?? [])
      .slice(0, BUDGETS.fanIn + 1)
      .map((node) => this.file.graphs.siteOf(node));
    const isAll = mentions.length <= BUDGETS.uses && sites.length <= BUDGETS.fanIn;
    return {
      sites: sites.filter((site) => site !== undefined),
      isComplete: isPrivate && isAll && !added.includes(undefined) && !sites.includes(undefined),
    };
  }

  /** The reads of the variable or the field that the value is put in, and whether there can be no others. */
  private mentionsOf(value: Node): { mentions: readonly Node[]; isPrivate: boolean } {
    const { component, graphs } = this.file;
    const holder = rewrap(value).parent;
    const name =
      holder && ('id' in holder ? holder.id : 'key' in holder ? holder.key : 'left' in holder && holder.left);
    if (!name || holder.type === 'ForOfStatement' || holder.type === 'LogicalExpression')
      return { mentions: [value], isPrivate: true };
    const variable = 'key' in holder ? undefined : graphs.index.variables.get(name);
    if (variable) {
      const isHidden = !isExported(variable) && !component?.markupMentions(variable.name);
      return { mentions: graphs.index.readsOf(variable), isPrivate: isHidden && graphs.storage(variable) === 'fixed' };
    }
    const key = 'key' in holder ? keyName(holder.key, 'computed' in holder && holder.computed) : lastName(name);
    const home = enclosing(holder, (each): each is Node => each.type === 'ClassBody');
    const reads = key === undefined ? [] : graphs.index.accessesOf(key).reads.slice(0, BUDGETS.uses);
    return { mentions: reads.filter((read) => !home || contains(home, read)), isPrivate: false };
  }

  /** What the callback of `map` or of `Array.from` gives. */
  mappedBy(call: Call): readonly Site[] | undefined {
    const name = calleeName(call);
    if (name !== 'map' && globalName(call) !== 'Array.from') return undefined;
    if (call.applied) return [{ term: call.applied, guard: call.guard }];
    const argument = call.args[name === 'map' ? 0 : 1];
    const callback = argument && resolve(argument);
    const isPlain = callback?.kind === 'function' && !callback.definition.async && !callback.definition.generator;
    const graph = isPlain ? this.file.graphs.of(callback.definition) : undefined;
    return graph?.isComplete ? graph.returns : undefined;
  }

  /** What one use of the list puts into it, unless that cannot be seen. */
  private additionsAt(mention: Node, isMap = false): readonly Node[] | undefined {
    const list = rewrap(mention);
    const { parent } = list;
    if (parent?.type === 'ForOfStatement' || parent?.type === 'SpreadElement') return [];
    if (parent?.type !== 'MemberExpression' || parent.object !== list) return undefined;
    const key = lastName(parent);
    if (isWritten(parent) && key === undefined) {
      const value = valueGivenTo(parent);
      return value && [value];
    }
    const call = parent.parent;
    if (call.type !== 'CallExpression' || call.callee !== parent) return [];
    if (does(key, 'grows') || key === 'add') return call.arguments;
    if (key === 'get') return [];
    if (key === 'set') return isMap && call.parent.type === 'ExpressionStatement' ? call.arguments.slice(1) : undefined;
    return does(key, 'overwrites') || !(METHODS.has(key) || does(key, 'reduces')) ? undefined : [];
  }
}
