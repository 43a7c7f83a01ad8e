import type { TSESTree } from '@typescript-eslint/utils';
import { isWrapper, keyName, unwrap, type Node } from '../syntax/syntax';
import { choose, evaluate } from './expressions';
import { readMember, writeName } from './names';
import { strip, type Term } from './terms';
import type { Walk } from './walk';

/** Stores to a target whose object and key `evaluate` has already walked. */
export function writeTarget(walk: Walk, node: Node, target: Term, value: Term): void {
  if (isWrapper(node)) return writeTarget(walk, node.expression, target, value);
  if (node.type === 'Identifier') return writeName(walk, node, value);
  const member = strip(target);
  if (member.kind === 'member' && member.key !== undefined)
    walk.store(walk.place(member.object, member.key, node), value);
  walk.forget();
}

/** A literal that is taken apart on the spot, as in a swap, cannot have changed. */
function literalFor(pattern: Node, value: Term): Term | undefined {
  const literal = strip(value);
  return literal.node.parent === pattern.parent ? literal : undefined;
}

function assignObject(walk: Walk, pattern: TSESTree.ObjectPattern, value: Term): void {
  const literal = literalFor(pattern, value);
  for (const property of pattern.properties) {
    if (property.type === 'RestElement') {
      assign(walk, property, walk.unknown(property));
      continue;
    }
    const key = keyName(property.key, property.computed);
    const index = key === undefined ? evaluate(walk, property.key) : undefined;
    const direct = literal?.kind === 'object' && key !== undefined ? literal.properties.get(key) : undefined;
    const node = property.value.type === 'AssignmentPattern' ? property.value.left : property.value;
    assign(walk, property.value, direct ?? readMember(walk, node, value, key, index));
  }
}

function assignArray(walk: Walk, pattern: TSESTree.ArrayPattern, value: Term): void {
  const literal = literalFor(pattern, value);
  walk.forget();
  for (const [position, element] of pattern.elements.entries()) {
    if (!element) continue;
    if (element.type === 'RestElement') {
      assign(walk, element, walk.unknown(element.argument));
      continue;
    }
    const direct = literal?.kind === 'array' ? literal.elements?.[position] : undefined;
    const node = element.type === 'AssignmentPattern' ? element.left : element;
    assign(walk, element, direct ?? readMember(walk, node, value, undefined, walk.constant(pattern, position)));
  }
}

export function assign(walk: Walk, pattern: Node, value: Term): void {
  switch (pattern.type) {
    case 'Identifier':
      walk.record(pattern, value);
      return writeName(walk, pattern, value);
    case 'ObjectPattern':
    case 'ArrayPattern': {
      const isTyped = pattern.typeAnnotation && value.node !== pattern;
      const whole = isTyped ? walk.alias(pattern, 'declared', value) : value;
      return pattern.type === 'ObjectPattern' ? assignObject(walk, pattern, whole) : assignArray(walk, pattern, whole);
    }
    case 'AssignmentPattern': {
      const right = walk.constant(pattern, undefined);
      const isMissing = walk.binary(pattern, value, '===', right);
      // The object and key of a target are evaluated before its default.
      const target = unwrap(pattern.left).type === 'MemberExpression' ? evaluate(walk, pattern.left) : undefined;
      const chosen = choose(
        walk,
        pattern,
        isMissing,
        () => evaluate(walk, pattern.right),
        () => value,
      );
      return target ? writeTarget(walk, pattern.left, target, chosen) : assign(walk, pattern.left, chosen);
    }
    case 'RestElement':
      return assign(walk, pattern.argument, value);
    default:
      return writeTarget(walk, pattern, evaluate(walk, pattern), value);
  }
}
