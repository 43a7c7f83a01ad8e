import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { BUILTIN_CLASSES } from '../platform/classes';
import type { Bounds } from './declared-range';
import { MENTIONS_RANGE_TAG, readTags, readTypeTag } from './tags';
import { FOREIGN, named, unionOf, type Type } from './type';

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
    case 'MethodDefinition':
    case 'TSAbstractMethodDefinition':
    case 'PropertyDefinition':
    case 'Property':
      return parent.value === node;
    default:
      return false;
  }
}

const PRIMITIVE = /^(?:number|bigint|string|boolean|null|undefined)$/;

/** Reads the plain forms of a JSDoc type: primitives, built-in classes, arrays and unions of those. */
function parseType(text: string): Type | undefined {
  const type = text.trim();
  if (/^(?:\*|\?|any|unknown)$/.test(type)) return undefined;
  if (/^\?|=$/.test(type)) return unionOf([parseType(type.replace(/^\?|=$/, '')), named('null'), named('undefined')]);
  const [, element] = /^(\w+)\[\]$/.exec(type) ?? /^(?:Readonly)?Array\.?<([^<>]*)>$/.exec(type) ?? [];
  if (element !== undefined) return { names: ['Array'], element: () => parseType(element) };
  if (type.includes('|')) return /[<(]/.test(type) ? FOREIGN : unionOf(type.split('|').map(parseType));
  const name = PRIMITIVE.test(type) ? type : BUILTIN_CLASSES.get(type.replace(/\.?<.*>$/, ''));
  return name === undefined ? FOREIGN : named(name);
}

/** What the JSDoc comments of a file say of its declarations. */
export class Comments {
  readonly hasRangeTags: boolean;
  readonly hasTypeTags: boolean;

  constructor(private readonly source: TSESLint.SourceCode) {
    this.hasRangeTags = MENTIONS_RANGE_TAG.test(source.text);
    this.hasTypeTags = /@(?:param|type|returns?)\s*\{/.test(source.text);
  }

  private jsdocOf(declaration: Node): string {
    for (let node = declaration; ; node = node.parent) {
      const comment = this.source.getCommentsBefore(node).findLast(isJsdoc);
      if (comment) return comment.value;
      if (!node.parent || !isDescribedBy(node, node.parent)) return '';
    }
  }

  boundsOf(declaration: Node): Bounds | undefined {
    return this.hasRangeTags ? readTags(this.jsdocOf(declaration)).bounds : undefined;
  }

  typeOf(declaration: Node, tag: 'param' | 'type' | 'returns', name?: string): Type | undefined {
    const text = this.hasTypeTags ? readTypeTag(this.jsdocOf(declaration), tag, name) : undefined;
    return text === undefined ? undefined : parseType(text);
  }
}
