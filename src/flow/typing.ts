import type { Builtin } from '../builtins/builtin';
import { ELEMENTS, SIZES, sizeRange } from '../builtins/containers';
import { GLOBAL_FUNCTIONS } from '../builtins/globals';
import { METHODS } from '../builtins/methods';
import { isCall, lastName, receiverOf, rewrap, unwrap, type Node } from '../syntax';
import { hasCustomaryAlias, type DeclaredRange } from '../types/declared-range';
import { BUILTIN_CLASSES, isKnown, named, solidNames, soleName, unionOf, type Type } from '../types/type';
import { isEquality } from '../values/comparisons';
import type { Value } from '../values/value';
import { BUDGETS } from './budgets';
import type { File } from './file';
import {
  globalName,
  resolve,
  stringOf,
  strip,
  type Alias,
  type Call,
  type Guard,
  type Member,
  type Term,
} from './graph/terms';

/** A built-in that a call most likely runs; `isSure` if a proof may rest on it. */
export interface BuiltinUse {
  readonly builtin: Builtin;
  readonly isSure: boolean;
}

const SEQUENCE_NAME =
  /^(?:s|a|arr|str|buf|text|line|name|path|data|input|stack|queue|children)$|(?:[^su]s|[aA]rray|[lL]ist|[sS]tring|[bB]uffer|Arr|Str|Text)$/;
const TYPE_TESTS: Readonly<Record<string, string | undefined>> = {
  'Array.isArray': 'Array',
  'Buffer.isBuffer': 'Buffer',
};

/** The types of terms: from what the file writes, and only where that says nothing, from the type checker. */
export class Typing {
  private readonly writtenTypes = new Map<Term, Type | undefined>();
  private readonly types = new Map<Term, Type | undefined>();
  private readonly builtins = new Map<Term, BuiltinUse | undefined>();

  constructor(private readonly file: File) {}

  of(term: Term): Type | undefined {
    const { checker } = this.file;
    const written = this.written(term);
    if (!checker || isKnown(written)) return written;
    if (!this.types.has(term)) this.types.set(term, this.askChecker(term) ?? written);
    return this.types.get(term);
  }

  private askChecker(term: Term): Type | undefined {
    const inner = term.kind === 'alias' && term.reason === 'cast' ? term : strip(term);
    if (inner.depth > BUDGETS.termDepth || inner.node.type === 'Program') return undefined;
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
      term !== undefined && this.file.likelySame.same(term, subject);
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

  /** The type as far as the file's own text shows it. */
  written(term: Term): Type | undefined {
    if (!this.writtenTypes.has(term)) {
      this.writtenTypes.set(term, term.depth > BUDGETS.termDepth ? this.evident(term) : this.derive(term));
    }
    return this.writtenTypes.get(term);
  }

  /** The type that a term shows without a look at its operands. */
  private evident(outer: Term): Type | undefined {
    const { annotations } = this.file;
    const declared =
      outer.kind === 'alias' && outer.reason === 'declared' ? annotations.ofDeclaration(outer.node) : undefined;
    if (declared) return declared;
    const term = strip(outer);
    switch (term.kind) {
      case 'constant':
        return named(term.value === null ? 'null' : typeof term.value);
      case 'template':
        return named('string');
      case 'array':
        return named('Array');
      case 'object':
        return named('object');
      case 'function':
        return annotations.ofFunction(term.definition);
      case 'parameter':
        return annotations.ofDeclaration(term.node);
      case 'cell':
      case 'unknown': {
        const id = term.variable?.identifiers[0];
        if (id?.parent.type === 'TSDeclareFunction' && term.variable?.defs.length === 1)
          return annotations.ofFunction(id.parent);
        if (id) return annotations.ofDeclaration(id);
        return term.node.type === 'Literal' && 'regex' in term.node ? named('RegExp') : undefined;
      }
      case 'call':
        return this.constructed(term);
      default:
        return undefined;
    }
  }

  private constructed(call: Call): Type | undefined {
    const callee = strip(call.callee);
    if (callee.kind === 'class') return this.file.annotations.ofInstance(callee.definition);
    const name = this.globalBuiltin(call)?.type;
    if (name === undefined) return undefined;
    const argument = isCall(call.node) ? call.node.typeArguments?.params[0] : undefined;
    return argument && name === 'Array'
      ? { names: [name], element: () => this.file.annotations.ofTypeNode(argument) }
      : named(name);
  }

  private derive(term: Term): Type | undefined {
    switch (term.kind) {
      case 'alias':
        return this.ofAlias(term);
      case 'this':
        return term.owner && term.owner.type !== 'ObjectExpression' && !term.isStatic
          ? this.file.annotations.ofInstance(term.owner)
          : undefined;
      case 'member':
        return this.ofMember(term);
      case 'item':
        return elementOf(this.written(term.iterable));
      case 'parameter':
        if (!term.over) return this.evident(term);
        return (
          this.evident(term) ?? (term.over.role === 'element' ? elementOf(this.written(term.over.array)) : undefined)
        );
      case 'cell': {
        const declarator = term.variable.identifiers[0]?.parent;
        return (
          this.evident(term) ??
          (declarator?.type === 'VariableDeclarator' ? this.initialType(declarator.init) : undefined)
        );
      }
      case 'merge': {
        // TypeScript gives a variable the type of its first value, and so does this for a loop.
        const [entry] = term.inputs;
        const type =
          term.loop && entry ? this.written(entry.term) : unionOf(term.inputs.map((input) => this.written(input.term)));
        return term.loop && solidNames(type).length === 0 ? undefined : type;
      }
      case 'binary': {
        const isText = (side: Term): boolean => soleName(this.written(side)) === 'string';
        return term.operator === '+' && (isText(term.left) || isText(term.right)) ? named('string') : undefined;
      }
      case 'array':
        return {
          names: ['Array'],
          element: () =>
            term.count + term.spreads.length > 0 && (term.elements ?? term.count === 0)
              ? unionOf([
                  ...(term.elements ?? []).map((each) => this.evident(each)),
                  ...term.spreads.map((each) => elementOf(this.evident(each))),
                ])
              : undefined,
        };
      case 'object':
        return {
          names: ['object'],
          keys: () => [...term.properties.keys()],
          property: (key) => containerType(this.evidentIn(term.properties.get(key))),
        };
      case 'call':
        return this.evident(term) ?? this.ofCall(term);
      default:
        return this.evident(term);
    }
  }

  private evidentIn(term: Term | undefined): Type | undefined {
    return term && this.evident(term);
  }

  private initialType(node: Node | null | undefined): Type | undefined {
    return node ? containerType(this.evidentIn(this.file.graphs.siteOf(node)?.term)) : undefined;
  }

  private ofAlias(term: Alias): Type | undefined {
    const inner = this.written(term.inner);
    switch (term.reason) {
      case 'declared': {
        const declared = this.file.annotations.ofDeclaration(term.node);
        if (!declared || (!isKnown(declared) && !declared.range && isKnown(inner))) return inner;
        return solidNames(declared).length > 1 && soleName(inner) !== undefined
          ? { ...inner, ...named(soleName(inner) ?? ''), range: declared.range }
          : declared;
      }
      case 'cast': {
        const asserted =
          'typeAnnotation' in term.node && term.node.typeAnnotation?.type !== 'TSTypeAnnotation'
            ? term.node.typeAnnotation
            : undefined;
        const type = asserted && this.file.annotations.ofTypeNode(asserted);
        return !type || (!type.range && soleName(inner) !== undefined && soleName(inner) !== 'object') ? inner : type;
      }
      case 'awaited':
        return inner?.awaited?.();
      default:
        return inner;
    }
  }

  private ofMember(member: Member): Type | undefined {
    const object = this.written(member.object);
    const position = member.index && strip(member.index);
    if (member.key === undefined) {
      return (
        (position?.kind === 'constant' ? object?.property?.(String(position.value)) : undefined) ?? elementOf(object)
      );
    }
    if (member.key === 'buffer' && solidNames(object).some((name) => ELEMENTS.has(name) || name === 'DataView'))
      return named('ArrayBuffer');
    if (
      hasAll(
        object,
        METHODS.get(member.key)
          ?.flatMap((method) => method.on)
          .filter((name) => name !== 'object'),
      )
    )
      return named('function');
    const declared = object?.property?.(member.key);
    const owner = isKnown(declared) ? undefined : this.file.callees.ownerOf(member.object);
    if (!owner) return declared;
    const field = this.file.callees.memberOf(owner, member.key);
    const annotated =
      field?.type === 'PropertyDefinition' ? (declared ?? this.file.annotations.ofDeclaration(field)) : declared;
    if (annotated) return annotated;
    const stored = this.file.writers.ofField(owner, member.key).all.map(({ term }) => this.evident(term));
    const first = stored.find((type) => solidNames(type).length > 0);
    return stored.every((type) => solidNames(type).every((name) => name === soleName(first)))
      ? containerType(first)
      : undefined;
  }

  private ofCall(call: Call): Type | undefined {
    const callee = strip(call.callee);
    if (callee.kind === 'member') {
      const receiver = this.written(callee.object);
      // With a checker at hand there is no need to go by a method's name.
      const use = isKnown(receiver) || !this.file.checker ? this.method(callee.key, receiver) : undefined;
      const type = use?.builtin.type;
      if (type === 'receiver') return receiver && { names: solidNames(receiver), element: receiver.element };
      if (type === 'element') return unionOf([elementOf(receiver), named('undefined')]);
      if (type !== undefined && (use?.isSure || type !== 'number')) return named(type);
    }
    const declared = this.written(call.callee)?.result?.();
    const local = declared || call.isNew ? undefined : this.file.callees.of(call)?.definition;
    if (!local) return declared;
    const annotated = this.file.annotations.ofFunction(local).result?.();
    if (annotated || local.generator) return annotated;
    return containerType(unionOf(this.file.graphs.of(local).returns.map(({ term }) => this.evident(term))));
  }

  private globalBuiltin(call: Call): Builtin | undefined {
    const name = globalName(call);
    return name === undefined ? undefined : GLOBAL_FUNCTIONS.get(call.isNew ? `new ${name}` : name);
  }

  private method(name: string | undefined, receiver: Type | undefined): BuiltinUse | undefined {
    const rows = METHODS.get(name);
    if (!rows || name === undefined) return undefined;
    if (isKnown(receiver)) {
      const builtin = rows.find((row) => hasAll(receiver, row.on));
      return builtin && { builtin, isSure: true };
    }
    const builtin = this.file.graphs.index.definedKeys.has(name)
      ? undefined
      : rows.find((row) => row.byName !== 'never');
    return builtin && { builtin, isSure: builtin.byName === 'certain' && receiver === undefined };
  }

  builtinOf(term: Term): BuiltinUse | undefined {
    if (term.kind !== 'call') return undefined;
    if (!this.builtins.has(term)) {
      const callee = strip(term.callee);
      const builtin = this.globalBuiltin(term);
      const isMethod = callee.kind === 'member' && !term.isNew && METHODS.has(callee.key);
      this.builtins.set(
        term,
        isMethod ? this.method(callee.key, this.ofObject(callee)) : builtin && { builtin, isSure: true },
      );
    }
    return this.builtins.get(term);
  }

  /** If the term is a built-in length or size: its range, and whether a proof may rest on that. */
  sizeOf(term: Term): { range: Value; isSure: boolean } | undefined {
    const owners = term.kind === 'member' ? SIZES.get(term.key) : undefined;
    if (term.kind !== 'member' || !owners) return undefined;
    const type = this.ofObject(term);
    if (isKnown(type)) return hasAll(type, owners) ? { range: sizeRange(solidNames(type)), isSure: true } : undefined;
    if (term.key === 'size' || resolve(term.object).kind === 'this') return undefined;
    return { range: sizeRange([]), isSure: type === undefined && this.looksLikeSequence(term) };
  }

  /** For code without types: is the object named or used as an array or a string is? */
  private looksLikeSequence({ key = '', node }: Member): boolean {
    const { index } = this.file.graphs;
    if (node.type !== 'MemberExpression' || index.definedKeys.has(key)) return false;
    if (index.writes.get(key)?.some((write) => write.object.type === 'ThisExpression')) return false;
    if (key !== 'length' || SEQUENCE_NAME.test(lastName(node.object) ?? '')) return true;
    const references = index.variables.get(unwrap(node.object))?.references ?? [];
    return references.slice(0, BUDGETS.uses).some(({ identifier }) => isUsedAsSequence(rewrap(identifier)));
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

  private declaresRanges: boolean | undefined;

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

function hasAll(type: Type | undefined, names: readonly string[] | undefined): boolean {
  const solid = solidNames(type);
  return names !== undefined && solid.length > 0 && solid.every((name) => names.includes(name));
}

export function elementOf(type: Type | undefined): Type | undefined {
  const name = soleName(type);
  const element = ELEMENTS.get(name);
  if (element) return named(element.values.bigints ? 'bigint' : 'number');
  return name === 'string' ? named('string') : type?.element?.();
}

/** A first value tells what kind of container a variable holds, but not that it stays a number, or null. */
function containerType(type: Type | undefined): Type | undefined {
  const name = soleName(type);
  return name === undefined || name === 'number' || name === 'bigint' || name === 'boolean' ? undefined : type;
}

function isUsedAsSequence(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'ForOfStatement') return parent.right === node;
  if (parent?.type !== 'MemberExpression' || parent.object !== node) return false;
  if (parent.computed) return parent.property.type !== 'Literal' || typeof parent.property.value === 'number';
  const call = rewrap(parent).parent;
  return (
    call?.type === 'CallExpression' &&
    receiverOf(call) === node &&
    METHODS.has(lastName(parent)) &&
    lastName(parent) !== 'toString'
  );
}
