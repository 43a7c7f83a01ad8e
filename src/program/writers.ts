import type { TSESTree } from '@typescript-eslint/utils';
import { BUDGETS } from '../graph/budgets';
import { valueGivenTo } from '../graph/objects';
import { resolve, strip, type Graph, type Member, type ObjectLiteral, type Site, type Term } from '../graph/terms';
import { isExported, rootOf } from '../graph/variables';
import { does } from '../platform/traits';
import {
  definitionOf,
  isCall,
  isFunction,
  isWritten,
  lastName,
  rewrap,
  unwrap,
  type Node,
  type Variable,
} from '../syntax/syntax';
import { isClass } from '../types/type';
import { privateOwner, type Owner } from './callees';
import type { Program } from './program';

/** The values that a field, a shared variable or an entry of a table is given. */
export interface Sources {
  /** Every value that is ever stored. */
  readonly all: readonly Site[];
  /** The values that are still there when the function that stores them returns. */
  readonly lasting: readonly Site[];
  /** `sure`: nothing else can be stored. `likely`: only by going around the types. `open`: other code may. */
  readonly closure: 'sure' | 'likely' | 'open';
  /** It can be read before any of them is stored. */
  readonly mayBeUnset: boolean;
}

/** Finds what is stored in the things that outlive one function. */
export class Writers {
  private readonly variables = new Map<Variable, Sources>();
  private readonly fields = new Map<Node, Map<string, Sources>>();
  private readonly places = new Map<string, Sources | undefined>();
  private readonly frozen = new Map<Node, boolean>();

  constructor(private readonly file: Pick<Program, 'source' | 'component' | 'graphs' | 'callees' | 'likelySame'>) {}

  ofVariable(variable: Variable): Sources {
    let sources = this.variables.get(variable);
    if (sources) return sources;
    const { graphs } = this.file;
    const places = [
      ...variable.identifiers,
      ...variable.references.filter((each) => each.isWrite()).map(({ identifier }) => identifier),
    ];
    const stored = this.storesAt(places, (target) => target === variable);
    const storage = graphs.storage(variable);
    const isSure = stored.isComplete && (storage === 'local' || storage === 'shared');
    const definition = definitionOf(variable);
    const mayBeUnset = definition?.type === 'Variable' && definition.parent?.kind === 'var';
    // Another script can assign a global, though it seldom does.
    const isLikely = stored.isComplete && variable.scope.type === 'global' && stored.all.length === 1;
    const closure = isSure ? 'sure' : isLikely ? 'likely' : 'open';
    this.variables.set(variable, (sources = { ...stored, closure, mayBeUnset }));
    return sources;
  }

  ofField(owner: Owner, key: string): Sources {
    let fields = this.fields.get(owner.definition);
    if (!fields) this.fields.set(owner.definition, (fields = new Map<string, Sources>()));
    let sources = fields.get(`${owner.isStatic} ${key}`);
    if (!sources) fields.set(`${owner.isStatic} ${key}`, (sources = this.findField(owner, key)));
    return sources;
  }

  private findField(owner: Owner, key: string): Sources {
    const { callees, graphs } = this.file;
    const lineage = callees.lineage(owner.definition);
    const member = callees.memberOf(owner, key);
    const constructor = owner.isStatic ? undefined : callees.memberOf(owner, 'constructor')?.value;
    const parameter =
      constructor && 'params' in constructor
        ? constructor.params.find(
            (param) =>
              param.type === 'TSParameterProperty' &&
              lastName(param.parameter.type === 'AssignmentPattern' ? param.parameter.left : param.parameter) === key,
          )
        : undefined;
    const writes = graphs.index.accessesOf(key).writes;
    const literal = owner.definition.type === 'ObjectExpression' ? this.literalAt(owner.definition) : undefined;
    const mayBeOurs = (object: Term | undefined): boolean => {
      const other = object && resolve(object);
      if (key.startsWith('#') || other?.kind !== 'this')
        return key.startsWith('#') || other?.kind !== 'object' || other === literal;
      // Outside a class, any function may be called on the object.
      if (!other.owner) return !isClass(owner.definition);
      return lineage.includes(other.owner) || callees.lineage(other.owner).includes(owner.definition);
    };
    const stored = this.storesAt(
      parameter ? [parameter, ...writes] : writes,
      (target, object) => target === key && mayBeOurs(object),
    );
    const entry = literal?.properties.get(key);
    // A framework may turn a method into a value, as Vue does with those under `computed`.
    const listed = entry && entry.kind !== 'function' ? [{ term: entry, guard: entry.guard }] : [];
    const initial = member?.type === 'PropertyDefinition' && member.value ? graphs.of(member).returns : listed;
    const isOurs = ({ object }: { object: Term | undefined }): boolean => {
      const other = object && resolve(object);
      if (!other || key.startsWith('#')) return other !== undefined;
      if (other.kind === 'this') return other.owner !== undefined;
      // A factory sets the fields of the instance that it makes.
      if (other.kind === 'call' && other.isNew) return callees.ownerOf(other)?.definition === owner.definition;
      return literal !== undefined && this.literalOf(other) === literal;
    };
    const declaration =
      member?.type === 'PropertyDefinition'
        ? member
        : parameter?.type === 'TSParameterProperty'
          ? parameter
          : undefined;
    let closure: Sources['closure'] = 'open';
    if (
      stored.isComplete &&
      declaration &&
      !hasDecorators(declaration) &&
      writes.every((write) => graphs.siteOf(write))
    ) {
      if (key.startsWith('#')) closure = declaration.parent.parent === owner.definition ? 'sure' : 'open';
      else if (isClassConstant(declaration) && writes.length === 0) closure = 'sure';
      else if (declaration.accessibility === 'private' || declaration.readonly) closure = 'likely';
    }
    return {
      all: [...initial, ...stored.all],
      lasting: [...initial, ...stored.lasting.filter(isOurs)],
      closure,
      mayBeUnset: initial.length === 0,
    };
  }

  /** What other functions store in the very place that is read, such as `this.state.size`, if any does. */
  ofPlace({ object, node, graph }: Member, key: string): Sources | undefined {
    const { graphs, likelySame } = this.file;
    const name = node.type === 'MemberExpression' ? lastName(node.object) : undefined;
    const writes = name === undefined ? [] : graphs.index.accessesOf(key).writes;
    const alike = writes.filter((write) => lastName(write.object) === name && rootOf(write) !== graph.root);
    if (alike.length === 0) return undefined;
    const place = `${graph.epoch} ${likelySame.of(object)}.${key}`;
    if (!this.places.has(place)) {
      const stored = this.storesAt(
        alike,
        (target, other) => target === key && !!other && likelySame.same(other, object),
      );
      this.places.set(place, stored.all.length > 0 ? { ...stored, closure: 'open', mayBeUnset: true } : undefined);
    }
    return this.places.get(place);
  }

  private storesAt(
    places: readonly Node[],
    matches: (target: Variable | string, object: Term | undefined) => boolean,
  ): { all: Graph['stores']; lasting: Graph['stores']; isComplete: boolean } {
    const roots = [...new Set(places.map(rootOf))];
    const graphs = roots.slice(0, BUDGETS.fanIn).map((root) => this.file.graphs.of(root));
    const pick = (stores: Graph['stores']): Graph['stores'] =>
      stores.filter(({ target, object }) => matches(target, object));
    return {
      all: graphs.flatMap((graph) => pick(graph.stores)),
      lasting: graphs.flatMap((graph) => pick(graph.leftovers)),
      isComplete: roots.length === graphs.length && graphs.every((graph) => graph.isComplete),
    };
  }

  private literalAt(node: Node | undefined): ObjectLiteral | undefined {
    const term = node?.type === 'ObjectExpression' ? this.file.graphs.siteOf(node)?.term : undefined;
    return term?.kind === 'object' ? term : undefined;
  }

  /** The object literal that a term is: directly, as `this` in one of its methods, or as the one value of a field. */
  literalOf(object: Term, depth = 0): ObjectLiteral | undefined {
    const term = resolve(object);
    if (term.kind === 'this') return this.literalAt(term.owner);
    if (term.kind !== 'member' || term.key === undefined || depth > 3) return term.kind === 'object' ? term : undefined;
    const { graphs, callees } = this.file;
    const holder = resolve(term.object);
    const [write, other] = graphs.index.accessesOf(term.key).writes;
    const owner = holder.kind === 'this' ? callees.ownerOf(holder) : undefined;
    const declared = owner && callees.memberOf(owner, term.key)?.value;
    if (write) {
      const target = other || declared || !owner ? undefined : graphs.siteOf(write.object)?.term;
      return target && callees.ownerOf(target)?.definition === owner?.definition
        ? this.literalAt(valueGivenTo(write))
        : undefined;
    }
    const entry = declared ? undefined : this.literalOf(holder, depth + 1)?.properties.get(term.key);
    return entry ? this.literalOf(entry, depth + 1) : this.literalAt(declared ? unwrap(declared) : undefined);
  }

  /** The field that a read names. A key of a literal counts as one where the file assigns it and reads it elsewhere. */
  holderOf({ node, object, key, graph }: Member): Owner | undefined {
    if (key === undefined) return undefined;
    const owner = privateOwner(node, key) ?? this.file.callees.ownerOf(object);
    const literal = owner || !this.file.graphs.index.isAssigned(key) ? undefined : this.literalOf(object);
    return literal?.node.type === 'ObjectExpression' && literal.graph !== graph
      ? { definition: literal.node, isStatic: false }
      : owner;
  }

  /** What a read of a field or of a table's entry can give. */
  ofMember(member: Member, depth = 0): Sources | undefined {
    if (member.key !== undefined) {
      const owner = this.holderOf(member);
      const field = owner && this.ofField(owner, member.key);
      // In a static method, `this` may be a subclass with a constant of its own.
      const isInherited = owner?.isStatic && !member.key.startsWith('#') && strip(member.object).kind === 'this';
      if (field) return isInherited && field.closure === 'sure' ? { ...field, closure: 'likely' } : field;
    }
    let table = strip(member.object);
    let isSure = true;
    if (table.kind === 'member' && depth < 4) {
      const outer = this.ofMember(table, depth + 1);
      if (outer?.all.length !== 1 || !outer.all[0] || outer.closure === 'open') return undefined;
      isSure = outer.closure === 'sure';
      table = strip(outer.all[0].term);
    }
    const entries = this.entriesOf(table, member);
    if (!entries) return undefined;
    const isRewritten = member.key !== undefined && this.file.graphs.index.isAssigned(member.key);
    const all = entries.terms.map((term) => ({ term, guard: table.guard }));
    const isFrozen = this.isFrozen(table.node);
    const closure =
      isFrozen && isSure
        ? 'sure'
        : isFrozen || (member.key !== undefined && !isRewritten && this.isTopLevel(table))
          ? 'likely'
          : 'open';
    return { all, lasting: all, closure, mayBeUnset: !entries.isCertain };
  }

  private isTopLevel(table: Term): boolean {
    return table.graph.root.type === 'Program';
  }

  private entriesOf(table: Term, { key, index }: Member): { terms: readonly Term[]; isCertain: boolean } | undefined {
    const position = index && strip(index);
    const known = position?.kind === 'constant' ? String(position.value) : key;
    let one: Term | undefined;
    if (table.kind === 'object') {
      if (known === undefined)
        return table.isComplete && table.properties.size > 0
          ? { terms: [...table.properties.values()], isCertain: false }
          : undefined;
      one = table.properties.get(known);
    } else if (table.kind === 'array' && table.elements?.length) {
      if (known === undefined) return { terms: table.elements, isCertain: false };
      // `Number` also reads '' and '1.0', which name no element.
      one = String(Number(known)) === known ? table.elements[Number(known)] : undefined;
    }
    return one && { terms: [one], isCertain: true };
  }

  /** Is the literal an enum, `as const`, frozen, or in a variable that is only ever read from? */
  isFrozen(literal: Node): boolean {
    let isFrozen = this.frozen.get(literal);
    if (isFrozen === undefined) this.frozen.set(literal, (isFrozen = this.findFrozen(literal)));
    return isFrozen;
  }

  private findFrozen(literal: Node): boolean {
    if (literal.type === 'TSEnumDeclaration') return true;
    const { parent } = literal;
    if (parent?.type === 'CallExpression') return this.file.source.getText(parent.callee) === 'Object.freeze';
    for (
      let outer: Node | undefined = parent;
      outer && /^(?:TS\w+Expression|Property|ObjectExpression|ArrayExpression)$/.test(outer.type);
      outer = outer.parent
    ) {
      if (outer.type === 'TSAsExpression' && this.file.source.getText(outer.typeAnnotation) === 'const') return true;
    }
    const holder = rewrap(literal).parent;
    const variable =
      holder?.type === 'VariableDeclarator' ? this.file.graphs.index.variables.get(holder.id) : undefined;
    return (
      variable !== undefined &&
      !isExported(variable) &&
      !this.file.component?.markupMentions(variable.name) &&
      !this.file.graphs.index.hasDynamicScope &&
      !hasHiddenCalls(literal) &&
      variable.references.every(({ init, identifier }) => init === true || isOnlyRead(identifier, literal))
    );
  }
}

/** A `readonly` field with a value, where no subclass can give it another. */
const isClassConstant = (field: TSESTree.PropertyDefinition | TSESTree.TSParameterProperty): boolean =>
  field.type === 'PropertyDefinition' &&
  field.readonly &&
  field.value !== null &&
  (field.static || field.accessibility === 'private');

/** Reading from an object can run its getter or its iterator, which can write to it. */
const hasHiddenCalls = (literal: Node): boolean =>
  literal.type === 'ObjectExpression' &&
  literal.properties.some(
    (each) => each.type === 'Property' && (each.kind === 'get' || (each.computed && isFunction(each.value))),
  );

function isOnlyRead(id: Node, literal: Node): boolean {
  const table = rewrap(id);
  const { parent } = table;
  if (parent?.type === 'ForOfStatement' || parent?.type === 'SpreadElement' || parent?.type === 'TSTypeQuery')
    return true;
  if (parent?.type !== 'MemberExpression' || parent.object !== table || isWritten(parent)) return false;
  const outer = rewrap(parent);
  const use = outer.parent;
  const isCalled = use?.type === 'TaggedTemplateExpression' || (!!use && isCall(use) && use.callee === outer);
  return !isCalled || (literal.type === 'ArrayExpression' && does(lastName(parent), 'onlyReads'));
}

/** A decorator can store anything. Not every parser has the property. */
const hasDecorators = (node: { decorators?: readonly Node[] }): boolean => (node.decorators?.length ?? 0) > 0;
