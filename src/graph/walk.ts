import type { Node, Variable } from '../syntax/syntax';
import { commonAncestor, eitherOf, extend, isPlace, type Place, type Slot, type Write } from './environment';
import { Maker } from './maker';
import { resolve, type Guard, type Site, type Store, type Term } from './terms';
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

/** The state of one walk through a function: where it is, and what each variable and written property holds. */
export class Walk extends Maker {
  isReachable = true;
  nesting = 0;
  readonly targets: JumpTarget[] = [];
  /** Inside a `try`: every write so far, since an exception may follow any of them. */
  attempted: { slot: Slot; site: Site }[] | undefined;
  /** The function was created in a loop, so a variable declared after it may be from a later round. */
  isInLoop = false;
  private readonly places = new Map<string, Place>();
  private readonly writtenKeys = new Set<string>();
  private readonly escaping = new Set<Slot>();

  site(term: Term): Site {
    return { term, guard: this.guard };
  }

  record(node: Node, term: Term): Term {
    this.graph.sites.set(node, this.site(term));
    return term;
  }

  pass(kind: 'iterating' | 'survived', term: Term): void {
    this.guard = extend(this.guard, kind, term);
  }

  /** Names the element that the loop or callback which has just begun is at. */
  visit(element: Term): void {
    let step = this.guard;
    while (step && step.kind !== 'iterating') step = step.parent;
    if (step) step.element = element;
  }

  test(term: Term, outcome: boolean): void {
    this.guard = extend(this.guard, 'test', term, outcome);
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
    const first = states[0];
    this.isReachable = first !== undefined;
    if (!first) return;
    if (states.length === 1) return this.restore(first);
    let { head, guard } = first;
    let isOneEpoch = true;
    let isOneHead = true;
    for (const state of states) {
      isOneEpoch &&= state.epoch === first.epoch;
      isOneHead &&= state.head === first.head;
      head = commonAncestor(head, state.head);
      guard = commonAncestor(guard, state.guard);
    }
    this.restore({ head, guard: eitherOf(guard, states), epoch: first.epoch });
    if (!isOneEpoch) this.forget();
    if (!isOneHead) this.mergeWrites(node, head, states);
  }

  private mergeWrites(node: Node, head: Write | undefined, states: readonly State[]): void {
    const changes: Map<Slot, Term>[] = [];
    const slots = new Set<Slot>();
    for (const state of states) {
      const changed = this.env.changes(head, state.head);
      changes.push(changed);
      for (const slot of changed.keys()) slots.add(slot);
    }
    for (const slot of slots) {
      const before = this.held(slot, node);
      if (!before) continue;
      this.env.work += states.length;
      const inputs: Site[] = [];
      for (const { guard } of states) inputs.push({ term: changes[inputs.length]?.get(slot) ?? before, guard });
      this.env.set(slot, this.merge(node, inputs));
    }
  }

  /** Walks both outcomes of a test, and goes on from where they meet. */
  fork(node: Node, test: Term, onTrue: () => void, onFalse: () => void): void {
    const before = this.save();
    const ends: State[] = [];
    const isTrueUntouched = this.branch(test, true, onTrue, ends);
    this.restore(before);
    const isFalseUntouched = this.branch(test, false, onFalse, ends);
    this.meet(node, ends);
    if (isTrueUntouched && isFalseUntouched) this.guard = before.guard;
  }

  /** Says whether the branch comes to its end without another test. */
  private branch(test: Term, outcome: boolean, body: () => void, ends: State[]): boolean {
    this.isReachable = true;
    this.test(test, outcome);
    const { guard } = this;
    body();
    if (this.isReachable) ends.push(this.save());
    return this.isReachable && this.guard === guard;
  }

  /** What a slot holds here, even before this function writes it. A `let` out of scope holds nothing. */
  held(slot: Slot, node: Node): Term | undefined {
    const term = this.env.get(slot);
    if (term) return term;
    if (isPlace(slot)) return this.member(slot.node, slot.object, slot.key);
    if (this.graphs.storage(slot) !== 'local') return this.cell(slot.identifiers[0] ?? node, slot, undefined);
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
    this.graph.stores.push(storeOf(slot, term, this.guard));
  }

  /** Notes what the stores leave behind at a `return`. */
  exit(): void {
    this.env.work += this.escaping.size;
    for (const slot of this.escaping) {
      const term = this.env.get(slot);
      if (term) this.graph.leftovers.push(storeOf(slot, term, this.guard));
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

const storeOf = (slot: Slot, term: Term, guard: Guard | undefined): Store =>
  isPlace(slot)
    ? { term, guard, target: slot.key, object: slot.object }
    : { term, guard, target: slot, object: undefined };
