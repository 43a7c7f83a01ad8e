import { BUDGETS } from '../graph/budgets';
import {
  strip,
  type Alias,
  type ArrayLiteral,
  type Call,
  type Cell,
  type Member,
  type Merge,
  type Term,
  type Unknown,
} from '../graph/terms';
import { ELEMENTS, VIEWS } from '../platform/containers';
import { METHODS } from '../platform/methods';
import { typeArgumentsOf } from '../syntax/dialects';
import { declaredName } from '../syntax/syntax';
import { hasAll, IMPORTED, isClass, isKnown, named, soleName, solidNames, unionOf, type Type } from '../types/type';
import { copiedBy, globalBuiltin, methodOf } from './builtin-uses';
import type { Program } from './program';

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

const isBuiltinMethod = (object: Type | undefined, key: string): boolean =>
  soleName(object) !== 'object' && (METHODS.get(key)?.some((method) => hasAll(object, method.on)) ?? false);

/** The types of terms as far as one file shows them: by annotations, JSDoc, literals and constructors. */
export class WrittenTypes {
  private readonly known = new Map<Term, Type | undefined>();

  constructor(
    private readonly file: Pick<Program, 'annotations' | 'checker' | 'graphs' | 'callees' | 'writers' | 'elements'>,
  ) {}

  of(term: Term): Type | undefined {
    if (!this.known.has(term))
      this.known.set(term, term.depth > BUDGETS.termDepth ? this.evident(term) : this.derive(term));
    return this.known.get(term);
  }

  /** The type that a term shows without a look at its operands. This is all that is read across functions. */
  private evident(outer: Term | undefined): Type | undefined {
    if (!outer) return undefined;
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
      case 'unknown':
        return this.ofVariable(term);
      case 'call':
        return this.constructed(term);
      default:
        return undefined;
    }
  }

  private ofVariable({ variable, node }: Cell | Unknown): Type | undefined {
    const { annotations } = this.file;
    const id = variable && declaredName(variable);
    if (!id) return node.type === 'Literal' && 'regex' in node ? named('RegExp') : undefined;
    const { parent } = id;
    return parent.type === 'TSDeclareFunction' && parent.id === id && variable.defs.length === 1
      ? annotations.ofFunction(parent)
      : annotations.ofDeclaration(id);
  }

  private constructed(call: Call): Type | undefined {
    const { annotations } = this.file;
    const callee = strip(call.callee);
    if (callee.kind === 'class') return annotations.ofInstance(callee.definition);
    const isInstance =
      call.isNew &&
      callee.kind === 'function' &&
      this.file.graphs.index.objects.makerOf(callee.definition) === callee.definition;
    // A constructor function that returns an object gives that in the place of its instance.
    if (isInstance)
      return {
        names: this.file.graphs.index.objects.prototypeOf(callee.definition) ? ['object'] : [],
        owner: callee.definition,
      };
    const name = globalBuiltin(call)?.type;
    if (name === undefined) return undefined;
    const [argument, second] = typeArgumentsOf(call.node);
    if (argument && second && name === 'Map')
      return { names: [name], entry: (part) => annotations.ofTypeNode(part === 'keys' ? argument : second) };
    if (argument && (name === 'Array' || name === 'Set'))
      return { names: [name], element: () => annotations.ofTypeNode(argument) };
    return this.resultOf(call, name, globalBuiltin(call)?.elementType);
  }

  private resultOf(call: Call, name: string, elementType: string | undefined): Type {
    if (name !== 'Array') return named(name);
    return { names: [name], element: () => (elementType === undefined ? this.ofContents(call) : named(elementType)) };
  }

  private derive(term: Term): Type | undefined {
    switch (term.kind) {
      case 'alias':
        return this.ofAlias(term);
      case 'this': {
        const { owner, isStatic } = term;
        return owner && isClass(owner) && !isStatic ? this.file.annotations.ofInstance(owner) : undefined;
      }
      case 'member':
        return term.key === undefined ? this.ofElement(term) : this.ofProperty(term, term.key);
      case 'item':
        return elementOf(this.of(term.iterable));
      case 'parameter':
        return (
          this.evident(term) ??
          (term.over?.role === 'element' ? elementOf(this.of(term.over.array)) : term.settled && this.of(term.settled))
        );
      case 'cell':
        return this.evident(term) ?? this.ofFirstValue(term);
      case 'merge':
        return this.ofMerge(term);
      case 'binary': {
        const isText = (side: Term): boolean => soleName(this.of(side)) === 'string';
        return term.operator === '+' && (isText(term.left) || isText(term.right)) ? named('string') : undefined;
      }
      case 'array':
        return {
          names: ['Array'],
          element: () => (term.count + term.spreads.length === 0 ? this.ofContents(term) : this.ofElements(term)),
        };
      case 'object':
        return {
          names: ['object'],
          keys: () => [...term.properties.keys()],
          property: (key) => containerType(this.evident(term.properties.get(key))),
        };
      case 'call':
        return this.ofCopy(term) ?? this.evident(term) ?? this.ofCall(term);
      default:
        return this.evident(term);
    }
  }

  private ofFirstValue({ variable }: Cell): Type | undefined {
    const declarator = declaredName(variable)?.parent;
    const init = declarator?.type === 'VariableDeclarator' ? declarator.init : null;
    return init ? containerType(this.evident(this.file.graphs.siteOf(init)?.term)) : undefined;
  }

  private ofMerge({ inputs, loop }: Merge): Type | undefined {
    const entry = inputs[0]?.term;
    if (!loop || !entry) return unionOf(inputs.map(({ term }) => this.of(term)));
    const isDeclared = entry.kind === 'parameter' || (entry.kind === 'alias' && entry.reason === 'declared');
    return (isDeclared ? this.file.annotations.ofDeclaration(entry.node) : undefined) ?? containerType(this.of(entry));
  }

  /** The type of what is pushed to a list, or mapped into it. */
  private ofContents(list: Term): Type | undefined {
    const contents = this.file.elements.of(list);
    const isListed =
      contents !== undefined && contents.sites.length > 0 && (contents.isComplete || list.kind === 'call');
    return isListed ? unionOf(contents.sites.map(({ term }) => this.evident(term))) : undefined;
  }

  private ofElements({ elements = [], spreads, count }: ArrayLiteral): Type | undefined {
    if (elements.length < count || count + spreads.length === 0) return undefined;
    return unionOf([...elements.map((each) => this.evident(each)), ...spreads.map((each) => elementOf(this.of(each)))]);
  }

  private ofAlias({ inner, reason, node }: Alias): Type | undefined {
    const { annotations } = this.file;
    const type = this.of(inner);
    // Awaiting anything but a promise gives it back.
    if (reason === 'awaited') return isKnown(type) && !type.names.includes('object') ? type : type?.awaited?.();
    if (reason === 'declared') {
      const declared = annotations.ofDeclaration(node);
      // An assignment narrows a union to the member that is assigned.
      if (type && solidNames(declared).length > 1 && soleName(type) !== undefined)
        return { ...type, range: declared?.range };
      return isKnown(declared) || declared?.range ? declared : (type ?? declared);
    }
    if (node.type !== 'TSAsExpression' && node.type !== 'TSTypeAssertion') return type;
    // A cast changes no value, so it only says something of one that is otherwise unknown.
    const asserted = annotations.ofTypeNode(node.typeAnnotation);
    return !asserted || (!asserted.range && (soleName(type) ?? 'object') !== 'object') ? type : asserted;
  }

  private ofElement({ object, index }: Member): Type | undefined {
    const type = this.of(object);
    const position = index && strip(index);
    return (position?.kind === 'constant' ? type?.property?.(String(position.value)) : undefined) ?? elementOf(type);
  }

  private ofProperty({ object }: Member, key: string): Type | undefined {
    const { annotations, callees, writers } = this.file;
    const type = this.of(object);
    if (key === 'buffer' && hasAll(type, VIEWS)) return named('ArrayBuffer');
    if (isBuiltinMethod(type, key)) return named('function');
    const declared = type?.property?.(key);
    const owner = isKnown(declared) ? undefined : callees.ownerOf(object);
    if (!owner) return declared;
    const field = callees.memberOf(owner, key);
    const annotated = declared ?? (field?.type === 'PropertyDefinition' ? annotations.ofDeclaration(field) : undefined);
    if (annotated) return annotated;
    const stored = writers.ofField(owner, key).all.map(({ term }) => this.evident(term));
    const first = stored.find((each) => solidNames(each).length > 0);
    return stored.every((each) => solidNames(each).every((name) => name === soleName(first)))
      ? containerType(first)
      : undefined;
  }

  /** `Array.from(xs)` and `new Set(xs)` hold the elements of `xs`. */
  private ofCopy(call: Call): Type | undefined {
    const original = copiedBy(call);
    const element = original && elementOf(this.of(original));
    return isKnown(element) ? { names: [call.isNew ? 'Set' : 'Array'], element: () => element } : undefined;
  }

  private ofCall(call: Call): Type | undefined {
    const { annotations, callees, graphs } = this.file;
    const known = this.ofMethodCall(call) ?? this.of(call.callee)?.result?.();
    const local = known || call.isNew ? undefined : callees.of(call)?.definition;
    if (!local) return known;
    const annotated = annotations.ofFunction(local).result?.();
    if (annotated || local.generator) return annotated;
    return containerType(unionOf(graphs.of(local).returns.map(({ term }) => this.evident(term))));
  }

  private ofMethodCall(call: Call): Type | undefined {
    const callee = strip(call.callee);
    if (callee.kind !== 'member' || !METHODS.has(callee.key)) return undefined;
    const receiver = this.of(callee.object);
    const entry = callee.key === 'keys' || callee.key === 'values' ? receiver?.entry?.(callee.key) : undefined;
    if (isKnown(entry)) return { names: ['object'], element: () => entry };
    // Where the checker knows the receiver, there is no need to go by a method's name.
    const { node } = callee;
    if (!isKnown(receiver) && node.type === 'MemberExpression' && this.file.checker?.typeOf(node.object))
      return undefined;
    const use = methodOf(this.file, callee.key, receiver);
    // The `map` of an imported collection gives another such collection.
    if (!use && receiver === IMPORTED) return IMPORTED;
    const type = use?.builtin.type;
    if (type === 'receiver') return receiver && { names: solidNames(receiver), element: receiver.element };
    if (type === 'element') return unionOf([elementOf(receiver), named('undefined')]);
    return type !== undefined && (use?.isSure || type !== 'number')
      ? this.resultOf(call, type, use?.builtin.elementType)
      : undefined;
  }
}
