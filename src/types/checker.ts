import type { ParserServicesWithTypeInformation, TSESLint } from '@typescript-eslint/utils';
import { BUILTIN_CLASSES } from '../platform/classes';
import type { Node } from '../syntax/syntax';
import type { Numeric } from '../values/value';
import { SYMBOL, type CompilerNode } from './compiler-nodes';
import type { DeclaredRange } from './declared-range';
import { constantAt } from './imported-constants';
import { ImportedRanges } from './imported-ranges';
import { mayDeclareRanges, mentionsOf } from './mentions';
import type { Settings } from './settings';
import { FOREIGN, isKnown, isNumeric, literalType, named, textType, unionOf, type Type } from './type';
import type ts from 'typescript';

const BOXES: Readonly<Record<string, string | undefined>> = {
  Number: 'number',
  BigInt: 'bigint',
  String: 'string',
  Boolean: 'boolean',
};
const INTRINSICS = /^(?:number|bigint|string|boolean|null|undefined)$/;
/** What comes of an import that cannot be resolved is an `any` under another name. */
const SAYS_NOTHING = /^(?:any|unknown|error|unresolved)$/;
const ES2020 = 7;

/** The questions that the analysis asks of TypeScript's type checker. */
export class Checker {
  private readonly converted = new Map<ts.Type, Type | undefined>();
  private readonly checker: ts.TypeChecker;
  private importedRanges: ImportedRanges | null | undefined;

  private constructor(
    private readonly services: ParserServicesWithTypeInformation,
    private readonly settings: Settings,
  ) {
    this.checker = services.program.getTypeChecker();
  }

  /** The checker, if the parser gives type information. */
  static of(source: TSESLint.SourceCode, settings: Settings): Checker | undefined {
    const services = source.parserServices;
    if (!services?.program || !services.esTreeNodeToTSNodeMap) return undefined;
    return new Checker(services as ParserServicesWithTypeInformation, settings);
  }

  get allowsBigintLiterals(): boolean {
    const target: number | undefined = this.services.program.getCompilerOptions().target;
    return target !== undefined && target >= ES2020;
  }

  get checksJavaScript(): boolean {
    return this.services.program.getCompilerOptions().checkJs === true;
  }

  /** False if no file of the program could give another a bigint. */
  get mayGiveBigints(): boolean {
    return mentionsOf(this.services.program).bigints;
  }

  /** A program that adds `BigInt.prototype.toJSON` declares it too. */
  get bigintsHaveToJson(): boolean {
    const symbol = (this.checker as Partial<ts.TypeChecker>).resolveName?.(
      'BigInt',
      undefined,
      SYMBOL.Interface,
      false,
    );
    return symbol?.members?.has('toJSON' as ts.__String) === true;
  }

  get ranges(): ImportedRanges | undefined {
    this.importedRanges ??= mayDeclareRanges(this.services.program, this.settings)
      ? new ImportedRanges(this.checker, this.settings, (type) => isNumeric(this.convert(type)))
      : null;
    return this.importedRanges ?? undefined;
  }

  /** Nodes that a framework's parser adds, as in a Vue template, have no counterpart. */
  private counterpart(node: Node): CompilerNode | undefined {
    const found = this.services.esTreeNodeToTSNodeMap.get(node) as CompilerNode | undefined;
    return found?.parent ? found : undefined;
  }

  /** The checker recurses over expressions, and so overflows the stack on some that the parser accepts. */
  private ask<T>(node: Node, question: (counterpart: CompilerNode) => T | undefined): T | undefined {
    const counterpart = this.counterpart(node);
    try {
      return counterpart && question(counterpart);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  typeOf(node: Node): Type | undefined {
    return this.ask(node, (counterpart) => this.convert(this.checker.getTypeAtLocation(counterpart)));
  }

  isNever(node: Node): boolean {
    const type = this.ask(node, (counterpart) => this.checker.getTypeAtLocation(counterpart));
    return (type as { intrinsicName?: string } | undefined)?.intrinsicName === 'never';
  }

  constantOf(node: Node): Numeric | undefined {
    return this.ask(node, (counterpart) => constantAt(this.checker, counterpart));
  }

  rangeAt(
    node: Node,
    question: (ranges: ImportedRanges, at: CompilerNode) => DeclaredRange | undefined,
  ): DeclaredRange | undefined {
    const { ranges } = this;
    return ranges && this.ask(node, (counterpart) => question(ranges, counterpart));
  }

  private convert(type: ts.Type): Type | undefined {
    if (!this.converted.has(type)) {
      // A type that refers to itself is foreign on the inner visit.
      this.converted.set(type, FOREIGN);
      this.converted.set(type, this.describe(type));
    }
    return this.converted.get(type);
  }

  private describe(type: ts.Type): Type | undefined {
    const { checker } = this;
    const { intrinsicName } = type as { intrinsicName?: string };
    if (intrinsicName !== undefined && SAYS_NOTHING.test(intrinsicName)) return undefined;
    if (intrinsicName === 'never') return FOREIGN;
    if (intrinsicName !== undefined && INTRINSICS.test(intrinsicName)) return named(intrinsicName);
    if (intrinsicName === 'void') return named('undefined');
    if (type.isNumberLiteral() || type.isStringLiteral()) return literalType(type.value);
    const { texts } = type as Partial<ts.TemplateLiteralType>;
    if (texts) return textType(texts);
    if (type.isUnion()) {
      return unionOf(type.types.map((member) => this.convert(member)));
    }
    if (type.isIntersection()) {
      const core = type.types
        .map((part) => this.convert(part))
        .find((part) => isKnown(part) && part.names[0] !== 'object');
      if (core) return !core.minLength && type.getProperty('0') ? { ...core, minLength: 1 } : core;
    }
    const constraint = checker.getBaseConstraintOfType(type);
    if (constraint && constraint !== type) return this.convert(constraint);
    if (type.isTypeParameter()) return FOREIGN;
    return this.describeObject(type, checker.getApparentType(type));
  }

  private describeObject(type: ts.Type, apparent: ts.Type): Type {
    const symbol = apparent.getSymbol();
    const box = apparent === type ? undefined : BOXES[symbol?.name ?? ''];
    if (box) return named(box);
    const element = (): Type | undefined => {
      const indexed = apparent.getNumberIndexType() ?? apparent.getStringIndexType();
      return indexed && this.convert(indexed);
    };
    const { minLength, fixedLength, elementFlags } = (apparent as Partial<ts.TupleTypeReference>).target ?? {};
    const maxLength = fixedLength === elementFlags?.length ? fixedLength : undefined;
    if (minLength !== undefined) return { names: ['Array'], minLength, maxLength, element };
    const [promised] =
      symbol?.name === 'Promise' && 'target' in apparent
        ? this.checker.getTypeArguments(apparent as ts.TypeReference)
        : [];
    if (promised) return { names: ['object'], awaited: () => this.convert(promised) };
    const builtin = symbol && this.builtinName(symbol);
    if (builtin) return { names: [builtin], element };
    const bases = ((apparent as Partial<ts.TypeReference>).target ?? apparent).getBaseTypes() ?? [];
    const base = bases.map((each) => this.convert(each)).find((each) => isKnown(each) && each.names[0] !== 'object');
    if (base) return { names: base.names, element };
    const isOfPlatform = (declaration: ts.Declaration): boolean => {
      const file = declaration.getSourceFile();
      return this.services.program.isSourceFileDefaultLibrary(file) || file.fileName.includes('/@types/node/');
    };
    return {
      names: [apparent.getCallSignatures().length > 0 ? 'function' : 'object'],
      isInstance: ((symbol?.flags ?? 0) & SYMBOL.Class) !== 0,
      isPlatform:
        (symbol?.flags ?? 0) & (SYMBOL.Class | SYMBOL.Interface) ? symbol?.declarations?.some(isOfPlatform) : false,
      element,
      keys: () => apparent.getProperties().map((property) => property.name),
      property: (key) => {
        const property = apparent.getProperty(key);
        const declaration = property?.valueDeclaration;
        return property && declaration && this.convert(this.checker.getTypeOfSymbolAtLocation(property, declaration));
      },
    };
  }

  private builtinName(symbol: ts.Symbol): string | undefined {
    const name = BUILTIN_CLASSES.get(symbol.name);
    const isGlobal = (declaration: ts.Declaration): boolean => {
      const file = declaration.getSourceFile();
      // Node's `Buffer` is in no default library, and other libraries use the name too.
      return symbol.name === 'Buffer'
        ? file.isDeclarationFile && symbol.members?.has('readUInt8' as ts.__String) === true
        : this.services.program.isSourceFileDefaultLibrary(file);
    };
    return name !== undefined && symbol.declarations?.some(isGlobal) ? name : undefined;
  }
}
