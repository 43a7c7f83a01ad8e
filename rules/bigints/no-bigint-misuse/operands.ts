import type { Analysis, Use } from '../../../src/analysis/analysis';
import { demandOn, passedTo } from '../../../src/analysis/demands';
import type { Test } from '../../../src/analysis/facts';
import type { Traced } from '../../../src/analysis/traced';
import { does } from '../../../src/platform/traits';
import type { Carries } from '../../../src/syntax/reach';
import { isNonNumericLiteral } from '../../../src/syntax/shapes';
import {
  enclosing,
  isCall,
  isFunction,
  lastName,
  operationOf,
  operatorOf,
  type Node,
  type OperationNode,
} from '../../../src/syntax/syntax';
import { BIGINT_MENTIONS } from '../../../src/types/mentions';
import { isComparison } from '../../../src/values/comparisons';
import { ARITHMETIC_OPERATORS, BIT_OPERATORS } from '../../../src/values/operators';
import { isBigint, isNothing, isNumber, isStatedBigint } from '../../../src/values/questions';

const carriesBigint: Carries = (parent) =>
  isCall(parent)
    ? !does(lastName(parent.callee), 'converts')
    : parent.type !== 'MemberExpression' && !isComparison(parent.operator);

/**
 * Tells the expressions that may be a bigint in a mix. TypeScript rejects a mix that only the checker could find, so
 * there one is looked for where the text shows it. In JavaScript, the checker or JSDoc may know of one anywhere.
 */
export function mixableIn(analysis: Analysis): (node: Node) => boolean {
  const { isTypeScript, hasTypes, source } = analysis;
  if (!isTypeScript && (hasTypes || /@\w+\s*\{[^}@]*bigint/i.test(source.text))) return () => true;
  return analysis.reachOf(BIGINT_MENTIONS, carriesBigint);
}

/** With `x as any` or `x as unknown as number` the author says that the written type does not hold. */
const isCastAway = (node: Node): boolean =>
  (node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion') &&
  /^TS(?:Any|Number)Keyword$/.test(node.typeAnnotation.type);

/** Is it a bigint by its type, or by all that it can come from? */
export function isSurelyBigint(analysis: Analysis, node: Node): boolean {
  const range = node.type === 'SpreadElement' || isCastAway(node) ? undefined : analysis.rangeOf(node);
  if (!range?.bigints) return false;
  if (isBigint(range) && analysis.isTypeScript) return true;
  const sources = (analysis.trace(node)?.sources ?? []).map((source) => source.range);
  // JavaScript does not hold a container to the type of its first values.
  if (isBigint(range)) return !sources.some(isNumber);
  return sources.some(isBigint) && sources.every((each) => isBigint(each) || isNothing(each));
}

/** An operation with a bigint on one side and a number on the other. */
export interface Mix {
  readonly bigint: Node;
  readonly number: Node;
  /** The bigint has no type, and is one by where it comes from or by what else is done with it. */
  readonly isInferred: boolean;
}

/** The operators that throw unless both sides are of one kind. */
export const STRICT_OPERATORS = [...ARITHMETIC_OPERATORS, ...BIT_OPERATORS];

const MAX_DEPTH = 4;

export class Mixes {
  private readonly candidates = new Map<Node, OperationNode[]>();

  constructor(
    private readonly analysis: Analysis,
    private readonly mayMix: (node: Node) => boolean,
  ) {}

  of(node: OperationNode, depth = 0): Mix | undefined {
    const { analysis, mayMix } = this;
    const { left, right } = node;
    if (isNonNumericLiteral(left) || isNonNumericLiteral(right)) return undefined;
    if (!mayMix(left) && !mayMix(right) && this.beside(node).length === 0) return undefined;
    const number = [right, left].find((side) => isNumber(analysis.rangeOf(side)));
    const bigint = number === left ? right : left;
    if (!number || isCastAway(bigint)) return undefined;
    // The `x >> 8` of `(x >> 8) & 0xffn` is the mistake, and only seems to give a number.
    const inner = analysis.sourceOf(number);
    if (depth < MAX_DEPTH && operationOf(inner) && this.of(inner as OperationNode, depth + 1)) return undefined;
    if (mayMix(bigint) && isSurelyBigint(analysis, bigint)) return { bigint, number, isInferred: false };
    // A value that is only sometimes a bigint may well be compared with a number.
    const value = operatorOf(node).endsWith('==') ? undefined : analysis.trace(bigint);
    return value && this.seemsBigint(value, node) ? { bigint, number, isInferred: true } : undefined;
  }

  /** The operations in the node's function that may have a bigint for an operand. */
  private beside(node: Node): OperationNode[] {
    const home = enclosing(node, isFunction);
    let found = home && this.candidates.get(home);
    if (!home || found) return found ?? [];
    const operations = STRICT_OPERATORS.flatMap((operator) =>
      this.analysis.nodes.within('operators', operator, ...home.range),
    );
    found = (operations as OperationNode[]).filter(({ left, right }) => this.mayMix(left) || this.mayMix(right));
    this.candidates.set(home, found);
    return found;
  }

  private seemsBigint(value: Traced, place: Node, depth = 0): boolean {
    if (!value.range.bigints || value.type?.names.includes('number')) return false;
    const { operation } = value;
    if (operation) {
      const operands = depth < MAX_DEPTH ? [operation.left, operation.right] : [];
      const seems = (operand: Traced | undefined): boolean => !!operand && this.seemsBigint(operand, place, depth + 1);
      const mayJoinText = operation.operator === '+' && !operands.some((each) => typeof each?.constant === 'bigint');
      return mayJoinText ? operands.length > 0 && operands.every(seems) : operands.some(seems);
    }
    if (this.meetsBigint(value, place)) return true;
    if (!this.mayMix(value.node) && !this.mayMix(place)) return false;
    const sources = value.sources.filter(({ facts }) => !facts.isBlocked);
    return sources.some(({ range }) => isBigint(range)) && !sources.some(({ range }) => isNumber(range));
  }

  /** Is it computed on with a bigint elsewhere in the function? Not in the other branch of a test, which may tell kinds apart. */
  private meetsBigint(value: Traced, place: Node): boolean {
    const { analysis } = this;
    const isOtherBranch = (there: Test): boolean =>
      value.facts.tests.some((here) => here.value.same(there.value) && here.outcome !== there.outcome);
    return this.beside(place).some((other) => {
      const bigint = [other.right, other.left].find((side) => this.mayMix(side) && isSurelyBigint(analysis, side));
      const operand = bigint && analysis.trace(bigint === other.left ? other.right : other.left);
      // `+` also joins a text to a bigint.
      const mayBeText = operatorOf(other) === '+' && bigint?.type !== 'Literal';
      return value.same(operand) && !mayBeText && !analysis.factsAt(other).tests.some(isOtherBranch);
    });
  }
}

/** Does the result go on to where a bigint throws too, or silently matches nothing, as in `switch (id % 2)`? */
export function isNeededAsNumber(analysis: Analysis, result: Node): boolean {
  const carriesOn = (use: Use): boolean => use.role === 'operand' && STRICT_OPERATORS.includes(use.operator);
  return analysis.usesOf(result, carriesOn).some((use) => {
    if (use.role === 'operand') return /^[=!]==$/.test(use.operator) && !isStatedBigint(analysis.rangeOf(use.other));
    const demand = demandOn(analysis, use);
    if (demand || use.role !== 'argument') return demand !== undefined && !isBigint(demand.accepts);
    const name = lastName(use.call.callee);
    return name === 'get' || does(name, 'searches') || passedTo(analysis, use)?.startsWith('Math.') === true;
  });
}
