import type ts from 'typescript';
import { declarationOf, isConstVariable, SYMBOL, symbolOf, type CompilerNode } from './compiler-nodes';
import { joinRanges, overlay, type DeclaredRange } from './declared-range';
import { mentionsOf } from './mentions';
import { rangeByName, type Settings } from './settings';
import { readTags } from './tags';

const MAX_DEPTH = 10;
const NULLISH_TYPE = /^(?:null|undefined|void)$/;

function tagsOn(declaration: CompilerNode, base: DeclaredRange | undefined): DeclaredRange | undefined {
  const file = declaration.getSourceFile();
  if (!mentionsOf(file).rangeTags) return base;
  // The comment of a variable, or of a function assigned to one, stands before the statement.
  const owner = declaration.parent.initializer === declaration ? declaration.parent : declaration;
  const holder = owner.parent.declarations?.[0] === owner ? owner.parent.parent : owner;
  const comment = file.text
    .slice(holder.pos, holder.getStart())
    .match(/\/\*\*[^]*?\*\//g)
    ?.at(-1);
  return overlay(
    `${owner.name?.getText() ?? 'function'}${declaration.parameters ? '()' : ''}`,
    readTags(comment ?? '').bounds,
    base,
  );
}

/** Finds declared ranges across files. The checker erases a plain alias to `number`, so annotations are read. */
export class ImportedRanges {
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly settings: Settings,
    private readonly isNumeric: (type: ts.Type) => boolean,
  ) {}

  /** The range of what an expression reads, or of what a name declares. */
  ofExpression(node: CompilerNode, depth = 0): DeclaredRange | undefined {
    if (depth > MAX_DEPTH) return undefined;
    if (node.argumentExpression && node.expression && !symbolOf(this.checker, node.argumentExpression)?.name.length) {
      return this.ofElement(node.expression);
    }
    const declaration = this.declarationAt(node);
    if (declaration && (node.arguments || !declaration.parameters || this.isAccessor(node))) {
      const follows = !declaration.type && declaration.initializer && isConstVariable(declaration);
      const inherited = follows ? this.ofExpression(declaration.initializer, depth + 1) : undefined;
      const range = this.ofDeclaration(declaration) ?? inherited;
      if (range) return range;
    }
    if (node.argumentExpression && node.expression) return this.ofElement(node.expression);
    if (node.expression && !node.name && !node.arguments) return this.ofExpression(node.expression, depth + 1);
    return this.ofAlias(this.checker.getTypeAtLocation(node).aliasSymbol, depth);
  }

  /** The parameter that an argument goes to. */
  parameterOf(call: CompilerNode, index: number): CompilerNode | undefined {
    const parameters = this.declarationAt(call)?.parameters?.filter((each) => each.name?.getText() !== 'this');
    const last = parameters?.at(-1);
    return parameters?.[index] ?? (last?.dotDotDotToken && last);
  }

  /** The declaration of a property in an object literal, by the type that the literal must have. */
  propertyOf(literal: CompilerNode, key: string): CompilerNode | undefined {
    const expected = this.checker.getContextualType(literal as ts.Expression)?.getNonNullableType();
    return declarationOf(expected?.getProperty(key));
  }

  /** The range of what is stored in a declaration, or with `isElement` of each element of that. */
  ofStored(declaration: CompilerNode | undefined, isElement: boolean): DeclaredRange | undefined {
    if (!declaration) return undefined;
    return isElement || declaration.dotDotDotToken
      ? this.ofTypeNode(elementOf(declaration.type))
      : this.ofDeclaration(declaration);
  }

  ofElement(array: CompilerNode): DeclaredRange | undefined {
    return this.ofTypeNode(elementOf(this.declarationAt(array)?.type), 0);
  }

  private ofDeclaration(declaration: CompilerNode): DeclaredRange | undefined {
    return tagsOn(declaration, this.ofTypeNode(declaration.type, 0));
  }

  private isAccessor(node: CompilerNode): boolean {
    return ((symbolOf(this.checker, node)?.flags ?? 0) & SYMBOL.Accessor) !== 0;
  }

  private declarationAt(node: CompilerNode): CompilerNode | undefined {
    if (node.arguments) return this.checker.getResolvedSignature(node as ts.CallExpression)?.declaration;
    const { parent } = node;
    if (parent.name === node && parent.parent.elements && !parent.expression && !parent.type) {
      const key = (parent.propertyName ?? node).getText();
      const property = this.checker.getTypeAtLocation(parent.parent).getProperty(key);
      if (property) return declarationOf(property);
    }
    return declarationOf(symbolOf(this.checker, node.argumentExpression ?? node));
  }

  ofTypeNode(node: CompilerNode | undefined, depth = 0): DeclaredRange | undefined {
    if (!node || depth > MAX_DEPTH) return undefined;
    if (node.types) {
      const members = node.types.filter((member) => !NULLISH_TYPE.test(member.getText()));
      const ranges = members.map((member) => this.ofTypeNode(member, depth + 1));
      const isUnion = node.getSourceFile().text.slice(node.types[0]?.end, node.types[1]?.pos).includes('|');
      return isUnion ? joinRanges(ranges) : ranges.find((range) => range !== undefined);
    }
    if (!node.typeName)
      return node.getText().startsWith('(') && !node.parameters ? this.ofTypeNode(node.type, depth + 1) : undefined;
    if (node.typeName.getText() === 'Promise') return this.ofTypeNode(node.typeArguments?.[0], depth + 1);
    return this.ofAlias(symbolOf(this.checker, node.typeName), depth);
  }

  private ofAlias(symbol: ts.Symbol | undefined, depth: number): DeclaredRange | undefined {
    if (!symbol || !(symbol.flags & SYMBOL.TypeAlias)) return undefined;
    const declaration = symbol.declarations?.find(
      (each: CompilerNode) => each.getText().includes('type ') && each.type,
    );
    if (!declaration || !this.isNumeric(this.checker.getDeclaredTypeOfSymbol(symbol))) return undefined;
    const inherited = this.ofTypeNode((declaration as CompilerNode).type, depth + 1);
    return tagsOn(declaration, overlay(symbol.name, rangeByName(this.settings, symbol.name), inherited));
  }
}

/** The `T` of `T[]`, `readonly T[]` and `Array<T>`. */
function elementOf(node: CompilerNode | undefined): CompilerNode | undefined {
  if (node?.typeName) return /^(?:Readonly)?Array$/.test(node.typeName.getText()) ? node.typeArguments?.[0] : undefined;
  return node?.elementType ?? node?.type?.elementType;
}
