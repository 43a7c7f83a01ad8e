import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis, Use } from '../../../src/analysis/analysis';
import { demandOn, isAddition, type Demand } from '../../../src/analysis/demands';
import type { Witness } from '../../../src/analysis/findings';
import { does } from '../../../src/platform/traits';
import { isWritten, lastName, receiverOf, rewrap, type Node } from '../../../src/syntax/syntax';
import type { Judge } from '../../../src/verdict/judge';
import { testsForMiss } from './wrong-tests';

type Search = TSESTree.CallExpression;

/** A place where the -1 of a search is taken for a position. */
interface MisusedMiss {
  readonly kind: 'fromEnd' | 'position' | 'index' | 'arithmetic';
  readonly use: Use;
  readonly witness: Witness;
  readonly demand: Demand | undefined;
}

/** The miss of this search, if it reaches the node. */
export function missAt(analysis: Analysis, node: Node, search: Node): Witness | undefined {
  return analysis.witness(node, ['miss'], ({ origin }) => origin.node === search);
}

function kindOf(use: Use, demand: Demand | undefined): MisusedMiss['kind'] | undefined {
  if (demand && demand.role !== 'word') return demand.otherwise === 'wraps' ? 'fromEnd' : 'position';
  if (use.role === 'index') return 'index';
  if (use.role === 'argument' && use.index === 0 && does(lastName(use.call.callee), 'indexesFromEnd')) return 'fromEnd';
  const isDigit = use.role === 'operand' && (/^[*|]$/.test(use.operator) || (use.operator === '<<' && use.isLeft));
  return isDigit ? 'arithmetic' : undefined;
}

/** The first use of the search's result that a miss harms. */
export function misusedMissOf(analysis: Analysis, judge: Judge, search: Search): MisusedMiss | undefined {
  for (const use of analysis.usesOf(search, isAddition)) {
    const demand = demandOn(analysis, use);
    const kind = kindOf(use, demand);
    const witness = kind && missAt(analysis, use.node, search);
    if (!kind || !witness) continue;
    const misuse: MisusedMiss = {
      kind: kind === 'fromEnd' && witness.value >= 0 ? 'position' : kind,
      use,
      witness,
      demand,
    };
    if (judge.admits({ ground: witness.ground, doubt: () => !isLikelyHarm(analysis, search, misuse) })) return misuse;
  }
  return undefined;
}

function isLikelyHarm(analysis: Analysis, search: Search, { kind, use, witness, demand }: MisusedMiss): boolean {
  // A result that is only one of several values may be kept from here by an invariant.
  if (witness.route === 'branch' && !analysis.trace(use.node)?.has(({ node }) => node === search)) return false;
  // An alphabet is searched for a digit that was validated before.
  if (kind === 'arithmetic') return false;
  // Another list that is read at the position is kept in step with this one.
  if (use.role === 'index')
    return needsElement(use.member) && analysis.same(use.member.object, receiverOf(search) ?? search);
  if (use.role !== 'argument' || demand?.otherwise === 'throws') return true;
  if (!does(lastName(use.call.callee), 'copiesPart')) return demand?.otherwise !== 'clamps';
  // A copy does no harm until it is used, and by then the test that follows has been made.
  if (analysis.usesOf(search).some((each) => testsForMiss(analysis, each))) return false;
  return (
    demand?.otherwise !== 'clamps' || witness.value >= 0 || !isUsualFallback(analysis, search, use.call, use.index)
  );
}

/** A plain read gives `undefined` for a miss, which is often just what is wanted, and `delete` does nothing. */
function needsElement(member: TSESTree.MemberExpression): boolean {
  const element = rewrap(member);
  const { parent } = element;
  if (parent?.type === 'MemberExpression') return parent.object === element && !parent.optional;
  return parent?.type !== 'UnaryExpression' && isWritten(member);
}

/**
 * `substring` takes -1 for 0, which gives the whole text from a marker on and '' up to it. That is the usual answer for
 * a missing directory or preamble, but not for a missing extension.
 */
function isUsualFallback(analysis: Analysis, search: Search, cut: Node, argument: number): boolean {
  const needle = search.arguments[0] && analysis.stringOf(search.arguments[0]);
  if (needle === '/' || needle === '\\') return true;
  if (argument === 0) return lastName(search.callee) !== 'lastIndexOf';
  return analysis.usesOf(cut).some(({ role }) => role === 'tested');
}
