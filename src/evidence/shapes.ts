import { operandsOf, resolve, type Binary, type Term } from '../graph/terms';
import { constantOf } from '../values/questions';
import type { Numeric } from '../values/value';
import type { Basis } from './basis';

export const fixed = (file: Basis, term: Term): Numeric | undefined => constantOf(file.belief.rangeOf(term));

export const isBinary = (term: Term, operators: RegExp): term is Binary =>
  term.kind === 'binary' && operators.test(term.operator);

/** Does the term, or an operand a few levels down, pass the test? */
export function has(outer: Term, test: (term: Term) => boolean, depth = 4): boolean {
  const term = resolve(outer);
  if (test(term)) return true;
  const isOperation = term.kind === 'binary' || term.kind === 'unary';
  return depth > 0 && isOperation && operandsOf(term).some((operand) => has(operand, test, depth - 1));
}

export const operatorOf = (term: Term): string =>
  term.kind === 'binary' || term.kind === 'unary' ? term.operator : '';

/** For the accumulator of a callback of `reduce`: the array. */
export function reducedBy(term: Term): Term | undefined {
  if (term.kind !== 'parameter' || term.index !== 0 || term.over) return undefined;
  const element = term.graph.terms.find((other) => other.kind === 'parameter' && other.index === 1);
  return element?.kind === 'parameter' && element.over?.role === 'element' ? element.over.array : undefined;
}

export const isZeroLiteral = (term: Term): boolean => term.kind === 'constant' && term.value === 0;
