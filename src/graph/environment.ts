import type { Node, Variable } from '../syntax/syntax';
import type { Guard, Term } from './terms';

/** A property that a function writes. */
export interface Place {
  readonly object: Term;
  readonly key: string;
  readonly node: Node;
}

export type Slot = Variable | Place;

export const isPlace = (slot: Slot): slot is Place => 'key' in slot;

/** One assignment, linked to those before it. Branches share their common past, so that forking costs nothing. */
export interface Write {
  readonly slot: Slot;
  readonly term: Term;
  readonly replaced: Term | undefined;
  readonly parent: Write | undefined;
  readonly size: number;
}

interface Linked<T> {
  readonly parent: T | undefined;
  readonly size: number;
}

export function commonAncestor<T extends Linked<T>>(first: T | undefined, second: T | undefined): T | undefined {
  let a = first;
  let b = second;
  while (a && b && a !== b) {
    if (a.size >= b.size) a = a.parent;
    else b = b.parent;
  }
  return a && b;
}

/** Like terms, all guards have one shape. */
export function extend(
  parent: Guard | undefined,
  kind: Guard['kind'],
  term?: Term,
  outcome?: boolean,
  branches?: readonly Guard[],
): Guard {
  return { kind, term, outcome, branches, element: undefined, parent, size: (parent?.size ?? 0) + 1 } as Guard;
}

/** What is known once any one of the paths has been taken from `parent`. */
export function eitherOf(parent: Guard | undefined, paths: readonly { guard: Guard | undefined }[]): Guard | undefined {
  const branches: Guard[] = [];
  for (const { guard } of paths) {
    if (!guard || guard === parent) return parent;
    branches.push(guard);
  }
  return extend(parent, 'either', undefined, undefined, branches);
}

/** The term that each slot holds on the path being walked. */
export class Environment {
  head: Write | undefined;
  /** The number of writes made, undone and redone. */
  work = 0;
  private readonly current = new Map<Slot, Term | undefined>();

  get(slot: Slot): Term | undefined {
    return this.current.get(slot);
  }

  set(slot: Slot, term: Term): void {
    this.head = { slot, term, replaced: this.current.get(slot), parent: this.head, size: (this.head?.size ?? 0) + 1 };
    this.current.set(slot, term);
    this.work++;
  }

  moveTo(target: Write | undefined): void {
    if (target === this.head) return;
    const ancestor = commonAncestor(this.head, target);
    for (let write = this.head; write && write !== ancestor; write = write.parent) {
      this.current.set(write.slot, write.replaced);
      this.work++;
    }
    if (target !== ancestor) this.changes(ancestor, target).forEach((term, slot) => this.current.set(slot, term));
    this.head = target;
  }

  /** The last term of each slot that is written after `ancestor`, up to `head`. */
  changes(ancestor: Write | undefined, head: Write | undefined): Map<Slot, Term> {
    const changes = new Map<Slot, Term>();
    for (let write = head; write && write !== ancestor; write = write.parent) {
      if (!changes.has(write.slot)) changes.set(write.slot, write.term);
      this.work++;
    }
    return changes;
  }
}
