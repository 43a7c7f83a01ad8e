import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { checksFinite, demandOn, isAddition, passedTo, type Demand } from '../../../src/analysis/demands';
import { isInTable } from '../../../src/analysis/tables';
import type { Witness } from '../../../src/evidence/witness';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import { isCall, isWritten, lastName, receiverOf, rewrap, type Node } from '../../../src/syntax/syntax';
import { EQUALITIES } from '../../../src/values/comparisons';
import type { Judge } from '../../../src/verdict/judge';
import { testsForMiss } from './search-tests';

/** A place where the -1 of a search is taken for a position. */
export interface MisusedMiss {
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

/** The first use of the search's result that a miss harms. One that is likely meant is in doubt. */
export function misusedMissOf(
  analysis: Analysis,
  judge: Judge,
  search: TSESTree.CallExpression,
): MisusedMiss | undefined {
  for (const use of analysis.usesOf(search, isAddition)) {
    const demand = demandOn(analysis, use);
    const kind = kindOf(use, demand);
    const witness = kind && missAt(analysis, use.node, search);
    if (!kind || !witness) continue;
    const misuse = {
      kind: kind === 'fromEnd' && witness.value >= 0 ? 'position' : kind,
      use,
      witness,
      demand,
    } as const;
    if (judge.admits({ ground: witness.ground, doubt: () => !isLikelyHarm(analysis, search, misuse) })) return misuse;
  }
  return undefined;
}

function isLikelyHarm(analysis: Analysis, search: TSESTree.CallExpression, misuse: MisusedMiss): boolean {
  const { use, witness, demand } = misuse;
  // A table of literals is searched for one of its own keys, and an alphabet for a digit that was validated before.
  if (witness.route === 'branch' || misuse.kind === 'arithmetic' || isInTable(analysis, search)) return false;
  // A search from a fixed position knows the format of the text.
  if (search.arguments[1] && Number(analysis.constantOf(search.arguments[1])) > 0) return false;
  // Another list that is read at the position is kept in step with this one.
  if (use.role === 'index')
    return needsElement(use.member) && analysis.same(use.member.object, receiverOf(search) ?? search);
  if (use.role !== 'argument' || demand?.otherwise === 'throws') return true;
  const isCopy = does(lastName(use.call.callee), 'copiesPart');
  if (!isCopy) return demand?.otherwise !== 'clamps';
  // A copy does no harm until it is used, and by then the test that follows has been made.
  if (analysis.usesOf(search).some((each) => testsForMiss(analysis, each))) return false;
  // The empty text that a miss leaves parses as NaN.
  if (demand?.otherwise === 'clamps' && use.index === 1 && isParsedAndChecked(analysis, use.call)) return false;
  // A text without the separator does not equal, or look up, the key that stands before one.
  if (use.index === 1 && isOnlyTestedAgainstText(analysis, use.call)) return false;
  // What starts after an opening delimiter is known to have the closing one.
  const [start] = use.call.arguments;
  if (use.index === 1 && start && Number(analysis.constantOf(start)) > 0) return false;
  return demand?.otherwise !== 'clamps' || witness.value >= 0 || !isUsualFallback(analysis, search, use);
}

function isOnlyTestedAgainstText(analysis: Analysis, text: Node): boolean {
  const uses = analysis.usesOf(text);
  return (
    uses.length > 0 &&
    uses.every(
      (use) =>
        (use.role === 'index' && !isWritten(use.member)) ||
        (use.role === 'operand' && EQUALITIES.includes(use.operator) && Boolean(analysis.stringOf(use.other))),
    )
  );
}

function isParsedAndChecked(analysis: Analysis, text: Node): boolean {
  const uses = analysis.usesOf(text);
  const isChecked = (parse: Use): boolean => analysis.usesOf(parse.parent).some((use) => checksFinite(analysis, use));
  return uses.length > 0 && uses.every((use) => does(passedTo(analysis, use), 'parses') && isChecked(use));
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
function isUsualFallback(analysis: Analysis, search: TSESTree.CallExpression, use: Use): boolean {
  const needle = search.arguments[0] && analysis.stringOf(search.arguments[0]);
  if (needle === '/' || needle === '\\' || !isCall(use.parent)) return true;
  if (use.parent.arguments[0] === use.node) return lastName(search.callee) !== 'lastIndexOf';
  return analysis.usesOf(use.parent).some(({ role }) => role === 'tested');
}
