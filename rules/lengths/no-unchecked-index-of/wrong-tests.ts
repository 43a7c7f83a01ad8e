import type { TSESTree } from '@typescript-eslint/utils';
import type { Analysis, Use } from '../../../src/analysis/analysis';
import { isNullishTest, isTakenForBoolean } from '../../../src/analysis/demands';
import { INPUT } from '../../../src/analysis/findings';
import { callsNear } from '../../../src/analysis/nearby';
import { does } from '../../../src/platform/traits';
import { isWritten, lastName, receiverOf, unwrap, type Node } from '../../../src/syntax/syntax';
import { EQUALITIES, isComparison, isEquality, mirror } from '../../../src/values/comparisons';
import { mayBe } from '../../../src/values/questions';
import { NULLISH } from '../../../src/values/value';
import type { Finding } from '../../../src/verdict/verdict';

type Search = TSESTree.CallExpression;

/** A test that does not tell a match from a miss. */
export interface WrongTest extends Finding {
  /**
   * - `truthiness`: the position is taken for a boolean.
   * - `nullish`: a miss is taken to give `undefined` or `null`.
   * - `skipsFirst`: a match at 0 is taken for a miss.
   * - `admitsMiss`: a miss is taken to give 0, or the length.
   */
  readonly kind: 'truthiness' | 'nullish' | 'skipsFirst' | 'admitsMiss';
  readonly use: Use;
  /** The test is meant to hold for a match, not for a miss. */
  readonly meansFound: boolean;
}

/** The comparison that a use is, with the position on the left: `> 0`, or `< length`. */
function comparisonOf(analysis: Analysis, use: Use): string {
  if (use.role !== 'operand' || !isComparison(use.operator)) return '';
  const operator = use.isLeft ? use.operator : mirror(use.operator);
  // The usual limit is told without a graph.
  const limit = analysis.source.getText(use.other) === '-1' ? -1 : analysis.constantOf(use.other);
  return `${operator.slice(0, 2)} ${limit ?? (analysis.measuredBy(use.other) && 'length')}`;
}

/** Does the use tell a miss from a match, or ask for a match at the start? Then the author knows what a search gives. */
export const isRightTest = (analysis: Analysis, use: Use): boolean =>
  testsForMiss(analysis, use) || comparisonOf(analysis, use) === '== 0';

/** Does the use tell -1 from every position? */
export function testsForMiss(analysis: Analysis, use: Use): boolean {
  if (use.role === 'unary') return use.operator === '~';
  return /^(?:(?:[=!<]=|>) -1|(?:<|>=) 0)$/.test(comparisonOf(analysis, use));
}

/** Does the use test the result in some way? */
export function isTest(use: Use): boolean {
  if (use.role === 'argument') return lastName(use.call.callee) === 'Boolean';
  if (use.role === 'operand') return isComparison(use.operator);
  return use.role === 'tested' || use.role === 'returned';
}

/** Is the result of this search, or of the same one nearby, also tested for a miss or for a match at 0? */
function knowsOfMiss(analysis: Analysis, search: Search): boolean {
  return callsNear(analysis, search, lastName(search.callee) ?? '').some(
    ({ call }) => analysis.same(call, search) && analysis.usesOf(call).some((use) => isRightTest(analysis, use)),
  );
}

export const isInList = (analysis: Analysis, search: Search): boolean =>
  analysis.typeNameOf(receiverOf(search) ?? search) === 'Array';

function isTakenForNullish(analysis: Analysis, search: Search, use: Use): boolean {
  const other = use.role === 'operand' && isComparison(use.operator) ? analysis.rangeOf(use.other) : undefined;
  const isCompared = other !== undefined && other.also !== 0 && (other.also & ~NULLISH) === 0 && !other.numbers;
  if (!isCompared && !isNullishTest(use)) return false;
  const range = analysis.rangeOf(use.node);
  // An `indexOf` of some other class may well give `undefined`.
  return (
    !mayBe(range, undefined) && !mayBe(range, null) && analysis.typeNamesOf(receiverOf(search) ?? search).length > 0
  );
}

/** Is the element removed or replaced, and no more? One that is moved to the front rightly stays where it is at 0. */
function editsInPlace(analysis: Analysis, use: Use): boolean {
  if (use.role === 'index') return isWritten(use.member);
  const isSplice = use.role === 'argument' && use.index === 0 && lastName(use.call.callee) === 'splice';
  return isSplice && use.call.arguments.length > 1 && callsNear(analysis, use.node, 'splice', 'unshift').length === 1;
}

function wrongTestOf(analysis: Analysis, search: Search, use: Use, others: readonly Use[]): WrongTest | undefined {
  if (isTakenForBoolean(analysis, use)) {
    const meansFound = use.parent.type !== 'UnaryExpression';
    // `!text.indexOf(part)` is an old spelling of `startsWith`.
    const mayMeanPrefix = !meansFound && unwrap(use.node) === search && !isInList(analysis, search);
    return { kind: 'truthiness', use, meansFound, ground: mayMeanPrefix ? INPUT : undefined };
  }
  if (isTakenForNullish(analysis, search, use))
    return { kind: 'nullish', use, meansFound: use.role !== 'operand' || !isEquality(use.operator) };
  if (use.role !== 'operand' || use.parent.type !== 'BinaryExpression') return undefined;

  const comparison = comparisonOf(analysis, use);
  switch (comparison) {
    case '!= 0':
      return others.length === 0 && isInList(analysis, search)
        ? { kind: 'admitsMiss', use, meansFound: true }
        : undefined;
    case '< length':
    case '>= length':
      return analysis.same(analysis.measuredBy(use.other) ?? use.other, receiverOf(search) ?? search) &&
        analysis.same(use.node, search)
        ? { kind: 'admitsMiss', use, meansFound: comparison.startsWith('<') }
        : undefined;
    case '> 0':
    case '>= 1':
    case '<= 0':
    case '< 1': {
      if (others.length > 1 || !others.every((other) => editsInPlace(analysis, other))) return undefined;
      const [needle, from] = search.arguments;
      // Every list has a first element, whereas an author may know that a text never starts with a given part.
      const isPart = needle && analysis.stringOf(needle) !== undefined && !isInList(analysis, search);
      return {
        kind: 'skipsFirst',
        use,
        meansFound: comparison.startsWith('>'),
        ground: isPart || lastName(search.callee) === 'search' ? INPUT : undefined,
        doubt: () => from !== undefined || does(lastName(search.callee), 'searchesBackward'),
      };
    }
    default:
      return undefined;
  }
}

/** The tests of a search's result that look wrong. Whether the miss reaches them is the caller's question. */
export function wrongTestsOf(analysis: Analysis, search: Search): WrongTest[] {
  const uses = analysis.usesOf(search);
  const tests = uses
    // A helper that is handed the position tests it as the plain number that it takes it for.
    .filter((use) => !analysis.trace(use.node)?.isParameter)
    .flatMap((use) => {
      const others = uses.filter((other) => other !== use);
      return wrongTestOf(analysis, search, use, others) ?? [];
    });
  return tests.length > 0 && knowsOfMiss(analysis, search) ? [] : tests;
}

/** For `text.lastIndexOf(end) === text.length - end.length`: the test, if the text may be one shorter than the end. */
export function suffixTestOf(analysis: Analysis, search: Search): Node | undefined {
  const [text, end] = [receiverOf(search), search.arguments[0]].map((node) => node && analysis.trace(node));
  const isSuffixTest = (use: Use): boolean => {
    const other = use.role === 'operand' && EQUALITIES.includes(use.operator) ? analysis.trace(use.other) : undefined;
    if (!other?.operation || !text || !end) return false;
    const { facts } = other;
    const [position, length] = [facts.valueOf(other), facts.lengthOf(end)];
    // Against one character, the text would have to be empty.
    return (
      position.plus(length).minus(facts.lengthOf(text)).constant === 0 && length.constant !== 1 && position.mayBe(-1)
    );
  };
  const test = analysis.usesOf(search).find(isSuffixTest);
  return test && !knowsOfMiss(analysis, search) ? test.parent : undefined;
}
