import { BUDGETS } from '../../graph/budgets';
import { globalName, type Guard, type Member, type Term } from '../../graph/terms';
import { ELEMENTS } from '../../platform/containers';
import { does } from '../../platform/traits';
import type { Identities } from '../../program/identities';
import { soleName } from '../../types/type';
import { constant, difference, isConstant, quantity, scaled, shifted, sum, type Linear } from '../../values/linear';
import { constantOf, highest, lowest } from '../../values/questions';
import { atMost, mentions, upperBound, type Fact, type Theory } from '../../values/solver';
import type { Outlooks } from '../outlooks';
import { define, isScaledRandom } from './definitions';
import { factsOf } from './facts';
import { exactLength } from './lengths';

/** A number that is not broken down further: the value of `term`, or with `isSize` the length of it. */
export interface Quantity {
  readonly term: Term;
  readonly isSize: boolean;
}

export type Form = Linear<Quantity>;

const MAX_STEPS = 400;

/**
 * Linear relations among the values on one path, such as `i <= xs.length - 1`. They rest on what is likely, not on
 * what is certain, and so serve to keep rules quiet and to find a failing input, never as proof.
 */
export class Relations {
  private readonly forms = new Map<Term, Form>();
  private readonly quantities = new Map<string, Quantity>();
  private readonly definitions = new Map<Quantity, readonly Fact<Quantity>[]>();
  private readonly intervals = new Map<Quantity, { min: number; max: number }>();
  private given: Fact<Quantity>[] | undefined;
  private steps = MAX_STEPS;

  constructor(
    readonly file: Pick<Outlooks, 'belief' | 'typing' | 'callees' | 'writers' | 'conditions'>,
    readonly identities: Identities,
    readonly guards: readonly (Guard | undefined)[],
  ) {}

  formOf(outer: Term, identities = this.identities): Form {
    const isOwn = identities === this.identities;
    let form = isOwn ? this.forms.get(outer) : undefined;
    if (!form) {
      const term = identities.resolve(outer);
      const canSplit = term.depth <= BUDGETS.termDepth && (term.kind === 'constant' || this.steps-- > 0);
      form = (canSplit ? this.split(term, identities) : undefined) ?? this.atom(term, false, identities);
      if (isOwn) this.forms.set(outer, form);
    }
    return form;
  }

  /** The length of a string, an array or a view. */
  sizeOf(object: Term, identities = this.identities): Form {
    const term = identities.resolve(object);
    const exact = this.steps-- > 0 ? exactLength(this, term, identities) : undefined;
    return exact ?? this.atom(term, true, identities);
  }

  /** The length of the array that an element is read from, at the time of the read. */
  extentOf(element: Member): Form {
    return element.extent ? this.formOf(element.extent) : this.sizeOf(element.object);
  }

  private atom(term: Term, isSize: boolean, identities: Identities): Form {
    const key = `${isSize} ${identities.of(term)}`;
    let found = this.quantities.get(key);
    if (!found) this.quantities.set(key, (found = { term, isSize }));
    return quantity(found);
  }

  private split(term: Term, identities: Identities): Form | undefined {
    const of = (operand: Term): Form => this.formOf(operand, identities);
    switch (term.kind) {
      case 'constant':
        return numeric(term.value);
      case 'unary':
        if (term.operator === '++' || term.operator === '--')
          return shifted(of(term.operand), term.operator === '++' ? 1 : -1);
        if (term.operator === '-') return scaled(of(term.operand), -1);
        return term.operator === '+' || term.operator === 'numeric' ? of(term.operand) : undefined;
      case 'binary':
        return (
          (/^(?:[-+*/]|<<)$/.test(term.operator) ? combine(term.operator, of(term.left), of(term.right)) : undefined) ??
          this.fixed(term)
        );
      case 'member':
        if (term.key === 'length' || term.key === 'size' || term.key === 'byteLength') {
          if (this.file.typing.sizeOf(term)) {
            const bytes =
              term.key === 'byteLength' ? ELEMENTS.get(soleName(this.file.typing.ofObject(term)))?.bytes : 1;
            return scaled(this.sizeOf(term.object, identities), bytes ?? 1);
          }
        }
        return this.inline(term, identities) ?? this.fixed(term);
      case 'call': {
        const name = globalName(term);
        if ((name === 'Number' || name === 'BigInt') && term.args[0]) return of(term.args[0]);
        return this.inline(term, identities) ?? this.fixed(term);
      }
      case 'unknown':
      case 'cell':
        return this.fixed(term);
      default:
        return undefined;
    }
  }

  private fixed(term: Term): Form | undefined {
    return numeric(constantOf(this.file.belief.rangeOf(term)));
  }

  /** A helper or a getter with one `return` stands for the expression that it returns. */
  private inline(term: Term, identities: Identities): Form | undefined {
    const results = this.file.callees.resultsOf(term);
    const [only] = results?.returns ?? [];
    if (!results || !only || results.returns.length > 1 || results.graph.stores.length > 0) return undefined;
    if (identities.bindings.has(results.graph) || identities.bindings.size >= BUDGETS.evidenceReach) return undefined;
    const { call, graph } = results;
    const receiver = call.kind === 'member' ? call : identities.resolve(call.callee);
    if (receiver.kind === 'member' && identities.resolve(receiver.object).kind !== 'this') return undefined;
    const inner = call.kind === 'call' ? identities.under(new Map(identities.bindings).set(graph, call)) : identities;
    const form = this.formOf(only.term, inner);
    // A value that is private to one run of the helper would be confused with that of another run.
    const isShared = ({ term: part }: Quantity): boolean => part.graph !== graph || part.kind === 'member';
    return [...form.factors.keys()].every(isShared) ? form : undefined;
  }

  boundsOf(of: Quantity): { min: number; max: number } {
    let bounds = this.intervals.get(of);
    if (bounds) return bounds;
    const { belief, typing } = this.file;
    if (of.isSize && of.term.kind === 'array') bounds = { min: of.term.count, max: Infinity };
    else if (of.isSize) {
      const type = typing.of(of.term);
      bounds = { min: type?.minLength ?? 0, max: type?.maxLength ?? Infinity };
    } else {
      const range = this.guards.reduce((value, guard) => belief.narrow(of.term, value, guard), belief.rangeOf(of.term));
      const [min, max] = [lowest(range), highest(range)];
      // The limits of a type say nothing of how values relate.
      bounds =
        min > max
          ? { min: -Infinity, max: Infinity }
          : { min: min < -(2 ** 30) ? -Infinity : Number(min), max: max > 2 ** 30 ? Infinity : Number(max) };
    }
    this.intervals.set(of, bounds);
    return bounds;
  }

  definitionOf(of: Quantity): readonly Fact<Quantity>[] {
    let facts = this.definitions.get(of);
    if (!facts) this.definitions.set(of, (facts = define(this, of)));
    return facts;
  }

  private facts(): Fact<Quantity>[] {
    if (this.given) return this.given;
    const tested = factsOf(this, [...new Set(this.guards.flatMap((guard) => this.file.conditions.along(guard)))]);
    // A test of `xs.indexOf(x)` tells of `xs.length` through what `indexOf` gives.
    const searches = new Set(tested.flatMap((fact) => (fact.kind === 'oneOf' ? [] : [...fact.form.factors.keys()])));
    const implied = [...searches].filter(
      ({ term, isSize }) => term.kind === 'call' || (!isSize && term.kind === 'binary'),
    );
    return (this.given = [
      ...tested,
      ...implied.flatMap((each) => this.definitionOf(each)).filter((fact) => fact.kind !== 'oneOf'),
    ]);
  }

  /** Nothing is known of it, so a test against it may be as strong as need be. */
  private isOpen(of: Quantity): boolean {
    if (of.isSize || of.term.kind === 'merge') return false;
    const { min, max } = this.boundsOf(of);
    return (
      (min === -Infinity || max === Infinity) && !this.file.typing.builtinOf(of.term) && !isScaledRandom(this, of.term)
    );
  }

  /** The highest value that the tests allow. `hopeful` gives a test against an unknown the benefit of the doubt. */
  highest(
    form: Form,
    options: { goal?: number; hopeful?: boolean; assuming?: readonly Fact<Quantity>[] } = {},
  ): number | undefined {
    if (this.guards.some((guard) => this.file.conditions.isCutShort(guard))) return undefined;
    const theory: Theory<Quantity> = {
      bounds: (of) => this.boundsOf(of),
      definition: (of) => this.definitionOf(of),
      isOpen: options.hopeful ? (of) => this.isOpen(of) : undefined,
    };
    return upperBound(form, [...this.facts(), ...(options.assuming ?? [])], theory, options.goal);
  }

  /** The lowest value that the tests allow, with the benefit of the doubt. The search ends at `goal`. */
  lowest(form: Form, goal = Infinity): number {
    return -(this.highest(scaled(form, -1), { goal: -goal, hopeful: true }) ?? -Infinity) + 0;
  }

  /** Does a test on the path speak of a part of the form, or of a length that bounds one? */
  isRelated(form: Form): boolean {
    // A clamp is bounded by its own arguments, which no test need speak of.
    const isBoundedCall = (term: Term): boolean =>
      term.kind === 'call' &&
      (!does(globalName(term), 'picksExtreme') ||
        term.depth > BUDGETS.termDepth ||
        term.args.some((each) => this.isRelated(this.formOf(each))));
    const isBounded = [...form.factors.keys()].some(({ term, isSize }) => isSize || isBoundedCall(term));
    return isBounded || this.facts().some((fact) => mentions(fact, form));
  }

  /** May the tests on the path rule this value out? */
  excludes(form: Form, value: number): boolean {
    if (this.lowest(form, value + 1e-6) > value) return true;
    // Assuming that it is no higher lets a `!==` test, or a choice between two ranges, show a gap at the value.
    const assuming = [atMost(form, constant<Quantity>(value))];
    return (this.highest(form, { goal: value - 1e-6, hopeful: true, assuming }) ?? -Infinity) < value;
  }
}

function numeric(value: unknown): Form | undefined {
  const number = typeof value === 'bigint' && value >= -(2n ** 53n) && value <= 2n ** 53n ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? constant(number) : undefined;
}

function combine(operator: string, left: Form, right: Form): Form | undefined {
  if (operator === '+') return sum(left, right);
  if (operator === '-') return difference(left, right);
  if (operator === '*' && isConstant(left)) return scaled(right, left.constant);
  if (!isConstant(right)) return undefined;
  if (operator === '<<')
    return right.constant >= 0 && right.constant <= 8 && !isConstant(left)
      ? scaled(left, 2 ** right.constant)
      : undefined;
  if (operator === '*') return scaled(left, right.constant);
  return right.constant === 0 ? undefined : scaled(left, 1 / right.constant);
}
