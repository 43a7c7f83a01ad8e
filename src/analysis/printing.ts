import { lastName, receiverOf, type Node } from '../syntax/syntax';
import type { Analysis } from './analysis';

/** The `x` of `String(x)`, `x.toString()`, `` `${x}` `` and `'' + x`. */
export function printedBy(analysis: Analysis, node: Node): Node | undefined {
  const source = analysis.sourceOf(node);
  if (source.type === 'TemplateLiteral') {
    const isBare = source.quasis.length === 2 && source.quasis.every(({ value }) => value.raw === '');
    return isBare ? source.expressions[0] : undefined;
  }
  if (source.type === 'BinaryExpression' && source.operator === '+') {
    if (analysis.stringOf(source.left) === '') return source.right;
    return analysis.stringOf(source.right) === '' ? source.left : undefined;
  }
  if (source.type !== 'CallExpression') return undefined;
  if (analysis.globalOf(source.callee) === 'String') return source.arguments[0];
  return lastName(source.callee) === 'toString' ? receiverOf(source) : undefined;
}
