import parser from '@typescript-eslint/parser';
import type { TSESTree } from '@typescript-eslint/utils';

type Node = TSESTree.Node;

/** Each way to hand a value on: the expression that gives it back, and what that needs declared. */
const STORAGE: Record<string, (value: string) => [string, string?]> = {
  'a nested literal': (value) => [`({ zq: { zr: ${value} } }).zq.zr`],
  'a spread': (value) => [`({ ...{ zr: ${value} } }).zr`],
  'a record in a field': (value) => [
    `new Zq(${value}).zr.zs`,
    'class Zq { constructor(zt) { this.zr = { zs: zt }; } }',
  ],
  'a field that a factory sets': (value) => [
    `zq(${value}).zr`,
    'class Zq {} function zq(zt) { const zs = new Zq(); zs.zr = zt; return zs; }',
  ],
  'an element': (value) => [`zq(${value})[0]`, 'function zq(zt) { const zs = []; zs.push(zt); return zs; }'],
  "a Map's value": (value) => [
    `zq(${value}).get('zr')`,
    "function zq(zt) { const zs = new Map(); zs.set('zr', zt); return zs; }",
  ],
  'a getter': (value) => [`zq(${value}).zr`, 'function zq(zt) { return { get zr() { return zt; } }; }'],
  'a closure': (value) => [`zq(${value})()`, 'function zq(zt) { return () => zt; }'],
  'a conditional callee': (value) => [
    `(globalThis.zs ? zq : zr)(${value})`,
    'function zq(zt) { return zt; } function zr(zt) { return zt; }',
  ],
};

function nodesOf(code: string) {
  const { ast, visitorKeys } = parser.parseForESLint(code, { range: true, sourceType: 'module' });
  const nodes: Node[] = [ast];
  for (const parent of nodes) {
    const children = visitorKeys[parent.type]!.flatMap((key) => (parent as never as Record<string, Node>)[key] ?? []);
    nodes.push(...children.filter(Boolean).map((child) => Object.assign(child, { parent })));
  }
  return nodes;
}

const isLiteral = (node: Node): boolean =>
  node.type === 'Literal' || (node.type === 'UnaryExpression' && isLiteral(node.argument));

/** The reported expression if that is an argument or an index, and otherwise its first operand that is no literal. */
function valueOf(node: Node): Node | undefined {
  const { parent } = node;
  if (parent && 'arguments' in parent && parent.callee !== node) return node;
  if (parent?.type === 'MemberExpression' && parent.property === node) return parent.computed ? node : undefined;
  switch (node.type) {
    case 'CallExpression':
    case 'NewExpression':
      return node.arguments.find((each) => !isLiteral(each));
    case 'BinaryExpression':
      return [node.left, node.right].find((each) => !isLiteral(each));
    case 'MemberExpression':
      return node.computed ? node.property : undefined;
    default:
      return undefined;
  }
}

const isSum = (node: Node): node is TSESTree.BinaryExpression =>
  node.type === 'BinaryExpression' && (node.operator === '+' || node.operator === '-');

/** `a + b - c` as `a - c + b`, and `a + b` as `b + a`. Texts are joined in their order, so they stay. */
function reordered(sum: Node, text: (node: Node) => string) {
  if (!isSum(sum) || /['"`]|string/i.test(text(sum.parent))) return undefined;
  const { left, operator, right } = sum;
  if (isSum(left)) return `(${text(left.left)}) ${operator} (${text(right)}) ${left.operator} (${text(left.right)})`;
  return operator === '+' ? `(${text(right)}) + (${text(left)})` : undefined;
}

/** The code, with the value that is reported at `range` moved in each way, or with the sums in it reordered. */
export function movesOf(code: string, [start, end]: [number, number], movesValue: boolean) {
  const text = ({ range }: Node) => code.slice(...range);
  const put = ({ range }: Node, part: string, before = '') =>
    `${before}\n${code.slice(0, range[0])}(${part})${code.slice(range[1])}`;
  const inside = nodesOf(code).filter(({ range }) => start <= range[0] && range[1] <= end);
  const reported = inside.findLast(({ range }) => range[0] === start && range[1] === end);
  const value = reported && movesValue ? valueOf(reported) : undefined;
  const isValue = value && !/Function|Spread/.test(value.type) && !isLiteral(value);
  return [
    ...Object.entries(isValue ? STORAGE : {}).map(([way, write]) => ({
      way,
      value: text(value!),
      text: put(value!, ...write(text(value!))),
    })),
    ...inside.flatMap((sum) => {
      // In `a << 8 + b` the author did not mean a sum.
      const isMisread = !movesValue && sum.parent?.type === 'BinaryExpression' && sum.parent.operator === '<<';
      const other = isMisread ? undefined : reordered(sum, text);
      return other === undefined ? [] : { way: 'another order', value: text(sum), text: put(sum, other) };
    }),
  ];
}
