import type { Analysis, Use } from '../../../src/analysis/analysis';
import { checksFinite, exposedUses, passedTo } from '../../../src/analysis/demands';
import { valuesBefore } from '../../../src/analysis/nearby';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import { enclosing, isFunction, type Node } from '../../../src/syntax/syntax';
import { isComparison } from '../../../src/values/comparisons';

/** The list that has an element once the value is computed: the `xs` of `xs.push(x)`, `xs[0].name` or `xs.reduce(add)`. */
function listFilledAfter({ call, read, node }: Traced): Traced | undefined {
  if (call) {
    const isFilled = does(call.name, 'grows') || (does(call.name, 'reduces') && call.args.length === 1);
    return isFilled && call.args.length > 0 ? call.receiver : undefined;
  }
  const element = 'optional' in node && node.optional ? undefined : read?.object.read;
  return element?.index && element.object;
}

/** Has the code on the way to `place` added to the list, or would it have thrown on an empty one? */
export function isFilledBefore(analysis: Analysis, place: Node, list: Traced): boolean {
  const facts = analysis.factsAt();
  const isShown = (value: Traced): boolean => {
    const filled = listFilledAfter(value);
    return filled !== undefined && Number(facts.lengthOf(list).minus(facts.lengthOf(filled)).constant) >= 0;
  };
  for (let node: Node | undefined = place; node; node = enclosing(node, isFunction))
    if (valuesBefore(analysis, node).some(isShown)) return true;
  return false;
}

/** Where the result ends up, after any more arithmetic on it, while the list has this length. */
function finalUses(analysis: Analysis, node: Node, list: Traced, length: number): Use[] {
  const carriesOn = (use: Use): boolean =>
    (use.role === 'operand' && /^[-+*/]$/.test(use.operator)) ||
    /^Math\.(?!min|max)/.test(passedTo(analysis, use) ?? '');
  // In `xs.length ? mean : 0` the test is made on the way to one branch of the value.
  const isSpared = (use: Use): boolean => {
    const value = analysis.trace(use.node);
    const branches = value?.choices?.filter(({ constant }) => constant === undefined) ?? (value && [value]);
    return branches?.every(({ facts }) => !facts.lengthOf(list).mayBe(length)) === true;
  };
  return exposedUses(analysis.usesOf(node, carriesOn), node, isSpared);
}

const isCompared = (use: Use): boolean => use.role === 'operand' && isComparison(use.operator);

/** Does the code allow for the NaN or Infinity of a division by 0? */
export function allowsForNaN(analysis: Analysis, division: Node, list: Traced, length: number): boolean {
  const uses = finalUses(analysis, division, list, length);
  // 0 / 0 is NaN, which is falsy, and which `| 0` and `~~` turn into 0.
  const isRepair = (use: Use): boolean =>
    checksFinite(analysis, use) ||
    (length === 0 && use.role === 'tested') ||
    ('operator' in use && /^(?:[|~]|>>>?)$/.test(use.operator));
  // An empty array has no element at any index, NaN or not.
  return uses.some(isRepair) || uses.every((use) => use.role === 'index' || isCompared(use));
}

/** Does the code allow for the infinity that `Math.max` or `Math.min` gives for nothing? */
export function allowsForInfinity(analysis: Analysis, call: Node, by: string, list: Traced): boolean {
  const uses = finalUses(analysis, call, list, 0);
  const isCheck = (use: Use): boolean => checksFinite(analysis, use) || (isCompared(use) && use.names.length > 0);
  // The infinity is the right answer for a comparison, for a search, and for more of the same extreme. In the other
  // extreme it wins: `Math.max(0, Math.min())` is Infinity.
  const isNeutral = (use: Use): boolean =>
    isCompared(use) ||
    passedTo(analysis, use) === by ||
    (use.role === 'argument' && analysis.builtinOf(use.call)?.yields === 'miss');
  return uses.some(isCheck) || uses.every(isNeutral);
}
