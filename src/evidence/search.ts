import { BUDGETS } from '../graph/budgets';
import { strip, type Merge, type Term } from '../graph/terms';
import { describedAs, saysSigned } from '../platform/names';
import { isClampLimit } from '../program/clamps';
import { contains, isFunction, type Node } from '../syntax/syntax';
import { allowedBy } from '../types/declared-range';
import { constantOf, highest, isBetweenBounds, isExactInteger, isNothing, lowest, mayBe } from '../values/questions';
import { bigintsBetween, exactly, integers, intersect } from '../values/value';
import type { Basis } from './basis';
import { throughBinary, throughCall, throughUnary } from './operations';
import { constantAt, originsOf } from './origins';
import type { Path } from './path';
import { Seek, type Sought } from './sought';
import type { Step } from './steps';
import { Walk, type Question } from './walk';
import {
  ASSUMED,
  byFirmness,
  INPUT,
  isFixed,
  isLimitOfNumbers,
  NO_WITNESSES,
  onBranch,
  stillShows,
  witness,
  type Witness,
} from './witness';

const MAX_WITNESSES = 10;

/**
 * How hard a search tries to rule a value out. One that tries less tells cheaply that there is nothing to find.
 * - `hasty` takes no notice of tests.
 * - `ranges` reads the tests that bound a value.
 * - `relations` also solves for those that relate it to others.
 */
export type Care = 'hasty' | 'ranges' | 'relations';

/** One search backward from an expression, for the values that reach it and what produces them. */
export class Search {
  readonly walk = new Walk(BUDGETS.evidenceSteps);
  private readonly questions = new Map<Sought, Question<Witness>>();
  private first: Term | undefined;

  constructor(
    readonly file: Basis,
    private readonly target: Node,
    private readonly care: Care,
    private readonly wanted: Sought,
  ) {}

  /** Does it also take for evidence what is merely not ruled out? */
  get assumes(): boolean {
    return (this.wanted & Seek.assumed) !== 0;
  }

  get seeksLatent(): boolean {
    return (this.wanted & Seek.latent) !== 0;
  }

  get isHasty(): boolean {
    return this.care === 'hasty';
  }

  get solves(): boolean {
    return this.care === 'relations';
  }

  find(term: Term, path: Path, causes: Sought): Witness[] {
    this.first ??= term;
    let question = this.questions.get(causes);
    if (!question) this.questions.set(causes, (question = this.questionFor(causes)));
    return this.walk.from(term, path, question);
  }

  private questionFor(causes: Sought): Question<Witness> {
    return {
      takes: (via) => !(causes & (via === 'argument' ? Seek.unpassed : via === 'result' ? 0 : Seek.unstored)),
      enters: (step, isOneOfMany) => !(causes & Seek.unbranched) || !isBranch(step, isOneOfMany),
      across: (found, step, to, isOneOfMany) => this.across(found, step, to, isOneOfMany),
      at: (term, path, behind) => this.at(term, path, behind, causes),
    };
  }

  private at(term: Term, path: Path, behind: Witness[], causes: Sought): Witness[] {
    if (term.kind === 'constant') return constantAt(term, causes);
    if (this.walk.isSpent && behind.length === 0) return NO_WITNESSES;
    // An array that a loop has filled is not known to be short.
    const isFilled = term.kind === 'member' && term.key === 'length' && causes & Seek.short;
    const inherited = behind.length > 0 && !isFilled ? behind : this.computed(term, path, causes);
    const own = inherited.some(isFixed) ? NO_WITNESSES : originsOf(this, term, path, causes);
    const limits = term.kind === 'merge' && causes & Seek.bound ? this.limitsOf(term) : NO_WITNESSES;
    const count = own.length + limits.length + inherited.length;
    return count === 0 ? NO_WITNESSES : this.sift([...own, ...limits, ...inherited], term, path);
  }

  /** What an operator or a built-in makes of the values of its operands. */
  private computed(term: Term, path: Path, causes: Sought): Witness[] {
    if (term.kind === 'binary') return throughBinary(this, term, path, causes);
    if (term.kind === 'unary') return throughUnary(this, term, path, causes);
    return term.kind === 'call' ? throughCall(this, term, path, causes) : NO_WITNESSES;
  }

  /** The limits that `if (x > limit) x = limit` writes, which the author expects to be reached. */
  private limitsOf(merge: Merge): Witness[] {
    return merge.inputs.slice(0, BUDGETS.fanIn).flatMap((input) => {
      const limit = strip(input.term);
      const value = limit.kind === 'constant' ? limit.value : undefined;
      return typeof value === 'number' && isClampLimit(this.file, merge, input) ? [witness('bound', value, merge)] : [];
    });
  }

  private across(behind: Witness[], step: Step, to: Term, isOneOfMany: boolean): Witness[] {
    const { via, path, call, term } = step;
    if (via === 'same') return behind;
    if (this.solves && path.isBlocked) return NO_WITNESSES;
    const found = isBranch(step, isOneOfMany) ? behind.map(onBranch) : behind;
    switch (via) {
      case 'written':
        // A call since the store may have replaced a constant, and most often has.
        return found.map((each) => (each.cause === 'constant' ? onBranch(each) : each));
      case 'start': {
        const loop = to.kind === 'merge' && to.loop && contains(to.loop, this.target) ? to.loop : undefined;
        return found.map((each) => ({
          ...each,
          loop,
          route: loop && each.route !== 'branch' ? 'firstRound' : 'branch',
        }));
      }
      case 'argument':
        return found.map((each) => ({ ...each, passedBy: call }));
      case 'result': {
        const { root } = term.graph;
        const isMeantSigned =
          found.some(({ cause }) => cause === 'signed') && isFunction(root) && saysSigned(describedAs(root));
        return isMeantSigned ? found.filter(({ cause }) => cause !== 'signed') : found;
      }
      case 'store':
      case 'addition':
        // That one function can store the value does not show that another then reads it.
        return found.map((each) => (each.ground && each.ground !== ASSUMED ? { ...each, ground: INPUT } : each));
      default:
        return found;
    }
  }

  private sift(found: readonly Witness[], term: Term, path: Path): Witness[] {
    const all = found.filter(stillShows);
    const admitted = this.isHasty ? all : all.flatMap((each) => this.admit(each, term, path) ?? []);
    return admitted.length <= 1 ? admitted : distinct(admitted);
  }

  /** The witness, if the tests on the path and the range of the term let it pass. */
  private admit(found: Witness, term: Term, path: Path): Witness | undefined {
    const { cause, value } = found;
    if (path.isGuarded && this.solves) {
      const id = path.identities.of(term);
      if (cause !== 'constant' && path.doubts.called.has(id)) return undefined;
      if (cause === 'fraction' && path.doubts.rounded.has(id)) return undefined;
      if (/^(?:signed|limit|word|fraction|clock|assembled)$/.test(cause) && path.doubts.masked.has(id))
        return undefined;
    }
    // A value that breaks a declaration is reported where it does, and goes no further.
    const declared = this.file.typing.declaredRange(term);
    const likely = this.file.belief.rangeOf(term);
    const range = declared ? intersect(likely, allowedBy(declared)) : likely;
    if (mayBe(range, value) && !isNothing(path.narrow(term, exactly(value), this.solves)))
      return this.solves && this.isExcluded(found, term, path) ? undefined : found;
    // A sample that had to guess the other bits gives way to the one word that is known.
    const only = cause === 'signed' && !found.isExact ? constantOf(range) : undefined;
    if (only !== undefined && only < 0) return this.admit({ ...found, value: only, isExact: true }, term, path);
    if ((cause !== 'limit' && cause !== 'bound') || !Number.isInteger(Number(value))) return undefined;
    // A range that is taken in full is also taken up to where a test cuts it.
    const whole = typeof value === 'bigint' ? bigintsBetween(-Infinity, Infinity) : integers(-Infinity, Infinity);
    const left = path.narrow(term, intersect(range, whole), this.solves);
    const nearest = value > highest(left) ? highest(left) : lowest(left);
    return !isBetweenBounds(value, left) && mayBe(left, nearest) && !isLimitOfNumbers(nearest)
      ? { ...found, value: nearest, isExact: false }
      : undefined;
  }

  /** Tests against other values are read where a value starts, and where it comes round a loop. */
  private isExcluded({ origin, value, cause, passedBy }: Witness, term: Term, path: Path): boolean {
    // Arguments that are found one by one have not met the tests that relate them.
    const isJoined = term === this.first && passedBy !== undefined;
    const isStart =
      origin === term
        ? cause !== 'underflow'
        : term.kind === 'merge' || term.kind === 'parameter' || term.node === this.target || isJoined;
    if (!isStart || !path.isGuarded || /^(?:fraction|clock|assembled)$/.test(cause) || !isExactInteger(value))
      return false;
    const { relations } = path;
    const form = relations.formOf(term);
    return relations.isRelated(form) && relations.excludes(form, Number(value));
  }
}

/** Does the value come this way on some runs only? A caller and the start of a loop are told of in other ways. */
const isBranch = ({ via }: Step, isOneOfMany: boolean): boolean =>
  isOneOfMany && via !== 'start' && via !== 'argument' && via !== 'same';

function distinct(witnesses: readonly Witness[]): Witness[] {
  const kept: Witness[] = [];
  for (const found of witnesses.toSorted(byFirmness)) {
    if (
      !kept.some((other) => other.cause === found.cause && other.value === found.value && other.route === found.route)
    )
      kept.push(found);
  }
  if (kept.length <= MAX_WITNESSES) return kept;
  const constants = kept.filter(({ cause }) => cause === 'constant').sort((a, b) => (a.value < b.value ? -1 : 1));
  const extremes = new Set([...constants.slice(0, 2), ...constants.slice(-2)]);
  return [...kept.filter(({ cause }) => cause !== 'constant').slice(0, MAX_WITNESSES - extremes.size), ...extremes];
}
