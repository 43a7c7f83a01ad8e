import type { TSESLint } from '@typescript-eslint/utils';
import { Evidence } from '../evidence/evidence';
import type { Wanted } from '../evidence/sought';
import type { Witness } from '../evidence/witness';
import { BUDGETS } from '../graph/budgets';
import { globalName, resolve, stringOf, strip, type Site, type Term } from '../graph/terms';
import type { Builtin } from '../platform/builtin';
import { usesOf, type Use } from '../program/uses';
import { Outlooks } from '../ranges/outlooks';
import { nodesSpelling, Reach, type Carries } from '../syntax/reach';
import { unwrap, type Node } from '../syntax/syntax';
import { spellsBigints } from '../types/mentions';
import { readSettings } from '../types/settings';
import { soleName, solidNames, type Type } from '../types/type';
import { constantOf, isBetweenBounds, mayBeNegative } from '../values/questions';
import { ANYTHING, type Numeric, type Value } from '../values/value';
import { arithmeticIn } from './arithmetic';

/** What rules ask about the expressions of one file. The questions of one family are in its `utils/`. */
export class Analysis {
  readonly evidence: Evidence;
  private readonly constants = new Map<number, boolean>();
  private readonly plainUses = new Map<Node, readonly Use[]>();
  private hasBigintText: boolean | undefined;
  private isComputed: ((node: Node) => boolean) | undefined;

  constructor(readonly file: Outlooks) {
    this.evidence = new Evidence(file);
  }

  siteOf(node: Node): Site | undefined {
    return this.file.graphs.siteOf(node);
  }

  /** What the value most likely is, looking through variables and stores. */
  termOf(node: Node): Term | undefined {
    const term = this.siteOf(node)?.term;
    return term && resolve(term);
  }

  /** The expression that computes the value: for a variable, what was assigned to it. */
  sourceOf(node: Node): Node {
    return unwrap(this.termOf(node)?.node ?? node);
  }

  /** Every value that the expression can have. Safe to rest a fix on. */
  rangeOf(node: Node): Value {
    const site = this.siteOf(node);
    return site ? this.file.proof.refined(site) : ANYTHING;
  }

  /** The values that it has if guards and declarations hold. A reason to stay quiet, never to report. */
  likelyRangeOf(node: Node): Value {
    const site = this.siteOf(node);
    return site ? this.file.belief.refined(site) : ANYTHING;
  }

  /** The number or bigint that the expression always is. */
  constantOf(node: Node): Numeric | undefined {
    if (node.type === 'Literal')
      return typeof node.value === 'number' || typeof node.value === 'bigint' ? node.value : undefined;
    const term = this.siteOf(node)?.term;
    return term && this.mayBeConstant(term) ? constantOf(this.file.proof.rangeOf(term)) : undefined;
  }

  /** Spares the type checker the many expressions that plainly vary. */
  mayBeConstant(outer: Term): boolean {
    const term = strip(outer);
    if (term.kind === 'constant' || term.depth > BUDGETS.termDepth) return term.kind === 'constant';
    let answer = this.constants.get(term.id);
    if (answer === undefined) this.constants.set(term.id, (answer = this.mayBeMadeOfConstants(term)));
    return answer;
  }

  private mayBeMadeOfConstants(term: Term): boolean {
    switch (term.kind) {
      case 'unary':
        return this.mayBeConstant(term.operand);
      case 'binary':
        return this.mayBeConstant(term.right) && this.mayBeConstant(term.left);
      case 'call':
        return globalName(term) !== undefined && term.args.every((argument) => this.mayBeConstant(argument));
      case 'member': {
        const { kind } = strip(term.object);
        if (kind === 'this') return this.file.writers.ofMember(term)?.closure === 'sure';
        return kind === 'object' || kind === 'array' || kind === 'class' || this.mayBeConstant(term.object);
      }
      case 'unknown':
        return term.variable !== undefined;
      default:
        return term.kind === 'cell';
    }
  }

  stringOf(node: Node): string | undefined {
    return stringOf(this.siteOf(node)?.term);
  }

  /** A value with one of the causes that really reaches the expression, and that `accepts`. */
  witness(
    node: Node,
    causes: readonly Wanted[],
    accepts: (found: Witness) => boolean = () => true,
  ): Witness | undefined {
    const site = this.siteOf(node);
    return site && this.evidence.at(node, site, causes, accepts);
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
    return site && this.evidence.at(update, site, causes, () => true);
  }

  private storedBy(update: Node): Site | undefined {
    const site = this.siteOf(update);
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
  isUnchanged({ value, origin }: Witness): boolean {
    return isBetweenBounds(value, this.file.belief.rangeOf(origin));
  }

  /** Is a negative value not ruled out, even if guards and declarations hold? */
  mayBeNegative(node: Node): boolean {
    return mayBeNegative(this.likelyRangeOf(node));
  }

  usesOf(node: Node, follows?: (use: Use) => boolean): readonly Use[] {
    if (follows) return usesOf(this.file, node, follows);
    let uses = this.plainUses.get(node);
    if (!uses) this.plainUses.set(node, (uses = usesOf(this.file, node)));
    return uses;
  }

  /** Are the two expressions most likely the same value? */
  same(a: Node, b: Node): boolean {
    const [first, second] = [this.siteOf(a), this.siteOf(b)];
    return first !== undefined && second !== undefined && this.file.likelySame.same(first.term, second.term);
  }

  typeOf(node: Node): Type | undefined {
    const site = this.siteOf(node);
    return site && this.file.typing.at(site.term, node, site.guard);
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
    const term = this.termOf(call);
    return term && this.file.typing.builtinOf(term)?.builtin;
  }

  /** The dotted name of the global that an expression is, such as `Math.max`, unless it is shadowed. */
  globalOf(node: Node): string | undefined {
    const term = this.termOf(node);
    return term?.kind === 'global' ? term.name : undefined;
  }

  /** For a built-in length or size: the expression that it is read from. */
  measuredBy(node: Node): Node | undefined {
    const term = this.termOf(node);
    return term?.node.type === 'MemberExpression' && this.file.typing.sizeOf(term) ? term.node.object : undefined;
  }

  /** Asks whether an expression may get a value from one of the origins, which are followed at the first question. */
  reachOf(origins: RegExp, carries: Carries): (node: Node) => boolean {
    const { source, nodes } = this.file;
    let reach: Reach | undefined;

    return (node) => (reach ??= new Reach(source, nodes, nodesSpelling(source, origins), carries)).has(node);
  }

  /** Can the file's arithmetic have made the expression negative, or given it a fraction? This much needs no graph. */
  mayBeComputed(node: Node): boolean {
    return (this.isComputed ??= arithmeticIn(this.file))(node);
  }

  /** Does the text of the file mention a bigint, by a name or a literal? */
  get spellsBigints(): boolean {
    return (this.hasBigintText ??= spellsBigints(this.file.source.text));
  }

  /** False for a file that neither spells a bigint nor can learn of one from the type checker. */
  get mayHaveBigints(): boolean {
    return this.spellsBigints || this.file.checker?.mayGiveBigints === true;
  }

  /** Can a fix write `1n`? Bigint literals do not compile below ES2020. */
  get allowsBigintLiterals(): boolean {
    return this.file.graphs.index.hasBigintLiteral || this.file.checker?.allowsBigintLiterals === true;
  }
}

// Files are linted one at a time, so one slot is enough. In a WeakMap each analysis would outlive the quick
// collections of young objects, and take its whole syntax tree along.
let current: { analysis: Analysis; program: Node; settings: unknown } | undefined;

/** The analysis of the file being linted, shared by all rules. */
export function analysisOf({
  sourceCode,
  settings: all,
  filename,
}: Pick<TSESLint.RuleContext<string, []>, 'sourceCode' | 'settings' | 'filename'>): Analysis {
  const settings = all['numeric-safety'];
  // The program tells files apart, because oxlint reuses one `sourceCode` object for all of them.
  const program = sourceCode.ast;
  if (current?.program !== program || current.settings !== settings || current.analysis.file.filename !== filename) {
    current = { analysis: new Analysis(new Outlooks(sourceCode, filename, readSettings(settings))), program, settings };
  }
  return current.analysis;
}

/** Lets go of the file, so that its tree is not kept alive while the next is parsed. */
export function releaseAnalysis(): void {
  current = undefined;
}
