import type { Analysis, Use } from '../../../src/analysis/analysis';
import { partsOf } from '../../../src/analysis/operands';
import type { Traced } from '../../../src/analysis/traced';
import { ITERATORS } from '../../../src/platform/methods';
import { does } from '../../../src/platform/traits';
import { isCall, isFunction, receiverOf, type Node } from '../../../src/syntax/syntax';
import { isKnown, soleName } from '../../../src/types/type';
import { isOrdering } from '../../../src/values/comparisons';
import { isNumber, isWithin, mayBeFractional } from '../../../src/values/questions';
import { integers, type Value } from '../../../src/values/value';

const MAX_COPIES = 6;

/** For single digits, the order as text is the order by value. */
const isDigits = (values: Value): boolean => isWithin(values, integers(0, 9)) && !mayBeFractional(values);

function originalOf(analysis: Analysis, { call, node }: Traced): Traced | undefined {
  const [only, other] = node.type === 'ArrayExpression' ? node.elements : [];
  if (only?.type === 'SpreadElement') return other ? undefined : analysis.trace(only.argument);
  if (call?.global === 'Set' || (call?.global === 'Array.from' && call.args.length === 1)) return call.args[0];
  return does(call?.name, 'keepsElements') ? call?.receiver : undefined;
}

/** The list, and those that it is a copy or a selection of. */
function withOriginals(analysis: Analysis, start: Traced): Traced[] {
  const lists = [start.source ?? start];
  for (const list of lists) {
    const original = originalOf(analysis, list);
    if (original && lists.length < MAX_COPIES) lists.push(original.source ?? original);
  }
  return lists;
}

const mappedInto = ({ call }: Traced): Traced[] | undefined =>
  call?.name === 'map' ? call.args[0]?.results : undefined;

/** Years all have four digits, and so sort right as text. */
const holdsYears = (list: Traced): boolean =>
  mappedInto(list)?.every(({ call }) => does(call?.name, 'givesFixedWidth')) === true;

/** The values that a literal, a `map` or a `push` puts into the list. */
function contentsOf(list: Traced, uses: readonly Use[], analysis: Analysis): Value[] {
  const added = uses.flatMap((use) =>
    use.role === 'object' && (does(use.key, 'grows') || use.key === 'add') ? (use.call?.arguments ?? []) : [],
  );
  const first = mappedInto(list) ?? (list.node.type === 'ArrayExpression' ? partsOf(list) : undefined) ?? [];
  return [...first.map(({ range }) => range), ...added.map((each) => analysis.likelyRangeOf(each))];
}

/** The expressions that hold an element, where the list is indexed, looped over or given a callback. */
function elementsAt(analysis: Analysis, use: Use): Node[] {
  if (use.role === 'object' && use.key === undefined) return [use.parent];
  const [callback] = (use.role === 'object' && use.call?.arguments) || [];
  const at = use.role === 'object' ? ITERATORS.get(use.key) : undefined;
  const head = use.parent.type === 'ForOfStatement' ? use.parent.left : undefined;
  const name =
    head?.type === 'VariableDeclaration'
      ? head.declarations[0].id
      : callback && at !== undefined && isFunction(callback) && callback.params[at];
  return (name && analysis.variableOf(name)?.references.map(({ identifier }) => identifier)) || [];
}

/** Is it subtracted, scaled, averaged or measured against a number, as only a number is? */
function isComputedWith(analysis: Analysis, element: Node): boolean {
  const isSum = (use: Use): boolean => use.role === 'operand' && use.operator === '+';
  return analysis.usesOf(element, isSum).some((use) => {
    if (use.role !== 'operand') return false;
    return /^[-*/]$/.test(use.operator) || (isOrdering(use.operator) && isNumber(analysis.likelyRangeOf(use.other)));
  });
}

/** A typed array sorts by value, and a list that is passed in may be one. */
const isPlainArray = ({ type, call }: Traced): boolean =>
  soleName(type) === 'Array' || (type === undefined && /^(?:slice|concat|filter)$/.test(call?.name ?? ''));

/** `number` or `bigint`, if the list is a plain array of those whose order as text may not be their order by value. */
export function kindSortedAsText(analysis: Analysis, node: Node): 'number' | 'bigint' | undefined {
  const [list, type] = [analysis.trace(node), analysis.typeOf(node)];
  if (!list || (soleName(type) !== 'Array' && !isPlainArray(list.source ?? list))) return undefined;
  const element = type?.element?.();
  const name = soleName(element);
  if (isKnown(element) && name !== 'number') return name === 'bigint' ? name : undefined;

  const keepsElements = (use: Use): boolean => use.role === 'object' && does(use.key, 'keepsElements');
  const lists = withOriginals(analysis, list).map((each) => ({
    each,
    uses: analysis.usesOf(each.node, keepsElements),
  }));
  if (lists.some(({ each }) => holdsYears(each))) return undefined;
  const contents = lists.flatMap(({ each, uses }) => contentsOf(each, uses, analysis));
  const values = element?.literals ? [element.literals] : contents;
  if (values.length > 0 && values.every((each) => isNumber(each) && isDigits(each))) return undefined;
  if (name === 'number' || (contents.length > 0 && contents.every(isNumber))) return 'number';

  // A callback of `filter` sees the elements too.
  const holders = lists.flatMap(({ each: { node: made } }) => [made, (isCall(made) && receiverOf(made)) || made]);
  const elements = [...holders.flatMap((each) => analysis.usesOf(each)), ...lists.flatMap(({ uses }) => uses)].flatMap(
    (use) => elementsAt(analysis, use),
  );
  return elements.some((each) => isComputedWith(analysis, each)) ? 'number' : undefined;
}
