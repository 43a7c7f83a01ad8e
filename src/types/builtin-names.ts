import type { TSESLint } from '@typescript-eslint/utils';
import { moduleGlobal } from '../platform/globals';
import { findVariable, type Node } from '../syntax/syntax';

/** The module that an import, or a variable that is set from `require`, names. */
function moduleOf({ node, parent }: TSESLint.Scope.Definition): unknown {
  if (parent?.type === 'ImportDeclaration') return parent.source.value;
  const init = node.type === 'VariableDeclarator' ? node.init : null;
  const call = init?.type === 'MemberExpression' ? init.object : init;
  const [argument] = call?.type === 'CallExpression' ? call.arguments : [];
  return argument?.type === 'Literal' ? argument.value : undefined;
}

/** Does the name of a type mean the global one at this place, and not a class of the project that shares the name? */
export function meansGlobal(source: TSESLint.SourceCode, at: Node, name: string): boolean {
  return (findVariable(source, at, name)?.defs ?? []).every((definition) => {
    const from = moduleOf(definition);
    return typeof from === 'string' && moduleGlobal(from) === 'globalThis';
  });
}
