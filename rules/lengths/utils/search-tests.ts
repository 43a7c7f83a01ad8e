import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis } from '../../../src/analysis/analysis';
import { passedTo } from '../../../src/analysis/demands';
import { callsNear } from '../../../src/analysis/nearby';
import { Path } from '../../../src/evidence/path';
import { INPUT } from '../../../src/evidence/witness';
import { does } from '../../../src/platform/traits';
import type { Use } from '../../../src/program/uses';
import {
  contains,
  isCall,
  isWritten,
  lastName,
  receiverOf,
  rewrap,
  unwrap,
  type Node,
} from '../../../src/syntax/syntax';
import { EQUALITIES, isComparison, isEquality, isInequality, mirror } from '../../../src/values/comparisons';
import { difference, isConstant } from '../../../src/values/linear';
import { mayBe } from '../../../src/values/questions';
import type { Finding } from '../../../src/verdict/verdict';

/** A test that does not tell a match from a miss. */
export interface WrongTest extends Finding {
  /**
   * - `truthiness`: the position is taken for a boolean.
   * - `nullish`: a miss is taken to give `undefined` or `null`.
   * - `skipsFirst`: a match at 0 is taken for a miss.
   * - `zero`: 0 is taken for the miss.
   */
  readonly kind: 'truthiness' | 'nullish' | 'skipsFirst' | 'zero';
  readonly use: Use;
  /** The test is meant to hold for a match, not for a miss. */
  readonly meansFound: boolean;
}

/** Separators that mean something else at the start of a text, as in `.profile` or `@name`. */
const NEEDS_PREFIX = /^[@.:=/\\#?%_\s<([-]/;

/** The comparison with a number that a use is, with the position on the left: `> 0`. */
function comparisonOf(analysis: Analysis, use: Use): string | undefined {
  if (use.role !== 'operand' || !isComparison(use.operator)) return undefined;
  const limit = analysis.constantOf(use.other);
  const operator = use.isLeft ? use.operator : mirror(use.operator);
  return limit === undefined ? undefined : `${operator.slice(0, 2)} ${limit}`;
}

/** Does the use tell -1 from every position? */
export function testsForMiss(analysis: Analysis, use: Use): boolean {
  if (use.role === 'unary') return use.operator === '~';
  return /^(?:(?:[=!<]=|>) -1|(?:<|>=) 0)$/.test(comparisonOf(analysis, use) ?? '');
}

function isTakenForBoolean(analysis: Analysis, use: Use): boolean {
  if (use.role === 'tested') return !isDefaulted(use);
  if (use.role !== 'returned') return passedTo(analysis, use) === 'Boolean';
  const call = use.from.parent;
  return isCall(call) && call.arguments[0] === use.from && does(lastName(call.callee), 'takesPredicate');
}

const isDefaulted = ({ parent }: Use): boolean => 'operator' in parent && parent.operator.startsWith('??');

function isTakenForNullish(analysis: Analysis, use: Use): boolean {
  const other = use.role === 'operand' && isComparison(use.operator) ? analysis.termOf(use.other) : undefined;
  const isCompared = other?.kind === 'constant' && (other.value === undefined || other.value === null);
  if (!isCompared && !(use.role === 'tested' && isDefaulted(use))) return false;
  const range = analysis.rangeOf(use.node);
  return !mayBe(range, undefined) && !mayBe(range, null);
}

function classify(analysis: Analysis, use: Use): WrongTest | undefined {
  if (isTakenForBoolean(analysis, use)) {
    return { kind: 'truthiness', use, meansFound: use.parent.type !== 'UnaryExpression' };
  }
  if (isTakenForNullish(analysis, use)) {
    return { kind: 'nullish', use, meansFound: use.role !== 'operand' || !isEquality(use.operator) };
  }
  if (use.role !== 'operand' || use.parent.type !== 'BinaryExpression') return undefined;
  const comparison = comparisonOf(analysis, use);
  if (comparison === '> 0' || comparison === '>= 1') return { kind: 'skipsFirst', use, meansFound: true };
  if (comparison === '<= 0' || comparison === '< 1') return { kind: 'skipsFirst', use, meansFound: false };
  return comparison === '!= 0' && isInequality(use.operator) ? { kind: 'zero', use, meansFound: true } : undefined;
}

/** The tests of a search's result that look wrong. Whether the miss reaches them is the caller's question. */
export function wrongTestsOf(analysis: Analysis, search: TSESTree.CallExpression): WrongTest[] {
  const uses = analysis.usesOf(search);
  // A helper that is handed the position tests it as the plain number that it takes it for.
  const isParameter = (use: Use): boolean => analysis.termOf(use.node)?.kind === 'parameter';
  const tests = uses.flatMap((use) => (isParameter(use) ? [] : (classify(analysis, use) ?? [])));
  if (tests.length === 0 || knowsOfMiss(analysis, search)) return [];
  return tests.flatMap((test): WrongTest | [] => {
    const { kind, use } = test;
    if (kind === 'truthiness') {
      const isWrong = !isAnchored(analysis, search) && unwrap(use.node).type !== 'LogicalExpression';
      const ground = mayMeanPrefix(analysis, search, use) ? INPUT : undefined;
      // `at ? xs[at - 1] : none` asks whether there is an element before.
      const stepsBack = (other: Use): boolean =>
        other.role === 'operand' &&
        other.operator === '-' &&
        analysis.constantOf(other.other) === 1 &&
        contains(use.parent, other.node);
      return isWrong
        ? { ...test, ground, doubt: () => testsForMarker(analysis, search, use) || uses.some(stepsBack) }
        : [];
    }
    // An `indexOf` of some other class may well give `undefined`.
    if (kind === 'nullish') return analysis.typeNamesOf(receiverOf(search) ?? search).length > 0 ? test : [];
    const others = uses.filter((other) => other !== use);
    if (kind === 'zero') return others.length === 0 && isInList(analysis, search) ? test : [];
    if (others.length > 0)
      return others.length === 1 && others.every((other) => editsInPlace(analysis, other)) ? test : [];
    // Every list has a first element, whereas a text may never start with what is looked for.
    return {
      ...test,
      ground: isInList(analysis, search) ? undefined : INPUT,
      doubt: () => mayMeanAfterStart(analysis, search),
    };
  });
}

/** Is the result of this search, or of the same one nearby, also tested for a miss or for a match at 0? */
function knowsOfMiss(analysis: Analysis, search: TSESTree.CallExpression): boolean {
  const twins = callsNear(analysis, search, lastName(search.callee) ?? '').filter(({ call }) =>
    analysis.same(call, search),
  );
  return twins.some(({ call }) =>
    analysis.usesOf(call).some((use) => testsForMiss(analysis, use) || comparisonOf(analysis, use) === '== 0'),
  );
}

/** `lastIndexOf(prefix, 0)` looks only at the start, and its negation is an old spelling of `startsWith`. */
function isAnchored(analysis: Analysis, { callee, arguments: [, from] }: TSESTree.CallExpression): boolean {
  return lastName(callee) === 'lastIndexOf' && from !== undefined && analysis.constantOf(from) === 0;
}

const isNegated = (node: Node): boolean => {
  const { parent } = rewrap(node);
  return parent?.type === 'UnaryExpression' && parent.operator === '!';
};

/** `!text.indexOf(part)` is an old spelling of `startsWith`, and a file that has it may mean the opposite without the `!`. */
function mayMeanPrefix(analysis: Analysis, search: TSESTree.CallExpression, { node }: Use): boolean {
  if (lastName(search.callee) !== 'indexOf' || unwrap(node) !== search || isInList(analysis, search)) return false;
  return analysis.file.nodes.callsOf('indexOf').some(isNegated);
}

/** `!path.indexOf('/')` asks whether the text starts with a sign that marks it, as `startsWith` does. */
function testsForMarker(analysis: Analysis, search: TSESTree.CallExpression, { node, parent }: Use): boolean {
  const needle = search.arguments[0] && analysis.stringOf(search.arguments[0]);
  return (
    unwrap(node) === search &&
    parent.type === 'UnaryExpression' &&
    /^(?:[/$_~]|--?|\.\.?\/)$/.test(needle ?? '') &&
    !isInList(analysis, search)
  );
}

export function isInList(analysis: Analysis, search: TSESTree.CallExpression): boolean {
  const receiver = receiverOf(search);
  return receiver !== undefined && analysis.typeNameOf(receiver) === 'Array';
}

function mayMeanAfterStart(analysis: Analysis, search: TSESTree.CallExpression): boolean {
  const [needle, from] = search.arguments;
  if (from || does(lastName(search.callee), 'searchesBackward')) return true;
  return NEEDS_PREFIX.test((needle && analysis.stringOf(needle)) ?? '') && !isInList(analysis, search);
}

/** Is the element removed or replaced? One that is moved to the front rightly stays where it is at 0. */
function editsInPlace(analysis: Analysis, use: Use): boolean {
  if (use.role === 'index') return isWritten(use.member) && isStatement(rewrap(use.member).parent);
  if (use.role !== 'argument' || use.index !== 0 || lastName(use.call.callee) !== 'splice') return false;
  const [, count] = use.call.arguments;
  const isRemoval = count !== undefined && analysis.constantOf(count) === 1 && isStatement(use.call);
  return isRemoval && callsNear(analysis, use.call, 'splice', 'unshift').length === 1;
}

const isStatement = (node: Node | undefined): boolean => node?.parent?.type === 'ExpressionStatement';

/** For `text.lastIndexOf(end) === text.length - end.length`: the test, if the text may be one shorter than the end. */
export function suffixTestOf(analysis: Analysis, search: TSESTree.CallExpression): Node | undefined {
  const [text, end] = [receiverOf(search), search.arguments[0]].map((node) => node && analysis.termOf(node));
  return analysis.usesOf(search).find((use) => {
    const site =
      use.role === 'operand' && EQUALITIES.includes(use.operator) && use.other.type !== 'Literal'
        ? analysis.siteOf(use.other)
        : undefined;
    if (!site || !text || !end || testsForMiss(analysis, use)) return false;
    const { relations } = Path.at(analysis.file, site.guard);
    const position = relations.formOf(site.term);
    const gap = difference(position, difference(relations.sizeOf(text), relations.sizeOf(end)));
    // Against one character, the text would have to be empty.
    const isLikely = !isConstant(relations.sizeOf(end)) || relations.sizeOf(end).constant > 1;
    return (
      isConstant(gap) &&
      gap.constant === 0 &&
      isLikely &&
      !relations.excludes(position, -1) &&
      !knowsOfMiss(analysis, search)
    );
  })?.parent;
}
