import { BUDGETS } from '../graph/budgets';
import { calleeName, globalName, operandsOf, receiverTerm, type Term } from '../graph/terms';
import type { Builtin } from '../platform/builtin';
import { METHODS } from '../platform/methods';
import { globalBuiltin } from '../program/builtin-uses';
import { findVariable, type Node } from '../syntax/syntax';
import { isArithmeticOperator, isBitOperator } from '../values/operators';
import { covers, INT32 } from '../values/value';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

/** What the text itself states. JSDoc, names, casts, declared ranges and the members of a union do not count. */
function isStated(
  analysis: Analysis,
  outer: Term,
  test: (term: Term, isSo: (part: Term) => boolean) => boolean,
): boolean {
  const seen = new Set<Term>();
  const isSo = (term: Term): boolean => {
    if (seen.has(term)) return true;
    if (seen.add(term).size > BUDGETS.uses) return false;
    let holds = test(term, isSo);
    if (!holds && term.kind === 'merge') holds = term.inputs.every((input) => isSo(input.term));
    else if (!holds && term.kind === 'alias')
      holds = term.reason !== 'optional' && term.reason !== 'awaited' && isSo(term.inner);
    if (!holds) seen.delete(term);
    return holds;
  };
  return !analysis[INSIDE].file.graphs.index.hasDynamicScope && isSo(outer);
}

/** The type that TypeScript syntax gives a parameter that is always passed, as it is spelled. */
function annotationOf({ [INSIDE]: { file } }: Analysis, term: Term): string | undefined {
  const id = term.kind === 'parameter' ? term.node : undefined;
  const type = id?.type === 'Identifier' && !id.optional ? id.typeAnnotation?.typeAnnotation : undefined;
  const name = type && file.source.getText(type);
  return id && name !== undefined && (findVariable(file.source, id, name)?.defs.length ?? 0) === 0 ? name : undefined;
}

function isInstance(analysis: Analysis, outer: Term | undefined, type: string): boolean {
  const makes = (term: Term): boolean =>
    annotationOf(analysis, term) === type || (term.kind === 'call' && globalBuiltin(term)?.type === type);
  return outer !== undefined && isStated(analysis, outer, makes);
}

/** Is the value for certain a `Buffer`, a `Date` or the like? */
export const isCertainly = (analysis: Analysis, node: Node, type: string): boolean =>
  isInstance(analysis, analysis[INSIDE].siteOf(node)?.term, type);

/** The method that a call runs on a receiver whose class is certain. */
function certainMethodOf(analysis: Analysis, term: Term): Builtin | undefined {
  if (term.kind !== 'call') return undefined;
  return METHODS.get(calleeName(term))?.find(({ on }) =>
    on.some((type) => isInstance(analysis, receiverTerm(term), type)),
  );
}

export function isCertainBigint(analysis: Analysis, node: Node): boolean {
  const term = analysis[INSIDE].siteOf(node)?.term;
  const makes = (each: Term, isSo: (part: Term) => boolean): boolean => {
    if (each.kind === 'constant') return typeof each.value === 'bigint';
    if (each.kind === 'unary') return /^(?:[-~]|\+\+|--|numeric)$/.test(each.operator) && isSo(each.operand);
    if (each.kind === 'binary')
      return (
        (isArithmeticOperator(each.operator) || isBitOperator(each.operator)) && isSo(each.left) && isSo(each.right)
      );
    const builtin = each.kind === 'call' ? (globalBuiltin(each) ?? certainMethodOf(analysis, each)) : undefined;
    return (builtin?.type ?? annotationOf(analysis, each)) === 'bigint';
  };
  return term !== undefined && isStated(analysis, term, makes);
}

/** Is it for certain 32 bits that a bit operator or a read has given, so that `>>> 0` changes only how they are read? */
export function isCertainWord(analysis: Analysis, node: Node): boolean {
  const term = analysis[INSIDE].siteOf(node)?.term;
  const makes = (each: Term): boolean => {
    if (each.kind === 'unary') return each.operator === '~';
    if (each.kind === 'binary') return isBitOperator(each.operator);
    const returns = (each.kind === 'call' ? (globalBuiltin(each) ?? certainMethodOf(analysis, each)) : undefined)
      ?.returns;
    return typeof returns === 'object' && covers(INT32, returns);
  };
  return term !== undefined && isStated(analysis, term, makes);
}

/** Is it a constant that this file spells out, and that nothing can replace? */
export function isCertainConstant(analysis: Analysis, node: Node): boolean {
  const term = analysis[INSIDE].siteOf(node)?.term;
  const spells = (each: Term, isSo: (part: Term) => boolean): boolean => {
    if (each.kind === 'call') return globalName(each) === 'Math.pow' && each.args.every(isSo);
    return (
      each.kind === 'constant' || ((each.kind === 'unary' || each.kind === 'binary') && operandsOf(each).every(isSo))
    );
  };
  return term !== undefined && analysis.constantOf(node) !== undefined && isStated(analysis, term, spells);
}
