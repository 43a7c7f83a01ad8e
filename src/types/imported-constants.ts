import type ts from 'typescript';
import { compute, computeUnary } from '../values/samples';
import type { Numeric } from '../values/value';
import { declarationOf, isConstVariable, SYMBOL, symbolOf, type CompilerNode } from './compiler-nodes';

const MAX_STEPS = 100;
const NUMBER_LITERAL = /^\.?\d[\w.]*(?:[+-]\d+)?$/;

/** The value of a `const`, an enum member or a property of an `as const` object, in any file of the program. */
export function constantAt(checker: ts.TypeChecker, start: CompilerNode): Numeric | undefined {
  let steps = MAX_STEPS;

  function ofName(node: CompilerNode): Numeric | undefined {
    const symbol = symbolOf(checker, node);
    const declaration = declarationOf(symbol);
    if (!symbol || !declaration?.parent) return undefined;
    if (symbol.flags & SYMBOL.EnumMember) {
      const value = checker.getConstantValue(declaration as ts.EnumMember);
      return typeof value === 'number' ? value : undefined;
    }
    if (!isPlainConstant(symbol, declaration) && !isFrozenProperty(node, declaration)) return undefined;
    const source = declaration.initializer ?? declaration.type;
    return source && evaluate(source);
  }

  /** A union, a mapped type or a spread lends its property the declaration of a literal that may not be the one read. */
  function isFrozenProperty({ expression }: CompilerNode, declaration: CompilerNode): boolean {
    const { initializer, parent } = declaration;
    if (!initializer || !expression || (parent.parent as CompilerNode | undefined)?.type?.getText() !== 'const')
      return false;
    const mayReplace = ({ name, pos }: CompilerNode): boolean => pos > declaration.pos && (!name || !!name.expression);
    return literalOf(expression) === parent && !parent.properties?.some(mayReplace);
  }

  /** The object literal that a name stands for. */
  function literalOf(node: CompilerNode): CompilerNode | undefined {
    if (node.properties || steps-- <= 0) return node;
    if (node.expression && !node.name)
      return node.arguments || node.argumentExpression ? undefined : literalOf(node.expression);
    const symbol = symbolOf(checker, node);
    const declaration = declarationOf(symbol);
    if (!symbol || !declaration?.initializer) return undefined;
    const isFixed = isPlainConstant(symbol, declaration) || isFrozenProperty(node, declaration);
    return isFixed ? literalOf(declaration.initializer) : undefined;
  }

  function evaluate(node: CompilerNode): Numeric | undefined {
    if (steps-- <= 0) return undefined;
    if (node.escapedText !== undefined || node.name) return ofName(node);
    if (node.left && node.right && node.operatorToken) {
      const left = evaluate(node.left);
      const right = left === undefined ? undefined : evaluate(node.right);
      return left === undefined || right === undefined ? undefined : compute(node.operatorToken.getText(), left, right);
    }
    if (node.operand) {
      const operand = evaluate(node.operand);
      return operand === undefined ? undefined : computeUnary(/^[-+~!]*/.exec(node.getText())?.[0] ?? '', operand);
    }
    if (node.arguments) return ofCall(node.expression?.getText(), node.arguments);
    if (node.expression)
      return node.type || node.getText().startsWith('(') ? ofWrapper(node, node.expression) : undefined;
    const text = node.getWidth() > 400 ? '' : node.getText().replaceAll('_', '');
    if (!NUMBER_LITERAL.test(text)) return undefined;
    return text.endsWith('n') ? BigInt(text.slice(0, -1)) : Number(text);
  }

  const ofWrapper = (node: CompilerNode, inner: CompilerNode): Numeric | undefined =>
    node.argumentExpression ? undefined : evaluate(inner);

  function ofCall(callee: string | undefined, args: readonly CompilerNode[]): Numeric | undefined {
    if (callee !== 'BigInt' && callee !== 'Math.pow') return undefined;
    const [first, second] = args.map(evaluate);
    if (first === undefined) return undefined;
    if (callee === 'Math.pow') return second === undefined ? undefined : compute('**', first, second);
    // eslint-disable-next-line numeric-safety/no-lossy-number-to-bigint -- the program rounds its literal just so
    return typeof first === 'bigint' || Number.isInteger(first) ? BigInt(first) : undefined;
  }

  return ofName(start);
}

const isPlainConstant = (symbol: ts.Symbol, declaration: CompilerNode): boolean =>
  (symbol.flags & SYMBOL.BlockScopedVariable) !== 0 && isConstVariable(declaration);
