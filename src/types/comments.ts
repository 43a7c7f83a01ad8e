import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { BUILTIN_CLASSES } from '../platform/classes';
import { meansGlobal } from './builtin-names';
import type { Bounds } from './declared-range';
import { MENTIONS_RANGE_TAG, readTags, readTypeTag } from './tags';
import { FOREIGN, IMPORTED, named, unionOf, type Type } from './type';

type Node = TSESTree.Node;

export const isJsdoc = (comment: TSESTree.Comment): boolean =>
  comment.type === 'Block' && comment.value.startsWith('*');

/** Does a comment in front of `parent` describe `node`? */
function isDescribedBy(node: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
    case 'TSParameterProperty':
      return true;
    case 'VariableDeclaration':
      return parent.declarations[0] === node;
    case 'VariableDeclarator':
      return true;
    case 'AssignmentPattern':
      return parent.left === node;
    case 'AssignmentExpression':
      return parent.right === node;
    case 'ExpressionStatement':
      return node.type === 'AssignmentExpression';
    case 'MethodDefinition':
    case 'TSAbstractMethodDefinition':
    case 'PropertyDefinition':
    case 'Property':
      return parent.value === node;
    default:
      return false;
  }
}

/** The tags after one of these speak of another signature or type than the declaration below. */
const DESCRIBES_ANOTHER = /@(?:overload|callback|typedef|event)\b/;

const PRIMITIVE = /^(?:number|bigint|string|boolean|null|undefined)$/;

/** Reads the plain forms of a JSDoc type: primitives, built-in classes, arrays and unions of those. */
function parseType(text: string, isGlobal: (name: string) => boolean): Type | undefined {
  const type = text.trim();
  const parse = (part: string): Type | undefined => parseType(part, isGlobal);
  if (/^(?:\*|\?|any|unknown)$/.test(type)) return undefined;
  if (/^\?|=$/.test(type)) return unionOf([parse(type.replace(/^\?|=$/, '')), named('null'), named('undefined')]);
  const [, element] = /^(\w+)\[\]$/.exec(type) ?? /^(?:Readonly)?Array\.?<([^<>]*)>$/.exec(type) ?? [];
  if (element !== undefined) return { names: ['Array'], element: () => parse(element) };
  if (type.includes('|')) return /[<(]/.test(type) ? FOREIGN : unionOf(type.split('|').map(parse));
  if (PRIMITIVE.test(type)) return named(type);
  const written = type.replace(/\.?<.*>$/, '');
  const name = BUILTIN_CLASSES.get(written);
  if (name !== undefined && isGlobal(written)) return named(name);
  return /^[A-Z][\w.]*$/.test(written) ? IMPORTED : FOREIGN;
}

/** What the JSDoc comments of a file say of its declarations. */
export class Comments {
  readonly hasRangeTags: boolean;
  readonly hasTypeTags: boolean;

  /** TypeScript ignores the types in JSDoc, except in JavaScript files. */
  constructor(
    private readonly source: TSESLint.SourceCode,
    isTypeScript: boolean,
  ) {
    this.hasRangeTags = MENTIONS_RANGE_TAG.test(source.text);
    this.hasTypeTags = !isTypeScript && /@(?:param|type|returns?)\s*\{/.test(source.text);
  }

  private jsdocOf(declaration: Node): string {
    for (let node = declaration; ; node = node.parent) {
      const comment = this.source.getCommentsBefore(node).findLast(isJsdoc);
      if (comment) return DESCRIBES_ANOTHER.test(comment.value) ? '' : comment.value;
      if (!node.parent || !isDescribedBy(node, node.parent)) return '';
    }
  }

  boundsOf(declaration: Node): Bounds | undefined {
    return this.hasRangeTags ? readTags(this.jsdocOf(declaration)).bounds : undefined;
  }

  typeOf(declaration: Node, tag: 'param' | 'type' | 'returns', name?: string): Type | undefined {
    const text = this.hasTypeTags ? readTypeTag(this.jsdocOf(declaration), tag, name) : undefined;
    return text === undefined ? undefined : parseType(text, (each) => meansGlobal(this.source, declaration, each));
  }
}
