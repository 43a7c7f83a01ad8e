import { resolve, type Call, type Graph, type Guard, type Term } from '../graph/terms';
import type { Condition } from '../program/conditions';
import type { Identities } from '../program/identities';
import { narrowBy } from '../ranges/narrowing';
import { Relations } from '../ranges/relations/relations';
import { isEquality, isInequality } from '../values/comparisons';
import type { Value } from '../values/value';
import type { Basis } from './basis';
import { doubtsOf, isChecked, type Doubts } from './doubts';

/** The way from an expression back toward the origin of its value, with all the tests that lie on it. */
export class Path {
  private allConditions: Condition[] | undefined;
  private allRelations: Relations | undefined;
  private allDoubts: Doubts | undefined;

  private constructor(
    readonly file: Basis,
    readonly identities: Identities,
    private readonly guards: readonly Guard[],
    /** The calls and fields that it has crossed. */
    readonly crossings: number,
  ) {}

  static at(file: Basis, guard: Guard | undefined): Path {
    return new Path(file, file.likelySame, guard ? [guard] : [], 0);
  }

  under(guard: Guard | undefined): Path {
    const guards = this.guardsWith(guard);
    return guards === this.guards ? this : new Path(this.file, this.identities, guards, this.crossings);
  }

  private guardsWith(guard: Guard | undefined): readonly Guard[] {
    return !guard || this.guards.includes(guard) ? this.guards : [...this.guards, guard];
  }

  /** Into a function, or out to its caller: either way its parameters now stand for the call's arguments. */
  through(graph: Graph, call: Call | undefined): Path {
    const identities = call
      ? this.identities.under(new Map(this.identities.bindings).set(graph, call))
      : this.identities;
    return new Path(this.file, identities, this.guardsWith(call?.guard), this.crossings + 1);
  }

  /** Back round a loop. The tests made since its head were of a later round, and say nothing of this one. */
  beforeRound(head: Guard | undefined): Path {
    const guards = [head, ...[...this.identities.bindings.values()].map((call) => call.guard)];
    return new Path(
      this.file,
      this.identities,
      guards.filter((guard) => guard !== undefined),
      this.crossings,
    );
  }

  get conditions(): readonly Condition[] {
    return (this.allConditions ??= [...new Set(this.guards.flatMap((guard) => this.file.conditions.along(guard)))]);
  }

  get relations(): Relations {
    return (this.allRelations ??= new Relations(this.file, this.identities, this.guards));
  }

  get doubts(): Doubts {
    return (this.allDoubts ??= doubtsOf(this.file, this.identities, this.conditions));
  }

  get isGuarded(): boolean {
    return this.guards.length > 0;
  }

  /** Do its tests contradict each other, or are there more of them than are read? */
  get isBlocked(): boolean {
    const { conditions } = this;
    if (this.guards.some((guard) => this.file.conditions.isCutShort(guard))) return true;
    if (conditions.some((each) => each.kind === 'oneOf' && each.cases.length === 0)) return true;
    if (this.guards.length <= 1) return false;
    const { identities } = this;
    const outcomes = new Map<number, boolean>();
    const equals = new Map<number, number>();
    return conditions.some((each) => {
      if (each.kind !== 'test') return false;
      const { term, outcome } = each;
      // An argument that is a constant steers its function.
      const tested = identities.resolve(term);
      if (tested.kind === 'constant' && Boolean(tested.value) !== outcome) return true;
      const id = identities.of(term);
      if (outcomes.get(id) === !outcome) return true;
      outcomes.set(id, outcome);
      // One value does not equal two constants.
      if (term.kind !== 'binary' || !(outcome ? isEquality : isInequality)(term.operator)) return false;
      const [subject, literal] =
        resolve(term.left).kind === 'constant' ? [term.right, term.left] : [term.left, term.right];
      const constant = resolve(literal);
      if (constant.kind !== 'constant' || (constant.value ?? undefined) === undefined) return false;
      const [slot, value] = [identities.of(subject), identities.of(constant)];
      const before = equals.get(slot) ?? value;
      equals.set(slot, value);
      return before !== value;
    });
  }

  isChecked(term: Term): boolean {
    return this.isGuarded && isChecked(this.doubts, this.identities, term);
  }

  /**
   * What the tests leave of a range of the term. A parameter that stands for an argument is narrowed by the tests of
   * both, which only a thorough scan finds. `limits` says what to take from the range of a value that it is tested against.
   */
  narrow(term: Term, value: Value, isThorough: boolean, limits = (range: Value): Value => range): Value {
    const { identities, file } = this;
    const conditions =
      isThorough && identities.bindings.size > 0
        ? this.conditions
        : this.guards.flatMap((guard) => file.likelyTests.to(term, guard));
    if (conditions.length === 0) return value;
    return narrowBy(conditions, term, value, {
      identities,
      isTrusting: true,
      rangeOf: (other) => limits(file.belief.rangeOf(identities.resolve(other))),
    });
  }
}
