import type { TSESTree } from '@typescript-eslint/utils';
import { Also, ANY_BIGINT, ANY_NUMBER, ANYTHING, exactly, join, NOTHING, only, type Value } from '../values/value';
import { joinRanges, type DeclaredRange } from './declared-range';

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** What gives an object its methods and fields: a class, a constructor function or the object's own literal. */
export type ObjectMaker =
  | ClassNode
  | TSESTree.FunctionDeclaration
  | TSESTree.FunctionExpression
  | TSESTree.ArrowFunctionExpression
  | TSESTree.ObjectExpression;

export const isClass = (node: TSESTree.Node): node is ClassNode =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

/** What the analysis needs of a type. Where no type is written or inferred, there is no `Type`. */
export interface Type {
  /** The alternatives: primitives, built-in classes, `function`, and `object` for the rest. */
  readonly names: readonly string[];
  readonly range?: DeclaredRange;
  /** The values of a type that is made of numeric literals. */
  readonly literals?: Value;
  /** The lengths that a tuple, a string literal or a template literal type allows. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Does every string of the type have this part? */
  readonly includes?: (part: string) => boolean;
  /** The class or constructor function in this file that the values are instances of. */
  readonly owner?: ObjectMaker;
  /** The values are instances of a class in another file. */
  readonly isInstance?: boolean;
  /** The language, the DOM or Node declares it, so that its `length` or `size` counts something. */
  readonly isPlatform?: boolean;
  readonly element?: () => Type | undefined;
  /** For a `Map`: the type of its `keys` or its `values`. */
  readonly entry?: (part: 'keys' | 'values') => Type | undefined;
  readonly property?: (key: string) => Type | undefined;
  readonly keys?: () => readonly string[];
  readonly result?: () => Type | undefined;
  readonly parameter?: (index: number) => Type | undefined;
  readonly awaited?: () => Type | undefined;
}

/** A type that is written, but that cannot be read from this file. */
export const FOREIGN: Type = { names: [] };

/** One that another file defines under a name of its own. Its methods are not taken for the built-in ones. */
export const IMPORTED: Type = { names: [] };

const simpleTypes = new Map<string, Type>();

export function named(name: string): Type {
  let type = simpleTypes.get(name);
  if (!type) simpleTypes.set(name, (type = { names: [name] }));
  return type;
}

export const literalType = (value: unknown): Type =>
  typeof value === 'number' || typeof value === 'bigint'
    ? { names: [typeof value], literals: exactly(value) }
    : typeof value === 'string'
      ? textType([value])
      : named(typeof value);

/** The strings that have these texts, with anything between them. */
export function textType(texts: readonly string[]): Type {
  const minLength = texts.join('').length;
  return {
    names: ['string'],
    minLength,
    maxLength: texts.length === 1 ? minLength : undefined,
    includes: (part) => texts.some((text) => text.includes(part)),
  };
}

const isNullish = (name: string): boolean => name === 'null' || name === 'undefined';

type KnownType = Type & { readonly names: readonly [string, ...string[]] };

export const isKnown = (type: Type | undefined): type is KnownType => type !== undefined && type.names.length > 0;

/** The alternatives that have properties. */
export const solidNames = (type: Type | undefined): readonly string[] =>
  type?.names.some(isNullish) ? type.names.filter((name) => !isNullish(name)) : (type?.names ?? []);

/** The one alternative besides `null` and `undefined`. */
export function soleName(type: Type | undefined): string | undefined {
  const names = solidNames(type);
  return names.length === 1 ? names[0] : undefined;
}

export const isNumeric = (type: Type | undefined): boolean =>
  type?.names.some((name) => name === 'number' || name === 'bigint') ?? false;

export function unionOf(types: readonly (Type | undefined)[]): Type | undefined {
  if (types.includes(undefined)) return undefined;
  if (!types.every(isKnown)) return types.includes(IMPORTED) ? IMPORTED : FOREIGN;
  const names = [...new Set(types.flatMap((type) => type.names))];
  const solid = [...new Set(types)].filter((type) => solidNames(type).length > 0);
  if (solid.length <= 1) return { ...solid[0], names };
  return {
    names,
    range: joinRanges(solid.filter(isNumeric).map((type) => type.range)),
    literals: solid.every((type) => type.literals)
      ? solid.reduce((all, type) => join(all, type.literals ?? NOTHING), NOTHING)
      : undefined,
    minLength: solid.reduce((least, { minLength = 0 }) => Math.min(least, minLength), Infinity),
    maxLength: solid.reduce((most, { maxLength = Infinity }) => Math.max(most, maxLength), 0),
    isPlatform: solid.every((type) => type.isPlatform ?? soleName(type) !== 'object'),
    includes: (part) => solid.every((type) => type.includes?.(part)),
    element: () => unionOf(solid.map((type) => type.element?.())),
    property: (key) => unionOf(solid.map((type) => type.property?.(key))),
  };
}

const PRIMITIVES: Readonly<Record<string, Value | undefined>> = {
  number: ANY_NUMBER,
  bigint: ANY_BIGINT,
  string: only(Also.String),
  boolean: only(Also.Boolean),
  null: only(Also.Null),
  undefined: only(Also.Undefined),
};

/** Every value of the type, leaving a declared range aside. */
export function valuesOf(type: Type | undefined): Value {
  if (!isKnown(type)) return ANYTHING;
  return type.names.reduce((all, name) => join(all, PRIMITIVES[name] ?? only(Also.Object)), NOTHING);
}

/** Is each alternative, `null` and `undefined` aside, one of the names? */
export function hasAll(type: Type | undefined, names: readonly string[] | undefined): boolean {
  const solid = solidNames(type);
  return names !== undefined && solid.length > 0 && solid.every((name) => names.includes(name));
}
