import { globalName, resolve, stringOf, type Term } from '../graph/terms';
import { keyName } from '../syntax/syntax';

const MAX_STEPS = 4;

const moduleName = (source: string): string => source.replace(/^node:/, '');

/** The dotted name of a global, or of what a module exports: `Date.now`, `timers/promises.setTimeout`. */
export function dottedNameOf(outer: Term, depth = 0): string | undefined {
  const term = resolve(outer);
  if (term.kind === 'global') return term.name;
  if (depth >= MAX_STEPS) return undefined;
  if (term.kind === 'member') {
    const owner = term.key === undefined ? undefined : dottedNameOf(term.object, depth + 1);
    return owner && `${owner}.${term.key}`;
  }
  if (term.kind === 'call') {
    const [first] = term.args;
    if (first && dottedNameOf(term.callee, depth + 1) === 'util.promisify')
      return dottedNameOf(first, depth + 1) === 'setTimeout' ? 'timers/promises.setTimeout' : undefined;
    const source = globalName(term) === 'require' ? stringOf(first) : undefined;
    return source && moduleName(source);
  }
  const definition = term.kind === 'unknown' ? term.variable?.defs[0] : undefined;
  if (definition?.type !== 'ImportBinding' || definition.parent.type !== 'ImportDeclaration') return undefined;
  const source = moduleName(definition.parent.source.value);
  return definition.node.type === 'ImportSpecifier' ? `${source}.${keyName(definition.node.imported, false)}` : source;
}
