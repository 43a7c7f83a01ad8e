import { strip, type Term } from '../graph/terms';
import { does } from '../platform/traits';
import { elementOf } from '../program/written-types';
import {
  enclosing,
  isCall,
  isFunction,
  keyName,
  receiverOf,
  unwrap,
  type CallNode,
  type FunctionNode,
  type Node,
} from '../syntax/syntax';
import type { CompilerNode } from '../types/compiler-nodes';
import type { DeclaredRange } from '../types/declared-range';
import type { ImportedRanges } from '../types/imported-ranges';
import { isKnown, type Type } from '../types/type';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';
import type { Traced } from './traced';

const MAX_DEPTH = 8;

function calleeType({ [INSIDE]: { file } }: Analysis, call: CallNode): Type | undefined {
  const term = file.graphs.siteOf(call)?.term;
  const inner = term && strip(term);
  if (inner?.kind !== 'call') return undefined;
  const definition = file.callees.of(inner)?.definition;
  const declared = file.typing.written(inner.callee);
  return declared?.parameter ? declared : definition && file.annotations.ofFunction(definition);
}

/** The written type of the thing that an assignment, a declaration or a pattern stores into. */
function targetType(analysis: Analysis, target: Node): Type | undefined {
  const { graphs, annotations, typing } = analysis[INSIDE].file;
  const inner = unwrap(target);
  if (inner.type !== 'MemberExpression')
    return annotations.ofDeclaration(graphs.index.variables.get(inner)?.identifiers[0] ?? inner);
  const term = analysis[INSIDE].siteOf(inner)?.term;
  return term && typing.written(term);
}

function resultType(analysis: Analysis, from: FunctionNode, depth: number): Type | undefined {
  const result = analysis[INSIDE].file.annotations.ofFunction(from).result?.();
  const own = from.async ? result?.awaited?.() : result;
  return from.generator ? undefined : (own ?? expectedType(analysis, from, depth + 1)?.result?.());
}

/** The type that the file's own text gives to the place where a value stands. */
function expectedType(analysis: Analysis, value: Node, depth = 0): Type | undefined {
  const { parent } = value;
  const { annotations } = analysis[INSIDE].file;
  if (!parent || depth > MAX_DEPTH) return undefined;
  const outer = (node: Node): Type | undefined => expectedType(analysis, node, depth + 1);
  if (isCall(parent))
    return (
      calleeType(analysis, parent)?.parameter?.(parent.arguments.findIndex((each) => each === value)) ??
      pushedType(analysis, parent)
    );
  switch (parent.type) {
    case 'VariableDeclarator':
      return targetType(analysis, parent.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return targetType(analysis, parent.left);
    case 'PropertyDefinition':
      return annotations.ofDeclaration(parent);
    case 'Property': {
      const key = keyName(parent.key, parent.computed);
      const holder = outer(parent.parent);
      return annotations.tagged(
        parent,
        key ?? 'the value',
        (key === undefined ? undefined : holder?.property?.(key)) ?? holder?.element?.(),
      );
    }
    case 'ArrayExpression': {
      const holder = outer(parent);
      return (
        (holder?.minLength
          ? holder.property?.(String(parent.elements.findIndex((each) => each === value)))
          : undefined) ?? elementOf(holder)
      );
    }
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const from = enclosing(value, isFunction);
      return from && resultType(analysis, from, depth);
    }
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return annotations.ofTypeNode(parent.typeAnnotation);
    case 'ConditionalExpression':
    case 'LogicalExpression':
      return outer(parent);
    default:
      return undefined;
  }
}

const isPush = (analysis: Analysis, call: CallNode): boolean => does(analysis.builtinOf(call)?.name, 'grows');

function pushedType(analysis: Analysis, call: CallNode): Type | undefined {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' && isPush(analysis, call)
    ? analysis.typeOf(callee.object)?.element?.()
    : undefined;
}

/** The same question, put to the type checker for declarations in other files. */
function importedRange(analysis: Analysis, value: Node, isElement = false): DeclaredRange | undefined {
  const { checker } = analysis[INSIDE].file;
  const { parent } = value;
  if (!checker || !parent) return undefined;
  const storedIn = (
    node: Node,
    find: (ranges: ImportedRanges, at: CompilerNode) => CompilerNode | undefined,
  ): DeclaredRange | undefined => checker.rangeAt(node, (ranges, at) => ranges.ofStored(find(ranges, at), isElement));
  if (isCall(parent)) {
    const array = isPush(analysis, parent) ? receiverOf(parent) : undefined;
    if (array) return checker.rangeAt(array, (ranges, at) => ranges.ofElement(at));
    const index = parent.arguments.findIndex((each) => each === value);
    return storedIn(parent, (ranges, at) => ranges.parameterOf(at, index));
  }
  switch (parent.type) {
    case 'VariableDeclarator':
    case 'PropertyDefinition':
      return storedIn(parent, (_, at) => at);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return checker.rangeAt(unwrap(parent.left), (ranges, at) =>
        isElement ? ranges.ofElement(at) : ranges.ofExpression(at),
      );
    case 'Property':
      return storedIn(parent.parent, (ranges, at) => ranges.propertyOf(at, keyName(parent.key, parent.computed) ?? ''));
    case 'ArrayExpression':
      return isElement ? undefined : importedRange(analysis, parent, true);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const from = enclosing(value, isFunction);
      return from && !from.generator ? storedIn(from, (_, at) => at) : undefined;
    }
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return isElement ? undefined : checker.rangeAt(parent.typeAnnotation, (ranges, at) => ranges.ofTypeNode(at));
    default:
      return undefined;
  }
}

/** The declared range of the place where a value stands. A compound assignment or an update stands in its target. */
export function expectedRangeOf(analysis: Analysis, value: Node, target?: Node): DeclaredRange | undefined {
  const written = target ? targetType(analysis, target) : expectedType(analysis, value);
  if (written?.range && isKnown(written)) return written.range;
  const imported = target
    ? analysis[INSIDE].file.checker?.rangeAt(unwrap(target), (ranges, at) => ranges.ofExpression(at))
    : importedRange(analysis, value);
  return imported ?? written?.range;
}

/** The declared range of what the value is read from. */
export function rangeDeclaredFor(value: Traced | undefined): DeclaredRange | undefined {
  if (!value) return undefined;
  const { term, path } = value[INSIDE];
  for (let inner: Term | undefined = term; inner; inner = inner.kind === 'alias' ? inner.inner : undefined) {
    const range = path.file.typing.declaredRange(inner);
    if (range) return range;
  }
  return undefined;
}

/** False where neither the file nor the program declares a range. */
export const mayDeclareRanges = ({ [INSIDE]: { file } }: Analysis): boolean => file.typing.mayHaveRanges;
