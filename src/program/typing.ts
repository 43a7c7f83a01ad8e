import { BUDGETS } from '../graph/budgets';
import { globalName, resolve, stringOf, strip, type Call, type Guard, type Member, type Term } from '../graph/terms';
import type { Builtin } from '../platform/builtin';
import { BUILTIN_CLASSES } from '../platform/classes';
import { SEQUENCES, sizeRange, SIZES } from '../platform/containers';
import { METHODS } from '../platform/methods';
import { isCall, type Node } from '../syntax/syntax';
import { hasCustomaryAlias, type DeclaredRange } from '../types/declared-range';
import { hasAll, isKnown, named, soleName, solidNames, unionOf, type Type } from '../types/type';
import { isEquality } from '../values/comparisons';
import type { Value } from '../values/value';
import { globalBuiltin, looksLikeDate, looksLikeSequence, methodOf, type BuiltinUse } from './builtin-uses';
import { isGuessed } from './guesses';
import type { Program } from './program';
import { elementOf, WrittenTypes } from './written-types';

const TYPE_TESTS: Readonly<Record<string, string | undefined>> = {
  'Array.isArray': 'Array',
  'Buffer.isBuffer': 'Buffer',
};

/** The types of terms: from what the file writes, and only where that says nothing, from the type checker. */
export class Typing {
  private readonly writtenTypes: WrittenTypes;
  private readonly types = new Map<Term, Type | undefined>();
  private readonly builtins = new Map<Term, BuiltinUse | undefined>();

  private declaresRanges: boolean | undefined;

  constructor(private readonly file: Omit<Program, 'nodes' | 'likelySame'>) {
    this.writtenTypes = new WrittenTypes(file);
  }

  /** The type as far as the file's own text shows it. */
  written(term: Term): Type | undefined {
    return this.writtenTypes.of(term);
  }

  of(term: Term): Type | undefined {
    const { checker } = this.file;
    const written = this.written(term);
    if (!checker || (isKnown(written) && soleName(written) !== 'Array')) return written;
    if (!this.types.has(term)) {
      // The text often shows that something is an array, and not of what.
      const element = (): Type | undefined =>
        [written?.element?.()].find(isKnown) ?? this.askChecker(term)?.element?.();
      this.types.set(term, isKnown(written) ? { ...written, element } : (this.askChecker(term) ?? written));
    }
    return this.types.get(term);
  }

  private askChecker(term: Term): Type | undefined {
    const inner = term.kind === 'alias' && term.reason === 'cast' ? term : strip(term);
    if (inner.depth > BUDGETS.termDepth || inner.node.type === 'Program') return undefined;
    // The value that a callback is given has no expression, and the node is the callback's.
    if (inner.kind === 'item' && isCall(inner.node.parent ?? inner.node)) return elementOf(this.of(inner.iterable));
    if (inner.kind === 'alias' && inner.reason === 'awaited' && inner.node.type !== 'AwaitExpression')
      return this.of(inner.inner)?.awaited?.();
    // A merge that a statement makes, or a length that `push` sets, has no expression of its own.
    const isExpression = inner.kind !== 'merge' || inner.loop !== undefined || inner.node.type.endsWith('Expression');
    if (!isExpression) return unionOf(inner.inputs.map((input) => this.of(input.term)));
    if (inner.kind === 'member' && isCall(inner.node)) return undefined;
    return this.file.checker?.typeOf(term.kind === 'alias' && term.reason === 'declared' ? term.node : inner.node);
  }

  /** The type at one use, where a test may have narrowed it. */
  at(term: Term, node: Node | undefined, guard: Guard | undefined): Type | undefined {
    const type = this.of(term);
    if (soleName(type) !== undefined) return type;
    const narrowed =
      (node && node !== term.node ? this.file.checker?.typeOf(node) : undefined) ?? this.tested(term, guard);
    return isKnown(narrowed) ? narrowed : type;
  }

  private tested(subject: Term, guard: Guard | undefined): Type | undefined {
    const isSubject = (term: Term | undefined): boolean =>
      term !== undefined && this.file.sameForSure.same(term, subject);
    for (const condition of this.file.conditions.along(guard)) {
      if (condition.kind !== 'test') continue;
      const { term, outcome } = condition;
      let name: string | undefined;
      if (term.kind === 'call' && outcome && isSubject(term.args[0])) name = TYPE_TESTS[globalName(term) ?? ''];
      if (term.kind === 'binary') {
        const [left, right] = [strip(term.left), strip(term.right)];
        if (term.operator === 'instanceof' && outcome && right.kind === 'global' && isSubject(left))
          name = BUILTIN_CLASSES.get(right.name);
        const isTypeof = left.kind === 'unary' && left.operator === 'typeof' && outcome === isEquality(term.operator);
        if (isTypeof && isSubject(left.operand) && stringOf(right) !== 'object') name = stringOf(right);
      }
      if (name !== undefined) return named(name);
    }
    return undefined;
  }

  /** The type of the object that a property is read from. */
  ofObject(member: Member): Type | undefined {
    return this.at(
      member.object,
      member.node.type === 'MemberExpression' ? member.node.object : undefined,
      member.guard,
    );
  }

  /** The built-in method that the call runs, if its receiver has this type. */
  private methodOf(callee: Member, call: Call, type: Type | undefined): BuiltinUse | undefined {
    if (!type && looksLikeDate(this.file, callee)) return methodOf(this.file, callee.key, named('Date'));
    const receiver = resolve(callee.object);
    // A class from another file is free to reuse a built-in's name with another meaning.
    const isForeign =
      !isKnown(type) && receiver.kind === 'call' && receiver.isNew && globalName(receiver) === undefined;
    const use = isForeign ? undefined : methodOf(this.file, callee.key, type);
    if (!use || isKnown(type)) return use;
    const [first] = use.builtin.takes ?? [];
    // So is a stream, whose `writeInt8` is told from a Buffer's by having no offset.
    if (first?.role === 'word' && call.args.length === 1) return undefined;
    // With an offset, `getUint16` is a view's and `readInt8` a Buffer's. Without one, a stream's may give -1 at its end.
    return first?.role === 'offset' ? { ...use, isSure: !type && call.args.length > 0 } : use;
  }

  builtinOf(term: Term): BuiltinUse | undefined {
    if (term.kind !== 'call') return undefined;
    if (!this.builtins.has(term)) {
      const callee = strip(term.callee);
      const builtin = globalBuiltin(term);
      const isMethod = callee.kind === 'member' && !term.isNew && METHODS.has(callee.key);
      this.builtins.set(
        term,
        isMethod
          ? this.methodOf(callee, term, this.ofObject(callee))
          : builtin && { builtin: this.overload(builtin, term), isSure: true },
      );
    }
    return this.builtins.get(term);
  }

  /** A typed array that is made from anything but a buffer ignores an offset and a length. */
  private overload(builtin: Builtin, { args: [first, second] }: Call): Builtin {
    const ignoresRest = builtin.isViewOfBuffer && first && second && hasAll(this.of(first), [...SEQUENCES, 'number']);
    return ignoresRest ? { ...builtin, takes: [builtin.takes?.[0], undefined, undefined] } : builtin;
  }

  /** If the term is a built-in length or size: its range, and whether a proof may rest on that. */
  sizeOf(term: Term): { range: Value; isSure: boolean } | undefined {
    const owners = term.kind === 'member' ? SIZES.get(term.key) : undefined;
    if (term.kind !== 'member' || !owners) return undefined;
    const type = this.ofObject(term);
    if (isKnown(type))
      return hasAll(type, owners)
        ? {
            range: sizeRange(solidNames(type)),
            isSure: !isGuessed(this.file, term.object) || looksLikeSequence(this.file, term),
          }
        : undefined;
    if (term.key === 'size' || resolve(term.object).kind === 'this') return undefined;
    return { range: sizeRange([]), isSure: type === undefined && looksLikeSequence(this.file, term) };
  }

  /** The range that a type or a tag declares for what the term reads. */
  declaredRange(term: Term): DeclaredRange | undefined {
    const isDeclaration =
      term.kind === 'alias'
        ? term.reason !== 'named' && term.reason !== 'optional'
        : /^(?:parameter|member|call|item|cell|unknown)$/.test(term.kind);
    if (!isDeclaration || !this.mayHaveRanges) return undefined;
    const written = this.written(term);
    if (written?.range && isKnown(written)) return written.range;
    const isCast = term.kind === 'alias' && term.reason === 'cast';
    const imported =
      term.kind === 'member' && isCall(term.node)
        ? undefined
        : this.file.checker?.rangeAt(term.node, (ranges, at) =>
            isCast ? ranges.ofTypeNode(at.type) : ranges.ofExpression(at),
          );
    return imported ?? written?.range;
  }

  /** False where neither the file nor the program declares a range, so that nothing need be looked up. */
  get mayHaveRanges(): boolean {
    const { comments, settings, checker, source } = this.file;
    return (this.declaresRanges ??=
      comments.hasRangeTags ||
      settings.ranges.size > 0 ||
      checker?.ranges !== undefined ||
      (settings.customaryNames && hasCustomaryAlias(source.text)));
  }
}
