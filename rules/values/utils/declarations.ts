import type { Analysis } from '../../../src/analysis/analysis';
import type { Cause, Witness } from '../../../src/evidence/witness';
import { strip } from '../../../src/graph/terms';
import { does } from '../../../src/platform/traits';
import { elementOf } from '../../../src/program/written-types';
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
} from '../../../src/syntax/syntax';
import type { CompilerNode } from '../../../src/types/compiler-nodes';
import { allowedBy, type DeclaredRange } from '../../../src/types/declared-range';
import type { ImportedRanges } from '../../../src/types/imported-ranges';
import { isKnown, type Type } from '../../../src/types/type';
import {
  highest,
  isBetweenBounds,
  isNothing,
  isWithin,
  mayBe,
  mayBeFractional,
  numberPart,
} from '../../../src/values/questions';
import { Also, intersect, UINT32_MAX, valueOf } from '../../../src/values/value';

const MAX_DEPTH = 8;

function calleeType({ file }: Analysis, call: CallNode): Type | undefined {
  const term = file.graphs.siteOf(call)?.term;
  const inner = term && strip(term);
  if (inner?.kind !== 'call') return undefined;
  const definition = file.callees.of(inner)?.definition;
  const declared = file.typing.written(inner.callee);
  return declared?.parameter ? declared : definition && file.annotations.ofFunction(definition);
}

/** The written type of the thing that an assignment, a declaration or a pattern stores into. */
function targetType(analysis: Analysis, target: Node): Type | undefined {
  const { graphs, annotations, typing } = analysis.file;
  const inner = unwrap(target);
  if (inner.type !== 'MemberExpression')
    return annotations.ofDeclaration(graphs.index.variables.get(inner)?.identifiers[0] ?? inner);
  const term = analysis.siteOf(inner)?.term;
  return term && typing.written(term);
}

function resultType(analysis: Analysis, from: FunctionNode, depth: number): Type | undefined {
  const result = analysis.file.annotations.ofFunction(from).result?.();
  const own = from.async ? result?.awaited?.() : result;
  return from.generator ? undefined : (own ?? expectedType(analysis, from, depth + 1)?.result?.());
}

/** The type that the file's own text gives to the place where a value stands. */
function expectedType(analysis: Analysis, value: Node, depth = 0): Type | undefined {
  const { parent } = value;
  const { annotations } = analysis.file;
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
  const { checker } = analysis.file;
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
    ? analysis.file.checker?.rangeAt(unwrap(target), (ranges, at) => ranges.ofExpression(at))
    : importedRange(analysis, value);
  return imported ?? written?.range;
}

const CAUSES: readonly Cause[] = [
  'constant',
  'bound',
  'limit',
  'signed',
  'clock',
  'assembled',
  'fraction',
  'miss',
  'short',
  'underflow',
];

/** A value outside the range that reaches the expression. */
export function violationOf(analysis: Analysis, value: Node, range: DeclaredRange): Witness | undefined {
  const allowed = allowedBy(range);
  return analysis.witness(value, CAUSES, (found) => {
    if (mayBe(allowed, found.value) || (found.cause === 'fraction' && !range.integer)) return false;
    const source = found.cause === 'bound' ? analysis.file.typing.declaredRange(found.origin) : undefined;
    if (!source || isBetweenBounds(found.value, allowedBy(source))) return true;
    // A step past the end of a range, as in `count + 1`, is possible for every counter and likely for none. The sum
    // or product of two bytes, though, outgrows a byte for everyday values.
    const outgrows = highest(allowedBy(source)) < 2 ** 16 && found.value > 1.5 * Number(highest(allowed));
    return (
      outgrows ||
      (isNothing(intersect(numberPart(analysis.likelyRangeOf(value)), allowed)) && typeof found.value === 'number')
    );
  });
}

/** Is the expression a number or a bigint that is not shown to be in the range? */
export function isUnproven(analysis: Analysis, value: Node, range: DeclaredRange): boolean {
  const likely = analysis.likelyRangeOf(value);
  const numeric = valueOf(likely.numbers, likely.bigints);
  if (isNothing(numeric)) return false;
  return (
    (likely.also & Also.Object) !== 0 ||
    !isWithin(numeric, allowedBy(range)) ||
    (range.integer === true && mayBeFractional(numeric))
  );
}

export const holdsUnsignedWords = ({ maximum }: DeclaredRange): boolean => Number(maximum) >= UINT32_MAX;
