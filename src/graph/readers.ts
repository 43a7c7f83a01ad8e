import { lastName, unwrap, type FunctionNode, type Node } from '../syntax/syntax';

const MAX_DEPTH = 6;

/** Is the function one `return` of names, properties and operators, so that calling it changes nothing? */
export function onlyReads({ body, params, async, generator }: FunctionNode, getters: ReadonlySet<string>): boolean {
  const isPlain = (outer: Node, depth: number): boolean => {
    const node = unwrap(outer);
    const all = (...parts: Node[]): boolean => depth < MAX_DEPTH && parts.every((part) => isPlain(part, depth + 1));
    switch (node.type) {
      case 'Identifier':
      case 'ThisExpression':
        return true;
      case 'Literal':
        return !('regex' in node);
      case 'MemberExpression':
        return (
          !getters.has(lastName(node) ?? '') && (node.computed ? all(node.object, node.property) : all(node.object))
        );
      case 'UnaryExpression':
        return node.operator !== 'delete' && all(node.argument);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return all(node.left, node.right);
      case 'ConditionalExpression':
        return all(node.test, node.consequent, node.alternate);
      default:
        return false;
    }
  };
  // Babel gives a method without a body the type of a function.
  const first = body?.type === 'BlockStatement' ? body.body[0] : undefined;
  const result = first?.type === 'ReturnStatement' ? first.argument : body;
  return !!result && !async && !generator && params.every(({ type }) => type === 'Identifier') && isPlain(result, 0);
}
