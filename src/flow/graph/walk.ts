import type { Node, Variable } from '../../syntax';
import { BUDGETS } from '../budgets';
import {
  commonAncestor,
  eitherOf,
  Environment,
  extend,
  isPlace,
  type Place,
  type Slot,
  type Write,
} from './environment';
import type { Graphs } from './graphs';
import {
  operandsOf,
  resolve,
  type Constant,
  type Fields,
  type Graph,
  type Guard,
  type GuardStep,
  type Nest,
  type Site,
  type Term,
} from './terms';
import { isVar } from './variables';

/** A point on one path through a function. */
export interface State {
  readonly head: Write | undefined;
  readonly guard: Guard | undefined;
  readonly epoch: number;
}

/** A statement that `break` or `continue` can leave, with the paths that have done so. */
export interface JumpTarget {
  readonly labels: readonly string[];
  readonly kind: 'loop' | 'switch' | 'block';
  readonly breaks: State[];
  readonly continues: State[];
}

/** Every term has every field, so that the engine sees one shape of object and compiles the analysis once. */
function blankTerm(
  id: number,
  node: Node,
  graph: Graph,
  depth: number,
  guard: Guard | undefined,
  nest: Nest | undefined,
): object {
  const none = undefined;
  // prettier-ignore
  return {
    kind: none, id, node, graph, order: graph.terms.length, depth, guard, nest,
    value: none, variable: none, name: none, index: none, over: none, owner: none, isStatic: none, epoch: none,
    written: none, object: none, key: none, extent: none, iterable: none, inner: none, reason: none, operator: none,
    operand: none, left: none, right: none, inputs: none, loop: none, logic: none, callee: none, args: none,
    spread: none, isNew: none, elements: none, spreads: none, count: none, properties: none, isComplete: none,
    parts: none, fixedLength: none, definition: none,
  };
}

export class OverBudget extends Error {}

/** The state of one walk through a function: where it is, and what each variable and written property holds. */
export class Walk {
  readonly env = new Environment();
  guard: Guard | undefined;
  epoch: number;
  isReachable = true;
  nest: Nest | undefined;
  nesting = 0;
  readonly targets: JumpTarget[] = [];
  /** Inside a `try`: every write so far, since an exception may follow any of them. */
  attempted: { slot: Slot; site: Site }[] | undefined;
  /** The function was created in a loop, so a variable declared after it may be from a later round. */
  isInLoop = false;
  private readonly places = new Map<string, Place>();
  private readonly writtenKeys = new Set<string>();
  private readonly escaping = new Set<Slot>();

  constructor(
    readonly graphs: Graphs,
    readonly graph: Graph,
  ) {
    this.epoch = graphs.nextId();
  }

  make<F extends Fields<Term>>(node: Node, fields: F): Extract<Term, { kind: F['kind'] }> {
    const { graph } = this;
    if (graph.terms.length + this.env.work > BUDGETS.buildSteps) throw new OverBudget();
    let depth = 0;
    for (const operand of operandsOf(fields)) depth = Math.max(depth, operand.depth + 1);
    if ('written' in fields && fields.written) depth = Math.max(depth, fields.written.depth + 1);
    const term = Object.assign(blankTerm(this.graphs.nextId(), node, graph, depth, this.guard, this.nest), fields);
    graph.terms.push(term as unknown as Term);
    return term as unknown as Extract<Term, { kind: F['kind'] }>;
  }

  constant(node: Node, value: Constant['value']): Term {
    return this.make(node, { kind: 'constant', value });
  }

  unknown(node: Node): Term {
    return this.make(node, { kind: 'unknown' });
  }

  site(term: Term): Site {
    return { term, guard: this.guard };
  }

  record(node: Node, term: Term): Term {
    this.graphs.sites.set(node, this.site(term));
    return term;
  }

  pass(step: GuardStep): void {
    this.guard = extend(this.guard, step);
  }

  /** Other code may have run: what was read before proves nothing of what is read next. */
  forget(): void {
    this.epoch = this.graphs.nextId();
  }

  /** The function's own closures may run once `node` has. */
  handOver(node: Node): void {
    this.graph.handovers.push(node.range[1]);
  }

  save(): State {
    return { head: this.env.head, guard: this.guard, epoch: this.epoch };
  }

  /** Ends the path, and gives its state if it was reachable. */
  leave(): State[] {
    const states = this.isReachable ? [this.save()] : [];
    this.isReachable = false;
    return states;
  }

  restore(state: State): void {
    this.env.moveTo(state.head);
    this.guard = state.guard;
    this.epoch = state.epoch;
    this.isReachable = true;
  }

  /** Goes on from where the paths meet. */
  meet(node: Node, states: readonly State[]): void {
    const [first] = states;
    this.isReachable = first !== undefined;
    if (!first) return;
    if (states.length === 1) return this.restore(first);
    const head = states.map((state) => state.head).reduce(commonAncestor);
    this.restore({ head, guard: eitherOf(states.map((state) => state.guard)), epoch: first.epoch });
    if (states.some((state) => state.epoch !== first.epoch)) this.forget();
    if (states.every((state) => state.head === head)) return;
    const changes = states.map((state) => this.env.changes(head, state.head));
    for (const slot of new Set(changes.flatMap((changed) => [...changed.keys()]))) {
      const before = this.held(slot, node);
      if (!before) continue;
      this.env.work += states.length;
      const inputs = states.map(({ guard }, index) => ({ term: changes[index]?.get(slot) ?? before, guard }));
      this.env.set(slot, this.make(node, { kind: 'merge', inputs }));
    }
  }

  /** Walks both outcomes of a test, and goes on from where they meet. */
  fork(node: Node, test: Term, onTrue: () => void, onFalse: () => void): void {
    const before = this.save();
    const ends: State[] = [];
    let untouched = 0;
    for (const outcome of [true, false]) {
      this.restore(before);
      this.pass({ kind: 'test', term: test, outcome });
      const { guard } = this;
      (outcome ? onTrue : onFalse)();
      if (this.isReachable && this.guard === guard) untouched++;
      ends.push(...this.leave());
    }
    this.meet(node, ends);
    if (untouched === 2) this.guard = before.guard;
  }

  /** What a slot holds here, even before this function writes it. A `let` out of scope holds nothing. */
  held(slot: Slot, node: Node): Term | undefined {
    const term = this.env.get(slot);
    if (term) return term;
    const { epoch } = this;
    if (isPlace(slot)) {
      return this.make(slot.node, {
        kind: 'member',
        object: slot.object,
        key: slot.key,
        index: undefined,
        epoch,
        written: undefined,
      });
    }
    if (this.graphs.storage(slot) !== 'local') {
      return this.make(slot.identifiers[0] ?? node, { kind: 'cell', variable: slot, epoch, written: undefined });
    }
    return isVar(slot) ? this.constant(node, undefined) : undefined;
  }

  write(slot: Slot, term: Term): void {
    this.env.set(slot, term);
    this.attempted?.push({ slot, site: this.site(term) });
  }

  /** Writes a slot that other functions can read. */
  store(slot: Slot, term: Term): void {
    this.write(slot, term);
    this.escaping.add(slot);
    this.graph.stores.push({ ...this.site(term), ...targetOf(slot) });
  }

  /** Notes what the stores leave behind at a `return`. */
  exit(): void {
    this.env.work += this.escaping.size;
    for (const slot of this.escaping) {
      const term = this.env.get(slot);
      if (term) this.graph.leftovers.push({ ...this.site(term), ...targetOf(slot) });
    }
  }

  place(object: Term, key: string, node: Node): Place {
    const path = `${this.pathOf(object)}.${key}`;
    let place = this.places.get(path);
    if (!place) this.places.set(path, (place = { object, key, node }));
    this.writtenKeys.add(key);
    return place;
  }

  /** What this function last stored in the property. */
  written(object: Term, key: string): Term | undefined {
    const place = this.writtenKeys.has(key) ? this.places.get(`${this.pathOf(object)}.${key}`) : undefined;
    return place && this.env.get(place);
  }

  variableAt(id: Node): Variable | undefined {
    return this.graphs.index.variables.get(id);
  }

  private pathOf(object: Term): string {
    let path = '';
    let term = resolve(object);
    for (let steps = 0; term.kind === 'member' && steps < 8; steps++) {
      path += `.${term.key ?? (term.index && resolve(term.index).id)}`;
      term = resolve(term.object);
    }
    if (term.kind === 'this') return `this${path}`;
    return `${term.kind === 'cell' ? term.variable.name : term.id}${path}`;
  }
}

const targetOf = (slot: Slot): { target: Variable | string; object: Term | undefined } =>
  isPlace(slot) ? { target: slot.key, object: slot.object } : { target: slot, object: undefined };
