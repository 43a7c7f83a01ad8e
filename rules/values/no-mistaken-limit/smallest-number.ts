import type { Analysis, Use } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { suggests } from '../../../src/platform/conventions';
import { wordsOf } from '../../../src/platform/names';
import { does } from '../../../src/platform/traits';
import { enclosing, isFunction, keyName, lastName, rewrap, type Node } from '../../../src/syntax/syntax';
import { isOrdering } from '../../../src/values/comparisons';

/** How far from the value its opposite may stand, in lines. */
const NEAR = 3;
const MAX_READS = 24;

/** The name that the value is the first value, the default or the entry of. */
function holderOf(value: Node): string | undefined {
  const node = rewrap(value);
  const { parent } = node;
  switch (parent?.type) {
    case 'VariableDeclarator':
      return lastName(parent.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return lastName(parent.left);
    case 'Property':
    case 'PropertyDefinition':
      return keyName(parent.key, parent.computed);
    // The corner of a box: `max = [x, y]` or `max = new Vector(x, y)`.
    case 'ArrayExpression':
    case 'NewExpression':
      return holderOf(parent);
    default:
      return undefined;
  }
}

/** What a running maximum is measured against, if the use updates one. */
function rivalIn(analysis: Analysis, use: Use): Node | undefined {
  const { node } = use;
  const writes = analysis.variableOf(node)?.references.filter((each) => each.isWrite()) ?? [];
  if (writes.length < 2 && (node.type !== 'MemberExpression' || lastName(node) === 'MIN_VALUE')) return undefined;
  if (use.role === 'argument')
    return passedTo(analysis, use) === 'Math.max' ? use.call.arguments.find((each) => each !== node) : undefined;
  const isBelow = use.role === 'operand' && isOrdering(use.operator) && use.operator.startsWith('<') === use.isLeft;
  return isBelow ? use.other : undefined;
}

function seedsMaximum(analysis: Analysis, use: Use): boolean {
  if (use.role !== 'argument') return false;
  if (use.call.arguments.some(({ type }) => type === 'SpreadElement')) return passedTo(analysis, use) === 'Math.max';
  if (use.index !== 1 || !does(lastName(use.call.callee), 'reduces')) return false;
  const callback = analysis.sourceOf(use.call.arguments[0] ?? use.call);
  return isFunction(callback) && /\bMath\.max\b| [<>]=? /.test(analysis.source.getText(callback));
}

/** Does `Number.MAX_VALUE` stand beside it, as the other end of the same range? */
function isPaired({ nodes }: Analysis, node: Node): boolean {
  return nodes
    .membersOf('MAX_VALUE')
    .some(
      (other) =>
        Math.abs(other.loc.start.line - node.loc.start.line) <= NEAR &&
        enclosing(other, isFunction) === enclosing(node, isFunction) &&
        other.parent.type !== 'UnaryExpression',
    );
}

/** Is `Number.MIN_VALUE` where the lowest number belongs: at the `start` of a maximum, or as the lower `bound` of all? */
export function roleOfSmallest(analysis: Analysis, node: Node): 'start' | 'bound' | undefined {
  const holder = holderOf(node);
  // The uses of a field or of an entry are those of its name.
  const isEntry = holder !== undefined && /^Property/.test(rewrap(node).parent?.type ?? '') && analysis.assigns(holder);
  const reads = isEntry ? analysis.nodes.membersOf(holder).slice(0, MAX_READS) : [];
  const uses = [node, ...reads].flatMap((each) => analysis.usesOf(each));
  const rivals = uses.flatMap((use) => rivalIn(analysis, use) ?? []);
  if (rivals.length > 0) return rivals.some((rival) => analysis.mayBeNegative(rival)) ? 'start' : undefined;
  if (uses.some((use) => seedsMaximum(analysis, use))) return 'start';
  const { parent } = rewrap(node);
  // An extent that is yet to be filled runs from the highest number to the lowest.
  const [first] = parent?.type === 'ArrayExpression' && parent.elements.length % 2 === 0 ? parent.elements : [];
  if (first && lastName(first) === 'MAX_VALUE' && parent?.parent?.type !== 'ForOfStatement') return 'start';
  if (holder === 'MIN_VALUE' || !isPaired(analysis, node)) return undefined;
  const words = wordsOf(holder).join(' ');
  if (suggests(words, 'highEnd')) return 'start';
  return suggests(words, 'lowEnd') ? 'bound' : undefined;
}
