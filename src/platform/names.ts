import { enclosing, functionName, isFunction, lastName, rewrap, type FunctionNode, type Node } from '../syntax/syntax';
import { word, type Value } from '../values/value';
import { CONVENTIONS, suggests } from './conventions';

/** The words of a name in any casing, in lower case: `readUInt32LE` gives read, u, int, 32, le. */
export const wordsOf = (name: string | undefined): string[] =>
  (name?.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());

/** The name of a function, and for a method such as `valueOf` that of its class, as one string of words. */
export function describedAs(definition: FunctionNode | undefined): string {
  const name = definition && functionName(definition);
  const holder = definition?.parent.parent;
  const target = definition?.parent.type === 'AssignmentExpression' ? definition.parent.left : undefined;
  const prototype =
    target?.type === 'MemberExpression' && lastName(target.object) === 'prototype' ? target.object : undefined;
  const maker =
    holder?.type === 'ClassBody' ? holder.parent.id : prototype?.type === 'MemberExpression' && prototype.object;
  const owner = maker && suggests(name, 'ownValue') ? lastName(maker) : undefined;
  return [...wordsOf(owner), ...wordsOf(name)].join(' ');
}

/** The words of the names around a value: its function's, and those of the variables that it goes into. */
export function wordsAround(node: Node, names: readonly string[]): string {
  const { parent } = rewrap(node);
  const key =
    parent?.type === 'Property' || parent?.type === 'PropertyDefinition'
      ? parent.key
      : parent?.type === 'VariableDeclarator'
        ? parent.id
        : undefined;
  return [describedAs(enclosing(node, isFunction)), ...[...names, key && lastName(key)].flatMap(wordsOf)].join(' ');
}

export const saysUnsigned = (words: string): boolean => suggests(words, 'unsigned') && !suggests(words, 'notOfResult');

export const saysSigned = (words: string): boolean => suggests(words, 'signed');

/** The word that a name such as `readUint16` states. */
export function wordNamedBy(name: string | undefined, convention: 'wordReader' | 'ownWordWriter'): Value | undefined {
  const [, sign, bits] = CONVENTIONS[convention].exec(name ?? '') ?? [];
  return sign ? word(Number(bits), !/^u/i.test(sign)) : undefined;
}

/** Is it spelled as a constant is, in capitals? */
export const isNamedConstant = (node: Node): boolean => suggests(lastName(node), 'constant');

/** The last step of a dotted name such as `Math.max`, or of `new Array`, by which its calls are listed. */
export const lastStepOf = (name: string | undefined): string => name?.replace(/^.*[. ]/, '') ?? '';
