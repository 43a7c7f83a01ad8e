import type ts from 'typescript';

/**
 * The parts of the compiler's nodes that are read here. The plugin never loads `typescript`, whose numbering of
 * node kinds and flags changes between versions, so nodes are told apart by the parts that they have.
 */
export interface CompilerNode extends ts.Node {
  readonly parent: CompilerNode;
  readonly name?: CompilerNode;
  readonly propertyName?: CompilerNode;
  readonly type?: CompilerNode;
  readonly initializer?: CompilerNode;
  readonly expression?: CompilerNode;
  readonly argumentExpression?: CompilerNode;
  readonly arguments?: readonly CompilerNode[];
  readonly parameters?: readonly CompilerNode[];
  readonly dotDotDotToken?: CompilerNode;
  readonly declarations?: readonly CompilerNode[];
  readonly elements?: readonly CompilerNode[];
  readonly properties?: readonly CompilerNode[];
  readonly members?: readonly CompilerNode[];
  readonly typeName?: CompilerNode;
  readonly typeArguments?: readonly CompilerNode[];
  readonly types?: readonly CompilerNode[];
  readonly elementType?: CompilerNode;
  readonly left?: CompilerNode;
  readonly right?: CompilerNode;
  readonly operatorToken?: CompilerNode;
  readonly operand?: CompilerNode;
  readonly escapedText?: ts.__String;
}

/** The flags that are read here, which have kept their values in every version. */
export const SYMBOL = {
  BlockScopedVariable: 2,
  EnumMember: 8,
  Class: 32,
  Interface: 64,
  TypeAlias: 524288,
  Alias: 2097152,
  Accessor: 98304,
} as const;
const CONST_DECLARATION = 2;

function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  return symbol && symbol.flags & SYMBOL.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export const symbolOf = (checker: ts.TypeChecker, node: CompilerNode): ts.Symbol | undefined =>
  resolveAlias(checker, checker.getSymbolAtLocation(node));

export const declarationOf = (symbol: ts.Symbol | undefined): CompilerNode | undefined =>
  symbol?.valueDeclaration ?? symbol?.declarations?.[0];

export const isConstVariable = ({ parent }: CompilerNode): boolean =>
  parent.declarations !== undefined && (parent.flags & CONST_DECLARATION) !== 0;
