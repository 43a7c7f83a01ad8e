// Where the trees of other parsers differ from that of typescript-eslint.
import type { TSESTree } from '@typescript-eslint/utils';

type Node = TSESTree.Node;

interface AnySignature {
  readonly params?: readonly TSESTree.Parameter[];
  readonly returnType?: Node | null;
  /** Babel 7 has these two in their place, in a function type and a method signature. */
  readonly parameters?: readonly TSESTree.Parameter[];
  readonly typeAnnotation?: Node | null;
}

/** The parameters of a function or a function type, and its return type if that is written in TypeScript. */
export function signatureOf(node: Node): {
  params: readonly TSESTree.Parameter[];
  returnType: TSESTree.TypeNode | undefined;
} {
  const { params, parameters, returnType, typeAnnotation } = node as AnySignature;
  const annotation = returnType ?? typeAnnotation;
  return {
    params: params ?? parameters ?? [],
    returnType: annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined,
  };
}

/** Babel 7 calls them `typeParameters`. */
export function typeArgumentsOf(node: Node): readonly TSESTree.TypeNode[] {
  const { typeArguments, typeParameters } = node as { typeArguments?: Node | null; typeParameters?: Node | null };
  const list = typeArguments ?? typeParameters;
  return list?.type === 'TSTypeParameterInstantiation' ? list.params : [];
}

/** Flow's casts, and the node that Babel can make of parentheses. Each has its value in `expression`. */
export const isForeignWrapper = (type: string): boolean =>
  type === 'TypeCastExpression' ||
  type === 'AsExpression' ||
  type === 'AsConstExpression' ||
  type === 'ParenthesizedExpression';
