import type { Analysis } from '../../../src/analysis/analysis';
import { keyName, lastName, type Node } from '../../../src/syntax/syntax';

export const MAY_HOLD_HEADER = [
  'CallExpression',
  'Property',
  'AssignmentExpression',
  'ArrayExpression',
  'BinaryExpression',
  'TemplateElement',
] as const;

export const mentionsContentLength = (analysis: Analysis): boolean =>
  analysis.firstLook(() => /content-?length/i.test(analysis.source.text));

/** The header, or the option that storage clients have for it. */
const isName = (name: unknown): boolean =>
  typeof name === 'string' && (name === 'ContentLength' || name.toLowerCase() === 'content-length');

const endsInName = (text: unknown): boolean => typeof text === 'string' && /content-length: ?$/i.test(text);

/** For `'Content-Length', value`. */
function afterName([name, value]: readonly (Node | null)[]): Node | undefined {
  return value && name?.type === 'Literal' && isName(name.value) ? value : undefined;
}

/** The value that the node gives to a `Content-Length` header. */
export function contentLengthIn(node: Node): Node | undefined {
  switch (node.type) {
    case 'CallExpression':
      return afterName(node.arguments);
    case 'ArrayExpression':
      return afterName(node.elements);
    case 'Property':
      return node.parent.type === 'ObjectExpression' && isName(keyName(node.key, node.computed))
        ? node.value
        : undefined;
    case 'AssignmentExpression':
      return node.left.type === 'MemberExpression' && isName(lastName(node.left)) ? node.right : undefined;
    case 'BinaryExpression': {
      const before = node.left.type === 'BinaryExpression' ? node.left.right : node.left;
      return node.operator === '+' && before.type === 'Literal' && endsInName(before.value) ? node.right : undefined;
    }
    case 'TemplateElement':
      return node.parent.type === 'TemplateLiteral' && endsInName(node.value.raw)
        ? node.parent.expressions[node.parent.quasis.indexOf(node)]
        : undefined;
    default:
      return undefined;
  }
}
