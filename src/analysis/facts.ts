import type { Path } from '../evidence/path';
import { testsIn } from '../program/conditions';
import type { Form } from '../ranges/relations/relations';
import type { Node } from '../syntax/syntax';
import { constant, isConstant, scaled, sum } from '../values/linear';
import { atMost } from '../values/solver';
import { INSIDE } from './inside';
import { Traced } from './traced';

/** A test on the way to a place, with `!`, `&&` and `||` taken apart. */
export interface Test {
  readonly value: Traced;
  readonly outcome: boolean;
  /** False for one side of an `||`, or a test that only some paths make. */
  readonly isAlways: boolean;
}

/** What is most likely known at one place: the tests on the way, and how values and lengths relate. None of it is proof. */
export class Facts {
  constructor(private readonly path: Path) {}

  /** In the order in which they are made. */
  get tests(): Test[] {
    const { path } = this;
    return [...testsIn(path.conditions)].flatMap((each) =>
      each.kind === 'test'
        ? { value: new Traced(each.term, path), outcome: each.outcome, isAlways: path.conditions.includes(each) }
        : [],
    );
  }

  /** Do the tests contradict each other, or are there more of them than are read? */
  get isBlocked(): boolean {
    return this.path.isBlocked;
  }

  /** Has a function that cannot be read checked the value, or the object that it is a property of? */
  hasChecked(value: Traced): boolean {
    return this.path.isChecked(value[INSIDE].term);
  }

  /** Has a test looked at the value through `%` or a bit operator? */
  hasMasked(value: Traced): boolean {
    return this.path.doubts.masked.has(this.path.identities.of(value[INSIDE].term));
  }

  valueOf(value: Traced): Amount {
    return new Amount(this.path, this.path.relations.formOf(value[INSIDE].term));
  }

  /** The length of a text, a list or a view. */
  lengthOf(list: Traced): Amount {
    return new Amount(this.path, this.path.relations.sizeOf(list[INSIDE].term));
  }

  /** For `xs[i]`: the length of `xs` at the time of that read, after what the function has pushed. */
  lengthAt(element: Node): Amount | undefined {
    const term = this.path.file.graphs.siteOf(element)?.term;
    return term?.kind === 'member' ? new Amount(this.path, this.path.relations.extentOf(term)) : undefined;
  }
}

/** A sum of values and lengths, such as `i - xs.length + 1`, in any order. Only those of one `Facts` go together. */
export class Amount {
  constructor(
    private readonly path: Path,
    private readonly form: Form,
  ) {}

  plus(other: Amount | number, factor = 1): Amount {
    return new Amount(this.path, sum(this.form, typeof other === 'number' ? constant(other) : other.form, factor));
  }

  minus(other: Amount | number): Amount {
    return this.plus(other, -1);
  }

  times(factor: number): Amount {
    return new Amount(this.path, scaled(this.form, factor));
  }

  /** The number that it comes to, where all else cancels out. */
  get constant(): number | undefined {
    return isConstant(this.form) ? this.form.constant : undefined;
  }

  /** The number that is added to its parts. */
  get offset(): number {
    return this.form.constant;
  }

  /** With `isLength`, the part is the length of `value`. */
  get parts(): { value: Traced; isLength: boolean; factor: number }[] {
    return [...this.form.factors].map(([{ term, isSize }, factor]) => ({
      value: new Traced(term, this.path),
      isLength: isSize,
      factor,
    }));
  }

  /** The lowest that the tests allow. One against an unknown is taken to be as strong as need be. */
  get lowest(): number {
    return this.path.relations.lowest(this.form);
  }

  /**
   * The highest that the tests allow, or -Infinity where they allow nothing.
   * - `trustsUnknown`: a test against an unknown is taken to be as strong as need be.
   * - `given`: an amount that is taken not to be negative.
   * - `goal`: any answer that is no higher than this will do, which ends the search early.
   */
  highest({
    trustsUnknown = true,
    given,
    goal,
  }: { trustsUnknown?: boolean; given?: Amount; goal?: number } = {}): number {
    const assuming = given && [atMost(constant(0), given.form)];
    return this.path.relations.highest(this.form, { hopeful: trustsUnknown, assuming, goal }) ?? -Infinity;
  }

  /** Does no test rule the number out? */
  mayBe(value: number): boolean {
    return !this.path.relations.excludes(this.form, value);
  }
}
