import type { TSESLint } from '@typescript-eslint/utils';
import { Path } from '../evidence/path';
import type { Witness as FullWitness } from '../evidence/witness';
import { resolve, stringOf, type Site } from '../graph/terms';
import type { Builtin } from '../platform/builtin';
import { isTypeChecked } from '../program/guesses';
import { usesOf, type Use } from '../program/uses';
import type { Outlooks } from '../ranges/outlooks';
import type { Nodes } from '../syntax/nodes';
import { nodesSpelling, Reach, type Carries } from '../syntax/reach';
import { unwrap, type Node, type Variable } from '../syntax/syntax';
import { spellsBigints } from '../types/mentions';
import { soleName, solidNames, type Type } from '../types/type';
import { constantOf, isBetweenBounds, mayBeNegative } from '../values/questions';
import { ANYTHING, type Numeric, type Value } from '../values/value';
import { arithmeticIn } from './arithmetic';
import { Facts } from './facts';
import type { Ground, Wanted, Witness } from './findings';
import { INSIDE, Inside } from './inside';
import { Traced } from './traced';

export type { Use };

/** What rules ask about the expressions of one file. */
export class Analysis {
  readonly [INSIDE]: Inside;
  private readonly plainUses = new Map<Node, readonly Use[]>();
  private hasBigintText: boolean | undefined;
  private isComputed: ((node: Node) => boolean) | undefined;

  constructor(private readonly file: Outlooks) {
    this[INSIDE] = new Inside(file);
  }

  get source(): TSESLint.SourceCode {
    return this.file.source;
  }

  get nodes(): Nodes {
    return this.file.nodes;
  }

  /** Is it a TypeScript file, in which a variable keeps the type of its first value? */
  get isTypeScript(): boolean {
    return isTypeChecked(this.file);
  }

  /** Can a type be known that the text of the file does not spell? */
  get hasTypes(): boolean {
    return this.file.checker !== undefined;
  }

  /** Does the compiler check the file, if it is JavaScript? */
  get checksJavaScript(): boolean {
    return this.file.checker?.checksJavaScript === true || /^\s*\/\/\s*@ts-check\b/m.test(this.source.text);
  }

  variableOf(name: Node): Variable | undefined {
    return this.file.graphs.index.variables.get(unwrap(name));
  }

  /** Does the file assign a property of this name, on any object? */
  assigns(key: string): boolean {
    return this.file.graphs.index.isAssigned(key);
  }

  /** Does a class or an object literal of the file have a member of this name? */
  defines(key: string): boolean {
    return this.file.graphs.index.definedKeys.has(key);
  }

  /** How the value of the expression is computed, and where it comes from. None in code that cannot be reached. */
  trace(node: Node): Traced | undefined {
    const site = this[INSIDE].siteOf(node);
    return site && new Traced(site.term, Path.at(this.file, site.guard));
  }

  /** What is known where the expression is reached. Without one: only what holds by how values are made. */
  factsAt(place?: Node): Facts {
    return new Facts(Path.at(this.file, place && this[INSIDE].siteOf(place)?.guard));
  }

  /** Where the value of a witness starts, and the list that is too short for it, if one is. */
  originOf(found: Witness): { value: Traced; list: Traced | undefined } {
    const { origin, input } = found as FullWitness;
    const path = Path.at(this.file, origin.guard);
    return {
      value: new Traced(origin, path),
      list: input?.kind === 'length' ? new Traced(input.list, path) : undefined,
    };
  }

  /** Why the list may have this length. None if something keeps it from that. */
  groundOfLength(list: Node, length: number, causes: readonly Wanted[]): Ground | undefined {
    const site = this[INSIDE].siteOf(list);
    return site && this[INSIDE].evidence.ofLength(list, site, length, causes);
  }

  /** The expression that computes the value: for a variable, what was assigned to it. */
  sourceOf(node: Node): Node {
    return unwrap(this[INSIDE].termOf(node)?.node ?? node);
  }

  /** Every value that the expression can have. Safe to rest a fix on. */
  rangeOf(node: Node): Value {
    const site = this[INSIDE].siteOf(node);
    return site ? this.file.proof.refined(site) : ANYTHING;
  }

  /** The values that it has if guards and declarations hold. A reason to stay quiet, never to report. */
  likelyRangeOf(node: Node): Value {
    const site = this[INSIDE].likelySiteOf(node);
    return site ? this.file.belief.refined(site) : ANYTHING;
  }

  /** The number or bigint that the expression always is. */
  constantOf(node: Node): Numeric | undefined {
    if (node.type === 'Literal')
      return typeof node.value === 'number' || typeof node.value === 'bigint' ? node.value : undefined;
    const term = this[INSIDE].siteOf(node)?.term;
    return term && this.file.constants.has(term) ? constantOf(this.file.proof.rangeOf(term)) : undefined;
  }

  stringOf(node: Node): string | undefined {
    return stringOf(this[INSIDE].siteOf(node)?.term);
  }

  /** A value with one of the causes that really reaches the expression, and that `accepts`. */
  witness(
    node: Node,
    causes: readonly Wanted[],
    accepts: (found: Witness) => boolean = () => true,
  ): Witness | undefined {
    const site = this[INSIDE].siteOf(node);
    return site && this[INSIDE].evidence.at(node, site, causes, accepts);
  }

  /** A value with a fraction that really reaches the expression. */
  fractionAt(node: Node): Witness | undefined {
    return this.witness(
      node,
      ['fraction', 'constant'],
      ({ value }) => typeof value === 'number' && !Number.isInteger(value),
    );
  }

  /** Like `witness`, for what `x++` or `x--` stores, which is not the value of the expression. */
  witnessAfter(update: Node, causes: readonly Wanted[]): Witness | undefined {
    const site = this.storedBy(update);
    return site && this[INSIDE].evidence.at(update, site, causes, () => true);
  }

  /** Like `witness`, for the value that a loop's variable has on the way into the loop. */
  witnessAtStart(
    counter: Traced,
    causes: readonly Wanted[],
    accepts: (found: Witness) => boolean,
  ): Witness | undefined {
    const term = resolve(counter[INSIDE].term);
    const entry = term.kind === 'merge' && term.loop ? term.inputs[0] : undefined;
    return entry && this[INSIDE].evidence.at(resolve(entry.term).node, entry, causes, accepts);
  }

  private storedBy(update: Node): Site | undefined {
    const site = this[INSIDE].siteOf(update);
    const { term } = site ?? {};
    const stored =
      term?.kind === 'unary' && term.operator === 'numeric'
        ? term.graph.terms
            .slice(Math.max(0, term.order - 4), term.order)
            .find((each) => each.kind === 'unary' && each.node === update)
        : term;
    return stored && { term: stored, guard: site?.guard };
  }

  /** Is the value one that its origin can have, and not one that arithmetic has made of it since? */
  isUnchanged(found: Witness): boolean {
    return isBetweenBounds(found.value, this.file.belief.rangeOf((found as FullWitness).origin));
  }

  /** Is a negative value not ruled out, even if guards and declarations hold? */
  mayBeNegative(node: Node): boolean {
    return mayBeNegative(this.likelyRangeOf(node));
  }

  /** All that is done with the value. Where `follows` says so, the result of a use is followed in its place. */
  usesOf(node: Node, follows?: (use: Use) => boolean): readonly Use[] {
    const known = follows ? undefined : this.plainUses.get(node);
    if (known) return known;
    const holders = new Set<Node>();
    const uses = usesOf(this.file, node, follows, holders);
    const isPutAway = ({ role }: Use): boolean => /^(?:escaped|stored|argument|returned)$/.test(role);
    for (const later of uses.length === 0 || uses.some(isPutAway) ? this[INSIDE].unpackingsOf(node, holders) : [])
      uses.push(...usesOf(this.file, later, follows, holders));
    if (!follows) this.plainUses.set(node, uses);
    return uses;
  }

  /** Are the two expressions most likely the same value? */
  same(a: Node, b: Node): boolean {
    const [first, second] = [this[INSIDE].siteOf(a), this[INSIDE].siteOf(b)];
    return first !== undefined && second !== undefined && this.file.likelySame.same(first.term, second.term);
  }

  typeOf(node: Node): Type | undefined {
    const site = this[INSIDE].siteOf(node);
    if (!site) return undefined;
    const { typing } = this.file;
    return typing.at(site.term, node, site.guard) ?? typing.of(this[INSIDE].likelySiteOf(node)?.term ?? site.term);
  }

  /** The one type that the expression has besides `null` and `undefined`. */
  typeNameOf(node: Node): string | undefined {
    return soleName(this.typeOf(node));
  }

  typeNamesOf(node: Node): readonly string[] {
    return solidNames(this.typeOf(node));
  }

  /** The built-in that a call most likely runs. */
  builtinOf(call: Node): Builtin | undefined {
    const term = this[INSIDE].termOf(call);
    return term && this.file.typing.builtinOf(term)?.builtin;
  }

  /** The dotted name of the global that an expression is, such as `Math.max`, unless it is shadowed. */
  globalOf(node: Node): string | undefined {
    const term = this[INSIDE].termOf(node);
    return term?.kind === 'global' ? term.name : undefined;
  }

  /** For a built-in length or size: the expression that it is read from. */
  measuredBy(node: Node): Node | undefined {
    const term = this[INSIDE].termOf(node);
    return term?.node.type === 'MemberExpression' && this.file.typing.sizeOf(term) ? term.node.object : undefined;
  }

  /**
   * Answers by the syntax alone whether a question is worth a graph. Such a look must let through all that could be
   * reported, and each goes through here so that the tests can show that it does.
   */
  firstLook(mayMatter: () => boolean): boolean {
    return mayMatter();
  }

  /** Asks whether an expression may get a value from one of the origins, which are followed at the first question. */
  reachOf(origins: RegExp | readonly RegExp[], carries: Carries): (node: Node) => boolean {
    const { source, nodes } = this.file;
    let reach: Reach | undefined;

    return (node) =>
      this.firstLook(() =>
        (reach ??= new Reach(
          source,
          nodes,
          [origins].flat().flatMap((each) => nodesSpelling(source, each)),
          carries,
        )).has(node),
      );
  }

  /** Can the file's arithmetic have made the expression negative, or given it a fraction? This much needs no graph. */
  mayBeComputed(node: Node): boolean {
    return this.firstLook(() => (this.isComputed ??= arithmeticIn(this.file))(node));
  }

  /** Does the text of the file mention a bigint, by a name or a literal? */
  get spellsBigints(): boolean {
    return (this.hasBigintText ??= spellsBigints(this.file.source.text));
  }

  /** False for a file that neither spells a bigint nor can learn of one from the type checker. */
  get mayHaveBigints(): boolean {
    return this.firstLook(() => this.spellsBigints || this.file.checker?.mayGiveBigints === true);
  }

  /** Is `JSON.stringify` taught to write bigints, here or by a declaration in another file? */
  get bigintsHaveToJson(): boolean {
    const { checker, source } = this.file;
    return this.assigns('toJSON') || source.text.includes('BigInt.prototype') || checker?.bigintsHaveToJson === true;
  }

  /** Can a fix write `1n`? Bigint literals do not compile below ES2020. */
  get allowsBigintLiterals(): boolean {
    return this.file.graphs.index.hasBigintLiteral || this.file.checker?.allowsBigintLiterals === true;
  }
}
