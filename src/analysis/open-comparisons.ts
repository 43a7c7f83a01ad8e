import type { TSESTree } from '@typescript-eslint/utils';
import { callGiven } from '../evidence/outside';
import { rootOf } from '../graph/variables';
import { SIZES } from '../platform/containers';
import { ITERATORS } from '../platform/methods';
import { does } from '../platform/traits';
import type { Program } from '../program/program';
import { ANY_ELEMENT_VALUE, ANY_INTEGER, commonResultOf } from '../ranges/narrowest';
import { ANY_ELEMENT } from '../syntax/nodes';
import { isNonNumericLiteral, outermostAround } from '../syntax/shapes';
import {
  contains,
  isCall,
  isFunction,
  keyName,
  lastName,
  rewrap,
  unwrap,
  type FunctionNode,
  type Node,
} from '../syntax/syntax';
import { decide, isComparison, isOrdering, type Comparison } from '../values/comparisons';
import { applyUnary } from '../values/operators';
import { exactly, UINT32, type Value } from '../values/value';
import type { Analysis } from './analysis';
import { INSIDE } from './inside';

// A first look at a comparison, by syntax and scopes alone. Nearly all can go either way, and need no graph.

const MAX_DEPTH = 6;
const MAX_MENTIONS = 60;
const MAX_CASES = 300;

/** What the syntax shows of an operand that is no named constant. */
interface Look {
  /** Numbers that are in its proven range whatever its type, as long as no test narrows what it is read from. */
  readonly range: Value | undefined;
  readonly kind: 'literal' | 'read' | 'computed';
}

const read = (range: Value | undefined): Look => ({ range, kind: 'read' });

/** The two operands of one comparison, and the names and properties that they are read from. */
class Operands {
  readonly reads: Node[] = [];

  constructor(private readonly file: Program) {}

  /** None for what may be a constant, or needs the graph for another reason. */
  lookAt(outer: Node, depth = 0): Look | undefined {
    const node = unwrap(outer);
    if (depth > MAX_DEPTH) return undefined;
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'number' ? { range: exactly(node.value), kind: 'literal' } : undefined;
      case 'UnaryExpression': {
        const operand = node.operator === '-' ? this.lookAt(node.argument, depth + 1) : undefined;
        return operand && { range: operand.range && applyUnary('-', operand.range), kind: operand.kind };
      }
      case 'BinaryExpression':
        return this.ofOperation(node, depth);
      case 'Identifier':
        return this.ofName(node, depth);
      case 'MemberExpression':
        this.reads.push(node);
        return this.ofProperty(node.object, lastName(node));
      case 'CallExpression':
        return this.ofCall(node);
      default:
        return undefined;
    }
  }

  private ofOperation({ left, operator, right }: TSESTree.BinaryExpression, depth: number): Look | undefined {
    const [a, b] = [this.lookAt(left, depth + 1), this.lookAt(right, depth + 1)];
    if (isComparison(operator) || ((a?.kind ?? 'literal') === 'literal' && (b?.kind ?? 'literal') === 'literal'))
      return undefined;
    const isFreeSum = (operator === '+' || operator === '-') && (a?.range === ANY_INTEGER || b?.range === ANY_INTEGER);
    return { range: isFreeSum ? ANY_INTEGER : undefined, kind: 'computed' };
  }

  private ofName(name: Node, depth: number): Look | undefined {
    const variable = this.file.graphs.index.variables.get(name);
    const definition = variable?.defs[0];
    if (!definition || variable.references.length > MAX_MENTIONS) return undefined;
    this.reads.push(name);
    if (definition.type === 'CatchClause') return read(ANY_INTEGER);
    if (definition.type !== 'Variable' && definition.type !== 'Parameter')
      return this.isForeign(name) ? read(ANY_INTEGER) : undefined;
    let look =
      definition.type === 'Parameter' ? ofParameter(definition.node as FunctionNode, definition.name) : undefined;
    if (definition.type === 'Parameter' && !look) return undefined;
    for (const { identifier, writeExpr } of variable.references) {
      const holder = identifier.parent;
      // A step from any integer gives any integer, and so does a default.
      if (!writeExpr || (look?.range === ANY_INTEGER && (holder.type === 'AssignmentPattern' || isStep(holder))))
        continue;
      const written = this.ofWrite(identifier, writeExpr, depth);
      if (!written || (look && (written.kind === 'literal' || look.kind === 'literal'))) return undefined;
      const range = look ? look.range && written.range && commonTo(look.range, written.range) : written.range;
      look = { range, kind: look?.kind === 'computed' ? look.kind : written.kind };
    }
    if (!look || (look.kind === 'literal' && definition.parent?.kind !== 'const')) return undefined;
    const isUpdated = variable.references.some(({ identifier }) => identifier.parent.type === 'UpdateExpression');
    return isUpdated && look.range !== ANY_INTEGER ? { ...look, range: undefined } : look;
  }

  private ofWrite(target: Node, value: Node, depth: number): Look | undefined {
    const { parent } = target;
    if (parent?.type === 'VariableDeclarator')
      return parent.init ? this.lookAt(value, depth + 1) : read(ANY_ELEMENT_VALUE);
    if (parent?.type === 'AssignmentExpression')
      return parent.operator === '=' ? this.lookAt(value, depth + 1) : undefined;
    if (parent?.type === 'ArrayPattern') return this.mayBeTable(value, 0) ? undefined : read(ANY_ELEMENT_VALUE);
    const isOneLevel = parent?.type === 'Property' && parent.parent.parent.type === 'VariableDeclarator';
    return isOneLevel ? this.ofProperty(value, keyName(parent.key, parent.computed)) : undefined;
  }

  private ofProperty(object: Node, key: string | undefined): Look | undefined {
    const { fixedKeys, getters } = this.file.graphs.index;
    if (key !== undefined && (fixedKeys.has(key) || getters.has(key))) return undefined;
    if (this.mayBeTable(object, 0)) return undefined;
    return read(SIZES.has(key) ? UINT32 : key === undefined ? ANY_ELEMENT_VALUE : ANY_INTEGER);
  }

  /** May the object be a literal, an enum or a global, whose entries the analysis knows? */
  private mayBeTable(outer: Node, depth: number): boolean {
    const node = unwrap(outer);
    const { variables, fixedKeys } = this.file.graphs.index;
    if (depth > MAX_DEPTH) return true;
    if (node.type === 'MemberExpression')
      return fixedKeys.has(lastName(node)) || this.mayBeTable(node.object, depth + 1);
    if (node.type !== 'Identifier')
      return (
        !/^(?:This|Call|New|Await)Expression$/.test(node.type) || (isCall(node) && lastName(node.callee) === 'freeze')
      );
    const definition = variables.get(node)?.defs[0];
    if (!definition) return this.file.checker !== undefined || node.name in globalThis;
    if (definition.type !== 'Variable')
      return definition.type !== 'Parameter' && definition.type !== 'CatchClause' && !this.isForeign(node);
    const { init } = definition.node;
    // An empty list has no entries to know.
    return (
      init !== null &&
      !(init.type === 'ArrayExpression' && init.elements.length === 0) &&
      this.mayBeTable(init, depth + 1)
    );
  }

  /** Is it an import, of which nothing is known without the type checker? */
  private isForeign(name: Node): boolean {
    return !this.file.checker && this.file.graphs.index.variables.get(name)?.defs[0]?.type === 'ImportBinding';
  }

  private ofCall(call: TSESTree.CallExpression): Look | undefined {
    const callee = unwrap(call.callee);
    const { variables } = this.file.graphs.index;
    const name = lastName(callee);
    const owner = callee.type === 'MemberExpression' ? callee.object : callee;
    const definition = variables.get(owner)?.defs[0];
    if (owner.type === 'Identifier' && !definition && owner.name in globalThis) return undefined;
    this.reads.push(callee);
    // A function of this file may return a length.
    if (call.arguments.length === 0) return read(undefined);
    if (callee.type === 'MemberExpression')
      return read(name?.startsWith('#') === false ? commonResultOf(name) : undefined);
    if (definition?.type === 'Variable')
      return definition.node.init && !isFunction(unwrap(definition.node.init)) ? undefined : read(undefined);
    return read(definition?.type === 'FunctionName' ? undefined : ANY_INTEGER);
  }
}

/** A callback's index is tied to a length, and its element may be that of a typed array. */
function ofParameter(definition: FunctionNode, name: Node): Look | undefined {
  if (name.parent?.type === 'Property')
    return read(SIZES.has(keyName(name.parent.key, name.parent.computed)) ? UINT32 : ANY_INTEGER);
  if (name.parent?.type === 'ArrayPattern') return read(ANY_ELEMENT_VALUE);
  const call = callGiven(definition);
  const method = call && lastName(call.callee);
  const elementAt = does(method, 'sorts') ? 0 : ITERATORS.get(method);
  if (elementAt === undefined) return read(ANY_INTEGER);
  return definition.params[elementAt + 1] === name && !does(method, 'sorts') ? undefined : read(ANY_ELEMENT_VALUE);
}

const commonTo = (a: Value, b: Value): Value | undefined =>
  a === b || b === ANY_INTEGER ? a : a === ANY_INTEGER ? b : undefined;

const isStep = (node: Node): boolean =>
  node.type === 'UpdateExpression' ||
  (node.type === 'AssignmentExpression' && (node.operator === '+=' || node.operator === '-='));

/** Can the test that a mention is part of narrow the value for the comparison at `place`? */
function mayNarrow(file: Program, mention: Node, place: Node, depth = 0): boolean {
  const { graphs } = file;
  const node = rewrap(mention);
  const { parent } = node;
  switch (parent?.type) {
    case 'BinaryExpression': {
      const other = parent.left === node ? parent.right : parent.left;
      if (!isComparison(parent.operator)) return mayNarrow(file, parent, place, depth);
      return parent !== place && !isNonNumericLiteral(other);
    }
    case 'VariableDeclarator':
    case 'AssignmentExpression': {
      const target = parent.type === 'VariableDeclarator' ? parent.id : parent.left;
      const copies = target === node ? [] : (graphs.index.variables.get(target)?.references ?? []);
      return (
        depth > 1 ||
        copies.length > MAX_MENTIONS ||
        copies.some(
          ({ identifier }) => identifier.range[0] < place.range[1] && mayNarrow(file, identifier, place, depth + 1),
        )
      );
    }
    case 'CallExpression':
      return parent.callee === node
        ? mayNarrow(file, parent, place, depth)
        : /^(?:is[A-Z]\w+|abs|assert|ok)$/.test(lastName(parent.callee) ?? '') ||
            (does(lastName(parent.callee), 'converts') && mayNarrow(file, parent, place, depth));
    case 'SwitchStatement':
      return parent !== place.parent;
    case 'UnaryExpression':
      return parent.operator !== 'typeof';
    case 'LogicalExpression':
      return parent.operator !== '??';
    default:
      return parent !== undefined && 'test' in parent && parent.test === node;
  }
}

/** Is one of the reads also tested earlier, in this function or one around it? */
function isTestedBefore(file: Program, reads: readonly Node[], place: Node): boolean {
  const [start] = outermostAround(place).range;
  const end = place.range[0];
  return reads.some((each) => {
    const owner = each.type === 'MemberExpression' ? lastName(each.object) : undefined;
    const mentions =
      each.type === 'MemberExpression'
        ? file.nodes.within('members', lastName(each) ?? ANY_ELEMENT, start, end)
        : (file.graphs.index.variables.get(each)?.references.map(({ identifier }) => identifier) ?? []);
    const isTest = (mention: Node): boolean =>
      mention.range[0] < end &&
      contains(rootOf(mention), place) &&
      (mention.type !== 'MemberExpression' || lastName(mention.object) === owner) &&
      mayNarrow(file, mention, place);
    return mentions.length > MAX_MENTIONS || mentions.some(isTest);
  });
}

/** Is it the test of `for (let i = 0; i < n; i++)`, where the counter starts below its limit and goes up? */
function isOrdinaryLoopTest(test: Node): boolean {
  const loop = test.parent;
  if (loop?.type !== 'ForStatement' || loop.test !== test || loop.init?.type !== 'VariableDeclaration') return false;
  if (test.type !== 'BinaryExpression' || !test.operator.startsWith('<') || loop.update?.type !== 'UpdateExpression')
    return false;
  const { id, init } = loop.init.declarations[0] ?? {};
  const isCounter = [id, loop.update.argument].every((each) => each && lastName(each) === lastName(test.left));
  const limit =
    test.right.type === 'Literal' ? Number(test.right.value) : test.right.type === 'UnaryExpression' ? 0 : 2;
  return (
    isCounter &&
    loop.update.operator === '++' &&
    init?.type === 'Literal' &&
    Number(init.value) < limit &&
    limit < 2 ** 16
  );
}

/** Can the comparison or the `case` plainly go either way? If not, it takes the graph to tell. */
export function isPlainlyOpen(
  { [INSIDE]: { file } }: Analysis,
  place: Node,
  left: Node,
  operator: Comparison,
  right: Node,
): boolean {
  if (isOrdinaryLoopTest(place)) return true;
  const [first, second] = [new Operands(file), new Operands(file)];
  const [a, b] = [first.lookAt(left), second.lookAt(right)];
  const isTested = ({ reads }: Operands): boolean => isTestedBefore(file, reads, place);
  if (a && b && a.kind !== 'literal' && b.kind !== 'literal' && (a.kind === 'read' || b.kind === 'read')) {
    // A length is never negative, which an earlier test of the other side may contradict.
    const [isFirstTested, isSecondTested] = [isTested(first), isTested(second)];
    return !(isFirstTested && (isSecondTested || b.range === UINT32)) && !(isSecondTested && a.range === UINT32);
  }
  // A declared range may rule out the constant of an equality.
  if (!isOrdering(operator) && file.typing.mayHaveRanges) return false;
  if (place.type === 'SwitchCase' && isRepeatedCase(file, place)) return false;
  if (a?.range === ANY_INTEGER) return !isTested(first);
  if (b?.range === ANY_INTEGER) return !isTested(second);
  return (
    !!a?.range &&
    !!b?.range &&
    decide(operator, a.range, b.range) === undefined &&
    !isTested(first) &&
    !isTested(second)
  );
}

function isRepeatedCase({ source }: Program, { test, parent }: TSESTree.SwitchCase): boolean {
  const spelling = (node: Node): unknown => (node.type === 'Literal' ? node.value : source.getText(node));
  const own = test && spelling(test);
  return (
    parent.cases.length > MAX_CASES ||
    parent.cases.some((other) => other.test && other.test !== test && spelling(other.test) === own)
  );
}
