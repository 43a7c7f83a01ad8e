import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { BUILTIN_CLASSES } from '../platform/classes';
import { suggests } from '../platform/conventions';
import { signatureOf, typeArgumentsOf } from '../syntax/dialects';
import { findVariable, functionName, isFunction, keyName, lastName, type Node } from '../syntax/syntax';
import { meansGlobal } from './builtin-names';
import type { Comments } from './comments';
import { overlay } from './declared-range';
import { rangeByName, type Settings } from './settings';
import {
  FOREIGN,
  IMPORTED,
  isKnown,
  isNumeric,
  literalType,
  named,
  textType,
  unionOf,
  type ClassNode,
  type Type,
} from './type';

/** The type arguments in force, and how many aliases deep the reading is. */
interface Context {
  readonly bound: ReadonlyMap<Node, Type | undefined>;
  readonly depth: number;
}

const TOP: Context = { bound: new Map(), depth: 0 };
const MAX_DEPTH = 12;
const MAX_STEPS = 500;

const KEYWORDS: Readonly<Record<string, string | undefined>> = {
  TSNumberKeyword: 'number',
  TSBigIntKeyword: 'bigint',
  TSStringKeyword: 'string',

  TSBooleanKeyword: 'boolean',
  TSTypePredicate: 'boolean',
  TSNullKeyword: 'null',
  TSUndefinedKeyword: 'undefined',
  TSVoidKeyword: 'undefined',
  TSObjectKeyword: 'object',
};

/** Reads types from the annotations and JSDoc of one file, without the type checker. */
export class Annotations {
  private readonly declared = new Map<Node, Type | undefined>();
  private readonly structures = new Map<Node, Type>();
  private steps = 0;

  constructor(
    private readonly source: TSESLint.SourceCode,
    private readonly comments: Comments,
    private readonly settings: Settings,
  ) {}

  /** The written type of a variable's or parameter's name or pattern, or of a class field. */
  ofDeclaration(node: Node): Type | undefined {
    if (!this.declared.has(node)) this.declared.set(node, this.declaration(node, TOP));
    return this.declared.get(node);
  }

  ofTypeNode(node: TSESTree.TypeNode, context = TOP): Type | undefined {
    this.steps = MAX_STEPS;
    return this.read(node, context.depth === 0 ? context : { ...context, depth: 0 });
  }

  ofFunction(node: Node, context = TOP): Type {
    const { params, returnType } = signatureOf(node);
    const parameters = params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
    return {
      names: ['function'],
      result: () => {
        const name = `${functionName(node) ?? 'function'}()`;
        const written = returnType ? this.ofTypeNode(returnType, context) : this.comments.typeOf(node, 'returns');
        if (!('async' in node) || node.async !== true) return this.tagged(node, name, written);
        return { names: ['object'], awaited: () => this.tagged(node, name, written?.awaited?.()) };
      },
      parameter: (index) => {
        const last = parameters.at(-1);
        if (last?.type === 'RestElement' && index >= parameters.length - 1) {
          return this.declaration(last, context)?.element?.();
        }
        const parameter = parameters[index];
        return parameter && this.declaration(parameter, context);
      },
    };
  }

  ofInstance(node: ClassNode): Type {
    return this.shared(node, () => this.instance(node, { ...TOP, depth: 1 }));
  }

  /** A class or an interface is indexed once, however many annotations name it. */
  private shared(node: Node, read: () => Type): Type {
    let type = this.structures.get(node);
    if (!type) {
      const { steps } = this;
      this.steps = MAX_STEPS;
      this.structures.set(node, (type = read()));
      this.steps = steps;
    }
    return type;
  }

  private instance(node: ClassNode, context: Context): Type {
    const parent = node.superClass?.type === 'Identifier' ? node.superClass : undefined;
    const inherited = parent && this.reference(parent, [], { ...TOP, depth: context.depth + 1 });
    const members = node.body.body.flatMap((member): Node[] => {
      if (member.type === 'MethodDefinition' && member.kind === 'constructor') return member.value.params;
      return 'static' in member && member.static ? [] : [member];
    });
    return { ...this.ofMembers(members, inherited ? [inherited] : [], context), owner: node };
  }

  private declaration(node: Node, context: Context): Type | undefined {
    if (node.type === 'TSParameterProperty') return this.declaration(node.parameter, context);
    if (node.type === 'AssignmentPattern') return this.declaration(node.left, context);
    const name = 'key' in node && 'computed' in node ? keyName(node.key, node.computed) : lastName(node);
    const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
    let type: Type | undefined;
    if (annotation?.type === 'TSTypeAnnotation') type = this.ofTypeNode(annotation.typeAnnotation, context);
    else if (this.comments.hasTypeTags) {
      const holder = node.parent?.type === 'AssignmentPattern' ? node.parent.parent : node.parent;
      type =
        holder && isFunction(holder) ? this.comments.typeOf(holder, 'param', name) : this.comments.typeOf(node, 'type');
    }
    if (type && 'optional' in node && node.optional) type = unionOf([type, named('undefined')]);
    return this.tagged(node, name ?? 'the value', type);
  }

  /** Applies the range tags of a declaration. A tag on an untyped declaration says that it is numeric. */
  tagged(node: Node, name: string, type: Type | undefined): Type | undefined {
    const bounds = isKnown(type) && !isNumeric(type) ? undefined : this.comments.boundsOf(node);
    return bounds ? { names: [], ...type, range: overlay(name, bounds, type?.range) } : type;
  }

  private read(node: TSESTree.TypeNode, context: Context): Type | undefined {
    const keyword = KEYWORDS[node.type];
    if (keyword) return named(keyword);
    if (this.steps-- <= 0) return FOREIGN;
    switch (node.type) {
      case 'TSAnyKeyword':
      case 'TSUnknownKeyword':
        return undefined;
      case 'TSTemplateLiteralType':
        return templateType(node);
      case 'TSLiteralType': {
        if (node.literal.type === 'TemplateLiteral') return templateType(node.literal);
        const literal = node.literal.type === 'UnaryExpression' ? node.literal.argument : node.literal;
        if (literal.type !== 'Literal') return FOREIGN;
        const { value } = literal;
        return literalType(
          literal !== node.literal && (typeof value === 'number' || typeof value === 'bigint') ? -value : value,
        );
      }
      case 'TSArrayType':
        return { names: ['Array'], element: () => this.ofTypeNode(node.elementType, context) };
      case 'TSTupleType':
        return this.tuple(node, context);
      case 'TSRestType':
        return this.read(node.typeAnnotation, context)?.element?.() ?? FOREIGN;
      case 'TSNamedTupleMember':
        return this.read(node.elementType, context);
      case 'TSTypeOperator':
        return node.operator === 'readonly' && node.typeAnnotation ? this.read(node.typeAnnotation, context) : FOREIGN;
      case 'TSUnionType':
        return unionOf(node.types.map((member) => this.read(member, context)));
      case 'TSIntersectionType': {
        const parts = node.types.map((member) => this.read(member, context) ?? FOREIGN);
        const core = parts.find((part) => isKnown(part) && part.names[0] !== 'object');
        // `T[] & { 0: T }` is the other way to say that a list is not empty.
        if (core && !core.minLength && parts.some((part) => part.keys?.().includes('0')))
          return { ...core, minLength: 1 };
        return core ?? this.ofMembers([], parts, context);
      }
      case 'TSTypeLiteral':
        return this.ofMembers(node.members, [], context);
      case 'TSFunctionType':
        return this.ofFunction(node, context);
      case 'TSTypeReference':
        return this.reference(node.typeName, typeArgumentsOf(node), context);
      default:
        return FOREIGN;
    }
  }

  private tuple({ elementTypes }: TSESTree.TSTupleType, context: Context): Type {
    const isOpen = (part: Node): boolean =>
      part.type === 'TSRestType' || part.type === 'TSOptionalType' || ('optional' in part && part.optional === true);
    const open = elementTypes.findIndex(isOpen);
    return {
      names: ['Array'],
      minLength: elementTypes.filter((part) => !isOpen(part)).length,
      maxLength: elementTypes.some(({ type }) => type === 'TSRestType') ? undefined : elementTypes.length,
      element: () => unionOf(elementTypes.map((part) => this.ofTypeNode(part, context))),
      property: (key) => {
        const part = open < 0 ? elementTypes[Number(key)] : undefined;
        return part && this.ofTypeNode(part, context);
      },
    };
  }

  private ofMembers(members: readonly Node[], parents: readonly Type[], context: Context): Type {
    const builtin = parents.find((parent) => isKnown(parent) && parent.names[0] !== 'object');
    const byName = new Map<string | undefined, Node[]>();
    const index = (): Map<string | undefined, Node[]> => {
      for (const member of byName.size === 0 ? members : []) {
        const name = memberName(member);
        byName.set(name, [...(byName.get(name)?.slice(0, 2) ?? []), member]);
      }
      return byName;
    };
    const element = (): Type | undefined => {
      const signature = members.find((member) => member.type === 'TSIndexSignature');
      return signature ? this.declaration(signature, context) : builtin?.element?.();
    };
    return {
      names: builtin?.names ?? (parents.every(isKnown) ? ['object'] : []),
      element,
      keys: () =>
        [...index().keys(), ...parents.flatMap((parent) => parent.keys?.() ?? [])].filter((key) => key !== undefined),
      property: (key) => {
        const found = index().get(key);
        if (found) return this.member(found, context);
        return parents.map((parent) => parent.property?.(key)).find((type) => type !== undefined);
      },
    };
  }

  private member(definitions: readonly Node[], context: Context): Type | undefined {
    const member = definitions.find((candidate) => 'kind' in candidate && candidate.kind === 'get') ?? definitions[0];
    if (!member) return undefined;
    if (
      member.type !== 'MethodDefinition' &&
      member.type !== 'TSAbstractMethodDefinition' &&
      member.type !== 'TSMethodSignature'
    ) {
      return this.declaration(member, context);
    }
    const signature = this.ofFunction(member.type === 'TSMethodSignature' ? member : member.value, context);
    if (member.kind === 'get') return signature.result?.();
    if (member.kind === 'set') return signature.parameter?.(0);
    return definitions.length > 1 ? named('function') : signature;
  }

  private reference(id: Node, args: readonly TSESTree.TypeNode[], context: Context): Type | undefined {
    const name = id.type === 'TSQualifiedName' ? id.right.name : lastName(id);
    if (name === undefined || context.depth > MAX_DEPTH || this.steps-- < -MAX_STEPS) return FOREIGN;
    const definitions = id.type === 'Identifier' ? (findVariable(this.source, id, name)?.defs ?? []) : undefined;
    const argument = (index: number) => (): Type | undefined => args[index] && this.ofTypeNode(args[index], context);
    const node = definitions?.map((definition): Node => definition.node).find(isTypeDeclaration);
    if (node) return this.declaredType(node, name, this.bind(node, args, context));
    if (definitions && (definitions.length === 0 || meansGlobal(this.source, id, name))) {
      const builtin = BUILTIN_CLASSES.get(name);
      if (builtin === 'Map') return { names: [builtin], entry: (part) => argument(part === 'keys' ? 0 : 1)() };
      if (builtin)
        return builtin === 'Array' || builtin === 'Set' ? { names: [builtin], element: argument(0) } : named(builtin);
      if (name === 'Readonly' && args[0]) return this.read(args[0], context);
      if (name === 'Record') return { names: ['object'], element: argument(1), property: argument(1) };
      if (name === 'Promise') return { names: ['object'], awaited: argument(0) };
    }
    if (suggests(name, 'brand') && args[0]) return this.read(args[0], context);
    const bounds = this.settings.ranges.get(name);
    if (bounds) return { names: [], range: { name, ...bounds } };
    // A global with arguments, such as `NonNullable<T>`, only stands for another type.
    return definitions?.length === 0 && args.length > 0 ? FOREIGN : IMPORTED;
  }

  private bind(declaration: Node, args: readonly TSESTree.TypeNode[], context: Context): Context {
    const parameters = 'typeParameters' in declaration ? (declaration.typeParameters?.params ?? []) : [];
    const bound = new Map(parameters.length > 0 || declaration.type === 'TSTypeParameter' ? context.bound : []);
    for (const [index, parameter] of parameters.entries()) {
      if (args[index]) bound.set(parameter, this.read(args[index], context));
    }
    return { bound, depth: context.depth + 1 };
  }

  private ofInterface(node: TSESTree.TSInterfaceDeclaration, context: Context): Type {
    const parents = (node.extends ?? []).map(
      (parent) => this.reference(parent.expression, typeArgumentsOf(parent), context) ?? FOREIGN,
    );
    return this.ofMembers(node.body.body, parents, context);
  }

  private declaredType(node: Node, name: string, context: Context): Type | undefined {
    switch (node.type) {
      case 'TSTypeAliasDeclaration': {
        const type = this.read(node.typeAnnotation, context);
        if (!type) return undefined;
        const byName = isNumeric(type) ? rangeByName(this.settings, name) : this.settings.ranges.get(name);
        return this.tagged(node, name, byName ? { ...type, range: overlay(name, byName, type.range) } : type);
      }
      case 'TSTypeParameter':
        if (context.bound.has(node)) return context.bound.get(node);
        return node.constraint ? this.read(node.constraint, context) : FOREIGN;
      case 'TSInterfaceDeclaration':
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const read = (within: Context): Type =>
          node.type === 'TSInterfaceDeclaration' ? this.ofInterface(node, within) : this.instance(node, within);
        return context.depth === 1 && context.bound.size === 0
          ? this.shared(node, () => read({ ...TOP, depth: 1 }))
          : read(context);
      }
      default:
        return FOREIGN;
    }
  }
}

const templateType = ({ quasis }: { quasis: readonly TSESTree.TemplateElement[] }): Type =>
  textType(quasis.map(({ value }) => value.cooked ?? ''));

const TYPE_DECLARATIONS =
  /^(?:TS(?:TypeAlias|Interface|Enum)Declaration|TSTypeParameter|Class(?:Declaration|Expression))$/;
const isTypeDeclaration = (node: Node): boolean => TYPE_DECLARATIONS.test(node.type);

function memberName(member: Node): string | undefined {
  if (member.type === 'TSParameterProperty') {
    return lastName(member.parameter.type === 'AssignmentPattern' ? member.parameter.left : member.parameter);
  }
  return 'key' in member && 'computed' in member ? keyName(member.key, member.computed) : undefined;
}
