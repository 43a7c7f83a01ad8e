import type { Analysis } from '../analysis/analysis';
import { enclosing, isFunction, type Node } from '../syntax/syntax';

/** The values of one function that a new one is compared with. */
const MAX_EARLIER = 32;

/** Gives a test that passes each value once in a function, for mistakes that one guard mends wherever they show. */
export function oncePerFunction(analysis: Analysis): (value: Node) => boolean {
  const passed = new Map<Node | undefined, Node[]>();
  return (value) => {
    const home = enclosing(value, isFunction);
    const earlier = passed.get(home) ?? [];
    if (earlier.some((each) => analysis.same(each, value))) return false;
    passed.set(home, [...earlier.slice(-MAX_EARLIER), value]);
    return true;
  };
}
