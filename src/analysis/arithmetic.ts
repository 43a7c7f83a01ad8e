import { FILE_TIMES } from '../platform/files';
import { TRAIT_MEMBERS } from '../platform/traits';
import type { Program } from '../program/program';
import { Reach, type Carries } from '../syntax/reach';
import { isCall, type Node } from '../syntax/syntax';
import { isComparison } from '../values/comparisons';

/** One origin for this many nodes reaches most of a file, and following each would cost more than it spares. */
const DENSE = 60;

/** The last names of the built-ins that give a fraction, or a number that may be 0 or less. */
const COMPUTING = [
  ...Object.getOwnPropertyNames(Math),
  'parseFloat',
  'toFixed',
  'now',
  ...TRAIT_MEMBERS.countsFromZero,
];

const carriesNumber: Carries = (parent) =>
  isCall(parent) || (parent.type !== 'MemberExpression' && !isComparison(parent.operator));

/**
 * Tells the expressions that may be negative or have a fraction by the file's own arithmetic. Keys, ids and counters
 * that only go up, which is most of an application, are not among them.
 */
export function arithmeticIn({ source, nodes }: Pick<Program, 'source' | 'nodes'>): (node: Node) => boolean {
  const origins = [
    ...nodes.under('operators', ['-', '*', '/', '**', '|', '^', '<<']),
    ...nodes.under('unaries', ['-', '--', '~']),
    ...nodes.under('calls', COMPUTING),
    ...nodes.under('members', FILE_TIMES),
  ];
  if (origins.length > DENSE && origins.length * DENSE > nodes.all.length) return () => true;
  const reach = new Reach(source, nodes, origins, carriesNumber);
  return (node) => reach.has(node);
}
