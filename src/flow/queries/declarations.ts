import {
  enclosing,
  isCall,
  isFunction,
  keyName,
  unwrap,
  type CallNode,
  type FunctionNode,
  type Node,
} from '../../syntax';
import { allowedBy, type DeclaredRange } from '../../types/declared-range';
import { isKnown, type Type } from '../../types/type';
import { isBetweenBounds, isNothing, isWithin, mayBe, mayBeFractional } from '../../values/questions';
import { Also, valueOf } from '../../values/value';
import type { Analysis, Cause, Witness } from '../analysis';
import { strip } from '../graph/terms';
import { elementOf } from '../typing';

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

const isPush = (analysis: Analysis, call: CallNode): boolean =>
  /^(?:push|unshift)$/.test(analysis.builtinOf(call)?.name ?? '');

function pushedType(analysis: Analysis, call: CallNode): Type | undefined {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' && isPush(analysis, call)
    ? analysis.typeOf(callee.object)?.element?.()
    : undefined;
}

/** The same question, put to the type checker for declarations in other files. */
function importedRange(analysis: Analysis, value: Node): DeclaredRange | undefined {
  const { checker } = analysis.file;
  const { parent } = value;
  if (!checker || !parent) return undefined;
  const ofTarget = (target: Node): DeclaredRange | undefined =>
    checker.rangeAt(unwrap(target), (ranges, at) => ranges.ofExpression(at));
  if (isCall(parent)) {
    const callee = unwrap(parent.callee);
    if (callee.type === 'MemberExpression' && isPush(analysis, parent))
      return checker.rangeAt(callee.object, (ranges, at) => ranges.ofElement(at));
    return checker.rangeAt(parent, (ranges, at) =>
      ranges.ofArgument(
        at,
        parent.arguments.findIndex((each) => each === value),
      ),
    );
  }
  switch (parent.type) {
    case 'VariableDeclarator':
    case 'PropertyDefinition':
      return checker.rangeAt(parent, (ranges, at) => ranges.ofDeclaration(at));
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return ofTarget(parent.left);
    case 'Property':
      return checker.rangeAt(parent.parent, (ranges, at) =>
        ranges.ofProperty(at, keyName(parent.key, parent.computed) ?? ''),
      );
    case 'ArrayExpression': {
      const holder = parent.parent.type === 'VariableDeclarator' ? parent.parent.id : undefined;
      return holder && checker.rangeAt(holder, (ranges, at) => ranges.ofElement(at));
    }
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const from = enclosing(value, isFunction);
      return from && !from.generator ? checker.rangeAt(from, (ranges, at) => ranges.ofDeclaration(at)) : undefined;
    }
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return checker.rangeAt(parent.typeAnnotation, (ranges, at) => ranges.ofTypeNode(at));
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
    if (!found.isExact && found.cause === 'fraction') return true;
    // One step past the end of a declared range, as in `count + 1`, is possible for every counter and likely for none.
    const source = analysis.file.typing.declaredRange(found.origin);
    return !source || found.cause !== 'bound' || isBetweenBounds(found.value, allowedBy(source));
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

/** The declared range that an expression reads, if any. */
export function declaredRangeOf(analysis: Analysis, node: Node): DeclaredRange | undefined {
  for (let term = analysis.siteOf(node)?.term; term; term = term.kind === 'alias' ? term.inner : undefined) {
    const range = analysis.file.typing.declaredRange(term);
    if (range) return range;
  }
  return undefined;
}
