import type { TSESLint } from '@typescript-eslint/utils';
import { findVariable, type Node } from '../syntax/syntax';

/** Would the name, written at the node, mean the global? An edit that calls `Math.max` needs that. */
export function isGlobalAt(source: TSESLint.SourceCode, node: Node, name: string): boolean {
  return (findVariable(source, node, name)?.defs.length ?? 0) === 0;
}
