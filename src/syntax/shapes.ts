import { isFunction, unwrap, type Node } from './syntax';

/** The operands of the run of `&&`, or of `||`, that the node is one of. */
export function chainOf(node: Node, operator: '&&' | '||'): Node[] {
  const isLink = (each: Node | undefined): boolean => each?.type === 'LogicalExpression' && each.operator === operator;
  let top = node;
  for (let steps = 0; top.parent && isLink(top.parent) && steps < 32; steps++) top = top.parent;
  const operands: Node[] = [];
  const pending = [top];
  for (let each = pending.pop(); each && operands.length < 64; each = pending.pop()) {
    if (each.type === 'LogicalExpression' && isLink(each) && pending.length < 64) pending.push(each.right, each.left);
    else operands.push(unwrap(each));
  }
  return operands;
}

export const isTextLiteral = (node: Node): boolean =>
  node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');

/** A string, `null`, `undefined`, a boolean or a `typeof`: no operand for a rule about numbers. */
export function isNonNumericLiteral(node: Node): boolean {
  if (node.type === 'Literal') return typeof node.value !== 'number' && typeof node.value !== 'bigint';
  if (node.type === 'UnaryExpression') return /^(?:typeof|void|!)$/.test(node.operator);
  return node.type === 'TemplateLiteral' || (node.type === 'Identifier' && node.name === 'undefined');
}

/** Is the node in a `try` block of its own function that has a `catch`? */
export function isCaught(node: Node): boolean {
  for (let inner = node; inner.parent && !isFunction(inner.parent); inner = inner.parent) {
    if (inner.parent.type === 'TryStatement' && inner.parent.block === inner && inner.parent.handler) return true;
  }
  return false;
}

/** The outermost function around the node, or else the file. Every test on the way to the node is in there. */
export function outermostAround(node: Node): Node {
  let [outermost, top]: [Node | undefined, Node] = [undefined, node];
  for (; top.parent; top = top.parent) if (isFunction(top)) outermost = top;
  return outermost ?? top;
}

/** Is there a `?.` on the way to the value, as in `a?.b.c()`? */
export function isOptionalChain(outer: Node): boolean {
  let node = unwrap(outer);
  while (node.type === 'MemberExpression' || node.type === 'CallExpression') {
    if (node.optional) return true;
    node = unwrap(node.type === 'MemberExpression' ? node.object : node.callee);
  }
  return false;
}
