import { BUDGETS } from '../graph/budgets';
import {
  resolve,
  strip,
  type Call,
  type Member,
  type Merge,
  type Parameter,
  type Site,
  type Term,
} from '../graph/terms';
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

/** Property reads that wait for their object to be found. `undefined` is any element. */
type Keys = readonly (string | undefined)[];

const MAX_WITNESSES = 10;
const NO_KEYS: Keys = [];

/**
 * How hard a search tries to rule a value out. One that tries less tells cheaply that there is nothing to find.
 * - `hasty` takes no notice of tests.
 * - `ranges` reads the tests that bound a value.
 * - `relations` also solves for those that relate it to others.
 */
export type Care = 'hasty' | 'ranges' | 'relations';

/** One search backward from an expression, for the values that reach it and what produces them. */
export class Search {
  private steps: number = BUDGETS.evidenceSteps;
  private readonly visiting = new Set<object>();
  private first: Term | undefined;

  constructor(
    readonly file: Basis,
    private readonly target: Node,
    private readonly care: Care,
    /** Also take for evidence what is merely not ruled out. */
    readonly assumes: boolean,
  ) {}

  get isHasty(): boolean {
    return this.care === 'hasty';
  }

  get solves(): boolean {
    return this.care === 'relations';
  }

  find(term: Term, path: Path, causes: Sought, keys = NO_KEYS): Witness[] {
    if (term.kind === 'constant') return keys.length > 0 ? NO_WITNESSES : constantAt(term, causes);
    if (this.steps-- <= 0 || this.visiting.has(term)) return NO_WITNESSES;
    this.first ??= term;
    this.visiting.add(term);
    const inherited = this.inherited(term, path, causes, keys);
    this.visiting.delete(term);
    if (keys.length > 0) return inherited;
    const own = inherited.some(isFixed) ? NO_WITNESSES : originsOf(this, term, path, causes);
    return own.length + inherited.length === 0 ? NO_WITNESSES : this.sift([...own, ...inherited], term, path);
  }

  private sift(found: readonly Witness[], term: Term, path: Path): Witness[] {
    const all = found.filter(stillShows);
    const admitted = this.isHasty ? all : all.flatMap((each) => this.admit(each, term, path) ?? []);
    return admitted.length <= 1 ? admitted : distinct(admitted);
  }

  /** Takes steps from the budget, and says whether it has run out. */
  spend(steps: number): boolean {
    return (this.steps -= steps) <= 0;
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

  private inherited(term: Term, path: Path, causes: Sought, keys: Keys): Witness[] {
    const isList =
      keys.length > 0 &&
      keys.at(-1) === undefined &&
      (term.kind === 'call' || (term.kind === 'array' && term.count === 0));
    const contents = isList ? this.file.elements.of(term) : undefined;
    if (contents)
      return this.fromStores(contents, contents.sites, path, causes, keys.slice(0, -1)).map(
        term.kind === 'array' ? onBranch : (found) => found,
      );
    switch (term.kind) {
      case 'alias':
        return term.reason === 'awaited'
          ? this.fromReturns(term, path, causes, keys)
          : this.find(term.inner, path, causes, keys);
      case 'merge':
        return this.fromMerge(term, path, causes, keys);
      case 'parameter':
        if (term.settled) return this.find(term.settled, path, causes, keys);
        return term.over?.role === 'element'
          ? this.find(term.over.array, path, causes, [...keys, undefined])
          : this.fromCallers(term, path, causes, keys);
      case 'member':
        return this.fromMember(term, path, causes, keys);
      case 'item':
        return this.find(term.iterable, path, causes, [...keys, undefined]);
      case 'cell':
        if (causes & Seek.unbranched) return NO_WITNESSES;
        if (term.written) return this.find(term.written, path, causes, keys).map(onBranch);
        return this.fromStores(
          term.variable,
          this.file.writers.ofVariable(term.variable).lasting,
          path,
          causes,
          keys,
        ).map(onBranch);
      case 'array':
      case 'object':
        return this.fromLiteral(term, path, causes, keys);
      case 'call':
        if (this.file.callees.of(term)) return this.fromReturns(term, path, causes, keys);
        return this.fromCall(term, path, causes, keys);
      case 'binary':
        return keys.length > 0 ? [] : throughBinary(this, term, path, causes);
      case 'unary':
        return keys.length > 0 ? [] : throughUnary(this, term, path, causes);
      default:
        return [];
    }
  }

  private fromCall(call: Call, path: Path, causes: Sought, keys: Keys): Witness[] {
    const picked = this.file.elements.pickedBy(call);
    if (picked) return this.fromStores(call, picked.sites, path, causes, keys).map(onBranch);
    return keys.length > 0 ? [] : throughCall(this, call, path, causes);
  }

  private fromSite({ term, guard }: Site, path: Path, causes: Sought, keys: Keys): Witness[] {
    const further = this.isHasty ? path : path.under(guard);
    const found = this.find(term, further, causes, keys);
    return found.length > 0 && this.solves && further !== path && further.isBlocked ? [] : found;
  }

  private fromSites(sites: readonly Site[], path: Path, causes: Sought, keys: Keys): Witness[] {
    if (sites.length > 1 && causes & Seek.unbranched) return NO_WITNESSES;
    const found = sites.slice(0, BUDGETS.fanIn).flatMap((site) => this.fromSite(site, path, causes, keys));
    return sites.length > 1 ? found.map(onBranch) : found;
  }

  private fromMerge(merge: Merge, path: Path, causes: Sought, keys: Keys): Witness[] {
    const { inputs, loop, guard } = merge;
    const [entry, ...later] = inputs;
    if (!loop || !entry) return [...this.fromClamp(merge, causes, keys), ...this.fromSites(inputs, path, causes, keys)];
    const isInside = contains(loop, this.target);
    if (!isInside && causes & Seek.unbranched) return NO_WITNESSES;
    const first = this.fromSite(entry, path, causes, keys).map((found): Witness =>
      isInside && found.route !== 'branch'
        ? { ...found, route: 'firstRound', loop }
        : { ...onBranch(found), loop: isInside ? loop : undefined },
    );
    if (causes & Seek.unbranched) return first;
    const earlier = this.isHasty ? path : path.beforeRound(guard);
    const fromRound = (site: Site, at: number): Witness[] =>
      this.fromSite(site, earlier, causes, keys).filter(
        (found) => this.isHasty || !stopsTwin(merge, at + 1, found, path),
      );
    return [...first, ...later.flatMap(fromRound).map(onBranch)];
  }

  /** The limits that `if (x > limit) x = limit` writes, which the author expects to be reached. */
  private fromClamp(merge: Merge, causes: Sought, keys: Keys): Witness[] {
    if (!(causes & Seek.bound) || keys.length > 0 || merge.inputs.length > BUDGETS.fanIn) return NO_WITNESSES;
    return merge.inputs.flatMap((input) => {
      const limit = strip(input.term);
      const value = limit.kind === 'constant' ? limit.value : undefined;
      return typeof value === 'number' && isClampLimit(this.file, merge, input) ? [witness('bound', value, merge)] : [];
    });
  }

  private fromCallers(parameter: Parameter, path: Path, causes: Sought, keys: Keys): Witness[] {
    const { graph, index } = parameter;
    const bound = path.identities.bindings.get(graph);
    const mayCross = path.crossings < BUDGETS.evidenceReach && !(causes & Seek.unpassed);
    if (parameter.node.type === 'RestElement' || (!bound && !mayCross)) return NO_WITNESSES;
    return (bound ? [bound] : this.file.callees.callersOf(graph.root).calls).flatMap((call) => {
      const term = call.args[index];
      if (!term) return [];
      const further = bound ? path : path.through(graph, call);
      const found = this.find(term, further, causes, keys);
      if (found.length === 0 || bound) return found;
      // The other arguments of this call may steer the function away from here.
      return this.solves && (further.isBlocked || isSteeredAway(further))
        ? []
        : found.map((each) => ({ ...each, passedBy: call }));
    });
  }

  private fromReturns(term: Term, path: Path, causes: Sought, keys: Keys): Witness[] {
    const results = path.crossings < BUDGETS.evidenceReach ? this.file.callees.resultsOf(term) : undefined;
    if (!results || path.identities.bindings.has(results.graph)) return [];
    const { graph, call, returns } = results;
    const found = this.fromSites(returns, path.through(graph, call.kind === 'call' ? call : undefined), causes, keys);
    const isMeantSigned =
      found.some(({ cause }) => cause === 'signed') && isFunction(graph.root) && saysSigned(describedAs(graph.root));
    return isMeantSigned ? found.filter(({ cause }) => cause !== 'signed') : found;
  }

  private fromStores(slot: object, stores: readonly Site[], path: Path, causes: Sought, keys: Keys): Witness[] {
    if (causes & Seek.unstored || this.visiting.has(slot) || path.crossings >= BUDGETS.evidenceReach)
      return NO_WITNESSES;
    this.visiting.add(slot);
    const found = stores
      .slice(0, BUDGETS.fanIn)
      .flatMap((site) => this.fromSite(site, path.through(site.term.graph, undefined), causes, keys));
    this.visiting.delete(slot);
    // That one function can store the value does not show that another then reads it.
    return found.map((each) => (each.ground && each.ground !== ASSUMED ? { ...each, ground: INPUT } : each));
  }

  private fromMember(member: Member, path: Path, causes: Sought, keys: Keys): Witness[] {
    const { callees, writers } = this.file;
    const { key, index } = member;
    // An array that a loop has filled is not known to be short.
    if (key === 'length' && member.written && causes & Seek.short) return [];
    // A call since the store may have replaced a constant, and most often has.
    if (member.written)
      return this.find(member.written, path, causes, keys).map((found) =>
        found.cause === 'constant' ? onBranch(found) : found,
      );
    if (key === 'length' || key === 'byteLength') return [];
    if (callees.of(member)) return this.fromReturns(member, path, causes, keys);
    const owner = writers.holderOf(member);
    if (owner && key !== undefined) {
      const field = writers.ofField(owner, key);
      const isOneOfMany = field.all.length > 1 || field.closure === 'open';
      if (isOneOfMany && causes & Seek.unbranched) return NO_WITNESSES;
      const found = this.fromStores(field, field.lasting, path, causes, keys);
      return isOneOfMany ? found.map(onBranch) : found;
    }
    const position = index && strip(index);
    const step = position?.kind === 'constant' ? String(position.value) : key;
    const found = keys.length < 3 ? this.find(member.object, path, causes, [...keys, step]) : [];
    if (found.length === 0 || writers.ofMember(member)?.closure === 'sure') return found;
    const isRewritten = key === undefined || this.file.graphs.index.isAssigned(key);
    return isRewritten ? found.filter(({ cause }) => cause !== 'constant' || key === undefined).map(onBranch) : found;
  }

  private fromLiteral(literal: Term & { kind: 'array' | 'object' }, path: Path, causes: Sought, keys: Keys): Witness[] {
    if (keys.length === 0) return [];
    const key = keys.at(-1);
    let entries: readonly (Term | undefined)[];
    if (literal.kind === 'object')
      entries = key === undefined ? [...literal.properties.values()] : [literal.properties.get(key)];
    else entries = key === undefined ? (literal.elements ?? []) : [literal.elements?.[Number(key)]];
    // A table is most often in order, so its extremes are at its ends.
    const ends = entries.length > BUDGETS.fanIn ? [...entries.slice(0, 4), ...entries.slice(-8)] : entries;
    const sites = ends.flatMap((term) => (term ? [{ term, guard: literal.guard }] : []));
    return this.fromSites(sites, path, causes, keys.slice(0, -1));
  }
}

/** Does another variable come round the loop with the same value, as in `i = --j`, and a test of that one stop it? */
function stopsTwin(merge: Merge, at: number, { value }: Witness, path: Path): boolean {
  const own = merge.inputs[at]?.term;
  return (merge.nest?.merges ?? []).some((twin) => {
    const term = twin !== merge && twin.loop === merge.loop ? twin.inputs[at]?.term : undefined;
    return own && term && resolve(term) === resolve(own) && isNothing(path.narrow(twin, exactly(value), false));
  });
}

/** Does a test on the path fail for the constant that a bound parameter stands for? */
function isSteeredAway({ conditions, identities }: Path): boolean {
  return conditions.some((condition) => {
    const tested = condition.kind === 'test' ? identities.resolve(condition.term) : undefined;
    return condition.kind === 'test' && tested?.kind === 'constant' && Boolean(tested.value) !== condition.outcome;
  });
}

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
