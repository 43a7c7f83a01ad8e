import { capturesOf } from '../evidence/captures';
import { unpacked } from '../evidence/unpacking';
import { shownBy } from '../evidence/grounds';
import { isChosenOutside, isInput, isOwnState } from '../evidence/inputs';
import { outsideOf, stepsOfName } from '../evidence/outside';
import type { Path } from '../evidence/path';
import { sourceOf } from '../evidence/presence';
import { sourcesOf } from '../evidence/sources';
import { BUDGETS } from '../graph/budgets';
import { calleeName, globalName, operandsOf, receiverTerm, resolve, type Site, type Term } from '../graph/terms';
import type { Builtin } from '../platform/builtin';
import { dottedNameOf } from '../program/dotted-names';
import { stepsOf } from '../ranges/relations/definitions';
import type { Node } from '../syntax/syntax';
import type { Type } from '../types/type';
import { constantOf } from '../values/questions';
import type { Numeric, Value } from '../values/value';
import { Facts } from './facts';
import { INSIDE } from './inside';

export interface TracedCall {
  /** The name of the method, or the dotted name of the global function. */
  readonly name: string | undefined;
  /** The same, for a global function only. */
  readonly global: string | undefined;
  readonly callee: Traced;
  readonly receiver: Traced | undefined;
  /** The arguments before the first spread. */
  readonly args: readonly Traced[];
  readonly isNew: boolean;
}

/** A variable that a loop changes. */
export interface Counter {
  readonly loop: Node;
  readonly start: Traced;
  /** What it is at the end of a round, for each way through the loop. */
  readonly next: readonly Traced[];
  /** What one round adds: ±Infinity for an unknown amount. Absent if a round can give it an unrelated value. */
  readonly steps: readonly number[] | undefined;
}

/**
 * A value, by how it is most likely computed. Names, casts and destructuring make no difference: `n` after
 * `const { length: n } = xs` is a read of `length`. It remembers the tests and the calls on the way to the place that
 * asked, and so do its parts and its sources. Nothing here is proof.
 */
export class Traced {
  private inside: { readonly term: Term; readonly path: Path } | undefined;

  constructor(
    private readonly written: Term,
    private readonly path: Path,
  ) {}

  get [INSIDE](): { readonly term: Term; readonly path: Path } {
    return (this.inside ??= { term: unpacked(this.written, this.path), path: this.path });
  }

  private get term(): Term {
    return resolve(this[INSIDE].term);
  }

  private part(term: Term): Traced {
    return new Traced(term, this.path);
  }

  private branch({ term, guard }: Site): Traced {
    return new Traced(term, this.path.under(guard));
  }

  /** The expression that computes it, or the name of a parameter. */
  get node(): Node {
    return this.term.node;
  }

  /** What is known on the way to it. */
  get facts(): Facts {
    return new Facts(this.path);
  }

  /** The values that it has if guards and declarations hold. */
  get range(): Value {
    const { term, path } = this[INSIDE];
    return path.narrow(term, path.file.belief.rangeOf(term), true);
  }

  get type(): Type | undefined {
    return this.path.file.typing.of(this[INSIDE].term);
  }

  same(other: Traced | undefined): boolean {
    return other !== undefined && this.path.identities.same(this.term, other.term);
  }

  // How it is computed.

  /** The one number that it is, also behind a name or in a table. What today's callers pass is no constant. */
  get constant(): Numeric | undefined {
    const { file } = this.path;
    const isRead = /^(?:parameter|member|cell|call)$/.test(this.term.kind);
    const [only, other] = isRead ? sourcesOf(this.term, this.path, (via) => via !== 'argument') : [];
    const term = only && !other ? only.term : this.term;
    if (term.kind !== 'constant') return file.constants.has(term) ? constantOf(file.proof.rangeOf(term)) : undefined;
    return typeof term.value === 'number' || typeof term.value === 'bigint' ? term.value : undefined;
  }

  /** The string literal that it is. */
  get text(): string | undefined {
    const { term } = this;
    return term.kind === 'constant' && typeof term.value === 'string' ? term.value : undefined;
  }

  /** `a + b` and `a += b` alike. A unary operator, `++` and `--` have no `right`. */
  get operation(): { operator: string; left: Traced; right?: Traced } | undefined {
    const { term } = this;
    if (term.kind === 'unary') return { operator: term.operator, left: this.part(term.operand) };
    if (term.kind !== 'binary') return undefined;
    return { operator: term.operator, left: this.part(term.left), right: this.part(term.right) };
  }

  get call(): TracedCall | undefined {
    const { term } = this;
    if (term.kind !== 'call') return undefined;
    const receiver = receiverTerm(term);
    return {
      name: calleeName(term),
      global: globalName(term),
      callee: this.part(term.callee),
      receiver: receiver && this.part(receiver),
      args: term.args.map((each) => this.part(each)),
      isNew: term.isNew,
    };
  }

  /** The built-in that it is a result of. */
  get builtin(): Builtin | undefined {
    return this.path.file.typing.builtinOf(this.term)?.builtin;
  }

  /** `object.key` or `object[index]`. */
  get read(): { object: Traced; key: string | undefined; index: Traced | undefined } | undefined {
    const { term } = this;
    if (term.kind !== 'member') return undefined;
    return { object: this.part(term.object), key: term.key, index: term.index && this.part(term.index) };
  }

  /** For a built-in length or size: what it is the size of. */
  get measured(): Traced | undefined {
    const { term } = this;
    return term.kind === 'member' && this.path.file.typing.sizeOf(term) ? this.part(term.object) : undefined;
  }

  /** The list that it is taken from: by an index, a loop, a callback, or a method such as `at`. */
  get list(): Traced | undefined {
    const list = sourceOf(this.term);
    return list && this.part(list);
  }

  /** The promise that it is the value of. */
  get promise(): Traced | undefined {
    const { term } = this;
    return term.kind === 'alias' ? this.part(term.inner) : undefined;
  }

  /** What each branch of an `if`, a `?:` or a default gives it, with the tests of that branch. */
  get choices(): Traced[] | undefined {
    const { term } = this;
    return term.kind === 'merge' && !term.loop ? term.inputs.map((input) => this.branch(input)) : undefined;
  }

  get counter(): Counter | undefined {
    const { term, path } = this;
    const [start, ...next] = term.kind === 'merge' && term.loop ? term.inputs : [];
    if (term.kind !== 'merge' || !term.loop || !start) return undefined;
    const round = path.beforeRound(term.guard);
    return {
      loop: term.loop,
      start: new Traced(start.term, round.under(start.guard)),
      next: next.map((site) => new Traced(site.term, round.under(site.guard))),
      steps: stepsOf(round.relations, term),
    };
  }

  get isParameter(): boolean {
    return this.term.kind === 'parameter';
  }

  /** For a function of this file: what it returns. */
  get results(): Traced[] | undefined {
    const { term } = this;
    if (term.kind !== 'function') return undefined;
    return this.path.file.graphs.of(term.definition).returns.map((site) => this.branch(site));
  }

  /** Does it pass the test, or does an operand a few levels down? */
  has(test: (part: Traced) => boolean, depth = 4): boolean {
    if (test(this)) return true;
    const { term } = this;
    const isOperation = term.kind === 'binary' || term.kind === 'unary' || term.kind === 'template';
    return depth > 0 && isOperation && operandsOf(term).some((operand) => this.part(operand).has(test, depth - 1));
  }

  // Where it comes from.

  /**
   * Every value that it may be, through branches, callers, helpers, fields, lists and maps. What other files can also
   * supply, such as a parameter of an exported function, is among its own sources.
   */
  get sources(): Traced[] {
    return sourcesOf(this[INSIDE].term, this.path).map(({ term, path, cast }) => new Traced(cast ?? term, path));
  }

  /** Its source, if it has just one. */
  get source(): Traced | undefined {
    const [only, other] = this.sources;
    return other ? undefined : only;
  }

  /** What `read` makes of each source. Through `deeper` it asks the same of an operand, which ends at a circle or a budget. */
  follow<T>(read: (source: Traced, deeper: (part: Traced) => T[]) => readonly T[]): T[] {
    const active = new Set<Term>();
    let steps = BUDGETS.sourceSteps;
    const deeper = ({ sources }: Traced): T[] =>
      sources.flatMap((source) => {
        if (steps-- <= 0 || active.has(source.term)) return [];
        active.add(source.term);
        const found = read(source, deeper);
        active.delete(source.term);
        return found;
      });
    return deeper(this);
  }

  /** The dotted name of the global or of the module's export that it is: `Date.now`, `timers/promises.setTimeout`. */
  get dottedName(): string | undefined {
    return dottedNameOf(this.term);
  }

  /** The steps of the name that it is read by, with `()` after what is called: `['url', 'searchParams', 'get()']`. */
  get nameSteps(): string[] {
    return stepsOfName(this.term).steps;
  }

  /** Where outside the program it is read from, as "a file", or else some data that it is made of. */
  outside(ofParts = false): string | undefined {
    if (!ofParts) return outsideOf(this.term);
    const shown = shownBy(this.term, this.path, { isBad: () => false, isOpen: () => true }, false);
    return shown?.kind === 'outside' ? shown.from : undefined;
  }

  /** Does nothing in its function decide it? A field of `this`, and what follows from an input, count if `withState`. */
  isInput(withState = false): boolean {
    return isInput(this.term, this.path, withState);
  }

  /** Is it an argument that code in another file chooses? */
  get isChosenOutside(): boolean {
    return isChosenOutside(this.term, this.path);
  }

  /** Is it a field of `this`, or a property of one? */
  get isOwnState(): boolean {
    return isOwnState(this.term);
  }

  /** For a part of a match: each regular expression, the group that matched it, and the text that was searched. */
  get captures(): { pattern: string; source: string; subject: Traced | undefined }[] {
    return capturesOf(this.term, this.path).map((each) => ({
      ...each,
      subject: each.subject && this.part(each.subject),
    }));
  }
}
