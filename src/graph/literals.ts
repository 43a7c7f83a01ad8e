import type { TSESTree } from '@typescript-eslint/utils';
import { keyName } from '../syntax/syntax';
import type { ClassNode } from '../types/type';
import { BUDGETS } from './budgets';
import { evaluate } from './expressions';
import { nameConstant, writeName } from './names';
import type { Term } from './terms';
import type { Walk } from './walk';

export function arrayLiteral(walk: Walk, node: TSESTree.ArrayExpression): Term {
  const isLong = node.elements.length > BUDGETS.tableEntries;
  const elements: Term[] = [];
  const spreads: Term[] = [];
  for (const element of node.elements) {
    if (element?.type === 'SpreadElement') {
      spreads.push(evaluate(walk, element.argument));
      walk.forget();
    } else if (element && !(isLong && element.type === 'Literal')) elements.push(evaluate(walk, element));
  }
  const isPlain = !isLong && elements.length === node.elements.length;
  return walk.leaf(node, {
    kind: 'array',
    elements: isPlain ? elements : undefined,
    spreads,
    count: node.elements.length - spreads.length,
  });
}

export function objectLiteral(walk: Walk, node: TSESTree.ObjectExpression): Term {
  const properties = new Map<string, Term>();
  const spreads: Term[] = [];
  let isComplete = true;
  for (const property of node.properties) {
    const key = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
    if (property.type === 'Property' && key !== undefined) {
      const value = evaluate(walk, property.value);
      // `__proto__: value` makes no property, and lends the object those of the value.
      if (property.kind === 'init' && key !== '__proto__') properties.set(key, nameConstant(walk, property, value));
      else {
        properties.delete(key);
        isComplete = false;
      }
      continue;
    }
    if (property.type === 'SpreadElement') spreads.push(evaluate(walk, property.argument));
    else for (const part of [property.key, property.value]) evaluate(walk, part);
    // A spread or a computed key may replace any property before it.
    properties.clear();
    isComplete = false;
  }
  return walk.leaf(node, { kind: 'object', properties, spreads, isComplete });
}

export function templateLiteral(walk: Walk, node: TSESTree.TemplateLiteral): Term {
  const text = node.quasis.map((quasi) => quasi.value.cooked ?? '').join('');
  if (node.expressions.length === 0) return walk.constant(node, text);
  return walk.template(
    node,
    node.expressions.map((part) => evaluate(walk, part)),
    text.length,
  );
}

export function classLiteral(walk: Walk, node: ClassNode): Term {
  if (node.superClass) evaluate(walk, node.superClass);
  for (const member of node.body.body) if ('computed' in member && member.computed) evaluate(walk, member.key);
  walk.forget();
  const runsNow = (member: TSESTree.ClassElement): boolean =>
    member.type === 'StaticBlock' || (member.type === 'PropertyDefinition' && member.static);
  if (node.body.body.some(runsNow)) walk.handOver(node);
  return walk.leaf(node, { kind: 'class', definition: node });
}

export function declareEnum(walk: Walk, node: TSESTree.TSEnumDeclaration): void {
  // Parsers before version 8 have no `body`.
  const { members } = (node.body as TSESTree.TSEnumBody | undefined) ?? (node as { members: TSESTree.TSEnumMember[] });
  const properties = new Map<string, Term>();
  let previous: Term | undefined;
  for (const member of members) {
    if (member.initializer) previous = evaluate(walk, member.initializer);
    else if (node.declare && !node.const) previous = walk.unknown(member);
    else if (!previous) previous = walk.constant(member, 0);
    else if (previous.kind === 'constant' && typeof previous.value === 'number')
      previous = walk.constant(member, previous.value + 1);
    else previous = walk.unary(member, '++', previous);
    properties.set(keyName(member.id, false) ?? '', walk.alias(member, 'named', previous));
    if (member.id.type === 'Identifier') writeName(walk, member.id, previous);
  }
  // Another declaration can add members, and a number looks up a name.
  writeName(walk, node.id, walk.leaf(node, { kind: 'object', properties, spreads: [], isComplete: false }));
}
